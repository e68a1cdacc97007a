//! The machine integers that serve as symbols.

use core::fmt::{Debug, Display};
use core::hash::Hash;

/// `u8`, `u16`, `u32`, `u64` or `u128`: the symbol of a `#[gf]` type or a
/// [`RuntimeField`](crate::RuntimeField). Sealed.
pub trait Unsigned:
    Copy
    + Ord
    + Hash
    + Default
    + Debug
    + Display
    + Into<u128>
    + TryFrom<u128>
    + Send
    + Sync
    + Sealed
    + 'static
{
}

/// What the crate needs of an [`Unsigned`], out of users' reach.
pub trait Sealed: Sized {
    /// Keeps the low bits.
    #[doc(hidden)]
    fn truncate(value: u128) -> Self;
}

macro_rules! unsigned {
    ($($integer:ty),*) => {$(
        impl Unsigned for $integer {}

        impl Sealed for $integer {
            #[inline(always)]
            fn truncate(value: u128) -> Self {
                value as Self
            }
        }
    )*};
}
unsigned!(u8, u16, u32, u64, u128);
