//! What is behind a `#[gf]` type. The macro emits constants, and picks one of the types here.

mod by_name;
mod const_arithmetic;
mod expansion;
mod forms;
mod integers;
mod levels;
mod macros;
mod opaque;
mod tables;

use alloc::boxed::Box;
use core::fmt;
use core::hash::Hash;
use core::marker::PhantomData;

pub use self::expansion::{Expansion, Layout};
pub use self::forms::{Bits, Coefficients, Extends, Forms, Residues, Word};
pub use self::integers::Integers;
pub use self::levels::scaled;
pub use self::opaque::{Opaque, Wrapped};
pub use self::tables::Tables;
use super::arithmetic::ring::Ring;
use super::definition::Definition;
use super::engine::Engine;
use super::wide::cache::WideCache;
use crate::arch::OnceBox;
use crate::error::Error;
use crate::field::Field;
use crate::field::finite_field::{FiniteField, digit_symbol, smallest_primitive};
use crate::field::generators::checked_primitive;
use crate::kernel::Kernels;
use crate::number::factoring::Effort;
use crate::number::natural::Natural;
use crate::number::u1024::U1024;
use crate::polynomial::dense::DensePolynomial;

/// What one type builds on first use.
#[derive(Default)]
pub struct Cell {
    engine: OnceBox<Engine>,
    cache: OnceBox<WideCache>,
}

impl Cell {
    /// An empty cell.
    pub const fn new() -> Self {
        Self { engine: OnceBox::new(), cache: OnceBox::new() }
    }

    fn cache(&self, definition: &Definition) -> &WideCache {
        self.cache.get_or_init(|| Box::new(WideCache::new(*definition)))
    }
}

impl fmt::Debug for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Cell")
    }
}

/// What the macro knows of the primitive element.
#[derive(Clone, Copy, Debug)]
pub enum Alpha {
    /// It has found the smallest.
    Smallest(U1024),
    /// It has checked the user's.
    Given(U1024),
    /// The user's, in a tower.
    Unchecked(U1024),
    /// It hasn't looked, since this is a tower.
    Unsought,
    /// q − 1 resisted it.
    Unknown,
}

impl Alpha {
    /// The constant `ALPHA`.
    ///
    /// # Panics
    ///
    /// If there is none, which makes any use of it a compile error.
    #[track_caller]
    pub const fn constant(self, field: &Definition) -> U1024 {
        match self {
            Self::Smallest(alpha) | Self::Given(alpha) | Self::Unchecked(alpha) => alpha,
            Self::Unsought if field.is_narrow() => {
                U1024::from_u128(field.narrow().primitive_element())
            }
            _ => panic!(
                "this field has no `ALPHA`, since the compiler can't factor q - 1; give a primitive \
                 element to `#[gf]`, as in `alpha = 5`, or call `primitive_element()`, which tries harder"
            ),
        }
    }
}

/// Implemented by `#[gf]`, whose `Field` impl calls the arithmetic.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a `#[gf]` field",
    label = "the `base` of a tower must be defined by `#[gf]`",
    note = "`Extension` extends any other field"
)]
pub trait StaticField: Copy + Default + Send + Sync + 'static {
    /// How it computes.
    type Arithmetic: Arithmetic;
    /// What defines the field.
    const DEFINITION: Definition;
    /// Its primitive element.
    const KNOWN_ALPHA: Alpha;

    /// The type's own cell.
    fn cell() -> &'static Cell;

    /// Its constant tables.
    #[inline(always)]
    fn tables() -> Tables<&'static [u8]> {
        Tables::NONE
    }
}

/// Gives a type a second name, as a parameter.
pub trait Is {
    /// The type itself.
    type Same;
}

impl<T> Is for T {
    type Same = T;
}

/// The arithmetic on a field's forms.
pub type FormsOf<F> = <<F as StaticField>::Arithmetic as Arithmetic>::Forms;
/// How it holds an element.
pub type FormOf<F> = <FormsOf<F> as Ring>::Form;

/// A kind of symbol, and the arithmetic inside it.
pub trait Arithmetic {
    /// The arithmetic.
    type Forms: Forms;
    /// What users see of a form.
    type Symbol: Copy + Eq + Hash + fmt::Debug + Send + Sync + 'static;
    /// What `element` takes.
    type Integer;
    /// The field that the modulus is over.
    type Below: Field;

    /// The symbol of a form.
    fn symbol(form: <Self::Forms as Ring>::Form) -> Self::Symbol;
    /// The form of a symbol.
    fn form(symbol: Self::Symbol) -> <Self::Forms as Ring>::Form;
    /// As `Field::contains`.
    fn contains(symbol: Self::Symbol) -> bool;
    /// As `Field::kernels`.
    fn kernels() -> Kernels<'static, Self::Symbol>;
    /// The monic modulus.
    fn modulus() -> Option<DensePolynomial<Self::Below>>;
}

