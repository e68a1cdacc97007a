//! The two halves of list decoding: a curve Q(x, y) through the points, and its roots y = f(x).
//!
//! See McEliece, "The Guruswami-Sudan decoding algorithm for Reed-Solomon codes" (2003); Roth and
//! Ruckenstein, "Efficient decoding of Reed-Solomon codes beyond half the minimum distance" (2000).

use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::interrupt::checkpoint;
use evariste_algebra::{DensePolynomial, Factor, Field, FiniteField};

use crate::error::Error;

/// A polynomial in y, lowest degree first, whose coefficients are polynomials in x.
type Bivariate<S> = Vec<Vec<S>>;

/// The size of an interpolation problem, where x^i·y^j has the weighted degree i + `slope`·j.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plan {
    /// The highest weighted degree of Q.
    pub(crate) degree: usize,
    /// k − 1, which is positive.
    pub(crate) slope: usize,
}

/// A point that the curve passes through, with a positive multiplicity.
pub(crate) struct Point<S> {
    pub(crate) x: S,
    pub(crate) y: S,
    pub(crate) multiplicity: usize,
}

/// The number of derivatives that vanish at a point of this multiplicity.
pub(crate) fn constraints(multiplicity: usize) -> u64 {
    multiplicity as u64 * (multiplicity as u64 + 1) / 2
}

impl Plan {
    fn rows(self) -> usize {
        self.degree / self.slope + 1
    }

    /// A curve exists once it has more of these than there are constraints.
    pub(crate) fn coefficients(self) -> u64 {
        self.rows() as u64 * (2 * self.degree + 2 - self.slope * (self.rows() - 1)) as u64 / 2
    }

    /// Each constraint updates every coefficient of a polynomial for each power of y.
    pub(crate) fn products(self, constraints: u64) -> u64 {
        constraints.saturating_mul(self.coefficients()).saturating_mul(self.rows() as u64)
    }

    /// Where the coefficients of y^`row` start, with the rows stored one after another.
    fn offset(self, row: usize) -> usize {
        row * (self.degree + 1) - self.slope * (row * row.saturating_sub(1) / 2)
    }

    fn row<S>(self, coefficients: &[S], row: usize) -> &[S] {
        &coefficients[self.offset(row)..self.offset(row + 1)]
    }
}

/// A basis polynomial, with its Hasse derivatives at the current point.
struct Candidate<S> {
    weighted_degree: usize,
    coefficients: Vec<S>,
    /// The derivative of order a in x and b in y is at b·multiplicity + a.
    derivatives: Vec<S>,
}

/// Row a holds the a-th Hasse derivatives at `point` of the powers below `count`: C(i,
/// a)·point^(i−a).
fn derivative_weights<F: Field>(
    field: &F,
    point: F::Symbol,
    orders: usize,
    count: usize,
) -> Vec<Vec<F::Symbol>> {
    let mut rows = vec![vec![field.zero(); count]; orders];
    rows[0][0] = field.one();
    for power in 1..count {
        for order in 0..orders {
            let lower = if order == 0 { field.zero() } else { rows[order - 1][power - 1] };
            rows[order][power] = field.add(field.mul(rows[order][power - 1], point), lower);
        }
    }
    rows
}

