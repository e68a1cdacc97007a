//! The search through the changes of the most reliable information set.
//!
//! A change is skipped only where a lower bound on its discrepancy reaches the least so far, so the
//! answer is that of trying them all.

use alloc::vec::Vec;

use evariste_algebra::interrupt::checkpoint;

use super::ratios::{Ranking, write_reliabilities};
use super::tableau::{Role, Spare, Tableau, ones};

/// What it costs to weigh 64 parity bits of a candidate, in the steps of the limit.
pub(super) const STEPS_PER_WORD: u64 = 4;

/// How far to search.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reach {
    /// The most information bits to change.
    pub(super) order: usize,
    /// A lower bound on the code's distance.
    pub(super) distance: usize,
    pub(super) steps: u64,
}

/// The search has taken all its steps.
#[derive(Debug)]
pub(super) struct OutOfSteps;

/// The discrepancy of each byte of 64 parity bits.
type Tables = [[f64; 256]; 8];

/// One word's search, whose memory serves the next.
#[derive(Debug, Default)]
pub(super) struct OrderedSearch {
    pub(super) reliabilities: Vec<f64>,
    pub(super) tableau: Tableau,
    /// The bits in which the likeliest candidate differs from the hard decisions.
    pub(super) flips: Vec<usize>,
    ranking: Ranking,
    spare: Spare,
    tables: Vec<Tables>,
    /// The information slots from the least reliable up, with their reliabilities and their rows.
    slots: Vec<usize>,
    costs: Vec<f64>,
    rows: Vec<u64>,
    /// The slots that the candidate changes, and its parity changes after each.
    chosen: Vec<usize>,
    parities: Vec<u64>,
    /// Entry i is the least discrepancy of i parity bits.
    parity_floors: Vec<f64>,
    least: f64,
    steps_left: u64,
}

#[inline]
fn weigh(tables: &Tables, word: u64) -> f64 {
    let bytes = word.to_le_bytes();
    let term = |index: usize| tables[index][usize::from(bytes[index])];
    ((term(0) + term(1)) + (term(2) + term(3))) + ((term(4) + term(5)) + (term(6) + term(7)))
}

impl OrderedSearch {
    /// Takes a word, and says whether its hard decisions are a codeword.
    pub(super) fn receive(&mut self, code: &Tableau, ratios: &[f64]) -> bool {
        write_reliabilities(ratios, &mut self.reliabilities);
        self.tableau.receive(code, ratios);
        self.flips.clear();
        self.tableau.syndrome().iter().all(|&word| word == 0)
    }

    /// Leaves the likeliest candidate in `flips`, and says whether it agrees with the certain bits.
    pub(super) fn run(&mut self, reach: Reach) -> Result<bool, OutOfSteps> {
        self.ranking.rank(self.reliabilities.iter().copied(), usize::MAX);
        self.tableau.make_reliable(&self.ranking, &mut self.spare);
        self.tableau.write_flips(&[], &mut self.spare, &mut self.flips);
        // A certain parity bit depends on certain information bits alone, so no change can mend it.
        if self.flips.iter().any(|&position| self.reliabilities[position].is_infinite()) {
            return Ok(false);
        }
        self.least = self.flips.iter().map(|&position| self.reliabilities[position]).sum();
        self.steps_left = reach.steps;
        for count in 1..=reach.order.min(self.tableau.information.len()) {
            if self.is_proved_likeliest(reach.distance) {
                break;
            }
            if count == 1 {
                self.prepare();
            }
            if self.costs[..count].iter().sum::<f64>() >= self.least {
                break;
            }
            // Two codewords differ in d bits, and the parity must supply those that the changes
            // don't.
            let needed = reach.distance.saturating_sub(self.flips.len() + count);
            let floor = self.parity_floors.get(needed).copied().unwrap_or(f64::INFINITY);
            self.parities.resize(count * self.tableau.width, 0);
            self.try_changes(count, 0, 0.0, floor)?;
        }
        Ok(true)
    }

