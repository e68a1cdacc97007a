//! Stern's random search for light codewords.
//!
//! It hopes that a light word has two symbols in each half of an information set, and none in a
//! small window outside it. Then the sums of two rows from either half meet in that window. From
//! one try to the next only some positions of the set are exchanged, which is cheaper than a new
//! elimination.
//!
//! See Stern, "A method for finding codewords of small weight" (1989).

use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::{RandomSource, SplitMix64};

use super::chains::Chains;
use super::packing::{Packing, Words, with_vectors};
use super::space::Space;
use super::stage::{SHARES, Stage, Task};
use super::systematic::Systematic;

/// The most sums in a list.
const LIST: usize = 1 << 15;

/// The least that one task does, in about nanoseconds, and in tries: the first few only mix the
/// set.
const TURN: f64 = 1e6;
const FEWEST_TRIES: f64 = 16.0;

/// A systematic generator, with each entry of a word as a column of its own.
#[derive(Clone)]
struct Walker {
    /// The multiples of each row by 1 … q − 1, at the redundant columns and then at the tags.
    table: Words,
    information: Vec<usize>,
    redundant: Vec<usize>,
}

pub(super) struct Stern<'a> {
    /// That of the redundant columns.
    space: Space<'a>,
    /// The entries of a position.
    parts: usize,
    start: Walker,
    products: Vec<u8>,
    /// The rows in each half.
    half: usize,
    /// Whether a half gives two rows to a sum, or one.
    takes_pairs: bool,
    window: usize,
    exchanges: usize,
    tries: usize,
    /// Of a task, in about nanoseconds.
    pub(super) cost: f64,
    pub(super) seed: u64,
}

impl<'a> Stern<'a> {
    /// From the systematic form of the generator, or of the checks. `None` if the field or the code
    /// is too large.
    pub(super) fn new(
        code: &Space<'a>,
        form: &Systematic,
        of_checks: bool,
        memory: usize,
    ) -> Option<Self> {
        let (outline, packing) =
            (code.source.outline(), Packing::new(code.packing.p, code.packing.degree, 1)?);
        let q = usize::try_from(packing.order()).ok().filter(|&q| q <= 256)?;
        let (n, k) = (outline.length * outline.parts, outline.dimension);
        let space = Space::new(code.source, packing, n - k, outline.tags);
        if k < 4 || n - k < 2 || k * (q - 1) * space.limbs * 8 > memory / SHARES {
            return None;
        }
        let pivots: Vec<usize> =
            form.pivots.iter().map(|&(position, part)| part * code.length + position).collect();
        let mut places = vec![Some(0); n];
        pivots.iter().for_each(|&pivot| places[pivot] = None);
        let others: Vec<usize> = (0..n).filter(|&column| places[column].is_some()).collect();
        (0..).zip(&others).for_each(|(place, &column)| places[column] = Some(place));
        let mut rows = Words::zeros(k, space.limbs);
        for (index, row) in form.rows.iter().enumerate() {
            for (position, part, number) in code.packing.nonzeros(row) {
                let tag = position.checked_sub(code.first_tag()).map(|tag| space.first_tag() + tag);
                match tag.or_else(|| places[part * code.length + position]) {
                    Some(place) if of_checks => {
                        packing.put(&mut rows[place], packing.spot(index, 0), space.neg(number))
                    }
                    Some(place) => packing.put(&mut rows[index], packing.spot(place, 0), number),
                    None => {}
                }
            }
        }
        let mut table = Words::zeros(0, space.limbs);
        rows.iter().for_each(|row| _ = space.combine(&[row], q as u64 - 1, &mut table));
        let (information, redundant) = if of_checks { (others, pivots) } else { (pivots, others) };
        let paired = (2 * LIST).isqrt() / (q - 1);
        let takes_pairs = paired >= (k / 2).min(16);
        let half = (k / 2).min(if takes_pairs { paired } else { LIST / (q - 1) });
        let list = if takes_pairs { (half * (q - 1)).pow(2) / 2 } else { half * (q - 1) };
        let window = ((list / (q - 1)).max(1).ilog(q) as usize + 1).min((n - k) / 2);
        let exchanges = 1 + k.min(n - k) / 4;
        let meetings = (list * (list / (q - 1))) as f64 / libm::pow(q as f64, window as f64);
        let additions = meetings + (exchanges * k * (q - 1)) as f64 / 4.0;
        let cost = 8.0 * list as f64 + additions * (8 + space.limbs) as f64;
        let tries = libm::ceil(TURN / cost).max(FEWEST_TRIES);
        Some(Self {
            space,
            parts: outline.parts,
            start: Walker { table, information, redundant },
            products: (0..q * q)
                .map(|both| space.mul((both / q) as u64, (both % q) as u64) as u8)
                .collect(),
            half,
            takes_pairs,
            window,
            exchanges,
            tries: tries as usize,
            cost: tries * cost,
            seed: 0,
        })
    }

