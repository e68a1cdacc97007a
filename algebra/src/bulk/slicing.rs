//! Remainders of binary polynomials by tables, for processors without a carry-less product.
//!
//! A word of the message, with the top word of the remainder so far, adds one tabulated remainder
//! for each of its eight bytes.
//!
//! See Kounavis and Berry, "A systematic approach to building high performance software-based CRC
//! generators" (2005).

use alloc::vec;
use alloc::vec::Vec;

use super::bits::xor_into;
use crate::budget::may_tabulate;

/// Past this many words in a remainder, the tables leave the cache.
const MOST_WORDS: usize = 16;

/// For each byte of a word and each value b of it, b·x^(8·byte + 64w) modulo g, in w words.
#[derive(Clone)]
pub(super) struct Slices(Vec<u64>);

/// Multiplies a remainder by x, and returns the bit that was reduced. `tail` is g without its
/// leading term.
pub(super) fn times_x(remainder: &mut [u64], tail: &[u64]) -> u64 {
    let overflow = remainder
        .iter_mut()
        .fold(0, |carry, word| core::mem::replace(word, *word << 1 | carry) >> 63);
    if overflow == 1 {
        xor_into(remainder, tail);
    }
    overflow
}

impl Slices {
    /// For g of degree 64w, unless the tables are too large.
    pub(super) fn new(tail: &[u64]) -> Option<Self> {
        let words = tail.len();
        if words > MOST_WORDS || !may_tabulate(8 * 256 * size_of_val(tail)) {
            return None;
        }
        let mut tables = vec![0; 8 * 256 * words];
        let mut power = tail.to_vec();
        for table in tables.chunks_mut(256 * words) {
            for bit in 0..8 {
                table.copy_within(..words << bit, words << bit);
                table[words << bit..2 * (words << bit)]
                    .chunks_mut(words)
                    .for_each(|entry| xor_into(entry, &power));
                times_x(&mut power, tail);
            }
        }
        Some(Self(tables))
    }

    /// Sets `state` to the remainder of the message times x^(64w), lowest word first.
    pub(super) fn divide(&self, message: &[u8], state: &mut [u64]) {
        macro_rules! for_each_size {
            ($($words:literal)*) => {
                match state.len() {
                    $($words => state.copy_from_slice(&self.remainder::<$words>(message)),)*
                    _ => unreachable!("there are tables up to {MOST_WORDS} words"),
                }
            };
        }
        for_each_size!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16);
    }

    fn remainder<const WORDS: usize>(&self, message: &[u8]) -> [u64; WORDS] {
        let tables = &self.0.as_chunks::<WORDS>().0.as_chunks::<256>().0[..8];
        let (head, whole) = message.as_rchunks::<8>();
        let first = head.iter().fold(0, |word, &byte| word << 8 | u64::from(byte));
        let words = [first].into_iter().chain(whole.iter().map(|&bytes| u64::from_be_bytes(bytes)));
        words.fold([0; WORDS], |state, word| {
            let mut next = [0; WORDS];
            next[1..].copy_from_slice(&state[..WORDS - 1]);
            for (table, byte) in tables.iter().zip((word ^ state[WORDS - 1]).to_le_bytes()) {
                next = crate::number::limbs::xor(&next, &table[usize::from(byte)]);
            }
            next
        })
    }
}
