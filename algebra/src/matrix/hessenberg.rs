//! The characteristic polynomial, through a similar matrix that is zero below its subdiagonal.
//!
//! See Cohen, "A Course in Computational Algebraic Number Theory" (1993), section 2.2.

use alloc::vec;
use alloc::vec::Vec;

use crate::field::Field;
use crate::interrupt::checkpoint;

/// The coefficients of det(x·I − A), lowest first, in O(n³) products.
pub(super) fn characteristic<F: Field>(field: &F, mut rows: Vec<Vec<F::Symbol>>) -> Vec<F::Symbol> {
    let size = rows.len();
    for next in 1..size {
        checkpoint();
        let column = next - 1;
        let pivot = (next..size).find_map(|row| Some((row, field.inverse(rows[row][column])?)));
        let Some((pivot, inverse)) = pivot else { continue };
        rows.swap(next, pivot);
        rows.iter_mut().for_each(|row| row.swap(next, pivot));
        let (above, below) = rows.split_at_mut(next + 1);
        let factors: Vec<_> = below.iter().map(|row| field.mul(row[column], inverse)).collect();
        for (row, &factor) in below.iter_mut().zip(&factors) {
            field.add_scaled(row, field.neg(factor), &above[next]);
        }
        // The inverse operations on the columns keep the matrix similar.
        for row in &mut rows {
            row[next] = field.add(row[next], field.dot(&row[next + 1..], &factors));
        }
    }
    // Those of the leading blocks, each expanded along its last column.
    let mut leading = vec![vec![field.one()]];
    for last in 0..size {
        checkpoint();
        let mut polynomial = [&[field.zero()][..], &leading[last]].concat();
        let mut subdiagonal = field.neg(field.one());
        for row in (0..=last).rev() {
            field.add_scaled(
                &mut polynomial[..=row],
                field.mul(subdiagonal, rows[row][last]),
                &leading[row],
            );
            subdiagonal = field.mul(subdiagonal, rows[row][row.saturating_sub(1)]);
        }
        leading.push(polynomial);
    }
    leading.swap_remove(size)
}
