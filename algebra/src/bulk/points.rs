//! Evaluation and interpolation at many points.

use alloc::boxed::Box;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt;

use super::division::{series_inverse, top_reversed, truncated_product};
use super::linear_map::zeros_by_blocks;
use super::progression::Progression;
use super::subproducts::{Node, correlate};
use crate::arch::{Arc, OnceBox};
use crate::error::Error;
use crate::field::Field;
use crate::transform::product::fast_length;
use crate::transform::shape::{Shape, check_values};
use crate::transform::small_cosets::SmallCosets;

/// Points to a leaf of the tree.
pub(super) const LEAF: usize = 32;
/// Up to this many coefficients or points, Horner's rule beats the tree.
const DIRECT: usize = 512;

/// Sets `values` to the polynomial's values at `points`, by Horner's rule. It doesn't allocate.
///
/// # Panics
///
/// If `points` and `values` differ in length.
#[inline]
pub fn evaluate<F: Field>(
    field: &F,
    coefficients: &[F::Symbol],
    points: &[F::Symbol],
    values: &mut [F::Symbol],
) {
    assert_eq!(points.len(), values.len(), "there must be a value for each point");
    if field.kernels().vector.is_some_and(|kernels| kernels.evaluate(coefficients, points, values))
    {
        return;
    }
    // The inner loop runs over the points, whose products don't wait for each other.
    for (points, values) in points.chunks(LEAF).zip(values.chunks_mut(LEAF)) {
        values.fill(coefficients.last().copied().unwrap_or_else(|| field.zero()));
        for &coefficient in coefficients.iter().rev().skip(1) {
            for (value, &point) in values.iter_mut().zip(points) {
                *value = field.add(field.mul(*value, point), coefficient);
            }
        }
    }
}

/// A fixed list of points x_i, for evaluation, its transpose and its inverse.
///
/// The points learn their shape when they are built. A geometric progression, a coset of roots of unity in
/// natural or bit-reversed order, and an affine subspace in characteristic 2 get a
/// [transform](crate::transform). Other points get a tree of subproducts, built on first use, at the
/// cost of O(log n) polynomial products. Clones share both.
///
/// With up to 512 coefficients, evaluation, roots and power sums don't allocate. So they then take a
/// transform only on roots of unity of order 2^k, and elsewhere O(n) products for each coefficient.
#[derive(Clone)]
pub struct Points<F: Field> {
    field: F,
    shared: Arc<Shared<F::Symbol>>,
}

struct Shared<S> {
    points: Box<[S]>,
    shape: Option<Box<Shape<S>>>,
    tree: OnceBox<Node<S>>,
    weights: OnceBox<Result<Vec<S>, Error>>,
}

/// Multiplies by 1 − `point`·z, within the slice's length.
#[inline]
pub(super) fn multiply_by_locator_factor<F: Field>(
    field: &F,
    coefficients: &mut [F::Symbol],
    point: F::Symbol,
) {
    let factor = field.neg(point);
    let mut below = field.zero();
    for coefficient in coefficients {
        (*coefficient, below) = (field.add(*coefficient, field.mul(below, factor)), *coefficient);
    }
}

pub(super) fn direct_power_sums<F: Field>(
    field: &F,
    points: &[F::Symbol],
    weights: &[F::Symbol],
    sums: &mut [F::Symbol],
) {
    sums.fill(field.zero());
    let mut block = [field.zero(); LEAF];
    for (points, weights) in points.chunks(LEAF).zip(weights.chunks(LEAF)) {
        let terms = &mut block[..points.len()];
        terms.copy_from_slice(weights);
        for sum in &mut *sums {
            let mut total = *sum;
            for (term, &point) in terms.iter_mut().zip(points) {
                total = field.add(total, *term);
                *term = field.mul(*term, point);
            }
            *sum = total;
        }
    }
}

impl<F: Field> Points<F> {
    /// Takes the points. Only interpolation needs them to differ.
    ///
    /// # Errors
    ///
    /// If one is not in the field.
    pub fn new(field: F, points: Vec<F::Symbol>) -> Result<Self, Error> {
        field.check(&points)?;
        let shape = if points.len() > LEAF {
            Shape::recognize(&field, &points).map(Box::new)
        } else {
            None
        };
        Ok(Self {
            field,
            shared: Arc::new(Shared {
                points: points.into(),
                shape,
                tree: OnceBox::new(),
                weights: OnceBox::new(),
            }),
        })
    }

