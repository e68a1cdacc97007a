//! Positions deleted from every codeword. To the decoder they are erasures.

use alloc::boxed::Box;
use alloc::vec::Vec;

use evariste_algebra::sync::OnceBox;
use evariste_algebra::{DenseMatrix, Field, Matrix};

use super::composite::{Composite, PastTheParts, Recipe};
use super::cut::{Cut, WithEncoderKept};
use super::part::{Distance, Found, Part};
use super::positions::{is_long, is_of_high_rate, kept_positions, spread};
use crate::code::Code;
use crate::code::linear::Linear;
use crate::code::linear_code::{LinearCode, SharedCode, shared};
use crate::error::Error;
use crate::invariant::supports::solve_on;
use crate::word::at_positions;

/// Up to this many products of an elimination, a message is read by a matrix and not by the
/// decoder.
const QUICK_PRODUCTS: usize = 1 << 24;

struct Punctured<'a, F: Field> {
    code: Part<'a, F>,
    kept: Vec<usize>,
    deleted: Vec<usize>,
    general: OnceBox<Result<Linear<F>, Error>>,
}

impl<F: Field> core::fmt::Debug for Punctured<'_, F> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "{:?} punctured at {:?}", self.code, self.deleted)
    }
}

/// It keeps the encoder, unless two codewords have become one.
fn general<F: Field>(code: &dyn LinearCode<Field = F>, kept: &[usize]) -> Result<Linear<F>, Error> {
    Linear::from_rows(code.generator_matrix()?.select_columns(kept)?)
}

/// The code with these positions deleted from every codeword. A message has its old codeword
/// without them, unless two codewords become one. A GRS code stays one.
///
/// # Errors
///
/// If the code is not linear, a position is repeated or out of range, none is left, or a matrix is
/// too large.
pub fn puncture<'a, F: Field + 'a>(
    code: impl Code<Field = F> + 'a,
    positions: &[usize],
) -> Result<SharedCode<'a, F>, Error> {
    of_part(Part::new(code), positions)
}

fn of_part<'a, F: Field + 'a>(
    part: Part<'a, F>,
    positions: &[usize],
) -> Result<SharedCode<'a, F>, Error> {
    let code = part.linear()?;
    let kept = kept_positions(positions, code.length())?;
    if let Some(grs) = code.as_grs() {
        let codewords = shared(grs.punctured(positions)?);
        // Once two messages have one codeword, there is no encoder to keep.
        if kept.len() < code.dimension() {
            return Ok(codewords);
        }
        let free = (0..code.dimension()).collect();
        let cut = Cut { kept, free, punctured: Some((positions.into(), grs.clone())) };
        return Ok(shared(WithEncoderKept { codewords, longer: part, cut }));
    }
    let distance =
        code.designed_distance().map(|distance| distance.saturating_sub(positions.len()));
    let keeps_dimension = distance > Some(0)
        || (is_long(code)
            && code.check_matrix()?.select_columns(positions)?.rank() == positions.len());
    if !keeps_dimension {
        return Ok(general(code, &kept)?.stating(distance.map(|distance| distance.max(1))));
    }
    let (field, shape) = (code.field().clone(), [kept.len(), code.dimension()]);
    let recipe = Punctured { code: part, kept, deleted: positions.into(), general: OnceBox::new() };
    Composite::shared(field, shape, Box::new(recipe), PastTheParts::IsSearchedIfSmall)
}

impl<F: Field> Punctured<'_, F> {
    fn whole_codeword(&self, word: &[F::Symbol], erasures: &[usize]) -> Found<F> {
        let erasures = [&self.deleted[..], &at_positions(&self.kept, erasures)].concat();
        self.code.corrected(&spread(&self.code, word, &self.kept), &erasures)
    }
}

impl<F: Field> Recipe<F> for Punctured<'_, F> {
    fn encode(&self, message: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        Ok(at_positions(&self.code.encode(message)?, &self.kept))
    }

    fn read(&self, word: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        if is_long(&*self.code) && self.code.designed_distance().is_none() {
            let field = self.code.field();
            let code = self.code.linear()?;
            let check = code.check_matrix()?;
            let mut whole = spread(&self.code, word, &self.kept);
            let missing = solve_on(&check, &check.mul_vector(&whole)?, &self.deleted);
            for (position, value) in missing.map_err(|_| Error::NotACodeword)? {
                whole[position] = field.neg(value);
            }
            return code.message(&whole);
        }
        if self.code.dimension().saturating_pow(2).saturating_mul(word.len()) > QUICK_PRODUCTS {
            match self.whole_codeword(word, &[]) {
                Ok(codeword) => return self.code.message(&codeword.ok_or(Error::NotACodeword)?),
                Err(Error::Limit(_) | Error::Unsupported(_)) => {}
                Err(other) => return Err(other),
            }
        }
        let build = || Box::new(self.code.linear().and_then(|code| general(code, &self.kept)));
        self.general.get_or_init(build).as_ref().map_err(Error::clone)?.read_message(word)
    }

    fn distance(&self, kind: Distance) -> Option<usize> {
        self.code.distance(kind)?.checked_sub(self.deleted.len()).filter(|&distance| distance > 0)
    }

    fn candidate(&self, word: &[F::Symbol], erasures: &[usize], _: usize) -> Found<F> {
        Ok(self.whole_codeword(word, erasures)?.map(|whole| at_positions(&whole, &self.kept)))
    }

    /// Its checks are those that are 0 at the deleted positions.
    fn check_matrix(&self) -> Option<Result<DenseMatrix<F>, Error>> {
        is_of_high_rate(&*self.code).then(|| {
            let check = self.code.linear()?.check_matrix()?;
            let sums = check.select_columns(&self.deleted)?.transpose().null_space()?;
            Linear::systematic_check(sums.checked_mul(&check.select_columns(&self.kept)?)?)
        })
    }
}
