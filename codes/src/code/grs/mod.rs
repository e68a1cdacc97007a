//! Generalized Reed-Solomon codes.

pub(crate) mod builder;
mod encoder;
pub(crate) mod key_equation;
pub(crate) mod projective;
mod recognition;

use alloc::format;
use alloc::vec::Vec;
use core::fmt;

use evariste_algebra::bulk::{LinearMap, Points, is_worth_preparing, transforms_in_place};
use evariste_algebra::sync::Arc;
use evariste_algebra::text::printed;
use evariste_algebra::{DenseMatrix, Field};

use crate::code::delegation::decode_algebraically;
use crate::code::linear_code::LinearCode;
use crate::code::structure::MessageFirst;
use crate::code::{Code, batch};
use crate::decode::algebraic::syndromes::{Checks, prepared};
use crate::error::Error;
use crate::word::{Encoding, at_positions, check_shape, complement};

/// The generalized Reed-Solomon code GRS_k(α, v): the words (v_i·f(α_i)) for all polynomials f
/// of degree below k. It is MDS, with d = n − k + 1.
///
/// The points α_i are any distinct elements, 0 included, and the multipliers v_i any nonzero ones.
///
/// ```
/// use evariste_algebra::RuntimeField;
/// use evariste_codes::{Code, Grs};
///
/// let code = Grs::builder(RuntimeField::<u8>::new(7, 1)?, [0, 1, 2, 3, 4], 2).build()?;
/// assert_eq!(code.encode(&[3, 1])?, [3, 4, 5, 6, 0]); // f = 3 + x
/// assert_eq!(code.dual_multipliers(), [5, 1, 2, 1, 5]);
/// # Ok::<(), evariste_codes::Error>(())
/// ```
#[derive(Clone)]
pub struct Grs<F: Field> {
    pub(crate) checks: Arc<Checks<F>>,
    multipliers: Arc<[F::Symbol]>,
    /// Whether a multiplier is not 1.
    is_scaled: bool,
    /// The first k points, which determine f.
    leading_points: Points<F>,
    pub(crate) encoding: Encoding,
    /// From the message to the codeword, or for systematic encoding to the parity.
    encoder: Option<LinearMap<F>>,
}

/// The multipliers of the dual code: 1/(v_i·Π_(j≠i) (α_i − α_j)). Applied twice it gives v again.
fn dual_multipliers<F: Field>(
    field: &F,
    points: &Points<F>,
    multipliers: &[F::Symbol],
) -> Result<Vec<F::Symbol>, Error> {
    let mut inverses = multipliers.to_vec();
    field.invert_all(&mut inverses)?;
    Ok(inverses
        .iter()
        .zip(points.barycentric_weights()?)
        .map(|(&inverse, &weight)| field.mul(inverse, weight))
        .collect())
}

/// There is a multiplier for each point, and none is zero.
pub(crate) fn check_multipliers<F: Field>(
    field: &F,
    multipliers: &[F::Symbol],
    points: usize,
) -> Result<(), Error> {
    if multipliers.len() != points {
        return Err(Error::Parameters(format!(
            "there are {} multipliers for {points} points; give one for each",
            multipliers.len()
        )));
    }
    field.check(multipliers)?;
    match multipliers.iter().position(|&multiplier| multiplier == field.zero()) {
        Some(position) => Err(Error::Parameters(format!(
            "the multiplier at position {position} is 0; every multiplier must be nonzero"
        ))),
        None => Ok(()),
    }
}

impl<F: Field> Grs<F> {
    pub(crate) fn from_parts(
        field: F,
        points: Vec<F::Symbol>,
        multipliers: Vec<F::Symbol>,
        k: usize,
        encoding: Encoding,
    ) -> Result<Self, Error> {
        check_shape(points.len(), k)?;
        check_multipliers(&field, &multipliers, points.len())?;
        let redundancy = points.len() - k;
        let points = Points::new(field.clone(), points)?;
        let duals = dual_multipliers(&field, &points, &multipliers)?;
        Self::with_encoder(
            Arc::new(Checks::new(field, points, duals, redundancy)?),
            multipliers,
            encoding,
        )
    }

    /// The code that satisfies these checks.
    pub(crate) fn from_checks(checks: Arc<Checks<F>>) -> Result<Self, Error> {
        let multipliers = dual_multipliers(&checks.field, &checks.locators, &checks.multipliers)?;
        Self::with_encoder(checks, multipliers, Encoding::Evaluation)
    }

