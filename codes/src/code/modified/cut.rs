//! A punctured or shortened code that encodes as the code that it was cut from.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use evariste_algebra::{DenseMatrix, Field};

use super::spread;
use crate::code::grs::Grs;
use crate::code::linear_code::{BoxedLinearCode, LinearCode};
use crate::code::part::Part;
use crate::code::{Code, batch};
use crate::correction::{Correction, Workspace};
use crate::decode::algebraic::Pipeline;
use crate::error::Error;
use crate::guarantee::Guarantee;
use crate::word::at_positions;

/// What was taken from the longer code.
#[derive(Clone)]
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
    codewords: BoxedLinearCode<'a, F>,
    longer: Part<'a, F>,
    cut: Cut<F>,
}

impl<'a, F: Field + 'a> WithEncoderKept<'a, F> {
    pub(super) fn boxed(
        codewords: BoxedLinearCode<'a, F>,
        longer: Part<'a, F>,
        cut: Cut<F>,
    ) -> BoxedLinearCode<'a, F> {
        debug_assert_eq!(
            [codewords.length(), codewords.dimension()],
            [cut.kept.len(), cut.free.len()]
        );
        Box::new(Self { codewords, longer, cut })
    }
}

impl<F: Field> fmt::Debug for WithEncoderKept<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}, {}] cut from {:?}", self.length(), self.dimension(), self.longer)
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

    fn designed_distance(&self) -> Option<usize> {
        self.codewords.designed_distance()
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

    fn correct_with<'w>(
        &self,
        word: &mut [F::Symbol],
        erasures: &[usize],
        workspace: &'w mut Workspace<F::Symbol>,
    ) -> Result<&'w Correction<F::Symbol>, Error> {
        self.codewords.correct_with(word, erasures, workspace)
    }

    fn guarantee(&self) -> Guarantee {
        self.codewords.guarantee()
    }

    fn as_linear(&self) -> Option<&dyn LinearCode<Field = F>> {
        Some(self)
    }

    fn as_grs(&self) -> Option<&Grs<F>> {
        self.codewords.as_grs()
    }

    fn pipeline(&self) -> Option<Pipeline<'_, F::Symbol>> {
        self.codewords.pipeline()
    }

    fn has_wire_order(&self) -> bool {
        self.longer.has_wire_order() && self.cut.kept.starts_with(&self.cut.free)
    }
}

impl<F: Field> LinearCode for WithEncoderKept<'_, F> {
    fn check_matrix(&self) -> Result<DenseMatrix<F>, Error> {
        self.codewords.check_matrix()
    }

    fn syndrome(&self, word: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        self.codewords.syndrome(word)
    }

    fn dual<'b>(&self) -> Result<BoxedLinearCode<'b, F>, Error>
    where
        F: 'b,
    {
        self.codewords.dual()
    }

    fn copy_as_part<'b>(&self) -> Option<BoxedLinearCode<'b, F>>
    where
        F: 'b,
    {
        let (codewords, longer) = (self.codewords.copy_as_part()?, self.longer.duplicate()?);
        Some(WithEncoderKept::boxed(codewords, longer, self.cut.clone()))
    }
}
