//! The search through orders of the points, by individualization and refinement (McKay).
//!
//! Each node gives one point of a cell a colour of its own, and refines. At a leaf all colours
//! differ, which orders the points. An equivalence takes the tree to the other code's, so the least
//! leaf is canonical. Two leaves with one matrix give an automorphism, which spares the subtrees
//! that it maps to known ones.

use alloc::vec::Vec;
use alloc::{format, vec};
use core::cmp::Ordering;

use evariste_algebra::Natural;

use super::refinement::{Colouring, Supports, mix};
use crate::error::Error;
use crate::invariant::{Driver, Progress};
use crate::limits::EQUIVALENCE_STEPS;

/// The leaves that a search remembers.
#[derive(Clone, Copy)]
pub(super) enum Kept {
    First,
    Least,
}

/// All that the search needs of the field.
pub(super) trait Leaves {
    /// Makes the matrix of an order the current one, and returns the steps that this took.
    fn visit(&mut self, order: &[usize]) -> u64;
    fn compare(&self, kept: Kept) -> Ordering;
    fn keep(&mut self, kept: Kept);
    /// Marks for the columns, from the symbols of the words through a point.
    fn marks(&self, anchor: usize, of_words: &[u64]) -> Vec<u64>;
}

/// Sets that are merged, each known by its least member.
#[derive(Clone, Debug)]
pub(crate) struct Orbits(Vec<usize>);

impl Orbits {
    pub(crate) fn new(count: usize) -> Self {
        Self((0..count).collect())
    }

    pub(crate) fn least(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }

    /// Merges each member with its image.
    pub(crate) fn join(&mut self, images: &[usize]) {
        for (member, &image) in images.iter().enumerate() {
            let [a, b] = [self.least(member), self.least(image)];
            self.0[a.max(b)] = a.min(b);
        }
    }
}

/// The number of cells that a node lacks, and a hash of its colours.
type Summary = (usize, u64);

#[derive(Clone, Default)]
struct Leaf {
    path: Vec<usize>,
    summaries: Vec<Summary>,
    order: Vec<usize>,
}

struct Node {
    colouring: Colouring,
    /// The points that are still to be tried, the least last.
    waiting: Vec<usize>,
    /// Under the automorphisms that fix the path, of which the first `known` are looked at.
    orbits: Orbits,
    known: usize,
}

pub(super) struct Outcome {
    /// The points in their canonical order.
    pub(super) order: Vec<usize>,
    pub(super) generators: Vec<Vec<usize>>,
    /// The number of permutations that those generate.
    pub(super) permutations: Natural,
}

struct Search<'a> {
    supports: &'a Supports,
    leaves: &'a mut dyn Leaves,
    here: Leaf,
    /// In the order of `Kept`, once there is a leaf.
    kept: Vec<Leaf>,
    generators: Vec<Vec<usize>>,
    steps: u64,
}

fn fixes(generator: &[usize], points: &[usize]) -> bool {
    points.iter().all(|&point| generator[point] == point)
}

impl Search<'_> {
    /// The colouring at the end of the path, from that of its parent.
    fn descend(&mut self, parent: &Colouring) -> Colouring {
        let (path, supports) = (&self.here.path, self.supports);
        let mut colouring = Colouring { colours: parent.colours.clone(), cells: parent.cells + 1 };
        let anchor = path[path.len() - 1];
        colouring.colours[anchor] = mix(colouring.colours[anchor], path.len() as u64);
        let of_words = supports.refine(&mut colouring, &mut self.steps);
        if !colouring.is_discrete() {
            self.steps += 8 * supports.columns.len() as u64;
            let mut has_split = colouring.split(&self.leaves.marks(anchor, &of_words));
            if colouring.cells == parent.cells + 1 {
                has_split =
                    colouring.split(&supports.marks_by_triples(path, &colouring.largest_cell()));
            }
            if has_split {
                supports.refine(&mut colouring, &mut self.steps);
            }
        }
        colouring
    }

    /// Takes in a leaf. Returns the depth of the node to go on from, if an automorphism shows that
    /// the subtree below it is known.
    fn reach_leaf(&mut self, colouring: &Colouring) -> Option<usize> {
        // With the path first, a map between two orders takes one path to the other.
        let mut is_on_path = vec![false; colouring.colours.len()];
        self.here.path.iter().for_each(|&point| is_on_path[point] = true);
        let others = colouring.sorted().into_iter().filter(|&point| !is_on_path[point]);
        self.here.order = self.here.path.iter().copied().chain(others).collect();
        self.steps += self.leaves.visit(&self.here.order);
        if self.kept.is_empty() {
            self.kept = vec![self.here.clone(); 2];
            self.leaves.keep(Kept::First);
            self.leaves.keep(Kept::Least);
            return None;
        }
        for kept in [Kept::First, Kept::Least] {
            let other = &self.kept[kept as usize];
            match (
                self.here.summaries.cmp(&other.summaries).then_with(|| self.leaves.compare(kept)),
                kept,
            ) {
                (Ordering::Equal, _) => {
                    let mut images = vec![0; other.order.len()];
                    other
                        .order
                        .iter()
                        .zip(&self.here.order)
                        .for_each(|(&point, &image)| images[point] = image);
                    self.generators.push(images);
                    return other.path.iter().zip(&self.here.path).position(|(a, b)| a != b);
                }
                (Ordering::Less, Kept::Least) => {
                    self.kept[kept as usize] = self.here.clone();
                    self.leaves.keep(kept);
                }
                _ => {}
            }
        }
        None
    }

    /// Whether a leaf below here could equal the first, or be the least.
    fn is_promising(&self) -> bool {
        let ([first, least], here) = (
            match &self.kept[..] {
                [first, least] => [&first.summaries, &least.summaries],
                _ => return true,
            },
            &self.here.summaries,
        );
        first.starts_with(here) || here <= least
    }
}

