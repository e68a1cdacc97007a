//! Everything a built-in field computes with. `#[gf]` types and `RuntimeField` share it.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::any::Any;
use core::fmt;

use super::arithmetic::ring::Ring;
use super::arithmetic::{LARGEST_TABULATED, Method};
use super::definition::{Definition, Stored};
use super::packing::packed_product;
use crate::arch::OnceBox;
use crate::arch::tier::Tier;
use crate::budget::may_tabulate;
use crate::error::Error;
use crate::kernel::select::{
    byte_kernels, carryless_kernels, odd_byte_kernels, prime_kernels, word_kernels,
};
use crate::kernel::{FieldCache, Kernels, VectorKernels};
use crate::number::factoring::{Effort, primes_of_power_minus_one};
use crate::number::limbs::{from_u128, to_u128};
use crate::number::natural::Natural;
use crate::number::unsigned::Unsigned;

/// The most that the kernels of GF(2^8) and of GF(2^16) tabulate, on any tier.
const BYTE_KERNEL_BYTES: usize = 1 << 15;
const WORD_KERNEL_BYTES: usize = 1 << 18;

type Slot<S> = Option<Box<dyn VectorKernels<S>>>;
type Slots = (Slot<u8>, Slot<u16>, Slot<u32>, Slot<u64>, Slot<u128>);

/// It is not generic, so kernels are compiled once, here, and not in each crate that has a field.
pub(crate) struct Engine {
    pub(crate) stored: Stored,
    pub(crate) largest: u128,
    pub(crate) method: Method,
    /// Kernels for the smallest symbol type that fits. Large fields have them for `u128` too, on
    /// which splitting fields run.
    vector: Slots,
    group_primes: OnceBox<Result<Vec<Natural>, Error>>,
    logarithms: OnceBox<Vec<u16>>,
}

impl Engine {
    pub(crate) fn new(definition: Definition, tier: Tier) -> Self {
        let mut engine = Self::with_method(definition, Method::fastest(&definition));
        let bits = definition.degree();
        let slots = &mut engine.vector;
        match &engine.method {
            Method::Bytes(tables) if may_tabulate(BYTE_KERNEL_BYTES) => {
                let tables = tables.clone();
                let primitive = definition.narrow().primitive_element() as u8;
                slots.0 = Some(byte_kernels(tier, bits, primitive, move |a, b| tables.mul(a, b)));
            }
            Method::BinaryLogs(tables) if bits > 8 && may_tabulate(WORD_KERNEL_BYTES) => {
                slots.1 = Some(word_kernels(tier, bits, tables.clone()));
            }
            &Method::Prime(p) => match definition.symbol_bytes(1) {
                1 => slots.0 = Some(prime_kernels(tier, p)),
                2 => slots.1 = Some(prime_kernels(tier, p)),
                4 => slots.2 = Some(prime_kernels(tier, p)),
                _ => {
                    slots.3 = Some(prime_kernels(tier, p));
                    slots.4 = Some(prime_kernels(tier, p));
                }
            },
            Method::OddLogs(_) if engine.largest <= 0xff && may_tabulate(BYTE_KERNEL_BYTES) => {
                let p = definition.small_p();
                slots.0 = Some(odd_byte_kernels(tier, p, bits, &engine.method.powers(&definition)));
            }
            &Method::Carryless(modulus) if bits > 16 => {
                let tail = to_u128(&definition.top().1.0);
                let mul = move |a, b| to_u128(&modulus.mul(from_u128(a), from_u128(b)));
                match bits {
                    ..=32 => slots.2 = Some(carryless_kernels(tier, bits, tail, mul)),
                    _ => slots.3 = Some(carryless_kernels(tier, bits, tail, mul)),
                }
                slots.4 = Some(carryless_kernels(tier, bits, tail, mul));
            }
            &Method::LongCarryless(modulus) => {
                let mul = move |a, b| to_u128(&modulus.mul(from_u128(a), from_u128(b)));
                slots.4 = Some(carryless_kernels(tier, bits, to_u128(&definition.top().1.0), mul));
            }
            _ => {}
        }
        engine
    }

    /// An engine that is quick to make, for a few operations.
    pub(crate) fn without_tables(definition: Definition) -> Self {
        Self::with_method(definition, Method::direct(&definition))
    }

    /// The fastest scalar arithmetic, without the vector kernels.
    #[cfg(test)]
    pub(crate) fn scalar(definition: Definition) -> Self {
        Self::with_method(definition, Method::fastest(&definition))
    }

    fn with_method(definition: Definition, method: Method) -> Self {
        Self {
            stored: Stored::new(&definition),
            largest: definition.units(),
            method,
            vector: (None, None, None, None, None),
            group_primes: OnceBox::new(),
            logarithms: OnceBox::new(),
        }
    }

    #[inline(always)]
    pub(crate) fn kernels<S: Unsigned>(&self) -> Kernels<'_, S> {
        // The types are known when this is compiled, so only the choice of a slot remains.
        let slot: &dyn Any = match size_of::<S>() {
            1 => &self.vector.0,
            2 => &self.vector.1,
            4 => &self.vector.2,
            8 => &self.vector.3,
            _ => &self.vector.4,
        };
        Kernels {
            vector: slot.downcast_ref::<Slot<S>>().and_then(|slot| slot.as_deref()),
            cache: Some(self),
            wide: None,
            is_alpha_given: false,
        }
    }

    fn tabulate_logarithms(&self) -> Vec<u16> {
        let mut logarithms = vec![0; self.largest as usize + 1];
        for (exponent, power) in
            self.method.powers(&self.stored.definition()).into_iter().enumerate()
        {
            logarithms[usize::from(power)] = exponent as u16;
        }
        logarithms
    }
}

impl<S: Unsigned> FieldCache<S> for Engine {
    fn name(&self) -> &dyn fmt::Display {
        &self.stored
    }

    fn largest(&self) -> Natural {
        self.largest.into()
    }

    /// Below 2^128 the full effort is quick, so it is always made.
    fn group_primes(&self, _: Effort) -> Result<&[Natural], Error> {
        let find =
            || primes_of_power_minus_one(&self.stored.p.into(), self.stored.degree, Effort::FULL);
        self.group_primes.get_or_init(|| Box::new(find())).as_deref().map_err(Error::clone)
    }

    fn packed_product(&self, a: &[S], b: &[S]) -> Option<Vec<S>> {
        packed_product(self, a, b)
    }

    fn tabulated_logarithm(&self, symbol: S) -> Option<u32> {
        let is_small = self.largest <= LARGEST_TABULATED
            && may_tabulate((self.largest as usize + 1) * size_of::<u16>());
        is_small.then(|| {
            self.logarithms.get_or_init(|| Box::new(self.tabulate_logarithms()))
                [symbol.into() as usize]
                .into()
        })
    }
}
