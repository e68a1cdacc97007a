//! The laws of a soft decoder.
//!
//! The ratios are multiples of 2^−24, so their sums are exact, and two codewords are almost never
//! equally likely by chance.

mod subject;

use evariste_algebra::{DenseMatrix, FiniteField, Gf2, Matrix};
use evariste_codes::decode::MaximumLikelihood;
use evariste_codes::{Code, Error, Linear, SoftDecoder, structure};

use self::subject::{OnBits, Subject, decode};
use crate::cases::Dice;
use crate::cases::light_words::LightWords;
use crate::cases::ratios::{Case, discrepancy, flipped};
use crate::checker::Checker;
use crate::panics::unless_it_panics;
use crate::report::{Evidence, Finding, Verdict};
use crate::runner::{Effort, NEEDS_HISTORY, Outcome, Stop, ensure, law, skip};

/// However costly a decode is, this many words are tried.
const LEAST_WORDS: u64 = 12;

/// How many light codewords are sought, for near ties.
const LIGHT_WORDS: usize = 32;

/// How often a word is decoded again, to tell a decoder with a state from one that draws at random.
const RETRIES: usize = 256;

/// Up to this many message bits, an answer is compared with every codeword.
const LISTED_BITS: usize = 12;
/// Past that, with this many of those near it and near the sent word.
const NEIGHBOURS: usize = 64;

fn shown(answer: Option<&Vec<bool>>) -> String {
    answer.map_or("a failure".into(), |bits| {
        bits.iter().map(|&bit| if bit { '1' } else { '0' }).collect()
    })
}

fn random_codeword(subject: &dyn Subject, dice: &mut Dice) -> Result<Vec<bool>, Stop> {
    subject.encode(&(0..subject.shape()[1]).map(|_| dice.one_in(2)).collect::<Vec<_>>())
}

type Property<'a> = &'a dyn Fn(&Case, &mut Dice) -> Outcome;

/// The supports of a few light codewords, where the code is linear over GF(2) and short enough.
fn light_supports(
    effort: Effort,
    subject: &dyn Subject,
    dice: &mut Dice,
) -> Result<Vec<Vec<usize>>, Stop> {
    let [length, dimension] = subject.shape();
    effort.afford(&[length, dimension, dimension, 256])?;
    let row = |index: usize| {
        let codeword =
            subject.encode(&(0..dimension).map(|bit| bit == index).collect::<Vec<_>>())?;
        Ok(codeword.into_iter().map(u8::from).collect::<Vec<_>>())
    };
    let rows = (0..dimension).map(row).collect::<Result<Vec<_>, Stop>>()?;
    let code = Linear::from_generator(DenseMatrix::from_rows(Gf2, &rows)?)?;
    let mut words = rows;
    dice.shuffle(&mut words);
    words.truncate(LIGHT_WORDS / 4);
    for _ in 0..(LIGHT_WORDS * 4096 / (length * dimension).max(4096)).max(2) {
        words.extend(LightWords::new(&Gf2, effort, &code)?.search(0, 1 << 12, dice).lightest);
    }
    Ok(words.iter().map(|word| (0..length).filter(|&bit| word[bit] == 1).collect()).collect())
}

/// Tries a property on ordinary noise, on near ties, and on words from no noise to more than any
/// decoder corrects. With `are_distinct` there are no ties, zeros or certainties. `further_cost` is
/// what the property spends on a word beside decoding it.
fn on_words(
    effort: Effort,
    subject: &dyn Subject,
    are_distinct: bool,
    further_cost: usize,
    property: Property<'_>,
) -> Result<Verdict, Stop> {
    let [length, dimension] = subject.shape();
    effort.afford(&[length, length - dimension])?;
    let cost = (1 << 12) + 32 * length * (length - dimension) + further_cost;
    Ok(effort.build(LEAST_WORDS.min(effort.samples.max(1).into()), &|built| {
        let light = light_supports(effort, subject, &mut built.dice).unwrap_or_default();
        while built.wants_more() {
            let sent = random_codeword(subject, &mut built.dice)?;
            let case = Case::any(sent, length - dimension, &light, are_distinct, &mut built.dice);
            let seed = built.dice.below(1 << 30) as u64;
            built.test(cost, &case, &|| property(&case, &mut Dice::new(seed)))?;
        }
        Ok(())
    }))
}

