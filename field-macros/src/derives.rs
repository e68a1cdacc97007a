//! Which of the standard traits the struct still lacks.

use std::fs;

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::format_ident;
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Attribute, Path, Token};

const NEEDED: [&str; 9] =
    ["Clone", "Copy", "Debug", "Default", "PartialEq", "Eq", "PartialOrd", "Ord", "Hash"];

/// How far above the attribute others are looked for.
const LINES_ABOVE: usize = 256;

const MOST_ATTRIBUTES: usize = 16;

pub(crate) fn missing_derives(attributes: &[Attribute]) -> Vec<Ident> {
    let mut derived = text_above().map(|text| derived_at_the_end(&text)).unwrap_or_default();
    derived.extend(derived_by(attributes));
    let missing = NEEDED.into_iter().filter(|name| !derived.iter().any(|other| other == name));
    missing.map(|name| format_ident!("{name}")).collect()
}

fn derived_by(attributes: &[Attribute]) -> Vec<String> {
    let lists = attributes.iter().filter(|attribute| attribute.path().is_ident("derive"));
    let paths = lists.filter_map(|list| {
        list.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated).ok()
    });
    paths.flatten().filter_map(|path| Some(path.segments.last()?.ident.to_string())).collect()
}

/// The source before `#[gf]`. The compiler removes a `derive` that stands above an attribute before
/// the attribute runs, so only the file still shows it.
fn text_above() -> Option<String> {
    let span = proc_macro::Span::call_site();
    let source = fs::read_to_string(span.local_file()?).ok()?;
    let lines: Vec<&str> = source.trim_start_matches('\u{feff}').lines().collect();
    let (line, above) = lines.get(..span.line())?.split_last()?;
    let (before, rest) = line.split_at(line.char_indices().nth(span.column().checked_sub(1)?)?.0);
    let is_the_attribute = rest.starts_with(span.source_text()?.lines().next()?);
    is_the_attribute
        .then(|| [&above[above.len().saturating_sub(LINES_ABOVE)..], &[before]].concat().join("\n"))
}

/// What the attributes with which a text ends derive.
fn derived_at_the_end(text: &str) -> Vec<String> {
    let is_in_comment =
        |start: usize| text[..start].rsplit('\n').next().is_some_and(|line| line.contains("//"));
    let starts =
        text.rmatch_indices("#[").map(|(start, _)| start).filter(|&start| !is_in_comment(start));
    // The compiler's own lexer would report what it can't read as an error in the user's crate.
    proc_macro2::fallback::force();
    let runs = starts.take(MOST_ATTRIBUTES).filter_map(|start| attributes(&text[start..]));
    let derived = derived_by(&runs.last().unwrap_or_default());
    proc_macro2::fallback::unforce();
    derived
}

/// The attributes, if the text is nothing else. One with a macro's variable in it is left out.
fn attributes(text: &str) -> Option<Vec<Attribute>> {
    let tokens: Vec<TokenTree> = text.parse::<TokenStream>().ok()?.into_iter().collect();
    let is_attribute = |pair: &[TokenTree]| matches!(pair, [TokenTree::Punct(sign), TokenTree::Group(_)] if sign.as_char() == '#');
    let read = |pair: &[TokenTree]| {
        Attribute::parse_outer.parse2(pair.iter().cloned().collect()).unwrap_or_default()
    };
    tokens.chunks(2).all(is_attribute).then(|| tokens.chunks(2).flat_map(read).collect())
}
