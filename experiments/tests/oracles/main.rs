//! Analysis against brute force, and simulated rates against exact ones.

mod analysis;
mod light_words;
mod quantum;
mod results;
mod simulation;
mod soft;

use evariste_algebra::*;
use evariste_codes::*;
use evariste_experiments::*;

fn gf(q: u32) -> RuntimeField<u32> {
    let (p, m) = Natural::from(q).as_prime_power().unwrap();
    RuntimeField::new(p.to_u64().unwrap(), m).unwrap()
}

#[track_caller]
fn refused<T>(result: Result<T, evariste_experiments::Error>, words: &[&str]) {
    let message = result.err().expect("an error").to_string();
    assert!(words.iter().all(|word| message.contains(word)), "{message}");
}
