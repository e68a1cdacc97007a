//! Brouwer and Zimmermann's systematic generator matrices, and the bound that they prove.
//!
//! Once every sum of up to w rows of such a matrix has been weighed, any other codeword has more
//! than w nonzero symbols on its information set. Over disjoint sets those counts add up.
//!
//! A symmetry helps in one of two ways. The images of an information set are such sets too, and
//! their words weigh the same, so the count holds on average over each orbit of positions. Or the
//! set is a cycle of the symmetry, and one rotation of each sum stands for all.
//!
//! See Grassl, "Searching for linear codes with large minimum distance" (2006).

use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::{RandomSource, SplitMix64};

use super::level::{Basis, Level, longest_list};
use super::pairs::{chance_within, cheapest};
use super::space::Space;
use super::sums::{Choice, Pattern, Sizes, pattern};
use super::systematic::Systematic;

const MOST_MATRICES: usize = 32;

/// A cost, in about nanoseconds, past which a level is never begun.
const HOPELESS: f64 = 1e18;

/// What counting one word costs.
const COUNTED_WORD: f64 = 400.0;

/// The share of a position that lies in every image of an information set. Shares are rounded up,
/// which can only lower a bound.
const WHOLE: u64 = 1 << 32;

#[derive(Clone)]
pub(super) struct Matrix {
    pub(super) form: Systematic,
    sizes: Sizes,
    redundant: Vec<usize>,
    /// The length of the cycle that the first groups lie on, in its order, and how many those are.
    cycle: Option<[usize; 2]>,
    /// The groups that the bound leaves out, since a rotation moves them off the set.
    loss: usize,
    /// The levels below this are done.
    pub(super) next: usize,
    /// For each weight, the most that a word of that weight has of the shares of this matrix and of
    /// those before it.
    reach: Vec<u64>,
}

/// The matrices to advance, in their order, each with the cost of its level and the bound after it.
pub(super) type Plan = Vec<(usize, f64, usize)>;

pub(super) fn cost_of(plan: &[(usize, f64, usize)]) -> f64 {
    plan.iter().map(|step| step.1).sum()
}

/// The words of a code or of one of its cosets, from the lightest on an information set up.
#[derive(Clone)]
pub(super) struct InformationSets<'a> {
    space: Space<'a>,
    coset: Option<&'a [u64]>,
    is_known: Vec<bool>,
    memory: usize,
    pub(super) matrices: Vec<Matrix>,
    /// The sum of the shares of each position.
    shares: Vec<u64>,
    /// Whether each light word is counted, where otherwise only the lightest is sought.
    pub(super) is_counting: bool,
}

