//! The number-theoretic transform: its butterflies over any arithmetic, and vector kernels for
//! primes below 2^31.
//!
//! Node j of a level reduces modulo x^(2m) − t_j² to x^m − t_j and x^m + t_j. The twiddle factors
//! t_j are the powers of a root of unity in bit-reversed order, so one table serves every level and
//! every smaller size.

pub(super) mod coset;
pub(super) mod integers;
mod product;
pub(super) mod ring;

use alloc::vec::Vec;

/// A block up to this size is done level by level, in the first cache.
const CACHED_BYTES: usize = 1 << 14;

pub(crate) trait Arithmetic: Copy {
    type Value: Copy;
    type Twiddle: Copy;

    /// Runs `work` with the instructions that the other methods need.
    fn run(self, work: impl FnOnce());
    fn add(self, a: Self::Value, b: Self::Value) -> Self::Value;
    fn sub(self, a: Self::Value, b: Self::Value) -> Self::Value;
    fn mul(self, value: Self::Value, twiddle: Self::Twiddle) -> Self::Value;
}

/// The first `count` twiddle factors. `root(k)` has order 2^k, and is the square of `root(k + 1)`.
#[inline(always)]
pub(crate) fn twiddles<T: Copy, R: Copy>(
    count: usize,
    one: T,
    root: impl Fn(u32) -> R,
    mul: impl Fn(T, R) -> T,
) -> Vec<T> {
    let mut table = alloc::vec![one; count];
    let mut known = 1;
    while known < count {
        let step = root(known.ilog2() + 2);
        let (earlier, rest) = table.split_at_mut(known);
        rest.iter_mut().zip(&*earlier).for_each(|(slot, &twiddle)| *slot = mul(twiddle, step));
        known *= 2;
    }
    table
}

/// Applies `butterfly` across the halves of each node of one level, with the node's index.
#[inline(always)]
fn level<V, T: Copy>(
    values: &mut [V],
    half: usize,
    first: usize,
    twiddle: impl Fn(usize) -> T,
    butterfly: impl Fn(&mut V, &mut V, T),
) {
    macro_rules! nodes {
        ($half:expr) => {
            for (index, node) in values.chunks_exact_mut(2 * $half).enumerate() {
                let twiddle = twiddle(first + index);
                let (low, high) = node.split_at_mut($half);
                for (low, high) in low.iter_mut().zip(high) {
                    butterfly(low, high, twiddle);
                }
            }
        };
    }
    // The shortest loops are spelled out.
    match half {
        1 => nodes!(1),
        2 => nodes!(2),
        _ => nodes!(half),
    }
}

/// Transforms node `index` of its level. The leaves come out in bit-reversed order.
pub(crate) fn forward<A: Arithmetic>(
    arithmetic: A,
    twiddles: &[A::Twiddle],
    index: usize,
    values: &mut [A::Value],
) {
    let size = values.len();
    let levels =
        if size_of_val(values) <= CACHED_BYTES { size.ilog2() } else { size.ilog2().min(1) };
    arithmetic.run(
        #[inline(always)]
        || {
            for depth in 0..levels {
                level(
                    values,
                    size >> (depth + 1),
                    index << depth,
                    #[inline(always)]
                    |node| twiddles[node],
                    #[inline(always)]
                    |low, high, twiddle| {
                        let turned = arithmetic.mul(*high, twiddle);
                        *high = arithmetic.sub(*low, turned);
                        *low = arithmetic.add(*low, turned);
                    },
                );
            }
        },
    );
    if size >> levels > 1 {
        let (low, high) = values.split_at_mut(size / 2);
        forward(arithmetic, twiddles, 2 * index, low);
        forward(arithmetic, twiddles, 2 * index + 1, high);
    }
}

/// −1/t_j. Between two powers of two, the table read backwards holds these.
#[inline(always)]
fn minus_inverse<T: Copy>(twiddles: &[T], minus_one: T, index: usize) -> T {
    match index.checked_ilog2() {
        Some(octave) => twiddles[index ^ ((1 << octave) - 1)],
        None => minus_one,
    }
}

/// Undoes [`forward`], up to a factor of the length.
fn backward<A: Arithmetic>(
    arithmetic: A,
    twiddles: &[A::Twiddle],
    minus_one: A::Twiddle,
    index: usize,
    values: &mut [A::Value],
) {
    let size = values.len();
    let levels = if size_of_val(values) <= CACHED_BYTES { size.ilog2() } else { 1 };
    if size >> levels > 1 {
        let (low, high) = values.split_at_mut(size / 2);
        backward(arithmetic, twiddles, minus_one, 2 * index, low);
        backward(arithmetic, twiddles, minus_one, 2 * index + 1, high);
    }
    arithmetic.run(
        #[inline(always)]
        || {
            for depth in (0..levels).rev() {
                level(
                    values,
                    size >> (depth + 1),
                    index << depth,
                    #[inline(always)]
                    |node| minus_inverse(twiddles, minus_one, node),
                    #[inline(always)]
                    |low, high, twiddle| {
                        let difference = arithmetic.sub(*high, *low);
                        *low = arithmetic.add(*low, *high);
                        *high = arithmetic.mul(difference, twiddle);
                    },
                );
            }
        },
    );
}

/// The index whose bits, as many as `size` needs, are those of `index` in reverse.
#[inline]
pub(crate) fn reversed(index: usize, size: usize) -> usize {
    index.reverse_bits().checked_shr(usize::BITS - size.ilog2()).unwrap_or(0)
}

pub(crate) fn reverse_bits<V>(values: &mut [V]) {
    for index in 0..values.len() {
        let partner = reversed(index, values.len());
        if index < partner {
            values.swap(index, partner);
        }
    }
}
