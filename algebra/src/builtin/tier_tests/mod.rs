//! Every kernel of every tier that this processor has, and of a 64-lane model, against scalar
//! loops. For the portable tier those use table-free arithmetic, which is too slow to repeat on the
//! same inputs for each.

mod batches;
mod matrices;
mod transforms;

use std::vec::Vec;
use std::{format, vec};

use super::construct::describe;
use super::definition::Definition;
use super::engine::Engine;
use super::runtime::RuntimeField;
use crate::arch::tier::Tier;
use crate::bulk;
use crate::bulk::linear_map::LinearMap;
use crate::bulk::recurrence::{RecurrenceBuffers, solve_recurrence};
use crate::field::Field;
use crate::field::finite_field::FiniteField;
use crate::number::unsigned::Unsigned;
use crate::random::{RandomSource, SplitMix64};

struct Pair<S> {
    fast: RuntimeField<S>,
    plain: RuntimeField<S>,
    random: SplitMix64,
    tier: Tier,
    name: std::string::String,
}

impl<S: Unsigned> Pair<S> {
    /// Mostly random, with runs of 0 and q − 1.
    fn symbols(&mut self, count: usize) -> Vec<S> {
        let style = self.random.up_to(7);
        let largest = self.plain.symbol(&(self.plain.order() - 1u8)).unwrap();
        let mut one = || match (style, self.random.up_to(3)) {
            (0, 1..) => S::default(),
            (1, _) => largest,
            _ => self.plain.random_symbol(&mut self.random),
        };
        (0..count).map(|_| one()).collect()
    }

    fn sum(&self, products: impl Iterator<Item = (S, S)>) -> S {
        products.fold(S::default(), |sum, (a, b)| self.plain.add(sum, self.plain.mul(a, b)))
    }

    fn slices(&mut self) {
        for length in 0..=200 {
            let offset = length % 7;
            let a = self.symbols(length + 9);
            let b = self.symbols(length + 9);
            let factor = self.symbols(1)[0];
            let window = offset..offset + length;
            let source = &b[1..][..length];
            let mut expected = a.clone();
            for (sum, &term) in expected[window.clone()].iter_mut().zip(source) {
                *sum = self.plain.add(*sum, self.plain.mul(factor, term));
            }
            let mut found = a.clone();
            self.fast.add_scaled(&mut found[window.clone()], factor, source);
            assert_eq!(found, expected, "add_scaled, {length}, {}", self.name);
            let dot = self.sum(a[window.clone()].iter().copied().zip(source.iter().copied()));
            assert_eq!(self.fast.dot(&a[window], source), dot, "dot, {length}, {}", self.name);

            let divisors: Vec<S> = source.iter().map(|&b| b.max(self.plain.one())).collect();
            let mut scaled = a[9..].to_vec();
            bulk::ratios::scale_by_ratios(&self.fast, &mut scaled, &b[9..], &divisors);
            for (i, &value) in scaled.iter().enumerate() {
                let product = self.plain.mul(a[9 + i], b[9 + i]);
                assert_eq!(self.plain.mul(value, divisors[i]), product, "ratios, {}", self.name);
            }

            let coefficients = &a[..length % 9];
            let mut values = vec![factor; length];
            bulk::evaluate(&self.fast, coefficients, source, &mut values);
            let value =
                |&x: &S| self.sum((0..).zip(coefficients).map(|(i, &c)| (c, self.plain.pow(x, i))));
            assert_eq!(
                values,
                source.iter().map(value).collect::<Vec<_>>(),
                "evaluate, {length}, {}",
                self.name
            );
        }
    }

