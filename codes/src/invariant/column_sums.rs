//! Codewords of weight up to 5 in a long code, as two sums of columns of H that are equal.
//!
//! All sums of two columns don't fit in memory. But a sum's first few symbols are the sum of the
//! columns' own, so the pairs of one such class are found directly, and one class is held at a
//! time.

use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::{RandomSource, SplitMix64};

use super::chains::Chains;
use super::packing::Packing;
use super::space::Space;
use super::stage::{Stage, Task};
use super::subject::Rows;
use super::supports::offer_word_on;
use crate::error::Error;

const MOST_CLASSES: usize = 1 << 22;

/// The time to look for the partners of one multiple of a column, in about nanoseconds.
const STEP: f64 = 12.0;

/// The classes that one task takes.
const CLASSES_PER_TASK: usize = 64;

/// q, and the symbols that name a class: enough to put about one multiple of a column in each.
fn layout(space: &Space<'_>) -> Option<(usize, u32)> {
    let q = usize::try_from(space.packing.order()).ok()?;
    let multiples = space.length.checked_mul(q - 1)?;
    let symbols = (multiples - 1).checked_ilog(q)? + 1;
    (q.checked_pow(symbols)? <= MOST_CLASSES).then_some((q, symbols))
}

/// The first positions that a word of weight 5 may have.
fn firsts(space: &Space<'_>) -> usize {
    if space.source.outline().can_shift { 1 } else { space.length }
}

/// The time to rule out this weight, which is infinite where the method doesn't apply.
pub(super) fn cost(space: &Space<'_>, weight: usize) -> f64 {
    let Some((q, symbols)) = layout(space).filter(|_| (2..=5).contains(&weight)) else {
        return f64::INFINITY;
    };
    let multiples = (space.length * (q - 1)) as f64;
    let classes = q.pow(symbols) as f64;
    let checks = (space.length - space.source.outline().dimension) as f64;
    let partners = match weight {
        2 => 1.0,
        3 | 4 => classes / (q - 1) as f64,
        _ => classes * (firsts(space) as f64 / 2.0).max(2.0),
    };
    1e4 + 16.0 * space.length as f64 * checks + multiples * (100.0 + STEP * partners)
}

/// A multiple of a column, after a random linear map that makes it fit a limb.
#[derive(Clone, Copy)]
struct Multiple {
    value: u64,
    negative: u64,
    position: u32,
}

type Positions = [u32; 2];

/// The search for a word of one weight, given that none is lighter.
pub(super) struct ColumnSums<'a> {
    space: Space<'a>,
    weight: usize,
    /// The symbols that name a class.
    symbols: u32,
    /// By class.
    multiples: Vec<Multiple>,
    /// Where each class starts, and where the last ends.
    starts: Vec<u32>,
    /// The column that a word of weight 5 begins with.
    anchors: Vec<Multiple>,
}

/// The number that has the first symbols of a limb as base-q digits.
#[inline(always)]
fn class(packing: Packing, value: u64, symbols: u32) -> usize {
    if packing.p == 2 && packing.position_bits == packing.degree {
        return (value & ((1 << (symbols * packing.degree)) - 1)) as usize;
    }
    let symbol =
        |place: u32| packing.get(&[value >> (place * packing.position_bits)], packing.spot(0, 0));
    (0..symbols).rfold(0, |number, place| number * packing.order() + symbol(place)) as usize
}

impl<'a> ColumnSums<'a> {
    pub(super) fn new(
        space: &Space<'a>,
        weight: usize,
        should_stop: &dyn Fn() -> bool,
    ) -> Result<Self, Error> {
        let (packing, (q, symbols)) =
            (space.packing, layout(space).expect("the method has a finite cost"));
        let mut random = SplitMix64::new(0);
        let mut images = vec![0; space.length];
        for check in space.source.pack(Rows::Checks, space)?.iter().take_while(|_| !should_stop()) {
            let mut image = [0];
            for place in 0..packing.per_limb {
                packing.put(&mut image, packing.spot(place, 0), random.up_to(q as u128 - 1) as u64);
            }
            for (position, _, number) in packing.nonzeros(check) {
                space.add_scaled(&mut images[position..=position], number, &image);
            }
        }
        let mut multiples = Vec::new();
        for scalar in (1..q as u64).take_while(|_| !should_stop()) {
            let multiple =
                |(position, value)| Multiple { value, negative: packing.neg(value), position };
            multiples.extend((0..).zip(space.scaled(scalar, &images)).map(multiple));
        }
        let anchors =
            multiples.iter().copied().take(if weight == 5 { firsts(space) } else { 0 }).collect();
        multiples.sort_by_cached_key(|multiple| class(packing, multiple.value, symbols));
        let mut starts = vec![0; q.pow(symbols) + 1];
        multiples
            .iter()
            .for_each(|multiple| starts[class(packing, multiple.value, symbols) + 1] += 1);
        (1..starts.len()).for_each(|class| starts[class] += starts[class - 1]);
        Ok(Self { space: *space, weight, symbols, multiples, starts, anchors })
    }

