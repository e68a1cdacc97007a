//! Products in characteristic 2, by Toom's method on the points of a subspace.
//!
//! A factor is a polynomial in y = x^w whose coefficients are blocks of w symbols. The additive transform
//! evaluates it at N points on whole rows, which leaves N products of blocks. Those may recur, so
//! even GF(256), with 256 points, takes only O(n^(8/7)).
//!
//! See Cantor, "On arithmetical algorithms over finite fields" (1989).

use alloc::vec;
use alloc::vec::Vec;

use super::samples;
use crate::field::Field;
use crate::field::powers::powers;
use crate::kernel::rows::ROW_MULTIPLE;
use crate::transform::rows::Rows;
use crate::transform::subspace::Subspace;

/// The changes of basis cost O(log² N) for each symbol, so past 2^10 points recursion is cheaper. Below
/// 2^4, the blocks are hardly shorter than Karatsuba's.
const MOST_DIMENSIONS: u32 = 10;
const FEWEST_DIMENSIONS: u32 = 4;

/// A narrower block saves less in its product than it adds in transforms.
const NARROWEST_SCALAR_BLOCK: usize = 16;
const NARROWEST_PLANAR_BLOCK: usize = 2 * ROW_MULTIPLE;

pub(super) fn convolve<F: Field>(
    field: &F,
    a: &[F::Symbol],
    b: &[F::Symbol],
) -> Option<Vec<F::Symbol>> {
    let terms = a.len() + b.len() - 1;
    let planar = Rows::planar(field, ROW_MULTIPLE).planar;
    let (narrowest, multiple) = if planar.is_some() {
        (NARROWEST_PLANAR_BLOCK, ROW_MULTIPLE)
    } else {
        (NARROWEST_SCALAR_BLOCK, 1)
    };
    let wanted = terms.div_ceil(narrowest).next_power_of_two().ilog2().min(MOST_DIMENSIONS);
    let mut subspace = Subspace::new(field);
    // Kernels know a basis of their field. Otherwise the powers of a few coefficients must do.
    let candidates: Vec<_> = match planar {
        Some(planar) => (0..).map_while(|bit| planar.symbol(1 << bit)).collect(),
        None => {
            let samples = samples(field, a, b).into_iter();
            samples
                .flat_map(|sample| powers(field, field.one(), sample).take(wanted as usize))
                .collect()
        }
    };
    for candidate in candidates {
        if subspace.dimension() < wanted {
            subspace.extend(field, candidate);
        }
    }
    if subspace.dimension() < FEWEST_DIMENSIONS {
        return None;
    }
    let skews = subspace.skews(field, field.zero());
    let points_for = |width: usize| a.len().div_ceil(width) + b.len().div_ceil(width) - 1;
    let width = (narrowest.max(terms / (skews.len() + 1)).next_multiple_of(multiple)..)
        .step_by(multiple)
        .find(|&width| points_for(width) <= skews.len())?;
    let points = points_for(width);

    let rows = Rows::planar(field, width);
    let [left, right] = [a, b].map(|coefficients| {
        let mut entries = coefficients.to_vec();
        entries.resize(skews.len() * width, field.zero());
        let filled = coefficients.len().div_ceil(width);
        rows.split_planes(&mut entries[..filled * width]);
        subspace.evaluate_rows(rows, &skews, &mut entries, filled, points);
        rows.join_planes(&mut entries[..points * width]);
        entries
    });
    let mut entries = vec![field.zero(); skews.len() * 2 * width];
    let pairs = left.chunks(width).zip(right.chunks(width)).take(points);
    for (row, (left, right)) in entries.chunks_mut(2 * width).zip(pairs) {
        row[..2 * width - 1].copy_from_slice(&super::convolve(field, left, right));
    }
    let rows = Rows::planar(field, 2 * width);
    rows.split_planes(&mut entries[..points * 2 * width]);
    subspace.interpolate_rows(rows, &skews, &mut entries, points);
    rows.join_planes(&mut entries[..points * 2 * width]);

    let mut product = vec![field.zero(); (points + 1) * width];
    for (index, row) in entries.chunks(2 * width).take(points).enumerate() {
        field.add_scaled(&mut product[index * width..][..2 * width], field.one(), row);
    }
    product.truncate(terms);
    Some(product)
}
