//! Protected files against par2, as commands on files, with one thread each.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::Result;
use crate::codes::{Gf256, random_words};
use crate::timing::{medians, print_row, seconds};

const ORIGINAL_BYTES: usize = 50_000_000;
const SPEC: &str = "ccsds(k=223)";

/// The seconds of a command that succeeds. It writes `outputs`, which are removed first.
fn timed(folder: &Path, program: &str, arguments: &[&str], outputs: &[&str]) -> f64 {
    outputs.iter().for_each(|name| drop(fs::remove_file(folder.join(name))));
    let mut command = Command::new(program);
    command.args(arguments).current_dir(folder).stdout(Stdio::null()).stderr(Stdio::null());
    seconds(|| assert!(command.status().is_ok_and(|status| status.success()), "{command:?}"))
}

/// With a run of 64 KiB zeroed every `spacing` bytes.
fn wiped(bytes: &[u8], spacing: usize) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    bytes.chunks_exact_mut(spacing).for_each(|part| part[spacing / 2..][..1 << 16].fill(0));
    bytes
}

pub fn all() -> Result {
    let evariste = std::env::var("EVARISTE")?;
    let folder = &PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("target/files");
    fs::create_dir_all(folder)?;
    let original = random_words(&Gf256, 1, ORIGINAL_BYTES).concat();
    fs::write(folder.join("data"), &original)?;

    // Both have 14 % of parity. par2 has its default of 2,000 blocks.
    let protect = ["encode", SPEC, "--bytes", "data", "--output", "whole"];
    let create = ["create", "-t1", "-r14", "-n1", "data"];
    let parity_files = ["data.par2", "data.vol000+280.par2"];
    let times = medians(
        || timed(folder, &evariste, &protect, &["whole"]),
        || timed(folder, "par2", &create, &parity_files),
    );
    print_row("Protecting a file of 50 MB", "par2", &times);

    let protected = fs::read(folder.join("whole"))?;
    let restore = ["decode", SPEC, "--bytes", "--message", "damaged", "--output", "restored"];
    for (runs, name) in [(1, "one run"), (25, "25 runs")] {
        fs::write(folder.join("damaged"), wiped(&protected, protected.len() / runs))?;
        let damaged = wiped(&original, original.len() / runs);
        let repair = || {
            fs::write(folder.join("data"), &damaged).expect("it was written before");
            timed(folder, "par2", &["repair", "-t1", "data.par2"], &["data.1"])
        };
        let times = medians(|| timed(folder, &evariste, &restore, &["restored"]), repair);
        for name in ["data", "restored"] {
            assert!(fs::read(folder.join(name))? == original);
        }
        print_row(&format!("Repairing it, with {name} of 64 KiB zeroed"), "par2", &times);
    }
    Ok(fs::remove_dir_all(folder)?)
}
