//! GRS codes on the projective line, one of whose points may be at infinity.
//!
//! Either the symbol at infinity is right, and gives the coefficient of x^(k−1), which leaves a GRS
//! code of dimension k − 1 and the same distance on the other points. Or it is wrong or erased, and
//! the other points have one error less in a code of distance d − 1. So each decoder of GRS codes
//! serves, when it tries both.

use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt;

use evariste_algebra::sync::Arc;
use evariste_algebra::text::printed;
use evariste_algebra::{DenseMatrix, Field, Matrix};

use super::{Grs, check_multipliers};
use crate::code::Code;
use crate::code::delegation::decode_algebraically;
use crate::code::linear_code::{LinearCode, SharedCode, shared};
use crate::code::structure::MessageFirst;
use crate::correction::Workspace;
use crate::corrections::Outcome;
use crate::decode::algebraic::Erased;
use crate::decode::algebraic::{Algebraic, Solver};
use crate::error::{Error, Failure};
use crate::trace::event::Event;
use crate::trace::tracer::Reporter;
use crate::word::{Encoding, check_shape, damage};

/// A [`Grs`] code whose points are `Some` element or `None`, for infinity. There the value of f is
/// its coefficient of x^(k−1), so the length can be q + 1.
///
/// ```
/// use evariste_algebra::RuntimeField;
/// use evariste_codes::{Code, Encoding, ProjectiveGrs};
///
/// let points = [Some(0), Some(1), Some(2), None];
/// let code = ProjectiveGrs::new(RuntimeField::<u8>::new(3, 1)?, &points, &[1; 4], 2, Encoding::Evaluation)?;
/// assert_eq!(code.encode(&[1, 2])?, [1, 0, 2, 2]); // f = 1 + 2x
/// assert_eq!(code.decode(&[1, 0, 2, 0])?, [1, 2]);
/// # Ok::<(), evariste_codes::Error>(())
/// ```
#[derive(Clone)]
#[doc(alias("ExtendedGrs", "doubly_extended"))]
pub struct ProjectiveGrs<F: Field> {
    /// On the finite points, with the dimension k unless they are fewer.
    finite: Grs<F>,
    infinity: Option<Arc<Infinity<F>>>,
    encoding: Encoding,
}

struct Infinity<F: Field> {
    position: usize,
    multiplier: F::Symbol,
    /// On the finite points, with the dimension k − 1.
    shortened: Grs<F>,
    /// The codeword of x^(k−1) there.
    top_row: Vec<F::Symbol>,
    /// Its product with a word of `finite` is the coefficient of x^(k−1).
    top_reader: Vec<F::Symbol>,
}

/// One guess about the symbol at infinity, as a word to decode in a GRS code.
pub(crate) struct Case<'a, F: Field> {
    pub(crate) grs: &'a Grs<F>,
    pub(crate) word: Vec<F::Symbol>,
    pub(crate) erasures: Vec<usize>,
    /// The position that is left out, and whether its symbol is given up as wrong.
    pub(crate) infinity: Option<(usize, bool)>,
    /// The multiple of the top row that was taken from the word.
    top: F::Symbol,
}

type CaseDecoder<'a, F> =
    &'a mut dyn FnMut(&Case<'_, F>) -> Result<Vec<<F as Field>::Symbol>, Error>;

impl<F: Field> From<Grs<F>> for ProjectiveGrs<F> {
    fn from(finite: Grs<F>) -> Self {
        Self { encoding: finite.encoding, finite, infinity: None }
    }
}

impl<F: Field> ProjectiveGrs<F> {
    /// The code of dimension k with these points and multipliers, which encodes by evaluation or
    /// systematically.
    ///
    /// # Errors
    ///
    /// If a point is repeated, a multiplier is 0 or missing, or k is above n. With the point at
    /// infinity, k and n − 1 must be positive.
    pub fn new(
        field: F,
        points: &[Option<F::Symbol>],
        multipliers: &[F::Symbol],
        k: usize,
        encoding: Encoding,
    ) -> Result<Self, Error> {
        check_shape(points.len(), k)?;
        check_multipliers(&field, multipliers, points.len())?;
        let (finite, scales): (Vec<_>, Vec<_>) = points
            .iter()
            .zip(multipliers)
            .filter_map(|(&point, &scale)| Some((point?, scale)))
            .unzip();
        let on_finite = |k, encoding| {
            Grs::from_parts(field.clone(), finite.clone(), scales.clone(), k, encoding)
        };
        let Some(position) = points.iter().position(Option::is_none) else {
            return Ok(on_finite(k, encoding)?.into());
        };
        if finite.len() + 1 < points.len() {
            return Err(Error::Parameters(
                "the point at infinity is repeated; the points must differ".into(),
            ));
        }
        if k == 0 || finite.is_empty() {
            return Err(Error::Parameters(format!(
                "the value at infinity is the coefficient of x^(k-1), so it needs k ≥ 1 and another point; k = {k} and n = {}",
                points.len()
            )));
        }
        let (whole, shortened) =
            (on_finite(k.min(finite.len()), encoding)?, on_finite(k - 1, Encoding::Evaluation)?);
        let times_powers = |scales: &[F::Symbol], exponent: usize| {
            scales
                .iter()
                .zip(&finite)
                .map(|(&scale, &point)| field.mul(scale, field.pow(point, exponent as u128)))
                .collect()
        };
        // With N points, Σ u_i·v_i·α_i^j is 1 for j = N − 1, and 0 below.
        let (top_row, top_reader) = (
            times_powers(&scales, k - 1),
            times_powers(whole.dual_multipliers(), finite.len().saturating_sub(k)),
        );
        let infinity = Infinity {
            position,
            multiplier: multipliers[position],
            shortened,
            top_row,
            top_reader,
        };
        Ok(Self { finite: whole, infinity: Some(Arc::new(infinity)), encoding })
    }

