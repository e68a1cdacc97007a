//! A linear code given by a matrix.

use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;
use core::any::Any;
use core::fmt;

use evariste_algebra::sync::Arc;
use evariste_algebra::{DenseMatrix, Field, FiniteField, Matrix, SplitMix64};

use crate::code::delegation::decode_by_search;
use crate::code::linear_code::{LinearCode, SharedCode, shared};
use crate::code::structure::{MessageFirst, Request};
use crate::code::{Code, checked_message};

use crate::decode::general::LazySearch;
use crate::error::Error;
use crate::word::{at_positions, check_reduction, check_shape, complement};

/// A linear code given by a generator or a check matrix.
///
/// It decodes up to its true minimum distance, by the cheapest of a syndrome table, a pass over
/// the codewords, information sets and a search over sets of positions. That is set up on the first
/// decode, and refused past the [`limits`](crate::limits).
///
/// ```
/// use evariste_algebra::{DenseMatrix, Gf2, Matrix};
/// use evariste_codes::{Code, Linear};
///
/// let code = Linear::from_generator(DenseMatrix::from_rows(Gf2, &[[1, 1, 1, 0, 0], [0, 0, 1, 1, 1]])?)?;
/// let mut word = [1, 1, 0, 1, 0];
/// code.correct(&mut word)?;
/// assert_eq!(code.message(&word)?, [1, 1]);
/// # Ok::<(), evariste_codes::Error>(())
/// ```
#[derive(Clone)]
pub struct Linear<F: Field> {
    form: Arc<Form<F>>,
    pub(crate) designed_distance: Option<usize>,
    search: LazySearch<F>,
    structures: Vec<Arc<dyn Any + Send + Sync>>,
}

/// The symbols at the `redundant` positions are those at the `information` positions times
/// `parity`.
struct Form<F: Field> {
    information: Vec<usize>,
    redundant: Vec<usize>,
    parity: DenseMatrix<F>,
    given: Given<F>,
}

enum Given<F: Field> {
    /// With the inverse of its columns at the information positions.
    Generator {
        matrix: DenseMatrix<F>,
        inverse: DenseMatrix<F>,
    },
    Check(DenseMatrix<F>),
    Systematic,
}

impl<F: Field> Linear<F> {
    fn from_form(form: Form<F>) -> Self {
        debug_assert!(form.information.is_sorted() && form.redundant.is_sorted());
        debug_assert_eq!(form.parity.row_count(), form.information.len());
        Self {
            form: Arc::new(form),
            designed_distance: None,
            search: LazySearch::new(),
            structures: Vec::new(),
        }
    }

    /// The code that encodes a message m as m·G. Rows that depend on earlier ones are dropped, so
    /// the dimension is the rank.
    ///
    /// # Errors
    ///
    /// If there are no columns, or the matrix is too large to reduce.
    pub fn from_generator(mut generator: DenseMatrix<F>) -> Result<Self, Error> {
        let form = Self::span_form(&generator)?;
        if form.information.len() < generator.row_count() {
            let independent = generator.select_columns(&form.information)?.transpose().echelon();
            generator = generator.select_rows(independent.pivots())?;
        }
        Self::with_generator(form, generator)
    }

    fn with_generator(mut form: Form<F>, generator: DenseMatrix<F>) -> Result<Self, Error> {
        let [zero, one] = [generator.field().zero(), generator.field().one()];
        let is_unit = |(row, entries): (usize, &[F::Symbol])| {
            let mut pivots = form.information.iter().enumerate();
            pivots.all(|(index, &position)| {
                entries[position] == if index == row { one } else { zero }
            })
        };
        if !generator.rows().enumerate().all(is_unit) {
            let inverse = generator.select_columns(&form.information)?.inverse()?;
            form.given = Given::Generator { matrix: generator, inverse };
        }
        Ok(Self::from_form(form))
    }

    /// The row space of any matrix, encoded systematically.
    pub(crate) fn from_span(rows: &DenseMatrix<F>) -> Result<Self, Error> {
        Self::span_form(rows).map(Self::from_form)
    }

    fn span_form(rows: &DenseMatrix<F>) -> Result<Form<F>, Error> {
        check_shape(rows.column_count(), 0)?;
        check_reduction(rows)?;
        let echelon = rows.echelon();
        let information = echelon.pivots().to_vec();
        let redundant = complement(echelon.pivots(), rows.column_count());
        let parity = DenseMatrix::from_fn(
            rows.field().clone(),
            information.len(),
            redundant.len(),
            |row, column| echelon.matrix().entry(row, redundant[column]),
        )?;
        Ok(Form { information, redundant, parity, given: Given::Systematic })
    }

