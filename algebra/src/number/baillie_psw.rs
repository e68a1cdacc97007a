//! The Baillie-PSW test: no composite is known to pass it, and none below 2^64 does.
//!
//! See Baillie and Wagstaff, "Lucas pseudoprimes" (1980).

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

/// Why a number is composite, or `None` if it passes. It is odd, and above 2^64.
pub(super) fn evidence(n: &BigUint) -> Option<&'static str> {
    if !passes_to_base_two(n) {
        Some("it fails the Miller-Rabin test to the base 2")
    } else if n.sqrt().pow(2) == *n {
        Some("it is a square")
    } else if !passes_lucas(n) {
        Some("it fails the strong Lucas test")
    } else {
        None
    }
}

fn passes_to_base_two(n: &BigUint) -> bool {
    let minus_one = n - 1u8;
    let twos = minus_one.trailing_zeros().expect("n is above 1");
    let power = BigUint::from(2u8).modpow(&(&minus_one >> twos), n);
    let squares = core::iter::successors(Some(power.clone()), |x| Some(x * x % n));
    power == BigUint::from(1u8) || squares.take(twos as usize).any(|x| x == minus_one)
}

/// The Jacobi symbol (a/n), for an odd n.
fn jacobi(mut a: u64, mut n: u64) -> i8 {
    let mut sign = 1;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        if (twos % 2 == 1 && matches!(n % 8, 3 | 5)) != (a % 4 == 3 && n % 4 == 3) {
            sign = -sign;
        }
        (a, n) = (n % a, a);
    }
    if n == 1 { sign } else { 0 }
}

/// With Selfridge's parameters: P = 1, and D = 1 − 4Q the first of 5, −7, 9, … with (D/n) = −1.
fn passes_lucas(n: &BigUint) -> bool {
    // Each such D is 1 modulo 4, so by reciprocity (D/n) is (n/|D|).
    let symbol = |size: u64| jacobi((n % size).to_u64().expect("a remainder is small"), size);
    let size = (5..).step_by(2).find(|&size| symbol(size) != 1).expect("n is no square");
    if symbol(size) == 0 {
        return false;
    }
    let q = if size % 4 == 1 { n - size / 4 } else { BigUint::from(size / 4 + 1) };
    let minus = |a: BigUint, b: BigUint| (a + n + n - b) % n;
    let plus_one = n + 1u8;
    let twos = plus_one.trailing_zeros().expect("n + 1 is not 0");
    // V_k, V_(k+1) and Q^k, as k takes on the leading bits of n + 1.
    let mut v = BigUint::from(2u8);
    let mut next = BigUint::from(1u8);
    let mut q_power = BigUint::from(1u8);
    for bit in (twos..plus_one.bits()).rev() {
        let between = minus(&v * &next, q_power.clone());
        if plus_one.bit(bit) {
            let raised = &q_power * &q % n;
            next = minus(&next * &next, &raised << 1u8);
            v = between;
            q_power = q_power * raised % n;
        } else {
            v = minus(&v * &v, &q_power << 1u8);
            next = between;
            q_power = &q_power * &q_power % n;
        }
    }
    // D·U_k = 2·V_(k+1) − V_k.
    (next << 1u8) % n == v
        || (0..twos).any(|_| {
            let is_zero = v.is_zero();
            v = minus(&v * &v, &q_power << 1u8);
            q_power = &q_power * &q_power % n;
            is_zero
        })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// They are sequence A217255 of the OEIS.
    #[test]
    fn the_strong_lucas_pseudoprimes_are_the_published_ones() {
        let passing = (1001..60_000u32).step_by(2).filter(|&n| {
            let is_prime = (3..=n.isqrt()).all(|divisor| n % divisor != 0);
            n.isqrt().pow(2) != n && passes_lucas(&n.into()) != is_prime
        });
        assert!(passing.eq([5459, 5777, 10877, 16109, 18971, 22499, 24569, 25199, 40309, 58519]));
    }
}
