//! Kernels that multiply vector by vector, for the fields that embed in the AES field.
//!
//! GFNI multiplies only modulo x^8+x^4+x^3+x+1. But GF(2), GF(4), GF(16) and GF(256) embed in
//! that field by a bit matrix, whatever their modulus, so one instruction takes 64 symbols
//! there and one brings them back.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::array::from_fn;

use super::binary::BinaryKernels;
use super::binary_map::list_bits;
use super::rows::PlanarRows;
use super::{PreparedMap, VectorKernels};
use crate::arch::lanes::Lanes;
use crate::arch::x86_64::avx512::Avx512;

type Vector = <Avx512 as Lanes>::Vector;

/// Below this length, scalar products beat summing the lanes of a vector.
const SHORTEST_DOT: usize = 16;

/// Up to this many products, an evaluation doesn't repay the way to the AES field and back.
const MOST_SCALAR_PRODUCTS: usize = 32;

/// The embedding of a field in the AES field, and its inverse on the image.
#[derive(Clone, Copy)]
struct Isomorphism {
    lanes: Avx512,
    there: u64,
    back: u64,
}

impl Isomorphism {
    /// Sends `primitive` to the power of the AES field's generator for which the resulting
    /// multiplicative map is additive too.
    fn find(lanes: Avx512, bits: u32, primitive: u8, mul: impl Fn(u8, u8) -> u8) -> Option<Self> {
        let mut aes_powers = [1u8; 255];
        for exponent in 1..255 {
            let a = aes_powers[exponent - 1];
            // The product with x + 1, which generates the AES field.
            aes_powers[exponent] = a ^ (a << 1) ^ ((a >> 7) * 0x1b);
        }
        let units = (1usize << bits) - 1;
        (1..=units).find_map(|exponent| {
            let mut image = [0u8; 256];
            let mut preimage = [0u8; 256];
            let mut power = 1;
            for index in 0..units {
                let aes = aes_powers[index * exponent * (255 / units) % 255];
                image[usize::from(power)] = aes;
                preimage[usize::from(aes)] = power;
                power = mul(power, primitive);
            }
            // A multiplicative map with f(a + 1) = f(a) + 1 is additive.
            (0..=units).all(|a| image[a ^ 1] == image[a] ^ 1).then(|| Self {
                lanes,
                there: Avx512::map(from_fn(|bit| image[1 << bit])),
                back: Avx512::map(left_inverse(&image[..=units], &preimage)),
            })
        })
    }

    /// Loads up to 64 symbols into the AES field.
    #[inline(always)]
    fn load(self, symbols: &[u8]) -> Vector {
        self.lanes.apply(&self.there, self.lanes.load_short(symbols))
    }

    #[inline(always)]
    fn splat(self, symbol: u8) -> Vector {
        self.lanes.apply(&self.there, self.lanes.splat(symbol))
    }

    #[inline(always)]
    fn store(self, symbols: &mut [u8], vector: Vector) {
        self.lanes.store_short(symbols, self.lanes.apply(&self.back, vector));
    }
}

/// The images of the eight bits under a linear map that inverts an embedding on its image.
///
/// An element of the image is determined by its pivot bits (the leading bits that occur), so
/// each pivot maps to the preimage of the one element that has it and no other pivot.
fn left_inverse(image: &[u8], preimage: &[u8; 256]) -> [u8; 8] {
    let pivots =
        image.iter().filter_map(|aes| aes.checked_ilog2()).fold(0, |all, bit| all | 1 << bit);
    from_fn(|bit| {
        image
            .iter()
            .find(|&&aes| aes & pivots == 1 << bit)
            .map_or(0, |&aes| preimage[usize::from(aes)])
    })
}

pub(super) struct AesKernels<M> {
    field: Isomorphism,
    by_constants: BinaryKernels<Avx512, u8, M>,
}

impl<M: Fn(u8, u8) -> u8 + Send + Sync + 'static> AesKernels<M> {
    /// The best kernels for GF(2^`bits`) on this tier.
    pub(super) fn or_binary(
        lanes: Avx512,
        bits: u32,
        primitive: u8,
        mul: M,
    ) -> Box<dyn VectorKernels<u8>> {
        let field = bits
            .is_power_of_two()
            .then(|| Isomorphism::find(lanes, bits, primitive, &mul))
            .flatten();
        let by_constants = BinaryKernels::new(lanes, bits, mul);
        match field {
            Some(field) => Box::new(Self { field, by_constants }),
            None => Box::new(by_constants),
        }
    }
}

impl<M: Fn(u8, u8) -> u8 + Send + Sync> VectorKernels<u8> for AesKernels<M> {
    fn add_scaled(&self, target: &mut [u8], factor: u8, source: &[u8]) {
        self.by_constants.add_scaled(target, factor, source);
    }

