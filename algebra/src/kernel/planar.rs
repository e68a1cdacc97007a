//! Symbols of one or two bytes, as a vector for each byte.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};

use crate::arch::lanes::{Lanes, WIDEST, padded};
use crate::number::unsigned::Unsigned;

/// `WIDTH` symbols, as a vector for each of their bytes. One-byte symbols leave the second
/// unused, and the compiler drops it.
pub(super) type Planes<L> = [<L as Lanes>::Vector; 2];

#[inline(always)]
pub(super) fn plus<L: Lanes>(lanes: L, a: Planes<L>, b: Planes<L>) -> Planes<L> {
    [lanes.xor(a[0], b[0]), lanes.xor(a[1], b[1])]
}

/// A buffer that starts on a cache line, so that no vector in it straddles two.
pub(crate) struct Aligned<S> {
    buffer: Vec<S>,
    start: usize,
}

impl<S: Copy> Aligned<S> {
    pub(crate) fn new(value: S, length: usize) -> Self {
        let slack = WIDEST / size_of::<S>().max(1);
        let mut buffer = vec![value; length + slack];
        let start = buffer.as_ptr().align_offset(WIDEST).min(slack);
        buffer.truncate(start + length);
        Self { buffer, start }
    }
}

impl<S> Deref for Aligned<S> {
    type Target = [S];

    #[inline(always)]
    fn deref(&self) -> &[S] {
        &self.buffer[self.start..]
    }
}

impl<S> DerefMut for Aligned<S> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [S] {
        &mut self.buffer[self.start..]
    }
}

/// A symbol of one or two bytes. Loads and stores stop at the end of a short slice.
pub(super) trait Planar: Unsigned {
    const PLANES: usize;

    fn load<L: Lanes>(lanes: L, symbols: &[Self]) -> Planes<L>;
    fn store<L: Lanes>(lanes: L, symbols: &mut [Self], planes: Planes<L>);

    #[inline(always)]
    fn byte(self, plane: usize) -> u8 {
        (self.into() >> (8 * plane)) as u8
    }

    /// Reads a cell: the planes of `WIDTH` symbols, one after the other.
    #[inline(always)]
    fn get<L: Lanes>(lanes: L, cells: &[u8], index: usize) -> Planes<L> {
        let cell = &cells[index * Self::PLANES * L::WIDTH..][..Self::PLANES * L::WIDTH];
        [
            lanes.load(cell),
            if Self::PLANES == 1 { lanes.zero() } else { lanes.load(&cell[L::WIDTH..]) },
        ]
    }

    #[inline(always)]
    fn set<L: Lanes>(lanes: L, cells: &mut [u8], index: usize, planes: Planes<L>) {
        let cell = &mut cells[index * Self::PLANES * L::WIDTH..][..Self::PLANES * L::WIDTH];
        lanes.store(cell, planes[0]);
        if Self::PLANES == 2 {
            lanes.store(&mut cell[L::WIDTH..], planes[1]);
        }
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
