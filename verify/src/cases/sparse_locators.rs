//! Positions of errors whose locator Π (1 − X·z) has a coefficient that is 0.
//!
//! That depends on the positions alone. A short code over a large field has few such sets, and
//! chance never meets one.

use evariste_algebra::Field;

use super::Dice;
use crate::checker::Checker;
use crate::keys::Places;
use crate::naive::Naive;

/// How many sets are enough.
const ENOUGH: usize = 24;

/// The most points that are tried as the last but one. Each finds a set with the chance n/q.
const MOST_TRIES: usize = 1 << 16;

/// Sets of 3 to `most` positions.
pub(super) fn sparse_locators<F: Field>(
    checker: &Checker<F>,
    points: &[F::Symbol],
    most: usize,
    dice: &mut Dice,
) -> Vec<Vec<usize>> {
    let mut sets = summing_to_zero(checker, points, dice);
    sets.retain(|set| set.len() <= most);
    let is_in_reach = checker.bits() as u32 <= (8 * MOST_TRIES * points.len().max(1)).ilog2();
    if most >= 3 && points.len() >= most && (is_in_reach || checker.finite.is_none()) {
        let places = Places::new(checker.key, points);
        let tries = if is_in_reach { MOST_TRIES } else { MOST_TRIES / 16 };
        for _ in 0..tries.div_ceil(points.len()) {
            let count = if dice.one_in(2) { most - 2 } else { 1 + dice.below(most - 2) };
            sets.extend(completed(
                &checker.field,
                points,
                &places,
                dice.distinct(points.len(), count),
                dice,
            ));
            if sets.len() >= 2 * ENOUGH {
                break;
            }
        }
    }
    sets
}

/// Two more errors at X and Y turn the coefficient Λ_j into Λ_j − (X + Y)·Λ_(j−1) + X·Y·Λ_(j−2). So
/// each X has one Y that makes it 0, which may be a point.
fn completed<F: Field>(
    field: &F,
    points: &[F::Symbol],
    places: &Places<F::Symbol>,
    positions: Vec<usize>,
    dice: &mut Dice,
) -> Option<Vec<usize>> {
    let naive = Naive(field);
    let locator = positions.iter().fold(vec![field.one()], |locator, &position| {
        naive.product(&locator, &[field.one(), field.neg(points[position])])
    });
    let j = 1 + dice.index(positions.len() + 1);
    let [top, middle, low] = [0, 1, 2].map(|back| {
        j.checked_sub(back).and_then(|index| locator.get(index).copied()).unwrap_or(field.zero())
    });
    let denominator = |x| naive.sub(middle, field.mul(x, low));
    let firsts: Vec<usize> = (0..points.len())
        .filter(|first| !positions.contains(first) && denominator(points[*first]) != field.zero())
        .collect();
    let inverses = naive
        .with_inverses(&firsts.iter().map(|&first| denominator(points[first])).collect::<Vec<_>>());
    firsts.into_iter().zip(inverses).find_map(|(first, [_, inverse])| {
        let second =
            places.get(field.mul(naive.sub(top, field.mul(points[first], middle)), inverse))?;
        (second != first && !positions.contains(&second))
            .then(|| [&positions[..], &[first, second]].concat())
    })
}

/// In GF(2^m) some of any m + 1 elements sum to 0, and of consecutive powers of x they are as few
/// as the modulus has terms. The sum of the points is Λ_1, and that of their inverses gives the
/// coefficient next to the top.
fn summing_to_zero<F: Field>(
    checker: &Checker<F>,
    points: &[F::Symbol],
    dice: &mut Dice,
) -> Vec<Vec<usize>> {
    let field = &checker.field;
    let is_usable = |degree: u32| degree <= 128 && (degree as usize) < points.len();
    let Some(finite) = checker
        .finite
        .as_ref()
        .filter(|finite| finite.characteristic == 2 && is_usable(finite.degree))
    else {
        return Vec::new();
    };
    let dependent = |round: usize| {
        let start = dice.index(points.len() - finite.degree as usize);
        let mut basis: Vec<(u128, Vec<usize>)> = Vec::new();
        for (position, &point) in points.iter().enumerate().skip(start) {
            let term = if round.is_multiple_of(2) { point } else { field.inverse(point)? };
            let (mut sum, mut terms) = ((finite.integer)(field, term).to_u128()?, vec![position]);
            for (vector, its_terms) in &basis {
                if sum ^ vector < sum {
                    sum ^= vector;
                    let in_one = |term: &usize| terms.contains(term) != its_terms.contains(term);
                    terms = terms.iter().chain(its_terms).copied().filter(in_one).collect();
                }
            }
            if sum == 0 {
                return Some(terms);
            }
            basis.push((sum, terms));
        }
        None
    };
    (0..ENOUGH / 4).filter_map(dependent).collect()
}
