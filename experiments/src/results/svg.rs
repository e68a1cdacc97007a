//! Draws a plot as SVG.

use std::ops::Range;

use plotters::coord::ranged1d::{DefaultFormatting, KeyPointHint};
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;

use super::collection::Point;
use super::labels::LONGEST;
use super::plot::{Chart, Plot, extent};
use crate::error::Error;
use plotters::coord::Shift;

/// Okabe and Ito's colours, which colour-blind readers can tell apart.
const PALETTE: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
];
const WIDTH: u32 = 820;
const CHART_HEIGHT: u32 = 500;
const LEGEND_ROW: u32 = 22;
const FONT: (&str, u32) = ("sans-serif", 18);
/// How far below the lowest simulated rate a line is followed, in powers of ten.
const DECADES_BELOW: f64 = 3.0;
/// The room for the marker of a bound: in pixels, and as a share of the chart's height.
const BOUND_WIDTH: i32 = 12;
const BOUND_HEIGHT: f64 = 0.025;

/// XML can't hold control characters, even escaped, and the page can't hold a whole matrix.
fn printable(text: &str) -> String {
    let kept = text
        .chars()
        .map(|c| if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') { ' ' } else { c });
    kept.take(LONGEST).chain(text.chars().nth(LONGEST).map(|_| '…')).collect()
}

fn power_of_ten(exponent: f64) -> String {
    let raised = format!("{}", exponent.round() as i64)
        .chars()
        .map(|c| {
            c.to_digit(10)
                .map_or('⁻', |digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize).unwrap_or(c))
        })
        .collect::<String>();
    if exponent == 0.0 { "1".into() } else { format!("10{raised}") }
}

/// The part of a polyline above the floor, in pieces that end where it crosses.
fn above(floor: f64, points: &[(f64, f64)]) -> Vec<Vec<(f64, f64)>> {
    let clip = |pair: &[(f64, f64)]| {
        let (high, low) =
            if pair[0].1 >= pair[1].1 { (pair[0], pair[1]) } else { (pair[1], pair[0]) };
        let share = ((high.1 - floor) / (high.1 - low.1)).min(1.0);
        (high.1 >= floor && low.1.is_finite())
            .then(|| vec![high, (high.0 + (low.0 - high.0) * share, low.1.max(floor))])
    };
    points.windows(2).filter_map(clip).collect()
}

/// An x axis that, if it runs over logarithms, has its ticks at 1, 2 and 5 times a power of ten.
struct Axis {
    linear: RangedCoordf64,
    is_logarithmic: bool,
}

impl Ranged for Axis {
    type FormatOption = DefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, limit: (i32, i32)) -> i32 {
        self.linear.map(value, limit)
    }

    fn range(&self) -> Range<f64> {
        self.linear.range()
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        let range = self.range();
        if !self.is_logarithmic || range.end - range.start > 3.5 || hint.max_num_points() == 0 {
            return self.linear.key_points(hint);
        }
        let decades = range.start.floor() as i32..=range.end.floor() as i32;
        let ticks = decades
            .flat_map(|decade| [1.0, 2.0, 5.0].map(|step: f64| f64::from(decade) + step.log10()));
        ticks.filter(|tick| range.contains(tick)).collect()
    }
}

/// The outline of a curve's marker. Five shapes against seven colours tell 35 curves apart, and
/// outlines that coincide stay visible.
fn marker(curve: usize) -> Vec<(i32, i32)> {
    match curve % 5 {
        0 => vec![(-3, -1), (-1, -3), (1, -3), (3, -1), (3, 1), (1, 3), (-1, 3), (-3, 1), (-3, -1)],
        1 => vec![(-4, -4), (4, -4), (4, 4), (-4, 4), (-4, -4)],
        2 => vec![(-7, 0), (0, -7), (7, 0), (0, 7), (-7, 0)],
        3 => vec![(-6, -6), (6, 6), (0, 0), (6, -6), (-6, 6)],
        _ => vec![(-6, 4), (0, -7), (6, 4), (-6, 4)],
    }
}

enum Key {
    Curve(RGBColor, usize),
    Dashed(RGBColor),
    Bound,
}

impl Plot {
    /// The plot as an SVG document.
    ///
    /// # Errors
    ///
    /// If there is no point to draw.
    pub fn to_svg(&self) -> Result<String, Error> {
        let mut svg = String::new();
        self.draw(&mut svg)
            .map_err(|error| Error::Results(format!("can't draw the plot: {error}")))?;
        Ok(svg)
    }

