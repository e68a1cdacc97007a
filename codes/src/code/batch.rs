//! Many words at once: in the lanes of a vector where the code allows it, and otherwise in turn.

use alloc::format;
use core::ops::Range;

use evariste_algebra::Field;

use super::{Code, Symbol};
use crate::correction::{Correction, Workspace};
use crate::corrections::Corrections;
use crate::decode::algebraic::syndromes::Checks;
use crate::error::Error;

/// Words are corrected in runs of about this size, while they are still in the cache.
const RUN_BYTES: usize = 1 << 17;

/// A word at a time beats lanes of which fewer than one in this many are in use.
const MOST_IDLE: usize = 3;

/// How many of the words go through lanes.
fn in_lanes(words: usize, lanes: usize) -> usize {
    match words % lanes {
        _ if lanes == 1 => 0,
        rest if MOST_IDLE * rest < lanes => words - rest,
        _ => words,
    }
}

pub(crate) fn count_words(what: &str, found: usize, length: usize) -> Result<usize, Error> {
    if found.is_multiple_of(length) && length > 0 {
        return Ok(found / length);
    }
    Err(Error::Length(format!(
        "the length {found} of the {what} is no multiple of this code's {length}"
    )))
}

/// The number of words, if there is a message for each.
pub(crate) fn count_messages(
    messages: usize,
    dimension: usize,
    codewords: usize,
    length: usize,
) -> Result<usize, Error> {
    let count = count_words("buffer for the codewords", codewords, length)?;
    if count.checked_mul(dimension) == Some(messages) {
        return Ok(count);
    }
    Err(Error::Length(format!(
        "the messages have length {messages} in all, and the buffer holds {count} codewords, whose messages have {dimension} each"
    )))
}

/// `systematic` has the code's checks and where its parity is, if that is all there is to its encoder.
pub(crate) fn encode<C: Code + ?Sized>(
    code: &C,
    systematic: Option<(&Checks<C::Field>, Range<usize>)>,
    messages: &[Symbol<C>],
    codewords: &mut [Symbol<C>],
) -> Result<(), Error> {
    let length = code.length();
    let dimension = code.dimension();
    let count = count_messages(messages.len(), dimension, codewords.len(), length)?;
    code.field().check(messages)?;
    let mut done = 0;
    if let Some((checks, parity)) = systematic.filter(|_| dimension > 0 && count > 1)
        && let Some(batch) = checks.batch()
    {
        done = in_lanes(count, batch.lanes());
        if done > 0 {
            batch.encode(parity, &messages[..done * dimension], &mut codewords[..done * length]);
        }
    }
    for (index, codeword) in codewords.chunks_mut(length).enumerate().skip(done) {
        code.encode_into(&messages[index * dimension..][..dimension], codeword)?;
    }
    Ok(())
}

type CorrectOne<'a, S> =
    &'a dyn for<'w> Fn(&mut [S], &'w mut Workspace<S>) -> Result<&'w Correction<S>, Error>;

/// With `is_own`, `correct_one` is the code's own decoder, so its pipeline may take words in its place.
pub(crate) fn correct<C: Code + ?Sized>(
    code: &C,
    is_own: bool,
    correct_one: CorrectOne<'_, Symbol<C>>,
    words: &mut [Symbol<C>],
) -> Result<Corrections<Symbol<C>>, Error> {
    let field = code.field();
    let length = code.length();
    let count = count_words("words", words.len(), length)?;
    field.check(words)?;
    let mut corrections = Corrections::with_capacity(count);
    if let Some(pipeline) = code.pipeline().filter(|_| is_own && count > 1) {
        let lanes = pipeline.0.lanes();
        let run = (RUN_BYTES / size_of_val(&words[..length]).max(1)).max(1).next_multiple_of(lanes);
        for words in words[..in_lanes(count, lanes) * length].chunks_mut(run * length) {
            let first = corrections.len();
            pipeline.0.find_errors_in_lanes(words, &mut |outcome| corrections.push(outcome));
            corrections.apply(field, first, words, length, false);
        }
    }
    let mut workspace = Workspace::new();
    for index in corrections.len()..count {
        match correct_one(&mut words[index * length..][..length], &mut workspace) {
            Ok(correction) => corrections.push(Ok(correction.errors())),
            Err(Error::Uncorrectable(failure)) => corrections.push(Err(failure)),
            Err(refusal) => {
                corrections.apply(field, 0, words, length, true);
                return Err(refusal);
            }
        }
    }
    Ok(corrections)
}
