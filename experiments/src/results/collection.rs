//! The points of an experiment.

use crate::simulate::estimate::Estimate;

/// An estimate, with the names of what was simulated.
#[derive(Clone, Debug, PartialEq)]
pub struct Point {
    pub(super) code: String,
    pub(super) decoder: String,
    pub(super) channel: String,
    pub(super) at: f64,
    pub(super) estimate: Estimate,
}

impl Point {
    /// The estimate for a code and a decoder, on a channel whose parameter is `at`.
    pub fn new(code: &str, decoder: &str, channel: &str, at: f64, estimate: Estimate) -> Self {
        Self { code: code.into(), decoder: decoder.into(), channel: channel.into(), at, estimate }
    }

    /// The name of the code.
    pub fn code(&self) -> &str {
        &self.code
    }

    /// The name of the decoder.
    pub fn decoder(&self) -> &str {
        &self.decoder
    }

    /// The name of the channel.
    pub fn channel(&self) -> &str {
        &self.channel
    }

    /// The channel's parameter.
    pub fn at(&self) -> f64 {
        self.at
    }

    /// The rates.
    pub fn estimate(&self) -> &Estimate {
        &self.estimate
    }
}

/// Points, each with the settings of its simulation: what a result file holds.
///
/// ```
/// use evariste_algebra::Gf2;
/// use evariste_codes::{Hamming, decode::Best};
/// use evariste_experiments::{Point, Results, Simulation, channel::Symmetric};
///
/// let (decoder, simulation) = (Best::new(Hamming::new(Gf2, 3)?), Simulation::new().trials(1000));
/// let mut results = Results::new();
/// for p in [0.1, 0.2] {
///     results.push(Point::new("Hamming", "best", "symmetric", p, simulation.run(&decoder, &Symmetric::new(p)?)?));
/// }
/// assert_eq!(Results::from_csv(&results.to_csv())?, results);
/// assert!(results.plot().to_svg()?.contains("Hamming"));
/// # Ok::<(), evariste_experiments::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Results {
    pub(super) planned: usize,
    pub(super) points: Vec<Point>,
}

impl Results {
    /// No points yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// No points yet, of the number that is planned. A file records that number, so one that is
    /// saved before the last point is known to be [incomplete](Self::is_complete).
    pub fn planned(points: usize) -> Self {
        Self { planned: points, points: Vec::new() }
    }

    /// Adds a finished point.
    pub fn push(&mut self, point: Point) {
        self.points.push(point);
        self.planned = self.planned.max(self.points.len());
    }

    /// The finished points, in order.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// The number of points of a complete run.
    pub fn planned_points(&self) -> usize {
        self.planned
    }

    /// Whether every planned point is there.
    pub fn is_complete(&self) -> bool {
        self.points.len() == self.planned
    }
}

impl Extend<Point> for Results {
    fn extend<I: IntoIterator<Item = Point>>(&mut self, points: I) {
        points.into_iter().for_each(|point| self.push(point));
    }
}

impl FromIterator<Point> for Results {
    fn from_iter<I: IntoIterator<Item = Point>>(points: I) -> Self {
        let points: Vec<Point> = points.into_iter().collect();
        Self { planned: points.len(), points }
    }
}
