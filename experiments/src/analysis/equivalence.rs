//! Canonical forms and equivalence, with threads, progress and a time limit.

use evariste_algebra::{Field, FiniteField, Matrix};
use evariste_codes::invariant::{Canonical, Comparable, Group, Isometry, Metric, Monomial, Span};
use evariste_codes::{Linear, LinearCode};

use super::distance::DistanceSearch;
use crate::error::Error;

/// Whether two codes are the same but for the names of their positions and symbols, and which such
/// maps take a code to itself.
///
/// ```
/// use evariste_algebra::Gf2;
/// use evariste_codes::{Constructions, Cyclic, ReedMuller};
/// use evariste_experiments::EquivalenceSearch;
///
/// let (residues, reed_muller) = (Cyclic::quadratic_residue(Gf2, 31)?.extend()?, ReedMuller::new(Gf2, 2, 5)?);
/// assert_eq!(EquivalenceSearch::new().between(&residues, &reed_muller)?, None); // though their weights agree
/// assert_eq!(*EquivalenceSearch::new().canonical(&residues)?.order(), 14_880);
/// # Ok::<(), evariste_experiments::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[must_use = "call `canonical` or `between`"]
pub struct EquivalenceSearch<'a> {
    group: Option<Group>,
    search: DistanceSearch<'a>,
}

type Map<F> = Option<Isometry<<F as Field>::Symbol>>;

impl<'a> EquivalenceSearch<'a> {
    /// Under semilinear maps, or for stabilizer codes under permutations.
    pub fn new() -> Self {
        Self::default()
    }

    /// Under the maps of this group.
    pub fn group(self, group: Group) -> Self {
        Self { group: Some(group), ..self }
    }

    /// The threads, the memory, the time limit, the interrupt and the observer of progress. None
    /// changes a result.
    pub fn settings(self, search: DistanceSearch<'a>) -> Self {
        Self { search, ..self }
    }

    /// The canonical form of a code, with its automorphism group.
    ///
    /// # Errors
    ///
    /// At the time limit or the interrupt, or as [`Canonical::of`].
    pub fn canonical<F: FiniteField>(
        &self,
        code: &(impl Comparable<Field = F> + ?Sized),
    ) -> Result<Canonical<F>, Error> {
        self.of_span(&code.span()?)
    }

    fn of_span<F: FiniteField>(&self, span: &Span<F>) -> Result<Canonical<F>, Error> {
        let usual =
            if span.metric() == Metric::Hamming { Group::Semilinear } else { Group::Permutation };
        let (group, settings) = (self.group.unwrap_or(usual), self.search.settings);
        let found =
            self.search.driven(&|driver| Canonical::search(span, group, settings, driver))?;
        found.ok_or_else(|| match self.search.is_interrupted() {
            true => Error::Interrupted,
            false => Error::Limit(
                "the time limit came before the canonical form, and part of one tells nothing"
                    .into(),
            ),
        })
    }

    /// A map that takes the first code to the second and has been checked, or `None` if there is
    /// none.
    ///
    /// # Errors
    ///
    /// If the fields differ, only one is a stabilizer code, or as [`canonical`](Self::canonical).
    pub fn between<F: FiniteField>(
        &self,
        first: &(impl Comparable<Field = F> + ?Sized),
        second: &(impl Comparable<Field = F> + ?Sized),
    ) -> Result<Map<F>, Error> {
        self.between_spans([first.span()?, second.span()?])
    }

    fn between_spans<F: FiniteField>(&self, spans: [Span<F>; 2]) -> Result<Map<F>, Error> {
        let (rows, metric) = (spans.each_ref().map(Span::rows), spans[0].metric());
        if metric != spans[1].metric() {
            return Err(Error::Settings(
                "a stabilizer code can't be compared with a classical one".into(),
            ));
        }
        let (this, [field, other]) =
            (self.settings(self.search.started()), rows.map(Matrix::field));
        if field != other {
            return Err(Error::Settings(format!(
                "the codes must be over one field, and are over {field:?} and {other:?}"
            )));
        }
        let [columns, others] = rows.map(Matrix::column_count);
        if columns != others {
            return Ok(None);
        }
        let [a, b] = rows.map(|rows| Linear::from_generator(rows.clone())?.systematic_form());
        let [a, b] = [a?, b?];
        if a.pivots().len() != b.pivots().len() {
            return Ok(None);
        }
        if a.matrix().rows().zip(b.matrix().rows()).all(|(a, b)| a == b) {
            let length = if metric == Metric::Hamming { columns } else { columns / 2 };
            return Ok(Some(Isometry::new(
                Monomial::new((0..length).collect(), vec![field.one(); length])?,
                0,
            )));
        }
        Ok(this.of_span(&spans[0])?.map_to(&this.of_span(&spans[1])?))
    }
}