    fn linear_maps(&mut self) {
        for inputs in [0, 1, 3, 17, 64, 255, 300] {
            for outputs in [0, 1, 15, 16, 17, 32, 33, 64, 65, 129, 255, 300] {
                let entries = self.symbols(inputs * outputs);
                let input = self.symbols(inputs);
                let map = LinearMap::new(self.fast.clone(), inputs, outputs, &entries);
                let packed: Vec<u8> =
                    (0..inputs.div_ceil(8)).map(|_| self.random.next_u64() as u8).collect();
                let bits: Vec<S> = (0..inputs)
                    .map(|i| S::truncate((packed[i / 8] >> (7 - i % 8) & 1).into()))
                    .collect();
                let [of_packed, of_bits] =
                    &mut [1, 0].map(|symbol| vec![S::truncate(symbol); outputs]);
                bulk::linear_map::apply_to_bits(&map, &packed, &mut Vec::new(), of_packed);
                map.apply(&bits, of_bits);
                assert_eq!(of_packed, of_bits, "bits, {inputs} × {outputs}, {}", self.name);
                for input in [&input[..], &input[..inputs / 2]] {
                    let column = |j: usize| {
                        self.sum(
                            input.iter().enumerate().map(|(i, &x)| (x, entries[i * outputs + j])),
                        )
                    };
                    let expected: Vec<S> = (0..outputs).map(column).collect();
                    let mut found = vec![self.fast.one(); outputs];
                    map.apply(input, &mut found);
                    assert_eq!(found, expected, "{inputs} × {outputs}, {}", self.name);
                    for room in [2, 400] {
                        let zeros: Vec<usize> = (0..outputs)
                            .filter(|&j| expected[j] == S::default())
                            .take(room)
                            .collect();
                        let mut indices = vec![0; room];
                        let count = map.zeros(input, &mut indices);
                        assert_eq!(
                            indices[..count],
                            zeros,
                            "zeros, {inputs} × {outputs}, {}",
                            self.name
                        );
                    }
                }
            }
        }
    }

    fn row_combinations(&mut self, shapes: &[(usize, usize, usize)]) {
        for &(targets, sources, length) in shapes {
            let weights = self.symbols(targets * sources);
            let rows: Vec<Vec<S>> = (0..sources).map(|_| self.symbols(length)).collect();
            let mut found: Vec<Vec<S>> = (0..targets).map(|_| self.symbols(length)).collect();
            let borrowed: Vec<&[S]> = rows.iter().map(Vec::as_slice).collect();
            bulk::combine_rows(
                &self.fast,
                &weights,
                &borrowed,
                &mut found.iter_mut().map(Vec::as_mut_slice).collect::<Vec<_>>(),
            );
            for (i, row) in found.iter().enumerate() {
                let entry = |column: usize| {
                    self.sum((0..sources).map(|j| (weights[i * sources + j], rows[j][column])))
                };
                for column in (0..length).step_by(1 + sources / 20) {
                    assert_eq!(row[column], entry(column), "combine_rows, {}", self.name);
                }
            }
        }
    }

    fn convolutions(&mut self) {
        for (m, n) in [
            (1, 1),
            (7, 90),
            (8, 64),
            (33, 33),
            (70, 70),
            (100, 1900),
            (257, 257),
            (513, 520),
            (800, 801),
        ] {
            let a = self.symbols(m);
            let b = self.symbols(n);
            let term = |k: usize| {
                self.sum((k.saturating_sub(n - 1)..m.min(k + 1)).map(|i| (a[i], b[k - i])))
            };
            assert_eq!(
                bulk::convolve(&self.fast, &a, &b),
                (0..m + n - 1).map(term).collect::<Vec<_>>(),
                "{m} by {n}, {}",
                self.name
            );
        }
    }

    fn recurrences(&mut self) {
        for terms in [0, 1, 2, 5, 16, 31, 32, 63, 64, 65, 127, 128, 200, 255, 256] {
            for known in [0, terms / 3, terms] {
                let sequence = self.symbols(terms);
                let roots = self.symbols(known);
                let solve = |field: &RuntimeField<S>| {
                    let [connection, numerator, scratch] =
                        &mut [1, 1, 3].map(|times| vec![field.one(); times * (terms + 1)]);
                    let buffers = RecurrenceBuffers { connection, numerator, scratch };
                    let length = solve_recurrence(field, &sequence, &roots, buffers, None);
                    (connection[..=length].to_vec(), numerator[..length].to_vec())
                };
                assert_eq!(
                    solve(&self.fast),
                    solve(&self.plain),
                    "{terms} terms, {known} known, {}",
                    self.name
                );
            }
        }
    }
}

