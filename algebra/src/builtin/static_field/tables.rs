//! The tables of a small binary `#[gf]` field, which the macro writes into the program.
//!
//! A look-up in a constant needn't ask whether the table is built yet, and that question costs as
//! much as the look-up itself.

use alloc::vec;
use alloc::vec::Vec;

use crate::builtin::arithmetic::LARGEST_TABULATED;
use crate::builtin::definition::Definition;

/// The most bits of a field whose products are all listed.
const PRODUCT_BITS: u32 = 8;

/// A field's constant tables, in bytes. Each is empty if the field doesn't have it.
#[derive(Clone, Copy, Debug)]
pub struct Tables<Bytes> {
    /// The product a·b stands at b·q + a.
    pub products: Bytes,
    /// A symbol for each element, low byte first.
    pub inverses: Bytes,
}

impl Tables<&'static [u8]> {
    /// Those of a field that has none.
    pub const NONE: Self = Self { products: &[], inverses: &[] };

    /// Whether programs carry the tables. On a smaller device they would crowd its flash memory,
    /// so it builds what `limit_tables` allows.
    pub(super) const ARE_USED: bool = cfg!(target_pointer_width = "64");
}

impl Tables<Vec<u8>> {
    /// For an extension of GF(2) of up to 2^16 elements, and its primitive element.
    pub(super) fn of(field: &Definition, alpha: u32) -> Option<Self> {
        let (bits, tail) = field.top();
        if field.p != 2u8.into() || field.depth != 1 || field.largest > LARGEST_TABULATED.into() {
            return None;
        }
        let (order, modulus) = (1usize << bits, 1 << bits | tail.0[0] as usize);
        // Plain loops, since a macro runs unoptimised.
        let times = |mut a: usize, mut b: usize| {
            let mut product = 0;
            while b != 0 {
                product ^= a * (b & 1);
                a = a << 1 ^ (modulus * (a >> (bits - 1)));
                b >>= 1;
            }
            product
        };
        let mut powers = vec![1; order];
        for exponent in 1..order {
            powers[exponent] = times(powers[exponent - 1], alpha as usize);
        }
        let width = bits.div_ceil(8) as usize;
        let mut inverses = vec![0; order * width];
        for exponent in 0..order - 1 {
            let (at, inverse) = (powers[exponent] * width, powers[order - 1 - exponent]);
            inverses[at + width - 1] = (inverse >> 8) as u8;
            inverses[at] = inverse as u8;
        }
        let mut products = vec![0; if bits <= PRODUCT_BITS { order * order } else { 0 }];
        for (index, product) in products.iter_mut().enumerate() {
            *product = times(index % order, index / order) as u8;
        }
        Some(Self { products, inverses })
    }
}
