//! Sets of cases that can be sampled, and gone through in order where they are finite.

use std::fmt::Debug;
use std::rc::Rc;

use evariste_algebra::Field;
use evariste_algebra::number::saturating_binomial;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::long_words::LongWords;
use crate::strategy;

/// Words up to this length shrink each symbol as its strategy does, and longer ones only to zero.
const SHORT_WORD: usize = 16;

/// Sees a case, and says whether to go on.
pub(crate) type Visitor<'a, T> = &'a mut dyn FnMut(&T) -> bool;
type Walk<T> = Rc<dyn Fn(Visitor<'_, T>) -> bool>;

#[derive(Clone)]
pub(crate) struct Space<T> {
    pub(crate) strategy: BoxedStrategy<T>,
    /// The number of cases, saturating, and a walk over them that returns whether it finished.
    pub(crate) all: Option<(u64, Walk<T>)>,
}

impl<T: Clone + Debug + 'static> Space<T> {
    pub(crate) fn sampled(strategy: impl Strategy<Value = T> + 'static) -> Self {
        Self { strategy: strategy.boxed(), all: None }
    }

    pub(crate) fn with_all(
        self,
        count: u64,
        walk: impl Fn(Visitor<'_, T>) -> bool + 'static,
    ) -> Self {
        Self { all: Some((count, Rc::new(walk))), ..self }
    }

    pub(crate) fn and<U: Clone + Debug + 'static>(self, other: Space<U>) -> Space<(T, U)> {
        let pairs = Space::sampled((self.strategy, other.strategy));
        let Some(((count, walk), (other_count, other_walk))) = self.all.zip(other.all) else {
            return pairs;
        };
        pairs.with_all(count.saturating_mul(other_count), move |visit| {
            walk(&mut |first| other_walk(&mut |second| visit(&(first.clone(), second.clone()))))
        })
    }
}

/// The symbols of a field: a strategy, and all of them if they are few enough to list.
#[derive(Clone)]
pub(crate) struct Alphabet<S> {
    pub(crate) strategy: BoxedStrategy<S>,
    pub(crate) listed: Option<Rc<[S]>>,
    pub(crate) zero: S,
    pub(crate) one: S,
}

/// Errors to add to a word, and the positions to declare erased.
#[derive(Clone, Debug)]
pub(crate) struct Damage<S> {
    pub(crate) errors: Vec<(usize, S)>,
    pub(crate) erasures: Vec<usize>,
}

/// e errors and s erasures, with `error_cost`·e + s at most `total` and s at most `most_erasures`.
#[derive(Clone, Copy)]
pub(crate) struct Allowance {
    pub(crate) error_cost: usize,
    pub(crate) total: usize,
    pub(crate) most_erasures: usize,
}

impl<S: Copy> Damage<S> {
    pub(crate) fn added_to<F: Field<Symbol = S>>(&self, field: &F, codeword: &[S]) -> Vec<S> {
        let mut word = codeword.to_vec();
        self.errors
            .iter()
            .for_each(|&(position, value)| word[position] = field.add(word[position], value));
        word
    }
}

fn power(base: usize, exponent: usize) -> u64 {
    (base as u64).saturating_pow(exponent.try_into().unwrap_or(u32::MAX))
}

/// Every list of `length` symbols, the first counting fastest.
fn each_word<S: Copy>(symbols: &[S], length: usize, visit: Visitor<'_, Vec<S>>) -> bool {
    let mut digits = vec![0; length];
    let mut word = vec![symbols[0]; length];
    while visit(&word) {
        let Some(place) = digits.iter().position(|&digit| digit + 1 < symbols.len()) else {
            return true;
        };
        digits[..place].fill(0);
        word[..place].fill(symbols[0]);
        digits[place] += 1;
        word[place] = symbols[digits[place]];
    }
    false
}

/// Every increasing list of `size` numbers below `length`.
fn each_subset(length: usize, size: usize, visit: Visitor<'_, Vec<usize>>) -> bool {
    let mut subset: Vec<usize> = (0..size).collect();
    while size <= length && visit(&subset) {
        let Some(place) = (0..size).rfind(|&place| subset[place] < length - size + place) else {
            return true;
        };
        let first = subset[place] + 1;
        subset[place..].iter_mut().zip(first..).for_each(|(slot, value)| *slot = value);
    }
    size > length
}

pub(crate) fn subsets(length: usize, size: usize) -> Space<Vec<usize>> {
    let sorted = strategy::positions(length, size).prop_map(|mut positions| {
        positions.sort_unstable();
        positions
    });
    Space::sampled(sorted)
        .with_all(saturating_binomial(length, size), move |visit| each_subset(length, size, visit))
}

