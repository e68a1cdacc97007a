//! Codes made from codes.
//!
//! Those in the table hold their parts, which may be constructions too, and decode errors and
//! erasures through them. A part may be borrowed.
//!
//! | Construction | Codewords | Corrects up to the distance |
//! |---|---|---|
//! | [`extend`] | With minus their sum | d, or d + 1 if the code is binary and d is odd |
//! | [`puncture`] | Without some positions | d less their number |
//! | [`shorten`] | Those that are 0 there, without them | d |
//! | [`direct_sum`] | (a \| b) | Each part to its d |
//! | [`interleave`] | Several, symbol by symbol | Each word to d |
//! | [`plotkin`] | (a \| a + b) | min(2·d_A, d_B) |
//! | [`product`] | Arrays with columns in A and rows in B | d_A·d_B |
//! | [`concatenate`] | Each symbol of A encoded by B | d_A·d_B |
//! | [`construction_x`] | With a tail that names their coset | min(d_S, d_C + d_T) |
//!
//! [`intersection`], [`hull`] and [`subfield_subcode`](crate::subfield_subcode) decode through a code
//! that they lie in. [`sum`], [`hermitian_dual`], [`schur`] and [`trace`] give general codes.
//!
//! ```
//! use evariste_algebra::Gf2;
//! use evariste_codes::construction::{extend, plotkin};
//! use evariste_codes::{Bch, Code};
//!
//! let bch = |k| Bch::builder(Gf2, 63).dimension(k).build();
//! let code = plotkin(extend(bch(45)?)?, extend(bch(24)?)?)?;
//! assert_eq!((code.length(), code.dimension(), code.designed_distance()), (128, 69, Some(16)));
//!
//! let mut word = vec![0; 128];
//! word[60..67].fill(1);
//! assert_eq!(code.correct(&mut word)?.len(), 7);
//! # Ok::<(), evariste_codes::Error>(())
//! ```

mod blocks;
mod concatenate;
mod construction_x;
mod direct_sum;
pub(crate) mod generalized_minimum_distance;
mod interleave;
mod plotkin;
mod product;
mod spans;
pub(crate) mod subfield_subcode;

use alloc::format;

use evariste_algebra::Field;

pub use self::concatenate::concatenate;
pub use self::construction_x::construction_x;
pub use self::direct_sum::direct_sum;
pub use self::interleave::interleave;
pub use self::plotkin::plotkin;
pub use self::product::product;
pub use self::spans::{hermitian_dual, hull, intersection, schur, sum, trace};
use crate::code::Code;
use crate::code::linear_code::BoxedLinearCode;
use crate::code::modified::{self, Source};
use crate::code::part::Part;
use crate::error::Error;

/// As [`LinearCode::extend`](crate::LinearCode::extend), decoded through the code itself.
///
/// # Errors
///
/// As that method, or if the code is not linear.
pub fn extend<'a, F: Field + 'a>(
    code: impl Code<Field = F> + 'a,
) -> Result<BoxedLinearCode<'a, F>, Error> {
    modified::extend::extend(Source::Held(Part::new(code)))
}

/// As [`LinearCode::puncture`](crate::LinearCode::puncture), decoded through the code itself.
///
/// # Errors
///
/// As that method, or if the code is not linear.
pub fn puncture<'a, F: Field + 'a>(
    code: impl Code<Field = F> + 'a,
    positions: &[usize],
) -> Result<BoxedLinearCode<'a, F>, Error> {
    modified::puncture::puncture(Source::Held(Part::new(code)), positions)
}

/// As [`LinearCode::shorten`](crate::LinearCode::shorten), decoded through the code itself.
///
/// # Errors
///
/// As that method, or if the code is not linear.
pub fn shorten<'a, F: Field + 'a>(
    code: impl Code<Field = F> + 'a,
    positions: &[usize],
) -> Result<BoxedLinearCode<'a, F>, Error> {
    modified::shorten::shorten(Source::Held(Part::new(code)), positions)
}

/// Two linear codes over one field.
fn check_fields<F: Field>(
    name: &str,
    a: &dyn Code<Field = F>,
    b: &dyn Code<Field = F>,
) -> Result<(), Error> {
    if let Some(code) = [a, b].into_iter().find(|code| code.as_linear().is_none()) {
        return Err(Error::Unsupported(format!(
            "{name} needs linear codes, and {code:?} is not one"
        )));
    }
    if a.field() == b.field() {
        return Ok(());
    }
    Err(Error::Parameters(format!(
        "{name} needs codes over one field, and these are over {:?} and {:?}",
        a.field(),
        b.field()
    )))
}

/// And of one length.
fn check_lengths<F: Field>(
    name: &str,
    a: &dyn Code<Field = F>,
    b: &dyn Code<Field = F>,
) -> Result<(), Error> {
    check_fields(name, a, b)?;
    if a.length() == b.length() {
        return Ok(());
    }
    Err(Error::Parameters(format!(
        "{name} needs codes of one length, and these have the lengths {} and {}",
        a.length(),
        b.length()
    )))
}
