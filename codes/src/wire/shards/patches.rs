//! Changes to the shards, which wait until every column has been decoded.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// A page is copied when it first changes, so the copies never take much more than the shards.
const PAGE: usize = 1 << 10;

/// By shard and page.
#[derive(Default)]
pub(super) struct Patches(BTreeMap<(usize, usize), Vec<u8>>);

impl Patches {
    pub(super) fn record(
        &mut self,
        shards: &[&[u8]],
        shard: usize,
        mut start: usize,
        mut bytes: &[u8],
    ) {
        let received = shards[shard];
        while !bytes.is_empty() {
            let offset = start % PAGE;
            let (part, later) = bytes.split_at(bytes.len().min(PAGE - offset));
            if received[start..][..part.len()] != *part {
                let page = start - offset..received.len().min(start - offset + PAGE);
                let copy =
                    self.0.entry((shard, start / PAGE)).or_insert_with(|| received[page].to_vec());
                copy[offset..][..part.len()].copy_from_slice(part);
            }
            start += part.len();
            bytes = later;
        }
    }

    /// Returns the shards that changed, once for each page.
    pub(super) fn apply(self, shards: &mut [&mut [u8]]) -> Vec<usize> {
        let patch = |((shard, page), copy): ((usize, usize), Vec<u8>)| {
            shards[shard][page * PAGE..][..copy.len()].copy_from_slice(&copy);
            shard
        };
        self.0.into_iter().map(patch).collect()
    }
}
