//! Berlekamp's test of a wide tower, in `const` context. It raises to the order of the lowest field
//! only, where Rabin's test would raise to that of the whole tower.
//!
//! See Berlekamp, "Factoring polynomials over finite fields" (1967).

use crate::builtin::arithmetic::carryless::BinaryModulus;
use crate::builtin::definition::{Definition, MOST_LEVELS, pop_digit};
use crate::number::limbs;
use crate::number::u1024::U1024;
use crate::number::wide_modular::WideModulus;

enum Ground<const N: usize> {
    Prime(WideModulus<N>),
    Binary(BinaryModulus<N>),
}

impl<const N: usize> Ground<N> {
    const fn form(&self, integer: &U1024) -> [u64; N] {
        match self {
            Self::Prime(modulus) => modulus.form(&limbs::resized(&integer.0)),
            Self::Binary(_) => limbs::resized(&integer.0),
        }
    }

    const fn add(&self, a: &[u64; N], b: &[u64; N], subtract: bool) -> [u64; N] {
        match self {
            Self::Prime(modulus) if subtract => modulus.sub(a, b),
            Self::Prime(modulus) => modulus.add(a, b),
            Self::Binary(_) => limbs::xor(a, b),
        }
    }

    const fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        match self {
            Self::Prime(modulus) => modulus.const_mul(a, b),
            Self::Binary(modulus) => modulus.const_mul(a, b),
        }
    }
}

type Vector<const N: usize, const L: usize> = [[u64; N]; L];

/// A tower as an algebra of dimension `L` over its ground, which has r elements.
pub(crate) struct Algebra<const N: usize, const L: usize> {
    ground: Ground<N>,
    r: U1024,
    /// The levels above the ground.
    depth: usize,
    /// The dimension of the ground, and of each level.
    sizes: [usize; MOST_LEVELS + 1],
    /// x^degree at each level.
    powers: [Vector<N, L>; MOST_LEVELS],
}

impl<const N: usize, const L: usize> Algebra<N, L> {
    pub(crate) const fn new(tower: &Definition, ground: &Definition) -> Self {
        let mut algebra = Self {
            ground: match ground.depth {
                0 => Ground::Prime(WideModulus::new(limbs::resized(&ground.p.0))),
                _ => Ground::Binary(BinaryModulus::new(
                    ground.degrees[0],
                    limbs::resized(&ground.tails[0].0),
                )),
            },
            r: ground.largest.wrapping_add(&U1024::ONE),
            depth: tower.depth - ground.depth,
            sizes: [1; MOST_LEVELS + 1],
            powers: [[[0; N]; L]; MOST_LEVELS],
        };
        let mut level = 0;
        while level < algebra.depth {
            algebra.sizes[level + 1] =
                algebra.sizes[level] * tower.degrees[ground.depth + level] as usize;
            let mut power = tower.up_to(ground.depth + level + 1).power();
            let mut index = 0;
            while !power.is_zero() {
                algebra.powers[level][index] =
                    algebra.ground.form(&pop_digit(&mut power, &algebra.r));
                index += 1;
            }
            level += 1;
        }
        algebra
    }

    /// Adds a·b to the sum. Each slice begins with an element of the level.
    const fn add_product(
        &self,
        level: usize,
        sum: &mut [[u64; N]],
        a: &[[u64; N]],
        b: &[[u64; N]],
    ) {
        if level == 0 {
            if limbs::bits(&a[0]) != 0 && limbs::bits(&b[0]) != 0 {
                sum[0] = self.ground.add(&sum[0], &self.ground.mul(&a[0], &b[0]), false);
            }
            return;
        }
        let step = self.sizes[level - 1];
        let size = self.sizes[level];
        let mut room = [[[0; N]; L]; 2];
        let product = room.as_flattened_mut();
        let mut start = 0;
        while start < size {
            self.add_multiple(level, product.split_at_mut(start).1, a.split_at(start).1, b);
            start += step;
        }
        start = 2 * size - step;
        while start > size {
            start -= step;
            let (low, high) = product.split_at_mut(start);
            self.add_multiple(
                level,
                low.split_at_mut(start - size).1,
                high,
                &self.powers[level - 1],
            );
        }
        while start > 0 {
            start -= 1;
            sum[start] = self.ground.add(&sum[start], &product[start], false);
        }
    }

    /// As `add_product`, for a factor in the level below.
    const fn add_multiple(
        &self,
        level: usize,
        sum: &mut [[u64; N]],
        factor: &[[u64; N]],
        b: &[[u64; N]],
    ) {
        let mut start = 0;
        while start < self.sizes[level] {
            self.add_product(level - 1, sum.split_at_mut(start).1, factor, b.split_at(start).1);
            start += self.sizes[level - 1];
        }
    }

    const fn mul(&self, level: usize, a: &Vector<N, L>, b: &Vector<N, L>) -> Vector<N, L> {
        let mut product = [[0; N]; L];
        self.add_product(level, &mut product, a, b);
        product
    }

    /// The map z ↦ z^r is linear. It has no kernel exactly if the algebra is a product of fields,
    /// and then it fixes one dimension for each.
    pub(crate) const fn is_field(&self) -> bool {
        let one = self.ground.form(&U1024::ONE);
        let mut images = [[[0; N]; L]; L];
        images[0][0] = one;
        let mut level = 1;
        while level <= self.depth {
            let below = self.sizes[level - 1];
            let mut x = [[0; N]; L];
            x[below] = one;
            let mut conjugate = x;
            let mut bit = self.r.bits() - 1;
            while bit > 0 {
                bit -= 1;
                conjugate = self.mul(level, &conjugate, &conjugate);
                if limbs::bit(&self.r.0, bit) {
                    conjugate = self.mul(level, &x, &conjugate);
                }
            }
            let mut index = below;
            while index < self.sizes[level] {
                images[index] = self.mul(level, &images[index - below], &conjugate);
                index += 1;
            }
            level += 1;
        }
        let mut moves = images;
        let mut index = 0;
        while index < L {
            moves[index][index] = self.ground.add(&images[index][index], &one, true);
            index += 1;
        }
        self.rank(moves) == L - 1 && self.rank(images) == L
    }

    /// By an elimination that scales both rows in place of a division.
    const fn rank(&self, mut rows: [Vector<N, L>; L]) -> usize {
        let mut rank = 0;
        let mut column = 0;
        while column < L {
            let mut has_pivot = false;
            let mut row = rank;
            while row < L {
                let factor = rows[row][column];
                if limbs::bits(&factor) != 0 && !has_pivot {
                    (rows[rank], rows[row]) = (rows[row], rows[rank]);
                    has_pivot = true;
                } else if limbs::bits(&factor) != 0 {
                    let mut index = column;
                    while index < L {
                        let scaled = self.ground.mul(&rows[row][index], &rows[rank][column]);
                        rows[row][index] = self.ground.add(
                            &scaled,
                            &self.ground.mul(&factor, &rows[rank][index]),
                            true,
                        );
                        index += 1;
                    }
                }
                row += 1;
            }
            rank += has_pivot as usize;
            column += 1;
        }
        rank
    }
}
