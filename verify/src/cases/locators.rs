//! Errors whose syndromes send an algebraic decoder down its rarest branches.
//!
//! Errors y_i at the points X_i have the syndromes S_j = Σ y_i·u_i·X_i^j.

use evariste_algebra::Field;

use super::Dice;
use crate::keys::{Places, by_text};
use crate::naive::{Naive, Rows, columns};
use crate::space::Damage;

/// How many roots are tried as a member of the longest run. Most are, up to conjugacy.
const RUN_MEMBERS: usize = 6;

/// The syndromes of a code, over the field of its points.
#[derive(Clone)]
pub(super) struct Locators<K: Field> {
    pub(super) field: K,
    pub(super) points: Vec<K::Symbol>,
    pub(super) multipliers: Vec<K::Symbol>,
    /// The number of syndromes.
    pub(super) count: usize,
}

/// An error y at the point X meets this if y·u·D(X) = N(X).
struct Condition<S> {
    name: &'static str,
    /// Whether u is the multiplier that has the erasures taken out.
    is_modified: bool,
    denominator: Vec<S>,
    numerator: Vec<S>,
}

impl<K: Field> Locators<K> {
    /// From the longest run β, β·α, β·α², … among the roots that every codeword has.
    pub(super) fn of_roots(field: K, roots: &[K::Symbol], length: usize) -> Option<Self> {
        let naive = Naive(&field);
        let set = Places::new(by_text, roots);
        let powers = |ratio| naive.power_rows(&[field.one()], &[ratio], length).concat();
        let run = |start: K::Symbol, ratio: K::Symbol| -> Vec<K::Symbol> {
            let next = |&root: &K::Symbol| {
                Some(field.mul(root, ratio)).filter(|&root| set.get(root).is_some())
            };
            std::iter::successors(Some(start), next).take(roots.len()).collect()
        };
        let inverted = naive.with_inverses(roots);
        let mut runs = Vec::new();
        for &[member, member_inverse] in inverted.iter().take(RUN_MEMBERS) {
            for &[other, other_inverse] in inverted.iter().filter(|[other, _]| *other != member) {
                let ratio = field.mul(other, member_inverse);
                let first = *run(member, field.mul(member, other_inverse)).last()?;
                runs.push((run(first, ratio).len(), first, ratio));
            }
        }
        runs.sort_by_cached_key(|&(count, ..)| std::cmp::Reverse(count));
        let has_distinct_powers = |ratio| !powers(ratio)[1..].contains(&field.one());
        let &(count, first, ratio) = runs.iter().take(64).find(|run| has_distinct_powers(run.2))?;
        let points = powers(ratio);
        let multipliers = powers(first);
        Some(Self { field, points, multipliers, count })
    }

    /// A point that a longer code would have, if the points are consecutive powers or multiples.
    pub(super) fn point_past_an_end(&self, dice: &mut Dice) -> K::Symbol {
        let field = &self.field;
        let naive = Naive(field);
        let ((&[end, inner, ..], true) | (&[.., inner, end], false)) =
            (&self.points[..], dice.one_in(2))
        else {
            return field.zero();
        };
        let steps = (1 + dice.size(self.points.len())).into();
        match field.inverse(inner).filter(|_| !dice.one_in(4)) {
            Some(inverse) => field.mul(end, naive.pow(field.mul(end, inverse), &steps)),
            None => field.add(end, naive.times(naive.sub(end, inner), &steps)),
        }
    }

    /// The check matrix whose products with a word are the syndromes.
    pub(super) fn rows(&self) -> Rows<K::Symbol> {
        Naive(&self.field).power_rows(&self.multipliers, &self.points, self.count)
    }

    /// What a position's error is multiplied by once the erasures are taken out of the syndromes,
    /// as Forney does.
    fn multiplier(&self, position: usize, erasures: &[usize]) -> K::Symbol {
        erasures.iter().fold(self.multipliers[position], |product, &erased| {
            self.field
                .mul(product, Naive(&self.field).sub(self.points[position], self.points[erased]))
        })
    }

    fn syndromes(
        &self,
        errors: &[(usize, K::Symbol)],
        erasures: &[usize],
        count: usize,
    ) -> Vec<K::Symbol> {
        let mut syndromes = vec![self.field.zero(); count];
        for &(position, value) in errors {
            let mut term = self.field.mul(value, self.multiplier(position, erasures));
            for syndrome in &mut syndromes {
                *syndrome = self.field.add(*syndrome, term);
                term = self.field.mul(term, self.points[position]);
            }
        }
        syndromes
    }

    /// That the square matrix of the syndromes from `offset` on becomes singular. A new error adds
    /// y·u·X^offset·v·vᵀ to it, with v the powers of X, which multiplies its determinant by
    /// 1 + y·u·X^offset·vᵀ·M⁻¹·v.
    fn singular_minor(
        &self,
        syndromes: &[K::Symbol],
        offset: usize,
        size: usize,
    ) -> Condition<K::Symbol> {
        let field = &self.field;
        let minor: Rows<_> =
            (offset..offset + size).map(|row| syndromes[row..row + size].to_vec()).collect();
        let mut denominator = vec![field.zero(); offset + 2 * size];
        for (index, row) in Naive(field).echelon_beside_identity(&minor).iter().enumerate() {
            Naive(field).add_scaled(&mut denominator[offset + index..], field.one(), &row[size..]);
        }
        let name =
            if size == 1 { "a syndrome that is 0" } else { "a singular minor of the syndromes" };
        Condition { name, is_modified: false, denominator, numerator: vec![field.neg(field.one())] }
    }

