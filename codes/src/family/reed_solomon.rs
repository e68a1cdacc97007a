//! Reed-Solomon codes with prescribed roots.
//!
//! See Reed and Solomon, "Polynomial codes over certain finite fields" (1960).

use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;
use core::fmt;

use evariste_algebra::bulk::Points;
use evariste_algebra::symbols::powers;
use evariste_algebra::sync::{Arc, OnceBox};
use evariste_algebra::{DenseMatrix, DensePolynomial, Element, Field, FiniteField, Polynomial};

use crate::code::cyclic::Cyclic;
use crate::code::cyclic::layout::{Layout, layout_setters};
use crate::code::delegation::{decode_algebraically, encode_as};
use crate::code::grs::Grs;
use crate::code::linear_code::LinearCode;
use crate::code::{Code, batch};
use crate::decode::algebraic::syndromes::Checks;
use crate::error::Error;
use crate::word::{Encoding, Order, check_shape};

/// The Reed-Solomon code whose codewords have the roots α^b … α^(b+n−k−1). It is MDS, with
/// d = n − k + 1, and decodes errors and erasures by Berlekamp-Massey.
///
/// A length below the order of α gives a shortened code. To evaluate messages at points
/// instead, see [`Grs`].
///
/// ```
/// use evariste_algebra::RuntimeField;
/// use evariste_codes::{Code, Order, ReedSolomon};
///
/// let code = ReedSolomon::builder(RuntimeField::<u8>::new(2, 8)?, 12, 8).order(Order::Descending).build()?;
/// let mut word = code.encode(b"Evariste")?;
/// word[..2].fill(b'?');
/// assert_eq!(code.correct(&mut word)?.len(), 2);
/// assert_eq!(&word[..8], b"Evariste");
/// # Ok::<(), evariste_codes::Error>(())
/// ```
#[derive(Clone)]
pub struct ReedSolomon<F: Field> {
    cyclic: Cyclic<F>,
    pub(crate) checks: Arc<Checks<F>>,
    alpha: F::Symbol,
    first_root: i64,
    grs: Arc<OnceBox<Grs<F>>>,
}

/// The options of a [`ReedSolomon`] code.
#[derive(Clone, Debug)]
#[must_use = "call `build` to get the code"]
pub struct ReedSolomonBuilder<F: Field> {
    field: F,
    layout: Layout,
    dimension: usize,
    first_root: i64,
    alpha: Alpha<F>,
}

#[derive(Clone, Debug)]
enum Alpha<F: Field> {
    Given(F::Symbol),
    /// Found only if no other is given, because finding it can fail.
    Primitive(fn(&F) -> Result<F::Symbol, evariste_algebra::Error>),
}

impl<F: Field> ReedSolomon<F> {
    /// Starts the code of length n and dimension k. By default α is the primitive element, b is
    /// 1, and encoding is systematic and ascending.
    #[doc(alias = "new")]
    pub fn builder(field: F, n: usize, k: usize) -> ReedSolomonBuilder<F>
    where
        F: FiniteField,
    {
        ReedSolomonBuilder {
            field,
            layout: Layout::whole(n),
            dimension: k,
            first_root: 1,
            alpha: Alpha::Primitive(F::primitive_element),
        }
    }

    /// As [`builder`](Self::builder), for a field that is only a `Field` and so has no default α.
    pub fn builder_with_alpha(
        field: F,
        n: usize,
        k: usize,
        alpha: F::Symbol,
    ) -> ReedSolomonBuilder<F> {
        ReedSolomonBuilder {
            field,
            layout: Layout::whole(n),
            dimension: k,
            first_root: 1,
            alpha: Alpha::Given(alpha),
        }
    }

    /// The element α.
    pub fn alpha(&self) -> F::Symbol {
        self.alpha
    }

    /// The exponent b of the first root.
    pub fn first_root(&self) -> i64 {
        self.first_root
    }

    /// The generator polynomial Π (x − α^(b+j)).
    pub fn generator_polynomial(&self) -> &DensePolynomial<F> {
        self.cyclic.generator_polynomial()
    }
}

