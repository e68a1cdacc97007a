//! Decoding with the enumeration that proves the distance: the error is the lightest word of its
//! coset.

use alloc::boxed::Box;
use alloc::vec::Vec;

use evariste_algebra::{DenseMatrix, Field, Matrix};

use super::numbering::Numbering;
use super::subfield::Subfield;
use crate::invariant::coset::Cosets;
use crate::invariant::subject::Numbers;
use crate::invariant::{InOrder, Metric, Settings, Subject, prove_within};

#[derive(Debug)]
pub(super) struct ByInformationSets<F: Field> {
    generator: DenseMatrix<F>,
    pub(super) subfield: Subfield<F::Symbol>,
    numbering: Numbering<F::Symbol>,
    cosets: Option<Cosets>,
}

impl<F: Field> ByInformationSets<F> {
    /// With the minimum distance, which is known to be `at_least`, unless that or one word would
    /// cost more than the budget.
    pub(super) fn new(
        generator: DenseMatrix<F>,
        subfield: Subfield<F::Symbol>,
        at_least: usize,
        budget: f64,
    ) -> Option<(Self, usize)> {
        let numbering = Numbering::new(generator.field(), &subfield);
        let sets = Self { numbering, generator, subfield, cosets: None };
        let mut subject = sets.subject();
        subject.outline.designed = at_least.max(1);
        Cosets::new(&subject, at_least.saturating_sub(1) / 2, budget)?;
        let proof = prove_within(&[&subject], Settings::default(), &InOrder, budget).ok()?;
        let distance = Some(proof.upper).filter(|&upper| upper == proof.lower)?;
        let cosets = Some(Cosets::new(&subject, (distance - 1) / 2, budget)?);
        drop(subject);
        Some((Self { cosets, ..sets }, distance))
    }

    fn subject(&self) -> Subject<'_, F> {
        let Self { generator, subfield, numbering, .. } = self;
        let numbers = Numbers {
            p: subfield.characteristic as u64,
            degree: subfield.basis.len() as u32,
            number: Box::new(|symbol| {
                numbering.index(&[symbol]).expect("the words lie in the subfield").into()
            }),
            symbol: Box::new(|number| numbering.symbols[number as usize]),
        };
        let shape = [generator.column_count(), generator.row_count()];
        let checks = Box::new(|| Ok(generator.null_space()?));
        Subject::new(
            generator.field(),
            numbers,
            Metric::Hamming,
            shape,
            [Box::new(|| Ok(generator.clone())), checks],
        )
    }

    /// The error of a word over the subfield, if it has at most `radius` symbols outside the
    /// erasures.
    pub(super) fn error(
        &self,
        word: &[F::Symbol],
        erasures: &[usize],
        radius: usize,
    ) -> Option<Vec<F::Symbol>> {
        self.cosets.as_ref()?.error(&self.subject(), word, erasures, radius)
    }
}
