//! Division modulo a prime of many limbs, by a gcd that looks only at low bits.
//!
//! See Bernstein and Yang, "Fast constant-time gcd computation and modular inversion" (2019). This
//! is the form that takes runs of zeros at once, and stops when it is done.

use super::limbs;

/// The steps that one limb of each operand decides. Their matrix then fits an `i64`.
const STEPS: u32 = 62;

/// The most low bits that one multiple of f clears.
const CLEARED_BITS: i64 = 5;

/// limbs + top·2^(64·N).
#[derive(Clone, Copy)]
struct Signed<const N: usize> {
    limbs: [u64; N],
    top: i64,
}

/// The rows that give 2^`STEPS` times the next f and g.
#[inline(always)]
const fn transition(delta: &mut i64, mut f: u64, mut g: u64) -> [[i64; 2]; 2] {
    let mut of_f = [1i64, 0];
    let mut of_g = [0i64, 1];
    let mut left = STEPS;
    loop {
        let zeros = (g | 1 << left).trailing_zeros();
        g >>= zeros;
        of_f = [of_f[0] << zeros, of_f[1] << zeros];
        *delta += zeros as i64;
        left -= zeros;
        if left == 0 {
            return [of_f, of_g];
        }
        if *delta > 0 {
            *delta = -*delta;
            (f, g) = (g, f.wrapping_neg());
            (of_f, of_g) = (of_g, [-of_f[0], -of_f[1]]);
        }
        // The next 1 − δ steps swap nothing, and 3f xor 2 is 1/f modulo 32.
        let most = if (left as i64) < CLEARED_BITS { left as i64 } else { CLEARED_BITS };
        let bits = if 1 - *delta < most { 1 - *delta } else { most };
        let multiple = g.wrapping_mul(f.wrapping_mul(3) ^ 2).wrapping_neg() & ((1 << bits) - 1);
        g = g.wrapping_add(f.wrapping_mul(multiple));
        of_g = [of_g[0] + of_f[0] * multiple as i64, of_g[1] + of_f[1] * multiple as i64];
    }
}

/// (row·pair + multiple·p)/2^`STEPS`, which is whole. The row's sizes sum to at most 2^`STEPS`.
#[inline(always)]
const fn combine<const N: usize>(
    row: [i64; 2],
    pair: &[Signed<N>; 2],
    multiple: u64,
    p: &[u64; N],
) -> Signed<N> {
    let (first, second) = (row[0] as i128, row[1] as i128);
    let mut limbs = [0; N];
    let mut sum = 0i128;
    let mut below = 0;
    let mut index = 0;
    while index < N {
        sum += first * pair[0].limbs[index] as i128
            + second * pair[1].limbs[index] as i128
            + multiple as i128 * p[index] as i128;
        if index > 0 {
            limbs[index - 1] = below >> STEPS | (sum as u64) << (64 - STEPS);
        }
        below = sum as u64;
        sum >>= 64;
        index += 1;
    }
    sum += first * pair[0].top as i128 + second * pair[1].top as i128;
    limbs[N - 1] = below >> STEPS | (sum as u64) << (64 - STEPS);
    Signed { limbs, top: (sum >> STEPS) as i64 }
}

const fn positive<const N: usize>(limbs: [u64; N]) -> Signed<N> {
    Signed { limbs, top: 0 }
}

/// row·pair/2^`STEPS` modulo p.
#[inline(always)]
const fn combine_modulo<const N: usize>(
    row: [i64; 2],
    pair: &[Signed<N>; 2],
    p: &[u64; N],
    negated_inverse: u64,
) -> Signed<N> {
    let lowest = (row[0] as u64)
        .wrapping_mul(pair[0].limbs[0])
        .wrapping_add((row[1] as u64).wrapping_mul(pair[1].limbs[0]));
    let multiple = lowest.wrapping_mul(negated_inverse) % (1 << STEPS);
    let Signed { limbs: value, top } = combine(row, pair, multiple, p);
    let (less, borrow) = limbs::sub(&value, p);
    let reduced = limbs::select(top == 0 && borrow, &value, &less);
    positive(limbs::select(top < 0, &limbs::add(&value, p).0, &reduced))
}

/// a/b modulo p, for a nonzero b. `negated_inverse` is −1/p modulo 2^64.
pub(super) const fn ratio<const N: usize>(
    a: &[u64; N],
    b: &[u64; N],
    p: &[u64; N],
    negated_inverse: u64,
) -> [u64; N] {
    // Invariant: each cofactor is its operand times a/b, and lies in 0..p.
    let mut operands = [positive(*p), positive(*b)];
    let mut cofactors = [positive([0; N]), positive(*a)];
    let mut delta = 1;
    while operands[1].top != 0 || limbs::bits(&operands[1].limbs) != 0 {
        let rows = transition(&mut delta, operands[0].limbs[0], operands[1].limbs[0]);
        operands = [combine(rows[0], &operands, 0, p), combine(rows[1], &operands, 0, p)];
        cofactors = [
            combine_modulo(rows[0], &cofactors, p, negated_inverse),
            combine_modulo(rows[1], &cofactors, p, negated_inverse),
        ];
    }
    // The gcd has come out as 1 or −1.
    let found = cofactors[0].limbs;
    if operands[0].top < 0 && limbs::bits(&found) != 0 { limbs::sub(p, &found).0 } else { found }
}
