//! One call to a decoder, held to its guarantee and to the contract.

use std::cell::RefCell;

use evariste_algebra::{Field, FiniteField, Notation};
use evariste_codes::trace::Trace;
use evariste_codes::{Code, Correction, Corrections, Decoder, Error, Guarantee, Workspace};

use crate::cases::reception::Reception;
use crate::checker::Checker;
use crate::naive::{Naive, Rows};
use crate::panics::unless_it_panics;
use crate::ranks::Ranks;
use crate::runner::{Outcome, Stop, ensure};
use crate::shown::shown;
use crate::space::Damage;

/// The most decodes on the way to a simpler counterexample.
const MOST_SHRINKS: usize = 512;

/// A code's own decoder. Unlike `Best`, it passes on every method that the code may override.
pub(crate) struct Own<'a, F>(pub(crate) &'a dyn Code<Field = F>);

impl<F: Field> Decoder for Own<'_, F> {
    type Field = F;

    fn code(&self) -> &dyn Code<Field = F> {
        self.0
    }

    fn guarantee(&self) -> Guarantee {
        self.0.guarantee()
    }

    fn correct_with<'w>(
        &self,
        word: &mut [F::Symbol],
        erasures: &[usize],
        workspace: &'w mut Workspace<F::Symbol>,
    ) -> Result<&'w Correction<F::Symbol>, Error> {
        self.0.correct_with(word, erasures, workspace)
    }

    fn correct(&self, word: &mut [F::Symbol]) -> Result<Correction<F::Symbol>, Error> {
        self.0.correct(word)
    }

    fn correct_erasures(
        &self,
        word: &mut [F::Symbol],
        erasures: &[usize],
    ) -> Result<Correction<F::Symbol>, Error> {
        self.0.correct_erasures(word, erasures)
    }

    fn decode(&self, word: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        self.0.decode(word)
    }

    fn correct_batch(&self, words: &mut [F::Symbol]) -> Result<Corrections<F::Symbol>, Error> {
        self.0.correct_batch(words)
    }

    fn correct_batch_erasures(
        &self,
        words: &mut [F::Symbol],
        erasures: &[&[usize]],
    ) -> Result<Corrections<F::Symbol>, Error> {
        self.0.correct_batch_erasures(words, erasures)
    }

    fn trace(
        &self,
        word: &[F::Symbol],
        erasures: &[usize],
        notation: Notation,
    ) -> Result<Trace, Error>
    where
        F: FiniteField,
    {
        self.0.trace(word, erasures, notation)
    }
}

/// A method by which a word can be decoded.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Entry {
    CorrectErasures,
    CorrectWith,
    Correct,
    Decode,
    Trace,
}

impl Entry {
    pub(super) const ALL: [Self; 5] =
        [Self::CorrectErasures, Self::CorrectWith, Self::Correct, Self::Decode, Self::Trace];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::CorrectErasures => "`correct_erasures`",
            Self::CorrectWith => "`correct_with`",
            Self::Correct => "`correct`",
            Self::Decode => "`decode`",
            Self::Trace => "`trace`",
        }
    }
}

/// The errors that a call reported, if its method reports them.
type Reported<S> = Option<Vec<(usize, S)>>;

pub(super) struct Judge<'a, F: Field> {
    checker: &'a Checker<F>,
    decoder: &'a dyn Decoder<Field = F>,
    /// Without it, the code is asked what a codeword is.
    check: Option<&'a Rows<F::Symbol>>,
    /// The one that every call to `correct_with` gets.
    pub(super) workspace: RefCell<Workspace<F::Symbol>>,
}

impl<'a, F: Field> Judge<'a, F> {
    pub(super) fn new(
        checker: &'a Checker<F>,
        decoder: &'a dyn Decoder<Field = F>,
        check: Option<&'a Rows<F::Symbol>>,
    ) -> Self {
        Self { checker, decoder, check, workspace: RefCell::default() }
    }

    pub(super) fn can_call(&self, entry: Entry, erasures: &[usize]) -> bool {
        match entry {
            Entry::CorrectErasures | Entry::CorrectWith => true,
            Entry::Correct | Entry::Decode => erasures.is_empty(),
            Entry::Trace => self.checker.finite.is_some(),
        }
    }

