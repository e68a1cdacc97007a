//! Polynomial products over a prime field of several limbs, on its forms.

use alloc::vec::Vec;

use crate::kernel::select::wide_product;
use crate::number::limbs;
use crate::number::wide_modular::WideModulus;

/// The product of the polynomials, with the product of two coefficients as `WideModulus::mul` has
/// it. `None` if it is too long.
pub(crate) fn convolve<const N: usize, S>(
    modulus: &WideModulus<N>,
    a: impl Iterator<Item = [u64; N]>,
    b: impl Iterator<Item = [u64; N]>,
    symbol: impl Fn([u64; N]) -> S,
) -> Option<Vec<S>> {
    let (a, b): (Vec<_>, Vec<_>) = (a.collect(), b.collect());
    let shares = wide_product([a.as_flattened(), b.as_flattened()], N, limbs::bits(&modulus.p))?;
    Some(shares.joined(modulus).map(symbol).collect())
}
