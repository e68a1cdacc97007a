//! What a decoder reports. Polynomials are coefficients, lowest degree first.

use core::fmt;
use core::ops::Range;

use crate::error::Failure;

/// One thing that a decoder did. An event that ends in `Begin` or `Begins` opens a table, and the
/// next variant is a row of it.
pub(crate) enum Event<'a, S> {
    /// A table that a family words for itself, and a row of it.
    Table {
        title: &'a str,
        columns: &'static [&'static str],
    },
    Row(&'a [Item<'a, S>]),

    /// H·r.
    Syndrome(&'a [S]),
    /// The result of a decoder that has no steps to show.
    Errors(&'a [(usize, S)]),
    CosetLeader(&'a [(usize, S)]),
    ColumnsBegin,
    Column {
        position: usize,
        column: &'a [S],
        value: S,
    },

    /// The steps that follow are in this extension field.
    Extension(&'a dyn fmt::Debug),
    ConventionalBasis(&'a [S]),
    PowerSums(&'a [S]),
    ErasureLocator {
        erasures: &'a [usize],
        locator: &'a [S],
    },
    ForneySyndromes {
        erasures: usize,
        syndromes: &'a [S],
    },
    RecurrenceBegins {
        has_erasures: bool,
    },
    RecurrenceStep {
        step: usize,
        discrepancy: S,
        locator: &'a [S],
    },
    EuclidOnSyndromesBegins {
        syndromes: usize,
    },
    EuclidOnInterpolantBegins {
        bound: usize,
    },
    EuclidRow {
        index: usize,
        quotient: Option<&'a [S]>,
        remainder: &'a [S],
        cofactor: &'a [S],
    },
    LocatorSystem {
        most_errors: usize,
        system: System<'a, S>,
    },
    MonicLocator(&'a [S]),
    ValueSystem {
        system: System<'a, S>,
        errors: &'a [(usize, S)],
    },
    KeyEquation {
        locator: &'a [S],
        evaluator: &'a [S],
    },
    RootsBegin {
        found: usize,
        expected: usize,
    },
    /// The locator 0 has its root at infinity.
    Root {
        position: usize,
        locator: S,
        root: Option<S>,
    },
    ValuesBegin,
    /// Ω(1/X) and Λ′(1/X) don't exist at the locator 0.
    Value {
        position: usize,
        evaluator: Option<S>,
        slope: Option<S>,
        multiplier: S,
        value: S,
    },

    Interpolant {
        vanishing: &'a [S],
        received: &'a [S],
    },
    Quotient {
        message: &'a [S],
        rest: &'a [S],
    },

    /// Ordinary decoding failed, so its locator is void.
    BurstSearch(Failure),
    BurstPolynomial(&'a [S]),
    RunsBegin,
    Run {
        roots: &'a [S],
        length: usize,
        positions: Option<Range<usize>>,
    },
    BurstErased,

    Remainder(&'a [S]),
    ShiftsBegin {
        radius: usize,
    },
    Shift {
        shift: usize,
        remainder: &'a [S],
        weight: usize,
    },
}

/// A square matrix, row after row, and the right side of its linear system.
pub(crate) struct System<'a, S> {
    pub(crate) entries: &'a [S],
    pub(crate) right: &'a [S],
}

/// What stands in a [`Event::Row`].
pub(crate) enum Item<'a, S> {
    Text(&'a str),
    Number(usize),
    Element(S),
    Vector(&'a [S]),
}
