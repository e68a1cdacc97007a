//! Matrices: the `Matrix` trait, its representations, and elimination.

pub(crate) mod checks;
pub(crate) mod delayed;
pub(crate) mod dense;
pub(crate) mod elimination;
pub(crate) mod four_russians;
mod hessenberg;

pub(crate) mod operators;

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt::Debug;

use self::checks::{check_indices, check_shapes, check_size, check_square, check_vector};
use self::elimination::{Echelon, eliminate};
use crate::bulk::rows::{combine_rows, matrix_kernel};
use crate::error::{Error, or_panic};
use crate::field::Field;
use crate::field::conversions::Handle;
use crate::field::element::Element;
use crate::field::finite_field::FiniteField;
use crate::field::notation::Notation;
use crate::interrupt::checkpoint;
use crate::number::natural::Integer;
use crate::polynomial::dense::DensePolynomial;

type Entry<M> = <<M as Matrix>::Field as Field>::Symbol;

fn entries<M: Matrix>(matrix: &M) -> Vec<Entry<M>> {
    let mut entries = Vec::with_capacity(matrix.row_count() * matrix.column_count());
    for row in 0..matrix.row_count() {
        entries.extend((0..matrix.column_count()).map(|column| matrix.entry(row, column)));
    }
    entries
}

fn from_entries<M: Matrix>(
    field: &M::Field,
    rows: usize,
    columns: usize,
    entries: &[Entry<M>],
) -> Result<M, Error> {
    M::from_fn(field.clone(), rows, columns, |row, column| entries[row * columns + column])
}

/// A product can be interrupted after this many of its rows.
const ROWS_AT_ONCE: usize = 512;

/// A matrix over a field. Five methods are required, and the rest follow.
///
/// The built-in representations also have the operators `+ - *`, which panic where the methods
/// here give an error.
///
/// ```
/// use evariste_algebra::{DenseMatrix, Gf2, Matrix};
///
/// let a = DenseMatrix::from_rows(Gf2, &[[1, 1, 0], [0, 1, 1]])?;
/// assert_eq!(a.null_space()?.to_rows(), [[1, 1, 1]]);
/// # Ok::<(), evariste_algebra::Error>(())
/// ```
pub trait Matrix: Clone + PartialEq + Debug {
    /// The field of the entries.
    type Field: Field;

    /// The field of the entries.
    fn field(&self) -> &Self::Field;

    /// The number of rows.
    fn row_count(&self) -> usize;

    /// The number of columns.
    fn column_count(&self) -> usize;

    /// One entry, counting from 0.
    ///
    /// # Panics
    ///
    /// If it is outside the matrix.
    #[doc(alias = "get")]
    fn entry(&self, row: usize, column: usize) -> Entry<Self>;

    /// The matrix of `entry(row, column)`, which is called once for each entry, row after row.
    ///
    /// # Errors
    ///
    /// If an entry is not in the field, or the matrix is past
    /// [`MATRIX_BYTES`](crate::limits::MATRIX_BYTES).
    fn from_fn(
        field: Self::Field,
        rows: usize,
        columns: usize,
        entry: impl FnMut(usize, usize) -> Entry<Self>,
    ) -> Result<Self, Error>;

    /// The matrix with these rows.
    ///
    /// # Errors
    ///
    /// If the rows differ in length, or as [`from_fn`](Self::from_fn).
    fn from_rows(field: Self::Field, rows: &[impl AsRef<[Entry<Self>]>]) -> Result<Self, Error> {
        let columns = rows.first().map_or(0, |row| row.as_ref().len());
        if let Some(index) = rows.iter().position(|row| row.as_ref().len() != columns) {
            let length = rows[index].as_ref().len();
            return Err(Error::Shape(format!(
                "row {index} has length {length}, and row 0 has length {columns}"
            )));
        }
        Self::from_fn(field, rows.len(), columns, |row, column| rows[row].as_ref()[column])
    }

    /// The matrix of zeros.
    ///
    /// # Errors
    ///
    /// As [`from_fn`](Self::from_fn).
    fn zero(field: Self::Field, rows: usize, columns: usize) -> Result<Self, Error> {
        Self::from_fn(field.clone(), rows, columns, |_, _| field.zero())
    }

    /// The identity matrix.
    ///
    /// # Errors
    ///
    /// As [`from_fn`](Self::from_fn).
    fn identity(field: Self::Field, size: usize) -> Result<Self, Error> {
        Self::from_fn(field.clone(), size, size, |row, column| {
            if row == column { field.one() } else { field.zero() }
        })
    }

