//! The iterator over all codewords.

use alloc::vec::Vec;

use evariste_algebra::symbols::prime_basis;
use evariste_algebra::{DenseMatrix, Field, FiniteField, Matrix};

use crate::decode::general::odometer::Odometer;
use crate::error::Error;

/// The iterator of [`LinearCode::codewords`](crate::LinearCode::codewords).
#[derive(Clone, Debug)]
pub struct Codewords<F: Field>(Option<Odometer<F>>);

impl<F: FiniteField> Codewords<F> {
    pub(crate) fn new(generator: DenseMatrix<F>) -> Result<Self, Error> {
        let field = generator.field();
        // No count ever gets as far as a larger characteristic.
        let characteristic = field.characteristic().to_u128().unwrap_or(u128::MAX);
        let basis = prime_basis(field)?;
        Ok(Self(Some(Odometer::new(generator, characteristic, basis))))
    }
}

impl<F: Field> Iterator for Codewords<F> {
    type Item = Vec<F::Symbol>;

    fn next(&mut self) -> Option<Self::Item> {
        let codeword = self.0.as_mut()?.advance().map(<[_]>::to_vec);
        self.0.take_if(|_| codeword.is_none());
        codeword
    }
}
