//! A large binary tower, in the polynomial basis of one of its elements.
//!
//! The powers 1, θ, …, θ^(m−1) of an element of degree m are a basis over GF(2) in which a product
//! is one carry-less multiplication. The change of basis is linear, so it goes by tables, a byte at
//! a time.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::carryless::BinaryModulus;
use super::ring::Ring;
use crate::field::powers::powers_by;
use crate::number::limbs::{from_u128, to_u128, xor};
use crate::random::{RandomSource, SplitMix64};

/// A linear map of `N` limbs of bits: the image of every value of each byte.
struct ByteMap<const N: usize>(Box<[[[u64; N]; 256]]>);

impl<const N: usize> ByteMap<N> {
    /// From the image of each bit.
    fn new(images: &[u128]) -> Self {
        let mut tables = alloc::vec![[[0; N]; 256]; images.len().div_ceil(32) * 4];
        for (bit, &image) in images.iter().enumerate() {
            let (table, weight) = (&mut tables[bit / 8], 1 << (bit % 8));
            for below in 0..weight {
                table[weight + below] = xor(&table[below], &from_u128(image));
            }
        }
        Self(tables.into())
    }

    #[inline(always)]
    fn image(&self, bits: [u64; N]) -> [u64; N] {
        let mut image = [0; N];
        let (quarters, _) = self.0.as_chunks::<4>();
        for (index, tables) in quarters.iter().enumerate().take(2 * N) {
            let bytes = ((bits[index / 2] >> (32 * (index % 2))) as u32).to_le_bytes();
            for (table, byte) in tables.iter().zip(bytes) {
                image = xor(&image, &table[usize::from(byte)]);
            }
        }
        image
    }
}

pub(crate) struct Flattened<const N: usize> {
    /// The minimal polynomial of θ.
    modulus: BinaryModulus<N>,
    to_powers: ByteMap<N>,
    to_tower: ByteMap<N>,
}

impl<const N: usize> Flattened<N> {
    pub(super) fn bytes(degree: u32) -> usize {
        2 * degree.next_multiple_of(32) as usize / 8 * 256 * size_of::<[u64; N]>()
    }

    /// From the product of the tower, which has 2^`degree` elements.
    pub(super) fn new(degree: u32, mul: impl Fn(u128, u128) -> u128) -> Self {
        let mut random = SplitMix64::new(0);
        // At least half of the elements lie in no proper subfield.
        loop {
            let theta = random.up_to(u128::MAX >> (128 - degree));
            let powers: Vec<u128> =
                powers_by(1, |power| mul(power, theta)).take(degree as usize + 1).collect();
            let (basis, next) = powers.split_at(degree as usize);
            if let Some(inverse) = inverted(basis) {
                let to_powers = ByteMap::new(&inverse);
                let modulus = BinaryModulus::new(degree, to_powers.image(from_u128(next[0])));
                return Self { modulus, to_powers, to_tower: ByteMap::new(basis) };
            }
        }
    }

    #[inline]
    pub(super) fn mul(&self, a: u128, b: u128) -> u128 {
        let (a, b) = (self.to_powers.image(from_u128(a)), self.to_powers.image(from_u128(b)));
        to_u128(&self.to_tower.image(self.modulus.mul(a, b)))
    }

    pub(super) fn inverse(&self, a: u128) -> u128 {
        to_u128(&self.to_tower.image(self.modulus.inverse(self.to_powers.image(from_u128(a)))))
    }
}

/// The inverse of a square matrix of bits, by Gauss-Jordan elimination.
fn inverted(rows: &[u128]) -> Option<Vec<u128>> {
    let mut pairs: Vec<[u128; 2]> =
        rows.iter().zip(0..).map(|(&row, index)| [row, 1 << index]).collect();
    for column in 0..pairs.len() {
        let found = (column..pairs.len()).find(|&row| pairs[row][0] >> column & 1 == 1)?;
        pairs.swap(column, found);
        let pivot = pairs[column];
        for (row, pair) in pairs.iter_mut().enumerate() {
            if row != column && pair[0] >> column & 1 == 1 {
                *pair = [pair[0] ^ pivot[0], pair[1] ^ pivot[1]];
            }
        }
    }
    Some(pairs.into_iter().map(|[_, inverse]| inverse).collect())
}
