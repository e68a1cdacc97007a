//! List decoding up to the Johnson bound.
//!
//! See Guruswami and Sudan, "Improved decoding of Reed-Solomon and algebraic-geometry codes"
//! (1999).

use alloc::vec::Vec;
use alloc::{format, vec};

use evariste_algebra::FiniteField;

use super::ListDecoder;
use super::interpolation::{Plan, Point, constraints, interpolate, roots_in_y};
use crate::code::grs::projective::{Case, ProjectiveGrs};
use crate::code::{Code, Symbol};
use crate::correction::{Correction, Workspace};
use crate::decode::decoder::{Decoder, projective_grs_of};
use crate::error::{Error, Failure};
use crate::guarantee::Guarantee;
use crate::limits::PRODUCTS;
use crate::word::{disagreements, known_positions};

/// The Guruswami-Sudan list decoder for RS and GRS codes, for any radius below the Johnson bound
/// n − √(n·(k − 1)).
///
/// It finds a curve Q(x, y) of low degree through every received point, with a multiplicity that
/// grows steeply near the bound. Each f whose codeword is within the radius makes Q(x, f(x))
/// vanish too often for its degree, so y − f(x) is a factor.
///
/// ```
/// use evariste_algebra::RuntimeField;
/// use evariste_codes::decode::GuruswamiSudan;
/// use evariste_codes::{ListDecoder, ReedSolomon};
///
/// let code = ReedSolomon::builder(RuntimeField::<u8>::new(2, 4)?, 15, 3).build()?;
/// let word = [0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1]; // 7 errors; the usual radius is 6
/// let list = GuruswamiSudan::new(&code, 9)?.list(&word, &[])?;
/// assert!(list.contains(&vec![0; 15]) && list.contains(&vec![1; 15]));
/// # Ok::<(), evariste_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct GuruswamiSudan<C: Code> {
    code: C,
    grs: ProjectiveGrs<C::Field>,
    radius: usize,
    /// For the symbol at infinity taken as right, and as wrong.
    methods: [Method; 2],
}

#[derive(Clone, Copy, Debug)]
enum Method {
    /// Up to half the distance, ordinary decoding finds the only codeword.
    Unique,
    /// For k ≤ 1, every candidate agrees with the word somewhere, or is zero.
    Constants,
    Curve {
        plan: Plan,
        multiplicity: usize,
    },
}

fn is_below_johnson(n: usize, k: usize, radius: usize) -> bool {
    n.checked_sub(radius).is_some_and(|agreements| {
        (agreements as u64).pow(2) > n as u64 * k.saturating_sub(1) as u64
    })
}

/// The method for a radius below the Johnson bound, unless it takes too many products.
fn method(n: usize, k: usize, radius: usize) -> Option<Method> {
    if 2 * radius <= n - k {
        return Some(Method::Unique);
    }
    if k <= 1 {
        return Some(Method::Constants);
    }
    for multiplicity in 1usize.. {
        let plan = Plan { degree: (n - radius) * multiplicity - 1, slope: k - 1 };
        let constraints = n as u64 * constraints(multiplicity);
        if plan.products(constraints) > PRODUCTS {
            break;
        }
        if plan.coefficients() > constraints {
            return Some(Method::Curve { plan, multiplicity });
        }
    }
    None
}

fn methods<F: FiniteField>(grs: &ProjectiveGrs<F>, radius: usize) -> Option<[Method; 2]> {
    let mut methods = [Method::Unique; 2];
    for (piece, is_given_up) in grs.pieces() {
        methods[usize::from(is_given_up)] =
            method(piece.length(), piece.dimension(), radius.saturating_sub(is_given_up.into()))?;
    }
    Some(methods)
}

fn largest_workable_radius<F: FiniteField>(grs: &ProjectiveGrs<F>) -> usize {
    let (n, k) = (grs.length(), grs.dimension());
    let works = |&radius: &usize| is_below_johnson(n, k, radius) && methods(grs, radius).is_some();
    ((n - k) / 2 + 1..n).rev().find(works).unwrap_or((n - k) / 2)
}

impl<C: Code<Field: FiniteField>> GuruswamiSudan<C> {
    /// Takes an RS or GRS code, and the radius to list.
    ///
    /// # Errors
    ///
    /// If the code is neither, or the radius reaches the Johnson bound or needs more than
    /// 2^36 products a word. The message gives the largest radius that works.
    pub fn new(code: C, radius: usize) -> Result<Self, Error> {
        let grs = projective_grs_of(&code, "list")?;
        let n = code.length();
        let k = code.dimension();
        let advice =
            || format!("the largest radius that works is {}", largest_workable_radius(&grs));
        if !is_below_johnson(n, k, radius) {
            return Err(Error::Parameters(format!(
                "the radius {radius} is not below the Johnson bound n - sqrt(n(k - 1)) of a [{n}, {k}] code; {}",
                advice()
            )));
        }
        let methods = methods(&grs, radius).ok_or_else(|| {
            Error::Limit(format!("the radius {radius} is so near the Johnson bound that a word is past the limit of 2^{} products; {}", PRODUCTS.ilog2(), advice()))
        })?;
        Ok(Self { code, grs, radius, methods })
    }

