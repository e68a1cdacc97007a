//! What defines a built-in field of any size, as `const` data.

use alloc::boxed::Box;
use core::fmt;

use super::arithmetic::ring::Words;
use crate::number::limbs::{from_u128, to_u128};
use crate::number::u1024::U1024;

/// Each level at least squares the order, so 2^1024 is reached in ten.
pub(crate) const MOST_LEVELS: usize = 10;

/// A prime field and the extensions stacked on it, with q ≤ 2^1024.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Definition {
    pub(super) p: U1024,
    pub(super) depth: usize,
    pub(super) degrees: [u32; MOST_LEVELS],
    /// The integer form of each monic modulus without its leading term.
    pub(super) tails: [U1024; MOST_LEVELS],
    /// q − 1.
    pub(super) largest: U1024,
}

impl Definition {
    /// GF(p), for a p known to be prime.
    pub const fn prime(p: U1024) -> Self {
        Self {
            p,
            depth: 0,
            degrees: [1; MOST_LEVELS],
            tails: [U1024::ZERO; MOST_LEVELS],
            largest: p.wrapping_sub(&U1024::ONE),
        }
    }

    /// The extension by x^degree + tail, known to be irreducible and within the limit.
    pub const fn extended(self, degree: u32, tail: U1024) -> Self {
        self.extended_to(
            degree,
            tail,
            self.largest_of_extension(degree).expect("the field is within the limit"),
        )
    }

    /// The same with its q − 1, which the compiler is slow to work out.
    pub const fn extended_to(mut self, degree: u32, tail: U1024, largest: U1024) -> Self {
        if degree > 1 {
            self.largest = largest;
            self.degrees[self.depth] = degree;
            self.tails[self.depth] = tail;
            self.depth += 1;
        }
        self
    }

    /// Whether p < 2^64 and q ≤ 2^128, so that an integer form fits a primitive type.
    pub(crate) const fn is_narrow(&self) -> bool {
        self.p.bits() <= 64 && self.largest.bits() <= 128
    }

    /// p, which is below 2^64.
    pub(crate) const fn small_p(&self) -> u64 {
        self.p.0[0]
    }

    /// q − 1, or the largest `u128` if it is past that.
    pub const fn units(&self) -> u128 {
        match self.largest.to_u128() {
            Some(largest) => largest,
            None => u128::MAX,
        }
    }

    /// q^degree − 1, if it is below 2^1024.
    pub(crate) const fn largest_of_extension(&self, degree: u32) -> Option<U1024> {
        let mut largest = self.largest;
        let mut digits = 1;
        while digits < degree {
            // q itself may be too large to hold.
            let Some(most) = largest.checked_mul_add(&self.largest, &largest) else { return None };
            let Some(all) = most.checked_mul_add(&U1024::ONE, &self.largest) else { return None };
            largest = all;
            digits += 1;
        }
        Some(largest)
    }

    /// q − 1, the largest integer form.
    pub const fn largest(&self) -> U1024 {
        self.largest
    }

    /// The size of the integer that is the symbol of an extension of this degree, or 0 if none is.
    pub const fn symbol_bytes(&self, degree: u32) -> usize {
        match self.largest_of_extension(degree) {
            Some(largest) if self.p.bits() <= 64 && largest.bits() <= 128 => {
                largest.bits().div_ceil(8).next_power_of_two() as usize
            }
            _ => 0,
        }
    }

    /// The degree over the prime field.
    pub(crate) const fn degree(&self) -> u32 {
        let mut degree = 1;
        let mut level = 0;
        while level < self.depth {
            degree *= self.degrees[level];
            level += 1;
        }
        degree
    }

    /// The field of the first `depth` levels.
    pub(super) const fn up_to(&self, depth: usize) -> Self {
        let mut below = Self::prime(self.p);
        while below.depth < depth {
            below = below.extended(self.degrees[below.depth], self.tails[below.depth]);
        }
        below
    }

    /// The field below; `None` for a prime field.
    pub(super) const fn below(&self) -> Option<Self> {
        if self.depth == 0 { None } else { Some(self.up_to(self.depth - 1)) }
    }

