//! Subspaces in characteristic 2, and the basis of polynomials in which the additive transform works.
//!
//! Let s_k vanish on the span of β_0 … β_(k−1) and be 1 at β_k. It is linear over GF(2), so it is constant
//! on each coset of that span. Polynomial i of the basis is the product of s_k over the bits k of i.
//!
//! See Lin, Chung and Han, "Novel polynomial basis and its application to Reed-Solomon erasure codes"
//! (2014).

use alloc::vec;
use alloc::vec::Vec;

use super::rows::{Additive, Rows};
use crate::field::Field;
use crate::field::powers::powers_by;
use crate::kernel::rows::Direction;
use crate::kernel::truncated::{self, Node};

/// Point i is the sum of β_k over the bits k of i.
pub(crate) struct Subspace<S> {
    basis: Vec<S>,
    /// The coefficients of x, x², x⁴, … in each s_k.
    polynomials: Vec<Vec<S>>,
    /// The inverse of the last coefficient of each.
    leading_inverses: Vec<S>,
    /// As those, for a polynomial that vanishes on the whole subspace.
    vanishing: Vec<S>,
}

fn linear_value<F: Field>(field: &F, coefficients: &[F::Symbol], point: F::Symbol) -> F::Symbol {
    let squares = powers_by(point, |power| field.mul(power, power));
    let terms =
        coefficients.iter().zip(squares).map(|(&coefficient, power)| field.mul(coefficient, power));
    terms.fold(field.zero(), |sum, term| field.add(sum, term))
}

impl<S: Copy + Eq> Subspace<S> {
    /// The subspace {0}.
    pub(crate) fn new<F: Field<Symbol = S>>(field: &F) -> Self {
        Self {
            basis: Vec::new(),
            polynomials: Vec::new(),
            leading_inverses: Vec::new(),
            vanishing: vec![field.one()],
        }
    }

    /// The span, unless the elements are dependent.
    pub(crate) fn with_basis<F: Field<Symbol = S>>(field: &F, basis: &[S]) -> Option<Self> {
        let mut subspace = Self::new(field);
        basis.iter().all(|&element| subspace.extend(field, element)).then_some(subspace)
    }

    /// Adds an element to the basis, unless it is in the span. Then s² + s vanishes on the new span.
    pub(super) fn extend<F: Field<Symbol = S>>(&mut self, field: &F, element: S) -> bool {
        let Some(scale) = field.inverse(self.vanishing_value(field, element)) else { return false };
        let polynomial: Vec<S> =
            self.vanishing.iter().map(|&coefficient| field.mul(coefficient, scale)).collect();
        self.vanishing = [&polynomial[..], &[field.zero()]].concat();
        for (sum, &coefficient) in self.vanishing[1..].iter_mut().zip(&polynomial) {
            *sum = field.add(*sum, field.mul(coefficient, coefficient));
        }
        self.leading_inverses
            .push(field.inverse(polynomial[self.basis.len()]).expect("s_k has degree 2^k"));
        self.polynomials.push(polynomial);
        self.basis.push(element);
        true
    }

    pub(super) fn dimension(&self) -> u32 {
        self.basis.len() as u32
    }

    pub(super) fn vanishing_value<F: Field<Symbol = S>>(&self, field: &F, point: S) -> S {
        linear_value(field, &self.vanishing, point)
    }

    /// The derivative of s_k, which is a constant; for k the dimension, that of the vanishing polynomial.
    pub(super) fn slope(&self, level: u32) -> S {
        self.polynomials.get(level as usize).unwrap_or(&self.vanishing)[0]
    }

    /// For the coset of `offset`: at the middle of each node of 2^(k+1) points, s_k at its first point.
    pub(crate) fn skews<F: Field<Symbol = S>>(&self, field: &F, offset: S) -> Vec<S> {
        let mut skews = vec![field.zero(); 1 << self.dimension()];
        for (level, polynomial) in self.polynomials.iter().enumerate() {
            skews[1 << level] = linear_value(field, polynomial, offset);
            for (bit, &element) in self.basis.iter().enumerate().skip(level + 1) {
                let step = linear_value(field, polynomial, element);
                for middle in (1 << level..1 << bit).step_by(2 << level) {
                    skews[middle + (1 << bit)] = field.add(skews[middle], step);
                }
            }
        }
        skews
    }

    /// From powers of x to the transform's basis, by dividing each block by s_k; or the inverse of that, or
    /// its transpose. The number of rows need not be a power of two.
    pub(crate) fn change_basis<F: Field<Symbol = S>>(
        &self,
        rows: Rows<'_, F>,
        direction: Direction,
        entries: &mut [S],
    ) {
        let width = rows.width;
        let levels = (entries.len() / width).next_power_of_two().ilog2() as usize;
        for step in 0..levels {
            let level = if direction == Direction::Forward { levels - 1 - step } else { step };
            let (&leading, lower_terms) =
                self.polynomials[level].split_last().expect("s_k is not zero");
            let half = width << level;
            // The second term of s_k has half its degree, so a quarter of a block is divided at once.
            let quarter = (half / 2).max(width);
            let starts = if direction == Direction::Forward {
                [half + quarter, half]
            } else {
                [half, half + quarter]
            };
            for block in entries.chunks_mut(2 * half) {
                for start in starts {
                    let Some((lower, upper @ [_, ..])) = block.split_at_mut_checked(start) else {
                        continue;
                    };
                    let length = quarter.min(upper.len());
                    let quotient = &mut upper[..length];
                    if direction == Direction::Forward {
                        rows.scale(quotient, self.leading_inverses[level]);
                    }
                    for (bit, &coefficient) in lower_terms.iter().enumerate() {
                        let rest = &mut lower[start - half + (width << bit)..][..length];
                        match direction {
                            Direction::Transposed => rows.add_scaled(quotient, coefficient, rest),
                            _ => rows.add_scaled(rest, coefficient, quotient),
                        }
                    }
                    match direction {
                        Direction::Forward => {}
                        Direction::Inverse => rows.scale(quotient, leading),
                        Direction::Transposed => rows.scale(quotient, self.leading_inverses[level]),
                    }
                }
            }
        }
    }

