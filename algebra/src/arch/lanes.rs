//! The operations that a tier supplies.

use crate::number::unsigned::Unsigned;

/// No tier has more byte lanes than this.
pub(super) const WIDEST: usize = 64;

/// A vector of bytes. Holding a value of the type proves that the processor has its instructions.
///
/// The methods are fast only when inlined into [`run`](Self::run), so whatever calls them is
/// `#[inline(always)]`.
pub(super) trait Lanes: Copy + Send + Sync + 'static {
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
    fn splat(self, byte: u8) -> Self::Vector;
    /// `bytes` in the lanes where `selector` has the one bit of `mask`, and zero elsewhere.
    fn where_set(self, selector: Self::Vector, mask: u8, bytes: Self::Vector) -> Self::Vector;
    /// Bit i is set where lane i is zero.
    fn zero_lanes(self, bytes: Self::Vector) -> u64;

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
fn padded<S: Unsigned>(symbols: &[S]) -> [S; WIDEST] {
    let mut buffer = [S::default(); WIDEST];
    buffer[..symbols.len()].copy_from_slice(symbols);
    buffer
}

/// `WIDTH` symbols, as a vector for each of their bytes. One-byte symbols leave the second
/// unused, and the compiler drops it.
pub(super) type Planes<L> = [<L as Lanes>::Vector; 2];

/// A symbol of one or two bytes. Loads and stores stop at the end of a short slice.
pub(super) trait Planar: Unsigned {
    const PLANES: usize;

    fn load<L: Lanes>(lanes: L, symbols: &[Self]) -> Planes<L>;
    fn store<L: Lanes>(lanes: L, symbols: &mut [Self], planes: Planes<L>);

    #[inline(always)]
    fn byte(self, plane: usize) -> u8 {
        (self.into() >> (8 * plane)) as u8
    }
}

impl Planar for u8 {
    const PLANES: usize = 1;

    #[inline(always)]
    fn load<L: Lanes>(lanes: L, symbols: &[u8]) -> Planes<L> {
        let bytes =
            if symbols.len() >= L::WIDTH { lanes.load(symbols) } else { lanes.load_short(symbols) };
        [bytes, lanes.zero()]
    }

    #[inline(always)]
    fn store<L: Lanes>(lanes: L, symbols: &mut [u8], [bytes, _]: Planes<L>) {
        if symbols.len() >= L::WIDTH {
            lanes.store(symbols, bytes);
        } else {
            lanes.store_short(symbols, bytes);
        }
    }
}

impl Planar for u16 {
    const PLANES: usize = 2;

    #[inline(always)]
    fn load<L: Lanes>(lanes: L, symbols: &[u16]) -> Planes<L> {
        if symbols.len() >= L::WIDTH {
            lanes.load_words(symbols)
        } else {
            lanes.load_words(&padded(symbols))
        }
    }

    #[inline(always)]
    fn store<L: Lanes>(lanes: L, symbols: &mut [u16], planes: Planes<L>) {
        if symbols.len() >= L::WIDTH {
            lanes.store_words(symbols, planes);
        } else {
            let mut buffer = [0; WIDEST];
            lanes.store_words(&mut buffer, planes);
            symbols.copy_from_slice(&buffer[..symbols.len()]);
        }
    }
}

/// A linear map as two lookup tables: its values on the low nibble, then on the high nibble.
#[cfg(any(target_arch = "x86_64", all(target_arch = "aarch64", target_feature = "neon")))]
pub(super) fn nibble_tables(images: [u8; 8]) -> [[u8; 16]; 2] {
    [0, 4].map(|offset| {
        let mut table = [0; 16];
        for nibble in 1..16usize {
            table[nibble] =
                table[nibble & (nibble - 1)] ^ images[offset + nibble.trailing_zeros() as usize];
        }
        table
    })
}
