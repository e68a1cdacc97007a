//! The polynomial functions on a curve y^a + c·x^b + …, and their ideals.
//!
//! The monomials x^i·y^j with j < a are a basis, and their weights a·i + b·j all differ. So a
//! function is the list of its coefficients by weight, with 0 at the gaps, and multiplying by x
//! shifts it by a.

use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::Field;

/// Its last coefficient is not 0.
pub(super) type Function<F> = Vec<<F as Field>::Symbol>;

#[derive(Clone, Debug)]
pub(super) struct Functions<F: Field> {
    pub(super) field: F,
    pub(super) a: usize,
    pub(super) b: usize,
    /// The weights and the coefficients of y^a.
    pub(super) relation: Vec<(usize, F::Symbol)>,
    /// For each remainder modulo a, the power of y whose weight leaves it.
    y_powers: Vec<usize>,
}

/// A Gröbner basis of an ideal as a module over F\[x\]: a function of least weight for each
/// remainder modulo a.
pub(super) type Ideal<F> = Vec<Function<F>>;

impl<F: Field> Functions<F> {
    pub(super) fn new(field: F, [a, b]: [usize; 2], relation: Vec<(usize, F::Symbol)>) -> Self {
        let mut y_powers = vec![0; a];
        (0..a).for_each(|power| y_powers[b * power % a] = power);
        Self { field, a, b, relation, y_powers }
    }

    /// Those of x and y in the monomial of a weight, unless it is a gap.
    pub(super) fn exponents(&self, weight: usize) -> Option<[usize; 2]> {
        let of_y = self.y_powers[weight % self.a];
        Some([weight.checked_sub(self.b * of_y)? / self.a, of_y])
    }

    /// sum += factor·x^i·term, for the shift a·i.
    pub(super) fn add(
        &self,
        sum: &mut Function<F>,
        factor: F::Symbol,
        shift: usize,
        term: &[F::Symbol],
    ) {
        let zero = self.field.zero();
        sum.resize(sum.len().max(shift + term.len()), zero);
        self.field.add_scaled(&mut sum[shift..][..term.len()], factor, term);
        while sum.pop_if(|last| *last == zero).is_some() {}
    }

    pub(super) fn times_y(&self, function: &[F::Symbol]) -> Function<F> {
        let &Self { ref field, a, b, .. } = self;
        let mut product =
            [&vec![field.zero(); if function.is_empty() { 0 } else { b }], function].concat();
        // Where the power of y reaches a, the curve's equation takes its place.
        let overflows = || (b * (a - 1)..function.len()).step_by(a);
        overflows().for_each(|weight| product[weight + b] = field.zero());
        for (index, weight) in
            overflows().enumerate().filter(|&(_, weight)| function[weight] != field.zero())
        {
            for &(term, coefficient) in &self.relation {
                let entry = &mut product[a * index + term];
                *entry = field.add(*entry, field.mul(coefficient, function[weight]));
            }
        }
        product
    }

    /// The values at a point of the monomials of all weights below `count`, so that a function's is
    /// one dot product.
    pub(super) fn write_values(
        &self,
        [x, y]: [F::Symbol; 2],
        count: usize,
        values: &mut Vec<F::Symbol>,
    ) {
        let &Self { ref field, a, b, .. } = self;
        values.clear();
        values.resize(count, field.zero());
        let (mut of_y, mut shift, mut of_x) = (field.one(), a, x);
        for weight in (0..count.min(a * b)).step_by(b) {
            (values[weight], of_y) = (of_y, field.mul(of_y, y));
        }
        // Past the gaps, each run is the one before it times a power of x.
        let settled = count.min(a * b);
        for weight in a..settled {
            values[weight] = field.add(values[weight], field.mul(values[weight - a], x));
        }
        let mut known = settled;
        while known < count {
            let (before, after) = values.split_at_mut(known);
            let length = shift.min(after.len());
            field.add_scaled(&mut after[..length], of_x, &before[known - shift..][..length]);
            (known, shift, of_x) = (known + length, 2 * shift, field.mul(of_x, of_x));
        }
    }

