//! One search: a systematic generator that wanders from one information set to the next.

use evariste_algebra::bulk::{LoopWork, vectorised};
use evariste_algebra::{RandomSource, SplitMix64};
use evariste_codes::enumeration::{PackedWork, Packing, Shape};

use crate::analysis::distance::digits::{Chains, Digits};

/// The independent searches. Their number is fixed, so that the threads don't change the result.
pub(super) const WALKERS: u64 = 8;

/// The most sums in a list.
pub(super) const LIST: usize = 1 << 15;

/// A field of up to 256 elements, on integer forms.
pub(super) struct Scalars {
    pub(super) q: usize,
    pub(super) products: Vec<u8>,
    pub(super) negatives: Vec<u8>,
}

impl Scalars {
    pub(super) fn mul(&self, a: usize, b: usize) -> usize {
        self.products[a * self.q + b].into()
    }

    fn div(&self, a: usize, b: usize) -> usize {
        (1..self.q).find(|&quotient| self.mul(quotient, b) == a).expect("neither is 0")
    }

    fn neg(&self, a: usize) -> usize {
        self.negatives[a].into()
    }
}

/// The sizes of one try.
#[derive(Clone, Copy)]
pub(super) struct Sizes {
    pub(super) shape: Shape,
    /// The rows in each half.
    pub(super) half: usize,
    /// Whether a half gives two rows to a sum, or one.
    pub(super) takes_pairs: bool,
    pub(super) window: usize,
    pub(super) exchanges: usize,
}

pub(super) type Counts<'a> = &'a (dyn Fn(&[u128]) -> bool + Sync);

pub(super) trait Walk: Send {
    /// One try. It returns the lightest word that counts, if one is lighter than `to_beat`.
    fn attempt(
        &mut self,
        scalars: &Scalars,
        to_beat: usize,
        counts: Counts<'_>,
    ) -> Option<Vec<u128>>;
}

struct Walker<P: Packing> {
    packing: P,
    sizes: Sizes,
    /// The multiples of each row by 1 … q − 1, at the redundant positions.
    table: Vec<P::Lane>,
    information: Vec<usize>,
    redundant: Vec<usize>,
    random: SplitMix64,
    held: Chains<[u32; 2]>,
}

pub(super) struct Start<'a> {
    pub(super) sizes: Sizes,
    pub(super) multiples: &'a dyn Fn(usize) -> Vec<u128>,
    pub(super) count: usize,
    pub(super) information: &'a [usize],
    pub(super) redundant: &'a [usize],
    pub(super) seed: u64,
}

impl PackedWork for Start<'_> {
    type Output = Vec<Box<dyn Walk>>;

    fn run(self, packing: impl Packing) -> Self::Output {
        let table: Vec<_> =
            (0..self.count).flat_map(|index| packing.pack(&(self.multiples)(index))).collect();
        let mut seeds = SplitMix64::new(self.seed);
        let walker = |_| -> Box<dyn Walk> {
            Box::new(Walker {
                packing,
                sizes: self.sizes,
                table: table.clone(),
                information: self.information.into(),
                redundant: self.redundant.into(),
                random: SplitMix64::new(seeds.next_u64()),
                held: Chains::new(LIST.min(self.count.pow(2))),
            })
        };
        (0..WALKERS).map(walker).collect()
    }
}

impl<P: Packing> Walker<P> {
    #[inline(always)]
    fn word(&self, multiple: usize) -> &[P::Lane] {
        &self.table[multiple * self.packing.lanes()..][..self.packing.lanes()]
    }

    fn below(&mut self, bound: usize) -> usize {
        self.random.up_to(bound as u128 - 1) as usize
    }

    fn distinct(&mut self, bound: usize, count: usize) -> Vec<usize> {
        let mut all: Vec<usize> = (0..bound).collect();
        (0..count).for_each(|index| all.swap(index, index + self.below(bound - index)));
        all.truncate(count);
        all
    }

    /// Exchanges a position of the information set for one outside it. With a the entry there and e
    /// its unit vector, v = (row + e)/a clears that column in the other rows and writes the old
    /// position's entries in its place.
    fn exchange(&mut self, scalars: &Scalars) {
        let packing = self.packing;
        let [lanes, units] = [packing.lanes(), scalars.q - 1];
        let row = self.below(self.information.len());
        let start = self.below(self.redundant.len());
        let entry = |walker: &Self, row: usize, column| {
            packing.symbol(walker.word(row * units), column) as usize
        };
        let Some(column) = (start..self.redundant.len())
            .chain(0..start)
            .find(|&column| entry(self, row, column) != 0)
        else {
            return;
        };
        let unit = |scalar: usize| packing.pack(&[vec![0; column], vec![scalar as u128]].concat());
        let pivot = entry(self, row, column);
        let multiple_of_v = |scalar| {
            let scalar = scalars.div(scalar, pivot);
            let mut multiple = unit(scalar);
            packing.add_to(&mut multiple, self.word(row * units + scalar - 1));
            multiple
        };
        let v: Vec<_> = (1..=units).map(multiple_of_v).collect();
        for other in (0..self.information.len()).filter(|&other| other != row) {
            let factor = scalars.neg(entry(self, other, column));
            for scalar in (1..=units).filter(|_| factor != 0) {
                let multiple = &mut self.table[(other * units + scalar - 1) * lanes..][..lanes];
                packing.add_to(multiple, &v[scalars.mul(scalar, factor) - 1]);
            }
        }
        for scalar in 1..=units {
            let multiple = &mut self.table[(row * units + scalar - 1) * lanes..][..lanes];
            multiple.copy_from_slice(&v[scalar - 1]);
            packing.add_to(multiple, &unit(scalars.neg(scalar)));
        }
        std::mem::swap(&mut self.information[row], &mut self.redundant[column]);
    }

