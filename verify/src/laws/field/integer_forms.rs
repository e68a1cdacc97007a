//! A finite field's numbering of its elements, and arithmetic on those numbers as an oracle.

use std::collections::HashMap;

use evariste_algebra::text::Printed;
use evariste_algebra::{Element, FiniteField, Natural, RandomSource, SplitMix64};

use crate::cases::two_to;
use crate::checker::Checker;
use crate::report::Finding;
use crate::runner::{Outcome, ensure, law};

/// How many of the smallest integers are taken in order in a field too large to list.
const FIRST_FORMS: usize = 1 << 12;

/// Arithmetic on coordinates over GF(p). Of the field it knows only the products of the basis
/// elements, of which a prime field has one: 1·1 = 1.
struct Coordinates {
    p: Natural,
    degree: usize,
    /// For each two basis elements, which of the `products` is theirs.
    product_of: Vec<Vec<usize>>,
    /// The coordinates that are not 0, with their places.
    products: Vec<Vec<(usize, Natural)>>,
}

impl Coordinates {
    fn new<F: FiniteField>(field: &F) -> Self {
        let p = field.characteristic();
        let basis: Vec<_> =
            (0..field.degree()).filter_map(|place| field.symbol(&p.pow(place))).collect();
        let mut oracle =
            Self { p, degree: basis.len(), product_of: Vec::new(), products: Vec::new() };
        let mut indices = HashMap::new();
        for &a in &basis {
            let index_with = |&b: &F::Symbol| {
                let product = if a == field.one() { b } else { field.mul(a, b) };
                *indices.entry(product).or_insert_with(|| {
                    oracle.products.push(oracle.nonzero(&field.integer(product)));
                    oracle.products.len() - 1
                })
            };
            let row = basis.iter().map(index_with).collect();
            oracle.product_of.push(row);
        }
        oracle
    }

    fn nonzero(&self, form: &Natural) -> Vec<(usize, Natural)> {
        let rests = std::iter::successors(Some(form.clone()), |rest| Some(rest / &self.p));
        let digits = rests.take(self.degree).map(|rest| rest % &self.p).enumerate();
        digits.filter(|(_, digit)| !digit.is_zero()).collect()
    }

    fn form(&self, terms: &mut dyn Iterator<Item = (usize, Natural)>) -> Natural {
        let mut sums = vec![Natural::ZERO; self.degree];
        terms.for_each(|(place, term)| sums[place] = &sums[place] + term);
        sums.iter().rfold(Natural::ZERO, |form, sum| form * &self.p + sum % &self.p)
    }

    fn sum(&self, a: &Natural, b: &Natural) -> Natural {
        self.form(&mut self.nonzero(a).into_iter().chain(self.nonzero(b)))
    }

    fn negative(&self, a: &Natural) -> Natural {
        self.form(&mut self.nonzero(a).into_iter().map(|(place, digit)| (place, &self.p - digit)))
    }

    fn product(&self, a: &Natural, b: &Natural) -> Natural {
        let mut counts = vec![Natural::ZERO; self.products.len()];
        let right = self.nonzero(b);
        for (i, left) in self.nonzero(a) {
            for (j, right) in &right {
                let count = &mut counts[self.product_of[i][*j]];
                *count = &*count + &left * right;
            }
        }
        let terms = counts.iter().zip(&self.products);
        self.form(&mut terms.flat_map(|(count, product)| {
            product.iter().map(move |(place, digit)| (*place, count * digit))
        }))
    }
}

/// Sums, negatives and products are those of big-integer arithmetic on the integer forms, and each
/// is the one symbol of its element.
pub fn integer_arithmetic<F: FiniteField>(checker: &Checker<F>) -> Finding {
    let field = &checker.field;
    law(
        "integer_arithmetic",
        "a + b, −a and a·b agree with big integers, in canonical form",
        &|| {
            let degree = field.degree() as usize;
            checker.effort.afford(&[degree, degree, 64])?;
            let oracle = Coordinates::new(field);
            let cost = 1024 + 64 * degree * degree;
            checker.for_each_pair(cost, cost * checker.bits().div_ceil(64).min(4), &|[a, b]| {
                let x = field.integer(a);
                let y = field.integer(b);
                let results = [
                    ("x + y", field.add(a, b), oracle.sum(&x, &y)),
                    ("−x", field.neg(a), oracle.negative(&x)),
                    ("x·y", field.mul(a, b), oracle.product(&x, &y)),
                ];
                for (what, given, form) in results {
                    let expected = field.symbol(&form);
                    ensure!(
                        expected == Some(given),
                        "{what} is given as the symbol {given:?}, and it is {form}, whose symbol is \
                         {expected:?}, for x = {x} and y = {y}"
                    );
                }
                Ok(())
            })
        },
    )
}

