//! Operators on qubits as strings of I, X, Y and Z.

use alloc::format;
use alloc::vec::Vec;

use evariste_algebra::text::shortened;
use evariste_algebra::{DenseMatrix, FiniteField, Matrix};

use super::stabilizer::Stabilizer;
use crate::error::Error;

/// The bits (x | z) of a Pauli string such as `XZZXI`. It may have `_` for I, and a sign, as Stim
/// prints it.
///
/// ```
/// assert_eq!(evariste_codes::quantum::pauli_row("-X_YZ")?, [1, 0, 1, 0, 0, 0, 1, 1]);
/// # Ok::<(), evariste_codes::Error>(())
/// ```
///
/// # Errors
///
/// If it has another character, or no qubit.
pub fn pauli_row(text: &str) -> Result<Vec<u8>, Error> {
    let unsigned = text.strip_prefix(['+', '-', '−']).unwrap_or(text);
    let letters = unsigned.strip_prefix('i').unwrap_or(unsigned);
    if letters.is_empty() || !letters.chars().all(|letter| "IXYZ_".contains(letter)) {
        return Err(Error::Parameters(format!(
            "{:?} is no Pauli string; write one of I, X, Y, Z or _ for each qubit, such as XZZXI",
            shortened(text)
        )));
    }
    let half =
        |own: u8| letters.bytes().map(move |letter| u8::from(letter == own || letter == b'Y'));
    Ok(half(b'X').chain(half(b'Z')).collect())
}

impl<F: FiniteField> Stabilizer<F> {
    /// The code on qubits that these [Pauli strings](pauli_row) generate.
    ///
    /// # Errors
    ///
    /// If the field is not GF(2), one is no Pauli string, their lengths differ, or as
    /// [`new`](Self::new).
    pub fn from_paulis(field: F, generators: &[impl AsRef<str>]) -> Result<Self, Error> {
        if field.order() != 2 {
            let q = field.order();
            return Err(Error::Parameters(format!(
                "Pauli strings are for qubits; over GF({q}), give rows (x | z)"
            )));
        }
        let rows = generators
            .iter()
            .map(|text| pauli_row(text.as_ref()))
            .collect::<Result<Vec<_>, _>>()?;
        let columns = rows.first().map_or(0, Vec::len);
        if let Some(index) = rows.iter().position(|row| row.len() != columns) {
            return Err(Error::Parameters(format!(
                "generator {index} (counting from 0) has {} qubits, and the first has {}",
                rows[index].len() / 2,
                columns / 2
            )));
        }
        let bits = [field.zero(), field.one()];
        Self::new(DenseMatrix::from_fn(field, rows.len(), columns, |row, column| {
            bits[usize::from(rows[row][column])]
        })?)
    }
}
