//! A code whose codewords are the multiples of a polynomial.

use alloc::sync::Arc;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt;

use evariste_algebra::__private::BitDivisor;
use evariste_algebra::__private::is_worth_preparing;
use evariste_algebra::bulk::LinearMap;
use evariste_algebra::{DenseMatrix, DensePolynomial, Field, Matrix, Polynomial};

use crate::error::Error;
use crate::search::choice::LazySearch;
use crate::word::{Encoding, Order};

/// A cyclic code, whole or shortened: the multiples of g(x) of degree below n.
///
/// It decodes as a [`Linear`](crate::Linear) code does. RS and BCH codes show theirs through
/// [`Code::as_cyclic`](crate::Code::as_cyclic).
///
/// ```
/// use evariste_algebra::{DensePolynomial, Gf2, Polynomial};
/// use evariste_codes::{Code, Cyclic};
///
/// let code = Cyclic::builder(DensePolynomial::parse(Gf2, "x^3+x^2+1")?, 7).build()?;
/// assert_eq!(code.encode(&[1, 0, 0, 1])?, [1, 1, 0, 1, 0, 0, 1]);
/// assert_eq!(code.check_polynomial().unwrap().to_string(), "x^4+x^3+x^2+1");
/// # Ok::<(), evariste_codes::Error>(())
/// ```
#[derive(Clone)]
pub struct Cyclic<F: Field> {
    generator: Arc<DensePolynomial<F>>,
    /// The coefficients of g in the order of the word.
    taps: Arc<[F::Symbol]>,
    pub(crate) layout: Layout,
    parity_map: Option<LinearMap<F>>,
    pub(crate) bit_divisor: Option<Arc<BitDivisor>>,
    pub(crate) designed_distance: Option<usize>,
    pub(crate) search: LazySearch<F>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    pub(crate) length: usize,
    pub(crate) is_shortened: bool,
    pub(crate) encoding: Encoding,
    pub(crate) order: Order,
}

impl Layout {
    pub(crate) fn whole(length: usize) -> Self {
        Self {
            length,
            is_shortened: false,
            encoding: Encoding::Systematic,
            order: Order::Ascending,
        }
    }

    /// Leaves out the highest powers of x, until `length` symbols remain.
    pub(crate) fn shortened(self, length: Option<usize>, redundancy: usize) -> Result<Self, Error> {
        let Some(length) = length else { return Ok(self) };
        if length > self.length || length < redundancy.max(1) {
            return Err(Error::Parameters(format!(
                "a code of length {} with {redundancy} check symbols can't be shortened to {length}; choose a length from {} to {}",
                self.length,
                (redundancy + 1).min(self.length),
                self.length
            )));
        }
        Ok(Self { length, is_shortened: length < self.length, ..self })
    }

    /// Turns a list by ascending powers of x into the order of the word, or back.
    pub(crate) fn arrange<T>(self, mut ascending: Vec<T>) -> Vec<T> {
        if self.order == Order::Descending {
            ascending.reverse();
        }
        ascending
    }

    /// The position of the coefficient of x^`exponent`.
    pub(crate) fn position(self, exponent: usize) -> usize {
        if self.order == Order::Descending { self.length - 1 - exponent } else { exponent }
    }
}

