//! Slices of symbols, seen as the machine holds them.

use core::any::TypeId;
use core::slice;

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
