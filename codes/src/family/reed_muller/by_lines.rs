//! Decoding over any field, one variable at a time.
//!
//! Write f = Σ f_j·x^j in its last variable x. On each line in that direction, the highest
//! coefficient is protected by an RS code of distance q − j, and across the lines it is a word of
//! RM(r − j, m − 1). The product of the two distances is never below that of the code.

use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::Field;

use super::distance;
use crate::code::Code;
use crate::code::grs::Grs;
use crate::construction::generalized_minimum_distance::Doubts;
use crate::construction::part::{Found, corrected};
use crate::error::Error;
use crate::word::damage;

pub(super) struct ByLines<'a, F: Field> {
    field: &'a F,
    points: Vec<F::Symbol>,
    /// The RS code of each degree, once it has been needed.
    lines: Vec<core::cell::OnceCell<Result<Grs<F>, Error>>>,
}

impl<'a, F: Field> ByLines<'a, F> {
    pub(super) fn new(field: &'a F, points: Vec<F::Symbol>) -> Self {
        Self { field, lines: vec![Default::default(); points.len()], points }
    }

    fn line(&self, degree: usize) -> Result<&Grs<F>, Error> {
        let build = || Grs::builder(self.field.clone(), self.points.clone(), degree + 1).build();
        self.lines[degree].get_or_init(build).as_ref().map_err(Error::clone)
    }

    /// The codeword of RM(r, m) with 2e + s < d, if there is one. Otherwise any codeword, or none.
    pub(super) fn candidate(
        &self,
        r: usize,
        m: usize,
        word: &[F::Symbol],
        erasures: &[usize],
    ) -> Found<F> {
        let field = self.field;
        let q = self.points.len();
        if r >= m * (q - 1) {
            return Ok(Some(word.to_vec()));
        }
        if m == 1 {
            return corrected(self.line(r)?, word, erasures);
        }
        let count = word.len() / q;
        let mut erased = vec![Vec::new(); count];
        erasures.iter().for_each(|position| erased[position % count].push(position / count));
        let mut error = word.to_vec();
        for degree in (0..=r.min(q - 1)).rev() {
            let code = self.line(degree)?;
            let mut doubts = Doubts::new(q - degree);
            let mut highest = Vec::new();
            for (start, erasures) in erased.iter().enumerate() {
                let line: Vec<_> = error[start..].iter().copied().step_by(count).collect();
                let codeword = corrected(code, &line, erasures)?;
                doubts.push(codeword.as_ref().map(|codeword| damage(&line, codeword, erasures)));
                highest.push(codeword.map_or(Ok(field.zero()), |codeword| {
                    code.message(&codeword).map(|f| f[degree])
                })?);
            }
            let across = |word: &[F::Symbol], erasures: &[usize]| {
                self.candidate(r - degree, m - 1, word, erasures)
            };
            let Some(highest) = doubts.decode(&highest, distance(q, r - degree, m - 1), &across)?
            else {
                return Ok(None);
            };
            for (layer, &x) in error.chunks_mut(count).zip(&self.points) {
                field.add_scaled(layer, field.neg(field.pow(x, degree as u128)), &highest);
            }
        }
        Ok(Some(word.iter().zip(error).map(|(&symbol, error)| field.sub(symbol, error)).collect()))
    }
}
