//! The operations that a tier supplies.

use crate::number::unsigned::Unsigned;

/// No tier has more byte lanes than this.
pub(crate) const WIDEST: usize = 64;

/// Lanes to a group. Moving bytes within groups is cheap on every tier.
pub(crate) const GROUP: usize = 16;

/// A vector of bytes. Holding a value of the type proves that the processor has its instructions.
///
/// The methods are fast only when inlined into [`run`](Self::run), so whatever calls them is
/// `#[inline(always)]`.
pub(crate) trait Lanes: Copy + Send + Sync + 'static {
    const WIDTH: usize;
    /// Whether `apply` is an instruction or two, and so beats table look-ups on short slices too.
    const HAS_INSTRUCTIONS: bool = true;
    type Vector: Copy + Send + Sync;
    /// A GF(2)-linear map of bytes, in the form that the tier applies fastest.
    type Map: Copy + Send + Sync;

    /// Runs `work` compiled for this tier, which also lets the compiler vectorise plain loops.
    fn run<R>(self, work: impl FnOnce() -> R) -> R;

    /// The map that sends bit i to `images[i]`.
    fn map(images: [u8; 8]) -> Self::Map;
    fn add_maps(self, a: &Self::Map, b: &Self::Map) -> Self::Map;
    fn apply(self, map: &Self::Map, bytes: Self::Vector) -> Self::Vector;

    fn zero(self) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Wraps around.
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn min(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn splat(self, byte: u8) -> Self::Vector;
    /// `bytes` in the lanes where `selector` has the one bit of `mask`, and zero elsewhere.
    fn where_set(self, selector: Self::Vector, mask: u8, bytes: Self::Vector) -> Self::Vector;
    /// The same, for a mask that the compiler knows, so that a tier may branch on it.
    #[inline(always)]
    fn where_constant_set(
        self,
        selector: Self::Vector,
        mask: u8,
        bytes: Self::Vector,
    ) -> Self::Vector {
        self.where_set(selector, mask, bytes)
    }
    /// `counts` plus 1 in the lanes where a and b are equal.
    fn count_equal(self, counts: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Each index is below 16.
    fn look_up(self, table: &[u8; 16], indices: Self::Vector) -> Self::Vector;
    /// Bit i is set where lane i is zero.
    fn zero_lanes(self, bytes: Self::Vector) -> u64;

    /// In each group, the bytes of a and of b in turn: those of the low halves, then of the high.
    fn interleave(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
    /// Undoes `interleave`. That rotates the five bits of a byte's index, so four more times do it.
    #[inline(always)]
    fn deinterleave(self, mut pair: [Self::Vector; 2]) -> [Self::Vector; 2] {
        for _ in 0..4 {
            pair = self.interleave(pair[0], pair[1]);
        }
        pair
    }

    /// Reads group i from `bytes[i·stride..]`.
    fn load_groups(self, bytes: &[u8], stride: usize) -> Self::Vector;

    /// Reads the first `WIDTH` bytes, and panics if there are fewer.
    fn load(self, bytes: &[u8]) -> Self::Vector;
    fn store(self, bytes: &mut [u8], vector: Self::Vector);
    /// Reads the first `WIDTH` words as their low bytes and their high bytes.
    fn load_words(self, words: &[u16]) -> [Self::Vector; 2];
    fn store_words(self, words: &mut [u16], planes: [Self::Vector; 2]);

    /// Reads fewer than `WIDTH` bytes, and fills up with zeros.
    #[inline(always)]
    fn load_short(self, bytes: &[u8]) -> Self::Vector {
        self.load(&padded(bytes))
    }

    #[inline(always)]
    fn store_short(self, bytes: &mut [u8], vector: Self::Vector) {
        let mut buffer = [0; WIDEST];
        self.store(&mut buffer, vector);
        bytes.copy_from_slice(&buffer[..bytes.len()]);
    }
}

#[inline(always)]
pub(crate) fn padded<S: Unsigned>(symbols: &[S]) -> [S; WIDEST] {
    let mut buffer = [S::default(); WIDEST];
    buffer[..symbols.len()].copy_from_slice(symbols);
    buffer
}

/// A linear map as two lookup tables: its values on the low nibble, then on the high nibble.
#[cfg(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon"),
    all(target_arch = "wasm32", target_feature = "simd128")
))]
pub(crate) fn nibble_tables(images: [u8; 8]) -> [[u8; 16]; 2] {
    [0, 4].map(|offset| {
        let mut table = [0; 16];
        for nibble in 1..16usize {
            table[nibble] =
                table[nibble & (nibble - 1)] ^ images[offset + nibble.trailing_zeros() as usize];
        }
        table
    })
}

/// Division of bytes, for fields of odd characteristic.
pub(crate) trait Division: Lanes {
    /// The quotients and the remainders, for a divisor from 2 to 16.
    fn div_rem(self, bytes: Self::Vector, divisor: u8) -> [Self::Vector; 2];
}
