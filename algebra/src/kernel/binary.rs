//! Kernels for every field of characteristic 2 with at most 2^16 elements, on any tier.

use crate::arch::Arc;
use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use super::binary_map::{Multipliers, StripMap};
use super::planar::Planar;
use super::rows::PlanarRows;
use super::{PreparedMap, VectorKernels, binary_rows, binary_short};
use crate::arch::lanes::Lanes;

/// Vectors summed at once in a product of polynomials.
const CONVOLUTION_VECTORS: usize = 4;

/// Below this many symbols for each plane, fetching a multiplier costs more than scalar products.
const SHORTEST_SCALED_SUM: usize = 16;

/// Horner's rule in vectors first makes a multiple of the points for each bit. That pays from
/// this many points for each plane, and from this many coefficients.
const FEWEST_POINTS: usize = 6;
const FEWEST_COEFFICIENTS: usize = 3;

/// Past this many vectors in the shorter factor, one more split by Karatsuba saves more than it
/// adds.
const SCHOOLBOOK_VECTORS: usize = 12;

/// Below this many terms, scaled sums beat copying the other factor into planes.
const FEWEST_PLANAR_TERMS: usize = 8;

pub(super) struct BinaryKernels<L: Lanes, S, M> {
    multipliers: Arc<Multipliers<L, S>>,
    /// The field's scalar product, for slices too short to fill a vector.
    pub(super) mul: M,
    /// Where the lanes are plain Rust, what beats them.
    pub(super) scalar: Option<Box<dyn ScalarAlgorithms<S>>>,
}

/// As the methods of `VectorKernels`.
pub(super) trait ScalarAlgorithms<S>: Send + Sync {
    fn prepare(&self, rows: &[S], outputs: usize) -> Box<dyn PreparedMap<S>>;

    fn all_roots(&self, coefficients: &[S], roots: &mut [S]) -> bool;
}

#[inline(always)]
fn add<S: Planar>(a: S, b: S) -> S {
    S::truncate(a.into() ^ b.into())
}

impl<L: Lanes, S: Planar, M: Fn(S, S) -> S> BinaryKernels<L, S, M> {
    pub(super) fn new(lanes: L, bits: u32, mul: M) -> Self {
        Self { multipliers: Arc::new(Multipliers::new(lanes, bits, &mul)), mul, scalar: None }
    }
}

