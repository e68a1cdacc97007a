//! One-point algebraic-geometry codes.

pub(crate) mod curve;
mod functions;
mod voting;

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt;

use evariste_algebra::sync::Arc;
use evariste_algebra::text::printed;
use evariste_algebra::{DenseMatrix, FiniteField, Matrix};

use self::curve::Curve;
use self::functions::Ideal;
use crate::code::Code;
use crate::code::delegation::decode_by_finding;
use crate::code::linear::Linear;
use crate::code::linear_code::{LinearCode, SharedCode, shared};
use crate::code::structure::{OnCurve, Request};
use crate::error::{Error, Failure};
use crate::trace::tracer::Reporter;
use crate::word::{at_positions, check_products, check_shape, complement, damage};

/// The values at points of a [`Curve`] of the functions of weight at most m.
///
/// The message multiplies the monomials x^i·y^j with j < a, lightest first, less each that depends
/// on earlier ones at the points. The designed distance is the order bound, which is at least
/// Goppa's n − m. It corrects errors and erasures up to that by majority voting, in some a·n² steps
/// on slices.
///
/// ```
/// use evariste_algebra::RuntimeField;
/// use evariste_codes::{Code, OnePoint};
///
/// let code = OnePoint::hermitian(RuntimeField::<u8>::new(2, 4)?, 37)?;
/// assert_eq!((code.length(), code.dimension(), code.designed_distance()), (64, 32, Some(27)));
/// let mut word = vec![0; 64];
/// word[20..33].fill(9);
/// assert_eq!(code.correct(&mut word)?.len(), 13);
/// # Ok::<(), evariste_codes::Error>(())
/// ```
#[derive(Clone)]
#[doc(alias("AlgebraicGeometry", "Hermitian", "AgCode"))]
pub struct OnePoint<F: FiniteField> {
    curve: Curve<F>,
    points: Arc<[[F::Symbol; 2]]>,
    /// The functions that vanish at all the points.
    ideal: Arc<Ideal<F>>,
    /// Those of the monomials of the message.
    weights: Vec<usize>,
    distance: usize,
    structure: OnCurve,
}

impl<F: FiniteField> OnePoint<F> {
    /// The code on all the points of the curve.
    ///
    /// # Errors
    ///
    /// If it has none, or they are past the [`limits`](crate::limits).
    pub fn new(curve: Curve<F>, m: usize) -> Result<Self, Error> {
        let points = curve.points()?;
        Self::on_points(curve, &points, m)
    }

    /// That on the [Hermitian curve](Curve::hermitian).
    ///
    /// # Errors
    ///
    /// If the order of the field is no square, or is past the [`limits`](crate::limits).
    pub fn hermitian(field: F, m: usize) -> Result<Self, Error> {
        let code = Self::new(Curve::hermitian(field)?, m)?;
        Ok(Self { structure: OnCurve { is_hermitian: true, ..code.structure }, ..code })
    }

    /// The code on these points (x, y).
    ///
    /// # Errors
    ///
    /// If there is none, one is repeated or not on the curve, or they are past the
    /// [`limits`](crate::limits).
    pub fn on_points(curve: Curve<F>, points: &[[F::Symbol; 2]], m: usize) -> Result<Self, Error> {
        let (n, [a, b], field) = (points.len(), curve.weights(), curve.field());
        if n == 0 {
            return Err(Error::Parameters(format!(
                "the code has no point of the curve over {field:?}"
            )));
        }
        check_shape(n, 0)?;
        check_products(
            &format!("interpolating at {n} points of the curve"),
            [a * a, n + a * b, n + a * b],
        )?;
        let mut positions = BTreeMap::new();
        for (position, &point) in points.iter().enumerate() {
            let is_on_curve = curve.contains(point)?;
            let [x, y] = point.map(|coordinate| field.integer(coordinate));
            if !is_on_curve || positions.insert([x.clone(), y.clone()], position).is_some() {
                let fault = if is_on_curve { "is repeated" } else { "is not on the curve" };
                return Err(Error::Parameters(format!(
                    "the point ({x}, {y}) at position {position} {fault}"
                )));
            }
        }
        let (ideal, _) =
            curve.functions.interpolate(points.iter().map(|&point| (point, field.zero())));
        let weights: Vec<usize> =
            curve.functions.footprint(&ideal).take_while(|&weight| weight <= m).collect();
        // A codeword whose function has the weight λ is nonzero at as many points as there are μ in
        // the footprint with μ − λ in the semigroup.
        let above = |weight: usize| (ideal[weight % a].len() - 1).saturating_sub(weight) / a;
        let bound = |&weight: &usize| (0..a).map(|power| above(weight + b * power)).sum();
        let distance = weights.iter().map(bound).min().expect("1 is among the monomials");
        let structure = OnCurve { weights: [a, b], greatest_weight: m, is_hermitian: false };
        Ok(Self {
            curve,
            points: points.to_vec().into(),
            ideal: Arc::new(ideal),
            weights,
            distance,
            structure,
        })
    }

    /// The curve.
    pub fn curve(&self) -> &Curve<F> {
        &self.curve
    }

