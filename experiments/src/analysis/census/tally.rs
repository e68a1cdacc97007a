//! What a census has found, and the sum of its shards.

use evariste_algebra::Natural;
use evariste_codes::invariant::{Count, Question};

use crate::analysis::distance::Distance;
use crate::analysis::macwilliams::{of_dual, of_mds};
use crate::analysis::weights::WeightDistribution;
use crate::error::Error;

/// Which words of a code a census is of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operators {
    /// Those of a classical code.
    Codewords,
    /// The stabilizer of a quantum code.
    Stabilizer,
    /// All that commutes with it.
    Normalizer,
    /// Those of the normalizer that the distance is of.
    Logical,
    /// Those of them that are of X alone, in a CSS code.
    LogicalX,
    /// Or of Z alone.
    LogicalZ,
}

/// What the shards of one census share.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Run {
    pub(super) question: Question,
    pub(super) operators: Operators,
    pub(super) q: Natural,
    pub(super) length: usize,
    pub(super) dimension: usize,
    pub(super) designed: Option<usize>,
    pub(super) fingerprint: u64,
    pub(super) seed: u64,
    pub(super) memory: usize,
    pub(super) shards: u64,
}

/// What a [`Census`](crate::Census) or one shard of it has found so far. Symbols are integer forms.
///
/// A tally that is unfinished, or one of several shards, has no weights and proves no more than its
/// first steps did.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tally {
    pub(super) label: String,
    pub(super) run: Run,
    pub(super) shard: u64,
    pub(super) count: Count,
}

/// The tallies of some codes, as one file holds them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tallies(pub Vec<Tally>);

impl Tally {
    /// The name of the code.
    pub fn label(&self) -> &str {
        &self.label
    }

    /// What was asked.
    pub fn question(&self) -> Question {
        self.run.question
    }

    /// What it was asked of.
    pub fn operators(&self) -> Operators {
        self.run.operators
    }

    /// The code's q, n and k.
    pub fn parameters(&self) -> (&Natural, usize, usize) {
        (&self.run.q, self.run.length, self.run.dimension)
    }

    /// The distance that follows from the code's construction.
    pub fn designed_distance(&self) -> Option<usize> {
        self.run.designed
    }

    /// The index of the shard, and their number.
    pub fn shard(&self) -> (u64, u64) {
        (self.shard, self.run.shards)
    }

    /// Whether this shard needs no more work.
    pub fn is_finished(&self) -> bool {
        self.count.is_finished
    }

    fn is_complete(&self) -> bool {
        self.count.is_finished && self.run.shards == 1
    }

    /// The same run, with nothing done.
    #[must_use]
    pub fn restarted(&self) -> Self {
        Self {
            label: self.label.clone(),
            run: self.run.clone(),
            shard: self.shard,
            count: Count::default(),
        }
    }

    /// Whether it has got less far than another tally of its run.
    pub fn is_behind(&self, other: &Self) -> bool {
        (self.count.is_finished, self.count.next) < (other.count.is_finished, other.count.next)
    }

    /// Whether it is a count of an MDS code's words.
    pub(super) fn has_closed_form(&self) -> bool {
        let Run { question, length, dimension, designed, .. } = self.run;
        matches!(question, Question::Weights(_)) && designed == Some(length - dimension + 1)
    }

    /// The number of words of each weight, from 0 to the greatest that was asked for.
    pub fn weights(&self) -> Option<Vec<Natural>> {
        let Run { question, ref q, length, dimension, .. } = self.run;
        let (Question::Weights(heaviest) | Question::Words(heaviest)) = question else {
            return None;
        };
        self.is_complete().then(|| {
            if self.has_closed_form() {
                return of_mds(q, [length, dimension], heaviest);
            }
            let count =
                |weight: usize| (q - 1u8) * self.count.counts[weight] + u8::from(weight == 0);
            match self.count.is_of_dual {
                true => of_dual(
                    &(0..=length).map(count).collect::<Vec<_>>(),
                    &self.alphabet(),
                    heaviest,
                ),
                false => (0..=heaviest).map(count).collect(),
            }
        })
    }

    /// The number of values that a position takes.
    fn alphabet(&self) -> Natural {
        self.run.q.pow(if self.run.operators == Operators::Codewords { 1 } else { 2 })
    }

    fn all_weights(&self, operators: Operators) -> Option<Vec<Natural>> {
        self.weights()
            .filter(|counts| counts.len() > self.run.length && self.run.operators == operators)
    }

    /// The weights of the normalizer, by the MacWilliams identity, if all those of a stabilizer
    /// were counted.
    pub fn normalizer_weights(&self) -> Option<Vec<Natural>> {
        Some(of_dual(&self.all_weights(Operators::Stabilizer)?, &self.alphabet(), self.run.length))
    }

    /// The whole weight distribution of a classical code, if every weight was counted.
    pub fn distribution(&self) -> Option<WeightDistribution> {
        let counts = self.all_weights(Operators::Codewords)?;
        Some(WeightDistribution { q: self.run.q.clone(), dimension: self.run.dimension, counts })
    }

