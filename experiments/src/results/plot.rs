//! What a plot of error rates shows.

use super::collection::{Point, Results};
use super::labels::{labels, origin};
use crate::analysis::weights::WeightDistribution;
use crate::error::Error;
use crate::simulate::channel::Fading;

/// A line from a formula has this many points.
const LINE_POINTS: u32 = 25;

/// Word error rates on a log scale, with their intervals. Make one with [`Results::plot`].
///
/// There is a chart for each kind of channel, and a curve for each code, decoder, channel and seed.
/// A point with no error shows as a triangle under its upper bound, and the exact rate of a
/// bounded-distance decoder as a dashed line.
#[derive(Clone, Debug)]
#[must_use = "call `to_svg` to draw the plot"]
pub struct Plot {
    pub(super) title: Option<String>,
    pub(super) charts: Vec<Chart>,
}

/// The curves that share an x axis.
#[derive(Clone, Debug)]
pub(super) struct Chart {
    pub(super) x_label: String,
    pub(super) is_x_logarithmic: bool,
    pub(super) curves: Vec<(String, Vec<Point>)>,
    pub(super) lines: Vec<(String, Vec<(f64, f64)>)>,
    /// Whether the rates are of bits, and not of words.
    pub(super) shows_bits: bool,
    references: Vec<Reference>,
}

/// A line from a formula, which is drawn over the chart's whole width.
#[derive(Clone, Debug)]
struct Reference {
    label: String,
    fading: Fading,
    /// For a union bound. Without them it is the uncoded curve.
    weights: Option<WeightDistribution>,
}

impl Results {
    /// The plot of the points so far. The x axis is labelled for the channel, and is logarithmic
    /// if its values are probabilities that span a factor of 20.
    pub fn plot(&self) -> Plot {
        let curves = self.curves();
        let mut charts: Vec<Chart> = Vec::new();
        for (label, points) in labels(&curves).into_iter().zip(curves) {
            let x_label = axis_of(&points[0].channel).to_owned();
            match charts.iter_mut().find(|chart| chart.x_label == x_label) {
                Some(chart) => chart.curves.push((label, points)),
                None => charts.push(Chart {
                    x_label,
                    is_x_logarithmic: false,
                    curves: vec![(label, points)],
                    lines: Vec::new(),
                    shows_bits: false,
                    references: Vec::new(),
                }),
            }
        }
        for chart in &mut charts {
            let (least, most) = extent(chart.points().map(Point::at)).unwrap_or_default();
            chart.is_x_logarithmic = chart.fadings(None).next().is_none()
                && least > 0.0
                && most <= 1.0
                && most >= 20.0 * least;
        }
        Plot { title: None, charts }
    }

    /// A second estimate at one parameter begins another curve, and a repeated one is left out.
    fn curves(&self) -> Vec<Vec<Point>> {
        let mut curves: Vec<Vec<Point>> = Vec::new();
        for point in &self.points {
            if curves.iter().any(|curve| curve.contains(point)) {
                continue;
            }
            let fits = |curve: &&mut Vec<Point>| {
                let first = &curve[0];
                (&first.code, &first.decoder, &first.channel)
                    == (&point.code, &point.decoder, &point.channel)
                    && origin(first) == origin(point)
                    && curve.iter().all(|other| other.at != point.at)
            };
            match curves.iter_mut().find(fits) {
                Some(curve) => curve.push(point.clone()),
                None => curves.push(vec![point.clone()]),
            }
        }
        curves.iter_mut().for_each(|points| points.sort_by(|a, b| a.at.total_cmp(&b.at)));
        curves
    }
}

impl Chart {
    pub(super) fn points(&self) -> impl Iterator<Item = &Point> {
        self.curves.iter().flat_map(|(_, points)| points)
    }

    /// The height of a point, which is 0 if no error was seen, and the ends of its interval.
    pub(super) fn rate(&self, point: &Point) -> (f64, [f64; 2]) {
        let of_words = point.estimate.interval().into();
        match point.estimate.bit_error_rate().filter(|_| self.shows_bits) {
            None => (point.estimate.word_error_rate(), of_words),
            // The bit error rate is at most the word error rate.
            Some(0.0) => (0.0, [0.0, of_words[1]]),
            Some(rate) => (rate, [rate; 2]),
        }
    }

    /// The exact rate of a bounded-distance decoder, if the chart shows it.
    pub(super) fn exact(&self, point: &Point) -> Option<f64> {
        point.estimate.exact.filter(|_| !self.shows_bits)
    }

    /// The kinds of BPSK among the curves of a code or of all, each with the name of its channel.
    fn fadings(&self, code: Option<&str>) -> impl Iterator<Item = (&'static str, Fading)> {
        let kinds = [("awgn", Fading::None), ("rayleigh", Fading::Rayleigh)];
        kinds.into_iter().filter(move |(channel, _)| {
            self.points().any(|point| {
                point.channel == *channel && code.is_none_or(|code| point.code == code)
            })
        })
    }

