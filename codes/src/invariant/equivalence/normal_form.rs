//! The one matrix that stands for a code whose positions are in a given order, whatever their
//! factors and the automorphism of the field. So a search need only go through orders.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use evariste_algebra::{DenseMatrix, Field, FiniteField, Matrix};

use super::isometry::{Group, Isometry, conjugate};

#[derive(Clone, Debug)]
pub(super) struct NormalForm<S> {
    /// Row after row, in reduced echelon form.
    pub(super) entries: Vec<S>,
    /// The map that takes the code there.
    pub(super) map: Isometry<S>,
    /// The least power of Frobenius's map that fixes the entries, or else the group's number of
    /// them.
    pub(super) period: u32,
    /// For each place in the order, the first place of its summand, where factors are allowed.
    pub(super) summands: Vec<usize>,
}

/// In the lexicographic order of their integer forms.
pub(super) fn compare<F: FiniteField>(field: &F, a: &[F::Symbol], b: &[F::Symbol]) -> Ordering {
    let difference = a.iter().zip(b).find(|(a, b)| a != b);
    difference.map_or(Ordering::Equal, |(&a, &b)| field.integer(a).cmp(&field.integer(b)))
}

/// Scales rows and columns so that the entries on a spanning forest of the nonzero ones are 1. Only
/// the zeros decide the forest, and it leaves no freedom but one factor for each tree. Returns each
/// column's factor, and the first column of its tree.
fn scale_by_forest<F: Field>(
    field: &F,
    entries: &mut [F::Symbol],
    length: usize,
) -> (Vec<F::Symbol>, Vec<usize>) {
    let (zero, rows) = (field.zero(), entries.len() / length);
    let (mut of_row, mut of_column) = (vec![zero; rows], vec![zero; length]);
    let mut trees: Vec<usize> = (0..length).collect();
    let undoing = |factor, entry| field.inverse(field.mul(factor, entry)).expect("neither is 0");
    for root in 0..length {
        if of_column[root] != zero {
            continue;
        }
        of_column[root] = field.one();
        let mut waiting = vec![root];
        while let Some(column) = waiting.pop() {
            for (row, entries) in entries.chunks(length).enumerate() {
                if of_row[row] != zero || entries[column] == zero {
                    continue;
                }
                of_row[row] = undoing(of_column[column], entries[column]);
                for (next, &entry) in entries.iter().enumerate() {
                    if entry != zero && of_column[next] == zero {
                        (of_column[next], trees[next]) = (undoing(of_row[row], entry), root);
                        waiting.push(next);
                    }
                }
            }
        }
    }
    for (row, &factor) in entries.chunks_mut(length).zip(&of_row) {
        for (entry, &other) in row.iter_mut().zip(&of_column) {
            *entry = field.mul(field.mul(factor, other), *entry);
        }
    }
    (of_column, trees)
}

impl<S: Copy + PartialEq> NormalForm<S> {
    /// For a generator of full rank, which has a block of columns for each part of a position.
    pub(super) fn new<F: FiniteField<Symbol = S>>(
        generator: &DenseMatrix<F>,
        group: Group,
        order: &[usize],
    ) -> Self {
        let (field, length) = (generator.field(), order.len());
        let blocks = (0..generator.column_count()).step_by(length);
        let columns: Vec<usize> =
            blocks.flat_map(|first| order.iter().map(move |position| first + position)).collect();
        let ordered = generator.select_columns(&columns).expect("they are its columns");
        let mut entries = ordered.echelon().matrix().entries().to_vec();
        let (mut factors, summands) = match group.factors(field) > 1 {
            true => scale_by_forest(field, &mut entries, length),
            false => (vec![field.one(); length], Vec::new()),
        };
        let (mut least, mut period) = ((0, entries.clone()), group.conjugates(field));
        for frobenius in 1..period {
            conjugate(field, &mut entries, 1);
            match compare(field, &entries, &least.1) {
                Ordering::Less => least = (frobenius, entries.clone()),
                Ordering::Equal => {
                    period = frobenius - least.0;
                    break;
                }
                Ordering::Greater => {}
            }
        }
        let (frobenius, entries) = least;
        conjugate(field, &mut factors, frobenius);
        let mut permutation = vec![0; length];
        order.iter().enumerate().for_each(|(place, &position)| permutation[position] = place);
        let multipliers = permutation.iter().map(|&place| factors[place]).collect();
        Self { entries, map: Isometry { permutation, multipliers, frobenius }, period, summands }
    }
}
