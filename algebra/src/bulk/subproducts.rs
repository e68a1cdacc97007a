//! The tree of subproducts over a list of points.
//!
//! See Bostan, Lecerf and Schost, "Tellegen's principle into practice" (2003).

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use super::convolve;
use super::division::truncated_product;
use super::points::{LEAF, direct_power_sums, evaluate, multiply_by_locator_factor};
use crate::field::Field;

pub(super) struct Node<S> {
    /// Π (1 − x_i·z) over the node's points, with a coefficient for each and one more.
    pub(super) product: Vec<S>,
    children: Option<Box<[Node<S>; 2]>>,
}

impl<S: Copy> Node<S> {
    pub(super) fn new<F: Field<Symbol = S>>(field: &F, points: &[S]) -> Self {
        if points.len() > LEAF {
            let (left, right) = points.split_at(points.len().next_power_of_two() / 2);
            let children = [Self::new(field, left), Self::new(field, right)];
            return Self {
                product: convolve(field, &children[0].product, &children[1].product),
                children: Some(Box::new(children)),
            };
        }
        let mut product = vec![field.zero(); points.len() + 1];
        product[0] = field.one();
        for (count, &point) in points.iter().enumerate() {
            multiply_by_locator_factor(field, &mut product[..count + 2], point);
        }
        Self { product, children: None }
    }

    pub(super) fn count(&self) -> usize {
        self.product.len() - 1
    }

    /// The numerator of Σ w_i/(1 − x_i·z) over this node's product.
    pub(super) fn numerator<F: Field<Symbol = S>>(
        &self,
        field: &F,
        points: &[S],
        weights: &[S],
    ) -> Vec<S> {
        debug_assert!(points.len() == self.count() && weights.len() == self.count());
        let Some([left, right]) = self.children.as_deref() else {
            let mut sums = vec![field.zero(); points.len()];
            direct_power_sums(field, points, weights, &mut sums);
            return truncated_product(field, &sums, &self.product, points.len());
        };
        let split = left.count();
        let mut sum = convolve(
            field,
            &left.numerator(field, &points[..split], &weights[..split]),
            &right.product,
        );
        let other = convolve(
            field,
            &right.numerator(field, &points[split..], &weights[split..]),
            &left.product,
        );
        field.add_scaled(&mut sum, field.one(), &other);
        sum
    }

    /// The transpose of [`numerator`](Self::numerator), which is evaluation (Tellegen's principle).
    pub(super) fn distribute<F: Field<Symbol = S>>(
        &self,
        field: &F,
        form: &[S],
        points: &[S],
        values: &mut [S],
    ) {
        let Some([left, right]) = self.children.as_deref() else {
            return evaluate(
                field,
                &correlate(field, form, &self.product, points.len()),
                points,
                values,
            );
        };
        let (left_values, right_values) = values.split_at_mut(left.count());
        left.distribute(
            field,
            &correlate(field, form, &right.product, left.count()),
            &points[..left.count()],
            left_values,
        );
        right.distribute(
            field,
            &correlate(field, form, &left.product, right.count()),
            &points[left.count()..],
            right_values,
        );
    }
}

/// Entry i < `length` is Σ_j form\[i + j\]·factor\[j\]: the transpose of a product by `factor`.
pub(super) fn correlate<F: Field>(
    field: &F,
    form: &[F::Symbol],
    factor: &[F::Symbol],
    length: usize,
) -> Vec<F::Symbol> {
    let reversed: Vec<_> = factor.iter().rev().copied().collect();
    let mut entries = convolve(field, form, &reversed).split_off(factor.len() - 1);
    entries.resize(length, field.zero());
    entries
}
