//! Soft decoders, whatever the symbols.

use evariste::algebra::{Natural, Notation};
use evariste::codes::decode::{
    Chase, ChasePyndiah, Gmd, KoetterVardy, MaximumLikelihood, OrderedStatistics,
};
use evariste::codes::trace::Trace;
use evariste::codes::{Code, Failure, SoftDecoder};
use evariste::experiments::{Estimate, Simulation};

use super::{AnyDecoder, DecoderChoice, DecoderName};
use crate::channel::ChannelAt;
use crate::error::{Result, bad};
use crate::field::{Width, widen};
use crate::input::words::Word;
use crate::many::{self, Control, Decoded, Received};

pub(crate) struct SoftDecoderOn<'a, F> {
    choice: DecoderChoice,
    pub(crate) decoder: Box<dyn SoftDecoder<Field = F> + 'a>,
}

impl DecoderChoice {
    /// For a choice that is soft.
    pub(crate) fn build_soft<F: Width>(
        self,
        code: &dyn Code<Field = F>,
    ) -> Result<SoftDecoderOn<'_, F>> {
        let decoder: Box<dyn SoftDecoder<Field = F>> = match (self.name, self.values) {
            (DecoderName::Ml, _) => Box::new(MaximumLikelihood::new(code)?),
            (DecoderName::Gmd, _) => Box::new(Gmd::new(code)?),
            (DecoderName::Osd, [Some(order), _]) => Box::new(OrderedStatistics::new(code, order)?),
            (DecoderName::Chase, [Some(bits), _]) => Box::new(Chase::new(code, bits)?),
            (DecoderName::KoetterVardy, [Some(most), _]) => {
                Box::new(KoetterVardy::new(code, most)?)
            }
            (DecoderName::ChasePyndiah, [Some(bits), Some(iterations)]) => {
                Box::new(ChasePyndiah::new(code, bits, iterations)?)
            }
            _ => unreachable!("each key of a soft decoder has a default"),
        };
        Ok(SoftDecoderOn { choice: self, decoder })
    }
}

impl<F: Width> AnyDecoder for SoftDecoderOn<'_, F> {
    fn label(&self) -> String {
        self.choice.to_string()
    }

    fn correct(&self, word: &Word) -> Result<std::result::Result<Vec<Natural>, Failure>> {
        match self.decoder.codeword(&word.ratios) {
            Ok(codeword) => Ok(Ok(widen(self.decoder.code().field(), &codeword))),
            Err(evariste::Error::Uncorrectable(failure)) => Ok(Err(failure)),
            Err(other) => Err(other.into()),
        }
    }

    fn correct_all(&self, received: Received<'_>, control: Control<'_>) -> Result<Decoded> {
        let Received::Soft(ratios) = received else {
            return Err(bad(format!(
                "{} is a soft decoder, which reads log-likelihood ratios: use `decode_soft`",
                self.choice
            )));
        };
        many::correct_softly(&*self.decoder, ratios, control)
    }

    fn list(&self, _: &Word) -> Result<Option<Vec<Vec<Natural>>>> {
        Ok(None)
    }

    fn trace(&self, _: &Word, _: Notation) -> Result<Trace> {
        Err(bad(format!("{} searches, and has no steps to show", self.choice)))
    }

    fn check_same(&self, simulation: &Simulation<'_>, stored: &Estimate) -> Result<()> {
        Ok(simulation.check_same(self.decoder.code(), stored)?)
    }

    fn simulate(&self, simulation: &Simulation<'_>, channel: ChannelAt<'_>) -> Result<Estimate> {
        Ok(simulation.run_soft(&*self.decoder, &*channel.build_soft(self.decoder.code())?)?)
    }

    fn simulate_stratified(&self, _: &Simulation<'_>, _: f64) -> Result<Estimate> {
        Err(bad(format!("{} needs soft values, and a stratified run has none", self.choice)))
    }
}