    /// The order of the field below; for a prime field, its own.
    pub const fn radix(&self) -> U1024 {
        self.up_to(self.depth.saturating_sub(1)).largest.wrapping_add(&U1024::ONE)
    }

    /// The top level's degree and tail. A prime field is its own extension by x.
    pub(super) const fn top(&self) -> (u32, U1024) {
        let level = self.depth.saturating_sub(1);
        (self.degrees[level], self.tails[level])
    }

    /// a ± b: at every level, the integer form adds digit by digit in base p.
    pub(super) const fn add(&self, mut a: U1024, mut b: U1024, subtract: bool) -> U1024 {
        if self.p.bits() == 2 && self.p.0[0] == 2 {
            return U1024(crate::number::limbs::xor(&a.0, &b.0));
        }
        let mut sum = U1024::ZERO;
        let mut weight = U1024::ONE;
        loop {
            let (left, right);
            (a, left) = a.div_rem(&self.p);
            (b, right) = b.div_rem(&self.p);
            let taken = if subtract { right } else { self.p.wrapping_sub(&right) };
            let digit = left.wrapping_sub(&taken);
            let digit = if left.is_below(&taken) { digit.wrapping_add(&self.p) } else { digit };
            sum = weight.checked_mul_add(&digit, &sum).expect("the sum is an element");
            if a.is_zero() && b.is_zero() {
                return sum;
            }
            weight = weight.checked_mul_add(&self.p, &U1024::ZERO).expect("there is another digit");
        }
    }

    /// The integer form of x^degree, at the top level.
    pub const fn power(&self) -> U1024 {
        self.add(U1024::ZERO, self.top().1, true)
    }

    /// The digits of `power` up to the last that isn't 0.
    pub(super) const fn power_terms(&self) -> usize {
        let radix = self.radix();
        let mut rest = self.power();
        let mut terms = 0;
        while !rest.is_zero() {
            rest = rest.div_rem(&radix).0;
            terms += 1;
        }
        terms
    }

    /// The prime field, as the coefficients of this extension of it. p is below 2^64.
    pub(super) const fn words<S>(&self) -> Words<S> {
        let mut rest = self.power();
        let mut sum = 0;
        while !rest.is_zero() {
            let digit;
            (rest, digit) = rest.div_rem(&self.p);
            sum += digit.0[0] as u128;
        }
        Words::under(self.p.0[0], self.top().0, sum)
    }
}

/// Takes the lowest base-`radix` digit off an integer.
pub const fn pop_digit(integer: &mut U1024, radix: &U1024) -> U1024 {
    let digit;
    (*integer, digit) = integer.div_rem(radix);
    digit
}

/// A narrow definition in the few bytes that it needs, since a small device keeps it on its heap.
#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Stored {
    pub(super) p: u64,
    pub(super) degree: u32,
    /// The degree and the tail of each.
    pub(super) levels: Box<[(u32, u128)]>,
}

impl Stored {
    pub(super) fn new(definition: &Definition) -> Self {
        let level = |depth: usize| (definition.degrees[depth], to_u128(&definition.tails[depth].0));
        Self {
            p: definition.small_p(),
            degree: definition.degree(),
            levels: (0..definition.depth).map(level).collect(),
        }
    }

    pub(super) fn definition(&self) -> Definition {
        let prime = Definition::prime(U1024(from_u128(self.p.into())));
        self.levels
            .iter()
            .fold(prime, |below, &(degree, tail)| below.extended(degree, U1024(from_u128(tail))))
    }
}

impl fmt::Display for Stored {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.definition().fmt(f)
    }
}

/// `GF(7)`, `GF(2^8)` or `GF((2^2)^3)`.
impl fmt::Display for Definition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF{}{}", "(".repeat(self.depth.max(1)), self.p)?;
        for degree in &self.degrees[..self.depth] {
            write!(f, "^{degree})")?;
        }
        f.write_str(if self.depth == 0 { ")" } else { "" })
    }
}