impl<L: Lanes, S: Planar, M: Fn(S, S) -> S + Send + Sync> VectorKernels<S>
    for BinaryKernels<L, S, M>
{
    fn add_scaled(&self, target: &mut [S], factor: S, source: &[S]) {
        debug_assert_eq!(target.len(), source.len());
        if target.len() < SHORTEST_SCALED_SUM * S::PLANES {
            for (sum, &symbol) in target.iter_mut().zip(source) {
                *sum = add(*sum, (self.mul)(factor, symbol));
            }
            return;
        }
        let lanes = self.multipliers.lanes;
        let lookup = self.multipliers.lookup();
        lanes.run(
            #[inline(always)]
            move || {
                let multiplier = lookup.of(factor);
                let mut targets = target.chunks_exact_mut(L::WIDTH);
                let mut sources = source.chunks_exact(L::WIDTH);
                for (target, source) in (&mut targets).zip(&mut sources) {
                    let mut sum = S::load(lanes, target);
                    lookup.add_product(&mut sum, &multiplier, S::load(lanes, source));
                    S::store(lanes, target, sum);
                }
                let target = targets.into_remainder();
                if !target.is_empty() {
                    let mut sum = S::load(lanes, target);
                    lookup.add_product(&mut sum, &multiplier, S::load(lanes, sources.remainder()));
                    S::store(lanes, target, sum);
                }
            },
        );
    }

    fn dot(&self, a: &[S], b: &[S]) -> S {
        a.iter().zip(b).fold(S::default(), |sum, (&a, &b)| add(sum, (self.mul)(a, b)))
    }

    fn evaluate(&self, coefficients: &[S], points: &[S], values: &mut [S]) -> bool {
        if L::HAS_INSTRUCTIONS
            && points.len() >= FEWEST_POINTS * S::PLANES
            && coefficients.len() >= FEWEST_COEFFICIENTS
        {
            let lookup = self.multipliers.lookup();
            lookup.lanes.run(
                #[inline(always)]
                || {
                    for (points, values) in points.chunks(L::WIDTH).zip(values.chunks_mut(L::WIDTH))
                    {
                        binary_short::evaluate(lookup, coefficients, points, values);
                    }
                },
            );
            return true;
        }
        values.fill(coefficients.last().copied().unwrap_or_default());
        for &coefficient in coefficients.iter().rev().skip(1) {
            for (value, &point) in values.iter_mut().zip(points) {
                *value = add((self.mul)(point, *value), coefficient);
            }
        }
        true
    }

    fn prepare(&self, rows: &[S], outputs: usize) -> Option<Box<dyn PreparedMap<S>>> {
        if let Some(scalar) = &self.scalar {
            return Some(scalar.prepare(rows, outputs));
        }
        let multipliers = self.multipliers.clone();
        Some(match outputs.div_ceil(L::WIDTH) {
            1 => Box::new(StripMap::<L, S, 1>::new(multipliers, rows, outputs)),
            2 => Box::new(StripMap::<L, S, 2>::new(multipliers, rows, outputs)),
            _ => Box::new(StripMap::<L, S, 4>::new(multipliers, rows, outputs)),
        })
    }

    fn combine_rows(&self, weights: &[S], sources: &[&[S]], targets: &mut [&mut [S]]) -> bool {
        binary_rows::combine(&self.multipliers, weights, sources, targets);
        true
    }

    fn all_roots(&self, coefficients: &[S], roots: &mut [S]) -> bool {
        self.scalar.as_ref().is_some_and(|scalar| scalar.all_roots(coefficients, roots))
    }

    fn planar(&self) -> Option<&dyn PlanarRows<S>> {
        Some(&self.multipliers)
    }

    fn recurrence(
        &self,
        sequence: &[S],
        known_roots: &[S],
        connection: &mut [S],
        numerator: &mut [S],
    ) -> Option<usize> {
        let lookup = self.multipliers.lookup();
        (L::HAS_INSTRUCTIONS && sequence.len() <= binary_short::MOST_TERMS).then(|| {
            lookup.lanes.run(
                #[inline(always)]
                || {
                    binary_short::berlekamp_massey(
                        lookup,
                        sequence,
                        known_roots,
                        connection,
                        numerator,
                    )
                },
            )
        })
    }

    fn convolve(&self, a: &[S], b: &[S]) -> Option<Vec<S>> {
        debug_assert!(!a.is_empty() && !b.is_empty());
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        if short.len() > SCHOOLBOOK_VECTORS * L::WIDTH {
            return None;
        }
        let mut product = vec![S::default(); a.len() + b.len() - 1];
        if long.len() < L::WIDTH || short.len() < FEWEST_PLANAR_TERMS {
            for (shift, &factor) in short.iter().enumerate() {
                self.add_scaled(&mut product[shift..][..long.len()], factor, long);
            }
            return Some(product);
        }
        // With a block of zeros on each side, every shifted window of `long` can be loaded.
        let block = CONVOLUTION_VECTORS * L::WIDTH;
        let stride = long.len() + 2 * block;
        let mut planes = vec![0; S::PLANES * stride];
        for (plane, bytes) in planes.chunks_exact_mut(stride).enumerate() {
            bytes[block..]
                .iter_mut()
                .zip(long)
                .for_each(|(byte, symbol)| *byte = symbol.byte(plane));
        }
        let lanes = self.multipliers.lanes;
        let lookup = self.multipliers.lookup();
        lanes.run(
            #[inline(always)]
            || {
                for (index, output) in product.chunks_mut(block).enumerate() {
                    let start = index * block;
                    let mut sums = [[lanes.zero(); 2]; CONVOLUTION_VECTORS];
                    let shifts =
                        (start + 1).saturating_sub(long.len())..short.len().min(start + block);
                    for (shift, &factor) in shifts.clone().zip(&short[shifts]) {
                        let multiplier = lookup.of(factor);
                        let low = &planes[block + start - shift..][..block];
                        let high =
                            &planes[(S::PLANES - 1) * stride + block + start - shift..][..block];
                        for (vector, sum) in sums.iter_mut().enumerate() {
                            let at = vector * L::WIDTH;
                            lookup.add_product(
                                sum,
                                &multiplier,
                                [lanes.load(&low[at..]), lanes.load(&high[at..])],
                            );
                        }
                    }
                    for (sum, output) in sums.into_iter().zip(output.chunks_mut(L::WIDTH)) {
                        S::store(lanes, output, sum);
                    }
                }
            },
        );
        Some(product)
    }
}
