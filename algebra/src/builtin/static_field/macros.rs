//! The impls and constants that `#[gf]` gives a type.
//!
//! They allow no lint, since the user's crate may forbid it.

/// The element of a `#[gf]` field with this integer form, which is a literal of any size. It is a
/// constant, so an integer outside the field is a compile error.
///
/// ```
/// use evariste_algebra::{Gf2, element};
///
/// assert_eq!(element!(Gf2, 0x0000_0000_0000_0000_0000_0000_0000_0000_0001), Gf2::ONE);
/// ```
#[macro_export]
macro_rules! element {
    ($field:ty, $integer:literal) => {
        const { <$field>::__element(&$crate::__private::parse_literal(::core::stringify!($integer))) }
    };
}

/// What `#[gf]` expands to, after the struct: the name, the definition, α, and the layout.
#[doc(hidden)]
#[macro_export]
macro_rules! __static_field {
    ($name:ident, $definition:expr, $alpha:expr, integer($symbol:ty, $digits:literal $(, $products:literal, $inverses:literal)?)) => {
        $crate::__static_field!(@static $name, $definition, $alpha, $crate::__private::Integers<$name, $symbol, $digits>
            $(, $products, $inverses)?);
        $crate::__static_field!(@field $name, $symbol, $symbol, $crate::RuntimeField<$symbol>,
            |integer| $crate::__private::Word::<$name, $symbol>::constant(integer));
        $crate::__const_arithmetic!($name, whole($crate::__private::Integers<$name, $symbol, $digits>));
    };
    ($name:ident, $definition:expr, $alpha:expr, whole($forms:ty)) => {
        $crate::__static_field!(@static $name, $definition, $alpha, $crate::__private::Wrapped<$name, $forms>);
        $crate::__static_field!(@field $name, $crate::__private::Opaque<$forms>, u128, $crate::WideField,
            |integer| <$forms>::constant(integer));
        $crate::__const_arithmetic!($name, whole($forms));
    };
    ($name:ident, $definition:expr, $alpha:expr, coefficients($below:ty, $m:literal)) => {
        $crate::__static_field!(@static $name, $definition, $alpha,
            $crate::__private::Wrapped<$name, $crate::__private::Coefficients<$name, $below, $m>>);
        $crate::__static_field!(@extends $name, <$below as $crate::__private::Ring>::Form, <$below>::constant, $m);
        $crate::__static_field!(@field $name, $crate::__private::Opaque<$crate::__private::Coefficients<$name, $below, $m>>,
            u128, $crate::WideField, |integer| Self::__coefficients(integer));
        $crate::__const_arithmetic!($name, coefficients($m, <$below>::constant, <$below>::apply, <$below>::is_zero,
            <$below as $crate::__private::Ring>::Form));
    };
    ($name:ident, $definition:expr, $alpha:expr, tower($base:ty, $m:literal, $bytes:expr)) => {
        // A public tower may have a private base, which only a bound may name.
        impl<__Arithmetic> $crate::__private::Choice for $name
        where
            $crate::__private::Tower<{ $bytes }, $name, $base, $m>: $crate::__private::Choice<Arithmetic = __Arithmetic>,
        {
            type Arithmetic = __Arithmetic;
        }
        $crate::__static_field!(@static $name, $definition, $alpha, <$name as $crate::__private::Choice>::Arithmetic);
        $crate::__static_field!(@extends $name, $crate::__private::FormOf<$base>, <$base>::__form, $m);
        $crate::__static_field!(@field $name,
            <<$name as $crate::__private::StaticField>::Arithmetic as $crate::__private::Arithmetic>::Symbol,
            <<$name as $crate::__private::StaticField>::Arithmetic as $crate::__private::Arithmetic>::Integer,
            <<$name as $crate::__private::StaticField>::Arithmetic as $crate::__private::Arithmetic>::Below,
            |integer| <<Self as $crate::__private::StaticField>::Arithmetic>::pick(integer, match const { $bytes } {
                0 => Self::__coefficients(integer),
                _ => const { Self::__coefficients(&$crate::U1024::ZERO) },
            }));
        $crate::__const_arithmetic!($name, coefficients($m, <$base>::__form, <$base>::__apply, <$base>::__is_zero,
            $crate::__private::FormOf<$base>));

        impl<__Lower: $crate::Field> $crate::Over<__Lower> for $name
        where
            $base: $crate::Over<__Lower>,
        {
            #[inline]
            fn times_lower(
                &self,
                a: <Self as $crate::Field>::Symbol,
                lower: &__Lower,
                b: <__Lower as $crate::Field>::Symbol,
            ) -> ::core::result::Result<<Self as $crate::Field>::Symbol, $crate::Error> {
                ::core::result::Result::Ok($crate::__private::scaled::<Self, $base, __Lower, $m>(a, lower, b))
            }
        }
    };
    (@static $name:ident, $definition:expr, $alpha:expr, $arithmetic:ty $(, $products:literal, $inverses:literal)?) => {
        impl $crate::__private::StaticField for $name {
            type Arithmetic = $arithmetic;
            const DEFINITION: $crate::__private::Definition = $definition;
            const KNOWN_ALPHA: $crate::__private::Alpha = $alpha;

            #[inline(always)]
            fn cell() -> &'static $crate::__private::Cell {
                static CELL: $crate::__private::Cell = $crate::__private::Cell::new();
                &CELL
            }

            $(
                #[inline(always)]
                fn tables() -> $crate::__private::Tables<&'static [u8]> {
                    // A static is in the program once, where a constant is in each part that uses
                    // it.
                    static PRODUCTS: [u8; $products.len()] = *$products;
                    static INVERSES: [u8; $inverses.len()] = *$inverses;
                    $crate::__private::Tables { products: &PRODUCTS, inverses: &INVERSES }
                }
            )?
        }
    };
    (@extends $name:ident, $form:ty, $constant:expr, $m:literal) => {
        impl $name {
            const fn __coefficients(integer: &$crate::U1024) -> [$form; $m] {
                let __radix = const { &<Self as $crate::__private::StaticField>::DEFINITION.radix() };
                let mut __rest = *integer;
                let mut __coefficients = [const { $constant(&$crate::U1024::ZERO) }; $m];
                let mut __index = 0;
                while __index < $m {
                    __coefficients[__index] = $constant(&$crate::__private::pop_digit(&mut __rest, __radix));
                    __index += 1;
                }
                __coefficients
            }
        }

        impl $crate::__private::Extends<$form, $m> for $name {
            const POWER: [$form; $m] = Self::__coefficients(&<Self as $crate::__private::StaticField>::DEFINITION.power());
        }
    };
    (@field $name:ident, $symbol:ty, $integer:ty, $below:ty, |$argument:ident| $form:expr) => {
        // The compiler evaluates a constant that no one uses, unless it has a parameter.
        impl<__Field: $crate::__private::StaticField> $name
        where
            Self: $crate::__private::Is<Same = __Field>,
        {
            /// The primitive element: the given one, or else the smallest in integer form.
            pub const ALPHA: $crate::Element<Self> = Self::__element(&__Field::KNOWN_ALPHA.constant(&__Field::DEFINITION));
        }

        impl $name {
            /// The element 0.
            pub const ZERO: $crate::Element<Self> = Self::element(0);
            /// The element 1.
            pub const ONE: $crate::Element<Self> = Self::element(1);

            /// The element with this integer form.
            ///
            /// # Panics
            ///
            /// If the integer is q or more, which in a constant is a compile error.
            /// `Element::try_from` gives an error instead.
            #[track_caller]
            #[inline]
            pub const fn element(integer: $integer) -> $crate::Element<Self> {
                ::core::assert!(
                    integer as u128 <= const { <Self as $crate::__private::StaticField>::DEFINITION.units() },
                    ::core::concat!("the integer is not in ", ::core::stringify!($name), ": it must be below the field's order")
                );
                match const { <<Self as $crate::__private::StaticField>::Arithmetic>::IS_OPAQUE } {
                    true => Self::__element(&$crate::U1024::from_u128(integer as u128)),
                    false => <<Self as $crate::__private::StaticField>::Arithmetic>::element(Self, integer),
                }
            }

            /// The monic modulus, over the field below: the prime field, or a tower's base. A
            /// prime field has none.
            pub fn modulus(&self) -> ::core::option::Option<$crate::DensePolynomial<$below>> {
                <<Self as $crate::__private::StaticField>::Arithmetic as $crate::__private::Arithmetic>::modulus()
            }

            #[doc(hidden)]
            #[track_caller]
            pub const fn __element(integer: &$crate::U1024) -> $crate::Element<Self> {
                ::core::assert!(
                    $crate::__private::has_element(&<Self as $crate::__private::StaticField>::DEFINITION, integer),
                    ::core::concat!("the integer is not in ", ::core::stringify!($name), ": it must be below the field's order")
                );
                $crate::__private::unchecked_element(Self, <<Self as $crate::__private::StaticField>::Arithmetic>::wrap(Self::__form(integer)))
            }

            #[doc(hidden)]
            #[inline]
            pub const fn __form($argument: &$crate::U1024) -> $crate::__private::FormOf<Self> {
                $form
            }
        }

        /// `GF(7)`, `GF(2^8)`, or `GF((2^2)^3)` for a tower.
        impl ::core::fmt::Display for $name {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Display::fmt(&<Self as $crate::__private::StaticField>::DEFINITION, f)
            }
        }

        impl $crate::Field for $name {
            type Symbol = $symbol;

            $crate::__static_field!(@operations $symbol: zero(); one(); add(a, b); sub(a, b); neg(a); mul(a, b););

            #[inline]
            fn inverse(&self, a: $symbol) -> ::core::option::Option<$symbol> {
                $crate::__private::inverse::<Self>(a)
            }

            #[inline]
            fn contains(&self, symbol: $symbol) -> bool {
                <<Self as $crate::__private::StaticField>::Arithmetic as $crate::__private::Arithmetic>::contains(symbol)
            }

            #[inline]
            fn write_symbol(&self, symbol: $symbol, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Debug::fmt(&symbol, f)
            }

            #[inline]
            fn kernels(&self) -> $crate::__private::Kernels<'_, $symbol> {
                $crate::__private::kernels::<Self>()
            }
        }

        impl $crate::FiniteField for $name {
            #[inline]
            fn characteristic(&self) -> $crate::Natural {
                $crate::__private::characteristic_and_degree::<Self>().0
            }

            #[inline]
            fn degree(&self) -> u32 {
                $crate::__private::characteristic_and_degree::<Self>().1
            }

            #[inline]
            fn order(&self) -> $crate::Natural {
                $crate::__private::natural_order::<Self>()
            }

            #[inline]
            fn symbol(&self, integer: &$crate::Natural) -> ::core::option::Option<$symbol> {
                $crate::__private::symbol::<Self>(integer)
            }

            #[inline]
            fn integer(&self, symbol: $symbol) -> $crate::Natural {
                $crate::__private::integer::<Self>(symbol)
            }

            #[inline]
            fn primitive_element(&self) -> ::core::result::Result<$symbol, $crate::Error> {
                $crate::__private::primitive_element(self)
            }
        }

        impl $crate::ConstField for $name {
            const ZERO: $crate::Element<Self> = $name::ZERO;
            const ONE: $crate::Element<Self> = $name::ONE;
            const ORDER: u128 = $crate::__private::order(&<Self as $crate::__private::StaticField>::DEFINITION);
            const LARGEST: $crate::U1024 = <Self as $crate::__private::StaticField>::DEFINITION.largest();
        }
    };
    (@operations $symbol:ty: $($method:ident($($operand:ident),*);)*) => {$(
        #[inline]
        fn $method(&self, $($operand: $symbol),*) -> $symbol {
            $crate::__private::$method::<Self>($($operand),*)
        }
    )*};
}
