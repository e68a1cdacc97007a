//! A reference, a box or an `Arc` of a decoder is one too, and forwards every method.

use alloc::boxed::Box;
use alloc::vec::Vec;

use evariste_algebra::{FiniteField, Notation};

use super::decoder::{Decoder, Of};
use super::list::ListDecoder;
use crate::code::Code;
use crate::code::pointers::forward;
use crate::correction::{Correction, Workspace};
use crate::corrections::Corrections;
use crate::error::Error;
use crate::guarantee::Guarantee;
use crate::trace::data::Trace;

macro_rules! pointers {
    ($($pointer:ty),*) => {$(
        impl<T: Decoder + ?Sized> Decoder for $pointer {
            type Field = T::Field;

            forward! {
                fn code() -> &dyn Code<Field = T::Field>;
                fn guarantee() -> Guarantee;
                fn correct_with<'w>(word: &mut [Of<T>], erasures: &[usize], workspace: &'w mut Workspace<Of<T>>) -> Result<&'w Correction<Of<T>>, Error>;
                fn correct(word: &mut [Of<T>]) -> Result<Correction<Of<T>>, Error>;
                fn correct_erasures(word: &mut [Of<T>], erasures: &[usize]) -> Result<Correction<Of<T>>, Error>;
                fn decode(word: &[Of<T>]) -> Result<Vec<Of<T>>, Error>;
                fn correct_batch(words: &mut [Of<T>]) -> Result<Corrections<Of<T>>, Error>;
                fn words_in_lanes() -> usize;
                fn trace(word: &[Of<T>], erasures: &[usize], notation: Notation) -> Result<Trace, Error> where [T::Field: FiniteField];
            }
        }

        impl<T: ListDecoder + ?Sized> ListDecoder for $pointer {
            forward! {
                fn radius() -> usize;
                fn list(word: &[Of<T>], erasures: &[usize]) -> Result<Vec<Vec<Of<T>>>, Error>;
            }
        }
    )*};
}
pointers!(&T, Box<T>);
#[cfg(target_has_atomic = "ptr")]
pointers!(alloc::sync::Arc<T>);
