//! Codewords of weight up to 5 in a long code, as two sums of columns of H that are equal.
//!
//! All sums of two columns don't fit in memory. But a sum's first few symbols are the sum of the
//! columns' own, so the pairs of one such class are found directly, and one class is held at a
//! time.

use evariste_algebra::symbols::digit_symbol;
use evariste_algebra::{DenseMatrix, FiniteField, Matrix, SplitMix64};
use evariste_codes::LinearCode;

use super::digits::{Chains, Digits};
use super::prover::first_found;
use crate::analysis::integer_forms::{integers, shape};
use crate::error::Error;

const MOST_CLASSES: usize = 1 << 22;

/// The time to look for the partners of one multiple of a column, in about nanoseconds.
const STEP: f64 = 12.0;

/// The classes that one task takes.
const CLASSES_PER_TASK: usize = 64;

/// q, and the symbols that name a class: enough to put about one multiple of a column in each.
fn layout<F: FiniteField>(code: &dyn LinearCode<Field = F>) -> Option<(usize, u32)> {
    let q = code.field().order().to_usize()?;
    let multiples = code.length().checked_mul(q - 1)?;
    let symbols = (multiples - 1).checked_ilog(q)? + 1;
    (q.checked_pow(symbols)? <= MOST_CLASSES).then_some((q, symbols))
}

/// The first positions that a word of weight 5 may have. A multiple of g can be shifted to either
/// end.
fn firsts<F: FiniteField>(code: &dyn LinearCode<Field = F>) -> usize {
    if code.as_cyclic().is_some() { 1 } else { code.length() }
}

/// The time to rule out this weight, which is infinite where the method doesn't apply.
pub(super) fn cost<F: FiniteField>(code: &dyn LinearCode<Field = F>, weight: usize) -> f64 {
    let Some((q, symbols)) =
        Some(weight).filter(|weight| (2..=5).contains(weight)).and_then(|_| layout(code))
    else {
        return f64::INFINITY;
    };
    let multiples = (code.length() * (q - 1)) as f64;
    let classes = q.pow(symbols) as f64;
    let preparation = 1e4 + 32.0 * multiples * (code.length() - code.dimension()) as f64;
    preparation
        + STEP
            * multiples
            * match weight {
                2 => 1.0,
                3 | 4 => classes / (q - 1) as f64,
                _ => classes * (firsts(code) as f64 / 2.0).max(2.0),
            }
}

/// A multiple of a column, after a random linear map that makes it fit an integer.
#[derive(Clone, Copy)]
struct Multiple {
    value: u128,
    negative: u128,
    position: u32,
}

type Positions = [u32; 2];

pub(super) struct Collisions<'a> {
    digits: Digits,
    q: usize,
    symbols: u32,
    /// By class.
    multiples: Vec<Multiple>,
    /// Where each class starts, and where the last ends.
    starts: Vec<u32>,
    /// The map may make sums equal that are not.
    is_dependent: &'a (dyn Fn(&[usize]) -> bool + Sync),
    should_stop: &'a (dyn Fn() -> bool + Sync),
}

