//! One level of Brouwer and Zimmermann's method: the light words among the sums of some rows.

use alloc::vec;
use alloc::vec::Vec;

use super::packing::Words;
use super::pairs::{Method, Pairs, cheapest};
use super::space::Space;
use super::stage::{Finds, SHARES, Stage, Task};
use super::sums::{List, Pattern, Sizes, Terms, with_redundancy};
use super::systematic::Systematic;

/// The most that one task should cost, in about nanoseconds.
const TASK: f64 = 2e8;

/// Longer lists leave the cache, and are slower to sort than their length gains.
const CACHED_SUMS: usize = 1 << 18;

/// Takes a word in place of the search for the lightest. It returns whether to go on.
pub(super) type Counter<'a> = &'a (dyn Fn(&[u64], &mut Finds) -> bool + Sync);

/// The longest list that a task holds, where all tasks have half of the memory.
pub(super) fn longest_list(space: &Space<'_>, redundancy: usize, memory: usize) -> usize {
    let bytes = 8 * space.packing.limbs(redundancy) + 16;
    (memory / 2 / SHARES * 3 / (4 * bytes)).clamp(2, CACHED_SUMS)
}

/// A product of two lists. Each is cut into runs that fit the cache, and a task takes a run of
/// each.
struct Product {
    pattern: Pattern,
    /// A bit for each choice of the lower list.
    lower_choices: u32,
    runs: [u64; 2],
    /// The tasks of this product and of those before it.
    end: u64,
}

/// What the levels of one matrix share.
pub(super) struct Basis<'a> {
    pub(super) space: Space<'a>,
    pub(super) form: &'a Systematic,
    pub(super) sizes: &'a Sizes,
    /// The positions outside the information set that are weighed.
    pub(super) redundant: &'a [usize],
    /// A word of the coset that is searched, unless that is the code.
    pub(super) coset: Option<&'a [u64]>,
    pub(super) memory: usize,
}

pub(super) struct Level<'a> {
    basis: Basis<'a>,
    terms: Terms,
    /// The coset's word that is 0 on the information set, as a term.
    offset: Words,
    products: Vec<Product>,
    at_once: usize,
    pub(super) counter: Option<Counter<'a>>,
    /// In place of the cheapest, for the tests.
    pub(super) method: Option<Method>,
}

fn rows_of(pattern: &Pattern) -> usize {
    pattern.iter().map(|choice| choice.count).sum()
}

impl<'a> Level<'a> {
    /// For the words of these patterns that weigh at most `heaviest`.
    pub(super) fn new(basis: Basis<'a>, patterns: Vec<Pattern>, heaviest: usize) -> Self {
        let Basis { space, form, sizes, redundant, coset, memory } = basis;
        let has_multiples = coset.is_some() || patterns.iter().any(|pattern| rows_of(pattern) > 1);
        let terms = Terms::new(&space, form, redundant, has_multiples);
        let mut offset =
            Words { limbs: space.limbs, all: coset.map_or(vec![0; space.limbs], Vec::from) };
        coset.inspect(|_| form.reduce(&space, &mut offset.all));
        let offset = with_redundancy(&space, &offset, redundant);
        let longest = longest_list(&space, redundant.len(), memory) as u64;
        let sums: f64 = patterns.iter().map(|pattern| sizes.of(pattern)).sum();
        // Planning a cut takes as long as weighing some hundred sums.
        let depth = ((sums as u64).max(1).ilog2().saturating_sub(4) / 5).min(5) as usize;
        let mut cuts = Vec::new();
        for pattern in patterns.into_iter().filter(|pattern| rows_of(pattern) <= heaviest) {
            sizes.cut(pattern, depth, [libm::sqrt(sums) / 8.0, longest as f64], &mut cuts);
        }
        let mut level = Self {
            basis,
            terms,
            offset,
            products: Vec::new(),
            at_once: usize::MAX,
            counter: None,
            method: None,
        };
        let mut end = 0u64;
        for (pattern, lower_choices) in cuts {
            let lengths = level.lists(&pattern, lower_choices).map(|list| list.len());
            let cost = |run: u64| {
                let sizes = lengths.map(|length| length.min(run) as f64);
                cheapest(space.packing, redundant.len(), sizes, heaviest - rows_of(&pattern)).1
            };
            let mut run = longest;
            while sums > TASK / 16.0 && run > 2 && cost(run) > TASK {
                run = run * 3 / 4;
            }
            let held = lengths[0].max(lengths[1]).clamp(1, run);
            level.at_once = level.at_once.min(SHARES * (longest / held) as usize);
            let runs = lengths.map(|length| length.div_ceil(run));
            end = end.saturating_add(runs[0].saturating_mul(runs[1]));
            level.products.push(Product { pattern, lower_choices, runs, end });
        }
        level
    }

