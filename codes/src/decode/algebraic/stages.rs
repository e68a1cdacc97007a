//! The stages of a decode, in order.

use alloc::vec::Vec;

use evariste_algebra::Field;
use evariste_algebra::bulk::{BatchChecks, Finding, RecurrenceBuffers};

use super::forney::Reversed;
use super::key_equation::Problem;
use super::syndromes::Checks;
use super::{Algebraic, Erased, Solver, key_equation, pgz};
use crate::correction::Workspace;
use crate::corrections::Outcome;
use crate::error::{Error, Failure};
use crate::trace::event::Event;
use crate::trace::tracer::Reporter;

/// Up to this many syndromes, a decode works on the stack.
const INLINE: usize = 32;
/// The buffers besides the syndromes, each one symbol longer than they are: the locators, Λ, Ω,
/// and three for scratch.
const BUFFERS: usize = 6;

impl<F: Field> Algebraic<F::Symbol> for Checks<F> {
    fn syndrome_count(&self) -> usize {
        self.count
    }

    #[inline]
    fn find_errors(
        &self,
        solver: Solver,
        word: &[F::Symbol],
        erasures: &[usize],
        workspace: &mut Workspace<F::Symbol>,
        reporter: Reporter<'_, F::Symbol>,
    ) -> Result<(), Error> {
        debug_assert_eq!(word.len(), self.length());
        let problem =
            Problem { solver, syndromes: &[], erasures, has_unit_errors: false, reporter };
        self.find_errors_given(
            |syndromes| self.write_syndromes(word, syndromes),
            problem,
            workspace,
        )
    }

    fn lanes(&self) -> usize {
        self.batch().map_or(1, BatchChecks::lanes)
    }

    fn find_errors_in_batch(
        &self,
        words: &[F::Symbol],
        erasures: Erased<'_>,
        report: &mut dyn FnMut(Outcome<'_, F::Symbol>),
    ) -> Result<(), Error> {
        let lists = match erasures {
            Erased::Shared([]) => &[],
            Erased::Shared(shared) => {
                return self.find_errors_with_shared_erasures(words, shared, report);
            }
            Erased::Each(lists) => lists,
        };
        let has_zero = self.locators.as_slice().contains(&self.field.zero());
        let mut workspace = Workspace::new();
        let mut each = words.chunks(self.length()).enumerate();
        self.batch().expect("there are lanes").find_errors(words, lists, &mut |finding| {
            let (index, word) = each.next().expect("there is one finding for each word");
            let outcome = match finding {
                Finding::Errors(errors) => Ok(errors),
                Finding::LocatorTooLong => Err(Failure::LocatorTooLong),
                Finding::MissingRoots if !has_zero => Err(Failure::MissingRoots),
                // Lanes don't see an error or an erasure at the locator 0.
                Finding::MissingRoots | Finding::TooManyErasures => {
                    let reported =
                        self.report_errors(word, erasures.of(index), &mut workspace, report);
                    return reported.expect("the word and its erasures have been checked");
                }
            };
            report(outcome);
        });
        Ok(())
    }

    fn reserve(&self, workspace: &mut Workspace<F::Symbol>) {
        self.root_search();
        workspace.correction.errors.reserve(self.count);
        if self.count > INLINE {
            workspace.symbols.resize((BUFFERS + 1) * (self.count + 1), self.field.zero());
            workspace.indices.resize(self.count, 0);
        }
    }
}

impl<F: Field> Checks<F> {
    /// Finds the errors from the syndromes that `write_syndromes` gives. Those in `problem` are
    /// ignored, so that a caller with its own way to them needs no buffer.
    #[inline]
    pub(super) fn find_errors_given(
        &self,
        write_syndromes: impl FnOnce(&mut [F::Symbol]),
        problem: Problem<'_, F::Symbol>,
        workspace: &mut Workspace<F::Symbol>,
    ) -> Result<(), Error> {
        let Problem { erasures, reporter, .. } = problem;
        let zero = self.field.zero();
        workspace.correction.errors.clear();
        let mut inline = [zero; INLINE];
        let (syndromes, heap) = if self.count <= INLINE {
            (&mut inline[..self.count], &mut [][..])
        } else {
            self.reserve(workspace);
            workspace.symbols.split_at_mut(self.count)
        };
        write_syndromes(syndromes);
        reporter.report(Event::PowerSums(syndromes));
        if erasures.len() > self.count {
            return Err(Failure::TooManyErasures.into());
        }
        let is_codeword = syndromes.iter().fold(true, |all, &syndrome| all & (syndrome == zero));
        // A trace shows the locator of the erasures even if they were all right.
        if is_codeword && (!reporter.is_on() || erasures.is_empty()) {
            reporter.report(Event::KeyEquation { locator: &[self.field.one()], evaluator: &[] });
            return Ok(());
        }
        let problem = Problem { syndromes, ..problem };
        let errors = &mut workspace.correction.errors;
        if self.count <= INLINE {
            self.solve(problem, &mut [zero; BUFFERS * (INLINE + 1)], &mut [0; INLINE], errors)
        } else {
            self.solve(problem, heap, &mut workspace.indices, errors)
        }
    }

    /// If Λ generates all the syndromes and has as many distinct roots among the locators as its
    /// length, the syndromes are those of errors at these positions. So the result is a
    /// codeword without being checked again.
    fn solve(
        &self,
        problem: Problem<'_, F::Symbol>,
        buffers: &mut [F::Symbol],
        positions: &mut [usize],
        errors: &mut Vec<(usize, F::Symbol)>,
    ) -> Result<(), Error> {
        let reporter = problem.reporter;
        let size = self.count + 1;
        let (locators, buffers) = buffers.split_at_mut(size);
        let (locator, buffers) = buffers.split_at_mut(size);
        let (evaluator, scratch) = buffers.split_at_mut(size);

        let erased = &mut locators[..problem.erasures.len()];
        self.write_locators(problem.erasures, erased);
        let buffers = RecurrenceBuffers { connection: locator, numerator: evaluator, scratch };
        let length = key_equation::solve(&self.field, problem, erased, buffers)?;
        let locator = &mut locator[..=length];
        let evaluator = &mut evaluator[..length];
        reporter.report(Event::KeyEquation { locator, evaluator });

        // Reversed, Λ is L = Π (x − X), whose roots are the locators themselves, 0 included.
        locator.reverse();
        evaluator.reverse();
        let roots =
            self.roots(locator, &mut positions[..length], &mut locators[..length], reporter)?;

        if problem.has_unit_errors {
            errors.extend(roots.positions.iter().map(|&position| (position, self.field.one())));
            return Ok(());
        }
        if problem.solver == Solver::Pgz {
            errors.append(&mut pgz::values(self, roots, problem.syndromes, reporter)?);
            return Ok(());
        }
        self.forney(Reversed { locator, evaluator }, roots, scratch, errors, reporter)
    }
}
