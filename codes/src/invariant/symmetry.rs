//! Maps that take a code to itself, so that a search needs only one word of each orbit.

use alloc::vec::Vec;
use alloc::{format, vec};

use super::space::Space;
use super::systematic::Systematic;
use crate::error::Error;

/// The map from a to b with `b[permutation[i]] = multipliers[i]·a[i]`.
///
/// ```
/// use evariste_codes::invariant::Monomial;
///
/// let swap = Monomial::new(vec![1, 0, 2], vec![1u8; 3])?;
/// assert_eq!(swap.permutation(), [1, 0, 2]);
/// assert!(Monomial::new(vec![1, 1], vec![1u8; 2]).is_err());
/// # Ok::<(), evariste_codes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Monomial<S> {
    permutation: Vec<usize>,
    multipliers: Vec<S>,
}

/// The [structure](crate::structure) by which a code offers generators of a group of its
/// automorphisms. A search checks each before it relies on it.
#[derive(Clone, Debug)]
pub struct Symmetries<S>(pub Vec<Monomial<S>>);

impl<S> Monomial<S> {
    /// The map with this image and this factor for each position.
    ///
    /// # Errors
    ///
    /// If the lengths differ, or the images are not the positions, each once.
    pub fn new(permutation: Vec<usize>, multipliers: Vec<S>) -> Result<Self, Error> {
        let mut sorted = permutation.clone();
        sorted.sort_unstable();
        if sorted.into_iter().eq(0..multipliers.len()) {
            return Ok(Self { permutation, multipliers });
        }
        Err(Error::Parameters(format!(
            "a map with {} multipliers needs each position below that as an image, once",
            multipliers.len()
        )))
    }

    /// Where each position goes.
    pub fn permutation(&self) -> &[usize] {
        &self.permutation
    }

    /// The factor of each position, before it moves.
    pub fn multipliers(&self) -> &[S] {
        &self.multipliers
    }

    pub(super) fn with_symbols<T>(&self, convert: impl Fn(&S) -> T) -> Monomial<T> {
        let multipliers = self.multipliers.iter().map(convert).collect();
        Monomial { permutation: self.permutation.clone(), multipliers }
    }

    /// Whether some power of the permutation, up to the 2^12-th, is the identity.
    pub(super) fn has_short_orbits(&self) -> bool {
        let lengths: Vec<usize> = self.cycles().iter().map(Vec::len).collect();
        (1..=1usize << 12).any(|power| lengths.iter().all(|&length| power.is_multiple_of(length)))
    }

    /// Each cycle of positions, in the order in which the map goes through it.
    pub(super) fn cycles(&self) -> Vec<Vec<usize>> {
        orbits(self.permutation.len(), core::slice::from_ref(self))
    }
}

/// The orbits of the group that these maps generate.
pub(super) fn orbits<S>(length: usize, maps: &[Monomial<S>]) -> Vec<Vec<usize>> {
    let mut is_met = vec![false; length];
    let mut orbits = Vec::new();
    for first in 0..length {
        let (mut orbit, mut waiting) = (Vec::new(), vec![first]);
        while let Some(position) = waiting.pop() {
            if !core::mem::replace(&mut is_met[position], true) {
                orbit.push(position);
                waiting.extend(maps.iter().map(|map| map.permutation[position]));
            }
        }
        orbits.extend((!orbit.is_empty()).then_some(orbit));
    }
    orbits
}

impl Monomial<u64> {
    /// The image, with tags of zero.
    pub(super) fn apply(&self, space: &Space<'_>, word: &[u64]) -> Vec<u64> {
        let mut image = vec![0; word.len()];
        for (position, part, number) in space.packing.nonzeros(&word[..space.body]) {
            let spot = space.packing.spot(self.permutation[position], part);
            space.packing.put(&mut image, spot, space.mul(self.multipliers[position], number));
        }
        image
    }

    /// What is left of the image of a word, once the codeword that it should be is taken away.
    fn remainder(&self, space: &Space<'_>, code: &Systematic, word: &[u64]) -> Vec<u64> {
        let mut image = self.apply(space, word);
        code.reduce(space, &mut image);
        image
    }

