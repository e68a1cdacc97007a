//! An extension on its integer forms, whose digits are the coefficients: for large fields of odd
//! characteristic and for large towers.

use alloc::vec::Vec;

use super::coefficients::{invert, product};
use super::ring::Ring;
use crate::number::radix::Radix;

/// Up to this degree an operation clears less room.
const LOW_DEGREE: usize = 15;

/// On integers of `N` limbs, for degrees below `ROOM`.
pub(crate) struct Quotient<R, const N: usize, const ROOM: usize> {
    below: R,
    radix: Radix,
    degree: usize,
    power: Vec<u64>,
}

/// An operation on each pair of digits.
#[inline(always)]
pub(crate) fn by_digits<const N: usize>(
    radix: &Radix,
    [a, b]: [[u64; N]; 2],
    [left, right]: [&mut [u64]; 2],
    operation: impl Fn(u64, u64) -> u64,
) -> [u64; N] {
    radix.split(a, left);
    radix.split(b, right);
    left.iter_mut().zip(right).for_each(|(a, b)| *a = operation(*a, *b));
    radix.join(left)
}

impl<R: Ring<Form = u64>, const N: usize, const ROOM: usize> Quotient<R, N, ROOM> {
    /// `power` is the integer form of x^degree.
    pub(crate) fn new(below: R, radix: u128, degree: usize, power: [u64; N]) -> Self {
        debug_assert!(degree < ROOM);
        let radix = Radix::new(radix);
        let mut digits = alloc::vec![0; degree];
        radix.split(power, &mut digits);
        digits.truncate(digits.iter().rposition(|&digit| digit != 0).map_or(0, |top| top + 1));
        Self { below, radix, degree, power: digits }
    }

    /// Gives the work five rows of zeros, each one longer than the degree.
    #[inline(always)]
    fn with_room(&self, work: impl FnOnce(&mut [u64]) -> [u64; N]) -> [u64; N] {
        let (mut little, mut much);
        let room = if self.degree <= LOW_DEGREE {
            little = [[0; LOW_DEGREE + 1]; 5];
            little.as_flattened_mut()
        } else {
            much = [[0; ROOM]; 5];
            much.as_flattened_mut()
        };
        work(room)
    }

    #[inline(always)]
    fn rows<'a, const COUNT: usize>(&self, room: &'a mut [u64]) -> [&'a mut [u64]; COUNT] {
        let mut rows = room.chunks_exact_mut(self.degree);
        core::array::from_fn(|_| rows.next().expect("there are five"))
    }
}

impl<R: Ring<Form = u64>, const N: usize, const ROOM: usize> Ring for Quotient<R, N, ROOM> {
    type Form = [u64; N];

    fn zero(&self) -> [u64; N] {
        [0; N]
    }

    fn one(&self) -> [u64; N] {
        crate::number::limbs::from_u128(1)
    }

    fn add(&self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        self.with_room(|room| {
            by_digits(&self.radix, [a, b], self.rows(room), |a, b| self.below.add(a, b))
        })
    }

    fn sub(&self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        self.with_room(|room| {
            by_digits(&self.radix, [a, b], self.rows(room), |a, b| self.below.sub(a, b))
        })
    }

    fn mul(&self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        self.with_room(|room| {
            let [left, right, high, low] = self.rows(room);
            self.radix.split(a, left);
            self.radix.split(b, right);
            product::<R, false>(&self.below, &self.power, [left, right], [high, low]);
            self.radix.join(low)
        })
    }

    fn inverse(&self, a: [u64; N]) -> [u64; N] {
        self.with_room(|room| {
            let (digits, scratch) = room.split_at_mut(self.degree);
            self.radix.split(a, digits);
            invert(&self.below, &self.power, digits, scratch);
            self.radix.join(digits)
        })
    }
}
