//! The laws hold for the built-in types, and catch planted faults.

mod built_in;
mod evaluation;
mod evidence;
mod faulty_algebra;
mod faulty_codes;
mod faulty_soft;
mod honesty;
mod quantum;
mod rare_in_codes;
mod rare_in_fields;
mod subtle;

use evariste_algebra::*;
use evariste_verify::*;

type Small = RuntimeField<u8>;

fn gf(p: u64, m: u32) -> Small {
    RuntimeField::new(p, m).unwrap()
}

/// Asserts that the law catches the fault, and returns its counterexample.
#[track_caller]
fn caught(report: Report, law: &str) -> String {
    assert!(!report.holds(), "nothing fails:\n{report}");
    report
        .finding(law)
        .and_then(Finding::counterexample)
        .unwrap_or_else(|| panic!("{law} misses the fault:\n{report}"))
        .into()
}
