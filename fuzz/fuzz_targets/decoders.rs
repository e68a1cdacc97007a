//! On any code and word the solvers agree, a success is a codeword, and a failure changes nothing.
#![no_main]

use std::sync::LazyLock;

use evariste::codes::decode::{Best, Burst, Euclid, Gao, GuruswamiSudan, Pgz};
use evariste::prelude::*;

type Gf = RuntimeField<u8>;

static FIELDS: LazyLock<[Gf; 4]> =
    LazyLock::new(|| [(2, 4), (3, 3), (13, 1), (2, 8)].map(|(p, m)| Gf::new(p, m).unwrap()));

fn decoded(decoder: &dyn Decoder<Field = Gf>, word: &[u8], erasures: &[usize]) -> Option<Vec<u8>> {
    let mut result = word.to_vec();
    let is_corrected = decoder.correct_erasures(&mut result, erasures).is_ok();
    assert!(if is_corrected {
        decoder.code().contains(&result) == Ok(true)
    } else {
        result == word
    });
    is_corrected.then_some(result)
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&[choice, k, first_root, erased], rest)) = bytes.split_first_chunk() else { return };
    let Some((erasures, word)) = rest.split_at_checked(erased.into()) else { return };
    let erasures: Vec<usize> = erasures.iter().map(|&position| position.into()).collect();
    let Ok(code) =
        ReedSolomon::builder(FIELDS[usize::from(choice % 4)].clone(), word.len(), k.into())
            .first_root(first_root.cast_signed().into())
            .order(if choice & 4 == 0 { Order::Ascending } else { Order::Descending })
            .build()
    else {
        return;
    };
    let expected = decoded(&Best::new(&code), word, &erasures);
    assert_eq!(decoded(&Euclid::new(&code).unwrap(), word, &erasures), expected);
    assert_eq!(decoded(&Pgz::new(&code).unwrap(), word, &erasures), expected);
    assert_eq!(decoded(&Gao::new(&code).unwrap(), word, &erasures), expected);
    let burst = decoded(&Burst::new(&code).unwrap(), word, &erasures);
    assert!(expected.is_none() || burst == expected);
    drop(code.trace(word, &erasures, Notation::Power).map(|trace| trace.to_string()));
    if word.len() < 16
        && let Ok(decoder) = GuruswamiSudan::new(&code, (word.len() + 1 - usize::from(k)) / 2)
    {
        decoded(&decoder, word, &erasures);
    }
});
