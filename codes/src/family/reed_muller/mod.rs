//! Reed-Muller codes over any finite field.

mod by_lines;
mod majority;

use alloc::format;
use alloc::vec::Vec;
use core::fmt;

use evariste_algebra::sync::Arc;
use evariste_algebra::{DenseMatrix, DensePolynomial, FiniteField, Matrix, Polynomial};

use self::by_lines::ByLines;
use self::majority::by_majority;
use crate::code::linear::Linear;
use crate::code::linear_code::{LinearCode, SharedCode, shared};
use crate::code::{Code, checked_message};
use crate::correction::{Correction, Workspace};
use crate::error::{Error, Failure};
use crate::limits::LENGTH;
use crate::word::damage;
use crate::word::{at_positions, check_products};

/// What one position costs in the vote on one monomial, against a product in a vector kernel.
const PRODUCTS_PER_VOTE: usize = 8;

/// And in the decoding of the lines for one monomial.
const PRODUCTS_PER_LINE: usize = 256;

/// The Reed-Muller code RM(r, m) over GF(q): the values of the polynomials of degree at most r in
/// m variables, at all n = q^m points. For r = a·(q − 1) + b, its distance is (q − b)·q^(m−a−1).
///
/// It decodes by Reed's majority logic over GF(2), and otherwise one variable at a time.
///
/// Position i is the point whose variable j has the integer form of base-q digit j of i. The
/// message lists the coefficients by degree, and within a degree by the number that has the
/// monomial's exponents as digits: over GF(2), 1, x_0, x_1, …, x_0·x_1, …
///
/// ```
/// use evariste_algebra::Gf2;
/// use evariste_codes::{Code, ReedMuller};
///
/// let code = ReedMuller::new(Gf2, 1, 3)?;
/// assert_eq!(code.encode(&[1, 1, 0, 0])?, [1, 0, 1, 0, 1, 0, 1, 0]); // 1 + x_0
/// # Ok::<(), evariste_codes::Error>(())
/// ```
#[derive(Clone)]
pub struct ReedMuller<F> {
    field: F,
    order: usize,
    degree: usize,
    variables: usize,
    monomials: Arc<[usize]>,
    /// A dual has the systematic check matrix, as every dual has.
    is_dual: bool,
}

fn distance(q: usize, r: usize, m: usize) -> usize {
    let whole = r / (q - 1);
    if whole >= m { 1 } else { (q - r % (q - 1)) * q.pow((m - whole - 1) as u32) }
}

impl<F: FiniteField> ReedMuller<F> {
    /// RM(r, m).
    ///
    /// # Errors
    ///
    /// If r is above m·(q − 1), or q^m is past the length limit.
    pub fn new(field: F, r: usize, m: usize) -> Result<Self, Error> {
        let q = field.order();
        let order = q.to_usize().filter(|&order| order <= LENGTH);
        let most = order.map_or(0, |order| LENGTH.ilog(order) as usize);
        let Some(order) = order.filter(|_| m <= most) else {
            return Err(Error::Limit(format!(
                "the length {q}^{m} is past the limit of {LENGTH}; m can be at most {most}"
            )));
        };
        let highest = m * (order - 1);
        if r > highest {
            return Err(Error::Parameters(format!(
                "the order r = {r} is above the highest degree in m = {m} variables; r can be at most {highest}"
            )));
        }
        let degree_of =
            |monomial: usize| (0..m as u32).map(|j| monomial / order.pow(j) % order).sum::<usize>();
        let mut monomials: Vec<usize> =
            (0..order.pow(m as u32)).filter(|&monomial| degree_of(monomial) <= r).collect();
        monomials.sort_by_cached_key(|&monomial| degree_of(monomial));
        Ok(Self {
            field,
            order,
            degree: r,
            variables: m,
            monomials: monomials.into(),
            is_dual: false,
        })
    }

    /// RM(m·(q − 1) − r − 1, m), unless the dual has no nonzero word.
    fn complement(&self) -> Option<Result<Self, Error>> {
        let degree = (self.variables * (self.order - 1) - self.degree).checked_sub(1)?;
        Some(Self::new(self.field.clone(), degree, self.variables))
    }