    fn dot(&self, a: &[u8], b: &[u8]) -> u8 {
        if a.len() < SHORTEST_DOT {
            return self.by_constants.dot(a, b);
        }
        let field = self.field;
        let lanes = self.field.lanes;
        lanes.run(
            #[inline(always)]
            || {
                let mut sum = lanes.zero();
                for (a, b) in a.chunks(64).zip(b.chunks(64)) {
                    sum = lanes.xor(sum, lanes.aes_mul(field.load(a), field.load(b)));
                }
                lanes.sum(lanes.apply(&field.back, sum))
            },
        )
    }

    fn evaluate(&self, coefficients: &[u8], points: &[u8], values: &mut [u8]) -> bool {
        if coefficients.len() * points.len() <= MOST_SCALAR_PRODUCTS {
            return self.by_constants.evaluate(coefficients, points, values);
        }
        let field = self.field;
        let lanes = self.field.lanes;
        lanes.run(
            #[inline(always)]
            || {
                for (points, values) in points.chunks(64).zip(values.chunks_mut(64)) {
                    // Horner's rule in x² on the even and the odd terms halves the latency.
                    let x = field.load(points);
                    let square = lanes.aes_mul(x, x);
                    let (pairs, leading) = coefficients.as_chunks::<2>();
                    let mut even = field.splat(leading.first().copied().unwrap_or(0));
                    let mut odd = lanes.zero();
                    for &[low, high] in pairs.iter().rev() {
                        even = lanes.xor(lanes.aes_mul(even, square), field.splat(low));
                        odd = lanes.xor(lanes.aes_mul(odd, square), field.splat(high));
                    }
                    field.store(values, lanes.xor(even, lanes.aes_mul(odd, x)));
                }
            },
        );
        true
    }

    fn scale_by_ratios(&self, values: &mut [u8], numerators: &[u8], denominators: &[u8]) -> bool {
        let field = self.field;
        let lanes = self.field.lanes;
        lanes.run(
            #[inline(always)]
            || {
                let terms = numerators.chunks(64).zip(denominators.chunks(64));
                for (values, (numerators, denominators)) in values.chunks_mut(64).zip(terms) {
                    let inverses = lanes.aes_inverse(field.load(denominators));
                    let ratios = lanes.aes_mul(field.load(numerators), inverses);
                    field.store(values, lanes.aes_mul(field.load(values), ratios));
                }
            },
        );
        true
    }

    fn prepare(&self, rows: &[u8], outputs: usize) -> Option<Box<dyn PreparedMap<u8>>> {
        match outputs {
            ..=16 => Some(Box::new(QuadMap::<1>::new(self.field, rows, outputs))),
            17..=32 => Some(Box::new(QuadMap::<2>::new(self.field, rows, outputs))),
            _ => self.by_constants.prepare(rows, outputs),
        }
    }

    fn combine_rows(&self, weights: &[u8], sources: &[&[u8]], targets: &mut [&mut [u8]]) -> bool {
        self.by_constants.combine_rows(weights, sources, targets)
    }

    fn planar(&self) -> Option<&dyn PlanarRows<u8>> {
        self.by_constants.planar()
    }

    fn convolve(&self, a: &[u8], b: &[u8]) -> Option<Vec<u8>> {
        self.by_constants.convolve(a, b)
    }

    fn recurrence(
        &self,
        sequence: &[u8],
        known_roots: &[u8],
        connection: &mut [u8],
        numerator: &mut [u8],
    ) -> Option<usize> {
        let solve = match sequence.len() / 64 {
            0 => berlekamp_massey::<1>,
            1 => berlekamp_massey::<2>,
            2 => berlekamp_massey::<3>,
            3 => berlekamp_massey::<4>,
            _ => return None,
        };
        Some(solve(self.field, sequence, known_roots, connection, numerator))
    }
}

/// A matrix with at most 16·`N` columns, too narrow to fill a vector with one row. A vector
/// holds 16 columns of four rows instead, and meets four input symbols at once.
struct QuadMap<const N: usize> {
    field: Isomorphism,
    quads: Vec<[Vector; N]>,
    outputs: usize,
}

impl<const N: usize> QuadMap<N> {
    fn new(field: Isomorphism, rows: &[u8], outputs: usize) -> Self {
        debug_assert!(outputs <= 16 * N);
        let quad = |rows: &[u8]| {
            from_fn(|vector| {
                field.load(&from_fn::<_, 64, _>(|lane| {
                    let column = 16 * vector + lane / 4;
                    rows.get(lane % 4 * outputs + column)
                        .filter(|_| column < outputs)
                        .copied()
                        .unwrap_or(0)
                }))
            })
        };
        let mut quads: Vec<[Vector; N]> = rows.chunks(4 * outputs).map(quad).collect();
        quads.resize(quads.len().next_multiple_of(4), [field.lanes.zero(); N]);
        Self { field, quads, outputs }
    }

