#![no_main]

use std::sync::LazyLock;

use evariste::prelude::*;

static FIELDS: LazyLock<[RuntimeField<u8>; 3]> =
    LazyLock::new(|| [(2, 1), (3, 2), (2, 8)].map(|(p, m)| RuntimeField::new(p, m).unwrap()));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    FIELDS.iter().for_each(|field| evariste_fuzz::words(field, 3, bytes));
});