    fn draw(&self, svg: &mut String) -> Drawn {
        let height = |chart: &Chart| CHART_HEIGHT + LEGEND_ROW * (chart.legend().len() as u32 + 1);
        let charts: Vec<_> = self.charts.iter().map(Chart::resolved).collect();
        let total = charts.iter().map(height).reduce(|a, b| a + b).ok_or("there is no point")?;
        let page = SVGBackend::with_string(svg, (WIDTH, total)).into_drawing_area();
        page.fill(&WHITE)?;
        let mut rest = page.clone();
        for (index, chart) in charts.iter().enumerate() {
            let (area, below) = rest.split_vertically(height(chart));
            chart.draw(&area, self.title.as_deref().filter(|_| index == 0))?;
            rest = below;
        }
        Ok(page.present()?)
    }
}

type Drawn = Result<(), Box<dyn std::error::Error>>;

impl Chart {
    /// How far sideways a bound is drawn, so that those at one parameter and of about one height
    /// don't hide each other. Its height says what was established, so that stays.
    fn shift(&self, bound: &Point, decades: f64) -> i32 {
        let height = |point: &Point| point.estimate.interval().1.log10();
        let is_near = |other: &&Point| {
            other.at == bound.at
                && self.rate(other).0 == 0.0
                && (height(other) - height(bound)).abs() < decades * BOUND_HEIGHT
        };
        let before =
            self.points().filter(is_near).take_while(|other| !std::ptr::eq(*other, bound)).count();
        BOUND_WIDTH * (2 * before as i32 + 1 - self.points().filter(is_near).count() as i32) / 2
    }

    fn x(&self, at: f64) -> f64 {
        if self.is_x_logarithmic { at.log10() } else { at }
    }

    fn legend(&self) -> Vec<(Key, String)> {
        let colours = || PALETTE.into_iter().cycle();
        let mut rows: Vec<_> = self
            .curves
            .iter()
            .zip(colours())
            .enumerate()
            .map(|(index, ((label, _), colour))| (Key::Curve(colour, index), printable(label)))
            .collect();
        rows.extend(
            self.lines
                .iter()
                .zip(colours().skip(self.curves.len()))
                .map(|((label, _), colour)| (Key::Dashed(colour), printable(label))),
        );
        let grey = RGBColor(110, 110, 110);
        rows.extend(
            self.points()
                .any(|point| self.exact(point) > Some(0.0))
                .then(|| (Key::Dashed(grey), "exact rate of a bounded-distance decoder".into())),
        );
        rows.extend(
            self.points()
                .any(|point| self.rate(point).0 == 0.0)
                .then(|| (Key::Bound, "no error seen: upper bound".into())),
        );
        rows
    }