/// Kötter's algorithm: a nonzero Q within the plan's degree that passes through each point with
/// its multiplicity.
///
/// It keeps the least such polynomial for each leading power of y. For each constraint, the least
/// one that breaks it mends the others, and is then multiplied by x − x_i.
pub(crate) fn interpolate<F: Field>(
    field: &F,
    plan: Plan,
    points: impl Iterator<Item = Point<F::Symbol>>,
) -> Option<Bivariate<F::Symbol>> {
    let rows = plan.rows();
    let power_of_y = |row| {
        let mut coefficients = vec![field.zero(); plan.offset(rows)];
        coefficients[plan.offset(row)] = field.one();
        Candidate { weighted_degree: row * plan.slope, coefficients, derivatives: Vec::new() }
    };
    let mut basis: Vec<_> = (0..rows).map(power_of_y).collect();
    for Point { x, y, multiplicity: order } in points {
        let in_x = derivative_weights(field, x, order, plan.degree + 1);
        let in_y = derivative_weights(field, y, order, rows);
        for candidate in &mut basis {
            candidate.derivatives = vec![field.zero(); order * order];
            for (a, weights) in in_x.iter().enumerate() {
                let by_row: Vec<_> = (0..rows)
                    .map(|row| plan.row(&candidate.coefficients, row))
                    .map(|row| field.dot(row, &weights[..row.len()]))
                    .collect();
                (0..order - a).for_each(|b| {
                    candidate.derivatives[b * order + a] = field.dot(&by_row, &in_y[b])
                });
            }
        }
        for constraint in (0..order).flat_map(|b| b * order..b * order + order - b) {
            checkpoint();
            let breaking = (0..basis.len())
                .filter(|&index| basis[index].derivatives[constraint] != field.zero());
            let Some(least) = breaking.min_by_key(|&index| basis[index].weighted_degree) else {
                continue;
            };
            let mut pivot = basis.remove(least);
            let scale = field.neg(
                field
                    .inverse(pivot.derivatives[constraint])
                    .expect("the pivot breaks the constraint"),
            );
            for other in
                basis.iter_mut().filter(|other| other.derivatives[constraint] != field.zero())
            {
                let factor = field.mul(other.derivatives[constraint], scale);
                field.add_scaled(&mut other.coefficients, factor, &pivot.coefficients);
                field.add_scaled(&mut other.derivatives, factor, &pivot.derivatives);
            }
            // Past the plan's degree it can't be the answer, or mend anything that can.
            if pivot.weighted_degree < plan.degree {
                // The last coefficient of each row is zero, so one shift serves all rows.
                let unshifted = pivot.coefficients.clone();
                pivot.coefficients.rotate_right(1);
                field.add_scaled(&mut pivot.coefficients, field.neg(x), &unshifted);
                pivot.derivatives.rotate_right(1);
                pivot
                    .derivatives
                    .iter_mut()
                    .step_by(order)
                    .for_each(|derivative| *derivative = field.zero());
                pivot.weighted_degree += 1;
                basis.insert(least, pivot);
            }
        }
    }
    let least = basis.iter().min_by_key(|candidate| candidate.weighted_degree)?;
    Some((0..rows).map(|row| plan.row(&least.coefficients, row).to_vec()).collect())
}

/// Roth and Ruckenstein's search: every f with `terms` coefficients and
/// Q(x, f(x)) = 0. The constant term γ of f is a root of Q(0, y), and the rest of f is a root of
/// Q(x, x·y + γ).
pub(crate) fn roots_in_y<F: FiniteField>(
    field: &F,
    curve: Bivariate<F::Symbol>,
    terms: usize,
) -> Result<Vec<Vec<F::Symbol>>, Error> {
    let mut pending = vec![(curve, Vec::new())];
    let mut found = Vec::new();
    while let Some((mut curve, start)) = pending.pop() {
        checkpoint();
        if start.len() == terms {
            // What is left is Q(x, x^k·y + f), so f is a root only if y divides that.
            found.extend(
                curve[0].iter().all(|&coefficient| coefficient == field.zero()).then_some(start),
            );
            continue;
        }
        let is_nonzero = |&coefficient: &F::Symbol| coefficient != field.zero();
        let lowest = curve
            .iter()
            .filter_map(|row| row.iter().position(is_nonzero))
            .min()
            .expect("the curve is not zero");
        let highest = curve
            .iter()
            .filter_map(|row| row.iter().rposition(is_nonzero))
            .max()
            .expect("the curve is not zero");
        for row in &mut curve {
            row.resize(highest + 1, field.zero());
            row.drain(..lowest);
        }
        for root in
            DensePolynomial::new(field.clone(), curve.iter().map(|row| row[0]).collect::<Vec<_>>())?
                .roots()?
        {
            let mut shifted = curve.clone();
            for row in (0..curve.len()).flat_map(|done| (done + 1..curve.len()).rev()) {
                let (lower, upper) = shifted.split_at_mut(row);
                field.add_scaled(&mut lower[row - 1], root, &upper[0]);
            }
            let scaled = shifted
                .into_iter()
                .enumerate()
                .map(|(power, row)| [vec![field.zero(); power], row].concat());
            pending.push((scaled.collect(), [&start[..], &[root]].concat()));
        }
    }
    Ok(found)
}
