//! Uniformly random elements.

use rand::Rng;
use rand::distr::{Distribution, StandardUniform};

use crate::field::element::{Element, unchecked_element};
use crate::field::finite_field::FiniteField;

/// By [`FiniteField::random_symbol`], which also serves a field chosen at run time.
impl<F: FiniteField + Default> Distribution<Element<F>> for StandardUniform {
    fn sample<R: Rng + ?Sized>(&self, generator: &mut R) -> Element<F> {
        let field = F::default();
        let symbol = field.random_symbol(&mut || generator.next_u64());
        unchecked_element(field, symbol)
    }
}
