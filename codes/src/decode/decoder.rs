//! The `Decoder` trait.

use alloc::format;
use alloc::vec::Vec;

use evariste_algebra::{Field, FiniteField, Notation};

use crate::code::grs::Grs;
use crate::code::grs::projective::ProjectiveGrs;
use crate::code::structure::Request;
use crate::code::{Code, batch};
use crate::correction::{Correction, Workspace, in_fresh_workspace};
use crate::corrections::Corrections;
use crate::error::Error;
use crate::guarantee::Guarantee;
use crate::trace::data::Trace;
use crate::trace::event::Event;
use crate::trace::tracer::record;

pub(super) type Of<D> = <<D as Decoder>::Field as Field>::Symbol;

/// A way to decode one code. Write your own, and hand it to `verify` and `simulate`.
///
/// ```
/// use evariste_algebra::Gf2;
/// use evariste_codes::{Code, Correction, Decoder, Error, Failure, Guarantee, Hamming, Workspace};
///
/// /// Tries each position in turn.
/// struct Flipper(Hamming<Gf2>);
///
/// impl Decoder for Flipper {
///     type Field = Gf2;
///
///     fn code(&self) -> &dyn Code<Field = Gf2> {
///         &self.0
///     }
///
///     fn guarantee(&self) -> Guarantee {
///         Guarantee::Burst(1)
///     }
///
///     fn correct_with<'w>(
///         &self,
///         word: &mut [u8],
///         erasures: &[usize],
///         workspace: &'w mut Workspace<u8>,
///     ) -> Result<&'w Correction<u8>, Error> {
///         self.0.check_word(word, erasures)?;
///         for flipped in 0..=word.len() {
///             let guess: Vec<u8> = (0..word.len()).map(|i| word[i] ^ u8::from(i == flipped)).collect();
///             if self.0.contains(&guess)? {
///                 return Ok(workspace.replace(&Gf2, word, &guess));
///             }
///         }
///         Err(Failure::NoCodewordInReach.into())
///     }
/// }
///
/// assert_eq!(Flipper(Hamming::new(Gf2, 3)?).correct(&mut [0, 0, 1, 0, 0, 0, 0])?.errors(), [(2, 1)]);
/// # Ok::<(), Error>(())
/// ```
#[diagnostic::on_unimplemented(note = "for a code's own decoder, pass `&decode::Best::new(&code)`")]
pub trait Decoder: Send + Sync {
    /// The code's alphabet.
    type Field: Field;

    /// The code that it decodes.
    fn code(&self) -> &dyn Code<Field = Self::Field>;

    /// What it promises to correct.
    fn guarantee(&self) -> Guarantee;

