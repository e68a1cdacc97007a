//! The elements of a field, and the pairs of them, at which its arithmetic is likeliest to slip.

use evariste_algebra::{Field, Natural};
use proptest::strategy::{Strategy, ValueTree};

use super::divsteps::slowest_by_divsteps;
use super::integers::{Residues, slowest_polynomial_to_invert};
use super::{Dice, two_to};
use crate::checker::{Checker, Finite};
use crate::keys::distinct;
use crate::naive::Naive;
use crate::panics::unless_it_panics;
use crate::runner::{Built, Outcome};

/// The most elements that are tried against each other, for each representation.
const CORE: usize = 128;

/// The most integers near powers of two, for each representation.
const NEAR_POWERS: usize = 2048;

/// How many symbols are taken from the strategy.
const DRAWS: usize = 128;

pub(crate) struct Edges<S> {
    /// The few that are tried against each other.
    pub(crate) core: Vec<S>,
    /// All of them.
    pub(crate) singles: Vec<S>,
    /// The largest in each representation, signed or not, which overflow a lazy sum soonest.
    pub(crate) largest: Vec<S>,
    /// For each representation, elements whose limbs have a pattern there.
    patterns: Vec<Vec<S>>,
    /// Pairs whose unreduced product has a pattern.
    factors: Vec<[S; 2]>,
    /// Elements of every kind, each with its inverse.
    inverted: Vec<[S; 2]>,
    /// Elements with nothing special about them, each with its inverse.
    ordinary: Vec<[S; 2]>,
}

/// How integers become elements.
struct Numerals<'a, F: Field> {
    checker: &'a Checker<F>,
    /// The coordinates of an odd finite field, and the whole elements of any other.
    digits: Residues,
    /// How many of those make an element.
    degree: u32,
    /// Where the field has no integer forms: the value of each bit.
    places: Vec<F::Symbol>,
}

impl<'a, F: Field> Numerals<'a, F> {
    fn new(checker: &'a Checker<F>, simplest: F::Symbol) -> Self {
        let field = &checker.field;
        let (modulus, degree) = match &checker.finite {
            Some(finite) if finite.characteristic == 2 => (two_to(finite.degree as usize), 1),
            Some(finite) => (finite.characteristic.clone(), finite.degree),
            None => (two_to(8 * size_of::<F::Symbol>()), 1),
        };
        let digits = Residues::new(modulus);
        let mut places = Vec::new();
        if checker.finite.is_none() {
            // Doubling leads nowhere in characteristic 2, where the simplest symbol is usually x.
            let is_binary = field.add(field.one(), field.one()) == field.zero();
            let next = |&place: &F::Symbol| {
                Some(if is_binary { field.mul(place, simplest) } else { field.add(place, place) })
            };
            places.extend(std::iter::successors(Some(field.one()), next).take(digits.bits()));
        }
        Self { checker, digits, degree, places }
    }

    fn symbol(&self, integer: &Natural) -> Option<F::Symbol> {
        let field = &self.checker.field;
        if let Some(finite) = &self.checker.finite {
            return (finite.symbol)(field, integer);
        }
        let set = (0..).zip(&self.places).filter(|&(bit, _)| integer.bit(bit));
        Some(set.fold(field.zero(), |sum, (_, &place)| field.add(sum, place)))
    }

    fn symbols(&self, integers: &[Natural]) -> Vec<F::Symbol> {
        let field = &self.checker.field;
        let mut symbols = Vec::new();
        for symbol in integers.iter().filter_map(|integer| self.symbol(integer)) {
            symbols.push(symbol);
            // Without the characteristic, only negation reaches the top of the range.
            symbols.extend(self.checker.finite.is_none().then(|| field.neg(symbol)));
        }
        symbols
    }

    fn joined(&self, digit: &mut dyn FnMut() -> Natural) -> Natural {
        (0..self.degree).fold(Natural::ZERO, |form, _| form * self.digits.modulus() + digit())
    }

