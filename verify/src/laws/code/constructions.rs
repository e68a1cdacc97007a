//! The codes that a linear code makes from itself, and its other views, against their definitions.

use evariste_algebra::{Field, FiniteField, Matrix, Natural};
use evariste_codes::{Code, Error, Linear, LinearCode};

use super::parts::{afford_elimination, check, generator, linear};
use crate::cases::Dice;
use crate::cases::light_words::LightWords;
use crate::checker::Checker;
use crate::naive::{Naive, Rows, columns};
use crate::report::{Evidence, Finding, Verdict};
use crate::runner::{Outcome, Stop, ensure, law};

/// The work of each search for a light word.
const SEARCH: u64 = 1 << 18;

/// A linear code by a basis of its checks.
struct Definition<S> {
    check: Rows<S>,
    length: usize,
    /// A word that is likely to be its lightest, if it is in it.
    light: Option<Vec<S>>,
}

impl<S: Copy + Eq + std::fmt::Debug> Definition<S> {
    fn holds<F: Field<Symbol = S>>(&self, field: &F, word: &[S]) -> bool {
        word.len() == self.length
            && self.check.iter().all(|row| Naive(field).dot(row, word) == field.zero())
    }

    /// The code's words satisfy the checks, are as many as those allow, and are no lighter than it
    /// states.
    fn is_met_by<F: Field<Symbol = S>>(
        &self,
        checker: &Checker<F>,
        name: &str,
        code: &dyn LinearCode<Field = F>,
    ) -> Outcome {
        let field = &checker.field;
        let naive = Naive(field);
        let dice = &mut Dice::new(checker.effort.seed);
        let expected = [self.length, self.length - self.check.len()];
        let given = [code.length(), code.dimension()];
        ensure!(given == expected, "{name} has [n, k] = {given:?}, and it should be {expected:?}");
        // Each random codeword exposes a wrong code with a chance of at least 1 − 1/q.
        for _ in 0..2 + 24 / (checker.bits() - 1).max(1) {
            let message = checker.random_word(code.dimension(), dice);
            let codeword = code.encode(&message)?;
            ensure!(
                self.holds(field, &codeword), [field => codeword],
                "{name} has the codeword {codeword:?}, and should not"
            );
            let back = code.message(&codeword);
            ensure!(
                back.as_ref() == Ok(&message), [field => message, back],
                "in {name}, the message {message:?} comes back as {back:?}"
            );
        }
        let Some(distance) = code.designed_distance() else { return Ok(()) };
        let found = LightWords::new(field, checker.effort, code)?.search(distance, SEARCH, dice);
        for word in self.light.iter().filter(|word| self.holds(field, word)).chain(&found.lightest)
        {
            let weight = naive.weight(word);
            ensure!(
                weight == 0 || weight >= distance, [field => word],
                "{name} states d ≥ {distance}, and has a word of weight {weight}: {word:?}"
            );
        }
        Ok(())
    }

    /// With one more symbol, which makes the sum 0.
    fn extended<F: Field<Symbol = S>>(&self, field: &F) -> Self {
        let length = self.length + 1;
        let mut check: Rows<S> =
            self.check.iter().map(|row| [row, &[field.zero()][..]].concat()).collect();
        check.push(vec![field.one(); length]);
        let extend = |word: &Vec<S>| {
            let sum = word.iter().fold(field.zero(), |sum, &symbol| field.add(sum, symbol));
            [word, &[field.neg(sum)][..]].concat()
        };
        Self { check, length, light: self.light.as_ref().map(extend) }
    }

