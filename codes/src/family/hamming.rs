//! Hamming codes over any finite field.
//!
//! See Hamming, "Error detecting and error correcting codes" (1950).

use alloc::format;
use alloc::vec::Vec;
use core::fmt;

use evariste_algebra::sync::Arc;
use evariste_algebra::{DenseMatrix, FiniteField, Matrix, Notation};

use crate::code::linear_code::LinearCode;
use crate::code::structure::{MessageFirst, Request};
use crate::code::{Code, checked_message};
use crate::correction::{Correction, Workspace};
use crate::error::{Error, Failure};
use crate::invariant::supports::solve_on;
use crate::limits::LENGTH;
use crate::trace::data::Trace;
use crate::trace::event::Event;
use crate::trace::tracer::record;

/// A binary code with more check symbols would pass the length limit.
const MOST_CHECKS: usize = LENGTH.ilog2() as usize;

/// The Hamming code with r check symbols: n = (q^r − 1)/(q − 1), d = 3, and perfect.
///
/// H = \[A | I\], where A has the columns of weight at least 2 whose first nonzero entry is 1,
/// in lexicographic order. G = \[I | −Aᵀ\]. The syndrome of one error is its value times a
/// column of H, which is how it is decoded.
///
/// ```
/// use evariste_algebra::Gf2;
/// use evariste_codes::{Code, Hamming};
///
/// let code = Hamming::new(Gf2, 3)?;
/// let mut word = [1, 0, 1, 0, 0, 1, 1];
/// assert_eq!(code.correct(&mut word)?.errors(), [(2, 1)]);
/// # Ok::<(), evariste_codes::Error>(())
/// ```
#[derive(Clone)]
pub struct Hamming<F: FiniteField> {
    check: Arc<DenseMatrix<F>>,
    order: usize,
}

impl<F: FiniteField> Hamming<F> {
    /// The code with r ≥ 2 check symbols.
    ///
    /// # Errors
    ///
    /// If r is below 2, or the length is past the limit.
    pub fn new(field: F, r: usize) -> Result<Self, Error> {
        if r < 2 {
            return Err(Error::Parameters(format!(
                "a Hamming code has at least 2 check symbols, and r = {r}; the smallest is r = 2"
            )));
        }
        let q = field.order().to_usize().unwrap_or(usize::MAX);
        let lengths =
            core::iter::successors(Some(1usize), |length| length.checked_mul(q)?.checked_add(1));
        let most = lengths.take_while(|&length| length <= LENGTH).count();
        if r > most {
            let advice = if most < 2 {
                "use a smaller field".into()
            } else {
                format!("r can be at most {most}")
            };
            return Err(Error::Limit(format!(
                "with r = {r} a Hamming code is longer than the limit of {LENGTH} symbols; {advice}"
            )));
        }
        // A column is the integer with its entries as base-q digits, the first row highest.
        let places: Vec<usize> = (0..r as u32).rev().map(|exponent| q.pow(exponent)).collect();
        let columns: Vec<usize> = places
            .iter()
            .rev()
            .flat_map(|&place| place + 1..2 * place)
            .chain(places.iter().copied())
            .collect();
        let symbols: Vec<_> = field.symbols().collect();
        let check = DenseMatrix::from_fn(field, r, columns.len(), |row, column| {
            symbols[columns[column] / places[row] % q]
        })?;
        Ok(Self { check: Arc::new(check), order: q })
    }

