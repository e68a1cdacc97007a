//! GF(2^9) to GF(2^16), and odd extensions of up to 2^16 elements, by tables of logarithms.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

/// Up to this q − 1 the tables stay in the cache, where two look-ups for an inverse cost little.
const CACHED_UNITS: u32 = 1 << 12;

/// Logarithms to a primitive element.
pub(crate) struct LogTables {
    /// log 0 is 2(q − 1), which sends any product with 0 into the zeros that end `powers`.
    logarithms: Box<[u32]>,
    /// Two periods of powers, so that sums of logarithms need no reduction, then zeros.
    powers: Box<[u16]>,
    /// Zech's logarithms log(1 + α^i) for two periods; empty in characteristic 2.
    successors: Vec<u32>,
    /// Empty up to `CACHED_UNITS`.
    inverses: Box<[u16]>,
    units: u32,
}

impl LogTables {
    pub(crate) fn bytes(order: usize, characteristic: u64) -> usize {
        let successors = if characteristic == 2 { 0 } else { 2 };
        let inverses = usize::from(order - 1 > CACHED_UNITS as usize);
        order * ((4 + inverses) * size_of::<u16>() + (1 + successors) * size_of::<u32>())
    }

    /// From the q − 1 powers of a primitive element.
    pub(crate) fn new(powers: &[u16], characteristic: u64) -> Self {
        let units = powers.len() as u32;
        let mut tables = Self {
            logarithms: vec![0; powers.len() + 1].into(),
            powers: vec![0; 4 * powers.len() + 1].into(),
            successors: Vec::new(),
            inverses: vec![0; if units > CACHED_UNITS { powers.len() + 1 } else { 0 }].into(),
            units,
        };
        tables.logarithms[0] = 2 * units;
        for (exponent, &power) in powers.iter().enumerate() {
            tables.logarithms[usize::from(power)] = exponent as u32;
            tables.powers[exponent] = power;
            if let Some(inverse) = tables.inverses.get_mut(usize::from(power)) {
                *inverse = powers[(powers.len() - exponent) % powers.len()];
            }
            tables.powers[exponent + powers.len()] = power;
        }
        if let Ok(p @ 3..) = u16::try_from(characteristic) {
            let successor = |&power: &u16| tables.log(power - power % p + (power % p + 1) % p);
            tables.successors = powers.iter().chain(powers).map(successor).collect();
        }
        tables
    }

    #[inline(always)]
    pub(crate) fn log(&self, a: u16) -> u32 {
        self.logarithms[usize::from(a)]
    }

    #[inline(always)]
    fn power(&self, exponent: u32) -> u16 {
        self.powers[exponent as usize]
    }

    /// The product of a and each element, by the logarithm of that element.
    #[inline(always)]
    pub(crate) fn multiples(&self, a: u16) -> &[u16] {
        &self.powers[self.log(a) as usize..]
    }

    #[inline(always)]
    pub(crate) fn mul(&self, a: u16, b: u16) -> u16 {
        self.power(self.log(a) + self.log(b))
    }

    #[inline(always)]
    pub(crate) fn inverse(&self, a: u16) -> u16 {
        debug_assert!(a != 0);
        self.inverses
            .get(usize::from(a))
            .copied()
            .unwrap_or_else(|| self.power(self.units - self.log(a)))
    }

    /// In odd characteristic: a + b = a·(1 + b/a).
    #[inline]
    pub(crate) fn add(&self, a: u16, b: u16) -> u16 {
        if a == 0 || b == 0 {
            return a | b;
        }
        self.power(self.log(a) + self.successors[(self.log(b) + self.units - self.log(a)) as usize])
    }

    /// In odd characteristic: −1 = α^((q − 1)/2).
    #[inline]
    pub(crate) fn neg(&self, a: u16) -> u16 {
        self.power(self.log(a) + self.units / 2)
    }
}
