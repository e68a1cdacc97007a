//! The columns that may come next in a matrix that is to grow into one of the wanted codes.
//!
//! Each condition holds of any columns of a wanted matrix, in any order. So whichever column is the
//! canonical one to remove, what is left is met on the way.

use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::{DenseMatrix, FiniteField, Matrix};

use super::Classification;
use crate::error::Error;
use crate::invariant::Canonical;
use crate::invariant::equivalence::isometry::conjugate;
use crate::invariant::equivalence::tree::Orbits;
use crate::invariant::vectors::Vectors;
use crate::word::weight;

/// One column of each orbit of the matrix's group. The matrix begins with the identity.
pub(super) fn candidates<F: FiniteField>(
    wanted: &Classification<F>,
    vectors: &Vectors<F>,
    matrix: &DenseMatrix<F>,
    canonical: &Canonical<F>,
) -> Result<Vec<usize>, Error> {
    let (field, rank, length) = (matrix.field(), matrix.row_count(), matrix.column_count());
    let left = wanted.length - length - 1;
    let mut is_allowed = vec![true; vectors.count];
    if wanted.is_self_orthogonal {
        keep_gram_rank(vectors, matrix, left, &mut is_allowed)?;
    }
    if wanted.grows_checks() {
        forbid_short_sums(vectors, matrix, wanted.distance, &mut is_allowed);
    }
    if !is_allowed.contains(&true) {
        return Ok(Vec::new());
    }
    let mut orbits = Orbits::new(vectors.count);
    for map in canonical.generators()? {
        // The map takes G to T·G, and so (G | v) to the code of (G | T⁻¹·v^σ). This is the way
        // back.
        let image = map.images(field, matrix.entries());
        orbits.join(&vectors.table(&|column| {
            let mut moved: Vec<_> =
                image.chunks(length).map(|row| field.dot(&row[..rank], &column)).collect();
            conjugate(field, &mut moved, field.degree() - map.frobenius());
            moved
        }));
    }
    let mut columns: Vec<usize> = (0..vectors.count)
        .filter(|&column| is_allowed[column] && orbits.least(column) == column)
        .collect();
    if !wanted.grows_checks() && wanted.distance > left + 1 {
        // Each column that is left adds at most 1 to a weight.
        for message in (1..vectors.count).map(|number| vectors.vector(number)) {
            if weight(field, &matrix.vector_mul(&message)?) + left < wanted.distance {
                columns
                    .retain(|&column| field.dot(&message, &vectors.vector(column)) != field.zero());
            }
        }
    }
    Ok(columns)
}

/// No d − 1 columns of a check matrix are dependent, so the next is no combination of d − 2 others.
fn forbid_short_sums<F: FiniteField>(
    vectors: &Vectors<F>,
    checks: &DenseMatrix<F>,
    distance: usize,
    is_allowed: &mut [bool],
) {
    let Some(most) = distance.checked_sub(2) else { return };
    let (field, columns) = (checks.field(), checks.transpose());
    let multiples = |column: &[F::Symbol]| -> Vec<usize> {
        let scaled =
            |scalar| column.iter().map(|&entry| field.mul(scalar, entry)).collect::<Vec<_>>();
        field.symbols().skip(1).map(|scalar| vectors.number(&scaled(scalar))).collect()
    };
    let steps: Vec<usize> = columns.rows().flat_map(multiples).collect();
    let (mut is_reached, mut newest) = (vec![false; vectors.count], vec![0]);
    is_reached[0] = true;
    for _ in 0..most.min(checks.row_count()) {
        let sums =
            newest.iter().flat_map(|&sum| steps.iter().map(move |&step| vectors.add(sum, step)));
        newest = sums.filter(|&sum| !core::mem::replace(&mut is_reached[sum], true)).collect();
    }
    is_allowed
        .iter_mut()
        .zip(is_reached)
        .for_each(|(is_allowed, is_reached)| *is_allowed &= !is_reached);
}

/// In the end M = G·Gᵀ is 0, and a column v adds v·vᵀ, so the rank of M is at most the columns
/// left. It rises unless v is some M·u, and then it falls exactly if u·v = −1.
fn keep_gram_rank<F: FiniteField>(
    vectors: &Vectors<F>,
    matrix: &DenseMatrix<F>,
    left: usize,
    is_allowed: &mut [bool],
) -> Result<(), Error> {
    let (field, gram) = (matrix.field(), matrix.checked_mul(&matrix.transpose())?);
    let form = gram.echelon();
    let Some(excess) = form.pivots().len().checked_sub(left) else { return Ok(()) };
    is_allowed.fill(false);
    // The columns of M at its pivots are a basis of its image.
    let q = field.order().to_usize().expect("it is 2 or 3");
    let basis: Vec<usize> =
        form.pivots().iter().map(|&pivot| vectors.number(gram.row(pivot))).collect();
    let units: Vec<usize> = form.pivots().iter().map(|&pivot| q.pow(pivot as u32)).collect();
    for (image, source) in vectors.span(&basis).into_iter().zip(vectors.span(&units)) {
        let product =
            || units.iter().map(|unit| image / unit % q * (source / unit % q)).sum::<usize>() % q;
        is_allowed[image] = excess == 0 || (excess == 1 && product() == q - 1);
    }
    Ok(())
}
