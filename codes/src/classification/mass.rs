//! The number of codes, which the classes of a classification must add up to.

use evariste_algebra::Natural;

/// The product of q^e − 1 over some exponents.
fn product(q: &Natural, exponents: impl Iterator<Item = usize>) -> Natural {
    exponents.fold(1u8.into(), |product, exponent| product * (q.pow(exponent as u32) - 1u8))
}

/// Gauss's binomial coefficient.
pub(super) fn subspaces(q: &Natural, n: usize, k: usize) -> Natural {
    let k = k.min(n - k);
    product(q, n - k + 1..=n) / product(q, 1..=k)
}

/// Those inside their duals, for q = 2 or 3 (Segre; Pless).
pub(super) fn self_orthogonal(q: &Natural, n: usize, k: usize) -> Natural {
    if k == 0 || 2 * k > n {
        return usize::from(k == 0).into();
    }
    let power = |exponent: usize| q.pow(exponent as u32);
    let first = match n % 4 {
        1 | 3 => power(n - 1) - 1u8,
        _ if *q == 2 => power(n - k) - 1u8,
        0 => power(n - k) + power(n / 2) - power(n / 2 - k) - 1u8,
        _ => power(n - k) + power(n / 2 - k) - power(n / 2) - 1u8,
    };
    first * product(q, (1..k).map(|step| n / 2 * 2 - 2 * step)) / product(q, 1..=k)
}
