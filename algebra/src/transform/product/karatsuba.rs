//! Three products of half the length.
//!
//! See Karatsuba and Ofman, "Multiplication of many-digital numbers by automatic computers" (1962).

use alloc::vec;
use alloc::vec::Vec;

use super::Entries;

/// One level of (a + b·y)(c + d·y) = ac + ((a + b)(c + d) − ac − bd)·y + bd·y², for a product
/// of `length` entries.
pub(crate) fn karatsuba<T: Copy>(
    entries: Entries<'_, T>,
    short: &[T],
    long: &[T],
    length: usize,
) -> Vec<T> {
    let Entries { zero, multiply, add } = entries;
    debug_assert!(short.len() <= long.len());
    let add = |target: &mut [T], subtract: bool, source: &[T]| {
        // Where `source` is longer, its excess is zero.
        let common = target.len().min(source.len());
        add(&mut target[..common], subtract, &source[..common]);
    };
    let half = long.len().div_ceil(2);
    let (c, d) = long.split_at(half);
    let mut product = vec![zero; length];
    if short.len() <= half {
        add(&mut product, false, &multiply(short, c));
        add(&mut product[half..], false, &multiply(short, d));
        return product;
    }
    let (a, b) = short.split_at(half);
    let mut a_plus_b = a.to_vec();
    let mut c_plus_d = c.to_vec();
    add(&mut a_plus_b, false, b);
    add(&mut c_plus_d, false, d);
    let low = multiply(a, c);
    let mut middle = multiply(&a_plus_b, &c_plus_d);
    let high = multiply(b, d);
    add(&mut middle, true, &low);
    add(&mut middle, true, &high);
    product[..low.len()].copy_from_slice(&low);
    product[2 * half..].copy_from_slice(&high);
    add(&mut product[half..], false, &middle);
    product
}
