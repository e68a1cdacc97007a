//! The `Code` trait, and what it names: `LinearCode`, and the linear, cyclic and GRS structures.

pub(crate) mod batch;
pub(crate) mod codewords;
pub(crate) mod cyclic;
pub(crate) mod delegation;
pub(crate) mod grs;
pub(crate) mod linear;
pub(crate) mod linear_code;
pub(crate) mod pointers;
pub mod structure;
pub(crate) mod systematic;

use alloc::vec::Vec;
use core::fmt::Debug;

use evariste_algebra::{Element, Field, FiniteField, Handle, Notation};

use self::cyclic::Cyclic;
use self::grs::Grs;
use self::linear_code::LinearCode;
use self::structure::{Request, pipeline};
use crate::correction::{Correction, Workspace, in_fresh_workspace};
use crate::corrections::Corrections;
use crate::decode::algebraic::{Algebraic, Solver};
use crate::error::Error;
use crate::guarantee::Guarantee;
use crate::trace::data::Trace;
use crate::trace::event::Event;
use crate::trace::tracer::{Reporter, record};
use crate::word::{check_length, check_positions, check_symbols};

/// The symbol type of a code, for signatures: `&[Symbol<C>]` is a word of `C`.
pub type Symbol<C> = <<C as Code>::Field as Field>::Symbol;

/// A block code: its parameters, its encoder, and its best decoder.
///
/// The trait is dyn-compatible, and references, boxes and `Arc`s of codes are codes. Every
/// method gives an error for a wrong length or a symbol outside the field, and changes nothing.
///
/// ```
/// use evariste_algebra::Gf2;
/// use evariste_codes::{Code, Hamming, Symbol};
///
/// /// Whether any code gives a message back after its last symbol is lost.
/// fn survives_a_loss<C: Code>(code: &C, message: &[Symbol<C>]) -> Result<bool, evariste_codes::Error> {
///     let mut word = code.encode(message)?;
///     word[code.length() - 1] = word[0];
///     code.correct_erasures(&mut word, &[code.length() - 1])?;
///     Ok(code.message(&word)? == message)
/// }
///
/// assert!(survives_a_loss(&Hamming::new(Gf2, 3)?, &[1, 0, 1, 1])?);
/// # Ok::<(), evariste_codes::Error>(())
/// ```
#[doc(alias = "BlockCode")]
pub trait Code: Debug + Send + Sync {
    /// The alphabet.
    type Field: Field;

    /// The alphabet.
    fn field(&self) -> &Self::Field;

    /// The number n of symbols in a codeword.
    fn length(&self) -> usize;

    /// The number k of symbols in a message.
    fn dimension(&self) -> usize;

    /// A lower bound on the minimum distance that follows from the construction, if one does.
    #[doc(alias("minimum_distance", "distance"))]
    fn designed_distance(&self) -> Option<usize>;

    /// Writes the codeword of a message. The built-in codes don't allocate here, except for
    /// those too large for a prepared matrix. An implementation begins with
    /// [`check_message`](Self::check_message).
    ///
    /// # Errors
    ///
    /// If a length is wrong, or a symbol is not in the field.
    fn encode_into(
        &self,
        message: &[Symbol<Self>],
        codeword: &mut [Symbol<Self>],
    ) -> Result<(), Error>;

    /// The message of a codeword.
    ///
    /// # Errors
    ///
    /// [`Error::NotACodeword`] if it is not one, or as [`encode_into`](Self::encode_into).
    fn message(&self, codeword: &[Symbol<Self>]) -> Result<Vec<Symbol<Self>>, Error>;