    /// A condition on one more error.
    fn condition(
        &self,
        damage: &Damage<K::Symbol>,
        dice: &mut Dice,
    ) -> Option<Condition<K::Symbol>> {
        let field = &self.field;
        let naive = Naive(field);
        let erasures = if dice.one_in(4) { &[] } else { &damage.erasures[..] };
        let count = self.count.checked_sub(erasures.len()).filter(|&count| count > 0)?;
        let counted: Vec<_> =
            damage.errors.iter().copied().filter(|(i, _)| !erasures.contains(i)).collect();
        let syndromes = self.syndromes(&counted, erasures, count);
        let kind = dice.below(6);
        if kind < 4 {
            let most = if kind < 2 { 1 } else { counted.len().min(count.div_ceil(2)).min(24) };
            let size = 1 + dice.index(most);
            let offset = dice.index(count + 2 - 2 * size);
            let is_modified = !erasures.is_empty();
            return Some(Condition {
                is_modified,
                ..self.singular_minor(&syndromes, offset, size)
            });
        }
        let wrong = if dice.one_in(2) { &counted } else { &damage.errors };
        let locator = wrong.iter().fold(vec![field.one()], |locator, &(position, _)| {
            naive.plus(
                &locator,
                field.neg(self.points[position]),
                &[&[field.zero()], &locator[..]].concat(),
            )
        });
        // A new error turns Λ into Λ·(1 − X·z), and Ω into Ω·(1 − X·z) + y·u·Λ.
        let index = dice.index(locator.len());
        let times_factor = |list: &[K::Symbol]| {
            let at = |index: Option<usize>| {
                index.and_then(|i| list.get(i).copied()).unwrap_or(field.zero())
            };
            vec![field.neg(at(Some(index))), at(index.checked_sub(1))]
        };
        let (name, denominator, numerator) = if kind == 4 {
            ("a coefficient of the locator that is 0", Vec::new(), times_factor(&locator))
        } else {
            let mut evaluator = naive.product(&locator, &self.syndromes(wrong, &[], locator.len()));
            evaluator.truncate(wrong.len());
            (
                "a coefficient of the evaluator that is 0",
                vec![locator[index]],
                times_factor(&evaluator),
            )
        };
        Some(Condition { name, is_modified: false, denominator, numerator })
    }

    /// Adds one error that makes something vanish in the decoder, and says what. `values` are the
    /// nonzero symbols of a subfield code; without them any value will do.
    pub(super) fn add_degenerate_error(
        &self,
        damage: &mut Damage<K::Symbol>,
        values: Option<&[K::Symbol]>,
        dice: &mut Dice,
    ) -> Option<&'static str> {
        let field = &self.field;
        let naive = Naive(field);
        let condition = self.condition(damage, dice)?;
        let erasures = if condition.is_modified { &damage.erasures[..] } else { &[] };
        let start = dice.below(self.points.len());
        let error_at = |position: usize| {
            let point = self.points[position];
            let numerator = naive.value(&condition.numerator, point);
            let denominator = field.mul(
                naive.value(&condition.denominator, point),
                self.multiplier(position, erasures),
            );
            let value = match values {
                _ if denominator == field.zero() => {
                    Some(field.one()).filter(|_| numerator == field.zero())
                }
                Some(values) => {
                    values.iter().copied().find(|&y| field.mul(y, denominator) == numerator)
                }
                None => field.inverse(denominator).map(|inverse| field.mul(numerator, inverse)),
            };
            let is_free = || damage.errors.iter().all(|&(other, _)| other != position);
            value.filter(|&value| value != field.zero() && is_free()).map(|value| (position, value))
        };
        let error = (start..self.points.len()).chain(0..start).find_map(error_at)?;
        damage.errors.push(error);
        Some(condition.name)
    }

    /// Gives the errors outside the erasures such values that a run of their syndromes is that of
    /// fewer errors, or of none.
    pub(super) fn imitate_fewer_errors(
        &self,
        damage: &mut Damage<K::Symbol>,
        dice: &mut Dice,
    ) -> Option<&'static str> {
        let field = &self.field;
        let naive = Naive(field);
        let erasures = &damage.erasures;
        let mut positions: Vec<usize> =
            damage.errors.iter().map(|&(i, _)| i).filter(|i| !erasures.contains(i)).collect();
        let real = positions.len();
        let imitated = if dice.one_in(2) { 0 } else { dice.below(real) };
        let others = dice.distinct(self.points.len(), damage.errors.len() + imitated);
        positions.extend(
            others
                .into_iter()
                .filter(|&i| damage.errors.iter().all(|&(j, _)| i != j))
                .take(imitated),
        );
        let count = self.count.checked_sub(erasures.len())?;
        let most = positions.len().checked_sub(1)?.min(count);
        let run = most - dice.size(most);
        let offset = dice.index(count - run + 1);
        let multipliers: Vec<_> = positions.iter().map(|&i| self.multiplier(i, erasures)).collect();
        let points = columns(std::slice::from_ref(&self.points), &positions).concat();
        let rows = naive.power_rows(&multipliers, &points, offset + run).split_off(offset);
        let solutions = naive.null_space(&rows, positions.len());
        let weights: Vec<_> = solutions.iter().map(|_| dice.pick(&self.multipliers)).collect();
        let values = naive.combine(&weights, &solutions, positions.len());
        damage.errors.retain(|(position, _)| erasures.contains(position));
        damage.errors.extend(positions.into_iter().zip(values).take(real));
        Some(if imitated == 0 {
            "a run of syndromes that are 0"
        } else {
            "a run of syndromes that fewer errors have too"
        })
    }
}
