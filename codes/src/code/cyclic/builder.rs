//! The ways to make a cyclic code.

use alloc::vec::Vec;
use alloc::{format, vec};

use evariste_algebra::{DensePolynomial, Factor, Field, FiniteField, Polynomial};

use super::layout::{Layout, layout_setters};
use super::{Cyclic, cycle_polynomial};
use crate::error::Error;
use crate::limits::LENGTH;
use crate::word::{Encoding, Order, check_shape};

/// The options of a [`Cyclic`] code.
#[derive(Clone, Debug)]
#[must_use = "call `build` to get the code"]
pub struct CyclicBuilder<F: Field> {
    generator: DensePolynomial<F>,
    layout: Layout,
    shortened: Option<usize>,
    /// Whether g may belong to a longer code than that of the layout.
    is_any_length: bool,
}

impl<F: Field> CyclicBuilder<F> {
    layout_setters!();

    /// Shortens the code to this many symbols, by leaving out the highest powers of x.
    pub fn length(self, length: usize) -> Self {
        Self { shortened: Some(length), ..self }
    }

    /// The code.
    ///
    /// # Errors
    ///
    /// If g doesn't divide x^n − 1 (for any n, if only a length is given), or the length doesn't
    /// fit.
    pub fn build(self) -> Result<Cyclic<F>, Error> {
        let generator = self.generator.monic();
        let n = self.layout.length;
        check_shape(self.shortened.unwrap_or(n), 0)?;
        if self.is_any_length {
            return of_length(
                &generator,
                Layout { length: self.shortened.unwrap_or(n), ..self.layout },
            );
        }
        if generator.is_zero() || n == 0 {
            return Err(Error::Parameters(
                "g and n must not be 0, since g must divide x^n - 1".into(),
            ));
        }
        let Some(generator) = shifted_divisor(&generator, n, generator.field().one())? else {
            let advice = period(&generator).map(|period| {
                format!("; it does divide x^{period} - 1, so n can be a multiple of {period}")
            });
            return Err(Error::Parameters(format!(
                "g = {generator} doesn't divide x^{n} - 1{}",
                advice.unwrap_or_default()
            )));
        };
        let redundancy = generator.coefficients().len() - 1;
        Cyclic::from_parts(generator, self.layout.shortened(self.shortened, redundancy)?, None)
    }
}

fn of_length<F: Field>(generator: &DensePolynomial<F>, layout: Layout) -> Result<Cyclic<F>, Error> {
    if generator.coefficient(0) == generator.field().zero() {
        return Err(Error::Parameters(format!(
            "g = {generator} has no constant term, so it divides no x^n - 1"
        )));
    }
    let length = layout.length;
    check_shape(length, 0)?;
    if generator.degree() > Some(length) {
        return Err(Error::Parameters(format!(
            "the length {length} counts the check symbols, and g has more: {}",
            generator.coefficients().len() - 1
        )));
    }
    let layout = Layout {
        is_shortened: !divides_cycle(generator, length, generator.field().one())?,
        ..layout
    };
    Cyclic::from_parts(generator.monic(), layout, None)
}

/// The monic divisors, or those of one degree, with the power of the first factor counting fastest.
pub(crate) fn divisors<F: FiniteField>(
    multiple: &DensePolynomial<F>,
    degree: Option<usize>,
) -> Result<impl Iterator<Item = DensePolynomial<F>> + use<F>, Error> {
    let factors = multiple.factor()?;
    let size = |divisor: &DensePolynomial<F>| divisor.coefficients().len() - 1;
    // For each number of the first factors, the degrees of their divisors.
    let mut degrees = vec![vec![true]];
    for (factor, multiplicity) in factors.iter().filter(|_| degree.is_some()) {
        let mut next = degrees[degrees.len() - 1].clone();
        let (before, step) = (next.len(), size(factor));
        next.resize(before + step * multiplicity, false);
        for lower in (0..before).filter(|&lower| degrees[degrees.len() - 1][lower]) {
            (1..=*multiplicity).for_each(|power| next[lower + power * step] = true);
        }
        degrees.push(next);
    }
    let can_reach = move |open: usize, reached: usize| {
        degree.is_none_or(|degree| {
            degree.checked_sub(reached).and_then(|rest| degrees[open].get(rest)) == Some(&true)
        })
    };
    // Each is a product of powers of the later factors, with the number of those still open and the
    // least power of the last of them.
    let mut waiting = vec![(DensePolynomial::one(multiple.field().clone()), factors.len(), 0)];
    Ok(core::iter::from_fn(move || {
        loop {
            let (divisor, open, power) = waiting.pop()?;
            let Some((factor, multiplicity)) = open.checked_sub(1).map(|last| &factors[last])
            else {
                return Some(divisor);
            };
            if power < *multiplicity {
                waiting.push((&divisor * factor, open, power + 1));
            }
            if can_reach(open - 1, size(&divisor)) {
                waiting.push((divisor, open - 1, 0));
            }
        }
    }))
}

