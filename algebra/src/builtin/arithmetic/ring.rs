//! The arithmetic that an extension needs of the field below it.

use core::hash::Hash;
use core::marker::PhantomData;

use super::coefficients::{fixed_product, karatsuba};
use crate::number::modular::{Modulus, Sum};
use crate::number::unsigned::Unsigned;
use crate::number::wide_modular::WideModulus;

/// From this size of a coefficient up, a product costs more than the three sums that replace it.
const KARATSUBA_BYTES: usize = 32;

/// Two slices of one length, whose products pair the first of one with the last of the other.
pub type Diagonal<'a, T> = [&'a [T]; 2];

/// A field's operations on the form in which it holds an element.
pub trait Ring {
    /// Equal elements have equal forms.
    type Form: Copy + Eq + Hash + Send + Sync + 'static;

    /// 0.
    fn zero(&self) -> Self::Form;
    /// 1.
    fn one(&self) -> Self::Form;
    /// a + b.
    fn add(&self, a: Self::Form, b: Self::Form) -> Self::Form;
    /// a − b.
    fn sub(&self, a: Self::Form, b: Self::Form) -> Self::Form;
    /// a·b.
    fn mul(&self, a: Self::Form, b: Self::Form) -> Self::Form;
    /// 1/a, for a nonzero a. Under a reducible modulus it still ends, and is right for a unit.
    fn inverse(&self, a: Self::Form) -> Self::Form;

    /// The sum of the products along both. The second begins with coefficients of a modulus.
    #[inline(always)]
    fn column(
        &self,
        [a, b]: Diagonal<'_, Self::Form>,
        [power, high]: Diagonal<'_, Self::Form>,
    ) -> Self::Form {
        let products = a.iter().zip(b.iter().rev()).map(|(&a, &b)| self.mul(a, b));
        let sum = products.reduce(|sum, product| self.add(sum, product)).unwrap_or(self.zero());
        let reductions = power.iter().zip(high.iter().rev());
        reductions.fold(sum, |sum, (&factor, &term)| self.add_multiple(sum, factor, term))
    }

    /// sum + factor·term, where the factor is a coefficient of a modulus, and so often 0 or ±1.
    #[inline(always)]
    fn add_multiple(&self, sum: Self::Form, factor: Self::Form, term: Self::Form) -> Self::Form {
        match factor {
            _ if factor == self.zero() => sum,
            _ if factor == self.one() => self.add(sum, term),
            _ if factor == self.sub(self.zero(), self.one()) => self.sub(sum, term),
            _ => self.add(sum, self.mul(factor, term)),
        }
    }

    /// The product in the extension in which x^`M` has the coefficients `power`.
    #[inline(always)]
    fn extension_product<const M: usize>(
        &self,
        power: &[Self::Form],
        a: &[Self::Form; M],
        b: &[Self::Form; M],
    ) -> [Self::Form; M] {
        if const { size_of::<Self::Form>() >= KARATSUBA_BYTES } {
            karatsuba(self, power, a, b)
        } else {
            fixed_product(self, power, a, b)
        }
    }
}

/// A prime field below 2^64 on residues of the type `S`, which reduces a column once.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Words<S> {
    modulus: Modulus,
    /// Whether every column fits 64 bits.
    is_short: bool,
    form: PhantomData<S>,
}

impl<S> Words<S> {
    /// For columns of any kind.
    pub(crate) const fn new(p: u64) -> Self {
        Self { modulus: Modulus::new(p), is_short: false, form: PhantomData }
    }

    /// For the extension of this degree, in which the coefficients of x^degree sum to `power_sum`.
    pub(crate) const fn under(p: u64, degree: u32, power_sum: u128) -> Self {
        let largest = p as u128 - 1;
        let column = (degree as u128 * largest + power_sum).saturating_mul(largest);
        Self { is_short: p >> 32 == 0 && column >> 64 == 0, ..Self::new(p) }
    }
}

#[inline(always)]
fn word<S: Unsigned>(residue: S) -> u64 {
    residue.into() as u64
}

impl<S: Unsigned> Ring for Words<S> {
    type Form = S;

    #[inline(always)]
    fn zero(&self) -> S {
        S::default()
    }

    #[inline(always)]
    fn one(&self) -> S {
        S::truncate(1)
    }

