//! Algebraic soft decoding of RS and GRS codes, the method of Kötter and Vardy.

use alloc::vec::Vec;
use alloc::{format, vec};

use evariste_algebra::{Field, FiniteField};

use super::SoftDecoder;
use super::likeliest::{Likeliest, Trial};
use super::ratios::{Basis, Ranking};
use crate::code::grs::projective::{Case, ProjectiveGrs};
use crate::code::{Code, Symbol};
use crate::correction::Workspace;
use crate::decode::decoder::projective_grs_of;
use crate::decode::list::interpolation::{Plan, Point, constraints, interpolate, roots_in_y};
use crate::error::Error;
use crate::limits::PRODUCTS;

/// Up to this share of the next multiplicity is added to the highest, so that a symbol that is
/// nearly certain gets the highest too.
const HEADROOM: f64 = 0.99;

/// The factor of the ratios is sought within 2^±this of the inverse of a typical weak reliability.
const SCALE_OCTAVES: f64 = 8.0;
const BISECTIONS: usize = 12;

/// The likeliest of the codewords that lie on a curve through the likely symbols, and the one that
/// the code's own decoder finds.
///
/// The curve passes through each value of each position with a multiplicity in proportion to its
/// probability. Those are taken from the ratios, scaled so that the hard decisions are expected to
/// have as many wrong bits as make the code's own decoder fail: only then is the curve needed. So
/// the ratios may have any scale.
///
/// ```
/// use evariste_algebra::RuntimeField;
/// use evariste_codes::decode::KoetterVardy;
/// use evariste_codes::{ReedSolomon, SoftDecoder};
///
/// let code = ReedSolomon::builder(RuntimeField::<u8>::new(2, 4)?, 15, 9).build()?;
/// let mut ratios = [6.0; 60];
/// (0..5).for_each(|symbol| ratios[4 * symbol] = -0.3); // five errors, where the radius is 3
/// assert_eq!(KoetterVardy::new(&code, 4)?.codeword(&ratios)?, [0; 15]);
/// # Ok::<(), evariste_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct KoetterVardy<C: Code> {
    code: C,
    grs: ProjectiveGrs<C::Field>,
    basis: Basis<C::Field>,
    multiplicity: usize,
}

/// The least size at which a curve has more coefficients than constraints, unless it takes too many
/// products.
fn plan(dimension: usize, constraints: u64) -> Option<Plan> {
    // The constants lie among the lines, so they need no case of their own.
    let slope = dimension.max(2) - 1;
    let plans = (0..).map(|degree| Plan { degree, slope });
    plans
        .take_while(|plan| plan.products(constraints) <= PRODUCTS)
        .find(|plan| plan.coefficients() > constraints)
}

/// The probability that a bit of this reliability is wrong.
fn doubt(reliability: f64) -> f64 {
    1.0 / (1.0 + libm::exp(reliability))
}

/// Scales the reliabilities, so that this many bits are expected to be wrong.
fn calibrate(reliabilities: &mut [f64], errors: usize) {
    let mut weakest = Ranking::default();
    let telling = reliabilities.iter().copied().filter(|reliability| reliability.is_normal());
    weakest.rank(telling, 4 * errors);
    let Some((_, typical)) = weakest.iter().next_back() else { return };
    reliabilities.iter_mut().for_each(|reliability| *reliability /= typical);
    let mut octaves = 0.0;
    let mut step = SCALE_OCTAVES;
    for _ in 0..BISECTIONS {
        let scale = libm::exp2(octaves);
        let expected: f64 =
            reliabilities.iter().map(|reliability| doubt(scale * reliability)).sum();
        step /= 2.0;
        octaves += if expected > errors as f64 { step } else { -step };
    }
    // Where even weak bits are few, the typical one is still taken to be right two times in three.
    let scale = libm::exp2(octaves).max(core::f64::consts::LN_2);
    reliabilities.iter_mut().for_each(|reliability| *reliability *= scale);
}

