//! A code that holds other codes, and encodes and decodes through them.

use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;
use core::fmt;

use evariste_algebra::sync::OnceBox;
use evariste_algebra::{DenseMatrix, Field, Matrix};

use super::part::{Distance, Found};
use crate::code::cyclic::Cyclic;
use crate::code::delegation::set_up;
use crate::code::linear::Linear;
use crate::code::linear_code::{LinearCode, SharedCode, shared};
use crate::code::structure::Request;
use crate::code::{Code, checked_message};
use crate::correction::{Correction, Workspace};
use crate::decode::general::{LazySearch, Search, Wanted};
use crate::error::brief;
use crate::error::{Error, Failure};
use crate::guarantee::Guarantee;
use crate::word::check_shape;
use crate::word::damage;

/// How a construction uses its parts. Lengths and symbols have been checked.
pub(crate) trait Recipe<F: Field>: fmt::Debug + Send + Sync {
    fn encode(&self, message: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error>;

    /// The message, if the word is a codeword. Otherwise any message, or `NotACodeword`.
    fn read(&self, word: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error>;

    /// The distance that follows from those of the parts.
    fn distance(&self, kind: Distance) -> Option<usize>;

    /// The codeword with 2e + s below `distance`, if there is one. Otherwise any codeword, or none.
    fn candidate(&self, word: &[F::Symbol], erasures: &[usize], distance: usize) -> Found<F>;

    /// A check matrix that is cheaper than the one from the generator.
    fn check_matrix(&self) -> Option<Result<DenseMatrix<F>, Error>> {
        None
    }

    fn is_linear(&self) -> bool {
        true
    }

    fn as_cyclic(&self) -> Option<&Cyclic<F>> {
        None
    }

    fn offer_structures<'a>(&'a self, _request: &mut Request<'a, F>) {}
}

/// What becomes of a word that is past the distance of the parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PastTheParts {
    Fails,
    /// It is corrected if each part can correct its share.
    IsLeftToTheParts,
    /// A small code is searched, up to its true distance.
    IsSearchedIfSmall,
    /// As a code with no structure is.
    IsSearched,
}

pub(crate) struct Composite<'a, F: Field> {
    field: F,
    length: usize,
    dimension: usize,
    recipe: Box<dyn Recipe<F> + 'a>,
    past_the_parts: PastTheParts,
    search: LazySearch<F>,
    check: OnceBox<DenseMatrix<F>>,
}

impl<'a, F: Field + 'a> Composite<'a, F> {
    pub(crate) fn shared(
        field: F,
        [length, dimension]: [usize; 2],
        recipe: Box<dyn Recipe<F> + 'a>,
        past_the_parts: PastTheParts,
    ) -> Result<SharedCode<'a, F>, Error> {
        check_shape(length, dimension)?;
        let search = LazySearch::new();
        let check = OnceBox::new();
        Ok(shared(Self { field, length, dimension, recipe, past_the_parts, search, check }))
    }
}

impl<F: Field> Composite<'_, F> {
    /// It is held to the Singleton bound, since a part with no nonzero codeword states a huge
    /// distance.
    fn by_parts(&self, kind: Distance) -> Option<usize> {
        Some(self.recipe.distance(kind)?.clamp(1, self.length - self.dimension + 1))
    }

    /// The search of a general code, if it reaches further than the parts.
    fn search_past(&self, by_parts: Option<usize>) -> Option<&Search<F>> {
        let may_be_large = match self.past_the_parts {
            PastTheParts::Fails | PastTheParts::IsLeftToTheParts => return None,
            PastTheParts::IsSearchedIfSmall => by_parts.is_none(),
            PastTheParts::IsSearched => true,
        };
        let past = by_parts.unwrap_or(0);
        if past > self.length - self.dimension {
            return None;
        }
        let search = set_up(self, &self.search, Wanted { past, may_be_large }).ok()?;
        (search.distance > past).then_some(search)
    }

    fn kept_check_matrix(&self) -> Result<&DenseMatrix<F>, Error> {
        if let Some(check) = self.check.get() {
            return Ok(check);
        }
        let of_generator = || Linear::from_span(&self.generator_matrix()?)?.check_matrix();
        let check = self.recipe.check_matrix().unwrap_or_else(of_generator)?;
        Ok(self.check.get_or_init(|| Box::new(check)))
    }
}

