//! Masks of columns such that every word with few nonzero symbols is zero on one of them.
//!
//! Cut the columns into parts of the strengths s₁, s₂, …, which sum to t + 1. A word with at most t
//! nonzero symbols has fewer than s in some part of strength s. Give the columns of that part
//! nonzero vectors of GF(2)^s as labels. Fewer than s labels are orthogonal to some nonzero v, so
//! the word is zero on the columns whose label has an odd product with v. The part has that mask
//! for each v.
//!
//! See Pagh, "Locality-sensitive hashing without false negatives" (2016).

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::packing::Packing;

/// The limbs that a mask covers. More columns would add nothing to a filter.
pub(super) const MASKED_LIMBS: usize = 2;

pub(super) type Mask = [u64; MASKED_LIMBS];

/// The columns and the strength of each part, which is at most `strength`.
fn parts(
    columns: usize,
    most: usize,
    strength: usize,
) -> impl Iterator<Item = (Range<usize>, usize)> {
    let count = (most + 1).div_ceil(strength);
    (0..count).map(move |part| {
        let [before, after] = [part, part + 1].map(|parts| (most + 1) * parts / count);
        (columns * before / (most + 1)..columns * after / (most + 1), after - before)
    })
}

/// The number of masks, and about how many of them a random word is zero on.
pub(super) fn estimate(packing: Packing, columns: usize, most: usize, strength: usize) -> [f64; 2] {
    let count = (most + 1).div_ceil(strength);
    let (weaker, stronger_parts) = ((most + 1) / count, (most + 1) % count);
    let kinds = [(weaker, count - stronger_parts), (weaker + 1, stronger_parts)];
    kinds.into_iter().fold([0.0; 2], |[masks, passed], (strength, parts)| {
        let own = ((1 << strength) - 1) as f64;
        let size = (columns * strength) as f64 / (most + 1) as f64 * (own + 1.0) / (2.0 * own);
        let all = own * parts as f64;
        [masks + all, passed + all * libm::pow(packing.alphabet() as f64, 0.15 - size)]
    })
}

/// The masks for words with at most `most` nonzero symbols among the columns.
pub(super) fn masks(packing: Packing, columns: usize, most: usize, strength: usize) -> Vec<Mask> {
    let mut all = Vec::new();
    for (columns, strength) in parts(columns, most, strength) {
        let vectors = 1..1usize << strength;
        let takers =
            |label: usize| vectors.clone().filter(move |v| (v & label).count_ones() % 2 == 1);
        let mut masks = vec![Mask::default(); vectors.end];
        // The chance that a random word passes each mask. Each column takes the label that lowers
        // them most.
        let mut chances = vec![1.0f64; vectors.end];
        for column in columns {
            let gains = vectors
                .clone()
                .map(|label| (takers(label).map(|v| chances[v]).sum::<f64>(), label));
            let (_, label) = gains.max_by(|a, b| a.0.total_cmp(&b.0)).expect("there is a label");
            for v in takers(label) {
                packing.mark(&mut masks[v], column);
                chances[v] /= packing.alphabet() as f64;
            }
        }
        all.extend(&masks[1..]);
    }
    all
}
