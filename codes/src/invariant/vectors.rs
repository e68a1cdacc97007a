//! The vectors of a small space, each known by the number that has its symbols as base-q digits.

use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::FiniteField;
use evariste_algebra::symbols::digit_symbol;

#[derive(Clone, Debug)]
pub(crate) struct Vectors<F> {
    field: F,
    p: usize,
    q: usize,
    dimension: usize,
    pub(crate) count: usize,
}

impl<F: FiniteField> Vectors<F> {
    /// `None` if there are more than `most`.
    pub(crate) fn new(field: &F, dimension: usize, most: usize) -> Option<Self> {
        let (p, q) = (field.characteristic().to_usize()?, field.order().to_usize()?);
        let count = q.checked_pow(dimension.try_into().ok()?).filter(|&count| count <= most)?;
        Some(Self { field: field.clone(), p, q, dimension, count })
    }

    pub(crate) fn number(&self, vector: &[F::Symbol]) -> usize {
        let digit = |&symbol| self.field.integer(symbol).to_usize().expect("it is below q");
        vector.iter().rfold(0, |number, symbol| number * self.q + digit(symbol))
    }

    pub(crate) fn vector(&self, mut number: usize) -> Vec<F::Symbol> {
        let next = |_| {
            let digit = number % self.q;
            number /= self.q;
            digit_symbol(&self.field, &digit.into())
        };
        (0..self.dimension).map(next).collect()
    }

    /// Integer forms add digit by digit in base p.
    #[inline]
    pub(crate) fn add(&self, a: usize, b: usize) -> usize {
        if self.p == 2 {
            return a ^ b;
        }
        let (p, mut rest, mut sum, mut unit) = (self.p as u32, [a as u32, b as u32], a + b, self.p);
        while rest[0] > 0 && rest[1] > 0 {
            sum -= if rest[0] % p + rest[1] % p >= p { unit } else { 0 };
            (rest, unit) = (rest.map(|rest| rest / p), unit * self.p);
        }
        sum
    }

    /// The images of a basis over GF(p) under an additive map.
    pub(crate) fn basis_images(
        &self,
        map: &dyn Fn(Vec<F::Symbol>) -> Vec<F::Symbol>,
    ) -> Vec<usize> {
        let units = core::iter::successors(Some(1), |unit| Some(unit * self.p));
        units
            .take_while(|&unit| unit < self.count)
            .map(|unit| self.number(&map(self.vector(unit))))
            .collect()
    }

    /// All the combinations of some vectors over GF(p), with the first counting fastest. Those of a
    /// map's `basis_images` are the table of that map.
    pub(crate) fn span(&self, basis: &[usize]) -> Vec<usize> {
        let mut span = vec![0];
        for &vector in basis {
            for earlier in 0..span.len() * (self.p - 1) {
                span.push(self.add(span[earlier], vector));
            }
        }
        span
    }

    /// The image of each vector under an additive map.
    pub(crate) fn table(&self, map: &dyn Fn(Vec<F::Symbol>) -> Vec<F::Symbol>) -> Vec<usize> {
        self.span(&self.basis_images(map))
    }
}