    /// From `filled` rows of coefficients, and zeros up to a row for each skew, to the first `wanted` values.
    pub(super) fn evaluate_rows<F: Field<Symbol = S>>(
        &self,
        rows: Rows<'_, F>,
        skews: &[S],
        entries: &mut [S],
        filled: usize,
        wanted: usize,
    ) {
        self.change_basis(rows, Direction::Forward, &mut entries[..filled * rows.width]);
        truncated::forward(
            &Additive { rows, skews },
            Node::root(skews.len()),
            entries,
            filled,
            wanted,
        );
    }

    /// From the first `known` values, and zeros up to a row for each skew, to as many coefficients.
    pub(super) fn interpolate_rows<F: Field<Symbol = S>>(
        &self,
        rows: Rows<'_, F>,
        skews: &[S],
        entries: &mut [S],
        known: usize,
    ) {
        truncated::inverse(&Additive { rows, skews }, Node::root(skews.len()), entries, known);
        self.change_basis(rows, Direction::Inverse, &mut entries[..known * rows.width]);
    }
}

/// The first points of a coset of a subspace, more than half of them.
pub(crate) struct Affine<S> {
    subspace: Subspace<S>,
    skews: Vec<S>,
    /// The subspace's vanishing polynomial on this coset.
    constant: S,
}

impl<S: Copy + Eq> Affine<S> {
    pub(super) fn recognize<F: Field<Symbol = S>>(field: &F, points: &[S]) -> Option<Self> {
        let offset = *points.first()?;
        let element = |bit: u32| field.add(points[1 << bit], offset);
        let is_affine = (1..points.len()).all(|index| {
            points[index] == field.add(points[index & (index - 1)], element(index.trailing_zeros()))
        });
        if !is_affine {
            return None;
        }
        let basis: Vec<S> = (0..points.len().next_power_of_two().ilog2()).map(element).collect();
        let subspace = Subspace::with_basis(field, &basis)?;
        Some(Self {
            skews: subspace.skews(field, offset),
            constant: subspace.vanishing_value(field, offset),
            subspace,
        })
    }

    /// The most power sums.
    pub(super) fn size(&self) -> usize {
        self.skews.len()
    }

    fn padded(&self, zero: S, symbols: &[S]) -> Vec<S> {
        let mut entries = symbols.to_vec();
        entries.resize(self.size().max(symbols.len()), zero);
        entries
    }

    pub(super) fn evaluate<F: Field<Symbol = S>>(
        &self,
        field: &F,
        coefficients: &[S],
        values: &mut [S],
    ) {
        let mut entries = self.padded(field.zero(), coefficients);
        // A longer polynomial is reduced by the sparse one that vanishes on the coset.
        let (&leading, lower_terms) = self.subspace.vanishing.split_last().expect("it is not zero");
        let scale = field.inverse(leading).expect("its degree is the size");
        for shift in (0..entries.len() - self.size()).rev() {
            let quotient = field.mul(entries[shift + self.size()], scale);
            let terms = lower_terms.iter().enumerate().map(|(bit, term)| (1 << bit, term));
            for (exponent, &term) in terms.chain([(0, &self.constant)]) {
                entries[shift + exponent] =
                    field.add(entries[shift + exponent], field.mul(quotient, term));
            }
        }
        entries.truncate(self.size());
        let filled = coefficients.len().min(self.size());
        self.subspace.evaluate_rows(
            Rows::single(field),
            &self.skews,
            &mut entries,
            filled,
            values.len(),
        );
        values.copy_from_slice(&entries[..values.len()]);
    }

    pub(super) fn interpolate<F: Field<Symbol = S>>(&self, field: &F, values: &[S]) -> Vec<S> {
        let mut entries = self.padded(field.zero(), values);
        self.subspace.interpolate_rows(
            Rows::single(field),
            &self.skews,
            &mut entries,
            values.len(),
        );
        entries.truncate(values.len());
        entries
    }

    /// The transpose of evaluation.
    pub(super) fn power_sums<F: Field<Symbol = S>>(
        &self,
        field: &F,
        weights: &[S],
        sums: &mut [S],
    ) {
        let rows = Rows::single(field);
        let size = sums.len().next_power_of_two();
        let mut entries = self.padded(field.zero(), weights);
        sums.fill(field.zero());
        for (block, skews) in
            entries.chunks_mut(size).zip(self.skews.chunks(size)).take(weights.len().div_ceil(size))
        {
            rows.transform(Direction::Transposed, block, skews);
            rows.add_scaled(sums, field.one(), &block[..sums.len()]);
        }
        self.subspace.change_basis(rows, Direction::Transposed, sums);
    }
}
