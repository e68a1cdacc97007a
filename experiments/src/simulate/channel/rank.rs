//! Errors of a given rank.

use evariste_algebra::{FiniteField, Subfield};
use evariste_codes::Code;

use super::Channel;
use crate::error::Error;
use crate::simulate::noise::Noise;

/// An error whose symbols span exactly so many dimensions over a subfield, uniform among those.
#[derive(Clone, Debug)]
pub struct RankErrors<F> {
    subfield: Subfield<F>,
    rank: usize,
}

impl<F: FiniteField> RankErrors<F> {
    /// The channel with an error of this rank in every word.
    pub fn new(subfield: Subfield<F>, rank: usize) -> Self {
        Self { subfield, rank }
    }
}

impl<F: FiniteField> Channel<F> for RankErrors<F> {
    /// Each error of the rank is a·B in equally many ways, for symbols a and a matrix B over the
    /// subfield.
    fn transmit(&self, _: &F, word: &mut [F::Symbol], _: &mut Vec<usize>, noise: &mut Noise) {
        let (field, rank) =
            (self.subfield.field(), self.rank.min(word.len()).min(self.subfield.index()));
        loop {
            let mut error = vec![field.zero(); word.len()];
            for _ in 0..rank {
                let row: Vec<_> =
                    word.iter().map(|_| self.subfield.trace(field.random_symbol(noise))).collect();
                field.add_scaled(&mut error, field.random_symbol(noise), &row);
            }
            if self.subfield.rank(&error) == rank {
                return field.add_scaled(word, field.one(), &error);
            }
        }
    }

    fn check(&self, code: &dyn Code<Field = F>) -> Result<(), Error> {
        let (most, field) = (code.length().min(self.subfield.index()), self.subfield.field());
        if code.field() != field {
            return Err(Error::Settings(format!(
                "the channel is over {field:?}, and the code over {:?}",
                code.field()
            )));
        }
        if self.rank > most {
            let (rank, q) = (self.rank, self.subfield.order());
            return Err(Error::Settings(format!(
                "no error has the rank {rank} over GF({q}); here it can be at most {most}"
            )));
        }
        Ok(())
    }
}