impl<'a> InformationSets<'a> {
    /// With no matrix yet. A coset is weighed at the known positions, which hold an information
    /// set.
    pub(super) fn new(
        space: Space<'a>,
        coset: Option<(&'a [u64], Vec<bool>)>,
        memory: usize,
    ) -> Self {
        let (coset, is_known) = coset.unzip();
        let is_known = is_known.unwrap_or_else(|| vec![true; space.length]);
        let shares = vec![0; space.length];
        Self { space, coset, is_known, memory, matrices: Vec::new(), shares, is_counting: false }
    }

    pub(super) fn emptied(&self) -> Self {
        let (is_known, shares) = (self.is_known.clone(), vec![0; self.space.length]);
        Self { is_known, shares, matrices: Vec::new(), ..*self }
    }

    /// Adds a matrix whose count holds on average over these orbits, if there are any.
    pub(super) fn push(&mut self, form: Systematic, orbits: &[Vec<usize>]) {
        let is_pivot = self.pivots_of(&form);
        for orbit in orbits {
            let pivots = orbit.iter().filter(|&&position| is_pivot[position]).count() as u64;
            let share = (pivots * WHOLE).div_ceil(orbit.len() as u64);
            orbit.iter().for_each(|&position| self.shares[position] += share);
        }
        if orbits.is_empty() {
            form.groups.iter().for_each(|group| self.shares[group.position] += WHOLE);
        }
        self.finish(form, None, 0);
    }

    fn pivots_of(&self, form: &Systematic) -> Vec<bool> {
        let mut is_pivot = vec![false; self.space.length];
        form.groups.iter().for_each(|group| is_pivot[group.position] = true);
        is_pivot
    }

    fn finish(&mut self, form: Systematic, cycle: Option<[usize; 2]>, loss: usize) {
        let is_pivot = self.pivots_of(&form);
        let redundant =
            (0..self.space.length).filter(|&i| self.is_known[i] && !is_pivot[i]).collect();
        let mut reach = self.shares.clone();
        reach.push(0);
        reach.sort_unstable_by(|a, b| b.cmp(a));
        let mut sum = 0;
        reach.iter_mut().for_each(|share| sum += core::mem::replace(share, sum));
        let sizes = Sizes::new(&self.space, &form, self.coset.is_none());
        let next = usize::from(self.coset.is_none());
        self.matrices.push(Matrix { form, sizes, redundant, cycle, loss, next, reach });
    }

    fn has_room(&self, form: &Systematic) -> bool {
        self.matrices.len()
            < (self.memory / 4 / (8 * form.rows.all.len()).max(1)).clamp(1, MOST_MATRICES)
    }

    /// Adds matrices for the code of `form`, each on the positions that the others use least. It
    /// takes them in turn from the orbits if there are any, and in a random order if there is a
    /// seed.
    pub(super) fn fill(
        &mut self,
        form: &Systematic,
        orbits: &[Vec<usize>],
        seed: u64,
        should_stop: &dyn Fn() -> bool,
    ) {
        let mut turns: Vec<u64> = (0..self.space.length as u64).collect();
        for orbit in orbits {
            (0..).zip(orbit).for_each(|(i, &position)| {
                turns[position] = (2 * i + 1) * WHOLE / orbit.len() as u64
            });
        }
        let mut random = SplitMix64::new(seed);
        turns.iter_mut().filter(|_| seed != 0).for_each(|turn| *turn = random.next_u64());
        while self.has_room(form) {
            let mut order: Vec<usize> =
                (0..self.space.length).filter(|&i| self.is_known[i]).collect();
            let fresh = order.iter().filter(|&&position| self.shares[position] == 0).count();
            // A matrix with few positions of its own adds nothing to the bound until its last
            // levels.
            if !self.matrices.is_empty() && 2 * fresh * self.space.packing.parts < form.pivots.len()
            {
                return;
            }
            order.sort_by_key(|&position| (self.shares[position], turns[position]));
            let Some(next) = Systematic::new(&self.space, form.rows.clone(), order, should_stop)
            else {
                return;
            };
            if next.groups.iter().all(|group| self.shares[group.position] > 0) {
                return;
            }
            self.push(next, orbits);
        }
    }

    /// Adds matrices whose information sets begin with a cycle of a symmetry, or with most of one.
    pub(super) fn fill_with_cycles(
        &mut self,
        form: &Systematic,
        mut cycles: Vec<Vec<usize>>,
        should_stop: &dyn Fn() -> bool,
    ) {
        for _ in 0..cycles.len().min(2 * MOST_MATRICES) {
            cycles.sort_by_key(|cycle| self.shares[cycle[0]]);
            let order = cycles.iter().flatten().copied();
            if self.shares[cycles[0][0]] > 0 || !self.has_room(form) {
                return;
            }
            let Some(next) = Systematic::new(&self.space, form.rows.clone(), order, should_stop)
            else {
                return;
            };
            let is_pivot = self.pivots_of(&next);
            let pivots =
                |cycle: &[usize]| cycle.iter().filter(|&&position| is_pivot[position]).count();
            let (first, groups) = (pivots(&cycles[0]), next.groups.len());
            let are_whole =
                next.groups[..first].iter().all(|group| group.rows == self.space.packing.parts);
            if 2 * first <= cycles[0].len() || pivots(&cycles[0][..first]) < first || !are_whole {
                cycles.rotate_left(1);
                continue;
            }
            // A cycle with a few positions outside the set costs less in the bound than left out of
            // it.
            let is_counted = |&(index, cycle): &(usize, &Vec<usize>)| {
                index == 0 || 2 * pivots(cycle) > cycle.len()
            };
            let mut loss = groups;
            for (_, cycle) in cycles.iter().enumerate().filter(is_counted) {
                cycle.iter().for_each(|&position| self.shares[position] += WHOLE);
                loss -= pivots(cycle);
            }
            self.finish(next, Some([cycles[0].len(), first]), loss);
        }
    }

    /// The sums of one level.
    ///
    /// Let c symbols of a word lie on a cycle of length m, and let h·c/m be no integer. Windows of
    /// h positions hold that many on average, and one step changes the number by at most 1. So some
    /// window falls from the integer above to that below: it begins with a symbol, and holds
    /// ⌈h·c/m⌉. A rotation takes that window to the start.
    fn patterns(matrix: &Matrix, level: usize) -> Vec<Pattern> {
        let groups = matrix.form.groups.len();
        let choice = |groups, count| Choice { groups, count };
        let Some([length, pivots]) = matrix.cycle else {
            return pattern([choice(0..groups, level)]).into_iter().collect();
        };
        let mut patterns = Vec::new();
        for count in 0..=level.min(length) {
            let others = choice(pivots..groups, level - count);
            let Some(window) = (1..=length / 2).rfind(|window| window * count % length != 0) else {
                patterns.extend(pattern([choice(0..pivots, count.min(pivots)), others]));
                continue;
            };
            let inside = (window * count).div_ceil(length);
            for past_pivots in 0..=(length - pivots).min(count - inside) {
                let rest = choice(window..pivots, count - inside - past_pivots);
                patterns.extend(pattern([
                    choice(0..1, 1),
                    choice(1..window, inside - 1),
                    rest,
                    others.clone(),
                ]));
            }
        }
        patterns
    }

    /// The least weight of a word not seen yet, if the first matrices have got this far.
    fn bound_at(&self, next: impl Iterator<Item = usize>) -> usize {
        let mut demand = 0;
        let bounds = self.matrices.iter().zip(next).map(|(matrix, next)| {
            let unused = matrix.cycle.map_or(0, |[length, pivots]| length - pivots);
            if next > matrix.form.groups.len() + unused {
                return self.space.length + 1;
            }
            demand += next.saturating_sub(matrix.loss) as u64 * WHOLE;
            matrix.reach.partition_point(|&reach| reach < demand)
        });
        bounds.max().unwrap_or(0)
    }

    pub(super) fn lower_bound(&self) -> usize {
        self.bound_at(self.matrices.iter().map(|matrix| matrix.next))
    }

    /// The time to find the words of a level that weigh at most `heaviest`, in about nanoseconds.
    pub(super) fn cost(&self, index: usize, level: usize, heaviest: usize) -> f64 {
        let (space, matrix) = (&self.space, &self.matrices[index]);
        let (packing, columns) = (space.packing, matrix.redundant.len());
        let sums: f64 =
            Self::patterns(matrix, level).iter().map(|pattern| matrix.sizes.of(pattern)).sum();
        let scalars = if level > 1 || self.coset.is_some() { 1 } else { packing.order() - 1 };
        let terms = matrix.form.groups.len() as f64 * ((packing.alphabet() - 1) / scalars) as f64;
        let limbs = terms * (space.limbs + packing.limbs(columns)) as f64;
        if 8.0 * limbs > (self.memory / 4) as f64 && scalars == 1 || limbs > HOPELESS {
            return f64::INFINITY;
        }
        let most = heaviest.saturating_sub(level);
        let longest = longest_list(space, columns, self.memory) as f64;
        let list = libm::sqrt(sums / (4 * level.max(1)) as f64).clamp(1.0, longest);
        let each = cheapest(packing, columns, [list; 2], most).1 / (list * list);
        let counting = if self.is_counting {
            COUNTED_WORD * chance_within(packing, columns, most)
        } else {
            0.0
        };
        let cost =
            2.0 * limbs + (matrix.form.pivots.len() * columns) as f64 + sums * (each + counting);
        if cost < HOPELESS && 8.0 * limbs < self.memory as f64 { cost } else { f64::INFINITY }
    }

    /// The cheapest way to raise the bound to `target`, or else the one that raises it furthest.
    /// More matrices raise it in fewer rounds, at a higher cost for each, so every count is tried.
    pub(super) fn plan(&self, target: usize, heaviest: usize) -> Plan {
        let mut costs = vec![Vec::new(); self.matrices.len()];
        let mut with = |count: usize| {
            let mut next: Vec<usize> = self.matrices.iter().map(|matrix| matrix.next).collect();
            let (mut plan, mut bound) = (Plan::new(), self.lower_bound());
            while bound < target {
                let cost_of_next = |index: usize| {
                    let ahead = next[index] - self.matrices[index].next;
                    if costs[index].len() == ahead {
                        costs[index].push(self.cost(index, next[index], heaviest));
                    }
                    (index, costs[index][ahead])
                };
                let cheapest =
                    (0..count).map(cost_of_next).min_by(|a, b| f64::total_cmp(&a.1, &b.1));
                let Some((index, cost)) = cheapest.filter(|step| step.1 < HOPELESS) else { break };
                next[index] += 1;
                bound = self.bound_at(next.iter().copied());
                plan.push((index, cost, bound));
            }
            (bound.min(target), cost_of(&plan), plan)
        };
        let plans = (1..=self.matrices.len()).map(&mut with);
        plans
            .min_by(|a, b| b.0.cmp(&a.0).then(a.1.total_cmp(&b.1)))
            .map_or(Plan::new(), |best| best.2)
    }

    /// The cost of that plan, which is infinite if it falls short.
    pub(super) fn cost_to(&self, target: usize, heaviest: usize) -> f64 {
        let plan = self.plan(target, heaviest);
        let bound = plan.last().map_or(self.lower_bound(), |step| step.2);
        if bound < target { f64::INFINITY } else { cost_of(&plan) }
    }

    pub(super) fn level(&self, index: usize, level: usize, heaviest: usize) -> Level<'_> {
        let matrix @ Matrix { form, sizes, redundant, .. } = &self.matrices[index];
        let Self { space, coset, memory, .. } = *self;
        let basis = Basis { space, form, sizes, redundant, coset, memory };
        Level::new(basis, Self::patterns(matrix, level), heaviest)
    }

