//! Finds the one wrong operation behind a failed identity.
//!
//! A sum or a product can be had by a detour through random operands. Where a fault is rare, the
//! detours agree with each other, and so say what the result should have been.

use evariste_algebra::Field;

use crate::cases::Dice;
use crate::checker::Checker;
use crate::naive::Naive;
use crate::panics::unless_it_panics;
use crate::shown::shown;

/// Of this many detours, all but one must agree.
const DETOURS: usize = 7;

/// An operation: its sign, itself, and its detour through the elements r and s.
type Operation<F, S> = (char, fn(&F, S, S) -> S, fn(&F, [S; 4]) -> S);

/// The wrong sum or product, among those that an identity in these elements takes.
pub(super) fn wrong_operation<F: Field>(
    checker: &Checker<F>,
    values: &[F::Symbol],
) -> Option<String> {
    let field = &checker.field;
    let operations: [Operation<F, F::Symbol>; 2] = [
        ('+', F::add, |f, [a, b, r, s]| Naive(f).sub(f.add(f.add(a, r), f.add(b, s)), f.add(r, s))),
        ('·', F::mul, |f, [a, b, r, s]| {
            let (x, y) = (Naive(f).sub(a, r), Naive(f).sub(b, s));
            f.add(f.add(f.mul(x, y), f.mul(x, s)), f.add(f.mul(r, y), f.mul(r, s)))
        }),
    ];
    let pairs = |list: &[F::Symbol]| -> Vec<_> {
        list.iter().flat_map(|&a| list.iter().map(move |&b| (a, b))).collect()
    };
    unless_it_panics(&|| {
        let mut dice = Dice::new(0);
        let mut operands = values.to_vec();
        for (index, &a) in values.iter().enumerate() {
            operands.extend(
                values[index + 1..].iter().flat_map(|&b| [field.add(a, b), field.mul(a, b)]),
            );
        }
        operands.extend([field.zero(), field.one()]);
        operands.retain(|&operand| field.contains(operand));
        operations.iter().find_map(|(sign, operation, detour)| {
            pairs(&operands).into_iter().find_map(|(a, b)| {
                let mut random = || checker.random_symbol(&mut dice);
                let votes = [(); DETOURS].map(|()| detour(field, [a, b, random(), random()]));
                let count = |vote: &&F::Symbol| votes.iter().filter(|other| other == vote).count();
                let right = *votes.iter().find(|vote| count(vote) + 1 >= DETOURS)?;
                let given = operation(field, a, b);
                let [a, b, wrong, expected] = [&a, &b, &given, &right].map(|symbol| shown(field, symbol));
                (given != right).then(|| {
                    format!("{a:?} {sign} {b:?} is given as {wrong:?}, and by way of other operands it is {expected:?}")
                })
            })
        })
    })?
}
