//! Gao's decoder, which needs no syndromes.
//!
//! See Gao, "A new algorithm for decoding Reed-Solomon codes" (2003).

use alloc::vec::Vec;

use evariste_algebra::bulk::Points;
use evariste_algebra::{DensePolynomial, Polynomial};

use super::algebraic::euclid::first_row_below;
use super::decoder::{Decoder, decode_with_tracer, projective_grs_of};
use crate::code::grs::projective::{Case, ProjectiveGrs};
use crate::code::{Code, Symbol};
use crate::correction::Workspace;
use crate::error::{Error, Failure};
use crate::guarantee::Guarantee;
use crate::limits::TRACED_SYNDROMES;
use crate::trace::event::Event;
use crate::trace::tracer::Reporter;
use crate::word::{at_positions, complement};

/// Gao's decoder for RS and GRS codes, which finds the message polynomial directly.
///
/// Let R interpolate the word at its n unerased points, and V vanish there. The first row of
/// Euclid's algorithm on (V, R) whose remainder has degree below (n + k)/2 has the error locator
/// as its cofactor t, and t·f as its remainder.
#[derive(Clone, Debug)]
pub struct Gao<C: Code> {
    code: C,
    grs: ProjectiveGrs<C::Field>,
}

impl<C: Code> Gao<C> {
    /// Takes an RS or GRS code.
    ///
    /// # Errors
    ///
    /// If the code is neither.
    pub fn new(code: C) -> Result<Self, Error> {
        Ok(Self { grs: projective_grs_of(&code, "Gao")?, code })
    }

    fn run(
        &self,
        word: &mut [Symbol<C>],
        erasures: &[usize],
        workspace: &mut Workspace<Symbol<C>>,
        reporter: Reporter<'_, Symbol<C>>,
    ) -> Result<(), Error> {
        let codeword =
            self.grs.find_by((word, erasures), reporter, &mut |case| Self::find(case, reporter))?;
        workspace.replace(self.grs.field(), word, &codeword);
        Ok(())
    }

    fn find(
        Case { grs, word, erasures, .. }: &Case<'_, C::Field>,
        reporter: Reporter<'_, Symbol<C>>,
    ) -> Result<Vec<Symbol<C>>, Error> {
        let (field, dimension) = (grs.field(), grs.dimension());
        let known = complement(erasures, word.len());
        if known.len() < dimension {
            return Err(Failure::TooManyErasures.into());
        }
        let pick = |symbols: &[Symbol<C>]| at_positions(symbols, &known);
        let points = if erasures.is_empty() {
            grs.checks.locators.clone()
        } else {
            Points::new(field.clone(), pick(grs.points()))?
        };
        let vanishing = DensePolynomial::new(field.clone(), points.vanishing_polynomial())?;
        let received =
            DensePolynomial::new(field.clone(), points.interpolate(&pick(&grs.unscaled(word)?))?)?;
        reporter.report(Event::Interpolant {
            vanishing: vanishing.coefficients(),
            received: received.coefficients(),
        });
        let bound = known.len() + dimension;
        let row_reporter = reporter.only_if(known.len() <= TRACED_SYNDROMES);
        row_reporter.report(Event::EuclidOnInterpolantBegins { bound });
        let row = first_row_below(&vanishing, &received, bound, row_reporter)?;
        let (message, rest) = row.remainder().div_rem(row.t())?;
        reporter
            .report(Event::Quotient { message: message.coefficients(), rest: rest.coefficients() });
        if !rest.is_zero() || message.coefficients().len() > dimension {
            return Err(Failure::NoCodewordInReach.into());
        }
        Ok(grs.evaluate(message.coefficients()))
    }
}

impl<C: Code> Decoder for Gao<C> {
    type Field = C::Field;

    fn guarantee(&self) -> Guarantee {
        self.grs.guarantee()
    }

    decode_with_tracer!();
}
