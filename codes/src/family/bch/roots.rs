//! The roots of a BCH code, as exponents of α.

use alloc::vec::Vec;
use alloc::{format, vec};

use evariste_algebra::symbols::powers;
use evariste_algebra::{DensePolynomial, Field, Polynomial};

use crate::error::Error;
use crate::word::check_shape;

#[derive(Clone, Copy, Debug)]
pub(super) enum Target {
    Distance(usize),
    Dimension(usize),
}

/// The exponents of the roots, closed under multiplication by q modulo n.
pub(super) struct Exponents {
    is_root: Vec<bool>,
    pub(super) count: usize,
    /// How many are consecutive from the first.
    pub(super) run: usize,
}

impl Exponents {
    /// Adds the coset of the next exponent in the run until the target is met.
    pub(super) fn choose(
        n: usize,
        first: usize,
        target: Option<Target>,
        multiplier: u64,
    ) -> Result<Self, Error> {
        let target = target.ok_or_else(|| {
            Error::Parameters(
                "choose a BCH code by its designed distance d or its dimension k".into(),
            )
        })?;
        match target {
            Target::Distance(d) if d == 0 || d > n => {
                return Err(Error::Parameters(format!(
                    "the designed distance d = {d} must be from 1 to the length n = {n}"
                )));
            }
            Target::Dimension(k) => check_shape(n, k)?,
            Target::Distance(_) => {}
        }
        let mut roots = Self { is_root: vec![false; n], count: 0, run: 0 };
        loop {
            let larger = n - roots.count;
            match target {
                Target::Distance(d) if roots.run + 1 >= d => return Ok(roots),
                Target::Dimension(k) if larger == k => return Ok(roots),
                _ => {}
            }
            roots.add_coset((first + roots.run) % n, multiplier);
            while roots.run < n && roots.is_root[(first + roots.run) % n] {
                roots.run += 1;
            }
            if let Target::Dimension(k) = target
                && n - roots.count < k
            {
                return Err(Error::Parameters(format!(
                    "no BCH code of length {n} has k = {k}; the nearest have k = {} and k = {larger}",
                    n - roots.count
                )));
            }
        }
    }

    fn add_coset(&mut self, mut exponent: usize, multiplier: u64) {
        while !core::mem::replace(&mut self.is_root[exponent], true) {
            exponent = (exponent as u64 * multiplier % self.is_root.len() as u64) as usize;
            self.count += 1;
        }
    }

    /// The cosets of these exponents, and the first of their longest run.
    pub(super) fn listed(n: usize, exponents: &[i64], multiplier: u64) -> (usize, Self) {
        let mut roots = Self { is_root: vec![false; n], count: 0, run: 0 };
        exponents.iter().for_each(|exponent| {
            roots.add_coset(exponent.rem_euclid(n as i64) as usize, multiplier)
        });
        let mut first = 0;
        let mut run = 0;
        for index in 0..2 * n {
            run = if roots.is_root[index % n] { n.min(run + 1) } else { 0 };
            if run > roots.run {
                (first, roots.run) = (index + 1 - run, run);
            }
        }
        (first % n, roots)
    }

    /// Π (x − α^i) over the exponents.
    pub(super) fn polynomial<F: Field>(
        &self,
        field: &F,
        alpha: F::Symbol,
    ) -> Result<DensePolynomial<F>, Error> {
        let powers = powers(field, field.one(), alpha).zip(&self.is_root);
        let roots: Vec<_> =
            powers.filter_map(|(power, &is_root)| is_root.then_some(power)).collect();
        Ok(DensePolynomial::from_roots(field.clone(), &roots)?)
    }
}
