//! Gauss-Jordan elimination.

use alloc::vec;
use alloc::vec::Vec;

use super::delayed;
use super::four_russians::Bits;
use crate::bulk::rows::matrix_kernel;
use crate::field::Field;
use crate::interrupt::checkpoint;

/// A multiple of the width of every vector.
const ROUND_COLUMN: usize = 64;

/// From this many rows on, packing a matrix of bits pays.
const PACKED_ROWS: usize = 128;

/// A matrix in reduced row echelon form, with its pivots.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Echelon<M> {
    pub(crate) matrix: M,
    pub(crate) pivots: Vec<usize>,
}

impl<M> Echelon<M> {
    /// The reduced matrix. It has the shape of the original, with the zero rows last.
    pub fn matrix(&self) -> &M {
        &self.matrix
    }

    /// The column of the leading 1 of each nonzero row. Their number is the rank.
    pub fn pivots(&self) -> &[usize] {
        &self.pivots
    }
}

/// Reduces row-major `entries` in place. Returns the pivot columns, and the factor by which the
/// row operations divided the determinant.
pub(super) fn eliminate<F: Field>(
    field: &F,
    entries: &mut [F::Symbol],
    columns: usize,
) -> (Vec<usize>, F::Symbol) {
    debug_assert!(entries.len().is_multiple_of(columns));
    if let Some(pivots) = eliminate_bits(field, entries, columns) {
        return (pivots, field.one());
    }
    let rows = entries.len().checked_div(columns).unwrap_or(0);
    if rows.min(columns) >= delayed::SMALLEST_SIDE && matrix_kernel(field, rows).is_some() {
        return delayed::eliminate(field, entries, columns);
    }
    let mut pivots = Vec::new();
    let mut determinant = field.one();
    let mut pivot_row = vec![field.zero(); columns];
    for column in 0..columns {
        checkpoint();
        let top = pivots.len() * columns;
        let mut candidates = (top..entries.len()).step_by(columns);
        let Some((found, inverse)) =
            candidates.find_map(|row| Some((row, field.inverse(entries[row + column])?)))
        else {
            continue;
        };
        determinant = field.mul(determinant, entries[found + column]);
        // The entries left of the pivot are zero; starting at a round column keeps vectors whole.
        let start = column - column % ROUND_COLUMN;
        let pivot_row = &mut pivot_row[start..];
        pivot_row.fill(field.zero());
        field.add_scaled(pivot_row, inverse, &entries[found + start..found + columns]);
        if found != top {
            entries.copy_within(top..top + columns, found);
            determinant = field.neg(determinant);
        }
        for row in entries.chunks_exact_mut(columns) {
            let factor = row[column];
            if factor != field.zero() {
                field.add_scaled(&mut row[start..], field.neg(factor), pivot_row);
            }
        }
        entries[top + start..top + columns].copy_from_slice(pivot_row);
        pivots.push(column);
    }
    (pivots, determinant)
}

/// The same on packed rows, if the matrix is large and lies in GF(2).
fn eliminate_bits<F: Field>(
    field: &F,
    entries: &mut [F::Symbol],
    columns: usize,
) -> Option<Vec<usize>> {
    let [zero, one] = [field.zero(), field.one()];
    let rows = entries.len().checked_div(columns).filter(|&rows| rows >= PACKED_ROWS)?;
    let are_bits =
        |row: &[F::Symbol]| row.iter().fold(true, |all, &x| all & (x == zero || x == one));
    if columns < PACKED_ROWS || field.neg(one) != one || !entries.chunks(columns).all(are_bits) {
        return None;
    }
    let mut bits = Bits::zeros(rows, columns).ok()?;
    for (row, entries) in entries.chunks(columns).enumerate() {
        for (word, entries) in entries.chunks(64).enumerate() {
            *bits.word_mut(row, word) =
                entries.iter().rfold(0, |word, &entry| word << 1 | u64::from(entry == one));
        }
    }
    let pivots = bits.reduce();
    for (row, entries) in entries.chunks_mut(columns).enumerate() {
        for (word, entries) in entries.chunks_mut(64).enumerate() {
            let word = bits.word(row, word);
            for (bit, entry) in entries.iter_mut().enumerate() {
                *entry = [zero, one][(word >> bit & 1) as usize];
            }
        }
    }
    Some(pivots)
}
