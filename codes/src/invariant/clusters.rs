//! The search through clusters, for a code whose checks are sparse.
//!
//! Take a lightest word that counts, and some of its symbols but not all. They are no codeword, or
//! else they or the other symbols would be a lighter word that counts. So they break a check, and
//! the word has a further symbol on that check. The search grows a word from one position in that
//! way. It tries each position of a broken check as the first that the word has there, so the
//! earlier ones stay zero. It turns back where more checks are broken than the positions that are
//! left could mend.
//!
//! See Dumer, Kovalev and Pryadko, "Distance verification for classical and quantum LDPC codes"
//! (2017).

use alloc::vec;
use alloc::vec::Vec;

use super::packing::{Packing, Words, with_vectors};
use super::space::Space;
use super::stage::{Stage, Task};
use super::subject::Rows;

/// Past this mean weight of the checks, clusters branch too widely to compete.
const HEAVIEST_CHECKS: usize = 64;

/// The steps that one task should take, and those between two looks at the clock.
const TASK_STEPS: f64 = 1e6;
const STEPS_PER_CHECK: u64 = 1 << 16;

pub(super) struct Clusters<'a> {
    code: Space<'a>,
    syndromes: Space<'a>,
    /// The nonzero values of a position, of which so many have the leading coefficient 1.
    values: Words,
    leading: usize,
    /// The syndrome and the tags of each value at each position.
    columns: Words,
    /// The positions of one check after another, and then the first position of each orbit.
    positions: Vec<u32>,
    /// The range of those for the check that holds each bit of a syndrome, and for the orbits.
    checks: Vec<[u32; 2]>,
    roots: [u32; 2],
    orbits: Vec<Vec<usize>>,
    /// The most checks on one position, and the most positions on one check.
    spread: usize,
    width: usize,
    /// The weight and the steps of each search so far.
    pub(super) measured: Vec<(usize, f64)>,
}

/// A position of the cluster, among those that it might have been.
#[derive(Clone, Copy, Default)]
struct Frame {
    start: u32,
    end: u32,
    /// The next candidate, and its next value.
    cursor: u32,
    value: u32,
    /// The row of `columns` that is in the cluster.
    column: u32,
}

impl<'a> Clusters<'a> {
    /// One word of each orbit is enough. `None` if the checks are dense, or the field is large.
    pub(super) fn new(code: &Space<'a>, orbits: Vec<Vec<usize>>, memory: usize) -> Option<Self> {
        let (packing, length) = (code.packing, code.length);
        let count = usize::try_from(packing.alphabet() - 1).ok().filter(|&count| count < 256)?;
        let checks = code.source.pack(Rows::Checks, code).ok()?;
        let entries: usize = checks.iter().map(|check| code.weight(check)).sum();
        if checks.len() == 0 || entries > checks.len() * HEAVIEST_CHECKS.min(length / 3) {
            return None;
        }
        let tags = code.source.pack(Rows::SubcodeChecks, code).ok()?;
        let single = Packing::new(packing.p, packing.degree, 1)?;
        let syndromes = Space::new(code.source, single, checks.len(), tags.len());
        if length * count * syndromes.limbs * 8 > memory / 4 {
            return None;
        }
        let mut of_parts = Words::zeros(length * packing.parts, syndromes.limbs);
        for (place, row) in
            (0..).zip(checks.iter()).chain((syndromes.first_tag()..).zip(tags.iter()))
        {
            for (position, part, number) in packing.nonzeros(row) {
                single.put(
                    &mut of_parts[position * packing.parts + part],
                    single.spot(place, 0),
                    number,
                );
            }
        }
        let (mut values, mut columns) = (Words::zeros(0, 1), Words::zeros(0, syndromes.limbs));
        let units = [0, packing.parts - 1].map(|part| [1 << packing.spot(0, part).shift]);
        let leading = code.combine(
            &[&units[0][..], &units[1]][..packing.parts],
            packing.order() - 1,
            &mut values,
        );
        for own in of_parts.all.chunks(packing.parts * syndromes.limbs) {
            syndromes.combine(
                &own.chunks(syndromes.limbs).collect::<Vec<_>>(),
                packing.order() - 1,
                &mut columns,
            );
        }
        let (mut positions, mut ranges) = (Vec::new(), vec![[0; 2]; 64 * syndromes.body]);
        for (place, check) in checks.iter().enumerate() {
            let mut own: Vec<u32> = packing.nonzeros(check).map(|entry| entry.0 as u32).collect();
            own.dedup();
            let spot = single.spot(place, 0);
            ranges[64 * spot.limb + spot.shift as usize..][..single.position_bits as usize]
                .fill([positions.len() as u32, (positions.len() + own.len()) as u32]);
            positions.extend(own);
        }
        let roots = [positions.len() as u32, (positions.len() + orbits.len()) as u32];
        positions.extend(orbits.iter().map(|orbit| orbit[0] as u32));
        Some(Self {
            code: *code,
            spread: columns.iter().map(|column| syndromes.weight(column)).max()?,
            width: checks.iter().map(|check| code.weight(check)).max()?,
            measured: vec![(0, orbits.len() as f64)],
            syndromes,
            values,
            leading,
            columns,
            positions,
            checks: ranges,
            roots,
            orbits,
        })
    }

