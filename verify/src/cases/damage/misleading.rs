//! Damage that looks like other damage.

use evariste_algebra::Field;

use super::DifficultWords;
use crate::cases::Dice;
use crate::cases::reception::Reception;
use crate::naive::Naive;
use crate::space::Damage;

impl<F: Field> DifficultWords<'_, F> {
    pub(super) fn degenerate(
        &self,
        wrong: usize,
        erased: usize,
        dice: &mut Dice,
    ) -> Option<Reception<F::Symbol>> {
        let mut reception = self.with_counts(wrong.checked_sub(1)?, erased, dice);
        let damage = &mut reception.damage;
        if let Some(locators) = &self.anatomy.locators {
            reception.feature = Some(locators.add_degenerate_error(damage, None, dice)?);
            return Some(reception);
        }
        let subfield = self.anatomy.subfield.as_ref()?;
        let listed = self.checker.alphabet.listed.as_ref()?;
        let form = |&(position, value): &(usize, F::Symbol)| {
            Some((position, listed.iter().position(|&symbol| symbol == value)? as u16))
        };
        let errors = damage.errors.iter().map(form).collect::<Option<_>>()?;
        let mut forms = Damage { errors, erasures: damage.erasures.clone() };
        reception.feature = Some(subfield.add_degenerate_error(&mut forms, dice)?);
        let (position, form) = forms.errors.pop()?;
        damage.errors.push((position, listed[usize::from(form)]));
        Some(reception)
    }

    /// Some of the positions may be erasures, which count in the locator of them all.
    pub(super) fn with_a_sparse_locator(&self, dice: &mut Dice) -> Option<Reception<F::Symbol>> {
        let positions = self.sparse_locators.get(dice.below(self.sparse_locators.len()))?;
        let mut reception = self.clean(dice);
        let erased = dice.pick(&[0, 0, 0, 1, positions.len()]);
        reception.damage = Damage {
            errors: positions
                .iter()
                .map(|&position| (position, self.checker.nonzero_symbol(dice)))
                .collect(),
            erasures: positions[..if self.takes_erasures() { erased } else { 0 }].to_vec(),
        };
        reception.feature = Some("a coefficient of the locator that is 0");
        Some(reception)
    }

    pub(super) fn imitating(
        &self,
        wrong: usize,
        erased: usize,
        dice: &mut Dice,
    ) -> Option<Reception<F::Symbol>> {
        let locators = self.anatomy.locators.as_ref()?;
        let mut reception = self.with_counts(wrong.min(64), erased, dice);
        reception.feature = Some(locators.imitate_fewer_errors(&mut reception.damage, dice)?);
        Some(reception)
    }

    /// A word whose syndromes are nearly, or in all but their place, those of a single error.
    fn phantom(
        &self,
        erasures: &[usize],
        dice: &mut Dice,
    ) -> Option<(&'static str, Vec<F::Symbol>)> {
        let field = &self.checker.field;
        let anatomy = &self.anatomy;
        let (name, words) = match dice.below(3) {
            0 => ("one check that fails apart from the rest", &anatomy.one_check_failing),
            1 if !anatomy.errors_outside.is_empty() => {
                ("the syndromes of an error outside the word", &anatomy.errors_outside)
            }
            _ => {
                let locators =
                    anatomy.locators.as_ref().filter(|_| !anatomy.unit_syndromes.is_empty())?;
                let is_double = dice.one_in(2);
                // Once the erasures are taken out, a double root at one looks like an error there.
                let point = if is_double && !erasures.is_empty() {
                    locators.points[dice.pick(erasures)]
                } else if is_double {
                    dice.pick(&locators.points)
                } else if dice.one_in(2) {
                    locators.point_past_an_end(dice)
                } else {
                    self.checker.random_symbol(dice)
                };
                let mut syndromes =
                    Naive(field).power_rows(&[field.one()], &[point], locators.count).concat();
                if is_double {
                    for (index, syndrome) in syndromes.iter_mut().enumerate() {
                        *syndrome = Naive(field).times(*syndrome, &index.into());
                    }
                }
                let name = if is_double {
                    "a double root of the locator"
                } else {
                    "a root of the locator anywhere in the field"
                };
                let units = &anatomy.unit_syndromes;
                return Some(if dice.one_in(3) {
                    (
                        "a first or last syndrome apart from the rest",
                        units[dice.pick(&[0, units.len() - 1])].clone(),
                    )
                } else {
                    (name, Naive(field).combine(&syndromes, units, self.length))
                });
            }
        };
        // The first of each half lie next to the ends of the word.
        let index =
            (dice.index(words.len()) + dice.below(2) * words.len() / 2) % words.len().max(1);
        Some((name, words.get(index)?.clone()))
    }

    pub(super) fn with_a_phantom(
        &self,
        wrong: usize,
        erased: usize,
        dice: &mut Dice,
    ) -> Option<Reception<F::Symbol>> {
        let field = &self.checker.field;
        let wrong = if dice.one_in(4) { 0 } else { wrong.saturating_sub(dice.below(3)) };
        let mut reception = self.with_counts(wrong, erased, dice);
        let mut errors = reception.damage.added_to(field, &vec![field.zero(); self.length]);
        for _ in 0..if dice.one_in(4) { 2 } else { 1 } {
            let (name, phantom) = self.phantom(&reception.damage.erasures, dice)?;
            Naive(field).add_scaled(&mut errors, self.checker.nonzero_symbol(dice), &phantom);
            reception.feature = Some(name);
        }
        reception.damage.errors =
            errors.into_iter().enumerate().filter(|&(_, value)| value != field.zero()).collect();
        Some(reception)
    }

    /// Part of a light codeword, so that the word lies between two codewords.
    pub(super) fn towards_a_neighbour(
        &self,
        wrong: usize,
        erased: usize,
        dice: &mut Dice,
    ) -> Option<Reception<F::Symbol>> {
        let field = &self.checker.field;
        let light = Naive(field).plus(
            &[],
            self.checker.nonzero_symbol(dice),
            self.anatomy.lightest.as_ref()?,
        );
        let mut reception = self.clean(dice);
        let mut errors: Vec<_> =
            light.iter().copied().enumerate().filter(|&(_, value)| value != field.zero()).collect();
        dice.shuffle(&mut errors);
        errors.truncate(wrong + erased);
        reception.damage.erasures =
            errors.iter().take(erased).map(|&(position, _)| position).collect();
        reception.damage.errors = errors;
        if dice.one_in(2) {
            // The neighbour is then the zero codeword.
            reception.sent = Naive(field).plus(&[], field.neg(field.one()), &light);
        }
        reception.feature = Some("a word on the way to another codeword");
        Some(reception)
    }
}
