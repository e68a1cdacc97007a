//! The theory of a finite field.

use evariste_algebra::{Element, Embedding, FiniteField, Natural, RuntimeField};

use crate::cases::Dice;
use crate::checker::Checker;
use crate::naive::{Naive, repeat};
use crate::panics::unless_it_panics;
use crate::report::{Evidence, Finding, Verdict};
use crate::runner::{Outcome, ensure, law, skip};

/// The cost of one product in such a field, against one in a small field.
pub(super) fn weight(field: &impl FiniteField) -> usize {
    if field.order() <= 65536 { 1 } else { 16 * field.degree() as usize }
}

/// The Miller-Rabin test on random bases, since composites are known that pass any fixed ones. Each
/// base exposes a composite with a chance of at least 3/4.
fn is_prime(n: &Natural, seed: u64) -> bool {
    const BASES: usize = 20;
    if !n.is_prime() || n.bits() <= 64 {
        return n.is_prime();
    }
    let minus_one = n - 1u8;
    let twos = (0..).take_while(|&bit| !minus_one.bit(bit)).count();
    let odd = &minus_one / Natural::from(2u8).pow(twos as u32);
    let mut dice = Dice::new(seed);
    (0..BASES).all(|_| {
        let base = dice.natural(n.bits() as usize - 1) + 1u8;
        let power = repeat(base, &odd, Natural::ONE, |a, b| a * b % n);
        let squares = std::iter::successors(Some(power.clone()), |x| Some(x * x % n));
        power == 1 || squares.take(twos).any(|x| x == minus_one)
    })
}

/// p is prime, q = p^m, and p·a = 0.
pub fn characteristic<F: FiniteField>(checker: &Checker<F>) -> Finding {
    let field = &checker.field;
    law("characteristic", "p is prime, q = p^m, and p·a = 0", &|| {
        let p = field.characteristic();
        let m = field.degree();
        let q = field.order();
        ensure!(is_prime(&p, checker.effort.seed), "p = {p} is not prime");
        ensure!(p.pow(m) == q, "p = {p}, m = {m} and q = {q}");
        checker.for_each_element(16 * p.bits() as usize, &|a| {
            let multiple = Naive(field).times(a, &p);
            ensure!(multiple == field.zero(), [field => a, multiple], "for a = {a:?}, {p}·a = {multiple:?}");
            Ok(())
        })
    })
}

/// (a + b)^p = a^p + b^p.
pub fn frobenius<F: FiniteField>(checker: &Checker<F>) -> Finding {
    let field = &checker.field;
    law("frobenius", "(a + b)^p = a^p + b^p", &|| {
        let p = field.characteristic();
        let raise = |a| Naive(field).pow(a, &p);
        checker.effort.for_all(&checker.alphabet.tuples(), &[p.bits() as usize, 8], &|&[a, b]| {
            let left = raise(field.add(a, b));
            let right = field.add(raise(a), raise(b));
            ensure!(left == right, [field => a, b, left, right], "for a = {a:?}, b = {b:?}, the left side is {left:?} and the right side is {right:?}");
            Ok(())
        })
    })
}

/// a^(q−1) = 1 for every a ≠ 0.
pub fn fermat<F: FiniteField>(checker: &Checker<F>) -> Finding {
    let field = &checker.field;
    law("fermat", "a^(q−1) = 1 for every a ≠ 0", &|| {
        let units = field.order() - 1u8;
        checker.for_each_element(32 * units.bits() as usize, &|a| {
            let power = Naive(field).pow(a, &units);
            ensure!(
                a == field.zero() || power == field.one(), [field => a, power],
                "for a = {a:?}, a^{units} = {power:?}"
            );
            Ok(())
        })
    })
}

