//! A plot, with the lines that were asked for.

use std::collections::BTreeMap;
use std::sync::atomic::AtomicBool;

use evariste::experiments::{Point, Results, WeightDistribution};

use crate::code::AnyCode;
use crate::error::{Result, bad, excerpt};
use crate::host::{Host, Quiet};
use crate::syntax::Spec;

/// What a plot shows, besides its curves.
#[derive(Clone, Copy, Debug)]
pub struct Drawn {
    /// The rate of bits in place of that of words.
    pub bit_error_rate: bool,
    /// BPSK without a code.
    pub uncoded: bool,
    /// Each code's bound on maximum likelihood.
    pub union_bound: bool,
}

/// A plot that is yet to be drawn.
#[derive(Debug)]
pub struct Drawing<'a> {
    drawn: Drawn,
    interrupt: &'a AtomicBool,
    /// Of the binary image of each code, for its union bound.
    weights: BTreeMap<String, WeightDistribution>,
}

impl<'a> Drawing<'a> {
    /// The flag stops the search for a union bound.
    pub fn new(drawn: Drawn, interrupt: &'a AtomicBool) -> Self {
        Self { drawn, interrupt, weights: BTreeMap::new() }
    }

    /// Finds what the plot needs of a code, so that a refusal comes before its simulation.
    pub fn prepare(&mut self, name: &str, code: &dyn AnyCode) -> Result<()> {
        if self.drawn.union_bound {
            let weights = code.bit_weights(self.interrupt).map_err(|error| {
                bad(format!(
                    "the union bound of {} needs the weights of its binary image: {error}",
                    excerpt(name)
                ))
            })?;
            self.weights.insert(name.into(), weights);
        }
        Ok(())
    }

    /// Builds the code of a stored point again from its spec.
    fn prepare_stored(&mut self, point: &Point, host: &dyn Host) -> Result<()> {
        let name = excerpt(point.code());
        let code = Spec::single(point.code()).and_then(|spec| spec.code(&Quiet(host)));
        let code =
            code.map_err(|error| error.at(format!("the union bound needs the code {name}")))?;
        if !code.has_made(point.estimate())? {
            return Err(bad(format!(
                "the union bound needs the code that was simulated, and {name} is now another"
            )));
        }
        self.prepare(point.code(), &*code)
    }

    /// The plot. A code that wasn't prepared is built through the host.
    pub fn svg(
        &mut self,
        results: &Results,
        title: Option<&str>,
        host: &dyn Host,
    ) -> Result<String> {
        let mut plot = title.into_iter().fold(results.plot(), |plot, title| plot.title(title));
        if self.drawn.bit_error_rate {
            plot = plot.bit_error_rate()?;
        }
        if self.drawn.uncoded {
            plot = plot.uncoded()?;
        }
        let mut bounded = Vec::new();
        for point in
            results.points().iter().filter(|point| matches!(point.channel(), "awgn" | "rayleigh"))
        {
            if self.drawn.union_bound && !bounded.contains(&point.code()) {
                bounded.push(point.code());
                if !self.weights.contains_key(point.code()) {
                    self.prepare_stored(point, host)?;
                }
                plot = plot.union_bound(point.code(), &self.weights[point.code()])?;
            }
        }
        if self.drawn.union_bound && bounded.is_empty() {
            return Err(bad(
                "the union bound is for the channels awgn and rayleigh, and no point is of those",
            ));
        }
        Ok(plot.to_svg()?)
    }
}