    pub(super) fn tries(&self, tasks: u64) -> Tries<'_> {
        Tries { stern: self, tasks }
    }

    fn units(&self) -> usize {
        self.space.packing.order() as usize - 1
    }

    /// Exchanges a column of the information set for one outside it. With a the entry there and e
    /// its unit vector, v = (row + e)/a clears that column in the other rows and writes the old
    /// column's entries in its place.
    #[inline(always)]
    fn exchange(&self, walker: &mut Walker, random: &mut SplitMix64) {
        let (space, packing, units) = (&self.space, self.space.packing, self.units());
        let (row, start) = (below(random, walker.information.len()), below(random, space.length));
        let is_set =
            |&column: &usize| packing.get(&walker.table[row * units], packing.spot(column, 0)) != 0;
        let Some(column) = (start..space.length).chain(0..start).find(is_set) else { return };
        let spot = packing.spot(column, 0);
        let plus_unit = |word: &mut [u64], scalar: u64| {
            word[spot.limb] = packing.add(word[spot.limb], packing.spread(scalar) << spot.shift);
        };
        let mut sum = walker.table[row * units].to_vec();
        let inverse = space.inverse(packing.get(&sum, spot));
        plus_unit(&mut sum, 1);
        let mut v = Words::zeros(0, space.limbs);
        space.combine(&[&space.scaled(inverse, &sum)], units as u64, &mut v);
        for multiples in walker.table.all.chunks_exact_mut(units * space.limbs) {
            let factor = space.neg(packing.get(multiples, spot)) as usize;
            let products = &self.products[factor * (units + 1) + 1..];
            for (multiple, &product) in
                multiples.chunks_exact_mut(space.limbs).zip(products).filter(|_| factor != 0)
            {
                packing.add_to(multiple, &v[usize::from(product) - 1]);
            }
        }
        for (scalar, multiple) in (1..).zip(v.iter()) {
            let own = &mut walker.table[row * units + scalar - 1];
            own.copy_from_slice(multiple);
            plus_unit(own, space.neg(scalar as u64));
        }
        core::mem::swap(&mut walker.information[row], &mut walker.redundant[column]);
    }

    /// Offers the codeword that has these multiples of rows, and this sum at the redundant columns.
    #[cold]
    fn offer(&self, walker: &Walker, multiples: &[u32], sum: &[u64], task: &mut Task<'_>) {
        let mut word = vec![0; walker.information.len() + walker.redundant.len()];
        for multiple in multiples.iter().map(|&multiple| multiple as usize) {
            word[walker.information[multiple / self.units()]] =
                (1 + multiple % self.units()) as u128;
        }
        for (column, _, number) in self.space.packing.nonzeros(&sum[..self.space.body]) {
            word[walker.redundant[column]] = number.into();
        }
        task.offer(self.space.source.outline().weight(&word), || word);
    }

    /// One try.
    #[inline(always)]
    fn meet(
        &self,
        walker: &Walker,
        random: &mut SplitMix64,
        held: &mut Chains,
        task: &mut Task<'_>,
    ) {
        let (space, packing, units) = (&self.space, self.space.packing, self.units());
        let rows = distinct(random, walker.information.len(), 2 * self.half);
        let window = distinct(random, space.length, self.window);
        let window: Vec<_> = window.into_iter().map(|column| packing.spot(column, 0)).collect();
        let keyed = |multiple: usize| {
            let symbols = window
                .iter()
                .map(|&spot| packing.spread(packing.get(&walker.table[multiple], spot)));
            (multiple as u32, symbols.fold(0, |key, bits| key << packing.position_bits | bits))
        };
        let keys: Vec<_> =
            rows.iter().flat_map(|row| row * units..(row + 1) * units).map(keyed).collect();
        let (left, right) = keys.split_at(self.half * units);
        held.clear();
        // Scalar multiples weigh the same, so the first row is taken as it is.
        for (index, &(first, key)) in left.iter().enumerate().step_by(units) {
            if !self.takes_pairs {
                held.insert(packing.neg(key), [first; 2]);
                continue;
            }
            for &(second, other) in &left[index + units..] {
                held.insert(packing.neg(packing.add(key, other)), [first, second]);
            }
        }
        let mut sum = vec![0; space.limbs];
        // A nonzero position of two entries has 2q/(q + 1) nonzero entries on average.
        let spare = (self.parts - 1) * units;
        macro_rules! weigh {
            ($($multiple:expr),*) => {{
                sum.fill(0);
                $(packing.add_to(&mut sum, &walker.table[$multiple as usize]);)*
                let multiples = [$($multiple),*];
                let entries = multiples.len() + space.weight(&sum);
                if entries * (units + 2) <= task.sought.heaviest * (units + 2 + spare) && space.counts(&sum) {
                    self.offer(walker, &multiples, &sum, task);
                }
            }};
        }
        for row in 0..walker.information.len() {
            weigh!((row * units) as u32);
        }
        for (index, &(third, key)) in right.iter().enumerate() {
            if index % 16 == 0 && (task.should_stop)() {
                return;
            }
            if !self.takes_pairs {
                for [first, _] in held.get(key) {
                    weigh!(first, third);
                }
                continue;
            }
            for &(fourth, other) in &right[(index / units + 1) * units..] {
                // Sparse rows meet far more often than random ones, and a few of those suffice.
                for [first, second] in held.get(packing.add(key, other)).take(8) {
                    weigh!(first, second, third, fourth);
                }
            }
        }
    }
}

