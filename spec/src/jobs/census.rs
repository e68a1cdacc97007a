//! Weights, and the long runs that they share with `distance --at-least`.

use std::sync::atomic::Ordering;
use std::sync::{Mutex, MutexGuard, PoisonError};

use evariste::algebra::Natural;
use evariste::codes::invariant::Question;
use evariste::experiments::{self, Census, Operators, Tallies, Tally};

use super::{Effort, Front, Row, Value, row_for_each};
use crate::code::LightestWord;
use crate::entries::Entries;
use crate::error::{Result, excerpt, refuse};
use crate::syntax::Spec;

/// The tallies of a job, from one code to the next and from one run to the next.
pub struct Ledger<'a> {
    /// The index of the slice to take, and their number.
    pub shard: (u64, u64),
    /// What an earlier run left. No save has less than that.
    pub earlier: Tallies,
    /// Whether to go on from there.
    pub resumes: bool,
    /// Whether tallies of another run may be dropped.
    pub is_forced: bool,
    /// Is told all the tallies whenever there is more in them.
    pub save: &'a (dyn Fn(&Tallies) -> Result<()> + Sync),
}

impl Default for Ledger<'_> {
    fn default() -> Self {
        Self {
            shard: (0, 1),
            earlier: Tallies::default(),
            resumes: false,
            is_forced: false,
            save: &|_| Ok(()),
        }
    }
}

impl std::fmt::Debug for Ledger<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Ledger").field("shard", &self.shard).finish_non_exhaustive()
    }
}

/// A ledger in use.
pub(super) struct Book<'a> {
    ledger: Ledger<'a>,
    /// The tallies as they are saved, and the number of codes that this run has been through.
    state: Mutex<(Tallies, usize)>,
}

/// Takes a census of one code.
pub(super) type Taker<'a> = &'a dyn Fn(&Census<'_>) -> Result<Tally>;

impl<'a> Book<'a> {
    pub(super) fn new(mut ledger: Ledger<'a>) -> Self {
        Self { state: Mutex::new((std::mem::take(&mut ledger.earlier), 0)), ledger }
    }

    fn state(&self) -> MutexGuard<'_, (Tallies, usize)> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn save(&self, tally: &Tally) -> Result<()> {
        let (Tallies(all), index) = &mut *self.state();
        match all.get_mut(*index) {
            Some(stored) if tally.is_behind(stored) => return Ok(()),
            Some(stored) => *stored = tally.clone(),
            None => all.push(tally.clone()),
        }
        let all = Tallies(all.clone());
        (self.ledger.save)(&all)
    }

    /// The tally of the next code.
    pub(super) fn take(
        &self,
        census: Census<'_>,
        spec: &Spec,
        effort: Effort,
        front: &dyn Front,
        taker: Taker<'_>,
    ) -> Result<Tally> {
        let Ledger { shard: (shard, shards), resumes, is_forced, .. } = self.ledger;
        let (label, show) = (spec.to_string(), Effort::observer(spec, front));
        // A save that fails is tried again at the end, where it can be reported.
        let save = |tally: &Tally| _ = self.save(tally);
        let census =
            census.settings(effort.settings(front)?.on_progress(&show)).shard(shard, shards);
        let census = census.label(&label).on_tally(&save);
        let stored = {
            let (Tallies(all), index) = &*self.state();
            all.get(*index).map(|stored| if resumes { stored.clone() } else { stored.restarted() })
        };
        let tally = match stored.as_ref().map(|stored| taker(&census.resume(stored))) {
            Some(Err(crate::Error::OtherRun(_))) if is_forced => {
                let (Tallies(all), index) = &mut *self.state();
                all.truncate(*index);
                None
            }
            outcome => outcome,
        };
        let tally = tally.unwrap_or_else(|| taker(&census))?;
        self.save(&tally)?;
        self.state().1 += 1;
        if !tally.is_finished() && !front.interrupt().load(Ordering::Relaxed) {
            front.note(&format!("the time limit has left {} unfinished", excerpt(&label)));
        }
        Ok(tally)
    }

    /// The tallies of this run.
    pub(super) fn close(self) -> Tallies {
        let (Tallies(all), count) = &mut *self.state();
        Tallies(all.drain(..*count).collect())
    }
}

/// What is counted of each code.
#[derive(Clone, Copy, Debug, Default)]
pub struct Counted {
    /// The greatest weight, unless all are counted.
    pub up_to: Option<usize>,
    /// Whether the words are listed.
    pub lists: bool,
    /// Adds the probability of an undetected error, at this symbol error probability.
    pub undetected_at: Option<f64>,
}

