//! Which weights the words of a code can have.
//!
//! Modulo 4 the weight of an even binary word is a quadratic form, and so is that of a word over
//! GF(3) modulo 3, and over an alphabet of 4 modulo 2. A quadratic form is zero on a space if it is
//! on each vector of a basis and on each sum of two.

use super::packing::Words;
use super::space::Space;

/// Every weight is one of some residues.
#[derive(Clone, Copy, Debug)]
pub(super) struct Weights {
    modulus: usize,
    /// A bit for each residue, 0 among them.
    residues: u8,
}

impl Weights {
    pub(super) const ANY: Self = Self::multiples_of(1);
    pub(super) const EVEN: Self = Self::multiples_of(2);

    const fn multiples_of(modulus: usize) -> Self {
        Self { modulus, residues: 1 }
    }

    /// Those of the span of these rows. A test that is stopped finds nothing.
    pub(super) fn of(space: &Space<'_>, rows: &Words, should_stop: &dyn Fn() -> bool) -> Self {
        let packing = space.packing;
        let of_rows = |weights: Self| rows.iter().all(|row| weights.allow(space.weight(row)));
        // A parity bit makes weights of 0 or 3 modulo 4 doubly even.
        let candidates: &[Self] = match packing.alphabet() {
            2 => &[Self::multiples_of(4), Self { modulus: 4, residues: 0b1001 }],
            3 => &[Self::multiples_of(3)],
            4 => &[Self::EVEN],
            _ => &[],
        };
        let of_pairs = |weights: Self| {
            let mut basis = rows.clone();
            if packing.degree == 2 {
                basis.all.extend(space.scaled(2, &rows.all));
            }
            // The distance of two words is the weight of their difference.
            basis.iter().enumerate().all(|(index, row)| {
                let body = &row[..space.body];
                let mut earlier = basis.iter().take(index);
                !should_stop() && earlier.all(|other| weights.allow(packing.distance(body, other)))
            })
        };
        match candidates.iter().find(|&&weights| of_rows(weights) && of_pairs(weights)) {
            Some(&weights) => weights,
            None if packing.alphabet() == 2 && of_rows(Self::EVEN) => Self::EVEN,
            None => Self::ANY,
        }
    }

    fn allow(self, weight: usize) -> bool {
        self.residues >> (weight % self.modulus) & 1 == 1
    }

    /// The least possible weight from this one up.
    pub(super) fn at_least(self, weight: usize) -> usize {
        (weight..).find(|&weight| self.allow(weight)).expect("a multiple is allowed")
    }

    /// The greatest possible weight from this one down.
    pub(super) fn at_most(self, weight: usize) -> usize {
        (0..=weight).rfind(|&weight| self.allow(weight)).expect("0 is allowed")
    }
}
