//! What a search is asked about, and the little of it that depends on the type of the field.

use alloc::boxed::Box;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt;

use evariste_algebra::symbols::digit_symbol;
use evariste_algebra::sync::OnceBox;
use evariste_algebra::{DenseMatrix, Field, FiniteField, Matrix};

use super::packing::Words;
use super::space::Space;
use super::supports::dependent_columns;
use super::symmetry::Monomial;
use crate::error::Error;
use crate::word::check_reduction;

/// How a word is weighed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Metric {
    /// By its nonzero symbols.
    #[default]
    Hamming,
    /// As (x | z), by the positions where either half is nonzero.
    Symplectic,
}

pub(crate) type LazyMatrix<'a, F> = Box<dyn Fn() -> Result<DenseMatrix<F>, Error> + Sync + 'a>;
type CyclicBound<'a, S> = Box<dyn Fn(&[S]) -> Option<usize> + Sync + 'a>;

/// Numbers for the elements of a finite field that holds the entries. They add digit by digit in
/// base p, and 1 is that of 1.
pub(crate) struct Numbers<'a, S> {
    pub(crate) p: u64,
    pub(crate) degree: u32,
    pub(crate) number: Box<dyn Fn(S) -> u128 + Sync + 'a>,
    pub(crate) symbol: Box<dyn Fn(u128) -> S + Sync + 'a>,
}

impl<'a, S: 'a> Numbers<'a, S> {
    pub(crate) fn integer_forms<F: FiniteField<Symbol = S>>(field: &'a F) -> Result<Self, Error> {
        let p = field.characteristic().to_u64().filter(|_| (field.order() - 1u8).bits() <= 128);
        let refusal = "the analysis of a code has a limit of p < 2^64 and q ≤ 2^128";
        Ok(Self {
            p: p.ok_or_else(|| Error::Limit(refusal.into()))?,
            degree: field.degree(),
            number: Box::new(|symbol| field.integer(symbol).to_u128().expect("q ≤ 2^128")),
            symbol: Box::new(|number| digit_symbol(field, &number.into())),
        })
    }
}

/// The words that a search goes through: those of a linear code, perhaps outside a subcode, under a
/// metric, with what is known of them.
pub struct Subject<'a, F: Field> {
    pub(crate) field: &'a F,
    pub(crate) numbers: Numbers<'a, F::Symbol>,
    pub(crate) outline: Outline,
    pub(crate) generator: LazyMatrix<'a, F>,
    /// Its rows may be dependent.
    pub(crate) check: LazyMatrix<'a, F>,
    /// A word counts unless these checks all hold.
    pub(crate) subcode: Option<DenseMatrix<F>>,
    pub(crate) symmetries: &'a [Monomial<F::Symbol>],
    /// A lower bound for the cyclic code that the shifts of a word span.
    pub(crate) cyclic_bound: Option<CyclicBound<'a, F::Symbol>>,
    /// The columns of the checks, as rows.
    columns: OnceBox<Result<DenseMatrix<F>, Error>>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Outline {
    pub(super) p: u64,
    pub(super) degree: u32,
    /// The positions, and the entries of each.
    pub(super) length: usize,
    pub(super) parts: usize,
    pub(super) dimension: usize,
    pub(super) tags: usize,
    /// No word that counts is lighter.
    pub(crate) designed: usize,
    /// Whether a word can be shifted to begin at either end, as the multiples of a polynomial can.
    pub(crate) can_shift: bool,
}

impl Outline {
    /// Whether every nonzero word counts, by Hamming's weight.
    pub(super) fn is_plain(self) -> bool {
        self.parts == 1 && self.tags == 0
    }

    pub(super) fn weight(self, word: &[u128]) -> usize {
        let second = &word[word.len() - self.length..];
        word.iter().zip(second).filter(|&(first, second)| first | second != 0).count()
    }
}