/// Whether g divides x^n − a.
fn divides_cycle<F: Field>(
    generator: &DensePolynomial<F>,
    n: usize,
    a: F::Symbol,
) -> Result<bool, Error> {
    let field = generator.field();
    let power = DensePolynomial::x(field.clone()).pow_mod(n, generator)?;
    Ok(power == DensePolynomial::new(field.clone(), vec![a])? % generator)
}

/// The monic divisor of x^n − a that g is, up to a scalar and a shift modulo x^n − a. Both generate
/// one code, and tables of best known codes print the shifted form.
///
/// The divisor is the shortest word of that code, so the shift must move the longest run of zeros
/// to the top.
pub(crate) fn shifted_divisor<F: Field>(
    g: &DensePolynomial<F>,
    n: usize,
    a: F::Symbol,
) -> Result<Option<DensePolynomial<F>>, Error> {
    let Some(degree) = g.degree().filter(|&degree| degree <= n) else { return Ok(None) };
    if divides_cycle(g, n, a)? {
        return Ok(Some(g.monic()));
    }
    if degree == n {
        return Ok(None);
    }
    let field = g.field();
    let terms: Vec<_> = g
        .coefficients()
        .iter()
        .copied()
        .enumerate()
        .filter(|term| term.1 != field.zero())
        .collect();
    let inner_gaps = terms.windows(2).map(|pair| (pair[1].0 - pair[0].0, pair[1].0));
    let outer_gap = (n - degree + terms[0].0, terms[0].0);
    let (_, start) = inner_gaps.fold(outer_gap, Ord::max);
    // Dividing by x^start wraps the lower terms around, and 1 is x^n/a.
    let shifted = terms.iter().map(|&(exponent, coefficient)| match exponent.checked_sub(start) {
        Some(lower) => (lower, field.mul(coefficient, a)),
        None => (n - (start - exponent), coefficient),
    });
    let shifted: Vec<_> = shifted.collect();
    if shifted.iter().any(|&(exponent, _)| exponent > LENGTH) {
        return Ok(None);
    }
    let shifted = DensePolynomial::from_terms(field.clone(), shifted)?.monic();
    Ok(divides_cycle(&shifted, n, a)?.then_some(shifted))
}

/// What a hint in a refusal may cost.
const PERIOD_PRODUCTS: usize = 1 << 20;

/// The least n for which g divides x^n − 1, if it is found quickly.
fn period<F: Field>(generator: &DensePolynomial<F>) -> Option<usize> {
    let x = DensePolynomial::x(generator.field().clone());
    let one = DensePolynomial::one(generator.field().clone());
    let powers = core::iter::successors(Some(&x % generator), |power| Some(power * &x % generator));
    powers
        .take(PERIOD_PRODUCTS / generator.coefficients().len())
        .position(|power| power == one)
        .map(|index| index + 1)
}

impl<F: Field> Cyclic<F> {
    /// Starts the cyclic code of length n with the generator polynomial g, which must divide
    /// x^n − 1, as it is or after a cyclic shift. It is made monic.
    pub fn builder(generator: DensePolynomial<F>, n: usize) -> CyclicBuilder<F> {
        CyclicBuilder { generator, layout: Layout::whole(n), shortened: None, is_any_length: false }
    }

    /// Starts the code of the multiples of g on words of `length` symbols, the deg g check symbols
    /// included. g needs only a constant term, as the polynomial of a CRC has.
    pub fn builder_with_length(generator: DensePolynomial<F>, length: usize) -> CyclicBuilder<F> {
        CyclicBuilder { is_any_length: true, ..Self::builder(generator, length) }
    }

    /// The code of a CRC polynomial on messages of k symbols: systematic, descending, and
    /// shortened from whatever length g belongs to. The parity is the CRC with no initial value,
    /// reflection or final mask.
    ///
    /// # Errors
    ///
    /// If the constant term of g is 0, or the code is too long.
    pub fn crc(generator: DensePolynomial<F>, k: usize) -> Result<Self, Error> {
        let length = k.saturating_add(generator.degree().unwrap_or(0));
        of_length(&generator, Layout { order: Order::Descending, ..Layout::whole(length) })
    }

    /// Every cyclic code of length n: one for each monic divisor of x^n − 1, which has repeated
    /// factors if p divides n.
    ///
    /// # Errors
    ///
    /// If n is 0, or x^n − 1 is too long to factor.
    pub fn all(field: F, n: usize) -> Result<impl Iterator<Item = Self>, Error>
    where
        F: FiniteField,
    {
        check_shape(n, 0)?;
        Ok(divisors(&cycle_polynomial(&field, n)?, None)?.map(move |generator| {
            Self::from_parts(generator, Layout::whole(n), None).expect("the encoding is systematic")
        }))
    }
}
