//! One batch of trials: encode, transmit, decode, compare.

use evariste_algebra::{Field, FiniteField, Natural};
use evariste_codes::{Decoder, Workspace};

use super::channel::Channel;
use super::estimate::Counts;
use super::noise::Noise;
use crate::error::Error;

/// The buffers that one thread reuses. Words wait in them until there is one for each of the decoder's lanes.
pub(super) struct Bench<S> {
    message: Vec<S>,
    sent: Vec<S>,
    words: Vec<S>,
    length: usize,
    waiting: usize,
    erasures: Vec<usize>,
    workspace: Workspace<S>,
}

/// The bits of a symbol, if q is a power of 2.
pub(super) fn symbol_bits<F: FiniteField>(field: &F) -> Option<u32> {
    (field.characteristic() == 2).then(|| field.degree())
}

fn ones(integer: &Natural) -> u64 {
    match integer.to_u128() {
        Some(narrow) => narrow.count_ones().into(),
        None => (0..integer.bits()).filter(|&index| integer.bit(index)).count() as u64,
    }
}

pub(super) fn compare<F: FiniteField>(
    field: &F,
    word: &[F::Symbol],
    sent: &[F::Symbol],
    erasures: &[usize],
    has_failed: bool,
) -> Counts {
    if !has_failed && word == sent {
        return Counts { trials: 1, ..Counts::default() };
    }
    let wrong = || word.iter().zip(sent).filter(|(a, b)| a != b);
    let still_erased =
        erasures.iter().filter(|&&position| has_failed && word[position] == sent[position]).count();
    let wrong_bits = |_| wrong().map(|(&a, &b)| ones(&field.integer(field.sub(a, b)))).sum();
    Counts {
        trials: 1,
        failures: has_failed.into(),
        miscorrections: (!has_failed).into(),
        symbol_errors: (wrong().count() + still_erased) as u64,
        bit_errors: symbol_bits(field).map_or(0, wrong_bits),
        likelier_errors: 0,
    }
}

impl<S: Copy + Eq> Bench<S> {
    pub(super) fn new<F: Field<Symbol = S>>(
        decoder: &dyn Decoder<Field = F>,
        trials: usize,
    ) -> Self {
        let code = decoder.code();
        let zero = code.field().zero();
        let room = if decoder.words_in_lanes() > 1 { trials } else { 1 };
        let words = vec![zero; room * code.length()];
        Self {
            message: vec![zero; code.dimension()],
            sent: words.clone(),
            words,
            length: code.length(),
            waiting: 0,
            erasures: Vec::new(),
            workspace: code.workspace(),
        }
    }

    /// Sends a word, and counts it unless it waits. The noise of a seed is drawn word by word, and a channel
    /// sees the codeword, so only the decoding can wait.
    pub(super) fn trial<F: FiniteField<Symbol = S>>(
        &mut self,
        decoder: &dyn Decoder<Field = F>,
        channel: &dyn Channel<F>,
        noise: &mut Noise,
    ) -> Result<Counts, Error> {
        let code = decoder.code();
        let field = code.field();
        let has_lanes = self.words.len() > self.length;
        let sent = &mut self.sent[self.waiting * self.length..][..self.length];
        let word = &mut self.words[self.waiting * self.length..][..self.length];
        noise.fill(field, &mut self.message);
        code.encode_into(&self.message, sent)?;
        word.copy_from_slice(sent);
        self.erasures.clear();
        channel.transmit(field, word, &mut self.erasures, noise);
        if has_lanes && self.erasures.is_empty() {
            self.waiting += 1;
            return Ok(Counts::default());
        }
        match decoder.correct_with(word, &self.erasures, &mut self.workspace) {
            Ok(_) => Ok(compare(field, word, sent, &self.erasures, false)),
            Err(evariste_codes::Error::Uncorrectable(_)) => {
                Ok(compare(field, word, sent, &self.erasures, true))
            }
            Err(other) => Err(other.into()),
        }
    }

    /// Starts a batch.
    pub(super) fn clear(&mut self) {
        self.waiting = 0;
    }

    /// Counts the words that wait.
    pub(super) fn finish<F: FiniteField<Symbol = S>>(
        &mut self,
        decoder: &dyn Decoder<Field = F>,
    ) -> Result<Counts, Error> {
        if self.waiting == 0 {
            return Ok(Counts::default());
        }
        let words = &mut self.words[..self.waiting * self.length];
        let corrections = decoder.correct_batch(words)?;
        let trials =
            words.chunks(self.length).zip(self.sent.chunks(self.length)).zip(corrections.iter());
        Ok(trials.fold(Counts::default(), |counts, ((word, sent), outcome)| {
            counts.plus(compare(decoder.code().field(), word, sent, &[], outcome.is_err()))
        }))
    }
}
