//! `--bytes`. The library's tests damage files in many more ways.

use std::fs;

use evariste::algebra::{RandomSource, SplitMix64};

use crate::folder::Folder;
use crate::*;

const SPEC: &str = "ccsds(k=223)";

fn noise(length: usize) -> Vec<u8> {
    let mut random = SplitMix64::new(2);
    (0..length).map(|_| random.next_u64() as u8).collect()
}

#[test]
fn a_damaged_file_is_restored_and_mended_through_pipes() {
    let original = noise(2_000_003);
    let protected = run(&["encode", SPEC, "--bytes"], &original).stdout;
    let mut damaged = protected[..protected.len() - 4096].to_vec();
    damaged[..1 << 16].fill(0);
    damaged.remove(1_500_000);
    let restored = run(&["decode", SPEC, "--bytes", "--message"], &damaged);
    assert!(
        restored.status == 0 && restored.stdout == original && restored.stderr.contains("mended")
    );
    let mended = run(&["decode", SPEC, "--bytes"], &damaged);
    assert!(mended.status == 0 && mended.stdout == protected);
}

#[test]
fn a_file_that_is_lost_leaves_the_original_as_it_is() {
    let folder = Folder::new();
    let original = noise(300_000);
    fs::write(folder.0.path().join("data"), &original).unwrap();
    let run = folder.run(&format!(
        "evariste encode '{SPEC}' --bytes data --output whole; head -c 200000 whole > cut; evariste decode '{SPEC}' --bytes --message cut --output data"
    ));
    assert!(run.status == 1 && run.stderr.contains("data.partial"), "{}", run.stderr);
    assert!(fs::read(folder.0.path().join("data")).unwrap() == original);
    assert!(
        fs::read(folder.0.path().join("data.partial")).unwrap()[..150_000] == original[..150_000]
    );
    let piped = folder.run(&format!("evariste decode '{SPEC}' --bytes --message cut"));
    assert!(piped.status == 1 && original.starts_with(&piped.stdout));
}

#[test]
fn another_code_and_another_format_are_refused() {
    let protected = run(&["encode", SPEC, "--bytes"], noise(5000)).stdout;
    for other in ["ccsds(k=239)", "ccsds(k=223, basis=conventional)", "dvb"] {
        run(&["decode", other, "--bytes", "--message"], &protected).is_refused(&[SPEC]);
    }
    for other in [run(&["encode", SPEC, "--raw"], noise(5000)).stdout, Vec::new()] {
        run(&["decode", SPEC, "--bytes", "--message"], other).is_refused(&["--raw"]);
    }
    run(&["decode", SPEC, "--raw"], &protected).is_refused(&["--bytes"]);
    let renamed = "rs(q=256, n=204, k=188, first_root=0, order=descending)";
    let protected = run(&["encode", "dvb", "--bytes"], "text").stdout;
    assert_eq!(run(&["decode", renamed, "--bytes", "--message"], protected).text(), "text");
}

/// Each was written by the first release of its format, and must never change.
#[test]
fn stored_files_of_format_1_open() {
    let original: String = (1..=1000).map(|number| format!("{number}\n")).collect();
    for (name, spec) in [
        ("ccsds", SPEC),
        ("bch", "bch(q=2, n=63, d=7)"),
        ("rs-16", "rs(q=16, n=15, k=11)"),
        ("rs-65536", "rs(q=2^16, n=40, k=32)"),
    ] {
        let mut stored = fs::read(format!("tests/protected/{name}.1")).unwrap();
        assert!(run(&["encode", spec, "--bytes"], &original).stdout == stored, "{name}");
        stored[500..520].fill(0);
        assert_eq!(run(&["decode", spec, "--bytes", "--message"], stored).text(), original);
    }
}
