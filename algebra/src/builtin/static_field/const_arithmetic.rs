//! The `const fn`s of a `#[gf]` type.

/// Writes `const_mul` and its kin, on the `__apply` and `__is_zero` of the type's layout.
#[doc(hidden)]
#[macro_export]
macro_rules! __const_arithmetic {
    ($name:ident, whole($forms:ty)) => {
        $crate::__const_arithmetic!($name, |operation, a, b| <$forms>::apply(operation, a, b), <$forms>::is_zero(a));
    };
    ($name:ident, coefficients($m:literal, $constant:expr, $apply:expr, $is_zero:expr, $form:ty)) => {
        $crate::__const_arithmetic!($name,
            |operation, a, b| {
                type __Layout = <$name as $crate::__private::StaticField>::Arithmetic;
                if const { !__Layout::IS_OPAQUE } {
                    return __Layout::apply(operation, a, b);
                }
                let (a, b): ([$form; $m], [$form; $m]) = (__Layout::same(a), __Layout::same(b));
                __Layout::same($crate::__on_coefficients!(operation, a, b; $m, $m,
                    <Self as $crate::__private::Extends<$form, $m>>::POWER,
                    const { $constant(&$crate::U1024::ZERO) }, const { $constant(&$crate::U1024::ONE) },
                    |operation, a, b| $apply(operation, a, b), |a| $is_zero(a)))
            },
            {
                type __Layout = <$name as $crate::__private::StaticField>::Arithmetic;
                if const { !__Layout::IS_OPAQUE } {
                    return __Layout::is_zero(a);
                }
                let a: [$form; $m] = __Layout::same(a);
                let mut __zeros = 0;
                while __zeros < $m && $is_zero(a[__zeros]) {
                    __zeros += 1;
                }
                __zeros == $m
            });
    };
    ($name:ident, |$operation:ident, $a:ident, $b:ident| $apply:expr, $is_zero:expr) => {
        impl $name {
            #[doc(hidden)]
            #[inline]
            pub const fn __apply(
                $operation: $crate::__private::Operation,
                $a: $crate::__private::FormOf<Self>,
                $b: $crate::__private::FormOf<Self>,
            ) -> $crate::__private::FormOf<Self> {
                $apply
            }

            #[doc(hidden)]
            #[inline]
            pub const fn __is_zero($a: $crate::__private::FormOf<Self>) -> bool {
                $is_zero
            }

            #[inline]
            const fn __on_elements(
                operation: $crate::__private::Operation,
                a: $crate::Element<Self>,
                b: $crate::Element<Self>,
            ) -> $crate::Element<Self> {
                type __Layout = <$name as $crate::__private::StaticField>::Arithmetic;
                let __form = Self::__apply(operation, __Layout::unwrap(a.symbol()), __Layout::unwrap(b.symbol()));
                $crate::__private::unchecked_element(Self, __Layout::wrap(__form))
            }

            /// a + b, in a constant.
            #[inline]
            pub const fn const_add(a: $crate::Element<Self>, b: $crate::Element<Self>) -> $crate::Element<Self> {
                Self::__on_elements($crate::__private::Operation::Add, a, b)
            }

            /// a − b, in a constant.
            #[inline]
            pub const fn const_sub(a: $crate::Element<Self>, b: $crate::Element<Self>) -> $crate::Element<Self> {
                Self::__on_elements($crate::__private::Operation::Sub, a, b)
            }

            /// −a, in a constant.
            #[inline]
            pub const fn const_neg(a: $crate::Element<Self>) -> $crate::Element<Self> {
                Self::const_sub(Self::ZERO, a)
            }

            /// a·b, in a constant. At run time, `*` is faster.
            #[inline]
            pub const fn const_mul(a: $crate::Element<Self>, b: $crate::Element<Self>) -> $crate::Element<Self> {
                Self::__on_elements($crate::__private::Operation::Mul, a, b)
            }

            /// 1/a, or `None` for 0, in a constant.
            #[inline]
            pub const fn const_inverse(a: $crate::Element<Self>) -> ::core::option::Option<$crate::Element<Self>> {
                match Self::__is_zero(<<Self as $crate::__private::StaticField>::Arithmetic>::unwrap(a.symbol())) {
                    true => ::core::option::Option::None,
                    false => ::core::option::Option::Some(Self::__on_elements($crate::__private::Operation::Invert, a, a)),
                }
            }

            /// a to a power, in a constant; 0^0 is 1.
            #[inline]
            pub const fn const_pow(a: $crate::Element<Self>, exponent: u128) -> $crate::Element<Self> {
                let ::core::option::Option::Some(mut __bit) = exponent.checked_ilog2() else { return Self::ONE };
                let mut __power = a;
                while __bit > 0 {
                    __bit -= 1;
                    __power = Self::const_mul(__power, __power);
                    if exponent >> __bit & 1 == 1 {
                        __power = Self::const_mul(__power, a);
                    }
                }
                __power
            }
        }
    };
}
