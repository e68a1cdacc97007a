//! Received words that are hard for a decoder.

mod misleading;

use evariste_algebra::Field;
use evariste_codes::{Code, Guarantee};

use super::Dice;
use super::anatomy::Anatomy;
use super::reception::Reception;
use super::sparse_locators::sparse_locators;
use crate::checker::Checker;
use crate::naive::{Naive, Rows};
use crate::panics::unless_it_panics;
use crate::runner::Stop;
use crate::space::Damage;

/// How many codewords the damage is added to.
const CODEWORDS: usize = 48;

pub(crate) struct DifficultWords<'a, F: Field> {
    checker: &'a Checker<F>,
    pub(crate) anatomy: Anatomy<F>,
    guarantee: Guarantee,
    length: usize,
    /// The decoder corrects e errors and s erasures if 2e + s is below this.
    distance: usize,
    codewords: Rows<F::Symbol>,
    /// Sets of positions whose locator has a coefficient that is 0.
    sparse_locators: Vec<Vec<usize>>,
}

impl<'a, F: Field> DifficultWords<'a, F> {
    pub(crate) fn new(
        checker: &'a Checker<F>,
        code: &dyn Code<Field = F>,
        guarantee: Guarantee,
        dice: &mut Dice,
    ) -> Result<Self, Stop> {
        let anatomy = Anatomy::of(checker, code);
        let length = code.length();
        let distance = guarantee.distance().or(code.designed_distance()).unwrap_or(3);
        let mut codewords = vec![code.encode(&vec![checker.field.zero(); code.dimension()])?];
        while codewords.len() < CODEWORDS.min(4 + (1 << 20) / length.max(1)) {
            codewords.push(code.encode(&anatomy.message(checker, code.dimension(), dice))?);
        }
        let sparse_locators = anatomy.locators.as_ref().and_then(|locators| {
            let most = (distance.saturating_sub(1) / 2).min(64);
            unless_it_panics(&|| {
                sparse_locators(
                    checker,
                    &locators.points,
                    most,
                    &mut Dice::new(checker.effort.seed),
                )
            })
        });
        Ok(Self {
            sparse_locators: sparse_locators.unwrap_or_default(),
            checker,
            anatomy,
            guarantee,
            length,
            distance: distance.clamp(1, 2 * length + 1),
            codewords,
        })
    }

    fn takes_erasures(&self) -> bool {
        self.guarantee.distance().is_some()
    }

    /// A codeword with no damage.
    pub(crate) fn clean(&self, dice: &mut Dice) -> Reception<F::Symbol> {
        Reception {
            sent: self.codewords[dice.below(self.codewords.len())].clone(),
            damage: Damage { errors: Vec::new(), erasures: Vec::new() },
            feature: None,
            zero: self.checker.field.zero(),
        }
    }

    /// The cases that are few enough to go through, by their index: every split of errors and
    /// erasures on the boundary and one past it, and an error and an erasure at every position.
    pub(crate) fn listed(&self, index: usize, dice: &mut Dice) -> Option<Reception<F::Symbol>> {
        let splits = if self.takes_erasures() { self.distance.min(self.length) + 1 } else { 1 };
        let step = index / 4;
        if step >= splits.max(self.length) {
            return None;
        }
        // Alternately from either end, so that a run which ends early has seen both.
        let inward =
            |count: usize| if step.is_multiple_of(2) { step / 2 } else { count - 1 - step / 2 };
        let mut reception = self.clean(dice);
        match index % 4 {
            past @ (0 | 1) if step < splits => {
                let erased = inward(splits);
                let wrong = (self.distance - 1).saturating_sub(erased) / 2 + past;
                reception = self.with_counts(wrong, erased, dice);
            }
            3 if step < self.length && self.takes_erasures() => {
                reception
                    .damage
                    .errors
                    .push((inward(self.length), self.checker.random_symbol(dice)));
                reception.damage.erasures.push(inward(self.length));
            }
            2 if step < self.length => {
                reception
                    .damage
                    .errors
                    .push((inward(self.length), self.checker.nonzero_symbol(dice)));
            }
            _ => reception = self.any(dice),
        }
        Some(reception)
    }

