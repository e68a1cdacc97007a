//! Searches over sets of positions, which works in any field: the errors lie in a set exactly if
//! the syndrome is in the span of its columns of the check matrix.

use alloc::format;
use alloc::vec::Vec;
use core::cell::Cell;

use evariste_algebra::number::saturating_binomial;
use evariste_algebra::{DenseMatrix, Field, Matrix};

use super::stage::{Stage, Task};
use super::subject::Source;
use crate::error::{Error, Failure};
use crate::limits::SEARCH_STEPS;

pub(crate) type Errors<S> = Vec<(usize, S)>;

/// A subset costs at least this many steps, however short its columns are.
const FEWEST_STEPS: usize = 16;

/// The steps of the costliest size of subsets up to this one, at `cost` for each subset.
pub(crate) fn most_steps(length: usize, size: usize, cost: usize) -> u64 {
    saturating_binomial(length, size.min(length / 2)).saturating_mul(cost.max(FEWEST_STEPS) as u64)
}

/// Refuses to go through the subsets up to this size if they are too many.
pub(crate) fn check_steps(length: usize, size: usize, cost: usize) -> Result<(), Error> {
    if most_steps(length, size, cost) <= SEARCH_STEPS {
        return Ok(());
    }
    Err(Error::Limit(format!(
        "this code has no algebraic decoder, and searching its sets of {size} positions is past the limit of 2^{} steps",
        SEARCH_STEPS.ilog2()
    )))
}

/// Vectors of one length, one after another, reduced modulo the span of those chosen so far.
struct Quotient<'a, F: Field> {
    field: &'a F,
    height: usize,
}

impl<F: Field> Quotient<'_, F> {
    fn is_zero(&self, vector: &[F::Symbol]) -> bool {
        vector.iter().all(|&entry| entry == self.field.zero())
    }

    fn reduce(&self, vectors: &mut [F::Symbol], by: &[F::Symbol]) {
        let Some((pivot, scale)) = by
            .iter()
            .enumerate()
            .find_map(|(row, &entry)| Some((row, self.field.inverse(self.field.neg(entry))?)))
        else {
            return;
        };
        for vector in vectors.chunks_exact_mut(self.height) {
            self.field.add_scaled(vector, self.field.mul(vector[pivot], scale), by);
        }
    }

    /// Chooses `size` of the vectors so that `is_done` holds for those after them, reduced.
    /// Returns how many vectors follow each choice.
    fn choose(
        &self,
        vectors: &[F::Symbol],
        size: usize,
        is_done: &dyn Fn(&[F::Symbol]) -> bool,
    ) -> Option<Vec<usize>> {
        if size == 0 {
            return is_done(vectors).then(Vec::new);
        }
        (1..vectors.len() / self.height).find_map(|next| {
            let mut rest = vectors[next * self.height..].to_vec();
            self.reduce(&mut rest, &vectors[(next - 1) * self.height..][..self.height]);
            let mut chosen = self.choose(&rest, size - 1, is_done)?;
            chosen.push(rest.len() / self.height);
            Some(chosen)
        })
    }
}

/// A dependent set of `size` columns that begins with `first`, given that no smaller set is
/// dependent. `columns` is the transposed check matrix. It gives up once `should_stop` says so.
pub(super) fn dependent_columns<F: Field>(
    columns: &DenseMatrix<F>,
    first: usize,
    size: usize,
    should_stop: &dyn Fn() -> bool,
) -> Option<Vec<usize>> {
    let length = columns.row_count();
    let height = columns.column_count();
    let quotient = Quotient { field: columns.field(), height };
    if size == 1 {
        return quotient.is_zero(columns.row(first)).then(|| alloc::vec![first]);
    }
    let mut later = columns.entries()[(first + 1) * height..].to_vec();
    quotient.reduce(&mut later, columns.row(first));
    let last = Cell::new(None);
    let following = quotient.choose(&later, size - 2, &|rest| {
        last.set(rest.rchunks_exact(height).position(|column| quotient.is_zero(column)));
        last.get().is_some() || should_stop()
    })?;
    Some(
        [first]
            .into_iter()
            .chain(following.into_iter().rev().chain([last.get()?]).map(|count| length - 1 - count))
            .collect(),
    )
}

