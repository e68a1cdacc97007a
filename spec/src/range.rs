//! Ranges `start:stop` and `start:step:stop`, which include their end, and lists of values.

use std::borrow::Cow;

use evariste::codes::limits::LENGTH;

use crate::build::entry::list_depth;
use crate::error::{Error, Result, bad, excerpt};
use crate::expression::natural;
use crate::limits::FAMILY;
use crate::syntax::items;

pub(crate) fn too_many(what: &str) -> Error {
    bad(format!("{what} is past the limit of {FAMILY} members"))
}

/// The start, the step and the stop, if the text is a range of such numbers.
fn parts<T: From<u8> + Copy>(text: &str, read: fn(&str) -> Option<T>) -> Option<[T; 3]> {
    match text.split(':').map(|part| read(part.trim())).collect::<Option<Vec<T>>>()?[..] {
        [start, stop] => Some([start, 1.into(), stop]),
        [start, step, stop] => Some([start, step, stop]),
        _ => None,
    }
}

/// A step that passes the end at once is a slip: one left out, or put last as in Python.
fn check_steps(text: &str, steps: f64) -> Result<()> {
    if !steps.is_finite() || (steps < 1.0 && steps != 0.0) {
        let fault = if steps > 0.0 && steps < 1.0 {
            "passes its end in one step"
        } else {
            "never reaches its end"
        };
        return Err(bad(format!(
            "the range {} {fault}; write start:stop for steps of 1, or start:step:stop with the step in the middle",
            excerpt(text)
        )));
    }
    Ok(())
}

fn count(text: &str, steps: f64) -> Result<usize> {
    check_steps(text, steps)?;
    if steps >= FAMILY as f64 {
        Err(too_many(&format!("the range {}", excerpt(text))))
    } else {
        Ok(steps as usize + 1)
    }
}

/// A value, or the integers of a range.
enum Run {
    Text(String),
    Integers {
        start: i128,
        step: i128,
        count: u128,
    },
    /// A list with ranges inside, in pieces. The last counts fastest.
    Pieces(Vec<Run>),
}

impl Run {
    fn new(text: &str) -> Result<Self> {
        let integer = |text: &str| {
            text.parse().ok().or_else(|| i128::try_from(natural(text).ok()?.to_u128()?).ok())
        };
        let Some([start, step, stop]) = text.contains(':').then(|| parts(text, integer)).flatten()
        else {
            return Ok(Self::Text(text.into()));
        };
        let span =
            stop.checked_sub(start).filter(|&span| span == 0 || span.signum() == step.signum());
        let steps = span.and_then(|span| span.checked_div(step));
        // Less than one step is a slip, unless the range is one number.
        check_steps(
            text,
            steps
                .map_or(-1.0, |steps| if steps == 0 && start != stop { 0.5 } else { steps as f64 }),
        )?;
        Ok(Self::Integers { start, step, count: steps.map_or(0, |steps| steps as u128 + 1) })
    }

    /// One value of a key. A twist has three numbers, so a range in it can only mean several
    /// twists.
    fn of_key(key: &str, text: &str) -> Result<Self> {
        if key != "twists" {
            return Self::new(text);
        }
        let is_mark = |c| matches!(c, '[' | ']' | ',');
        let pieces = text.split_inclusive(is_mark).flat_map(|piece| {
            <[&str; 2]>::from(piece.split_at(piece.trim_end_matches(is_mark).len()))
        });
        pieces.map(str::trim).map(Self::new).collect::<Result<_>>().map(Self::Pieces)
    }

    fn count(&self) -> u128 {
        match self {
            Self::Pieces(pieces) => pieces.iter().map(Self::count).fold(1, u128::saturating_mul),
            Self::Text(_) => 1,
            Self::Integers { count, .. } => *count,
        }
    }

    fn get(&self, mut index: u128) -> String {
        match self {
            Self::Pieces(pieces) => pieces.iter().rfold(String::new(), |later, piece| {
                let own = piece.get(index % piece.count());
                index /= piece.count();
                own + &later
            }),
            Self::Text(text) => text.clone(),
            Self::Integers { start, step, .. } => (start + index as i128 * step).to_string(),
        }
    }
}

