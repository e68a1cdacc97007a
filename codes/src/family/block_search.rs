//! A tabu search for the blocks of a good quasi-cyclic or quasi-twisted code (Chen; Gulliver and
//! Östergård).
//!
//! With h = (x^m − a)/g, a message u and a block g·b are polynomials modulo h, and the block adds
//! the weight of u·b·g to the codeword. Shifts and scalars of u or b don't change that, so a table
//! holds it for each class of each. A code is a choice of columns of the table, and its weights are
//! their sums.

use alloc::vec::Vec;
use alloc::{format, vec};

use evariste_algebra::bulk::{LoopWork, vectorised};
use evariste_algebra::{DensePolynomial, FiniteField, Polynomial, RandomSource, SplitMix64};

use super::constacyclic::{divisor, twisted_cycle};
use crate::code::linear::Linear;
use crate::error::Error;
use crate::invariant::equivalence::tree::Orbits;
use crate::invariant::vectors::Vectors;
use crate::word::{check_shape, weight};

/// The most messages whose classes are listed.
const MESSAGES: usize = 1 << 22;

/// The most entries of a table. Past that, each walk has a sample of the blocks.
const TABLE: usize = 1 << 25;

/// The entries of the table that one walk reads, and its most steps.
const WALK: u64 = 1 << 31;
const STEPS: u64 = 1 << 12;

/// A search for the blocks of [`Linear::quasi_cyclic`], in walks that don't depend on each other.
///
/// ```
/// use evariste_algebra::{DensePolynomial, Gf2, Polynomial};
/// use evariste_codes::{BlockSearch, Code, Guarantee, Linear};
///
/// let search = BlockSearch::new(&DensePolynomial::one(Gf2), 11, 1, 6)?;
/// let blocks = search.walk(28, 0, &|| false)?;
/// // The best known [66, 11] code.
/// assert_eq!(Linear::quasi_cyclic(&[blocks], 11, 1)?.guarantee(), Guarantee::BoundedDistance { distance: 28 });
/// # Ok::<(), evariste_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BlockSearch<F: FiniteField> {
    g: DensePolynomial<F>,
    h: DensePolynomial<F>,
    m: usize,
    a: F::Symbol,
    index: usize,
    classes: Option<Classes<F>>,
}

#[derive(Clone, Debug)]
struct Classes<F> {
    vectors: Vectors<F>,
    /// The weight of u·g for each u.
    weights: Vec<u8>,
    /// The least member of each class, but for 0.
    leaders: Vec<usize>,
    /// That of all the blocks, if it fits.
    table: Option<Table>,
}

/// A row for each class of messages.
#[derive(Clone, Debug)]
struct Table {
    blocks: Vec<usize>,
    weights: Vec<u8>,
}

/// Adds to the cost of each block by how much it leaves some rows short of what they need.
struct Shortfalls<'a> {
    table: &'a Table,
    needs: &'a [(usize, u8)],
    costs: &'a mut [u16],
}

impl LoopWork for Shortfalls<'_> {
    #[inline(always)]
    fn run(self) {
        for &(row, need) in self.needs {
            for (cost, &weight) in self.costs.iter_mut().zip(self.table.row(row)) {
                *cost = cost.saturating_add(need.saturating_sub(weight).into());
            }
        }
    }
}

impl Table {
    #[inline(always)]
    fn row(&self, row: usize) -> &[u8] {
        &self.weights[row * self.blocks.len()..][..self.blocks.len()]
    }

    fn column(&self, column: usize) -> impl Iterator<Item = usize> {
        self.weights[column..].iter().step_by(self.blocks.len()).map(|&weight| weight.into())
    }

    /// Exchanges one block at a time, for whichever leaves the weights least short of the target in
    /// all. A block that goes out stays out for a while. Returns the best columns that it met.
    fn walk(
        &self,
        index: usize,
        target: usize,
        random: &mut SplitMix64,
        should_stop: &dyn Fn() -> bool,
    ) -> Vec<usize> {
        let width = self.blocks.len();
        let mut below = |bound: usize| random.up_to(bound as u128 - 1) as usize;
        let mut chosen: Vec<usize> = (0..index).map(|_| below(width)).collect();
        let mut columns: Vec<Vec<usize>> =
            chosen.iter().map(|&block| self.column(block).collect()).collect();
        let (mut barred_until, mut costs, mut needs) = (vec![0; width], vec![0; width], Vec::new());
        let (mut best, mut read) = ((0, chosen.clone()), 0);
        for step in 1..=STEPS {
            let mut sums = vec![0; columns[0].len()];
            columns.iter().for_each(|column| {
                sums.iter_mut().zip(column).for_each(|(sum, weight)| *sum += weight)
            });
            let least = sums.iter().copied().min().unwrap_or(0);
            if least > best.0 {
                best = (least, chosen.clone());
            }
            if least >= target || read > WALK || should_stop() {
                break;
            }
            let (mut exchange, mut lowest, mut ties) = (None, u16::MAX, 0);
            for (slot, column) in columns.iter().enumerate() {
                let short = sums
                    .iter()
                    .zip(column)
                    .map(|(sum, own)| (target + own).saturating_sub(*sum).min(255) as u8);
                needs.clear();
                needs.extend(short.enumerate().filter(|row| row.1 > 0));
                costs.fill(0);
                vectorised(Shortfalls { table: self, needs: &needs, costs: &mut costs });
                read += (needs.len() * width + 16 * (sums.len() + width)) as u64;
                for (block, &cost) in costs.iter().enumerate() {
                    if cost <= lowest
                        && block != chosen[slot]
                        && (barred_until[block] < step || cost == 0)
                    {
                        (ties, lowest) = (if cost < lowest { 1 } else { ties + 1 }, cost);
                        if below(ties) == 0 {
                            exchange = Some((slot, block));
                        }
                    }
                }
            }
            let (slot, block) = exchange.unwrap_or_else(|| (below(index), below(width)));
            barred_until[chosen[slot]] = step + 8 + below(16) as u64;
            (chosen[slot], columns[slot]) = (block, self.column(block).collect());
        }
        best.1
    }
}

