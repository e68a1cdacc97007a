//! The likeliest of the candidates that other decoders find.

use alloc::vec::Vec;

use evariste_algebra::{Field, FiniteField};

use super::ratios::{Basis, Ranking, write_reliabilities};
use crate::code::Code;
use crate::correction::Workspace;
use crate::error::{Error, Failure};

/// The distance to which a code's own decoder works, or else the designed one.
pub(super) fn stated_distance<F: Field>(code: &dyn Code<Field = F>) -> Option<usize> {
    code.guarantee().distance().or(code.designed_distance())
}

/// A word for a code's own decoder, with the memory that it works in.
#[derive(Debug)]
pub(super) struct Trial<S> {
    pub(super) word: Vec<S>,
    workspace: Workspace<S>,
}

impl<S> Default for Trial<S> {
    fn default() -> Self {
        Self { word: Vec::new(), workspace: Workspace::new() }
    }
}

impl<S: Copy> Trial<S> {
    /// Decodes a copy of a word, and gives the codeword if there is one.
    pub(super) fn decode<F: Field<Symbol = S>>(
        &mut self,
        code: &dyn Code<Field = F>,
        word: &[S],
        erasures: &[usize],
    ) -> Result<Option<&[S]>, Error> {
        self.word.clear();
        self.word.extend_from_slice(word);
        match code.correct_with(&mut self.word, erasures, &mut self.workspace) {
            Ok(_) => Ok(Some(&self.word)),
            Err(Error::Uncorrectable(_)) => Ok(None),
            Err(refusal) => Err(refusal),
        }
    }
}

#[derive(Debug)]
pub(super) struct Likeliest<S> {
    pub(super) hard: Vec<S>,
    pub(super) reliabilities: Vec<f64>,
    /// The d least reliable symbols. A symbol is as reliable as its weakest bit.
    pub(super) weakest: Ranking,
    distance: usize,
    best: Vec<S>,
    least: Option<f64>,
}

impl<S> Default for Likeliest<S> {
    fn default() -> Self {
        Self {
            hard: Vec::new(),
            reliabilities: Vec::new(),
            weakest: Ranking::default(),
            distance: 0,
            best: Vec::new(),
            least: None,
        }
    }
}

impl<S: Copy + Eq> Likeliest<S> {
    /// Starts a word of a code that has at least this distance.
    pub(super) fn receive<F: FiniteField<Symbol = S>>(
        &mut self,
        basis: &Basis<F>,
        ratios: &[f64],
        distance: usize,
    ) {
        self.hard.clear();
        self.hard.extend(basis.decisions(ratios));
        write_reliabilities(ratios, &mut self.reliabilities);
        let weakest_bit = |bits: &[f64]| bits.iter().copied().fold(f64::INFINITY, f64::min);
        self.weakest.rank(self.reliabilities.chunks(basis.width()).map(weakest_bit), distance);
        self.distance = distance;
        self.least = None;
    }

    /// Takes a codeword, and says whether it is proved to be the likeliest of all.
    ///
    /// Any other differs from the hard decisions in d − e of the symbols where this one, which has
    /// e differences, agrees.
    pub(super) fn offer<F: FiniteField<Symbol = S>>(
        &mut self,
        basis: &Basis<F>,
        codeword: &[S],
    ) -> bool {
        let differences = basis.differences(codeword, &self.hard);
        let discrepancy: f64 = differences.map(|bit| self.reliabilities[bit]).sum();
        if self.least.is_some_and(|least| least <= discrepancy) {
            return false;
        }
        self.least = Some(discrepancy);
        self.best.clear();
        self.best.extend_from_slice(codeword);
        let errors = codeword.iter().zip(&self.hard).filter(|(a, b)| a != b).count();
        let agreeing =
            self.weakest.iter().filter(|&(symbol, _)| codeword[symbol] == self.hard[symbol]);
        let needed = agreeing.take(self.distance.saturating_sub(errors));
        discrepancy <= needed.map(|(_, reliability)| reliability).sum()
    }

    pub(super) fn write(&self, codeword: &mut [S]) -> Result<(), Error> {
        match self.least {
            None => Err(Failure::NoCodewordInReach.into()),
            Some(f64::INFINITY) => Err(Failure::ContradictsCertainBit.into()),
            Some(_) => {
                codeword.copy_from_slice(&self.best);
                Ok(())
            }
        }
    }
}
