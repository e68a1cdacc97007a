//! Chase's second algorithm.

use alloc::format;
use alloc::vec::Vec;

use evariste_algebra::FiniteField;
use evariste_algebra::interrupt::checkpoint;

use super::SoftDecoder;
use super::likeliest::{Likeliest, Trial, stated_distance};
use super::ratios::{Basis, Ranking};
use crate::code::{Code, Symbol};
use crate::correction::Workspace;
use crate::error::Error;
use crate::limits::{CHASE_PATTERNS, SOFT_STEPS};

/// The likeliest of the codewords that the code's own decoder finds, for each way to flip the least
/// reliable bits. It stops at one that is proved to be the likeliest of all.
///
/// ```
/// use evariste_algebra::Gf2;
/// use evariste_codes::decode::Chase;
/// use evariste_codes::{Bch, SoftDecoder};
///
/// let code = Bch::builder(Gf2, 63).dimension(45).build()?;
/// let mut ratios = [3.0; 63];
/// ratios[10..15].copy_from_slice(&[-0.1, -0.2, -2.0, -2.0, -2.0]); // the radius is 3
/// assert_eq!(Chase::new(&code, 3)?.codeword(&ratios)?, [0; 63]);
/// # Ok::<(), evariste_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Chase<C: Code> {
    code: C,
    basis: Basis<C::Field>,
    bits: usize,
    distance: usize,
}

/// What a symbol of a pattern costs, in the steps of the limit.
const STEPS_PER_SYMBOL: usize = 4;

/// `symbols` are those of all the words whose bits are flipped.
pub(super) fn check_bits(bits: usize, symbols: usize) -> Result<(), Error> {
    let patterns = SOFT_STEPS / (STEPS_PER_SYMBOL * symbols) as u64;
    let most = patterns.clamp(1, CHASE_PATTERNS as u64).ilog2() as usize;
    if bits <= most {
        return Ok(());
    }
    Err(Error::Limit(format!(
        "flipping {bits} bits in every way is past the limit of 2^{} patterns or 2^{} steps; take at most {most}",
        CHASE_PATTERNS.ilog2(),
        SOFT_STEPS.ilog2()
    )))
}

/// The hard decisions, with each set of their least reliable bits flipped in turn.
#[derive(Debug)]
pub(super) struct Patterns<S> {
    weakest: Ranking,
    pub(super) word: Vec<S>,
    number: usize,
}

impl<S> Default for Patterns<S> {
    fn default() -> Self {
        Self { weakest: Ranking::default(), word: Vec::new(), number: 0 }
    }
}

impl<S: Copy> Patterns<S> {
    pub(super) fn start(&mut self, hard: &[S], reliabilities: &[f64], bits: usize) {
        self.weakest.rank(reliabilities.iter().copied(), bits);
        self.word.clear();
        self.word.extend_from_slice(hard);
        self.number = 0;
    }

    /// In Gray's order, which flips one bit at a time.
    pub(super) fn next<F: FiniteField<Symbol = S>>(&mut self, basis: &Basis<F>) -> Option<&[S]> {
        if self.number >> self.weakest.iter().len() != 0 {
            return None;
        }
        if self.number > 0 {
            basis
                .flip(&mut self.word, self.weakest.position(self.number.trailing_zeros() as usize));
        }
        self.number += 1;
        Some(&self.word)
    }
}

impl<C: Code<Field: FiniteField>> Chase<C> {
    /// Takes any code over GF(2^m), and the number of bits to flip. A word costs up to 2^`bits`
    /// decodes.
    ///
    /// # Errors
    ///
    /// If q is no power of 2, or there are too many bits: 20 are the most, for a short code.
    pub fn new(code: C, bits: usize) -> Result<Self, Error> {
        let basis = Basis::new(code.field())?;
        check_bits(bits.min(code.length() * basis.width()), code.length())?;
        let distance = stated_distance(&code).unwrap_or(1);
        Ok(Self { code, basis, bits, distance })
    }
}

impl<C: Code<Field: FiniteField>> SoftDecoder for Chase<C> {
    type Field = C::Field;

    fn code(&self) -> &dyn Code<Field = C::Field> {
        &self.code
    }

    fn ignores_scale(&self) -> bool {
        true
    }

    fn codeword_into(
        &self,
        ratios: &[f64],
        codeword: &mut [Symbol<C>],
        workspace: &mut Workspace<Symbol<C>>,
    ) -> Result<(), Error> {
        self.check_ratios(ratios, codeword)?;
        let (likeliest, patterns, trial): &mut (Likeliest<_>, Patterns<_>, Trial<_>) =
            workspace.scratch();
        likeliest.receive(&self.basis, ratios, self.distance);
        patterns.start(&likeliest.hard, &likeliest.reliabilities, self.bits);
        while let Some(word) = patterns.next(&self.basis) {
            checkpoint();
            if let Some(candidate) = trial.decode(&self.code, word, &[])?
                && likeliest.offer(&self.basis, candidate)
            {
                break;
            }
        }
        likeliest.write(codeword)
    }
}
