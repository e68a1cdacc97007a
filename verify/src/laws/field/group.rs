//! The multiplicative group of a finite field.

use evariste_algebra::{Element, FiniteField, Natural};

use super::finite::weight;
use crate::cases::Dice;
use crate::checker::Checker;
use crate::naive::Naive;
use crate::report::{Evidence, Finding, Verdict};
use crate::runner::{Outcome, PROVED, Stop, ensure, law, skip};

/// Where q − 1 resists factoring, its primes below this are still found.
const TRIAL_DIVISORS: u32 = 1 << 16;

/// How many elements below the primitive one are shown not to be primitive.
const SMALLER_CANDIDATES: usize = 256;

/// The group's order q − 1, and its primes with their multiplicities.
struct Units<'a, F> {
    field: &'a F,
    count: Natural,
    primes: Vec<(Natural, u32)>,
    has_all_primes: bool,
}

impl<'a, F: FiniteField> Units<'a, F> {
    fn new(field: &'a F) -> Self {
        let count = field.order() - 1u8;
        let all = count.factor().ok();
        let has_all_primes = all.is_some();
        let primes = all.unwrap_or_else(|| {
            let small = (2..TRIAL_DIVISORS).map(Natural::from);
            let primes = small.filter(|prime| (&count % prime).is_zero() && prime.is_prime());
            let with_multiplicity = |prime: Natural| {
                let times =
                    (1..).take_while(|&times| (&count % prime.pow(times)).is_zero()).count();
                (prime, times as u32)
            };
            primes.map(with_multiplicity).collect()
        });
        Self { field, count, primes, has_all_primes }
    }

    /// The order of an element whose power by `multiple` is 1, as far as the primes are known.
    fn order(&self, a: F::Symbol, multiple: &Natural) -> Natural {
        let mut order = multiple.clone();
        for (prime, _) in &self.primes {
            while (&order % prime).is_zero()
                && Naive(self.field).pow(a, &(&order / prime)) == self.field.one()
            {
                order = order / prime;
            }
        }
        order
    }

    fn has_order(&self, name: &str, a: F::Symbol, expected: &Natural) -> Outcome {
        let power = Naive(self.field).pow(a, expected);
        ensure!(
            power == self.field.one(),
            "{name} = {a:?} has the power {power:?} by {expected}, and not 1"
        );
        let order = self.order(a, expected);
        ensure!(order == *expected, "{name} = {a:?} has order {order}, and not {expected}");
        Ok(())
    }

    fn is_primitive(&self, a: F::Symbol) -> bool {
        let is_one = |prime| Naive(self.field).pow(a, &(&self.count / prime)) == self.field.one();
        a != self.field.zero() && !self.primes.iter().any(|(prime, _)| is_one(prime))
    }

    /// The elements from the first that may be primitive, which lies outside the prime field of an
    /// extension.
    fn candidates(&self) -> impl Iterator<Item = F::Symbol> {
        let first =
            if self.field.degree() == 1 { Natural::ONE } else { self.field.characteristic() };
        std::iter::successors(Some(first), |form| Some(form + 1u8))
            .map_while(|form| self.field.symbol(&form))
    }

    /// Divisors of q − 1 that fit 128 bits: each prime power, and some products of them.
    fn divisors(&self, dice: &mut Dice) -> Vec<u128> {
        let powers = |(prime, times): &(Natural, u32)| {
            (0..=*times).map(|e| prime.pow(e)).collect::<Vec<_>>()
        };
        let mut divisors: Vec<Natural> = self.primes.iter().flat_map(powers).collect();
        divisors.extend([Natural::ONE, self.count.clone()]);
        for _ in 0..64 {
            let part =
                |(prime, times): &(Natural, u32)| prime.pow(dice.index(*times as usize + 1) as u32);
            divisors.push(
                self.primes.iter().map(part).fold(Natural::ONE, |product, part| product * part),
            );
        }
        let mut divisors: Vec<u128> = divisors.iter().filter_map(Natural::to_u128).collect();
        divisors.sort_unstable();
        divisors.dedup();
        divisors
    }
}

/// For each d that divides q − 1, φ(d) elements have order d. That is to say that the powers of one
/// element are all that are not 0, which is what is tested. It needs a field small enough to list.
pub fn element_orders<F: FiniteField>(checker: &Checker<F>) -> Finding {
    let field = &checker.field;
    law("element_orders", "φ(d) elements have order d, for each d | q − 1", &|| {
        let listed = checker.alphabet.listed.as_ref();
        let listed = listed.ok_or_else(|| skip("the field is too large to count its elements"))?;
        let units = Units::new(field);
        let generator = units.candidates().find(|&a| units.is_primitive(a));
        let generator =
            generator.ok_or_else(|| Stop::Broken("no element has order q − 1".into()))?;
        let mut is_reached = vec![false; listed.len()];
        let mut power = field.one();
        for exponent in 0..listed.len() - 1 {
            let form =
                field.integer(power).to_usize().filter(|&form| listed.get(form) == Some(&power));
            ensure!(
                form.is_some_and(|form| form > 0 && !std::mem::replace(&mut is_reached[form], true)), [field => generator, power],
                "{generator:?} should have order q − 1, but its power by {exponent} is {power:?}"
            );
            power = field.mul(power, generator);
        }
        ensure!(power == field.one(), [field => generator, power], "{generator:?} has the power {power:?} by q − 1");
        Ok(Verdict::Holds(Evidence::Exhaustive { cases: listed.len() as u64 - 1 }))
    })
}

