//! The light words of a code or of its dual, a weight at a time. Any equivalence takes them to
//! those of the other code, so they tell positions apart.
//!
//! Which words are taken must depend on nothing but the class of the code. So each choice here is
//! made from sizes and counts, and never from a time, a setting or the matrix at hand.

use alloc::boxed::Box;
use alloc::vec::Vec;
use alloc::{format, vec};

use evariste_algebra::{DenseMatrix, Field, FiniteField, Matrix};

use crate::error::Error;
use crate::invariant::subject::{LazyMatrix, Numbers};
use crate::invariant::{Count, Driver, Metric, Question, Settings, Subject, count};
use crate::limits::{EQUIVALENCE_STEPS, LISTED_SYMBOLS};
use crate::word::weight;

/// The most symbols that are kept of the words that are enumerated.
const KEPT_SYMBOLS: usize = 1 << 22;

/// The most symbols that an enumeration goes through, over a small field and over a large one,
/// where information sets would take too many scalars.
const ENUMERATED_SYMBOLS: [f64; 2] = [2e7, 2e9];

/// Words of one weight, one for all its multiples, following each other.
pub(super) struct Layer<S> {
    pub(super) is_of_dual: bool,
    pub(super) weight: usize,
    pub(super) symbols: Vec<S>,
}

/// Takes the next layer, and says whether it wants more.
pub(super) type Taker<'a, S> = &'a mut dyn FnMut(Layer<S>) -> Result<bool, Error>;

fn binomial(n: usize, k: usize) -> f64 {
    (0..k.min(n.saturating_sub(k)))
        .fold(1.0, |product, i| product * (n - i) as f64 / (i + 1) as f64)
}

fn float_power(base: f64, exponent: usize) -> f64 {
    (0..exponent.min(1100)).fold(1.0, |power, _| power * base)
}

/// The words of the least weights among those that are offered, as many weights as fit.
struct Lightest<'a, F: Field> {
    field: &'a F,
    by_weight: Vec<Vec<F::Symbol>>,
    symbols: usize,
    offered: u64,
    driver: &'a dyn Driver,
}

impl<F: FiniteField> Lightest<'_, F> {
    /// Returns `None` to stop.
    fn offer(&mut self, word: &[F::Symbol]) -> Option<()> {
        if let Some(layer) = self.by_weight.get_mut(weight(self.field, word)) {
            layer.extend(word);
            self.symbols += word.len();
        }
        while self.symbols > KEPT_SYMBOLS {
            self.symbols -= self.by_weight.pop()?.len();
        }
        self.offered += 1;
        (!self.offered.is_multiple_of(1024) || !self.driver.should_stop()).then_some(())
    }

    /// Offers each sum of the first word and a combination of the rows. The other words are room to
    /// work in.
    fn offer_sums(
        &mut self,
        words: &mut [F::Symbol],
        rows: &[F::Symbol],
        scalars: &[F::Symbol],
        length: usize,
    ) -> Option<()> {
        let (word, room) = words.split_at_mut(length);
        self.offer(word)?;
        for (index, row) in rows.chunks(length).enumerate() {
            for &scalar in scalars {
                room[..length].copy_from_slice(word);
                self.field.add_scaled(&mut room[..length], scalar, row);
                self.offer_sums(room, &rows[(index + 1) * length..], scalars, length)?;
            }
        }
        Some(())
    }

    /// Offers the words of minimal support in a span, which are 0 on as many independent columns as
    /// can be. Each comes once, by the first such columns: it isn't 0 at any that was passed over.
    fn offer_minimal(
        &mut self,
        rows: &[F::Symbol],
        [first, length]: [usize; 2],
        passed: &mut Vec<usize>,
    ) -> Option<()> {
        let (field, count, before) = (self.field, rows.len() / length, passed.len());
        if count == 1 {
            return if passed.iter().all(|&column| rows[column] != field.zero()) {
                self.offer(rows)
            } else {
                Some(())
            };
        }
        let mut subcode = Vec::with_capacity(rows.len());
        for column in first..=length + 1 - count {
            let Some(top) = rows.chunks(length).position(|row| row[column] != field.zero()) else {
                continue;
            };
            let pivot_row = &rows[top * length..][..length];
            let factor = field.neg(field.inverse(pivot_row[column])?);
            subcode.clear();
            subcode.extend(rows[..top * length].iter().chain(&rows[(top + 1) * length..]));
            for row in subcode.chunks_mut(length) {
                field.add_scaled(row, field.mul(factor, row[column]), pivot_row);
            }
            self.offer_minimal(&subcode, [column + 1, length], passed)?;
            passed.push(column);
        }
        passed.truncate(before);
        Some(())
    }
}

