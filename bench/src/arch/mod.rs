//! Safe handles on the C peers. They are never freed: each lives as long as its benchmark's
//! process.
#![allow(unsafe_code, reason = "the peers are called through their C interfaces")]

pub mod erasure;

use std::ffi::{c_int, c_uint, c_void};
use std::ptr::{null, null_mut};

type Handle = *mut c_void;

unsafe extern "C" {
    fn init_rs_char(
        bits: c_int,
        modulus: c_int,
        first_root: c_int,
        step: c_int,
        roots: c_int,
        padding: c_int,
    ) -> Handle;
    fn init_rs_int(
        bits: c_int,
        modulus: c_int,
        first_root: c_int,
        step: c_int,
        roots: c_int,
        padding: c_int,
    ) -> Handle;
    fn encode_rs_char(code: Handle, message: *mut u8, parity: *mut u8);
    fn encode_rs_int(code: Handle, message: *mut c_uint, parity: *mut c_uint);
    fn encode_rs_ccsds(message: *mut u8, parity: *mut u8, padding: c_int);
    fn decode_rs_char(code: Handle, word: *mut u8, erasures: *mut c_int, count: c_int) -> c_int;
    fn decode_rs_int(code: Handle, word: *mut c_uint, erasures: *mut c_int, count: c_int) -> c_int;
    fn decode_rs_ccsds(word: *mut u8, erasures: *mut c_int, count: c_int, padding: c_int) -> c_int;

    fn bch_init(m: c_int, t: c_int, modulus: c_uint, swap_bits: bool) -> Handle;
    fn bch_encode(code: Handle, message: *const u8, length: c_uint, parity: *mut u8);
    fn bch_decode(
        code: Handle,
        message: *const u8,
        length: c_uint,
        parity: *const u8,
        computed: *const u8,
        syndromes: *const c_uint,
        errors: *mut c_uint,
    ) -> c_int;

    fn job_new(
        operation: c_int,
        q: u32,
        first: *const u32,
        second: *const u32,
        length: usize,
        size: usize,
    ) -> Handle;
    fn job_run(job: Handle);
    fn job_result(job: Handle, out: *mut u32, room: usize) -> usize;
}

/// A libfec codec on symbols of type `u8` or `u32`.
pub struct Libfec {
    /// Null for the fixed CCSDS codec.
    handle: Handle,
    bits: u32,
    length: usize,
    dimension: usize,
}

/// The two symbol types of libfec.
pub trait LibfecSymbol: Copy + Default + Into<u32> + TryFrom<u128> {}
impl LibfecSymbol for u8 {}
impl LibfecSymbol for u32 {}

impl Libfec {
    /// Roots from α^0.
    pub fn new(bits: u32, modulus: i32, length: usize, dimension: usize) -> Self {
        let init = if bits == 8 { init_rs_char } else { init_rs_int };
        // SAFETY: libfec checks its parameters, and gives null for bad ones.
        let handle = unsafe {
            init(
                bits as c_int,
                modulus,
                0,
                1,
                (length - dimension) as c_int,
                (1 << bits) - 1 - length as c_int,
            )
        };
        assert!(!handle.is_null());
        Self { handle, bits, length, dimension }
    }

    pub fn ccsds() -> Self {
        Self { handle: null_mut(), bits: 8, length: 255, dimension: 223 }
    }

    /// libfec indexes its tables with the symbols.
    fn check<S: LibfecSymbol>(&self, word: &[S]) {
        assert!(word.len() == self.length && (self.bits == 8) == (size_of::<S>() == 1));
        assert!(
            self.bits == 8
                || word.iter().fold(0, |all, &symbol| all | symbol.into()) >> self.bits == 0
        );
    }

    /// Fills in the parity after the message.
    pub fn encode<S: LibfecSymbol>(&self, word: &mut [S]) {
        self.check(word);
        let (message, parity) = word.split_at_mut(self.dimension);
        let message = message.as_mut_ptr();
        let parity = parity.as_mut_ptr();
        // SAFETY: the word has the codec's length and symbol type, and its symbols are in the
        // field.
        unsafe {
            match self.bits {
                8 if self.handle.is_null() => encode_rs_ccsds(message.cast(), parity.cast(), 0),
                8 => encode_rs_char(self.handle, message.cast(), parity.cast()),
                _ => encode_rs_int(self.handle, message.cast(), parity.cast()),
            }
        }
    }

