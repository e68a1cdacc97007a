//! The vector space of a search: packed words, with products by scalars.

use alloc::vec;
use alloc::vec::Vec;

use super::packing::{Packing, Words};
use super::subject::Source;

/// A word has the limbs of its positions, and then those of its *tags*: its products with the
/// checks of a subcode whose words don't count. Tags are added with the word, and never weighed.
#[derive(Clone, Copy)]
pub(super) struct Space<'a> {
    pub(super) packing: Packing,
    pub(super) length: usize,
    /// The limbs of the positions.
    pub(super) body: usize,
    /// The limbs in all.
    pub(super) limbs: usize,
    pub(super) source: &'a dyn Source,
}

impl<'a> Space<'a> {
    pub(super) fn new(
        source: &'a dyn Source,
        packing: Packing,
        length: usize,
        tags: usize,
    ) -> Self {
        let body = packing.limbs(length);
        Self { packing, length, body, limbs: body + tags.div_ceil(packing.per_limb), source }
    }

    /// `None` if the field is too large to pack.
    pub(super) fn of(source: &'a dyn Source) -> Option<Self> {
        let outline = source.outline();
        let packing = Packing::new(outline.p, outline.degree, outline.parts)?;
        Some(Self::new(source, packing, outline.length, outline.tags))
    }

    /// The position that holds the first tag.
    pub(super) fn first_tag(&self) -> usize {
        self.body * self.packing.per_limb
    }

    pub(super) fn weight(&self, word: &[u64]) -> usize {
        self.packing.weight(&word[..self.body])
    }

    /// Whether a nonzero codeword lies outside the subcode.
    pub(super) fn counts(&self, word: &[u64]) -> bool {
        self.limbs == self.body || word[self.body..].iter().any(|&limb| limb != 0)
    }

    pub(super) fn mul(&self, a: u64, b: u64) -> u64 {
        if a <= 1 || b <= 1 { a * b } else { self.source.mul(a, b) }
    }

    pub(super) fn inverse(&self, a: u64) -> u64 {
        if a == 1 { 1 } else { self.source.inverse(a) }
    }

    pub(super) fn neg(&self, a: u64) -> u64 {
        let packing = self.packing;
        packing.get(&[packing.neg(packing.spread(a))], packing.spot(0, 0))
    }

    /// sum += factor·term. The product is linear over GF(p), so each bit of an entry adds an
    /// element of its own, and one integer product does that for all the entries of a limb.
    #[inline]
    pub(super) fn add_scaled(&self, sum: &mut [u64], factor: u64, term: &[u64]) {
        let packing = self.packing;
        if factor <= 1 {
            return packing.add_to(sum, &term[..factor as usize * term.len()]);
        }
        for digit in 0..packing.degree {
            let mut image = packing.spread(self.mul(factor, packing.p.pow(digit)));
            for bit in 0..=(packing.p - 1).ilog2() {
                let shift = digit * packing.digit_bits + bit;
                for (sum, &term) in sum.iter_mut().zip(term) {
                    *sum = packing.add(*sum, (term >> shift & packing.entry_ones) * image);
                }
                image = packing.add(image, image);
            }
        }
    }

    pub(super) fn scaled(&self, factor: u64, word: &[u64]) -> Vec<u64> {
        let mut product = vec![0; word.len()];
        self.add_scaled(&mut product, factor, word);
        product
    }

    /// The multiple of a word whose first nonzero entry is 1.
    pub(super) fn normalised(&self, word: &[u64]) -> Vec<u64> {
        let first = self.packing.nonzeros(word).next().map_or(1, |(.., number)| number);
        self.scaled(self.inverse(first), word)
    }

    /// Appends the nonzero combinations of one or two rows: first those whose leading coefficient
    /// is 1, and then their multiples by each of `2..=last_scalar`. Returns the number of the
    /// first.
    pub(super) fn combine(&self, rows: &[&[u64]], last_scalar: u64, words: &mut Words) -> usize {
        let start = words.len();
        words.grow().copy_from_slice(rows[0]);
        for factor in (0..self.packing.order()).take_while(|_| rows.len() == 2) {
            let word = words.grow();
            word.copy_from_slice(rows[1]);
            self.add_scaled(word, factor, rows[0]);
        }
        let leading = start..words.len();
        for factor in 2..=last_scalar {
            for index in leading.clone() {
                let multiple = self.scaled(factor, &words[index]);
                words.all.extend(multiple);
            }
        }
        leading.len()
    }

    /// The numbers of a word, with all first parts before the second ones.
    pub(super) fn unpack(&self, word: &[u64]) -> Vec<u128> {
        let mut numbers = vec![0; self.length * self.packing.parts];
        for (position, part, number) in self.packing.nonzeros(&word[..self.body]) {
            numbers[part * self.length + position] = number.into();
        }
        numbers
    }
}
