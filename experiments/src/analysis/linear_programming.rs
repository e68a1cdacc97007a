//! Delsarte's linear program, by the simplex method on integers.
//!
//! The distance distribution A of any code has Σ A_i·K_j(i) ≥ 0 for each Krawtchouk polynomial K_j,
//! with A_0 = 1 and A_i = 0 for 0 < i < d. The largest Σ A_i that this allows bounds the code's
//! size.

use num_bigint::{BigInt, Sign};

use evariste_algebra::interrupt::checkpoint;

/// The most products of two limbs, roughly, that one program may take: a few seconds.
const WORK: u64 = 1 << 30;

/// Row j holds K_j(0) … K_j(n), by K_j(i + 1) = K_j(i) − K_(j−1)(i) − (q − 1)·K_(j−1)(i + 1).
fn krawtchouk(q: &BigInt, n: usize) -> Vec<Vec<BigInt>> {
    let mut rows = vec![vec![BigInt::from(1); n + 1]];
    for j in 1..=n {
        let above = &rows[j - 1];
        let mut row = vec![&above[0] * (q - 1) * (n + 1 - j) / j];
        for i in 0..n {
            row.push(&row[i] - &above[i] - (q - 1) * &above[i + 1]);
        }
        rows.push(row);
    }
    rows
}

/// Each basic variable, and in row 0 the size, as (row[0] + Σ row[c]·x_c)/denominator in the
/// others.
struct Dictionary {
    rows: Vec<Vec<BigInt>>,
    denominator: BigInt,
    /// A_i is variable i, and the slack of K_j is variable n + j. Entry 0 of each list is unused.
    basic: Vec<usize>,
    others: Vec<usize>,
    work: u64,
}

impl Dictionary {
    /// With the weights above `least`. On even weights alone, K_j is K_(n−j).
    fn new(q: &BigInt, n: usize, least: usize, is_even: bool) -> Self {
        let weights = (least + 1..=n).filter(|weight| !is_even || weight % 2 == 0);
        let others: Vec<usize> = [0].into_iter().chain(weights).collect();
        let kept = |row: Vec<BigInt>| others.iter().map(|&weight| row[weight].clone()).collect();
        let count = 1 + if is_even { n / 2 } else { n };
        let rows = krawtchouk(q, n).into_iter().take(count).map(kept).collect();
        Self { rows, denominator: 1.into(), basic: (n..n + count).collect(), others, work: 0 }
    }

    /// Bareiss's step: every entry is a minor of the first table, so each division is exact.
    fn pivot(&mut self, row: usize, column: usize) {
        let mut leaving = std::mem::take(&mut self.rows[row]);
        let size = -&leaving[column];
        for other in self.rows.iter_mut().filter(|other| !other.is_empty()) {
            let factor = other[column].clone();
            for (entry, by) in other.iter_mut().zip(&leaving) {
                *entry = (&*entry * &size + &factor * by) / &self.denominator;
            }
            other[column] = -factor;
        }
        leaving[column] = -std::mem::replace(&mut self.denominator, size);
        self.rows[row] = leaving;
        std::mem::swap(&mut self.basic[row], &mut self.others[column]);
    }

    /// The first basic variable to reach 0 as that of the column grows.
    fn leaving(&self, column: usize) -> usize {
        let falling =
            (1..self.rows.len()).filter(|&row| self.rows[row][column].sign() == Sign::Minus);
        let sooner = |&a: &usize, &b: &usize| {
            let [first, second] = [&self.rows[a], &self.rows[b]];
            (&second[0] * &first[column])
                .cmp(&(&first[0] * &second[column]))
                .then(self.basic[a].cmp(&self.basic[b]))
        };
        falling.min_by(sooner).expect("no code has more than q^n words")
    }

    /// Whether the size can reach `size` with the weights from `distance` up; `None` past the
    /// limit.
    fn reaches(&mut self, size: &BigInt, distance: usize) -> Option<bool> {
        while self.rows[0][0] < size * &self.denominator {
            checkpoint();
            let rising = (1..self.others.len())
                .filter(|&c| self.others[c] >= distance && self.rows[0][c].sign() == Sign::Plus);
            let steps: Vec<[usize; 2]> =
                rising.map(|column| [self.leaving(column), column]).collect();
            // The greatest gain, as a power of two. Where all are 0, Bland's rule keeps it from
            // cycling.
            let gain = |&&[row, column]: &&[usize; 2]| {
                let bits = |entry: &BigInt| entry.bits() as i64;
                let moves = self.rows[row][0].sign() != Sign::NoSign;
                let gain = bits(&self.rows[0][column]) + bits(&self.rows[row][0])
                    - bits(&self.rows[row][column]);
                (moves.then_some(gain), std::cmp::Reverse(self.others[column]))
            };
            let Some(&[row, column]) = steps.iter().max_by_key(gain) else { return Some(false) };
            let limbs = 4 + self.denominator.bits() / 64;
            self.work += (self.rows.len() * self.others.len()) as u64 * limbs * limbs;
            if self.work > WORK {
                return None;
            }
            self.pivot(row, column);
        }
        Some(true)
    }
}

/// The largest d at which the program allows q^k words. It is known to be from `least` to `most`.
pub(super) fn largest_distance(
    q: &BigInt,
    n: usize,
    k: usize,
    least: usize,
    most: usize,
) -> Option<usize> {
    let size = q.pow(k as u32);
    // A parity bit makes any binary code even, and so it does with the program's solutions.
    let is_binary = *q == BigInt::from(2);
    let mut programs = [None, None];
    // A solution for d is one for a smaller d, so each program starts from the last.
    for distance in (least + 1..=most).rev() {
        let added = usize::from(is_binary && distance % 2 == 1);
        let program =
            programs[added].get_or_insert_with(|| Dictionary::new(q, n + added, least, is_binary));
        if program.reaches(&size, distance + added)? {
            return Some(distance);
        }
    }
    Some(least)
}
