//! Weight distributions that follow from others, or from the parameters alone.
//!
//! See MacWilliams, "A theorem on the distribution of weights in a systematic code" (1963).

use evariste_algebra::Natural;
use evariste_algebra::interrupt::checkpoint;
use evariste_algebra::number::binomials;
use num_bigint::{BigInt, Sign};

use crate::error::Error;
use crate::limits::DISTRIBUTION_BITS;

fn signed(natural: &Natural) -> BigInt {
    BigInt::from_bytes_le(Sign::Plus, &natural.to_le_bytes())
}

fn magnitude(integer: &BigInt) -> Natural {
    Natural::from_le_bytes(&integer.to_bytes_le().1)
}

/// Refuses A_0 … A_`heaviest` of an \[n, k\] code if they are too long to hold. A count is below
/// q^k, and below (n·q)^w.
pub(super) fn check_size(q: &Natural, [n, k]: [usize; 2], heaviest: usize) -> Result<(), Error> {
    let (bits, heaviest) = ((q - 1u8).bits(), heaviest.min(n) as u64);
    if heaviest * (k as u64 * bits).min(heaviest * (bits + 20)) <= DISTRIBUTION_BITS {
        return Ok(());
    }
    Err(Error::Limit(format!(
        "the weights of a [{n}, {k}] code are past the limit of 2^{} bits in all; count the light words alone, or try the minimum distance",
        DISTRIBUTION_BITS.ilog2()
    )))
}

/// A_0 … A_`heaviest` of an MDS code: A_w = C(n, w)·(q − 1)·T_w, where T_w = Σ_(j≤w−d) (−1)^j·C(w −
/// 1, j)·q^(w−d−j). Pascal's rule gives T_(w+1) = (q − 1)·T_w ± C(w − 1, d − 2).
pub(super) fn of_mds(q: &Natural, [n, k]: [usize; 2], heaviest: usize) -> Vec<Natural> {
    let distance = n - k + 1;
    let units = signed(q) - 1;
    // C(n, w) is C(n, n − w), and n − w is below k.
    let choices: Vec<Natural> = binomials(n).take(k.min(heaviest + 1)).collect();
    let mut counts = vec![Natural::ZERO; heaviest + 1];
    let mut sum = BigInt::from(1);
    let mut term = BigInt::from(-1) * (distance - 1);
    counts[0] = Natural::ONE;
    for (weight, count) in counts.iter_mut().enumerate().skip(distance) {
        checkpoint();
        *count = magnitude(&(&sum * &units)) * &choices[weight.min(n - weight)];
        sum = sum * &units + &term;
        term = -term * weight / (weight + 2 - distance);
    }
    counts
}

/// B_0 … B_`heaviest` of the dual of a code with these counts, by the MacWilliams identity
/// B_j = Σ A_i·K_j(i)/|C|. The K_j are the Krawtchouk polynomials for an alphabet of this size.
pub(super) fn of_dual(counts: &[Natural], alphabet: &Natural, heaviest: usize) -> Vec<Natural> {
    let (n, q) = (counts.len() - 1, signed(alphabet));
    let mut sums = vec![BigInt::ZERO; heaviest + 1];
    let units = &q - 1;
    for (weight, count) in counts.iter().enumerate().filter(|(_, count)| !count.is_zero()) {
        checkpoint();
        let mut previous = BigInt::ZERO;
        let mut current = signed(count);
        for (j, sum) in sums.iter_mut().enumerate() {
            *sum += &current;
            let next = ((&units * (n - j) + j - &q * weight) * &current
                - &units * (n + 1 - j) * previous)
                / (j + 1);
            previous = current;
            current = next;
        }
    }
    let size = counts.iter().fold(Natural::ZERO, |size, count| size + count);
    sums.iter().map(|sum| magnitude(sum) / &size).collect()
}
