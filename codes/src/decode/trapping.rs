//! Error trapping for cyclic codes.

use evariste_algebra::{Field, Polynomial};

use super::decoder::{Decoder, decode_with_tracer, unsupported};
use crate::code::cyclic::Cyclic;
use crate::code::linear_code::LinearCode;
use crate::code::{Code, Symbol};
use crate::correction::Workspace;
use crate::error::{Error, Failure};
use crate::guarantee::Guarantee;
use crate::limits::TRACED_SYNDROMES;
use crate::trace::event::Event;
use crate::trace::tracer::Reporter;
use crate::word::weight;

/// Error trapping: shift the word until its errors lie in the parity positions, where the
/// remainder modulo g is the error itself and so has weight at most t.
///
/// It corrects up to t errors that lie within n − k consecutive positions, around the end too
/// unless the code is shortened. If k·t < n every pattern does, and it keeps the decoding
/// contract. For t = 1 this is matching r·h against the shifts of h. A word with erasures goes
/// to the code's own decoder.
#[derive(Clone, Debug)]
pub struct Trapping<C: Code> {
    code: C,
    cyclic: Cyclic<C::Field>,
    distance: usize,
}

impl<C: Code> Trapping<C> {
    /// Takes a cyclic code, whole or shortened. t is the radius of the code's own decoder.
    ///
    /// # Errors
    ///
    /// If the code is not cyclic, or too large for its distance to be found.
    pub fn new(code: C) -> Result<Self, Error> {
        let cyclic =
            code.as_cyclic().cloned().ok_or_else(|| unsupported("trapping", "a cyclic code"))?;
        let Guarantee::BoundedDistance { distance } = code.guarantee() else {
            return Err(Error::Limit(
                "error trapping needs the code's distance, and finding it is past the search limit"
                    .into(),
            ));
        };
        Ok(Self { code, cyclic, distance })
    }

    fn run(
        &self,
        word: &mut [Symbol<C>],
        erasures: &[usize],
        workspace: &mut Workspace<Symbol<C>>,
        reporter: Reporter<'_, Symbol<C>>,
    ) -> Result<(), Error> {
        if !erasures.is_empty() {
            return self.code.correct_with(word, erasures, workspace).map(drop);
        }
        let field = self.cyclic.field();
        let layout = self.cyclic.layout;
        let generator = self.cyclic.generator_polynomial();
        let mut remainder = self.cyclic.syndrome(word)?;
        let radius = (self.distance - 1) / 2;
        reporter.report(Event::Remainder(&remainder));
        reporter.report(Event::ShiftsBegin { radius });
        let scale = field.neg(
            field
                .inverse(generator.coefficient(0))
                .expect("a divisor of x^n − 1 has a constant term"),
        );
        let shifts = if layout.is_shortened { self.cyclic.dimension() + 1 } else { layout.length };
        let trapped = (0..shifts).find(|&shift| {
            if shift > 0 {
                // To divide by x, first add the multiple of g that clears the constant term.
                let factor = field.mul(core::mem::replace(&mut remainder[0], field.zero()), scale);
                remainder.rotate_left(1);
                field.add_scaled(&mut remainder, factor, &generator.coefficients()[1..]);
            }
            let weight = weight(field, &remainder);
            let reporter = reporter.only_if(shift < TRACED_SYNDROMES || weight <= radius);
            reporter.report(Event::Shift { shift, remainder: &remainder, weight });
            weight <= radius
        });

        let shift = trapped.ok_or(Failure::NoCodewordInReach)?;
        workspace.subtract(
            field,
            word,
            (shift..).map(|exponent| layout.position(exponent % layout.length)).zip(remainder),
        );
        Ok(())
    }
}

impl<C: Code> Decoder for Trapping<C> {
    type Field = C::Field;

    fn guarantee(&self) -> Guarantee {
        let radius = (self.distance - 1) / 2;
        let traps_all = radius <= 1
            || (!self.cyclic.is_shortened()
                && self.cyclic.dimension() * radius < self.cyclic.length());
        if traps_all {
            Guarantee::BoundedDistance { distance: self.distance }
        } else {
            Guarantee::Burst(radius)
        }
    }

    decode_with_tracer!();
}
