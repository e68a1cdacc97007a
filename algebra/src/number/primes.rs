//! Primality and factoring below 2^128, as `const` functions so that towers can use them.
//!
//! See Sorenson and Webster, "Strong pseudoprimes to twelve prime bases" (2017); Brent, "An
//! improved Monte Carlo factorization algorithm" (1980).

use super::modular::{Montgomery, gcd};

/// As Miller-Rabin bases, the first 13 decide every n below 3·10^24.
pub(crate) const SMALL_PRIMES: [u128; 25] = [
    2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97,
];

const PROVING_BASES: usize = 13;
pub(super) const PROVED_BITS: u32 = 81;

/// Below this, dividing finds a factor sooner than rho does.
const TRIAL_DIVISORS: u128 = 256;

pub(crate) const fn is_prime(n: u128) -> bool {
    let mut index = 0;
    while index < SMALL_PRIMES.len() {
        if n.is_multiple_of(SMALL_PRIMES[index]) {
            return n == SMALL_PRIMES[index];
        }
        index += 1;
    }
    if n < 100 * 100 {
        return n > 1;
    }
    let ring = Montgomery::new(n);
    let mut base = ring.one();
    let mut integer = 1;
    index = 0;
    while index < if n >> PROVED_BITS == 0 { PROVING_BASES } else { SMALL_PRIMES.len() } {
        while integer < SMALL_PRIMES[index] {
            base = ring.add(base, ring.one());
            integer += 1;
        }
        if !is_strong_probable_prime(ring, n, base) {
            return false;
        }
        index += 1;
    }
    true
}

const fn is_strong_probable_prime(ring: Montgomery, n: u128, mut base: u128) -> bool {
    let minus_one = n - ring.one();
    let mut twos = (n - 1).trailing_zeros();
    let mut exponent = (n - 1) >> twos;
    let mut power = ring.one();
    while exponent != 0 {
        if exponent & 1 == 1 {
            power = ring.mul(power, base);
        }
        base = ring.mul(base, base);
        exponent >>= 1;
    }
    if power == ring.one() {
        return true;
    }
    while twos > 1 && power != minus_one {
        power = ring.mul(power, power);
        twos -= 1;
    }
    power == minus_one
}

/// Some prime factor of n > 1, unless Pollard's rho runs out of steps.
pub(crate) const fn prime_factor(mut n: u128, steps: u64) -> Option<u128> {
    let mut divisor = 2;
    while divisor < TRIAL_DIVISORS {
        if n.is_multiple_of(divisor) {
            return Some(divisor);
        }
        divisor += 1;
    }
    while !is_prime(n) {
        let root = n.isqrt();
        n = match if root * root == n { Some(root) } else { rho(n, steps) } {
            Some(factor) if factor < n / factor => factor,
            Some(factor) => n / factor,
            None => return None,
        };
    }
    Some(n)
}

/// A proper factor of an odd composite, by Brent's form of Pollard's rho.
const fn rho(n: u128, most_steps: u64) -> Option<u128> {
    const BATCH: u64 = 128;
    let ring = Montgomery::new(n);
    let mut steps = 0;
    let mut increment = 1;
    // A small n, or a batch that met every factor at once, takes a gcd at each step.
    let mut batch = if n >> 32 == 0 { 1 } else { BATCH };
    while steps < most_steps {
        let mut anchor = 2;
        let mut walker = 2;
        let mut product = 1;
        let mut walked = 0u64;
        while steps < most_steps {
            walker = ring.add(ring.mul(walker, walker), increment);
            product = ring.mul(product, ring.sub(walker, anchor));
            walked = walked + 1;
            steps = steps + 1;
            if walked.is_power_of_two() {
                anchor = walker;
            }
            if walked.is_multiple_of(batch) {
                match gcd(product, n) {
                    1 => {}
                    factor if factor < n => return Some(factor),
                    _ => break,
                }
            }
        }
        (increment, batch) = if batch == 1 { (increment + 1, 1) } else { (increment, 1) };
    }
    None
}

/// The distinct primes of a number below 2^128, which has at most 26.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Primes {
    list: [u128; 26],
    count: usize,
}

impl Primes {
    /// The primes of p^m − 1 ≤ `u128::MAX`, or the part of it that resisted.
    ///
    /// p^d − 1 divides p^m − 1 for each d | m, which splits the number for free.
    pub(crate) const fn of_group_order(p: u128, m: u32, steps: u64) -> Result<Self, u128> {
        let mut primes = Self { list: [0; 26], count: 0 };
        let mut degree = 1;
        while degree <= m {
            if m.is_multiple_of(degree) {
                let mut part = p.wrapping_pow(degree).wrapping_sub(1);
                let mut index = 0;
                while part > 1 {
                    if index == primes.count {
                        let Some(prime) = prime_factor(part, steps) else { return Err(part) };
                        primes.list[index] = prime;
                        primes.count += 1;
                    }
                    while part.is_multiple_of(primes.list[index]) {
                        part /= primes.list[index];
                    }
                    index += 1;
                }
            }
            degree += 1;
        }
        Ok(primes)
    }

    pub(crate) const fn as_slice(&self) -> &[u128] {
        self.list.split_at(self.count).0
    }
}

/// Whether each number below the bound is prime, by the sieve of Eratosthenes.
pub(crate) fn sieve(bound: usize) -> alloc::vec::Vec<bool> {
    let mut is_prime = alloc::vec![true; bound];
    is_prime[..2].fill(false);
    for divisor in 2..=bound.isqrt() {
        let mut multiple = divisor * divisor;
        while is_prime[divisor] && multiple < bound {
            is_prime[multiple] = false;
            multiple += divisor;
        }
    }
    is_prime
}