    /// The entries for the finite points, with one for infinity in its place.
    fn with_infinity<T>(
        &self,
        finite: impl IntoIterator<Item = T>,
        entry: impl FnOnce(&Infinity<F>) -> T,
    ) -> Vec<T> {
        let mut entries: Vec<T> = finite.into_iter().collect();
        if let Some(infinity) = &self.infinity {
            entries.insert(infinity.position, entry(infinity));
        }
        entries
    }

    /// The points.
    pub fn points(&self) -> Vec<Option<F::Symbol>> {
        self.with_infinity(self.finite.points().iter().copied().map(Some), |_| None)
    }

    /// The multipliers.
    pub fn multipliers(&self) -> Vec<F::Symbol> {
        self.with_infinity(self.finite.multipliers().iter().copied(), |infinity| {
            infinity.multiplier
        })
    }

    /// Each GRS code that a word is decoded in, and whether the symbol at infinity is given up
    /// there.
    pub(crate) fn pieces(&self) -> impl Iterator<Item = (&Grs<F>, bool)> {
        let has_room = self.dimension() == self.finite.dimension();
        let shortened = self.infinity.as_ref().map(|infinity| (&infinity.shortened, false));
        shortened.into_iter().chain(has_room.then_some((&self.finite, self.infinity.is_some())))
    }

    pub(crate) fn cases<'a>(&'a self, word: &[F::Symbol], erasures: &[usize]) -> Vec<Case<'a, F>> {
        let field = self.field();
        let case = |(grs, is_given_up): (&'a Grs<F>, bool)| {
            let mut case = Case {
                grs,
                word: word.to_vec(),
                erasures: erasures.to_vec(),
                infinity: None,
                top: field.zero(),
            };
            let Some(Infinity { position, multiplier, top_row, .. }) = self.infinity.as_deref()
            else {
                return Some(case);
            };
            let symbol = case.word.remove(*position);
            case.infinity = Some((*position, is_given_up));
            case.erasures.retain(|erased| erased != position);
            case.erasures.iter_mut().for_each(|erased| *erased -= usize::from(*erased > *position));
            if !is_given_up {
                case.top =
                    field.div(symbol, *multiplier).filter(|_| !erasures.contains(position))?;
                field.add_scaled(&mut case.word, field.neg(case.top), top_row);
            }
            Some(case)
        };
        self.pieces().filter_map(case).collect()
    }

    /// The whole codeword, from one of the case's code.
    pub(crate) fn lift(&self, case: &Case<'_, F>, mut codeword: Vec<F::Symbol>) -> Vec<F::Symbol> {
        let (Some(infinity), field) = (&self.infinity, self.field()) else { return codeword };
        field.add_scaled(&mut codeword, case.top, &infinity.top_row);
        let is_given_up = case.infinity.is_some_and(|(_, is_given_up)| is_given_up);
        let top = if is_given_up { field.dot(&infinity.top_reader, &codeword) } else { case.top };
        self.with_infinity(codeword, |_| field.mul(top, infinity.multiplier))
    }

    /// The codeword with 2e + s < d, by a decoder that finds those of GRS codes.
    pub(crate) fn find_by(
        &self,
        (word, erasures): (&[F::Symbol], &[usize]),
        reporter: Reporter<'_, F::Symbol>,
        decode: CaseDecoder<'_, F>,
    ) -> Result<Vec<F::Symbol>, Error> {
        let mut failure = Failure::TooManyErasures;
        for case in self.cases(word, erasures) {
            if let Some((_, is_given_up)) = case.infinity {
                let title = match is_given_up {
                    false => {
                        "Suppose that the symbol at infinity is right: take its multiple of x^(k−1) away, and number the other positions anew"
                    }
                    true => {
                        "Suppose that the symbol at infinity is wrong: leave it out, and number the other positions anew"
                    }
                };
                reporter.report(Event::Table { title, columns: &[] });
            }
            match decode(&case).map(|codeword| self.lift(&case, codeword)) {
                Ok(codeword) if damage(word, &codeword, erasures) <= self.syndrome_count() => {
                    return Ok(codeword);
                }
                Ok(_) => failure = Failure::NoCodewordInReach,
                Err(Error::Uncorrectable(cause)) => failure = cause,
                Err(refusal) => return Err(refusal),
            }
        }
        Err(failure.into())
    }

    /// Its generator is a check matrix of this code.
    pub(super) fn projective_dual(&self) -> Result<Self, Error> {
        let field = self.field();
        let at_infinity = |infinity: &Infinity<F>| {
            field.neg(field.inverse(infinity.multiplier).expect("it is not 0"))
        };
        let multipliers =
            self.with_infinity(self.finite.dual_multipliers().iter().copied(), at_infinity);
        Self::new(
            field.clone(),
            &self.points(),
            &multipliers,
            self.syndrome_count(),
            Encoding::Evaluation,
        )
    }
}