    fn fixes_code(&self, space: &Space<'_>, code: &Systematic, stop: &dyn Fn() -> bool) -> bool {
        code.rows.iter().all(|row| space.weight(&self.remainder(space, code, row)) == 0 && !stop())
    }

    /// Whether the words with tags of zero go to such words.
    fn fixes_subcode(&self, space: &Space<'_>, code: &Systematic, stop: &dyn Fn() -> bool) -> bool {
        let tags = space.first_tag()..space.limbs * space.packing.per_limb;
        tags.is_empty()
            || Systematic::new(space, code.rows.clone(), tags, stop).is_some_and(|by_tags| {
                let mut subcode = by_tags.rows.iter().skip(by_tags.pivots.len());
                subcode.all(|row| !space.counts(&self.remainder(space, code, row)) && !stop())
            })
    }
}

/// The shift of each run of `period` positions that lie `stride` apart, with the twist that takes
/// the code to itself, if one does.
fn shift(
    space: &Space<'_>,
    code: &Systematic,
    [period, stride]: [usize; 2],
    should_stop: &dyn Fn() -> bool,
) -> Option<Monomial<u64>> {
    let wraps = |position: usize| position / stride % period == period - 1;
    let map = |inside: u64, twist: u64| Monomial {
        permutation: (0..space.length)
            .map(|i| if wraps(i) { i - (period - 1) * stride } else { i + stride })
            .collect(),
        multipliers: (0..space.length).map(|i| if wraps(i) { twist } else { inside }).collect(),
    };
    // The remainder of an image is linear in the twist, so one nonzero entry of it tells the twist.
    let (wrapped, inside) = (map(0, 1), map(1, 0));
    let twist_by = |row: &[u64]| {
        let remainder = wrapped.remainder(space, code, row);
        let (position, part, number) = space.packing.nonzeros(&remainder[..space.body]).next()?;
        let spot = space.packing.spot(position, part);
        let other = space.packing.get(&inside.remainder(space, code, row), spot);
        Some(space.mul(space.neg(other), space.inverse(number)))
    };
    let has_twists = space.packing.order() > 2;
    let twist = code.rows.iter().take_while(|_| has_twists && !should_stop()).find_map(twist_by);
    let map = map(1, twist.unwrap_or(1));
    (twist != Some(0) && map.fixes_code(space, code, should_stop)).then_some(map)
}

/// The symmetries that the code offers, or else its longest shift in blocks or in steps: a matrix
/// may be quasi-cyclic or twisted without saying so. Each fixes the subcode too.
pub(super) fn symmetries(
    space: &Space<'_>,
    code: &Systematic,
    should_stop: &dyn Fn() -> bool,
) -> Result<Vec<Monomial<u64>>, Error> {
    let length = space.length;
    let mut maps = space.source.symmetries();
    let is_wrong = |map: &Monomial<u64>| {
        map.multipliers.len() != length
            || map.multipliers.contains(&0)
            || !map.fixes_code(space, code, should_stop)
    };
    match maps.iter().position(is_wrong) {
        Some(_) if should_stop() => return Ok(Vec::new()),
        Some(index) => {
            return Err(Error::Parameters(format!(
                "symmetry {index} (counting from 0) that the code offers doesn't take it to itself"
            )));
        }
        None if maps.is_empty() => {
            let periods = (2..=length).rev().filter(|&period| length.is_multiple_of(period));
            let mut runs = periods.flat_map(|period| [[period, 1], [period, length / period]]);
            maps.extend(runs.find_map(|run| shift(space, code, run, should_stop)));
        }
        None => {}
    }
    maps.retain(|map| map.fixes_subcode(space, code, should_stop));
    Ok(maps)
}

/// Whether the map is the plain cyclic shift.
pub(super) fn is_cyclic_shift(map: &Monomial<u64>) -> bool {
    let length = map.permutation.len();
    (0..length).all(|i| map.permutation[i] == (i + 1) % length && map.multipliers[i] == 1)
}