impl<'a, F: Field> Subject<'a, F> {
    /// The code that these matrices of this many columns generate and check.
    pub(crate) fn new(
        field: &'a F,
        numbers: Numbers<'a, F::Symbol>,
        metric: Metric,
        [columns, dimension]: [usize; 2],
        [generator, check]: [LazyMatrix<'a, F>; 2],
    ) -> Self {
        let parts = 1 + usize::from(metric == Metric::Symplectic);
        let outline = Outline {
            p: numbers.p,
            degree: numbers.degree,
            length: columns / parts,
            parts,
            dimension,
            tags: 0,
            designed: 1,
            can_shift: false,
        };
        let (subcode, cyclic_bound, columns) = (None, None, OnceBox::new());
        Self {
            field,
            numbers,
            outline,
            generator,
            check,
            subcode,
            symmetries: &[],
            cyclic_bound,
            columns,
        }
    }

    /// Counts only the words outside the subcode that has these checks.
    #[must_use]
    pub fn outside(mut self, checks: DenseMatrix<F>) -> Self {
        self.outline.tags = checks.row_count();
        self.outline.can_shift = false;
        Self { subcode: Some(checks), ..self }
    }

    /// The word with these numbers, as a search gives them.
    pub fn word(&self, numbers: &[u128]) -> Vec<F::Symbol> {
        numbers.iter().map(|&number| (self.numbers.symbol)(number)).collect()
    }

    fn columns(&self) -> Result<&DenseMatrix<F>, Error> {
        let columns = self.columns.get_or_init(|| Box::new((self.check)().map(|h| h.transpose())));
        columns.as_ref().map_err(Error::clone)
    }

    /// Writes a matrix into the rows, from a position on. Its columns are `length` for each part.
    pub(super) fn write(
        &self,
        space: &Space<'_>,
        rows: &mut Words,
        entries: &[F::Symbol],
        [first, length, parts]: [usize; 3],
    ) {
        let [zero, one] = [self.field.zero(), self.field.one()];
        let spot = |column| space.packing.spot(first + column % length, column / length);
        let spots: Vec<_> = (0..length * parts).map(spot).collect();
        for (row, entries) in rows.iter_mut().zip(entries.chunks(spots.len().max(1))) {
            for (&spot, &entry) in spots.iter().zip(entries) {
                let is_bit = (entry == zero) | (entry == one);
                let number = if is_bit { u64::from(entry == one) } else { self.number(entry) };
                space.packing.put(row, spot, number);
            }
        }
    }

    fn number(&self, symbol: F::Symbol) -> u64 {
        (self.numbers.number)(symbol) as u64
    }

    fn symbol(&self, number: u64) -> F::Symbol {
        (self.numbers.symbol)(number.into())
    }
}

impl<F: Field> fmt::Debug for Subject<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Outline { length, dimension, .. } = self.outline;
        write!(f, "Subject [{length}, {dimension}] over {:?}", self.field)
    }
}

/// A [`Subject`] over any type of field.
#[allow(private_bounds, reason = "only this crate makes a subject")]
pub trait Searchable: Source {}

impl<F: Field> Searchable for Subject<'_, F> {}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rows {
    /// With their tags.
    Generator,
    Checks,
    SubcodeChecks,
}

/// A subject on the numbers of its elements.
pub(super) trait Source: Sync {
    fn outline(&self) -> Outline;
    fn mul(&self, a: u64, b: u64) -> u64;
    fn inverse(&self, a: u64) -> u64;
    fn pack(&self, which: Rows, space: &Space<'_>) -> Result<Words, Error>;
    fn symmetries(&self) -> Vec<Monomial<u64>>;
    fn cyclic_bound(&self, word: &[u128]) -> Option<usize>;
    /// Whether the sum of all the symbols is one of the checks.
    fn sums_to_zero(&self) -> Result<bool, Error>;
    /// A word that counts and is 0 outside these positions, if there is one.
    fn word_on(&self, support: &[usize]) -> Result<Option<Vec<u128>>, Error>;
    /// The lightest row of the generator in systematic form.
    fn lightest_row(&self) -> Result<Option<Vec<u128>>, Error>;
    /// As the function of that name, once `word_on` has succeeded.
    fn dependent_columns(
        &self,
        first: usize,
        size: usize,
        stop: &dyn Fn() -> bool,
    ) -> Option<Vec<usize>>;
}

impl<F: Field> Source for Subject<'_, F> {
    fn outline(&self) -> Outline {
        self.outline
    }