fn comes_back<F: FiniteField>(field: &F, form: &Natural) -> Outcome {
    let symbol = field.symbol(form);
    if *form >= field.order() {
        ensure!(symbol.is_none(), "the integer {form} is q or more, and has the symbol {symbol:?}");
    } else {
        let back = symbol.map(|symbol| field.integer(symbol));
        ensure!(back.as_ref() == Some(form), "the integer {form} comes back as {back:?}");
    }
    Ok(())
}

/// Integer forms number the elements from 0 to q − 1, and no other integer has a symbol.
pub fn integer_round_trip<F: FiniteField>(checker: &Checker<F>) -> Finding {
    let field = &checker.field;
    law("integer_round_trip", "integer forms number the elements 0 … q − 1", &|| {
        let q = field.order();
        ensure!(
            field.integer(field.zero()) == 0 && field.integer(field.one()) == 1,
            "0 and 1 have other integer forms"
        );
        let first = q.to_usize().filter(|&q| q <= 1 << 20).unwrap_or(FIRST_FORMS);
        (0..=first).try_for_each(|form| comes_back(field, &form.into()))?;
        // An integer may be cut to a word, to the symbol's width or to m digits.
        let wraps =
            (0..2 * q.bits() as usize + 130).map(two_to).chain([q.clone(), &q * 2u8, &q * &q]);
        for wrap in wraps {
            let near = [&wrap - 1u8, &wrap + 1u8, &wrap + &q - 1u8, &wrap + &q, wrap];
            near.iter().try_for_each(|form| comes_back(field, form))?;
        }
        checker.for_each_element(16, &|a| {
            let form = field.integer(a);
            let back = field.symbol(&form);
            ensure!(
                form < q && back == Some(a),
                "{a:?} has the integer form {form}, whose symbol is {back:?}"
            );
            Ok(())
        })
    })
}

/// Draws that begin with q − 1 and its neighbours, where a sampler's bound shows, and go on at
/// random.
fn source_at_the_bound(q: &Natural, seed: u64) -> impl RandomSource + Clone {
    let last = (q - 1u8).to_u128();
    let near = |last: u128| [last, last.wrapping_add(1), last.wrapping_sub(1), 0, u128::MAX];
    let halves = if last > Some(u64::MAX.into()) { 2 } else { 1 };
    let draws = move |form: u128| [form as u64, (form >> 64) as u64].into_iter().take(halves);
    let mut script = last.into_iter().flat_map(near).flat_map(draws);
    let mut random = SplitMix64::new(seed);
    move || script.next().unwrap_or_else(|| random.next_u64())
}

/// `symbols` lists the elements in order, `random_symbol` draws as it says, and `write_symbol`
/// tells elements apart.
pub fn enumeration<F: FiniteField>(checker: &Checker<F>) -> Finding {
    let field = &checker.field;
    law("enumeration", "symbols, random_symbol and write_symbol follow the integer forms", &|| {
        let q = field.order();
        Ok(checker.effort.build(3, &|built| {
            built.test(1, &"symbols", &|| {
                let count =
                    checker.alphabet.listed.as_ref().map_or(FIRST_FORMS, |all| all.len() + 1);
                let mut given = field.symbols();
                for form in 0..count {
                    let symbol = given.next();
                    let expected = field.symbol(&form.into());
                    ensure!(
                        symbol == expected,
                        "item {form} of `symbols` is {symbol:?}, and not {expected:?}"
                    );
                    if symbol.is_none() {
                        break;
                    }
                }
                Ok(())
            })?;
            built.test(1, &"random_symbol", &|| {
                let mut source = source_at_the_bound(&q, checker.effort.seed);
                let mut twin = source.clone();
                let mut largest = Natural::ZERO;
                for _ in 0..FIRST_FORMS / 4 {
                    let symbol = field.random_symbol(&mut source);
                    let form = field.integer(symbol);
                    let expected = (&q - 1u8).to_u128().map(|last| twin.up_to(last));
                    ensure!(
                        field.symbol(&form) == Some(symbol)
                            && expected.is_none_or(|drawn| form == drawn),
                        "`random_symbol` gives {symbol:?}, where `up_to(q − 1)` gives {expected:?}"
                    );
                    largest = largest.max(form);
                }
                ensure!(
                    (&largest + 1u8) * 16u8 > &q * 15u8,
                    "`random_symbol` never exceeds {largest}"
                );
                Ok(())
            })?;
            built.test(1, &"write_symbol", &|| {
                let mut written = HashMap::new();
                for &symbol in &checker.edges().singles {
                    let text = Printed(field, symbol).to_string();
                    let other = written.insert(text.clone(), symbol);
                    ensure!(other.is_none(), "{symbol:?} and {other:?} are both written `{text}`");
                    let read = Element::parse(field.clone(), &text).map(|read| read.symbol());
                    ensure!(
                        read.is_err() || read == Ok(symbol),
                        "{symbol:?} is written `{text}`, which `parse` reads as another element: have `write_symbol` write integer forms"
                    );
                }
                Ok(())
            })
        }))
    })
}
