//! Positions that can be swapped on their own: those with one column in the generator or in the
//! check matrix. The search takes each class of them as one point, and never goes through its
//! orders.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::{DenseMatrix, Echelon, FiniteField, Matrix, Natural};

use super::isometry::Group;
use crate::error::Error;
use crate::word::complement;

#[derive(Clone, Debug)]
pub(super) struct Class {
    pub(super) positions: Vec<usize>,
    /// Whether it is their columns of the checks that agree.
    pub(super) is_of_dual: bool,
}

/// Each position alone.
pub(super) fn singletons(length: usize) -> Vec<Class> {
    (0..length).map(|position| Class { positions: vec![position], is_of_dual: false }).collect()
}

/// The classes, in the order of their first positions. The check matrix is read off the echelon
/// form, since that of a long code of low rate would be too large to build.
pub(super) fn classes<F: FiniteField>(form: &Echelon<DenseMatrix<F>>, group: Group) -> Vec<Class> {
    let (matrix, field) = (form.matrix(), form.matrix().field());
    let (length, pivots) = (matrix.column_count(), form.pivots());
    let redundant = complement(pivots, length);
    let key = |entries: &mut dyn Iterator<Item = (usize, F::Symbol)>| -> Vec<(usize, Natural)> {
        let mut entries = entries.filter(|entry| entry.1 != field.zero()).peekable();
        let first = entries.peek().filter(|_| group != Group::Permutation);
        let factor = first.and_then(|entry| field.inverse(entry.1)).unwrap_or(field.one());
        entries.map(|(row, entry)| (row, field.integer(field.mul(factor, entry)))).collect()
    };
    let in_generator =
        |position| key(&mut (0..pivots.len()).map(|row| (row, matrix[(row, position)])));
    let in_checks = |position| match pivots.binary_search(&position) {
        Ok(row) => {
            key(&mut redundant.iter().map(|&check| (check, field.neg(matrix[(row, check)]))))
        }
        Err(_) => vec![(position, 1u8.into())],
    };
    let (mut parallel, mut serial) = (BTreeMap::<_, Vec<_>>::new(), BTreeMap::<_, Vec<_>>::new());
    (0..length)
        .for_each(|position| parallel.entry(in_generator(position)).or_default().push(position));
    let mut classes = Vec::new();
    for positions in parallel.into_values() {
        match positions[..] {
            [alone] => serial.entry(in_checks(alone)).or_default().push(alone),
            _ => classes.push(Class { positions, is_of_dual: false }),
        }
    }
    classes.extend(
        serial.into_values().map(|positions| Class { is_of_dual: positions.len() > 1, positions }),
    );
    classes.iter_mut().for_each(|class| class.positions.sort_unstable());
    classes.sort_unstable_by_key(|class| class.positions[0]);
    classes
}

/// The code with one position of each class: it is punctured at the other repeats of a column, and
/// shortened at the other repeats in the dual.
pub(super) fn reduced<F: FiniteField>(
    generator: &DenseMatrix<F>,
    classes: &[Class],
) -> Result<DenseMatrix<F>, Error> {
    let of_dual = classes.iter().filter(|class| class.is_of_dual);
    let mut columns: Vec<usize> =
        of_dual.flat_map(|class| &class.positions[1..]).copied().collect();
    let shortened = columns.len();
    columns.extend(classes.iter().map(|class| class.positions[0]));
    let form = generator.select_columns(&columns)?.echelon();
    let first = form.pivots().partition_point(|&pivot| pivot < shortened);
    let entry = |row, column| form.matrix()[(first + row, shortened + column)];
    Ok(DenseMatrix::from_fn(
        generator.field().clone(),
        form.pivots().len() - first,
        classes.len(),
        entry,
    )?)
}
