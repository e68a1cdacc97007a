//! `Linear` as a code.

use alloc::vec::Vec;

use evariste_algebra::{DenseMatrix, Field};

use super::views::decode_by_search;
use crate::code::{Code, LinearCode, checked_message};
use crate::error::Error;
use crate::structure::linear::Linear;

impl<F: Field> Code for Linear<F> {
    type Field = F;

    fn field(&self) -> &F {
        self.alphabet()
    }

    fn length(&self) -> usize {
        self.shape().0
    }

    fn dimension(&self) -> usize {
        self.shape().1
    }

    fn designed_distance(&self) -> Option<usize> {
        self.designed_distance
    }

    fn encode_into(&self, message: &[F::Symbol], codeword: &mut [F::Symbol]) -> Result<(), Error> {
        self.check_message(message, codeword).map(|()| self.write_codeword(message, codeword))
    }

    fn message(&self, codeword: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        checked_message(self, codeword, |word| self.read_message(word))
    }

    decode_by_search!();

    fn as_linear(&self) -> Option<&dyn LinearCode<Field = F>> {
        Some(self)
    }
}

impl<F: Field> LinearCode for Linear<F> {
    fn generator_matrix(&self) -> Result<DenseMatrix<F>, Error> {
        self.build_generator()
    }

    fn check_matrix(&self) -> Result<DenseMatrix<F>, Error> {
        self.build_check()
    }
}
