//! A stabilizer code as the subject of a search.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::{DenseMatrix, FiniteField, Matrix};

use super::logical::modulo;
use super::stabilizer::{Checks, Stabilizer, twisted};
use crate::error::Error;
use crate::invariant::subject::{LazyMatrix, Numbers};
use crate::invariant::{Comparable, Metric, Span, Subject};

/// One kind of logical operator of a CSS code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The kernel of the Z checks, outside the span of the X checks.
    X,
    /// The kernel of the X checks, outside the span of the Z checks.
    Z,
}

type SidedSubject<'a, F> = (Option<Side>, Subject<'a, F>);

impl<F: FiniteField> Stabilizer<F> {
    /// The kernel of some checks, which has this dimension.
    fn kernel<'a>(
        &'a self,
        metric: Metric,
        dimension: usize,
        checks: impl Fn() -> Result<DenseMatrix<F>, Error> + Copy + Sync + 'a,
    ) -> Result<Subject<'a, F>, Error> {
        let columns = self.length() * if metric == Metric::Hamming { 1 } else { 2 };
        let matrices: [LazyMatrix<'a, F>; 2] =
            [Box::new(move || Ok(checks()?.null_space()?)), Box::new(checks)];
        let mut subject = Subject::new(
            self.field(),
            Numbers::integer_forms(self.field())?,
            metric,
            [columns, dimension],
            matrices,
        );
        subject.symmetries = &self.symmetries;
        Ok(subject)
    }

    /// The operators of the stabilizer, under the symplectic weight.
    ///
    /// # Errors
    ///
    /// If the field is past p < 2^64 and q ≤ 2^128.
    pub fn stabilizer_subject(&self) -> Result<Subject<'_, F>, Error> {
        self.kernel(Metric::Symplectic, self.length() - self.dimension(), || {
            Ok(self.generators()?.null_space()?)
        })
    }

    /// The operators that commute with it, its own among them.
    ///
    /// # Errors
    ///
    /// As [`stabilizer_subject`](Self::stabilizer_subject).
    pub fn normalizer_subject(&self) -> Result<Subject<'_, F>, Error> {
        self.kernel(Metric::Symplectic, self.length() + self.dimension(), || {
            twisted(&self.generators()?)
        })
    }

    /// The subjects whose least weight is the distance, or that of one side. A CSS code has a
    /// lightest logical operator of X alone or of Z alone, so each of its subjects is one side,
    /// with words of n symbols.
    ///
    /// # Errors
    ///
    /// If a side is asked of a code that has none, or as
    /// [`stabilizer_subject`](Self::stabilizer_subject).
    pub fn distance_subjects(&self, only: Option<Side>) -> Result<Vec<SidedSubject<'_, F>>, Error> {
        let has_logicals = self.dimension() > 0;
        let (Checks::Css([x, z], [x_rank, z_rank]), n) = (&self.checks, self.length()) else {
            if only.is_some() {
                let refusal =
                    "only a CSS code has sides, and this one has a generator with both X and Z";
                return Err(Error::Parameters(refusal.into()));
            }
            // An operator lies in the stabilizer exactly if it commutes with the logical ones too.
            let (subject, logicals) = (self.normalizer_subject()?, twisted(&self.logical_span()?)?);
            return Ok(vec![(
                None,
                if has_logicals { subject.outside(logicals) } else { subject },
            )]);
        };
        let only = only.or(self.are_sides_alike.then_some(Side::Z));
        let mut subjects = Vec::new();
        for (side, checks, rank, others) in [(Side::Z, x, x_rank, z), (Side::X, z, z_rank, x)] {
            if only.is_none_or(|only| only == side) && *rank < n {
                let subject = self.kernel(Metric::Hamming, n - rank, || Ok(checks.clone()))?;
                subjects.push((
                    Some(side),
                    if has_logicals { subject.outside(modulo(others, checks)?) } else { subject },
                ));
            }
        }
        Ok(subjects)
    }
}

impl<F: FiniteField> Comparable for Stabilizer<F> {
    type Field = F;

    fn span(&self) -> Result<Span<F>, Error> {
        Span::new(self.generators()?, Metric::Symplectic)
    }
}