    /// The decoder with the largest radius that [`new`](Self::new) accepts.
    ///
    /// # Errors
    ///
    /// If the code is not an RS or GRS code.
    pub fn widest(code: C) -> Result<Self, Error> {
        let radius = largest_workable_radius(&projective_grs_of(&code, "list")?);
        Self::new(code, radius)
    }

    fn candidates(&self, case: &Case<'_, C::Field>) -> Result<Vec<Vec<Symbol<C>>>, Error> {
        let Case { grs, word, erasures, infinity, .. } = case;
        let (field, dimension, known) =
            (grs.field(), grs.dimension(), &known_positions(word.len(), erasures));
        let values = grs.unscaled(word)?;
        let messages = match self.methods[usize::from(matches!(infinity, Some((_, true))))] {
            Method::Unique => {
                let mut codeword = word.to_vec();
                return Ok(grs.correct(&mut codeword).ok().map(|_| codeword).into_iter().collect());
            }
            Method::Constants => {
                let mut values = values;
                values.sort_by_cached_key(|&value| field.integer(value));
                let frequent = values
                    .chunk_by(|a, b| a == b)
                    .filter(|run| run.len() + self.radius >= word.len());
                frequent.map(|run| vec![run[0]; dimension]).collect()
            }
            Method::Curve { plan, multiplicity } => {
                let points =
                    grs.points().iter().copied().zip(values).zip(known).filter_map(
                        |((x, y), &known)| known.then_some(Point { x, y, multiplicity }),
                    );
                interpolate(field, plan, points)
                    .map_or(Ok(Vec::new()), |curve| roots_in_y(field, curve, dimension))?
            }
        };
        Ok(messages.iter().map(|message| grs.evaluate(message)).collect())
    }
}

impl<C: Code<Field: FiniteField>> ListDecoder for GuruswamiSudan<C> {
    fn radius(&self) -> usize {
        self.radius
    }

    fn list(&self, word: &[Symbol<C>], erasures: &[usize]) -> Result<Vec<Vec<Symbol<C>>>, Error> {
        self.code.check_word(word, erasures)?;
        let known = known_positions(word.len(), erasures);
        let mut list = Vec::new();
        for case in self.grs.cases(word, erasures) {
            list.extend(
                self.candidates(&case)?.into_iter().map(|codeword| self.grs.lift(&case, codeword)),
            );
        }
        list.retain(|codeword| {
            disagreements(word, codeword, &known) + erasures.len() <= self.radius
        });
        list.sort_by_cached_key(|codeword| {
            codeword.iter().map(|&symbol| self.grs.field().integer(symbol)).collect::<Vec<_>>()
        });
        list.dedup();
        Ok(list)
    }
}

impl<C: Code<Field: FiniteField>> Decoder for GuruswamiSudan<C> {
    type Field = C::Field;

    fn code(&self) -> &dyn Code<Field = C::Field> {
        &self.code
    }

    fn guarantee(&self) -> Guarantee {
        Guarantee::AtLeast {
            distance: (self.grs.length() - self.grs.dimension()).min(2 * self.radius) + 1,
        }
    }

    /// Takes the nearest codeword of the list; two at one distance are a failure. An erasure takes
    /// as much of the radius as an error, so where erasures leave the list empty, the code's own
    /// decoder has a turn.
    fn correct_with<'w>(
        &self,
        word: &mut [Symbol<C>],
        erasures: &[usize],
        workspace: &'w mut Workspace<Symbol<C>>,
    ) -> Result<&'w Correction<Symbol<C>>, Error> {
        let mut list = self.list(word, erasures)?;
        let known = known_positions(word.len(), erasures);
        let distance = |codeword: &Vec<Symbol<C>>| disagreements(word, codeword, &known);
        list.sort_by_cached_key(distance);
        match &list[..] {
            [] if !erasures.is_empty() => self.grs.correct_with(word, erasures, workspace),
            [] => Err(Failure::NoCodewordInReach.into()),
            [first, second, ..] if distance(first) == distance(second) => {
                Err(Failure::Ambiguous.into())
            }
            [nearest, ..] => Ok(workspace.replace(self.grs.field(), word, nearest)),
        }
    }
}
