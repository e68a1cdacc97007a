//! Words in lanes, against the definition of the checks and the errors that were put in.

use std::vec;
use std::vec::Vec;

use super::{Pair, field, on_every_tier};
use crate::arch::tier::Tier;
use crate::bulk::batch::BatchChecks;
use crate::bulk::shortest_recurrence;
use crate::field::Field;
use crate::field::finite_field::FiniteField;
use crate::kernel::batch::Finding;
use crate::number::unsigned::Unsigned;
use crate::random::RandomSource;

impl<S: Unsigned> Pair<S> {
    fn nonzero(&mut self) -> S {
        self.plain.random_symbol(&mut self.random).max(self.plain.one())
    }

    fn distinct(&mut self, count: usize, below: usize) -> Vec<usize> {
        let mut all: Vec<usize> = (0..below).collect();
        (0..count).for_each(|index| {
            all.swap(index, index + self.random.up_to((below - 1 - index) as u128) as usize)
        });
        all[..count].to_vec()
    }

    fn batch(&mut self, length: usize, count: usize) {
        const WORDS: usize = 70;
        let field = self.fast.clone();
        let name = std::format!("{count} checks on {length}, {}", self.name);
        let units = (field.order().to_usize().unwrap() - 1).min(4 * length);
        let locators: Vec<S> =
            self.distinct(length, units).into_iter().map(|x| S::truncate(x as u128 + 1)).collect();
        let multipliers: Vec<S> = (0..length).map(|_| self.nonzero()).collect();
        let syndromes = |word: &[S]| {
            let mut terms: Vec<S> =
                word.iter().zip(&multipliers).map(|(&r, &u)| field.mul(r, u)).collect();
            let next = |_| {
                let sum = terms.iter().fold(S::default(), |sum, &term| field.add(sum, term));
                terms.iter_mut().zip(&locators).for_each(|(term, &x)| *term = field.mul(*term, x));
                sum
            };
            (0..count).map(next).collect::<Vec<S>>()
        };
        let Some(batch) = BatchChecks::new(&field, &locators, &multipliers, count) else {
            return assert_eq!(self.tier, Tier::Portable, "{name}");
        };

        let dimension = length - count;
        let (parity, message) = if length.is_multiple_of(2) {
            (0..count, count..length)
        } else {
            (dimension..length, 0..dimension)
        };
        let messages: Vec<S> =
            (0..WORDS * dimension).map(|_| field.random_symbol(&mut self.random)).collect();
        let mut sent = vec![field.one(); WORDS * length];
        batch.encode(parity, &messages, &mut sent);
        for (codeword, given) in sent.chunks(length).zip(messages.chunks(dimension)) {
            assert!(
                codeword[message.clone()] == *given
                    && syndromes(codeword) == vec![S::default(); count],
                "{name}"
            );
        }

        // All clean, a few errors, all at the radius, and any number up to just past it.
        let radius = count / 2;
        for (least, most) in [(0, 0), (0, 1), (radius, radius), (0, (radius + 2).min(length))] {
            let mut words = sent.clone();
            for word in words.chunks_mut(length) {
                let errors = least + self.random.up_to((most - least) as u128) as usize;
                for position in self.distinct(errors, length) {
                    word[position] = field.add(word[position], self.nonzero());
                }
            }
            let mut pairs = words.chunks(length).zip(sent.chunks(length));
            batch.find_errors(&words, &[], &mut |finding| {
                let (word, sent) = pairs.next().unwrap();
                let differences = word.iter().zip(sent).map(|(&a, &b)| field.sub(a, b)).enumerate();
                let added: Vec<_> =
                    differences.filter(|&(_, value)| value != S::default()).collect();
                match finding {
                    Finding::Errors(errors) if added.len() <= radius => {
                        assert_eq!(errors, added, "{name}")
                    }
                    Finding::Errors(errors) => {
                        let mut corrected = word.to_vec();
                        errors.iter().for_each(|&(position, value)| {
                            corrected[position] = field.sub(word[position], value)
                        });
                        assert!(
                            errors.len() <= radius
                                && syndromes(&corrected) == vec![S::default(); count],
                            "{name}"
                        );
                    }
                    failure => {
                        let is_too_long =
                            shortest_recurrence(&self.plain, &syndromes(word)).length() > radius;
                        assert!(
                            added.len() > radius
                                && is_too_long == matches!(failure, Finding::LocatorTooLong),
                            "{name}"
                        );
                    }
                }
            });
            assert!(pairs.next().is_none());
        }

        // Erasures of each word's own, some of them right, and as many errors as they leave room
        // for.
        for least in [0, count / 2] {
            let mut words = sent.clone();
            let mut erasures = Vec::new();
            for word in words.chunks_mut(length) {
                let erased = least + self.random.up_to((count - 1 - least) as u128) as usize;
                let positions = self.distinct(erased + (count - erased) / 2, length);
                for &position in positions.iter().skip(erased / 4) {
                    word[position] = field.add(word[position], self.nonzero());
                }
                erasures.push(positions[..erased].to_vec());
            }
            let erasures: Vec<_> = erasures.iter().map(Vec::as_slice).collect();
            let mut corrected = words.clone();
            let mut each = corrected.chunks_mut(length);
            batch.find_errors(&words, &erasures, &mut |finding| {
                let Finding::Errors(errors) = finding else { panic!("{finding:?}, {name}") };
                let word = each.next().unwrap();
                for &(position, value) in errors {
                    assert!(value != S::default(), "{name}");
                    word[position] = field.sub(word[position], value);
                }
            });
            assert!(corrected == sent, "{name}");
        }
    }
}

#[test]
fn batches_of_bytes_encode_and_find_their_errors() {
    on_every_tier::<u8>(&[field(2, 2, None)], |pair| pair.batch(3, 2));
    on_every_tier::<u8>(&[field(2, 4, None), field(2, 2, None).extended(2, 6u8.into())], |pair| {
        pair.batch(15, 5)
    });
    on_every_tier::<u8>(&[field(2, 8, Some("0x11b"))], |pair| {
        for (length, count) in
            [(16, 2), (17, 3), (26, 10), (204, 16), (100, 33), (255, 32), (131, 128)]
        {
            pair.batch(length, count);
        }
    });
}

#[test]
fn batches_of_two_bytes_encode_and_find_their_errors() {
    on_every_tier::<u16>(&[9, 10, 16].map(|m| field(2, m, None)), |pair| {
        for (length, count) in [(9, 4), (300, 7), (511, 18)] {
            pair.batch(length, count);
        }
    });
}

/// Only the last syndrome is not zero, so the recurrence is as long as they are many.
#[test]
fn the_longest_recurrence_is_not_taken_for_none() {
    on_every_tier::<u8>(&[field(2, 8, None)], |pair| {
        let points = crate::bulk::Points::new(pair.fast.clone(), (1..=128).collect()).unwrap();
        let Some(batch) = BatchChecks::new(&pair.fast, points.as_slice(), &[1; 128], 128) else {
            return;
        };
        let words = [points.barycentric_weights().unwrap(), &[0; 128]].concat();
        let mut findings = Vec::new();
        batch.find_errors(&words, &[], &mut |finding| findings.push(std::format!("{finding:?}")));
        assert_eq!(findings, ["LocatorTooLong", "Errors([])"]);
    });
}