    /// Corrects a word in place, given the positions of its erased symbols, which may hold any
    /// element. The report is borrowed from the workspace.
    ///
    /// With a workspace from [`workspace`](Self::workspace), RS, GRS, BCH and alternant codes
    /// with up to 512 syndromes don't allocate here.
    ///
    /// # Errors
    ///
    /// [`Error::Uncorrectable`] if the decoder finds no codeword. Another error if the length
    /// is wrong, a symbol is not in the field, or an erasure is repeated or out of range. The
    /// word is untouched in each case.
    fn correct_with<'w>(
        &self,
        word: &mut [Symbol<Self>],
        erasures: &[usize],
        workspace: &'w mut Workspace<Symbol<Self>>,
    ) -> Result<&'w Correction<Symbol<Self>>, Error>;

    /// The code as a linear one: `Some(self)` if the type implements [`LinearCode`], and `None`
    /// if not. The laws and the decoders of linear codes find it this way.
    fn as_linear(&self) -> Option<&dyn LinearCode<Field = Self::Field>>;

    /// The codeword of a message.
    ///
    /// # Errors
    ///
    /// As [`encode_into`](Self::encode_into).
    fn encode(&self, message: &[Symbol<Self>]) -> Result<Vec<Symbol<Self>>, Error> {
        // Filling is quicker than asking the allocator for zeros, which skips its per-thread cache.
        let mut codeword = Vec::with_capacity(self.length());
        codeword.resize(self.length(), self.field().one());
        self.encode_into(message, &mut codeword)?;
        Ok(codeword)
    }

    /// Corrects a word in place, and reports what changed.
    ///
    /// # Errors
    ///
    /// As [`correct_with`](Self::correct_with).
    #[inline]
    fn correct(&self, word: &mut [Symbol<Self>]) -> Result<Correction<Symbol<Self>>, Error> {
        self.correct_erasures(word, &[])
    }

    /// Corrects a word with errors and with erasures at the given positions.
    ///
    /// # Errors
    ///
    /// As [`correct_with`](Self::correct_with).
    #[inline]
    fn correct_erasures(
        &self,
        word: &mut [Symbol<Self>],
        erasures: &[usize],
    ) -> Result<Correction<Symbol<Self>>, Error> {
        in_fresh_workspace(|workspace| self.correct_with(word, erasures, workspace))
    }

    /// The message of the codeword that a copy of the word is corrected to.
    ///
    /// # Errors
    ///
    /// As [`correct_with`](Self::correct_with).
    fn decode(&self, word: &[Symbol<Self>]) -> Result<Vec<Symbol<Self>>, Error> {
        let mut codeword = word.to_vec();
        self.correct(&mut codeword)?;
        self.message(&codeword)
    }

    /// Writes the codeword of each message. The messages follow each other in one slice, and so do
    /// the codewords.
    ///
    /// Systematic RS and GRS codes over GF(2^m), up to m = 16 and 128 check symbols, take a word in
    /// each lane of the processor's vectors.
    ///
    /// # Errors
    ///
    /// If the lengths are not those of one number of words, or a symbol is not in the field.
    fn encode_batch(
        &self,
        messages: &[Symbol<Self>],
        codewords: &mut [Symbol<Self>],
    ) -> Result<(), Error> {
        batch::encode(self, None, messages, codewords)
    }

    /// Corrects each of the words that follow each other in the slice, with the answers of
    /// [`correct`](Self::correct). A word that fails is marked in the result, and is no error.
    ///
    /// RS, GRS, BCH and alternant codes whose locators lie in GF(2^m), up to m = 16 and 128
    /// syndromes, take a word in each lane of the processor's vectors.
    ///
    /// # Errors
    ///
    /// If the length is no multiple of n, a symbol is not in the field, or the decoder refuses a
    /// word for another reason than its errors. All the words are then untouched.
    fn correct_batch(
        &self,
        words: &mut [Symbol<Self>],
    ) -> Result<Corrections<Symbol<Self>>, Error> {
        batch::correct(
            self,
            true,
            &|word, erasures, workspace| self.correct_with(word, erasures, workspace),
            words,
            None,
        )
    }

    /// As [`correct_batch`](Self::correct_batch), with the positions of the erasures of each word.
    ///
    /// In RS, GRS, BCH and alternant codes, words that follow each other and have the same erasures
    /// share the work on them, as the words across a lost disk or sector do.
    ///
    /// # Errors
    ///
    /// As `correct_batch`, or if there isn't one list for each word, or an erasure is repeated or
    /// out of range.
    fn correct_batch_erasures(
        &self,
        words: &mut [Symbol<Self>],
        erasures: &[&[usize]],
    ) -> Result<Corrections<Symbol<Self>>, Error> {
        batch::correct(
            self,
            true,
            &|word, erasures, workspace| self.correct_with(word, erasures, workspace),
            words,
            Some(erasures),
        )
    }

    /// As [`encode`](Self::encode), on elements.
    ///
    /// # Errors
    ///
    /// If one belongs to another field, or as that.
    fn encode_elements(
        &self,
        message: &[Element<impl Handle<Self::Field>>],
    ) -> Result<Vec<Element<Self::Field>>, Error>
    where
        Self: Sized,
    {
        let codeword = self.encode(&Element::to_symbols(self.field(), message)?)?;
        Ok(Element::from_symbols(self.field().clone(), &codeword)?)
    }

    /// As [`decode`](Self::decode), on elements.
    ///
    /// # Errors
    ///
    /// If one belongs to another field, or as that.
    fn decode_elements(
        &self,
        word: &[Element<impl Handle<Self::Field>>],
    ) -> Result<Vec<Element<Self::Field>>, Error>
    where
        Self: Sized,
    {
        let message = self.decode(&Element::to_symbols(self.field(), word)?)?;
        Ok(Element::from_symbols(self.field().clone(), &message)?)
    }

    /// The share of a codeword that is message: k/n.
    fn rate(&self) -> f64 {
        self.dimension() as f64 / self.length() as f64
    }

    /// A workspace that is large enough for any word.
    fn workspace(&self) -> Workspace<Symbol<Self>> {
        let mut workspace = Workspace::new();
        pipeline(self).inspect(|pipeline| pipeline.reserve(&mut workspace));
        workspace.correction.errors.reserve(2);
        workspace
    }

    /// Checks a message and the buffer for its codeword, as every encoder must before it starts.
    ///
    /// # Errors
    ///
    /// If a length is wrong, or a symbol of the message is not in the field.
    #[inline]
    fn check_message(
        &self,
        message: &[Symbol<Self>],
        codeword: &[Symbol<Self>],
    ) -> Result<(), Error> {
        check_symbols(self.field(), "message", message, self.dimension())?;
        check_length("buffer for the codeword", codeword.len(), self.length())
    }

    /// Checks a received word and its erasures, as every decoder must before it starts.
    ///
    /// # Errors
    ///
    /// If the length is wrong, a symbol is not in the field, or an erasure is repeated or out of
    /// range.
    #[inline]
    fn check_word(&self, word: &[Symbol<Self>], erasures: &[usize]) -> Result<(), Error> {
        check_symbols(self.field(), "word", word, self.length())?;
        check_positions("the erasure at", erasures, word.len())
    }

    /// Whether the word is a codeword.
    ///
    /// # Errors
    ///
    /// If the length is wrong, or a symbol is not in the field.
    fn contains(&self, word: &[Symbol<Self>]) -> Result<bool, Error> {
        match self.message(word) {
            Err(Error::NotACodeword) => Ok(false),
            other => other.map(|_| true),
        }
    }

    /// What [`correct`](Self::correct) promises. By default it is the decoding contract for the
    /// designed distance.
    fn guarantee(&self) -> Guarantee {
        self.designed_distance()
            .map_or(Guarantee::None, |distance| Guarantee::BoundedDistance { distance })
    }

    /// Decodes a copy of the word, and returns the steps. A failed decode has a trace too.
    ///
    /// # Errors
    ///
    /// As [`check_word`](Self::check_word), or if logarithms for the notation are out of reach.
    fn trace(
        &self,
        word: &[Symbol<Self>],
        erasures: &[usize],
        notation: Notation,
    ) -> Result<Trace, Error>
    where
        Self::Field: FiniteField,
    {
        self.check_word(word, erasures)?;
        record(self.field(), word, erasures, notation, &|word, reporter| match pipeline(self) {
            Some(pipeline) => correct_reporting(self.field(), pipeline, word, erasures, reporter),
            None => {
                report_syndrome(self.as_linear(), word, reporter)?;
                reporter.report(Event::Errors(self.correct_erasures(word, erasures)?.errors()));
                Ok(())
            }
        })
    }

    /// The same codewords as a GRS code, whose encoder may differ from this code's.
    fn as_grs(&self) -> Option<&Grs<Self::Field>> {
        None
    }

    /// The same code as a cyclic one, whole or shortened.
    fn as_cyclic(&self) -> Option<&Cyclic<Self::Field>> {
        None
    }

    /// Offers the [structures](structure) that the code knows of. By default there are none.
    fn offer_structures<'a>(&'a self, _request: &mut Request<'a, Self::Field>) {}
}