/// A list in square brackets, with its ranges written out.
pub(crate) fn with_ranges_expanded(text: &str) -> Result<Cow<'_, str>> {
    let list = text.strip_prefix('[').and_then(|text| text.strip_suffix(']'));
    let Some(list) = list.filter(|list| list.contains(':')) else { return Ok(text.into()) };
    let mut items = Vec::new();
    for item in list.split(',') {
        let run = Run::new(item)?;
        if run.count() + items.len() as u128 > LENGTH as u128 {
            return Err(bad(format!(
                "the list {} is past the limit of {LENGTH} entries",
                excerpt(text)
            )));
        }
        items.extend((0..run.count()).map(|index| run.get(index)));
    }
    Ok(format!("[{}]", items.join(",")).into())
}

/// The values in the text, if it is a list of several for the key.
fn listed<'a>(name: &str, key: &str, text: &'a str) -> Option<Vec<&'a str>> {
    let depth = text.chars().filter(|c| !c.is_whitespace()).take_while(|&c| c == '[').count();
    if (depth == 0 || depth <= list_depth(name, key))
        && !text.trim_start_matches(['[', ' ']).starts_with('@')
    {
        return None;
    }
    let items = items(text).ok().filter(|items| !items.is_empty())?;
    // A list of symbols may be written as a column.
    let is_column = || {
        items.iter().all(|item| {
            item.starts_with('[') && !item.trim_matches(['[', ']', ' ']).contains([',', ' ', ':'])
        })
    };
    (!(matches!(key, "points" | "multipliers") && is_column())).then_some(items)
}

/// The values that a key takes in a family.
pub(crate) struct Choices(Vec<Run>);

impl Choices {
    pub(crate) fn count(&self) -> u128 {
        self.0.iter().fold(0, |count, run| count.saturating_add(run.count()))
    }

    pub(crate) fn get(&self, mut index: u128) -> String {
        for run in &self.0 {
            if index < run.count() {
                return run.get(index);
            }
            index -= run.count();
        }
        unreachable!("the index is below the count")
    }
}

pub(crate) fn choices(name: &str, key: &str, text: &str) -> Result<Choices> {
    let Some(items) = listed(name, key, text) else {
        return Ok(Choices(vec![Run::of_key(key, text)?]));
    };
    let is_polynomial = matches!(key, "g" | "h" | "poly" | "extension_poly");
    if is_polynomial && items.iter().any(|item| matches!(*item, "0" | "1")) && !text.contains('x') {
        return Err(bad(format!(
            "`{key}={}` would be a family of {} values; write a polynomial like x^3+x+1, and not as its coefficients",
            excerpt(text),
            items.len()
        )));
    }
    let mut choices = Vec::new();
    for item in items {
        // `1,024` is one number with a thousands separator.
        if item.is_empty()
            || (!choices.is_empty()
                && item.len() == 3
                && item.starts_with('0')
                && item.parse::<u8>().is_ok())
        {
            return Err(bad(format!(
                "`{key}={}` is not a list of numbers; write one like [3, 5, 9:11], with no thousands separators",
                excerpt(text)
            )));
        }
        choices.push(Run::of_key(key, item)?);
    }
    Ok(Choices(choices))
}

/// Comma-separated numbers and ranges.
pub fn numbers(text: &str) -> Result<Vec<f64>> {
    let mut numbers = Vec::new();
    let mut before: Option<&str> = None;
    for item in text.split(',').map(str::trim) {
        if let (Some(before), [b'0', b'0'..=b'9', ..]) = (before.replace(item), item.as_bytes()) {
            let [before, item] = [before, item].map(excerpt);
            return Err(bad(format!(
                "`{before},{item}` seems to have a decimal comma, and a comma parts values; write {before}.{item}"
            )));
        }
        match (
            item.parse::<f64>().ok().filter(|number| number.is_finite()),
            parts::<f64>(item, |text| text.parse().ok()),
        ) {
            (Some(number), _) => numbers.push(number),
            (_, Some([start, step, stop])) => {
                // Rounding to twelve digits makes 0.1 + 0.2 the 0.3 that was meant.
                let rounded = |value: f64| {
                    if value.abs() < step.abs() * 1e-9 && value != start {
                        0.0
                    } else {
                        format!("{value:.11e}").parse().unwrap_or(value)
                    }
                };
                let steps = (stop - start) / step;
                numbers.extend((0..count(item, steps + steps.abs() * 1e-9)?).map(|index| {
                    rounded(if index == 0 { start } else { start + index as f64 * step })
                }));
            }
            _ => {
                return Err(bad(format!(
                    "`{}` is not a number or a range; write values like 0.01,0.02 or 0:0.5:6",
                    excerpt(item)
                )));
            }
        }
        if numbers.len() > FAMILY {
            return Err(too_many("the list of values"));
        }
    }
    Ok(numbers)
}
