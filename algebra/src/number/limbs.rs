//! Integers of `N` 64-bit limbs, lowest first. Everything is `const`, and unrolls for a small `N`.

/// a·b + c + d, which can't overflow, as its low and its high limb.
#[inline(always)]
pub(crate) const fn mul_add(a: u64, b: u64, c: u64, d: u64) -> (u64, u64) {
    let sum = a as u128 * b as u128 + c as u128 + d as u128;
    (sum as u64, (sum >> 64) as u64)
}

/// The sum, and whether it carried.
#[inline(always)]
pub(crate) const fn add<const N: usize>(a: &[u64; N], b: &[u64; N]) -> ([u64; N], bool) {
    let mut sum = [0; N];
    let mut carry = false;
    let mut index = 0;
    while index < N {
        let (partial, first) = a[index].overflowing_add(b[index]);
        let (limb, second) = partial.overflowing_add(carry as u64);
        sum[index] = limb;
        carry = first | second;
        index += 1;
    }
    (sum, carry)
}

/// The difference, and whether it borrowed.
#[inline(always)]
pub(crate) const fn sub<const N: usize>(a: &[u64; N], b: &[u64; N]) -> ([u64; N], bool) {
    let mut difference = [0; N];
    let mut borrow = false;
    let mut index = 0;
    while index < N {
        let (partial, first) = a[index].overflowing_sub(b[index]);
        let (limb, second) = partial.overflowing_sub(borrow as u64);
        difference[index] = limb;
        borrow = first | second;
        index += 1;
    }
    (difference, borrow)
}

/// a·factor + term, and the limb that doesn't fit.
#[inline(always)]
pub(crate) const fn scale<const N: usize>(a: &[u64; N], factor: u64, term: u64) -> ([u64; N], u64) {
    let mut product = [0; N];
    let mut carry = term;
    let mut index = 0;
    while index < N {
        (product[index], carry) = mul_add(a[index], factor, carry, 0);
        index += 1;
    }
    (product, carry)
}

/// sum + a·factor, and the limb that doesn't fit. The products come first, so that two plain chains
/// of carries remain.
#[inline(always)]
pub(crate) const fn add_multiple<const N: usize>(
    sum: &[u64; N],
    a: &[u64; N],
    factor: u64,
) -> ([u64; N], u64) {
    let mut lows = [0; N];
    let mut highs = [0; N];
    let mut top = 0;
    let mut index = 0;
    while index < N {
        highs[index] = top;
        (lows[index], top) = mul_add(a[index], factor, 0, 0);
        index += 1;
    }
    let (product, first) = add(&lows, &highs);
    top += first as u64;
    let (sum, second) = add(sum, &product);
    (sum, top + second as u64)
}

/// The low and the high half of a product.
#[inline(always)]
pub(crate) const fn product<const N: usize>(a: &[u64; N], b: &[u64; N]) -> [[u64; N]; 2] {
    let mut low = [0; N];
    let mut high = [0; N];
    let mut row = 0;
    while row < N {
        let (sum, top) = add_multiple(&high, a, b[row]);
        low[row] = sum[0];
        high = resized(sum.split_at(1).1);
        high[N - 1] = top;
        row += 1;
    }
    [low, high]
}

/// `a` if the condition holds and else `b`, without a branch to mispredict.
#[inline(always)]
pub(crate) const fn select<const N: usize>(
    condition: bool,
    a: &[u64; N],
    b: &[u64; N],
) -> [u64; N] {
    let mask = (condition as u64).wrapping_neg();
    let mut chosen = [0; N];
    let mut index = 0;
    while index < N {
        chosen[index] = a[index] & mask | b[index] & !mask;
        index += 1;
    }
    chosen
}

#[inline(always)]
pub(crate) const fn xor<const N: usize>(a: &[u64; N], b: &[u64; N]) -> [u64; N] {
    let mut sum = [0; N];
    let mut index = 0;
    while index < N {
        sum[index] = a[index] ^ b[index];
        index += 1;
    }
    sum
}

/// The number of binary digits; 0 has none.
#[inline(always)]
pub(crate) const fn bits<const N: usize>(a: &[u64; N]) -> u32 {
    let mut top = N - 1;
    while top > 0 && a[top] == 0 {
        top -= 1;
    }
    64 * top as u32 + 64 - a[top].leading_zeros()
}

#[inline(always)]
pub(crate) const fn bit<const N: usize>(a: &[u64; N], index: u32) -> bool {
    a[index as usize / 64] >> (index % 64) & 1 == 1
}

/// a·2^shift without what doesn't fit, for a shift below 64·`N`.
#[inline(always)]
pub(crate) const fn shifted_up<const N: usize>(a: &[u64; N], shift: u32) -> [u64; N] {
    let whole = if N == 1 { 0 } else { shift as usize / 64 };
    let mut shifted = [0; N];
    let mut below = 0;
    let mut index = whole;
    while index < N {
        shifted[index] = a[index - whole] << (shift % 64) | below >> 1 >> (63 - shift % 64);
        below = a[index - whole];
        index += 1;
    }
    shifted
}

/// ⌊a/2^shift⌋, for a shift below 64·`N`.
#[inline(always)]
pub(crate) const fn shifted_down<const N: usize>(a: &[u64; N], shift: u32) -> [u64; N] {
    let whole = if N == 1 { 0 } else { shift as usize / 64 };
    let mut shifted = [0; N];
    let mut above = 0;
    let mut index = N;
    while index > whole {
        index -= 1;
        shifted[index - whole] = a[index] >> (shift % 64) | above << 1 << (63 - shift % 64);
        above = a[index];
    }
    shifted
}

/// Cut or padded to `N` limbs.
#[inline(always)]
pub(crate) const fn resized<const N: usize>(a: &[u64]) -> [u64; N] {
    let mut limbs = [0; N];
    let mut index = 0;
    while index < N && index < a.len() {
        limbs[index] = a[index];
        index += 1;
    }
    limbs
}

#[inline(always)]
pub(crate) const fn from_u128<const N: usize>(value: u128) -> [u64; N] {
    resized(&[value as u64, (value >> 64) as u64])
}

/// The lowest 128 bits.
#[inline(always)]
pub(crate) const fn to_u128(a: &[u64]) -> u128 {
    let [low, high] = resized(a);
    low as u128 | (high as u128) << 64
}
