//! Finds damage that nobody reported.
//!
//! Damage tends to stay in a few shards. A linear combination of columns is wrong in the shards in which any
//! of them is, so one decode names the suspects. Whole rows are then computed without those, and compared
//! with the shards that are left over. Where many columns still disagree, each half is searched on its own.
//!
//! With d suspects and s missing shards, a column that agrees is within the decoder's radius as long as
//! 2d + s is at most the number of parity shards. So the answer is always that of decoding each column alone.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::columns::{Layer, Recovery};
use super::patches::Patches;
use crate::error::Failure;
use crate::word::complement;

/// The computed rows of a piece take about this much, and are at least this long.
const PIECE_BYTES: usize = 1 << 20;
const SHORTEST_PIECE: usize = 256;

/// Columns of up to this many symbols in all, and at least two, are decoded faster than new suspects are tested.
const DECODED_SYMBOLS: usize = 1 << 10;

fn piece_length(rows: usize) -> usize {
    (PIECE_BYTES / rows.max(1)).next_multiple_of(SHORTEST_PIECE)
}

/// Whether these bytes of the `spare` shards are what the k `sources` give.
pub(super) fn agree(
    layer: &dyn Layer,
    shards: &[&[u8]],
    sources: &[usize],
    spare: &[usize],
    bytes: Range<usize>,
) -> bool {
    let recovery = layer.recovery(sources, spare);
    let longest = piece_length(spare.len());
    let mut rows = Vec::new();
    bytes.clone().step_by(longest).all(|start| {
        let piece = start..bytes.end.min(start + longest);
        let piece_of = |&shard: &usize| &shards[shard][piece.clone()];
        rows.resize(spare.len() * piece.len(), 0);
        recovery(
            &sources.iter().map(piece_of).collect::<Vec<_>>(),
            &mut rows.chunks_mut(piece.len()).collect::<Vec<_>>(),
        );
        rows.chunks(piece.len()).eq(spare.iter().map(piece_of))
    })
}

/// A way to compute all shards from k that are neither missing nor suspected.
struct Hypothesis {
    suspects: Vec<usize>,
    sources: Vec<usize>,
    targets: Vec<usize>,
    /// For each target, whether it can be compared.
    is_trusted: Vec<bool>,
    recovery: Recovery,
}

impl Hypothesis {
    fn new(
        layer: &dyn Layer,
        count: usize,
        data: usize,
        missing: &[usize],
        suspects: Vec<usize>,
    ) -> Self {
        let trusted = complement(&[missing, &suspects].concat(), count);
        let sources = trusted[..data].to_vec();
        let targets = complement(&sources, count);
        let is_trusted =
            targets.iter().map(|target| trusted.binary_search(target).is_ok()).collect();
        Self {
            recovery: layer.recovery(&sources, &targets),
            suspects,
            sources,
            targets,
            is_trusted,
        }
    }
}

pub(super) struct Search<'a> {
    layer: &'a dyn Layer,
    shards: &'a [&'a [u8]],
    data: usize,
    missing: &'a [usize],
    hypothesis: Hypothesis,
    /// A piece of each target, as the hypothesis has it.
    rows: Vec<u8>,
}

