//! Smooth plane curves with one point at infinity.

use alloc::vec::Vec;
use alloc::{format, vec};

use evariste_algebra::{
    DenseMatrix, DensePolynomial, Element, Factor, FiniteField, Matrix, Natural, Polynomial,
};

use super::functions::{Function, Functions, Ideal};
use crate::error::Error;
use crate::limits::{CURVE_FIELD_ORDER, CURVE_WEIGHT};

/// A smooth curve y^a + c·x^b + … = 0 with a and b coprime, whose other terms are lighter when x
/// weighs a and y weighs b. Elliptic, hyperelliptic, Hermitian and norm-trace curves are such.
///
/// A function's weight is the order of its pole at the one point at infinity.
///
/// ```
/// use evariste_algebra::RuntimeField;
/// use evariste_codes::Curve;
///
/// // y² − x³ − 4
/// let elliptic = Curve::new(RuntimeField::<u8>::new(13, 1)?, &[(1, [0, 2]), (12, [3, 0]), (9, [0, 0])])?;
/// assert_eq!((elliptic.genus(), elliptic.points()?.len()), (1, 20));
/// assert!(elliptic.semigroup().take(4).eq([0, 2, 3, 4]));
/// # Ok::<(), evariste_codes::Error>(())
/// ```
#[derive(Clone)]
pub struct Curve<F: FiniteField> {
    pub(super) functions: Functions<F>,
}

fn refusal(reason: &str) -> Error {
    Error::Parameters(format!(
        "the curve must be y^a + c·x^b + terms x^i·y^j with a·i + b·j < a·b, for coprime a and b; {reason}"
    ))
}

impl<F: FiniteField> Curve<F> {
    /// The curve where the sum of these terms is 0. Each is a coefficient, and the exponents of x
    /// and of y.
    ///
    /// # Errors
    ///
    /// If it hasn't that shape, is singular over any extension of the field, or a·b is past the
    /// [`limits`](crate::limits).
    pub fn new(field: F, terms: &[(F::Symbol, [usize; 2])]) -> Result<Self, Error> {
        let mut sums = alloc::collections::BTreeMap::new();
        for &(coefficient, exponents) in terms {
            field.check(&[coefficient])?;
            sums.entry(exponents)
                .and_modify(|sum| *sum = field.add(*sum, coefficient))
                .or_insert(coefficient);
        }
        sums.retain(|_, sum| *sum != field.zero());
        let alone = |variable: usize| {
            sums.keys()
                .filter(|exponents| exponents[1 - variable] == 0)
                .map(|exponents| exponents[variable])
                .max()
        };
        let [Some(b @ 1..), Some(a @ 1..)] = [alone(0), alone(1)] else {
            return Err(refusal("a power of x or of y alone is missing"));
        };
        if a.saturating_mul(b) > CURVE_WEIGHT {
            return Err(Error::Limit(format!(
                "the curve has a = {a} and b = {b}, whose product is past the limit of {CURVE_WEIGHT}"
            )));
        }
        if Natural::from(a).gcd(&b.into()) != 1 {
            return Err(refusal(&format!("here a = {a} and b = {b}")));
        }
        let weight = |&[i, j]: &[usize; 2]| a.saturating_mul(i).saturating_add(b.saturating_mul(j));
        if let Some([i, j]) = sums.keys().find(|exponents| weight(exponents) > a * b) {
            return Err(refusal(&format!(
                "here a = {a} and b = {b}, and x^{i}·y^{j} is too heavy"
            )));
        }
        let scale = sums
            .remove(&[0, a])
            .and_then(|leading| field.inverse(field.neg(leading)))
            .expect("y^a is a term");
        let relation = sums
            .iter()
            .map(|(exponents, &coefficient)| (weight(exponents), field.mul(scale, coefficient)))
            .collect();
        let curve = Self { functions: Functions::new(field, [a, b], relation) };
        curve.check_smooth().map(|()| curve)
    }

    /// The Hermitian curve y^r + y = x^(r+1) over GF(r²), which has r³ points.
    ///
    /// # Errors
    ///
    /// If the order of the field is no square, or is past the [`limits`](crate::limits).
    pub fn hermitian(field: F) -> Result<Self, Error> {
        if !field.degree().is_multiple_of(2) {
            return Err(Error::Parameters(format!(
                "the Hermitian curve needs a field whose order is a square, and q = {}",
                field.order()
            )));
        }
        let (r, one) = (
            field.characteristic().pow(field.degree() / 2).to_usize().unwrap_or(usize::MAX - 1),
            field.one(),
        );
        Self::new(field.clone(), &[(one, [0, r]), (one, [0, 1]), (field.neg(one), [r + 1, 0])])
    }

    /// The field.
    pub fn field(&self) -> &F {
        &self.functions.field
    }

    /// a and b, the weights of x and of y, which generate the semigroup.
    pub fn weights(&self) -> [usize; 2] {
        [self.functions.a, self.functions.b]
    }

    /// (a − 1)(b − 1)/2, the number of weights that no function has.
    pub fn genus(&self) -> usize {
        (self.functions.a - 1) * (self.functions.b - 1) / 2
    }

    /// The Weierstrass semigroup at infinity: the weights of the functions, in increasing order and
    /// without end.
    pub fn semigroup(&self) -> impl Iterator<Item = usize> {
        (0..).filter(|&weight| self.functions.exponents(weight).is_some())
    }

