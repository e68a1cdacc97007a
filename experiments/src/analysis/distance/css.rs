//! The quantum codes of Calderbank, Shor and Steane.

use evariste_algebra::{DenseMatrix, FiniteField, Matrix};
use evariste_codes::{Code, Linear};

use super::{Distance, DistanceSearch};
use crate::error::Error;

/// A quantum code from two check matrices with X·Zᵀ = 0, whose rows may be dependent.
///
/// ```
/// use evariste_algebra::Gf2;
/// use evariste_codes::{Hamming, LinearCode};
/// use evariste_experiments::{Css, DistanceSearch};
///
/// let check = Hamming::new(Gf2, 3)?.check_matrix()?;
/// let steane = Css::new(&check, &check)?;
/// assert_eq!((steane.length(), steane.dimension()), (7, 1));
/// assert_eq!(DistanceSearch::new().run_css(&steane)?.exact(), Some(3));
/// # Ok::<(), evariste_experiments::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Css<F: FiniteField> {
    /// The kernel of each matrix, with the row space of the other.
    sides: [[Linear<F>; 2]; 2],
}

impl<F: FiniteField> Css<F> {
    /// The code with these X and Z checks.
    ///
    /// # Errors
    ///
    /// If the fields or the lengths differ, or two checks don't commute.
    pub fn new(x: &DenseMatrix<F>, z: &DenseMatrix<F>) -> Result<Self, Error> {
        if x.column_count() != z.column_count() {
            return Err(Error::Settings(format!(
                "X has {} columns and Z has {}; each needs one for each qubit",
                x.column_count(),
                z.column_count()
            )));
        }
        let products = x.checked_mul(&z.transpose())?;
        if let Some(index) = products.entries().iter().position(|&entry| entry != x.field().zero())
        {
            return Err(Error::Settings(format!(
                "row {} of X and row {} of Z (counting from 0) don't commute: X·Zᵀ must be 0",
                index / z.row_count(),
                index % z.row_count()
            )));
        }
        let side = |check: &DenseMatrix<F>, other: &DenseMatrix<F>| {
            Ok::<_, Error>([
                Linear::from_check(check.clone())?,
                Linear::from_generator(other.clone())?,
            ])
        };
        Ok(Self { sides: [side(x, z)?, side(z, x)?] })
    }

    /// The number n of physical qubits, or qudits.
    pub fn length(&self) -> usize {
        self.sides[0][0].length()
    }

    /// The number of logical ones: k = n − rank X − rank Z.
    pub fn dimension(&self) -> usize {
        self.sides[0][0].dimension() - self.sides[0][1].dimension()
    }
}

impl DistanceSearch<'_> {
    /// The distance of a quantum code: the least weight in the kernel of either matrix outside the row
    /// space of the other.
    ///
    /// # Errors
    ///
    /// If k is 0, or as [`DistanceSearch::run_outside`].
    pub fn run_css<F: FiniteField>(&self, code: &Css<F>) -> Result<Distance<F::Symbol>, Error> {
        if code.dimension() == 0 {
            return Err(Error::Settings(
                "a quantum code with k = 0 has no logical operator, so no distance".into(),
            ));
        }
        let sides = code.sides.iter().map(|[kernel, rows]| super::outside(kernel, rows));
        self.run_subjects(&sides.collect::<Result<Vec<_>, _>>()?)
    }
}
