//! One trial of a soft decoder.

use evariste_algebra::FiniteField;
use evariste_codes::decode::ratios::{bits, discrepancy, hard_decisions};
use evariste_codes::{SoftDecoder, Workspace};

use super::channel::SoftChannel;
use super::estimate::Counts;
use super::noise::Noise;
use super::trials::compare;
use crate::error::Error;

/// The buffers that one thread reuses.
pub(super) struct SoftBench<'a, F: FiniteField> {
    decoder: &'a dyn SoftDecoder<Field = F>,
    message: Vec<F::Symbol>,
    sent: Vec<F::Symbol>,
    answer: Vec<F::Symbol>,
    bits: Vec<bool>,
    ratios: Vec<f64>,
    workspace: Workspace<F::Symbol>,
}

impl<'a, F: FiniteField> SoftBench<'a, F> {
    pub(super) fn new(decoder: &'a dyn SoftDecoder<Field = F>) -> Self {
        let code = decoder.code();
        let word = vec![code.field().zero(); code.length()];
        Self {
            decoder,
            message: word[..code.dimension()].to_vec(),
            sent: word.clone(),
            answer: word,
            bits: Vec::new(),
            ratios: vec![0.0; code.length() * code.field().degree() as usize],
            workspace: Workspace::new(),
        }
    }

    /// The message is drawn as for a hard decoder.
    pub(super) fn trial(
        &mut self,
        channel: &dyn SoftChannel,
        noise: &mut Noise,
    ) -> Result<Counts, Error> {
        let code = self.decoder.code();
        let field = code.field();
        noise.fill(field, &mut self.message);
        code.encode_into(&self.message, &mut self.sent)?;
        self.bits.clear();
        bits(field, &self.sent)?.for_each(|bit| self.bits.push(bit));
        channel.receive(&self.bits, &mut self.ratios, noise);
        match self.decoder.codeword_into(&self.ratios, &mut self.answer, &mut self.workspace) {
            Ok(()) => {
                let of = |word| discrepancy(field, &self.ratios, word);
                // A decoder that returns something else than a codeword must not raise a bound.
                let is_likelier = self.answer != self.sent
                    && of(&self.answer)? < of(&self.sent)?
                    && code.contains(&self.answer)?;
                let counts = compare(field, &self.answer, &self.sent, &[], false);
                Ok(Counts { likelier_errors: is_likelier.into(), ..counts })
            }
            Err(evariste_codes::Error::Uncorrectable(_)) => {
                Ok(compare(field, &hard_decisions(field, &self.ratios)?, &self.sent, &[], true))
            }
            Err(other) => Err(other.into()),
        }
    }
}