    /// Leaves in `word` what the method makes of it.
    pub(super) fn call(
        &self,
        entry: Entry,
        word: &mut Vec<F::Symbol>,
        erasures: &[usize],
    ) -> Result<Reported<F::Symbol>, Error> {
        let decoder = self.decoder;
        let reported = |correction: &Correction<F::Symbol>| Some(correction.errors().to_vec());
        match entry {
            Entry::CorrectErasures => decoder
                .correct_erasures(word, erasures)
                .as_ref()
                .map(reported)
                .map_err(Error::clone),
            Entry::CorrectWith => {
                decoder.correct_with(word, erasures, &mut self.workspace.borrow_mut()).map(reported)
            }
            Entry::Correct => decoder.correct(word).as_ref().map(reported).map_err(Error::clone),
            Entry::Decode => {
                *word = decoder.code().encode(&decoder.decode(word)?)?;
                Ok(None)
            }
            Entry::Trace => {
                let finite = self.checker.finite.as_ref().expect("only a finite field has traces");
                let trace = (finite.trace)(decoder, word, erasures)?;
                let symbol = |form| (finite.symbol)(&self.checker.field, form);
                *word = trace.codeword()?.iter().map_while(symbol).collect();
                Ok(None)
            }
        }
    }

    fn is_guaranteed(&self, Damage { errors, erasures }: &Damage<F::Symbol>) -> bool {
        let is_wrong = |(position, value): &&(usize, F::Symbol)| {
            *value != self.checker.field.zero() && !erasures.contains(position)
        };
        let wrong: Vec<usize> =
            errors.iter().filter(is_wrong).map(|&(position, _)| position).collect();
        let span =
            wrong.iter().max().zip(wrong.iter().min()).map_or(0, |(last, first)| last + 1 - first);
        match self.decoder.guarantee() {
            Guarantee::Burst(longest) => erasures.is_empty() && span <= longest,
            _ => self.is_within_distance(errors, erasures) == Some(true),
        }
    }

    /// Whether 2e + s < d, where e is the weight outside the erasures in the metric of the
    /// guarantee. `None` if there is no distance, or the rank is out of reach.
    fn is_within_distance(
        &self,
        errors: &[(usize, F::Symbol)],
        erasures: &[usize],
    ) -> Option<bool> {
        let (guarantee, zero) = (self.decoder.guarantee(), self.checker.field.zero());
        let outside = errors
            .iter()
            .filter(|(position, value)| *value != zero && !erasures.contains(position));
        let (values, distance): (Vec<_>, _) =
            (outside.map(|error| error.1).collect(), guarantee.distance()?);
        let is_within = |weight: usize| 2 * weight + erasures.len() < distance;
        match guarantee {
            Guarantee::RankDistance { subfield_degree, .. } if !is_within(values.len()) => {
                Some(is_within(Ranks::new(self.checker, subfield_degree).ok()?.rank(&values)))
            }
            _ => Some(is_within(values.len())),
        }
    }

    /// Only that what is guaranteed is corrected.
    pub(super) fn guarantee(&self, case: &Reception<F::Symbol>) -> Outcome {
        let mut word = case.damage.added_to(&self.checker.field, &case.sent);
        let outcome = self.call(Entry::CorrectErasures, &mut word, &case.damage.erasures);
        self.corrects(Entry::CorrectErasures, case, &word, &outcome)
    }

    /// Only the contract.
    pub(super) fn contract(&self, case: &Reception<F::Symbol>) -> Outcome {
        let received = case.damage.added_to(&self.checker.field, &case.sent);
        let mut word = received.clone();
        let outcome = self.call(Entry::CorrectErasures, &mut word, &case.damage.erasures);
        self.keeps_contract(Entry::CorrectErasures, case, [&received, &word], outcome)
    }

    pub(super) fn both(&self, entry: Entry, case: &Reception<F::Symbol>) -> Outcome {
        let received = case.damage.added_to(&self.checker.field, &case.sent);
        let mut word = received.clone();
        let outcome = self.call(entry, &mut word, &case.damage.erasures);
        if entry == Entry::Trace && matches!(outcome, Err(Error::Limit(_) | Error::Unsupported(_)))
        {
            return Ok(());
        }
        if self.is_guaranteed(&case.damage) {
            self.corrects(entry, case, &word, &outcome)?;
        }
        self.keeps_contract(entry, case, [&received, &word], outcome)
    }

    fn changes(&self, from: &[F::Symbol], to: &[F::Symbol]) -> Vec<(usize, F::Symbol)> {
        let mut changes = Vec::new();
        for position in 0..from.len().min(to.len()) {
            if from[position] != to[position] {
                changes
                    .push((position, Naive(&self.checker.field).sub(from[position], to[position])));
            }
        }
        changes
    }

