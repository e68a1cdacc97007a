//! Lenstra's elliptic-curve method of factoring.
//!
//! Modulo a prime factor r of n, a curve is a group of about r points. If their number has only
//! small primes, a multiple of any point is the point at infinity modulo r, so r divides its
//! denominator. Each curve has another number of points, and so gives another chance.
//!
//! See Lenstra, "Factoring integers with elliptic curves" (1987); Montgomery, "Speeding the Pollard
//! and elliptic curve methods of factorization" (1987).

use alloc::vec::Vec;

use super::limbs;
use super::modular::gcd;
use super::natural::Natural;
use super::primes::sieve;
use super::u1024::U1024;
use super::wide_modular::WideModulus;
use crate::interrupt::checkpoint;

/// The second stage writes a prime as a multiple of this, plus or minus a residue coprime to it.
const WHEEL: usize = 2 * 3 * 5 * 7 * 11;

/// The second stage allows one further prime, up to this many times the bound of the first.
const REACH: usize = 100;

/// The bounds of the first stage, each with its number of curves, for a number of this many bits.
/// These bounds suit factors of 15 and of 20 digits. A longer number costs more for each curve, and
/// seldom comes apart whole, so it gets fewer.
fn schedule(bits: u64) -> &'static [(usize, usize)] {
    match bits {
        ..=128 => &[(2_000, 25), (11_000, 1_000)],
        129..=320 => &[(2_000, 25), (11_000, 250)],
        321..=512 => &[(2_000, 25)],
        _ => &[(2_000, 4)],
    }
}

/// A proper factor of a composite that has no prime below 2^6 and at most 1024 bits.
pub(super) fn factor(composite: &Natural) -> Option<Natural> {
    let limbs = U1024::try_from(composite).ok()?.0;
    match composite.bits() {
        ..=128 => Search::<2>::new(composite, &limbs).run(),
        129..=256 => Search::<4>::new(composite, &limbs).run(),
        257..=320 => Search::<5>::new(composite, &limbs).run(),
        321..=576 => Search::<9>::new(composite, &limbs).run(),
        _ => Search::<16>::new(composite, &limbs).run(),
    }
}

/// The x-coordinate of a point, as a fraction.
#[derive(Clone, Copy)]
struct Point<const N: usize> {
    x: [u64; N],
    z: [u64; N],
}

struct Search<'a, const N: usize> {
    composite: &'a Natural,
    ring: WideModulus<N>,
    /// (A + 2)/4, for the current curve By² = x³ + Ax² + x.
    coefficient: [u64; N],
}

impl<'a, const N: usize> Search<'a, N> {
    fn new(composite: &'a Natural, limbs: &[u64]) -> Self {
        Self { composite, ring: WideModulus::new(limbs::resized(limbs)), coefficient: [0; N] }
    }

    fn run(mut self) -> Option<Natural> {
        let mut parameters = 6..;
        for &(bound, curves) in schedule(self.composite.bits()) {
            let is_prime = sieve(REACH * bound + 2 * WHEEL);
            for parameter in parameters.by_ref().take(curves) {
                checkpoint();
                match self.try_curve(parameter, bound, &is_prime) {
                    Err(factor) if factor != *self.composite => return Some(factor),
                    _ => {}
                }
            }
        }
        None
    }

    /// It stops at the first denominator that shares a factor with the composite, and gives that.
    fn try_curve(
        &mut self,
        parameter: u64,
        bound: usize,
        is_prime: &[bool],
    ) -> Result<(), Natural> {
        let mut point = self.choose_curve(parameter)?;
        for prime in (2..=bound).filter(|&number| is_prime[number]) {
            point = self.multiple(&point, prime.pow(bound.ilog(prime)));
        }
        self.check(&point.z)?;
        // P and −P have one x-coordinate, so if (g ± b)·P is at infinity, g·P and b·P have the
        // same.
        let odd = self.progression(point, self.multiple(&point, 3), self.double(&point));
        let residues = (1..WHEEL / 2).step_by(2).zip(odd);
        let (residues, babies): (Vec<usize>, Vec<_>) =
            residues.filter(|&(residue, _)| gcd(residue as u128, WHEEL as u128) == 1).unzip();
        let stride = self.multiple(&point, WHEEL);
        let giants: Vec<_> = self
            .progression(stride, self.double(&stride), stride)
            .take(REACH * bound / WHEEL)
            .collect();
        let babies = self.coordinates(&babies)?;
        let mut product = self.ring.one;
        for (giant, center) in self.coordinates(&giants)?.iter().zip((WHEEL..).step_by(WHEEL)) {
            for (baby, residue) in babies.iter().zip(&residues) {
                if is_prime[center - residue] || is_prime[center + residue] {
                    product = self.mul(&product, &self.ring.sub(giant, baby));
                }
            }
        }
        self.check(&product)
    }