    /// The equation at one x, as a polynomial in y.
    fn fibre(&self, x: F::Symbol) -> Result<DensePolynomial<F>, Error> {
        let (Functions { field, a, relation, .. }, mut coefficients) =
            (&self.functions, vec![self.field().zero(); self.functions.a]);
        for &(weight, coefficient) in relation {
            let [i, j] = self.functions.exponents(weight).expect("it is a monomial's");
            coefficients[j] =
                field.sub(coefficients[j], field.mul(coefficient, field.pow(x, i as u128)));
        }
        coefficients.insert(*a, field.one());
        Ok(DensePolynomial::new(field.clone(), coefficients)?)
    }

    /// Whether (x, y) lies on it.
    ///
    /// # Errors
    ///
    /// If a coordinate is not in the field.
    pub fn contains(&self, [x, y]: [F::Symbol; 2]) -> Result<bool, Error> {
        self.field().check(&[x, y])?;
        Ok(self.fibre(x)?.evaluate(y)? == self.field().zero())
    }

    fn points_over(
        &self,
        xs: impl IntoIterator<Item = F::Symbol>,
    ) -> Result<Vec<[F::Symbol; 2]>, Error> {
        let mut points = Vec::new();
        for x in xs {
            let mut ys = self.fibre(x)?.roots()?;
            ys.sort_by_cached_key(|&y| self.field().integer(y));
            ys.dedup();
            points.extend(ys.into_iter().map(|y| [x, y]));
        }
        Ok(points)
    }

    /// Its points (x, y) over the field, by x and then by y in integer form.
    ///
    /// # Errors
    ///
    /// If the field is past the [`limits`](crate::limits).
    pub fn points(&self) -> Result<Vec<[F::Symbol; 2]>, Error> {
        if self.field().order() > CURVE_FIELD_ORDER as u128 {
            return Err(Error::Limit(format!(
                "listing a curve's points has a limit of q ≤ {CURVE_FIELD_ORDER}; give the points"
            )));
        }
        self.points_over(self.field().symbols())
    }

    /// That of the equation by x, or by y.
    fn derivative(&self, variable: usize) -> Function<F> {
        let (functions @ Functions { field, a, b, relation, .. }, mut derivative) =
            (&self.functions, Vec::new());
        let terms = relation
            .iter()
            .filter_map(|&(weight, coefficient)| Some((functions.exponents(weight)?, coefficient)));
        for (exponents, coefficient) in
            terms.chain([([0, *a], field.neg(field.one()))]).filter(|term| term.0[variable] > 0)
        {
            let multiple =
                (0..exponents[variable]).fold(field.zero(), |sum, _| field.add(sum, coefficient));
            functions.add(
                &mut derivative,
                multiple,
                a * exponents[0] + b * exponents[1] - [a, b][variable],
                &[field.one()],
            );
        }
        derivative
    }

    /// By the Nullstellensatz, the derivatives have no common zero on the curve exactly if they
    /// generate 1.
    fn check_smooth(&self) -> Result<(), Error> {
        let (functions, field, derivatives) =
            (&self.functions, self.field(), [1, 0].map(|variable| self.derivative(variable)));
        let ideal = functions.ideal_of(derivatives.clone());
        if ideal[0].len() == 1 {
            return Ok(());
        }
        let mut monomials = Vec::new();
        let is_singular = |&point: &[F::Symbol; 2]| {
            functions.write_values(point, functions.a * functions.b, &mut monomials);
            derivatives.iter().all(|derivative| {
                field.dot(derivative, &monomials[..derivative.len()]) == field.zero()
            })
        };
        let written = |symbol| Element::new(field.clone(), symbol);
        Err(Error::Parameters(
            match self
                .points_over(self.x_polynomial(&ideal)?.roots()?)?
                .into_iter()
                .find(is_singular)
            {
                Some([x, y]) => {
                    format!("the curve is singular at the point ({}, {})", written(x)?, written(y)?)
                }
                None => "the curve is singular, at a point over an extension of the field".into(),
            },
        ))
    }

    /// The least polynomial in x alone that lies in an ideal.
    fn x_polynomial(&self, ideal: &Ideal<F>) -> Result<DensePolynomial<F>, Error> {
        let (functions, field) = (&self.functions, self.field());
        let weights: Vec<usize> = functions.footprint(ideal).collect();
        let times_x = |power: &Function<F>| {
            let mut product = [&vec![field.zero(); functions.a][..], power].concat();
            functions.reduce(&mut product, ideal);
            Some(product)
        };
        let powers: Vec<_> = core::iter::successors(Some(vec![field.one()]), times_x)
            .take(weights.len() + 1)
            .collect();
        let entry = |row: usize, power: usize| {
            powers[power].get(weights[row]).copied().unwrap_or(field.zero())
        };
        let relations = DenseMatrix::from_fn(field.clone(), weights.len(), powers.len(), entry)?
            .null_space()?;
        Ok(DensePolynomial::new(field.clone(), relations.row(0))?)
    }
}

/// The equation, solved for y^a.
impl<F: FiniteField> core::fmt::Debug for Curve<F> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let Functions { field, a, b, relation, .. } = &self.functions;
        write!(f, "y^{a} = 0")?;
        for &(weight, coefficient) in relation {
            let j = (0..*a).find(|j| j * b % a == weight % a).expect("a and b are coprime");
            write!(
                f,
                " + {}·x^{}·y^{j}",
                evariste_algebra::text::Printed(field, coefficient),
                (weight - j * b) / a
            )?;
        }
        write!(f, " over {field:?}")
    }
}
