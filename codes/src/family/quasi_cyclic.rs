//! Codes made of circulant blocks.

use alloc::vec::Vec;
use alloc::{format, vec};

use evariste_algebra::{
    DenseMatrix, DensePolynomial, Field, FiniteField, Matrix, Polynomial, SplitMix64,
};

use super::constacyclic::{divisor, twisted_cycle};
use crate::code::linear::Linear;
use crate::error::Error;
use crate::word::{check_elimination, check_shape};

/// The m coefficients of a polynomial modulo x^m − a.
fn residue<F: Field>(polynomial: &DensePolynomial<F>, m: usize, a: F::Symbol) -> Vec<F::Symbol> {
    let field = polynomial.field();
    let mut residue = vec![field.zero(); m];
    let mut scale = field.one();
    for chunk in polynomial.coefficients().chunks(m) {
        field.add_scaled(&mut residue[..chunk.len()], scale, chunk);
        scale = field.mul(scale, a);
    }
    residue
}

impl<F: Field> Linear<F> {
    /// The quasi-cyclic code of a matrix of m × m blocks, or the quasi-twisted one if a is not 1.
    /// Row i of the block of f is x^i·f modulo x^m − a, lowest degree first. Rows that depend on
    /// earlier ones are dropped.
    ///
    /// ```
    /// use evariste_algebra::{DensePolynomial, Gf2, Polynomial};
    /// use evariste_codes::{Code, Guarantee, Linear};
    ///
    /// let blocks = [DensePolynomial::one(Gf2), DensePolynomial::parse(Gf2, "x^2+x+1")?];
    /// let code = Linear::quasi_cyclic(&[blocks], 4, 1)?;
    /// assert_eq!(code.guarantee(), Guarantee::BoundedDistance { distance: 4 });
    /// # Ok::<(), evariste_codes::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there is no block, the rows differ in length or field, a is 0, or the code is too large.
    pub fn quasi_cyclic(
        blocks: &[impl AsRef<[DensePolynomial<F>]>],
        m: usize,
        a: F::Symbol,
    ) -> Result<Self, Error> {
        let rows: Vec<_> = blocks.iter().map(AsRef::as_ref).collect();
        let Some(field) = rows.first().and_then(|row| row.first()).map(Polynomial::field) else {
            return Err(Error::Parameters("a quasi-cyclic code needs at least one block".into()));
        };
        let index = rows[0].len();
        if let Some(row) = rows.iter().find(|row| row.len() != index) {
            return Err(Error::Parameters(format!(
                "one row has {index} blocks, and another {}",
                row.len()
            )));
        }
        twisted_cycle(field, m, a)?;
        let [height, length] = [rows.len(), index].map(|count| count.saturating_mul(m));
        check_shape(length, 0)?;
        check_elimination(height, length)?;
        // A row of a block is a window on its residue, after a times that residue.
        let mut doubled = Vec::new();
        for polynomial in rows.iter().copied().flatten() {
            if polynomial.field() != field {
                let both = format!("{field:?} and {:?}", polynomial.field());
                return Err(evariste_algebra::Error::DifferentFields(both).into());
            }
            let residue = residue(polynomial, m, a);
            doubled.extend(
                residue
                    .iter()
                    .map(|&coefficient| field.mul(a, coefficient))
                    .chain(residue.iter().copied()),
            );
        }
        let mut windows = (0..height).flat_map(|row| {
            let blocks = doubled[row / m * index * 2 * m..].chunks(2 * m).take(index);
            blocks.flat_map(move |block| &block[m - row % m..][..m])
        });
        let entry = |_, _| *windows.next().expect("the windows fill the matrix");
        Self::from_generator(DenseMatrix::from_fn(field.clone(), height, length, entry)?)
    }

    /// One row of `index` blocks for [`quasi_cyclic`](Self::quasi_cyclic): g, and then g times
    /// random polynomials, modulo x^m − a.
    ///
    /// A seed names the same blocks in every release: each polynomial has m coefficients, lowest
    /// first, whose integer forms are `random.up_to(q − 1)`, for `random = SplitMix64::new(seed)`.
    ///
    /// # Errors
    ///
    /// If the index, m or a is 0, g doesn't divide x^m − a even after a shift, or the code is too long.
    pub fn random_blocks(
        g: &DensePolynomial<F>,
        m: usize,
        a: F::Symbol,
        index: usize,
        seed: u64,
    ) -> Result<Vec<DensePolynomial<F>>, Error>
    where
        F: FiniteField,
    {
        let field = g.field();
        check_shape(m.saturating_mul(index), 0)?;
        divisor(g, m, a)?;
        let reduced = |polynomial: &DensePolynomial<F>| {
            DensePolynomial::new(field.clone(), residue(polynomial, m, a))
        };
        let mut random = SplitMix64::new(seed);
        let mut blocks = vec![reduced(g)?];
        for _ in 1..index {
            let factor: Vec<_> = (0..m).map(|_| field.random_symbol(&mut random)).collect();
            blocks.push(reduced(
                &DensePolynomial::new(field.clone(), factor)?.checked_mul(&blocks[0])?,
            )?);
        }
        Ok(blocks)
    }
}
