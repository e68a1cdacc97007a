//! Numbers for the elements of a small field, and the way back.

use alloc::vec;
use alloc::vec::Vec;
use core::any::Any;

use evariste_algebra::Field;

use super::subfield::Subfield;

/// An element's number has its coordinates as base-p digits, so numbers add digit by digit.
#[derive(Debug)]
pub(super) struct Numbering<S> {
    pub(super) symbols: Vec<S>,
    /// The numbers, by the hash of their symbols. Symbols have no order, and `alloc` has no hash
    /// map.
    slots: Vec<u32>,
}

const EMPTY: u32 = u32::MAX;

/// Fibonacci hashing of a symbol that is an integer. A `Field` promises no hash, so all other
/// symbols collide, and are compared in turn: a numbered field is small.
#[inline]
fn hash(symbol: &dyn Any) -> usize {
    fn integer<T: Copy + Into<u128> + 'static>(symbol: &dyn Any) -> Option<u128> {
        symbol.downcast_ref::<T>().map(|&integer| integer.into())
    }
    let kinds = [integer::<u8>, integer::<u16>, integer::<u32>, integer::<u64>, integer::<u128>];
    let integer = kinds.iter().find_map(|kind| kind(symbol)).unwrap_or(0);
    ((integer as u64 ^ (integer >> 64) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as usize
}

impl<S: Copy + Eq + 'static> Numbering<S> {
    pub(super) fn new<F: Field<Symbol = S>>(field: &F, subfield: &Subfield<S>) -> Self {
        let mut symbols = vec![field.zero()];
        for &unit in &subfield.basis {
            for index in 0..symbols.len() * (subfield.characteristic - 1) {
                symbols.push(field.add(symbols[index], unit));
            }
        }
        let slots = vec![EMPTY; 2 * symbols.len().next_power_of_two()];
        let mut numbering = Self { symbols, slots };
        for number in 0..numbering.symbols.len() {
            let slot = numbering.slot(numbering.symbols[number]);
            debug_assert_eq!(numbering.slots[slot], EMPTY, "the basis is independent");
            numbering.slots[slot] = number as u32;
        }
        numbering
    }

    /// Where the symbol's number is, or would be. At least half the slots are empty.
    fn slot(&self, symbol: S) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = hash(&symbol) & mask;
        while self.slots[slot] != EMPTY && self.symbols[self.slots[slot] as usize] != symbol {
            slot = (slot + 1) & mask;
        }
        slot
    }

    /// The integer that has the numbers of the entries as base-q digits, unless one is outside the
    /// subfield.
    pub(super) fn index(&self, entries: &[S]) -> Option<u32> {
        entries.iter().rev().try_fold(0, |index, &entry| {
            let number = self.slots[self.slot(entry)];
            (number != EMPTY).then(|| index * self.symbols.len() as u32 + number)
        })
    }
}