    fn lists(&self, pattern: &Pattern, lower_choices: u32) -> [List<'_>; 2] {
        [1, 0].map(|bit| {
            let own = (0..).zip(pattern).filter(|(index, _)| lower_choices >> index & 1 == bit);
            let is_leading = self.basis.sizes.is_projective && lower_choices & 1 == bit;
            List::new(&self.terms, own.map(|(_, choice)| choice), is_leading)
        })
    }
}

impl Stage for Level<'_> {
    fn task_count(&self) -> u64 {
        self.products.last().map_or(0, |product| product.end)
    }

    fn at_once(&self) -> usize {
        self.at_once
    }

    /// The words are the differences of a lower sum and an upper one. The negative of a term is a
    /// term, so those are the sums again, up to a sign that leaves the leading term one of its q −
    /// 1.
    fn run(&self, index: u64, task: &mut Task<'_>) {
        let Basis { space, redundant, .. } = self.basis;
        let packing = space.packing;
        let place = self.products.partition_point(|product| product.end <= index);
        let Product { pattern, lower_choices, runs, .. } = &self.products[place];
        let index = index - place.checked_sub(1).map_or(0, |before| self.products[before].end);
        let rows = rows_of(pattern);
        let Some(most) = task.sought.heaviest.checked_sub(rows) else { return };
        let lists = self.lists(pattern, *lower_choices);
        let (offset, whole_offset) = self.offset.all.split_at(self.terms.redundant_limbs);
        let [(lower_start, lower), (upper_start, upper)] = [0, 1].map(|side| {
            let run = [index / runs[1], index % runs[1]][side];
            let bound = |run: u64| {
                (u128::from(lists[side].len()) * u128::from(run) / u128::from(runs[side])) as u64
            };
            let offset = if side == 0 { offset.into() } else { vec![0; offset.len()] };
            (bound(run), lists[side].write(packing, &offset, bound(run)..bound(run + 1)))
        });
        let sizes = [lower.len() as f64, upper.len() as f64];
        let method =
            self.method.unwrap_or_else(|| cheapest(packing, redundant.len(), sizes, most).0);
        let is_swapped = lower.len() > upper.len();
        let should_stop = task.should_stop;
        let mut word = vec![0; space.limbs];
        let mut visits = 0u32;
        let mut visit = |first: usize, second: usize| {
            let [lower, upper] = if is_swapped { [second, first] } else { [first, second] };
            word.fill(0);
            lists[1].add_sum(packing, upper_start + upper as u64, &mut word);
            word.iter_mut().for_each(|limb| *limb = packing.neg(*limb));
            lists[0].add_sum(packing, lower_start + lower as u64, &mut word);
            packing.add_to(&mut word, whole_offset);
            let goes_on = match self.counter {
                _ if !space.counts(&word) => true,
                Some(counter) => counter(&word, &mut task.finds),
                None => task.offer(space.weight(&word), || space.unpack(&word)),
            };
            visits = visits.wrapping_add(1);
            (goes_on && (!visits.is_multiple_of(1024) || !should_stop())).then_some(())?;
            task.sought.heaviest.checked_sub(rows)
        };
        let lists = if is_swapped { [&upper, &lower] } else { [&lower, &upper] };
        Pairs { packing, columns: redundant.len(), lists, should_stop }
            .visit(method, most, &mut visit);
    }
}