    /// The whole ring.
    fn unit_ideal(&self) -> Ideal<F> {
        let monomial = |&power: &usize| {
            [vec![self.field.zero(); self.b * power], vec![self.field.one()]].concat()
        };
        self.y_powers.iter().map(monomial).collect()
    }

    /// The ideal of some distinct points, and a function with the given values there. At each
    /// point, the lightest of the basis that isn't 0 mends the others and the function, and is then
    /// multiplied by x less its value (Kötter).
    pub(super) fn interpolate(
        &self,
        points: impl Iterator<Item = ([F::Symbol; 2], F::Symbol)>,
    ) -> (Ideal<F>, Function<F>) {
        let (field, mut ideal, mut function, mut monomials) =
            (&self.field, self.unit_ideal(), Vec::new(), Vec::new());
        for (point, wanted) in points {
            self.write_values(point, ideal.iter().map(Vec::len).max().unwrap_or(0), &mut monomials);
            let at_point =
                |function: &Function<F>| field.dot(function, &monomials[..function.len()]);
            let values: Vec<_> = ideal.iter().map(at_point).collect();
            let lightest = (0..self.a)
                .filter(|&index| values[index] != field.zero())
                .min_by_key(|&index| ideal[index].len());
            let lightest = lightest.expect("the point is not among the earlier ones");
            let (pivot, inverse) = (
                core::mem::take(&mut ideal[lightest]),
                field.inverse(values[lightest]).expect("it is not 0"),
            );
            let mends = field.mul(field.sub(wanted, at_point(&function)), inverse);
            self.add(&mut function, mends, 0, &pivot);
            for (other, &value) in ideal
                .iter_mut()
                .zip(&values)
                .filter(|(other, value)| !other.is_empty() && **value != field.zero())
            {
                self.add(other, field.neg(field.mul(value, inverse)), 0, &pivot);
            }
            ideal[lightest] = [&vec![field.zero(); self.a][..], &pivot].concat();
            self.add(&mut ideal[lightest], field.neg(point[0]), 0, &pivot);
        }
        (ideal, function)
    }

    /// Takes multiples of the basis away, until no weight of the function is one of the ideal's.
    pub(super) fn reduce(&self, function: &mut Function<F>, ideal: &Ideal<F>) {
        for weight in (0..function.len()).rev() {
            let divisor = &ideal[weight % self.a];
            if let (Some(&coefficient), Some(&leading), Some(shift)) =
                (function.get(weight), divisor.last(), (weight + 1).checked_sub(divisor.len()))
                && coefficient != self.field.zero()
            {
                self.add(
                    function,
                    self.field.neg(self.field.div(coefficient, leading).expect("it is not 0")),
                    shift,
                    divisor,
                );
            }
        }
    }

    /// The ideal that some functions generate. A remainder that it lacks has no function.
    pub(super) fn ideal_of(&self, generators: impl IntoIterator<Item = Function<F>>) -> Ideal<F> {
        let mut ideal = vec![Vec::new(); self.a];
        for generator in generators {
            for mut function in
                core::iter::successors(Some(generator), |function| Some(self.times_y(function)))
                    .take(self.a)
            {
                self.reduce(&mut function, &ideal);
                while let Some(weight) = function.len().checked_sub(1) {
                    core::mem::swap(&mut function, &mut ideal[weight % self.a]);
                    self.reduce(&mut function, &ideal);
                }
            }
        }
        ideal
    }

    /// The weights of the monomials that lead no function of the ideal, in increasing order. They
    /// are a basis modulo it.
    pub(super) fn footprint(&self, ideal: &Ideal<F>) -> impl Iterator<Item = usize> {
        let heaviest = ideal.iter().map(Vec::len).max().unwrap_or(0);
        (0..heaviest).filter(|&weight| {
            self.exponents(weight).is_some() && weight + 1 < ideal[weight % self.a].len()
        })
    }
}
