//! Evariste beside its peers: the same inputs, answers checked first, medians of interleaved runs.
//!
//! `bench/run` builds this and runs each group.

mod algebra;
mod analysis;
mod arch;
mod codes;
mod scalars;
mod scaling;
mod shards;
mod slices;
mod soft;
mod timing;
mod transforms;

use std::process::{Command, ExitCode};

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The tiers that this processor has, fastest first.
fn print_tiers() -> Result {
    for tier in ["avx512", "avx2", "neon", "portable"] {
        let chosen = Command::new(std::env::current_exe()?)
            .arg("tier")
            .env("EVARISTE_SIMD", tier)
            .output()?;
        if chosen.stdout == tier.as_bytes() {
            println!("{tier}");
        }
    }
    Ok(())
}

fn main() -> Result<ExitCode> {
    match std::env::args().nth(1).as_deref() {
        Some("header") => timing::print_header(),
        Some("tier") => print!("{}", evariste::algebra::simd_tier()?),
        Some("tiers") => print_tiers()?,
        Some("rs") => codes::headline()?,
        Some("codes") => codes::other_reed_solomon()?,
        Some("bch") => codes::bch()?,
        Some("soft") => soft::all()?,
        Some("formats") => shards::check_formats()?,
        Some("shards") => shards::all()?,
        Some("transforms") => transforms::all()?,
        Some("flint") => algebra::against_flint()?,
        Some("growth") => scaling::growth()?,
        Some("scalars") => scalars::all(),
        Some("slices") => slices::all()?,
        Some("polynomials") => algebra::polynomials()?,
        Some("matrices") => algebra::matrices()?,
        Some("analysis") => analysis::all()?,
        Some("scaling") => scaling::all()?,
        _ => {
            eprintln!(
                "name a group: rs, codes, bch, soft, formats, shards, transforms, scalars, slices, polynomials, flint, matrices, analysis, growth or scaling"
            );
            return Ok(ExitCode::FAILURE);
        }
    }
    Ok(ExitCode::SUCCESS)
}
