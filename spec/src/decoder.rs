//! Decoders by name.

use evariste::algebra::{Natural, Notation};
use evariste::codes::decode::{
    BerlekampMassey, Best, Burst, Elimination, Euclid, Gao, GuruswamiSudan, Pgz, SyndromeTable,
    Trapping,
};
use evariste::codes::trace::Trace;
use evariste::codes::{Code, Decoder, Failure, ListDecoder};
use evariste::experiments::channel::Symmetric;
use evariste::experiments::{Estimate, Simulation};

use crate::channel::ChannelAt;
use crate::error::{Result, bad};
use crate::field::{Width, narrow, widen};
use crate::input::words::Word;

macro_rules! names {
    ($($variant:ident $name:literal $summary:literal)*) => {
        /// A kind of decoder.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum DecoderName {
            $(#[doc = $summary] $variant,)*
        }

        impl DecoderName {
            /// Every kind.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// What users call it.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            /// What it is, in a line.
            pub fn summary(self) -> &'static str {
                match self { $(Self::$variant => $summary,)* }
            }
        }
    };
}

names! {
    Best "best" "The code's own"
    BerlekampMassey "berlekamp-massey" "For RS, GRS, BCH, alternant and Goppa codes"
    Euclid "euclid" "Sugiyama's, for the same codes"
    Pgz "pgz" "Peterson-Gorenstein-Zierler, for the same codes"
    Gao "gao" "For RS and GRS codes"
    Burst "burst" "Wu's, for one long burst in an RS code"
    List "list" "Guruswami-Sudan, for RS and GRS codes"
    Table "table" "A syndrome table, up to the minimum distance"
    Nearest "nearest" "A syndrome table, to a nearest codeword"
    Trapping "trapping" "Error trapping, for cyclic codes"
    Elimination "elimination" "Erasures alone, as many as any decoder can fill"
}

impl DecoderName {
    /// Another spelling of its name.
    pub fn alias(self) -> Option<&'static str> {
        (self == Self::BerlekampMassey).then_some("berlekamp_massey")
    }

    /// The kind of this name or alias.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|kind| kind.name() == name || kind.alias() == Some(name))
    }
}

/// A decoder with its settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DecoderChoice {
    /// The kind.
    pub name: DecoderName,
    /// The radius of the list decoder; by default the largest that works.
    pub radius: Option<usize>,
}

/// Refuses a radius that none of these decoders takes.
pub fn check_radius(names: &[DecoderName], radius: Option<usize>) -> Result<()> {
    if radius.is_none() || names.contains(&DecoderName::List) {
        Ok(())
    } else {
        Err(bad("--radius is for the list decoder; add --decoder list"))
    }
}

/// What the library's `Decoder` and `ListDecoder` do, whatever the symbols.
pub trait AnyDecoder: Send + Sync {
    /// Its name in a result file.
    fn label(&self) -> String;

    /// The codeword, or the condition that failed.
    fn correct(&self, word: &Word) -> Result<std::result::Result<Vec<Natural>, Failure>>;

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
                return Ok(DecoderOn::List(Box::new(match self.radius {
                    Some(radius) => GuruswamiSudan::new(code, radius)?,
                    None => GuruswamiSudan::widest(code)?,
                })));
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
