//! What a canonical form is taken of.

use alloc::format;

use evariste_algebra::{DenseMatrix, Field, Matrix};

use crate::error::Error;
use crate::invariant::Metric;

/// The words that some rows span. Under the symplectic metric a row is (x | z), and a map permutes
/// both halves alike.
#[derive(Clone, Debug)]
pub struct Span<F: Field> {
    pub(crate) rows: DenseMatrix<F>,
    pub(crate) metric: Metric,
    /// No nonzero word is lighter, in the span and in its dual. That saves time, and changes no
    /// result.
    pub(crate) least: [usize; 2],
}

impl<F: Field> Span<F> {
    /// The rows may be dependent.
    ///
    /// # Errors
    ///
    /// If they have no position, or half of one.
    pub fn new(rows: DenseMatrix<F>, metric: Metric) -> Result<Self, Error> {
        match rows.column_count() {
            columns if columns == 0 || (metric == Metric::Symplectic && columns % 2 == 1) => {
                Err(Error::Length(format!(
                    "rows of {columns} symbols are no words of a code under this metric"
                )))
            }
            _ => Ok(Self { rows, metric, least: [1, 1] }),
        }
    }

    /// The rows.
    pub fn rows(&self) -> &DenseMatrix<F> {
        &self.rows
    }

    /// How a row falls into positions.
    pub fn metric(&self) -> Metric {
        self.metric
    }
}

/// A code that has a canonical form: any linear one, or a stabilizer code.
pub trait Comparable {
    /// The alphabet.
    type Field: Field;

    /// Its words.
    ///
    /// # Errors
    ///
    /// If the matrix is too large.
    fn span(&self) -> Result<Span<Self::Field>, Error>;
}

impl<F: Field> Comparable for Span<F> {
    type Field = F;

    fn span(&self) -> Result<Self, Error> {
        Ok(self.clone())
    }
}