    /// Numbers of errors and of erasures, mostly near the boundary.
    fn counts(&self, dice: &mut Dice) -> (usize, usize) {
        let may_erase = self.takes_erasures() || dice.one_in(8);
        let erased = if may_erase && dice.below(5) < 2 { 1 + dice.index(self.distance) } else { 0 };
        let erased = erased.min(self.length);
        let most = (self.distance - 1).saturating_sub(erased) / 2;
        let wrong = match dice.below(16) {
            0..=5 => most,
            6..=8 => most + 1,
            9 => most + 2,
            10..=12 => dice.below(most.min(4) + 1),
            _ => dice.below(most + 1),
        };
        (wrong.min(self.length - erased), erased)
    }

    fn positions(&self, count: usize, dice: &mut Dice) -> Vec<usize> {
        let n = self.length;
        let mut positions: Vec<usize> = match dice.below(10) {
            0 | 1 => (dice.index(n - count + 1)..).take(count).collect(),
            2 => {
                let front = dice.below(count + 1);
                (0..front).chain(n + front - count..n).collect()
            }
            3 if count > 0 => {
                // Evenly spaced positions have a sparse locator, and share a lane of a vector.
                let stride = if dice.one_in(2) { n / count } else { dice.size(n / count).max(1) };
                (dice.index(n - (count - 1) * stride)..).step_by(stride).take(count).collect()
            }
            4 => {
                let window = (2 * count).min(n);
                let start = dice.index(n - window + 1);
                dice.distinct(window, count).into_iter().map(|offset| start + offset).collect()
            }
            _ => dice.distinct(n, count),
        };
        for end in [0, n - 1] {
            if count > 0 && dice.one_in(8) && !positions.contains(&end) {
                positions[dice.below(count)] = end;
            }
        }
        if dice.one_in(2) {
            dice.shuffle(&mut positions);
        }
        positions
    }

    fn with_counts(&self, wrong: usize, erased: usize, dice: &mut Dice) -> Reception<F::Symbol> {
        let checker = self.checker;
        let field = &checker.field;
        let mut reception = self.clean(dice);
        let positions = self.positions((wrong + erased).min(self.length), dice);
        let common = if dice.one_in(3) {
            dice.pick(&checker.edges().largest)
        } else {
            checker.nonzero_symbol(dice)
        };
        let [error_style, erasure_style] = [dice.below(10), dice.below(10)];
        for (rank, &position) in positions.iter().enumerate() {
            let is_erased = rank < erased;
            let sent = reception.sent[position];
            let value = match if is_erased { erasure_style } else { error_style } {
                0 => common,
                1 if rank.is_multiple_of(2) => common,
                1 => field.neg(common),
                // The received symbols are all 0, or all alike.
                2 => field.neg(sent),
                3 => Naive(field).sub(common, sent),
                4 if is_erased => field.zero(),
                5 | 6 if is_erased && dice.one_in(2) => field.zero(),
                4 => field.one(),
                _ => checker.nonzero_symbol(dice),
            };
            let value = if value == field.zero() && !is_erased { field.one() } else { value };
            reception.damage.errors.push((position, value));
        }
        let erasures = &mut reception.damage.erasures;
        erasures.extend(positions.iter().take(erased));
        match dice.below(4) {
            0 => erasures.sort_unstable(),
            1 => erasures.sort_unstable_by(|a, b| b.cmp(a)),
            _ => dice.shuffle(erasures),
        }
        reception
    }

    /// Damage of any kind that the code's anatomy allows.
    pub(crate) fn any(&self, dice: &mut Dice) -> Reception<F::Symbol> {
        let (wrong, erased) = self.counts(dice);
        let special = match dice.below(16) {
            0..=8 if matches!(self.guarantee, Guarantee::Burst(_)) => self.burst(dice),
            0..=4 => self.degenerate(wrong, erased, dice),
            5 | 6 => self.imitating(wrong, erased, dice),
            7..=9 => self.with_a_phantom(wrong, erased, dice),
            10 => self.towards_a_neighbour(wrong, erased, dice),
            11 if dice.one_in(4) => Some(self.far(erased, dice)),
            12 => self.with_a_sparse_locator(dice),
            _ => None,
        };
        special.unwrap_or_else(|| self.with_counts(wrong, erased, dice))
    }