    /// Shortening deletes columns of the checks. Puncturing first keeps only the checks that are 0
    /// there.
    fn without<F: Field<Symbol = S>>(
        &self,
        field: &F,
        positions: &[usize],
        is_punctured: bool,
    ) -> Self {
        let kept: Vec<usize> = (0..self.length).filter(|i| !positions.contains(i)).collect();
        let cleared = if is_punctured { positions } else { &[] };
        let mut check = Naive(field).echelon(&columns(&self.check, &[cleared, &kept].concat()));
        check.retain(|row| Naive(field).weight(&row[..cleared.len()]) == 0);
        check.iter_mut().for_each(|row| _ = row.drain(..cleared.len()));
        let light = self.light.as_ref().map(|word| kept.iter().map(|&i| word[i]).collect());
        Self { check, length: kept.len(), light }
    }
}

fn definition<F: Field>(
    checker: &Checker<F>,
    code: &dyn Code<Field = F>,
) -> Result<Definition<F::Symbol>, Stop> {
    let search = LightWords::new(&checker.field, checker.effort, linear(code)?)?;
    let bound = code.designed_distance().map_or(0, |distance| distance + 1);
    let light = search.search(bound, 4 * SEARCH, &mut Dice::new(checker.effort.seed)).lightest;
    Ok(Definition {
        check: Naive(&checker.field).echelon(&check(code)?),
        length: code.length(),
        light,
    })
}

/// Sets to delete: the ends, a light word's own positions, those that it avoids, and any, unsorted.
fn deletions<F: Field>(
    field: &F,
    whole: &Definition<F::Symbol>,
    turn: usize,
    dice: &mut Dice,
) -> Vec<usize> {
    let n = whole.length;
    let is_set = |&i: &usize| whole.light.as_ref().is_some_and(|word| word[i] != field.zero());
    let (support, others): (Vec<usize>, Vec<usize>) = (0..n).partition(is_set);
    let mut positions = match turn {
        0 => vec![n - 1, 0],
        1 => support[..support.len().min(2)].to_vec(),
        2 => support,
        3 => vec![n - 1],
        4 => vec![0],
        5 => others[..others.len() / 2].to_vec(),
        6 => Vec::new(),
        _ => {
            let count = 1 + dice.size(n - 1);
            dice.distinct(n, count)
        }
    };
    positions.truncate(n - 1);
    positions
}

/// `extend`, `puncture`, `shorten` and `dual` give the codes that they define, with distances that
/// they have, and refuse positions that are repeated or out of range.
pub fn constructions<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    let field = &checker.field;
    law(
        "constructions",
        "extend, puncture, shorten and dual give the codes that they define",
        &|| {
            let n = code.length();
            afford_elimination(checker, code)?;
            let whole = definition(checker, code)?;
            let linear = linear(code)?;
            let cost = (2 * n * n * whole.check.len().max(4) + (1 << 20)) * checker.weight();
            Ok(checker.effort.build(6, &|built| {
                built.test(cost, &"extend", &|| {
                    whole.extended(field).is_met_by(
                        checker,
                        "the extended code",
                        &*linear.extend()?,
                    )
                })?;
                built.test(cost, &"dual", &|| {
                    let check = Naive(field).null_space(&whole.check, n);
                    Definition { check, length: n, light: None }.is_met_by(
                        checker,
                        "the dual",
                        &*linear.dual()?,
                    )
                })?;
                for positions in [vec![n], vec![0, n - 1, 0], vec![usize::MAX], (0..n).collect()] {
                    let is_refused =
                        linear.puncture(&positions).is_err() && linear.shorten(&positions).is_err();
                    ensure!(
                        is_refused,
                        "`puncture` or `shorten` takes the positions {positions:?}"
                    );
                }
                let mut turn = 0;
                while built.wants_more() {
                    let positions = deletions(field, &whole, turn / 2, &mut built.dice);
                    let is_punctured = turn % 2 == 0;
                    let name = format!(
                        "the code {} at {positions:?}",
                        if is_punctured { "punctured" } else { "shortened" }
                    );
                    built.test(cost, &name, &|| {
                        let defined = whole.without(field, &positions, is_punctured);
                        // A code may decline to lose dimensions in puncturing, or all in
                        // shortening.
                        let dimension = defined.length - defined.check.len();
                        let is_degenerate =
                            dimension == 0 || (is_punctured && dimension < code.dimension());
                        match if is_punctured {
                            linear.puncture(&positions)
                        } else {
                            linear.shorten(&positions)
                        } {
                            Err(Error::Parameters(_) | Error::Unsupported(_)) if is_degenerate => {
                                Ok(())
                            }
                            given => defined.is_met_by(checker, &name, &*given?),
                        }
                    })?;
                    turn += 1;
                }
                Ok(())
            }))
        },
    )
}

