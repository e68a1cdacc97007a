//! Many words at once: in the lanes of a vector where the code allows it, and otherwise in turn.

use alloc::vec::Vec;
use alloc::{format, vec};
use core::ops::Range;

use evariste_algebra::Field;

use super::structure::pipeline;
use super::{Code, Symbol};
use crate::correction::{Correction, Workspace};
use crate::corrections::Corrections;
use crate::decode::algebraic::Erased;
use crate::decode::algebraic::syndromes::Checks;
use crate::error::Error;
use crate::word::check_positions;

/// Words are corrected in runs of about this size, while they are still in the cache.
const RUN_BYTES: usize = 1 << 17;

/// Words with the same erasures share a matrix, which pays if this many are taken at once.
const SHARING_WORDS: usize = 1 << 10;

/// Fewer neighbours with the same erasures go through the lanes, like words that differ.
const SHORTEST_SHARED_RUN: usize = 256;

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

/// `systematic` has the code's checks and where its parity is, if that is all there is to its
/// encoder.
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

type CorrectOne<'a, S> = &'a dyn for<'w> Fn(
    &mut [S],
    &[usize],
    &'w mut Workspace<S>,
) -> Result<&'w Correction<S>, Error>;

/// Cuts the words into runs, each with its number of words. A long one whose words have the same
/// erasures stands apart. If there are lanes, the words between those form runs too.
fn runs<'a>(
    erasures: Option<&'a [&'a [usize]]>,
    [count, length]: [usize; 2],
    has_lanes: bool,
) -> Result<Vec<(usize, Erased<'a>)>, Error> {
    let Some(erasures) = erasures else { return Ok(vec![(count, Erased::Shared(&[]))]) };
    if erasures.len() != count {
        return Err(Error::Length(format!(
            "there are {count} words and {} lists of erasures; give one for each",
            erasures.len()
        )));
    }
    let (mut runs, mut end) = (Vec::new(), 0);
    for alike in erasures.chunk_by(|a, b| core::ptr::eq(*a, *b) || a == b) {
        check_positions("the erasure at", alike[0], length)?;
        end += alike.len();
        if !has_lanes || alike.len() >= SHORTEST_SHARED_RUN {
            runs.push((alike.len(), Erased::Shared(alike[0])));
            continue;
        }
        let earlier = runs.pop_if(|(_, erased)| matches!(erased, Erased::Each(_)));
        let words = alike.len() + earlier.map_or(0, |(words, _)| words);
        runs.push((words, Erased::Each(&erasures[end - words..end])));
    }
    Ok(runs)
}

/// With `is_own`, `correct_one` is the code's own decoder, so its pipeline may take words in its
/// place.
pub(crate) fn correct<C: Code + ?Sized>(
    code: &C,
    is_own: bool,
    correct_one: CorrectOne<'_, Symbol<C>>,
    words: &mut [Symbol<C>],
    erasures: Option<&[&[usize]]>,
) -> Result<Corrections<Symbol<C>>, Error> {
    let field = code.field();
    let length = code.length();
    let count = count_words("words", words.len(), length)?;
    let pipeline = pipeline(code).filter(|_| is_own && count > 1);
    let lanes = pipeline.map_or(1, |pipeline| pipeline.lanes());
    let runs = runs(erasures, [count, length], lanes > 1)?;
    field.check(words)?;
    let mut corrections = Corrections::with_capacity(count);
    let mut workspace = Workspace::new();
    let correct_run = |(count, erasures): (usize, Erased<'_>)| {
        let words = &mut words[corrections.len() * length..][..count * length];
        let mut together = 0;
        if let Some(pipeline) = pipeline.filter(|_| count > 1) {
            let fitting = RUN_BYTES / size_of_val(&words[..length]).max(1);
            let (taken, at_once) = match erasures {
                Erased::Shared([_, ..]) => (count, fitting.max(SHARING_WORDS)),
                _ => (in_lanes(count, lanes), fitting.max(1).next_multiple_of(lanes)),
            };
            together = taken;
            for (start, words) in
                (0..).step_by(at_once).zip(words[..together * length].chunks_mut(at_once * length))
            {
                let first = corrections.len();
                let erasures = erasures.within(start..start + words.len() / length);
                pipeline
                    .find_errors_in_batch(words, erasures, &mut |found| corrections.push(found))?;
                corrections.apply(field, first, words, length, false);
            }
        }
        for (index, word) in words.chunks_mut(length).enumerate().skip(together) {
            match correct_one(word, erasures.of(index), &mut workspace) {
                Ok(correction) => corrections.push(Ok(correction.errors())),
                Err(Error::Uncorrectable(failure)) => corrections.push(Err(failure)),
                Err(refusal) => return Err(refusal),
            }
        }
        Ok(())
    };
    match runs.into_iter().try_for_each(correct_run) {
        Ok(()) => Ok(corrections),
        Err(refusal) => {
            corrections.apply(field, 0, words, length, true);
            Err(refusal)
        }
    }
}