/// The primitive element has order q − 1, and is the first that `primitive_elements` lists: the
/// smallest in integer form, unless a built-in field was given its `alpha`. Where q − 1 resists
/// factoring, only its small primes are tried.
pub fn primitive_element<F: FiniteField>(checker: &Checker<F>) -> Finding {
    let field = &checker.field;
    law("primitive_element", "the primitive element is the smallest of order q − 1", &|| {
        let alpha = field.primitive_element()?;
        let units = Units::new(field);
        units.has_order("α", alpha, &units.count)?;
        let sampled = |cases| Verdict::Holds(Evidence::sampled(cases, checker.effort.seed));
        if !units.has_all_primes || field.kernels().is_alpha_given {
            return Ok(sampled(1 + units.primes.len() as u64));
        }
        let candidates: Vec<_> = units.candidates().take(SMALLER_CANDIDATES).collect();
        let most = if weight(field) == 1 { SMALLER_CANDIDATES } else { 3 };
        let primitive = candidates.iter().copied().filter(|&a| units.is_primitive(a));
        let expected: Vec<_> = primitive.take(most).collect();
        let Some(&smallest) = expected.first() else { return Ok(sampled(candidates.len() as u64)) };
        ensure!(
            alpha == smallest, [field => alpha, smallest],
            "α is given as {alpha:?}, and the smaller {smallest:?} is primitive"
        );
        let given: Vec<_> = field.primitive_elements()?.take(expected.len()).collect();
        ensure!(
            given == expected, [field => expected, given],
            "the primitive elements begin {expected:?}, and are given as {given:?}"
        );
        if weight(field) == 1 {
            let totient = units.count.totient()?;
            let count = field.primitive_elements()?.take(1 << 17).count();
            ensure!(
                totient == count as u128,
                "{count} primitive elements are given, and φ(q − 1) = {totient}"
            );
        }
        Ok(PROVED)
    })
}

/// `root_of_unity(n)` is α^((q − 1)/n), of order exactly n, and an error unless n divides q − 1.
pub fn roots_of_unity<F: FiniteField>(checker: &Checker<F>) -> Finding {
    let field = &checker.field;
    law("roots_of_unity", "the n-th root of unity is α^((q − 1)/n), of order exactly n", &|| {
        let alpha = field.primitive_element().ok();
        let units = Units::new(field);
        let divisors = units.divisors(&mut Dice::new(checker.effort.seed));
        let near = |&n: &u128| {
            [
                n.checked_add(1),
                n.checked_mul(2),
                n.checked_mul(3),
                n.checked_add(1 << 32),
                n.checked_add(1 << 64),
            ]
        };
        let others = divisors.iter().flat_map(near).flatten().chain((0..64).chain([u128::MAX]));
        let orders: Vec<u128> = divisors.iter().copied().chain(others).collect();
        // Each call may search for α anew.
        let cost = 64 * checker.bits() * checker.weight() * (8 + units.primes.len());
        let is_right = |n: u128| {
            let given = field.root_of_unity(n);
            if n == 0 || !(&units.count % n).is_zero() {
                ensure!(
                    given.is_err(), [field => given],
                    "{n} doesn't divide q − 1, and the root is given as {given:?}"
                );
                return Ok(());
            }
            let root = given?;
            units.has_order("the root", root, &n.into())?;
            let expected = alpha.map(|alpha| Naive(field).pow(alpha, &(&units.count / n)));
            ensure!(
                expected.is_none_or(|expected| root == expected), [field => root, expected],
                "the root of order {n} is given as {root:?}, and α^((q − 1)/n) is {expected:?}"
            );
            Ok(())
        };
        Ok(checker.effort.build(1, &|built| {
            orders.iter().try_for_each(|&n| {
                let divides = n != 0 && (&units.count % n).is_zero();
                built.test(if divides { cost } else { 0 }, &n, &|| is_right(n))
            })
        }))
    })
}

/// α^(log a) = a, and log a < q − 1, for every a ≠ 0.
pub fn logarithms<F: FiniteField>(checker: &Checker<F>) -> Finding {
    let field = &checker.field;
    law("logarithms", "α^(log a) = a, and log a < q − 1", &|| {
        let alpha = Element::new(field.clone(), field.primitive_element()?)?;
        let units = field.order() - 1;
        let largest_prime = units.factor()?.pop().map_or(1.0, |(prime, _)| prime.to_f64());
        let steps = (largest_prime.sqrt() as usize).saturating_add((units.bits() as usize).pow(2));
        checker.effort.for_all(&checker.alphabet.tuples(), &[steps, 64, weight(field)], &|&[a]| {
            if a != field.zero() {
                let log = Element::new(field.clone(), a)?.log(&alpha)?;
                let is_right = log < units && Naive(field).pow(alpha.symbol(), &log) == a;
                ensure!(is_right, [field => a], "the logarithm of {a:?} to the base {alpha} is given as {log}");
            }
            Ok(())
        })
    })
}
