//! Products modulo a constant below 2^31, from 32-bit products alone, so that the compiler can put
//! a loop of them in vector lanes.
//!
//! With b′ near b·2^32/p, the high half of a·b′ is the quotient of a·b by p, or one less. That is
//! Shoup's product. Here b′ itself comes from a product with a reciprocal of p.

/// A modulus for which the estimate of the quotient is close enough.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shoup {
    p: u32,
    /// ⌊2^(32 + `shift`)/p⌋, where 2^`shift` < p < 2^(`shift` + 1).
    reciprocal: u32,
    shift: u32,
}

impl Shoup {
    /// `None` unless p is odd and the quotient is never two short. That holds up to 2^32/3, and for
    /// some p between that and 2^31.
    pub(crate) const fn new(p: u64) -> Option<Self> {
        if p < 3 || p.is_multiple_of(2) || p >> 31 != 0 {
            return None;
        }
        let shift = p.ilog2();
        let (reciprocal, remainder) = ((1 << (32 + shift)) / p, (1 << (32 + shift)) % p);
        // b′ is short by less than 1 + remainder/2^shift, and p times that must stay within 2^32.
        if p * ((1 << shift) + remainder) > 1 << (32 + shift) {
            return None;
        }
        Some(Self { p: p as u32, reciprocal: reciprocal as u32, shift })
    }

    #[inline(always)]
    pub(crate) fn mul(&self, a: u32, b: u32) -> u32 {
        let ratio = ((u64::from(b) * u64::from(self.reciprocal)) >> self.shift) as u32;
        let quotient = ((u64::from(a) * u64::from(ratio)) >> 32) as u32;
        let rest = a.wrapping_mul(b).wrapping_sub(quotient.wrapping_mul(self.p));
        rest.min(rest.wrapping_sub(self.p))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::{RandomSource, SplitMix64};

    #[test]
    fn each_modulus_that_is_taken_gives_the_remainder() {
        let mut random = SplitMix64::new(1);
        let named = [3, 5, 251, 257, 65537, 0x5555_5555, 0x7800_0001, 0x7fff_ffff];
        assert!(named.iter().all(|&p| Shoup::new(p).is_some()));
        let near_the_limit = (0..400).map(|step| 0x7fff_ffff - step * 1_789_570);
        let mut refused = 0;
        for p in named.into_iter().chain(near_the_limit) {
            let Some(shoup) = Shoup::new(p) else {
                refused += 1;
                continue;
            };
            // The estimate is worst for large operands.
            for spread in [2, p / 64, p - 1].repeat(300) {
                let [a, b] = [0; 2].map(|_| p - 1 - random.up_to(spread.into()) as u64);
                assert_eq!(u64::from(shoup.mul(a as u32, b as u32)), a * b % p, "{a}·{b} mod {p}");
            }
        }
        assert!(refused > 0 && Shoup::new(0x8000_000b).is_none());
    }
}
