//! Decoding by interpolation and majority voting.
//!
//! The f·z + g that vanish at each point with z as its received symbol are a module over F\[x\]. If
//! z weighs s, its Gröbner basis has a members that lead with a term of f, and a that lead with one
//! of g. Each of the first tells what the message's coefficient of weight s should be, and the
//! right value has the most votes while 2e is below the order bound. Taking that term from the
//! word, and lowering s by 1, takes one exchange within each pair.
//!
//! See Lee, Bras-Amorós and O'Sullivan, "Unique decoding of plane AG codes via interpolation"
//! (2012).

use alloc::vec::Vec;
use alloc::{format, vec};

use evariste_algebra::Field;
use evariste_algebra::interrupt::checkpoint;

use super::functions::{Function, Functions, Ideal};
use crate::trace::event::{Event, Item};
use crate::trace::tracer::Reporter;

/// f and g of f·z + g.
type Member<F> = [Function<F>; 2];

/// The coefficients of the message by weight, if the word is in reach. They are 0 but at the
/// `weights`, which are in increasing order. `received` takes the word's values at the points of
/// the ideal.
pub(super) fn vote<F: Field>(
    functions: &Functions<F>,
    (ideal, received): (Ideal<F>, Function<F>),
    weights: &[usize],
    reporter: Reporter<'_, F::Symbol>,
) -> Vec<F::Symbol> {
    let (field, a) = (&functions.field, functions.a);
    let mut message =
        vec![field.zero(); received.len().max(weights.last().map_or(0, |last| last + 1))];
    let first =
        [vec![field.one()], received.iter().map(|&coefficient| field.neg(coefficient)).collect()];
    let times_y =
        |member: &Member<F>| Some(member.each_ref().map(|function| functions.times_y(function)));
    let mut voters: Vec<Member<F>> = core::iter::successors(Some(first), times_y).take(a).collect();
    let mut partners: Vec<Member<F>> =
        ideal.into_iter().map(|function| [Vec::new(), function]).collect();
    let title = "Each coefficient of the message is voted on, from the heaviest monomial down";
    reporter.report(Event::Table {
        title,
        columns: &["weight", "monomial", "coefficient", "votes for", "against"],
    });
    for weight in (0..message.len()).rev() {
        checkpoint();
        // The weight of g that would be level with a voter's f·z, and the coefficient there.
        let level = |voter: &Member<F>| {
            let level = voter[0].len() - 1 + weight;
            (level, voter[1].get(level).copied().unwrap_or(field.zero()))
        };
        if let Some([i, j]) =
            functions.exponents(weight).filter(|_| weights.binary_search(&weight).is_ok())
        {
            let times_monomial = |member: &Member<F>| {
                (0..j).fold(member[0].clone(), |product, _| functions.times_y(&product))
            };
            let products: Vec<Function<F>> =
                voters.iter().chain(&partners).map(times_monomial).collect();
            let ballot = |(voter, product): (&Member<F>, &Function<F>)| {
                let (level, coefficient) = level(voter);
                let value = field
                    .div(field.neg(coefficient), product[product.len() - 1])
                    .expect("a voter's f is not 0");
                (value, (partners[level % a][1].len() - 1).saturating_sub(level) / a)
            };
            let ballots: Vec<_> = voters.iter().zip(&products).map(ballot).collect();
            let votes = |value| {
                ballots
                    .iter()
                    .filter(|ballot| ballot.0 == value)
                    .map(|ballot| ballot.1)
                    .sum::<usize>()
            };
            let (value, _) =
                *ballots.iter().max_by_key(|ballot| votes(ballot.0)).expect("a is positive");
            if reporter.is_on() {
                let against = ballots.iter().map(|ballot| ballot.1).sum::<usize>() - votes(value);
                let monomial = format!("x^{i}·y^{j}");
                let cells = [
                    Item::Number(weight),
                    Item::Text(&monomial),
                    Item::Element(value),
                    Item::Number(votes(value)),
                    Item::Number(against),
                ];
                reporter.report(Event::Row(&cells));
            }
            message[weight] = value;
            for (member, product) in voters
                .iter_mut()
                .chain(&mut partners)
                .zip(&products)
                .filter(|pair| !pair.1.is_empty())
            {
                functions.add(&mut member[1], value, a * i, product);
            }
        }
        for voter in &mut voters {
            let (level, coefficient) = level(voter);
            if coefficient == field.zero() {
                continue;
            }
            let partner = &mut partners[level % a];
            let top = partner[1].len() - 1;
            let factor = field.neg(field.div(coefficient, partner[1][top]).expect("it leads"));
            if let Some(shift) = level.checked_sub(top) {
                voter
                    .iter_mut()
                    .zip(&*partner)
                    .for_each(|(own, other)| functions.add(own, factor, shift, other));
            } else {
                let mut next = core::mem::replace(partner, core::mem::take(voter));
                for (own, other) in next.iter_mut().zip(&*partner) {
                    let mut sum = [&vec![field.zero(); top - level][..], other].concat();
                    functions.add(&mut sum, factor, 0, own);
                    *own = sum;
                }
                *voter = next;
            }
        }
    }
    message
}
