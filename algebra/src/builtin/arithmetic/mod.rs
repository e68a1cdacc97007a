//! Scalar arithmetic on integer forms: the method that suits each field.
//!
//! Prime fields use [`Modulus`], and tabulated ones [`LogTables`]. Each other method has a file
//! here.

pub(crate) mod carryless;
pub(crate) mod coefficients;
mod flattened;
pub(crate) mod long_products;
pub(crate) mod quotient;
pub(crate) mod ring;
mod tables_8_bit;

use alloc::boxed::Box;
use alloc::vec::Vec;

use self::carryless::BinaryModulus;
use self::flattened::Flattened;
use self::quotient::Quotient;
use self::ring::{Ring, Words};
use self::tables_8_bit::ByteTables;
use crate::arch::Arc;
use crate::budget::may_tabulate;
use crate::builtin::definition::Definition;
use crate::field::powers::powers_by;
use crate::kernel::log_tables::LogTables;
use crate::number::limbs::{from_u128, resized, to_u128};
use crate::number::modular::Modulus;
use crate::number::unsigned::Unsigned;

/// The largest q − 1 for which tables are built.
pub(crate) const LARGEST_TABULATED: u128 = u16::MAX as u128;

/// 3^80 is the highest power of a base above 2 that stays below 2^128.
type Digits<R> = Box<Quotient<R, 2, 81>>;

pub(crate) enum Method {
    Prime(Modulus),
    Bytes(Arc<ByteTables>),
    BinaryLogs(Arc<LogTables>),
    OddLogs(Arc<LogTables>),
    Carryless(BinaryModulus<1>),
    LongCarryless(BinaryModulus<2>),
    OverPrime(Digits<Words<u64>>),
    BinaryTower(Digits<Below>),
    Flattened(Box<Flattened<1>>),
    LongFlattened(Box<Flattened<2>>),
    OddTower(Digits<Below>),
}

/// The base of a tower, which has at most 2^64 elements.
pub(crate) struct Below(Method);

impl Ring for Below {
    type Form = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn add(&self, a: u64, b: u64) -> u64 {
        self.0.add(a, b)
    }

    #[inline]
    fn sub(&self, a: u64, b: u64) -> u64 {
        self.0.add(a, self.0.neg(b))
    }

    #[inline]
    fn mul(&self, a: u64, b: u64) -> u64 {
        self.0.mul(a, b)
    }

    fn inverse(&self, a: u64) -> u64 {
        self.0.inverse(a)
    }
}

impl Method {
    /// The fastest method whose tables may be built.
    pub(crate) fn fastest(field: &Definition) -> Self {
        let direct = Self::direct(field);
        let p = field.small_p();
        if p == 2 && field.depth > 1 && field.units() > LARGEST_TABULATED {
            let mul = |a, b| direct.mul(a, b);
            return match field.degree() {
                bits @ ..=64 if may_tabulate(Flattened::<1>::bytes(bits)) => {
                    Self::Flattened(Box::new(Flattened::new(bits, mul)))
                }
                bits @ 65.. if may_tabulate(Flattened::<2>::bytes(bits)) => {
                    Self::LongFlattened(Box::new(Flattened::new(bits, mul)))
                }
                _ => direct,
            };
        }
        if field.units() > LARGEST_TABULATED || (field.depth == 0 && p != 2) {
            return direct;
        }
        let order = field.units() as usize + 1;
        if p == 2 && order <= 256 && may_tabulate(ByteTables::bytes(order)) {
            return Self::Bytes(Arc::new(ByteTables::new(&direct.powers(field))));
        }
        if !may_tabulate(LogTables::bytes(order, p)) {
            return direct;
        }
        let tables = Arc::new(LogTables::new(&direct.powers(field), p));
        if p == 2 { Self::BinaryLogs(tables) } else { Self::OddLogs(tables) }
    }

    /// Arithmetic that needs no table for the top level.
    pub(crate) fn direct(field: &Definition) -> Self {
        let Some(base) = field.below() else { return Self::Prime(Modulus::new(field.small_p())) };
        let radix = base.units() + 1;
        let (bits, tail) = field.top();
        let degree = bits as usize;
        let power = resized(&field.power().0);
        let tower = || Box::new(Quotient::new(Below(Self::fastest(&base)), radix, degree, power));
        match (field.small_p(), base.depth) {
            (2, 0) if degree <= 64 => Self::Carryless(BinaryModulus::new(bits, resized(&tail.0))),
            (2, 0) => Self::LongCarryless(BinaryModulus::new(bits, resized(&tail.0))),
            (_, 0) => Self::OverPrime(Box::new(Quotient::new(field.words(), radix, degree, power))),
            (2, _) => Self::BinaryTower(tower()),
            _ => Self::OddTower(tower()),
        }
    }

    /// The powers of the smallest primitive element of a field small enough for tables.
    pub(crate) fn powers(&self, field: &Definition) -> Vec<u16> {
        let primitive = field.narrow().primitive_element();
        let powers = powers_by(1, |power| self.mul(primitive, power));
        powers.take(field.units() as usize).map(|power| power as u16).collect()
    }

