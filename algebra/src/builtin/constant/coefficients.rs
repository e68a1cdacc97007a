//! An extension on its coefficients, in `const` context.

/// Applies an `Operation` to two arrays of coefficients, of which the first `degree` count.
///
/// `power` holds those of x^degree. `apply` and `is_zero` are the arithmetic of the field below.
/// The inverse is Euclid's algorithm, which scales both rows in place of a division, so that the
/// field below inverts once.
#[doc(hidden)]
#[macro_export]
macro_rules! __on_coefficients {
    ($operation:expr, $a:expr, $b:expr; $degree:expr, $room:expr, $power:expr, $zero:expr, $one:expr,
        |$below:ident, $x:ident, $y:ident| $apply:expr, |$z:ident| $is_zero:expr) => {{
        use $crate::__private::Operation as __Operation;
        macro_rules! below {
            ($kind:expr, $first:expr, $second:expr) => {{
                let ($below, $x, $y) = ($kind, $first, $second);
                $apply
            }};
            ($value:expr) => {{
                let $z = $value;
                $is_zero
            }};
        }
        let (__a, __b, __degree, __power, __zero) = ($a, $b, $degree, $power, $zero);
        let mut __result = __a;
        let mut __i = 0;
        match $operation {
            __kind @ (__Operation::Add | __Operation::Sub) => {
                while __i < __degree {
                    __result[__i] = below!(__kind, __a[__i], __b[__i]);
                    __i += 1;
                }
            }
            // Horner's rule over the coefficients of b, reducing after each product by x.
            __Operation::Mul => {
                __result = [__zero; $room];
                while __i < __degree {
                    __i += 1;
                    let (__overflow, __factor) = (__result[__degree - 1], __b[__degree - __i]);
                    let (__overflows, __is_term) = (!below!(__overflow), !below!(__factor));
                    let mut __j = __degree;
                    while __j > 0 {
                        __j -= 1;
                        let mut __sum = if __j == 0 { __zero } else { __result[__j - 1] };
                        if __overflows && !below!(__power[__j]) {
                            __sum = below!(
                                __Operation::Add,
                                __sum,
                                below!(__Operation::Mul, __overflow, __power[__j])
                            );
                        }
                        if __is_term {
                            __sum = below!(
                                __Operation::Add,
                                __sum,
                                below!(__Operation::Mul, __a[__j], __factor)
                            );
                        }
                        __result[__j] = __sum;
                    }
                }
            }
            __Operation::Invert => {
                // Invariant: the first of each pair is the second times a.
                let mut __low = [[__zero; $room + 1]; 2];
                let mut __high = __low;
                while __i < __degree {
                    __low[0][__i] = __a[__i];
                    __high[0][__i] = below!(__Operation::Sub, __zero, __power[__i]);
                    __i += 1;
                }
                (__low[1][0], __high[0][__degree]) = ($one, $one);
                let (mut __low_degree, mut __high_degree) = (__degree - 1, __degree);
                loop {
                    while __low_degree > 0 && below!(__low[0][__low_degree]) {
                        __low_degree -= 1;
                    }
                    while __high_degree > 0 && below!(__high[0][__high_degree]) {
                        __high_degree -= 1;
                    }
                    if __high_degree < __low_degree {
                        ::core::mem::swap(&mut __low, &mut __high);
                        ::core::mem::swap(&mut __low_degree, &mut __high_degree);
                    }
                    if __low_degree == 0 {
                        break;
                    }
                    let __gap = __high_degree - __low_degree;
                    let (__kept, __taken) = (__low[0][__low_degree], __high[0][__high_degree]);
                    let mut __which = 0;
                    while __which < 2 {
                        __i = if __which == 0 {
                            __high_degree + 1
                        } else {
                            __degree + 1 - __low_degree
                        };
                        while __i > 0 {
                            __i -= 1;
                            let mut __term = below!(__Operation::Mul, __high[__which][__i], __kept);
                            if __i >= __gap {
                                let __other =
                                    below!(__Operation::Mul, __low[__which][__i - __gap], __taken);
                                __term = below!(__Operation::Sub, __term, __other);
                            }
                            __high[__which][__i] = __term;
                        }
                        __which += 1;
                    }
                }
                let __scale = below!(__Operation::Invert, __low[0][0], __zero);
                __i = 0;
                while __i < __degree {
                    __result[__i] = below!(__Operation::Mul, __low[1][__i], __scale);
                    __i += 1;
                }
            }
        }
        __result
    }};
}
