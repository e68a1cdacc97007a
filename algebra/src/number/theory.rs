//! Elementary number theory on [`Natural`]s.

use alloc::vec::Vec;
use alloc::{format, vec};

use super::natural::{Integer, Natural};

use crate::error::Error;
use crate::limits::COSET_MODULUS;

impl Natural {
    /// Euler's φ: how many of 1 … n are coprime to n.
    ///
    /// # Errors
    ///
    /// As [`factor`](Self::factor).
    pub fn totient(&self) -> Result<Natural, Error> {
        let factors = self.factor()?;
        Ok(factors.iter().fold(self.clone(), |count, (prime, _)| count / prime * (prime - 1u8)))
    }
}

/// `integer` modulo a positive n.
///
/// # Panics
///
/// If n is 0.
pub fn residue(integer: &Natural, n: usize) -> u64 {
    (integer % n).to_u64().expect("a remainder is below its modulus")
}

/// The cyclotomic cosets {s, s·q, s·q², …} modulo `n`, by their smallest member s.
///
/// For α of order n, the coset of s holds the exponents of the conjugates of α^s over GF(q).
///
/// ```
/// let cosets = evariste_algebra::cyclotomic_cosets(2, 7)?;
/// assert_eq!(cosets, [vec![0], vec![1, 2, 4], vec![3, 6, 5]]);
/// # Ok::<(), evariste_algebra::Error>(())
/// ```
///
/// # Errors
///
/// If `q` and `n` are not coprime, or `n` is 0 or past [`COSET_MODULUS`].
pub fn cyclotomic_cosets(q: impl Integer, n: usize) -> Result<Vec<Vec<usize>>, Error> {
    let q = &q.into_natural()?;
    if n > COSET_MODULUS {
        return Err(Error::Limit(format!("the modulus {n} is past the limit of {COSET_MODULUS}")));
    }
    if n == 0 || q.gcd(&n.into()) != 1 {
        return Err(Error::NoSolution(format!(
            "cyclotomic cosets need a positive modulus coprime to q, and {n} is not one for q = {q}"
        )));
    }
    let multiplier = residue(q, n);
    let mut seen = vec![false; n];
    let mut cosets = Vec::new();
    for start in 0..n {
        let mut coset = Vec::new();
        let mut member = start;
        while !core::mem::replace(&mut seen[member], true) {
            coset.push(member);
            member = (member as u64 * multiplier % n as u64) as usize;
        }
        if !coset.is_empty() {
            cosets.push(coset);
        }
    }
    Ok(cosets)
}
