//! A linear code as the subject of a search.

use alloc::boxed::Box;

use evariste_algebra::{DensePolynomial, FiniteField, Polynomial};

use crate::code::linear_code::LinearCode;
use crate::code::structure;
use crate::error::Error;
use crate::family::bch::bound::bch_bound;
use crate::invariant::subject::Numbers;
use crate::invariant::{Comparable, Metric, Span, Subject, Symmetries};

impl<'a, F: FiniteField> Subject<'a, F> {
    /// The words of a code by Hamming's weight, with its designed distance and the [`Symmetries`]
    /// that it offers. The numbers of the symbols are their integer forms.
    ///
    /// # Errors
    ///
    /// If the field is past p < 2^64 and q ≤ 2^128.
    pub fn of(code: &'a dyn LinearCode<Field = F>) -> Result<Self, Error> {
        let (field, length) = (code.field(), code.length());
        let mut subject = Self::new(
            field,
            Numbers::integer_forms(field)?,
            Metric::Hamming,
            [length, code.dimension()],
            [Box::new(|| code.generator_matrix()), Box::new(|| code.check_matrix())],
        );
        subject.outline.designed = code.designed_distance().unwrap_or(1);
        subject.outline.can_shift = code.as_cyclic().is_some();
        subject.symmetries =
            structure::find::<Symmetries<F::Symbol>>(code).map_or(&[], |maps| &maps.0);
        subject.cyclic_bound = Some(Box::new(move |word| {
            bch_bound(
                &DensePolynomial::from_coefficients(field.clone(), word.to_vec()).ok()?,
                length,
            )
        }));
        Ok(subject)
    }
}

impl<C: LinearCode + ?Sized> Comparable for C {
    type Field = C::Field;

    fn span(&self) -> Result<Span<C::Field>, Error> {
        let least = [
            self.designed_distance().unwrap_or(1),
            self.as_grs().map_or(1, |_| self.dimension() + 1),
        ];
        Ok(Span { least, ..Span::new(self.generator_matrix()?, Metric::Hamming)? })
    }
}
