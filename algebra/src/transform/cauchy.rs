//! A Cauchy matrix in characteristic 2, times rows of bytes: the whole work of an erasure code.
//!
//! Output y is b_y·Σ a_x·(input x)/(x + y). The points are cut into cosets of a subspace, whose vanishing
//! polynomial s has a constant derivative s′. Let p interpolate the scaled inputs on one coset, and be 0
//! at its other points. By Lagrange's formula that coset adds s′·p(y)/s(x + y) outside itself, and p′(y)
//! inside. So each coset takes one additive transform. Cosets of one point give the plain matrix.
//!
//! See Lin, Al-Naffouri, Han and Chung, "Novel polynomial basis with fast Fourier transform and its
//! application to Reed-Solomon erasure codes" (2016).

use alloc::vec::Vec;

use super::rows::{CACHED_BYTES, Rows};
use super::subspace::Subspace;
use crate::arch::casts::same;
use crate::arch::prefetch::prefetch;
use crate::field::finite_field::FiniteField;
use crate::kernel::planar::Aligned;
use crate::kernel::rows::{Direction, ROW_MULTIPLE};
use crate::number::unsigned::{Sealed, Unsigned};

/// The rows are cut into pieces, so that those in use take about this much and stay in the second cache.
const WORKING_BYTES: usize = 1 << 17;
/// A narrower piece spends its time fetching multipliers, and a wider one gains nothing.
const NARROWEST_PIECE: usize = 512;
const WIDEST_PIECE: usize = 1 << 12;

/// Rows of more than this size in all come from memory, so their pieces are fetched some rows ahead.
const CACHED_ROWS_BYTES: usize = 1 << 22;
const ROWS_AHEAD: usize = 8;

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
    ((sources + targets + shared) * (u64::from(dimension) + 2) + 2 * sources * targets) << dimension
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
        // The inputs are scaled as they are read, so they take over their weights for the first outputs, and
        // the scale of the very first. On whole cosets that leaves every factor 1, which is skipped.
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

    /// Sets each target, from a source for each input. All have one length, of whole symbols.
    pub fn apply(&self, sources: &[&[u8]], targets: &mut [&mut [u8]]) {
        let field = &self.field;
        let Some(length @ 1..) = targets.first().map(|target| target.len()) else { return };
        if self.is_plain {
            return self.apply_plain(sources, targets);
        }
        let symbol_bytes = field.degree() as usize / 8;
        let size = 1 << self.subspace.dimension();
        let multiple = if Rows::planar(field, ROW_MULTIPLE).is_planar() { ROW_MULTIPLE } else { 1 };
        let widest =
            (WORKING_BYTES / size / (self.outputs.len() + 1)).clamp(NARROWEST_PIECE, WIDEST_PIECE);
        let width =
            (length / symbol_bytes).div_ceil(length.div_ceil(widest)).next_multiple_of(multiple);
        let rows = Rows::planar(field, width);
        // A lone coset of outputs starts as the first coset of inputs.
        let is_direct = self.outputs.len() == 1 && self.outputs[0].start != self.inputs[0].start;
        let is_distant = (sources.len() + targets.len()) * length > CACHED_ROWS_BYTES;
        let spares = usize::from(self.inputs.len() > 1 || !is_direct);
        let mut buffer = Aligned::new(field.zero(), (self.outputs.len() + spares) * size * width);
        let (sums, spare) = buffer.split_at_mut(self.outputs.len() * size * width);
        for start in (0..length).step_by(width * symbol_bytes) {
            let piece = start..length.min(start + width * symbol_bytes);
            let read = |member: &Member<F::Symbol>, row: &mut [F::Symbol]| {
                if is_distant {
                    prefetch(&sources[member.ahead][piece.clone()]);
                }
                read_row(field, rows, row, member.scale, &sources[member.index][piece.clone()]);
            };
            if is_direct {
                gather(rows, &read, sums, &self.inputs[0].skews, &self.inputs[0].members);
            } else {
                sums.fill(field.zero());
            }
            for (index, input) in self.inputs.iter().enumerate().skip(is_direct.into()) {
                gather(rows, &read, spare, &input.skews, &input.members);
                let weights = self.weights[index..].iter().step_by(self.inputs.len());
                for ((sum, output), &weight) in
                    sums.chunks_mut(size * width).zip(&self.outputs).zip(weights)
                {
                    if output.start == input.start {
                        self.add_derivative(rows, sum, weight, spare);
                    } else {
                        rows.add_scaled(sum, weight, spare);
                    }
                }
            }
            let mut write = |member: &Member<F::Symbol>, row: &[F::Symbol]| {
                if is_distant {
                    prefetch(&targets[member.ahead][piece.clone()]);
                }
                write_row(
                    field,
                    rows,
                    &mut targets[member.index][piece.clone()],
                    member.scale,
                    row,
                );
            };
            for (sum, output) in sums.chunks_mut(size * width).zip(&self.outputs) {
                scatter(rows, &mut write, sum, &output.skews, &output.members);
            }
        }
    }

    fn apply_plain(&self, sources: &[&[u8]], targets: &mut [&mut [u8]]) {
        let weights = same::<_, u8>(&self.weights).expect("a plain matrix is of bytes");
        let planar = Rows::planar(&self.field, ROW_MULTIPLE).planar;
        if let Some(planar) = planar {
            return planar.combine_bytes(weights, sources, targets);
        }
        for (target, weights) in targets.iter_mut().zip(self.weights.chunks(sources.len())) {
            target.fill(0);
            for (source, &weight) in sources.iter().zip(weights) {
                for (sum, &byte) in target.iter_mut().zip(*source) {
                    *sum ^= self.field.mul(weight, F::Symbol::truncate(byte.into())).into() as u8;
                }
            }
        }
    }

    /// The derivative of l + s_k·h is l′ + s_k′·h + s_k·h′.
    fn add_derivative(
        &self,
        rows: Rows<'_, F>,
        sum: &mut [F::Symbol],
        weight: F::Symbol,
        polynomial: &[F::Symbol],
    ) {
        if sum.len() == rows.width {
            return;
        }
        let (low_sum, high_sum) = sum.split_at_mut(sum.len() / 2);
        let (low, high) = polynomial.split_at(low_sum.len());
        let slope = self.subspace.slope((low.len() / rows.width).ilog2());
        rows.add_scaled(low_sum, self.field.mul(weight, slope), high);
        self.add_derivative(rows, low_sum, weight, low);
        self.add_derivative(rows, high_sum, weight, high);
    }
}