    pub fn decode<S: LibfecSymbol>(&self, word: &mut [S], erasures: &[usize]) -> bool {
        self.check(word);
        assert!(
            erasures.len() <= self.length - self.dimension
                && erasures.iter().all(|&position| position < self.length)
        );
        let mut positions = [0; 255];
        positions.iter_mut().zip(erasures).for_each(|(slot, &position)| *slot = position as c_int);
        let word = word.as_mut_ptr();
        let positions = if erasures.is_empty() { null_mut() } else { positions.as_mut_ptr() };
        let count = erasures.len() as c_int;
        // SAFETY: as in `encode`; and `positions` has room for the n − k ≤ 255 that libfec writes
        // back.
        unsafe {
            0 <= match self.bits {
                8 if self.handle.is_null() => decode_rs_ccsds(word.cast(), positions, count, 0),
                8 => decode_rs_char(self.handle, word.cast(), positions, count),
                _ => decode_rs_int(self.handle, word.cast(), positions, count),
            }
        }
    }
}

/// The Linux kernel's BCH codec, for t ≤ 64.
pub struct LinuxBch {
    handle: Handle,
    pub parity_bytes: usize,
}

impl LinuxBch {
    pub fn new(m: usize, t: usize, modulus: u32) -> Self {
        // SAFETY: the codec checks its parameters, and gives null for bad ones.
        let handle = unsafe { bch_init(m as c_int, t as c_int, modulus, false) };
        assert!(!handle.is_null() && t <= 64);
        Self { handle, parity_bytes: (m * t).div_ceil(8) }
    }

    pub fn encode(&self, block: &mut [u8]) {
        let (message, parity) = block.split_at_mut(block.len() - self.parity_bytes);
        parity.fill(0);
        // SAFETY: the lengths are those of the slices, and the parity has the codec's length.
        unsafe {
            bch_encode(self.handle, message.as_ptr(), message.len() as c_uint, parity.as_mut_ptr())
        }
    }

    pub fn correct(&self, block: &mut [u8]) -> bool {
        let (message, parity) = block.split_at(block.len() - self.parity_bytes);
        let mut errors = [0; 64];
        // SAFETY: as in `encode`; and `errors` has room for t positions.
        let count = unsafe {
            bch_decode(
                self.handle,
                message.as_ptr(),
                message.len() as c_uint,
                parity.as_ptr(),
                null(),
                null(),
                errors.as_mut_ptr(),
            )
        };
        errors
            .iter()
            .take(count.max(0) as usize)
            .for_each(|&bit| block[bit as usize / 8] ^= 1 << (bit % 8));
        count >= 0
    }
}

/// In the order of the shim's `Operation`.
#[derive(Clone, Copy, PartialEq)]
pub enum Operation {
    PolynomialProduct,
    FactorDegrees,
    FlintProduct,
    FlintFactors,
    FlintWideFactors,
    MatrixProduct,
    Echelon,
}

/// One operation of NTL, FLINT, M4RI or M4RIE on fixed operands; matrices are square.
pub struct Job {
    handle: Handle,
    room: usize,
}

impl Job {
    pub fn new(operation: Operation, q: u32, a: &[u32], b: &[u32]) -> Self {
        assert!(a.len() == b.len() && a.iter().chain(b).all(|&symbol| symbol < q));
        // SAFETY: both operands have `length` symbols of the field, which is at least size².
        let handle = unsafe {
            job_new(operation as c_int, q, a.as_ptr(), b.as_ptr(), a.len(), a.len().isqrt())
        };
        Self { handle, room: 2 * a.len() }
    }

    pub fn run(&self) {
        // SAFETY: the handle came from `job_new`, and is never freed.
        unsafe { job_run(self.handle) }
    }

    pub fn result(&self) -> Vec<u32> {
        let mut result = vec![0; self.room];
        self.run();
        // SAFETY: the shim writes at most `room` symbols.
        let length = unsafe { job_result(self.handle, result.as_mut_ptr(), self.room) };
        result.truncate(length);
        result
    }
}
