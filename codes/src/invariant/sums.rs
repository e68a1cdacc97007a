//! The sums of rows that one level weighs, cut into products of two lists.
//!
//! The sums of w rows are those of a rows from one half with those of w − a from the other, for
//! each a. That is a product of two lists, and one of lists of like size is far quicker to search
//! than to write out. Where the sizes differ much, the larger list is cut in the same way.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::packing::{Packing, Words};
use super::space::Space;
use super::systematic::Systematic;

/// The sums that take one term from each of `count` groups in a range.
#[derive(Clone, Debug)]
pub(super) struct Choice {
    pub(super) groups: Range<usize>,
    pub(super) count: usize,
}

/// The sums that make each of these choices, whose ranges ascend.
pub(super) type Pattern = Vec<Choice>;

/// The pattern without its empty choices, unless it has one that can't be made.
pub(super) fn pattern(choices: impl IntoIterator<Item = Choice>) -> Option<Pattern> {
    let choices: Pattern = choices.into_iter().filter(|choice| choice.count > 0).collect();
    choices.iter().all(|choice| choice.count <= choice.groups.len()).then_some(choices)
}

/// Tells how many sums a pattern has, well enough to plan by.
#[derive(Clone, Debug)]
pub(super) struct Sizes {
    q: f64,
    /// The groups of two rows before each group.
    doubles: Vec<usize>,
    /// Whether one of the q − 1 multiples of a sum stands for all.
    pub(super) is_projective: bool,
}

impl Sizes {
    pub(super) fn new(space: &Space<'_>, form: &Systematic, is_projective: bool) -> Self {
        let doubles = form.groups.iter().enumerate().map(|(index, group)| group.first_row - index);
        let doubles = doubles.chain([form.pivots.len() - form.groups.len()]).collect();
        Self { q: space.packing.order() as f64, doubles, is_projective }
    }

    fn of_choice(&self, Choice { groups, count }: &Choice) -> f64 {
        let doubles = self.doubles[groups.end] - self.doubles[groups.start];
        let ways = |all: usize, taken: usize, terms: f64| -> f64 {
            (0..taken).map(|i| all.saturating_sub(i) as f64 * terms / (i + 1) as f64).product()
        };
        let with_doubles = |taken: usize| {
            ways(doubles, taken, self.q * self.q - 1.0)
                * ways(groups.len() - doubles, count - taken, self.q - 1.0)
        };
        (count.saturating_sub(groups.len() - doubles)..=doubles.min(*count)).map(with_doubles).sum()
    }

    fn of_choices(&self, pattern: &[Choice]) -> Vec<f64> {
        let multiples = |index| if index == 0 && self.is_projective { self.q - 1.0 } else { 1.0 };
        (0..)
            .zip(pattern)
            .map(|(index, choice)| self.of_choice(choice) / multiples(index))
            .collect()
    }

    pub(super) fn of(&self, pattern: &[Choice]) -> f64 {
        self.of_choices(pattern).iter().product()
    }

    /// Cuts a pattern into products, at most `depth` times over, for lists of up to `longest` sums.
    /// Each comes with a bit for each choice of its lower list. Returns the sums that they list.
    pub(super) fn cut(
        &self,
        whole: Pattern,
        depth: usize,
        [negligible, longest]: [f64; 2],
        products: &mut Vec<(Pattern, u32)>,
    ) -> f64 {
        let sizes = self.of_choices(&whole);
        let all: f64 = sizes.iter().product();
        let listed = |&bits: &u32| {
            let lower: f64 =
                (0..).zip(&sizes).filter(|(i, _)| bits >> i & 1 == 1).map(|x| x.1).product();
            all / lower.min(longest) + all / (all / lower).min(longest)
        };
        let halves = 0..1 << sizes.len().saturating_sub(1);
        let bits = halves.min_by(|a, b| listed(a).total_cmp(&listed(b))).unwrap_or(0);
        let uncut = listed(&bits);
        let can_cut = (0..whole.len()).filter(|&index| whole[index].groups.len() > 1);
        let is_good = uncut <= negligible.max(2.5 * all / libm::sqrt(all).min(longest));
        let largest = can_cut.max_by(|&a, &b| sizes[a].total_cmp(&sizes[b]));
        if let Some(index) = largest.filter(|_| depth > 0 && !is_good) {
            let (Choice { groups, count }, before) = (&whole[index], products.len());
            let middle = groups.start + groups.len() / 2;
            let with_lower = |taken: usize| {
                let lower = Choice { groups: groups.start..middle, count: taken };
                let upper = Choice { groups: middle..groups.end, count: count - taken };
                pattern([&whole[..index], &[lower, upper], &whole[index + 1..]].concat())
            };
            let parts = (0..=*count).filter_map(with_lower);
            let cut: f64 =
                parts.map(|part| self.cut(part, depth - 1, [negligible, longest], products)).sum();
            if cut < uncut {
                return cut;
            }
            products.truncate(before);
        }
        products.push((whole, bits));
        uncut
    }
}

