//! A punctured or shortened code that encodes as the code that it was cut from.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use evariste_algebra::Field;

use super::part::Part;
use super::positions::spread;
use crate::code::delegation::{check_as, decode_as};
use crate::code::grs::Grs;
use crate::code::linear_code::{LinearCode, SharedCode};
use crate::code::structure::{MessageFirst, Request, has_message_first, pipeline};
use crate::code::{Code, batch};
use crate::error::Error;
use crate::word::at_positions;

/// What was taken from the longer code.
pub(super) struct Cut<F: Field> {
    /// The positions that are left.
    pub(super) kept: Vec<usize>,
    /// The symbols of the message that are left. The others are zero.
    pub(super) free: Vec<usize>,
    /// The positions that were punctured, and the longer code in the form that fills them in again.
    pub(super) punctured: Option<(Vec<usize>, Grs<F>)>,
}

pub(super) struct WithEncoderKept<'a, F: Field> {
    /// The same codewords under another encoder. It decodes, and has the checks.
    pub(super) codewords: SharedCode<'a, F>,
    pub(super) longer: Part<'a, F>,
    pub(super) cut: Cut<F>,
}

impl<F: Field> fmt::Debug for WithEncoderKept<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "[{}, {}] at the positions {:?} of {:?}",
            self.length(),
            self.dimension(),
            self.cut.kept,
            self.longer
        )
    }
}

impl<F: Field> Code for WithEncoderKept<'_, F> {
    type Field = F;

    fn field(&self) -> &F {
        self.longer.field()
    }

    fn length(&self) -> usize {
        self.cut.kept.len()
    }

    fn dimension(&self) -> usize {
        self.cut.free.len()
    }

    fn encode_into(&self, message: &[F::Symbol], codeword: &mut [F::Symbol]) -> Result<(), Error> {
        self.check_message(message, codeword)?;
        self.encode_batch(message, codeword)
    }

    fn encode_batch(
        &self,
        messages: &[F::Symbol],
        codewords: &mut [F::Symbol],
    ) -> Result<(), Error> {
        let Cut { kept, free, .. } = &self.cut;
        let count = batch::count_messages(messages.len(), free.len(), codewords.len(), kept.len())?;
        let [n, k] = [self.longer.length(), self.longer.dimension()];
        let mut longer_messages = vec![self.field().zero(); count * k];
        for (index, &symbol) in messages.iter().enumerate() {
            longer_messages[index / free.len() * k + free[index % free.len()]] = symbol;
        }
        let mut longer_words = vec![self.field().zero(); count * n];
        self.longer.encode_batch(&longer_messages, &mut longer_words)?;
        for (codeword, longer) in codewords.chunks_mut(kept.len()).zip(longer_words.chunks(n)) {
            codeword
                .iter_mut()
                .zip(kept)
                .for_each(|(symbol, &position)| *symbol = longer[position]);
        }
        Ok(())
    }

    fn message(&self, codeword: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        if !self.codewords.contains(codeword)? {
            return Err(Error::NotACodeword);
        }
        let mut whole = spread(&self.longer, codeword, &self.cut.kept);
        if let Some((positions, longer)) = &self.cut.punctured {
            longer.correct_erasures(&mut whole, positions)?;
        }
        Ok(at_positions(&self.longer.message(&whole)?, &self.cut.free))
    }

    fn contains(&self, word: &[F::Symbol]) -> Result<bool, Error> {
        self.codewords.contains(word)
    }

    decode_as!(codewords);

    fn as_linear(&self) -> Option<&dyn LinearCode<Field = F>> {
        Some(self)
    }

    fn offer_structures<'a>(&'a self, request: &mut Request<'a, F>) {
        let Cut { kept, free, .. } = &self.cut;
        request.pipeline = pipeline(&*self.codewords);
        if request.asks_for::<MessageFirst>() {
            request.offer_if(
                has_message_first(&*self.longer) && kept.starts_with(free),
                &MessageFirst,
            );
        }
    }
}

impl<F: Field> LinearCode for WithEncoderKept<'_, F> {
    check_as!(codewords);
}