    #[inline(always)]
    pub(crate) fn add<S: Unsigned>(&self, a: S, b: S) -> S {
        let (a, b): (u128, u128) = (a.into(), b.into());
        S::truncate(match self {
            Self::Prime(p) => p.add(a as u64, b as u64).into(),
            Self::OddLogs(tables) => tables.add(a as u16, b as u16).into(),
            Self::OverPrime(_) | Self::OddTower(_) => self.add_out_of_line(a, b, false),
            _ => a ^ b,
        })
    }

    #[inline(always)]
    pub(crate) fn neg<S: Unsigned>(&self, a: S) -> S {
        let a: u128 = a.into();
        S::truncate(match self {
            Self::Prime(p) => p.sub(0, a as u64).into(),
            Self::OddLogs(tables) => tables.neg(a as u16).into(),
            Self::OverPrime(_) | Self::OddTower(_) => self.add_out_of_line(0, a, true),
            _ => a,
        })
    }

    /// Only the methods that are short for the type `S` are inline.
    #[inline(always)]
    pub(crate) fn mul<S: Unsigned>(&self, a: S, b: S) -> S {
        let (a, b): (u128, u128) = (a.into(), b.into());
        S::truncate(match self {
            Self::Bytes(tables) => tables.mul(a as u8, b as u8).into(),
            Self::BinaryLogs(tables) if size_of::<S>() > 1 => tables.mul(a as u16, b as u16).into(),
            Self::Prime(p) if size_of::<S>() <= 4 => p.mul_narrow(a as u64, b as u64).into(),
            Self::Prime(p) => p.mul(a as u64, b as u64).into(),
            _ => self.mul_out_of_line(a, b),
        })
    }

    /// The inverse of a nonzero element.
    #[inline(always)]
    pub(crate) fn inverse<S: Unsigned>(&self, a: S) -> S {
        let a: u128 = a.into();
        S::truncate(match self {
            Self::Bytes(tables) => tables.inverse(a as u8).into(),
            Self::BinaryLogs(tables) => tables.inverse(a as u16).into(),
            _ => self.inverse_out_of_line(a),
        })
    }

    /// The tables of a field that has logarithms.
    #[inline(always)]
    pub(crate) fn logarithms(&self) -> Option<&LogTables> {
        match self {
            Self::BinaryLogs(tables) | Self::OddLogs(tables) => Some(tables),
            _ => None,
        }
    }

    #[inline(never)]
    fn add_out_of_line(&self, a: u128, b: u128, subtract: bool) -> u128 {
        let (a, b) = (from_u128(a), from_u128(b));
        to_u128(&match (self, subtract) {
            (Self::OverPrime(digits), false) => digits.add(a, b),
            (Self::OverPrime(digits), true) => digits.sub(a, b),
            (Self::OddTower(digits), false) => digits.add(a, b),
            (Self::OddTower(digits), true) => digits.sub(a, b),
            _ => unreachable!("the other methods add inline"),
        })
    }

    /// The rarer and longer products, kept out of every loop that multiplies.
    #[inline(never)]
    fn mul_out_of_line(&self, a: u128, b: u128) -> u128 {
        match self {
            Self::OddLogs(tables) | Self::BinaryLogs(tables) => {
                tables.mul(a as u16, b as u16).into()
            }
            Self::Carryless(modulus) => to_u128(&modulus.mul(from_u128(a), from_u128(b))),
            Self::LongCarryless(modulus) => to_u128(&modulus.mul(from_u128(a), from_u128(b))),
            Self::OverPrime(digits) => to_u128(&digits.mul(from_u128(a), from_u128(b))),
            Self::BinaryTower(digits) | Self::OddTower(digits) => {
                to_u128(&digits.mul(from_u128(a), from_u128(b)))
            }
            Self::Flattened(tower) => tower.mul(a, b),
            Self::LongFlattened(tower) => tower.mul(a, b),
            Self::Bytes(tables) => tables.mul(a as u8, b as u8).into(),
            Self::Prime(p) => p.mul(a as u64, b as u64).into(),
        }
    }

    #[inline(never)]
    fn inverse_out_of_line(&self, a: u128) -> u128 {
        match self {
            Self::Bytes(_) | Self::BinaryLogs(_) => self.inverse(a),
            Self::OddLogs(tables) => tables.inverse(a as u16).into(),
            Self::Prime(p) => p.inverse(a as u64).into(),
            Self::Flattened(tower) => tower.inverse(a),
            Self::LongFlattened(tower) => tower.inverse(a),
            Self::Carryless(modulus) => to_u128(&modulus.inverse(from_u128(a))),
            Self::LongCarryless(modulus) => to_u128(&modulus.inverse(from_u128(a))),
            Self::OverPrime(digits) => to_u128(&digits.inverse(from_u128(a))),
            Self::BinaryTower(digits) | Self::OddTower(digits) => {
                to_u128(&digits.inverse(from_u128(a)))
            }
        }
    }
}