    /// The points.
    pub fn as_slice(&self) -> &[F::Symbol] {
        &self.shared.points
    }

    fn tree(&self) -> &Node<F::Symbol> {
        self.shared.tree.get_or_init(|| Box::new(Node::new(&self.field, self.as_slice())))
    }

    fn is_direct(&self, coefficients: usize) -> bool {
        coefficients.min(self.as_slice().len()) <= DIRECT
    }

    fn blocks_for(&self, terms: usize) -> Option<SmallCosets<'_, F::Symbol>> {
        match self.shared.shape.as_deref()? {
            Shape::Geometric(points) => points.small_cosets(terms),
            _ => None,
        }
    }

    /// The monic polynomial Π (x − x_i).
    pub fn vanishing_polynomial(&self) -> Vec<F::Symbol> {
        Progression::recognize(&self.field, self.as_slice())
            .map(|progression| progression.vanishing_polynomial())
            .unwrap_or_else(|| self.tree().product.iter().rev().copied().collect())
    }

    /// Sets `values` to the polynomial's value at each point.
    ///
    /// # Panics
    ///
    /// If there isn't a value for each point.
    pub fn evaluate(&self, coefficients: &[F::Symbol], values: &mut [F::Symbol]) {
        let field = &self.field;
        let points = self.as_slice();
        assert_eq!(points.len(), values.len(), "there must be a value for each point");
        let is_direct = self.is_direct(coefficients.len());
        match &self.shared.shape {
            Some(shape) if !is_direct || shape.is_quick_in_place(coefficients.len()) => {
                return shape.evaluate(field, coefficients, values);
            }
            _ if is_direct => return evaluate(field, coefficients, points, values),
            _ => {}
        }
        let inverse = series_inverse(field, &self.tree().product, field.one(), coefficients.len());
        self.tree().distribute(
            field,
            &correlate(field, coefficients, &inverse, points.len()),
            points,
            values,
        );
    }

    /// Writes the indices of the points that are roots, in increasing order, until `indices` is
    /// full. Returns how many it wrote.
    pub fn roots(&self, coefficients: &[F::Symbol], indices: &mut [usize]) -> usize {
        let field = &self.field;
        let points = self.as_slice();
        if let Some(blocks) = self.blocks_for(coefficients.len()) {
            return blocks.roots(field, coefficients, indices);
        }
        if self.is_direct(coefficients.len()) {
            return zeros_by_blocks(field.zero(), points.len(), indices, |start, values| {
                evaluate(field, coefficients, &points[start..][..values.len()], values);
            });
        }
        let mut all = vec![field.zero(); points.len()];
        self.evaluate(coefficients, &mut all);
        zeros_by_blocks(field.zero(), points.len(), indices, |start, values| {
            values.copy_from_slice(&all[start..][..values.len()])
        })
    }

    /// Sets `sums[j]` to Σ w_i·x_i^j, the coefficients of Σ w_i/(1 − x_i·z), where w_i is
    /// `weight(i)`.
    pub fn power_sums(&self, weight: impl Fn(usize) -> F::Symbol, sums: &mut [F::Symbol]) {
        let field = &self.field;
        let points = self.as_slice();
        if let Some(blocks) = self.blocks_for(sums.len()) {
            return blocks.power_sums(field, &weight, sums);
        }
        if self.is_direct(sums.len()) {
            sums.fill(field.zero());
            let mut weights = [field.zero(); DIRECT];
            let mut partial = [field.zero(); DIRECT];
            for (block, points) in points.chunks(DIRECT).enumerate() {
                let weights = &mut weights[..points.len()];
                (block * DIRECT..)
                    .zip(&mut *weights)
                    .for_each(|(index, slot)| *slot = weight(index));
                // More sums than fit in `partial` means so few points that this is the only block.
                let Some(partial) = partial.get_mut(..sums.len()) else {
                    return direct_power_sums(field, points, weights, sums);
                };
                direct_power_sums(field, points, weights, partial);
                field.add_scaled(sums, field.one(), partial);
            }
            return;
        }
        let weights: Vec<_> = (0..points.len()).map(weight).collect();
        if let Some(shape) = self.shared.shape.as_ref().filter(|shape| shape.reaches(sums.len())) {
            return shape.power_sums(field, weights, sums);
        }
        let numerator = self.tree().numerator(field, points, &weights);
        let inverse = series_inverse(field, &self.tree().product, field.one(), sums.len());
        sums.copy_from_slice(&truncated_product(field, &numerator, &inverse, sums.len()));
    }

    /// The barycentric weights 1/Π_(j≠i) (x_i − x_j), computed once.
    ///
    /// # Errors
    ///
    /// If two points are equal.
    pub fn barycentric_weights(&self) -> Result<&[F::Symbol], Error> {
        self.shared
            .weights
            .get_or_init(|| Box::new(self.find_weights()))
            .as_deref()
            .map_err(Error::clone)
    }

    /// The product is the value at x_i of the vanishing polynomial's derivative.
    fn find_weights(&self) -> Result<Vec<F::Symbol>, Error> {
        let field = &self.field;
        let points = self.as_slice();
        let mut weights = Progression::recognize(field, points)
            .map(|progression| progression.difference_products())
            .unwrap_or_else(|| {
                let mut values = vec![field.zero(); points.len()];
                self.evaluate(&derivative(field, &self.vanishing_polynomial()), &mut values);
                values
            });
        if let Some(first) = weights.iter().position(|&weight| weight == field.zero()) {
            let last = points
                .iter()
                .rposition(|&point| point == points[first])
                .expect("the point is among them");
            return Err(Error::RepeatedPoint(format!(
                "the point {:?} is repeated, at positions {first} and {last}; the points must differ",
                points[first]
            )));
        }
        field.invert_all(&mut weights)?;
        Ok(weights)
    }

    /// The coefficients, one for each point, of the polynomial that takes these values.
    ///
    /// # Errors
    ///
    /// If two points are equal, or there isn't a value for each point.
    pub fn interpolate(&self, values: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        let field = &self.field;
        let points = self.as_slice();
        check_values(values.len(), points.len())?;
        let shape = self.shared.shape.as_ref();
        if let Some(coefficients) = shape.and_then(|shape| shape.interpolate(field, values)) {
            return Ok(coefficients);
        }
        let scaled: Vec<_> = values
            .iter()
            .zip(self.barycentric_weights()?)
            .map(|(&value, &weight)| field.mul(value, weight))
            .collect();
        // Reversed, the polynomial is the numerator of Σ w_i·v_i/(1 − x_i·z).
        let mut coefficients = match shape {
            Some(shape) => {
                let mut sums = vec![field.zero(); points.len()];
                shape.power_sums(field, scaled, &mut sums);
                let denominator = top_reversed(&self.vanishing_polynomial(), points.len());
                truncated_product(field, &sums, &denominator, points.len())
            }
            None => self.tree().numerator(field, points, &scaled),
        };
        coefficients.reverse();
        Ok(coefficients)
    }
}

