//! The command's parsers, compiled from its sources because it has no library.
#![allow(dead_code, unused_imports, reason = "the commands that use the rest are left out")]

#[path = "../../cli/src/arguments.rs"]
mod arguments;
#[path = "../../cli/src/input/mod.rs"]
mod input;
#[path = "../../cli/src/limits.rs"]
mod limits;
#[path = "../../cli/src/spec/mod.rs"]
mod spec;
#[path = "../../cli/src/stop.rs"]
mod stop;

mod output {
    pub(crate) fn tell(_kind: &str, _message: &str) {}
}

use std::io::Cursor;

use evariste::prelude::*;

use crate::input::lines::Lines;
use crate::input::words::Words;
use crate::spec::syntax::Spec;

/// A spec prints as text that parses to the same, and a short code that it names encodes.
pub fn spec(text: &str) {
    // `@` names a file, and the fuzzer has no business reading any.
    let Some(spec) = Spec::parse(text).ok().filter(|_| !text.contains('@')) else { return };
    let printed = spec.to_string();
    assert_eq!(Spec::parse(&printed).map(|spec| spec.to_string()).ok(), Some(printed));
    for member in spec.members().unwrap_or_default().iter().take(2) {
        if member.order().is_ok_and(|order| order <= Natural::from(256u16))
            && let Ok(code) = member.code::<u8>()
            && code.length() <= 256
            && let Ok(word) = code.encode(&vec![1; code.dimension()])
        {
            assert_eq!(code.contains(&word), Ok(true));
        }
    }
}

/// Whatever is read as a word or a matrix lies in the field.
pub fn words(field: &RuntimeField<u8>, length: usize, bytes: &[u8]) {
    let lines = Lines::new(("input".into(), Box::new(Cursor::new(bytes.to_vec()))));
    let mut words = Words::new(lines, field, "word", length);
    while let Ok(Some(word)) = words.next_word() {
        assert!(word.symbols.len() == length && field.check(&word.symbols).is_ok());
        assert!(word.erasures.iter().all(|&position| position < length));
    }
    if let Ok(matrix) = input::matrix::parse_matrix(field, &String::from_utf8_lossy(bytes), "input")
    {
        assert!(field.check(matrix.entries()).is_ok());
    }
}