    /// Any other codeword differs from the hard decisions in d − e of the bits where this one,
    /// which has e differences, agrees.
    fn is_proved_likeliest(&self, distance: usize) -> bool {
        let agreeing = self.ranking.iter().filter(|(position, _)| !self.flips.contains(position));
        let needed = distance.saturating_sub(self.flips.len());
        agreeing.take(needed).map(|(_, reliability)| reliability).sum::<f64>() >= self.least
    }

    fn prepare(&mut self) {
        let tableau = &self.tableau;
        self.tables.resize(tableau.width, [[0.0; 256]; 8]);
        for (table, positions) in
            self.tables.as_flattened_mut().iter_mut().zip(tableau.parity.chunks(8))
        {
            for (bit, &position) in positions.iter().enumerate() {
                let (without, with) = table[..2 << bit].split_at_mut(1 << bit);
                let reliability = self.reliabilities[position];
                with.iter_mut()
                    .zip(without)
                    .for_each(|(with, without)| *with = *without + reliability);
            }
        }
        self.slots.clear();
        self.costs.clear();
        self.rows.clear();
        self.parity_floors.clear();
        self.parity_floors.push(0.0);
        let mut floor = 0.0;
        for (position, reliability) in self.ranking.iter() {
            if let Role::Information(slot) = tableau.roles[position] {
                self.slots.push(slot);
                self.costs.push(reliability);
                self.rows.extend_from_slice(tableau.row(slot));
            } else {
                floor += reliability;
                self.parity_floors.push(floor);
            }
        }
        self.chosen.clear();
        self.chosen.reserve(self.slots.len());
        self.parities.clear();
        self.parities.reserve(self.rows.len());
        self.parities.extend_from_slice(tableau.syndrome());
    }

    /// Adds each set of `count` more changes, from the rank `first` up, to those chosen at this
    /// `cost`.
    fn try_changes(
        &mut self,
        count: usize,
        first: usize,
        cost: f64,
        floor: f64,
    ) -> Result<(), OutOfSteps> {
        if count == 1 {
            return self.try_last_change(first, cost, floor);
        }
        let width = self.tableau.width;
        if count > 2 {
            checkpoint();
        }
        for rank in first..=self.costs.len() - count {
            if cost + self.costs[rank..rank + count].iter().sum::<f64>() + floor >= self.least {
                break;
            }
            let (before, after) = self.parities[self.chosen.len() * width..].split_at_mut(width);
            for ((sum, before), term) in
                after.iter_mut().zip(before).zip(&self.rows[rank * width..])
            {
                *sum = *before ^ term;
            }
            self.chosen.push(self.slots[rank]);
            self.try_changes(count - 1, rank + 1, cost + self.costs[rank], floor)?;
            self.chosen.pop();
        }
        Ok(())
    }

    fn try_last_change(&mut self, first: usize, cost: f64, floor: f64) -> Result<(), OutOfSteps> {
        let width = self.tableau.width;
        let parity = &self.parities[self.chosen.len() * width..][..width];
        let mut least = self.least;
        let mut best = None;
        let mut tried = 1;
        for (rank, row) in self.rows.chunks_exact(width).enumerate().skip(first) {
            let mut total = cost + self.costs[rank];
            if total + floor >= least {
                break;
            }
            tried += 1;
            for ((tables, word), term) in self.tables.iter().zip(parity).zip(row) {
                total += weigh(tables, word ^ term);
                if total >= least {
                    break;
                }
            }
            if total < least {
                least = total;
                best = Some(rank);
            }
        }
        if let Some(rank) = best {
            self.least = least;
            self.chosen.push(self.slots[rank]);
            self.tableau.write_flips(&self.chosen, &mut self.spare, &mut self.flips);
            self.chosen.pop();
        }
        let steps = tried * STEPS_PER_WORD * width as u64;
        self.steps_left = self.steps_left.checked_sub(steps).ok_or(OutOfSteps)?;
        Ok(())
    }

    /// Takes the candidate that changes the information slots in this mask.
    pub(super) fn choose(&mut self, mask: u64) {
        self.chosen.clear();
        self.chosen.extend(ones(&[mask]));
        self.tableau.write_flips(&self.chosen, &mut self.spare, &mut self.flips);
    }
}