impl<F: Field> fmt::Debug for Composite<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}, {}] {:?}", self.length, self.dimension, self.recipe)
    }
}

impl<F: Field> Code for Composite<'_, F> {
    type Field = F;

    fn field(&self) -> &F {
        &self.field
    }

    fn length(&self) -> usize {
        self.length
    }

    fn dimension(&self) -> usize {
        self.dimension
    }

    fn designed_distance(&self) -> Option<usize> {
        self.by_parts(Distance::Designed)
    }

    fn encode_into(&self, message: &[F::Symbol], codeword: &mut [F::Symbol]) -> Result<(), Error> {
        self.check_message(message, codeword)?;
        codeword.copy_from_slice(&self.recipe.encode(message)?);
        Ok(())
    }

    fn message(&self, codeword: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        checked_message(self, codeword, |word| self.recipe.read(word))
    }

    fn correct_with<'w>(
        &self,
        word: &mut [F::Symbol],
        erasures: &[usize],
        workspace: &'w mut Workspace<F::Symbol>,
    ) -> Result<&'w Correction<F::Symbol>, Error> {
        self.check_word(word, erasures)?;
        let by_parts = self.by_parts(Distance::Decoded);
        if let Some(distance) = by_parts
            && let Some(codeword) = self.recipe.candidate(word, erasures, distance)?
            && (self.past_the_parts == PastTheParts::IsLeftToTheParts
                || damage(word, &codeword, erasures) < distance)
        {
            return Ok(workspace.replace(&self.field, word, &codeword));
        }
        if let Some(search) = self.search_past(by_parts) {
            let errors = search.find_errors(&self.field, word, erasures)?;
            return Ok(workspace.subtract(&self.field, word, errors));
        }
        match by_parts {
            Some(distance)
                if erasures.len() >= distance
                    && self.past_the_parts != PastTheParts::IsLeftToTheParts =>
            {
                Err(Failure::TooManyErasures.into())
            }
            Some(_) => Err(Failure::NoCodewordInReach.into()),
            None if erasures.is_empty() && self.contains(word)? => {
                Ok(workspace.subtract(&self.field, word, []))
            }
            None => Err(Error::Limit(format!(
                "a part of this code has no decoder of errors and erasures, or finding its distance is past the limit: {}",
                brief(self)
            ))),
        }
    }

    fn guarantee(&self) -> Guarantee {
        let by_parts = self.by_parts(Distance::Decoded);
        match self.search_past(by_parts).map(|search| search.distance).or(by_parts) {
            None => Guarantee::None,
            Some(distance) if self.past_the_parts == PastTheParts::IsLeftToTheParts => {
                Guarantee::AtLeast { distance }
            }
            Some(distance) => Guarantee::BoundedDistance { distance },
        }
    }

    fn as_linear(&self) -> Option<&dyn LinearCode<Field = F>> {
        self.recipe.is_linear().then_some(self)
    }

    fn as_cyclic(&self) -> Option<&Cyclic<F>> {
        self.recipe.as_cyclic()
    }

    fn offer_structures<'a>(&'a self, request: &mut Request<'a, F>) {
        self.recipe.offer_structures(request);
    }
}

impl<F: Field> LinearCode for Composite<'_, F> {
    fn check_matrix(&self) -> Result<DenseMatrix<F>, Error> {
        self.kept_check_matrix().cloned()
    }

    fn syndrome(&self, word: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        self.check_word(word, &[])?;
        Ok(self.kept_check_matrix()?.mul_vector(word)?)
    }
}
