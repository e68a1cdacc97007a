//! A file that opens is written back as one that opens, and merges and plots without a panic.
#![no_main]

use evariste::experiments::{Results, Tallies};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(results) = Results::from_csv(text) {
        let written = results.to_csv();
        assert_eq!(Results::from_csv(&written).map(|again| again.to_csv()).ok(), Some(written));
        drop((Results::merge([("input", &results)]), results.plot().to_svg()));
    }
    if let Ok(tallies) = Tallies::from_csv(text) {
        let written = tallies.to_csv();
        assert_eq!(Tallies::from_csv(&written).map(|again| again.to_csv()).ok(), Some(written));
        drop(Tallies::merge(&[tallies]));
    }
});
