//! A matrix times long rows.

use crate::field::Field;
use crate::interrupt::checkpoint;
use crate::kernel::VectorKernels;
use crate::kernel::prime_matrix::SMALLEST_SIDE;

/// Sets target i to the sum over j of `weights[i·sources.len() + j]` times source j.
///
/// This is a matrix product whose right factor and result are separate rows, as the shards of an
/// erasure code are. It doesn't allocate.
///
/// # Panics
///
/// If the rows differ in length, or there isn't one weight for each target and source.
pub fn combine_rows<F: Field>(
    field: &F,
    weights: &[F::Symbol],
    sources: &[&[F::Symbol]],
    targets: &mut [&mut [F::Symbol]],
) {
    assert_eq!(
        weights.len(),
        sources.len() * targets.len(),
        "there must be a weight for each target and source"
    );
    let Some(length) = targets.first().map(|target| target.len()) else { return };
    let mut lengths =
        sources.iter().map(|row| row.len()).chain(targets.iter().map(|row| row.len()));
    assert!(lengths.all(|other| other == length), "the rows must have one length");
    if field.kernels().vector.is_some_and(|kernels| kernels.combine_rows(weights, sources, targets))
    {
        return;
    }
    targets.iter_mut().for_each(|target| target.fill(field.zero()));
    add_by_scaled_sums(field, weights, sources, targets);
}

/// The field's kernel for whole matrix products, if it has one that pays on sides of this length.
pub(crate) fn matrix_kernel<F: Field>(
    field: &F,
    shortest_side: usize,
) -> Option<&dyn VectorKernels<F::Symbol>> {
    field
        .kernels()
        .vector
        .filter(|kernels| shortest_side >= SMALLEST_SIDE && kernels.has_matrix_product())
}

/// As [`combine_rows`], but it adds to the targets.
pub(crate) fn add_by_scaled_sums<F: Field>(
    field: &F,
    weights: &[F::Symbol],
    sources: &[&[F::Symbol]],
    targets: &mut [&mut [F::Symbol]],
) {
    // Each source serves several targets while it is in cache.
    const GROUP: usize = 4;
    for (group, targets) in targets.chunks_mut(GROUP).enumerate() {
        checkpoint();
        for (column, source) in sources.iter().enumerate() {
            for (row, target) in targets.iter_mut().enumerate() {
                field.add_scaled(
                    target,
                    weights[(group * GROUP + row) * sources.len() + column],
                    source,
                );
            }
        }
    }
}