    fn corrects(
        &self,
        entry: Entry,
        case: &Reception<F::Symbol>,
        word: &[F::Symbol],
        outcome: &Result<Reported<F::Symbol>, Error>,
    ) -> Outcome {
        let fault = match outcome {
            Ok(_) if word == case.sent => return Ok(()),
            Ok(_) => format!(
                "leaves the errors {:?}",
                shown(&self.checker.field, &self.changes(word, &case.sent))
            ),
            Err(limit @ Error::Limit(_)) => return Err(limit.clone().into()),
            Err(error) => format!("fails ({error})"),
        };
        Err(self.broken(
            entry,
            case,
            &format!("{fault}, though it promises {}", self.decoder.guarantee()),
        ))
    }

    fn keeps_contract(
        &self,
        entry: Entry,
        case: &Reception<F::Symbol>,
        [received, word]: [&[F::Symbol]; 2],
        outcome: Result<Reported<F::Symbol>, Error>,
    ) -> Outcome {
        let field = &self.checker.field;
        let changes = self.changes(received, word);
        let verdict = || {
            let reported = match outcome {
                Err(Error::Uncorrectable(_) | Error::Unsupported(_)) => {
                    ensure!(word == received, [field => changes], "fails, and is left with the changes {changes:?}");
                    return Ok(());
                }
                other => other?,
            };
            if word != case.sent {
                let is_word =
                    word.len() == received.len() && word.iter().all(|&s| field.contains(s));
                ensure!(is_word, [field => word], "gives {word:?}, which is not n symbols of the field");
                let is_codeword = match self.check {
                    Some(check) => {
                        check.iter().all(|row| Naive(field).dot(row, word) == field.zero())
                    }
                    None => self.decoder.code().contains(word)?,
                };
                ensure!(is_codeword, [field => changes], "makes the changes {changes:?}, and that is not a codeword");
            }
            if let Some(reported) = reported {
                ensure!(
                    reported == changes, [field => changes, reported],
                    "makes the changes {changes:?}, reported as {reported:?}"
                );
            }
            if let Guarantee::BoundedDistance { distance } = self.decoder.guarantee() {
                let erasures = &case.damage.erasures;
                let errors =
                    changes.iter().filter(|(position, _)| !erasures.contains(position)).count();
                ensure!(
                    2 * errors + erasures.len() < distance, [field => changes],
                    "makes the changes {changes:?}, but 2e + s = 2·{errors} + {} is not below \
                     d = {distance}, so it must fail",
                    erasures.len()
                );
            }
            if let Guarantee::RankDistance { distance, .. } = self.decoder.guarantee() {
                ensure!(
                    self.is_within_distance(&changes, &case.damage.erasures) != Some(false), [field => changes],
                    "makes the changes {changes:?}, but with their rank t, 2t + s is not below d = {distance}, so it must fail"
                );
            }
            Ok(())
        };
        verdict().map_err(|stop| match stop {
            Stop::Broken(fault) => self.broken(entry, case, &fault),
            skipped => skipped,
        })
    }

    /// As `both`, and a failure is that of the simplest case found to show one.
    pub(super) fn shrinking(&self, entry: Entry, case: &Reception<F::Symbol>) -> Outcome {
        let Err(mut stop) = self.both(entry, case) else { return Ok(()) };
        let failure = |case: &Reception<F::Symbol>| {
            self.workspace.take();
            unless_it_panics(&|| self.both(entry, case))?
                .err()
                .filter(|stop| matches!(stop, Stop::Broken(_)))
        };
        if failure(case).is_none() {
            return Err(stop);
        }
        let (code, mut case) = (self.decoder.code(), case.clone());
        let sent = code.encode(&vec![case.zero; code.dimension()]).unwrap_or(case.sent.clone());
        let mut next = Some(Reception { sent, ..case.clone() });
        let mut way = 0;
        for step in 0..MOST_SHRINKS {
            let Some(simpler) = next else { break };
            match (step == 0 || !simpler.is_like(&case)).then(|| failure(&simpler)).flatten() {
                Some(found) => (case, stop) = (simpler, found),
                None => way += usize::from(step > 0),
            }
            next = case.simpler(way, self.checker.field.one());
        }
        Err(stop)
    }

    /// The fault comes first. The codeword comes last, since it is long and seldom the cause.
    fn broken(&self, entry: Entry, case: &Reception<F::Symbol>, fault: &str) -> Stop {
        let field = &self.checker.field;
        let (damage, codeword) = (case.damage_text(field), case.codeword_text(field));
        Stop::Broken(format!("{} {fault}, with {damage}; {codeword}", entry.name()))
    }
}
