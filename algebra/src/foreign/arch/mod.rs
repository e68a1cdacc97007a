//! Elements as the integers that they are, for `bytemuck`.
//!
//! `#[gf]` takes only a unit struct, and `Element` is `repr(C)`, so an element of a `StaticField`
//! is its symbol and nothing else.
#![allow(unsafe_code, reason = "these traits are unsafe to implement; each says why it is sound")]

use bytemuck::{CheckedBitPattern, NoUninit, Pod, Zeroable};

use crate::builtin::static_field::StaticField;
use crate::field::Field;
use crate::field::element::Element;

// SAFETY: a symbol is an integer, or arrays of them. In each form, zeros are the element 0.
unsafe impl<F: StaticField + Field> Zeroable for Element<F> {}

// SAFETY: the field takes no room, and a `Pod` symbol has no padding.
unsafe impl<F: StaticField + Field<Symbol: Pod>> NoUninit for Element<F> {}

// SAFETY: the element has the layout of its symbol, and every value of that is safe.
unsafe impl<F: StaticField + Field<Symbol: Pod>> CheckedBitPattern for Element<F> {
    type Bits = F::Symbol;

    #[inline]
    fn is_valid_bit_pattern(symbol: &F::Symbol) -> bool {
        F::default().contains(*symbol)
    }
}