impl Collisions<'_> {
    /// A dependent set of `weight` columns, given that no smaller set is dependent.
    pub(super) fn dependent_columns<F: FiniteField>(
        code: &dyn LinearCode<Field = F>,
        columns: &DenseMatrix<F>,
        weight: usize,
        should_stop: &(dyn Fn() -> bool + Sync),
    ) -> Result<Option<Vec<usize>>, Error> {
        let field = code.field();
        let (q, symbols) = layout(code).expect("the method has a finite cost");
        let shape = shape(field, 0)?;
        let digits = Digits::new(shape.p, shape.digits);
        let mut random = SplitMix64::new(0);
        let map = DenseMatrix::from_fn(
            field.clone(),
            columns.column_count(),
            digits.capacity(),
            |_, _| field.random_symbol(&mut random),
        )?;
        let mut multiples = Vec::new();
        for (position, image) in
            (0..).zip(columns.checked_mul(&map)?.rows()).take_while(|_| !should_stop())
        {
            let packed = |scalar| {
                let mut multiple = vec![field.zero(); image.len()];
                field.add_scaled(&mut multiple, scalar, image);
                digits.pack(integers(field, &multiple).into_iter())
            };
            for scalar in (1..q).map(|form| digit_symbol(field, &form.into())) {
                multiples.push(Multiple {
                    value: packed(scalar),
                    negative: packed(field.neg(scalar)),
                    position,
                });
            }
        }
        let anchors: Vec<Multiple> =
            multiples.iter().copied().step_by(q - 1).take(firsts(code)).collect();
        multiples.sort_by_cached_key(|multiple| digits.number(multiple.value, symbols));
        let mut starts = vec![0; q.pow(symbols) + 1];
        multiples
            .iter()
            .for_each(|multiple| starts[digits.number(multiple.value, symbols) + 1] += 1);
        (1..starts.len()).for_each(|class| starts[class] += starts[class - 1]);
        let is_dependent = |support: &[usize]| {
            columns.select_rows(support).is_ok_and(|rows| rows.rank() < support.len())
        };
        let search = Collisions {
            digits,
            q,
            symbols,
            multiples,
            starts,
            is_dependent: &is_dependent,
            should_stop,
        };
        Ok(match weight {
            2..=4 => search.in_any_class(weight, None),
            _ => anchors
                .into_iter()
                .take_while(|_| !should_stop())
                .find_map(|anchor| search.in_any_class(weight, Some(anchor))),
        })
    }

    #[inline(always)]
    fn class_of(&self, value: u128) -> &[Multiple] {
        let class = self.digits.number(value, self.symbols);
        &self.multiples[self.starts[class] as usize..self.starts[class + 1] as usize]
    }

    /// Visits the sums of two multiples, at positions from `least` on, that lie in the class of
    /// `target`.
    #[inline(always)]
    fn find_pair(
        &self,
        target: u128,
        least: u32,
        mut visit: impl FnMut(u128, Positions) -> Option<Vec<usize>>,
    ) -> Option<Vec<usize>> {
        for first in self.multiples.iter().filter(|first| first.position >= least) {
            for second in self.class_of(self.digits.add(target, first.negative)) {
                if second.position > first.position
                    && let Some(found) = visit(
                        self.digits.add(first.value, second.value),
                        [first.position, second.position],
                    )
                {
                    return Some(found);
                }
            }
        }
        None
    }

    #[cold]
    fn support(&self, positions: &[u32]) -> Option<Vec<usize>> {
        let mut support: Vec<usize> = positions.iter().map(|&position| position as usize).collect();
        support.sort_unstable();
        support.dedup();
        (self.is_dependent)(&support).then_some(support)
    }

    fn in_any_class(&self, weight: usize, anchor: Option<Multiple>) -> Option<Vec<usize>> {
        let classes = self.starts.len() - 1;
        first_found(classes.div_ceil(CLASSES_PER_TASK), &|task| {
            let mut held = None;
            (task * CLASSES_PER_TASK..classes.min((task + 1) * CLASSES_PER_TASK)).find_map(
                |class| {
                    let symbols =
                        (0..self.symbols).map(|place| (class / self.q.pow(place) % self.q) as u128);
                    // A multiple of a codeword is one too, unless the anchor has fixed the scale.
                    let is_scaled =
                        anchor.is_none() && symbols.clone().find(|&symbol| symbol != 0) > Some(1);
                    if is_scaled || (self.should_stop)() {
                        return None;
                    }
                    let held = held.get_or_insert_with(|| {
                        Chains::new(if weight < 4 { 1 } else { self.multiples.len() / 2 })
                    });
                    held.clear();
                    self.in_class(self.digits.pack(symbols), weight, anchor, held)
                },
            )
        })
    }

    fn in_class(
        &self,
        target: u128,
        weight: usize,
        anchor: Option<Multiple>,
        held: &mut Chains<Positions>,
    ) -> Option<Vec<usize>> {
        let matching = |held: &Chains<Positions>, sum: u128, positions: &[u32]| {
            held.get(sum).find_map(|others| self.support(&[positions, &others].concat()))
        };
        if let Some(anchor) = anchor {
            let least = anchor.position + 1;
            self.find_pair(self.digits.add(target, anchor.value), least, |sum, pair| {
                held.insert(sum, pair);
                None
            });
            return self.find_pair(target, least, |sum, [a, b]| {
                matching(held, self.digits.add(sum, anchor.value), &[anchor.position, a, b])
            });
        }
        if weight == 4 {
            return self.find_pair(target, 0, |sum, pair| {
                let found = matching(held, sum, &pair);
                held.insert(sum, pair);
                found
            });
        }
        for single in self.class_of(target) {
            if let Some(found) = matching(held, single.value, &[single.position]) {
                return Some(found);
            }
            held.insert(single.value, [single.position; 2]);
        }
        let may_be_three = weight == 3 && !self.class_of(target).is_empty();
        may_be_three.then(|| self.find_pair(target, 0, |sum, pair| matching(held, sum, &pair)))?
    }
}
