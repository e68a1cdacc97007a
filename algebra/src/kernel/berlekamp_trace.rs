//! The roots of a short polynomial over GF(2^m), by Berlekamp's trace algorithm on tables of
//! logarithms.
//!
//! The trace of β·x is 0 or 1 at each root of f, so its gcd with f splits the roots in two. As β
//! goes through a basis, any two roots are parted. That takes O(m·t²) products for t roots, however
//! large the field is.
//!
//! See Berlekamp, "Factoring polynomials over large finite fields" (1970).

use super::log_tables::LogTables;
use super::logarithms::MOST_BITS;
use super::sweep::MOST_TERMS;

/// Coefficients, or their logarithms, lowest degree first.
type Terms = [u16; MOST_TERMS];

struct Arithmetic<'a>(&'a LogTables);

impl Arithmetic<'_> {
    #[inline(always)]
    fn write_logarithms(&self, coefficients: &[u16], logarithms: &mut [u16]) {
        logarithms
            .iter_mut()
            .zip(coefficients)
            .for_each(|(slot, &term)| *slot = self.0.log(term) as u16);
    }

    #[inline(always)]
    fn add_scaled(&self, target: &mut [u16], factor: u16, logarithms: &[u16]) {
        let multiples = self.0.multiples(factor);
        target
            .iter_mut()
            .zip(logarithms)
            .for_each(|(sum, &logarithm)| *sum ^= multiples[usize::from(logarithm)]);
    }

    /// Divides by the monic polynomial with this tail. The remainder is left in the low terms, and
    /// the quotient above it.
    #[inline(always)]
    fn divide(&self, dividend: &mut [u16], tail: &[u16]) {
        let mut logarithms: Terms = [0; MOST_TERMS];
        self.write_logarithms(tail, &mut logarithms);
        for top in (tail.len()..dividend.len()).rev() {
            let (below, rest) = dividend.split_at_mut(top);
            self.add_scaled(&mut below[top - tail.len()..], rest[0], &logarithms);
        }
    }

    /// Splits a monic factor, given by its tail, into its gcd with `other` and the rest. It returns
    /// the degree of that gcd, which comes first.
    fn split(&self, tail: &mut [u16], other: &[u16]) -> usize {
        let degree = tail.len();
        let [mut dividend, mut divisor]: [Terms; 2] = [[0; MOST_TERMS]; 2];
        let (mut dividend, mut divisor) = (&mut dividend, &mut divisor);
        dividend[..other.len()].copy_from_slice(other);
        divisor[..degree].copy_from_slice(tail);
        let (mut terms, mut common) = (other.len(), degree);
        // Euclid's algorithm. The divisor is monic, of the degree `common`.
        loop {
            self.divide(&mut dividend[..terms], &divisor[..common]);
            let Some(lower) = dividend[..common].iter().rposition(|&term| term != 0) else { break };
            if lower == 0 {
                return 0;
            }
            let scale = self.0.inverse(dividend[lower]);
            dividend[..lower].iter_mut().for_each(|term| *term = self.0.mul(*term, scale));
            divisor[common] = 1;
            core::mem::swap(&mut dividend, &mut divisor);
            (terms, common) = (common + 1, lower);
        }
        dividend[..degree].copy_from_slice(tail);
        dividend[degree] = 1;
        self.divide(&mut dividend[..=degree], &divisor[..common]);
        tail[..common].copy_from_slice(&divisor[..common]);
        tail[common..].copy_from_slice(&dividend[common..degree]);
        common
    }

    /// The logarithms of x^(2^i) modulo f for each i below m, unless x^(2^m) is not x there. It is
    /// exactly if f has distinct roots, all in the field.
    fn conjugates_of_x(&self, tail: &[u16], conjugates: &mut [Terms]) -> bool {
        let (degree, half) = (tail.len(), tail.len().div_ceil(2));
        let mut modulus: Terms = [0; MOST_TERMS];
        self.write_logarithms(tail, &mut modulus);
        // The logarithms of x^(2j) modulo f, for the j from `half` up.
        let mut squares = [[0; MOST_TERMS]; MOST_TERMS / 2];
        let mut power: Terms = [0; MOST_TERMS];
        power[..degree].copy_from_slice(tail);
        for exponent in degree..=2 * (degree - 1) {
            if exponent.is_multiple_of(2) {
                self.write_logarithms(&power[..degree], &mut squares[exponent / 2 - half]);
            }
            let top = power[degree - 1];
            power.copy_within(..degree - 1, 1);
            power[0] = 0;
            self.add_scaled(&mut power[..degree], top, &modulus);
        }
        let mut x: Terms = [0; MOST_TERMS];
        x[1] = 1;
        power = x;
        for conjugate in conjugates {
            self.write_logarithms(&power[..degree], conjugate);
            let mut square: Terms = [0; MOST_TERMS];
            for (index, &term) in power[..degree].iter().enumerate() {
                match index.checked_sub(half) {
                    None => square[2 * index] = self.0.mul(term, term),
                    Some(row) => self.add_scaled(
                        &mut square[..degree],
                        self.0.mul(term, term),
                        &squares[row],
                    ),
                }
            }
            power = square;
        }
        power == x
    }
}

/// Solves quadratic equations, which ends the splitting several rounds early.
///
/// The map y ↦ y² + y is linear over GF(2), and its image is the elements of trace 0. Entry i is
/// sent to bit i, plus one fixed bit of trace 1 if that is needed to make the trace 0.
pub(super) struct Quadratics([u16; MOST_BITS as usize]);