/// The answer is a codeword that agrees with the bits that are certain, or a failure that leaves
/// the buffer untouched. If the hard decisions are a codeword, that is the answer.
pub fn soft_codeword<F: FiniteField>(
    checker: &Checker<F>,
    decoder: &dyn SoftDecoder<Field = F>,
) -> Finding {
    fn test(effort: Effort, subject: &dyn Subject) -> Result<Verdict, Stop> {
        on_words(effort, subject, false, 0, &|Case { sent, ratios }, _| {
            if let Some(answer) = decode(subject, ratios)? {
                let text = shown(Some(&answer));
                ensure!(
                    subject.contains(&answer)?,
                    "{text} is no codeword, and is the answer to {ratios:?}"
                );
                ensure!(
                    discrepancy(ratios, &answer).is_finite(),
                    "{text} contradicts a certain bit, and is the answer to {ratios:?}"
                );
            }
            let sizes: Vec<_> = ratios.iter().map(|ratio| ratio.abs().max(0.5)).collect();
            let clean = flipped(&sizes, sent);
            let answer = decode(subject, &clean)?;
            ensure!(
                answer.as_ref() == Some(sent),
                "the hard decisions of {clean:?} are a codeword, and the answer is {}",
                shown(answer.as_ref())
            );
            Ok(())
        })
    }
    const STATEMENT: &str = "the answer is a codeword, and without noise the sent one";
    law("soft_codeword", STATEMENT, &|| test(checker.effort, &OnBits::new(decoder)?))
}

fn sum(a: &[bool], b: &[bool]) -> Vec<bool> {
    a.iter().zip(b).map(|(a, b)| a != b).collect()
}

/// No codeword is likelier than the answer. Up to 12 message bits each is tried, and past that the
/// sent one and those that one message bit takes it or the answer to.
pub fn maximum_likelihood<F: FiniteField>(
    checker: &Checker<F>,
    decoder: &dyn SoftDecoder<Field = F>,
) -> Finding {
    fn test(effort: Effort, subject: &dyn Subject, is_additive: bool) -> Result<Verdict, Stop> {
        let dimension = subject.shape()[1];
        let is_listed = dimension <= LISTED_BITS;
        let count = if is_listed { 1 << dimension } else { dimension.min(NEIGHBOURS) };
        let message = |index: usize| -> Vec<_> {
            let has = |bit: usize| {
                if is_listed { index >> bit & 1 == 1 } else { bit == index * dimension / count }
            };
            (0..dimension).map(has).collect()
        };
        let listed: Vec<_> =
            (0..count).map(|index| subject.encode(&message(index))).collect::<Result<_, _>>()?;
        on_words(
            effort,
            subject,
            false,
            8 * count * subject.shape()[0],
            &|Case { sent, ratios }, _| {
                let answer = decode(subject, ratios)?;
                let least =
                    answer.as_ref().map_or(f64::INFINITY, |answer| discrepancy(ratios, answer));
                let centres = [Some(sent), answer.as_ref()].into_iter().flatten();
                let near: Vec<_> = centres
                    .filter(|_| is_additive && !is_listed)
                    .flat_map(|centre| listed.iter().map(|row| sum(centre, row)))
                    .collect();
                for rival in listed.iter().chain(&near).chain([sent]) {
                    ensure!(
                        discrepancy(ratios, rival) >= least,
                        "the codeword {} is likelier than {}, the answer to {ratios:?}",
                        shown(Some(rival)),
                        shown(answer.as_ref())
                    );
                }
                Ok(())
            },
        )
    }
    law("maximum_likelihood", "no codeword is likelier than the answer", &|| {
        test(checker.effort, &OnBits::new(decoder)?, structure::is_additive(decoder.code()))
    })
}

