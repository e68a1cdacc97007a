//! Fills erasures by linear algebra.

use alloc::format;

use evariste_algebra::{DenseMatrix, Matrix};

use super::decoder::Decoder;
use crate::code::{Code, Symbol};
use crate::correction::{Correction, Workspace};
use crate::error::brief;
use crate::error::{Error, Failure};
use crate::guarantee::Guarantee;
use crate::invariant::supports::solve_on;

/// Fills every set of erasures that any decoder can: those whose columns of H are independent. For
/// most codes that is nearly n − k of them, far past d − 1. It corrects no error.
#[derive(Clone, Debug)]
pub struct Elimination<C: Code> {
    code: C,
    check: DenseMatrix<C::Field>,
}

impl<C: Code> Elimination<C> {
    /// Takes a linear code.
    ///
    /// # Errors
    ///
    /// If it is not linear, or its check matrix is too large.
    pub fn new(code: C) -> Result<Self, Error> {
        let not_linear = || {
            Error::Unsupported(format!(
                "elimination needs a linear code, and {} is not one",
                brief(&code)
            ))
        };
        let check = code.as_linear().ok_or_else(not_linear)?.check_matrix()?;
        Ok(Self { code, check })
    }
}

impl<C: Code> Decoder for Elimination<C> {
    type Field = C::Field;

    fn code(&self) -> &dyn Code<Field = C::Field> {
        &self.code
    }

    fn guarantee(&self) -> Guarantee {
        Guarantee::AtLeast { distance: 1 }
    }

    fn correct_with<'w>(
        &self,
        word: &mut [Symbol<C>],
        erasures: &[usize],
        workspace: &'w mut Workspace<Symbol<C>>,
    ) -> Result<&'w Correction<Symbol<C>>, Error> {
        self.code.check_word(word, erasures)?;
        if erasures.len() > self.check.row_count() {
            return Err(Failure::TooManyErasures.into());
        }
        let errors = solve_on(&self.check, &self.check.mul_vector(word)?, erasures)?;
        if self.check.select_columns(erasures)?.rank() < erasures.len() {
            return Err(Failure::Ambiguous.into());
        }
        Ok(workspace.subtract(self.code.field(), word, errors))
    }
}
