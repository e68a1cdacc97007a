//! A small finite field inside any field, found by arithmetic alone.

use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::symbols::prime_basis;
use evariste_algebra::{Field, FiniteField};

use crate::error::Error;

#[derive(Debug)]
pub(crate) struct Subfield<S> {
    pub(super) characteristic: usize,
    /// A basis over GF(p) that begins with 1.
    pub(super) basis: Vec<S>,
}

/// One term of a vector written as Σ scale·vector, with each `vector` over the subfield.
pub(crate) struct Component<S> {
    pub(crate) scale: S,
    pub(crate) vector: Vec<S>,
}

impl<S: Copy + Eq> Subfield<S> {
    /// GF(2), in a field of characteristic 2.
    pub(crate) fn binary<F: Field<Symbol = S>>(field: &F) -> Self {
        Self { characteristic: 2, basis: vec![field.one()] }
    }

    /// A field that is known to be small, in the basis of its integer forms.
    pub(crate) fn whole<F: FiniteField<Symbol = S>>(field: &F) -> Result<Self, Error> {
        let characteristic = field.characteristic().to_usize().expect("the field is small");
        Ok(Self { characteristic, basis: prime_basis(field)? })
    }

    /// The least field that holds these symbols, if it has at most `largest` elements.
    pub(super) fn generated<F: Field<Symbol = S>>(
        field: &F,
        symbols: &[S],
        largest: usize,
    ) -> Option<Self> {
        let mut multiple = field.one();
        let characteristic = (2..=largest).find(|_| {
            multiple = field.add(multiple, field.one());
            multiple == field.zero()
        })?;
        let mut subfield = Self { characteristic, basis: vec![field.one()] };
        for &symbol in symbols {
            // The degree of an element over GF(Q) is the number of its conjugates under x ↦ x^Q.
            let below = subfield.order();
            let known = subfield.basis.len();
            let mut conjugate = frobenius(field, symbol, below);
            while conjugate != symbol {
                if subfield.order() * below > largest {
                    return None;
                }
                for index in subfield.basis.len() - known..subfield.basis.len() {
                    subfield.basis.push(field.mul(subfield.basis[index], symbol));
                }
                conjugate = frobenius(field, conjugate, below);
            }
        }
        Some(subfield)
    }

    pub(super) fn order(&self) -> usize {
        self.characteristic.pow(self.basis.len() as u32)
    }

    /// The vector's coordinates in a basis, over the subfield, of the span of its entries.
    ///
    /// x ↦ x^Q − x is linear over GF(Q), and that field is its kernel. So dividing by one entry and
    /// applying it takes one dimension off the span. The vectors on the way are the coordinates,
    /// mixed by a triangular matrix.
    pub(crate) fn components<F: Field<Symbol = S>>(
        &self,
        field: &F,
        vector: &[S],
    ) -> Vec<Component<S>> {
        let order = self.order();
        if vector.iter().all(|&entry| frobenius(field, entry, order) == entry) {
            return vec![Component { scale: field.one(), vector: vector.to_vec() }];
        }
        let mut pivots = Vec::new();
        let mut components = Vec::new();
        let mut rest = vector.to_vec();
        while let Some(pivot) = rest.iter().position(|&entry| entry != field.zero()) {
            let inverse = field.inverse(rest[pivot]).expect("the pivot is not zero");
            let mut scaled = vec![field.zero(); rest.len()];
            field.add_scaled(&mut scaled, inverse, &rest);
            for (image, &entry) in rest.iter_mut().zip(&scaled) {
                *image = field.sub(frobenius(field, entry, order), entry);
            }
            pivots.push(pivot);
            components.push(Component { scale: vector[pivot], vector: scaled });
        }
        for (index, &pivot) in pivots.iter().enumerate().rev() {
            let (earlier, later) = components.split_at_mut(index);
            for component in earlier {
                let factor = field.neg(component.vector[pivot]);
                field.add_scaled(&mut component.vector, factor, &later[0].vector);
            }
        }
        components
    }
}

fn frobenius<F: Field>(field: &F, symbol: F::Symbol, order: usize) -> F::Symbol {
    if symbol == field.zero() || symbol == field.one() {
        symbol
    } else {
        field.pow(symbol, order as u128)
    }
}