/// The answer of maximum likelihood is at least as likely as this decoder's, and just as likely if
/// this one promises that too.
pub fn ml_dominates<F: FiniteField>(
    checker: &Checker<F>,
    decoder: &dyn SoftDecoder<Field = F>,
) -> Finding {
    fn test(
        effort: Effort,
        subject: &dyn Subject,
        best: &dyn Subject,
        is_best: bool,
    ) -> Result<Verdict, Stop> {
        let [length, dimension] = subject.shape();
        // Only a decoder that promises the best can fall short of it on a rare word.
        let states = 1 << dimension.min(length - dimension).min(20);
        let cost = states * length / 16 + if is_best { 0 } else { 1 << 19 };
        on_words(effort, subject, false, cost, &|Case { ratios, .. }, _| {
            let answers = [decode(subject, ratios)?, decode(best, ratios)?];
            let [own, least] = answers.each_ref().map(|answer| {
                answer.as_ref().map_or(f64::INFINITY, |answer| discrepancy(ratios, answer))
            });
            ensure!(
                least == own || (least < own && !is_best),
                "the answer to {ratios:?} is {} at the discrepancy {own}, and that of maximum likelihood {} at {least}",
                shown(answers[0].as_ref()),
                shown(answers[1].as_ref())
            );
            Ok(())
        })
    }
    law("ml_dominates", "maximum likelihood is at least as likely as the answer", &|| {
        let subject = OnBits::new(decoder)?;
        check_additive(decoder.code())?;
        let best = MaximumLikelihood::new(decoder.code())?;
        test(checker.effort, &subject, &OnBits::new(&best)?, decoder.is_maximum_likelihood())
    })
}

fn check_additive<F: FiniteField>(code: &dyn Code<Field = F>) -> Outcome {
    if structure::is_additive(code) { Ok(()) } else { Err(skip("the code is not linear")) }
}

/// Multiplying all ratios by a positive number changes nothing.
pub fn soft_scaling<F: FiniteField>(
    checker: &Checker<F>,
    decoder: &dyn SoftDecoder<Field = F>,
) -> Finding {
    fn test(effort: Effort, subject: &dyn Subject) -> Result<Verdict, Stop> {
        on_words(effort, subject, true, 1 << 14, &|Case { ratios, .. }, dice| {
            let factor = dice.pick(&[0.375, 3.0, 1000.0, 2f64.powi(-100), 2f64.powi(100)]);
            let scaled: Vec<_> = ratios.iter().map(|ratio| ratio * factor).collect();
            let answer = decode(subject, ratios)?;
            let other = decode(subject, &scaled)?;
            ensure!(
                answer == other,
                "times {factor:e} the answer goes from {} to {}, for {ratios:?}",
                shown(answer.as_ref()),
                shown(other.as_ref())
            );
            Ok(())
        })
    }
    law("soft_scaling", "scaling the ratios changes nothing", &|| {
        test(checker.effort, &OnBits::new(decoder)?)
    })
}

/// Changing the signs of the ratios where a codeword has ones adds that codeword to the answer.
pub fn soft_symmetry<F: FiniteField>(
    checker: &Checker<F>,
    decoder: &dyn SoftDecoder<Field = F>,
) -> Finding {
    fn test(effort: Effort, subject: &dyn Subject) -> Result<Verdict, Stop> {
        on_words(effort, subject, true, 1 << 14, &|Case { ratios, .. }, dice| {
            let shift = random_codeword(subject, dice)?;
            let answer = decode(subject, ratios)?;
            let moved = decode(subject, &flipped(ratios, &shift))?;
            ensure!(
                moved == answer.as_ref().map(|answer| sum(answer, &shift)),
                "adding the codeword {} takes the answer from {} to {}, for {ratios:?}",
                shown(Some(&shift)),
                shown(answer.as_ref()),
                shown(moved.as_ref())
            );
            Ok(())
        })
    }
    law("soft_symmetry", "adding a codeword moves the answer with it", &|| {
        check_additive(decoder.code())?;
        test(checker.effort, &OnBits::new(decoder)?)
    })
}

