//! Products between the levels of a tower.

use core::ops::{Mul, MulAssign};

use super::element::Element;
use super::{Field, check_same};
use crate::error::{Error, or_panic};

/// A field whose elements multiply by those of `Lower`: the field itself, or for a
/// `#[gf(base = …)]` tower any level below it.
///
/// The lower element stands on the right. The product takes one in `Lower` for each coefficient,
/// which costs less than one in the tower.
#[diagnostic::on_unimplemented(
    message = "an element of `{Self}` doesn't multiply by one of `{Lower}`",
    note = "the right operand must be of the same field, or of a level below a `#[gf(base = …)]` tower; \
            an `Embedding` carries elements between other fields"
)]
pub trait Over<Lower: Field>: Field {
    /// a·b, where b is a symbol of `lower`.
    ///
    /// # Errors
    ///
    /// If `lower` is another field of this one's type.
    fn times_lower(
        &self,
        a: Self::Symbol,
        lower: &Lower,
        b: Lower::Symbol,
    ) -> Result<Self::Symbol, Error>;
}

impl<F: Field> Over<F> for F {
    #[inline(always)]
    fn times_lower(&self, a: F::Symbol, lower: &F, b: F::Symbol) -> Result<F::Symbol, Error> {
        check_same(self, lower)?;
        Ok(self.mul(a, b))
    }
}

macro_rules! products {
    ($($right:ty),*) => {$(
        products!(@one Element<F>, $right);
        products!(@one &Element<F>, $right);

        impl<F: Over<Lower>, Lower: Field> MulAssign<$right> for Element<F> {
            #[inline]
            #[track_caller]
            fn mul_assign(&mut self, other: $right) {
                *self = &*self * other;
            }
        }
    )*};
    (@one $left:ty, $right:ty) => {
        impl<F: Over<Lower>, Lower: Field> Mul<$right> for $left {
            type Output = Element<F>;

            #[inline]
            #[track_caller]
            fn mul(self, other: $right) -> Element<F> {
                self.sibling(or_panic(self.field.times_lower(self.symbol, &other.field, other.symbol)))
            }
        }
    };
}
products!(Element<Lower>, &Element<Lower>);
