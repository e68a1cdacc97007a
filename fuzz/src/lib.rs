//! The properties that several targets share.

use std::io::Cursor;

use evariste::prelude::*;
use evariste_spec::{
    AnyCode, DecoderChoice, NoFiles, Ratios, Source, Spec, WordKind, WordSource, Words,
    parse_matrix,
};

/// A spec prints as text that parses to the same, and a short code that it names encodes.
pub fn spec(text: &str) {
    for choice in DecoderChoice::list(text).unwrap_or_default() {
        assert_eq!(DecoderChoice::single(&choice.to_string()), Ok(choice));
    }
    let Ok(spec) = Spec::parse(text) else { return };
    let printed = spec.to_string();
    assert_eq!(Spec::parse(&printed).map(|spec| spec.to_string()).ok(), Some(printed));
    for member in spec.members().unwrap_or_default().iter().take(2) {
        if member.order().is_ok_and(|order| order <= Natural::from(256u16))
            && let Ok(code) = member.code(&NoFiles)
            && code.length() <= 256
            && let Ok(word) = code.encode(&vec![Natural::ONE; code.dimension()])
        {
            assert_eq!(code.message(&word), Ok(vec![Natural::ONE; code.dimension()]));
        }
    }
}

/// Whatever is read as a word or a matrix lies in the field.
pub fn words(code: &dyn AnyCode, bytes: &[u8]) {
    let field = code.alphabet();
    let source = || Source { name: "input".into(), reader: Box::new(Cursor::new(bytes.to_vec())) };
    if let Ok(mut soft) = Ratios::new(source(), code, &NoFiles) {
        while let Ok(Some(word)) = soft.next_word() {
            assert_eq!(word.ratios.len(), code.length() * field.degree() as usize);
            assert!(!word.ratios.iter().any(|ratio| ratio.is_nan()));
        }
    }
    let mut words = Words::new(source(), code, WordKind::Received, &NoFiles).ok();
    while let Some(Ok(Some(word))) = words.as_mut().map(Words::next_word) {
        assert!(
            word.symbols.len() == code.length()
                && word.symbols.iter().all(|symbol| *symbol < field.order())
        );
        assert!(word.erasures.iter().all(|&position| position < code.length()));
    }
    if let Ok(matrix) = parse_matrix(field, source(), &NoFiles) {
        for row in 0..matrix.rows {
            assert!(matrix.row(row).all(|entry| entry < field.order()));
        }
    }
}
