//! A quantum code of any family over any field, in integer forms.

use evariste::codes::invariant::Comparable;
use evariste::codes::quantum::{Side, Stabilizer};
use evariste::experiments::{Census, DistanceSearch, Operators, Tally};
use evariste::verify::Report;

use crate::code::LightestWord;
use crate::entries::Entries;
use crate::error::{Error, Result};
use crate::field::{Alphabet, Width, with_symbol_type};
use crate::host::Host;
use crate::laws::LawSettings;
use crate::span::AnySpan;
use crate::syntax::Spec;

/// What the library's `Stabilizer` does, and the experiments on it, whatever the symbols.
pub trait AnyStabilizer: Send + Sync {
    /// The field.
    fn alphabet(&self) -> Alphabet;

    /// n and k.
    fn shape(&self) -> [usize; 2];

    /// Whether each generator is of X alone or of Z alone.
    fn is_css(&self) -> bool;

    /// Whether its X checks are its Z checks.
    fn has_equal_sides(&self) -> bool;

    /// The rows (x | z).
    fn generators(&self) -> Result<Entries>;

    /// The X and the Z checks of a CSS code.
    fn css_checks(&self) -> Option<[Entries; 2]>;

    /// The X̄ and the Z̄ of a symplectic basis.
    fn logical_operators(&self) -> Result<[Entries; 2]>;

    /// The distance or that of one side, as far as the search gets. The witness is a row (x | z).
    fn distance(&self, search: &DistanceSearch<'_>, side: Option<Side>) -> Result<LightestWord>;

    /// A census of some of its operators.
    fn census(&self, census: &Census<'_>, operators: Operators) -> Result<Tally>;

    /// Its stabilizer, to be compared with others.
    fn span(&self) -> Result<Box<dyn AnySpan>>;

    /// Tests its theorems.
    fn laws(&self, settings: &LawSettings) -> Result<Report>;
}

impl Spec {
    /// The quantum code of a spec that [is one](Self::is_quantum), and is no family.
    pub fn stabilizer(&self, host: &dyn Host) -> Result<Box<dyn AnyStabilizer>> {
        fn erased<F: Width>(spec: &Spec, host: &dyn Host) -> Result<Box<dyn AnyStabilizer>> {
            Ok(Box::new(spec.stabilizer_on::<F>(host)?))
        }
        with_symbol_type!(self.order()?, erased(self, host))
    }
}

impl<F: Width> AnyStabilizer for Stabilizer<F> {
    fn alphabet(&self) -> Alphabet {
        self.field().alphabet()
    }

    fn shape(&self) -> [usize; 2] {
        [self.length(), self.dimension()]
    }

    fn is_css(&self) -> bool {
        Stabilizer::css_checks(self).is_some()
    }

    fn has_equal_sides(&self) -> bool {
        Stabilizer::css_checks(self).is_some_and(|[x, z]| x == z)
    }

    fn generators(&self) -> Result<Entries> {
        Ok(Entries::of(&Stabilizer::generators(self)?))
    }

    fn css_checks(&self) -> Option<[Entries; 2]> {
        Stabilizer::css_checks(self).map(|checks| checks.each_ref().map(Entries::of))
    }

    fn logical_operators(&self) -> Result<[Entries; 2]> {
        Ok(Stabilizer::logical_operators(self)?.each_ref().map(Entries::of))
    }

    fn distance(&self, search: &DistanceSearch<'_>, side: Option<Side>) -> Result<LightestWord> {
        let found =
            side.map_or_else(|| search.run_quantum(self), |side| search.run_side(self, side));
        Ok(LightestWord::new(self.field(), &found?))
    }

    fn census(&self, census: &Census<'_>, operators: Operators) -> Result<Tally> {
        census.run_operators(self, operators).map_err(Error::of_census)
    }

    fn span(&self) -> Result<Box<dyn AnySpan>> {
        Ok(Box::new(Comparable::span(self)?))
    }

    fn laws(&self, settings: &LawSettings) -> Result<Report> {
        settings.of_stabilizer(self)
    }
}
