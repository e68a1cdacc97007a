//! The type of a stabilizer code.

use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt;

use evariste_algebra::{DenseMatrix, Field, Matrix};

use crate::error::Error;
use crate::invariant::Monomial;
use crate::word::{check_reduction, check_shape};

/// A quantum code \[\[n, k\]\]: the span of rows (x | z) that commute, which means x·z′ = z·x′.
///
/// Its distance is the least weight of an operator that commutes with all of them and lies outside
/// their span. For k = 0 it is the least nonzero weight in the span.
///
/// ```
/// use evariste_algebra::{Gf2, Matrix};
/// use evariste_codes::Hamming;
/// use evariste_codes::quantum::Stabilizer;
///
/// let hamming = Hamming::new(Gf2, 3)?;
/// let steane = Stabilizer::css_of_codes(&hamming, &hamming)?;
/// assert_eq!((steane.length(), steane.dimension()), (7, 1));
/// assert_eq!(steane.generators()?.row_count(), 6);
/// # Ok::<(), evariste_codes::Error>(())
/// ```
#[derive(Clone)]
#[doc(alias("QuantumCode", "StabilizerCode", "Css"))]
pub struct Stabilizer<F: Field> {
    pub(super) checks: Checks<F>,
    pub(super) symmetries: Vec<Monomial<F::Symbol>>,
    /// Whether a map of the positions exchanges the X and the Z checks, so that both sides have one
    /// distance.
    pub(super) are_sides_alike: bool,
}

/// The rows as they were given, since dependent ones help a search through clusters, with their
/// ranks.
#[derive(Clone)]
pub(super) enum Checks<F: Field> {
    Mixed(DenseMatrix<F>, usize),
    Css([DenseMatrix<F>; 2], [usize; 2]),
}

pub(super) fn rank<F: Field>(rows: &DenseMatrix<F>) -> Result<usize, Error> {
    check_reduction(rows).map(|()| rows.rank())
}

/// The rows (−z | x), whose plain product with an operator is the symplectic product of (x | z)
/// with it.
pub(super) fn twisted<F: Field>(rows: &DenseMatrix<F>) -> Result<DenseMatrix<F>, Error> {
    let (field, n) = (rows.field(), rows.column_count() / 2);
    let entry = |row, column| {
        if column < n {
            field.neg(rows.entry(row, column + n))
        } else {
            rows.entry(row, column - n)
        }
    };
    Ok(DenseMatrix::from_fn(field.clone(), rows.row_count(), 2 * n, entry)?)
}

/// The first row of each matrix whose product is not 0. It takes time only for the nonzero entries
/// of the first.
pub(super) fn first_clash<F: Field>(
    first: &DenseMatrix<F>,
    second: &DenseMatrix<F>,
) -> Option<[usize; 2]> {
    let (field, columns) = (first.field(), second.transpose());
    first.rows().enumerate().find_map(|(index, row)| {
        let mut products = vec![field.zero(); second.row_count()];
        for (&entry, column) in
            row.iter().zip(columns.rows()).filter(|&(&entry, _)| entry != field.zero())
        {
            field.add_scaled(&mut products, entry, column);
        }
        Some([index, products.iter().position(|&product| product != field.zero())?])
    })
}

/// The operators (x | 0) for the rows of one matrix, and then (0 | z) for those of the other.
pub(super) fn block_diagonal<F: Field>(
    [x, z]: &[DenseMatrix<F>; 2],
) -> Result<DenseMatrix<F>, Error> {
    let (n, above) = (x.column_count(), x.row_count());
    let entry = |row: usize, column: usize| match (row.checked_sub(above), column.checked_sub(n)) {
        (None, None) => x.entry(row, column),
        (Some(row), Some(column)) => z.entry(row, column),
        _ => x.field().zero(),
    };
    Ok(DenseMatrix::from_fn(x.field().clone(), above + z.row_count(), 2 * n, entry)?)
}

