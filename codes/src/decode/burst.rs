//! Wu's decoder for a single burst.
//!
//! See Wu, "Novel burst error correction algorithms for Reed-Solomon codes" (2012).

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use evariste_algebra::bulk::{self, Points};
use evariste_algebra::symbols::powers;
use evariste_algebra::{DensePolynomial, Field, Polynomial};

use super::algebraic::{Algebraic, Solver};
use super::decoder::{Decoder, decode_with_tracer, grs_of, unsupported};
use crate::code::grs::Grs;
use crate::code::linear_code::LinearCode;
use crate::code::{Code, Symbol};
use crate::correction::Workspace;
use crate::error::{Error, Failure};
use crate::guarantee::Guarantee;
use crate::trace::event::Event;
use crate::trace::tracer::Reporter;

/// Wu's decoder for RS codes: ordinary decoding first, and then the shortest single burst of up
/// to d − 2 symbols inside the word.
///
/// The errors lie in the d − 2 positions that end at e exactly if the polynomial Γ vanishes at
/// the locator of e. So a burst of length f gives Γ a run of d − f − 1 consecutive roots, and
/// the longest run is the shortest burst. Two different shortest bursts are a failure. With
/// erasures, only ordinary decoding is done.
///
/// A burst longer than (d − 1)/2 is corrected with high probability, not always.
#[derive(Clone, Debug)]
pub struct Burst<C: Code> {
    code: C,
    grs: Grs<C::Field>,
    /// The locator of the d − 2 positions that end at one whose locator is 1.
    window: Vec<Symbol<C>>,
    /// The locators of the positions from −1 to n + d − 4, where a window may end.
    ends: Points<C::Field>,
}

/// A burst whose removal leaves a codeword.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BurstCandidate<S> {
    positions: Range<usize>,
    codeword: Vec<S>,
}

impl<S> BurstCandidate<S> {
    /// The positions of the burst. The first and the last are wrong.
    pub fn positions(&self) -> Range<usize> {
        self.positions.clone()
    }

    /// The codeword that it leaves.
    pub fn codeword(&self) -> &[S] {
        &self.codeword
    }
}

impl<C: Code> Burst<C> {
    /// Takes an RS code, or a GRS code whose points are consecutive powers.
    ///
    /// # Errors
    ///
    /// If the code is neither.
    pub fn new(code: C) -> Result<Self, Error> {
        let grs = grs_of(&code, "burst")?;
        let field = grs.field();
        let points = grs.points();
        let count = grs.checks.count;
        let ratio = points.get(1).map_or(Some(field.one()), |&second| field.div(second, points[0]));
        let ratio = ratio
            .filter(|&ratio| points.windows(2).all(|pair| pair[1] == field.mul(pair[0], ratio)));
        let (ratio, inverse) = ratio
            .and_then(|ratio| Some((ratio, field.inverse(ratio)?)))
            .ok_or_else(|| unsupported("burst", "an RS code, with consecutive powers as points"))?;
        let powers = |first, ratio, count| powers(field, first, ratio).take(count).collect();
        let mut window =
            Points::new(field.clone(), powers(field.one(), inverse, count.saturating_sub(1)))?
                .vanishing_polynomial();
        window.reverse();
        let ends = Points::new(
            field.clone(),
            powers(field.mul(points[0], inverse), ratio, points.len() + count.max(1) - 1),
        )?;
        Ok(Self { code, grs, window, ends })
    }

    /// Γ(x) = Σ S_(d−2−j)·W_j·x^j, where W is the locator of a window that ends at the locator 1.
    ///
    /// # Errors
    ///
    /// If the length is wrong, or a symbol is not in the field.
    pub fn burst_polynomial(&self, word: &[Symbol<C>]) -> Result<DensePolynomial<C::Field>, Error> {
        let field = self.grs.field();
        let syndromes = self.grs.syndrome(word)?;
        let coefficients: Vec<_> = syndromes
            .iter()
            .rev()
            .zip(&self.window)
            .map(|(&syndrome, &weight)| field.mul(syndrome, weight))
            .collect();
        Ok(DensePolynomial::new(field.clone(), coefficients)?)
    }

    /// Every burst of up to d − 2 symbols inside the word whose removal leaves a codeword,
    /// shortest first and then by position. A codeword has none.
    ///
    /// # Errors
    ///
    /// If the length is wrong, or a symbol is not in the field.
    pub fn candidates(&self, word: &[Symbol<C>]) -> Result<Vec<BurstCandidate<Symbol<C>>>, Error> {
        let candidate = |positions: Range<usize>| {
            let mut codeword = word.to_vec();
            self.grs.correct_erasures(&mut codeword, &positions.clone().collect::<Vec<_>>())?;
            Ok(BurstCandidate { positions, codeword })
        };
        self.bursts(word, Reporter::NOBODY)?.into_iter().map(candidate).collect()
    }

    fn bursts(
        &self,
        word: &[Symbol<C>],
        reporter: Reporter<'_, Symbol<C>>,
    ) -> Result<Vec<Range<usize>>, Error> {
        let gamma = self.burst_polynomial(word)?;
        let ends = self.ends.as_slice();
        if gamma.is_zero() {
            return Ok(Vec::new());
        }
        let mut values = vec![self.grs.field().zero(); ends.len()];
        bulk::evaluate(self.grs.field(), gamma.coefficients(), ends, &mut values);
        // Index i stands for position i − 1, so a run's first index is just past its burst.
        let roots: Vec<usize> =
            (0..ends.len()).filter(|&index| values[index] == self.grs.field().zero()).collect();
        reporter.report(Event::BurstPolynomial(gamma.coefficients()));
        reporter.report(Event::RunsBegin);
        let mut bursts = Vec::new();
        for run in roots.chunk_by(|a, b| a + 1 == *b) {
            let end = run[0];
            let length = self.grs.checks.count - run.len();
            let burst =
                end.checked_sub(length).filter(|_| end <= word.len()).map(|start| start..end);
            reporter.report(Event::Run {
                roots: &ends[end..][..run.len()],
                length,
                positions: burst.clone(),
            });
            bursts.extend(burst);
        }
        bursts.sort_by_cached_key(Range::len);
        Ok(bursts)
    }

    fn run(
        &self,
        word: &mut [Symbol<C>],
        erasures: &[usize],
        workspace: &mut Workspace<Symbol<C>>,
        reporter: Reporter<'_, Symbol<C>>,
    ) -> Result<(), Error> {
        let checks = &self.grs.checks;
        match checks.find_errors(Solver::BerlekampMassey, word, erasures, workspace, reporter) {
            Err(Error::Uncorrectable(failure)) if erasures.is_empty() => {
                reporter.report(Event::BurstSearch(failure));
                let shortest: Vec<usize> = match &self.bursts(word, reporter)?[..] {
                    [] => return Err(Failure::NoCodewordInReach.into()),
                    [first, second, ..] if first.len() == second.len() => {
                        return Err(Failure::Ambiguous.into());
                    }
                    [first, ..] => first.clone().collect(),
                };
                reporter.report(Event::BurstErased);
                checks.find_errors(
                    Solver::BerlekampMassey,
                    word,
                    &shortest,
                    workspace,
                    reporter,
                )?;
            }
            ordinary => ordinary?,
        }
        workspace.subtract_found(self.grs.field(), word);
        Ok(())
    }
}

impl<C: Code> Decoder for Burst<C> {
    type Field = C::Field;

    fn guarantee(&self) -> Guarantee {
        Guarantee::AtLeast { distance: self.grs.checks.count + 1 }
    }

    decode_with_tracer!();
}