    /// The point (x, y) of each position.
    pub fn points(&self) -> &[[F::Symbol; 2]] {
        &self.points
    }

    /// The exponents of x and y that each symbol of a message multiplies.
    pub fn monomials(&self) -> Vec<[usize; 2]> {
        self.weights.iter().filter_map(|&weight| self.curve.functions.exponents(weight)).collect()
    }

    fn weight_count(&self) -> usize {
        self.weights[self.weights.len() - 1] + 1
    }

    fn values_of(&self, function: &[F::Symbol]) -> Vec<F::Symbol> {
        let mut monomials = Vec::new();
        let value = |&point| {
            self.curve.functions.write_values(point, function.len(), &mut monomials);
            self.field().dot(function, &monomials)
        };
        self.points.iter().map(value).collect()
    }

    /// An erased point leaves the code, and takes at most 1 from the order bound.
    fn find(
        &self,
        word: &[F::Symbol],
        erasures: &[usize],
        reporter: Reporter<'_, F::Symbol>,
    ) -> Result<Vec<F::Symbol>, Error> {
        if erasures.len() >= self.distance {
            return Err(Failure::TooManyErasures.into());
        }
        let known = complement(erasures, word.len())
            .into_iter()
            .map(|position| (self.points[position], word[position]));
        let functions = &self.curve.functions;
        let message =
            voting::vote(functions, functions.interpolate(known), &self.weights, reporter);
        let codeword = self.values_of(&message[..self.weight_count()]);
        if damage(word, &codeword, erasures) < self.distance {
            Ok(codeword)
        } else {
            Err(Failure::NoCodewordInReach.into())
        }
    }

    /// The dual of a Hermitian code is the one with m′ = n + 2g − 2 − m (Stichtenoth).
    fn hermitian_dual(&self) -> Option<Result<Self, Error>> {
        let m = (self.length() + 2 * self.curve.genus() - 2)
            .checked_sub(self.structure.greatest_weight);
        m.filter(|_| self.structure.is_hermitian).map(|m| Self::hermitian(self.field().clone(), m))
    }
}

impl<F: FiniteField> fmt::Debug for OnePoint<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let points: Vec<_> = self.points.iter().map(|point| printed(self.field(), point)).collect();
        let (curve, m) = (&self.curve, self.structure.greatest_weight);
        write!(
            f,
            "OnePoint [{}, {}] with m = {m} on {curve:?}, points {points:?}",
            self.length(),
            self.dimension()
        )
    }
}

impl<F: FiniteField> Code for OnePoint<F> {
    type Field = F;

    fn field(&self) -> &F {
        self.curve.field()
    }

    fn length(&self) -> usize {
        self.points.len()
    }

    fn dimension(&self) -> usize {
        self.weights.len()
    }

    fn designed_distance(&self) -> Option<usize> {
        Some(self.distance)
    }

    fn encode_into(&self, message: &[F::Symbol], codeword: &mut [F::Symbol]) -> Result<(), Error> {
        self.check_message(message, codeword)?;
        let mut function = vec![self.field().zero(); self.weight_count()];
        self.weights.iter().zip(message).for_each(|(&weight, &symbol)| function[weight] = symbol);
        codeword.copy_from_slice(&self.values_of(&function));
        Ok(())
    }

    fn message(&self, codeword: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        self.check_word(codeword, &[])?;
        let (_, mut function) = self
            .curve
            .functions
            .interpolate(self.points.iter().copied().zip(codeword.iter().copied()));
        self.curve.functions.reduce(&mut function, &self.ideal);
        if function.len() > self.weight_count() {
            return Err(Error::NotACodeword);
        }
        function.resize(self.weight_count(), self.field().zero());
        Ok(at_positions(&function, &self.weights))
    }

    decode_by_finding!();

    fn as_linear(&self) -> Option<&dyn LinearCode<Field = F>> {
        Some(self)
    }

    fn offer_structures<'a>(&'a self, request: &mut Request<'a, F>) {
        request.offer(&self.structure);
    }
}

impl<F: FiniteField> LinearCode for OnePoint<F> {
    fn generator_matrix(&self) -> Result<DenseMatrix<F>, Error> {
        let mut monomials = Vec::new();
        let columns = DenseMatrix::from_fn(
            self.field().clone(),
            self.length(),
            self.dimension(),
            |position, row| {
                if row == 0 {
                    self.curve.functions.write_values(
                        self.points[position],
                        self.weight_count(),
                        &mut monomials,
                    );
                }
                monomials[self.weights[row]]
            },
        )?;
        Ok(columns.transpose())
    }

    fn check_matrix(&self) -> Result<DenseMatrix<F>, Error> {
        match self.hermitian_dual() {
            Some(dual) => dual?.generator_matrix(),
            None => Linear::from_span(&self.generator_matrix()?)?.check_matrix(),
        }
    }

    fn known_dual<'a>(&self) -> Option<Result<SharedCode<'a, F>, Error>>
    where
        F: 'a,
    {
        self.hermitian_dual().map(|dual| dual.map(shared))
    }
}
