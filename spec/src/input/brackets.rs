//! The one grammar of brackets and quotes, for specs, lists, calls and polynomials.

use crate::error::{Result, bad, excerpt};

pub(crate) const QUOTES: [(char, char); 4] = [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')];
const BRACKETS: [(char, char); 3] = [('(', ')'), ('[', ']'), ('{', '}')];

fn closing_of(pairs: &[(char, char)], c: char) -> Option<char> {
    pairs.iter().find(|pair| pair.0 == c).map(|pair| pair.1)
}

/// Each character outside quotes, with its index and the number of brackets that are open around it. A bracket
/// lies outside its own pair. A quote that is not closed counts as an open bracket at the end.
fn scan(text: &str) -> impl Iterator<Item = (usize, char, isize)> {
    let mut characters = text.char_indices();
    let mut depth = 0;
    std::iter::from_fn(move || {
        loop {
            let (index, c) = characters.next()?;
            // After a word or a bracket, an apostrophe is part of a name, or a transposition.
            let is_attached =
                || text[..index].ends_with(|c: char| c.is_alphanumeric() || ")]}.'".contains(c));
            if let Some(closing) = closing_of(&QUOTES, c).filter(|_| !is_attached()) {
                match characters.find(|&(_, c)| c == closing) {
                    Some(_) => continue,
                    None => return Some((index, '(', depth)),
                }
            }
            depth -= isize::from(matches!(c, ')' | ']' | '}'));
            let around = depth;
            depth += isize::from(matches!(c, '(' | '[' | '{'));
            return Some((index, c, around));
        }
    })
}

/// How many more brackets the text opens than it closes.
pub(crate) fn left_open(text: &str) -> isize {
    scan(text).last().map_or(0, |(_, c, depth)| depth + isize::from(matches!(c, '(' | '[' | '{')))
}

pub(crate) fn check(text: &str) -> Result<()> {
    let mut due = Vec::new();
    let are_paired = scan(text).all(|(_, c, _)| {
        due.extend(closing_of(&BRACKETS, c));
        !matches!(c, ')' | ']' | '}') || due.pop() == Some(c)
    });
    if are_paired && due.is_empty() {
        return Ok(());
    }
    Err(bad(format!(
        "the brackets or quotes of `{}` don't pair up; it may be cut short",
        excerpt(text.trim())
    )))
}

/// The parts between the separators that are outside brackets, up to the end or a bracket that closes nothing.
/// `is_separator` is given the text before a character, and that character.
pub(crate) fn split(
    text: &str,
    is_separator: impl Fn(&str, char) -> bool,
) -> impl Iterator<Item = &str> {
    let ends = scan(text).filter(move |&(index, c, depth)| {
        depth < 0 || (depth == 0 && is_separator(&text[..index], c))
    });
    ends.chain([(text.len(), ' ', -1)]).scan(Some(0), |start, (index, c, depth)| {
        Some(&text[std::mem::replace(start, (depth == 0).then(|| index + c.len_utf8()))?..index])
    })
}

/// The arguments of a call, given what follows its opening bracket.
pub(crate) fn arguments(text: &str) -> Vec<&str> {
    split(text, |_, c| c == ',').map(str::trim).filter(|argument| !argument.is_empty()).collect()
}

/// A pair of brackets, and the text in and around it.
#[derive(Clone, Copy)]
pub(crate) struct Group<'a> {
    pub(crate) before: &'a str,
    pub(crate) opening: char,
    pub(crate) inside: &'a str,
    pub(crate) after: &'a str,
}

/// The outermost pairs.
pub(crate) fn groups(text: &str) -> impl Iterator<Item = Group<'_>> {
    let mut brackets = scan(text).filter(|&(_, c, depth)| depth == 0 && "()[]{}".contains(c));
    std::iter::from_fn(move || {
        let ((start, opening, _), (end, ..)) = brackets.next().zip(brackets.next())?;
        Some(Group {
            before: &text[..start],
            opening,
            inside: text.get(start + 1..end)?,
            after: text.get(end + 1..)?,
        })
    })
}