    fn with_encoder(
        checks: Arc<Checks<F>>,
        multipliers: Vec<F::Symbol>,
        encoding: Encoding,
    ) -> Result<Self, Error> {
        let length = checks.length();
        let dimension = length - checks.count;
        debug_assert_eq!(multipliers.len(), length);
        let leading_points =
            Points::new(checks.field.clone(), checks.locators.as_slice()[..dimension].to_vec())?;
        let mut code = Self {
            is_scaled: multipliers.iter().any(|&multiplier| multiplier != checks.field.one()),
            checks,
            multipliers: multipliers.into(),
            leading_points,
            encoding,
            encoder: None,
        };
        code.encoder = match encoding {
            Encoding::Evaluation if transforms_in_place(&code.checks.locators, dimension) => None,
            Encoding::Evaluation if is_worth_preparing::<F>(dimension, length) => {
                Some(prepared(&code.evaluation_matrix()?))
            }
            Encoding::Systematic if is_worth_preparing::<F>(dimension, length - dimension) => {
                Some(code.parity_map()?)
            }
            Encoding::Evaluation | Encoding::Systematic => None,
            _ => {
                return Err(Error::Parameters(
                    "a GRS code encodes by evaluation or systematically; it has no generator \
                     polynomial"
                        .into(),
                ));
            }
        };
        Ok(code)
    }

    /// The points α_i.
    pub fn points(&self) -> &[F::Symbol] {
        self.checks.locators.as_slice()
    }

    /// The multipliers v_i.
    pub fn multipliers(&self) -> &[F::Symbol] {
        &self.multipliers
    }

    /// The multipliers of the dual code, u_i = 1/(v_i·Π_(j≠i) (α_i − α_j)).
    pub fn dual_multipliers(&self) -> &[F::Symbol] {
        &self.checks.multipliers
    }

    fn is_systematic(&self) -> bool {
        self.encoding == Encoding::Systematic
    }

    /// The dual code, GRS_(n−k)(α, u).
    pub(crate) fn grs_dual(&self) -> Result<Self, Error> {
        let checks = Checks::new(
            self.checks.field.clone(),
            self.checks.locators.clone(),
            self.multipliers.to_vec(),
            self.dimension(),
        )?;
        Self::with_encoder(Arc::new(checks), self.checks.multipliers.clone(), self.encoding)
    }

    /// Deleting positions keeps the other points and multipliers.
    pub(crate) fn punctured(&self, positions: &[usize]) -> Result<Self, Error> {
        let kept = complement(positions, self.checks.length());
        let pick = |symbols: &[F::Symbol]| at_positions(symbols, &kept);
        Self::from_parts(
            self.checks.field.clone(),
            pick(self.points()),
            pick(&self.multipliers),
            self.dimension().min(kept.len()),
            self.encoding,
        )
    }

    /// Shortening a code punctures its dual.
    pub(crate) fn shortened(&self, positions: &[usize]) -> Result<Self, Error> {
        self.grs_dual()?.punctured(positions)?.grs_dual()
    }
}

impl<F: Field> fmt::Debug for Grs<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (field, encoding) = (self.field(), self.encoding);
        let [points, multipliers] =
            [self.points(), self.multipliers()].map(|list| printed(field, list));
        write!(
            f,
            "Grs [{}, {}] over {field:?}, {encoding:?}, points {points:?}, multipliers {multipliers:?}",
            self.length(),
            self.dimension()
        )
    }
}

impl<F: Field> Code for Grs<F> {
    type Field = F;

    fn field(&self) -> &F {
        &self.checks.field
    }

    fn length(&self) -> usize {
        self.checks.length()
    }

    fn dimension(&self) -> usize {
        self.leading_points.as_slice().len()
    }

    fn encode_into(&self, message: &[F::Symbol], codeword: &mut [F::Symbol]) -> Result<(), Error> {
        self.check_message(message, codeword)?;
        self.write_codeword(message, codeword)
    }

    fn encode_batch(
        &self,
        messages: &[F::Symbol],
        codewords: &mut [F::Symbol],
    ) -> Result<(), Error> {
        let systematic =
            self.is_systematic().then_some((&*self.checks, self.dimension()..self.length()));
        batch::encode(self, systematic, messages, codewords)
    }

    fn message(&self, codeword: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        if !self.contains(codeword)? {
            return Err(Error::NotACodeword);
        }
        let beginning = &codeword[..self.dimension()];
        if self.encoding == Encoding::Systematic {
            Ok(beginning.to_vec())
        } else {
            self.polynomial_of(beginning)
        }
    }

    fn contains(&self, word: &[F::Symbol]) -> Result<bool, Error> {
        Ok(self.syndrome(word)?.iter().all(|&syndrome| syndrome == self.field().zero()))
    }

    decode_algebraically!(|code| &*code.checks, |request| request
        .offer_if(code.is_systematic(), &MessageFirst));

    fn as_linear(&self) -> Option<&dyn LinearCode<Field = F>> {
        Some(self)
    }

    fn as_grs(&self) -> Option<&Self> {
        Some(self)
    }
}

/// Row j of the check matrix is (u_i·α_i^j).
impl<F: Field> LinearCode for Grs<F> {
    fn check_matrix(&self) -> Result<DenseMatrix<F>, Error> {
        self.checks.matrix()
    }

    fn syndrome(&self, word: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        self.check_word(word, &[]).map(|()| self.checks.syndromes(word))
    }
}
