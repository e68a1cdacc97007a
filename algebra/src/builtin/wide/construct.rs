//! Checks the parameters of a field of any size.
//!
//! See Rabin, "Probabilistic algorithms in finite fields" (1980).

use alloc::format;
use alloc::string::{String, ToString};

use super::{WideField, modulus_over};
use crate::builtin::construct::{
    check_degree, check_irreducible, check_prime, describe, extend, parse_modulus,
};
use crate::builtin::definition::Definition;
use crate::error::Error;
use crate::field::Field;
use crate::field::finite_field::FiniteField;
use crate::field::powers::power;
use crate::limits::FIELD_BITS;
use crate::number::natural::Natural;
use crate::number::primes::is_prime;
use crate::number::u1024::U1024;
use crate::polynomial::Polynomial;
use crate::polynomial::dense::DensePolynomial;
use crate::text::shortened;

/// Factors up to this degree are looked for first, since most polynomials have one.
const LIKELY_DEGREE: u32 = 8;

/// Up to this degree, an error shows every factor of a modulus.
const FACTORED_DEGREE: u32 = 8;

/// The products of words that go into suggesting a modulus.
const SUGGESTION_WORK: u64 = 1 << 28;

/// The prime field, if GF(p^m) exists and is within the limit.
///
/// # Errors
///
/// If it doesn't or isn't.
pub fn check_wide_order(p: &Natural, m: u32) -> Result<Definition, Error> {
    let limbs = U1024::try_from(p).map_err(|_| {
        Error::Limit(format!(
            "a characteristic of {} bits is past the limit of 2^{FIELD_BITS} elements",
            p.bits()
        ))
    })?;
    check_prime(p, m)?;
    let prime = Definition::prime(limbs);
    let fits = |&degree: &u32| prime.largest_of_extension(degree).is_some();
    if fits(&m) {
        return Ok(prime);
    }
    let most = (1..=FIELD_BITS / (limbs.bits() - 1)).rev().find(fits).unwrap_or(1);
    Err(Error::Limit(format!(
        "an extension of {prime} of degree {m} is past the limit of 2^{FIELD_BITS} elements; the degree can be at most {most}"
    )))
}

/// Checks GF(p^m) and its modulus, which defaults to the Conway polynomial.
///
/// # Errors
///
/// If they define no field within the limit.
pub fn define(p: &Natural, m: u32, modulus: Option<&str>) -> Result<Definition, Error> {
    let prime = check_wide_order(p, m)?;
    if prime.symbol_bytes(m) > 0 {
        return describe(p, m, modulus);
    }
    let with_way_out = |fault: String| Error::Modulus(format!("{fault}\n{}", way_out(&prime, m)));
    let Some(text) = modulus else {
        return match m {
            1 => Ok(prime),
            _ => Err(with_way_out(format!(
                "no Conway polynomial is known here for GF({p}^{m}), so `poly` is required"
            ))),
        };
    };
    let modulus = parse_modulus(WideField::from_definition(prime), text)?;
    check_degree(&modulus, m, text).map_err(|error| with_way_out(error.to_string()))?;
    let field = extend(&prime, &modulus);
    match proof_of_factors(&field, &mut 0) {
        None => Ok(field),
        Some(proof_of_factors) => Err(with_way_out(evidence(&modulus, proof_of_factors)?)),
    }
}

/// What shows a modulus to be reducible.
enum ProofOfFactors {
    /// x^(p^k) − x has no inverse, and this integer form.
    NoUnit { k: u32, integer: U1024 },
    /// x^q is not x.
    NoReturn,
}

/// Rabin's test in the ring that the modulus makes, which has the fastest arithmetic there is. It
/// adds its steps to the count.
fn proof_of_factors(field: &Definition, steps: &mut u64) -> Option<ProofOfFactors> {
    let (m @ 2.., _) = field.top() else { return None };
    let ring = WideField::from_definition(*field);
    let p = ring.characteristic();
    let x = field.p;
    let mut conjugate = x;
    for k in 1..=m {
        *steps += 1;
        conjugate = power(&ring, conjugate, &p);
        if 2 * k <= m && (k <= LIKELY_DEGREE || (m.is_multiple_of(k) && is_prime((m / k).into()))) {
            let integer = ring.sub(conjugate, x);
            if ring.div(integer, integer) != Some(U1024::ONE) {
                return Some(ProofOfFactors::NoUnit { k, integer });
            }
        }
    }
    (conjugate != x).then_some(ProofOfFactors::NoReturn)
}

fn evidence(
    modulus: &DensePolynomial<WideField>,
    proof_of_factors: ProofOfFactors,
) -> Result<String, Error> {
    let field = modulus.field();
    if modulus.degree() <= Some(FACTORED_DEGREE as usize)
        && let Err(error) = check_irreducible(modulus)
    {
        return Ok(error.to_string());
    }
    let reason = match proof_of_factors {
        ProofOfFactors::NoUnit { k, integer } if integer.is_zero() => {
            format!("the degree of each of its factors divides {k}")
        }
        ProofOfFactors::NoUnit { integer, .. } => {
            let factor = modulus.gcd(&DensePolynomial::from_integer(field.clone(), integer)?)?;
            format!("it has the factor {}", shortened(&factor.to_string()))
        }
        ProofOfFactors::NoReturn => "it doesn't divide x^q - x".into(),
    };
    Ok(format!("{} is not irreducible over {field}: {reason}", shortened(&modulus.to_string())))
}

fn way_out(prime: &Definition, m: u32) -> String {
    if m == 1 {
        return "omit `poly` for a prime field, or set `m` to its degree".into();
    }
    let bits = u64::from(prime.p.bits());
    let words = if prime.p == 2u8.into() {
        1 + u64::from(m) / 64
    } else {
        u64::from(m) * bits.div_ceil(32)
    };
    let mut steps = 0;
    // A large prime may have no binomial of this degree, so trinomials take turns with them.
    let tails = (1u32..)
        .flat_map(|low| [Some(low.into()), (bits > 8).then(|| prime.p.wrapping_add(&low.into()))]);
    for tail in tails.flatten().filter(|tail| !tail.div_rem(&prime.p).1.is_zero()) {
        let field = prime.extended(m, tail);
        if proof_of_factors(&field, &mut steps).is_none() {
            let modulus = modulus_over(WideField::from_definition(*prime), &field)
                .expect("it is an extension");
            return format!("poly = \"{modulus}\" is irreducible");
        }
        if steps * (bits + 4) * words * words > SUGGESTION_WORK {
            break;
        }
    }
    "`DensePolynomial::random_irreducible` finds one".into()
}
