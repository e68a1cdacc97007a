//! What a trace holds.

use alloc::string::String;
use alloc::vec::Vec;

use evariste_algebra::Natural;

use crate::error::Failure;

/// The record of one decode, taken from the code that ran. Its `Display` is a worked example.
///
/// For BCH, alternant and Goppa codes, the steps are in the extension field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trace {
    pub(super) steps: Vec<Step>,
    pub(super) syndromes: Option<Vec<Value>>,
    pub(super) locator: Option<Vec<Value>>,
    pub(super) evaluator: Option<Vec<Value>>,
    pub(super) received: Vec<Option<Natural>>,
    pub(super) outcome: Result<Vec<Natural>, Failure>,
}

impl Trace {
    /// The steps, in order. Their wording and layout may improve from release to release.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The syndromes, if the decoder has them.
    pub fn syndromes(&self) -> Option<&[Value]> {
        self.syndromes.as_deref()
    }

    /// The coefficients of Λ = Π (1 − X·x) over the wrong and the erased positions, lowest
    /// first and without trailing zeros, if the decoder got that far.
    pub fn locator(&self) -> Option<&[Value]> {
        self.locator.as_deref()
    }

    /// The coefficients of Ω = Λ·S mod x^(d−1), likewise.
    pub fn evaluator(&self) -> Option<&[Value]> {
        self.evaluator.as_deref()
    }

    /// The codeword that the decoder found, in integer form.
    ///
    /// # Errors
    ///
    /// The condition that failed, if it found none.
    pub fn codeword(&self) -> Result<&[Natural], Failure> {
        self.outcome.as_deref().map_err(|&failure| failure)
    }
}

/// One step: a title, and a table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub(super) title: String,
    pub(super) columns: &'static [&'static str],
    pub(super) rows: Vec<Vec<Cell>>,
}

impl Step {
    /// What the step does.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// The headings of the columns. Equations have none.
    pub fn columns(&self) -> &[&str] {
        self.columns
    }

    /// The rows.
    pub fn rows(&self) -> &[Vec<Cell>] {
        &self.rows
    }
}

/// One cell of a step's table.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cell {
    /// A label or a remark.
    Text(String),
    /// A position, a length or a count.
    Number(usize),
    /// An element of the field.
    Element(Value),
    /// A list of elements.
    Vector(Vec<Value>),
    /// A polynomial's coefficients, lowest first, without trailing zeros.
    Polynomial(Vec<Value>),
}

/// An element, which displays in the notation that the trace was asked for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Value {
    pub(super) integer: Natural,
    pub(super) written: Option<String>,
}

impl Value {
    /// The integer form.
    pub fn integer(&self) -> &Natural {
        &self.integer
    }
}