    fn codeword(&self, multiples: &[usize], units: usize) -> Vec<u128> {
        let mut word = vec![0; self.information.len() + self.redundant.len()];
        let mut sum = self.packing.pack(&[]);
        for &multiple in multiples {
            word[self.information[multiple / units]] = (1 + multiple % units) as u128;
            self.packing.add_to(&mut sum, self.word(multiple));
        }
        (0..)
            .zip(&self.redundant)
            .for_each(|(column, &position)| word[position] = self.packing.symbol(&sum, column));
        word
    }
}

impl<P: Packing> Walk for Walker<P> {
    fn attempt(
        &mut self,
        scalars: &Scalars,
        to_beat: usize,
        counts: Counts<'_>,
    ) -> Option<Vec<u128>> {
        (0..self.sizes.exchanges).for_each(|_| self.exchange(scalars));
        let mut best = None;
        vectorised(Meeting { walker: self, scalars, to_beat, counts, best: &mut best });
        best
    }
}

/// The loops of one try, where the time goes.
struct Meeting<'a, P: Packing> {
    walker: &'a mut Walker<P>,
    scalars: &'a Scalars,
    to_beat: usize,
    counts: Counts<'a>,
    best: &'a mut Option<Vec<u128>>,
}

impl<P: Packing> LoopWork for Meeting<'_, P> {
    #[inline(always)]
    fn run(self) {
        let Self { walker, scalars, mut to_beat, counts, best } = self;
        let Sizes { shape, half, takes_pairs, window, .. } = walker.sizes;
        let packing = walker.packing;
        let digits = Digits::new(shape.p, shape.digits);
        let units = scalars.q - 1;
        let rows = walker.distinct(walker.information.len(), 2 * half);
        let window = walker.distinct(walker.redundant.len(), window);
        let key = |multiple| {
            digits.pack(window.iter().map(|&column| packing.symbol(walker.word(multiple), column)))
        };
        let keyed = |rows: &[usize], scale: &dyn Fn(usize) -> usize| -> Vec<(u32, u128)> {
            let of_row = |&row: &usize| {
                (1..=units)
                    .map(move |s| ((row * units + s - 1) as u32, key(row * units + scale(s) - 1)))
            };
            rows.iter().flat_map(of_row).collect()
        };
        let left = keyed(&rows[..half], &|scalar| scalars.neg(scalar));
        let right = keyed(&rows[half..], &|scalar| scalar);
        walker.held.clear();
        // Scalar multiples weigh the same, so the first row is taken as it is.
        for (index, &(first, key)) in left.iter().enumerate().step_by(units) {
            if takes_pairs {
                for &(second, other) in &left[index + units..] {
                    walker.held.insert(digits.add(key, other), [first, second]);
                }
            } else {
                walker.held.insert(key, [first; 2]);
            }
        }
        let walker = &*walker;
        let mut offer = |multiples: &[usize], sum: &mut [P::Lane]| {
            let (&last, others) = multiples.split_last().expect("a sum has a term");
            sum.fill(Default::default());
            others.iter().for_each(|&multiple| packing.add_to(sum, walker.word(multiple)));
            let weight = multiples.len() + packing.weight_of_sum(sum, walker.word(last));
            if weight < to_beat
                && let word = walker.codeword(multiples, units)
                && counts(&word)
            {
                to_beat = weight;
                *best = Some(word);
            }
        };
        let mut sum = packing.pack(&[]);
        (0..walker.information.len()).for_each(|row| offer(&[row * units], &mut sum));
        for (index, &(third, key)) in right.iter().enumerate() {
            if !takes_pairs {
                walker
                    .held
                    .get(key)
                    .for_each(|[first, _]| offer(&[first as usize, third as usize], &mut sum));
                continue;
            }
            for &(fourth, other) in &right[(index / units + 1) * units..] {
                for [first, second] in walker.held.get(digits.add(key, other)) {
                    offer(
                        &[first, second, third, fourth].map(|multiple| multiple as usize),
                        &mut sum,
                    );
                }
            }
        }
    }
}