/// `rate`, `systematic_form`, `same_codewords`, `as_grs` and `as_cyclic` describe this very code.
pub fn views<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    let field = &checker.field;
    let naive = Naive(field);
    law(
        "views",
        "the rate, the systematic form and the code's other views are of this code",
        &|| {
            let n = code.length();
            let rate = code.dimension() as f64 / n as f64;
            ensure!(
                (code.rate() - rate).abs() < 1e-12,
                "the rate is {rate}, and is given as {}",
                code.rate()
            );
            let linear = linear(code)?;
            afford_elimination(checker, code)?;
            let mut rows = naive.echelon(&generator(code)?);
            let systematic = linear.systematic_form()?;
            ensure!(
                systematic.matrix().to_rows() == rows && systematic.pivots() == naive.pivots(&rows), [field => rows],
                "the systematic form is {rows:?}, and is given as {systematic:?}"
            );
            let whole = definition(checker, code)?;
            code.as_grs().map_or(Ok(()), |grs| whole.is_met_by(checker, "`as_grs`", grs))?;
            code.as_cyclic()
                .map_or(Ok(()), |cyclic| whole.is_met_by(checker, "`as_cyclic`", cyclic))?;
            // The same words by another encoder, then a code that differs in one row, then a
            // subcode.
            let free = (0..n).rfind(|position| !systematic.pivots().contains(position));
            for turn in 0..3 {
                match (turn, rows.last_mut(), free) {
                    (0, Some(_), _) => rows.reverse(),
                    (1, Some(last), Some(free)) => last[free] = field.add(last[free], field.one()),
                    (2, Some(_), _) if code.dimension() > 1 => _ = rows.pop(),
                    _ => continue,
                }
                let other = Linear::from_generator(Matrix::from_rows(field.clone(), &rows)?)?;
                let given = linear.same_codewords(&other)?;
                ensure!(
                    given == (turn == 0), [field => rows],
                    "`same_codewords` says {given} of the span of {rows:?}"
                );
            }
            Ok(Verdict::Holds(Evidence::sampled(1, checker.effort.seed)))
        },
    )
}

/// `codewords` lists the codewords in the order of their messages.
pub fn codeword_order<F: FiniteField>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    const FIRST: usize = 300;
    let field = &checker.field;
    law("codeword_order", "codewords lists them in the order of their messages", &|| {
        checker.effort.afford(&[code.length(), code.dimension(), 64])?;
        let q = field.order();
        let mut given = linear(code)?.codewords()?;
        for index in 0..FIRST {
            let rests = std::iter::successors(Some(Natural::from(index)), |rest| Some(rest / &q));
            let rests: Vec<_> = rests.take(code.dimension() + 1).collect();
            let (beyond, digits) = rests.split_last().expect("there is one more than k");
            let message: Vec<_> =
                digits.iter().filter_map(|rest| field.symbol(&(rest % &q))).collect();
            let expected = beyond.is_zero().then(|| code.encode(&message)).transpose()?;
            let codeword = given.next();
            ensure!(
                codeword == expected, [field => expected, codeword],
                "codeword {index} is {expected:?}, and is given as {codeword:?}"
            );
            if expected.is_none() {
                return Ok(Verdict::Holds(Evidence::Exhaustive { cases: index as u64 }));
            }
        }
        Ok(Verdict::Holds(Evidence::sampled(FIRST as u64, checker.effort.seed)))
    })
}
