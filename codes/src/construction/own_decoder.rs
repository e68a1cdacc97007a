//! A matrix code with a decoder that its user wrote.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;

use evariste_algebra::{DenseMatrix, Field};

use super::composite::{Composite, PastTheParts, Recipe};
use super::part::{Distance, Found};
use crate::code::Code;
use crate::code::linear::Linear;
use crate::code::linear_code::{LinearCode, SharedCode};
use crate::code::structure::Request;
use crate::error::Error;

type Guess<'a, S> = Box<dyn Fn(&[S], &[usize]) -> Option<Vec<S>> + Send + Sync + 'a>;

struct OwnDecoder<'a, F: Field> {
    code: Linear<F>,
    guess: Guess<'a, F::Symbol>,
}

impl<F: Field> Linear<F> {
    /// Decodes by a function from a word and its erasures to the codeword, which it must find
    /// wherever 2e + s is below the designed distance. Elsewhere it may return anything: the code
    /// checks the input, rejects a guess that is no codeword or is too far, and leaves a word that
    /// fails untouched.
    ///
    /// ```
    /// use evariste_algebra::{DenseMatrix, Gf2, Matrix};
    /// use evariste_codes::{Code, Constructions, Linear};
    ///
    /// let majority = |word: &[u8], erasures: &[usize]| {
    ///     let ones = (0..5).filter(|i| word[*i] == 1 && !erasures.contains(i)).count();
    ///     Some(vec![u8::from(2 * ones > 5 - erasures.len()); 5])
    /// };
    /// let generator = DenseMatrix::from_rows(Gf2, &[[1; 5]])?;
    /// let code = Linear::from_generator(generator)?.with_designed_distance(5)?.with_decoder(majority)?;
    /// assert_eq!(code.extend()?.decode(&[1, 0, 1, 1, 0, 1])?, [1]);
    /// # Ok::<(), evariste_codes::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the code has no [designed distance](Self::with_designed_distance).
    pub fn with_decoder<'a>(
        self,
        guess: impl Fn(&[F::Symbol], &[usize]) -> Option<Vec<F::Symbol>> + Send + Sync + 'a,
    ) -> Result<SharedCode<'a, F>, Error>
    where
        F: 'a,
    {
        if self.designed_distance.is_none() {
            return Err(Error::Parameters(
                "a decoder needs the distance that it reaches; call `with_designed_distance` first"
                    .into(),
            ));
        }
        let (field, shape) = (self.field().clone(), [self.length(), self.dimension()]);
        let recipe = Box::new(OwnDecoder { code: self, guess: Box::new(guess) });
        Composite::shared(field, shape, recipe, PastTheParts::Fails)
    }
}

impl<F: Field> fmt::Debug for OwnDecoder<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}, with its own decoder", self.code)
    }
}

impl<F: Field> Recipe<F> for OwnDecoder<'_, F> {
    fn encode(&self, message: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        self.code.encode(message)
    }

    fn read(&self, word: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        self.code.read_message(word)
    }

    fn distance(&self, _: Distance) -> Option<usize> {
        self.code.designed_distance
    }

    fn candidate(&self, word: &[F::Symbol], erasures: &[usize], _: usize) -> Found<F> {
        Ok((self.guess)(word, erasures).filter(|guess| self.code.contains(guess) == Ok(true)))
    }

    fn check_matrix(&self) -> Option<Result<DenseMatrix<F>, Error>> {
        Some(self.code.check_matrix())
    }

    fn offer_structures<'a>(&'a self, request: &mut Request<'a, F>) {
        self.code.offer_structures(request);
    }
}