impl<'a> Search<'a> {
    pub(super) fn new(
        layer: &'a dyn Layer,
        shards: &'a [&'a [u8]],
        data: usize,
        missing: &'a [usize],
    ) -> Self {
        let hypothesis = Hypothesis::new(layer, shards.len(), data, missing, Vec::new());
        Self { layer, shards, data, missing, hypothesis, rows: Vec::new() }
    }

    /// Records what must change in these bytes of the shards.
    pub(super) fn run(mut self, bytes: Range<usize>, patches: &mut Patches) -> Result<(), Failure> {
        let longest = piece_length(self.hypothesis.targets.len());
        bytes
            .clone()
            .step_by(longest)
            .try_for_each(|start| self.mend(start..bytes.end.min(start + longest), patches))
    }

    fn mend(&mut self, piece: Range<usize>, patches: &mut Patches) -> Result<(), Failure> {
        let size = self.layer.symbol_bytes();
        let few = (DECODED_SYMBOLS / self.shards.len()).max(2);
        let mut disagreeing = self.test(piece.clone());
        if disagreeing.len() > few
            && let Some(suspects) = self.new_suspects(&disagreeing)
        {
            self.hypothesis =
                Hypothesis::new(self.layer, self.shards.len(), self.data, self.missing, suspects);
            disagreeing = self.test(piece.clone());
        }
        if disagreeing.len() > few {
            let middle = piece.start + piece.len() / size / 2 * size;
            self.mend(piece.start..middle, patches)?;
            return self.mend(middle..piece.end, patches);
        }
        let Hypothesis { targets, is_trusted, .. } = &self.hypothesis;
        for offset in disagreeing {
            let mut column = self.layer.mix_columns(self.shards, &[offset]);
            self.layer.correct_column(&mut column, self.missing)?;
            for (shard, symbol) in column.chunks(size).enumerate() {
                match targets.binary_search(&shard) {
                    Ok(row) if !is_trusted[row] => {
                        self.rows[row * piece.len() + offset - piece.start..][..size]
                            .copy_from_slice(symbol);
                    }
                    _ => patches.record(self.shards, shard, offset, symbol),
                }
            }
        }
        for (index, row) in
            self.rows.chunks(piece.len()).enumerate().filter(|&(index, _)| !is_trusted[index])
        {
            patches.record(self.shards, targets[index], piece.start, row);
        }
        Ok(())
    }

    /// Computes the rows, and returns the offsets at which a trusted one disagrees with its shard.
    fn test(&mut self, piece: Range<usize>) -> Vec<usize> {
        let Hypothesis { sources, targets, is_trusted, recovery, .. } = &self.hypothesis;
        let sources: Vec<_> =
            sources.iter().map(|&shard| &self.shards[shard][piece.clone()]).collect();
        self.rows.resize(targets.len() * piece.len(), 0);
        recovery(&sources, &mut self.rows.chunks_mut(piece.len()).collect::<Vec<_>>());
        let mut differences = vec![0; piece.len()];
        for (index, row) in
            self.rows.chunks(piece.len()).enumerate().filter(|&(index, _)| is_trusted[index])
        {
            let received = &self.shards[targets[index]][piece.clone()];
            differences.iter_mut().zip(row).zip(received).for_each(|((all, a), b)| *all |= a ^ b);
        }
        if differences.iter().fold(0, |all, difference| all | difference) == 0 {
            return Vec::new();
        }
        let size = self.layer.symbol_bytes();
        let columns = piece.step_by(size).zip(differences.chunks(size));
        columns
            .filter(|(_, bytes)| bytes.iter().any(|&byte| byte != 0))
            .map(|(offset, _)| offset)
            .collect()
    }

    /// The shards that are wrong at a sample of these offsets, unless they are too many; with the earlier
    /// suspects if there is room for all.
    fn new_suspects(&self, offsets: &[usize]) -> Option<Vec<usize>> {
        let size = self.layer.symbol_bytes();
        let room = (self.shards.len() - self.data - self.missing.len()) / 2;
        let sample: Vec<usize> =
            offsets.iter().copied().step_by(offsets.len().div_ceil(4 * room.max(1))).collect();
        let mixed = self.layer.mix_columns(self.shards, &sample);
        let mut corrected = mixed.clone();
        self.layer.correct_column(&mut corrected, self.missing).ok()?;
        let mut wrong = complement(self.missing, self.shards.len());
        wrong.retain(|&shard| mixed[shard * size..][..size] != corrected[shard * size..][..size]);
        let mut all = [&self.hypothesis.suspects[..], &wrong].concat();
        all.sort_unstable();
        all.dedup();
        Some(if all.len() <= room { all } else { wrong })
    }
}