/// The nonzero combinations of the rows of each group. Each has its redundant positions side by
/// side, and then the whole word.
pub(super) struct Terms {
    pub(super) words: Words,
    /// The limbs of the redundant positions.
    pub(super) redundant_limbs: usize,
    /// Where the terms of each group start, and where the last end.
    starts: Vec<usize>,
    /// How many terms of each group have the leading coefficient 1. They come first.
    leading: Vec<usize>,
}

impl Terms {
    /// With the multiples of the rows if `has_multiples`.
    pub(super) fn new(
        space: &Space<'_>,
        form: &Systematic,
        redundant: &[usize],
        has_multiples: bool,
    ) -> Self {
        let redundant_limbs = space.packing.limbs(redundant.len());
        let rows = with_redundancy(space, &form.rows, redundant);
        let mut words = Words::zeros(0, rows.limbs);
        let (mut starts, mut leading) = (vec![0], Vec::new());
        let last_scalar = if has_multiples { space.packing.order() - 1 } else { 1 };
        for group in &form.groups {
            let own = [&rows[group.first_row], &rows[group.first_row + group.rows - 1]];
            leading.push(space.combine(&own[..group.rows], last_scalar, &mut words));
            starts.push(words.len());
        }
        Self { words, redundant_limbs, starts, leading }
    }
}

/// Each word after its symbols at the redundant positions.
pub(super) fn with_redundancy(space: &Space<'_>, words: &Words, redundant: &[usize]) -> Words {
    let packing = space.packing;
    let limbs = packing.limbs(redundant.len());
    let spots: Vec<_> = redundant.iter().map(|&position| packing.spot(position, 0)).collect();
    let mut longer = Words::zeros(words.len(), limbs + words.limbs);
    for (longer, word) in longer.iter_mut().zip(words.iter()) {
        for (limb, spots) in longer.iter_mut().zip(spots.chunks(packing.per_limb)) {
            *limb = spots.iter().rfold(0, |limb, spot| {
                let bits = word[spot.limb] >> spot.shift & ((1 << packing.position_bits) - 1);
                limb << packing.position_bits | bits
            });
        }
        longer[limbs..].copy_from_slice(word);
    }
    longer
}

/// The sums of some choices in a fixed order, so that each has an index.
pub(super) struct List<'a> {
    terms: &'a Terms,
    /// The groups that each term of a sum may come from. It must follow that of the term before.
    picks: Vec<Range<usize>>,
    /// Whether the first term has the leading coefficient 1.
    is_leading: bool,
    /// For each pick and group: the ways to make this pick from that group on, and all later picks.
    ways: Vec<u64>,
}

