//! 64 lanes, with a linear map as one GFNI product by a bit matrix.

use core::arch::x86_64::*;

use crate::arch::lanes::{GROUP, Lanes};
use crate::arch::tier::Tier;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx512(());

#[target_feature(enable = "avx2,pclmulqdq,popcnt,bmi1,bmi2")]
#[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,avx512vbmi,avx512vpopcntdq,gfni")]
fn enabled<R>(work: impl FnOnce() -> R) -> R {
    work()
}

/// Lane i holds `start + step·(i/group) + stride·(i%group)`.
const fn indices(start: u8, step: u8, group: u8, stride: u8) -> [u8; 64] {
    let mut lanes = [0; 64];
    let mut lane = 0;
    while lane < 64 {
        lanes[lane as usize] = start + step * (lane / group) + stride * (lane % group);
        lane += 1;
    }
    lanes
}

/// A mask of the first `count` lanes, or of all.
#[inline(always)]
fn first_lanes(count: usize) -> u64 {
    if count >= 64 { u64::MAX } else { (1 << count) - 1 }
}

impl Avx512 {
    pub(crate) fn detect() -> Option<Self> {
        Tier::Avx512.is_supported().then_some(Self(()))
    }

    /// Picks lanes from the 128 of `first` and `second`.
    #[inline(always)]
    fn pick(self, first: __m512i, second: __m512i, indices: &[u8; 64]) -> __m512i {
        // SAFETY: `self` proves AVX-512 VBMI.
        unsafe { _mm512_permutex2var_epi8(first, self.load(indices), second) }
    }

    /// Moves every lane up by one; lane 0 takes the last lane of `below`.
    #[inline(always)]
    pub(crate) fn shift_up(self, below: __m512i, bytes: __m512i) -> __m512i {
        self.pick(below, bytes, &const { indices(63, 1, 1, 0) })
    }

    /// Lane `index % 64`, in every lane.
    #[inline(always)]
    pub(crate) fn spread(self, bytes: __m512i, index: usize) -> __m512i {
        // SAFETY: `self` proves AVX-512 VBMI.
        unsafe { _mm512_permutexvar_epi8(self.splat(index as u8), bytes) }
    }

    /// The four bytes, sixteen times over.
    #[inline(always)]
    pub(crate) fn splat_quad(self, quad: [u8; 4]) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_set1_epi32(i32::from_le_bytes(quad)) }
    }

    /// Lane i < 32 is the sum of quad i among the 32 quads of `first` and `second`.
    #[inline(always)]
    pub(crate) fn sum_quads(self, first: __m512i, second: __m512i) -> __m512i {
        let even = self.pick(first, second, &const { indices(0, 2, 32, 4) });
        let odd = self.pick(first, second, &const { indices(1, 2, 32, 4) });
        let pairs = self.xor(even, odd);
        // SAFETY: `self` proves AVX-512.
        self.xor(pairs, unsafe { _mm512_shuffle_i64x2::<0b01_00_11_10>(pairs, pairs) })
    }

    /// The sum of all lanes.
    #[inline(always)]
    pub(crate) fn sum(self, bytes: __m512i) -> u8 {
        let mut lanes = [0; 64];
        self.store(&mut lanes, bytes);
        lanes.iter().fold(0, |sum, lane| sum ^ lane)
    }

    /// The product in the AES field, lane by lane.
    #[inline(always)]
    pub(crate) fn aes_mul(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512 with GFNI.
        unsafe { _mm512_gf2p8mul_epi8(a, b) }
    }

    /// The inverse in the AES field, lane by lane.
    #[inline(always)]
    pub(crate) fn aes_inverse(self, a: __m512i) -> __m512i {
        const IDENTITY: i64 = 0x0102_0408_1020_4080;
        // SAFETY: `self` proves AVX-512 with GFNI.
        unsafe { _mm512_gf2p8affineinv_epi64_epi8::<0>(a, _mm512_set1_epi64(IDENTITY)) }
    }
}

