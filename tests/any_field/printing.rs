//! What prints parses back, whatever the symbols.

use evariste::algebra::Extension;
use evariste::prelude::*;

use crate::twin::{Twin, built_in};

fn assert_parses_back<F: FiniteField>(field: F) {
    for element in Element::all(field.clone()) {
        assert_eq!(Element::parse(field.clone(), &element.to_string()).as_ref(), Ok(&element));
        let symbol = element.symbol();
        for coefficients in [vec![symbol], vec![field.one(), symbol, field.zero(), symbol]] {
            let polynomial = DensePolynomial::new(field.clone(), coefficients).unwrap();
            assert_eq!(
                DensePolynomial::parse(field.clone(), &polynomial.to_string()),
                Ok(polynomial)
            );
        }
    }
}

#[test]
fn a_twin_parses_what_it_prints() {
    [Twin::plain(9), Twin::scrambled(2), Twin::scrambled(64)]
        .into_iter()
        .for_each(assert_parses_back);
    assert_eq!(DensePolynomial::parse(Twin::scrambled(9), "5x+1").unwrap().to_string(), "5x+1");
}

#[test]
fn an_extension_prints_as_the_tower_does() {
    let modulus = DensePolynomial::parse(Twin::scrambled(4), "x^2+x+2").unwrap();
    let extension = Extension::<_, 2>::new(&modulus).unwrap();
    let tower = RuntimeField::<u8>::tower(&DensePolynomial::parse(built_in(4), "x^2+x+2").unwrap())
        .unwrap();
    assert_eq!(RuntimeField::tower(&modulus).as_ref(), Ok(&tower));
    for (ours, built_in) in Element::all(extension.clone()).zip(Element::all(tower)) {
        assert_eq!(ours.to_string(), built_in.to_string());
        assert_eq!(ours.format(Notation::Polynomial), built_in.format(Notation::Polynomial));
    }
    assert_parses_back(extension);
}

/// A twin that leaves `write_symbol` to the default.
#[derive(Clone, Debug, PartialEq)]
struct Unlabelled(Twin);

impl Field for Unlabelled {
    type Symbol = u8;

    fn zero(&self) -> u8 {
        self.0.zero()
    }
    fn one(&self) -> u8 {
        self.0.one()
    }
    fn add(&self, a: u8, b: u8) -> u8 {
        self.0.add(a, b)
    }
    fn neg(&self, a: u8) -> u8 {
        self.0.neg(a)
    }
    fn mul(&self, a: u8, b: u8) -> u8 {
        self.0.mul(a, b)
    }
    fn inverse(&self, a: u8) -> Option<u8> {
        self.0.inverse(a)
    }
    fn contains(&self, symbol: u8) -> bool {
        self.0.contains(symbol)
    }
}

#[test]
fn a_symbol_that_is_no_integer_form_is_never_read_as_one() {
    let twin = Twin::scrambled(256);
    for symbol in twin.symbols() {
        let text = evariste::algebra::text::Printed(&Unlabelled(twin.clone()), symbol).to_string();
        assert_eq!(text, format!("<{symbol}>"));
        assert!(Element::parse(twin.clone(), &text).is_err(), "{text}");
        assert!(DensePolynomial::parse(twin.clone(), &format!("{text}x+1")).is_err(), "{text}");
    }
}
