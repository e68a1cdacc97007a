#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| evariste_fuzz::spec(text));