impl<S: Copy + Eq + Debug + 'static> Alphabet<S> {
    pub(crate) fn words(&self, length: usize) -> Space<Vec<S>> {
        let space = match length {
            ..=SHORT_WORD => Space::sampled(vec(self.strategy.clone(), length)),
            _ => Space::sampled(LongWords::new(self.strategy.clone(), self.zero, length)),
        };
        let Some(listed) = self.listed.clone() else { return space };
        space.with_all(power(listed.len(), length), move |visit| each_word(&listed, length, visit))
    }

    pub(crate) fn lists(&self, longest: usize) -> Space<Vec<S>> {
        Space::sampled(vec(self.strategy.clone(), 0..=longest))
    }

    /// Damage within the allowance. An erased position holds any error value, zero too.
    pub(crate) fn damage(
        &self,
        length: usize,
        Allowance { error_cost: cost, total: allowance, most_erasures }: Allowance,
    ) -> Space<Damage<S>> {
        let most_erasures = most_erasures.min(allowance).min(length);
        let zero = self.zero;
        let one = self.one;
        let most_errors =
            move |erasures: usize| ((allowance - erasures) / cost).min(length - erasures);
        let most = most_errors(0).max(most_erasures + most_errors(most_erasures));
        let drawn = (
            prop_oneof![Just(0), 0..=most_erasures],
            strategy::placed(self.strategy.clone(), length, most),
        );
        let space = Space::sampled(drawn.prop_map(move |(erased, placed)| {
            let mut damage = Damage { errors: Vec::new(), erasures: Vec::new() };
            for (rank, position, value) in
                placed.into_iter().filter(|&(rank, ..)| rank < erased + most_errors(erased))
            {
                damage.erasures.extend((rank < erased).then_some(position));
                damage
                    .errors
                    .push((position, if value == zero && rank >= erased { one } else { value }));
            }
            damage
        }));
        let Some(listed) = self.listed.clone() else { return space };
        let sizes = move || {
            (0..=most_erasures).flat_map(move |erasures| {
                (0..=most_errors(erasures)).map(move |errors| (erasures, errors))
            })
        };
        let count = sizes().try_fold(0u64, |count, (erasures, errors)| {
            let factors = [
                saturating_binomial(length, erasures),
                power(listed.len(), erasures),
                saturating_binomial(length - erasures, errors),
                power(listed.len() - 1, errors),
            ];
            count.checked_add(factors.into_iter().try_fold(1u64, u64::checked_mul)?)
        });
        space.with_all(count.unwrap_or(u64::MAX), move |visit| {
            sizes().all(|(erased, wrong)| each_damage(&listed, length, erased, wrong, visit))
        })
    }

    /// Any damage, and the message of the codeword that it hits. Samples crowd around `distance`,
    /// where decoders go wrong. In order, one message with every damage is every word with every
    /// set of erasures.
    pub(crate) fn receptions(
        &self,
        length: usize,
        dimension: usize,
        distance: usize,
    ) -> Space<(Damage<S>, Vec<S>)> {
        let near = self.damage(
            length,
            Allowance { error_cost: 2, total: distance + 3, most_erasures: distance },
        );
        let any =
            self.damage(length, Allowance { error_cost: 1, total: length, most_erasures: length });
        let space = Space::sampled((
            prop_oneof![3 => near.strategy, 1 => any.strategy],
            self.words(dimension).strategy,
        ));
        let Some((count, walk)) = any.all else { return space };
        let message = vec![self.zero; dimension];
        space.with_all(count, move |visit| {
            walk(&mut |damage| visit(&(damage.clone(), message.clone())))
        })
    }

    /// Every burst of 1 to `longest` symbols inside a word.
    pub(crate) fn bursts(&self, length: usize, longest: usize) -> Space<Damage<S>> {
        let bursts =
            strategy::bursts_of(self.strategy.clone(), self.zero, self.one, length, longest);
        let space =
            Space::sampled(bursts.prop_map(|errors| Damage { errors, erasures: Vec::new() }));
        let Some(listed) = self.listed.clone() else { return space };
        let zero = self.zero;
        let sizes = 1..=longest.min(length);
        let count = sizes.clone().fold(0u64, |count, size| {
            count.saturating_add(power(listed.len(), size).saturating_mul(length as u64))
        });
        space.with_all(count, move |visit| {
            sizes.clone().all(|size| {
                each_word(&listed, size, &mut |values| {
                    let at = |start: usize| {
                        (start..)
                            .zip(values.iter().copied())
                            .filter(|&(_, value)| value != zero)
                            .collect()
                    };
                    values[0] == zero
                        || values[size - 1] == zero
                        || (0..=length - size)
                            .all(|start| visit(&Damage { errors: at(start), erasures: Vec::new() }))
                })
            })
        })
    }

    pub(crate) fn tuples<const N: usize>(&self) -> Space<[S; N]> {
        let space = Space::sampled(std::array::from_fn::<_, N, _>(|_| self.strategy.clone()));
        let Some(listed) = self.listed.clone() else { return space };
        space.with_all(power(listed.len(), N), move |visit| {
            each_word(&listed, N, &mut |word| {
                visit(&std::array::from_fn(|index| word[N - 1 - index]))
            })
        })
    }
}

/// `symbols` begins with zero.
fn each_damage<S: Copy>(
    symbols: &[S],
    length: usize,
    erased: usize,
    wrong: usize,
    visit: Visitor<'_, Damage<S>>,
) -> bool {
    each_subset(length, erased, &mut |erasures| {
        let others: Vec<usize> =
            (0..length).filter(|position| !erasures.contains(position)).collect();
        each_subset(others.len(), wrong, &mut |chosen| {
            each_word(symbols, erased, &mut |fillings| {
                each_word(&symbols[1..], wrong, &mut |values| {
                    let positions =
                        erasures.iter().copied().chain(chosen.iter().map(|&index| others[index]));
                    visit(&Damage {
                        errors: positions.zip(fillings.iter().chain(values).copied()).collect(),
                        erasures: erasures.clone(),
                    })
                })
            })
        })
    })
}
