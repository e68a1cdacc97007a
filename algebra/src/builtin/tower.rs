//! The tower of a `#[gf(base = …)]`, which the compiler builds and checks: the macro can't see the
//! base.

use super::constant::berlekamp::Algebra;
use super::definition::Definition;
use crate::number::limbs;
use crate::number::u1024::U1024;

/// The most coordinates of a wide tower. The check takes the cube of their number.
const MOST_COORDINATES: usize = 64;

/// A tower's modulus as it was written.
#[derive(Clone, Copy, Debug)]
pub enum TowerModulus {
    /// Its coefficients are the base-q digits.
    Integer(U1024),
    /// The sum of ±coefficient·x^exponent, as (exponent, negative, coefficient).
    Terms(&'static [(u32, bool, U1024)]),
}

impl Definition {
    /// A wide tower is checked in coordinates over its *ground*: GF(p), or in characteristic 2 its
    /// first extension.
    const fn ground(&self) -> Self {
        self.up_to(if self.p.bits() == 2 && self.p.0[0] == 2 && self.depth > 0 { 1 } else { 0 })
    }

    /// The limbs of an element of the ground.
    pub const fn ground_limbs(&self) -> usize {
        self.ground().largest.bits().div_ceil(64) as usize
    }

    /// The coordinates of an extension of this degree, or one more than the limit.
    pub const fn coordinates(&self, degree: u32) -> usize {
        let count = (self.degree() / self.ground().degree()).saturating_mul(degree) as usize;
        if count > MOST_COORDINATES { MOST_COORDINATES + 1 } else { count }
    }

    /// The extension by this modulus. `N` is `ground_limbs`, and `L` is `coordinates`.
    ///
    /// # Errors
    ///
    /// If that is no field.
    pub const fn tower<const N: usize, const L: usize>(
        self,
        degree: u32,
        modulus: TowerModulus,
    ) -> Result<Self, &'static str> {
        // The stand-in for a base with an error of its own has the modulus x^m.
        if self.depth > 0 && self.tails[0].is_zero() {
            return Ok(self);
        }
        let Some(largest) = self.largest_of_extension(degree) else {
            return Err("this tower is past the limit of 2^1024 elements; lower `m`");
        };
        let tail = match modulus {
            TowerModulus::Terms(terms) if !self.has_coefficients(terms) => {
                return Err(
                    "a coefficient of `poly` is not an element of `base`; write each in integer form, \
                     below the order of `base`",
                );
            }
            TowerModulus::Terms(terms) if self.coefficient(terms, degree).bits() != 1 => {
                return Err(
                    "the modulus of a tower must be monic; divide `poly` by its leading coefficient",
                );
            }
            TowerModulus::Terms(terms) => self.tail(degree, terms),
            TowerModulus::Integer(integer) => {
                let tail = integer.wrapping_sub(&largest).wrapping_sub(&U1024::ONE);
                if !largest.is_below(&integer) || largest.is_below(&tail) {
                    return Err(
                        "as base-q digits, `poly` is not a monic polynomial of degree `m`; write it as text",
                    );
                }
                tail
            }
        };
        let tower = self.extended_to(degree, tail, largest);
        let is_field = if tower.is_narrow() {
            tower.narrow().is_field()
        } else if L <= MOST_COORDINATES {
            Algebra::<N, L>::new(&tower, &self.ground()).is_field()
        } else {
            return Err(
                "past 2^128 elements, the compiler checks a tower up to the limit of 64 coefficients \
                 in its lowest field; give `p` in place of `base`, or use `Extension`",
            );
        };
        match is_field {
            true => Ok(tower),
            false => Err("`poly` is not irreducible over `base`, so the tower is no field; \
                 `DensePolynomial::irreducibles` lists the moduli that work"),
        }
    }

    /// The checked tower, or else a stand-in, so that the error is the only one.
    pub const fn or_stub(self, checked: &Result<Self, &str>) -> Self {
        match checked {
            Ok(tower) => *tower,
            Err(_) => self,
        }
    }

    const fn has_coefficients(&self, terms: &[(u32, bool, U1024)]) -> bool {
        let mut index = 0;
        while index < terms.len() && !self.largest.is_below(&terms[index].2) {
            index += 1;
        }
        index == terms.len()
    }

    const fn tail(&self, degree: u32, terms: &[(u32, bool, U1024)]) -> U1024 {
        let radix = self.largest.wrapping_add(&U1024::ONE);
        let mut tail = U1024::ZERO;
        let mut exponent = degree;
        while exponent > 0 {
            exponent -= 1;
            tail = tail
                .checked_mul_add(&radix, &self.coefficient(terms, exponent))
                .expect("a tail is an element");
        }
        tail
    }

    const fn coefficient(&self, mut terms: &[(u32, bool, U1024)], wanted: u32) -> U1024 {
        let mut sum = U1024::ZERO;
        while let [(exponent, negative, coefficient), rest @ ..] = terms {
            if *exponent == wanted {
                sum = self.add(sum, *coefficient, *negative);
            }
            terms = rest;
        }
        sum
    }
}

/// Makes the fault of a tower a compile error.
///
/// # Panics
///
/// If there is one.
#[track_caller]
pub const fn report(checked: &Result<Definition, &str>) {
    if let Err(fault) = checked {
        panic!("{}", *fault);
    }
}

/// Makes a given `alpha` that the compiler finds not to be primitive a compile error.
///
/// # Panics
///
/// If it is one.
#[track_caller]
pub const fn report_alpha(checked: &Result<Definition, &str>, alpha: &U1024) {
    let Ok(tower) = checked else { return };
    assert!(
        !tower.largest.is_below(alpha),
        "`alpha` is not an element of the tower; write its integer form"
    );
    let has_lower_order = alpha.is_below(&tower.radix())
        || (tower.is_narrow() && tower.narrow().has_lower_order(limbs::to_u128(&alpha.0)));
    assert!(
        !has_lower_order,
        "`alpha` is not a primitive element: a power by a proper divisor of q - 1 is 1, or it is 0"
    );
}