    /// The Vandermonde matrix whose row i holds the i-th powers of the points.
    ///
    /// # Errors
    ///
    /// As [`from_fn`](Self::from_fn).
    fn vandermonde(field: Self::Field, rows: usize, points: &[Entry<Self>]) -> Result<Self, Error> {
        field.check(points)?;
        let mut powers = vec![field.one(); points.len()];
        Self::from_fn(field.clone(), rows, points.len(), |_, column| {
            let next = field.mul(powers[column], points[column]);
            core::mem::replace(&mut powers[column], next)
        })
    }

    /// The Cauchy matrix with entries 1/(x_i − y_j).
    ///
    /// # Errors
    ///
    /// If some x_i equals some y_j, or as [`from_fn`](Self::from_fn).
    fn cauchy(field: Self::Field, xs: &[Entry<Self>], ys: &[Entry<Self>]) -> Result<Self, Error> {
        field.check(xs).and(field.check(ys))?;
        let mut shared = None;
        let matrix = Self::from_fn(field.clone(), xs.len(), ys.len(), |row, column| {
            field.inverse(field.sub(xs[row], ys[column])).unwrap_or_else(|| *shared.insert(xs[row]))
        })?;
        shared.map_or(Ok(matrix), |point| {
            Err(Error::RepeatedPoint(format!(
                "the point {point:?} is in both lists of a Cauchy matrix"
            )))
        })
    }

    /// A copy of every row.
    fn to_rows(&self) -> Vec<Vec<Entry<Self>>> {
        (0..self.row_count())
            .map(|row| (0..self.column_count()).map(|column| self.entry(row, column)).collect())
            .collect()
    }

    /// Whether every entry is zero.
    fn is_zero(&self) -> bool {
        (0..self.row_count()).all(|row| {
            (0..self.column_count()).all(|column| self.entry(row, column) == self.field().zero())
        })
    }

    /// The transpose.
    fn transpose(&self) -> Self {
        or_panic(Self::from_fn(
            self.field().clone(),
            self.column_count(),
            self.row_count(),
            |row, column| self.entry(column, row),
        ))
    }

    /// This matrix with another below it.
    ///
    /// # Errors
    ///
    /// If the fields or the numbers of columns differ.
    fn stack(&self, below: &Self) -> Result<Self, Error> {
        check_shapes("stack", self, below, self.column_count() == below.column_count())?;
        let split = self.row_count();
        Self::from_fn(
            self.field().clone(),
            split + below.row_count(),
            self.column_count(),
            |row, column| {
                if row < split { self.entry(row, column) } else { below.entry(row - split, column) }
            },
        )
    }

    /// This matrix with another to its right.
    ///
    /// # Errors
    ///
    /// If the fields or the numbers of rows differ.
    fn augment(&self, right: &Self) -> Result<Self, Error> {
        check_shapes("join", self, right, self.row_count() == right.row_count())?;
        let split = self.column_count();
        Self::from_fn(
            self.field().clone(),
            self.row_count(),
            split + right.column_count(),
            |row, column| {
                if column < split {
                    self.entry(row, column)
                } else {
                    right.entry(row, column - split)
                }
            },
        )
    }

    /// The given rows, in the given order.
    ///
    /// # Errors
    ///
    /// If one doesn't exist.
    fn select_rows(&self, rows: &[usize]) -> Result<Self, Error> {
        check_indices(rows, self.row_count(), "row")?;
        Self::from_fn(self.field().clone(), rows.len(), self.column_count(), |row, column| {
            self.entry(rows[row], column)
        })
    }

    /// The given columns, in the given order.
    ///
    /// # Errors
    ///
    /// If one doesn't exist.
    fn select_columns(&self, columns: &[usize]) -> Result<Self, Error> {
        check_indices(columns, self.column_count(), "column")?;
        Self::from_fn(self.field().clone(), self.row_count(), columns.len(), |row, column| {
            self.entry(row, columns[column])
        })
    }

    /// The product with a constant.
    ///
    /// # Errors
    ///
    /// If the constant is not in the field.
    fn scale(&self, factor: Entry<Self>) -> Result<Self, Error> {
        let field = self.field();
        field.check(&[factor])?;
        Self::from_fn(field.clone(), self.row_count(), self.column_count(), |row, column| {
            field.mul(self.entry(row, column), factor)
        })
    }

    /// The sum.
    ///
    /// # Errors
    ///
    /// If the fields or the shapes differ.
    fn checked_add(&self, other: &Self) -> Result<Self, Error> {
        let field = self.field();
        let rows = self.row_count();
        let columns = self.column_count();
        check_shapes(
            "add or subtract",
            self,
            other,
            (rows, columns) == (other.row_count(), other.column_count()),
        )?;
        Self::from_fn(field.clone(), rows, columns, |row, column| {
            field.add(self.entry(row, column), other.entry(row, column))
        })
    }

