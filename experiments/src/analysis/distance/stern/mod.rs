//! Stern's random search for light codewords.
//!
//! It hopes that a light word has two symbols in each half of an information set, and none in a
//! small window outside it. Then the sums of two rows from either half meet in that window. From
//! one try to the next only some positions of the set are exchanged, which is cheaper than a new
//! elimination.

mod walker;

use evariste_algebra::symbols::digit_symbol;
use evariste_algebra::{FiniteField, Matrix, echelon_until};
use evariste_codes::LinearCode;
use evariste_codes::enumeration::check_elimination;
use rayon::prelude::*;

use self::walker::{Counts, LIST, Scalars, Sizes, Start, WALKERS, Walk};
use crate::analysis::integer_forms::{integer, shape};
use crate::error::Error;

/// The bytes of one walker's table.
const MEMORY: usize = 1 << 24;

/// The least that one walker does in a round, in about nanoseconds.
const TURN: f64 = 1e6;

pub(super) struct Stern<F> {
    field: F,
    scalars: Scalars,
    walkers: Vec<Box<dyn Walk>>,
    tries: usize,
    /// In about nanoseconds.
    pub(super) round_cost: f64,
}

impl<F: FiniteField> Stern<F> {
    /// `None` if the field or the code is too large, or it is stopped.
    pub(super) fn new(
        code: &dyn LinearCode<Field = F>,
        seed: u64,
        should_stop: &dyn Fn() -> bool,
    ) -> Result<Option<Self>, Error> {
        let field = code.field();
        let [n, k] = [code.length(), code.dimension()];
        let shape = shape(field, n - k)?;
        let fits = |&q: &usize| q <= 256 && k * (q - 1) * shape.bytes() <= MEMORY;
        let Some(q) = field.order().to_usize().filter(fits) else { return Ok(None) };
        if k < 4 || n - k < 2 || check_elimination(k.min(n - k), n).is_err() {
            return Ok(None);
        }
        let by_checks = 2 * k > n;
        let matrix = if by_checks { code.check_matrix()? } else { code.generator_matrix()? };
        let Some(echelon) = echelon_until(matrix, should_stop) else { return Ok(None) };
        let pivots = echelon.pivots();
        let others: Vec<usize> =
            (0..n).filter(|position| pivots.binary_search(position).is_err()).collect();
        let symbols: Vec<_> = (0..q).map(|form| digit_symbol(field, &form.into())).collect();
        let form = |symbol| integer(field, symbol) as u8;
        let scalars = Scalars {
            q,
            products: symbols
                .iter()
                .flat_map(|&a| symbols.iter().map(move |&b| form(field.mul(a, b))))
                .collect(),
            negatives: symbols.iter().map(|&a| form(field.neg(a))).collect(),
        };
        let multiples = |index: usize| {
            let row = index / (q - 1);
            let entry = |column: usize| match by_checks {
                true => field.neg(echelon.matrix().entry(column, others[row])),
                false => echelon.matrix().entry(row, others[column]),
            };
            (0..n - k)
                .map(|column| scalars.mul(1 + index % (q - 1), form(entry(column)).into()) as u128)
                .collect()
        };
        let paired = (2 * LIST).isqrt() / (q - 1);
        let takes_pairs = paired >= (k / 2).min(16);
        let half = (k / 2).min(if takes_pairs { paired } else { LIST / (q - 1) });
        let list = if takes_pairs { (half * (q - 1)).pow(2) / 2 } else { half * (q - 1) };
        let window = ((list / (q - 1)).max(1).ilog(q) as usize + 1).min((n - k) / 2);
        let sizes = Sizes { shape, half, takes_pairs, window, exchanges: 1 + k.min(n - k) / 4 };
        let meetings = list as f64 * (list / (q - 1)) as f64 / (q as f64).powi(window as i32);
        let cost = 16.0 * list as f64
            + (meetings + (sizes.exchanges * k * (q - 1)) as f64 / 4.0)
                * (8 + shape.bytes() / 4) as f64;
        let (information, redundant) =
            if by_checks { (&others[..], pivots) } else { (pivots, &others[..]) };
        let walkers = shape.run(Start {
            sizes,
            multiples: &multiples,
            count: k * (q - 1),
            information,
            redundant,
            seed,
        });
        let tries = (TURN / cost).ceil();
        Ok(Some(Self {
            field: field.clone(),
            scalars,
            walkers,
            tries: tries as usize,
            round_cost: WALKERS as f64 * tries * cost,
        }))
    }

    /// The lightest word that some tries of each walker find below `to_beat`.
    pub(super) fn round(
        &mut self,
        to_beat: usize,
        counts: &(dyn Fn(&[F::Symbol]) -> bool + Sync),
        should_stop: &(dyn Fn() -> bool + Sync),
    ) -> Option<Vec<F::Symbol>> {
        let field = &self.field;
        let symbols = |word: &[u128]| {
            word.iter().map(|&form| digit_symbol(field, &form.into())).collect::<Vec<_>>()
        };
        let tries = Tries {
            scalars: &self.scalars,
            count: self.tries,
            to_beat,
            counts: &|word| counts(&symbols(word)),
            should_stop,
        };
        tries.of_each(&mut self.walkers).map(|word| symbols(&word))
    }
}

struct Tries<'a> {
    scalars: &'a Scalars,
    count: usize,
    to_beat: usize,
    counts: Counts<'a>,
    should_stop: &'a (dyn Fn() -> bool + Sync),
}

impl Tries<'_> {
    fn of_each(&self, walkers: &mut [Box<dyn Walk>]) -> Option<Vec<u128>> {
        let weighed = |word: Vec<u128>| (word.iter().filter(|&&form| form != 0).count(), word);
        let of_walker = |walker: &mut Box<dyn Walk>| {
            let tries = (0..self.count).take_while(|_| !(self.should_stop)());
            tries
                .filter_map(|_| walker.attempt(self.scalars, self.to_beat, self.counts))
                .map(weighed)
                .min()
        };
        walkers.par_iter_mut().filter_map(of_walker).min().map(|(_, word)| word)
    }
}
