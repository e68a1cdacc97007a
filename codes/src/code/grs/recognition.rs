//! The points and the multipliers of a code that is a GRS code without saying so.
//!
//! See Sidelnikov and Shestakov, "On insecurity of cryptosystems based on generalized Reed-Solomon
//! codes" (1992).

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use evariste_algebra::{DenseMatrix, Field, FiniteField};

use super::projective::ProjectiveGrs;
use crate::code::delegation::{check_as, decode_by_finding, encode_as};
use crate::code::linear::Linear;
use crate::code::linear_code::{LinearCode, SharedCode, shared};
use crate::code::structure::Request;
use crate::code::{Code, report_syndrome};
use crate::error::Error;
use crate::guarantee::Guarantee;
use crate::trace::tracer::Reporter;
use crate::word::Encoding;

type Form<S> = (Vec<Option<S>>, Vec<S>);

/// The only form that (I | A) can have, with the first two points at ∞ and 0 and the first of A at
/// 1, for 2 ≤ k ≤ n − 2. Row 0 is Π (x − α_l) over the other information points, and row i is that
/// over λ_i·(x − α_i). So the ratio of the two is linear in the point, and two columns tell λ_i and
/// α_i.
fn from_ratios<F: Field>(
    field: &F,
    k: usize,
    n: usize,
    entry: &dyn Fn(usize, usize) -> F::Symbol,
) -> Option<Form<F::Symbol>> {
    let ratio = |row, column| field.div(entry(0, column), entry(row, column));
    let (mut points, mut slopes) = (vec![field.zero(); n], vec![field.one(); n]);
    for (column, point) in points.iter_mut().enumerate().skip(k) {
        *point = field.div(ratio(1, column)?, ratio(1, k)?)?;
    }
    for row in 1..k {
        slopes[row] = field.div(
            field.sub(ratio(row, k + 1)?, ratio(row, k)?),
            field.sub(points[k + 1], points[k]),
        )?;
        points[row] = field.sub(points[k], field.div(ratio(row, k)?, slopes[row])?);
        let fits = |column| {
            entry(0, column)
                == field.mul(
                    entry(row, column),
                    field.mul(slopes[row], field.sub(points[column], points[row])),
                )
        };
        (k..n).all(fits).then_some(())?;
    }
    let multiplier = |position: usize| {
        let others = (1..k).filter(|&other| other != position);
        let product = others.fold(field.one(), |product, other| {
            field.mul(product, field.sub(points[position], points[other]))
        });
        field.div(if position < k { slopes[position] } else { entry(0, position) }, product)
    };
    let multipliers =
        [Some(field.one())].into_iter().chain((1..n).map(multiplier)).collect::<Option<_>>()?;
    Some(([None].into_iter().chain(points[1..].iter().copied().map(Some)).collect(), multipliers))
}

/// The same code on finite points, where the field has an element z to spare: x goes to 1/(x − z).
fn finite<F: FiniteField>(
    field: &F,
    k: usize,
    (points, multipliers): Form<F::Symbol>,
) -> Form<F::Symbol> {
    let Some(spare) = field.symbols().find(|&symbol| !points.contains(&Some(symbol))) else {
        return (points, multipliers);
    };
    let moved = |(point, multiplier): (Option<F::Symbol>, F::Symbol)| match point
        .map(|point| field.sub(point, spare))
    {
        Some(shifted) => {
            (field.inverse(shifted), field.mul(multiplier, field.pow(shifted, k as u128 - 1)))
        }
        None => (Some(field.zero()), multiplier),
    };
    points.into_iter().zip(multipliers).map(moved).unzip()
}

