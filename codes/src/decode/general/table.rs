//! The standard array: a lightest error for each syndrome.
//!
//! See Slepian, "A class of binary signaling alphabets" (1956).

use alloc::vec::Vec;
use alloc::{format, vec};

use evariste_algebra::interrupt::checkpoint;
use evariste_algebra::{DenseMatrix, Field, Matrix};

use super::numbering::Numbering;
use super::subfield::Subfield;
use crate::error::Error;
use crate::invariant::supports::Errors;
use crate::limits::{SEARCH_STEPS, SYNDROME_TABLE};

const UNSEEN: u8 = u8::MAX;

/// For a code over a subfield.
#[derive(Debug)]
pub(crate) struct Table<S> {
    pub(super) subfield: Subfield<S>,
    numbering: Numbering<S>,
    cosets: Cosets,
    pub(super) distance: usize,
}

/// The number of entries in the table of a code, if that is within the limit.
pub(super) fn table_size(order: usize, length: usize, redundancy: usize) -> Option<usize> {
    let size = order.checked_pow(redundancy.try_into().ok()?)?;
    (size.max(length.saturating_mul(order - 1)) <= SYNDROME_TABLE).then_some(size)
}

/// As [`table_size`], with the reason for a refusal.
pub(crate) fn check_table(order: usize, length: usize, redundancy: usize) -> Result<usize, Error> {
    table_size(order, length, redundancy).ok_or_else(|| {
        let order = if order == usize::MAX { "q".into() } else { format!("{order}") };
        Error::Limit(format!(
            "a syndrome table of {order}^{redundancy} entries for {length} positions is past the \
             limit of {SYNDROME_TABLE}"
        ))
    })
}

impl<S: Copy + Eq + 'static> Table<S> {
    /// With every coset if `complete`, and otherwise with those within half the distance.
    pub(super) fn new<F: Field<Symbol = S>>(
        check: &DenseMatrix<F>,
        subfield: Subfield<S>,
        complete: bool,
    ) -> Result<Self, Error> {
        let field = check.field();
        let order = subfield.order();
        let length = check.column_count();
        let size = check_table(order, length, check.row_count())?;
        let numbering = Numbering::new(field, &subfield);
        let mut singles = Vec::new();
        let mut syndrome = vec![field.zero(); check.row_count()];
        for column in check.transpose().rows() {
            for &value in &numbering.symbols[1..] {
                syndrome.fill(field.zero());
                field.add_scaled(&mut syndrome, value, column);
                singles.push(numbering.index(&syndrome).expect("the subfield holds the matrix"));
            }
        }
        let cosets = Cosets::new(
            Shape {
                characteristic: subfield.characteristic as u32,
                values: order - 1,
                size,
                length,
            },
            singles,
            complete,
        )?;
        Ok(Self { subfield, numbering, distance: cosets.distance, cosets })
    }

    /// The covering radius, if the table is complete.
    pub(super) fn heaviest_leader(&self) -> usize {
        self.cosets.weights.iter().fold(0, |heaviest, &weight| heaviest.max(usize::from(weight)))
    }

    pub(super) fn is_binary(&self) -> bool {
        self.numbering.symbols.len() == 2
    }

    /// The errors with this syndrome and at most `radius` symbols outside the erasures, if there
    /// are any. `None` if the syndrome is outside the subfield. With erasures the table must be
    /// binary.
    pub(super) fn errors(
        &self,
        syndrome: &[S],
        erasures: &[usize],
        radius: usize,
    ) -> Option<Option<Errors<S>>> {
        let index = self.numbering.index(syndrome)?;
        if erasures.is_empty() {
            return Some(self.leader_at(index, radius));
        }
        debug_assert!(self.is_binary());
        let within = |leader: &Errors<S>| {
            leader.iter().filter(|(position, _)| !erasures.contains(position)).count() <= radius
        };
        let leader = |index| self.leader_at(index, (self.distance - 1) / 2).filter(within);
        // The erased bits as they are, or all flipped: one of the two is at most half wrong.
        Some(leader(index).or_else(|| {
            let mut errors = leader(
                erasures
                    .iter()
                    .fold(index, |index, &position| index ^ self.cosets.singles[position]),
            )?;
            for &position in erasures {
                match errors.iter().position(|&(wrong, _)| wrong == position) {
                    Some(twice) => _ = errors.swap_remove(twice),
                    None => errors.push((position, self.numbering.symbols[1])),
                }
            }
            Some(errors)
        }))
    }

    /// The leader of the syndrome's coset, if it has one that weighs at most `radius`.
    pub(super) fn leader(&self, syndrome: &[S], radius: usize) -> Option<Errors<S>> {
        self.leader_at(self.numbering.index(syndrome)?, radius)
    }

    fn leader_at(&self, mut index: u32, radius: usize) -> Option<Errors<S>> {
        let Cosets { shape, singles, weights, last_singles, .. } = &self.cosets;
        let weight = weights[index as usize];
        if weight == UNSEEN || usize::from(weight) > radius {
            return None;
        }
        let mut leader = Vec::with_capacity(weight.into());
        for _ in 0..weight {
            let single = last_singles[index as usize] as usize;
            index = shape.add(index, singles[single], shape.characteristic - 1);
            leader.push((single / shape.values, self.numbering.symbols[1 + single % shape.values]));
        }
        debug_assert_eq!(index, 0);
        Some(leader)
    }
}