    /// Corrects a word in place, given the positions of its erased symbols. An implementation
    /// begins with [`Code::check_word`], and ends with [`Workspace::subtract`] or
    /// [`Workspace::replace`].
    ///
    /// # Errors
    ///
    /// As [`Code::correct_with`]. The word is then untouched.
    fn correct_with<'w>(
        &self,
        word: &mut [Of<Self>],
        erasures: &[usize],
        workspace: &'w mut Workspace<Of<Self>>,
    ) -> Result<&'w Correction<Of<Self>>, Error>;

    /// Corrects a word in place, and reports what changed.
    ///
    /// # Errors
    ///
    /// As [`correct_with`](Self::correct_with).
    fn correct(&self, word: &mut [Of<Self>]) -> Result<Correction<Of<Self>>, Error> {
        self.correct_erasures(word, &[])
    }

    /// Corrects a word with errors and with erasures at the given positions.
    ///
    /// # Errors
    ///
    /// As [`correct_with`](Self::correct_with).
    fn correct_erasures(
        &self,
        word: &mut [Of<Self>],
        erasures: &[usize],
    ) -> Result<Correction<Of<Self>>, Error> {
        in_fresh_workspace(|workspace| self.correct_with(word, erasures, workspace))
    }

    /// The message of the codeword that a copy of the word is corrected to.
    ///
    /// # Errors
    ///
    /// As [`correct_with`](Self::correct_with).
    fn decode(&self, word: &[Of<Self>]) -> Result<Vec<Of<Self>>, Error> {
        let mut codeword = word.to_vec();
        self.correct(&mut codeword)?;
        self.code().message(&codeword)
    }

    /// Corrects each of the words that follow each other in the slice, with the answers of
    /// [`correct`](Self::correct).
    ///
    /// # Errors
    ///
    /// As [`Code::correct_batch`].
    fn correct_batch(&self, words: &mut [Of<Self>]) -> Result<Corrections<Of<Self>>, Error> {
        batch::correct(
            self.code(),
            false,
            &|word, erasures, workspace| self.correct_with(word, erasures, workspace),
            words,
            None,
        )
    }

    /// As [`correct_batch`](Self::correct_batch), with the positions of the erasures of each word.
    ///
    /// # Errors
    ///
    /// As [`Code::correct_batch_erasures`].
    fn correct_batch_erasures(
        &self,
        words: &mut [Of<Self>],
        erasures: &[&[usize]],
    ) -> Result<Corrections<Of<Self>>, Error> {
        batch::correct(
            self.code(),
            false,
            &|word, erasures, workspace| self.correct_with(word, erasures, workspace),
            words,
            Some(erasures),
        )
    }

    /// How many words of a batch are decoded side by side.
    fn words_in_lanes(&self) -> usize {
        1
    }

    /// Decodes a copy of the word, and returns the steps. By default the only step is the result.
    ///
    /// # Errors
    ///
    /// As [`Code::trace`].
    fn trace(
        &self,
        word: &[Of<Self>],
        erasures: &[usize],
        notation: Notation,
    ) -> Result<Trace, Error>
    where
        Self::Field: FiniteField,
    {
        record(self.code().field(), word, erasures, notation, &|word, reporter| {
            reporter.report(Event::Errors(self.correct_erasures(word, erasures)?.errors()));
            Ok(())
        })
    }
}

pub(super) fn unsupported(decoder: &str, needs: &str) -> Error {
    Error::Unsupported(format!(
        "the {decoder} decoder needs {needs}, and this code is not one; use the code's own decoder"
    ))
}

pub(super) fn grs_of<C: Code>(code: &C, decoder: &str) -> Result<Grs<C::Field>, Error> {
    code.as_grs().cloned().ok_or_else(|| unsupported(decoder, "an RS or GRS code"))
}

/// The same, where a point may be at infinity.
pub(super) fn projective_grs_of<C: Code>(
    code: &C,
    decoder: &str,
) -> Result<ProjectiveGrs<C::Field>, Error> {
    Request::to(code)
        .projective_grs
        .cloned()
        .map_or_else(|| grs_of(code, decoder).map(Into::into), Ok)
}

/// The rest of a `Decoder` impl, for a type with a `code` field and a method
/// `run(word, erasures, workspace, reporter)` that corrects the word.
macro_rules! decode_with_tracer {
    () => {
        fn code(&self) -> &dyn Code<Field = C::Field> {
            &self.code
        }

        fn correct_with<'w>(
            &self,
            word: &mut [Symbol<C>],
            erasures: &[usize],
            workspace: &'w mut Workspace<Symbol<C>>,
        ) -> Result<&'w $crate::correction::Correction<Symbol<C>>, Error> {
            self.code.check_word(word, erasures)?;
            self.run(word, erasures, workspace, Reporter::NOBODY)?;
            Ok(&workspace.correction)
        }

        fn trace(
            &self,
            word: &[Symbol<C>],
            erasures: &[usize],
            notation: evariste_algebra::Notation,
        ) -> Result<$crate::trace::Trace, Error>
        where
            C::Field: evariste_algebra::FiniteField,
        {
            self.code.check_word(word, erasures)?;
            $crate::trace::tracer::record(
                self.code.field(),
                word,
                erasures,
                notation,
                &|word, reporter| self.run(word, erasures, &mut Workspace::new(), reporter),
            )
        }
    };
}
pub(super) use decode_with_tracer;
