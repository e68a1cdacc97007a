//! Applies the matrix, to a piece of every row at a time.

use super::{Cauchy, Member};
use crate::arch::casts::same;
use crate::arch::prefetch::prefetch;
use crate::field::finite_field::FiniteField;
use crate::kernel::planar::Aligned;
use crate::kernel::rows::{Direction, ROW_MULTIPLE};
use crate::number::unsigned::{Sealed, Unsigned};
use crate::transform::rows::{CACHED_BYTES, Rows};

/// The rows are cut into pieces, so that those in use take about this much and stay in the second
/// cache.
const WORKING_BYTES: usize = 1 << 17;
/// With one coset of outputs, the sums are passed over only once for each coset of inputs, and may
/// fill that cache.
const DIRECT_WORKING_BYTES: usize = 1 << 19;
/// A narrower piece spends its time fetching multipliers, and a wider one gains nothing.
const NARROWEST_PIECE: usize = 512;
const WIDEST_PIECE: usize = 1 << 12;

/// Rows of more than this size in all come from memory, so their pieces are fetched some rows
/// ahead.
const CACHED_ROWS_BYTES: usize = 1 << 22;
pub(super) const ROWS_AHEAD: usize = 8;

impl<F: FiniteField<Symbol: Unsigned>> Cauchy<F> {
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
        // A lone coset of outputs starts as the first coset of inputs.
        let is_direct = self.outputs.len() == 1 && self.outputs[0].start != self.inputs[0].start;
        let working_bytes = if is_direct { DIRECT_WORKING_BYTES } else { WORKING_BYTES };
        let widest =
            (working_bytes / size / (self.outputs.len() + 1)).clamp(NARROWEST_PIECE, WIDEST_PIECE);
        let width =
            (length / symbol_bytes).div_ceil(length.div_ceil(widest)).next_multiple_of(multiple);
        let rows = Rows::planar(field, width);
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

/// Reads the members, and interpolates them. Each small node is transformed while it is still in
/// the cache.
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