impl<'a> List<'a> {
    pub(super) fn new<'b>(
        terms: &'a Terms,
        choices: impl Iterator<Item = &'b Choice>,
        is_leading: bool,
    ) -> Self {
        let picks: Vec<_> = choices
            .flat_map(|choice| core::iter::repeat_n(choice.groups.clone(), choice.count))
            .collect();
        let width = terms.starts.len();
        let mut ways = vec![0; picks.len() * width];
        ways.resize((picks.len() + 1) * width, 1);
        let mut list = Self { terms, picks, is_leading, ways };
        for pick in (0..list.picks.len()).rev() {
            for group in (0..list.picks[pick].end).rev() {
                let terms = if group < list.picks[pick].start {
                    0
                } else {
                    list.terms_of(pick, group).len()
                };
                let here = list.ways(pick + 1, group + 1).saturating_mul(terms as u64);
                list.ways[pick * width + group] = list.ways(pick, group + 1).saturating_add(here);
            }
        }
        list
    }

    pub(super) fn len(&self) -> u64 {
        self.ways[0]
    }

    #[inline]
    fn ways(&self, pick: usize, group: usize) -> u64 {
        self.ways[pick * self.terms.starts.len() + group]
    }

    #[inline]
    fn terms_of(&self, pick: usize, group: usize) -> Range<usize> {
        let Terms { starts, leading, .. } = self.terms;
        let is_leading = pick == 0 && self.is_leading;
        starts[group]..if is_leading { starts[group] + leading[group] } else { starts[group + 1] }
    }

    /// The group and the term of each pick of the sum with this index.
    fn picked(&self, mut index: u64) -> impl Iterator<Item = (usize, usize)> {
        let mut first = 0;
        (0..self.picks.len()).map(move |pick| {
            let ways = &self.ways[pick * self.terms.starts.len()..][first..self.picks[pick].end];
            let passed = ways.partition_point(|&later| ways[0] - later <= index) - 1;
            index -= ways[0] - ways[passed];
            let group = first + passed;
            let below = self.ways(pick + 1, group + 1);
            let term = self.terms.starts[group] + (index / below) as usize;
            (index, first) = (index % below, group + 1);
            (group, term)
        })
    }

    /// Adds the whole word of one sum.
    pub(super) fn add_sum(&self, packing: Packing, index: u64, word: &mut [u64]) {
        for (_, term) in self.picked(index) {
            packing.add_to(word, &self.terms.words[term][self.terms.redundant_limbs..]);
        }
    }

    /// The redundant positions of the sums with these indices, each plus the offset.
    pub(super) fn write(&self, packing: Packing, offset: &[u64], indices: Range<u64>) -> Words {
        let Terms { words, starts, .. } = self.terms;
        let limbs = offset.len();
        let total = (indices.end - indices.start) as usize * limbs;
        let Some(last) = self.picks.len().checked_sub(1) else {
            return Words { limbs, all: offset.into() };
        };
        let mut all = Vec::with_capacity(total);
        let mut picked: Vec<_> = self.picked(indices.start).collect();
        // The sum of the terms before each pick.
        let mut sums = offset.repeat(last + 1);
        let mut changed = 0;
        loop {
            for pick in changed..last {
                for limb in 0..limbs {
                    sums[(pick + 1) * limbs + limb] =
                        packing.add(sums[pick * limbs + limb], words[picked[pick].1][limb]);
                }
            }
            // The terms of the last pick lie in one run, unless only the leading ones are taken.
            let sum = &sums[last * limbs..];
            let is_one_run = last > 0 || !self.is_leading;
            let group = if is_one_run { self.picks[last].end - 1 } else { picked[last].0 };
            let end = self.terms_of(last, group).end;
            let run =
                words.all[picked[last].1 * words.limbs..end * words.limbs].chunks(words.limbs);
            let run = run.take((total - all.len()) / limbs);
            match *sum {
                [sum] => all.extend(run.map(|term| packing.add(sum, term[0]))),
                _ => run.for_each(|term| {
                    all.extend(sum.iter().zip(term).map(|(&a, &b)| packing.add(a, b)))
                }),
            }
            if all.len() == total {
                return Words { limbs, all };
            }
            picked[last] = (group, end - 1);
            let has_term =
                |pick: usize| picked[pick].1 + 1 < self.terms_of(pick, picked[pick].0).end;
            let can_move =
                |&pick: &usize| has_term(pick) || self.ways(pick, picked[pick].0 + 1) > 0;
            changed = (0..=last).rfind(can_move).expect("the indices are in the list");
            let (group, term) = picked[changed];
            picked[changed] =
                if has_term(changed) { (group, term + 1) } else { (group + 1, starts[group + 1]) };
            for pick in changed + 1..=last {
                let group = self.picks[pick].start.max(picked[pick - 1].0 + 1);
                picked[pick] = (group, starts[group]);
            }
        }
    }
}