fn below(random: &mut SplitMix64, bound: usize) -> usize {
    random.up_to(bound as u128 - 1) as usize
}

fn distinct(random: &mut SplitMix64, bound: usize, count: usize) -> Vec<usize> {
    let mut all: Vec<usize> = (0..bound).collect();
    (0..count).for_each(|index| all.swap(index, index + below(random, bound - index)));
    all.truncate(count);
    all
}

/// Some walks from the start, each with a seed of its own.
pub(super) struct Tries<'a> {
    stern: &'a Stern<'a>,
    tasks: u64,
}

impl Stage for Tries<'_> {
    fn task_count(&self) -> u64 {
        self.tasks
    }

    fn at_once(&self) -> usize {
        SHARES * ((1 << 24) / (8 * self.stern.start.table.all.len() + 32 * LIST)).max(1)
    }

    fn run(&self, index: u64, task: &mut Task<'_>) {
        let mut random = SplitMix64::new(SplitMix64::new(self.stern.seed).next_u64() ^ index);
        let mut walker = self.stern.start.clone();
        let mut held = Chains::new(LIST.min(walker.table.len().saturating_pow(2)));
        with_vectors(
            #[inline(always)]
            || {
                for _ in 0..self.stern.tries {
                    for exchange in 0..self.stern.exchanges {
                        if exchange % 64 == 0 && (task.has_enough() || (task.should_stop)()) {
                            return;
                        }
                        self.stern.exchange(&mut walker, &mut random);
                    }
                    self.stern.meet(&walker, &mut random, &mut held, task);
                }
            },
        );
    }
}
