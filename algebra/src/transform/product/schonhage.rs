//! Products over any ring in which the radix r, 2 or 3, is a unit.
//!
//! Modulo Φ = 1 + x^L + … + x^((r−1)L), the element x has order rL and multiplies by rotation. So a
//! transform over that ring takes only additions, and leaves about √n products of about √n terms.
//! A row is kept modulo x^(rL) − 1, and reduced modulo Φ only where it must be.
//!
//! See Schönhage, "Schnelle Multiplikation von Polynomen über Körpern der Charakteristik 2" (1977);
//! Cantor and Kaltofen, "On fast multiplication of polynomials over arbitrary algebras" (1991).

use alloc::vec;
use alloc::vec::Vec;

use super::Entries;

struct Rotations<'a, T> {
    entries: Entries<'a, T>,
    radix: usize,
    /// The order of x, and the length of a row.
    period: usize,
}

impl<T: Copy> Rotations<'_, T> {
    /// From a polynomial in y modulo y^m − x^`exponent` to its m values, or back to m times it.
    fn transform(&self, rows: &mut [T], exponent: usize, is_inverse: bool, scratch: &mut [T]) {
        let Self { radix, period, .. } = *self;
        if rows.len() == period {
            return;
        }
        let part = rows.len() / radix;
        let root = |child: usize| (exponent + child * period) / radix;
        let recur = |rows: &mut [T], scratch: &mut [T]| {
            for (child, rows) in rows.chunks_mut(part).enumerate() {
                self.transform(rows, root(child), is_inverse, scratch);
            }
        };
        if is_inverse {
            recur(rows, scratch);
        }
        for offset in (0..part).step_by(period) {
            for (copy, rows) in scratch.chunks_mut(period).zip(rows.chunks(part)) {
                copy.copy_from_slice(&rows[offset..][..period]);
            }
            for (output, rows) in rows.chunks_mut(part).enumerate() {
                for (input, source) in scratch.chunks(period).enumerate() {
                    let shift = if is_inverse {
                        period - output * root(input) % period
                    } else {
                        input * root(output) % period
                    };
                    let (low, high) = rows[offset..][..period].split_at_mut(shift);
                    let (staying, wrapping) = source.split_at(period - shift);
                    for (target, source) in [(low, wrapping), (high, staying)] {
                        match input {
                            0 => target.copy_from_slice(source),
                            _ => (self.entries.add)(target, false, source),
                        }
                    }
                }
            }
        }
        if !is_inverse {
            recur(rows, scratch);
        }
    }

    /// The remainder modulo Φ.
    fn reduce<'r>(&self, row: &'r mut [T]) -> &'r [T] {
        let (rest, top) = row.split_at_mut(self.period - self.period / self.radix);
        rest.chunks_mut(top.len()).for_each(|part| (self.entries.add)(part, true, top));
        rest
    }
}

/// The first `length` entries of the product times radix^k, and k.
pub(crate) fn schonhage<T: Copy>(
    entries: Entries<'_, T>,
    radix: usize,
    a: &[T],
    b: &[T],
    length: usize,
) -> (Vec<T>, u32) {
    // A block is half the degree of Φ, so that the product of two isn't reduced.
    let block_of = |period: usize| (period - period / radix) / 2;
    let period_for = |points: usize| {
        let fits = |&period: &usize| {
            a.len().div_ceil(block_of(period)) + b.len().div_ceil(block_of(period)) - 1 <= points
        };
        (points..).step_by(points).find(fits).expect("a block can be as long as a factor")
    };
    let levels = (2..=(8 * length).isqrt().ilog(radix).max(2))
        .min_by_key(|&levels| {
            let points = radix.pow(levels);
            let period = period_for(points) as u64;
            points as u64 * period * period.isqrt()
        })
        .expect("the range is not empty");
    let points = radix.pow(levels);
    let period = period_for(points);
    let block = block_of(period);

    let rotations = Rotations { entries, radix, period };
    let mut scratch = vec![entries.zero; radix * period];
    let [mut rows, mut factors] = [a, b].map(|coefficients| {
        let mut rows = vec![entries.zero; points * period];
        for (row, block) in rows.chunks_mut(period).zip(coefficients.chunks(block)) {
            row[..block.len()].copy_from_slice(block);
        }
        rotations.transform(&mut rows, 0, false, &mut scratch);
        rows
    });
    for (row, factor) in rows.chunks_mut(period).zip(factors.chunks_mut(period)) {
        let product = (entries.multiply)(rotations.reduce(row), rotations.reduce(factor));
        row.fill(entries.zero);
        product.chunks(period).for_each(|part| (entries.add)(&mut row[..part.len()], false, part));
    }
    rotations.transform(&mut rows, 0, true, &mut scratch);
    let mut product = vec![entries.zero; (points + 1) * block];
    for (index, row) in rows.chunks_mut(period).enumerate() {
        (entries.add)(
            &mut product[index * block..][..2 * block],
            false,
            &rotations.reduce(row)[..2 * block],
        );
    }
    product.truncate(length);
    (product, levels)
}
