//! The axioms, one by one.

use evariste_algebra::Field;

use super::blame::wrong_operation;
use super::tables::{Tables, is_associative};
use crate::cases::edges::slowest_in_constant_time;
use crate::checker::Checker;
use crate::naive::Naive;
use crate::panics::unless_it_panics;
use crate::report::{Evidence, Finding, Verdict};
use crate::runner::{Built, Outcome, PROVED, Stop, ensure, law};
use crate::shown::shown;

/// The cost of a pair of edges in the laws that find lost carries, which get the most pairs.
const THOROUGH: usize = 128;

/// And in the others.
const LIGHT: usize = 1024;

fn equal<F: Field>(
    checker: &Checker<F>,
    values: &[F::Symbol],
    [left, right]: Symbols<F, 2>,
) -> Outcome {
    let field = &checker.field;
    let assignments = || {
        let named =
            ('a'..).zip(values).map(|(name, value)| format!("{name} = {:?}", shown(field, value)));
        named.collect::<Vec<_>>().join(", ")
    };
    ensure!(
        left == right,
        [field => left, right],
        "{}the left side is {left:?} and the right side is {right:?}, for {}",
        wrong_operation(checker, values).map_or(String::new(), |cause| cause + "; so "),
        assignments()
    );
    Ok(())
}

type Symbols<F, const N: usize> = [<F as Field>::Symbol; N];

/// An identity in three elements.
struct Identity<F: Field> {
    sides: fn(&F, Symbols<F, 3>) -> Symbols<F, 2>,
    in_tables: fn(&Tables) -> bool,
    /// From a pair, an ordinary element r and 1/r: a triple whose one side is the operation on that
    /// pair, and whose other side has only ordinary operands. So one is an oracle for the other.
    disguise: fn(&F, Symbols<F, 2>, Symbols<F, 2>) -> Symbols<F, 3>,
    cost: usize,
}

impl<F: Field> Identity<F> {
    fn test(&self, checker: &Checker<F>) -> Result<Verdict, Stop> {
        let field = &checker.field;
        let triples = checker.alphabet.tuples();
        if checker.effort.fits(&triples, &[])
            && let Some(tables) = Tables::new(checker).filter(self.in_tables)
        {
            let cases = tables.sums.len().pow(3) as u64;
            return Ok(Verdict::Holds(Evidence::Exhaustive { cases }));
        }
        let holds = |triple: Symbols<F, 3>| equal(checker, &triple, (self.sides)(field, triple));
        let drawn = checker.effort.for_all(&triples, &[], &|&triple| holds(triple))?;
        Ok(checker.effort.and_built(drawn, &|built| {
            let edges = checker.edges();
            let cost = self.cost * checker.weight();
            let test = |built: &mut Built, cost, pair| {
                let ordinary = edges.ordinary(&mut built.dice);
                built.test(cost, &pair, &|| holds((self.disguise)(field, pair, ordinary)))
            };
            // Squares may take a path of their own. And beside 1/α, which has the largest
            // logarithm, the elements reach the far end of a table of powers.
            if let Some(listed) = checker.alphabet.listed.as_ref().filter(|_| self.cost == THOROUGH)
            {
                let alpha = checker.finite.as_ref().and_then(|finite| {
                    unless_it_panics(&|| (finite.primitive_element)(field).ok())?
                });
                let last = alpha.and_then(|alpha| field.inverse(alpha)).unwrap_or(field.one());
                for &a in listed.iter().take(built.room(64)) {
                    test(built, 16, [a, a])?;
                    test(built, 16, [a, last])?;
                }
            }
            edges.each_pair(field, built, &|built, pair| test(built, cost, pair))
        }))
    }
}

/// 0, 1, sums, negatives, products and inverses are elements.
pub fn closure<F: Field>(checker: &Checker<F>) -> Finding {
    let field = &checker.field;
    law("closure", "0, 1, a + b, −a, a·b and 1/a are elements", &|| {
        checker.for_each_pair(1, LIGHT, &|[a, b]| {
            let is_element = |what: &str, result| {
                ensure!(
                    field.contains(result), [field => result, a, b],
                    "the field doesn't contain {what} = {result:?}, for a = {a:?}, b = {b:?}"
                );
                Ok(())
            };
            is_element("0", field.zero())?;
            is_element("1", field.one())?;
            is_element("a", a)?;
            is_element("a + b", field.add(a, b))?;
            is_element("−a", field.neg(a))?;
            is_element("a·b", field.mul(a, b))?;
            let inverse = if b == field.zero() { field.inverse(a) } else { None };
            inverse.map_or(Ok(()), |inverse| is_element("1/a", inverse))
        })
    })
}

/// (a + b) + c = a + (b + c).
pub fn additive_associativity<F: Field>(checker: &Checker<F>) -> Finding {
    let identity = Identity::<F> {
        sides: |f, [a, b, c]| [f.add(f.add(a, b), c), f.add(a, f.add(b, c))],
        in_tables: |tables| is_associative(&tables.sums),
        disguise: |f, [a, b], [r, _]| [Naive(f).sub(a, r), r, b],
        cost: 2 * THOROUGH,
    };
    law("additive_associativity", "(a + b) + c = a + (b + c)", &|| identity.test(checker))
}