    /// The code of the words c with H·c = 0. Rows that depend on earlier ones are dropped. It
    /// encodes systematically, with the parity as far to the right as it can be.
    ///
    /// # Errors
    ///
    /// If there are no columns, or the matrix is too large to reduce.
    pub fn from_check(mut check: DenseMatrix<F>) -> Result<Self, Error> {
        let field = check.field().clone();
        let length = check.column_count();
        let mirrored =
            Self::span_form(&check.select_columns(&(0..length).rev().collect::<Vec<_>>())?)?;
        let unmirror = |positions: &[usize]| {
            positions.iter().rev().map(|position| length - 1 - position).collect::<Vec<_>>()
        };
        let information = unmirror(&mirrored.redundant);
        let redundant = unmirror(&mirrored.information);
        let dimension = information.len();
        let rank = redundant.len();
        let parity = DenseMatrix::from_fn(field.clone(), dimension, rank, |row, column| {
            field.neg(mirrored.parity.entry(rank - 1 - column, dimension - 1 - row))
        })?;
        if rank < check.row_count() {
            check = check
                .select_rows(check.select_columns(&redundant)?.transpose().echelon().pivots())?;
        }
        Ok(Self::from_form(Form { information, redundant, parity, given: Given::Check(check) }))
    }

    /// The random code with the generator \[I | A\].
    ///
    /// A seed names the same code in every release: A is filled row after row with the elements
    /// whose integer forms are `random.up_to(q − 1)`, for `random = SplitMix64::new(seed)`.
    ///
    /// # Errors
    ///
    /// If k > n, or A is too large.
    pub fn random(field: F, n: usize, k: usize, seed: u64) -> Result<Self, Error>
    where
        F: FiniteField,
    {
        check_shape(n, k)?;
        let mut random = SplitMix64::new(seed);
        let parity =
            DenseMatrix::from_fn(field.clone(), k, n - k, |_, _| field.random_symbol(&mut random))?;
        Ok(Self::from_form(Form {
            information: (0..k).collect(),
            redundant: (k..n).collect(),
            parity,
            given: Given::Systematic,
        }))
    }

    /// The row space. Rows that are independent are its encoder too.
    pub(crate) fn from_rows(rows: DenseMatrix<F>) -> Result<Self, Error> {
        let form = Self::span_form(&rows)?;
        if form.information.len() == rows.row_count() {
            Self::with_generator(form, rows)
        } else {
            Ok(Self::from_form(form))
        }
    }

    /// The check matrix that these checks have in common with every generator of their code.
    pub(crate) fn systematic_check(checks: DenseMatrix<F>) -> Result<DenseMatrix<F>, Error> {
        Self::from_check(checks)?.check_of_form()
    }

    /// Without a given check matrix, a word that is 0 elsewhere has its syndrome at these
    /// positions.
    pub(crate) fn redundant_positions(&self) -> &[usize] {
        &self.form.redundant
    }

    fn check_of_form(&self) -> Result<DenseMatrix<F>, Error> {
        let form = &*self.form;
        self.beside_identity(&form.redundant, &form.information, &|row, column| {
            self.field().neg(form.parity.entry(column, row))
        })
    }

    /// States a lower bound on the minimum distance that follows from how the matrix was made.
    /// Searches and constructions rely on it, and the laws of `verify` test it.
    ///
    /// # Errors
    ///
    /// If it is 0, or above the Singleton bound n − k + 1.
    pub fn with_designed_distance(self, distance: usize) -> Result<Self, Error> {
        let most = self.length() - self.dimension() + 1;
        if !(1..=most).contains(&distance) {
            return Err(Error::Parameters(format!(
                "the designed distance {distance} must be from 1 to n − k + 1 = {most}"
            )));
        }
        Ok(Self { designed_distance: Some(distance), ..self })
    }

    /// Adds a value that decoders and searches can [find by its type](crate::structure).
    #[must_use]
    pub fn with_structure(mut self, structure: impl Any + Send + Sync) -> Self {
        self.structures.push((Box::new(structure) as Box<dyn Any + Send + Sync>).into());
        self
    }

    /// Whether each check symbol depends on each of the message, as in any MDS code.
    pub(crate) fn has_full_parity(&self) -> bool {
        !self.form.parity.entries().contains(&self.field().zero())
    }

    pub(crate) fn stating<'a>(self, designed_distance: Option<usize>) -> SharedCode<'a, F>
    where
        F: 'a,
    {
        shared(Self { designed_distance, ..self })
    }