fn on_every_tier<S: Unsigned>(fields: &[Definition], check: impl Fn(&mut Pair<S>)) {
    for &definition in fields {
        for tier in Tier::supported().chain([Tier::Model]) {
            let plain =
                if tier == Tier::Portable { Engine::without_tables } else { Engine::scalar };
            let mut pair = Pair::<S> {
                fast: RuntimeField::from_engine(Engine::new(definition, tier)),
                plain: RuntimeField::from_engine(plain(definition)),
                random: SplitMix64::new(7),
                tier,
                name: format!("{definition} on {tier:?}"),
            };
            assert!(pair.fast.kernels().vector.is_some() && pair.plain.kernels().vector.is_none());
            // Only the kernels on planes depend on the number of lanes.
            if tier != Tier::Model || pair.fast.kernels().vector.unwrap().planar().is_some() {
                check(&mut pair);
            }
        }
    }
}

fn check_every_tier<S: Unsigned>(fields: &[Definition]) {
    on_every_tier::<S>(fields, |pair| {
        pair.slices();
        pair.linear_maps();
        pair.row_combinations(&[
            (1, 0, 5),
            (1, 1, 1),
            (4, 10, 63),
            (5, 3, 200),
            (9, 2, 471),
            (2, 3, 0),
        ]);
        pair.convolutions();
        pair.recurrences();
    });
}

fn field(p: u64, m: u32, modulus: Option<&str>) -> Definition {
    describe(&p.into(), m, modulus).unwrap()
}

#[test]
fn byte_kernels_match_scalar_loops() {
    let conway = [1, 2, 3, 4, 8].map(|m| field(2, m, None));
    let others = [
        field(2, 8, Some("0x11b")),
        field(2, 8, Some("0x187")),
        field(2, 2, None).extended(2, 6u8.into()),
    ];
    check_every_tier::<u8>(&[&conway[..], &others].concat());
}

/// Several pieces, a head that aligns the rows, and rows that are fetched ahead.
#[test]
fn long_rows_are_combined_in_pieces() {
    let shapes = [(7, 300, 700), (2, 2, 4095), (3, 2, 4096), (2, 1, (1 << 16) + 77)];
    on_every_tier::<u8>(&[field(2, 8, None)], |pair| pair.row_combinations(&shapes));
    on_every_tier::<u16>(&[field(2, 10, None)], |pair| pair.row_combinations(&shapes[..3]));
}

#[test]
fn word_kernels_match_scalar_loops() {
    check_every_tier::<u16>(&[9, 13, 16].map(|m| field(2, m, None)));
}

#[test]
fn prime_kernels_match_scalar_loops() {
    check_every_tier::<u8>(&[3, 251].map(|p| field(p, 1, None)));
    check_every_tier::<u16>(&[field(65521, 1, None)]);
    check_every_tier::<u32>(&[65537, (1 << 31) - 1, (1 << 32) - 5].map(|p| field(p, 1, None)));
    let large = [(1 << 32) + 15, 0xffff_ffff_0000_0001, u64::MAX - 58].map(|p| field(p, 1, None));
    check_every_tier::<u64>(&large);
    check_every_tier::<u128>(&large[1..]);
}

#[test]
fn odd_byte_kernels_match_scalar_loops() {
    let fields = [(3, 2), (3, 3), (3, 4), (3, 5), (5, 2), (5, 3), (7, 2), (11, 2), (13, 2)];
    check_every_tier::<u8>(&fields.map(|(p, m)| field(p, m, None)));
    check_every_tier::<u8>(&[field(3, 2, None).extended(2, 6u8.into())]);
}

/// Each size has a short tail and a long one.
#[test]
fn carryless_kernels_match_scalar_loops() {
    let binary = |m, modulus| field(2, m, Some(modulus));
    check_every_tier::<u32>(&[field(2, 17, None), binary(32, "x^32+x^31+x^30+x^10+1")]);
    check_every_tier::<u64>(&[field(2, 33, None), binary(64, "x^64+x^63+x^61+x^60+1")]);
    check_every_tier::<u128>(&[
        field(2, 17, None),
        binary(64, "x^64+x^63+x^61+x^60+1"),
        binary(65, "x^65+x^18+1"),
        binary(127, "x^127+x^126+1"),
        binary(128, "x^128+x^7+x^2+x+1"),
        binary(128, "x^128+x^127+x^126+x^121+1"),
    ]);
}
