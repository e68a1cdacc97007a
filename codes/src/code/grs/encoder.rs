//! From a message to the values of a polynomial, and back.

use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::bulk::{LinearMap, evaluate_freely};
use evariste_algebra::{DenseMatrix, Field};

use super::{Grs, dual_multipliers};
use crate::code::Code;
use crate::decode::algebraic::syndromes::power_rows;
use crate::error::Error;
use crate::word::Encoding;

impl<F: Field> Grs<F> {
    /// Row j is the codeword of x^j.
    pub(crate) fn evaluation_matrix(&self) -> Result<DenseMatrix<F>, Error> {
        power_rows(&self.checks.field, &self.multipliers, self.points(), self.dimension())
    }

    /// Lagrange's formula on the leading points, whose vanishing polynomial is N and whose
    /// barycentric weights are w: message symbol i adds (w_i/v_i)·v_j·N(α_j)/(α_j − α_i) at j.
    pub(super) fn parity_map(&self) -> Result<LinearMap<F>, Error> {
        let field = &self.checks.field;
        let dimension = self.dimension();
        let (leading, others) = self.points().split_at(dimension);
        let row_scales =
            dual_multipliers(field, &self.leading_points, &self.multipliers[..dimension])?;
        let column_scales =
            &self.evaluate(&self.leading_points.vanishing_polynomial())[dimension..];
        let mut entries: Vec<_> = leading
            .iter()
            .flat_map(|&point| others.iter().map(move |&other| field.sub(other, point)))
            .collect();
        field.invert_all(&mut entries)?;
        for (index, entry) in entries.iter_mut().enumerate() {
            *entry = field.mul(
                *entry,
                field.mul(row_scales[index / others.len()], column_scales[index % others.len()]),
            );
        }
        Ok(LinearMap::new(field.clone(), dimension, others.len(), &entries))
    }

    fn write_values(&self, polynomial: &[F::Symbol], codeword: &mut [F::Symbol]) {
        evaluate_freely(&self.checks.locators, polynomial, codeword);
        if self.is_scaled {
            for (symbol, &multiplier) in codeword.iter_mut().zip(&*self.multipliers) {
                *symbol = self.checks.field.mul(*symbol, multiplier);
            }
        }
    }

    /// The word (v_i·f(α_i)).
    pub(crate) fn evaluate(&self, polynomial: &[F::Symbol]) -> Vec<F::Symbol> {
        let mut codeword = vec![self.checks.field.zero(); self.checks.length()];
        self.write_values(polynomial, &mut codeword);
        codeword
    }

    /// The values r_i/v_i of a word or of its beginning.
    pub(crate) fn unscaled(&self, word: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        let field = &self.checks.field;
        let mut values = self.multipliers[..word.len()].to_vec();
        field.invert_all(&mut values)?;
        values.iter_mut().zip(word).for_each(|(value, &symbol)| *value = field.mul(*value, symbol));
        Ok(values)
    }

    /// The f whose codeword begins with these k symbols.
    pub(crate) fn polynomial_of(&self, beginning: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        Ok(self.leading_points.interpolate(&self.unscaled(beginning)?)?)
    }

    pub(crate) fn write_codeword(
        &self,
        message: &[F::Symbol],
        codeword: &mut [F::Symbol],
    ) -> Result<(), Error> {
        match (self.encoding, &self.encoder) {
            (Encoding::Systematic, Some(map)) => {
                codeword[..message.len()].copy_from_slice(message);
                map.apply(message, &mut codeword[message.len()..]);
            }
            (Encoding::Systematic, None) => {
                self.write_values(&self.polynomial_of(message)?, codeword)
            }
            (_, Some(map)) => map.apply(message, codeword),
            (_, None) => self.write_values(message, codeword),
        }
        Ok(())
    }
}