    /// The difference.
    ///
    /// # Errors
    ///
    /// If the fields or the shapes differ.
    fn checked_sub(&self, other: &Self) -> Result<Self, Error> {
        self.checked_add(&other.scale(other.field().neg(other.field().one()))?)
    }

    /// The matrix product, by [`combine_rows`].
    ///
    /// # Errors
    ///
    /// If the fields differ, the shapes don't fit, or the product is past
    /// [`MATRIX_BYTES`](crate::limits::MATRIX_BYTES).
    fn checked_mul(&self, other: &Self) -> Result<Self, Error> {
        check_shapes("multiply", self, other, self.column_count() == other.row_count())?;
        let field = self.field();
        let rows = self.row_count();
        let columns = other.column_count();
        check_size(rows, columns, 8 * size_of::<Entry<Self>>())?;
        let right = entries(other);
        let mut product = vec![field.zero(); rows * columns];
        if columns > 0 {
            let sources: Vec<_> = right.chunks_exact(columns).collect();
            let targets = &mut product.chunks_exact_mut(columns).collect::<Vec<_>>();
            match matrix_kernel(field, rows.min(columns).min(sources.len())) {
                Some(kernel) => kernel.add_product(&entries(self), &sources, targets),
                None => {
                    let weights = entries(self);
                    for (first, targets) in
                        (0..).step_by(ROWS_AT_ONCE).zip(targets.chunks_mut(ROWS_AT_ONCE))
                    {
                        checkpoint();
                        let weights =
                            &weights[first * sources.len()..][..targets.len() * sources.len()];
                        combine_rows(field, weights, &sources, targets);
                    }
                }
            }
        }
        from_entries(field, rows, columns, &product)
    }

    /// The product M·v with a column vector.
    ///
    /// # Errors
    ///
    /// If the vector has the wrong length, or a symbol that is not in the field.
    fn mul_vector(&self, vector: &[Entry<Self>]) -> Result<Vec<Entry<Self>>, Error> {
        let field = self.field();
        check_vector(field, vector, self.column_count())?;
        let dot = |row| {
            (0..).zip(vector).fold(field.zero(), |sum, (column, &factor)| {
                field.add(sum, field.mul(self.entry(row, column), factor))
            })
        };
        Ok((0..self.row_count()).map(dot).collect())
    }

    /// The product v·M with a row vector.
    ///
    /// # Errors
    ///
    /// As [`mul_vector`](Self::mul_vector).
    fn vector_mul(&self, vector: &[Entry<Self>]) -> Result<Vec<Entry<Self>>, Error> {
        check_vector(self.field(), vector, self.row_count())?;
        Ok(entries(
            &from_entries::<Self>(self.field(), 1, vector.len(), vector)?.checked_mul(self)?,
        ))
    }

    /// The reduced row echelon form, in O(rank·rows·columns).
    #[doc(alias = "rref")]
    fn echelon(&self) -> Echelon<Self> {
        let mut entries = entries(self);
        let (pivots, _) = eliminate(self.field(), &mut entries, self.column_count());
        Echelon {
            matrix: or_panic(from_entries(
                self.field(),
                self.row_count(),
                self.column_count(),
                &entries,
            )),
            pivots,
        }
    }

    /// The rank.
    fn rank(&self) -> usize {
        self.echelon().pivots.len()
    }

    /// The determinant.
    ///
    /// # Errors
    ///
    /// If the matrix is not square.
    #[doc(alias = "det")]
    fn determinant(&self) -> Result<Entry<Self>, Error> {
        let size = check_square(self, "determinant")?;
        let (pivots, determinant) = eliminate(self.field(), &mut entries(self), size);
        Ok(if pivots.len() == size { determinant } else { self.field().zero() })
    }

    /// The inverse.
    ///
    /// # Errors
    ///
    /// If the matrix is not square, or is singular.
    fn inverse(&self) -> Result<Self, Error> {
        let size = check_square(self, "inverse")?;
        let echelon = self.augment(&Self::identity(self.field().clone(), size)?)?.echelon();
        match echelon.pivots.partition_point(|&pivot| pivot < size) {
            rank if rank < size => Err(Error::NotInvertible(format!(
                "the {size} × {size} matrix is singular: its rank is {rank}"
            ))),
            _ => echelon.matrix.select_columns(&(size..2 * size).collect::<Vec<_>>()),
        }
    }