impl<F: FiniteField> BlockSearch<F> {
    /// For one row of `index` blocks modulo x^m − a, each a multiple of g. It takes up to a second
    /// or two.
    ///
    /// # Errors
    ///
    /// If the index, m or a is 0, g is no proper divisor of x^m − a, or the code is too long.
    pub fn new(
        g: &DensePolynomial<F>,
        m: usize,
        a: F::Symbol,
        index: usize,
    ) -> Result<Self, Error> {
        check_shape(m.saturating_mul(index), 0)?;
        let (field, g) = (g.field(), divisor(g, m, a)?);
        let h = twisted_cycle(field, m, a)? / &g;
        let dimension = h.degree().filter(|&degree| degree > 0 && index > 0).ok_or_else(|| {
            Error::Parameters(format!(
                "{index} blocks that are multiples of {g} leave no nonzero codeword"
            ))
        })?;
        let mut search = Self { g, h, m, a, index, classes: None };
        let Some(vectors) = Vectors::new(field, dimension, MESSAGES) else { return Ok(search) };
        let mut orbits = Orbits::new(vectors.count);
        for factor in [vec![field.zero(), field.one()], vec![field.primitive_element()?]] {
            orbits.join(&vectors.table(&|message| search.product(message, &factor)));
        }
        let (mut weights, mut leaders) = (vec![0; vectors.count], Vec::new());
        for message in 1..vectors.count {
            weights[message] = match orbits.least(message) {
                leader if leader < message => weights[leader],
                _ => {
                    leaders.push(message);
                    weight(field, search.block(vectors.vector(message)).coefficients()).min(255)
                        as u8
                }
            };
        }
        let mut classes = Classes { vectors, weights, leaders, table: None };
        if classes.leaders.len() <= TABLE.isqrt() {
            classes.table = Some(search.table(&classes, classes.leaders.clone()));
        }
        search.classes = Some(classes);
        Ok(search)
    }

    /// Whether the classes of messages can be listed. If not, a walk only draws its blocks at
    /// random.
    pub fn is_guided(&self) -> bool {
        self.classes.is_some()
    }

    /// The dimension of the codes that it seeks.
    pub fn dimension(&self) -> usize {
        self.h.coefficients().len() - 1
    }

    fn polynomial(&self, coefficients: Vec<F::Symbol>) -> DensePolynomial<F> {
        DensePolynomial::new(self.g.field().clone(), coefficients).expect("they are in the field")
    }

    fn block(&self, message: Vec<F::Symbol>) -> DensePolynomial<F> {
        self.polynomial(message) * &self.g
    }

    /// Modulo h.
    fn product(&self, a: Vec<F::Symbol>, b: &[F::Symbol]) -> Vec<F::Symbol> {
        (self.polynomial(a) * &self.polynomial(b.to_vec()) % &self.h).coefficients().to_vec()
    }

    fn table(
        &self,
        Classes { vectors, weights, leaders, .. }: &Classes<F>,
        blocks: Vec<usize>,
    ) -> Table {
        let mut table = vec![0; leaders.len() * blocks.len()];
        // Some columns at a time, so that a row is written in whole lines of the cache.
        for (run, some_blocks) in blocks.chunks(64).enumerate() {
            // The product with a block is additive, so it is the sum of those of a message's two
            // halves.
            let halves = |&block: &usize| {
                let block = vectors.vector(block);
                let images = vectors.basis_images(&|message| self.product(message, &block));
                let (low, high) = images.split_at(images.len() / 2);
                [vectors.span(low), vectors.span(high)]
            };
            let products: Vec<_> = some_blocks.iter().map(halves).collect();
            for (row, &message) in table.chunks_mut(blocks.len()).zip(leaders) {
                let [low, high] = [message % products[0][0].len(), message / products[0][0].len()];
                for (entry, [lows, highs]) in row[64 * run..].iter_mut().zip(&products) {
                    *entry = weights[vectors.add(lows[low], highs[high])];
                }
            }
        }
        Table { blocks, weights: table }
    }

    /// The best blocks of one walk towards a distance, which takes a second or less. It ends as
    /// soon as it gets there, and its seed decides all its steps.
    ///
    /// # Errors
    ///
    /// Only as [`Linear::random_blocks`], where the walk is not guided.
    pub fn walk(
        &self,
        distance: usize,
        seed: u64,
        should_stop: &dyn Fn() -> bool,
    ) -> Result<Vec<DensePolynomial<F>>, Error> {
        let Some(classes @ Classes { vectors, leaders, table, .. }) = &self.classes else {
            return Linear::random_blocks(&self.g, self.m, self.a, self.index, seed);
        };
        let mut random = SplitMix64::new(seed);
        let sample = table.is_none().then(|| {
            let draw = |_| leaders[random.up_to(leaders.len() as u128 - 1) as usize];
            self.table(classes, (0..(TABLE / leaders.len()).max(1)).map(draw).collect())
        });
        let table = table.as_ref().or(sample.as_ref()).expect("one of them is there");
        let columns =
            table.walk(self.index, distance.min(self.m * self.index), &mut random, should_stop);
        Ok(columns
            .into_iter()
            .map(|column| self.block(vectors.vector(table.blocks[column])))
            .collect())
    }
}