/// The checks r(α^(b+j)) = 0 for j below `count`, given α^b: the coefficient of x^i has the
/// locator α^i and the multiplier α^(b·i).
pub(crate) fn consecutive_root_checks<F: Field>(
    field: &F,
    alpha: F::Symbol,
    first_root: F::Symbol,
    layout: Layout,
    count: usize,
) -> Result<Checks<F>, Error> {
    let powers =
        |ratio| layout.arrange(powers(field, field.one(), ratio).take(layout.length).collect());
    Checks::new(
        field.clone(),
        Points::new(field.clone(), powers(alpha))?,
        powers(first_root),
        count,
    )
}

impl<F: Field> ReedSolomonBuilder<F> {
    layout_setters!();

    /// The exponent b of the first root α^b; 1 by default.
    pub fn first_root(self, first_root: i64) -> Self {
        Self { first_root, ..self }
    }

    /// The element α, whose order must be at least n.
    pub fn alpha(self, alpha: F::Symbol) -> Self {
        Self { alpha: Alpha::Given(alpha), ..self }
    }

    /// The code.
    ///
    /// # Errors
    ///
    /// If k is above n, or n is above the order of α or past the limit.
    pub fn build(self) -> Result<ReedSolomon<F>, Error> {
        let field = &self.field;
        let n = self.layout.length;
        check_shape(n, self.dimension)?;
        let (alpha, advice) = match self.alpha {
            Alpha::Given(alpha) => (alpha, "or choose an alpha of higher order"),
            Alpha::Primitive(find) => {
                (find(field)?, "or use a larger field; a GRS code can have one more position")
            }
        };
        if Element::new(field.clone(), alpha)?.is_zero() {
            return Err(Error::Parameters(
                "alpha is 0, which has no order; choose an element of order n or more".into(),
            ));
        }
        let order = powers(field, alpha, alpha)
            .take(n)
            .position(|power| power == field.one())
            .map(|index| index + 1);
        if let Some(order) = order.filter(|&order| order < n) {
            return Err(Error::Parameters(format!(
                "n = {n} is above {order}, the order of alpha = {alpha:?}; keep n at most {order}, {advice}"
            )));
        }
        let redundancy = n - self.dimension;
        let layout = Layout { is_shortened: order.is_none(), ..self.layout };
        let first_root = Element::new(field.clone(), alpha)?.checked_pow(self.first_root)?.symbol();
        let roots: Vec<_> = powers(field, first_root, alpha).take(redundancy).collect();
        Ok(ReedSolomon {
            cyclic: Cyclic::from_parts(
                DensePolynomial::from_roots(field.clone(), &roots)?,
                layout,
                Some(redundancy + 1),
            )?,
            checks: Arc::new(consecutive_root_checks(
                field, alpha, first_root, layout, redundancy,
            )?),
            alpha,
            first_root: self.first_root,
            grs: Arc::new(OnceBox::new()),
        })
    }
}

impl<F: Field> Code for ReedSolomon<F> {
    type Field = F;

    encode_as!(cyclic);
    decode_algebraically!(|code| &*code.checks);

    fn encode_batch(
        &self,
        messages: &[F::Symbol],
        codewords: &mut [F::Symbol],
    ) -> Result<(), Error> {
        let start = if self.cyclic.order() == Order::Ascending { 0 } else { self.dimension() };
        let systematic = (self.cyclic.encoding() == Encoding::Systematic)
            .then_some((&*self.checks, start..start + self.checks.count));
        batch::encode(self, systematic, messages, codewords)
    }

    fn as_grs(&self) -> Option<&Grs<F>> {
        Some(self.grs.get_or_init(|| {
            let grs = Grs::from_checks(self.checks.clone());
            Box::new(grs.expect("the powers of α differ, up to its order"))
        }))
    }

    fn as_cyclic(&self) -> Option<&Cyclic<F>> {
        Some(&self.cyclic)
    }
}

/// Syndrome j is r(α^(b+j)).
impl<F: Field> LinearCode for ReedSolomon<F> {
    fn check_matrix(&self) -> Result<DenseMatrix<F>, Error> {
        self.checks.matrix()
    }

    fn syndrome(&self, word: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        self.check_word(word, &[]).map(|()| self.checks.syndromes(word))
    }
}

impl<F: Field> fmt::Debug for ReedSolomon<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "ReedSolomon [{}, {}] over {:?}, roots from {}^{}, {:?}, {:?}",
            self.length(),
            self.dimension(),
            self.field(),
            evariste_algebra::text::Printed(self.field(), self.alpha),
            self.first_root,
            self.cyclic.encoding(),
            self.cyclic.order()
        )
    }
}
