//! Codes and decoders against searches over their codewords, and against published values.

mod batches;
mod beyond_the_radius;
mod constructions;
mod cut;
mod equivalence;
mod evaluation;
mod families;
#[cfg(feature = "files")]
mod files;
mod large;
mod open;
mod packed;
mod refusals;
mod research_families;
mod shards;
mod soft;
mod traces;
#[path = "../../codes/tests/every_word/words.rs"]
mod words;

use evariste::algebra::*;
use evariste::codes::*;
use evariste::gf;
use words::*;

#[gf(p = 2, m = 2)]
struct Gf4;
#[gf(base = Gf4, m = 2, poly = "x^2+x+2")]
struct Gf4Squared;

fn damage<F: FiniteField>(
    field: &F,
    word: &mut [F::Symbol],
    positions: &[usize],
    random: &mut SplitMix64,
) {
    for &position in positions {
        let error = std::iter::repeat_with(|| field.random_symbol(random))
            .find(|&error| error != field.zero())
            .unwrap();
        word[position] = field.add(word[position], error);
    }
}

/// `count` different positions below `length`.
fn sample(count: usize, length: usize, random: &mut SplitMix64) -> Vec<usize> {
    let mut all: Vec<usize> = (0..length).collect();
    (0..count).for_each(|index| {
        all.swap(index, index + random.up_to((length - 1 - index) as u128) as usize)
    });
    all[..count].to_vec()
}

fn random_word<F: FiniteField>(
    field: &F,
    length: usize,
    random: &mut SplitMix64,
) -> Vec<F::Symbol> {
    (0..length).map(|_| field.random_symbol(random)).collect()
}
