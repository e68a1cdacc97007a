//! Lanes in plain Rust, shaped so that the compiler uses whatever vectors the target always has.

use core::array::from_fn;

use super::lanes::{Lanes, Shuffles};

const WIDTH: usize = 16;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Portable;

#[derive(Clone, Copy)]
#[repr(align(16))]
pub(crate) struct Bytes([u8; WIDTH]);

impl Lanes for Portable {
    const WIDTH: usize = WIDTH;
    const HAS_INSTRUCTIONS: bool = false;
    type Vector = Bytes;
    /// The image of each bit, in every lane.
    type Map = [Bytes; 8];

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
    fn apply(self, map: &Self::Map, Bytes(mut bytes): Bytes) -> Bytes {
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
    fn zero(self) -> Bytes {
        Bytes([0; WIDTH])
    }

    #[inline(always)]
    fn xor(self, Bytes(mut a): Bytes, Bytes(b): Bytes) -> Bytes {
        for lane in 0..WIDTH {
            a[lane] ^= b[lane];
        }
        Bytes(a)
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> Bytes {
        Bytes([byte; WIDTH])
    }

    #[inline(always)]
    fn where_set(self, selector: Bytes, mask: u8, bytes: Bytes) -> Bytes {
        Bytes(from_fn(|lane| if selector.0[lane] & mask == 0 { 0 } else { bytes.0[lane] }))
    }

    #[inline(always)]
    fn zero_lanes(self, Bytes(bytes): Bytes) -> u64 {
        (0..WIDTH).fold(0, |mask, lane| mask | u64::from(bytes[lane] == 0) << lane)
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> Bytes {
        let mut vector = [0; WIDTH];
        vector.copy_from_slice(&bytes[..WIDTH]);
        Bytes(vector)
    }

    #[inline(always)]
    fn store(self, bytes: &mut [u8], vector: Bytes) {
        bytes[..WIDTH].copy_from_slice(&vector.0);
    }

    #[inline(always)]
    fn load_words(self, words: &[u16]) -> [Bytes; 2] {
        let words = &words[..WIDTH];
        [Bytes(from_fn(|lane| words[lane] as u8)), Bytes(from_fn(|lane| (words[lane] >> 8) as u8))]
    }

    #[inline(always)]
    fn store_words(self, words: &mut [u16], [low, high]: [Bytes; 2]) {
        for (lane, word) in words[..WIDTH].iter_mut().enumerate() {
            *word = u16::from_le_bytes([low.0[lane], high.0[lane]]);
        }
    }
}

impl Shuffles for Portable {
    #[inline(always)]
    fn look_up(self, table: &[u8; 16], Bytes(indices): Bytes) -> Bytes {
        Bytes(indices.map(|index| table[usize::from(index % 16)]))
    }

    #[inline(always)]
    fn add(self, a: Bytes, b: Bytes) -> Bytes {
        Bytes(from_fn(|lane| a.0[lane].wrapping_add(b.0[lane])))
    }

    #[inline(always)]
    fn min(self, a: Bytes, b: Bytes) -> Bytes {
        Bytes(from_fn(|lane| a.0[lane].min(b.0[lane])))
    }

    #[inline(always)]
    fn div_rem(self, Bytes(bytes): Bytes, divisor: u8) -> [Bytes; 2] {
        [Bytes(bytes.map(|byte| byte / divisor)), Bytes(bytes.map(|byte| byte % divisor))]
    }
}
