//! The provided methods of `Field` on single elements, against their definitions.

use evariste_algebra::{Error, Field, Natural};
use proptest::prelude::*;

use crate::cases::raw_symbols::raw_symbols;
use crate::cases::{Dice, two_to};
use crate::checker::Checker;
use crate::naive::Naive;
use crate::report::Finding;
use crate::runner::{Built, Outcome, ensure, law, skip};
use crate::space::Space;

/// Past the size of any batch that an implementation is likely to cut its slice into.
const LONGEST_BATCH: usize = 5000;

fn difference<F: Field>(field: &F, [a, b]: [F::Symbol; 2]) -> Outcome {
    let given = field.sub(a, b);
    let expected = Naive(field).sub(a, b);
    ensure!(given == expected, [field => a, b, given, expected], "{a:?} − {b:?} is given as {given:?}, and it is {expected:?}");
    Ok(())
}

fn quotient<F: Field>(field: &F, [a, b]: [F::Symbol; 2]) -> Outcome {
    let given = field.div(a, b);
    let expected = field.inverse(b).map(|inverse| field.mul(a, inverse));
    ensure!(given == expected, [field => a, b, given, expected], "{a:?}/{b:?} is given as {given:?}, and it is {expected:?}");
    Ok(())
}

fn power<F: Field>(field: &F, a: F::Symbol, exponent: u128) -> Outcome {
    let given = field.pow(a, exponent);
    let expected = Naive(field).pow(a, &exponent.into());
    ensure!(given == expected, [field => a, given, expected], "{a:?}^{exponent} is given as {given:?}, and it is {expected:?}");
    Ok(())
}

fn inverses<F: Field>(field: &F, symbols: &[F::Symbol]) -> Outcome {
    let mut given = symbols.to_vec();
    let outcome = field.invert_all(&mut given);
    let is_inverse = |(&a, &b): (&F::Symbol, &F::Symbol)| {
        field.mul(a, b) == field.one() && field.mul(b, field.one()) == b
    };
    let is_right = match symbols.contains(&field.zero()) {
        true => outcome.is_err() && given == symbols,
        false => outcome.is_ok() && symbols.iter().zip(&given).all(is_inverse),
    };
    let count = symbols.len();
    ensure!(
        is_right, [field => symbols, given],
        "on {count} symbols invert_all gives {outcome:?}, and turns {symbols:?} into {given:?}"
    );
    ensure!(field.check(symbols).is_ok(), [field => symbols], "check refuses the {count} symbols {symbols:?}");
    Ok(())
}

/// What q − 1 may be in a field that doesn't say. If a symbol shows its limbs or coordinates, those
/// of 1 and −1 add up to p, in Montgomery's form too. A wrong guess is still a fair exponent.
fn guessed_unit_counts<F: Field>(field: &F) -> Vec<Natural> {
    let limbs = |symbol: F::Symbol| -> Vec<u128> {
        let text = format!("{symbol:?}");
        text.split(|c: char| !c.is_alphanumeric()).filter_map(|word| word.parse().ok()).collect()
    };
    let pairs = limbs(field.one()).into_iter().zip(limbs(field.neg(field.one())));
    let sums: Vec<Natural> = pairs.map(|(one, minus_one)| Natural::from(one) + minus_one).collect();
    let joined = |bits| sums.iter().rfold(Natural::ZERO, |high, sum| high * two_to(bits) + sum);
    let primes = sums.iter().cloned().chain([32, 64].map(joined)).filter(Natural::is_prime);
    let orders = primes.flat_map(|p| (1..=128 / p.bits() as u32).map(move |m| p.pow(m)));
    let mut counts: Vec<Natural> = orders.map(|q| q - 1u8).collect();
    counts.sort();
    counts.dedup();
    counts
}

/// Those where a narrower integer wraps, and the multiples of q − 1 and of p, which an
/// implementation may reduce by.
fn exponents<F: Field>(checker: &Checker<F>) -> Vec<u128> {
    let mut centres: Vec<u128> = (0..128).map(|bit| 1 << bit).collect();
    centres.extend([u128::MAX, u128::MAX / 3]);
    let moduli = match &checker.finite {
        Some(finite) => vec![finite.order() - 1u8, finite.characteristic.clone()],
        None => guessed_unit_counts(&checker.field),
    };
    for modulus in moduli.iter().filter_map(Natural::to_u128).filter(|&m| m > 0) {
        let counts =
            [1, 2, 3, (1 << 32) / modulus + 1, (1 << 64) / modulus + 1, u128::MAX / modulus];
        centres.extend(counts.iter().filter_map(|&count| modulus.checked_mul(count)));
    }
    let near = |&centre: &u128| [centre - 1, centre, centre.saturating_add(1)];
    centres.iter().rev().flat_map(near).chain(0..=40).collect()
}

fn batch<F: Field>(checker: &Checker<F>, dice: &mut Dice) -> Vec<F::Symbol> {
    let longest = if dice.one_in(8) { LONGEST_BATCH } else { 70 };
    let mut symbols = checker.shaped_word(dice.size(longest), dice);
    if !dice.one_in(8) {
        for symbol in symbols.iter_mut().filter(|symbol| **symbol == checker.field.zero()) {
            *symbol = checker.nonzero_symbol(dice);
        }
    }
    if dice.one_in(3) && !symbols.is_empty() {
        let place = dice.index(symbols.len());
        symbols[place] = checker.field.zero();
    }
    symbols
}