/// No answer depends on the calls before it, whether those were decoded, failed or were refused.
pub fn soft_call_sequences<F: FiniteField>(
    checker: &Checker<F>,
    decoder: &dyn SoftDecoder<Field = F>,
) -> Finding {
    fn test(effort: Effort, subject: &dyn Subject) -> Result<Verdict, Stop> {
        let [length, dimension] = subject.shape();
        on_words(effort, subject, false, 1 << 16, &|Case { ratios, .. }, dice| {
            let first = decode(subject, ratios)?;
            let is_repeatable = decode(subject, ratios)? == first;
            let sent = random_codeword(subject, dice)?;
            let mut other = Case::any(sent, length - dimension, &[], false, dice).ratios;
            let before = match dice.below(5) {
                0 | 1 => {
                    other[dice.index(length)] = f64::NAN;
                    "ratios with a NaN"
                }
                2 => {
                    other.push(1.0);
                    "a ratio too many"
                }
                3 => {
                    other.iter_mut().for_each(|ratio| *ratio = f64::INFINITY.copysign(*ratio));
                    "bits that are all certain"
                }
                _ => "other ratios",
            };
            _ = unless_it_panics(&|| subject.call(&other, 0));
            let second = decode(subject, ratios)?;
            // A decoder that draws at random has no one answer to keep to.
            let is_random =
                || (0..RETRIES).any(|_| decode(subject, ratios).is_ok_and(|again| again != first));
            ensure!(
                second == first || !is_repeatable || is_random(),
                "{NEEDS_HISTORY}: after {before}, the answer goes from {} to {}, for {ratios:?}",
                shown(first.as_ref()),
                shown(second.as_ref())
            );
            Ok(())
        })
    }
    law("soft_call_sequences", "an answer is the same whatever was decoded before it", &|| {
        test(checker.effort, &OnBits::new(decoder)?)
    })
}

/// NaN, a wrong count of ratios and a buffer of the wrong length are errors other than a failed
/// decode, and leave the buffer untouched.
pub fn soft_bad_input<F: FiniteField>(
    _checker: &Checker<F>,
    decoder: &dyn SoftDecoder<Field = F>,
) -> Finding {
    fn test(subject: &dyn Subject) -> Result<Verdict, Stop> {
        let length = subject.shape()[0];
        let with_nan = |place| {
            (0..length)
                .map(|bit| if bit == place { f64::NAN } else { 1.0 - (bit % 3) as f64 * 0.75 })
                .collect()
        };
        let cases: [(&str, Vec<f64>, usize); 6] = [
            ("no ratio", Vec::new(), 0),
            ("a ratio too few", vec![1.0; length - 1], 0),
            ("a ratio too many", vec![1.0; length + 1], 0),
            ("NaN in front", with_nan(0), 0),
            ("NaN at the end", with_nan(length - 1), 0),
            ("a buffer that is too long", vec![1.0; length], 1),
        ];
        for (fault, ratios, spare) in &cases {
            let (outcome, buffer) = subject.call(ratios, *spare);
            ensure!(
                !matches!(outcome, Ok(()) | Err(Error::Uncorrectable(_))),
                "{fault} gives {outcome:?}"
            );
            ensure!(
                subject.is_untouched(&buffer?),
                "{fault} is refused, and the buffer is changed"
            );
        }
        Ok(Verdict::Holds(Evidence::Exhaustive { cases: cases.len() as u64 }))
    }
    law("soft_bad_input", "bad ratios are refused, and change nothing", &|| {
        test(&OnBits::new(decoder)?)
    })
}
