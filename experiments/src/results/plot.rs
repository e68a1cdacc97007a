//! What a plot of error rates shows.

use super::collection::{Point, Results};

/// Word error rates on a log scale, with their intervals. Make one with [`Results::plot`].
///
/// There is a curve for each code, decoder and channel. A point with no error shows as a
/// triangle at its upper bound, and the exact rate of a bounded-distance decoder as a dashed line.
#[derive(Clone, Debug)]
#[must_use = "call `to_svg` to draw the plot"]
pub struct Plot {
    pub(super) title: Option<String>,
    pub(super) x_label: String,
    pub(super) is_x_logarithmic: bool,
    pub(super) curves: Vec<(String, Vec<Point>)>,
    pub(super) lines: Vec<(String, Vec<(f64, f64)>)>,
}

impl Results {
    /// The plot of the points so far. The x axis is labelled for the channel, and is logarithmic
    /// if its values are probabilities that span a factor of 20.
    pub fn plot(&self) -> Plot {
        let varies = |name: fn(&Point) -> &str| {
            self.points.iter().any(|point| name(point) != name(&self.points[0]))
        };
        let shown = [
            (Point::code as fn(&Point) -> &str, true),
            (Point::decoder, varies(Point::decoder)),
            (Point::channel, varies(Point::channel)),
        ];
        let mut curves: Vec<(String, Vec<Point>)> = Vec::new();
        for point in &self.points {
            let label = shown
                .iter()
                .filter(|(_, is_shown)| *is_shown)
                .map(|(name, _)| name(point))
                .collect::<Vec<_>>()
                .join(", ");
            match curves.iter_mut().find(|(other, _)| *other == label) {
                Some((_, points)) => points.push(point.clone()),
                None => curves.push((label, vec![point.clone()])),
            }
        }
        curves.iter_mut().for_each(|(_, points)| points.sort_by(|a, b| a.at.total_cmp(&b.at)));
        let mut axes: Vec<&str> = Vec::new();
        for axis in curves.iter().map(|(_, points)| axis_of(&points[0].channel)) {
            axes.extend((!axes.contains(&axis)).then_some(axis));
        }
        let (least, most) = extent(self.points.iter().map(Point::at)).unwrap_or_default();
        Plot {
            title: None,
            x_label: axes.join(", or "),
            is_x_logarithmic: least > 0.0 && most <= 1.0 && most >= 20.0 * least,
            curves,
            lines: Vec::new(),
        }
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
        Some("burst") => "Burst length",
        Some("gilbert_elliott") => "Symbol error probability in the bad state",
        Some("awgn") => "Eb/N0 (dB)",
        _ => channel,
    }
}

impl Plot {
    /// Adds a title.
    pub fn title(self, title: &str) -> Self {
        Self { title: Some(title.into()), ..self }
    }

    /// Replaces the label of the x axis.
    pub fn x_label(self, label: &str) -> Self {
        Self { x_label: label.into(), ..self }
    }

    /// Adds a dashed line through these (x, rate) points, such as a bound.
    pub fn line(mut self, label: &str, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        self.lines.push((label.into(), points.into_iter().collect()));
        self
    }
}
