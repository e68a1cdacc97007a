//! What `#[gf]` works out about a field over a prime field.

use alloc::string::ToString;
use alloc::vec::Vec;

use super::{Alpha, Tables};
use crate::builtin::arithmetic::LARGEST_TABULATED;
use crate::builtin::definition::Definition;
use crate::builtin::engine::Engine;
use crate::builtin::runtime::RuntimeField;
use crate::builtin::wide::WideField;
use crate::error::Error;
use crate::field::element::Element;
use crate::field::finite_field::FiniteField;
use crate::field::generators::{checked_primitive, first_generator};
use crate::number::expression::evaluate;
use crate::number::factoring::{Effort, primes_of_power_minus_one};
use crate::number::u1024::U1024;

/// How a symbol holds an element.
#[derive(Clone, Copy, Debug)]
pub enum Layout {
    /// As its integer form. The degree is `M` of [`Integers`](super::Integers).
    Integer {
        /// The size of the symbol.
        bytes: usize,
        /// The digits that a product unpacks, or 0.
        digits: usize,
    },
    /// As a residue of this many limbs.
    Residue(usize),
    /// As this many limbs of bits.
    Bits(usize),
    /// As coefficients of this many bytes.
    Words(usize),
    /// As coefficients of this many limbs.
    Residues(usize),
}

/// What the macro writes out.
#[derive(Clone, Debug)]
pub struct Expansion {
    /// The characteristic.
    pub p: U1024,
    /// The degree.
    pub m: u32,
    /// The integer form of the modulus without its leading term.
    pub tail: U1024,
    /// q − 1.
    pub largest: U1024,
    /// The symbol.
    pub layout: Layout,
    /// The primitive element.
    pub alpha: Alpha,
}

impl Expansion {
    /// With no primitive element yet.
    pub fn new(field: &Definition, wants_coefficients: bool) -> Self {
        let (m, tail) = field.top();
        let limbs = |integer: U1024| integer.bits().div_ceil(64) as usize;
        let is_binary = field.p == 2u8.into();
        let layout = match (field.symbol_bytes(1), field.up_to(0).symbol_bytes(1)) {
            (bytes @ 1.., _) if !wants_coefficients => {
                let has_digits = m > 1 && !is_binary && field.largest > LARGEST_TABULATED.into();
                Layout::Integer { bytes, digits: if has_digits { m as usize } else { 0 } }
            }
            _ if is_binary && m > 1 => Layout::Bits(limbs(field.largest)),
            (_, bytes @ 1..) => Layout::Words(bytes),
            _ if m == 1 => Layout::Residue(limbs(field.p)),
            _ => Layout::Residues(limbs(field.p)),
        };
        Self { p: field.p, m, tail, largest: field.largest, layout, alpha: Alpha::Unknown }
    }

    /// The constant tables, if a field of this size and layout has them.
    pub fn tables(&self) -> Option<Tables<Vec<u8>>> {
        let (Layout::Integer { .. }, Alpha::Smallest(alpha) | Alpha::Given(alpha)) =
            (self.layout, self.alpha)
        else {
            return None;
        };
        let field = Definition::prime(self.p).extended(self.m, self.tail);
        Tables::of(&field, alpha.0[0] as u32)
    }

    /// Checks the given primitive element, or looks for the smallest. It builds no tables and
    /// spends little on a wide q − 1, since macros run unoptimised.
    ///
    /// # Errors
    ///
    /// If the given one is no element, or not primitive.
    pub fn with_alpha(self, given: Option<&str>) -> Result<Self, Error> {
        let definition = Definition::prime(self.p).extended(self.m, self.tail);
        let field = match definition.is_narrow() {
            true => RuntimeField::<u128>::from_engine(Engine::without_tables(definition)).into(),
            false => WideField::from_definition(definition),
        };
        let alpha = match given {
            Some(text) => {
                let integer = evaluate(text, &|number| number.parse().ok().map(Ok));
                let element = Element::parse(
                    &field,
                    &integer.map_or(text.into(), |integer| integer.to_string()),
                )?;
                Alpha::Given(checked_primitive(&field, &element.integer(), Effort::BRIEF)?)
            }
            None if definition.is_narrow() => {
                field.primitive_element().map_or(Alpha::Unknown, Alpha::Smallest)
            }
            None => match primes_of_power_minus_one(&self.p.into(), self.m, Effort::BRIEF) {
                Ok(primes) => Alpha::Smallest(first_generator(&field, &primes)?),
                Err(_) => Alpha::Unknown,
            },
        };
        Ok(Self { alpha, ..self })
    }
}