    /// From coefficients to values or back, one variable at a time.
    fn transform(&self, table: &mut [F::Symbol], is_to_values: bool) -> Result<(), Error> {
        let field = &self.field;
        let points: Vec<_> = if self.order == 2 { Vec::new() } else { field.symbols().collect() };
        for stride in (0..self.variables).map(|variable| self.order.pow(variable as u32)) {
            for block in table.chunks_exact_mut(self.order * stride) {
                if self.order == 2 {
                    // The Möbius transform is its own inverse.
                    let (without, with) = block.split_at_mut(stride);
                    with.iter_mut()
                        .zip(&*without)
                        .for_each(|(sum, &term)| *sum = field.add(*sum, term));
                    continue;
                }
                for start in 0..stride {
                    let line: Vec<_> = block[start..].iter().copied().step_by(stride).collect();
                    let image = if is_to_values {
                        DensePolynomial::new(field.clone(), line)?.evaluate_many(&points)?
                    } else {
                        let polynomial =
                            DensePolynomial::interpolate(field.clone(), &points, &line)?;
                        (0..self.order).map(|exponent| polynomial.coefficient(exponent)).collect()
                    };
                    block[start..]
                        .iter_mut()
                        .step_by(stride)
                        .zip(image)
                        .for_each(|(slot, symbol)| *slot = symbol);
                }
            }
        }
        Ok(())
    }
}

impl<F: FiniteField> Code for ReedMuller<F> {
    type Field = F;

    fn field(&self) -> &F {
        &self.field
    }

    fn length(&self) -> usize {
        self.order.pow(self.variables as u32)
    }

    fn dimension(&self) -> usize {
        self.monomials.len()
    }

    fn designed_distance(&self) -> Option<usize> {
        Some(distance(self.order, self.degree, self.variables))
    }

    fn encode_into(&self, message: &[F::Symbol], codeword: &mut [F::Symbol]) -> Result<(), Error> {
        self.check_message(message, codeword)?;
        codeword.fill(self.field.zero());
        self.monomials
            .iter()
            .zip(message)
            .for_each(|(&monomial, &coefficient)| codeword[monomial] = coefficient);
        self.transform(codeword, true)
    }

    fn message(&self, codeword: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        checked_message(self, codeword, |word| {
            let mut coefficients = word.to_vec();
            self.transform(&mut coefficients, false)?;
            Ok(at_positions(&coefficients, &self.monomials))
        })
    }

    fn correct_with<'w>(
        &self,
        word: &mut [F::Symbol],
        erasures: &[usize],
        workspace: &'w mut Workspace<F::Symbol>,
    ) -> Result<&'w Correction<F::Symbol>, Error> {
        self.check_word(word, erasures)?;
        let field = &self.field;
        let distance = distance(self.order, self.degree, self.variables);
        if self.order == 2 {
            check_products(
                "majority decoding of this code",
                [self.length(), self.dimension(), PRODUCTS_PER_VOTE],
            )?;
        } else if self.variables > 1 {
            check_products(
                "decoding this code by lines",
                [self.length(), self.dimension(), PRODUCTS_PER_LINE],
            )?;
        }
        if erasures.len() >= distance {
            return Err(Failure::TooManyErasures.into());
        }
        let found = match self.order {
            2 => Some(by_majority(field, &self.monomials, word, erasures)),
            _ => ByLines::new(field, field.symbols().collect()).candidate(
                self.degree,
                self.variables,
                word,
                erasures,
            )?,
        };
        let codeword = found.filter(|codeword| damage(word, codeword, erasures) < distance);
        Ok(workspace.replace(field, word, &codeword.ok_or(Failure::NoCodewordInReach)?))
    }

    fn as_linear(&self) -> Option<&dyn LinearCode<Field = F>> {
        Some(self)
    }
}

/// The check matrix generates the dual, RM(m·(q − 1) − r − 1, m).
impl<F: FiniteField> LinearCode for ReedMuller<F> {
    fn check_matrix(&self) -> Result<DenseMatrix<F>, Error> {
        match self.complement() {
            None => Ok(DenseMatrix::zero(self.field.clone(), 0, self.length())?),
            Some(dual) if self.is_dual => Linear::systematic_check(dual?.generator_matrix()?),
            Some(dual) => dual?.generator_matrix(),
        }
    }

    fn known_dual<'a>(&self) -> Option<Result<SharedCode<'a, F>, Error>>
    where
        F: 'a,
    {
        let dual = self.complement().filter(|_| !self.is_dual)?;
        Some(dual.map(|dual| shared(Self { is_dual: true, ..dual })))
    }
}

impl<F> fmt::Debug for ReedMuller<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ReedMuller({}, {})", self.degree, self.variables)
    }
}
