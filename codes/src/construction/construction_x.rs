//! Construction X: a tail that tells the cosets of a subcode apart.

use alloc::boxed::Box;
use alloc::vec::Vec;
use alloc::{format, vec};

use evariste_algebra::{DenseMatrix, Field, Matrix};

use super::composite::{Composite, PastTheParts, Recipe};
use super::part::{Distance, Found, Part, erasures_within};
use super::{check_fields, check_lengths};
use crate::code::Code;
use crate::code::linear::Linear;
use crate::code::linear_code::LinearCode;
use crate::code::linear_code::SharedCode;
use crate::error::Error;
use crate::error::brief;
use crate::word::damage;

#[derive(Debug)]
struct ConstructionX<'a, F: Field> {
    code: Part<'a, F>,
    subcode: Part<'a, F>,
    tail: Part<'a, F>,
    /// The subcode's messages in the code. A message's syndrome here names its coset.
    cosets: Linear<F>,
}

/// A codeword of `code`, and then the codeword of `tail` for its coset of `subcode`. The message is
/// that of `code`, and the distance min(d_S, d_C + d_T).
///
/// # Errors
///
/// If the fields differ, `subcode` is none, or `tail` doesn't have the dimension of the quotient.
pub fn construction_x<'a, F: Field + 'a>(
    code: impl Code<Field = F> + 'a,
    subcode: impl Code<Field = F> + 'a,
    tail: impl Code<Field = F> + 'a,
) -> Result<SharedCode<'a, F>, Error> {
    of_parts(Part::new(code), Part::new(subcode), Part::new(tail))
}

fn of_parts<'a, F: Field + 'a>(
    code: Part<'a, F>,
    subcode: Part<'a, F>,
    tail: Part<'a, F>,
) -> Result<SharedCode<'a, F>, Error> {
    check_lengths("Construction X", &*code, &*subcode)?;
    check_fields("Construction X", &*code, &*tail)?;
    let field = code.field().clone();
    let shape = [code.length() + tail.length(), code.dimension()];
    let mut messages = Vec::new();
    for row in subcode.linear()?.generator_matrix()?.rows() {
        match code.message(row) {
            Err(Error::NotACodeword) => {
                return Err(Error::Parameters(format!(
                    "Construction X needs a code and a subcode of it, and {} is no subcode of {}",
                    brief(&subcode),
                    brief(&code)
                )));
            }
            message => messages.extend(message?),
        }
    }
    let [k, below] = [code.dimension(), subcode.dimension()];
    if k == 0 || tail.dimension() != k - below {
        return Err(Error::Parameters(format!(
            "in Construction X the code has k = {k} and its subcode k = {below}, so k must not be 0 and the tail needs k = {}; it has k = {}",
            k - below,
            tail.dimension()
        )));
    }
    let cosets = Linear::from_span(&DenseMatrix::from_fn(field.clone(), below, k, |i, j| {
        messages[i * k + j]
    })?)?;
    Composite::shared(
        field,
        shape,
        Box::new(ConstructionX { code, subcode, tail, cosets }),
        PastTheParts::Fails,
    )
}

impl<F: Field> Recipe<F> for ConstructionX<'_, F> {
    fn encode(&self, message: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        Ok([self.code.encode(message)?, self.tail.encode(&self.cosets.syndrome(message)?)?]
            .concat())
    }

    fn read(&self, word: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        self.code.message(&word[..self.code.length()])
    }

    fn distance(&self, kind: Distance) -> Option<usize> {
        Some(
            self.subcode
                .distance_in_sum(kind)?
                .min(self.code.distance(kind)? + self.tail.distance(kind)?),
        )
    }

    /// The head is within the code's reach, or the tail is within its own. Then the coset is
    /// known, and the head is within the subcode's.
    fn candidate(&self, word: &[F::Symbol], erasures: &[usize], distance: usize) -> Found<F> {
        let field = self.code.field();
        let (head, tail) = word.split_at(self.code.length());
        let erased = erasures_within(erasures, 0, head.len());
        if let Some(head) = self.code.corrected(head, &erased)? {
            let codeword = self.encode(&self.code.message(&head)?)?;
            if damage(word, &codeword, erasures) < distance {
                return Ok(Some(codeword));
            }
        }
        let tail = self.tail.corrected(tail, &erasures_within(erasures, head.len(), word.len()))?;
        let Some(tail) = tail else { return Ok(None) };
        let mut message = vec![field.zero(); self.code.dimension()];
        for (&position, symbol) in
            self.cosets.redundant_positions().iter().zip(self.tail.message(&tail)?)
        {
            message[position] = symbol;
        }
        let leader = self.code.encode(&message)?;
        let shifted: Vec<_> = head.iter().zip(&leader).map(|(&a, &b)| field.sub(a, b)).collect();
        Ok(self.subcode.corrected_in_sum(&shifted, &erased)?.map(|mut head| {
            field.add_scaled(&mut head, field.one(), &leader);
            [head, tail].concat()
        }))
    }
}
