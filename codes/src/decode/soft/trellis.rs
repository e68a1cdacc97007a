//! Viterbi's algorithm on the minimal trellis of a binary code.
//!
//! The checks are chosen so that no two begin at one position, and no two end at one. A state holds
//! the partial sums of the checks that have begun and not ended, and no trellis in this order of
//! the positions has fewer. The search is for the errors, so each check must end at its value on
//! the hard decisions.

use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::interrupt::checkpoint;

use super::tableau::{Tableau, add, has_bit, ones, toggle};
use crate::limits::TRELLIS_STATES;

/// What a state costs, in the steps of the limit.
const STEPS_PER_STATE: u64 = 4;

/// No trellis is sought where bringing the checks into form could take more operations on words.
const MOST_OPERATIONS: usize = 1 << 30;

/// What happens at one position.
#[derive(Clone, Copy, Debug)]
struct Section {
    /// The number of open checks, one that begins or ends here included. A new one is the top bit.
    open: u32,
    /// The bits of the state that an error here changes.
    column: usize,
    /// The bit of the check that ends here, and that check's number.
    ending: Option<(u32, usize)>,
}

#[derive(Clone, Debug)]
pub(super) struct Trellis {
    checks: Vec<Vec<u64>>,
    sections: Vec<Section>,
}

/// Memory for one search.
#[derive(Debug, Default)]
pub(super) struct Paths {
    decisions: Vec<u64>,
    syndrome: Vec<bool>,
    /// The least discrepancy of a path into each state.
    discrepancies: Vec<f64>,
    /// For each state of each section, whether that path has an error there.
    errors: Vec<u64>,
}

fn first(check: &[u64]) -> usize {
    ones(check).next().expect("the checks are independent")
}

fn last(check: &[u64]) -> usize {
    let index = check.iter().rposition(|&word| word != 0).expect("the checks are independent");
    64 * index + check[index].ilog2() as usize
}

/// Adds earlier checks to later ones, until no two have the same `edge`.
fn separate(checks: &mut [Vec<u64>], length: usize, edge: fn(&[u64]) -> usize) {
    let mut owners: Vec<Option<usize>> = vec![None; length];
    for index in 0..checks.len() {
        let (earlier, rest) = checks.split_at_mut(index);
        while let Some(owner) = owners[edge(&rest[0])] {
            add(&mut rest[0], &earlier[owner]);
        }
        owners[edge(&rest[0])] = Some(index);
    }
}

/// The state with a bit put in at this place.
fn widened(state: usize, place: u32, bit: bool) -> usize {
    let low = state % (1 << place);
    (state - low) << 1 | usize::from(bit) << place | low
}

impl Trellis {
    /// `None` if it has too many states.
    pub(super) fn new(tableau: &Tableau) -> Option<Self> {
        let length = tableau.roles.len();
        let words = length.div_ceil(64);
        if tableau.parity.len().saturating_pow(2).saturating_mul(words) > MOST_OPERATIONS {
            return None;
        }
        let mut checks = vec![vec![0; words]; tableau.parity.len()];
        checks
            .iter_mut()
            .zip(&tableau.parity)
            .for_each(|(check, &position)| toggle(check, position));
        for (slot, &position) in tableau.information.iter().enumerate() {
            ones(tableau.row(slot)).for_each(|parity| toggle(&mut checks[parity], position));
        }
        separate(&mut checks, length, first);
        // Adding a check that begins later leaves the beginning where it is.
        checks.sort_by_cached_key(|check| core::cmp::Reverse(first(check)));
        separate(&mut checks, length, last);

        let spans: Vec<_> = checks.iter().map(|check| first(check)..=last(check)).collect();
        let mut unopened = (0..checks.len()).rev().peekable();
        let mut open = Vec::new();
        let mut sections = Vec::new();
        for position in 0..length {
            open.extend(unopened.next_if(|&check| *spans[check].start() == position));
            if open.len() > TRELLIS_STATES.ilog2() as usize {
                return None;
            }
            let bits =
                open.iter().rev().map(|&check| usize::from(has_bit(&checks[check], position)));
            let column = bits.fold(0, |column, bit| column << 1 | bit);
            let count = open.len() as u32;
            let ending = open.iter().position(|&check| *spans[check].end() == position);
            let ending = ending.map(|place| (place as u32, open.remove(place)));
            sections.push(Section { open: count, column, ending });
        }
        Some(Self { checks, sections })
    }

    fn states(&self) -> u64 {
        self.sections.iter().map(|section| 1 << section.open).sum()
    }

    pub(super) fn steps(&self) -> u64 {
        STEPS_PER_STATE * (self.states() + (self.checks.len() * self.sections.len() / 64) as u64)
    }

    /// Writes the bits in which the likeliest codeword differs from the hard decisions, and says
    /// whether its discrepancy is finite.
    pub(super) fn likeliest(
        &self,
        ratios: &[f64],
        reliabilities: &[f64],
        paths: &mut Paths,
        flips: &mut Vec<usize>,
    ) -> bool {
        self.write_syndrome(ratios, paths);
        paths.discrepancies.clear();
        paths.discrepancies.push(0.0);
        paths.errors.clear();
        paths.errors.resize(self.states().div_ceil(64) as usize, 0);
        let mut start = 0;
        for (section, &reliability) in self.sections.iter().zip(reliabilities) {
            checkpoint();
            paths.advance(section, reliability, start);
            start += 1 << section.open;
        }
        flips.clear();
        if paths.discrepancies[0].is_infinite() {
            return false;
        }
        let mut state = 0;
        for (position, section) in self.sections.iter().enumerate().rev() {
            start -= 1 << section.open;
            if let Some((place, check)) = section.ending {
                state = widened(state, place, paths.syndrome[check]);
            }
            if has_bit(&paths.errors, start + state) {
                flips.push(position);
                state ^= section.column;
            }
        }
        true
    }

    fn write_syndrome(&self, ratios: &[f64], Paths { decisions, syndrome, .. }: &mut Paths) {
        let packed = |ratios: &[f64]| {
            ratios.iter().rev().fold(0, |word, &ratio| word << 1 | u64::from(ratio < 0.0))
        };
        decisions.clear();
        decisions.extend(ratios.chunks(64).map(packed));
        syndrome.clear();
        syndrome.extend(self.checks.iter().map(|check| {
            check.iter().zip(&*decisions).fold(0, |sum, (a, b)| sum ^ a & b).count_ones() % 2 == 1
        }));
    }
}

impl Paths {
    /// Goes through a section, whose states have the bits of `errors` from `start` on.
    fn advance(&mut self, section: &Section, reliability: f64, start: usize) {
        let Self { discrepancies, errors, syndrome, .. } = self;
        discrepancies.resize(1 << section.open, f64::INFINITY);
        if section.column != 0 {
            let half = 1 << section.column.ilog2();
            for block in (0..discrepancies.len()).step_by(2 * half) {
                for state in block..block + half {
                    let other = state ^ section.column;
                    let before = [discrepancies[state], discrepancies[other]];
                    for (state, kept, changed) in
                        [(state, before[0], before[1]), (other, before[1], before[0])]
                    {
                        let has_error = changed + reliability < kept;
                        discrepancies[state] = if has_error { changed + reliability } else { kept };
                        errors[(start + state) / 64] |=
                            u64::from(has_error) << ((start + state) % 64);
                    }
                }
            }
        }
        if let Some((place, check)) = section.ending {
            let left = discrepancies.len() / 2;
            for state in 0..left {
                discrepancies[state] = discrepancies[widened(state, place, syndrome[check])];
            }
            discrepancies.truncate(left);
        }
    }
}