type SymbolOf<F> = <<F as StaticField>::Arithmetic as Arithmetic>::Symbol;

macro_rules! operations {
    ($($name:ident($($operand:ident),*);)*) => {$(
        /// As the method of `Field`.
        #[inline(always)]
        pub fn $name<F: StaticField>($($operand: SymbolOf<F>),*) -> SymbolOf<F> {
            F::Arithmetic::symbol(FormsOf::<F>::default().$name($(F::Arithmetic::form($operand)),*))
        }
    )*};
}
operations! { zero(); one(); add(a, b); sub(a, b); neg(a); mul(a, b); }

/// 1/a.
#[inline(always)]
pub fn inverse<F: StaticField>(a: SymbolOf<F>) -> Option<SymbolOf<F>> {
    (a != zero::<F>())
        .then(|| F::Arithmetic::symbol(FormsOf::<F>::default().inverse(F::Arithmetic::form(a))))
}

/// The symbol with this integer form.
#[inline]
pub fn symbol<F: StaticField>(integer: &Natural) -> Option<SymbolOf<F>> {
    let is_inside = match const { F::DEFINITION.largest.to_u128() } {
        Some(largest) => *integer <= largest,
        None => {
            U1024::try_from(integer).is_ok_and(|integer| integer <= const { F::DEFINITION.largest })
        }
    };
    is_inside.then(|| F::Arithmetic::symbol(FormsOf::<F>::form(integer)))
}

/// The integer form of a symbol.
#[inline]
pub fn integer<F: StaticField>(symbol: SymbolOf<F>) -> Natural {
    FormsOf::<F>::integer(F::Arithmetic::form(symbol))
}

/// p and m.
#[inline]
pub fn characteristic_and_degree<F: StaticField>() -> (Natural, u32) {
    (const { F::DEFINITION.p }.into(), const { F::DEFINITION.degree() })
}

/// q, as the method of `FiniteField` gives it.
#[inline]
pub fn natural_order<F: StaticField>() -> Natural {
    match const { F::DEFINITION.largest.to_u128() } {
        Some(largest) if largest < u128::MAX => (largest + 1).into(),
        _ => Natural::from(const { F::DEFINITION.largest }) + 1u8,
    }
}

/// The type's kernels.
#[inline(always)]
pub fn kernels<F: StaticField>() -> Kernels<'static, SymbolOf<F>> {
    let is_alpha_given = const { matches!(F::KNOWN_ALPHA, Alpha::Given(_) | Alpha::Unchecked(_)) };
    Kernels { is_alpha_given, ..F::Arithmetic::kernels() }
}

/// As the method of `FiniteField`.
///
/// # Errors
///
/// As that method, or if the `alpha` of a tower is not primitive.
pub fn primitive_element<F: StaticField + FiniteField>(field: &F) -> Result<F::Symbol, Error> {
    match F::KNOWN_ALPHA {
        Alpha::Smallest(alpha) | Alpha::Given(alpha) => Ok(digit_symbol(field, &alpha.into())),
        Alpha::Unchecked(alpha) => checked_primitive(field, &alpha.into(), Effort::BRIEF),
        Alpha::Unsought | Alpha::Unknown => smallest_primitive(field),
    }
}

/// q.
///
/// # Panics
///
/// If it doesn't fit.
#[track_caller]
pub const fn order(field: &Definition) -> u128 {
    match field.largest.to_u128() {
        Some(largest) if largest < u128::MAX => largest + 1,
        _ => panic!(
            "the order of this field doesn't fit a u128; use `LARGEST`, or the method `order`"
        ),
    }
}

/// Whether a field has an element with this integer form.
pub const fn has_element(field: &Definition, integer: &U1024) -> bool {
    !field.largest.is_below(integer)
}

/// Picks the arithmetic of the tower `F` of degree `M` over `Base`, by the size of its integer
/// symbol, or 0 if it has none.
#[derive(Debug)]
pub struct Tower<const BYTES: usize, F, Base, const M: usize>(PhantomData<(F, Base)>);

/// The choice of [`Tower`].
pub trait Choice {
    /// What it picks.
    type Arithmetic;
}

impl<F, Base: StaticField, const M: usize> Choice for Tower<0, F, Base, M> {
    type Arithmetic = Wrapped<F, Coefficients<F, FormsOf<Base>, M>, Base>;
}

macro_rules! narrow_towers {
    ($($integer:ty),*) => {$(
        impl<F, Base, const M: usize> Choice for Tower<{ size_of::<$integer>() }, F, Base, M> {
            type Arithmetic = Integers<F, $integer, 0>;
        }
    )*};
}
narrow_towers!(u8, u16, u32, u64, u128);
