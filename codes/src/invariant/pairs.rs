//! The pairs from two lists of words that differ in few positions, by the cheapest of three
//! methods.

use evariste_algebra::bulk::NibbleWords;

use super::covering::{self, MASKED_LIMBS};
use super::lanes::Saved;
use super::packing::{Packing, Words, with_vectors};

/// The greatest strength of a covering, whose parts then have 63 masks each.
pub(super) const STRONGEST: usize = 6;

/// Limbs compared between two looks at the clock.
const LIMBS_PER_CHECK: usize = 1 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    /// One pair after another.
    Plain,
    /// Every pair, with a word in each lane.
    Lanes,
    /// Only the pairs that agree on a mask of a covering of this strength.
    Collisions(usize),
}

/// The chance that two random words of this length differ in at most `most` positions.
pub(super) fn chance_within(packing: Packing, length: usize, most: usize) -> f64 {
    let others = (packing.alphabet() - 1) as f64;
    if most as f64 >= length as f64 * others / (others + 1.0) {
        return 1.0;
    }
    let mut term = libm::pow(others + 1.0, -(length as f64));
    (0..=most).fold(0.0, |sum, weight| {
        let sum = sum + term;
        term *= others * (length - weight) as f64 / (weight + 1) as f64;
        sum
    })
}

/// The cheapest method for lists of these sizes, and its cost with that of writing them, in about
/// nanoseconds. The costs are the same on every processor, since the shards of a run share a plan.
pub(super) fn cheapest(
    packing: Packing,
    columns: usize,
    [a, b]: [f64; 2],
    most: usize,
) -> (Method, f64) {
    let limbs = packing.limbs(columns) as f64;
    let mut best = (Method::Plain, a * b * (0.4 + 0.4 * limbs));
    let mut consider = |method, cost| best = if cost < best.1 { (method, cost) } else { best };
    if Saved::applies(packing, columns) {
        let places = (columns * packing.position_bits as usize).div_ceil(4) as f64;
        let lanes = a.max(b) + NibbleWords::BLOCK as f64 / 2.0;
        consider(
            Method::Lanes,
            500.0 + places * lanes * (0.7 + 0.006 * a.min(b)) + 20.0 * a.min(b),
        );
    }
    let masked = columns.min(MASKED_LIMBS * packing.per_limb);
    if most < masked && a * b > 1e4 {
        let folded = packing.per_limb.min(columns - masked / (most + 1));
        let pair = 0.1 + (60.0 * chance_within(packing, folded, most)).min(4.0);
        for strength in 1..=STRONGEST.min(most + 1) {
            let [masks, passed] = covering::estimate(packing, masked, most, strength);
            let sorting = 400.0 + 2.5 * (a + b) + 1.5 * libm::sqrt(a * b);
            let labels = (masked << (2 * strength)) as f64;
            consider(
                Method::Collisions(strength),
                labels + masks * sorting + a * b * passed * pair,
            );
        }
    }
    (best.0, best.1 + (a + b) * (2.0 + limbs))
}

/// Takes the indices of a pair. It returns the most positions in which later pairs may differ, or
/// `None` to end the search.
pub(super) type Visitor<'a> = &'a mut dyn FnMut(usize, usize) -> Option<usize>;

#[derive(Clone, Copy)]
pub(super) struct Pairs<'a> {
    pub(super) packing: Packing,
    pub(super) columns: usize,
    /// The second is the longer.
    pub(super) lists: [&'a Words; 2],
    pub(super) should_stop: &'a dyn Fn() -> bool,
}

impl Pairs<'_> {
    /// Visits each pair that differs in at most `most` positions, once. `None` if it ends early.
    pub(super) fn visit(self, method: Method, most: usize, visit: Visitor<'_>) -> Option<()> {
        match method {
            Method::Collisions(strength) => self.by_collisions(strength, most, visit),
            Method::Lanes
                if Saved::applies(self.packing, self.columns) && NibbleWords::is_fast() =>
            {
                self.by_lanes(most, visit)
            }
            _ => with_vectors(
                #[inline(always)]
                || self.one_by_one(most, visit),
            ),
        }
    }

    #[inline(always)]
    fn one_by_one(self, mut most: usize, visit: Visitor<'_>) -> Option<()> {
        let [shorter, longer] = self.lists;
        let mut unchecked = 0;
        for (first, word) in shorter.iter().enumerate() {
            unchecked += longer.all.len();
            if unchecked > LIMBS_PER_CHECK {
                unchecked = (!(self.should_stop)()).then_some(0)?;
            }
            if let &[limb] = word {
                for (second, &other) in longer.all.iter().enumerate() {
                    if self.packing.count(limb ^ other) as usize <= most {
                        most = visit(first, second)?;
                    }
                }
                continue;
            }
            for (second, other) in longer.iter().enumerate() {
                if self.packing.distance(word, other) <= most {
                    most = visit(first, second)?;
                }
            }
        }
        Some(())
    }

    fn by_lanes(self, mut most: usize, visit: Visitor<'_>) -> Option<()> {
        let [shorter, longer] = self.lists;
        let count = Saved::capacity(self.packing, self.columns);
        for (pass, words) in longer.all.chunks(count * longer.limbs).enumerate() {
            let mut saved = Saved::new(self.packing, words, longer.limbs);
            for (first, word) in shorter.iter().enumerate() {
                if first % 1024 == 0 && (self.should_stop)() {
                    return None;
                }
                most =
                    saved.visit(word, most, &mut |second| visit(first, pass * count + second))?;
            }
        }
        Some(())
    }
}