/// The size of the smallest dependent set of columns; n + 1 if there is none.
pub(crate) fn distance<F: Field>(check: &DenseMatrix<F>) -> Result<usize, Error> {
    let height = check.row_count();
    let length = check.column_count();
    let columns = check.transpose();
    for size in 1..=height {
        check_steps(length, size, height)?;
        if (0..length).any(|first| dependent_columns(&columns, first, size, &|| false).is_some()) {
            return Ok(size);
        }
    }
    Ok(height + 1)
}

/// The error with this syndrome that lies in `support`.
pub(crate) fn solve_on<F: Field>(
    check: &DenseMatrix<F>,
    syndrome: &[F::Symbol],
    support: &[usize],
) -> Result<Errors<F::Symbol>, Error> {
    let values =
        check.select_columns(support)?.solve(syndrome).map_err(|_| Failure::NoCodewordInReach)?;
    Ok(support.iter().copied().zip(values).collect())
}

/// An error with this syndrome and the fewest symbols outside the erasures, at most `radius`.
pub(crate) fn fewest_errors<F: Field>(
    check: &DenseMatrix<F>,
    syndrome: &[F::Symbol],
    erasures: &[usize],
    radius: usize,
) -> Result<Errors<F::Symbol>, Error> {
    let height = check.row_count();
    let length = check.column_count();
    if radius == 0 || height == 0 {
        return solve_on(check, syndrome, erasures);
    }
    let quotient = Quotient { field: check.field(), height };
    let mut vectors = [check.transpose().entries(), syndrome].concat();
    for &position in erasures {
        let column = vectors[position * height..][..height].to_vec();
        quotient.reduce(&mut vectors, &column);
    }
    for size in 0..=radius {
        check_steps(length, size + 1, height)?;
        if let Some(following) =
            quotient.choose(&vectors, size, &|rest| quotient.is_zero(&rest[rest.len() - height..]))
        {
            let support: Vec<usize> = erasures
                .iter()
                .copied()
                .chain(following.iter().map(|count| length - count))
                .collect();
            return solve_on(check, syndrome, &support);
        }
    }
    Err(Failure::NoCodewordInReach.into())
}

/// Offers a word that counts on these positions. Returns whether there is one.
pub(super) fn offer_word_on(source: &dyn Source, support: &[usize], task: &mut Task<'_>) -> bool {
    let Ok(Some(word)) = source.word_on(support) else { return false };
    task.offer(source.outline().weight(&word), || word);
    true
}

/// The search for a word of one weight through every set of that many positions, given that no word
/// is lighter. A task takes the sets that begin with one position.
pub(super) struct Supports<'a> {
    source: &'a dyn Source,
    weight: usize,
}

impl<'a> Supports<'a> {
    pub(super) fn new(source: &'a dyn Source, weight: usize) -> Result<Self, Error> {
        // The tasks can't report that the checks are too large to build.
        source.word_on(&[0]).map(|_| Self { source, weight })
    }

    /// In about nanoseconds.
    pub(super) fn cost(source: &dyn Source, weight: usize) -> f64 {
        let outline = source.outline();
        let checks = outline.length * outline.parts - outline.dimension;
        let each =
            if outline.is_plain() { 8 + checks } else { 2000 + 20 * checks * weight * weight };
        let choices =
            |taken: usize| outline.length.saturating_sub(taken) as f64 / (taken + 1) as f64;
        (0..weight.min(outline.length.saturating_sub(weight))).map(choices).product::<f64>()
            * each as f64
    }

    /// Whether the search is over, after the sets that begin with these positions.
    fn complete(&self, support: &mut Vec<usize>, task: &mut Task<'_>) -> bool {
        if support.len() == self.weight {
            return offer_word_on(self.source, support, task) || (task.should_stop)();
        }
        (support[support.len() - 1] + 1..self.source.outline().length).any(|position| {
            support.push(position);
            let is_over = self.complete(support, task);
            support.pop();
            is_over
        })
    }
}

impl Stage for Supports<'_> {
    fn task_count(&self) -> u64 {
        self.source.outline().length as u64
    }

    fn run(&self, first: u64, task: &mut Task<'_>) {
        let outline = self.source.outline();
        if !outline.is_plain() || outline.dimension == outline.length {
            self.complete(&mut alloc::vec![first as usize], task);
        } else if let Some(support) =
            self.source.dependent_columns(first as usize, self.weight, task.should_stop)
        {
            offer_word_on(self.source, &support, task);
        }
    }
}
