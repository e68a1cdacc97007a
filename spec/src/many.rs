//! Many words of a code at once.

use std::sync::atomic::{AtomicBool, Ordering};

use evariste::algebra::interrupt::checkpoint;
use evariste::codes::decode::ratios::hard_decisions;
use evariste::codes::{Code, Decoder, SoftDecoder, Workspace};

use crate::error::{Error, Result, bad};
use crate::field::Width;
use crate::symbols::Symbols;

/// A batch has about this many symbols: enough to fill the lanes, and few enough to stay in the
/// cache and to end soon after an interrupt.
const BATCH_SYMBOLS: usize = 1 << 17;

/// Received words, one after another.
#[derive(Clone, Copy, Debug)]
pub enum Received<'a> {
    /// Their symbols, and whether each is erased. The latter may be empty.
    Hard(&'a Symbols<'a>, &'a [bool]),
    /// The ratios of their bits.
    Soft(&'a [f64]),
}

/// What became of them.
#[derive(Debug)]
pub struct Decoded {
    /// A word that failed is as it was received, or its hard decisions.
    pub codewords: Symbols<'static>,
    /// Whether each was decoded.
    pub ok: Vec<bool>,
}

/// How a long call is stopped, and tells how far it is.
#[derive(Clone, Copy)]
pub struct Control<'a> {
    /// Once it is set, the call ends with [`Error::Interrupted`].
    pub interrupt: &'a AtomicBool,
    /// Is told the share that is done.
    pub on_progress: &'a (dyn Fn(f64) + Sync),
}

impl std::fmt::Debug for Control<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Control").field("interrupt", self.interrupt).finish_non_exhaustive()
    }
}

impl Control<'_> {
    fn pass(self, done: usize, all: usize) -> Result<()> {
        checkpoint();
        (self.on_progress)(done as f64 / all as f64);
        if self.interrupt.load(Ordering::Relaxed) { Err(Error::Interrupted) } else { Ok(()) }
    }
}

fn check_count(what: &str, found: usize, count: usize, each: usize) -> Result<()> {
    if count.checked_mul(each) == Some(found) {
        return Ok(());
    }
    Err(bad(format!("there are {found} {what}, and {count} words have {each} each")))
}

fn is_decoded<T>(outcome: std::result::Result<T, evariste::Error>) -> Result<bool> {
    match outcome {
        Ok(_) => Ok(true),
        Err(evariste::Error::Uncorrectable(_)) => Ok(false),
        Err(other) => Err(other.into()),
    }
}

fn zeros<F: Width>(field: &F, count: usize, each: usize) -> Result<Vec<F::Symbol>> {
    let mut symbols = Vec::new();
    let size = count.saturating_mul(each);
    symbols
        .try_reserve_exact(size)
        .map_err(|_| bad(format!("{count} words don't fit in memory")))?;
    symbols.resize(size, field.zero());
    Ok(symbols)
}

pub(crate) fn encode<F: Width>(
    code: &dyn Code<Field = F>,
    messages: &Symbols<'_>,
    count: usize,
    control: Control<'_>,
) -> Result<Symbols<'static>> {
    let messages = messages.of(code.field())?;
    let [n, k] = [code.length(), code.dimension()];
    check_count("symbols", messages.len(), count, k)?;
    let mut codewords = zeros(code.field(), count, n)?;
    let batch = BATCH_SYMBOLS.div_ceil(n);
    for (first, codewords) in (0..).step_by(batch).zip(codewords.chunks_mut(batch * n)) {
        control.pass(first, count)?;
        code.encode_batch(&messages[first * k..][..codewords.len() / n * k], codewords)?;
    }
    Ok(code.field().carried(codewords))
}

/// Those of the words that are not `wanted` are zero.
pub(crate) fn messages<F: Width>(
    code: &dyn Code<Field = F>,
    codewords: &Symbols<'_>,
    wanted: &[bool],
    control: Control<'_>,
) -> Result<Symbols<'static>> {
    let codewords = codewords.of(code.field())?;
    let [n, k] = [code.length(), code.dimension()];
    check_count("symbols", codewords.len(), wanted.len(), n)?;
    let mut messages = zeros(code.field(), wanted.len(), k)?;
    for (index, codeword) in codewords.chunks(n).enumerate().filter(|&(index, _)| wanted[index]) {
        control.pass(index, wanted.len())?;
        messages[index * k..][..k].copy_from_slice(&code.message(codeword)?);
    }
    Ok(code.field().carried(messages))
}

pub(crate) fn correct<F: Width>(
    decoder: &dyn Decoder<Field = F>,
    received: Received<'_>,
    control: Control<'_>,
) -> Result<Decoded> {
    let code = decoder.code();
    let n = code.length();
    let (mut words, erased) = match received {
        Received::Hard(words, erased) => (words.of(code.field())?.into_owned(), erased),
        Received::Soft(ratios) => (hard_decisions(code.field(), ratios)?, &[][..]),
    };
    let count = words.len() / n;
    check_count("symbols", words.len(), count, n)?;
    check_count("erasure marks", erased.len(), if erased.is_empty() { 0 } else { count }, n)?;
    let batch = if decoder.words_in_lanes() > 1 { BATCH_SYMBOLS.div_ceil(n) } else { 1 };
    let mut ok = Vec::with_capacity(count);
    for words in words.chunks_mut(batch * n) {
        control.pass(ok.len(), count)?;
        let erased = erased.get(ok.len() * n..ok.len() * n + words.len()).unwrap_or_default();
        let corrections = if erased.is_empty() {
            decoder.correct_batch(words)?
        } else {
            let positions = |marks: &[bool]| (0..n).filter(|&position| marks[position]).collect();
            let erasures: Vec<Vec<usize>> = erased.chunks(n).map(positions).collect();
            let erasures: Vec<_> = erasures.iter().map(Vec::as_slice).collect();
            decoder.correct_batch_erasures(words, &erasures)?
        };
        ok.extend(corrections.iter().map(|outcome| outcome.is_ok()));
    }
    Ok(Decoded { codewords: code.field().carried(words), ok })
}

pub(crate) fn correct_softly<F: Width>(
    decoder: &dyn SoftDecoder<Field = F>,
    ratios: &[f64],
    control: Control<'_>,
) -> Result<Decoded> {
    let code = decoder.code();
    let bits = code.length() * code.field().degree() as usize;
    let count = ratios.len() / bits;
    check_count("ratios", ratios.len(), count, bits)?;
    let mut words = hard_decisions(code.field(), ratios)?;
    let mut ok = Vec::with_capacity(count);
    let mut workspace = Workspace::new();
    for (ratios, word) in ratios.chunks(bits).zip(words.chunks_mut(code.length())) {
        control.pass(ok.len(), count)?;
        ok.push(is_decoded(decoder.codeword_into(ratios, word, &mut workspace))?);
    }
    Ok(Decoded { codewords: code.field().carried(words), ok })
}