    /// Each digit in the lowest coordinate, in all of them, and in the highest.
    fn spread(&self, digits: &[Natural]) -> Vec<Natural> {
        if self.degree == 1 {
            return digits.to_vec();
        }
        let all = self.joined(&mut || Natural::ONE);
        let highest = self.digits.modulus().pow(self.degree - 1);
        digits.iter().flat_map(|digit| [digit.clone(), digit * &all, digit * &highest]).collect()
    }

    fn pattern(&self, core: &[Natural], dice: &mut Dice) -> Natural {
        self.joined(&mut || match dice.below(4) {
            0 if self.degree > 1 => Natural::ZERO,
            1 | 2 if self.degree > 1 => core[dice.size(core.len() - 1)].clone(),
            _ => self.digits.pattern(dice),
        })
    }

    /// The factors by which an element may differ from what its limbs hold. Montgomery's form
    /// keeps a·R, for a power of two R that fills whole limbs, so limbs x stand for x/R. The first
    /// list has the usual ones.
    fn scales(&self, simplest: F::Symbol) -> [Vec<F::Symbol>; 2] {
        let field = &self.checker.field;
        let two = field.add(field.one(), field.one());
        let Some(half) = field.inverse(two) else { return [vec![field.one()], vec![]] };
        let bits = self.digits.bits();
        let power = |base, limb: usize| Naive(field).pow(base, &bits.next_multiple_of(limb).into());
        let word = bits.next_power_of_two().clamp(16, 64);
        let mut usual = vec![field.one(), power(half, word), power(half, word.min(32))];
        let mut rare = [1, 64, 52, 29].map(|limb| power(half, limb)).to_vec();
        rare.push(power(two, word));
        if self.checker.finite.is_none() {
            // The symbol may be a list of coordinates, or wider than its field needs.
            usual.extend([32u8, 64].map(|bits| Naive(field).pow(half, &bits.into())));
            rare.push(simplest);
        }
        rare.retain(|scale| !usual.contains(scale));
        [usual, rare].map(|scales| distinct(self.checker.key, scales))
    }

    fn slowest_to_invert(&self) -> Vec<Natural> {
        let field = &self.checker.field;
        let mut integers = self.digits.slowest_to_invert();
        if let Some(finite) = self.checker.finite.as_ref().filter(|f| f.characteristic == 2) {
            let order = self.digits.modulus();
            let x_and_top = self.symbol(&2u8.into()).zip(self.symbol(&(order / 2u8)));
            let tail = x_and_top.map(|(x, top)| (finite.integer)(field, field.mul(x, top)));
            integers
                .extend(tail.and_then(|tail| slowest_polynomial_to_invert(&(order + tail)).ok()));
        }
        integers
    }
}

/// Elements of a prime field that take the most steps of a constant-time inversion. They take a
/// search, so they are not among the edges that every law builds.
pub(crate) fn slowest_in_constant_time<F: Field>(checker: &Checker<F>) -> Vec<F::Symbol> {
    let field = &checker.field;
    let is_odd_prime = |finite: &&Finite<F>| finite.degree == 1 && finite.characteristic != 2;
    let Some(finite) = checker.finite.as_ref().filter(is_odd_prime) else { return Vec::new() };
    let numerals = Numerals::new(checker, field.one());
    let symbols = numerals.symbols(&slowest_by_divsteps(&finite.characteristic));
    let scales = numerals.scales(field.one()).concat();
    scales.into_iter().flat_map(|scale| Naive(field).plus(&[], scale, &symbols)).collect()
}