    /// With its references among its lines.
    pub(super) fn resolved(&self) -> Self {
        let (least, most) = extent(self.points().map(Point::at)).unwrap_or_default();
        let line = |Reference { label, fading, weights }: &Reference| {
            let rate = |at| match weights {
                None => fading.uncoded(at),
                Some(weights) => {
                    let length = (weights.counts().len() - 1) as f64;
                    let share = |weight| if self.shows_bits { weight as f64 / length } else { 1.0 };
                    fading.union_bound(at, weights, &share)
                }
            };
            let at = |step| least + (most - least) * f64::from(step) / f64::from(LINE_POINTS - 1);
            (
                label.clone(),
                (0..LINE_POINTS).map(|step| at(step).min(most)).map(|at| (at, rate(at))).collect(),
            )
        };
        let mut chart = self.clone();
        chart.lines.extend(self.references.iter().map(line));
        chart
    }
}

pub(super) fn extent(values: impl Iterator<Item = f64>) -> Option<(f64, f64)> {
    values.filter(|value| value.is_finite()).fold(None, |extent, value| {
        Some(extent.map_or((value, value), |(least, most): (f64, f64)| {
            (least.min(value), most.max(value))
        }))
    })
}

fn axis_of(channel: &str) -> &str {
    match channel.split('(').next() {
        Some("symmetric") => "Symbol error probability",
        Some("erasure") => "Erasure probability",
        Some("errors") => "Number of errors",
        Some("rank") => "Rank of the error",
        Some("burst") => "Burst length",
        Some("gilbert_elliott") => "Symbol error probability in the bad state",
        Some("awgn" | "rayleigh") => "Eb/N0 (dB)",
        name => name.unwrap_or(channel),
    }
}

impl Plot {
    /// Adds a title.
    pub fn title(self, title: &str) -> Self {
        Self { title: Some(title.into()), ..self }
    }

    /// Replaces the label of the x axis.
    pub fn x_label(mut self, label: &str) -> Self {
        self.charts.iter_mut().for_each(|chart| chart.x_label = label.into());
        self
    }

    /// Shows the bit error rate in place of the word error rate. The bits of a word go wrong
    /// together, so it has no interval.
    ///
    /// # Errors
    ///
    /// If a point has [none](crate::Estimate::bit_error_rate).
    pub fn bit_error_rate(mut self) -> Result<Self, Error> {
        let mut points = self.charts.iter().flat_map(Chart::points);
        if let Some(point) = points.find(|point| point.estimate.symbol_bits.is_none()) {
            return Err(Error::Results(format!(
                "{} has no bit error rate: its q is no power of 2, or its results were stored without one",
                point.code
            )));
        }
        drop(points);
        self.charts.iter_mut().for_each(|chart| chart.shows_bits = true);
        Ok(self)
    }

    /// Adds the bit error rate of BPSK without a code, for the channels named `awgn` and
    /// `rayleigh`.
    ///
    /// # Errors
    ///
    /// If no point is of those.
    pub fn uncoded(self) -> Result<Self, Error> {
        self.with_references("bit error rate without a code", None, None)
    }

    /// Adds the union bound on maximum likelihood for the code of this name, on the channels named
    /// `awgn` and `rayleigh`. The weights are those of its [binary
    /// image](evariste_codes::decode::binary_image).
    ///
    /// # Errors
    ///
    /// If the weights are not binary, or no point of the code is of those channels.
    pub fn union_bound(self, code: &str, weights: &WeightDistribution) -> Result<Self, Error> {
        weights.check_binary()?;
        self.with_references("union bound", Some(code), Some(weights))
    }

    fn with_references(
        mut self,
        what: &str,
        code: Option<&str>,
        weights: Option<&WeightDistribution>,
    ) -> Result<Self, Error> {
        let mut is_drawn = false;
        for chart in &mut self.charts {
            let has_both = chart.fadings(None).count() > 1;
            let reference = |(channel, fading)| {
                let parts = [Some(what), has_both.then_some(channel), code];
                let label = parts.into_iter().flatten().collect::<Vec<_>>().join(", ");
                Reference { label, fading, weights: weights.cloned() }
            };
            let references: Vec<_> = chart.fadings(code).map(reference).collect();
            is_drawn |= !references.is_empty();
            chart.references.extend(references);
        }
        if is_drawn {
            return Ok(self);
        }
        Err(Error::Results(format!(
            "the {what} is for the channels awgn and rayleigh, and no point is of those"
        )))
    }

    /// Adds a dashed line through these (x, rate) points, such as a bound, to the first chart.
    pub fn line(mut self, label: &str, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        if let Some(chart) = self.charts.first_mut() {
            chart.lines.push((label.into(), points.into_iter().collect()));
        }
        self
    }
}
