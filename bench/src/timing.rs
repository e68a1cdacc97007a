//! Times two sides in turn, and prints a row.

use std::time::{Duration, Instant};

const ROUNDS: usize = 11;
const SHORTEST_RUN: Duration = Duration::from_millis(20);

pub fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    std::hint::black_box(work());
    start.elapsed().as_secs_f64()
}

/// The mean time of a call, over enough calls to outlast the clock's noise.
pub fn mean_seconds<T>(mut work: impl FnMut() -> T) -> f64 {
    let start = Instant::now();
    let mut calls = 0u32;
    while calls == 0 || start.elapsed() < SHORTEST_RUN {
        // The clock is read less often as the calls prove quick.
        let more = calls / 4 + 1;
        (0..more).for_each(|_| drop(std::hint::black_box(work())));
        calls += more;
    }
    start.elapsed().as_secs_f64() / f64::from(calls)
}

/// The median of each side's measurements, taken in turn.
pub fn medians(mut first: impl FnMut() -> f64, mut second: impl FnMut() -> f64) -> [f64; 2] {
    let (first, second): (Vec<f64>, Vec<f64>) = (0..ROUNDS).map(|_| (first(), second())).unzip();
    [first, second].map(|mut times| {
        times.sort_by(f64::total_cmp);
        times[ROUNDS / 2]
    })
}

/// The time of each side for one item, where a call handles `items`.
pub fn race<T, U>(
    items: usize,
    mut ours: impl FnMut() -> T,
    mut theirs: impl FnMut() -> U,
) -> [f64; 2] {
    medians(|| mean_seconds(&mut ours), || mean_seconds(&mut theirs))
        .map(|time| time / items as f64)
}

fn digits(value: f64) -> String {
    format!("{value:.*}", (2 - value.log10().floor() as i32).clamp(0, 3) as usize)
}

pub fn duration(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (size, unit) = units.into_iter().find(|&(size, _)| seconds >= size).unwrap_or((1e-9, "ns"));
    format!("{} {unit}", digits(seconds / size))
}

pub fn tier() -> &'static str {
    evariste::algebra::simd_tier().unwrap_or("portable")
}

/// A row of the table in which Evariste is its own peer.
pub fn print_measured(work: &str, measured: &str, target: &str) {
    println!("| {work} | {} | {measured} | {target} |", tier());
}

pub fn print_header() {
    println!(
        "| Work | Tier | Evariste | Peer | Its time | Times as fast | Target |\n|---|---|--:|---|--:|--:|--:|"
    );
}

pub fn print_row(work: &str, peer: &str, [ours, theirs]: [f64; 2], target: Option<f64>) {
    let ratio = theirs / ours;
    let target = target.map_or(String::new(), |target| {
        format!("{target}{}", if ratio < target { " **missed**" } else { "" })
    });
    println!(
        "| {work} | {} | {} | {peer} | {} | {} | {target} |",
        tier(),
        duration(ours),
        duration(theirs),
        digits(ratio)
    );
}