/// a + b = b + a.
pub fn additive_commutativity<F: Field>(checker: &Checker<F>) -> Finding {
    let f = &checker.field;
    law("additive_commutativity", "a + b = b + a", &|| {
        checker
            .for_each_pair(1, LIGHT, &|[a, b]| equal(checker, &[a, b], [f.add(a, b), f.add(b, a)]))
    })
}

/// a + 0 = a.
pub fn additive_identity<F: Field>(checker: &Checker<F>) -> Finding {
    let f = &checker.field;
    law("additive_identity", "a + 0 = a", &|| {
        checker.for_each_element(1, &|a| equal(checker, &[a], [f.add(a, f.zero()), a]))
    })
}

/// a + (−a) = 0.
pub fn additive_inverse<F: Field>(checker: &Checker<F>) -> Finding {
    let f = &checker.field;
    law("additive_inverse", "a + (−a) = 0", &|| {
        checker.for_each_element(1, &|a| equal(checker, &[a], [f.add(a, f.neg(a)), f.zero()]))
    })
}

/// (a·b)·c = a·(b·c).
pub fn multiplicative_associativity<F: Field>(checker: &Checker<F>) -> Finding {
    let identity = Identity::<F> {
        sides: |f, [a, b, c]| [f.mul(f.mul(a, b), c), f.mul(a, f.mul(b, c))],
        in_tables: |tables| is_associative(&tables.products),
        disguise: |f, [a, b], [r, inverse]| [f.mul(a, inverse), r, b],
        cost: LIGHT,
    };
    law("multiplicative_associativity", "(a·b)·c = a·(b·c)", &|| identity.test(checker))
}

/// a·b = b·a.
pub fn multiplicative_commutativity<F: Field>(checker: &Checker<F>) -> Finding {
    let f = &checker.field;
    law("multiplicative_commutativity", "a·b = b·a", &|| {
        checker
            .for_each_pair(1, LIGHT, &|[a, b]| equal(checker, &[a, b], [f.mul(a, b), f.mul(b, a)]))
    })
}

/// a·1 = a.
pub fn multiplicative_identity<F: Field>(checker: &Checker<F>) -> Finding {
    let f = &checker.field;
    law("multiplicative_identity", "a·1 = a", &|| {
        checker.for_each_element(1, &|a| equal(checker, &[a], [f.mul(a, f.one()), a]))
    })
}

/// Every a ≠ 0 has an inverse, and 0 has none.
pub fn multiplicative_inverse<F: Field>(checker: &Checker<F>) -> Finding {
    let field = &checker.field;
    law("multiplicative_inverse", "a·(1/a) = 1 for every a ≠ 0, and 0 has no inverse", &|| {
        let inverts = |a| {
            let Some(inverse) = field.inverse(a) else {
                ensure!(a == field.zero(), [field => a], "a = {a:?} has no inverse");
                return Ok(());
            };
            let product = field.mul(a, inverse);
            ensure!(
                a != field.zero() && product == field.one(), [field => product, a, inverse],
                "a·(1/a) = {product:?} for a = {a:?}, where 1/a is given as {inverse:?}"
            );
            let reduced = field.mul(inverse, field.one());
            ensure!(
                field.contains(inverse) && inverse == reduced, [field => a, inverse, reduced],
                "for a = {a:?}, 1/a is given as {inverse:?}, and its canonical form is {reduced:?}"
            );
            Ok(())
        };
        let on_edges = checker.for_each_element(2 * checker.bits(), &inverts)?;
        // A loop that is cut off after a fixed count fails on elements with no pattern.
        Ok(checker.effort.and_built(on_edges, &|built| {
            let cost = 64 * checker.bits().max(32) * checker.weight();
            let mut slowest = slowest_in_constant_time(checker);
            while built.wants_more() {
                let a = slowest.pop().unwrap_or_else(|| checker.random_symbol(&mut built.dice));
                built.test(cost, &[a], &|| inverts(a))?;
            }
            Ok(())
        }))
    })
}

/// a·(b + c) = a·b + a·c.
pub fn distributivity<F: Field>(checker: &Checker<F>) -> Finding {
    let identity = Identity::<F> {
        sides: |f, [a, b, c]| [f.mul(a, f.add(b, c)), f.add(f.mul(a, b), f.mul(a, c))],
        in_tables: Tables::is_distributive,
        disguise: |f, [a, b], [r, _]| [a, Naive(f).sub(b, r), r],
        cost: THOROUGH,
    };
    law("distributivity", "a·(b + c) = a·b + a·c", &|| identity.test(checker))
}

/// 0 ≠ 1.
pub fn nontriviality<F: Field>(checker: &Checker<F>) -> Finding {
    law("nontriviality", "0 ≠ 1", &|| {
        ensure!(checker.field.zero() != checker.field.one(), "both are {:?}", checker.field.one());
        Ok(PROVED)
    })
}
