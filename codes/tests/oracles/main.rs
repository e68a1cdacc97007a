//! Codes and decoders against searches over their codewords, and against published values.

mod beyond_the_radius;
mod every_word;
mod families;
mod large;
mod packed;
mod refusals;
mod traces;

use evariste_algebra::*;
use evariste_codes::*;
use evariste_field_macros::gf;

#[gf(p = 2, m = 2, crate = evariste_algebra)]
struct Gf4;
#[gf(base = Gf4, m = 2, poly = "x^2+x+2", crate = evariste_algebra)]
struct Gf4Squared;

type Small = RuntimeField<u8>;

fn gf(q: u8) -> Small {
    let (p, m) = Natural::from(q).as_prime_power().unwrap();
    RuntimeField::new(p.to_u64().unwrap(), m).unwrap()
}

fn polynomial(q: u8, text: &str) -> DensePolynomial<Small> {
    DensePolynomial::parse(gf(q), text).unwrap()
}

fn all_words<F: FiniteField<Symbol = u8>>(
    field: &F,
    length: usize,
) -> impl Iterator<Item = Vec<u8>> + use<F> {
    let q = field.order().to_usize().unwrap();
    (0..q.pow(length as u32)).map(move |index| {
        (0..length as u32).map(|place| (index / q.pow(place) % q) as u8).collect()
    })
}

fn all_codewords<F: FiniteField<Symbol = u8>>(code: &dyn Code<Field = F>) -> Vec<Vec<u8>> {
    all_words(code.field(), code.dimension())
        .map(|message| code.encode(&message).unwrap())
        .collect()
}

fn distance(a: &[u8], b: &[u8]) -> usize {
    a.iter().zip(b).filter(|(a, b)| a != b).count()
}

fn minimum_weight<F: FiniteField<Symbol = u8>>(code: &dyn Code<Field = F>) -> usize {
    all_codewords(code)[1..]
        .iter()
        .map(|codeword| distance(codeword, &vec![0; codeword.len()]))
        .min()
        .unwrap_or(code.length() + 1)
}

fn random_word<F: FiniteField>(
    field: &F,
    length: usize,
    random: &mut SplitMix64,
) -> Vec<F::Symbol> {
    (0..length).map(|_| field.random_symbol(random)).collect()
}

fn random_positions(length: usize, count: usize, random: &mut SplitMix64) -> Vec<usize> {
    let mut positions: Vec<usize> = (0..length).collect();
    (0..count).for_each(|index| {
        positions.swap(index, index + random.up_to((length - 1 - index) as u128) as usize)
    });
    positions.truncate(count);
    positions
}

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
