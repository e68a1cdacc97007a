//! Builds the channel that a spec names, at one value of its parameter.

use evariste::codes::Code;
use evariste::experiments::channel::{
    Awgn, Channel, Erasure, ErrorBurst, Errors, GilbertElliott, RankErrors, Rayleigh, SoftChannel,
    Symmetric,
};

use crate::error::{Result, bad, excerpt};
use crate::field::Width;
use crate::keys::suggestion;
use crate::syntax::Spec;

const CHANNELS: [&str; 8] =
    ["symmetric", "erasure", "errors", "burst", "rank", "gilbert_elliott", "awgn", "rayleigh"];

/// A channel at one value of its parameter.
#[derive(Clone, Copy, Debug)]
pub struct ChannelAt<'a> {
    /// The channel.
    pub spec: &'a Spec,
    /// The parameter.
    pub at: f64,
}

/// A channel before it meets a code.
enum Model {
    Symmetric(Box<Symmetric>),
    Erasure(Box<Erasure>),
    Errors(usize),
    Burst(usize),
    Rank(usize),
    GilbertElliott(GilbertElliott),
    Awgn,
    Rayleigh,
}

impl ChannelAt<'_> {
    pub(crate) fn build<F: Width>(self, code: &dyn Code<Field = F>) -> Result<Box<dyn Channel<F>>> {
        let channel: Box<dyn Channel<F>> = match self.spec.model(self.at)? {
            Model::Symmetric(channel) => channel,
            Model::Erasure(channel) => channel,
            Model::Errors(count) => Box::new(Errors::new(count)),
            Model::Burst(length) => Box::new(ErrorBurst::new(length)),
            Model::Rank(rank) => Box::new(RankErrors::new(self.spec.subfield(code.field())?, rank)),
            Model::GilbertElliott(channel) => Box::new(channel),
            Model::Awgn => Box::new(Awgn::new(self.at, code)?),
            Model::Rayleigh => Box::new(Rayleigh::new(self.at, code)?),
        };
        channel.check(code)?;
        Ok(channel)
    }

    pub(crate) fn build_soft<F: Width>(
        self,
        code: &dyn Code<Field = F>,
    ) -> Result<Box<dyn SoftChannel>> {
        self.spec.check_soft_channel("a soft decoder")?;
        Ok(match self.spec.model(self.at)? {
            Model::Awgn => Box::new(Awgn::new(self.at, code)?),
            _ => Box::new(Rayleigh::new(self.at, code)?),
        })
    }
}

impl Spec {
    /// Reads the spec of one channel.
    pub fn single_channel(text: &str) -> Result<Self> {
        if text.split('(').next().is_some_and(|name| name.contains(',')) {
            return Err(bad(
                "a simulation takes one channel; run each, and draw them together with `plot`",
            ));
        }
        Self::single(text)
    }

    /// Refuses a channel without soft values, for what needs them.
    pub fn check_soft_channel(&self, needing: &str) -> Result<()> {
        match self.model(0.0)? {
            Model::Awgn | Model::Rayleigh => Ok(()),
            _ => Err(bad(format!(
                "{needing} needs soft values, and the {} channel gives none; take awgn or rayleigh",
                self.name
            ))),
        }
    }

    fn model(&self, at: f64) -> Result<Model> {
        let name = self.name.as_str();
        if !CHANNELS.contains(&name) {
            return Err(bad(format!(
                "`{}` is not a channel; {}",
                excerpt(name),
                suggestion(name, CHANNELS)
            )));
        }
        self.allow(
            match name {
                "gilbert_elliott" => &["to_bad", "to_good", "good"],
                "rank" => &["q"],
                _ => &[],
            },
            0,
        )?;
        let whole = || {
            if at >= 0.0 && at.fract() == 0.0 {
                Ok(at as usize)
            } else {
                Err(bad(format!(
                    "the {name} channel takes whole numbers, and is asked for at {at}"
                )))
            }
        };
        let real = |text: &str| {
            text.parse::<f64>().map_err(|_| bad(format!("`{}` is not a number", excerpt(text))))
        };
        Ok(match name {
            "symmetric" => Model::Symmetric(Symmetric::new(at)?.into()),
            "erasure" => Model::Erasure(Erasure::new(at)?.into()),
            "errors" => Model::Errors(whole()?),
            "burst" => Model::Burst(whole()?),
            "rank" if self.text("q").is_none() => {
                return Err(bad(
                    "write the channel like rank(q=2), with the order of the subfield that ranks are taken over",
                ));
            }
            "rank" => Model::Rank(whole()?),
            "awgn" => Model::Awgn,
            "rayleigh" => Model::Rayleigh,
            _ if self.text("to_bad").and(self.text("to_good")).is_none() => {
                return Err(bad(
                    "write the channel like gilbert_elliott(to_bad=0.01, to_good=0.2, good=0.001): the probabilities of changing state, \
                    and of an error in the good state (0 by default); --at is that of an error in the bad state",
                ));
            }
            _ => Model::GilbertElliott(GilbertElliott::new(
                self.required("to_bad", real)?,
                self.required("to_good", real)?,
                self.optional("good", real)?.unwrap_or(0.0),
                at,
            )?),
        })
    }
}