    /// The words whose first nonzero symbol is 1, by weight and then in lexicographic order.
    pub fn words(&self) -> Option<Vec<&[u32]>> {
        (self.is_complete() && matches!(self.run.question, Question::Words(_))).then(|| {
            let mut words: Vec<&[u32]> = self.count.words.iter().map(Vec::as_slice).collect();
            let weight = |word: &[u32]| {
                let second = &word[word.len() - self.run.length..];
                word.iter().zip(second).filter(|&(first, second)| first | second != 0).count()
            };
            words.sort_by_cached_key(|&word| (weight(word), word));
            words
        })
    }

    /// The bounds that are proved, if a distance was asked for.
    pub fn distance(&self) -> Option<Distance<u128>> {
        let Count { proof, joint_bound, .. } = &self.count;
        let lower = proof.lower.max(if self.is_complete() && !self.is_refuted() {
            *joint_bound
        } else {
            0
        });
        (proof.upper > 0).then(|| Distance {
            lower,
            upper: proof.upper,
            witness: proof.witness.clone(),
        })
    }

    /// Whether a word is lighter than the distance that was to be proved.
    pub fn is_refuted(&self) -> bool {
        matches!(self.run.question, Question::AtLeast(bound) if (1..bound).contains(&self.count.proof.upper))
    }

    /// What shows another tally to be of another run, or of another shard if that matters.
    pub(super) fn difference(&self, other: &Self, needs_same_shard: bool) -> Option<String> {
        let named = |Self { run, shard, .. }: &Self| {
            let (question, weight) = super::file::question_name(run.question);
            [
                (
                    "the question",
                    format!("{question} {weight} of the {}", super::file::name_of(run.operators)),
                ),
                ("the code", format!("[{}, {}] over GF({})", run.length, run.dimension, run.q)),
                ("the fingerprint of the code", format!("{:#018x}", run.fingerprint)),
                (
                    "the designed distance",
                    run.designed.map_or("none".into(), |distance| distance.to_string()),
                ),
                ("the seed", run.seed.to_string()),
                ("the memory", format!("{} bytes", run.memory)),
                ("the number of shards", run.shards.to_string()),
                ("the shard", if needs_same_shard { shard.to_string() } else { String::new() }),
            ]
        };
        let ((name, there), (_, here)) =
            named(self).into_iter().zip(named(other)).find(|(a, b)| a != b)?;
        Some(format!("{name} is {there} in one and {here} in the other"))
    }

    /// Adds up the shards of one run, which gives the tally of the whole run. A word that refutes a
    /// distance needs no other shard, so it stands even if some are missing or unfinished.
    ///
    /// # Errors
    ///
    /// If they are of different runs, or one is missing, repeated or unfinished.
    pub fn merge<'a>(shards: impl IntoIterator<Item = &'a Self>) -> Result<Self, Error> {
        let refuse = |reason: String| Err(Error::Results(reason));
        let mut shards: Vec<&Self> = shards.into_iter().collect();
        shards.sort_by_key(|tally| tally.shard);
        let Some(&first) = shards.first() else {
            return refuse("there is no shard to merge".into());
        };
        if let Some(difference) = shards.iter().find_map(|other| first.difference(other, false)) {
            return refuse(format!("the shards are of different runs: {difference}"));
        }
        let whole =
            Self { run: Run { shards: 1, ..first.run.clone() }, shard: 0, ..first.restarted() };
        if let Some(refuted) =
            shards.iter().filter(|tally| tally.is_refuted()).min_by_key(|tally| tally.count.next)
        {
            return Ok(Self {
                count: Count { is_finished: true, ..refuted.count.clone() },
                ..whole
            });
        }
        let all = first.run.shards;
        if let Some(pair) = shards.windows(2).find(|pair| pair[0].shard == pair[1].shard) {
            return refuse(format!("shard {}/{all} is given twice", pair[0].shard));
        }
        if let Some(missing) = (0..all)
            .find(|&index| shards.get(index as usize).is_none_or(|tally| tally.shard != index))
        {
            return refuse(format!(
                "shard {missing}/{all} is missing, and without it the others prove nothing"
            ));
        }
        if let Some(tally) = shards.iter().find(|tally| !tally.is_finished()) {
            return refuse(format!("shard {}/{all} is unfinished; resume it first", tally.shard));
        }
        if shards.iter().any(|tally| tally.count.plan != first.count.plan) {
            return refuse("the shards have different plans, as those of different releases may; run them with one".into());
        }
        let mut count = first.count.clone();
        for Self { count: other, .. } in &shards[1..] {
            count.counts.iter_mut().zip(&other.counts).for_each(|(sum, count)| *sum += count);
            count.words.extend_from_slice(&other.words);
        }
        Ok(Self { count, ..whole })
    }
}

impl Tallies {
    /// [Merges](Tally::merge) the shards of each code.
    ///
    /// # Errors
    ///
    /// If the parts have different numbers of codes, or as that.
    pub fn merge(parts: &[Self]) -> Result<Self, Error> {
        let codes = parts.iter().map(|part| part.0.len()).max().unwrap_or(0);
        if let Some(short) = parts.iter().find(|part| part.0.len() < codes) {
            let found = short.0.len();
            return Err(Error::Results(format!(
                "one shard has only {found} of the {codes} codes; resume it first"
            )));
        }
        let merged = (0..codes).map(|code| Tally::merge(parts.iter().map(|part| &part.0[code])));
        merged.collect::<Result<_, _>>().map(Self)
    }
}