    #[inline(always)]
    fn add(&self, a: S, b: S) -> S {
        S::truncate(self.modulus.add(word(a), word(b)).into())
    }

    #[inline(always)]
    fn sub(&self, a: S, b: S) -> S {
        S::truncate(self.modulus.sub(word(a), word(b)).into())
    }

    #[inline(always)]
    fn mul(&self, a: S, b: S) -> S {
        S::truncate(self.modulus.mul(word(a), word(b)).into())
    }

    #[inline]
    fn inverse(&self, a: S) -> S {
        S::truncate(self.modulus.inverse(word(a)).into())
    }

    #[inline(always)]
    fn extension_product<const M: usize>(&self, power: &[S], a: &[S; M], b: &[S; M]) -> [S; M] {
        #[cfg(all(target_arch = "x86_64", target_feature = "avx2"))]
        if let (4, 4, &[twist], p @ ..0x8000_0000) = (M, size_of::<S>(), power, self.modulus.get())
        {
            let lanes =
                |element: &[S; M]| core::array::from_fn(|index| word(element[index]) as u32);
            let product = crate::arch::x86_64::avx2::Avx2::BUILT_IN.quartic_product(
                p,
                word(twist),
                lanes(a),
                lanes(b),
            );
            return core::array::from_fn(|index| S::truncate(product[index].into()));
        }
        fixed_product(self, power, a, b)
    }

    #[inline(always)]
    fn column(&self, first: Diagonal<'_, S>, second: Diagonal<'_, S>) -> S {
        let mut short = 0;
        let mut long = None;
        for [a, b] in [first, second] {
            let b = &b[..a.len()];
            // An unoptimised macro spends its time here, where an iterator costs ten times as much.
            let mut index = 0;
            while index < a.len() {
                let (a, b) = (word(a[index]), word(b[a.len() - 1 - index]));
                if self.is_short {
                    short += (a as u32 as u64) * (b as u32 as u64);
                } else {
                    long = Some(
                        long.map_or(Sum::product(a, b), |sum| self.modulus.add_product(sum, a, b)),
                    );
                }
                index += 1;
            }
        }
        S::truncate(
            if self.is_short {
                self.modulus.reduce(short)
            } else {
                self.modulus.settle(long.unwrap_or_default())
            }
            .into(),
        )
    }
}

impl<const N: usize> Ring for WideModulus<N> {
    type Form = [u64; N];

    #[inline(always)]
    fn zero(&self) -> [u64; N] {
        [0; N]
    }

    #[inline(always)]
    fn one(&self) -> [u64; N] {
        self.one
    }

    #[inline(always)]
    fn add(&self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        WideModulus::add(self, &a, &b)
    }

    #[inline(always)]
    fn sub(&self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        WideModulus::sub(self, &a, &b)
    }

    #[inline(always)]
    fn mul(&self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        WideModulus::mul(self, &a, &b)
    }

    #[inline]
    fn inverse(&self, a: [u64; N]) -> [u64; N] {
        WideModulus::inverse(self, &a)
    }
}

#[cfg(all(test, target_arch = "x86_64"))]
mod tests {
    use core::array::from_fn;

    use super::*;
    use crate::arch::x86_64::avx2::Avx2;
    use crate::random::{RandomSource, SplitMix64};

    /// Only a build for the processor uses it.
    #[test]
    fn the_product_in_lanes_matches_that_by_columns() {
        let Some(lanes) = Avx2::detect() else { return };
        let mut random = SplitMix64::new(1);
        for (p, twist) in
            [(65537, 65534), (0x7800_0001, 11), (0x7f00_0001, 3), (0x7fff_ffff, 0x7fff_fffe)]
        {
            let ring = Words::<u32>::under(p, 4, twist.into());

            for round in 0..500 {
                let mut any = || {
                    (p - 1 - random.up_to(if round < 50 { 1 } else { u128::from(p) - 1 }) as u64)
                        as u32
                };
                let [a, b]: [[u32; 4]; 2] = [from_fn(|_| any()), from_fn(|_| any())];
                assert_eq!(
                    lanes.quartic_product(p, twist.into(), a, b),
                    fixed_product(&ring, &[twist], &a, &b)
                );
            }
        }
    }
}
