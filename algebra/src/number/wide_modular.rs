//! Arithmetic modulo an odd prime of `N` limbs. The prime picks the reduction.
//!
//! See Montgomery, "Modular multiplication without trial division" (1985); Koç, Acar and Kaliski,
//! "Analyzing and comparing Montgomery multiplication algorithms" (1996).

use super::divsteps;
use super::limbs::{self, mul_add};

/// A residue a is held as its *form* a·R mod p, where R is 2^(64·N) for Montgomery's reduction and
/// 1 for the other. Everything is inlined, so a constant p folds into the instructions.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WideModulus<const N: usize> {
    pub(crate) p: [u64; N],
    /// −1/p modulo 2^64.
    pub(crate) negated_inverse: u64,
    reduction: Reduction,
    pub(crate) one: [u64; N],
    pub(crate) r_squared: [u64; N],
}

#[derive(Clone, Copy, Debug)]
enum Reduction {
    Montgomery,
    /// p = 2^(64·N − spare) − deficit.
    PseudoMersenne {
        spare: u32,
        deficit: u64,
    },
}

impl Reduction {
    const fn of<const N: usize>(p: &[u64; N]) -> Self {
        let spare = 64 * N as u32 - limbs::bits(p);
        let below_the_top = limbs::sub(&[0; N], &limbs::shifted_up(p, spare)).0;
        let size = limbs::bits(&below_the_top);
        // Then two folds leave less than 2p.
        if size <= 62 && 2 * size - spare + 2 < limbs::bits(p) {
            Self::PseudoMersenne { spare, deficit: below_the_top[0] >> spare }
        } else {
            Self::Montgomery
        }
    }
}

impl<const N: usize> WideModulus<N> {
    pub(crate) const fn new(p: [u64; N]) -> Self {
        debug_assert!(p[0] % 2 == 1);
        // Newton's iteration doubles the correct low bits, and p is its own inverse mod 8.
        let mut inverse = p[0];
        while p[0].wrapping_mul(inverse) != 1 {
            inverse = inverse.wrapping_mul(2u64.wrapping_sub(p[0].wrapping_mul(inverse)));
        }
        let one = limbs::from_u128(1);
        let mut modulus = Self {
            p,
            negated_inverse: inverse.wrapping_neg(),
            reduction: Reduction::of(&p),
            one,
            r_squared: one,
        };
        if let Reduction::Montgomery = modulus.reduction {
            let width = 64 * N as u32;
            let mut exponent = limbs::bits(&p) - 1;
            modulus.one = limbs::shifted_up(&one, exponent);
            while exponent < width {
                modulus.one = modulus.add(&modulus.one, &modulus.one);
                exponent += 1;
            }
            // R² is the form of 2^width.
            let mut power = modulus.one;
            let mut bit = width.ilog2() + 1;
            while bit > 0 {
                bit -= 1;
                power = modulus.mul(&power, &power);
                if width >> bit & 1 == 1 {
                    power = modulus.add(&power, &power);
                }
            }
            modulus.r_squared = power;
        }
        modulus
    }

    /// The form of an integer below p.
    #[inline]
    pub(crate) const fn form(&self, integer: &[u64; N]) -> [u64; N] {
        match self.reduction {
            Reduction::Montgomery => self.mul(integer, &self.r_squared),
            Reduction::PseudoMersenne { .. } => *integer,
        }
    }

    #[inline]
    pub(crate) const fn integer(&self, form: &[u64; N]) -> [u64; N] {
        self.mul(form, &limbs::from_u128(1))
    }

    /// Whether 2p fits, so that nothing below that carries.
    #[inline(always)]
    const fn has_a_spare_bit(&self) -> bool {
        self.p[N - 1] >> 63 == 0
    }

    /// Reduces a value below 2p, of which `carry` is the bit that didn't fit.
    #[inline(always)]
    pub(crate) const fn settled(&self, value: &[u64; N], carry: bool) -> [u64; N] {
        let (less, borrow) = limbs::sub(value, &self.p);
        limbs::select(borrow && (self.has_a_spare_bit() || !carry), value, &less)
    }

    /// As `settled`, for a value that is mostly below p.
    #[inline(always)]
    pub(crate) const fn seldom_settled(&self, value: &[u64; N], carry: bool) -> [u64; N] {
        if carry || value[N - 1] >= self.p[N - 1] { self.settled(value, carry) } else { *value }
    }