/// `sub`, `div`, `pow`, `invert_all` and `check` agree with the required methods.
pub fn provided_methods<F: Field>(checker: &Checker<F>) -> Finding {
    let field = &checker.field;
    let effort = checker.effort;
    let weight = checker.weight();
    let inversion = 64 * (checker.bits() + 16) * weight;
    let powers = |built: &mut Built| {
        let edges = checker.edges();
        let exponents = exponents(checker);
        let two = field.add(field.one(), field.one());
        let bases = [
            field.zero(),
            edges.ordinary(&mut built.dice)[0],
            field.neg(field.one()),
            field.one(),
            two,
        ];
        let cost = 16384 * weight;
        for a in bases {
            for &exponent in &exponents {
                built.test(cost, &(a, exponent), &|| power(field, a, exponent))?;
            }
        }
        while built.wants_more() {
            let a = checker.nonzero_symbol(&mut built.dice);
            let bits = built.dice.below(129);
            let any = built.dice.natural(bits).to_u128().expect("it has at most 128 bits");
            let exponent = if built.dice.one_in(2) { built.dice.pick(&exponents) } else { any };
            built.test(cost, &(a, exponent), &|| power(field, a, exponent))?;
        }
        Ok(())
    };
    let quotients = |built: &mut Built| {
        let trivial = [field.zero(), field.one(), checker.edges().largest[0]];
        for pair in trivial.iter().flat_map(|&a| trivial.map(|b| [a, b])) {
            built.test(inversion, &pair, &|| quotient(field, pair))?;
        }
        checker.edges().each_pair(field, built, &|built, pair| {
            built.test(inversion, &pair, &|| quotient(field, pair))
        })
    };
    // Beside 1, some element reaches each end of a table of logarithms.
    let beside_one = |built: &mut Built| {
        let cost = 256 * weight;
        let listed = checker.alphabet.listed.as_deref().unwrap_or(&[]);
        let mut pairs = listed
            .iter()
            .flat_map(|&a| [[a, field.one()], [field.one(), a]])
            .take(built.room(cost));
        pairs.try_for_each(|pair| {
            built
                .test(cost, &pair, &|| difference(field, pair).and_then(|()| quotient(field, pair)))
        })
    };
    let differences = |built: &mut Built| {
        checker.edges().each_pair(field, built, &|built, pair| {
            built.test(512 * weight, &pair, &|| difference(field, pair))
        })
    };
    let batches = |built: &mut Built| {
        while built.wants_more() {
            let symbols = batch(checker, &mut built.dice);
            let cost = 4 * inversion + 1024 * weight * symbols.len();
            built.test(cost, &symbols, &|| inverses(field, &symbols))?;
        }
        Ok(())
    };
    law(
        "provided_methods",
        "sub, div, pow, invert_all and check agree with the required methods",
        &|| {
            let exponents = Space::sampled(prop_oneof![4 => 0..=40u128, 1 => any::<u128>()]);
            let cases = checker.alphabet.tuples().and(exponents);
            let drawn = effort.for_all(&cases, &[], &|&(pair, exponent)| {
                difference(field, pair)?;
                quotient(field, pair)?;
                power(field, pair[0], exponent)?;
                inverses(field, &pair)
            })?;
            let parts: [&dyn Fn(&mut Built) -> Outcome; 5] =
                [&differences, &quotients, &beside_one, &powers, &batches];
            Ok(parts.into_iter().fold(drawn, |verdict, part| effort.and_built(verdict, part)))
        },
    )
}

fn is_canonical<F: Field>(checker: &Checker<F>, symbol: F::Symbol) -> Outcome {
    let field = &checker.field;
    let by_form = checker
        .finite
        .as_ref()
        .map(|finite| (finite.symbol)(field, &(finite.integer)(field, symbol)));
    let by_arithmetic = [field.add(symbol, field.zero()), field.mul(symbol, field.one())];
    ensure!(
        by_form.is_none_or(|back| back == Some(symbol)) && by_arithmetic == [symbol; 2], [field => symbol],
        "`contains` accepts {symbol:?}, which is no element in its canonical form"
    );
    ensure!(
        field.check(&[symbol]).is_ok(), [field => symbol],
        "`contains` accepts {symbol:?}, and `check` refuses it"
    );
    Ok(())
}

/// `contains` accepts only elements in their canonical form, and `check` finds any other symbol
/// wherever it stands. It needs symbols that are integers, or short arrays or pairs of them.
pub fn outsiders<F: Field>(checker: &Checker<F>) -> Finding {
    let field = &checker.field;
    law("outsiders", "contains and check refuse what is not an element", &|| {
        let symbols = raw_symbols(checker);
        if symbols.is_empty() {
            return Err(skip("the symbol is not a plain type, so no value outside can be made"));
        }
        Ok(checker.effort.build(symbols.len() as u64, &|built| {
            let is_found = |word: &[F::Symbol], place: usize| {
                ensure!(
                    matches!(field.check(word), Err(Error::NotInField(_))),
                    "`check` doesn't refuse {:?} at position {place} of {}",
                    word[place],
                    word.len()
                );
                Ok(())
            };
            for &symbol in &symbols {
                built.test(1, &symbol, &|| match field.contains(symbol) {
                    true => is_canonical(checker, symbol),
                    false => is_found(&[symbol], 0),
                })?;
            }
            let outside: Vec<_> = symbols.iter().copied().filter(|&s| !field.contains(s)).collect();
            while built.wants_more() && !outside.is_empty() {
                let dice = &mut built.dice;
                let longest = if dice.one_in(32) { LONGEST_BATCH } else { 200 };
                let mut word = checker.shaped_word(1 + dice.size(longest), dice);
                let place = dice.index(word.len());
                word[place] = outside[dice.index(outside.len())];
                built.test(256 * (word.len() + 64), &word, &|| is_found(&word, place))?;
            }
            Ok(())
        }))
    })
}
