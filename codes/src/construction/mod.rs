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
//! | [`subcode()`] | The span of the first rows | As the code does |
//! | [`direct_sum`] | (a \| b) | Each part to its d |
//! | [`interleave`] | Several, symbol by symbol | Each word to d |
//! | [`plotkin`] | (a \| a + b) | min(2·d_A, d_B) |
//! | [`product`] | Arrays with columns in A and rows in B | d_A·d_B |
//! | [`concatenate`] | Each symbol of A encoded by B | d_A·d_B |
//! | [`construction_x`] | With a tail that names their coset | min(d_S, d_C + d_T) |
//!
//! [`intersection`], [`hull`] and [`subfield_subcode`] decode through a code that they lie in.
//! [`sum`], [`hermitian_dual`], [`schur`] and [`trace`] give general codes, and [`dual`] does for
//! most families.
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
mod composite;
mod concatenate;
mod construction_x;
mod cut;
mod direct_sum;
mod dual;
mod extend;
pub(crate) mod generalized_minimum_distance;
mod interleave;
pub(crate) mod methods;
mod own_decoder;
pub(crate) mod part;
mod plotkin;
mod positions;
mod product;
mod puncture;
pub(crate) mod restriction;
mod shorten;
mod spans;
pub(crate) mod subcode;
pub(crate) mod subfield;

use alloc::format;

use evariste_algebra::Field;

pub use self::concatenate::concatenate;
pub use self::construction_x::construction_x;
pub use self::direct_sum::direct_sum;
pub use self::dual::dual;
pub use self::extend::extend;
pub use self::interleave::interleave;
pub use self::plotkin::plotkin;
pub use self::product::product;
pub use self::puncture::puncture;
pub use self::restriction::subcode;
pub use self::shorten::shorten;
pub use self::spans::{hermitian_dual, hull, intersection, schur, sum, trace};
pub use self::subfield::subfield_subcode;
use crate::code::Code;
use crate::error::Error;
use crate::error::brief;

/// Two linear codes over one field.
fn check_fields<F: Field>(
    name: &str,
    a: &dyn Code<Field = F>,
    b: &dyn Code<Field = F>,
) -> Result<(), Error> {
    if let Some(code) = [a, b].into_iter().find(|code| code.as_linear().is_none()) {
        return Err(Error::Unsupported(format!(
            "{name} needs linear codes, and {} is not one",
            brief(&code)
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