    #[inline(always)]
    fn product(&self, input: &[u8]) -> Vector {
        #[repr(align(64))]
        struct Staged([u8; 256]);
        let field = self.field;
        let lanes = self.field.lanes;
        let mut sums = [[lanes.zero(); N]; 2];
        for (input, quads) in input.chunks(256).zip(self.quads.chunks(64)) {
            let mut staged = Staged([0; 256]);
            for (symbols, staged) in input.chunks(64).zip(staged.0.chunks_exact_mut(64)) {
                lanes.store(staged, field.load(symbols));
            }
            let staged = staged.0.as_chunks::<4>().0.as_chunks::<4>().0;
            for (symbols, rows) in
                staged.iter().zip(quads.as_chunks::<4>().0).take(input.len().div_ceil(16))
            {
                for quad in 0..4 {
                    let symbols = lanes.splat_quad(symbols[quad]);
                    for (sum, &row) in sums[quad / 2].iter_mut().zip(&rows[quad]) {
                        *sum = lanes.xor(*sum, lanes.aes_mul(symbols, row));
                    }
                }
            }
        }
        lanes
            .sum_quads(lanes.xor(sums[0][0], sums[1][0]), lanes.xor(sums[0][N - 1], sums[1][N - 1]))
    }
}

impl<const N: usize> PreparedMap<u8> for QuadMap<N> {
    fn apply(&self, input: &[u8], output: &mut [u8]) {
        self.field.lanes.run(
            #[inline(always)]
            || self.field.store(output, self.product(input)),
        );
    }

    fn zeros(&self, input: &[u8], indices: &mut [usize]) -> usize {
        let lanes = self.field.lanes;
        lanes.run(
            #[inline(always)]
            || list_bits(&[lanes.zero_lanes(self.product(input))], 0, self.outputs, indices),
        )
    }
}

/// A connection polynomial Λ and its product Λ·S with the sequence, `N` vectors each.
#[derive(Clone, Copy)]
struct Register<const N: usize>([[Vector; N]; 2]);

impl<const N: usize> Register<N> {
    #[inline(always)]
    fn times_x(mut self, lanes: Avx512) -> Self {
        for part in &mut self.0 {
            let mut below = lanes.zero();
            for vector in part {
                (*vector, below) = (lanes.shift_up(below, *vector), *vector);
            }
        }
        self
    }

    #[inline(always)]
    fn times(mut self, lanes: Avx512, factor: Vector) -> Self {
        for vector in self.0.as_flattened_mut() {
            *vector = lanes.aes_mul(*vector, factor);
        }
        self
    }

    #[inline(always)]
    fn plus(mut self, lanes: Avx512, other: Self) -> Self {
        for (vector, &term) in self.0.as_flattened_mut().iter_mut().zip(other.0.as_flattened()) {
            *vector = lanes.xor(*vector, term);
        }
        self
    }
}

/// Berlekamp-Massey without inversions or dot products: the discrepancy of step j is
/// coefficient j of Λ·S, and that product follows the same updates as Λ.
fn berlekamp_massey<const N: usize>(
    field: Isomorphism,
    sequence: &[u8],
    known_roots: &[u8],
    connection: &mut [u8],
    numerator: &mut [u8],
) -> usize {
    let lanes = field.lanes;
    lanes.run(
        #[inline(always)]
        || {
            let mut current = Register([[lanes.zero(); N]; 2]);
            current.0[0][0] = lanes.load_short(&[1]);
            for vector in 0..N {
                current.0[1][vector] = field.load(&sequence[64 * vector..]);
            }
            for &root in known_roots {
                current =
                    current.plus(lanes, current.times_x(lanes).times(lanes, field.splat(root)));
            }
            let known = known_roots.len();
            let mut previous = current;
            let mut previous_discrepancy = lanes.splat(1);
            let mut length = known;
            for vector in 0..N {
                for step in known.max(64 * vector)..sequence.len().min(64 * vector + 64) {
                    let discrepancy = lanes.spread(current.0[1][vector], step);
                    previous = previous.times_x(lanes);
                    let next = current
                        .times(lanes, previous_discrepancy)
                        .plus(lanes, previous.times(lanes, discrepancy));
                    if 2 * length <= step + known && lanes.zero_lanes(discrepancy) == 0 {
                        previous = current;
                        previous_discrepancy = discrepancy;
                        length = step + 1 + known - length;
                    }
                    current = next;
                }
            }
            let Register(solution) =
                current.times(lanes, lanes.aes_inverse(lanes.spread(current.0[0][0], 0)));
            for vector in 0..N {
                field.store(&mut connection[64 * vector..], solution[0][vector]);
                field.store(&mut numerator[64 * vector..], solution[1][vector]);
            }
            length
        },
    )
}