/// A row for each code of some tallies.
pub fn tally_rows(tallies: &Tallies) -> Result<Vec<Row>> {
    let codes = tallies.0.chunk_by(|_, next| next.operators() == Operators::Normalizer);
    codes.map(|tallies| tally_row(tallies, None)).collect()
}

/// The row of a tally, and of that of the normalizer if one follows. A shard of several says which
/// it is, and whether it is finished.
pub(super) fn tally_row(tallies: &[Tally], undetected_at: Option<f64>) -> Result<Row> {
    let (tally, normalizer) = (&tallies[0], tallies.get(1));
    let is_quantum = tally.operators() != Operators::Codewords;
    let ((q, n, k), (shard, shards)) = (tally.parameters(), tally.shard());
    let mut row = Row::default().with("spec", tally.label()).with_shape(q.clone(), n, k);
    if shards > 1 {
        row = row
            .with("shard", format!("{shard}/{shards}"))
            .with("finished", tallies.iter().all(Tally::is_finished));
    }
    if let Some(found) = tally.distance() {
        let witness = found.witness().iter().map(|&symbol| Natural::from(symbol)).collect();
        let found = LightestWord { lower: found.lower(), upper: found.upper(), witness };
        return Ok(if is_quantum {
            row.with_quantum_proof(found, false)
        } else {
            row.with_proof(tally.designed_distance(), found)
        });
    }
    let weights = tally.weights();
    let commuting = normalizer.map_or_else(|| tally.normalizer_weights(), Tally::weights);
    let distance = weights.as_ref().and_then(|counts| {
        (1..counts.len()).find(|&weight| match &commuting {
            _ if !is_quantum || k == 0 => !counts[weight].is_zero(),
            commuting => commuting.as_ref().is_some_and(|all| all[weight] != counts[weight]),
        })
    });
    let undetected =
        undetected_at.and_then(|at| Some(tally.distribution()?.undetected_error_probability(at)));
    row = row
        .with("distance", distance)
        .with("undetected_error_probability", undetected.transpose()?);
    row = row.with("weights", weights);
    if is_quantum {
        row = row.with("normalizer_weights", commuting);
    }
    let listed = tallies
        .iter()
        .zip(["words", "normalizer_words"])
        .filter(|_| matches!(tally.question(), Question::Words(_)));
    Ok(listed
        .fold(row, |row, (tally, key)| row.with(key, tally.words().map(|words| word_list(&words)))))
}

fn word_list(words: &[&[u32]]) -> Value {
    let bytes =
        words.iter().flat_map(|word| word.iter().flat_map(|symbol| symbol.to_le_bytes())).collect();
    let shape = [words.len(), words.first().map_or(0, |word| word.len())];
    Entries::from_bytes(shape, bytes).map_or(Value::Integers(Vec::new()), Value::Matrix)
}

/// The number of words of each weight in each code. Returns the tallies.
pub fn weights(
    codes: &[String],
    counted: Counted,
    effort: Effort,
    ledger: Ledger<'_>,
    front: &dyn Front,
) -> Result<Tallies> {
    let Counted { up_to, lists, undetected_at } = counted;
    if undetected_at.is_some() && (up_to.is_some() || ledger.shard.1 > 1) {
        refuse!(
            "the probability of an undetected error needs every weight, so it can't be had up to a weight or in a shard"
        );
    }
    // A slip in that number shouldn't wait for the count.
    undetected_at.map(experiments::channel::Symmetric::new).transpose()?;
    let census = if lists { Census::words } else { Census::up_to }(up_to.unwrap_or(usize::MAX));
    let book = Book::new(ledger);
    let job = row_for_each(
        codes,
        front,
        &|spec, code, _| {
            tally_row(
                &[book.take(census, spec, effort, front, &|census| code.census(census, None))?],
                undetected_at,
            )
        },
        &|spec, code, _| {
            if undetected_at.is_some() {
                refuse!("the probability of an undetected error is for classical codes");
            }
            // All the weights of the stabilizer give those of the normalizer, and some of them
            // don't.
            let count =
                1 + usize::from(lists || up_to.is_some_and(|weight| weight < code.shape()[0]));
            let take = |operators| {
                book.take(census, spec, effort, front, &|census| code.census(census, operators))
            };
            let tallies =
                [Operators::Stabilizer, Operators::Normalizer].into_iter().take(count).map(take);
            tally_row(&tallies.collect::<Result<Vec<_>>>()?, None)
        },
    );
    job.map(|()| book.close())
}