    /// Both axes are drawn linearly, over logarithms where they are logarithmic.
    fn draw(&self, page: &DrawingArea<SVGBackend<'_>, Shift>, title: Option<&str>) -> Drawn {
        let (left, right) =
            extent(self.points().map(|point| self.x(point.at)).filter(|x| x.abs() < 1e100))
                .ok_or("there is no point")?;
        let margin = ((right - left) * 0.03)
            .max(if right > left { right.abs() * 1e-9 } else { right.abs().max(1e-3) * 0.1 })
            .max(1e-100);
        let (lowest, highest) =
            extent(self.points().flat_map(|point| self.rate(point).1).map(f64::log10))
                .unwrap_or((-1.0, 0.0));
        let of_lines = self
            .points()
            .filter_map(|point| self.exact(point))
            .chain(self.lines.iter().flat_map(|(_, points)| points.iter().map(|point| point.1)));
        let floor = (extent(of_lines.map(f64::log10))
            .map_or(lowest, |(least, _)| least.clamp(lowest - DECADES_BELOW, lowest))
            - 0.05)
            .floor();
        // The uncoded curve may lie above every point.
        let of_references =
            self.lines.iter().filter(|_| self.shows_bits).flat_map(|(_, points)| points);
        let highest = of_references.map(|point| point.1.log10()).fold(highest, f64::max);
        let ceiling = highest.ceil().max(floor + 2.0).min(0.0);
        let floor = floor.min(ceiling - 2.0);

        let legend = self.legend();
        let (top, bottom) = page.split_vertically(CHART_HEIGHT);
        let top = match title {
            Some(title) => top.titled(&printable(title), FONT)?,
            None => top,
        };
        let linear = (left - margin..right + margin).into();
        let x_range = Axis { linear, is_logarithmic: self.is_x_logarithmic };
        let y_range = floor..ceiling + (ceiling - floor) * 0.02;
        let mut chart = ChartBuilder::on(&top)
            .margin(18)
            .x_label_area_size(50)
            .y_label_area_size(76)
            .build_cartesian_2d(x_range, y_range)?;
        let is_whole = |value: f64| (value - value.round()).abs() < 1e-9;
        let x_tick = |&x: &f64| match self.is_x_logarithmic {
            true if is_whole(x) => power_of_ten(x),
            true if right - left + 2.0 * margin <= 3.5 => {
                format!("{:.0}·{}", 10f64.powf(x - x.floor()), power_of_ten(x.floor()))
            }
            true => String::new(),
            false => format!(
                "{}",
                format!("{x:.9e}")
                    .parse::<f64>()
                    .map_or(x, |rounded| if rounded.abs() < margin * 1e-6 { 0.0 } else { rounded })
            ),
        };
        let y_tick = |&y: &f64| if is_whole(y) { power_of_ten(y) } else { String::new() };
        let mut mesh = chart.configure_mesh();
        mesh.x_desc(printable(&self.x_label))
            .y_desc(if self.shows_bits {
                "Bit error rate"
            } else {
                "Word error rate, with 95% interval"
            })
            .x_label_formatter(&x_tick)
            .y_label_formatter(&y_tick);
        mesh.x_labels(11)
            .y_labels((ceiling - floor + 1.0).min(17.0) as usize)
            .max_light_lines(0)
            .bold_line_style(BLACK.mix(0.12));
        mesh.label_style(FONT).axis_desc_style(FONT).draw()?;

        let exact_lines = self.curves.iter().map(|(_, points)| {
            points
                .iter()
                .filter_map(|point| Some((point.at, self.exact(point)?)))
                .collect::<Vec<_>>()
        });
        for (line, colour) in exact_lines
            .chain(self.lines.iter().map(|(_, line)| line.clone()))
            .zip(PALETTE.into_iter().cycle())
        {
            let inside = line
                .iter()
                .map(|&(at, rate)| (self.x(at), rate.log10().min(ceiling)))
                .filter(|point| (left..=right).contains(&point.0));
            for piece in above(floor, &inside.collect::<Vec<_>>()) {
                chart.draw_series(DashedLineSeries::new(piece, 6, 5, colour.stroke_width(1)))?;
            }
        }
        for (index, ((_, points), colour)) in
            self.curves.iter().zip(PALETTE.into_iter().cycle()).enumerate()
        {
            let seen = points
                .iter()
                .map(|point| (self.x(point.at), self.rate(point).0.log10()))
                .collect::<Vec<_>>();
            chart.draw_series(
                above(floor, &seen)
                    .into_iter()
                    .map(|piece| PathElement::new(piece, colour.stroke_width(2))),
            )?;
            for (point, &(x, rate)) in points.iter().zip(&seen) {
                let [low, high] = self.rate(point).1.map(|end| end.log10().max(floor));
                if rate.is_finite() {
                    chart.draw_series([PathElement::new([(x, low), (x, high)], colour)])?;
                    chart.draw_series([low, high].map(|end| {
                        EmptyElement::at((x, end)) + PathElement::new([(-4, 0), (4, 0)], colour)
                    }))?;
                    chart.draw_series([EmptyElement::at((x, rate.max(floor)))
                        + PathElement::new(marker(index), colour.stroke_width(2))])?;
                } else {
                    let shift = self.shift(point, ceiling - floor);
                    chart
                        .draw_series([EmptyElement::at((x, high))
                            + Polygon::new(triangle((shift, 0)), colour)])?;
                }
            }
        }
        for (row, (key, label)) in (0..).zip(legend) {
            let x = 100;
            let y = (row + 1) * LEGEND_ROW as i32 - 12;
            match key {
                Key::Curve(colour, index) => bottom.draw(
                    &(EmptyElement::at((x + 14, y))
                        + PathElement::new([(-14, 0), (14, 0)], colour.stroke_width(2))
                        + PathElement::new(marker(index), colour.stroke_width(2))),
                )?,
                Key::Dashed(colour) => [0, 11, 22].into_iter().try_for_each(|start| {
                    bottom.draw(&PathElement::new([(x + start, y), (x + start + 6, y)], colour))
                })?,
                Key::Bound => bottom
                    .draw(&Polygon::new(triangle((x + 14, y - 4)), RGBColor(110, 110, 110)))?,
            }
            bottom.draw(&Text::new(label, (x + 40, y - 7), FONT))?;
        }
        Ok(())
    }
}

/// A triangle that points down from this place.
fn triangle((x, y): (i32, i32)) -> [(i32, i32); 3] {
    [(x - 5, y), (x + 5, y), (x, y + 9)]
}