impl<F: FiniteField> ProjectiveGrs<F> {
    /// A GRS code with the same codewords, if there is one. It has the point at infinity only if it
    /// was given so, or if n = q + 1. After one elimination it takes about k·n products.
    ///
    /// ```
    /// use evariste_algebra::{DenseMatrix, Matrix, RuntimeField};
    /// use evariste_codes::{Linear, LinearCode, ProjectiveGrs};
    ///
    /// let cauchy = DenseMatrix::cauchy(RuntimeField::<u8>::new(11, 1)?, &[0, 1, 2], &[3, 4, 5, 6, 7, 8])?;
    /// let code = Linear::from_generator(cauchy)?;
    /// assert!(ProjectiveGrs::recognize(&code)?.unwrap().same_codewords(&code)?);
    /// # Ok::<(), evariste_codes::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the generator matrix is too large.
    pub fn recognize(code: &dyn LinearCode<Field = F>) -> Result<Option<Self>, Error> {
        if let Some(known) = code
            .as_grs()
            .cloned()
            .map(Self::from)
            .or_else(|| Request::to(code).projective_grs.cloned())
        {
            return Ok(Some(known));
        }
        let (field, n, k) = (code.field(), code.length(), code.dimension());
        if field.order() + 1u8 < n as u128 {
            return Ok(None);
        }
        let echelon = code.systematic_form()?;
        let entry = |row, column| echelon.matrix()[(row, column)];
        if !echelon.pivots().iter().copied().eq(0..k)
            || (0..k).any(|row| (k..n).any(|column| entry(row, column) == field.zero()))
        {
            return Ok(None);
        }
        // With at most one row or one check, any points will do.
        let any_points: Vec<_> = field.symbols().map(Some).chain([None]).take(n).collect();
        let on_any_points = |multipliers: Vec<_>, k| {
            Self::new(field.clone(), &any_points, &multipliers, k, Encoding::Evaluation)
        };
        if k == 0 || k == n {
            return Ok(on_any_points(vec![field.one(); n], k).ok());
        } else if k == 1 {
            return on_any_points(echelon.matrix().row(0).to_vec(), 1).map(Some);
        } else if k == n - 1 {
            let check = (0..k).map(|row| field.neg(entry(row, k))).chain([field.one()]);
            return on_any_points(check.collect(), 1)?.projective_dual().map(Some);
        }
        let Some((points, multipliers)) =
            from_ratios(field, k, n, &entry).map(|form| finite(field, k, form))
        else {
            return Ok(None);
        };
        // Two equal points are all that can still be wrong.
        match Self::new(field.clone(), &points, &multipliers, k, Encoding::Evaluation) {
            Err(refusal @ Error::Limit(_)) => Err(refusal),
            built => Ok(built.ok()),
        }
    }
}

/// A matrix code that decodes as the GRS code with its codewords.
struct Recognized<F: Field> {
    code: Linear<F>,
    grs: ProjectiveGrs<F>,
}

impl<F: FiniteField> Linear<F> {
    /// The same code and encoder. If it is a [GRS code](ProjectiveGrs::recognize) with at least two
    /// rows and two checks, it decodes by Berlekamp and Massey's method at any size, and takes the
    /// other decoders of GRS codes.
    pub fn with_recognized_decoder<'a>(self) -> SharedCode<'a, F>
    where
        F: 'a,
    {
        let is_worth_it = self.dimension() >= 2
            && self.dimension() + 2 <= self.length()
            && self.has_full_parity();
        match is_worth_it.then(|| ProjectiveGrs::recognize(&self)) {
            Some(Ok(Some(grs))) => shared(Recognized { code: self, grs }),
            _ => shared(self),
        }
    }
}

impl<F: Field> Recognized<F> {
    fn find(
        &self,
        word: &[F::Symbol],
        erasures: &[usize],
        reporter: Reporter<'_, F::Symbol>,
    ) -> Result<Vec<F::Symbol>, Error> {
        report_syndrome(Some(self), word, reporter)?;
        let mut codeword = word.to_vec();
        self.grs.correct_erasures(&mut codeword, erasures)?;
        Ok(codeword)
    }
}

impl<F: Field> fmt::Debug for Recognized<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.code.fmt(f)
    }
}

/// It neither states a distance nor shows `as_grs`, since either would give its constructions other
/// encoders.
impl<F: Field> Code for Recognized<F> {
    type Field = F;

    encode_as!(code);
    decode_by_finding!();

    fn designed_distance(&self) -> Option<usize> {
        self.code.designed_distance()
    }

    fn guarantee(&self) -> Guarantee {
        self.grs.guarantee()
    }

    fn offer_structures<'a>(&'a self, request: &mut Request<'a, F>) {
        self.code.offer_structures(request);
        request.pipeline = Some(&self.grs);
        request.projective_grs = Some(&self.grs);
    }
}

impl<F: Field> LinearCode for Recognized<F> {
    check_as!(code);

    fn generator_matrix(&self) -> Result<DenseMatrix<F>, Error> {
        self.code.generator_matrix()
    }
}
