//! The weights of all the words of a code, by one addition for some thousand of them.
//!
//! The span of the last rows is saved. A Gray code goes through the combinations of the others, and
//! each is weighed against all the saved words at once.

use evariste_algebra::bulk::NibbleWords;

use super::lanes::{Histogram, Saved};
use super::packing::{Words, with_vectors};
use super::space::Space;
use super::stage::{Stage, Task};

/// The most limbs that one task weighs.
const TASK_LIMBS: u64 = 1 << 26;

/// The rows fall in three groups, from the last up: saved, stepped through, and fixed for each
/// task.
pub(super) struct Distribution<'a> {
    space: Space<'a>,
    /// The multiples of each row by a basis of the field over GF(p).
    basis: Words,
    saved: u32,
    stepped: u32,
}

impl<'a> Distribution<'a> {
    /// For independent rows, which are quickest in systematic form.
    pub(super) fn new(space: &Space<'a>, rows: &Words) -> Self {
        let (p, degree) = (space.packing.p, space.packing.degree);
        let multiples = |row| (0..degree).flat_map(move |digit| space.scaled(p.pow(digit), row));
        let mut basis = Words { limbs: rows.limbs, all: rows.iter().flat_map(multiples).collect() };
        // With the one odd row first, the saved words are even, and half of the weights can't occur
        // among them.
        let is_odd = |row: &[u64]| space.packing.position_bits == 1 && space.weight(row) % 2 == 1;
        if let Some(last) = basis.iter().rposition(is_odd) {
            basis.all[..(last + 1) * rows.limbs].rotate_right(rows.limbs);
            basis
                .iter_mut()
                .skip(1)
                .filter(|row| is_odd(row))
                .for_each(|row| space.packing.add_to(row, &rows[last]));
        }
        let saved =
            (2 * Saved::capacity(space.packing, space.length) as u64).min(TASK_LIMBS >> 6).ilog(p);
        let stepped = (TASK_LIMBS / space.limbs as u64).max(1).ilog(p).saturating_sub(saved);
        Self { space: *space, basis, saved, stepped }
    }

    /// The limbs of the words of so many rows, up to scalar multiples.
    pub(super) fn limbs(space: &Space<'_>, rows: usize) -> f64 {
        let q = space.packing.order() as f64;
        libm::pow(q, rows as f64) / (q - 1.0) * space.body as f64
    }

    /// Scalar multiples weigh the same, so the first row that a word takes is taken as it is. This
    /// gives each such row, with the first of the rows after it and the number of its tasks.
    fn leaders(&self) -> impl Iterator<Item = (usize, usize, u64)> {
        let degree = self.space.packing.degree as usize;
        (0..self.basis.len()).step_by(degree).map(move |leader| {
            let later = (self.basis.len() - leader - degree) as u32;
            (
                leader,
                leader + degree,
                self.space.packing.p.pow(later.saturating_sub(self.saved + self.stepped)),
            )
        })
    }
}

impl Stage for Distribution<'_> {
    fn task_count(&self) -> u64 {
        self.leaders().map(|(.., tasks)| tasks).sum()
    }

    fn run(&self, mut index: u64, task: &mut Task<'_>) {
        let Self { space, basis, .. } = self;
        let (packing, p) = (space.packing, space.packing.p);
        let is_own = |&(.., tasks): &(usize, usize, u64)| {
            index.checked_sub(tasks).map(|rest| index = rest).is_none()
        };
        let (leader, later, _) = self.leaders().find(is_own).expect("there is such a task");
        let first_saved = basis.len().saturating_sub(self.saved as usize).max(later);
        let first_stepped = first_saved.saturating_sub(self.stepped as usize).max(later);
        let mut word = basis[leader].to_vec();
        for row in later..first_stepped {
            space.add_scaled(&mut word, index % p, &basis[row]);
            index /= p;
        }
        // A span has the negative of each word, so the distances from it are the weights of the
        // sums.
        let mut span = Words::zeros(1, basis.limbs);
        for row in first_saved..basis.len() {
            for earlier in 0..span.len() * (p as usize - 1) {
                span.all.extend_from_within(earlier * span.limbs..(earlier + 1) * span.limbs);
                let last = span.len() - 1;
                packing.add_to(&mut span[last], &basis[row]);
            }
        }
        let steps = p.pow((first_saved - first_stepped) as u32);
        let has_lanes =
            steps > 4 && Saved::applies(packing, space.length) && NibbleWords::is_fast();
        let mut saved = has_lanes.then(|| Saved::new(packing, &span.all, span.limbs));
        let mut histogram = Histogram::new(space.length, steps * span.len() as u64);
        for step in 1..=steps {
            match &mut saved {
                Some(saved) => saved.count(&word, &mut histogram),
                None => with_vectors(
                    #[inline(always)]
                    || match *word {
                        [limb] => (0..).zip(&span.all).for_each(|(i, other)| {
                            histogram.add(i, packing.count(limb ^ other) as usize)
                        }),
                        _ => (0..).zip(span.iter()).for_each(|(i, other)| {
                            histogram.add(i, packing.distance(&word, other))
                        }),
                    },
                ),
            }
            if step == steps || (step % 1024 == 0 && (task.should_stop)()) {
                break;
            }
            // Step t of the p-ary Gray code adds the row whose index is the number of times p
            // divides t.
            let place =
                core::iter::successors(Some(step), |rest| (rest % p == 0).then(|| rest / p))
                    .count()
                    - 1;
            packing.add_to(&mut word, &basis[first_stepped + place]);
        }
        task.finds.counts = histogram.counts();
    }
}
