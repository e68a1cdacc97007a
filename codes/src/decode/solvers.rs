//! What the three solvers of the key equation share as decoders. Each is a file in `algebraic`, and
//! they agree on every word.

use alloc::format;

use super::algebraic::berlekamp_massey::BerlekampMassey;
use super::algebraic::euclid::Euclid;
use super::algebraic::pgz::Pgz;
use super::algebraic::{Algebraic, Solver};
use super::decoder::{Decoder, decode_with_tracer, unsupported};
use crate::code::structure::pipeline;
use crate::code::{Code, Symbol};
use crate::correction::Workspace;
use crate::error::Error;
use crate::guarantee::Guarantee;
use crate::limits::PGZ_SYNDROMES;
use crate::trace::tracer::Reporter;

fn pipeline_of<'a, C: Code>(
    code: &'a C,
    decoder: &str,
) -> Result<&'a dyn Algebraic<Symbol<C>>, Error> {
    pipeline(code).ok_or_else(|| unsupported(decoder, "an RS, GRS, BCH, alternant or Goppa code"))
}

fn check_syndromes(count: usize, decoder: &str, most: usize) -> Result<(), Error> {
    if count <= most {
        return Ok(());
    }
    Err(Error::Limit(format!(
        "{count} syndromes are past the {decoder} decoder's limit of {most}; use Berlekamp-Massey"
    )))
}

macro_rules! decoder {
    ($name:ident, $label:literal, $most_syndromes:expr) => {
        impl<C: Code> $name<C> {
            /// Takes an RS, GRS, BCH, alternant or Goppa code.
            ///
            /// # Errors
            ///
            /// If the code is none of them, or too large for this decoder.
            pub fn new(code: C) -> Result<Self, Error> {
                let count = pipeline_of(&code, $label)?.syndrome_count();
                check_syndromes(count, $label, $most_syndromes)?;
                Ok(Self { code, distance: count + 1 })
            }

            fn run(
                &self,
                word: &mut [Symbol<C>],
                erasures: &[usize],
                workspace: &mut Workspace<Symbol<C>>,
                reporter: Reporter<'_, Symbol<C>>,
            ) -> Result<(), Error> {
                let pipeline = pipeline_of(&self.code, $label)?;
                pipeline.find_errors(Solver::$name, word, erasures, workspace, reporter)?;
                workspace.subtract_found(self.code.field(), word);
                Ok(())
            }
        }

        impl<C: Code> Decoder for $name<C> {
            type Field = C::Field;

            fn guarantee(&self) -> Guarantee {
                Guarantee::BoundedDistance { distance: self.distance }
            }

            decode_with_tracer!();
        }
    };
}

decoder!(BerlekampMassey, "Berlekamp-Massey", usize::MAX);
decoder!(Euclid, "Euclid", usize::MAX);
decoder!(Pgz, "PGZ", PGZ_SYNDROMES);
