//! One batch of trials: encode, transmit, decode, compare.

use evariste_algebra::{FiniteField, Natural};
use evariste_codes::{Decoder, Workspace};

use super::channel::Channel;
use super::estimate::Counts;
use super::noise::Noise;
use crate::error::Error;

/// The buffers that one thread reuses. If the decoder has lanes, words wait in them until the batch
/// is whole.
pub(super) struct Bench<S> {
    messages: Vec<S>,
    sent: Vec<S>,
    words: Vec<S>,
    length: usize,
    waiting: usize,
    /// Whether the words that wait are errors alone, to which their codewords must be added.
    are_errors: bool,
    /// The erasures of each word that waits.
    erasures: Vec<Vec<usize>>,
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
    pub(super) fn new<F: FiniteField<Symbol = S>>(
        decoder: &dyn Decoder<Field = F>,
        channel: &dyn Channel<F>,
        trials: usize,
    ) -> Self {
        let code = decoder.code();
        let zero = code.field().zero();
        let room = if decoder.words_in_lanes() > 1 { trials } else { 1 };
        let words = vec![zero; room * code.length()];
        Self {
            messages: vec![zero; room * code.dimension()],
            sent: words.clone(),
            words,
            length: code.length(),
            waiting: 0,
            are_errors: room > 1 && channel.is_additive(),
            erasures: vec![Vec::new(); room],
            workspace: code.workspace(),
        }
    }

    /// Sends a word, and counts it unless it waits. A seed fixes the order of the draws: a message,
    /// its noise, the next message. So the encoding can wait only if the channel needn't see it.
    pub(super) fn trial<F: FiniteField<Symbol = S>>(
        &mut self,
        decoder: &dyn Decoder<Field = F>,
        channel: &dyn Channel<F>,
        noise: &mut Noise,
    ) -> Result<Counts, Error> {
        let code = decoder.code();
        let (field, dimension) = (code.field(), code.dimension());
        let has_lanes = self.words.len() > self.length;
        let message = &mut self.messages[self.waiting * dimension..][..dimension];
        let sent = &mut self.sent[self.waiting * self.length..][..self.length];
        let word = &mut self.words[self.waiting * self.length..][..self.length];
        let erasures = &mut self.erasures[self.waiting];
        noise.fill(field, message);
        if self.are_errors {
            word.fill(field.zero());
        } else {
            code.encode_into(message, sent)?;
            word.copy_from_slice(sent);
        }
        erasures.clear();
        channel.transmit(field, word, erasures, noise);
        if has_lanes {
            self.waiting += 1;
            return Ok(Counts::default());
        }
        match decoder.correct_with(word, erasures, &mut self.workspace) {
            Ok(_) => Ok(compare(field, word, sent, erasures, false)),
            Err(evariste_codes::Error::Uncorrectable(_)) => {
                Ok(compare(field, word, sent, erasures, true))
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
        let code = decoder.code();
        let field = code.field();
        let sent = &mut self.sent[..self.waiting * self.length];
        let words = &mut self.words[..self.waiting * self.length];
        if self.are_errors {
            code.encode_batch(&self.messages[..self.waiting * code.dimension()], sent)?;
            field.add_scaled(words, field.one(), sent);
        }
        let erasures: Vec<_> = self.erasures[..self.waiting].iter().map(Vec::as_slice).collect();
        let corrections = match erasures.iter().all(|erasures| erasures.is_empty()) {
            true => decoder.correct_batch(words)?,
            false => decoder.correct_batch_erasures(words, &erasures)?,
        };
        let pairs = words.chunks(self.length).zip(sent.chunks(self.length));
        let trials = pairs.zip(erasures).zip(corrections.iter());
        Ok(trials.fold(Counts::default(), |counts, (((word, sent), erasures), outcome)| {
            counts.plus(compare(field, word, sent, erasures, outcome.is_err()))
        }))
    }
}