    #[inline(always)]
    pub(crate) const fn add(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (sum, carry) = limbs::add(a, b);
        self.settled(&sum, carry)
    }

    #[inline(always)]
    pub(crate) const fn sub(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (difference, borrow) = limbs::sub(a, b);
        limbs::add(&difference, &limbs::select(borrow, &self.p, &[0; N])).0
    }

    /// a·b/R, which takes forms to the form of their product.
    #[inline(always)]
    pub(crate) const fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        match self.reduction {
            Reduction::Montgomery => self.montgomery_product(a, b),
            Reduction::PseudoMersenne { spare, deficit } => {
                self.folded_product(a, b, spare, deficit)
            }
        }
    }

    /// As `mul`, with no call in its loops: the compiler and an unoptimised build pay for each.
    pub(crate) const fn const_mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let Reduction::Montgomery = self.reduction else { return self.mul(a, b) };
        let mut sum = [0; N];
        let mut top = 0;
        let mut row = 0;
        while row < N {
            let factor = b[row] as u128;
            let mut raised = sum[0] as u128 + a[0] as u128 * factor;
            let multiple = (raised as u64 as u128 * self.negated_inverse as u128) as u64 as u128;
            let mut cleared = raised as u64 as u128 + self.p[0] as u128 * multiple;
            let mut index = 1;
            while index < N {
                raised = (raised >> 64) + sum[index] as u128 + a[index] as u128 * factor;
                cleared =
                    (cleared >> 64) + raised as u64 as u128 + self.p[index] as u128 * multiple;
                sum[index - 1] = cleared as u64;
                index += 1;
            }
            top += (raised >> 64) + (cleared >> 64);
            (sum[N - 1], top) = (top as u64, top >> 64);
            row += 1;
        }
        self.seldom_settled(&sum, top != 0)
    }

    /// Each row adds a limb's multiple of a, and the multiple of p that clears the lowest limb.
    #[inline(always)]
    const fn montgomery_product(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let mut sum = [0; N];
        let mut top = 0;
        let mut row = 0;
        while row < N {
            let (raised, carry) = limbs::add_multiple(&sum, a, b[row]);
            let multiple = raised[0].wrapping_mul(self.negated_inverse);
            let (cleared, other_carry) = limbs::add_multiple(&raised, &self.p, multiple);
            sum = limbs::resized(cleared.split_at(1).1);
            (sum[N - 1], top) = match self.has_a_spare_bit() {
                true => (carry + other_carry, 0),
                false => mul_add(carry, 1, other_carry, top),
            };
            row += 1;
        }
        self.settled(&sum, top != 0)
    }

    /// A value below 2^64·p, of which `top` is the limb that didn't fit, over 2^64 modulo p.
    #[inline(always)]
    pub(crate) fn over_a_limb(&self, value: &[u64; N], top: u64) -> [u64; N] {
        let (cleared, carry) =
            limbs::add_multiple(value, &self.p, value[0].wrapping_mul(self.negated_inverse));
        let mut quotient = limbs::resized(&cleared[1..]);
        let overflowed;
        (quotient[N - 1], overflowed) = top.overflowing_add(carry);
        self.settled(&quotient, overflowed)
    }

    /// What stands above p's leading bit comes back in times the deficit, twice.
    #[inline(always)]
    const fn folded_product(
        &self,
        a: &[u64; N],
        b: &[u64; N],
        spare: u32,
        deficit: u64,
    ) -> [u64; N] {
        let [low, high] = limbs::product(a, b);
        let (mut low, top) = limbs::add_multiple(&low, &high, deficit << spare);
        let excess = top << spare | low[N - 1] >> 1 >> (63 - spare);
        low[N - 1] &= u64::MAX >> spare;
        let (sum, carry) = limbs::add(&low, &limbs::from_u128(excess as u128 * deficit as u128));
        self.seldom_settled(&sum, carry)
    }

    /// The form of the inverse, from a nonzero form.
    #[inline]
    pub(crate) const fn inverse(&self, a: &[u64; N]) -> [u64; N] {
        self.ratio(&self.r_squared, a)
    }

    /// a/b on plain residues, for a nonzero b.
    #[inline]
    pub(crate) const fn ratio(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        divsteps::ratio(a, b, &self.p, self.negated_inverse)
    }
}
