//! A hand-written GF(16) with a fault: the counterexample that shows it, and the fix.

use evariste::prelude::*;
use evariste::verify::Checker;

/// Polynomials over GF(2), modulo one of degree 4.
#[derive(Clone, Debug, PartialEq)]
struct Nibbles {
    modulus: u8,
}

impl Field for Nibbles {
    type Symbol = u8;

    fn zero(&self) -> u8 {
        0
    }

    fn one(&self) -> u8 {
        1
    }

    fn add(&self, a: u8, b: u8) -> u8 {
        a ^ b
    }

    fn neg(&self, a: u8) -> u8 {
        a
    }

    fn mul(&self, a: u8, b: u8) -> u8 {
        let times_x = |product: u8| (product << 1) ^ ((product >> 3) * self.modulus);
        (0..4).rev().fold(0, |product, bit| times_x(product) ^ ((b >> bit & 1) * a))
    }

    fn inverse(&self, a: u8) -> Option<u8> {
        (1..16).find(|&b| self.mul(a, b) == 1)
    }

    fn contains(&self, symbol: u8) -> bool {
        symbol < 16
    }
}

impl FiniteField for Nibbles {
    fn characteristic(&self) -> Natural {
        Natural::from(2u8)
    }

    fn degree(&self) -> u32 {
        4
    }

    fn symbol(&self, integer: &Natural) -> Option<u8> {
        integer.to_u64().filter(|&integer| integer < 16).map(|integer| integer as u8)
    }

    fn integer(&self, symbol: u8) -> Natural {
        Natural::from(symbol)
    }
}

fn main() {
    let report = Checker::new(Nibbles { modulus: 0b10101 }).field();
    report.failures().for_each(|finding| println!("{finding}"));
    let inverses = report.finding("multiplicative_inverse");
    assert_eq!(inverses.and_then(|finding| finding.counterexample()), Some("a = 7 has no inverse"));

    // 7 is x^2+x+1, and the modulus x^4+x^2+1 is its square. An irreducible one mends that.
    let report = Checker::new(Nibbles { modulus: 0b10011 }).field();
    println!("\nWith the modulus x^4+x+1:\n{report}");
    assert!(report.holds());
}

evariste::verify::field_laws!(Nibbles { modulus: 0b10011 });