/// Gives the layers of the code with this generator of full rank, or of its dual, until the taker
/// has enough, the driver stops, or more would cost too much.
pub(super) fn layers<F: FiniteField>(
    generator: &DenseMatrix<F>,
    least: [usize; 2],
    settings: Settings,
    driver: &dyn Driver,
    take: Taker<'_, F::Symbol>,
) -> Result<(), Error> {
    let (field, length, q) =
        (generator.field(), generator.column_count(), generator.field().order().to_f64());
    let is_of_dual = 2 * generator.row_count() > length;
    let rank = generator.row_count().min(length - generator.row_count());
    let Some(free) = rank.checked_sub(1) else { return Ok(()) };
    let [all, minimal] = [float_power(q, free), 4.0 * binomial(length, free)];
    if all.min(minimal) * length as f64 > ENUMERATED_SYMBOLS[usize::from(q > 16.0)] {
        return search(generator, least, settings, driver, take);
    }
    let dual = is_of_dual.then(|| generator.null_space()).transpose()?;
    let rows = dual.as_ref().unwrap_or(generator).entries();
    let mut lightest =
        Lightest { field, by_weight: vec![Vec::new(); length + 1], symbols: 0, offered: 0, driver };
    if minimal < all || free == 0 {
        lightest.offer_minimal(rows, [0, length], &mut Vec::new());
    } else {
        let scalars: Vec<_> = field.symbols().skip(1).collect();
        for first in (0..rows.len()).step_by(length) {
            lightest.offer_sums(
                &mut rows[first..].to_vec(),
                &rows[first + length..],
                &scalars,
                length,
            );
        }
    }
    if lightest.symbols == 0 && !driver.should_stop() {
        return Err(out_of_reach(
            generator,
            "has more words of its least weight than the limit of 2^22 symbols holds",
        ));
    }
    for (weight, symbols) in lightest.by_weight.into_iter().enumerate() {
        if !symbols.is_empty()
            && (driver.should_stop() || !take(Layer { is_of_dual, weight, symbols })?)
        {
            break;
        }
    }
    Ok(())
}

fn out_of_reach<F: Field>(generator: &DenseMatrix<F>, reason: &str) -> Error {
    let [k, n] = [generator.row_count(), generator.column_count()];
    Error::Limit(format!(
        "a canonical form starts from the lightest words of a code or its dual, and this [{n}, {k}] code {reason}"
    ))
}

/// By information sets, in whichever of the code and its dual the next weight is cheaper.
fn search<F: FiniteField>(
    generator: &DenseMatrix<F>,
    least: [usize; 2],
    settings: Settings,
    driver: &dyn Driver,
    take: Taker<'_, F::Symbol>,
) -> Result<(), Error> {
    let (field, length) = (generator.field(), generator.column_count());
    let ranks = [generator.row_count(), length - generator.row_count()];
    let scalars = field.order().to_f64() - 1.0;
    let cost = |side: usize, weight: usize| {
        let (rank, level) = (ranks[side], weight * ranks[side] / length);
        let sums = binomial(rank, level) * float_power(scalars, level.saturating_sub(1));
        length.div_ceil(rank) as f64 * sums + (length * rank) as f64 * rank as f64 / 64.0
    };
    let (mut done, mut has_words) = ([0; 2], false);
    loop {
        let next = [0, 1].map(|side| (done[side] + (length / ranks[side] / 4).max(1)).min(length));
        let side = usize::from(cost(1, next[1]) < cost(0, next[0]));
        if done[side] == length || cost(side, next[side]) > EQUIVALENCE_STEPS as f64 {
            let [code, dual] = [0, 1].map(|side| least[side].max(done[side] + 1));
            let reason = format!(
                "has none lighter than {code}, nor its dual than {dual}; finding them is past the limit of 2^{} steps",
                EQUIVALENCE_STEPS.ilog2()
            );
            return if has_words { Ok(()) } else { Err(out_of_reach(generator, &reason)) };
        }
        if next[side] < least[side] {
            done[side] = next[side];
            continue;
        }
        let matrix = |is_dual: bool| -> LazyMatrix<'_, F> {
            Box::new(move || Ok(if is_dual { generator.null_space()? } else { generator.clone() }))
        };
        let matrices = [matrix(side == 1), matrix(side == 0)];
        let subject = Subject::new(
            field,
            Numbers::integer_forms(field)?,
            Metric::Hamming,
            [length, ranks[side]],
            matrices,
        );
        let whole = ([0, 1], Count::default());
        let found =
            count(&[&subject], Question::Words(next[side]), settings, whole, driver, &mut |_| {});
        let found = found.map_err(|error| match error {
            Error::Limit(_) => out_of_reach(
                generator,
                &format!("has too many of weight {} to list them within the limits", next[side]),
            ),
            other => other,
        })?;
        if !found.is_finished {
            return Ok(());
        }
        for weight in done[side] + 1..=next[side] {
            let words = found
                .words
                .iter()
                .filter(|word| word.iter().filter(|&&number| number != 0).count() == weight);
            let symbols: Vec<_> = words
                .flatten()
                .map(|&number| {
                    if number == 0 { field.zero() } else { (subject.numbers.symbol)(number.into()) }
                })
                .collect();
            if !symbols.is_empty() && !take(Layer { is_of_dual: side == 1, weight, symbols })? {
                return Ok(());
            }
        }
        (done[side], has_words) = (next[side], has_words || !found.words.is_empty());
        // The next weight would have too many.
        if found.words.len() * length > LISTED_SYMBOLS / 32 {
            return Ok(());
        }
    }
}