    fn write_syndrome<'a>(
        &self,
        word: &[F::Symbol],
        buffer: &'a mut [F::Symbol],
    ) -> &'a [F::Symbol] {
        buffer
            .iter_mut()
            .zip(self.check.rows())
            .for_each(|(entry, row)| *entry = self.field().dot(row, word));
        &buffer[..self.check.row_count()]
    }

    /// The position and the value of the one error with this syndrome, unless it is zero.
    fn single_error(&self, syndrome: &[F::Symbol]) -> Option<(usize, F::Symbol)> {
        let field = self.field();
        let (first, scale) = syndrome
            .iter()
            .enumerate()
            .find_map(|(row, &entry)| Some((row, field.inverse(entry)?)))?;
        let digit = |&entry: &F::Symbol| {
            field.integer(field.mul(entry, scale)).to_usize().expect("q is below the length")
        };
        let rest = &syndrome[first + 1..];
        let position =
            match rest.iter().fold(0, |integer, entry| integer * self.order + digit(entry)) {
                0 => self.dimension() + first,
                tail => {
                    (0..rest.len() as u32).map(|shorter| self.order.pow(shorter) - 1).sum::<usize>()
                        + tail
                        - 1
                }
            };
        Some((position, syndrome[first]))
    }
}

impl<F: FiniteField> Code for Hamming<F> {
    type Field = F;

    fn field(&self) -> &F {
        self.check.field()
    }

    fn length(&self) -> usize {
        self.check.column_count()
    }

    fn dimension(&self) -> usize {
        self.length() - self.check.row_count()
    }

    fn designed_distance(&self) -> Option<usize> {
        Some(3)
    }

    fn encode_into(&self, message: &[F::Symbol], codeword: &mut [F::Symbol]) -> Result<(), Error> {
        self.check_message(message, codeword)?;
        let field = self.field();
        let (start, parity) = codeword.split_at_mut(message.len());
        start.copy_from_slice(message);
        parity.iter_mut().zip(self.check.rows()).for_each(|(symbol, row)| {
            *symbol = field.neg(field.dot(&row[..message.len()], message))
        });
        Ok(())
    }

    fn message(&self, codeword: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        checked_message(self, codeword, |word| Ok(word[..self.dimension()].to_vec()))
    }

    fn correct_with<'w>(
        &self,
        word: &mut [F::Symbol],
        erasures: &[usize],
        workspace: &'w mut Workspace<F::Symbol>,
    ) -> Result<&'w Correction<F::Symbol>, Error> {
        self.check_word(word, erasures)?;
        let field = self.field();
        let mut buffer = [self.field().zero(); MOST_CHECKS];
        let syndrome = self.write_syndrome(word, &mut buffer);
        match erasures.len() {
            0 => Ok(workspace.subtract(field, word, self.single_error(syndrome))),
            1 | 2 => {
                Ok(workspace.subtract(field, word, solve_on(&self.check, syndrome, erasures)?))
            }
            _ => Err(Failure::TooManyErasures.into()),
        }
    }

    fn trace(
        &self,
        word: &[F::Symbol],
        erasures: &[usize],
        notation: Notation,
    ) -> Result<Trace, Error> {
        record(self.field(), word, erasures, notation, &|word, reporter| {
            reporter.report(Event::Syndrome(&self.syndrome(word)?));
            let correction = self.correct_erasures(word, erasures)?;
            reporter.only_if(!correction.is_empty()).report(Event::ColumnsBegin);
            for &(position, value) in correction.errors() {
                let column = self.check.select_columns(&[position])?;
                reporter.report(Event::Column { position, column: column.entries(), value });
            }
            Ok(())
        })
    }

    fn offer_structures<'a>(&'a self, request: &mut Request<'a, F>) {
        request.offer(&MessageFirst);
    }

    fn as_linear(&self) -> Option<&dyn LinearCode<Field = F>> {
        Some(self)
    }
}

impl<F: FiniteField> LinearCode for Hamming<F> {
    fn check_matrix(&self) -> Result<DenseMatrix<F>, Error> {
        Ok(DenseMatrix::clone(&self.check))
    }

    fn syndrome(&self, word: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        self.check_word(word, &[])?;
        Ok(self.check.mul_vector(word)?)
    }
}

impl<F: FiniteField> fmt::Debug for Hamming<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Hamming [{}, {}] over {:?}", self.length(), self.dimension(), self.field())
    }
}