/// Symbols from the strategy, and the one that it shrinks to short of 0 and 1.
fn drawn<F: Field>(checker: &Checker<F>) -> (Vec<F::Symbol>, F::Symbol) {
    let trivial = [checker.field.zero(), checker.field.one()];
    let mut runner = checker.effort.runner();
    let mut symbols = Vec::new();
    let mut simplest = None;
    while symbols.len() < DRAWS {
        let Ok(mut tree) = checker.alphabet.strategy.new_tree(&mut runner) else { break };
        symbols.push(tree.current());
        // A tree may be complicated only after it was simplified.
        if simplest.is_some() || checker.finite.is_some() || trivial.contains(&tree.current()) {
            continue;
        }
        for _ in 0..16 * 8 * size_of::<F::Symbol>() {
            let is_trivial = trivial.contains(&tree.current());
            simplest = if is_trivial { simplest } else { Some(tree.current()) };
            if !(if is_trivial { tree.complicate() } else { tree.simplify() }) {
                break;
            }
        }
    }
    (symbols, simplest.unwrap_or(trivial[1]))
}

/// At most `most` of the items, with the first half of that from the front.
fn thinned<T>(mut items: Vec<T>, most: usize, dice: &mut Dice) -> Vec<T> {
    if items.len() > most {
        dice.shuffle(&mut items[most / 2..]);
        items.truncate(most);
    }
    items
}

impl<S: Copy + Eq> Edges<S> {
    /// A field that panics on the way is left with 0, 1 and what its strategy gives.
    pub(crate) fn new<F: Field<Symbol = S>>(checker: &Checker<F>) -> Self {
        let trivial = vec![checker.field.zero(), checker.field.one()];
        let (drawn, simplest) = drawn(checker);
        let plain = || Self {
            core: trivial.clone(),
            singles: [&trivial[..], &drawn].concat(),
            largest: trivial[1..].to_vec(),
            patterns: vec![[&trivial[..], &drawn].concat()],
            factors: vec![[trivial[1]; 2]],
            inverted: vec![[trivial[1]; 2]],
            ordinary: vec![[trivial[1]; 2]],
        };
        unless_it_panics(&|| plain().derived(checker, simplest)).unwrap_or_else(plain)
    }

    fn derived<F: Field<Symbol = S>>(mut self, checker: &Checker<F>, simplest: S) -> Self {
        let field = &checker.field;
        let naive = Naive(field);
        let dice = &mut Dice::new(!checker.effort.seed);
        let numerals = Numerals::new(checker, simplest);
        let digits = &numerals.digits;
        let order = checker.alphabet.listed.as_ref().map_or(usize::MAX, |listed| listed.len());
        let count = (4 * checker.effort.samples as usize).clamp(64, 1 << 14).min(order);

        let mut ordinary = Vec::new();
        for index in 0..count {
            let integer =
                numerals.joined(&mut || dice.natural(digits.bits() + 8) % digits.modulus());
            let drawn = self.singles[index % self.singles.len()];
            ordinary.extend(numerals.symbol(&integer).map(|symbol| field.add(symbol, drawn)));
        }
        self.ordinary = [naive.with_inverses(&ordinary), self.ordinary].concat();

        let core_digits = digits.core();
        let core = thinned(
            distinct(checker.key, numerals.symbols(&numerals.spread(&core_digits))),
            CORE,
            dice,
        );
        let mut singles = thinned(digits.near_powers(), NEAR_POWERS.min(2 * count), dice);
        singles.extend(numerals.slowest_to_invert());
        let singles = distinct(checker.key, numerals.symbols(&singles));
        let modulus = digits.modulus();
        let largest = [modulus - 1u8, modulus / 2u8, (modulus + 1u8) / 2u8];
        let all = numerals.joined(&mut || Natural::ONE);
        let largest = numerals.symbols(&largest.map(|digit| digit * &all));
        let patterns: Vec<_> = (0..count).map(|_| numerals.pattern(&core_digits, dice)).collect();
        let mut patterns = numerals.symbols(&patterns);
        if checker.finite.is_none() {
            // In an extension, the simplest symbol is usually the generator.
            for _ in 0..count / 2 {
                let coordinates: Vec<S> =
                    (0..2 + dice.below(4)).map(|_| dice.pick(&core)).collect();
                patterns.push(naive.value(&coordinates, simplest));
            }
        }
        let factors: Vec<_> = (0..count)
            .map(|_| digits.factors_of_a_pattern(dice))
            .filter_map(|[a, b]| Some([numerals.symbol(&a)?, numerals.symbol(&b)?]))
            .collect();

        let [usual, rare] = numerals.scales(simplest);
        let scaled = |symbols: &[S], scale| naive.plus(&[], scale, symbols);
        self.largest = vec![field.neg(field.one())];
        self.patterns.clear();
        for &scale in &usual {
            self.core.extend(scaled(&core, scale));
            self.largest.extend(scaled(&largest, scale));
            self.singles
                .extend([&core, &singles, &patterns].iter().flat_map(|list| scaled(list, scale)));
            self.factors.extend(factors.iter().map(|pair| pair.map(|a| field.mul(a, scale))));
            self.patterns.push(scaled(&patterns, scale));
        }
        if !rare.is_empty() {
            let some = [&core[..], &patterns[..patterns.len() / 8]].concat();
            self.patterns.push(rare.iter().flat_map(|&scale| scaled(&some, scale)).collect());
        }
        self.patterns.iter_mut().for_each(|patterns| patterns.push(field.one()));
        self.core = distinct(checker.key, self.core);
        self.largest = distinct(checker.key, self.largest);
        let inverted_core = naive.with_inverses(&self.core);
        self.singles.extend(inverted_core.iter().map(|&[_, inverse]| inverse));
        dice.shuffle(&mut self.singles);
        self.singles = distinct(checker.key, [self.core.clone(), self.singles].concat());
        self.inverted.extend(inverted_core);
        self.inverted.extend(naive.with_inverses(&self.patterns.concat()));
        self.inverted.extend(&self.ordinary);
        self
    }

