//! A soft decoder, seen through bits.

use std::cell::RefCell;

use evariste_algebra::{FiniteField, Natural};
use evariste_codes::{Error, SoftDecoder, Workspace};

use crate::runner::{Stop, ensure, skip};

/// A decoder and its code on bits, so that the laws are compiled once for all fields.
pub(super) trait Subject {
    /// The bits of a word, and of a message.
    fn shape(&self) -> [usize; 2];
    fn encode(&self, message: &[bool]) -> Result<Vec<bool>, Stop>;
    fn contains(&self, word: &[bool]) -> Result<bool, Stop>;
    /// The outcome, and what became of a buffer of `spare` more symbols than a word, all of them 1.
    fn call(&self, ratios: &[f64], spare: usize) -> (Result<(), Error>, Result<Vec<bool>, Stop>);
    /// Whether the buffer is still that.
    fn is_untouched(&self, buffer: &[bool]) -> bool;
}

pub(super) struct OnBits<'a, F: FiniteField> {
    decoder: &'a dyn SoftDecoder<Field = F>,
    /// One serves all words, so that what a word leaves in it is found out.
    workspace: RefCell<Workspace<F::Symbol>>,
}

impl<'a, F: FiniteField> OnBits<'a, F> {
    pub(super) fn new(decoder: &'a dyn SoftDecoder<Field = F>) -> Result<Self, Stop> {
        if decoder.code().field().characteristic() != 2 {
            return Err(skip("soft decisions need a binary field"));
        }
        Ok(Self { decoder, workspace: Workspace::new().into() })
    }

    fn width(&self) -> usize {
        self.decoder.code().field().degree() as usize
    }

    fn symbols(&self, bits: &[bool]) -> Result<Vec<F::Symbol>, Stop> {
        let symbol = |bits: &[bool]| {
            let integer =
                bits.iter().fold(Natural::ZERO, |integer, &bit| integer * 2u8 + u8::from(bit));
            let symbol = self.decoder.code().field().symbol(&integer);
            symbol.ok_or_else(|| Stop::Broken(format!("the field has no element {integer}")))
        };
        bits.chunks(self.width()).map(symbol).collect()
    }

    fn bits(&self, word: &[F::Symbol]) -> Result<Vec<bool>, Stop> {
        let field = self.decoder.code().field();
        ensure!(field.check(word).is_ok(), "{word:?} has a symbol outside the field");
        let bits =
            |integer: Natural| (0..self.width() as u64).rev().map(move |index| integer.bit(index));
        Ok(word.iter().flat_map(|&symbol| bits(field.integer(symbol))).collect())
    }
}

impl<F: FiniteField> Subject for OnBits<'_, F> {
    fn shape(&self) -> [usize; 2] {
        let code = self.decoder.code();
        [code.length(), code.dimension()].map(|symbols| symbols * self.width())
    }

    fn encode(&self, message: &[bool]) -> Result<Vec<bool>, Stop> {
        self.bits(&self.decoder.code().encode(&self.symbols(message)?)?)
    }

    fn contains(&self, word: &[bool]) -> Result<bool, Stop> {
        Ok(self.decoder.code().contains(&self.symbols(word)?)?)
    }

    fn call(&self, ratios: &[f64], spare: usize) -> (Result<(), Error>, Result<Vec<bool>, Stop>) {
        let code = self.decoder.code();
        let mut buffer = vec![code.field().one(); code.length() + spare];
        let outcome =
            self.decoder.codeword_into(ratios, &mut buffer, &mut self.workspace.borrow_mut());
        (outcome, self.bits(&buffer))
    }

    fn is_untouched(&self, buffer: &[bool]) -> bool {
        buffer.iter().zip(1..).all(|(&bit, place)| bit == (place % self.width() == 0))
    }
}

/// The answer, or `None` for a failure.
pub(super) fn decode(subject: &dyn Subject, ratios: &[f64]) -> Result<Option<Vec<bool>>, Stop> {
    match subject.call(ratios, 0) {
        (Ok(()), buffer) => buffer.map(Some),
        (Err(Error::Uncorrectable(_)), buffer) => {
            ensure!(
                subject.is_untouched(&buffer?),
                "it fails on {ratios:?}, and changes the buffer"
            );
            Ok(None)
        }
        (Err(other), _) => Err(other.into()),
    }
}
