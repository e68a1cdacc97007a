//! Any `#[gf]` type behind one type, so that the laws are compiled once for all of them.

use std::fmt;
use std::sync::Arc;

use evariste::algebra::U1024;
use evariste::prelude::*;

trait Operations: Send + Sync + fmt::Debug {
    fn apply(&self, operation: char, a: U1024, b: U1024) -> Option<U1024>;
}

impl<F: FiniteField> Operations for F {
    fn apply(&self, operation: char, a: U1024, b: U1024) -> Option<U1024> {
        let [a, b] = [a, b].map(|integer| self.symbol(&integer.into()).unwrap());
        let result = match operation {
            '+' => self.add(a, b),
            '-' => self.sub(a, b),
            'n' => self.neg(a),
            '*' => self.mul(a, b),
            _ => self.inverse(a)?,
        };
        // A second form of one element would give the right integer.
        let integer = self.integer(result);
        assert_eq!(self.symbol(&integer), Some(result));
        U1024::try_from(&integer).ok()
    }
}

#[derive(Clone, Debug)]
pub struct Erased {
    field: Arc<dyn Operations>,
    p: Natural,
    m: u32,
    order: Natural,
}

impl Erased {
    pub fn new(field: impl FiniteField + 'static) -> Self {
        Self {
            p: field.characteristic(),
            m: field.degree(),
            order: field.order(),
            field: Arc::new(field),
        }
    }
}

impl PartialEq for Erased {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.field, &other.field)
    }
}

impl Field for Erased {
    type Symbol = U1024;

    fn zero(&self) -> U1024 {
        U1024::ZERO
    }

    fn one(&self) -> U1024 {
        U1024::ONE
    }

    fn add(&self, a: U1024, b: U1024) -> U1024 {
        self.field.apply('+', a, b).unwrap()
    }

    fn sub(&self, a: U1024, b: U1024) -> U1024 {
        self.field.apply('-', a, b).unwrap()
    }

    fn neg(&self, a: U1024) -> U1024 {
        self.field.apply('n', a, a).unwrap()
    }

    fn mul(&self, a: U1024, b: U1024) -> U1024 {
        self.field.apply('*', a, b).unwrap()
    }

    fn inverse(&self, a: U1024) -> Option<U1024> {
        self.field.apply('/', a, a)
    }

    fn contains(&self, symbol: U1024) -> bool {
        Natural::from(symbol) < self.order
    }
}

impl FiniteField for Erased {
    fn characteristic(&self) -> Natural {
        self.p.clone()
    }

    fn degree(&self) -> u32 {
        self.m
    }

    fn symbol(&self, integer: &Natural) -> Option<U1024> {
        U1024::try_from(integer).ok().filter(|_| *integer < self.order)
    }

    fn integer(&self, symbol: U1024) -> Natural {
        symbol.into()
    }
}