/// As [`Points::evaluate`], by a transform wherever that is quicker, even if it allocates.
pub fn evaluate_freely<F: Field>(
    points: &Points<F>,
    coefficients: &[F::Symbol],
    values: &mut [F::Symbol],
) {
    match &points.shared.shape {
        Some(shape)
            if values.len() > DIRECT && 4 * coefficients.len() >= fast_length(&points.field) =>
        {
            shape.evaluate(&points.field, coefficients, values);
        }
        _ => points.evaluate(coefficients, values),
    }
}

/// Whether the points have a transform.
pub fn has_transform<F: Field>(points: &Points<F>) -> bool {
    points.shared.shape.is_some()
}

/// Whether that transform beats a prepared matrix, and needs no memory either.
pub fn transforms_in_place<F: Field>(points: &Points<F>, terms: usize) -> bool {
    points.shared.shape.as_ref().is_some_and(|shape| shape.is_quick_in_place(terms / 4))
}

fn derivative<F: Field>(field: &F, coefficients: &[F::Symbol]) -> Vec<F::Symbol> {
    let integers =
        core::iter::successors(Some(field.one()), |&integer| Some(field.add(integer, field.one())));
    coefficients
        .iter()
        .skip(1)
        .zip(integers)
        .map(|(&coefficient, integer)| field.mul(coefficient, integer))
        .collect()
}

impl<F: Field> fmt::Debug for Points<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Points").field(&self.as_slice()).finish()
    }
}
