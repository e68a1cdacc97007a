//! Slices of elements, seen as their symbols.
#![allow(unsafe_code, reason = "each cast says why it is sound")]

use core::slice;

use super::Field;
use super::element::Element;

/// The symbols of the elements, if their field takes no room.
#[inline(always)]
pub(super) fn symbols_of<F: Field>(elements: &[Element<F>]) -> Option<&[F::Symbol]> {
    // SAFETY: `Element` is `repr(C)` and begins with its symbol, which here fills it.
    (size_of::<Element<F>>() == size_of::<F::Symbol>())
        .then(|| unsafe { slice::from_raw_parts(elements.as_ptr().cast(), elements.len()) })
}

#[inline(always)]
pub(super) fn symbols_of_mut<F: Field>(elements: &mut [Element<F>]) -> Option<&mut [F::Symbol]> {
    // SAFETY: as in `symbols_of`, and no `unsafe` code relies on an element's symbol being in its
    // field.
    (size_of::<Element<F>>() == size_of::<F::Symbol>())
        .then(|| unsafe { slice::from_raw_parts_mut(elements.as_mut_ptr().cast(), elements.len()) })
}
