//! Finds damage that nobody reported.
//!
//! Damage tends to stay in a few shards. So a few columns are decoded to name the suspects, and then whole
//! rows are computed without them and compared with the shards that are left over. With d suspects and s
//! missing shards, a column that agrees is within the decoder's radius as long as 2d + s is at most the
//! number of parity shards. So the answer is always that of decoding each column alone.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::columns::{Layer, Recovery};
use crate::error::Error;
use crate::word::complement;

/// The computed rows of a piece take about this much, and are at least this long.
const PIECE_BYTES: usize = 1 << 20;
const SHORTEST_PIECE: usize = 256;

/// This many columns name the suspects. Up to this many that disagree are just decoded.
const SAMPLED_COLUMNS: usize = 4;
/// A piece is computed again at most this often, before its remaining columns are decoded.
const MOST_ROUNDS: usize = 8;

/// Changes to the shards, which wait until every column has been decoded.
#[derive(Default)]
pub(super) struct Patches {
    places: Vec<(usize, Range<usize>)>,
    bytes: Vec<u8>,
}

impl Patches {
    fn record(&mut self, shards: &[&[u8]], shard: usize, start: usize, bytes: &[u8]) {
        let place = start..start + bytes.len();
        if shards[shard][place.clone()] != *bytes {
            self.places.push((shard, place));
            self.bytes.extend_from_slice(bytes);
        }
    }

    /// Returns the shards that changed, each as often as it did.
    pub(super) fn apply(self, shards: &mut [&mut [u8]]) -> Vec<usize> {
        let mut rest = &self.bytes[..];
        let patch = |(shard, place): (usize, Range<usize>)| {
            let (bytes, later) = rest.split_at(place.len());
            shards[shard][place].copy_from_slice(bytes);
            rest = later;
            shard
        };
        self.places.into_iter().map(patch).collect()
    }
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

pub(super) struct Search<'a> {
    pub(super) layer: &'a dyn Layer,
    pub(super) shards: &'a [&'a [u8]],
    pub(super) data: usize,
    pub(super) missing: &'a [usize],
}

impl Search<'_> {
    fn suspecting(&self, suspects: Vec<usize>) -> Hypothesis {
        let trusted = complement(&[self.missing, &suspects].concat(), self.shards.len());
        let sources = trusted[..self.data].to_vec();
        let targets = complement(&sources, self.shards.len());
        let is_trusted =
            targets.iter().map(|target| trusted.binary_search(target).is_ok()).collect();
        Hypothesis {
            recovery: self.layer.recovery(&sources, &targets),
            suspects,
            sources,
            targets,
            is_trusted,
        }
    }

    /// Computes a row for each target, and returns the columns in which a trusted one disagrees.
    fn test(&self, hypothesis: &Hypothesis, piece: Range<usize>, rows: &mut [u8]) -> Vec<usize> {
        let sources: Vec<_> =
            hypothesis.sources.iter().map(|&shard| &self.shards[shard][piece.clone()]).collect();
        (hypothesis.recovery)(&sources, &mut rows.chunks_mut(piece.len()).collect::<Vec<_>>());
        let mut differences = vec![0; piece.len()];
        for (index, row) in
            rows.chunks(piece.len()).enumerate().filter(|&(index, _)| hypothesis.is_trusted[index])
        {
            let received = &self.shards[hypothesis.targets[index]][piece.clone()];
            differences.iter_mut().zip(row).zip(received).for_each(|((all, a), b)| *all |= a ^ b);
        }
        if differences.iter().fold(0, |all, difference| all | difference) == 0 {
            return Vec::new();
        }
        let size = self.layer.symbol_bytes();
        let columns = piece.step_by(size).zip(differences.chunks(size));
        columns
            .filter(|(_, bytes)| bytes.iter().any(|&byte| byte != 0))
            .map(|(start, _)| start)
            .collect()
    }

    /// The corrected symbol of each shard.
    fn decode(&self, start: usize) -> Result<Vec<u8>, Error> {
        let size = self.layer.symbol_bytes();
        let mut column: Vec<u8> =
            self.shards.iter().flat_map(|shard| &shard[start..][..size]).copied().collect();
        self.layer.correct_column(&mut column, self.missing)?;
        Ok(column)
    }

    /// The shards that are wrong in a sample of these columns: with the earlier suspects if there is room for
    /// all, or else alone, or `None`.
    fn new_suspects(
        &self,
        earlier: &[usize],
        columns: &[usize],
    ) -> Result<Option<Vec<usize>>, Error> {
        let size = self.layer.symbol_bytes();
        let mut wrong = Vec::new();
        for &start in columns.iter().step_by(columns.len().div_ceil(SAMPLED_COLUMNS)) {
            let column = self.decode(start)?;
            let is_wrong = |&shard: &usize| {
                self.shards[shard][start..][..size] != column[shard * size..][..size]
            };
            wrong.extend(complement(self.missing, self.shards.len()).into_iter().filter(is_wrong));
        }
        let room = (self.shards.len() - self.data - self.missing.len()) / 2;
        let distinct = |mut shards: Vec<usize>| {
            shards.sort_unstable();
            shards.dedup();
            (shards.len() <= room).then_some(shards)
        };
        Ok(distinct([earlier, &wrong].concat()).or_else(|| distinct(wrong)))
    }

    /// Records what must change in these bytes of the shards.
    pub(super) fn run(&self, bytes: Range<usize>, patches: &mut Patches) -> Result<(), Error> {
        let size = self.layer.symbol_bytes();
        let parity = self.shards.len() - self.data;
        let longest = (PIECE_BYTES / parity.max(1)).next_multiple_of(SHORTEST_PIECE);
        let mut hypothesis = self.suspecting(Vec::new());
        let mut rows = Vec::new();
        for start in bytes.clone().step_by(longest) {
            let piece = start..bytes.end.min(start + longest);
            rows.resize(parity * piece.len(), 0);
            let mut disagreeing = self.test(&hypothesis, piece.clone(), &mut rows);
            for _ in 0..MOST_ROUNDS {
                if disagreeing.len() <= SAMPLED_COLUMNS {
                    break;
                }
                let Some(suspects) = self.new_suspects(&hypothesis.suspects, &disagreeing)? else {
                    break;
                };
                hypothesis = self.suspecting(suspects);
                disagreeing = self.test(&hypothesis, piece.clone(), &mut rows);
            }
            for place in disagreeing {
                for (shard, symbol) in self.decode(place)?.chunks(size).enumerate() {
                    match hypothesis.targets.binary_search(&shard) {
                        Ok(row) if !hypothesis.is_trusted[row] => {
                            rows[row * piece.len() + place - start..][..size]
                                .copy_from_slice(symbol);
                        }
                        _ => patches.record(self.shards, shard, place, symbol),
                    }
                }
            }
            for (index, row) in rows
                .chunks(piece.len())
                .enumerate()
                .filter(|&(index, _)| !hypothesis.is_trusted[index])
            {
                patches.record(self.shards, hypothesis.targets[index], start, row);
            }
        }
        Ok(())
    }
}