    pub(crate) fn write_codeword(&self, message: &[F::Symbol], codeword: &mut [F::Symbol]) {
        let field = self.field();
        let Form { information, redundant, parity, given } = &*self.form;
        let matrix =
            if let Given::Generator { matrix: generator, .. } = given { generator } else { parity };
        let sum = &mut codeword[..matrix.column_count()];
        sum.fill(field.zero());
        for (&factor, row) in
            message.iter().zip(matrix.rows()).filter(|&(&factor, _)| factor != field.zero())
        {
            field.add_scaled(sum, factor, row);
        }
        if !matches!(given, Given::Generator { .. }) {
            // Each parity symbol moves to the right, so going backwards overwrites none.
            redundant
                .iter()
                .enumerate()
                .rev()
                .for_each(|(index, &position)| codeword[position] = codeword[index]);
            information
                .iter()
                .zip(message)
                .for_each(|(&position, &symbol)| codeword[position] = symbol);
        }
    }

    /// The message whose codeword agrees with `word` at the information positions.
    pub(crate) fn read_message(&self, word: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        let symbols = at_positions(word, &self.form.information);
        match &self.form.given {
            Given::Generator { inverse, .. } => Ok(inverse.vector_mul(&symbols)?),
            _ => Ok(symbols),
        }
    }

    /// The matrix with the identity in the columns `unit`, and `block` in the `others`.
    fn beside_identity(
        &self,
        unit: &[usize],
        others: &[usize],
        block: &dyn Fn(usize, usize) -> F::Symbol,
    ) -> Result<DenseMatrix<F>, Error> {
        let field = self.field();
        let length = self.length();
        let mut block_columns = alloc::vec![None; length];
        others
            .iter()
            .enumerate()
            .for_each(|(index, &position)| block_columns[position] = Some(index));
        Ok(DenseMatrix::from_fn(field.clone(), unit.len(), length, |row, position| {
            match block_columns[position] {
                Some(column) => block(row, column),
                None if position == unit[row] => field.one(),
                None => field.zero(),
            }
        })?)
    }
}

impl<F: Field> fmt::Debug for Linear<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Linear [{}, {}] with ", self.length(), self.dimension())?;
        match &self.form.given {
            Given::Generator { matrix, .. } => write!(f, "the generator {matrix:?}"),
            Given::Check(matrix) => write!(f, "the checks {matrix:?}"),
            Given::Systematic => write!(
                f,
                "the message at {:?}, and the parity {:?}",
                self.form.information, self.form.parity
            ),
        }
    }
}

impl<F: Field> Code for Linear<F> {
    type Field = F;

    fn field(&self) -> &F {
        self.form.parity.field()
    }

    fn length(&self) -> usize {
        self.form.information.len() + self.form.redundant.len()
    }

    fn dimension(&self) -> usize {
        self.form.information.len()
    }

    fn designed_distance(&self) -> Option<usize> {
        self.designed_distance
    }

    fn encode_into(&self, message: &[F::Symbol], codeword: &mut [F::Symbol]) -> Result<(), Error> {
        self.check_message(message, codeword).map(|()| self.write_codeword(message, codeword))
    }

    fn message(&self, codeword: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        checked_message(self, codeword, |word| self.read_message(word))
    }

    decode_by_search!();

    fn offer_structures<'a>(&'a self, request: &mut Request<'a, F>) {
        let Form { information, given, .. } = &*self.form;
        let is_first = information.last().is_none_or(|&last| last + 1 == information.len());
        request.offer_if(is_first && !matches!(given, Given::Generator { .. }), &MessageFirst);
        self.structures.iter().for_each(|structure| request.offer(&**structure));
    }

    fn as_linear(&self) -> Option<&dyn LinearCode<Field = F>> {
        Some(self)
    }
}

impl<'a, F: Field + 'a> From<Linear<F>> for SharedCode<'a, F> {
    fn from(code: Linear<F>) -> Self {
        shared(code)
    }
}

impl<F: Field> LinearCode for Linear<F> {
    fn generator_matrix(&self) -> Result<DenseMatrix<F>, Error> {
        let form = &*self.form;
        match &form.given {
            Given::Generator { matrix: generator, .. } => Ok(generator.clone()),
            _ => self.beside_identity(&form.information, &form.redundant, &|row, column| {
                form.parity.entry(row, column)
            }),
        }
    }

    fn check_matrix(&self) -> Result<DenseMatrix<F>, Error> {
        match &self.form.given {
            Given::Check(check) => Ok(check.clone()),
            _ => self.check_of_form(),
        }
    }
}
