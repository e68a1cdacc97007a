//! A Cauchy matrix in characteristic 2, times rows of bytes: the whole work of an erasure code.
//!
//! Output y is b_y·Σ a_x·(input x)/(x + y). The points are cut into cosets of a subspace, whose
//! vanishing polynomial s has a constant derivative s′. Let p interpolate the scaled inputs on one
//! coset, and be 0 at its other points. By Lagrange's formula that coset adds s′·p(y)/s(x + y)
//! outside itself, and p′(y) inside. So each coset takes one additive transform. Cosets of one
//! point give the plain matrix.
//!
//! See Lin, Al-Naffouri, Han and Chung, "Novel polynomial basis with fast Fourier transform and its
//! application to Reed-Solomon erasure codes" (2016).

mod pieces;

use alloc::vec::Vec;

use self::pieces::ROWS_AHEAD;
pub use self::pieces::{symbol_of_bytes, write_symbol_bytes};
use super::subspace::Subspace;
use crate::field::finite_field::FiniteField;
use crate::number::unsigned::{Sealed, Unsigned};

/// A row or a column of the matrix: its point, and its factor.
#[derive(Clone, Copy, Debug)]
pub struct Line<S> {
    /// No two lines of a matrix have the same.
    pub point: S,
    /// Not zero.
    pub scale: S,
}

#[derive(Clone, Copy)]
struct Member<S> {
    /// The integer form.
    point: usize,
    /// Among the inputs, or the outputs.
    index: usize,
    /// The index of a later member, whose bytes are fetched when this one's are used.
    ahead: usize,
    scale: S,
}

struct Coset<S> {
    start: usize,
    skews: Vec<S>,
    /// By increasing point.
    members: Vec<Member<S>>,
}

/// The field has 2^8, 2^16 or 2^24 elements, and a symbol is that many bytes, the low one first.
pub struct Cauchy<F: FiniteField> {
    field: F,
    subspace: Subspace<F::Symbol>,
    inputs: Vec<Coset<F::Symbol>>,
    outputs: Vec<Coset<F::Symbol>>,
    /// For each coset of outputs, a factor for each coset of inputs.
    weights: Vec<F::Symbol>,
    /// Whether `weights` is the whole matrix, in the order of the lines, and for bytes.
    is_plain: bool,
}

fn members<S: Unsigned>(lines: &[Line<S>]) -> Vec<Member<S>> {
    let member = |(index, line): (usize, &Line<S>)| Member {
        point: line.point.into() as usize,
        index,
        ahead: index,
        scale: line.scale,
    };
    let mut members: Vec<_> = lines.iter().enumerate().map(member).collect();
    members.sort_by_key(|member| member.point);

    for place in ROWS_AHEAD..members.len() {
        members[place - ROWS_AHEAD].ahead = members[place].index;
    }
    members
}

fn by_coset<S>(members: &[Member<S>], dimension: u32) -> impl Iterator<Item = &[Member<S>]> {
    members.chunk_by(move |a, b| a.point >> dimension == b.point >> dimension)
}

/// The work on one column, in half products that are added to a row in memory.
fn cost<S>(inputs: &[Member<S>], outputs: &[Member<S>], dimension: u32) -> u64 {
    let sources = by_coset(inputs, dimension).count() as u64;
    let targets = by_coset(outputs, dimension).count() as u64;
    let is_shared = |coset: &&[Member<S>]| {
        inputs
            .binary_search_by_key(&(coset[0].point >> dimension), |input| input.point >> dimension)
            .is_ok()
    };
    let shared = by_coset(outputs, dimension).filter(is_shared).count() as u64;
    // A lone coset of outputs starts as the first coset of inputs, which spares one sum.
    let sums = sources * targets - u64::from(targets == 1 && shared == 0);
    ((sources + targets + shared) * (u64::from(dimension) + 2) + 2 * sums) << dimension
}