impl<F: Field> Cyclic<F> {
    /// `generator` is monic, with a nonzero constant term and a degree of at most the length.
    pub(crate) fn from_parts(
        generator: DensePolynomial<F>,
        layout: Layout,
        designed_distance: Option<usize>,
    ) -> Result<Self, Error> {
        if layout.encoding == Encoding::Evaluation {
            return Err(Error::Parameters(
                "this code encodes systematically or by a product; for evaluation, use a GRS code"
                    .into(),
            ));
        }
        let taps = layout.arrange(generator.coefficients().to_vec()).into();
        let mut code = Self {
            generator: Arc::new(generator),
            taps,
            layout,
            parity_map: None,
            bit_divisor: None,
            designed_distance,
            search: LazySearch::new(),
        };
        let (field, redundancy) = (code.alphabet().clone(), code.redundancy());
        let dimension = layout.length - redundancy;
        if layout.encoding == Encoding::Systematic && is_worth_preparing::<F>(dimension, redundancy)
        {
            let parities = code
                .high_powers_of_x()
                .take(dimension)
                .flatten()
                .map(|symbol| field.neg(symbol))
                .collect();
            code.parity_map = Some(LinearMap::new(
                field.clone(),
                dimension,
                redundancy,
                &layout.arrange(parities),
            ));
        }
        let is_bit = |&symbol: &F::Symbol| symbol == field.zero() || symbol == field.one();
        if code.has_message_first()
            && field.neg(field.one()) == field.one()
            && code.taps.iter().all(is_bit)
        {
            let bits: Vec<bool> =
                code.generator.coefficients().iter().map(|&symbol| symbol == field.one()).collect();
            code.bit_divisor = BitDivisor::new(&bits).map(Arc::new);
        }
        Ok(code)
    }

    /// The monic generator polynomial g.
    pub fn generator_polynomial(&self) -> &DensePolynomial<F> {
        &self.generator
    }

    /// The check polynomial h = (x^n − 1)/g. A shortened code has none.
    pub fn check_polynomial(&self) -> Option<DensePolynomial<F>> {
        let cycle = cycle_polynomial(self.alphabet(), self.layout.length)
            .ok()
            .filter(|_| !self.is_shortened())?;
        Some(cycle / &*self.generator)
    }

    /// Whether the code is shorter than its period, and so not closed under shifts.
    pub fn is_shortened(&self) -> bool {
        self.layout.is_shortened
    }

    /// How messages become codewords.
    pub fn encoding(&self) -> Encoding {
        self.layout.encoding
    }

    /// The order of words and messages.
    pub fn order(&self) -> Order {
        self.layout.order
    }

    /// The dual as a cyclic code, generated by the monic reciprocal of h. That of a shortened
    /// code is not cyclic.
    pub(crate) fn cyclic_dual(&self) -> Option<Result<Self, Error>> {
        self.check_polynomial()
            .map(|check| Self::from_parts(check.reverse().monic(), self.layout, None))
    }

    pub(crate) fn alphabet(&self) -> &F {
        self.generator.field()
    }

    pub(crate) fn redundancy(&self) -> usize {
        self.taps.len() - 1
    }

    pub(crate) fn has_message_first(&self) -> bool {
        (self.layout.encoding, self.layout.order) == (Encoding::Systematic, Order::Descending)
    }

    /// x^r, x^(r+1), … modulo g, of degree r, as ascending coefficients.
    fn high_powers_of_x(&self) -> impl Iterator<Item = Vec<F::Symbol>> {
        let (field, tail) = (self.alphabet(), &self.generator.coefficients()[..self.redundancy()]);
        let first = tail.iter().map(|&coefficient| field.neg(coefficient)).collect();
        core::iter::successors(Some(first), move |power: &Vec<F::Symbol>| {
            let mut next = [&[field.zero()], &power[..]].concat();
            let overflow = next.pop()?;
            field.add_scaled(&mut next, field.neg(overflow), tail);
            Some(next)
        })
    }

    /// The matrix whose product with a word is its remainder modulo g.
    pub(crate) fn remainder_matrix(&self) -> Result<DenseMatrix<F>, Error> {
        let (length, redundancy) = (self.layout.length, self.redundancy());
        let field = self.alphabet();
        let low_powers = (0..redundancy).map(|exponent| {
            let mut power = vec![field.zero(); redundancy];
            power[exponent] = field.one();
            power
        });
        let (mut powers, mut power) = (low_powers.chain(self.high_powers_of_x()), Vec::new());
        let ascending = DenseMatrix::from_fn(field.clone(), length, redundancy, |_, exponent| {
            if exponent == 0 {
                power = powers.next().unwrap_or_default();
            }
            power[exponent]
        })?;
        Ok(DenseMatrix::from_fn(field.clone(), redundancy, length, |row, position| {
            ascending.entry(self.layout.position(position), row)
        })?)
    }

