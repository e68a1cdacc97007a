//! The laws of a decoder.

mod batches;
mod judge;

use evariste_algebra::{Field, Matrix};
use evariste_codes::{Code, Decoder, Error, Guarantee, Workspace};

pub use self::batches::batch_decoding;
pub(crate) use self::judge::Own;
use self::judge::{Entry, Judge};
use crate::cases::Dice;
use crate::cases::damage::DifficultWords;
use crate::cases::raw_symbols::outsiders;
use crate::cases::reception::Reception;
use crate::checker::Checker;
use crate::panics::unless_it_panics;
use crate::ranks::Ranks;
use crate::report::{Finding, Verdict};
use crate::runner::{Built, NEEDS_HISTORY, Outcome, Stop, ensure, law, skip};
use crate::space::{Allowance, Damage};

/// However costly a decode is, this many hard words are tried.
const LEAST_WORDS: u64 = 64;

fn cost<F: Field>(code: &dyn Code<Field = F>) -> [usize; 2] {
    [code.length() + 16, code.length().saturating_sub(code.dimension()) + 4]
}

/// The cost of building a hard word and decoding it.
fn built_cost<F: Field>(checker: &Checker<F>, decoder: &dyn Decoder<Field = F>) -> usize {
    let code = decoder.code();
    let [length, checks] = cost(code);
    // Past half the distance a decoder searches or interpolates.
    let half = code.designed_distance().map(|distance| distance.saturating_sub(1) / 2);
    let is_list = half.is_some() && decoder.guarantee().radius() > half;
    (8192 + length * checks) * checker.weight() * if is_list { 16 } else { 1 }
}

fn reception<F: Field>(
    code: &dyn Code<Field = F>,
    (damage, message): &(Damage<F::Symbol>, Vec<F::Symbol>),
) -> Result<Reception<F::Symbol>, Error> {
    let zero = code.field().zero();
    Ok(Reception { sent: code.encode(message)?, damage: damage.clone(), feature: None, zero })
}

/// Every pattern within the decoder's guarantee is corrected: for a bounded-distance decoder,
/// e errors and s erasures with 2e + s < d.
pub fn decoding<F: Field>(checker: &Checker<F>, decoder: &dyn Decoder<Field = F>) -> Finding {
    law("decoding", "every pattern within the guarantee is corrected", &|| {
        let code = decoder.code();
        checker.effort.afford(&cost(code))?;
        let patterns = match decoder.guarantee() {
            Guarantee::BoundedDistance { distance: distance @ 1.. }
            | Guarantee::RankDistance { distance: distance @ 1.., .. }
            | Guarantee::AtLeast { distance: distance @ 1.. } => checker.alphabet.damage(
                code.length(),
                Allowance { error_cost: 2, total: distance - 1, most_erasures: distance - 1 },
            ),
            Guarantee::Burst(length) => checker.alphabet.bursts(code.length(), length),
            _ => return Err(skip("the decoder guarantees nothing")),
        };
        let judge = Judge::new(checker, decoder, None);
        let cases = patterns.and(checker.alphabet.words(code.dimension()));
        checker
            .effort
            .for_all(&cases, &cost(code), &|case| judge.guarantee(&reception(code, case)?))
    })
}

/// On any word, the decoder either fails and leaves it untouched, or leaves a codeword and
/// reports its changes. For a bounded-distance decoder that codeword has 2e + s < d.
pub fn decoding_contract<F: Field>(
    checker: &Checker<F>,
    decoder: &dyn Decoder<Field = F>,
) -> Finding {
    const STATEMENT: &str = "a decode leaves a codeword within its reach and reports the changes, \
                             or fails and changes nothing";
    law("decoding_contract", STATEMENT, &|| {
        let code = decoder.code();
        checker.effort.afford(&cost(code))?;
        let check = code.as_linear().and_then(|linear| linear.check_matrix().ok());
        let check = check.map(|check| check.to_rows());
        let judge = Judge::new(checker, decoder, check.as_ref());
        let distance =
            decoder.guarantee().radius().map_or(code.length() / 2, |radius| 2 * radius + 2);
        let cases = checker.alphabet.receptions(code.length(), code.dimension(), distance);
        checker.effort.for_all(&cases, &cost(code), &|case| judge.contract(&reception(code, case)?))
    })
}

