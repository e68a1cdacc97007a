//! What a code knows of its own structure, which decoders and searches ask for by type.
//!
//! A structure is any value that the code holds. The code offers it, and whoever can use it finds
//! it by its type, through any reference, box or `dyn Code`. So a new structure needs no new method
//! of [`Code`].
//!
//! ```
//! use evariste_algebra::Gf2;
//! use evariste_codes::structure::{self, MessageFirst};
//! use evariste_codes::{Hamming, Linear};
//!
//! assert!(structure::has::<MessageFirst>(&Hamming::new(Gf2, 3)?));
//!
//! /// Every weight is a multiple of this.
//! struct WeightDivisor(usize);
//! let even = Linear::parity(Gf2, 6)?.with_structure(WeightDivisor(2));
//! assert_eq!(structure::find::<WeightDivisor>(&even).map(|divisor| divisor.0), Some(2));
//! # Ok::<(), evariste_codes::Error>(())
//! ```

use core::any::{Any, TypeId};
use core::fmt;

use evariste_algebra::Field;

use super::grs::projective::ProjectiveGrs;
use super::{Code, Symbol};
use crate::decode::algebraic::Algebraic;

/// Each codeword begins with its message, so leading zeros shorten the code.
#[derive(Clone, Copy, Debug)]
pub struct MessageFirst;

/// The codeword of a sum is the sum of the codewords. A linear code needn't say so.
#[derive(Clone, Copy, Debug)]
pub struct Additive;

/// The code evaluates the functions of weight at most m on a curve y^a + c·x^b + ….
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OnCurve {
    /// a and b, the weights of x and of y.
    pub weights: [usize; 2],
    /// m.
    pub greatest_weight: usize,
    /// Whether it is the Hermitian curve, with all its points in their order.
    pub is_hermitian: bool,
}

/// The positions fall into runs of r + 1 for this r, and any r symbols of a run give the last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Locality(pub usize);

/// Row j of the generator is the first row to the power q^j, for the subfield of this degree over
/// GF(p).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MooreMatrix(pub u32);

/// The code is the product of two: its words are arrays, row after row.
#[derive(Debug)]
pub struct Product<'a, F> {
    /// The code of each column.
    pub columns: &'a dyn Code<Field = F>,
    /// The code of each row.
    pub rows: &'a dyn Code<Field = F>,
}

/// What a code is asked for in [`Code::offer_structures`].
///
/// A value is told apart by its `TypeId`, which only types without borrowed data have. So the
/// structures that borrow the code's parts each have a field here.
pub struct Request<'a, F: Field> {
    wanted: Option<TypeId>,
    value: Option<&'a dyn Any>,
    /// The product that the code is.
    pub product: Option<Product<'a, F>>,
    /// A code whose codewords are the dual's.
    pub dual: Option<&'a dyn Code<Field = F>>,
    /// A GRS code with the same codewords, where `as_grs` has none to give.
    pub projective_grs: Option<&'a ProjectiveGrs<F>>,
    pub(crate) pipeline: Option<&'a dyn Algebraic<F::Symbol>>,
}

impl<'a, F: Field> Request<'a, F> {
    /// Everything that a code offers, less the values.
    #[inline]
    pub fn to(code: &'a (impl Code<Field = F> + ?Sized)) -> Self {
        Self::for_value(code, None)
    }

    #[inline]
    fn for_value(code: &'a (impl Code<Field = F> + ?Sized), wanted: Option<TypeId>) -> Self {
        let mut request = Self {
            wanted,
            value: None,
            product: None,
            dual: None,
            projective_grs: None,
            pipeline: None,
        };
        code.offer_structures(&mut request);
        request
    }

    /// Offers a value, which is taken if its type is the one that is asked for.
    #[inline]
    pub fn offer(&mut self, value: &'a dyn Any) {
        if self.wanted == Some(value.type_id()) {
            self.value = Some(value);
        }
    }

    /// Offers the values that another code does, which may be over another field.
    pub fn offer_values_of(&mut self, code: &'a (impl Code + ?Sized)) {
        self.value = Request::for_value(code, self.wanted).value.or(self.value);
    }

    /// Whether a value of this type is asked for, for a code that would have to work it out.
    pub fn asks_for<T: Any>(&self) -> bool {
        self.wanted == Some(TypeId::of::<T>())
    }

    /// Offers a value where a condition holds.
    #[inline]
    pub fn offer_if(&mut self, holds: bool, value: &'a dyn Any) {
        if holds {
            self.offer(value);
        }
    }
}

impl<F: Field> fmt::Debug for Request<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Request").field("wanted", &self.wanted).finish_non_exhaustive()
    }
}

/// The structure of this type, if the code offers one.
pub fn find<T: Any>(code: &(impl Code + ?Sized)) -> Option<&T> {
    Request::for_value(code, Some(TypeId::of::<T>())).value?.downcast_ref()
}

/// Whether the code offers a structure of this type.
pub fn has<T: Any>(code: &(impl Code + ?Sized)) -> bool {
    find::<T>(code).is_some()
}

/// Whether the code is linear, or says that it is [`Additive`].
pub fn is_additive(code: &(impl Code + ?Sized)) -> bool {
    code.as_linear().is_some() || has::<Additive>(code)
}

/// Whether the code says [`MessageFirst`], or its cyclic form does.
pub(crate) fn has_message_first(code: &(impl Code + ?Sized)) -> bool {
    has::<MessageFirst>(code) || code.as_cyclic().is_some_and(|cyclic| cyclic.has_message_first())
}

/// The decoder by syndromes, which RS, GRS, BCH and alternant codes have.
#[inline]
pub(crate) fn pipeline<C: Code + ?Sized>(code: &C) -> Option<&dyn Algebraic<Symbol<C>>> {
    Request::to(code).pipeline
}
