//! The pipeline for a subfield subcode: decode in the extension, and accept only values that
//! lie in the subfield.

use alloc::boxed::Box;
use alloc::vec::Vec;

use evariste_algebra::bulk::{LinearMap, apply_to_bits, is_worth_preparing};
use evariste_algebra::{Embedding, Field, FiniteField, Matrix};

use super::key_equation::Problem;
use super::syndromes::{Checks, power_rows, prepared};
use super::{Algebraic, Erased, Solver};
use crate::correction::Workspace;
use crate::corrections::Outcome;
use crate::error::{Error, Failure};
use crate::trace::tracer::Reporter;

/// Subfields up to this order are embedded by a table.
const TABULATED_ORDER: usize = 1 << 12;

#[derive(Debug)]
pub(crate) struct SubfieldChecks<Sub: FiniteField, Ext: FiniteField> {
    pub(crate) embedding: Embedding<Sub, Ext>,
    pub(crate) checks: Checks<Ext>,
    images: Vec<Ext::Symbol>,
    /// The syndromes of the last positions alone, for packed words.
    tail_map: Option<LinearMap<Ext>>,
}

/// The word and the workspace in the extension.
struct Lifted<S> {
    word: Vec<S>,
    workspace: Workspace<S>,
}

type Decode<'a, S> = &'a mut dyn FnMut(&mut Lifted<S>) -> Result<(), Error>;

impl<Sub: FiniteField, Ext: FiniteField> SubfieldChecks<Sub, Ext> {
    pub(crate) fn new(embedding: Embedding<Sub, Ext>, checks: Checks<Ext>) -> Result<Self, Error> {
        let mut images = Vec::new();
        for symbol in embedding.subfield().symbols().take(TABULATED_ORDER) {
            images.push(embedding.embed(symbol)?);
        }
        Ok(Self { embedding, checks, images, tail_map: None })
    }

    /// Prepares for packed words whose remainder fills the last `bits` positions.
    pub(crate) fn prepare_remainders(&mut self, bits: usize) -> Result<(), Error> {
        self.tail_map = self.checks.tail_map(bits)?;
        Ok(())
    }

    #[inline]
    fn embed(&self, symbol: Sub::Symbol) -> Ext::Symbol {
        let tabulated = self
            .embedding
            .subfield()
            .integer(symbol)
            .to_usize()
            .and_then(|index| self.images.get(index).copied());
        tabulated
            .unwrap_or_else(|| self.embedding.embed(symbol).expect("the word has been checked"))
    }

    fn restrict(
        &self,
        errors: &[(usize, Ext::Symbol)],
        restricted: &mut Vec<(usize, Sub::Symbol)>,
    ) -> Result<(), Failure> {
        restricted.clear();
        for &(position, value) in errors {
            let value = if value == self.checks.field.one() {
                self.embedding.subfield().one()
            } else {
                self.embedding.restrict(value).ok_or(Failure::OutsideAlphabet)?
            };
            restricted.push((position, value));
        }
        Ok(())
    }

    /// Runs `decode` in the extension, and brings the errors that it finds down.
    fn lifted(
        &self,
        workspace: &mut Workspace<Sub::Symbol>,
        decode: Decode<'_, Ext::Symbol>,
    ) -> Result<(), Error> {
        let kept =
            workspace.extension.take().and_then(|kept| kept.downcast::<Lifted<Ext::Symbol>>().ok());
        let mut lifted = kept
            .unwrap_or_else(|| Box::new(Lifted { word: Vec::new(), workspace: Workspace::new() }));
        lifted.word.clear();
        workspace.correction.errors.clear();
        let outcome = decode(&mut lifted).and_then(|()| {
            Ok(self
                .restrict(lifted.workspace.correction.errors(), &mut workspace.correction.errors)?)
        });
        workspace.extension = Some(lifted);
        outcome
    }
}

impl<Sub: FiniteField, Ext: FiniteField> Algebraic<Sub::Symbol> for SubfieldChecks<Sub, Ext> {
    fn syndrome_count(&self) -> usize {
        self.checks.count
    }

    fn find_errors(
        &self,
        solver: Solver,
        word: &[Sub::Symbol],
        erasures: &[usize],
        workspace: &mut Workspace<Sub::Symbol>,
        reporter: Reporter<'_, Sub::Symbol>,
    ) -> Result<(), Error> {
        self.lifted(workspace, &mut |lifted| {
            lifted.word.extend(word.iter().map(|&symbol| self.embed(symbol)));
            reporter.in_field(&self.checks.field, &mut |reporter| {
                self.checks.find_errors(
                    solver,
                    &lifted.word,
                    erasures,
                    &mut lifted.workspace,
                    reporter,
                )
            })
        })
    }

    fn find_errors_of_remainder(
        &self,
        remainder: &[u8],
        workspace: &mut Workspace<Sub::Symbol>,
    ) -> Option<Result<(), Error>> {
        let map = self.tail_map.as_ref()?;
        Some(self.lifted(workspace, &mut |lifted| {
            self.checks.find_errors_of_bits(map, remainder, lifted)
        }))
    }

    fn lanes(&self) -> usize {
        self.checks.lanes()
    }

    fn find_errors_in_batch(
        &self,
        words: &[Sub::Symbol],
        erasures: Erased<'_>,
        report: &mut dyn FnMut(Outcome<'_, Sub::Symbol>),
    ) -> Result<(), Error> {
        let lifted: Vec<_> = words.iter().map(|&symbol| self.embed(symbol)).collect();
        let mut restricted = Vec::new();
        self.checks.find_errors_in_batch(&lifted, erasures, &mut |outcome| {
            let outcome = outcome.and_then(|errors| self.restrict(errors, &mut restricted));
            report(outcome.map(|()| &restricted[..]));
        })
    }

    fn reserve(&self, workspace: &mut Workspace<Sub::Symbol>) {
        let mut lifted =
            Lifted { word: Vec::with_capacity(self.checks.length()), workspace: Workspace::new() };
        self.checks.reserve(&mut lifted.workspace);
        workspace.correction.errors.reserve(self.checks.count);
        workspace.extension = Some(Box::new(lifted));
    }
}

impl<F: Field> Checks<F> {
    /// The syndromes of the last `length` positions, if that map is worth preparing.
    fn tail_map(&self, length: usize) -> Result<Option<LinearMap<F>>, Error> {
        if !is_worth_preparing::<F>(length, self.count) {
            return Ok(None);
        }
        let start = self.length() - length;
        let locators = &self.locators.as_slice()[start..];
        let columns = power_rows(&self.field, &self.multipliers[start..], locators, self.count)?;
        Ok(Some(prepared(&columns.transpose())))
    }

    fn find_errors_of_bits(
        &self,
        tail_map: &LinearMap<F>,
        packed: &[u8],
        Lifted { word, workspace }: &mut Lifted<F::Symbol>,
    ) -> Result<(), Error> {
        let write_syndromes =
            |syndromes: &mut [F::Symbol]| apply_to_bits(tail_map, packed, word, syndromes);
        let problem = Problem {
            solver: Solver::BerlekampMassey,
            syndromes: &[],
            erasures: &[],
            has_unit_errors: self.is_narrow_sense,
            reporter: Reporter::NOBODY,
        };
        self.find_errors_given(write_syndromes, problem, workspace)
    }
}