    /// The steps for the words up to a weight, going by the growth between the last two searches.
    fn steps(&self, weight: usize) -> f64 {
        let (last, steps) = self.measured[self.measured.len() - 1];
        let growth = match self.measured.len().checked_sub(3).map(|index| self.measured[index]) {
            Some((earlier, fewer)) => libm::pow(steps / fewer, 1.0 / (last - earlier) as f64),
            None => (self.width * self.values.len()) as f64,
        };
        steps * libm::pow(growth.max(1.0), weight.saturating_sub(last) as f64)
    }

    /// In about nanoseconds.
    pub(super) fn cost(&self, weight: usize) -> f64 {
        self.steps(weight) * (3 + self.syndromes.body) as f64
    }

    /// The search for words of at most this weight.
    pub(super) fn up_to(&self, weight: usize) -> Growth<'_> {
        self.in_tasks(weight, (self.steps(weight) / TASK_STEPS).min(1e12))
    }

    pub(super) fn in_tasks(&self, weight: usize, wanted: f64) -> Growth<'_> {
        let mut choices = vec![(self.orbits.len() * self.leading) as u64];
        while choices.len() + 1 < weight && (choices.iter().product::<u64>() as f64) < wanted {
            choices.push((self.width * self.values.len()) as u64);
        }
        let per_task = libm::ceil(choices.iter().product::<u64>() as f64 / wanted.max(1.0)) as u64;
        Growth { clusters: self, weight, choices, per_task }
    }
}

/// The first few choices of a search are its *path*, and a task takes a run of paths.
pub(super) struct Growth<'a> {
    clusters: &'a Clusters<'a>,
    weight: usize,
    /// The most that there are at each of those choices.
    choices: Vec<u64>,
    per_task: u64,
}

