//! Codes of maximum rank distance.
//!
//! See Gabidulin, "Theory of codes with maximum rank distance" (1985), and for the decoder
//! Loidreau, "A Welch-Berlekamp like algorithm for decoding Gabidulin codes" (2006).

use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt;

use evariste_algebra::symbols::powers;
use evariste_algebra::text::printed;
use evariste_algebra::{DenseMatrix, FiniteField, LinearizedPolynomial, Matrix, Subfield};

use crate::code::delegation::decode_by_finding;
use crate::code::linear_code::{LinearCode, SharedCode, shared};
use crate::code::structure::{MooreMatrix, Request};
use crate::code::{Code, checked_message};
use crate::error::{Error, Failure};
use crate::guarantee::Guarantee;
use crate::trace::event::{Event, Item};
use crate::trace::tracer::Reporter;
use crate::word::{check_shape, complement};

/// The values Σ f_j·g_i^(q^j) of the linearized polynomials of degree below k, at points of GF(q^m)
/// that are independent over GF(q). The symbols of each nonzero codeword span at least n − k + 1
/// dimensions.
///
/// It corrects an error of rank t and s erased positions with 2t + s ≤ n − k, in some n² products
/// and powers to q.
///
/// ```
/// use evariste_algebra::{RuntimeField, Subfield};
/// use evariste_codes::{Code, Gabidulin};
///
/// let code = Gabidulin::on_powers(Subfield::new(RuntimeField::<u8>::new(2, 8)?, 2u8)?, 8, 4)?;
/// // Every symbol is wrong, by a combination of 5 and 64.
/// assert_eq!(code.decode(&[5, 64, 69, 5, 5, 69, 64, 64])?, [0; 4]);
/// # Ok::<(), evariste_codes::Error>(())
/// ```
#[derive(Clone)]
pub struct Gabidulin<F: FiniteField> {
    subfield: Subfield<F>,
    points: Vec<F::Symbol>,
    generator: DenseMatrix<F>,
    structure: MooreMatrix,
}

/// Row j has the points to the power q^j.
fn moore_matrix<F: FiniteField>(
    subfield: &Subfield<F>,
    points: &[F::Symbol],
    rows: usize,
) -> Result<DenseMatrix<F>, Error> {
    let mut row = points.to_vec();
    Ok(DenseMatrix::from_fn(subfield.field().clone(), rows, points.len(), |_, column| {
        let next = subfield.frobenius(row[column]);
        core::mem::replace(&mut row[column], next)
    })?)
}

fn check_length<F: FiniteField>(subfield: &Subfield<F>, n: usize, k: usize) -> Result<(), Error> {
    let (m, q) = (subfield.index(), subfield.order());
    match n <= m {
        true => check_shape(n, k),
        false => Err(Error::Parameters(format!(
            "n = {n} is above m = {m}, the most points that are independent over GF({q})"
        ))),
    }
}

impl<F: FiniteField> Gabidulin<F> {
    /// The code of dimension k on these points, with ranks over the subfield.
    ///
    /// # Errors
    ///
    /// If the points are dependent over the subfield, or k is above n.
    pub fn new(
        subfield: Subfield<F>,
        points: impl Into<Vec<F::Symbol>>,
        k: usize,
    ) -> Result<Self, Error> {
        let points = points.into();
        check_length(&subfield, points.len(), k)?;
        subfield.field().check(&points)?;
        if let Some(position) = complement(&subfield.independent(&points), points.len()).first() {
            return Err(Error::Parameters(format!(
                "the point at position {position} is a combination over GF({}) of those before it; the points must be independent",
                subfield.order()
            )));
        }
        Ok(Self {
            generator: moore_matrix(&subfield, &points, k)?,
            structure: MooreMatrix(subfield.degree()),
            subfield,
            points,
        })
    }

    /// That on the points α^0 … α^(n−1), for the primitive element α.
    ///
    /// # Errors
    ///
    /// If n is above m, k is above n, or the field has no primitive element to hand.
    pub fn on_powers(subfield: Subfield<F>, n: usize, k: usize) -> Result<Self, Error> {
        check_length(&subfield, n, k)?;
        let field = subfield.field();
        let points: Vec<_> =
            powers(field, field.one(), field.primitive_element()?).take(n).collect();
        Self::new(subfield, points, k)
    }

    /// The subfield over which ranks are taken.
    pub fn subfield(&self) -> &Subfield<F> {
        &self.subfield
    }

    /// The points g_i.
    pub fn points(&self) -> &[F::Symbol] {
        &self.points
    }

