//! Derives an operator from the checked method behind it.

/// Implements binary operators and their assigning forms, on values and references alike.
macro_rules! binary_operators {
    (@one [$($generics:tt)*] $name:ident $method:ident $type:ty, $left:ty, $right:ty, $checked:expr) => {
        impl<$($generics)*> core::ops::$name<$right> for $left {
            type Output = $type;

            #[inline]
            #[track_caller]
            fn $method(self, other: $right) -> $type {
                let checked: fn(&$type, &$type) -> Result<$type, $crate::error::Error> = $checked;
                $crate::error::or_panic(checked(&self, &other))
            }
        }
    };
    (@assign [$($generics:tt)*] $name:ident $method:ident $type:ty, $right:ty, $checked:expr) => {
        impl<$($generics)*> core::ops::$name<$right> for $type {
            #[inline]
            #[track_caller]
            fn $method(&mut self, other: $right) {
                let checked: fn(&$type, &$type) -> Result<$type, $crate::error::Error> = $checked;
                *self = $crate::error::or_panic(checked(self, &other));
            }
        }
    };
    ($generics:tt $type:ty: $($name:ident $method:ident $assign:ident $assign_method:ident = $checked:expr;)*) => {$(
        $crate::operators::binary_operators!(@one $generics $name $method $type, $type, $type, $checked);
        $crate::operators::binary_operators!(@one $generics $name $method $type, $type, &$type, $checked);
        $crate::operators::binary_operators!(@one $generics $name $method $type, &$type, $type, $checked);
        $crate::operators::binary_operators!(@one $generics $name $method $type, &$type, &$type, $checked);
        $crate::operators::binary_operators!(@assign $generics $assign $assign_method $type, $type, $checked);
        $crate::operators::binary_operators!(@assign $generics $assign $assign_method $type, &$type, $checked);
    )*};
}

/// Implements negation on values and references.
macro_rules! negation {
    ([$($generics:tt)*] $type:ty = |$value:ident| $negated:expr) => {
        impl<$($generics)*> core::ops::Neg for &$type {
            type Output = $type;

            #[inline]
            fn neg(self) -> $type {
                let $value = self;
                $negated
            }
        }

        impl<$($generics)*> core::ops::Neg for $type {
            type Output = $type;

            #[inline]
            fn neg(self) -> $type {
                -&self
            }
        }
    };
}

pub(crate) use {binary_operators, negation};