    /// The best of these sets and of others for the same code, to find the words up to `heaviest`.
    /// Random orders may give information sets that share fewer positions.
    pub(super) fn best_layout(
        self,
        orbits: &[Vec<usize>],
        cycles: Vec<Vec<usize>>,
        heaviest: usize,
        should_stop: &dyn Fn() -> bool,
    ) -> Self {
        let (form, empty) = (self.matrices[0].form.clone(), self.emptied());
        let score = |sets: &Self| {
            let plan = sets.plan(heaviest + 1, heaviest);
            let bound = plan.last().map_or(sets.lower_bound(), |step| step.2);
            (heaviest.saturating_sub(bound.saturating_sub(1)), cost_of(&plan))
        };
        let eliminations =
            (self.matrices.len() * form.pivots.len() * form.rows.all.len()) as f64 + 2e4;
        let mut best = (score(&self), self);
        let mut consider = |fill: &dyn Fn(&mut Self)| {
            let mut sets = empty.emptied();
            fill(&mut sets);
            if !sets.matrices.is_empty() && score(&sets) < (best.0.0, 0.9 * best.0.1) {
                best = (score(&sets), sets);
            }
            best.0.1
        };
        consider(&|sets| sets.fill_with_cycles(&form, cycles.clone(), should_stop));
        let mut cost = consider(&|sets| {
            orbits.iter().take(1).for_each(|_| sets.fill(&form, orbits, 0, should_stop))
        });
        for seed in 1..=16 {
            if seed as f64 * eliminations < cost.min(2e9) / 32.0 && !should_stop() {
                cost = consider(&|sets| sets.fill(&form, &[], seed, should_stop));
            }
        }
        best.1
    }
}