    fn burst(&self, dice: &mut Dice) -> Option<Reception<F::Symbol>> {
        let Guarantee::Burst(longest) = self.guarantee else { return None };
        let span = (1 + dice.index(longest) + usize::from(dice.one_in(8))).min(self.length);
        let mut values = self.checker.shaped_word(span, dice);
        values[0] = self.checker.nonzero_symbol(dice);
        values[span - 1] = self.checker.nonzero_symbol(dice);
        let mut reception = self.clean(dice);
        reception.damage.errors.extend((dice.index(self.length - span + 1)..).zip(values));
        Some(reception)
    }

    fn errors_to(&self, received: &[F::Symbol], sent: &[F::Symbol]) -> Vec<(usize, F::Symbol)> {
        let field = &self.checker.field;
        Naive(field).plus(received, field.neg(field.one()), sent).into_iter().enumerate().collect()
    }

    /// The words of a blank medium: all 0, all 1, or all of the largest symbol.
    pub(crate) fn blank(&self, index: usize, dice: &mut Dice) -> Option<Reception<F::Symbol>> {
        let field = &self.checker.field;
        let symbols = [&[field.zero(), field.one()], &self.checker.edges().largest[..]].concat();
        let mut reception = self.clean(dice);
        reception.damage.errors =
            self.errors_to(&vec![*symbols.get(index)?; self.length], &reception.sent);
        reception.feature = Some("a word of one repeated symbol");
        Some(reception)
    }

    /// A received word with a shape of its own, such as one repeated symbol.
    fn far(&self, erased: usize, dice: &mut Dice) -> Reception<F::Symbol> {
        let mut reception = self.clean(dice);
        let received = self.checker.shaped_word(self.length, dice);
        reception.sent = self.codewords[0].clone();
        reception.damage.errors = self.errors_to(&received, &reception.sent);
        let erased = if dice.one_in(4) { self.length - dice.size(self.length) } else { erased };
        reception.damage.erasures = self.positions(erased, dice);
        reception
    }

    /// A case that shares with the last one what a decoder might key a cache by.
    pub(crate) fn akin_to(
        &self,
        last: &Reception<F::Symbol>,
        dice: &mut Dice,
    ) -> Reception<F::Symbol> {
        let mut next = Reception { feature: None, ..last.clone() };
        let Damage { errors, erasures } = &mut next.damage;
        match dice.below(10) {
            0 => next.sent = self.clean(dice).sent,
            1 => {
                errors.iter_mut().for_each(|(_, value)| *value = self.checker.nonzero_symbol(dice))
            }
            2 => dice.shuffle(erasures),
            3 => _ = erasures.pop(),
            4 => {
                let shift =
                    if dice.one_in(2) { dice.size(self.length) } else { 1 << dice.below(9) };
                let moved = errors.iter_mut().map(|(position, _)| position).chain(erasures);
                moved.for_each(|position| *position = (*position + shift) % self.length);
            }
            // A key may hold positions in a narrow mask, or only their sum.
            5..=8 => {
                let mut taken: Vec<usize> =
                    errors.iter().map(|error| error.0).chain(erasures.iter().copied()).collect();
                let stride =
                    if dice.one_in(4) { 1 + dice.below(self.length) } else { 8 << dice.below(6) };
                let choices = if erasures.is_empty() { taken.clone() } else { erasures.clone() };
                let mut is_upward = dice.one_in(2);
                let count = 1 + dice.below(2);
                for from in
                    dice.distinct(choices.len(), count).into_iter().map(|index| choices[index])
                {
                    let mut places = [from.checked_sub(stride), Some(from + stride)];
                    places.rotate_left(is_upward.into());
                    let is_free = |to: &usize| *to < self.length && !taken.contains(to);
                    let Some(to) = places.into_iter().flatten().find(is_free) else { continue };
                    let positions =
                        errors.iter_mut().map(|error| &mut error.0).chain(&mut *erasures);
                    positions
                        .filter(|position| **position == from)
                        .for_each(|position| *position = to);
                    taken.push(to);
                    is_upward = to < from;
                }
            }
            _ => {
                next = self.with_counts(
                    errors.len().saturating_sub(erasures.len()),
                    erasures.len(),
                    dice,
                )
            }
        }
        next
    }
}
