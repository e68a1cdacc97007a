//! What parses prints as text that parses to the same.
#![no_main]

use evariste::algebra::SparsePolynomial;
use evariste::prelude::*;

#[gf(p = 3, m = 2)]
struct Gf9;

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(polynomial) = SparsePolynomial::parse(Gf9, text) {
        assert_eq!(SparsePolynomial::parse(Gf9, &polynomial.to_string()), Ok(polynomial));
    }
    if let Ok(element) = Element::parse(Gf9, text) {
        assert_eq!(Element::parse(Gf9, &element.to_string()), Ok(element));
    }
    if let Ok(field) = RuntimeField::<u8>::with_modulus(3, 2, text) {
        assert_eq!(field.pow(5, 8), 1);
    }
});
