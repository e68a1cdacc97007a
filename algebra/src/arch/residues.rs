//! Vectors of eight 32-bit integers: what a tier supplies for number-theoretic transforms.

use super::portable::Portable;
use core::array::from_fn;

pub(crate) const LANES: usize = 8;

/// A vector as it is stored.
pub(crate) type Eight = [u32; LANES];

/// Holding a value of the type proves that the processor has its instructions. As for `Lanes`,
/// whatever calls the methods is inlined into [`run`](Self::run). All arithmetic wraps around.
pub(crate) trait Residues: Copy + Send + Sync + 'static {
    type Vector: Copy;

    fn run<R>(self, work: impl FnOnce() -> R) -> R;

    fn load(self, integers: &Eight) -> Self::Vector;
    fn unload(self, vector: Self::Vector) -> Eight;
    fn splat(self, integer: u32) -> Self::Vector;

    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn min(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul_low(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The low and the high halves of the sum of the products, which is below 2^64.
    fn dot<const N: usize>(self, a: [Self::Vector; N], b: [Self::Vector; N]) -> [Self::Vector; 2];

    /// Two sums of 64 bits for each lane, in an order of the tier's own.
    type Totals: Copy;
    fn zero_totals(self) -> Self::Totals;
    /// Each lane's sum of the products is below 2^64. It goes to the lane's first total, and its
    /// high half to the second.
    fn add_dot<const N: usize>(
        self,
        totals: Self::Totals,
        a: &[u32; N],
        b: [Self::Vector; N],
    ) -> Self::Totals;
    fn unload_totals(self, totals: Self::Totals) -> [[u64; LANES]; 2];
}

/// The compiler turns these into NEON or SSE2.
impl Residues for Portable {
    type Vector = Eight;

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    fn load(self, integers: &Eight) -> Eight {
        *integers
    }

    #[inline(always)]
    fn unload(self, vector: Eight) -> Eight {
        vector
    }

    #[inline(always)]
    fn splat(self, integer: u32) -> Eight {
        [integer; LANES]
    }

    #[inline(always)]
    fn add(self, a: Eight, b: Eight) -> Eight {
        from_fn(|lane| a[lane].wrapping_add(b[lane]))
    }

    #[inline(always)]
    fn sub(self, a: Eight, b: Eight) -> Eight {
        from_fn(|lane| a[lane].wrapping_sub(b[lane]))
    }

    #[inline(always)]
    fn min(self, a: Eight, b: Eight) -> Eight {
        from_fn(|lane| a[lane].min(b[lane]))
    }

    #[inline(always)]
    fn mul_low(self, a: Eight, b: Eight) -> Eight {
        from_fn(|lane| a[lane].wrapping_mul(b[lane]))
    }

    #[inline(always)]
    fn dot<const N: usize>(self, a: [Eight; N], b: [Eight; N]) -> [Eight; 2] {
        let mut sums = [0u64; LANES];
        for term in 0..N {
            for lane in 0..LANES {
                sums[lane] += u64::from(a[term][lane]) * u64::from(b[term][lane]);
            }
        }
        [from_fn(|lane| sums[lane] as u32), from_fn(|lane| (sums[lane] >> 32) as u32)]
    }

    type Totals = [[u64; LANES]; 2];

    #[inline(always)]
    fn zero_totals(self) -> Self::Totals {
        [[0; LANES]; 2]
    }

    #[inline(always)]
    fn add_dot<const N: usize>(
        self,
        [wrapped, high]: Self::Totals,
        a: &[u32; N],
        b: [Eight; N],
    ) -> Self::Totals {
        let sums: [u64; LANES] =
            from_fn(|lane| (0..N).map(|term| u64::from(a[term]) * u64::from(b[term][lane])).sum());
        [
            from_fn(|lane| wrapped[lane].wrapping_add(sums[lane])),
            from_fn(|lane| high[lane] + (sums[lane] >> 32)),
        ]
    }

    #[inline(always)]
    fn unload_totals(self, totals: Self::Totals) -> Self::Totals {
        totals
    }
}