/// The part of a table that knows syndromes only by their indices.
#[derive(Debug)]
struct Cosets {
    shape: Shape,
    /// The syndrome of each single error: q − 1 values for each position.
    singles: Vec<u32>,
    /// The weight of each coset's leader.
    weights: Vec<u8>,
    /// The last of the single errors that make up each leader.
    last_singles: Vec<u32>,
    distance: usize,
}

#[derive(Clone, Copy, Debug)]
struct Shape {
    characteristic: u32,
    /// q − 1.
    values: usize,
    size: usize,
    length: usize,
}

impl Shape {
    /// a + times·b, digit by digit in base p.
    #[inline]
    fn add(self, mut a: u32, mut b: u32, times: u32) -> u32 {
        let p = self.characteristic;
        if p == 2 {
            return a ^ b;
        }
        let mut sum = 0;
        let mut place = 1u32;
        while a | b != 0 {
            let digit = (u64::from(a % p) + u64::from(b % p) * u64::from(times)) % u64::from(p);
            sum += digit as u32 * place;
            a /= p;
            b /= p;
            place = place.wrapping_mul(p);
        }
        sum
    }
}

impl Cosets {
    /// Finds leaders by increasing weight: all of them if `complete`, and otherwise until two
    /// errors share a syndrome, which shows the distance.
    fn new(shape: Shape, singles: Vec<u32>, complete: bool) -> Result<Self, Error> {
        let Shape { characteristic, values, size, length } = shape;
        let mut weights = vec![UNSEEN; size];
        let mut last_singles = vec![0; size];
        let mut distance = length + 1;
        weights[0] = 0;
        let step_cost =
            if characteristic == 2 { 1 } else { u64::from(size.ilog(characteristic as usize)) };
        let mut frontier = vec![0u32];
        let mut filled = 1;
        let mut steps = 0;
        'weights: for weight in 1u8.. {
            let mut next = Vec::new();
            let mut usable = 0;
            // Each leader is extended only by later positions. The frontier is in the order of
            // last positions, so those that a position may extend are a prefix.
            for (single, &syndrome) in singles.iter().enumerate() {
                checkpoint();
                let position_start = (single - single % values) as u32;
                let is_earlier =
                    |leader: u32| weight == 1 || last_singles[leader as usize] < position_start;
                usable +=
                    frontier[usable..].iter().take_while(|&&leader| is_earlier(leader)).count();
                for &leader in &frontier[..usable] {
                    let index = shape.add(leader, syndrome, 1) as usize;
                    match weights[index] {
                        UNSEEN => {
                            weights[index] = weight;
                            last_singles[index] = single as u32;
                            filled += 1;
                            next.push(index as u32);
                        }
                        other => distance = distance.min(usize::from(weight + other)),
                    }
                }
                if distance < 2 * usize::from(weight) && (!complete || filled == size) {
                    break 'weights;
                }
                steps += usable as u64 * step_cost;
                if steps > SEARCH_STEPS {
                    return Err(Error::Limit(format!(
                        "filling the syndrome table is past the limit of 2^{} steps",
                        SEARCH_STEPS.ilog2()
                    )));
                }
            }
            if next.is_empty()
                || (distance <= 2 * usize::from(weight) && (!complete || filled == size))
            {
                break;
            }
            frontier = next;
        }
        Ok(Self { shape, singles, weights, last_singles, distance })
    }
}
