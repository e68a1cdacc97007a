//! Remainders of long binary polynomials, for codes on packed bytes.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use super::bits::xor_shifted;
use super::slicing::{Slices, times_x};
use crate::arch::carryless::{Carryless, CarrylessWork, is_software, with_carryless};
use crate::budget::may_tabulate;

/// Message words folded in one pass.
const BLOCK: usize = 128;
/// The most words in a remainder, which lives on the stack.
const MOST_WORDS: usize = 64;

/// Computes x^r·m(x) mod g(x) for a fixed g of degree r over GF(2), as a CRC does.
///
/// g is held times a power of x that makes its degree 64·w, so remainders are whole words with
/// the padding at the low end. Each message word is multiplied by a tabulated remainder, so the
/// products are independent of each other.
#[derive(Clone)]
pub struct BitDivisor {
    /// For each word of a remainder: that word of x^(64(w + i)) mod g, for i from `BLOCK` − 1 down.
    columns: Vec<[u64; BLOCK]>,
    /// g without its leading term.
    tail: Vec<u64>,
    /// ⌊x^(64w + 64)/g⌋ without its leading term.
    reciprocal: u64,
    /// They take the place of all that where products are in software.
    slices: Option<Slices>,
}

impl BitDivisor {
    /// Prepares the monic g with these coefficients, unless its degree is 0 or above 4096, or its
    /// table may not be built.
    pub fn new(coefficients: &[bool]) -> Option<Self> {
        let degree = coefficients
            .len()
            .checked_sub(1)
            .filter(|degree| (1..=64 * MOST_WORDS).contains(degree))?;
        let words = degree.div_ceil(64);
        if !may_tabulate(words * size_of::<[u64; BLOCK]>()) {
            return None;
        }
        let mut tail = vec![0; words];
        for (exponent, &coefficient) in coefficients[..degree].iter().enumerate() {
            xor_shifted(&mut tail, &[coefficient.into()], exponent + 64 * words - degree);
        }
        let mut power = tail.clone();
        let mut columns = vec![[0; BLOCK]; words];
        let mut reciprocal = 0;
        for index in 0..BLOCK {
            columns
                .iter_mut()
                .zip(&power)
                .for_each(|(column, &word)| column[BLOCK - 1 - index] = word);
            for _ in 0..64 {
                let overflow = times_x(&mut power, &tail);
                if index == 0 {
                    reciprocal = reciprocal << 1 | overflow;
                }
            }
        }
        let slices = is_software().then(|| Slices::new(&tail)).flatten();
        Some(Self { columns, tail, reciprocal, slices })
    }

    /// Writes the remainder for `message` to `remainder`, which has ⌈r/8⌉ bytes. Both have the
    /// highest degree in the top bit of the first byte, and zeros fill the remainder's last byte.
    pub fn remainder(&self, message: &[u8], remainder: &mut [u8]) {
        debug_assert_eq!(remainder.len().div_ceil(8), self.tail.len());
        let mut state = [0; MOST_WORDS];
        let state = &mut state[..self.tail.len()];
        match &self.slices {
            Some(slices) => slices.divide(message, state),
            None => with_carryless(Division { divisor: self, message, state }),
        }
        for (bytes, word) in remainder.chunks_mut(8).zip(state.iter().rev()) {
            bytes.iter_mut().zip(word.to_be_bytes()).for_each(|(byte, value)| *byte = value);
        }
    }
}

struct Division<'a> {
    divisor: &'a BitDivisor,
    message: &'a [u8],
    /// Zeros, which become the remainder.
    state: &'a mut [u64],
}

impl CarrylessWork for Division<'_> {
    type Output = ();

    #[inline(always)]
    fn run(self, carryless: impl Carryless) {
        let BitDivisor { columns, tail, reciprocal, .. } = self.divisor;
        let mut block = [0; BLOCK];
        let state = self.state;
        for bytes in self.message.rchunks(8 * BLOCK).rev() {
            let block = &mut block[..bytes.len().div_ceil(8)];
            let (head, whole) = bytes.as_rchunks::<8>();
            block[0] = head.iter().fold(0, |word, &byte| word << 8 | u64::from(byte));
            for (word, &bytes) in block[usize::from(!head.is_empty())..].iter_mut().zip(whole) {
                *word = u64::from_be_bytes(bytes);
            }
            // Only the first block is short, and the remainder before it is zero.
            block.iter_mut().zip(state.iter().rev()).for_each(|(word, earlier)| *word ^= earlier);
            let mut overflow = 0;
            for (word, column) in state.iter_mut().zip(columns) {
                let sum = carryless
                    .dot(block.iter().copied().zip(column[BLOCK - block.len()..].iter().copied()));
                *word = sum as u64 ^ overflow;
                overflow = (sum >> 64) as u64;
            }
            let quotient = overflow ^ (carryless.mul(overflow, *reciprocal) >> 64) as u64;
            let mut carry = 0;
            for (word, &coefficient) in state.iter_mut().zip(tail) {
                let product = carryless.mul(quotient, coefficient);
                *word = *word ^ product as u64 ^ carry;
                carry = (product >> 64) as u64;
            }
        }
    }
}

impl fmt::Debug for BitDivisor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("BitDivisor").field("tail", &self.tail).finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::{RandomSource, SplitMix64};

    #[test]
    fn tables_and_products_give_the_remainder_of_long_division() {
        let mut random = SplitMix64::new(1);
        for degree in [1usize, 7, 63, 64, 65, 104, 336, 1024, 1025] {
            let g: Vec<bool> =
                (0..=degree).map(|bit| bit == degree || random.up_to(1) == 1).collect();
            let by_products = BitDivisor { slices: None, ..BitDivisor::new(&g).unwrap() };
            let by_tables =
                BitDivisor { slices: Slices::new(&by_products.tail), ..by_products.clone() };
            assert_eq!(by_tables.slices.is_some(), degree <= 1024);
            for length in [0, 1, 7, 8, 9, 200, 1030] {
                let message: Vec<u8> = (0..length).map(|_| random.next_u64() as u8).collect();
                let mut bits: Vec<bool> =
                    (0..8 * length).map(|bit| message[bit / 8] << (bit % 8) >= 128).collect();
                bits.resize(8 * length + degree.next_multiple_of(8), false);
                for start in 0..8 * length {
                    if bits[start] {
                        bits[start..]
                            .iter_mut()
                            .zip(g.iter().rev())
                            .for_each(|(bit, term)| *bit ^= term);
                    }
                }
                let byte =
                    |bits: &[bool]| bits.iter().fold(0, |byte, &bit| 2 * byte + u8::from(bit));
                let expected: Vec<u8> = bits[8 * length..].chunks(8).map(byte).collect();
                for divisor in [&by_products, &by_tables] {
                    let mut remainder = vec![0xff; expected.len()];
                    divisor.remainder(&message, &mut remainder);
                    assert_eq!(remainder, expected, "degree {degree}, {length} bytes");
                }
            }
        }
    }
}