    /// The quotient and the remainder of a word by g, as ascending coefficients of full length.
    pub(crate) fn divide(&self, word: &[F::Symbol]) -> Result<[Vec<F::Symbol>; 2], Error> {
        let field = self.alphabet();
        let (quotient, remainder) =
            DensePolynomial::new(field.clone(), self.layout.arrange(word.to_vec()))?
                .div_rem(&self.generator)?;
        let padded = |polynomial: DensePolynomial<F>, length| {
            (0..length).map(|exponent| polynomial.coefficient(exponent)).collect()
        };
        Ok([padded(quotient, word.len() - self.redundancy()), padded(remainder, self.redundancy())])
    }

    #[inline]
    pub(crate) fn write_codeword(&self, message: &[F::Symbol], codeword: &mut [F::Symbol]) {
        let (field, redundancy) = (self.alphabet(), self.redundancy());
        if self.layout.encoding == Encoding::Product {
            codeword.fill(field.zero());
            let (short, long) = if message.len() < self.taps.len() {
                (message, &self.taps[..])
            } else {
                (&self.taps[..], message)
            };
            return short.iter().enumerate().for_each(|(shift, &factor)| {
                field.add_scaled(&mut codeword[shift..][..long.len()], factor, long)
            });
        }
        let (message_start, parity_start) = if self.layout.order == Order::Ascending {
            (redundancy, 0)
        } else {
            (0, message.len())
        };
        match &self.parity_map {
            Some(map) => map.apply(message, &mut codeword[parity_start..][..redundancy]),
            None => self.divide_in_place(message, codeword, message_start),
        }
        codeword[message_start..][..message.len()].copy_from_slice(message);
    }

    /// Long division of −x^r·m(x) by g, which leaves the parity in its place.
    fn divide_in_place(
        &self,
        message: &[F::Symbol],
        codeword: &mut [F::Symbol],
        message_start: usize,
    ) {
        let (field, redundancy) = (self.alphabet(), self.redundancy());
        codeword.fill(field.zero());
        field.add_scaled(
            &mut codeword[message_start..][..message.len()],
            field.neg(field.one()),
            message,
        );
        for exponent in (redundancy..codeword.len()).rev() {
            let (top, bottom) =
                (self.layout.position(exponent), self.layout.position(exponent - redundancy));
            let factor = field.neg(codeword[top]);
            field.add_scaled(&mut codeword[top.min(bottom)..=top.max(bottom)], factor, &self.taps);
        }
    }

    /// The message of a codeword; for another word, a message that encodes to something else.
    pub(crate) fn read_message(&self, word: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        Ok(match (self.layout.encoding, self.layout.order) {
            (Encoding::Systematic, Order::Ascending) => word[self.redundancy()..].to_vec(),
            (Encoding::Systematic, Order::Descending) => {
                word[..word.len() - self.redundancy()].to_vec()
            }
            _ => {
                let [quotient, _] = self.divide(word)?;
                self.layout.arrange(quotient)
            }
        })
    }
}

/// x^n − 1.
pub(crate) fn cycle_polynomial<F: Field>(field: &F, n: usize) -> Result<DensePolynomial<F>, Error> {
    Ok(DensePolynomial::from_terms(
        field.clone(),
        vec![(n, field.one()), (0, field.neg(field.one()))],
    )?)
}

impl<F: Field> fmt::Debug for Cyclic<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "Cyclic [{}, {}] with g = {:?}",
            self.layout.length,
            self.layout.length - self.redundancy(),
            self.generator
        )
    }
}
