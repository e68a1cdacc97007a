//! A plot, with the lines that were asked for.

use std::collections::BTreeMap;

use evariste::experiments::{Point, Results, WeightDistribution};
use evariste_spec::{AnyCode, Spec, excerpt};

use crate::arguments::Drawn;
use crate::host::Shell;
use crate::stop::{Result, bad};

pub(super) struct Drawing {
    drawn: Drawn,
    /// Of the binary image of each code, for its union bound.
    weights: BTreeMap<String, WeightDistribution>,
}

impl Drawing {
    pub(super) fn new(drawn: Drawn) -> Self {
        Self { drawn, weights: BTreeMap::new() }
    }

    /// Finds what the plot needs of a code, so that a refusal comes before its simulation.
    pub(super) fn prepare(&mut self, name: &str, code: &dyn AnyCode) -> Result<()> {
        if self.drawn.union_bound {
            let weights = code.bit_weights().map_err(|error| {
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
    fn prepare_stored(&mut self, point: &Point) -> Result<()> {
        let name = excerpt(point.code());
        let code = Spec::single(point.code()).and_then(|spec| spec.code(&Shell::Quiet));
        let code =
            code.map_err(|error| error.at(format!("the union bound needs the code {name}")))?;
        if !code.has_made(point.estimate())? {
            return Err(bad(format!(
                "the union bound needs the code that was simulated, and {name} is now another"
            )));
        }
        self.prepare(point.code(), &*code)
    }

    pub(super) fn svg(&mut self, results: &Results, title: Option<&str>) -> Result<String> {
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
                    self.prepare_stored(point)?;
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
