//! Decoding by the standard array.

use evariste_algebra::FiniteField;
use evariste_algebra::sync::Arc;

use super::decoder::{Decoder, decode_with_tracer, unsupported};
use super::general::Search;
use super::general::subfield::Subfield;
use super::general::table::check_table;
use crate::code::{Code, Symbol, report_syndrome};
use crate::correction::Workspace;
use crate::error::Error;
use crate::guarantee::Guarantee;
use crate::trace::event::Event;
use crate::trace::tracer::Reporter;

/// A table from each syndrome to a lightest error, for any linear code with a small q^(n−k).
#[derive(Clone, Debug)]
pub struct SyndromeTable<C: Code> {
    code: C,
    search: Arc<Search<C::Field>>,
    nearest: bool,
}

impl<C: Code<Field: FiniteField>> SyndromeTable<C> {
    /// A bounded-distance decoder, up to the code's true minimum distance.
    ///
    /// # Errors
    ///
    /// If the code is not linear, or the table is past
    /// [`SYNDROME_TABLE`](crate::limits::SYNDROME_TABLE); nothing is allocated then.
    pub fn new(code: C) -> Result<Self, Error> {
        Self::build(code, false)
    }

    /// A decoder that never fails: it moves every word to a nearest codeword.
    ///
    /// # Errors
    ///
    /// As [`new`](Self::new).
    pub fn nearest(code: C) -> Result<Self, Error> {
        Self::build(code, true)
    }

    /// The most errors that a word can be from the code, if this is a [`nearest`](Self::nearest)
    /// table.
    pub fn covering_radius(&self) -> Option<usize> {
        self.search.covering_radius()
    }

    fn build(code: C, nearest: bool) -> Result<Self, Error> {
        let linear = code.as_linear().ok_or_else(|| unsupported("table", "a linear code"))?;
        check_table(
            code.field().order().to_usize().unwrap_or(usize::MAX),
            code.length(),
            code.length() - code.dimension(),
        )?;
        let search =
            Search::table(linear.check_matrix()?, Subfield::whole(code.field())?, nearest)?;
        Ok(Self { search: Arc::new(search), code, nearest })
    }

    fn run(
        &self,
        word: &mut [Symbol<C>],
        erasures: &[usize],
        workspace: &mut Workspace<Symbol<C>>,
        reporter: Reporter<'_, Symbol<C>>,
    ) -> Result<(), Error> {
        report_syndrome(self.code.as_linear(), word, reporter)?;
        let errors = self.search.find_errors(self.code.field(), word, erasures)?;
        let correction = workspace.subtract(self.code.field(), word, errors);
        reporter.report(Event::CosetLeader(correction.errors()));
        Ok(())
    }
}

impl<C: Code<Field: FiniteField>> Decoder for SyndromeTable<C> {
    type Field = C::Field;

    fn guarantee(&self) -> Guarantee {
        if self.nearest {
            Guarantee::AtLeast { distance: self.search.distance }
        } else {
            Guarantee::BoundedDistance { distance: self.search.distance }
        }
    }

    decode_with_tracer!();
}
