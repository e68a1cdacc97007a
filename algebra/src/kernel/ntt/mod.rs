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
pub(crate) mod wide;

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

/// Applies `butterflies` across the quarters of each node of one level, with the twiddle factors of
/// the node and of its halves. Two levels in one pass take half the loads and stores.
#[inline(always)]
fn two_levels<V: Copy, T: Copy>(
    values: &mut [V],
    quarter: usize,
    first: usize,
    twiddle: impl Fn(usize) -> T,
    butterflies: impl Fn([V; 4], [T; 3]) -> [V; 4],
) {
    macro_rules! nodes {
        ($quarter:expr) => {
            for (node, index) in values.chunks_exact_mut(4 * $quarter).zip(first..) {
                let twiddles = [twiddle(index), twiddle(2 * index), twiddle(2 * index + 1)];
                let (low, high) = node.split_at_mut(2 * $quarter);
                let (a, b) = low.split_at_mut($quarter);
                let (c, d) = high.split_at_mut($quarter);
                for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
                    [*a, *b, *c, *d] = butterflies([*a, *b, *c, *d], twiddles);
                }
            }
        };
    }
    // The shortest loop is spelled out.
    match quarter {
        1 => nodes!(1),
        _ => nodes!(quarter),
    }
}

/// The levels that a node does itself, before or after the nodes below them: all if it fits the
/// cache.
fn own_levels<V>(values: &[V]) -> u32 {
    let levels = values.len().ilog2();
    if size_of_val(values) <= CACHED_BYTES { levels } else { levels.min(2) }
}

#[inline(always)]
fn split<A: Arithmetic>(
    arithmetic: A,
    [low, high]: [A::Value; 2],
    twiddle: A::Twiddle,
) -> [A::Value; 2] {
    let turned = arithmetic.mul(high, twiddle);
    [arithmetic.add(low, turned), arithmetic.sub(low, turned)]
}

#[inline(always)]
fn join<A: Arithmetic>(
    arithmetic: A,
    [low, high]: [A::Value; 2],
    twiddle: A::Twiddle,
) -> [A::Value; 2] {
    [arithmetic.add(low, high), arithmetic.mul(arithmetic.sub(high, low), twiddle)]
}

/// Transforms node `index` of its level. The leaves come out in bit-reversed order.
pub(crate) fn forward<A: Arithmetic>(
    arithmetic: A,
    twiddles: &[A::Twiddle],
    index: usize,
    values: &mut [A::Value],
) {
    let size = values.len();
    let levels = own_levels(values);
    arithmetic.run(
        #[inline(always)]
        || {
            if levels % 2 == 1 {
                let (low, high) = values.split_at_mut(size / 2);
                for (low, high) in low.iter_mut().zip(high) {
                    [*low, *high] = split(arithmetic, [*low, *high], twiddles[index]);
                }
            }
            for depth in (levels % 2..levels).step_by(2) {
                two_levels(
                    values,
                    size >> (depth + 2),
                    index << depth,
                    #[inline(always)]
                    |node| twiddles[node],
                    #[inline(always)]
                    |[a, b, c, d], [whole, low, high]| {
                        let [a, c] = split(arithmetic, [a, c], whole);
                        let [b, d] = split(arithmetic, [b, d], whole);
                        let [a, b] = split(arithmetic, [a, b], low);
                        let [c, d] = split(arithmetic, [c, d], high);
                        [a, b, c, d]
                    },
                );
            }
        },
    );
    if size >> levels > 1 {
        for (node, index) in values.chunks_exact_mut(size >> levels).zip(index << levels..) {
            forward(arithmetic, twiddles, index, node);
        }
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
    let levels = own_levels(values);
    if size >> levels > 1 {
        for (node, index) in values.chunks_exact_mut(size >> levels).zip(index << levels..) {
            backward(arithmetic, twiddles, minus_one, index, node);
        }
    }
    arithmetic.run(
        #[inline(always)]
        || {
            for pair in (0..levels / 2).rev() {
                let depth = levels % 2 + 2 * pair;
                two_levels(
                    values,
                    size >> (depth + 2),
                    index << depth,
                    #[inline(always)]
                    |node| minus_inverse(twiddles, minus_one, node),
                    #[inline(always)]
                    |[a, b, c, d], [whole, low, high]| {
                        let [a, b] = join(arithmetic, [a, b], low);
                        let [c, d] = join(arithmetic, [c, d], high);
                        let [a, c] = join(arithmetic, [a, c], whole);
                        let [b, d] = join(arithmetic, [b, d], whole);
                        [a, b, c, d]
                    },
                );
            }
            if levels % 2 == 1 {
                let twiddle = minus_inverse(twiddles, minus_one, index);
                let (low, high) = values.split_at_mut(size / 2);
                for (low, high) in low.iter_mut().zip(high) {
                    [*low, *high] = join(arithmetic, [*low, *high], twiddle);
                }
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