/// An element's minimal polynomial is the product of x − c over its conjugates c, and has its
/// coefficients in the prime field.
pub fn minimal_polynomials<F: FiniteField>(checker: &Checker<F>) -> Finding {
    let field = &checker.field;
    let naive = Naive(&checker.field);
    law(
        "minimal_polynomials",
        "the minimal polynomial is Π (x − c) over the conjugates c, and lies over GF(p)",
        &|| {
            let p = field.characteristic();
            let m = field.degree() as usize;
            let prime_field = p.to_u64().and_then(|p| RuntimeField::<u128>::new(p, 1).ok());
            checker.effort.for_all(&checker.alphabet.tuples(), &[m + p.bits() as usize, m, 8, weight(field)], &|&[a]| {
            let next = |&conjugate: &F::Symbol| Some(naive.pow(conjugate, &p)).filter(|&next| next != a);
            let conjugates: Vec<_> = std::iter::successors(Some(a), next).take(m).collect();
            let element = Element::new(field.clone(), a)?;
            let listed: Vec<_> = element.conjugates().iter().map(Element::symbol).collect();
            ensure!(listed == conjugates, [field => a, listed, conjugates], "the conjugates of {a:?} are given as {listed:?}, and they are {conjugates:?}");
            let product = conjugates.iter().fold(vec![field.one()], |product, &root| naive.product(&product, &[field.neg(root), field.one()]));
            ensure!(product.iter().all(|&c| field.integer(c) < p), [field => a, product], "Π (x − c) over the conjugates of {a:?} is {product:?}, which is not over GF(p); a reducible modulus would cause that");
            if let Some(prime_field) = &prime_field {
                let minimal = element.minimal_polynomial(prime_field.clone())?;
                let is_product = minimal.coefficients().iter().map(|&c| prime_field.integer(c)).eq(product.iter().map(|&c| field.integer(c)));
                ensure!(is_product, [field => a], "the minimal polynomial of {a:?} is given as {minimal}");
            }
            Ok(())
        })
        },
    )
}

fn is_homomorphic_at<Sub: FiniteField, Ext: FiniteField>(
    embedding: &Embedding<Sub, Ext>,
    [a, b]: [Sub::Symbol; 2],
) -> Outcome {
    let sub = embedding.subfield();
    let ext = embedding.extension();
    let x = embedding.embed(a)?;
    let y = embedding.embed(b)?;
    let context = || format!("from {sub:?}, a = {a:?} goes to {x:?} and b = {b:?} to {y:?}");
    ensure!(
        embedding.embed(sub.add(a, b))? == ext.add(x, y),
        "{}, but a + b doesn't go to their sum",
        context()
    );
    ensure!(
        embedding.embed(sub.mul(a, b))? == ext.mul(x, y),
        "{}, but a·b doesn't go to their product",
        context()
    );
    ensure!(embedding.restrict(x) == Some(a), "{}, but {x:?} doesn't come back to a", context());
    Ok(())
}

/// An embedding of the checker's field keeps sums and products, and is one to one.
pub fn embedding<Sub: FiniteField, Ext: FiniteField>(
    checker: &Checker<Sub>,
    embedding: &Embedding<Sub, Ext>,
) -> Finding {
    law("embedding", "the embedding keeps sums and products, and is one to one", &|| {
        checker.effort.for_all(
            &checker.alphabet.tuples(),
            &[64, embedding.extension().degree() as usize],
            &|&pair| is_homomorphic_at(embedding, pair),
        )
    })
}

/// GF(p^d) embeds homomorphically for each d that divides m, up to 2^16 elements or d = 1.
pub fn subfields<F: FiniteField>(checker: &Checker<F>) -> Finding {
    let field = &checker.field;
    law("subfields", "GF(p^d) embeds homomorphically for each d | m (up to 2^16 elements)", &|| {
        let p = field
            .characteristic()
            .to_u64()
            .ok_or_else(|| skip("p is past 2^64, so there is no built-in field to embed"))?;
        let degrees = (1..=field.degree()).filter(|&d| {
            field.degree().is_multiple_of(d)
                && (d == 1 || p.checked_pow(d).is_some_and(|q| q <= 1 << 16))
        });
        // Embedding searches for roots, which needn't end in a ring that is no field.
        let quick = checker.clone().budget(1 << 16);
        for axiom in [fermat, frobenius, super::integer_round_trip] {
            if unless_it_panics(&|| axiom(&quick).holds()) != Some(true) {
                return Err(skip("the field breaks a more basic law"));
            }
        }
        let mut cases = 0;
        let mut is_exhaustive = true;
        for degree in degrees {
            let subfield = RuntimeField::<u128>::new(p, degree)?;
            let mut inner = Checker::new(subfield.clone());
            inner.effort = checker.effort;
            match embedding(&inner, &Embedding::new(subfield, field.clone())?).verdict {
                Verdict::Holds(evidence) => {
                    (cases, is_exhaustive) =
                        (cases + evidence.cases(), is_exhaustive && evidence.is_exhaustive())
                }
                other => return Ok(other),
            }
        }
        Ok(Verdict::Holds(if is_exhaustive {
            Evidence::Exhaustive { cases }
        } else {
            Evidence::sampled(cases, checker.effort.seed)
        }))
    })
}
