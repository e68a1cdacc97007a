//! What `code --properties` tells, and the conditions that a search puts on it.

use evariste::algebra::FiniteField;
use evariste::codes::Hull;

use super::{Row, Value};
use crate::code::AnyCode;
use crate::error::{Result, bad, excerpt, refuse};
use crate::expression::natural;
use crate::keys::suggestion;
use crate::quantum::AnyStabilizer;

/// A key, and the way to its value.
type Classical = (&'static str, fn(&dyn AnyCode) -> Result<Value>);
type Quantum = (&'static str, fn(&dyn AnyStabilizer) -> Result<Value>);
type Lazy<'a> = (&'static str, Box<dyn Fn() -> Result<Value> + 'a>);

fn of_hull<T: Into<Value>>(code: &dyn AnyCode, read: fn(Hull) -> T) -> Result<Value> {
    Ok(read(code.hull()?).into())
}

const CLASSICAL: [Classical; 8] = [
    ("hull_dimension", |code| of_hull(code, Hull::dimension)),
    ("schur_square_dimension", |code| Ok(code.schur_square_dimension()?.into())),
    ("hermitian_hull_dimension", |code| Ok(code.hermitian_hull_dimension()?.into())),
    ("self_orthogonal", |code| of_hull(code, Hull::is_self_orthogonal)),
    ("self_dual", |code| of_hull(code, Hull::is_self_dual)),
    ("lcd", |code| of_hull(code, Hull::is_lcd)),
    ("grs", |code| Ok(code.is_grs()?.into())),
    ("locality", |code| Ok(code.locality().into())),
];

const QUANTUM: [Quantum; 2] = [
    ("check_weight", |code| most_meetings(code, false)),
    ("qubit_degree", |code| most_meetings(code, true)),
];

/// The most qubits that a generator acts on, or the most generators that act on a qubit.
fn most_meetings(code: &dyn AnyStabilizer, is_by_qubit: bool) -> Result<Value> {
    let (generators, [n, _]) = (code.generators()?, code.shape());
    let mut counts = vec![0usize; if is_by_qubit { n } else { generators.rows }];
    for (row, qubit) in (0..generators.rows).flat_map(|row| (0..n).map(move |qubit| (row, qubit))) {
        let acts =
            [qubit, n + qubit].iter().any(|&column| !generators.entry(row, column).is_zero());
        counts[if is_by_qubit { qubit } else { row }] += usize::from(acts);
    }
    Ok(counts.into_iter().max().into())
}

/// A code of either kind.
#[derive(Clone, Copy)]
pub(super) enum Described<'a> {
    Classical(&'a dyn AnyCode),
    Quantum(&'a dyn AnyStabilizer),
}

impl Described<'_> {
    /// The keys that cost nothing.
    fn parameters(self) -> Row {
        match self {
            Self::Classical(code) => Row::default()
                .with_shape(code.alphabet().order(), code.length(), code.dimension())
                .with("designed_distance", code.designed_distance()),
            Self::Quantum(code) => {
                let [n, k] = code.shape();
                Row::default().with_shape(code.alphabet().order(), n, k).with("css", code.is_css())
            }
        }
    }

    /// Each further key, with its value once that is asked for.
    pub(super) fn properties(&self) -> Vec<Lazy<'_>> {
        match *self {
            Self::Classical(code) => {
                CLASSICAL.map(|(key, value)| (key, Box::new(move || value(code)) as _)).into()
            }
            Self::Quantum(code) => {
                QUANTUM.map(|(key, value)| (key, Box::new(move || value(code)) as _)).into()
            }
        }
    }
}

/// Keys with the values that they must have.
#[derive(Debug, Default)]
pub(super) struct Conditions(Vec<(String, Value)>);

impl Conditions {
    pub(super) fn parse(text: &str) -> Result<Self> {
        let condition = |item: &str| {
            let refusal = || {
                bad(format!(
                    "`{}` is not a condition; write them like 'k=12, self_dual=true'",
                    excerpt(item.trim())
                ))
            };
            let (key, value) = item.split_once('=').ok_or_else(refusal)?;
            let (key, value) = (
                key.trim().to_ascii_lowercase().replace('-', "_"),
                value.trim().to_ascii_lowercase(),
            );
            let value =
                value.parse().map(Value::Truth).or_else(|_| natural(&value).map(Value::Integer));
            Ok((key, value.map_err(|_| refusal())?))
        };
        text.split(',').map(condition).collect::<Result<_>>().map(Self)
    }

    /// The parameters come first, so a member of another shape costs nothing more.
    pub(super) fn hold(&self, code: Described<'_>) -> Result<bool> {
        if self.0.is_empty() {
            return Ok(true);
        }
        let (Row(parameters), properties) = (code.parameters(), code.properties());
        let keys =
            || parameters.iter().map(|cell| cell.0).chain(properties.iter().map(|cell| cell.0));
        if let Some((key, _)) = self.0.iter().find(|(key, _)| !keys().any(|other| other == key)) {
            refuse!(
                "a condition has the key `{}`, which this code hasn't; {}",
                excerpt(key),
                suggestion(key, keys())
            );
        }
        let meets = |key: &str, value: &Value| {
            self.0.iter().filter(|(other, _)| other == key).try_fold(
                true,
                |all, (_, wanted)| match (value, wanted) {
                    (Value::Integer(value), Value::Integer(wanted)) => Ok(all && value == wanted),
                    (Value::Truth(value), Value::Truth(wanted)) => Ok(all && value == wanted),
                    (Value::Truth(_), _) => refuse!("`{key}` is true or false"),
                    (Value::Integer(_), _) => refuse!("`{key}` is a number"),
                    _ => Ok(false),
                },
            )
        };
        for (key, value) in &parameters {
            if !meets(key, value)? {
                return Ok(false);
            }
        }
        for (key, value) in
            properties.iter().filter(|(key, _)| self.0.iter().any(|(other, _)| other == key))
        {
            if !meets(key, &value()?)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