    /// Suyama's family, whose numbers of points are multiples of 12. It returns a point.
    fn choose_curve(&mut self, parameter: u64) -> Result<Point<N>, Natural> {
        let form = |integer: u64| self.ring.form(&limbs::from_u128(integer.into()));
        let cube = |a: &[u64; N]| self.mul(&self.mul(a, a), a);
        let (u, v) = (parameter * parameter - 5, 4 * parameter);
        let point = Point { x: cube(&form(u)), z: cube(&form(v)) };
        let numerator = self.mul(&cube(&self.ring.sub(&form(v), &form(u))), &form(3 * u + v));
        let denominator = self.mul(&point.x, &form(16 * v));
        self.coefficient = self.coordinates(&[Point { x: numerator, z: denominator }])?[0];
        Ok(point)
    }

    fn check(&self, residue: &[u64; N]) -> Result<(), Natural> {
        let common = self.composite.gcd(&U1024::from_limbs(residue).into());
        if common == 1 { Ok(()) } else { Err(common) }
    }

    /// Each x/z, with one inversion.
    fn coordinates(&self, points: &[Point<N>]) -> Result<Vec<[u64; N]>, Natural> {
        let mut product = self.ring.one;
        let mut coordinates = Vec::new();
        for point in points {
            coordinates.push(self.mul(&product, &point.x));
            product = self.mul(&product, &point.z);
        }
        self.check(&product)?;
        let mut inverse = self.ring.inverse(&product);
        for (coordinate, point) in coordinates.iter_mut().zip(points).rev() {
            *coordinate = self.mul(coordinate, &inverse);
            inverse = self.mul(&inverse, &point.z);
        }
        Ok(coordinates)
    }

    #[inline(never)]
    fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        if cfg!(debug_assertions) { self.ring.const_mul(a, b) } else { self.ring.mul(a, b) }
    }

    fn double(&self, Point { x, z }: &Point<N>) -> Point<N> {
        let (sum, difference) = (self.ring.add(x, z), self.ring.sub(x, z));
        let (sum, difference) = (self.mul(&sum, &sum), self.mul(&difference, &difference));
        let gap = self.ring.sub(&sum, &difference);
        let factor = self.ring.add(&difference, &self.mul(&gap, &self.coefficient));
        Point { x: self.mul(&sum, &difference), z: self.mul(&gap, &factor) }
    }

    /// P + Q. Without y-coordinates it takes P − Q too.
    fn sum(&self, p: &Point<N>, q: &Point<N>, difference: &Point<N>) -> Point<N> {
        let first = self.mul(&self.ring.sub(&p.x, &p.z), &self.ring.add(&q.x, &q.z));
        let second = self.mul(&self.ring.add(&p.x, &p.z), &self.ring.sub(&q.x, &q.z));
        let (plus, minus) = (self.ring.add(&first, &second), self.ring.sub(&first, &second));
        Point {
            x: self.mul(&self.mul(&plus, &plus), &difference.z),
            z: self.mul(&self.mul(&minus, &minus), &difference.x),
        }
    }

    /// Montgomery's ladder, whose two points always differ by P.
    fn multiple(&self, point: &Point<N>, count: usize) -> Point<N> {
        let (mut low, mut high) = (*point, self.double(point));
        for bit in (0..count.ilog2()).rev() {
            let middle = self.sum(&low, &high, point);
            (low, high) = match count >> bit & 1 {
                1 => (middle, self.double(&high)),
                _ => (self.double(&low), middle),
            };
        }
        low
    }

    /// The arithmetic progression that begins with two points, which differ by `step`.
    fn progression(
        &self,
        first: Point<N>,
        second: Point<N>,
        step: Point<N>,
    ) -> impl Iterator<Item = Point<N>> {
        let next =
            move |(last, this): &(Point<N>, Point<N>)| Some((*this, self.sum(this, &step, last)));
        core::iter::successors(Some((first, second)), next).map(|(point, _)| point)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn factors(number: Natural) -> Vec<alloc::string::String> {
        number.factor().unwrap().iter().map(|(prime, _)| alloc::format!("{prime}")).collect()
    }

    /// Morrison and Brillhart's factors of 2^128 + 1, and Brent and Pollard's of 2^256 + 1.
    #[test]
    fn the_seventh_and_eighth_fermat_numbers_split() {
        let fermat = |bits| Natural::from(2u8).pow(bits) + 1u8;
        assert_eq!(factors(fermat(128)), ["59649589127497217", "5704689200685129054721"]);
        assert_eq!(factors(fermat(256))[0], "1238926361552897");
    }

    #[test]
    fn a_product_or_a_power_of_large_primes_splits_below_128_bits() {
        let (small, large) = ((1u128 << 55) - 55, (1u128 << 61) - 1);
        assert_eq!(
            Natural::from(small * large).factor().unwrap(),
            [(small.into(), 1), (large.into(), 1)]
        );
        assert_eq!(Natural::from(large * large).factor().unwrap(), [(large.into(), 2)]);
    }
}
