//! Locally repairable codes.
//!
//! See Tamo and Barg, "A family of optimal locally recoverable codes" (2014).

use alloc::format;
use alloc::vec::Vec;
use core::fmt;

use evariste_algebra::symbols::{power, powers};
use evariste_algebra::{Field, FiniteField};

use crate::code::Code;
use crate::code::delegation::{decode_by_finding, encode_as};
use crate::code::grs::Grs;
use crate::code::linear_code::LinearCode;
use crate::code::structure::{Locality, Request};
use crate::construction::restriction::Restriction;
use crate::error::Error;
use crate::trace::tracer::Reporter;
use crate::word::{check_positions, check_shape, check_symbols};

/// Tamo and Barg's code, in which r symbols give any other. Its distance n − k − k/r + 2 is the
/// most that such a code can have, and it decodes as the GRS code of that distance that it lies in.
///
/// Position i·(r + 1) + j has the point α^i·ω^j, for an ω of order r + 1. The message multiplies
/// the first k powers x^e with e mod (r + 1) ≠ r. Since x^(r+1) is constant on each run of r + 1
/// positions, a codeword there is a polynomial of degree below r.
///
/// ```
/// use evariste_algebra::RuntimeField;
/// use evariste_codes::{Code, TamoBarg};
///
/// let code = TamoBarg::new(RuntimeField::<u8>::new(13, 1)?, 12, 6, 3)?;
/// let word = code.encode(&[3, 3, 2, 3, 10, 0])?;
/// assert_eq!(code.repair_set(5)?, [4, 6, 7]);
/// assert_eq!(code.repair(5, &[word[4], word[6], word[7]])?, word[5]);
/// # Ok::<(), evariste_codes::Error>(())
/// ```
#[derive(Clone)]
#[doc(alias("lrc", "LocallyRecoverable"))]
pub struct TamoBarg<F: Field> {
    code: Restriction<Grs<F>>,
    locality: Locality,
}

impl<F: FiniteField> TamoBarg<F> {
    /// The code of length n and dimension k with the locality r.
    ///
    /// # Errors
    ///
    /// Unless r divides k, r + 1 divides n and q − 1, n is below q, and 0 < k ≤ n·r/(r + 1).
    pub fn new(field: F, n: usize, k: usize, r: usize) -> Result<Self, Error> {
        check_shape(n, k)?;
        let (units, run) = (field.order() - 1u8, r.saturating_add(1));
        let conditions = [
            (k > 0 && k.is_multiple_of(r), "r divides k, which is positive"),
            (n.is_multiple_of(run), "r + 1 divides n"),
            ((&units % run).is_zero(), "r + 1 divides q - 1"),
            (units >= n as u128, "n is below q"),
            (k <= n / run * r, "k is at most n·r/(r + 1)"),
        ];
        if let Some((_, condition)) = conditions.iter().find(|(holds, _)| !holds) {
            return Err(Error::Parameters(format!(
                "in a Tamo-Barg code {condition}; here q = {}, n = {n}, k = {k} and r = {r}",
                field.order()
            )));
        }
        let alpha = field.primitive_element()?;
        let omega = power(&field, alpha, &(units / run));
        let runs = powers(&field, field.one(), alpha)
            .flat_map(|first| powers(&field, first, omega).take(run));
        let places: Vec<usize> = (0..).filter(|exponent| exponent % run != r).take(k).collect();
        let parent =
            Grs::builder(field.clone(), runs.take(n).collect::<Vec<_>>(), places[k - 1] + 1)
                .build()?;
        Ok(Self { code: Restriction { parent, places }, locality: Locality(r) })
    }
}

impl<F: Field> TamoBarg<F> {
    /// The r positions that give the symbol at this one, in increasing order.
    ///
    /// # Errors
    ///
    /// If it is outside the word.
    pub fn repair_set(&self, position: usize) -> Result<Vec<usize>, Error> {
        check_positions("the position", &[position], self.length())?;
        let run = self.locality.0 + 1;
        Ok((position / run * run..).take(run).filter(|&other| other != position).collect())
    }

    /// The symbol at a position, from those of its [`repair_set`](Self::repair_set). It can't tell
    /// if one of those is wrong.
    ///
    /// # Errors
    ///
    /// If the position is outside the word, there are not r symbols, or one is not in the field.
    pub fn repair(&self, position: usize, symbols: &[F::Symbol]) -> Result<F::Symbol, Error> {
        let (field, points, others) =
            (self.field(), self.code.parent.points(), self.repair_set(position)?);
        check_symbols(field, "repair set", symbols, others.len())?;
        // Over a run, the powers x^1 … x^r each sum to 0, and so does x times the codeword.
        let sum = others.iter().zip(symbols).fold(field.zero(), |sum, (&other, &symbol)| {
            field.sub(sum, field.mul(points[other], symbol))
        });
        Ok(field.div(sum, points[position]).expect("no point is 0"))
    }

    fn find(
        &self,
        word: &[F::Symbol],
        erasures: &[usize],
        reporter: Reporter<'_, F::Symbol>,
    ) -> Result<Vec<F::Symbol>, Error> {
        self.code.find(word, erasures, reporter)
    }
}

impl<F: Field> fmt::Debug for TamoBarg<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Locality(locality) = self.locality;
        write!(
            f,
            "TamoBarg [{}, {}] over {:?}, locality {locality}",
            self.length(),
            self.dimension(),
            self.field()
        )
    }
}

impl<F: Field> Code for TamoBarg<F> {
    type Field = F;

    encode_as!(code);
    decode_by_finding!();

    fn designed_distance(&self) -> Option<usize> {
        self.code.designed_distance()
    }

    fn offer_structures<'a>(&'a self, request: &mut Request<'a, F>) {
        request.offer(&self.locality);
    }
}

impl<F: Field> LinearCode for TamoBarg<F> {}
