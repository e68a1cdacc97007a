//! The steps of Berlekamp and Massey, half at a time, in O(log n) polynomial products.
//!
//! A step is linear in the pair (Λ, B), where B is the correction that a discrepancy multiplies. So m steps
//! are a 2 × 2 matrix of polynomials, and depend only on m coefficients of Λ·S and B·S. The result is
//! that of the single steps, even where it isn't unique.
//!
//! See Blahut, "Theory and Practice of Error Control Codes" (1983), on the recursive algorithm.

use alloc::vec;
use alloc::vec::Vec;

use crate::bulk::convolve;
use crate::bulk::division::truncated_product;
use crate::bulk::subproducts;
use crate::field::Field;
use crate::transform::product::fast_length;

/// No field gains below this.
pub(super) const FEWEST_TERMS: usize = 1024;
/// A level costs about twenty products of a quarter of the length, which beats single steps from this many
/// times the length at which products are fast.
const FAST_MULTIPLE: usize = 16;
/// Up to this many steps are taken singly.
const PLAIN_STEPS: usize = 96;

type Pair<S> = [Vec<S>; 2];

pub(super) fn pays<F: Field>(field: &F, steps: usize, known: usize) -> bool {
    // Vector kernels in characteristic 2 speed up the products, and not the single steps' dot products.
    let is_planar = field.kernels().vector.is_some_and(|kernels| kernels.planar().is_some());
    is_planar || known > FEWEST_TERMS || steps + known >= FAST_MULTIPLE * fast_length(field)
}

struct Steps<'a, F> {
    field: &'a F,
    /// The index of the next term, plus the number of known roots.
    clock: usize,
    length: usize,
}

impl<F: Field> Steps<'_, F> {
    fn trimmed(&self, coefficients: &[F::Symbol]) -> Vec<F::Symbol> {
        let length = coefficients
            .iter()
            .rposition(|&last| last != self.field.zero())
            .map_or(0, |degree| degree + 1);
        coefficients[..length].to_vec()
    }

    /// row\[0\]·column\[0\] + row\[1\]·column\[1\].
    fn dot(&self, row: &Pair<F::Symbol>, column: [&[F::Symbol]; 2]) -> Vec<F::Symbol> {
        let field = self.field;
        let mut sum = convolve(field, &row[0], column[0]);
        let other = convolve(field, &row[1], column[1]);
        sum.resize(sum.len().max(other.len()), field.zero());
        field.add_scaled(&mut sum[..other.len()], field.one(), &other);
        sum
    }

    /// The matrix of as many steps as the windows of Λ·S and B·S are long.
    fn matrix(&mut self, windows: [&[F::Symbol]; 2]) -> [Pair<F::Symbol>; 2] {
        let field = self.field;
        let steps = windows[0].len();
        if windows[0].iter().all(|&discrepancy| discrepancy == field.zero()) {
            self.clock += steps;
            let shift = [vec![field.zero(); steps], vec![field.one()]].concat();
            return [[vec![field.one()], Vec::new()], [Vec::new(), shift]];
        }
        if steps <= PLAIN_STEPS {
            return self.single_steps(windows);
        }
        let half = steps / 2;
        let first = self.matrix(windows.map(|window| &window[..half]));
        let later = first.each_ref().map(|row| {
            let reach = row[0].len().max(row[1].len()) - 1;
            let mut window = self.dot(row, windows.map(|window| &window[half - reach..]));
            window.resize(reach + steps - half, field.zero());
            window.split_off(reach)
        });
        let second = self.matrix([&later[0], &later[1]]);
        second.map(|row| {
            [0, 1]
                .map(|column| self.trimmed(&self.dot(&row, [&first[0][column], &first[1][column]])))
        })
    }

    /// A row is its two entries and then its window, so one scaled sum updates all three. No entry
    /// outgrows its place, since a step adds at most one to the degree.
    fn single_steps(&mut self, windows: [&[F::Symbol]; 2]) -> [Pair<F::Symbol>; 2] {
        let field = self.field;
        let steps = windows[0].len();
        let place = steps + 1;
        let [mut current, mut previous] = [0, 1].map(|row| {
            let mut entries = [&vec![field.zero(); 2 * place], windows[row]].concat();
            entries[row * place] = field.one();
            entries
        });
        let size = current.len();
        // B is `previous` times this scale and this power of x.
        let mut scale = field.one();
        let mut shift = 0;
        for step in 0..steps {
            let discrepancy = current[2 * place + step];
            if discrepancy != field.zero() {
                let before = (2 * self.length <= self.clock).then(|| current.clone());
                field.add_scaled(
                    &mut current[shift..],
                    field.mul(discrepancy, scale),
                    &previous[..size - shift],
                );
                if let Some(before) = before {
                    previous = before;
                    scale =
                        field.inverse(field.neg(discrepancy)).expect("the discrepancy is not zero");
                    shift = 0;
                    self.length = self.clock + 1 - self.length;
                }
            }
            shift += 1;
            self.clock += 1;
        }
        let mut correction = vec![field.zero(); size];
        field.add_scaled(&mut correction[shift..], scale, &previous[..size - shift]);
        [current, correction]
            .map(|row| [0, place].map(|start| self.trimmed(&row[start..][..place])))
    }
}

/// As `solve_recurrence`. The steps start from Λ = Γ and B = −x·Γ, for the locator Γ of the known roots.
pub(super) fn solve<F: Field>(
    field: &F,
    sequence: &[F::Symbol],
    known_roots: &[F::Symbol],
    connection: &mut [F::Symbol],
    numerator: &mut [F::Symbol],
) -> usize {
    let known = known_roots.len();
    let factor = subproducts::Node::new(field, known_roots).product;
    let product = truncated_product(field, &factor, sequence, sequence.len());
    let earlier = core::iter::once(field.zero()).chain(product.iter().map(|&term| field.neg(term)));
    let earlier: Vec<_> = earlier.take(sequence.len()).skip(known).collect();
    let mut steps = Steps { field, clock: 2 * known, length: known };
    let [row, _] = steps.matrix([&product[known..], &earlier]);
    let cofactor = steps.dot(&row, [&[field.one()], &[field.zero(), field.neg(field.one())]]);
    let length = steps.length;
    connection[..=length].copy_from_slice(&truncated_product(
        field,
        &cofactor,
        &factor,
        length + 1,
    ));
    numerator[..length].copy_from_slice(&truncated_product(
        field,
        &connection[..=length],
        sequence,
        length,
    ));
    length
}