impl Growth<'_> {
    #[cold]
    fn offer(&self, frames: &[Frame], task: &mut Task<'_>) -> bool {
        let Clusters { code, syndromes, values, columns, .. } = self.clusters;
        let mut sum = vec![0; syndromes.limbs];
        frames
            .iter()
            .for_each(|frame| syndromes.packing.add_to(&mut sum, &columns[frame.column as usize]));
        let word = || {
            let mut word = vec![0; code.body];
            for column in frames.iter().map(|frame| frame.column as usize) {
                let spot = code.packing.spot(column / values.len(), 0);
                word[spot.limb] |= values.all[column % values.len()] << spot.shift;
            }
            code.unpack(&word)
        };
        !syndromes.counts(&sum) || task.offer(frames.len(), word)
    }

    /// Goes through the clusters of one path. `LIMBS` is that of a binary syndrome, or else 0. A
    /// position that is in the cluster, or must stay zero, has the depth that decided so as its
    /// `mark`.
    #[inline(always)]
    fn grow<const LIMBS: usize>(
        &self,
        path: &[u32],
        marks: &mut [u32],
        task: &mut Task<'_>,
    ) -> Option<()> {
        let Clusters { syndromes, columns, positions, checks, roots, spread, .. } = self.clusters;
        let (packing, limbs) = (syndromes.packing, if LIMBS == 0 { syndromes.body } else { LIMBS });
        let values = self.clusters.values.len() as u32;
        let (root, value) =
            (path[0] / self.clusters.leading as u32, path[0] % self.clusters.leading as u32);
        let mut frames = vec![Frame::default(); self.weight];
        let mut sums = vec![0; (self.weight + 1) * limbs];
        let start = roots[0] + root;
        let mut frame = Frame { start, end: start + 1, cursor: start, value: 0, column: 0 };
        let (mut depth, mut steps) = (0usize, task.finds.steps);
        loop {
            if frame.cursor == frame.end {
                for &position in &positions[frame.start as usize..frame.end as usize] {
                    let mark = &mut marks[position as usize];
                    *mark = if *mark == depth as u32 + 1 { 0 } else { *mark };
                }
                let Some(above) = depth.checked_sub(1) else { break };
                (depth, frame) = (above, frames[above]);
                continue;
            }
            let position = positions[frame.cursor as usize];
            let choice = (frame.cursor - frame.start) * values + frame.value;
            if frame.value == 0 {
                if marks[position as usize] != 0 {
                    frame.cursor += 1;
                    continue;
                }
                marks[position as usize] = depth as u32 + 1;
            }
            frame.column = position * values + frame.value;
            (frame.cursor, frame.value) = if frame.value + 1 == values {
                (frame.cursor + 1, 0)
            } else {
                (frame.cursor, frame.value + 1)
            };
            if depth < path.len() && choice != if depth == 0 { value } else { path[depth] } {
                continue;
            }
            steps += 1;
            if steps % STEPS_PER_CHECK == 0 && (task.should_stop)() {
                return None;
            }
            let (before, after) = sums[depth * limbs..][..2 * limbs].split_at_mut(limbs);
            let column = &columns.all[frame.column as usize * columns.limbs..][..limbs];
            let mut broken = 0;
            for limb in 0..limbs {
                after[limb] = if LIMBS == 0 {
                    packing.add(before[limb], column[limb])
                } else {
                    before[limb] ^ column[limb]
                };
                broken +=
                    if LIMBS == 0 { packing.count(after[limb]) } else { after[limb].count_ones() };
            }
            if broken as usize > spread * (self.weight - depth - 1) {
                continue;
            }
            frames[depth] = frame;
            if broken == 0 {
                self.offer(&frames[..=depth], task).then_some(())?;
                continue;
            }
            let first = (0..limbs).rfold(0, |bit, limb| match after[limb] {
                0 => bit,
                bits => 64 * limb + bits.trailing_zeros() as usize,
            });
            let [start, end] = checks[first];
            (depth, frame) = (depth + 1, Frame { start, end, cursor: start, value: 0, column: 0 });
        }
        task.finds.steps = steps;
        Some(())
    }
}

impl Stage for Growth<'_> {
    fn task_count(&self) -> u64 {
        self.choices.iter().product::<u64>().div_ceil(self.per_task)
    }

    fn run(&self, index: u64, task: &mut Task<'_>) {
        let Clusters { code, syndromes, orbits, leading, .. } = self.clusters;
        let paths =
            (index * self.per_task..self.choices.iter().product()).take(self.per_task as usize);
        let (mut marks, mut passed) = (vec![0; code.length], 0);
        for mut number in paths {
            let mut path = vec![0; self.choices.len()];
            for (digit, count) in path.iter_mut().zip(&self.choices).rev() {
                (*digit, number) = ((number % count) as u32, number / count);
            }
            // A word that meets an earlier orbit has an image that begins there.
            let root = path[0] as usize / leading;
            orbits[passed..root].iter().flatten().for_each(|&position| marks[position] = u32::MAX);
            passed = root;
            let outcome = with_vectors(
                #[inline(always)]
                || match (syndromes.packing.position_bits, syndromes.body) {
                    (1, 1) => self.grow::<1>(&path, &mut marks, task),
                    (1, 2) => self.grow::<2>(&path, &mut marks, task),
                    (1, 3) => self.grow::<3>(&path, &mut marks, task),
                    _ => self.grow::<0>(&path, &mut marks, task),
                },
            );
            if outcome.is_none() {
                return;
            }
        }
    }
}