/// A decoder in the rank metric corrects every error of rank t beside s erasures with 2t + s < d,
/// however many symbols it touches, and keeps the contract one past that.
pub fn rank_decoding<F: Field>(checker: &Checker<F>, decoder: &dyn Decoder<Field = F>) -> Finding {
    law("rank_decoding", "every error within the guaranteed rank is corrected", &|| {
        let Guarantee::RankDistance { distance: distance @ 1.., subfield_degree } =
            decoder.guarantee()
        else {
            return Err(skip("the decoder guarantees no rank"));
        };
        let (ranks, n) = (Ranks::new(checker, subfield_degree)?, decoder.code().length());
        let cost = built_cost(checker, decoder) * (1 + n / 4);
        on_difficult_words(checker, decoder, &|built, words, judge| {
            while built.wants_more() {
                let dice = &mut built.dice;
                let erased = if dice.one_in(2) { 0 } else { dice.below(distance.min(n + 1)) };
                let radius = (distance - 1 - erased) / 2;
                let (lower, erasures) = (dice.below(radius + 1), dice.distinct(n, erased));
                let mut error =
                    ranks.word(n, dice.pick(&[radius, radius, radius + 1, lower]), dice);
                erasures.iter().for_each(|&position| error[position] = ranks.symbol(dice));
                let errors = error
                    .into_iter()
                    .enumerate()
                    .filter(|error| error.1 != checker.field.zero())
                    .collect();
                let case = Reception { damage: Damage { errors, erasures }, ..words.clean(dice) };
                let entry = some_entry(judge, &case.damage.erasures, dice);
                built.test(cost, &case, &|| judge.shrinking(entry, &case))?;
            }
            Ok(())
        })
    })
}

fn some_entry<F: Field>(judge: &Judge<'_, F>, erasures: &[usize], dice: &mut Dice) -> Entry {
    // A trace costs as much as many decodes.
    let entry = if dice.one_in(64) { Entry::Trace } else { dice.pick(&Entry::ALL[..4]) };
    if judge.can_call(entry, erasures) { entry } else { dice.pick(&Entry::ALL[..2]) }
}

type Trial<'a, F> = &'a dyn Fn(&mut Built, &DifficultWords<'_, F>, &Judge<'_, F>) -> Outcome;

fn on_difficult_words<F: Field>(
    checker: &Checker<F>,
    decoder: &dyn Decoder<Field = F>,
    trial: Trial<'_, F>,
) -> Result<Verdict, Stop> {
    let code = decoder.code();
    checker.effort.afford(&cost(code))?;
    Ok(checker.effort.build(LEAST_WORDS.min(checker.effort.samples.max(1).into()), &|built| {
        let words = DifficultWords::new(checker, code, decoder.guarantee(), &mut built.dice)?;
        trial(built, &words, &Judge::new(checker, decoder, words.anatomy.check.as_ref()))
    }))
}

/// The guarantee and the contract hold, by every method that decodes, on the words that break
/// algebraic decoders: syndromes that vanish, singular minors, equal values, bursts, both ends,
/// every split of errors and erasures on the boundary and one past it, erasures that are unsorted
/// or were right, words near another codeword, and errors outside a shortened word.
pub fn difficult_words<F: Field>(
    checker: &Checker<F>,
    decoder: &dyn Decoder<Field = F>,
) -> Finding {
    law("difficult_words", "the guarantee and the contract hold on words built to be hard", &|| {
        let cost = built_cost(checker, decoder);
        on_difficult_words(checker, decoder, &|built, words, judge| {
            let mut turn = 0;
            while built.wants_more() {
                let dice = &mut built.dice;
                let listed = if turn % 2 == 0 {
                    words.listed(turn / 2, dice)
                } else {
                    words.blank(turn / 2, dice)
                };
                let case = listed.unwrap_or_else(|| words.any(dice));
                let entry = some_entry(judge, &case.damage.erasures, dice);
                built.test(cost, &case, &|| {
                    judge.workspace.take();
                    judge.shrinking(entry, &case)
                })?;
                turn += 1;
            }
            Ok(())
        })
    })
}

/// No call depends on those before it: with one workspace for all, after failures and bad input,
/// and after words that are much the same.
pub fn call_sequences<F: Field>(checker: &Checker<F>, decoder: &dyn Decoder<Field = F>) -> Finding {
    law("call_sequences", "a decode is right whatever was decoded before it", &|| {
        let cost = 4 * built_cost(checker, decoder);
        let outside = outsiders(checker);
        on_difficult_words(checker, decoder, &|built, words, judge| {
            let mut last = words.clean(&mut built.dice);
            while built.wants_more() {
                let dice = &mut built.dice;
                let case = match dice.below(8) {
                    0 => words.clean(dice),
                    1..=4 => words.akin_to(&last, dice),
                    _ => words.any(dice),
                };
                let entry = if dice.one_in(2) {
                    Entry::CorrectWith
                } else {
                    some_entry(judge, &case.damage.erasures, dice)
                };
                let bad = dice.one_in(4).then(|| {
                    let bad = BadCall::new(checker, &words.any(dice), &outside, dice);
                    let other = some_entry(judge, &bad.erasures, dice);
                    (dice.pick(&[Entry::CorrectWith, other]), bad)
                });
                if dice.one_in(32) {
                    judge.workspace.replace(if dice.one_in(2) {
                        decoder.code().workspace()
                    } else {
                        Workspace::new()
                    });
                }
                built.test(cost, &case, &|| {
                    if let Some((entry, BadCall { word, erasures, .. })) = &bad {
                        // Whether it is refused is for `bad_input` to say.
                        _ = unless_it_panics(&|| judge.call(*entry, &mut word.clone(), erasures));
                    }
                    let outcome = judge.both(entry, &case);
                    let Err(Stop::Broken(fault)) = &outcome else { return outcome };
                    judge.workspace.take();
                    judge.shrinking(entry, &case)?;
                    let before = match &bad {
                        Some((_, bad)) => bad.fault.clone(),
                        None => last.damage_text(&checker.field),
                    };
                    Err(Stop::Broken(format!(
                        "{NEEDS_HISTORY}: {fault}; the call before had {before}"
                    )))
                })?;
                last = case;
            }
            Ok(())
        })
    })
}

