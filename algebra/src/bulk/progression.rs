//! Closed forms for points in geometric progression, which take O(n) products in any field.
//!
//! See Bostan and Schost, "Polynomial evaluation and interpolation on special sets of points"
//! (2005).

use alloc::vec::Vec;

use crate::field::Field;
use crate::transform::shape::common_ratio;

/// Distinct points x_i = c·r^i, and perhaps the point 0 among them.
pub(super) struct Progression<'a, F: Field> {
    field: &'a F,
    terms: Vec<F::Symbol>,
    ratio: F::Symbol,
    zero_position: Option<usize>,
}

impl<'a, F: Field> Progression<'a, F> {
    pub(super) fn recognize(field: &'a F, points: &[F::Symbol]) -> Option<Self> {
        let ratio = common_ratio(field, points)?;
        let zero_position = points.iter().position(|&point| point == field.zero());
        let terms = points.iter().copied().filter(|&point| point != field.zero()).collect();
        Some(Self { field, terms, ratio, zero_position })
    }

    /// The vanishing polynomial of the terms at 0.
    fn constant_term(&self) -> F::Symbol {
        let field = self.field;
        self.terms.iter().fold(field.one(), |product, &term| field.mul(product, field.neg(term)))
    }

    /// `start`, then each entry times the next numerator over the next denominator.
    fn running_quotients(
        &self,
        start: F::Symbol,
        numerators: impl Iterator<Item = F::Symbol>,
        mut denominators: Vec<F::Symbol>,
    ) -> Vec<F::Symbol> {
        let field = self.field;
        field.invert_all(&mut denominators).expect("the terms differ");
        let later = numerators.zip(denominators).scan(start, |entry, (numerator, inverse)| {
            *entry = field.mul(*entry, field.mul(numerator, inverse));
            Some(*entry)
        });
        core::iter::once(start).chain(later).collect()
    }

    /// Π (x − x_i), by the q-binomial theorem: the coefficient of x^(n−k) is that of x^(n−k+1)
    /// times x_0·(x_(k−1) − x_n)/(x_k − x_0).
    pub(super) fn vanishing_polynomial(&self) -> Vec<F::Symbol> {
        let field = self.field;
        let terms = &self.terms;
        let first = terms[0];
        let next = field.mul(terms[terms.len() - 1], self.ratio);
        let mut coefficients = self.running_quotients(
            field.one(),
            terms.iter().map(|&term| field.mul(first, field.sub(term, next))),
            terms[1..].iter().map(|&term| field.sub(term, first)).collect(),
        );
        // At k = n the quotient is 0/0 if the order of r is n.
        coefficients.push(self.constant_term());
        coefficients.extend(self.zero_position.map(|_| field.zero()));
        coefficients.reverse();
        coefficients
    }

    /// Each Π_(j≠i) (x_i − x_j). Among the terms, that at i + 1 is that at i times
    /// r^(n−2)·(x_(i+1) − x_0)/(x_i − x_(n−1)).
    pub(super) fn difference_products(&self) -> Vec<F::Symbol> {
        let field = self.field;
        let terms = &self.terms;
        let (&first, later) = terms.split_first().expect("there are two terms or more");
        let (&last, earlier) = terms.split_last().expect("there are two terms or more");
        let scale = field.pow(self.ratio, (terms.len() - 2) as u128);
        let mut products = self.running_quotients(
            later.iter().fold(field.one(), |product, &x| field.mul(product, field.sub(first, x))),
            later.iter().map(|&term| field.mul(scale, field.sub(term, first))),
            earlier.iter().map(|&term| field.sub(term, last)).collect(),
        );
        if let Some(position) = self.zero_position {
            for (product, &term) in products.iter_mut().zip(terms) {
                *product = field.mul(*product, term);
            }
            products.insert(position, self.constant_term());
        }
        products
    }
}
