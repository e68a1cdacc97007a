//! The integers that a power takes.

use super::natural::Natural;

/// An integer of any primitive type, or a [`Natural`]: what `pow` takes. Sealed.
pub trait Exponent: Signed {}

/// What the crate needs of an [`Exponent`], out of users' reach.
pub trait Signed {
    /// Whether it is negative, and its absolute value.
    #[doc(hidden)]
    fn sign_and_size(self) -> (bool, Natural);
}

macro_rules! exponents {
    ($($integer:ty),* => |$value:ident| $split:expr) => {$(
        impl Exponent for $integer {}

        impl Signed for $integer {
            #[inline]
            fn sign_and_size(self) -> (bool, Natural) {
                let $value = self;
                $split
            }
        }
    )*};
}
exponents!(u8, u16, u32, u64, u128, usize, &Natural => |value| (false, value.into()));
exponents!(i8, i16, i32, i64, i128, isize => |value| (value < 0, value.unsigned_abs().into()));
exponents!(Natural => |value| (false, value));