impl Lanes for Avx512 {
    const WIDTH: usize = 64;
    type Vector = __m512i;
    /// Byte 7 − i is the row of the matrix that gives output bit i.
    type Map = u64;

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        // SAFETY: `self` proves that the processor has these features.
        unsafe { enabled(work) }
    }

    fn map(images: [u8; 8]) -> u64 {
        let row = |output: usize| {
            (0..8).fold(0, |row, input| row | (images[input] >> output & 1) << input)
        };
        u64::from_be_bytes(core::array::from_fn(row))
    }

    #[inline(always)]
    fn add_maps(self, a: &u64, b: &u64) -> u64 {
        a ^ b
    }

    #[inline(always)]
    fn apply(self, map: &u64, bytes: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512 with GFNI.
        unsafe { _mm512_gf2p8affine_epi64_epi8::<0>(bytes, _mm512_set1_epi64(map.cast_signed())) }
    }

    #[inline(always)]
    fn zero(self) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_setzero_si512() }
    }

    #[inline(always)]
    fn xor(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_xor_si512(a, b) }
    }

    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512 BW.
        unsafe { _mm512_add_epi8(a, b) }
    }

    #[inline(always)]
    fn min(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512 BW.
        unsafe { _mm512_min_epu8(a, b) }
    }

    #[inline(always)]
    fn interleave(self, a: __m512i, b: __m512i) -> [__m512i; 2] {
        // SAFETY: `self` proves AVX-512 BW.
        unsafe { [_mm512_unpacklo_epi8(a, b), _mm512_unpackhi_epi8(a, b)] }
    }

    #[inline(always)]
    fn load_groups(self, bytes: &[u8], stride: usize) -> __m512i {
        let group = |index: usize| bytes[index * stride..][..GROUP].as_ptr().cast();
        // SAFETY: `self` proves AVX-512, and each group has the 16 bytes that are read.
        unsafe {
            let low = _mm256_loadu2_m128i(group(1), group(0));
            let high = _mm256_loadu2_m128i(group(3), group(2));
            _mm512_inserti64x4::<1>(_mm512_castsi256_si512(low), high)
        }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_set1_epi8(byte.cast_signed()) }
    }

    #[inline(always)]
    fn where_set(self, selector: __m512i, mask: u8, bytes: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512 BW.
        unsafe { _mm512_maskz_mov_epi8(_mm512_test_epi8_mask(selector, self.splat(mask)), bytes) }
    }

    #[inline(always)]
    fn count_equal(self, counts: __m512i, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_mask_add_epi8(counts, _mm512_cmpeq_epi8_mask(a, b), counts, self.splat(1)) }
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; 16], indices: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512, and the table has the 16 bytes that are read.
        unsafe {
            let table = _mm512_broadcast_i32x4(_mm_loadu_si128(table.as_ptr().cast()));
            _mm512_shuffle_epi8(table, indices)
        }
    }

    #[inline(always)]
    fn zero_lanes(self, bytes: __m512i) -> u64 {
        // SAFETY: `self` proves AVX-512 BW.
        unsafe { _mm512_testn_epi8_mask(bytes, bytes) }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m512i {
        // SAFETY: `self` proves AVX-512, and the slice has the 64 bytes that are read.
        unsafe { _mm512_loadu_si512(bytes[..64].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, bytes: &mut [u8], vector: __m512i) {
        // SAFETY: `self` proves AVX-512, and the slice has the 64 bytes that are written.
        unsafe { _mm512_storeu_si512(bytes[..64].as_mut_ptr().cast(), vector) }
    }

    /// Also takes 64 bytes or more, and reads the first 64.
    #[inline(always)]
    fn load_short(self, bytes: &[u8]) -> __m512i {
        // SAFETY: `self` proves AVX-512 BW, and the mask keeps the read inside the slice.
        unsafe { _mm512_maskz_loadu_epi8(first_lanes(bytes.len()), bytes.as_ptr().cast()) }
    }

    /// Also takes 64 bytes or more, and writes the first 64.
    #[inline(always)]
    fn store_short(self, bytes: &mut [u8], vector: __m512i) {
        // SAFETY: `self` proves AVX-512 BW, and the mask keeps the write inside the slice.
        unsafe {
            _mm512_mask_storeu_epi8(bytes.as_mut_ptr().cast(), first_lanes(bytes.len()), vector)
        }
    }

    #[inline(always)]
    fn load_words(self, words: &[u16]) -> [__m512i; 2] {
        let start: *const __m512i = words[..64].as_ptr().cast();
        // SAFETY: `self` proves AVX-512, and the 64 words fill the two vectors that are read.
        let (first, second) =
            unsafe { (_mm512_loadu_si512(start), _mm512_loadu_si512(start.add(1))) };
        [
            self.pick(first, second, &const { indices(0, 2, 1, 0) }),
            self.pick(first, second, &const { indices(1, 2, 1, 0) }),
        ]
    }

    #[inline(always)]
    fn store_words(self, words: &mut [u16], [low, high]: [__m512i; 2]) {
        let start: *mut __m512i = words[..64].as_mut_ptr().cast();
        // SAFETY: `self` proves AVX-512, and the 64 words hold the two vectors that are written.
        unsafe {
            _mm512_storeu_si512(start, self.pick(low, high, &const { indices(0, 1, 2, 64) }));
            _mm512_storeu_si512(
                start.add(1),
                self.pick(low, high, &const { indices(32, 1, 2, 64) }),
            );
        }
    }
}