    fn mul(&self, a: u64, b: u64) -> u64 {
        self.number(self.field.mul(self.symbol(a), self.symbol(b)))
    }

    fn inverse(&self, a: u64) -> u64 {
        self.number(self.field.inverse(self.symbol(a)).expect("a pivot is not 0"))
    }

    fn pack(&self, which: Rows, space: &Space<'_>) -> Result<Words, Error> {
        let Outline { length, parts, tags, .. } = self.outline;
        let matrix = match (which, &self.subcode) {
            (Rows::Generator, _) => (self.generator)()?,
            (Rows::Checks, _) => (self.check)()?,
            (Rows::SubcodeChecks, Some(checks)) => checks.clone(),
            (Rows::SubcodeChecks, None) => return Ok(Words::zeros(0, space.limbs)),
        };
        if matrix.column_count() != length * parts {
            let columns = matrix.column_count();
            return Err(Error::Parameters(format!(
                "a code of length {length} has a matrix of {columns} columns"
            )));
        }
        let mut rows = Words::zeros(matrix.row_count(), space.limbs);
        self.write(space, &mut rows, matrix.entries(), [0, length, parts]);
        if let Some(checks) = self.subcode.as_ref().filter(|_| which == Rows::Generator) {
            let products = matrix.checked_mul(&checks.transpose())?;
            self.write(space, &mut rows, products.entries(), [space.first_tag(), tags, 1]);
        }
        Ok(rows)
    }

    fn symmetries(&self) -> Vec<Monomial<u64>> {
        self.symmetries.iter().map(|map| map.with_symbols(|&symbol| self.number(symbol))).collect()
    }

    fn cyclic_bound(&self, word: &[u128]) -> Option<usize> {
        self.cyclic_bound.as_ref()?(&self.word(word))
    }

    fn sums_to_zero(&self) -> Result<bool, Error> {
        Ok(self.columns()?.solve(&vec![self.field.one(); self.outline.length]).is_ok())
    }

    fn word_on(&self, support: &[usize]) -> Result<Option<Vec<u128>>, Error> {
        let Outline { length, parts, .. } = self.outline;
        let of_part = |part| support.iter().map(move |position| part * length + position);
        let columns: Vec<usize> = (0..parts).flat_map(of_part).collect();
        let solutions = self.columns()?.select_rows(&columns)?.transpose().null_space()?;
        let subcode = self.subcode.as_ref().map(|checks| checks.select_columns(&columns));
        let subcode = subcode.transpose()?;
        let counts = |values: &&[F::Symbol]| {
            let breaks = |check| self.field.dot(check, values) != self.field.zero();
            subcode.as_ref().is_none_or(|checks| checks.rows().any(breaks))
        };
        Ok(solutions.rows().find(counts).map(|values| {
            let mut word = vec![0; length * parts];
            for (&column, &value) in columns.iter().zip(values) {
                word[column] = (self.numbers.number)(value);
            }
            word
        }))
    }

    fn lightest_row(&self) -> Result<Option<Vec<u128>>, Error> {
        let generator = (self.generator)()?;
        let echelon = check_reduction(&generator).map(|()| generator.echelon())?;
        let numbers =
            |row: &[F::Symbol]| row.iter().map(|&symbol| (self.numbers.number)(symbol)).collect();
        Ok(echelon
            .matrix()
            .rows()
            .map(numbers)
            .min_by_key(|row: &Vec<u128>| self.outline.weight(row)))
    }

    fn dependent_columns(
        &self,
        first: usize,
        size: usize,
        stop: &dyn Fn() -> bool,
    ) -> Option<Vec<usize>> {
        dependent_columns(self.columns().expect("the checks are at hand"), first, size, stop)
    }
}
