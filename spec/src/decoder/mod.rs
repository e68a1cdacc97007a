//! Decoders by name.

pub(crate) mod choice;
mod soft;

use evariste::algebra::{Natural, Notation};
use evariste::codes::decode::{
    BerlekampMassey, Best, Burst, Elimination, Euclid, Gao, GuruswamiSudan, Pgz, SyndromeTable,
    Trapping,
};
use evariste::codes::trace::Trace;
use evariste::codes::{Code, Decoder, Failure, ListDecoder};
use evariste::experiments::channel::Symmetric;
use evariste::experiments::{Estimate, Simulation};

pub(crate) use self::choice::{DecoderChoice, DecoderName};
use crate::channel::ChannelAt;
use crate::error::{Result, bad};
use crate::field::{Width, narrow, widen};
use crate::input::words::Word;
use crate::many::{self, Control, Decoded, Received};

/// What the library's `Decoder` and `ListDecoder` do, whatever the symbols.
pub trait AnyDecoder: Send + Sync {
    /// Its name in a result file.
    fn label(&self) -> String;

    /// The codeword, or the condition that failed.
    fn correct(&self, word: &Word) -> Result<std::result::Result<Vec<Natural>, Failure>>;

    /// Decodes many words. A hard decoder takes the signs of ratios.
    fn correct_all(&self, received: Received<'_>, control: Control<'_>) -> Result<Decoded>;

    /// Every codeword within the radius, if this is a list decoder.
    fn list(&self, word: &Word) -> Result<Option<Vec<Vec<Natural>>>>;

    /// The steps of a decode.
    fn trace(&self, word: &Word, notation: Notation) -> Result<Trace>;

    /// Checks that a stored estimate is of this code, and has the simulation's settings.
    fn check_same(&self, simulation: &Simulation<'_>, stored: &Estimate) -> Result<()>;

    /// Its error rates on a channel.
    fn simulate(&self, simulation: &Simulation<'_>, channel: ChannelAt<'_>) -> Result<Estimate>;

    /// Its error rates on the symmetric channel, by the number of errors.
    fn simulate_stratified(
        &self,
        simulation: &Simulation<'_>,
        probability: f64,
    ) -> Result<Estimate>;
}

pub(crate) enum DecoderOn<'a, F: Width> {
    Unique(DecoderName, Box<dyn Decoder<Field = F> + 'a>),
    List(Box<dyn ListDecoder<Field = F> + 'a>),
}

impl DecoderChoice {
    pub(crate) fn erased<F: Width>(
        self,
        code: &dyn Code<Field = F>,
    ) -> Result<Box<dyn AnyDecoder + '_>> {
        Ok(if self.name.is_soft() {
            Box::new(self.build_soft(code)?)
        } else {
            Box::new(self.build(code)?)
        })
    }
    pub(crate) fn build<F: Width>(self, code: &dyn Code<Field = F>) -> Result<DecoderOn<'_, F>> {
        let decoder: Box<dyn Decoder<Field = F>> = match self.name {
            DecoderName::Best => Box::new(Best::new(code)),
            DecoderName::BerlekampMassey => Box::new(BerlekampMassey::new(code)?),
            DecoderName::Euclid => Box::new(Euclid::new(code)?),
            DecoderName::Pgz => Box::new(Pgz::new(code)?),
            DecoderName::Gao => Box::new(Gao::new(code)?),
            DecoderName::Burst => Box::new(Burst::new(code)?),
            DecoderName::Table => Box::new(SyndromeTable::new(code)?),
            DecoderName::Nearest => Box::new(SyndromeTable::nearest(code)?),
            DecoderName::Trapping => Box::new(Trapping::new(code)?),
            DecoderName::Elimination => Box::new(Elimination::new(code)?),
            DecoderName::List => {
                return Ok(DecoderOn::List(Box::new(match self.values[0] {
                    Some(radius) => GuruswamiSudan::new(code, radius)?,
                    None => GuruswamiSudan::widest(code)?,
                })));
            }
            _ => {
                return Err(bad(format!(
                    "{self} is a soft decoder, and bytes have no reliabilities; give it ratios, with --soft"
                )));
            }
        };
        Ok(DecoderOn::Unique(self.name, decoder))
    }
}

impl<F: Width> DecoderOn<'_, F> {
    pub(crate) fn as_decoder(&self) -> &dyn Decoder<Field = F> {
        match self {
            Self::Unique(_, decoder) => &**decoder,
            Self::List(decoder) => &**decoder,
        }
    }

    fn symbols(&self, word: &Word) -> Result<Vec<F::Symbol>> {
        narrow(self.as_decoder().code().field(), &word.symbols)
    }
}

impl<F: Width> AnyDecoder for DecoderOn<'_, F> {
    fn label(&self) -> String {
        match self {
            Self::Unique(name, _) => name.name().into(),
            Self::List(decoder) => format!("list(radius={})", decoder.radius()),
        }
    }

    fn correct(&self, word: &Word) -> Result<std::result::Result<Vec<Natural>, Failure>> {
        let mut symbols = self.symbols(word)?;
        match self.as_decoder().correct_erasures(&mut symbols, &word.erasures) {
            Ok(_) => Ok(Ok(widen(self.as_decoder().code().field(), &symbols))),
            Err(evariste::Error::Uncorrectable(failure)) => Ok(Err(failure)),
            Err(other) => Err(other.into()),
        }
    }

    fn correct_all(&self, received: Received<'_>, control: Control<'_>) -> Result<Decoded> {
        many::correct(self.as_decoder(), received, control)
    }

    fn list(&self, word: &Word) -> Result<Option<Vec<Vec<Natural>>>> {
        let Self::List(decoder) = self else { return Ok(None) };
        let codewords = decoder.list(&self.symbols(word)?, &word.erasures)?;
        Ok(Some(
            codewords
                .iter()
                .map(|codeword| widen(self.as_decoder().code().field(), codeword))
                .collect(),
        ))
    }

    fn trace(&self, word: &Word, notation: Notation) -> Result<Trace> {
        Ok(self.as_decoder().trace(&self.symbols(word)?, &word.erasures, notation)?)
    }

    fn check_same(&self, simulation: &Simulation<'_>, stored: &Estimate) -> Result<()> {
        Ok(simulation.check_same(self.as_decoder().code(), stored)?)
    }

    fn simulate(&self, simulation: &Simulation<'_>, channel: ChannelAt<'_>) -> Result<Estimate> {
        let decoder = self.as_decoder();
        Ok(simulation.run(decoder, &*channel.build(decoder.code())?)?)
    }

    fn simulate_stratified(
        &self,
        simulation: &Simulation<'_>,
        probability: f64,
    ) -> Result<Estimate> {
        Ok(simulation.run_stratified(self.as_decoder(), &Symmetric::new(probability)?)?)
    }
}