impl<F: FiniteField<Symbol: Unsigned>> Cauchy<F> {
    /// Chooses the size of the cosets that takes the fewest products. There is at least one input.
    pub fn new(field: F, inputs: &[Line<F::Symbol>], outputs: &[Line<F::Symbol>]) -> Self {
        let sources = members(inputs);
        let targets = members(outputs);
        let largest = (inputs.len() + outputs.len()).next_power_of_two().ilog2();
        let (cost, dimension) = (0..=largest)
            .map(|dimension| (cost(&sources, &targets, dimension), dimension))
            .min()
            .expect("the range is not empty");
        // The plain product of bytes sums in registers, at half the cost.
        let is_plain = field.degree() == 8 && (inputs.len() * outputs.len()) as u64 <= cost;
        Self::with_cosets(field, inputs, outputs, (!is_plain).then_some(dimension))
    }

    /// With cosets of this dimension, or as a plain matrix of bytes.
    pub(crate) fn with_cosets(
        field: F,
        inputs: &[Line<F::Symbol>],
        outputs: &[Line<F::Symbol>],
        dimension: Option<u32>,
    ) -> Self {
        let symbol = |integer: usize| F::Symbol::truncate(integer as u128);
        let basis: Vec<_> = (0..dimension.unwrap_or(0)).map(|bit| symbol(1 << bit)).collect();
        let subspace = Subspace::with_basis(&field, &basis).expect("the bits are independent");
        let Some(dimension) = dimension else {
            let weights = (outputs.iter())
                .flat_map(|output| inputs.iter().map(move |input| (input, output)))
                .map(|(input, output)| {
                    field.div(
                        field.mul(input.scale, output.scale),
                        field.add(input.point, output.point),
                    )
                })
                .map(|weight| weight.expect("the points differ"))
                .collect();
            return Self {
                field,
                subspace,
                inputs: Vec::new(),
                outputs: Vec::new(),
                weights,
                is_plain: true,
            };
        };
        let [mut inputs, mut outputs] = [inputs, outputs].map(|lines| {
            let coset = |members: &[Member<F::Symbol>]| {
                let start = members[0].point >> dimension << dimension;
                Coset {
                    start,
                    skews: subspace.skews(&field, symbol(start)),
                    members: members.to_vec(),
                }
            };
            by_coset(&members(lines), dimension).map(coset).collect::<Vec<_>>()
        });
        // Within one coset the weight is that of the derivative.
        let mut weights: Vec<_> = (outputs.iter())
            .flat_map(|output| inputs.iter().map(|input| symbol(input.start ^ output.start)))
            .map(|sum| field.div(subspace.slope(dimension), subspace.vanishing_value(&field, sum)))
            .map(|weight| weight.unwrap_or_else(|| field.one()))
            .collect();
        // The inputs are scaled as they are read, so they take over their weights for the first
        // outputs, and the scale of the very first. On whole cosets that leaves every factor 1,
        // which is skipped.
        let shared = outputs.first().map_or(field.one(), |output| output.members[0].scale);
        for member in outputs.iter_mut().flat_map(|output| &mut output.members) {
            member.scale = field.div(member.scale, shared).expect("no scale is zero");
        }
        let count = inputs.len();
        for (index, input) in inputs.iter_mut().enumerate().filter(|_| !outputs.is_empty()) {
            let first = weights[index];
            let inverse = field.inverse(first).expect("no weight is zero");
            input.members.iter_mut().for_each(|member| {
                member.scale = field.mul(member.scale, field.mul(first, shared))
            });
            weights[index..]
                .iter_mut()
                .step_by(count)
                .for_each(|weight| *weight = field.mul(*weight, inverse));
        }
        Self { field, subspace, inputs, outputs, weights, is_plain: false }
    }
}

impl<F: FiniteField> core::fmt::Debug for Cauchy<F> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Cauchy").field("field", &self.field).finish_non_exhaustive()
    }
}