    #[inline(always)]
    fn class_of(&self, value: u64) -> &[Multiple] {
        let class = class(self.space.packing, value, self.symbols);
        &self.multiples[self.starts[class] as usize..self.starts[class + 1] as usize]
    }

    /// Visits the sums of two multiples, at positions from `least` on, that lie in the class of
    /// `target`.
    #[inline(always)]
    fn find_pair(
        &self,
        target: u64,
        least: u32,
        mut visit: impl FnMut(u64, Positions) -> Option<Vec<usize>>,
    ) -> Option<Vec<usize>> {
        for first in self.multiples.iter().filter(|first| first.position >= least) {
            for second in self.class_of(self.space.packing.add(target, first.negative)) {
                if second.position > first.position
                    && let Some(found) = visit(
                        self.space.packing.add(first.value, second.value),
                        [first.position, second.position],
                    )
                {
                    return Some(found);
                }
            }
        }
        None
    }

    #[cold]
    fn support(&self, positions: &[u32]) -> Option<Vec<usize>> {
        let mut support: Vec<usize> = positions.iter().map(|&position| position as usize).collect();
        support.sort_unstable();
        support.dedup();
        // The map may make sums equal that are not.
        self.space.source.word_on(&support).is_ok_and(|word| word.is_some()).then_some(support)
    }

    fn in_class(
        &self,
        target: u64,
        anchor: Option<Multiple>,
        held: &mut Chains,
    ) -> Option<Vec<usize>> {
        let matching = |held: &Chains, sum: u64, positions: &[u32]| {
            held.get(sum).find_map(|others| self.support(&[positions, &others].concat()))
        };
        if let Some(anchor) = anchor {
            let least = anchor.position + 1;
            self.find_pair(self.space.packing.add(target, anchor.value), least, |sum, pair| {
                held.insert(sum, pair);
                None
            });
            return self.find_pair(target, least, |sum, [a, b]| {
                matching(held, self.space.packing.add(sum, anchor.value), &[anchor.position, a, b])
            });
        }
        if self.weight == 4 {
            return self.find_pair(target, 0, |sum, pair| {
                let found = matching(held, sum, &pair);
                held.insert(sum, pair);
                found
            });
        }
        for single in self.class_of(target) {
            if let Some(found) = matching(held, single.value, &[single.position]) {
                return Some(found);
            }
            held.insert(single.value, [single.position; 2]);
        }
        let may_be_three = self.weight == 3 && !self.class_of(target).is_empty();
        may_be_three.then(|| self.find_pair(target, 0, |sum, pair| matching(held, sum, &pair)))?
    }
}

impl Stage for ColumnSums<'_> {
    fn task_count(&self) -> u64 {
        (self.starts.len() - 1).div_ceil(CLASSES_PER_TASK) as u64 * self.anchors.len().max(1) as u64
    }

    fn run(&self, index: u64, task: &mut Task<'_>) {
        let (packing, classes) = (self.space.packing, self.starts.len() - 1);
        let runs = classes.div_ceil(CLASSES_PER_TASK) as u64;
        let anchor = self.anchors.get((index / runs) as usize).copied();
        let mut held = None;
        let own = ((index % runs) as usize * CLASSES_PER_TASK..classes).take(CLASSES_PER_TASK);
        let support = own.map(|class| class as u64).find_map(|class| {
            let symbols =
                (0..self.symbols).map(|place| class / packing.order().pow(place) % packing.order());
            // A multiple of a codeword is one too, unless the anchor has fixed the scale.
            let is_scaled =
                anchor.is_none() && symbols.clone().find(|&symbol| symbol != 0) > Some(1);
            if is_scaled || (task.should_stop)() {
                return None;
            }
            let expected = if self.weight < 4 { 1 } else { self.multiples.len() / 2 };
            let held = held.get_or_insert_with(|| Chains::new(expected));
            held.clear();
            let target = symbols.rfold(0, |target, symbol| {
                target << packing.position_bits | packing.spread(symbol)
            });
            self.in_class(target, anchor, held)
        });
        support.inspect(|support| _ = offer_word_on(self.space.source, support, task));
    }
}
