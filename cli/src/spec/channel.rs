//! Builds the channel that a spec names, at one value of its parameter.

use evariste::algebra::{RuntimeField, Unsigned};
use evariste::codes::Code;
use evariste::experiments::channel::{
    Awgn, Channel, Erasure, ErrorBurst, Errors, GilbertElliott, Symmetric,
};

use super::keys::suggestion;
use super::syntax::Spec;
use crate::stop::{Result, bad, excerpt};

const CHANNELS: [&str; 6] = ["symmetric", "erasure", "errors", "burst", "gilbert_elliott", "awgn"];

impl Spec {
    pub(crate) fn single_channel(text: &str) -> Result<Self> {
        if text.split('(').next().is_some_and(|name| name.contains(',')) {
            return Err(bad(
                "--channel takes one channel; run each, and draw them together with `evariste plot`",
            ));
        }
        Self::single(text)
    }

    pub(crate) fn channel<S: Unsigned>(
        &self,
        at: f64,
        code: &dyn Code<Field = RuntimeField<S>>,
    ) -> Result<Box<dyn Channel<RuntimeField<S>>>> {
        let name = self.name.as_str();
        if !CHANNELS.contains(&name) {
            return Err(bad(format!(
                "`{}` is not a channel; {}",
                excerpt(name),
                suggestion(name, CHANNELS)
            )));
        }
        self.allow(
            if name == "gilbert_elliott" { &["to_bad", "to_good", "good"] } else { &[] },
            false,
        )?;
        let whole = || {
            if at >= 0.0 && at.fract() == 0.0 {
                Ok(at as usize)
            } else {
                Err(bad(format!("--at {at}: the {name} channel takes whole numbers")))
            }
        };
        let real = |text: &str| {
            text.parse::<f64>().map_err(|_| bad(format!("`{}` is not a number", excerpt(text))))
        };
        let channel: Box<dyn Channel<RuntimeField<S>>> = match name {
            "symmetric" => Box::new(Symmetric::new(at)?),
            "erasure" => Box::new(Erasure::new(at)?),
            "errors" => Box::new(Errors::new(whole()?)),
            "burst" => Box::new(ErrorBurst::new(whole()?)),
            "awgn" => Box::new(Awgn::new(at, code)?),
            _ if self.text("to_bad").and(self.text("to_good")).is_none() => {
                return Err(bad(
                    "write the channel like gilbert_elliott(to_bad=0.01, to_good=0.2, good=0.001): the probabilities of changing state, \
                    and of an error in the good state (0 by default); --at is that of an error in the bad state",
                ));
            }
            _ => Box::new(GilbertElliott::new(
                self.required("to_bad", real)?,
                self.required("to_good", real)?,
                self.optional("good", real)?.unwrap_or(0.0),
                at,
            )?),
        };
        channel.check(code)?;
        Ok(channel)
    }
}
