//! Lanes in plain Rust, shaped so that the compiler uses whatever vectors the target always has.

use core::array::from_fn;

use super::lanes::{Division, GROUP, Lanes, WIDEST};

/// With 64 lanes it is a model of the widest tier, for tests on machines that lack that.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Portable<const WIDTH: usize = 16>;

pub(crate) const PORTABLE: Portable = Portable;

#[derive(Clone, Copy)]
#[repr(align(16))]
pub(crate) struct Bytes<const WIDTH: usize>([u8; WIDTH]);

impl<const WIDTH: usize> Lanes for Portable<WIDTH> {
    const WIDTH: usize = WIDTH;
    const HAS_INSTRUCTIONS: bool = WIDTH == WIDEST;
    type Vector = Bytes<WIDTH>;
    /// The image of each bit, in every lane.
    type Map = [Bytes<WIDTH>; 8];

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    fn map(images: [u8; 8]) -> Self::Map {
        images.map(|image| Bytes([image; WIDTH]))
    }

    #[inline(always)]
    fn add_maps(self, a: &Self::Map, b: &Self::Map) -> Self::Map {
        from_fn(|bit| self.xor(a[bit], b[bit]))
    }

    #[inline(always)]
    fn apply(self, map: &Self::Map, Bytes(mut bytes): Bytes<WIDTH>) -> Bytes<WIDTH> {
        let mut sum = [0; WIDTH];
        for Bytes(image) in map.iter().rev() {
            for lane in 0..WIDTH {
                sum[lane] ^= (bytes[lane].cast_signed() >> 7).cast_unsigned() & image[lane];
                bytes[lane] = bytes[lane].wrapping_add(bytes[lane]);
            }
        }
        Bytes(sum)
    }

    #[inline(always)]
    fn zero(self) -> Bytes<WIDTH> {
        Bytes([0; WIDTH])
    }

    #[inline(always)]
    fn xor(self, Bytes(mut a): Bytes<WIDTH>, Bytes(b): Bytes<WIDTH>) -> Bytes<WIDTH> {
        for lane in 0..WIDTH {
            a[lane] ^= b[lane];
        }
        Bytes(a)
    }

    #[inline(always)]
    fn add(self, a: Bytes<WIDTH>, b: Bytes<WIDTH>) -> Bytes<WIDTH> {
        Bytes(from_fn(|lane| a.0[lane].wrapping_add(b.0[lane])))
    }

    #[inline(always)]
    fn min(self, a: Bytes<WIDTH>, b: Bytes<WIDTH>) -> Bytes<WIDTH> {
        Bytes(from_fn(|lane| a.0[lane].min(b.0[lane])))
    }

    #[inline(always)]
    fn interleave(self, a: Bytes<WIDTH>, b: Bytes<WIDTH>) -> [Bytes<WIDTH>; 2] {
        let mut halves = [self.zero(); 2];
        for (half, Bytes(bytes)) in halves.iter_mut().enumerate() {
            for (lane, byte) in bytes.iter_mut().enumerate() {
                let source = lane - lane % GROUP + half * GROUP / 2 + lane % GROUP / 2;
                *byte = if lane % 2 == 0 { a.0[source] } else { b.0[source] };
            }
        }
        halves
    }

    #[inline(always)]
    fn load_groups(self, bytes: &[u8], stride: usize) -> Bytes<WIDTH> {
        let mut vector = [0; WIDTH];
        for (index, group) in vector.chunks_exact_mut(GROUP).enumerate() {
            group.copy_from_slice(&bytes[index * stride..][..GROUP]);
        }
        Bytes(vector)
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> Bytes<WIDTH> {
        Bytes([byte; WIDTH])
    }

    #[inline(always)]
    fn where_set(self, selector: Bytes<WIDTH>, mask: u8, bytes: Bytes<WIDTH>) -> Bytes<WIDTH> {
        Bytes(from_fn(|lane| if selector.0[lane] & mask == 0 { 0 } else { bytes.0[lane] }))
    }

    #[inline(always)]
    fn count_equal(self, counts: Bytes<WIDTH>, a: Bytes<WIDTH>, b: Bytes<WIDTH>) -> Bytes<WIDTH> {
        Bytes(from_fn(|lane| counts.0[lane].wrapping_add((a.0[lane] == b.0[lane]).into())))
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; 16], Bytes(indices): Bytes<WIDTH>) -> Bytes<WIDTH> {
        Bytes(indices.map(|index| table[usize::from(index % 16)]))
    }

    #[inline(always)]
    fn zero_lanes(self, Bytes(bytes): Bytes<WIDTH>) -> u64 {
        (0..WIDTH).fold(0, |mask, lane| mask | u64::from(bytes[lane] == 0) << lane)
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> Bytes<WIDTH> {
        let mut vector = [0; WIDTH];
        vector.copy_from_slice(&bytes[..WIDTH]);
        Bytes(vector)
    }

    #[inline(always)]
    fn store(self, bytes: &mut [u8], vector: Bytes<WIDTH>) {
        bytes[..WIDTH].copy_from_slice(&vector.0);
    }

    #[inline(always)]
    fn load_words(self, words: &[u16]) -> [Bytes<WIDTH>; 2] {
        let words = &words[..WIDTH];
        [Bytes(from_fn(|lane| words[lane] as u8)), Bytes(from_fn(|lane| (words[lane] >> 8) as u8))]
    }

    #[inline(always)]
    fn store_words(self, words: &mut [u16], [low, high]: [Bytes<WIDTH>; 2]) {
        for (lane, word) in words[..WIDTH].iter_mut().enumerate() {
            *word = u16::from_le_bytes([low.0[lane], high.0[lane]]);
        }
    }
}

impl<const WIDTH: usize> Division for Portable<WIDTH> {
    #[inline(always)]
    fn div_rem(self, Bytes(bytes): Bytes<WIDTH>, divisor: u8) -> [Bytes<WIDTH>; 2] {
        [Bytes(bytes.map(|byte| byte / divisor)), Bytes(bytes.map(|byte| byte % divisor))]
    }
}