pub(crate) fn correct_reporting<F: Field>(
    field: &F,
    pipeline: &dyn Algebraic<F::Symbol>,
    word: &mut [F::Symbol],
    erasures: &[usize],
    reporter: Reporter<'_, F::Symbol>,
) -> Result<(), Error> {
    let mut workspace = Workspace::new();
    pipeline.find_errors(Solver::BerlekampMassey, word, erasures, &mut workspace, reporter)?;
    workspace.subtract_found(field, word);
    Ok(())
}

/// Reports H·r, if the code is linear and a trace is being recorded.
pub(crate) fn report_syndrome<F: Field>(
    code: Option<&dyn LinearCode<Field = F>>,
    word: &[F::Symbol],
    reporter: Reporter<'_, F::Symbol>,
) -> Result<(), Error> {
    if let Some(code) = code.filter(|_| reporter.is_on()) {
        reporter.report(Event::Syndrome(&code.syndrome(word)?));
    }
    Ok(())
}

/// The message that `read` takes from a word, provided that it encodes to that word.
pub(crate) fn checked_message<C: Code + ?Sized>(
    code: &C,
    word: &[Symbol<C>],
    read: impl FnOnce(&[Symbol<C>]) -> Result<Vec<Symbol<C>>, Error>,
) -> Result<Vec<Symbol<C>>, Error> {
    code.check_word(word, &[])?;
    let message = read(word)?;
    if code.encode(&message)? == word { Ok(message) } else { Err(Error::NotACodeword) }
}
