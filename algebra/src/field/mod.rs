//! What holds for any field: the `Field` trait, finite fields, elements and their notation.

pub(crate) mod adapter;
mod arch;
pub(crate) mod conversions;
pub(crate) mod element;
pub(crate) mod elements;
pub(crate) mod finite_field;
pub(crate) mod generators;
mod group;
pub(crate) mod levels;
pub(crate) mod notation;

mod operators;
pub(crate) mod over;
pub(crate) mod powers;
pub(crate) mod printing;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::fmt::Debug;

use self::powers::power;
use self::printing::write_debug_form;
use crate::error::Error;
use crate::kernel::Kernels;

/// A field. The value of this type is the field itself, and its elements are plain
/// [`Symbol`](Self::Symbol)s, so a `&[u8]` is a word over GF(256).
///
/// An implementation promises that the symbols it [`contains`](Self::contains) form an abelian
/// group under `add`, that the nonzero ones form one under `mul`, that `mul` distributes over
/// `add`, and that equal elements are equal symbols. `field_laws!` tests all of that.
///
/// The methods take symbols of this field; others give an unspecified result or a panic.
/// Everything else in Evariste checks the symbols that it is given. For operators, see
/// [`Element`](crate::Element).
#[diagnostic::on_unimplemented(
    note = "define a field with `#[gf(p = 2, m = 8)] struct Gf256;` and pass the value `Gf256`"
)]
pub trait Field: Clone + PartialEq + Debug + Send + Sync {
    /// An element as plain data. It is displayed by [`write_symbol`](Self::write_symbol).
    type Symbol: Copy + Eq + Debug + Send + Sync + 'static;

    /// The identity of addition.
    fn zero(&self) -> Self::Symbol;

    /// The identity of multiplication.
    fn one(&self) -> Self::Symbol;

    /// a + b.
    fn add(&self, a: Self::Symbol, b: Self::Symbol) -> Self::Symbol;

    /// −a.
    fn neg(&self, a: Self::Symbol) -> Self::Symbol;

    /// a·b.
    fn mul(&self, a: Self::Symbol, b: Self::Symbol) -> Self::Symbol;

    /// 1/a, or `None` for 0.
    fn inverse(&self, a: Self::Symbol) -> Option<Self::Symbol>;

    /// Whether the symbol stands for an element. Input is checked with it, so it may return
    /// `true` only if every value of the type does. It refuses a second symbol for an element,
    /// such as an unreduced one.
    fn contains(&self, symbol: Self::Symbol) -> bool;

    /// a − b.
    #[inline]
    fn sub(&self, a: Self::Symbol, b: Self::Symbol) -> Self::Symbol {
        self.add(a, self.neg(b))
    }

    /// a/b, or `None` if b is 0.
    #[inline]
    fn div(&self, a: Self::Symbol, b: Self::Symbol) -> Option<Self::Symbol> {
        self.inverse(b).map(|inverse| self.mul(a, inverse))
    }

    /// a to a power; 0^0 is 1.
    fn pow(&self, a: Self::Symbol, exponent: u128) -> Self::Symbol {
        power(self, a, &exponent.into())
    }

    /// The sum of a\[i\]·b\[i\].
    ///
    /// # Panics
    ///
    /// If the lengths differ.
    #[inline]
    fn dot(&self, a: &[Self::Symbol], b: &[Self::Symbol]) -> Self::Symbol {
        assert_eq!(a.len(), b.len(), "a dot product needs slices of one length");
        match self.kernels().vector {
            Some(kernels) => kernels.dot(a, b),
            None => {
                a.iter().zip(b).fold(self.zero(), |sum, (&a, &b)| self.add(sum, self.mul(a, b)))
            }
        }
    }

    /// Adds factor·source\[i\] to each target\[i\].
    ///
    /// # Panics
    ///
    /// If the lengths differ.
    #[inline]
    fn add_scaled(
        &self,
        target: &mut [Self::Symbol],
        factor: Self::Symbol,
        source: &[Self::Symbol],
    ) {
        assert_eq!(target.len(), source.len(), "a scaled sum needs slices of one length");
        match self.kernels().vector {
            Some(kernels) => kernels.add_scaled(target, factor, source),
            None => target
                .iter_mut()
                .zip(source)
                .for_each(|(sum, &term)| *sum = self.add(*sum, self.mul(factor, term))),
        }
    }

    /// Inverts every symbol with one inversion and three products each, by Montgomery's trick.
    ///
    /// # Errors
    ///
    /// If a symbol is 0. The slice is then untouched.
    fn invert_all(&self, symbols: &mut [Self::Symbol]) -> Result<(), Error> {
        let mut product = self.one();
        let prefixes: Vec<_> = symbols
            .iter()
            .map(|&symbol| {
                let next = self.mul(product, symbol);
                core::mem::replace(&mut product, next)
            })
            .collect();
        let mut inverse = self.inverse(product).ok_or(Error::DivisionByZero)?;
        for (symbol, prefix) in symbols.iter_mut().zip(prefixes).rev() {
            (*symbol, inverse) = (self.mul(inverse, prefix), self.mul(inverse, *symbol));
        }
        Ok(())
    }

