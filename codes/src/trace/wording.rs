//! Turns the events of a decode into the sentences and tables of a worked example.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

use super::data::{Cell, Step, Trace, Value};
use super::event::{Event, Item, System};
use crate::limits::TRACED_SYNDROMES;

/// A trace that is being written, and how it writes a symbol.
pub(super) struct Page<'a, S> {
    pub(super) trace: &'a mut Trace,
    pub(super) value: &'a dyn Fn(S) -> Value,
}

const EUCLID_COLUMNS: &[&str] = &["i", "quotient", "remainder", "t(x)"];

pub(crate) fn text(text: impl Into<String>) -> Cell {
    Cell::Text(text.into())
}

fn equation(name: &str, value: Cell) -> Vec<Cell> {
    vec![text(name), text("="), value]
}

impl Trace {
    fn table(&mut self, title: &str, columns: &'static [&'static str]) {
        self.steps.push(Step { title: title.into(), columns, rows: Vec::new() });
    }

    fn row(&mut self, cells: Vec<Cell>) {
        self.steps.last_mut().expect("a table begins before its rows").rows.push(cells);
    }

    /// A step with no headings.
    fn lines(&mut self, title: &str, rows: Vec<Vec<Cell>>) {
        self.steps.push(Step { title: title.into(), columns: &[], rows });
    }
}

