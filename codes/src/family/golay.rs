//! The two Golay codes.
//!
//! See Golay, "Notes on digital coding" (1949).

use alloc::format;

use evariste_algebra::{DensePolynomial, FiniteField, Polynomial};

use crate::code::cyclic::Cyclic;
use crate::code::cyclic::layout::Layout;
use crate::error::Error;

impl<F: FiniteField> Cyclic<F> {
    /// The perfect Golay code: \[23, 12, 7\] over GF(2), or \[11, 6, 5\] over GF(3).
    ///
    /// # Errors
    ///
    /// Over any other field.
    #[doc(alias = "GolayCode")]
    pub fn golay(field: F) -> Result<Self, Error> {
        let (generator, n, distance) = match field.order().to_u64() {
            Some(2) => ("x^11+x^10+x^6+x^5+x^4+x^2+1", 23, 7),
            Some(3) => ("x^5+x^4+2x^3+x^2+2", 11, 5),
            _ => {
                return Err(Error::Parameters(format!(
                    "there is no Golay code for q = {}; q is 2 or 3",
                    field.order()
                )));
            }
        };
        Self::from_parts(
            DensePolynomial::parse(field, generator)?,
            Layout::whole(n),
            Some(distance),
        )
    }
}