/// Arguments that are the caller's fault.
#[derive(Debug)]
struct BadCall<S> {
    fault: String,
    word: Vec<S>,
    erasures: Vec<usize>,
}

impl<S: Copy + Eq + std::fmt::Debug> BadCall<S> {
    /// Spoils a call that would be right.
    fn new<F: Field<Symbol = S>>(
        checker: &Checker<F>,
        case: &Reception<S>,
        outside: &[S],
        dice: &mut Dice,
    ) -> Self {
        let mut word = case.damage.added_to(&checker.field, &case.sent);
        let mut erasures = case.damage.erasures.clone();
        let n = word.len();
        let fault = match dice.below(8) {
            0 | 1 => {
                let length = dice.pick(&[0, 1, n / 2, n - 1, n - 1, n + 1, n + 1, 2 * n, n + 256]);
                word.resize(if length == n { n + 1 } else { length }, checker.field.zero());
                erasures.retain(|&position| position < word.len());
                format!("a word of {} symbols", word.len())
            }
            2 | 3 if !outside.is_empty() => {
                let position = dice.index(n);
                word[position] = outside[dice.index(outside.len())];
                format!("the symbol {:?} at position {position}", word[position])
            }
            kind => {
                let position = dice.index(n);
                if kind < 6 {
                    erasures.retain(|&other| other != position);
                    erasures.insert(dice.index(erasures.len() + 1), position);
                    erasures.insert(dice.index(erasures.len() + 1), position);
                } else {
                    // A position may be cut to a narrower integer before it is compared.
                    let wrap =
                        n.next_power_of_two().max(1 << dice.pick(&[0, 8, 16, usize::BITS / 2]));
                    let beyond = dice.pick(&[n, n, n + 1, wrap + position, usize::MAX]);
                    erasures.insert(dice.index(erasures.len() + 1), beyond);
                }
                format!("the erasures {erasures:?}")
            }
        };
        Self { fault, word, erasures }
    }
}

/// A word of the wrong length, a symbol outside the field, or an erasure that is repeated or out
/// of range, is an error that is distinct from a failed decode, and changes nothing.
pub fn bad_input<F: Field>(checker: &Checker<F>, decoder: &dyn Decoder<Field = F>) -> Finding {
    const STATEMENT: &str = "a wrong length, a symbol outside the field, or an erasure that is \
                             repeated or out of range, is an error and not a failed decode";
    law("bad_input", STATEMENT, &|| {
        let code = decoder.code();
        let n = code.length();
        let zero = checker.field.zero();
        let outside = outsiders(checker);
        let judge = Judge::new(checker, decoder, None);
        Ok(checker.effort.build(LEAST_WORDS, &|built| {
            while built.wants_more() {
                // A decoder may look at its arguments only once it has found something to correct.
                let dice = &mut built.dice;
                let errors = dice.one_in(2).then(|| (dice.index(n), checker.field.one()));
                let erased =
                    if dice.one_in(2) { 0 } else { dice.size(n - code.dimension().min(n)) };
                let damage = Damage {
                    errors: errors.into_iter().collect(),
                    erasures: dice.distinct(n, erased),
                };
                let case = Reception { sent: vec![zero; n], damage, feature: None, zero };
                let bad = BadCall::new(checker, &case, &outside, dice);
                built.test(1024 * (n + 128), &bad.fault, &|| {
                    for entry in
                        Entry::ALL.into_iter().filter(|&entry| judge.can_call(entry, &bad.erasures))
                    {
                        let mut word = bad.word.clone();
                        let outcome = judge.call(entry, &mut word, &bad.erasures);
                        let is_refused = !matches!(outcome, Ok(_) | Err(Error::Uncorrectable(_)));
                        let name = entry.name();
                        ensure!(is_refused, "with {}, {name} gives {outcome:?}", bad.fault);
                        ensure!(word == bad.word, "with {}, {name} changes the word", bad.fault);
                    }
                    Ok(())
                })?;
            }
            Ok(())
        }))
    })
}