impl Quadratics {
    pub(super) fn new(tables: &LogTables, bits: u32) -> Self {
        let mut preimages = [0; MOST_BITS as usize];
        // The images of a basis, reduced so that each has a pivot bit that no other has.
        let mut rows = [(0u16, 0u16); MOST_BITS as usize];
        for mut preimage in (1..bits).map(|bit| 1u16 << bit) {
            let mut image = tables.mul(preimage, preimage) ^ preimage;
            for (bit, row) in rows.iter().enumerate() {
                if image >> bit & 1 == 1 {
                    (image, preimage) = (image ^ row.0, preimage ^ row.1);
                }
            }
            let pivot = image.trailing_zeros() as usize;
            for row in rows.iter_mut().filter(|row| row.0 >> pivot & 1 == 1) {
                *row = (row.0 ^ image, row.1 ^ preimage);
            }
            rows[pivot] = (image, preimage);
        }
        preimages.iter_mut().zip(rows).for_each(|(slot, row)| *slot = row.1);
        Self(preimages)
    }

    /// Turns the tail of x² + b·x + c, which has two distinct roots, into those. With x = b·y, it
    /// is y² + y = c/b².
    fn solve(&self, tables: &LogTables, tail: &mut [u16]) {
        let (c, b) = (tail[0], tail[1]);
        let image = tables.mul(c, tables.inverse(tables.mul(b, b)));
        let y = (0..).zip(self.0).fold(0, |y, (bit, preimage)| y ^ (preimage * (image >> bit & 1)));
        tail[0] = tables.mul(b, y);
        tail[1] = tail[0] ^ b;
    }
}

/// Writes the roots of a monic polynomial, if it has as many as its degree, which is from 2 to
/// below `MOST_TERMS`. The field has 2^`bits` elements.
pub(super) fn all_roots(
    tables: &LogTables,
    quadratics: &Quadratics,
    bits: u32,
    coefficients: &[u16],
    roots: &mut [u16],
) -> bool {
    let (arithmetic, degree) = (Arithmetic(tables), roots.len());
    let mut conjugates = [[0; MOST_TERMS]; MOST_BITS as usize];
    let conjugates = &mut conjugates[..bits as usize];
    if !arithmetic.conjugates_of_x(&coefficients[..degree], conjugates) {
        return false;
    }
    // The tails of the factors follow each other, and each ends at a bit of `ends`. That of x + r
    // is r.
    roots.copy_from_slice(&coefficients[..degree]);
    let mut ends = 1u64 << degree;
    for bit in 0..bits {
        // Two places in a row that are no ends belong to a factor of degree above 2.
        let inside = !ends & ((1 << degree) - 2);
        if inside & inside >> 1 == 0 {
            break;
        }
        let (mut trace, mut beta): (Terms, u16) = ([0; MOST_TERMS], 1 << bit);
        for conjugate in conjugates.iter() {
            arithmetic.add_scaled(&mut trace[..degree], beta, conjugate);
            beta = tables.mul(beta, beta);
        }
        let (mut start, mut later) = (0, ends);
        while later != 0 {
            let end = later.trailing_zeros() as usize;
            if end - start > 2 {
                let first = arithmetic.split(&mut roots[start..end], &trace[..degree]);
                ends |= u64::from(first > 0) << (start + first);
            }
            (start, later) = (end, later & (later - 1));
        }
    }
    for start in (0..degree - 1).filter(|start| ends >> (start + 1) & 1 == 0) {
        quadratics.solve(tables, &mut roots[start..start + 2]);
    }
    true
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;
    use crate::random::{RandomSource, SplitMix64};
    use crate::symbols::powers;
    use crate::{DensePolynomial, Field, FiniteField, Polynomial, RuntimeField};

    #[test]
    fn it_finds_the_roots_exactly_if_all_are_distinct_and_in_the_field() {
        let mut random = SplitMix64::new(1);
        for bits in [9, 10, 13, 14, 15] {
            let field = RuntimeField::<u16>::new(2, bits).unwrap();
            let units: Vec<u16> = powers(&field, 1, field.primitive_element().unwrap())
                .take((1 << bits) - 1)
                .collect();
            let tables = LogTables::new(&units, 2);
            for degree in (2..MOST_TERMS).chain([2, 3, 4].repeat(30)) {
                let mut expected: Vec<u16> =
                    (0..degree).map(|_| field.random_symbol(&mut random)).collect();
                expected[0] = [expected[0], expected[0], expected[1], 0][random.up_to(3) as usize];
                let mut f =
                    DensePolynomial::from_roots(&field, &expected).unwrap().coefficients().to_vec();
                f[0] = field.add(f[0], u16::from(random.up_to(3) == 0));
                let is_root = |&x: &u16| {
                    f.iter().rfold(0, |sum, &term| field.add(field.mul(sum, x), term)) == 0
                };
                let expected: Vec<u16> = field.symbols().filter(is_root).collect();
                let mut roots = alloc::vec![0; degree];
                let is_found =
                    all_roots(&tables, &Quadratics::new(&tables, bits), bits, &f, &mut roots);
                roots.sort_unstable();
                assert_eq!(
                    is_found.then_some(roots),
                    (expected.len() == degree).then_some(expected)
                );
            }
        }
    }
}
