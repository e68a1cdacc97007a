//! A reference, a box or an `Arc` of a decoder is one too, and forwards every method.

use alloc::boxed::Box;
use alloc::vec::Vec;

use evariste_algebra::{FiniteField, Notation};

use super::decoder::{Decoder, Of};
use super::list::ListDecoder;
use super::soft::{SoftDecoder, SymbolOf};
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
                fn correct_batch_erasures(words: &mut [Of<T>], erasures: &[&[usize]]) -> Result<Corrections<Of<T>>, Error>;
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

        impl<T: SoftDecoder + ?Sized> SoftDecoder for $pointer {
            type Field = T::Field;

            forward! {
                fn code() -> &dyn Code<Field = T::Field>;
                fn codeword_into(ratios: &[f64], codeword: &mut [SymbolOf<T>], workspace: &mut Workspace<SymbolOf<T>>) -> Result<(), Error>;
                fn codeword(ratios: &[f64]) -> Result<Vec<SymbolOf<T>>, Error>;
                fn decode_soft(ratios: &[f64]) -> Result<Vec<SymbolOf<T>>, Error>;
                fn is_maximum_likelihood() -> bool;
                fn ignores_scale() -> bool;
                fn check_ratios(ratios: &[f64], codeword: &[SymbolOf<T>]) -> Result<(), Error>;
            }
        }
    )*};
}
pointers!(&T, Box<T>, evariste_algebra::sync::Arc<T>);
