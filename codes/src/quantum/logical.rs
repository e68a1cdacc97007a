//! Logical operators: those that commute with the stabilizer, modulo it.

use alloc::vec::Vec;

use evariste_algebra::{DenseMatrix, Field, Matrix};

use super::stabilizer::{Checks, Stabilizer, block_diagonal, twisted};
use crate::error::Error;

/// A basis of the kernel of some checks, modulo a span that lies in it.
///
/// A word of the kernel is known by its symbols off the pivots of the checks, and the basis of the
/// kernel has a unit vector there for each. So the positions that are no pivots of the span either
/// complete it.
pub(super) fn modulo<F: Field>(
    checks: &DenseMatrix<F>,
    span: &DenseMatrix<F>,
) -> Result<DenseMatrix<F>, Error> {
    let kernel = checks.null_space()?;
    let last_nonzero =
        |row: &[F::Symbol]| row.iter().rposition(|&entry| entry != checks.field().zero());
    let free: Vec<usize> = kernel.rows().filter_map(last_nonzero).collect();
    let taken = span.select_columns(&free)?.echelon();
    let others: Vec<usize> =
        (0..free.len()).filter(|row| taken.pivots().binary_search(row).is_err()).collect();
    Ok(kernel.select_rows(&others)?)
}

impl<F: Field> Stabilizer<F> {
    /// 2k operators that span the logical ones.
    pub(super) fn logical_span(&self) -> Result<DenseMatrix<F>, Error> {
        match &self.checks {
            Checks::Mixed(rows, _) => modulo(&twisted(rows)?, rows),
            Checks::Css([x, z], _) => block_diagonal(&[modulo(z, x)?, modulo(x, z)?]),
        }
    }

    /// A symplectic basis X̄₁ … X̄_k and Z̄₁ … Z̄_k of the logical operators, as rows (x | z). The
    /// symplectic product of X̄_i and Z̄_i is 1, and all others are 0. In a CSS code the X̄ are of
    /// X alone, and the Z̄ of Z alone.
    ///
    /// ```
    /// use evariste_algebra::{Gf2, Matrix};
    /// use evariste_codes::quantum::Stabilizer;
    ///
    /// let [x, z] = Stabilizer::from_paulis(Gf2, &["ZZI", "IZZ"])?.logical_operators()?;
    /// assert_eq!((x.to_rows(), z.to_rows()), (vec![vec![1, 1, 1, 0, 0, 0]], vec![vec![0, 0, 0, 0, 0, 1]]));
    /// # Ok::<(), evariste_codes::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a matrix is too large.
    pub fn logical_operators(&self) -> Result<[DenseMatrix<F>; 2], Error> {
        let (field, n) = (self.field(), self.length());
        let product = |a: &[F::Symbol], b: &[F::Symbol]| {
            field.sub(field.dot(&a[..n], &b[n..]), field.dot(&a[n..], &b[..n]))
        };
        // Gram and Schmidt's method: take a pair that doesn't commute, and make the others commute
        // with both.
        let mut rest = self.logical_span()?.to_rows();
        let mut pairs = Vec::new();
        while !rest.is_empty() {
            let x = rest.remove(0);
            let mut partners = rest.iter().enumerate();
            let partner = partners
                .find_map(|(index, other)| Some((index, field.inverse(product(&x, other))?)));
            let (index, scale) =
                partner.expect("only the stabilizer commutes with every logical operator");
            let z: Vec<_> =
                rest.remove(index).into_iter().map(|entry| field.mul(entry, scale)).collect();
            for other in &mut rest {
                let [with_x, with_z] = [product(other, &x), product(other, &z)];
                field.add_scaled(other, field.neg(with_z), &x);
                field.add_scaled(other, with_x, &z);
            }
            pairs.push([x, z]);
        }
        let half = |half: usize| {
            DenseMatrix::from_fn(field.clone(), pairs.len(), 2 * n, |row, column| {
                pairs[row][half][column]
            })
        };
        Ok([half(0)?, half(1)?])
    }
}