impl<S: Copy> Page<'_, S> {
    pub(super) fn write(&mut self, event: Event<'_, S>) {
        match event {
            Event::Table { title, columns } => self.trace.table(title, columns),
            Event::Row(items) => {
                let cell = |item: &Item<'_, S>| match *item {
                    Item::Text(words) => text(words),
                    Item::Number(number) => Cell::Number(number),
                    Item::Element(symbol) => self.element(symbol),
                    Item::Vector(symbols) => self.vector(symbols),
                };
                let cells = items.iter().map(cell).collect();
                self.trace.row(cells);
            }
            Event::Syndrome(syndrome) => self.syndromes("The syndrome S = H·r", syndrome),
            Event::Errors(errors) => self.errors("The errors that the decoder finds", errors),
            Event::CosetLeader(errors) => {
                self.errors("The lightest error with that syndrome", errors)
            }
            Event::ColumnsBegin => self.trace.table(
                "S is the error value times the column of H at the wrong position",
                &["position", "column", "error"],
            ),
            Event::Column { position, column, value } => {
                self.trace.row(vec![
                    Cell::Number(position),
                    self.vector(column),
                    self.element(value),
                ]);
            }

            Event::Extension(field) => {
                self.trace.table(&format!("The steps are in {field:?}"), &[])
            }
            Event::ConventionalBasis(word) => self.trace.lines(
                "The word in the conventional basis, which the steps use",
                vec![equation("r", self.vector(word))],
            ),
            Event::PowerSums(syndromes) => self.syndromes(
                "The syndromes S_j = Σ r_i·u_i·X_i^j, where position i has the locator X_i \
                 and the multiplier u_i",
                syndromes,
            ),
            Event::ErasureLocator { erasures, locator } => self.trace.lines(
                &format!("The locator of the erasures at {erasures:?}"),
                vec![equation("Π (1 − X·x)", self.polynomial(locator))],
            ),
            Event::ForneySyndromes { erasures, syndromes } => self.trace.lines(
                &format!(
                    "Its product with S, from x^{erasures} on, gives syndromes of the errors \
                     alone, which the solver takes"
                ),
                vec![equation("S", self.vector(syndromes))],
            ),
            Event::RecurrenceBegins { has_erasures } => {
                let start = if has_erasures { "the erasure locator" } else { "Λ = 1" };
                let title = format!(
                    "Berlekamp-Massey, from {start}: step j mends the discrepancy \
                     Δ = Σ Λ_i·S_(j−i)"
                );
                self.trace.table(&title, &["j", "Δ", "length", "Λ(x)"]);
            }
            Event::RecurrenceStep { step, discrepancy, locator } => self.trace.row(vec![
                Cell::Number(step),
                self.element(discrepancy),
                Cell::Number(locator.len() - 1),
                self.polynomial(locator),
            ]),
            Event::EuclidOnSyndromesBegins { syndromes } => {
                self.euclid(&format!("x^{syndromes} and the syndrome polynomial"), syndromes)
            }
            Event::EuclidOnInterpolantBegins { bound } => self.euclid("V and R", bound),
            Event::EuclidRow { index, quotient, remainder, cofactor } => self.trace.row(vec![
                text(format!("{}", index as isize - 1)),
                quotient.map_or(text(""), |quotient| self.polynomial(quotient)),
                self.polynomial(remainder),
                self.polynomial(cofactor),
            ]),
            Event::LocatorSystem { most_errors, system } => {
                let title = format!(
                    "The {most_errors} × {most_errors} matrix of S_(i+j) has rank ν = {}, the \
                     number of errors: solve Σ_j L_j·S_(i+j) = −S_(i+ν)",
                    system.right.len()
                );
                self.system(&title, &system, &|index| format!("L_{index}"));
            }
            Event::MonicLocator(locator) => self.trace.lines(
                "The monic locator L(x) = Π (x − X), which must fit the other syndromes too",
                vec![equation("L(x)", self.polynomial(locator))],
            ),
            Event::ValueSystem { system, errors } => {
                let unknown = |index: usize| format!("e_{}", errors[index].0);
                self.system(
                    "The columns of the check matrix at those positions give a second linear \
                     system",
                    &system,
                    &unknown,
                );
                self.trace.table("The error values", &[]);
                for (index, &(_, value)) in errors.iter().enumerate() {
                    self.trace.row(equation(&unknown(index), self.element(value)));
                }
            }
            Event::KeyEquation { locator, evaluator } => {
                self.trace.locator = Some(self.coefficients(locator));
                self.trace.evaluator = Some(self.coefficients(evaluator));
                self.trace.lines(
                    "The locator Λ, and the evaluator Ω = Λ·S mod x^(d−1)",
                    vec![
                        equation("Λ(x)", self.polynomial(locator)),
                        equation("Ω(x)", self.polynomial(evaluator)),
                    ],
                );
            }
            Event::RootsBegin { found, expected } => self.trace.table(
                &format!(
                    "Chien search: {found} of the {expected} roots of Λ belong to positions of \
                     the word"
                ),
                if found == 0 { &[] } else { &["position", "X", "root 1/X"] },
            ),
            Event::Root { position, locator, root } => self.trace.row(vec![
                Cell::Number(position),
                self.element(locator),
                self.element_or(root, "∞"),
            ]),
            Event::ValuesBegin => self.trace.table(
                "Forney's formula: e = −X·Ω(1/X) / (u·Λ′(1/X))",
                &["position", "Ω(1/X)", "Λ′(1/X)", "u", "e"],
            ),
            Event::Value { position, evaluator, slope, multiplier, value } => self.trace.row(vec![
                Cell::Number(position),
                self.element_or(evaluator, "top term of Ω"),
                self.element_or(slope, "top term of Λ"),
                self.element(multiplier),
                self.element(value),
            ]),

            Event::Interpolant { vanishing, received } => self.trace.lines(
                "V vanishes at the unerased points α_i, and R takes the values r_i/v_i there",
                vec![
                    equation("V(x)", self.polynomial(vanishing)),
                    equation("R(x)", self.polynomial(received)),
                ],
            ),
            Event::Quotient { message, rest } => self.trace.lines(
                "The last remainder over t must leave nothing, and give an f of degree below k",
                vec![
                    equation("f(x)", self.polynomial(message)),
                    equation("left over", self.polynomial(rest)),
                ],
            ),

            Event::BurstSearch(failure) => {
                self.trace.locator = None;
                self.trace.evaluator = None;
                self.trace
                    .table(&format!("Ordinary decoding fails: {failure}. Look for one burst"), &[]);
            }
            Event::BurstPolynomial(gamma) => self.trace.lines(
                "Γ vanishes at the locator of position e if the errors lie in the d − 2 positions \
                 that end at e",
                vec![equation("Γ(x)", self.polynomial(gamma))],
            ),
            Event::RunsBegin => self.trace.table(
                "A run of d − f − 1 consecutive roots is a burst of length f that ends at its \
                 first",
                &["roots", "f", "positions"],
            ),
            Event::Run { roots, length, positions } => {
                let place = positions.map_or("not inside the word".into(), |burst| {
                    format!("{} to {}", burst.start, burst.end - 1)
                });
                self.trace.row(vec![self.vector(roots), Cell::Number(length), text(place)]);
            }
            Event::BurstErased => {
                self.trace.table("Decode again, with the shortest burst erased", &[])
            }

            Event::Remainder(remainder) => {
                self.syndromes("The remainder of the word modulo g, lowest degree first", remainder)
            }
            Event::ShiftsBegin { radius } => self.trace.table(
                &format!(
                    "Shift until the remainder has weight at most t = {radius}; the error is then \
                     x^i times it"
                ),
                &["i", "r/x^i mod g", "weight"],
            ),
            Event::Shift { shift, remainder, weight } => self.trace.row(vec![
                Cell::Number(shift),
                self.polynomial(remainder),
                Cell::Number(weight),
            ]),
        }
    }

    fn values(&self, symbols: &[S]) -> Vec<Value> {
        symbols.iter().map(|&symbol| (self.value)(symbol)).collect()
    }

    fn coefficients(&self, symbols: &[S]) -> Vec<Value> {
        let mut values = self.values(symbols);
        while values.pop_if(|last| last.integer.is_zero()).is_some() {}
        values
    }

    fn element(&self, symbol: S) -> Cell {
        Cell::Element((self.value)(symbol))
    }

    fn element_or(&self, symbol: Option<S>, otherwise: &str) -> Cell {
        symbol.map_or(text(otherwise), |symbol| self.element(symbol))
    }

    fn vector(&self, symbols: &[S]) -> Cell {
        Cell::Vector(self.values(symbols))
    }

    fn polynomial(&self, coefficients: &[S]) -> Cell {
        Cell::Polynomial(self.coefficients(coefficients))
    }

    fn syndromes(&mut self, title: &str, syndromes: &[S]) {
        self.trace.syndromes = Some(self.values(syndromes));
        self.trace.lines(title, vec![equation("S", self.vector(syndromes))]);
    }

    fn errors(&mut self, title: &str, errors: &[(usize, S)]) {
        self.trace.table(title, if errors.is_empty() { &[] } else { &["position", "error"] });
        for &(position, value) in errors {
            self.trace.row(vec![Cell::Number(position), self.element(value)]);
        }
    }

    fn euclid(&mut self, operands: &str, bound: usize) {
        let title = format!(
            "Euclid's algorithm on {operands}, until the remainder's degree is below {bound}/2"
        );
        self.trace.table(&title, EUCLID_COLUMNS);
    }

    /// Draws M·x = b, unless it is too large to read.
    fn system(&mut self, title: &str, system: &System<'_, S>, unknown: &dyn Fn(usize) -> String) {
        self.trace.table(title, &[]);
        let size = system.right.len();
        for index in (0..size).filter(|_| size <= TRACED_SYNDROMES) {
            let between = |sign| text(if index == (size - 1) / 2 { sign } else { "" });
            let mut row = vec![text("[")];
            row.extend(
                self.values(&system.entries[index * size..][..size]).into_iter().map(Cell::Element),
            );
            row.extend([text("]"), between("·"), text("["), text(unknown(index)), text("]")]);
            row.extend([between("="), text("["), self.element(system.right[index]), text("]")]);
            self.trace.row(row);
        }
    }
}
