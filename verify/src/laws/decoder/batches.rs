//! Many words in one call.

use evariste_algebra::Field;
use evariste_codes::{Corrections, Decoder, Error};

use super::{built_cost, on_difficult_words};
use crate::cases::raw_symbols::outsiders;
use crate::cases::{BATCH_SIZES, Dice};
use crate::checker::Checker;
use crate::report::Finding;
use crate::runner::{Outcome, ensure, law};

/// Words that follow each other, and maybe the erasures of each.
struct Batch<'a, F: Field> {
    decoder: &'a dyn Decoder<Field = F>,
    words: Vec<F::Symbol>,
    erasures: Option<Vec<Vec<usize>>>,
}

impl<F: Field> Batch<'_, F> {
    fn correct(&self, words: &mut [F::Symbol]) -> Result<Corrections<F::Symbol>, Error> {
        match &self.erasures {
            None => self.decoder.correct_batch(words),
            Some(lists) => self.decoder.correct_batch_erasures(
                words,
                &lists.iter().map(Vec::as_slice).collect::<Vec<_>>(),
            ),
        }
    }

    fn agrees_with_its_words(&self) -> Outcome {
        let (field, n) = (self.decoder.code().field(), self.decoder.code().length());
        let count = self.words.len() / n;
        let mut batch = self.words.clone();
        let corrections = match self.correct(&mut batch) {
            Err(Error::Unsupported(_)) if self.erasures.is_some() => return Ok(()),
            outcome => outcome?,
        };
        ensure!(corrections.len() == count, "{count} words give {} results", corrections.len());
        for (index, outcome) in corrections.iter().enumerate() {
            let word = &self.words[index * n..][..n];
            let erasures = self.erasures.as_ref().map_or(&[][..], |lists| &lists[index]);
            let alone = || {
                let mut word = word.to_vec();
                match self.decoder.correct_erasures(&mut word, erasures) {
                    Ok(correction) => Ok((word, Some(correction.errors().to_vec()))),
                    Err(Error::Uncorrectable(_)) => Ok((word, None)),
                    Err(refusal) => Err(refusal),
                }
            };
            let found = (batch[index * n..][..n].to_vec(), outcome.ok().map(<[_]>::to_vec));
            let expected = alone()?;
            // A decoder that draws at random has no one answer to agree with.
            ensure!(
                found == expected || alone()? != expected,
                [field => word],
                "as word {index} of {count}, a word and its errors become {found:?}, and alone {expected:?}, \
                 for {word:?} with the erasures {erasures:?}"
            );
        }
        Ok(())
    }

    /// The fault comes late, after words that could be corrected.
    fn refuses_whole(&self, outside: &[F::Symbol], dice: &mut Dice) -> Outcome {
        let mut faulty = Vec::new();
        if self.decoder.code().length() > 1 {
            faulty.push((
                "a symbol too many",
                [&self.words[..], &[self.decoder.code().field().zero()]].concat(),
            ));
        }
        if !outside.is_empty() && !self.words.is_empty() {
            let mut words = self.words.clone();
            words[self.words.len() - 1 - dice.below(self.decoder.code().length())] =
                dice.pick(outside);
            faulty.push(("a symbol outside the field in its last word", words));
        }
        for (fault, words) in faulty {
            let mut batch = words.clone();
            ensure!(self.correct(&mut batch).is_err(), "a batch with {fault} is taken");
            ensure!(batch == words, "a batch with {fault} is refused, and its words are changed");
        }
        Ok(())
    }
}

/// `correct_batch` and `correct_batch_erasures` give each word the answer that it gets alone: the
/// same changes, or a failure. A batch that they refuse is untouched.
pub fn batch_decoding<F: Field>(checker: &Checker<F>, decoder: &dyn Decoder<Field = F>) -> Finding {
    law("batch_decoding", "a batch has the answers of its words", &|| {
        let cost = built_cost(checker, decoder);
        let outside = outsiders(checker);
        on_difficult_words(checker, decoder, &|built, words, _| {
            // A decoder that searches gets only the small batches.
            let is_affordable =
                |&count: &usize| count <= 1 || checker.effort.afford(&[count, cost]).is_ok();
            for count in BATCH_SIZES.into_iter().filter(is_affordable) {
                let mut cases = Vec::new();
                for _ in 0..count {
                    let last = cases.last().filter(|_| built.dice.one_in(3));
                    cases.push(match last {
                        Some(last) => words.akin_to(last, &mut built.dice),
                        None => words.any(&mut built.dice),
                    });
                }
                let received =
                    cases.iter().flat_map(|case| case.damage.added_to(&checker.field, &case.sent));
                let lists = cases.iter().map(|case| case.damage.erasures.clone()).collect();
                let takes_erasures = decoder.guarantee().distance().is_some();
                for erasures in [None].into_iter().chain(takes_erasures.then_some(Some(lists))) {
                    let batch = Batch { decoder, words: received.clone().collect(), erasures };
                    built.test(1, &format!("a batch of {count}"), &|| {
                        batch.agrees_with_its_words()?;
                        batch.refuses_whole(&outside, &mut Dice::new(count as u64))
                    })?;
                }
            }
            Ok(())
        })
    })
}