/// `None` if the driver stops it.
pub(super) fn search(
    supports: &Supports,
    root: Colouring,
    leaves: &mut dyn Leaves,
    driver: &dyn Driver,
) -> Result<Option<Outcome>, Error> {
    let mut search = Search {
        supports,
        leaves,
        here: Leaf::default(),
        kept: Vec::new(),
        generators: Vec::new(),
        steps: 0,
    };
    let node = |colouring: Colouring| {
        let waiting = colouring.largest_cell().into_iter().rev().collect();
        Node { colouring, waiting, orbits: Orbits::new(supports.points), known: 0 }
    };
    let mut nodes = Vec::new();
    match root.is_discrete() {
        true => _ = search.reach_leaf(&root),
        false => nodes.push(node(root)),
    }
    let mut reported = 0;
    while let Some(depth) = nodes.len().checked_sub(1) {
        if driver.should_stop() {
            return Ok(None);
        }
        if search.steps > EQUIVALENCE_STEPS {
            return Err(Error::Limit(format!(
                "the light words of the code don't tell its positions apart, and trying their orders is past the limit of 2^{} steps",
                EQUIVALENCE_STEPS.ilog2()
            )));
        }
        if search.steps >> 26 > core::mem::replace(&mut reported, search.steps >> 26) {
            driver.report(Progress {
                bounds: None,
                spent: search.steps as f64,
                left: f64::INFINITY,
            });
        }
        search.here.path.truncate(depth);
        search.here.summaries.truncate(depth);
        let parent = &mut nodes[depth];
        for generator in
            &search.generators[core::mem::replace(&mut parent.known, search.generators.len())..]
        {
            if fixes(generator, &search.here.path) {
                parent.orbits.join(generator);
            }
        }
        let mut waiting = core::iter::from_fn(|| parent.waiting.pop());
        let Some(point) = waiting.find(|&point| parent.orbits.least(point) == point) else {
            nodes.pop();
            continue;
        };
        search.here.path.push(point);
        let colouring = search.descend(&parent.colouring);
        let hash = colouring.colours.iter().copied().fold(0, u64::wrapping_add);
        search.here.summaries.push((supports.points - colouring.cells, hash));
        if !search.is_promising() {
            continue;
        }
        if !colouring.is_discrete() {
            nodes.push(node(colouring));
        } else if let Some(depth) = search.reach_leaf(&colouring) {
            nodes.truncate(depth + 1);
        }
    }
    // The orbit of each point of the first path, under what fixes the points before it.
    let (Search { mut kept, generators, .. }, mut orbits) = (search, Orbits::new(supports.points));
    let (path, mut permutations) = (&kept[Kept::First as usize].path, Natural::from(1u8));
    let first_moved =
        |generator: &Vec<usize>| path.iter().position(|&point| generator[point] != point);
    let levels: Vec<_> = generators.iter().map(first_moved).collect();
    for (depth, &point) in path.iter().enumerate().rev() {
        generators
            .iter()
            .zip(&levels)
            .filter(|pair| *pair.1 == Some(depth))
            .for_each(|pair| orbits.join(pair.0));
        let least = orbits.least(point);
        permutations = permutations
            * (0..supports.points).filter(|&other| orbits.least(other) == least).count();
    }
    Ok(Some(Outcome {
        order: kept.swap_remove(Kept::Least as usize).order,
        generators,
        permutations,
    }))
}
