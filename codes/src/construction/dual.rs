//! The words that are orthogonal to every codeword.

use core::fmt;

use evariste_algebra::{DenseMatrix, Field};

use super::part::Part;
use crate::code::Code;
use crate::code::cyclic::Cyclic;
use crate::code::delegation::{check_as, decode_as, encode_as};
use crate::code::linear::Linear;
use crate::code::linear_code::{LinearCode, SharedCode, shared};
use crate::code::structure::{Request, pipeline};
use crate::error::Error;

/// A dual, with the code that it is the dual of.
struct Dual<'a, F> {
    encoder: SharedCode<'a, F>,
    original: Part<'a, F>,
    /// Whether the original is itself a dual, and so holds a code with these codewords.
    is_double: bool,
}

/// The dual code. That of a GRS, cyclic or Reed-Muller code is one too, and the dual of a dual
/// decodes as the first code did.
///
/// # Errors
///
/// If the code is not linear, or its check matrix is needed and too large.
#[doc(alias("dual_code", "orthogonal"))]
pub fn dual<'a, F: Field + 'a>(
    code: impl Code<Field = F> + 'a,
) -> Result<SharedCode<'a, F>, Error> {
    of_part(Part::new(code))
}

fn of_part<'a, F: Field + 'a>(original: Part<'a, F>) -> Result<SharedCode<'a, F>, Error> {
    let code = original.linear()?;
    let encoder = if let Some(known) = code.known_dual() {
        known?
    } else if let Some(grs) = code.as_grs() {
        shared(grs.grs_dual()?)
    } else if let Some(cyclic) = code.as_cyclic().and_then(Cyclic::cyclic_dual) {
        shared(cyclic?)
    } else {
        shared(Linear::from_generator(code.check_matrix()?)?)
    };
    let is_double = Request::to(code).dual.is_some();
    Ok(shared(Dual { encoder, original, is_double }))
}

impl<F: Field> Dual<'_, F> {
    fn decoder(&self) -> &dyn Code<Field = F> {
        let first = self.is_double.then(|| Request::to(&*self.original).dual);
        first.flatten().unwrap_or(&**self.encoder)
    }
}

impl<F> fmt::Debug for Dual<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "dual of {:?}", self.original)
    }
}

impl<F: Field> Code for Dual<'_, F> {
    type Field = F;

    encode_as!(encoder);
    decode_as!(decoder());

    fn encode_batch(
        &self,
        messages: &[F::Symbol],
        codewords: &mut [F::Symbol],
    ) -> Result<(), Error> {
        self.encoder.encode_batch(messages, codewords)
    }

    fn as_cyclic(&self) -> Option<&Cyclic<F>> {
        self.encoder.as_cyclic()
    }

    fn offer_structures<'a>(&'a self, request: &mut Request<'a, F>) {
        let decoder = self.decoder();
        self.encoder.offer_structures(request);
        request.pipeline = pipeline(decoder);
        request.product = Request::to(decoder).product;
        request.projective_grs = Request::to(decoder).projective_grs;
        request.dual = Some(&*self.original);
    }
}

impl<F: Field> LinearCode for Dual<'_, F> {
    check_as!(encoder);

    fn generator_matrix(&self) -> Result<DenseMatrix<F>, Error> {
        self.encoder.generator_matrix()
    }
}