    /// An element with nothing special about it, which is not 0, and its inverse.
    pub(crate) fn ordinary(&self, dice: &mut Dice) -> [S; 2] {
        dice.pick(&self.ordinary)
    }

    /// An edge of any kind.
    pub(crate) fn any(&self, dice: &mut Dice) -> S {
        let group = dice.below(self.patterns.len());
        let edges = if dice.one_in(2) { &self.core } else { &self.patterns[group] };
        dice.pick(edges)
    }

    /// Two edges, or two elements whose sum, difference or product is one.
    pub(crate) fn pair<F: Field<Symbol = S>>(&self, field: &F, dice: &mut Dice) -> [S; 2] {
        let patterns = &self.patterns[dice.below(self.patterns.len())];
        let edge = dice.pick(patterns);
        let target = if dice.one_in(2) { dice.pick(&self.core) } else { dice.pick(patterns) };
        let [other, inverse] = dice.pick(&self.inverted);
        let [a, b] = match dice.below(16) {
            0..=3 => [edge, target],
            // Squares may take a path of their own.
            4 | 5 => [edge, edge],
            // A product that panics leaves only 1 to invert, and must not fail the laws of sums.
            6..=9 if inverse == field.one() => [other, target],
            6..=9 => [other, field.mul(target, inverse)],
            10 => [other, Naive(field).sub(target, other)],
            11 => [other, field.add(target, other)],
            12 => [other, target],
            13 => [dice.pick(&self.singles); 2],
            14 => [dice.pick(&self.singles), dice.pick(&self.singles)],
            _ => dice.pick(&self.factors),
        };
        if dice.one_in(2) { [a, b] } else { [b, a] }
    }

    /// Visits every pair from the core, in turn with those of [`pair`](Self::pair), until the work
    /// is spent.
    pub(crate) fn each_pair<F: Field<Symbol = S>>(
        &self,
        field: &F,
        built: &mut Built,
        visit: &dyn Fn(&mut Built, [S; 2]) -> Outcome,
    ) -> Outcome {
        let size = self.core.len();
        let mut index = 0;
        while built.wants_more() {
            if index < size * size {
                // By diagonals, so that a run which ends early has still met every edge.
                let first = index % size;
                visit(built, [self.core[first], self.core[(first + index / size) % size]])?;
                index += 1;
            }
            let pair = self.pair(field, &mut built.dice);
            visit(built, pair)?;
        }
        Ok(())
    }
}