    /// Checks that the field contains every symbol.
    ///
    /// # Errors
    ///
    /// [`Error::NotInField`], naming the first that it doesn't.
    #[inline]
    fn check(&self, symbols: &[Self::Symbol]) -> Result<(), Error> {
        check_each(self, symbols)
    }

    /// Writes a symbol, as elements, polynomials and matrices display it. A finite field whose
    /// symbols are not integer forms should write those, which every `parse` reads.
    ///
    /// By default this is the `Debug` form. Where that begins like a number or a list, yet 0 and 1
    /// don't show as `0` and `1`, it stands between `<` and `>`, so that `parse` refuses it and
    /// doesn't read another element.
    ///
    /// # Errors
    ///
    /// If the formatter fails.
    fn write_symbol(&self, symbol: Self::Symbol, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_debug_form(&symbol, &self.zero(), &self.one(), f)
    }

    #[doc(hidden)]
    #[inline]
    fn kernels(&self) -> Kernels<'_, Self::Symbol> {
        Kernels::NONE
    }
}

#[inline]
pub(crate) fn check_each<F: Field>(field: &F, symbols: &[F::Symbol]) -> Result<(), Error> {
    // Without an early exit the loop vectorises, or vanishes where every value is a symbol.
    if symbols.iter().fold(true, |all, &symbol| all & field.contains(symbol)) {
        Ok(())
    } else {
        Err(stray(field, symbols))
    }
}

#[cold]
fn stray<F: Field>(field: &F, symbols: &[F::Symbol]) -> Error {
    let position = symbols
        .iter()
        .position(|&symbol| !field.contains(symbol))
        .expect("`contains` has just refused one");
    let place = if symbols.len() > 1 { format!(" at position {position}") } else { String::new() };
    not_in_field(field, format_args!("{:?}{place}", symbols[position]))
}

pub(crate) fn not_in_field<F: Field>(field: &F, what: core::fmt::Arguments<'_>) -> Error {
    let range =
        field.kernels().cache.map(|cache| format!(", whose elements are 0 to {}", cache.largest()));
    Error::NotInField(format!("{what} is not in {}{}", name(field), range.unwrap_or_default()))
}

/// What messages call the field.
pub(crate) fn name<F: Field>(field: &F) -> String {
    field.kernels().cache.map_or_else(|| format!("{field:?}"), |cache| format!("{}", cache.name()))
}

#[inline]
pub(crate) fn check_same<F: Field>(a: &F, b: &F) -> Result<(), Error> {
    #[cold]
    fn different(a: &dyn Debug, b: &dyn Debug) -> Error {
        Error::DifferentFields(format!("{a:?} and {b:?}"))
    }
    if a == b { Ok(()) } else { Err(different(a, b)) }
}

macro_rules! forward {
    ($(fn $method:ident($($argument:ident: $type:ty),*) -> $output:ty;)*) => {$(
        #[inline(always)]
        fn $method(&self, $($argument: $type),*) -> $output {
            F::$method(self, $($argument),*)
        }
    )*};
}
pub(super) use forward;

impl<F: Field> Field for &F {
    type Symbol = F::Symbol;

    forward! {
        fn zero() -> F::Symbol;
        fn one() -> F::Symbol;
        fn add(a: F::Symbol, b: F::Symbol) -> F::Symbol;
        fn neg(a: F::Symbol) -> F::Symbol;
        fn mul(a: F::Symbol, b: F::Symbol) -> F::Symbol;
        fn inverse(a: F::Symbol) -> Option<F::Symbol>;
        fn contains(symbol: F::Symbol) -> bool;
        fn sub(a: F::Symbol, b: F::Symbol) -> F::Symbol;
        fn div(a: F::Symbol, b: F::Symbol) -> Option<F::Symbol>;
        fn pow(a: F::Symbol, exponent: u128) -> F::Symbol;
        fn dot(a: &[F::Symbol], b: &[F::Symbol]) -> F::Symbol;
        fn add_scaled(target: &mut [F::Symbol], factor: F::Symbol, source: &[F::Symbol]) -> ();
        fn invert_all(symbols: &mut [F::Symbol]) -> Result<(), Error>;
        fn check(symbols: &[F::Symbol]) -> Result<(), Error>;
        fn write_symbol(symbol: F::Symbol, f: &mut fmt::Formatter<'_>) -> fmt::Result;
        fn kernels() -> Kernels<'_, F::Symbol>;
    }
}