impl<F: Field> Algebraic<F::Symbol> for ProjectiveGrs<F> {
    fn syndrome_count(&self) -> usize {
        self.length() - self.dimension()
    }

    fn find_errors(
        &self,
        solver: Solver,
        word: &[F::Symbol],
        erasures: &[usize],
        workspace: &mut Workspace<F::Symbol>,
        reporter: Reporter<'_, F::Symbol>,
    ) -> Result<(), Error> {
        let codeword = self.find_by((word, erasures), reporter, &mut |case| {
            case.grs.checks.find_errors(solver, &case.word, &case.erasures, workspace, reporter)?;
            let mut codeword = case.word.clone();
            workspace.subtract_found(self.field(), &mut codeword);
            Ok(codeword)
        })?;
        workspace.replace(self.field(), &mut word.to_vec(), &codeword);
        Ok(())
    }

    fn find_errors_in_batch(
        &self,
        words: &[F::Symbol],
        erasures: Erased<'_>,
        report: &mut dyn FnMut(Outcome<'_, F::Symbol>),
    ) -> Result<(), Error> {
        let mut workspace = Workspace::new();
        words.chunks(self.length()).enumerate().try_for_each(|(index, word)| {
            self.report_errors(word, erasures.of(index), &mut workspace, report)
        })
    }
}

impl<F: Field> fmt::Debug for ProjectiveGrs<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (field, multipliers) = (self.field(), self.multipliers());
        let points: Vec<_> = self
            .points()
            .into_iter()
            .map(|point| point.map(|point| evariste_algebra::text::Printed(field, point)))
            .collect();
        write!(
            f,
            "ProjectiveGrs [{}, {}] over {field:?}, points {points:?}, multipliers {:?}",
            self.length(),
            self.dimension(),
            printed(field, &multipliers)
        )
    }
}

impl<F: Field> Code for ProjectiveGrs<F> {
    type Field = F;

    fn field(&self) -> &F {
        self.finite.field()
    }

    fn length(&self) -> usize {
        self.finite.length() + usize::from(self.infinity.is_some())
    }

    fn dimension(&self) -> usize {
        self.infinity
            .as_ref()
            .map_or(self.finite.dimension(), |infinity| infinity.shortened.dimension() + 1)
    }

    fn encode_into(&self, message: &[F::Symbol], codeword: &mut [F::Symbol]) -> Result<(), Error> {
        let Some(infinity) = &self.infinity else {
            return self.finite.encode_into(message, codeword);
        };
        self.check_message(message, codeword)?;
        let (field, k) = (self.field(), message.len());
        if self.encoding == Encoding::Systematic {
            codeword.fill(field.zero());
            codeword[..k].copy_from_slice(message);
            return self
                .correct_erasures(codeword, &(k..self.length()).collect::<Vec<_>>())
                .map(drop);
        }
        let mut values = infinity.shortened.evaluate(&message[..k - 1]);
        field.add_scaled(&mut values, message[k - 1], &infinity.top_row);
        codeword.copy_from_slice(
            &self.with_infinity(values, |_| field.mul(message[k - 1], infinity.multiplier)),
        );
        Ok(())
    }

    fn message(&self, codeword: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        if self.infinity.is_none() {
            return self.finite.message(codeword);
        }
        self.check_word(codeword, &[])?;
        let case = self.cases(codeword, &[]).swap_remove(0);
        let polynomial = [case.grs.message(&case.word)?, vec![case.top]].concat();
        Ok(if self.encoding == Encoding::Systematic {
            codeword[..polynomial.len()].to_vec()
        } else {
            polynomial
        })
    }

    decode_algebraically!(|code| code, |request| {
        request.projective_grs = Some(code);
        request.offer_if(code.encoding == Encoding::Systematic, &MessageFirst)
    });

    fn as_linear(&self) -> Option<&dyn LinearCode<Field = F>> {
        Some(self)
    }

    fn as_grs(&self) -> Option<&Grs<F>> {
        self.infinity.is_none().then_some(&self.finite)
    }
}

impl<F: Field> LinearCode for ProjectiveGrs<F> {
    fn check_matrix(&self) -> Result<DenseMatrix<F>, Error> {
        match self.syndrome_count() {
            0 => Ok(DenseMatrix::zero(self.field().clone(), 0, self.length())?),
            _ => self.projective_dual()?.generator_matrix(),
        }
    }

    fn known_dual<'a>(&self) -> Option<Result<SharedCode<'a, F>, Error>>
    where
        F: 'a,
    {
        (self.syndrome_count() > 0).then(|| self.projective_dual().map(shared))
    }
}