/// Whether a node is read or written whole: it is in the first cache, and mostly in use.
fn is_whole<S>(entries: &[S], size: usize, members: usize) -> bool {
    size == 1 || (size_of_val(entries) <= CACHED_BYTES && 2 * members > size)
}

fn halves<S>(members: &[Member<S>], size: usize) -> [&[Member<S>]; 2] {
    members.split_at(members.partition_point(|member| member.point & (size / 2) == 0)).into()
}

type Read<'a, S> = &'a dyn Fn(&Member<S>, &mut [S]);
type Write<'a, S> = &'a mut dyn FnMut(&Member<S>, &[S]);

/// Reads the members, and interpolates them. Each small node is transformed while it is still in the cache.
fn gather<F: FiniteField<Symbol: Unsigned>>(
    rows: Rows<'_, F>,
    read: Read<'_, F::Symbol>,
    entries: &mut [F::Symbol],
    skews: &[F::Symbol],
    members: &[Member<F::Symbol>],
) {
    let size = skews.len();
    if members.is_empty() {
        entries.fill(F::Symbol::default());
    } else if is_whole(entries, size, members.len()) {
        if members.len() < size {
            entries.fill(F::Symbol::default());
        }
        for member in members {
            read(member, &mut entries[(member.point & (size - 1)) * rows.width..][..rows.width]);
        }
        rows.transform(Direction::Inverse, entries, skews);
    } else {
        let halves = halves(members, size);
        rows.around_children(Direction::Inverse, entries, skews, |half, entries, skews| {
            gather(rows, read, entries, skews, halves[half]);
        });
    }
}

/// Evaluates at the members, and writes them.
fn scatter<F: FiniteField>(
    rows: Rows<'_, F>,
    write: Write<'_, F::Symbol>,
    entries: &mut [F::Symbol],
    skews: &[F::Symbol],
    members: &[Member<F::Symbol>],
) {
    let size = skews.len();
    if members.is_empty() {
        return;
    }
    if is_whole(entries, size, members.len()) {
        rows.transform(Direction::Forward, entries, skews);
        for member in members {
            write(member, &entries[(member.point & (size - 1)) * rows.width..][..rows.width]);
        }
    } else {
        let halves = halves(members, size);
        rows.around_children(Direction::Forward, entries, skews, |half, entries, skews| {
            scatter(rows, write, entries, skews, halves[half]);
        });
    }
}

fn read_row<F: FiniteField<Symbol: Unsigned>>(
    field: &F,
    rows: Rows<'_, F>,
    row: &mut [F::Symbol],
    scale: F::Symbol,
    bytes: &[u8],
) {
    if let Some(planar) = rows.planar {
        return planar.read(row, scale, bytes);
    }
    row.fill(field.zero());
    for (symbol, bytes) in row.iter_mut().zip(bytes.chunks(field.degree() as usize / 8)) {
        *symbol = field.mul(symbol_of_bytes(bytes), scale);
    }
}

fn write_row<F: FiniteField<Symbol: Unsigned>>(
    field: &F,
    rows: Rows<'_, F>,
    bytes: &mut [u8],
    scale: F::Symbol,
    row: &[F::Symbol],
) {
    if let Some(planar) = rows.planar {
        return planar.write(bytes, scale, row);
    }
    for (bytes, &symbol) in bytes.chunks_mut(field.degree() as usize / 8).zip(row) {
        write_symbol_bytes(bytes, field.mul(symbol, scale));
    }
}

/// The low byte comes first.
pub fn symbol_of_bytes<S: Unsigned>(bytes: &[u8]) -> S {
    S::truncate(bytes.iter().rev().fold(0, |integer, &byte| integer << 8 | u128::from(byte)))
}

/// The low byte comes first.
pub fn write_symbol_bytes<S: Unsigned>(bytes: &mut [u8], symbol: S) {
    bytes.copy_from_slice(&symbol.into().to_le_bytes()[..bytes.len()]);
}

impl<F: FiniteField> core::fmt::Debug for Cauchy<F> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Cauchy").field("field", &self.field).finish_non_exhaustive()
    }
}