impl<C: Code<Field: FiniteField>> KoetterVardy<C> {
    /// Takes an RS or GRS code over GF(2^m), and the highest multiplicity. The gain grows slowly
    /// with that, and the cost as its fifth power.
    ///
    /// # Errors
    ///
    /// If the code is neither, q is no power of 2, or the multiplicity is 0 or needs more than 2^36
    /// products a word. The message gives the highest that works.
    pub fn new(code: C, multiplicity: usize) -> Result<Self, Error> {
        let basis = Basis::new(code.field())?;
        let grs = projective_grs_of(&code, "Koetter-Vardy")?;
        if multiplicity == 0 {
            return Err(Error::Parameters("the multiplicity is 0; it must be positive".into()));
        }
        let works = |&multiplicity: &usize| {
            plan(code.dimension(), code.length() as u64 * constraints(multiplicity)).is_some()
        };
        let highest = (1..=multiplicity).take_while(works).count();
        if highest < multiplicity {
            return Err(Error::Limit(format!(
                "at the multiplicity {multiplicity} a word is past the limit of 2^{} products; the highest that works is {highest}",
                PRODUCTS.ilog2()
            )));
        }
        Ok(Self { code, grs, basis, multiplicity })
    }

    /// The values of one position that have a multiplicity, each with its probability times the
    /// highest.
    fn likely_values(&self, hard: Symbol<C>, reliabilities: &[f64]) -> Vec<(Symbol<C>, f64)> {
        let mut values = vec![(hard, self.multiplicity as f64 + HEADROOM)];
        for (&unit, &reliability) in self.basis.units.iter().zip(reliabilities) {
            let wrong = doubt(reliability);
            for index in 0..values.len() {
                let (value, share) = values[index];
                values[index].1 = share * (1.0 - wrong);
                values.push((self.basis.field.add(value, unit), share * wrong));
            }
            values.retain(|&(_, share)| share >= 1.0);
        }
        values
    }

    /// The polynomials of the candidates.
    fn polynomials(
        &self,
        Case { grs, word: hard, infinity, .. }: &Case<'_, C::Field>,
        reliabilities: &[f64],
    ) -> Result<Vec<Vec<Symbol<C>>>, Error> {
        let (field, dimension, width) = (grs.field(), grs.dimension(), self.basis.width());
        let mut reliabilities = reliabilities.to_vec();
        calibrate(&mut reliabilities, (self.grs.length() - self.grs.dimension()) / 2 + 1);
        infinity.inspect(|(position, _)| {
            _ = reliabilities.drain(position * width..(position + 1) * width)
        });
        let inverses = grs.unscaled(&vec![field.one(); hard.len()])?;
        let mut points = Vec::new();
        for (position, bits) in reliabilities.chunks(self.basis.width()).enumerate() {
            points.extend(self.likely_values(hard[position], bits).into_iter().map(
                |(value, share)| Point {
                    x: grs.points()[position],
                    y: field.mul(value, inverses[position]),
                    multiplicity: share as usize,
                },
            ));
        }
        let count = points.iter().map(|point| constraints(point.multiplicity)).sum();
        let plan =
            plan(dimension, count).expect("no position has more constraints than a certain one");
        let curve = interpolate(field, plan, points.into_iter());
        roots_in_y(field, curve.expect("it has more coefficients than constraints"), dimension)
    }
}

impl<C: Code<Field: FiniteField>> SoftDecoder for KoetterVardy<C> {
    type Field = C::Field;

    fn code(&self) -> &dyn Code<Field = C::Field> {
        &self.code
    }

    fn ignores_scale(&self) -> bool {
        true
    }

    fn codeword_into(
        &self,
        ratios: &[f64],
        codeword: &mut [Symbol<C>],
        workspace: &mut Workspace<Symbol<C>>,
    ) -> Result<(), Error> {
        self.check_ratios(ratios, codeword)?;
        let (likeliest, trial): &mut (Likeliest<_>, Trial<_>) = workspace.scratch();
        likeliest.receive(&self.basis, ratios, self.grs.length() - self.grs.dimension() + 1);
        let own = trial.decode(&self.grs, &likeliest.hard, &[])?;
        if !own.is_some_and(|candidate| likeliest.offer(&self.basis, candidate)) {
            for case in self.grs.cases(&likeliest.hard, &[]) {
                for polynomial in self.polynomials(&case, &likeliest.reliabilities)? {
                    likeliest
                        .offer(&self.basis, &self.grs.lift(&case, case.grs.evaluate(&polynomial)));
                }
            }
        }
        likeliest.write(codeword)
    }
}