    /// A solution x of M·x = `target`. Where there are many, it is the one whose free variables
    /// are zero; the others differ from it by the [`null_space`](Self::null_space).
    ///
    /// # Errors
    ///
    /// [`Error::NoSolution`] if there is none, or as [`mul_vector`](Self::mul_vector).
    fn solve(&self, target: &[Entry<Self>]) -> Result<Vec<Entry<Self>>, Error> {
        check_vector(self.field(), target, self.row_count())?;
        let echelon =
            self.augment(&from_entries(self.field(), target.len(), 1, target)?)?.echelon();
        let mut solution = vec![self.field().zero(); self.column_count()];
        for (row, &pivot) in echelon.pivots.iter().enumerate() {
            let unknown = solution
                .get_mut(pivot)
                .ok_or_else(|| Error::NoSolution("the linear system is inconsistent".into()))?;
            *unknown = echelon.matrix.entry(row, self.column_count());
        }
        Ok(solution)
    }

    /// A matrix whose rows are a basis of the solutions of M·x = 0.
    ///
    /// # Errors
    ///
    /// If it is past [`MATRIX_BYTES`](crate::limits::MATRIX_BYTES).
    #[doc(alias = "kernel")]
    fn null_space(&self) -> Result<Self, Error> {
        let field = self.field();
        let Echelon { matrix, pivots } = self.echelon();
        let mut pivot_rows = vec![None; self.column_count()];
        pivots.iter().enumerate().for_each(|(row, &pivot)| pivot_rows[pivot] = Some(row));
        let free: Vec<usize> =
            (0..self.column_count()).filter(|&column| pivot_rows[column].is_none()).collect();
        Self::from_fn(
            field.clone(),
            free.len(),
            self.column_count(),
            |row, column| match pivot_rows[column] {
                Some(pivot_row) => field.neg(matrix.entry(pivot_row, free[row])),
                None if column == free[row] => field.one(),
                None => field.zero(),
            },
        )
    }

    /// The matrix to a power, which may be negative.
    ///
    /// # Errors
    ///
    /// If it is not square, or the power is negative and it is singular.
    fn pow(&self, exponent: impl Integer) -> Result<Self, Error> {
        check_square(self, "power")?;
        let (is_negative, size) = exponent.sign_and_size();
        let base = if is_negative { self.inverse()? } else { self.clone() };
        (0..size.bits()).rev().try_fold(
            Self::identity(self.field().clone(), self.row_count())?,
            |power, bit| {
                let square = power.checked_mul(&power)?;
                if size.bit(bit) { square.checked_mul(&base) } else { Ok(square) }
            },
        )
    }

    /// The sum of the diagonal.
    ///
    /// # Errors
    ///
    /// If the matrix is not square.
    fn trace(&self) -> Result<Entry<Self>, Error> {
        check_square(self, "trace")?;
        let field = self.field();
        Ok((0..self.row_count())
            .fold(field.zero(), |sum, index| field.add(sum, self.entry(index, index))))
    }

    /// det(x·I − A), in O(n³) products.
    ///
    /// # Errors
    ///
    /// If the matrix is not square.
    fn characteristic_polynomial(&self) -> Result<DensePolynomial<Self::Field>, Error> {
        check_square(self, "characteristic polynomial")?;
        DensePolynomial::new(
            self.field().clone(),
            hessenberg::characteristic(self.field(), self.to_rows()),
        )
    }

    /// As [`from_rows`](Self::from_rows), from elements.
    ///
    /// # Errors
    ///
    /// If one belongs to another field, or as that.
    fn from_elements<G: Handle<Self::Field>>(
        field: Self::Field,
        rows: &[impl AsRef<[Element<G>]>],
    ) -> Result<Self, Error> {
        let symbols = rows.iter().map(|row| Element::to_symbols(&field, row.as_ref()));
        Self::from_rows(field.clone(), &symbols.collect::<Result<Vec<_>, _>>()?)
    }

    /// Writes the matrix as it displays, with its entries in a notation.
    ///
    /// # Errors
    ///
    /// As [`Element::format`].
    fn format(&self, notation: Notation) -> Result<String, Error>
    where
        Self::Field: FiniteField,
    {
        let cells = entries(self)
            .into_iter()
            .map(|entry| Element::new(self.field(), entry)?.format(notation));
        let cells = cells.collect::<Result<Vec<_>, _>>()?;
        let mut text = String::new();
        let cell = |row: usize, column: usize| cells[row * self.column_count() + column].clone();
        operators::write_cells([self.row_count(), self.column_count()], &cell, &mut text)
            .expect("a string takes any text");
        Ok(text)
    }
}
