//! The subcode of the messages that are zero outside some places.

use alloc::boxed::Box;
use alloc::vec::Vec;
use alloc::{format, vec};

use evariste_algebra::{Field, Matrix};

use super::part::Part;
use super::subcode::Subcode;
use crate::code::delegation::decode_by_finding;
use crate::code::linear::Linear;
use crate::code::linear_code::{LinearCode, SharedCode, shared};
use crate::code::structure::{Locality, MessageFirst, Request, has_message_first, pipeline};
use crate::code::{Code, Symbol, correct_reporting};
use crate::error::{Error, Failure};
use crate::guarantee::Guarantee;
use crate::trace::tracer::Reporter;
use crate::word::at_positions;

/// It encodes and decodes as its parent does, in any metric.
#[derive(Clone, Debug)]
pub(crate) struct Restriction<C> {
    pub(crate) parent: C,
    /// Where each symbol of a message stands in the parent's, in increasing order.
    pub(crate) places: Vec<usize>,
}

/// The span of the first k rows of a code's generator. It keeps the code's distance and its
/// decoder.
///
/// ```
/// use evariste_algebra::Gf2;
/// use evariste_codes::construction::subcode;
/// use evariste_codes::{Bch, Code};
///
/// let code = subcode(Bch::builder(Gf2, 255).errors(10).build()?, 150)?;
/// assert_eq!((code.dimension(), code.guarantee().radius()), (150, Some(10)));
/// # Ok::<(), evariste_codes::Error>(())
/// ```
///
/// # Errors
///
/// If the code is not linear, or has fewer than k rows.
pub fn subcode<'a, F: Field + 'a>(
    code: impl Code<Field = F> + 'a,
    k: usize,
) -> Result<SharedCode<'a, F>, Error> {
    of_boxed(Box::new(code), k)
}

fn of_boxed<'a, F: Field + 'a>(
    parent: Box<dyn Code<Field = F> + 'a>,
    k: usize,
) -> Result<SharedCode<'a, F>, Error> {
    super::check_fields("subcode", &*parent, &*parent)?;
    if k > parent.dimension() {
        return Err(Error::Parameters(format!(
            "the code has {} rows, so no subcode has k = {k}",
            parent.dimension()
        )));
    }
    let places: Vec<usize> = (0..k).collect();
    if parent.designed_distance().is_some() {
        return Ok(shared(Restriction { parent, places }));
    }
    // A parent with no structure may be too large to search, where the subcode is not.
    let parent = Part::new(parent);
    let rows = parent.linear()?.generator_matrix()?.select_rows(&places)?;
    Subcode::of(parent, Linear::from_generator(rows)?.stating(None))
}

impl<C: Code> Restriction<C> {
    pub(crate) fn find(
        &self,
        word: &[Symbol<C>],
        erasures: &[usize],
        reporter: Reporter<'_, Symbol<C>>,
    ) -> Result<Vec<Symbol<C>>, Error> {
        let mut codeword = word.to_vec();
        match pipeline(&self.parent).filter(|_| reporter.is_on()) {
            Some(pipeline) => {
                correct_reporting(self.field(), pipeline, &mut codeword, erasures, reporter)?
            }
            None => _ = self.parent.correct_erasures(&mut codeword, erasures)?,
        }
        if self.contains(&codeword)? {
            Ok(codeword)
        } else {
            Err(Failure::NoCodewordInReach.into())
        }
    }

    fn spread(&self, message: &[Symbol<C>]) -> Vec<Symbol<C>> {
        let mut whole = vec![self.field().zero(); self.parent.dimension()];
        self.places.iter().zip(message).for_each(|(&place, &symbol)| whole[place] = symbol);
        whole
    }
}

impl<C: Code> Code for Restriction<C> {
    type Field = C::Field;

    fn field(&self) -> &C::Field {
        self.parent.field()
    }

    fn length(&self) -> usize {
        self.parent.length()
    }

    fn dimension(&self) -> usize {
        self.places.len()
    }

    fn designed_distance(&self) -> Option<usize> {
        self.parent.designed_distance()
    }

    fn guarantee(&self) -> Guarantee {
        self.parent.guarantee()
    }

    fn encode_into(&self, message: &[Symbol<C>], codeword: &mut [Symbol<C>]) -> Result<(), Error> {
        self.check_message(message, codeword)?;
        self.parent.encode_into(&self.spread(message), codeword)
    }

    fn message(&self, codeword: &[Symbol<C>]) -> Result<Vec<Symbol<C>>, Error> {
        let whole = self.parent.message(codeword)?;
        let message = at_positions(&whole, &self.places);
        if self.spread(&message) == whole { Ok(message) } else { Err(Error::NotACodeword) }
    }

    decode_by_finding!();

    fn as_linear(&self) -> Option<&dyn LinearCode<Field = C::Field>> {
        Some(self)
    }

    fn offer_structures<'a>(&'a self, request: &mut Request<'a, C::Field>) {
        let is_leading = self.places.last().is_none_or(|&last| last + 1 == self.places.len());
        request.offer_if(
            request.asks_for::<MessageFirst>() && is_leading && has_message_first(&self.parent),
            &MessageFirst,
        );
        if request.asks_for::<Locality>() {
            request.offer_values_of(&self.parent);
        }
    }
}

impl<C: Code> LinearCode for Restriction<C> {}
