//! Arrays whose columns lie in one code and whose rows lie in another.

use alloc::boxed::Box;
use alloc::vec::Vec;

use evariste_algebra::Field;

use super::blocks::{Blocks, Outer};
use super::check_fields;
use super::composite::{Composite, PastTheParts, Recipe};
use super::generalized_minimum_distance::Doubts;
use super::interleave::Interleaved;
use super::part::{Distance, Found, Part};
use crate::code::Code;
use crate::code::linear_code::SharedCode;
use crate::error::Error;

/// The arrays whose columns lie in `a` and whose rows lie in `b`, row by row. The generator is
/// G_A ⊗ G_B, and the distance d_A·d_B.
///
/// # Errors
///
/// If the fields differ, a code is not linear, or the product is too long.
pub fn product<'a, F: Field + 'a>(
    a: impl Code<Field = F> + 'a,
    b: impl Code<Field = F> + 'a,
) -> Result<SharedCode<'a, F>, Error> {
    check_fields("a product", &a, &b)?;
    let shape =
        [a.length().saturating_mul(b.length()), a.dimension().saturating_mul(b.dimension())];
    let field = a.field().clone();
    let count = a.length();
    let outer = Box::new(Interleaved { code: Part::new(a), depth: b.dimension() });
    Composite::shared(
        field,
        shape,
        Box::new(Blocks { outer, inner: Part::new(b), count }),
        PastTheParts::Fails,
    )
}

/// The messages of the rows are columns, interleaved.
impl<F: Field> Outer<F> for Interleaved<'_, F> {
    fn encode(&self, message: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        Recipe::encode(self, message)
    }

    fn read(&self, messages: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        Recipe::read(self, messages)
    }

    fn distance(&self, kind: Distance) -> Option<usize> {
        self.code.distance(kind)
    }

    fn correct(&self, messages: &[F::Symbol], doubts: &Doubts, distance: usize) -> Found<F> {
        self.map(messages, self.code.length(), &|_, column| {
            doubts
                .decode(column, distance, &|column, erasures| self.code.corrected(column, erasures))
        })
    }

    fn columns(&self) -> Option<&dyn Code<Field = F>> {
        Some(&*self.code)
    }
}