impl<F: Field> Stabilizer<F> {
    pub(super) fn of(checks: Checks<F>) -> Self {
        Self { checks, symmetries: Vec::new(), are_sides_alike: false }
    }

    /// The code that these rows (x | z) generate. They may be dependent. If each is of X alone or
    /// of Z alone, it is a CSS code.
    ///
    /// # Errors
    ///
    /// If the number of columns is odd, two rows don't commute, or the matrix is too large to
    /// reduce.
    pub fn new(generators: DenseMatrix<F>) -> Result<Self, Error> {
        let (columns, zero) = (generators.column_count(), generators.field().zero());
        if !columns.is_multiple_of(2) {
            return Err(Error::Parameters(format!(
                "a generator has {columns} symbols, and (x | z) has two for each position"
            )));
        }
        let n = columns / 2;
        check_shape(n, 0)?;
        check_reduction(&generators)?;
        if let Some([first, second]) = first_clash(&generators, &twisted(&generators)?) {
            return Err(Error::Parameters(format!(
                "the generators {first} and {second} (counting from 0) don't commute"
            )));
        }
        let has_half = |row: usize, half: usize| {
            generators.row(row)[half * n..][..n].iter().any(|&entry| entry != zero)
        };
        let (of_z, of_x): (Vec<_>, Vec<_>) =
            (0..generators.row_count()).partition(|&row| has_half(row, 1));
        if of_z.iter().any(|&row| has_half(row, 0)) {
            let rank = generators.rank();
            return Ok(Self::of(Checks::Mixed(generators, rank)));
        }
        let half = |rows: &[usize], first: usize| {
            generators.select_rows(rows)?.select_columns(&(first..first + n).collect::<Vec<_>>())
        };
        Self::commuting_css([half(&of_x, 0)?, half(&of_z, n)?])
    }

    /// The field.
    pub fn field(&self) -> &F {
        let (Checks::Mixed(rows, _) | Checks::Css([rows, _], _)) = &self.checks;
        rows.field()
    }

    /// The number n of physical qubits, or qudits.
    pub fn length(&self) -> usize {
        match &self.checks {
            Checks::Mixed(rows, _) => rows.column_count() / 2,
            Checks::Css([x, _], _) => x.column_count(),
        }
    }

    /// The number k of logical ones: n less the rank of the generators.
    pub fn dimension(&self) -> usize {
        match self.checks {
            Checks::Mixed(_, rank) => self.length() - rank,
            Checks::Css(_, [x, z]) => self.length() - x - z,
        }
    }

    /// The rows (x | z) as they were given, dependent ones too. Those of a CSS code are its X
    /// checks and then its Z checks.
    ///
    /// # Errors
    ///
    /// If the matrix is too large.
    #[doc(alias("check_matrix", "stabilizer_matrix"))]
    pub fn generators(&self) -> Result<DenseMatrix<F>, Error> {
        match &self.checks {
            Checks::Mixed(rows, _) => Ok(rows.clone()),
            Checks::Css(checks, _) => block_diagonal(checks),
        }
    }

    /// The X checks and the Z checks, with n columns each, if it is a CSS code.
    pub fn css_checks(&self) -> Option<&[DenseMatrix<F>; 2]> {
        match &self.checks {
            Checks::Mixed(..) => None,
            Checks::Css(checks, _) => Some(checks),
        }
    }

    /// Adds maps that take the code to itself, each acting alike on x and on z. A search checks
    /// them, and then needs only one word of each orbit.
    #[must_use]
    pub fn with_symmetries(mut self, maps: impl IntoIterator<Item = Monomial<F::Symbol>>) -> Self {
        self.symmetries.extend(maps);
        self
    }
}

impl<F: Field> fmt::Debug for Stabilizer<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Stabilizer [[{}, {}]] with ", self.length(), self.dimension())?;
        match self.css_checks() {
            Some([x, z]) => write!(f, "the X checks {x:?} and the Z checks {z:?}"),
            None => write!(f, "the generators {:?}", self.generators().map_err(|_| fmt::Error)?),
        }
    }
}
