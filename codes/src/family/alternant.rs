//! Alternant and Goppa codes: the subfield subcodes of GRS codes.
//!
//! See Goppa, "A new class of linear correcting codes" (1970).

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::vec::Vec;
use core::fmt;

use evariste_algebra::bulk::Points;
use evariste_algebra::sync::Arc;
use evariste_algebra::text::Printed;
use evariste_algebra::text::printed;
use evariste_algebra::{DenseMatrix, DensePolynomial, Embedding, Field, FiniteField, Polynomial};

use crate::code::Code;
use crate::code::delegation::{decode_algebraically, encode_as};
use crate::code::grs::check_multipliers;
use crate::code::linear::Linear;
use crate::code::linear_code::LinearCode;
use crate::construction::subfield::{check_extension, restricted};
use crate::decode::algebraic::subfield::SubfieldChecks;
use crate::decode::algebraic::syndromes::{Checks, power_rows};
use crate::error::Error;
use crate::limits::LENGTH;
use crate::word::{check_elimination, check_shape};

/// An alternant code: the words over a subfield that satisfy the checks of a GRS code over an
/// extension. Goppa codes are the best known of them.
///
/// It encodes systematically, and decodes errors and erasures by Berlekamp-Massey.
///
/// ```
/// use evariste_algebra::{DensePolynomial, Embedding, Gf2, Polynomial, RuntimeField};
/// use evariste_codes::{Alternant, Code};
///
/// let gf8 = RuntimeField::<u8>::new(2, 3)?;
/// let g = DensePolynomial::parse(gf8.clone(), "x^2+x+1")?;
/// let code = Alternant::goppa_on_all_points(Embedding::new(Gf2, gf8)?, &g)?;
/// assert_eq!((code.dimension(), code.designed_distance()), (2, Some(5)));
/// # Ok::<(), evariste_codes::Error>(())
/// ```
#[derive(Clone)]
pub struct Alternant<Sub: FiniteField, Ext: FiniteField> {
    linear: Linear<Sub>,
    checks: Arc<SubfieldChecks<Sub, Ext>>,
}

/// The checks Σ c_i·y_i·α_i^j = 0 for j below `count`.
#[derive(Clone)]
struct PowerChecks<S> {
    multipliers: Vec<S>,
    count: usize,
}

impl<Sub: FiniteField, Ext: FiniteField> Alternant<Sub, Ext> {
    /// The words c over the subfield with Σ c_i·y_i·α_i^j = 0 for j below r, for the distinct
    /// `points` α_i and the nonzero `multipliers` y_i. The designed distance is r + 1.
    ///
    /// # Errors
    ///
    /// If a point is repeated, a multiplier is 0 or missing, r is above n, or the check matrix
    /// is too large.
    pub fn new(
        embedding: Embedding<Sub, Ext>,
        points: impl Into<Vec<Ext::Symbol>>,
        multipliers: impl Into<Vec<Ext::Symbol>>,
        r: usize,
    ) -> Result<Self, Error> {
        let points = points.into();
        let multipliers = multipliers.into();
        check_multipliers(embedding.extension(), &multipliers, points.len())?;
        let checks = PowerChecks { multipliers, count: r };
        Self::with_decoder(embedding, points, checks.clone(), checks)
    }

    /// The Goppa code: the words c over the subfield with Σ c_i/(x − α_i) ≡ 0 modulo g.
    ///
    /// The designed distance is deg g + 1. If the code is binary and g is square-free, g²
    /// defines the same code, so it is 2·deg g + 1 and deg g errors are corrected.
    ///
    /// # Errors
    ///
    /// If a point is repeated or a root of g, or as [`new`](Self::new).
    pub fn goppa(
        embedding: Embedding<Sub, Ext>,
        g: &DensePolynomial<Ext>,
        points: impl Into<Vec<Ext::Symbol>>,
    ) -> Result<Self, Error> {
        let field = g.field();
        let points = points.into();
        check_extension(&embedding, field)?;
        let degree = g.degree().unwrap_or(0);
        check_redundancy(points.len(), degree)?;
        check_elimination(embedding.degree() * degree, points.len())?;
        let defining = PowerChecks { multipliers: inverse_values(g, &points)?, count: degree };
        let mut decoding = defining.clone();
        if embedding.subfield().order() == 2 && g.gcd(&g.derivative())?.degree() == Some(0) {
            for multiplier in &mut decoding.multipliers {
                *multiplier = field.mul(*multiplier, *multiplier);
            }
            decoding.count = (2 * degree).min(points.len());
        }
        Self::with_decoder(embedding, points, defining, decoding)
    }

