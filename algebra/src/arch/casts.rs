//! Slices of symbols, seen as the machine holds them.

use core::any::TypeId;
use core::slice;

use crate::field::Field;
use crate::field::element::Element;
use crate::number::unsigned::Unsigned;

#[inline(always)]
pub(crate) fn bytes_of<S: Unsigned>(symbols: &[S]) -> &[u8] {
    // SAFETY: `Unsigned` is sealed to the integers, which have no padding.
    unsafe { slice::from_raw_parts(symbols.as_ptr().cast(), size_of_val(symbols)) }
}

#[inline(always)]
pub(crate) fn bytes_of_mut<S: Unsigned>(symbols: &mut [S]) -> &mut [u8] {
    // SAFETY: `Unsigned` is sealed to the integers, which have no padding and take any bytes.
    unsafe { slice::from_raw_parts_mut(symbols.as_mut_ptr().cast(), size_of_val(symbols)) }
}

/// The same slice, if `S` is `T`.
#[inline(always)]
pub(crate) fn same<S: 'static, T: 'static>(symbols: &[S]) -> Option<&[T]> {
    // SAFETY: the two types are one.
    (TypeId::of::<S>() == TypeId::of::<T>())
        .then(|| unsafe { slice::from_raw_parts(symbols.as_ptr().cast(), symbols.len()) })
}

#[inline(always)]
pub(crate) fn same_mut<S: 'static, T: 'static>(symbols: &mut [S]) -> Option<&mut [T]> {
    // SAFETY: the two types are one.
    (TypeId::of::<S>() == TypeId::of::<T>())
        .then(|| unsafe { slice::from_raw_parts_mut(symbols.as_mut_ptr().cast(), symbols.len()) })
}

/// The symbols of the elements, if their field takes no room.
#[inline(always)]
pub(crate) fn symbols_of<F: Field>(elements: &[Element<F>]) -> Option<&[F::Symbol]> {
    // SAFETY: `Element` is `repr(C)` and begins with its symbol, which here fills it.
    (size_of::<Element<F>>() == size_of::<F::Symbol>())
        .then(|| unsafe { slice::from_raw_parts(elements.as_ptr().cast(), elements.len()) })
}

#[inline(always)]
pub(crate) fn symbols_of_mut<F: Field>(elements: &mut [Element<F>]) -> Option<&mut [F::Symbol]> {
    // SAFETY: as in `symbols_of`, and no `unsafe` code relies on an element's symbol being in its
    // field.
    (size_of::<Element<F>>() == size_of::<F::Symbol>())
        .then(|| unsafe { slice::from_raw_parts_mut(elements.as_mut_ptr().cast(), elements.len()) })
}