    /// The message of the codeword in reach.
    ///
    /// If V is 0 on the error's symbols, then V(r_i) = N(g_i) for N = V∘f. Two pairs (N, V) span
    /// all that fit the points so far, one with the greater degree in N and one in V, where V's
    /// counts k − 1 more. The second is then the least with deg N < deg V + k.
    fn interpolate(
        &self,
        word: &[F::Symbol],
        erasures: &[usize],
        reporter: Reporter<'_, F::Symbol>,
    ) -> Result<Vec<F::Symbol>, Error> {
        let (field, n, k) = (self.field(), self.length(), self.dimension());
        if erasures.len() > n - k {
            return Err(Failure::TooManyErasures.into());
        }
        let constant =
            |coefficient| LinearizedPolynomial::new(self.subfield.clone(), [coefficient]);
        let mut pairs = [
            [constant(field.one())?, constant(field.zero())?],
            [constant(field.zero())?, constant(field.one())?],
        ];
        // Each is one more than its degree.
        let mut degrees = [1, k];
        let title = "Two pairs (N, V) of linearized polynomials are made to fit N(g) = V(r) at each position in turn";
        reporter.report(Event::Table {
            title,
            columns: &["position", "first misses by", "second misses by", "second V"],
        });
        for position in complement(erasures, n) {
            let misses = pairs.each_ref().map(|[left, right]| {
                field.sub(left.evaluate(self.points[position]), right.evaluate(word[position]))
            });
            let pivot = (0..2)
                .filter(|&pair| misses[pair] != field.zero())
                .min_by_key(|&pair| degrees[pair]);
            let pivot = pivot
                .expect("the points are independent, so the pair (their annihilator, 0) misses");
            let factor = field.neg(field.div(misses[1 - pivot], misses[pivot]).expect("it misses"));
            let [mending, mended] =
                pairs.get_disjoint_mut([pivot, 1 - pivot]).expect("they differ");
            for (mending, mended) in mending.iter_mut().zip(mended) {
                *mended = mended.clone().plus_scaled(factor, mending)?;
                *mending = mending.annihilating(misses[pivot]);
            }
            degrees[pivot] += 1;
            let cells = [
                Item::Number(position),
                Item::Element(misses[0]),
                Item::Element(misses[1]),
                Item::Vector(pairs[1][1].coefficients()),
            ];
            reporter.report(Event::Row(&cells));
        }
        let [_, [product, locator]] = &pairs;
        if 2 * (degrees[1] - k) + erasures.len() > n - k {
            return Err(Failure::LocatorTooLong.into());
        }
        let (message, rest) = product.divide_on_left(locator)?;
        reporter.report(Event::Table {
            title: "N = V∘f + rest, by their coefficients of x, x^q, …",
            columns: &["f", "rest"],
        });
        reporter.report(Event::Row(&[
            Item::Vector(message.coefficients()),
            Item::Vector(rest.coefficients()),
        ]));
        let zeros = k.checked_sub(message.coefficients().len()).filter(|_| rest.degree().is_none());
        Ok([message.coefficients(), &vec![field.zero(); zeros.ok_or(Failure::NoCodewordInReach)?]]
            .concat())
    }

    fn find(
        &self,
        word: &[F::Symbol],
        erasures: &[usize],
        reporter: Reporter<'_, F::Symbol>,
    ) -> Result<Vec<F::Symbol>, Error> {
        self.encode(&self.interpolate(word, erasures, reporter)?)
    }

    /// The dual is the code on the h that is orthogonal to g^(q^j) for each j from 1 + k − n to k −
    /// 1.
    fn gabidulin_dual(&self) -> Result<Self, Error> {
        let (subfield, n, checks) =
            (&self.subfield, self.length(), self.length() - self.dimension());
        let back = |&point| {
            subfield.conjugates(point).nth((subfield.index() + 1 - checks) % subfield.index())
        };
        let first: Vec<_> = self.points.iter().filter_map(back).collect();
        Self::new(
            subfield.clone(),
            moore_matrix(subfield, &first, n - 1)?.null_space()?.row(0),
            checks,
        )
    }
}

impl<F: FiniteField> fmt::Debug for Gabidulin<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let MooreMatrix(degree) = self.structure;
        write!(
            f,
            "Gabidulin [{}, {}] over {:?}, subfield of degree {degree}, points {:?}",
            self.length(),
            self.dimension(),
            self.field(),
            printed(self.field(), &self.points)
        )
    }
}

impl<F: FiniteField> Code for Gabidulin<F> {
    type Field = F;

    fn field(&self) -> &F {
        self.subfield.field()
    }

    fn length(&self) -> usize {
        self.points.len()
    }

    fn dimension(&self) -> usize {
        self.generator.row_count()
    }

    fn designed_distance(&self) -> Option<usize> {
        Some(self.length() - self.dimension() + 1)
    }

    fn guarantee(&self) -> Guarantee {
        Guarantee::RankDistance {
            distance: self.length() - self.dimension() + 1,
            subfield_degree: self.subfield.degree(),
        }
    }

    fn encode_into(&self, message: &[F::Symbol], codeword: &mut [F::Symbol]) -> Result<(), Error> {
        self.check_message(message, codeword)?;
        codeword.copy_from_slice(&self.generator.vector_mul(message)?);
        Ok(())
    }

    fn message(&self, codeword: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        let checks: Vec<usize> = (self.dimension()..self.length()).collect();
        checked_message(self, codeword, |word| self.interpolate(word, &checks, Reporter::NOBODY))
    }

    decode_by_finding!();

    fn as_linear(&self) -> Option<&dyn LinearCode<Field = F>> {
        Some(self)
    }

    fn offer_structures<'a>(&'a self, request: &mut Request<'a, F>) {
        request.offer(&self.structure);
    }
}

impl<F: FiniteField> LinearCode for Gabidulin<F> {
    fn generator_matrix(&self) -> Result<DenseMatrix<F>, Error> {
        Ok(self.generator.clone())
    }

    fn check_matrix(&self) -> Result<DenseMatrix<F>, Error> {
        Ok(self.gabidulin_dual()?.generator)
    }

    fn known_dual<'a>(&self) -> Option<Result<SharedCode<'a, F>, Error>>
    where
        F: 'a,
    {
        Some(self.gabidulin_dual().map(shared))
    }
}
