//! Evariste beside its peers: the same inputs, answers checked first, medians of interleaved runs.
//!
//! `bench/run` builds this and runs each group.

mod algebra;
mod analysis;
mod arch;
mod codes;
mod files;
mod scalars;
mod scaling;
mod shards;
mod slices;
mod soft;
mod tiers;
mod timing;
mod towers;
mod transforms;

use std::process::ExitCode;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> Result<ExitCode> {
    match std::env::args().nth(1).as_deref() {
        Some("header") => timing::print_header(&tiers::available()?),
        Some("tier") => print!("{}", evariste::algebra::simd_tier()?),
        Some(name @ "rs") => tiers::on_each(name, codes::headline)?,
        Some(name @ "codes") => tiers::on_each(name, codes::other_reed_solomon)?,
        Some(name @ "bch") => tiers::on_each(name, codes::bch)?,
        Some("soft") => soft::all()?,
        Some("formats") => shards::check_formats()?,
        Some(name @ "shards") => tiers::on_each(name, shards::all)?,
        Some("files") => files::all()?,
        Some("transforms") => transforms::all()?,
        Some(name @ "flint") => tiers::on_each(name, algebra::against_flint)?,
        Some("wide") => algebra::wide_factors()?,
        Some("growth") => scaling::growth()?,
        Some("scalars") => scalars::all(),
        Some("towers") => towers::all()?,
        Some("slices") => slices::all()?,
        Some(name @ "polynomials") => tiers::on_each(name, algebra::polynomials)?,
        Some(name @ "matrices") => tiers::on_each(name, algebra::matrices)?,
        Some("analysis") => analysis::all()?,
        Some("scaling") => scaling::all()?,
        _ => {
            eprintln!(
                "name a group: rs, codes, bch, soft, formats, shards, files, transforms, scalars, towers, slices, polynomials, flint, wide, matrices, analysis, growth or scaling"
            );
            return Ok(ExitCode::FAILURE);
        }
    }
    Ok(ExitCode::SUCCESS)
}
