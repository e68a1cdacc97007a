//! Forney's generalized minimum distance decoding, of a word whose symbols come from inner codes.

use alloc::vec::Vec;

use crate::error::Error;

/// A decoder of a word and its erasures.
type Decode<'a, S> = &'a dyn Fn(&[S], &[usize]) -> Result<Option<Vec<S>>, Error>;

/// How far each symbol of an outer word is to be doubted.
pub(crate) struct Doubts {
    /// The 2e + s that the inner decoder corrected, or the inner distance if that is less or it
    /// failed.
    of_symbols: Vec<usize>,
    inner_distance: usize,
}

impl Doubts {
    pub(crate) fn new(inner_distance: usize) -> Self {
        Self { of_symbols: Vec::new(), inner_distance }
    }

    /// Takes the damage that the next inner decode corrected, if it succeeded.
    pub(crate) fn push(&mut self, damage: Option<usize>) {
        self.of_symbols
            .push(damage.map_or(self.inner_distance, |damage| damage.min(self.inner_distance)));
    }

    /// The outer codeword, if all the damage is below the product of the two distances.
    ///
    /// A symbol of doubt w took damage w if it is right, and 2·d − w if it is wrong. If those whose
    /// doubt reaches a threshold are erased, then on average over the thresholds 1 … d the outer
    /// word has 1/d of that damage. So one of them is within the outer decoder's reach.
    pub(crate) fn decode<S: Eq>(
        &self,
        word: &[S],
        outer_distance: usize,
        outer: Decode<'_, S>,
    ) -> Result<Option<Vec<S>>, Error> {
        let mut thresholds = [&self.of_symbols[..], &[self.inner_distance]].concat();
        thresholds.sort_unstable();
        thresholds.dedup();
        for threshold in thresholds.into_iter().rev().filter(|&threshold| threshold > 0) {
            let erasures: Vec<usize> =
                (0..word.len()).filter(|&i| self.of_symbols[i] >= threshold).collect();
            if erasures.len() >= outer_distance {
                break;
            }
            let Some(codeword) = outer(word, &erasures)? else { continue };
            let least_damage = |(i, &doubt): (usize, &usize)| {
                if word[i] == codeword[i] { doubt } else { 2 * self.inner_distance - doubt }
            };
            if self.of_symbols.iter().enumerate().map(least_damage).sum::<usize>()
                < self.inner_distance * outer_distance
            {
                return Ok(Some(codeword));
            }
        }
        Ok(None)
    }
}
