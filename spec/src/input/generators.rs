//! The generators of a stabilizer: Pauli strings, QDistRnd's files, or any matrix of rows (x | z).

use evariste::algebra::FiniteField;
use evariste::codes::quantum::pauli_row;

use super::lines::named_file;
use super::matrix::read_matrix;
use super::rows::Opened;
use super::sparse::{matrix_market, matrix_market_kind};
use crate::entries::{Entries, check_size};
use crate::error::{Error, Result, refuse};
use crate::field::Alphabet;
use crate::host::Host;

/// The strings of each line, as Stim prints them or a list of Python holds them.
fn strings(line: &str) -> Vec<String> {
    let line = line.split('#').next().unwrap_or_default().replace("stim.PauliString", "");
    let parts = line.split(|c: char| c.is_whitespace() || ",;[]()\"'“”‘’".contains(c));
    let strings: Vec<String> = parts.filter(|part| !part.is_empty()).map(String::from).collect();
    // A table may have a cell for each qubit.
    let are_letters =
        !line.contains(['[', '"', '\'']) && strings.iter().all(|part| part.chars().count() == 1);
    if are_letters && !strings.is_empty() { vec![strings.concat()] } else { strings }
}

/// The matrix, if the text begins with a Pauli string.
fn paulis(field: &Alphabet, text: &str) -> Option<Result<Entries>> {
    let mut strings = (1..)
        .zip(text.lines())
        .flat_map(|(line, text)| strings(text).into_iter().map(move |string| (line, string)))
        .peekable();
    let columns = pauli_row(&strings.peek()?.1).ok()?.len();
    let read = || {
        if field.order() != 2 {
            refuse!("Pauli strings are for q = 2; over {field}, give rows (x | z) of symbols");
        }
        let mut bytes = Vec::new();
        for (line, string) in strings {
            let row = pauli_row(&string)
                .map_err(|error| Error::BadCall(error.to_string()).at(format!("line {line}")))?;
            if row.len() != columns {
                refuse!(
                    "line {line} has a Pauli string on {} qubits, and the first is on {}",
                    row.len() / 2,
                    columns / 2
                );
            }
            check_size(Some(bytes.len() + columns))?;
            bytes.extend(row);
        }
        Entries::from_bytes([bytes.len() / columns, columns], bytes)
    };
    Some(read())
}

/// Reads the text itself, or after `@` the file that it names. `is_in_pairs` is what the user has
/// said of the columns, if anything.
pub(crate) fn read_generators(
    field: &Alphabet,
    value: &str,
    is_in_pairs: Option<bool>,
    host: &dyn Host,
) -> Result<Entries> {
    let (name, text) = match named_file(value) {
        None => ("the list".into(), value.into()),
        Some(path) if host.matrix(&path).is_some() => Default::default(),
        Some(path) => {
            let source = host.open(&path)?;
            let name = source.name.clone();
            (
                name,
                if let Opened::Text(mut lines) = Opened::new(source)? {
                    lines.read_all()?
                } else {
                    String::new()
                },
            )
        }
    };
    match matrix_market_kind(&text) {
        Some(kind) if kind.contains("complex") => {
            return matrix_market(field, &kind, &text, true).map_err(|error| error.at(name));
        }
        Some(_) if is_in_pairs.is_none() => refuse!(
            "{name} may have its columns as (x | z), or in pairs x1 z1 x2 z2 … as QDistRnd may; add layout=blocks or layout=pairs"
        ),
        _ => {}
    }
    if let Some(matrix) = paulis(field, &text) {
        return matrix.map_err(|error| error.at(name));
    }
    let matrix = read_matrix(field, value, Some(false), host)?;
    Ok(if is_in_pairs == Some(true) { matrix.unpaired() } else { matrix })
}
