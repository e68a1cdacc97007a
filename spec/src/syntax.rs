//! The shape of a spec. Values stay text until a key says what they are.

use std::fmt;
use std::path::PathBuf;

use crate::error::{Result, bad, excerpt};
use crate::input::brackets::{self, QUOTES};
use crate::input::lines::named_file;
use crate::limits::NESTING;

/// `name(key=value, …)`: a field, a code, a channel, or a family of them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spec {
    /// In lower case.
    pub(crate) name: String,
    /// The codes that a construction starts from.
    pub(crate) parts: Vec<Spec>,
    /// Keys in lower case, and values without their quotes.
    pub(crate) values: Vec<(String, String)>,
}

fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || matches!(c, '_' | '-'))
}

fn normal(name: &str) -> String {
    name.to_ascii_lowercase().replace('-', "_")
}

fn unquoted(value: &str) -> &str {
    let inside =
        |&(opening, closing): &(char, char)| value.strip_prefix(opening)?.strip_suffix(closing);
    QUOTES.iter().find_map(inside).unwrap_or(value).trim()
}

/// Splits at the commas that are outside brackets and quotes.
pub(crate) fn split_arguments(text: &str) -> Result<Vec<&str>> {
    brackets::check(text)?;
    let mut parts: Vec<_> = brackets::split(text, |_, c| c == ',').map(str::trim).collect();
    parts.pop_if(|last| last.is_empty());
    Ok(parts)
}

/// The items of a list in square brackets.
pub(crate) fn items(text: &str) -> Result<Vec<&str>> {
    let inside = text.strip_prefix('[').and_then(|text| text.strip_suffix(']'));
    let inside = inside
        .ok_or_else(|| bad(format!("`{}` is not a list in square brackets", excerpt(text))))?;
    Ok(split_arguments(inside)?.into_iter().map(unquoted).collect())
}

/// The rows of a list of lists. A plain list is one row.
pub(crate) fn rows(text: &str) -> Result<Vec<Vec<&str>>> {
    let outer = items(text)?;
    match outer.first() {
        Some(first) if !first.starts_with('[') => Ok(vec![outer]),
        _ => outer.into_iter().map(items).collect(),
    }
}

impl Spec {
    /// The spec of this name with these values.
    pub fn new(name: &str, values: &[(&str, String)]) -> Self {
        let values = values.iter().map(|(key, value)| (normal(key), value.clone())).collect();
        Self { name: normal(name), parts: Vec::new(), values }
    }

    /// The name, in lower case.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Reads a spec, which may be a family.
    pub fn parse(text: &str) -> Result<Self> {
        Self::parse_nested(text, 0)
    }

    fn parse_nested(text: &str, depth: usize) -> Result<Self> {
        if depth > NESTING {
            return Err(bad(format!("the spec is nested past the limit of {NESTING} levels")));
        }
        let text = text.trim();
        let (name, arguments) = text
            .split_once('(')
            .map_or((text, Some("")), |(name, rest)| (name.trim(), rest.strip_suffix(')')));
        let Some(arguments) = arguments.filter(|_| is_name(name)) else {
            return Err(bad(format!(
                "`{}` is not a spec; write one like 'rs(q=8, n=7, k=3)', in quotes so that the shell keeps it whole",
                excerpt(text)
            )));
        };
        let mut spec = Self { name: normal(name), parts: Vec::new(), values: Vec::new() };
        for argument in split_arguments(arguments)? {
            match argument.split_once('=').filter(|(key, _)| is_name(key.trim())) {
                Some((key, value)) => spec.insert(normal(key.trim()), value.trim())?,
                None if spec.values.is_empty() && argument.starts_with(char::is_alphabetic) => {
                    spec.parts.push(Self::parse_nested(argument, depth + 1)?)
                }
                None => {
                    return Err(bad(format!(
                        "in {}, `{}` has no key; write each value as key=value, as `evariste --help` shows",
                        spec.name,
                        excerpt(argument)
                    )));
                }
            }
        }
        Ok(spec)
    }

    fn insert(&mut self, key: String, value: &str) -> Result<()> {
        if self.values.iter().any(|(other, _)| *other == key) {
            return Err(bad(format!("in {}, `{key}` is given twice", self.name)));
        }
        self.values.push((key, unquoted(value).into()));
        Ok(())
    }

    /// The files that its values name, as `@file`.
    pub fn files(&self) -> Vec<PathBuf> {
        let members = self.values.iter().flat_map(|(_, value)| items(value).unwrap_or(vec![value]));
        let own = members.filter_map(named_file);
        own.chain(self.parts.iter().flat_map(Self::files)).collect()
    }

    /// With another name, and these values in place of those of the `dropped` keys.
    pub(crate) fn rewritten(&self, name: &str, dropped: &[&str], key: &str, value: String) -> Self {
        let kept = self.values.iter().filter(|(key, _)| !dropped.contains(&key.as_str()));
        let values = kept.cloned().chain([(key.into(), value)]).collect();
        Self { name: name.into(), parts: self.parts.clone(), values }
    }
}

/// The spec in one spelling, which parses to the same spec.
impl fmt::Display for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pair = |(key, value): &(String, String)| {
            let quoted =
                QUOTES.iter().map(|(opening, closing)| format!("{opening}{value}{closing}"));
            let reads_back = |text: &String| {
                unquoted(text) == value && split_arguments(text).is_ok_and(|parts| parts == [text])
            };
            let text = [value.clone()].into_iter().chain(quoted).find(reads_back);
            format!("{key}={}", text.as_ref().unwrap_or(value))
        };
        let arguments: Vec<String> = self
            .parts
            .iter()
            .map(ToString::to_string)
            .chain(self.values.iter().map(pair))
            .collect();
        if arguments.is_empty() {
            f.write_str(&self.name)
        } else {
            write!(f, "{}({})", self.name, arguments.join(", "))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Spec;

    #[test]
    fn a_printed_spec_parses_to_the_same() {
        for text in [r#"c(g="x' g="x^2")"#, r#"c(g="'x'", at="1,2")"#, "c(g=“'a\" b'”)", "c(g='')"]
        {
            let spec = Spec::parse(text).unwrap();
            assert_eq!(Spec::parse(&spec.to_string()).unwrap(), spec);
        }
    }
}