    /// The Goppa code whose points are all the elements that are not roots of g, in the order of
    /// their integer forms.
    ///
    /// # Errors
    ///
    /// If the extension has more elements than a code has positions, or as [`goppa`](Self::goppa).
    pub fn goppa_on_all_points(
        embedding: Embedding<Sub, Ext>,
        g: &DensePolynomial<Ext>,
    ) -> Result<Self, Error> {
        let field = g.field();
        let degree = g.degree().unwrap_or(0);
        let Some(order) = field.order().to_usize().filter(|&order| order <= LENGTH) else {
            return Err(Error::Limit(format!(
                "all {} points are past the limit of {LENGTH} on the length; choose some",
                field.order()
            )));
        };
        // A code that is too large is refused before g is evaluated everywhere.
        check_elimination(embedding.degree() * degree, order.saturating_sub(degree))?;
        Self::goppa(embedding, g, other_than_roots(g))
    }

    /// Both sets of checks define the same code.
    fn with_decoder(
        embedding: Embedding<Sub, Ext>,
        points: Vec<Ext::Symbol>,
        defining: PowerChecks<Ext::Symbol>,
        decoding: PowerChecks<Ext::Symbol>,
    ) -> Result<Self, Error> {
        check_redundancy(points.len(), defining.count)?;
        check_elimination(embedding.degree() * defining.count, points.len())?;
        let field = embedding.extension().clone();
        let points = Points::new(field.clone(), points)?;
        check_distinct(&field, points.as_slice())?;
        let check = power_rows(&field, &defining.multipliers, points.as_slice(), defining.count)?;
        let linear = restricted(&embedding, &check, Some(decoding.count + 1))?;
        let checks = Checks::new(field, points, decoding.multipliers, decoding.count)?;
        Ok(Self { linear, checks: Arc::new(SubfieldChecks::new(embedding, checks)?) })
    }

    /// The points α_i.
    pub fn points(&self) -> &[Ext::Symbol] {
        self.checks.checks.locators.as_slice()
    }

    /// The code's field inside the field of the points.
    pub fn embedding(&self) -> &Embedding<Sub, Ext> {
        &self.checks.embedding
    }
}

/// 1/g(α) at each point.
fn inverse_values<F: Field>(
    g: &DensePolynomial<F>,
    points: &[F::Symbol],
) -> Result<Vec<F::Symbol>, Error> {
    let field = g.field();
    let mut values = g.evaluate_many(points)?;
    if let Some(position) = values.iter().position(|&value| value == field.zero()) {
        return Err(Error::Parameters(format!(
            "the point {} is a root of g = {g}; leave it out of the points",
            Printed(field, points[position])
        )));
    }
    field.invert_all(&mut values)?;
    Ok(values)
}

fn other_than_roots<F: FiniteField>(g: &DensePolynomial<F>) -> Vec<F::Symbol> {
    g.field().symbols().filter(|&point| g.evaluate(point) != Ok(g.field().zero())).collect()
}

fn check_distinct<F: FiniteField>(field: &F, points: &[F::Symbol]) -> Result<(), Error> {
    let mut positions = BTreeMap::new();
    for (position, &point) in points.iter().enumerate() {
        if let Some(first) = positions.insert(field.integer(point), position) {
            return Err(evariste_algebra::Error::RepeatedPoint(format!(
                "the point {point:?} is repeated, at positions {first} and {position}; the points must differ"
            ))
            .into());
        }
    }
    Ok(())
}

fn check_redundancy(length: usize, checks: usize) -> Result<(), Error> {
    check_shape(length, 0)?;
    if checks <= length {
        return Ok(());
    }
    Err(Error::Parameters(format!(
        "there are {checks} checks (r, or the degree of g) on {length} points; there can be at most {length}"
    )))
}

impl<Sub: FiniteField, Ext: FiniteField> Code for Alternant<Sub, Ext> {
    type Field = Sub;

    encode_as!(linear);
    decode_algebraically!(|code| &*code.checks);
}

impl<Sub: FiniteField, Ext: FiniteField> LinearCode for Alternant<Sub, Ext> {
    fn generator_matrix(&self) -> Result<DenseMatrix<Sub>, Error> {
        self.linear.generator_matrix()
    }

    fn check_matrix(&self) -> Result<DenseMatrix<Sub>, Error> {
        self.linear.check_matrix()
    }
}

impl<Sub: FiniteField, Ext: FiniteField> fmt::Debug for Alternant<Sub, Ext> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let extension = self.embedding().extension();
        write!(
            f,
            "Alternant in {extension:?}, points {:?}: {:?}",
            printed(extension, self.points()),
            self.linear
        )
    }
}
