//! An extension on its coefficients, lowest degree first: the product and the inverse.
//!
//! `power` holds the coefficients of x^m, where m is the degree, without the zeros at the top.

use super::ring::{Diagonal, Ring};

/// Up to this degree, code for one degree is written out without loops.
const UNROLLED: usize = 6;

/// The terms of a·b that have the degree k.
#[inline(always)]
fn diagonal<'a, T>(a: &'a [T], b: &'a [T], k: usize) -> Diagonal<'a, T> {
    let first = (k + 1).saturating_sub(b.len());
    let end = a.len().min(k + 1);
    if first < end { [&a[first..end], &b[k + 1 - end..k + 1 - first]] } else { [&[], &[]] }
}

/// The compiler doesn't unroll a loop whose inner loops differ in length.
#[inline(always)]
fn repeat<const IS_UNROLLED: bool>(count: usize, mut step: impl FnMut(usize)) {
    macro_rules! written_out {
        ($($index:literal)*) => { $(if $index < count { step($index) })* };
    }
    if IS_UNROLLED && cfg!(not(debug_assertions)) {
        written_out!(0 1 2 3 4 5);
    } else {
        (0..count).for_each(step);
    }
}

/// The part of a·b from x^m up is a polynomial `high` times x^m, so it adds high·power below
/// itself. Going down, each coefficient is one sum of products.
#[inline(always)]
pub(crate) fn product<R: Ring + ?Sized, const IS_UNROLLED: bool>(
    ring: &R,
    power: &[R::Form],
    [a, b]: [&[R::Form]; 2],
    [high, low]: [&mut [R::Form]; 2],
) {
    let degree = a.len();
    debug_assert!(!IS_UNROLLED || degree <= UNROLLED);
    let high = &mut high[..degree - 1];
    repeat::<IS_UNROLLED>(
        degree - 1,
        #[inline(always)]
        |step| {
            let k = 2 * degree - 2 - step;
            high[k - degree] = ring.column(diagonal(a, b, k), diagonal(power, high, k));
        },
    );
    repeat::<IS_UNROLLED>(
        degree,
        #[inline(always)]
        |k| low[k] = ring.column(diagonal(a, b, k), diagonal(power, high, k)),
    );
}

/// As `product`, for a constant degree.
#[inline(always)]
pub(super) fn fixed_product<R: Ring + ?Sized, const M: usize>(
    ring: &R,
    power: &[R::Form],
    a: &[R::Form; M],
    b: &[R::Form; M],
) -> [R::Form; M] {
    let [mut high, mut low] = [[ring.zero(); M]; 2];
    if const { M <= UNROLLED } {
        product::<R, true>(ring, power, [a, b], [&mut high, &mut low]);
    } else {
        product::<R, false>(ring, power, [a, b], [&mut high, &mut low]);
    }
    low
}

/// As `fixed_product`, by Karatsuba's identity for each pair of places:
/// aᵢbⱼ + aⱼbᵢ = (aᵢ + aⱼ)(bᵢ + bⱼ) − aᵢbᵢ − aⱼbⱼ.
#[inline(always)]
pub(super) fn karatsuba<R: Ring + ?Sized, const M: usize>(
    ring: &R,
    power: &[R::Form],
    a: &[R::Form; M],
    b: &[R::Form; M],
) -> [R::Form; M] {
    let mut halves = [[ring.zero(); M]; 2];
    let product = halves.as_flattened_mut();
    let mut alike = [ring.zero(); M];
    for i in 0..M {
        alike[i] = ring.mul(a[i], b[i]);
        product[2 * i] = alike[i];
    }
    for j in 1..M {
        for i in 0..j {
            let of_sums = ring.mul(ring.add(a[i], a[j]), ring.add(b[i], b[j]));
            let cross = ring.sub(ring.sub(of_sums, alike[i]), alike[j]);
            // The first pair to reach an odd place finds 0 there.
            let is_first = j == i + 1;
            product[i + j] = if is_first { cross } else { ring.add(product[i + j], cross) };
        }
    }
    reduce::<R, M>(ring, power, product);
    halves[0]
}

/// As `Ring::add_multiple` in the extension, which skips the zeros among the factor's coefficients.
#[inline(always)]
pub(crate) fn add_multiple<R: Ring + ?Sized, const M: usize>(
    ring: &R,
    power: &[R::Form],
    [sum, factor, term]: [&[R::Form; M]; 3],
) -> [R::Form; M] {
    let mut halves = [*sum, [ring.zero(); M]];
    let product = halves.as_flattened_mut();
    let mut length = 0;
    for (i, &factor) in factor.iter().enumerate().filter(|&(_, &factor)| factor != ring.zero()) {
        for (slot, &term) in product[i..].iter_mut().zip(term) {
            *slot = ring.add_multiple(*slot, factor, term);
        }
        length = i + M;
    }
    reduce::<R, M>(ring, power, &mut product[..length]);
    halves[0]
}

/// Folds the terms from x^`M` up into those below.
#[inline(always)]
fn reduce<R: Ring + ?Sized, const M: usize>(ring: &R, power: &[R::Form], product: &mut [R::Form]) {
    for k in (M..product.len().min(2 * M - 1)).rev() {
        let top = product[k];
        for (slot, &factor) in product[k - M..].iter_mut().zip(power) {
            *slot = ring.add_multiple(*slot, factor, top);
        }
    }
}

/// Inverts `a` by Euclid's algorithm, one leading term at a time. Both rows are scaled in place of
/// a division, so the field below inverts once. `scratch` has 4·(m + 1) zeros.
pub(crate) fn invert<R: Ring>(
    ring: &R,
    power: &[R::Form],
    a: &mut [R::Form],
    scratch: &mut [R::Form],
) {
    let degree = a.len();
    let zero = ring.zero();
    let mut rows = scratch.chunks_exact_mut(degree + 1);
    let mut row = || rows.next().expect("there is room for four");
    // Invariant: the first of each pair is the second times a.
    let mut low = [row(), row()];
    let mut high = [row(), row()];
    low[0][..degree].copy_from_slice(a);
    low[1][0] = ring.one();
    high[0].iter_mut().zip(power).for_each(|(slot, &term)| *slot = ring.sub(zero, term));
    high[0][degree] = ring.one();
    let degree_of = |row: &[R::Form]| row.iter().rposition(|&term| term != zero).unwrap_or(0);
    while let low_degree @ 1.. = degree_of(low[0]) {
        let high_degree = degree_of(high[0]);
        let Some(gap) = high_degree.checked_sub(low_degree) else {
            core::mem::swap(&mut low, &mut high);
            continue;
        };
        let factors = [ring.sub(zero, high[0][high_degree]), low[0][low_degree]];
        for (which, length) in [high_degree + 1, degree + 1 - low_degree].into_iter().enumerate() {
            for (index, term) in high[which][..length].iter_mut().enumerate() {
                let other = index.checked_sub(gap).map_or(zero, |index| low[which][index]);
                *term = ring.column([&[*term, other], &factors], [&[], &[]]);
            }
        }
    }
    let scale = if low[0][0] == zero { zero } else { ring.inverse(low[0][0]) };
    a.iter_mut().zip(&*low[1]).for_each(|(slot, &term)| *slot = ring.mul(term, scale));
}
