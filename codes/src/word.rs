//! How words are laid out, and the checks on what callers pass.

use alloc::vec::Vec;
use alloc::{format, vec};

use evariste_algebra::{DenseMatrix, Field, Matrix};

use crate::error::Error;
use crate::limits::{LENGTH, PRODUCTS};

/// Which end of a word holds the low powers of x. Messages follow the same order, and positions
/// are always indices into the word as given.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Order {
    /// Position i is the coefficient of x^i, so systematic parity comes first. Sage and GAP
    /// write words so.
    #[default]
    Ascending,
    /// The highest power comes first, so the message leads. This is the wire order of the
    /// standards, libfec and MATLAB.
    Descending,
}

/// How a message m becomes a codeword.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Encoding {
    /// The message appears unchanged in the codeword, beside its parity.
    Systematic,
    /// The codeword is m(x)·g(x), for a code with a generator polynomial.
    Product,
    /// Symbol i is v_i·m(α_i), for a generalized Reed-Solomon code.
    Evaluation,
}

#[inline]
pub(crate) fn check_length(what: &str, found: usize, expected: usize) -> Result<(), Error> {
    #[cold]
    fn wrong(what: &str, found: usize, expected: usize) -> Error {
        Error::Length(format!(
            "the {what} has length {found}, and this code's has length {expected}"
        ))
    }
    if found == expected { Ok(()) } else { Err(wrong(what, found, expected)) }
}

#[inline]
pub(crate) fn check_symbols<F: Field>(
    field: &F,
    what: &str,
    symbols: &[F::Symbol],
    expected: usize,
) -> Result<(), Error> {
    check_length(what, symbols.len(), expected)?;
    Ok(field.check(symbols)?)
}

/// Positions must differ and lie inside the word.
#[inline]
pub(crate) fn check_positions(what: &str, positions: &[usize], length: usize) -> Result<(), Error> {
    if positions.is_empty()
        || (positions.is_sorted_by(|a, b| a < b) && positions[positions.len() - 1] < length)
    {
        return Ok(());
    }
    check_unsorted_positions(what, positions, length)
}

/// Marks the positions in a window of bits at a time, which needs no allocation.
fn check_unsorted_positions(what: &str, positions: &[usize], length: usize) -> Result<(), Error> {
    const WINDOW: usize = 1 << 12;
    if let Some(outside) = positions.iter().find(|&&position| position >= length) {
        return Err(Error::Position(format!(
            "{what} {outside} is outside a word of {length} symbols; positions count from 0"
        )));
    }
    for window in 0..length.div_ceil(WINDOW) {
        let mut seen = [0u64; WINDOW / 64];
        for &position in positions.iter().filter(|&position| position / WINDOW == window) {
            let word = &mut seen[position % WINDOW / 64];
            let bit = 1 << (position % 64);
            if *word & bit != 0 {
                return Err(Error::Position(format!("{what} {position} is given twice")));
            }
            *word |= bit;
        }
    }
    Ok(())
}

/// A code has 1 ≤ n ≤ [`LENGTH`] and k ≤ n.
pub(crate) fn check_shape(n: usize, k: usize) -> Result<(), Error> {
    if n > LENGTH {
        return Err(Error::Limit(format!("the length {n} is past the limit of {LENGTH}")));
    }
    if n == 0 {
        return Err(Error::Parameters(
            "the length n is 0; a code has at least one position".into(),
        ));
    }
    if k > n {
        return Err(Error::Parameters(format!(
            "the dimension k = {k} is above the length n = {n}; k can be at most {n}"
        )));
    }
    Ok(())
}

pub(crate) fn check_products(work: &str, factors: [usize; 3]) -> Result<(), Error> {
    if factors.iter().fold(1u64, |product, &factor| product.saturating_mul(factor as u64))
        <= PRODUCTS
    {
        return Ok(());
    }
    Err(Error::Limit(format!("{work} is past the limit of 2^{} products", PRODUCTS.ilog2())))
}

/// Whether each position is not erased.
pub(crate) fn known_positions(length: usize, erasures: &[usize]) -> Vec<bool> {
    let mut known = vec![true; length];
    erasures.iter().for_each(|&position| known[position] = false);
    known
}

pub(crate) fn disagreements<S: Eq>(word: &[S], codeword: &[S], known: &[bool]) -> usize {
    word.iter().zip(codeword).zip(known).filter(|&((a, b), &known)| known & (a != b)).count()
}

/// The positions below `length` that are not listed.
pub(crate) fn complement(positions: &[usize], length: usize) -> Vec<usize> {
    known_positions(length, positions)
        .into_iter()
        .enumerate()
        .filter_map(|(position, is_other)| is_other.then_some(position))
        .collect()
}

/// The symbols at these positions, in their order.
pub(crate) fn at_positions<S: Copy>(symbols: &[S], positions: &[usize]) -> Vec<S> {
    positions.iter().map(|&position| symbols[position]).collect()
}

pub(crate) fn weight<F: Field>(field: &F, word: &[F::Symbol]) -> usize {
    word.iter().filter(|&&symbol| symbol != field.zero()).count()
}

/// Whether the field has characteristic 2, and the symbols lie in GF(2).
pub(crate) fn are_bits<F: Field>(field: &F, symbols: &[F::Symbol]) -> bool {
    field.neg(field.one()) == field.one()
        && symbols.iter().all(|&symbol| symbol == field.zero() || symbol == field.one())
}

/// Refuses to reduce a matrix of this shape, if that would take too long.
pub(crate) fn check_elimination(rows: usize, columns: usize) -> Result<(), Error> {
    check_products(
        &format!("reducing a {rows} × {columns} matrix"),
        [rows, columns, rows.min(columns)],
    )
}

/// As `check_elimination`. A matrix of bits is reduced packed, which is quick at any size it can
/// have.
pub(crate) fn check_reduction<F: Field>(matrix: &DenseMatrix<F>) -> Result<(), Error> {
    let check = check_elimination(matrix.row_count(), matrix.column_count());
    check.or_else(|refusal| are_bits(matrix.field(), matrix.entries()).then_some(()).ok_or(refusal))
}

/// 2e + s, where the word has e errors outside its s erasures. A decoder succeeds where this is
/// below d.
pub(crate) fn damage<S: Eq>(word: &[S], codeword: &[S], erasures: &[usize]) -> usize {
    let differences = word.iter().zip(codeword).filter(|(a, b)| a != b).count();
    let erased = erasures.iter().filter(|&&position| word[position] != codeword[position]).count();
    2 * (differences - erased) + erasures.len()
}
