//! A reference, a box or an `Arc` of a code is one too, and forwards every method.

use alloc::boxed::Box;
use alloc::vec::Vec;

use evariste_algebra::{DenseMatrix, Echelon, FiniteField, Notation};

use super::codewords::Codewords;
use super::cyclic::Cyclic;
use super::grs::Grs;
use super::linear_code::{LinearCode, SharedCode};
use super::structure::Request;
use super::{Code, Symbol};
use crate::correction::{Correction, Workspace};
use crate::corrections::Corrections;
use crate::error::Error;
use crate::guarantee::Guarantee;
use crate::trace::data::Trace;

macro_rules! forward {
    ($(fn $method:ident $(<$life:lifetime>)? ($($argument:ident: $type:ty),*) -> $output:ty $(where [$($bounds:tt)*])?;)*) => {$(
        #[inline]
        fn $method $(<$life>)? (&self, $($argument: $type),*) -> $output $(where $($bounds)*)? {
            T::$method(self, $($argument),*)
        }
    )*};
}

pub(crate) use forward;

macro_rules! pointers {
    ($($pointer:ty),*) => {$(
        impl<T: Code + ?Sized> Code for $pointer {
            type Field = T::Field;

            forward! {
                fn field() -> &T::Field;
                fn length() -> usize;
                fn dimension() -> usize;
                fn designed_distance() -> Option<usize>;
                fn encode_into(message: &[Symbol<T>], codeword: &mut [Symbol<T>]) -> Result<(), Error>;
                fn message(codeword: &[Symbol<T>]) -> Result<Vec<Symbol<T>>, Error>;
                fn correct_with<'w>(word: &mut [Symbol<T>], erasures: &[usize], workspace: &'w mut Workspace<Symbol<T>>) -> Result<&'w Correction<Symbol<T>>, Error>;
                fn encode(message: &[Symbol<T>]) -> Result<Vec<Symbol<T>>, Error>;
                fn correct(word: &mut [Symbol<T>]) -> Result<Correction<Symbol<T>>, Error>;
                fn correct_erasures(word: &mut [Symbol<T>], erasures: &[usize]) -> Result<Correction<Symbol<T>>, Error>;
                fn decode(word: &[Symbol<T>]) -> Result<Vec<Symbol<T>>, Error>;
                fn encode_batch(messages: &[Symbol<T>], codewords: &mut [Symbol<T>]) -> Result<(), Error>;
                fn correct_batch(words: &mut [Symbol<T>]) -> Result<Corrections<Symbol<T>>, Error>;
                fn correct_batch_erasures(words: &mut [Symbol<T>], erasures: &[&[usize]]) -> Result<Corrections<Symbol<T>>, Error>;
                fn rate() -> f64;
                fn check_message(message: &[Symbol<T>], codeword: &[Symbol<T>]) -> Result<(), Error>;
                fn workspace() -> Workspace<Symbol<T>>;
                fn check_word(word: &[Symbol<T>], erasures: &[usize]) -> Result<(), Error>;
                fn contains(word: &[Symbol<T>]) -> Result<bool, Error>;
                fn guarantee() -> Guarantee;
                fn trace(word: &[Symbol<T>], erasures: &[usize], notation: Notation) -> Result<Trace, Error> where [T::Field: FiniteField];
                fn as_linear() -> Option<&dyn LinearCode<Field = T::Field>>;
                fn as_grs() -> Option<&Grs<T::Field>>;
                fn as_cyclic() -> Option<&Cyclic<T::Field>>;
            }

            #[inline]
            fn offer_structures<'a>(&'a self, request: &mut Request<'a, T::Field>) {
                T::offer_structures(self, request);
            }
        }

        impl<T: LinearCode + ?Sized> LinearCode for $pointer {
            forward! {
                fn generator_matrix() -> Result<DenseMatrix<T::Field>, Error>;
                fn check_matrix() -> Result<DenseMatrix<T::Field>, Error>;
                fn syndrome(word: &[Symbol<T>]) -> Result<Vec<Symbol<T>>, Error>;
                fn systematic_form() -> Result<Echelon<DenseMatrix<T::Field>>, Error>;
                fn same_codewords(other: &dyn LinearCode<Field = T::Field>) -> Result<bool, Error>;
                fn codewords() -> Result<Codewords<T::Field>, Error> where [T::Field: FiniteField];
                fn known_dual<'a>() -> Option<Result<SharedCode<'a, T::Field>, Error>> where [T::Field: 'a];
            }
        }
    )*};
}
pointers!(&T, Box<T>, evariste_algebra::sync::Arc<T>);
