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
fn transition(delta: &mut i64, mut f: u64, mut g: u64) -> [[i64; 2]; 2] {
    let mut of_f = [1i64, 0];
    let mut of_g = [0i64, 1];
    let mut left = STEPS;
    loop {
        let zeros = (g | 1 << left).trailing_zeros();
        g >>= zeros;
        of_f = [of_f[0] << zeros, of_f[1] << zeros];
        *delta += i64::from(zeros);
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
        let bits = (1 - *delta).min(left.into()).min(CLEARED_BITS);
        let multiple = g.wrapping_mul(f.wrapping_mul(3) ^ 2).wrapping_neg() & ((1 << bits) - 1);
        g = g.wrapping_add(f.wrapping_mul(multiple));
        of_g = [of_g[0] + of_f[0] * multiple as i64, of_g[1] + of_f[1] * multiple as i64];
    }
}

/// (row·pair + multiple·p)/2^`STEPS`, which is whole. The row's sizes sum to at most 2^`STEPS`.
#[inline(always)]
fn combine<const N: usize>(
    row: [i64; 2],
    pair: &[Signed<N>; 2],
    multiple: u64,
    p: &[u64; N],
) -> Signed<N> {
    let [first, second] = row.map(i128::from);
    let mut limbs = [0; N];
    let mut sum = 0i128;
    let mut below = 0;
    for index in 0..N {
        sum += first * i128::from(pair[0].limbs[index])
            + second * i128::from(pair[1].limbs[index])
            + i128::from(multiple) * i128::from(p[index]);
        if index > 0 {
            limbs[index - 1] = below >> STEPS | (sum as u64) << (64 - STEPS);
        }
        below = sum as u64;
        sum >>= 64;
    }
    sum += first * i128::from(pair[0].top) + second * i128::from(pair[1].top);
    limbs[N - 1] = below >> STEPS | (sum as u64) << (64 - STEPS);
    Signed { limbs, top: (sum >> STEPS) as i64 }
}

/// a/b modulo p, for a nonzero b. `negated_inverse` is −1/p modulo 2^64.
pub(super) fn ratio<const N: usize>(
    a: &[u64; N],
    b: &[u64; N],
    p: &[u64; N],
    negated_inverse: u64,
) -> [u64; N] {
    let positive = |limbs| Signed { limbs, top: 0 };
    // Invariant: each cofactor is its operand times a/b, and lies in 0..p.
    let mut operands = [positive(*p), positive(*b)];
    let mut cofactors = [positive([0; N]), positive(*a)];
    let mut delta = 1;
    while operands[1].top != 0 || operands[1].limbs != [0; N] {
        let rows = transition(&mut delta, operands[0].limbs[0], operands[1].limbs[0]);
        operands = [combine(rows[0], &operands, 0, p), combine(rows[1], &operands, 0, p)];
        let next = |row: [i64; 2]| {
            let lowest = |index: usize| (row[index] as u64).wrapping_mul(cofactors[index].limbs[0]);
            let multiple =
                lowest(0).wrapping_add(lowest(1)).wrapping_mul(negated_inverse) % (1 << STEPS);
            let Signed { limbs: value, top } = combine(row, &cofactors, multiple, p);
            let (less, borrow) = limbs::sub(&value, p);
            let reduced = limbs::select(top == 0 && borrow, &value, &less);
            positive(limbs::select(top < 0, &limbs::add(&value, p).0, &reduced))
        };
        cofactors = [next(rows[0]), next(rows[1])];
    }
    // The gcd has come out as 1 or −1.
    let found = cofactors[0].limbs;
    if operands[0].top < 0 && found != [0; N] { limbs::sub(p, &found).0 } else { found }
}
