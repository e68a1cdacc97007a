//! A code made ready for the search: its points, and the words that colour them.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use evariste_algebra::{DenseMatrix, FiniteField, Matrix};

use super::isometry::Group;
use super::light_words::{Layer, layers};
use super::normal_form::{NormalForm, compare};
use super::ratios::Ratios;
use super::refinement::{Colouring, Supports, mix};
use super::span::Span;
use super::tree::{self, Kept, Leaves};
use super::{Canonical, twins};
use crate::error::Error;
use crate::invariant::{Driver, Metric, Settings};
use crate::word::check_reduction;

pub(crate) struct Labelling<F: FiniteField> {
    /// Of full rank.
    generator: DenseMatrix<F>,
    group: Group,
    classes: Vec<twins::Class>,
    supports: Supports,
    ratios: Ratios<F::Symbol>,
    root: Colouring,
}

/// A labelling with the matrices of the leaves: the first, the least and the current one.
struct Matrices<'a, F: FiniteField>(&'a Labelling<F>, [Vec<F::Symbol>; 3]);

/// The positions of the classes, in an order of those.
pub(super) fn positions(
    classes: &[twins::Class],
    order: impl IntoIterator<Item = usize>,
) -> Vec<usize> {
    order.into_iter().flat_map(|class| &classes[class].positions).copied().collect()
}

impl<F: FiniteField> Leaves for Matrices<'_, F> {
    fn visit(&mut self, order: &[usize]) -> u64 {
        let Labelling { generator, group, classes, .. } = self.0;
        self.1[2] =
            NormalForm::new(generator, *group, &positions(classes, order.iter().copied())).entries;
        (self.1[2].len() * (16 + generator.row_count() / 16)) as u64
    }

    fn compare(&self, kept: Kept) -> Ordering {
        compare(self.0.generator.field(), &self.1[2], &self.1[kept as usize])
    }

    fn keep(&mut self, kept: Kept) {
        self.1[kept as usize] = self.1[2].clone();
    }

    fn marks(&self, anchor: usize, of_words: &[u64]) -> Vec<u64> {
        let Labelling { generator, group, supports, ratios, .. } = self.0;
        if ratios.0.is_empty() {
            return Vec::new();
        }
        ratios.marks((generator.field(), *group), (supports, of_words), anchor)
    }
}

impl<F: FiniteField> Labelling<F> {
    /// A stabilizer code is taken as a classical one of length 2n, whose columns move in pairs. If
    /// the driver stops it, the result is of no use.
    pub(crate) fn new(
        &Span { ref rows, metric, least }: &Span<F>,
        group: Group,
        settings: Settings,
        driver: &dyn Driver,
    ) -> Result<Self, Error> {
        check_reduction(rows)?;
        let (field, form) = (rows.field(), rows.echelon());
        let generator = form.matrix().select_rows(&(0..form.pivots().len()).collect::<Vec<_>>())?;
        let classes = match metric {
            Metric::Hamming => twins::classes(&form, group),
            _ => twins::singletons(rows.column_count() / 2),
        };
        let reduced = match metric {
            Metric::Hamming if classes.len() < rows.column_count() => {
                twins::reduced(&generator, &classes)?
            }
            _ => generator.clone(),
        };
        let colours: Vec<u64> = classes
            .iter()
            .map(|class| mix(class.positions.len() as u64, class.is_of_dual.into()))
            .collect();
        let supports = Supports { points: classes.len(), ..Supports::default() };
        let mut labelling = Self {
            generator,
            group,
            classes,
            supports,
            ratios: Ratios(Vec::new()),
            root: Colouring::new(colours),
        };
        let (length, is_binary) = (reduced.column_count(), field.order() == 2);
        let ranks = [reduced.row_count(), length - reduced.row_count()];
        let are_all_distinct = labelling.root.is_discrete();
        let mut spans = [(); 2].map(|()| Vec::new());
        let mut take = |layer: Layer<F::Symbol>| {
            let span = &mut spans[usize::from(layer.is_of_dual)];
            let pivots: Vec<_> = span
                .chunks(length)
                .filter_map(|row: &[F::Symbol]| row.iter().position(|&entry| entry != field.zero()))
                .collect();
            let is_small = layer.symbols.len() <= 8 * length * length;
            let mut basis = (span.clone(), pivots.clone());
            for word in layer.symbols.chunks(length) {
                // A sum of lighter words tells little, and such sums can be many.
                if is_small || remainder(field, span, &pivots, word).is_some() {
                    labelling.push(word, &layer, is_binary);
                    let is_open = basis.1.len() < ranks[usize::from(layer.is_of_dual)];
                    if let Some((pivot, row)) =
                        is_open.then(|| remainder(field, &basis.0, &basis.1, word)).flatten()
                    {
                        basis.0.extend(row);
                        basis.1.push(pivot);
                    }
                }
            }
            *span = basis.0;
            labelling.supports.refine(&mut labelling.root, &mut 0);
            // Ratios need words that share positions, and a bare basis may have none.
            let has_enough = is_binary || labelling.supports.ends.len() >= 2 * length;
            Ok(!(labelling.root.is_discrete()
                || (basis.1.len() == ranks[usize::from(layer.is_of_dual)] && has_enough)))
        };
        if !are_all_distinct {
            layers(
                &reduced,
                if length == rows.column_count() { least } else { [1, 1] },
                settings,
                driver,
                &mut take,
            )?;
        }
        Ok(labelling)
    }

    fn push(&mut self, word: &[F::Symbol], layer: &Layer<F::Symbol>, is_binary: bool) {
        let field = self.generator.field();
        for (column, &symbol) in (0..).zip(word).filter(|(_, symbol)| **symbol != field.zero()) {
            self.supports.columns.push(column);
            if let Some(inverse) = (!is_binary).then(|| field.inverse(symbol)).flatten() {
                self.ratios.0.push(if layer.is_of_dual {
                    [inverse, symbol]
                } else {
                    [symbol, inverse]
                });
            }
        }
        self.supports.ends.push(self.supports.columns.len());
        self.supports.kinds.push(mix(layer.weight as u64, layer.is_of_dual.into()));
    }

    /// A colour for each position, which any equivalence keeps.
    pub(crate) fn colours(&self) -> Vec<u64> {
        let mut colours = vec![0; self.generator.column_count()];
        for (class, &colour) in self.classes.iter().zip(&self.root.colours) {
            class.positions.iter().for_each(|&position| colours[position] = colour);
        }
        colours
    }

    /// `None` if the driver stops it.
    pub(crate) fn finish(self, driver: &dyn Driver) -> Result<Option<Canonical<F>>, Error> {
        let mut matrices = Matrices(&self, Default::default());
        let outcome = tree::search(&self.supports, self.root.clone(), &mut matrices, driver)?;
        let outcome = outcome.filter(|_| !driver.should_stop());
        outcome
            .map(|outcome| Canonical::new(self.generator, self.group, self.classes, outcome))
            .transpose()
    }
}

/// What is left of a word by rows that are each 1 at their pivot and 0 at the earlier ones. Unless
/// that is 0, it is given with its first nonzero position, and scaled to be 1 there.
fn remainder<F: FiniteField>(
    field: &F,
    rows: &[F::Symbol],
    pivots: &[usize],
    word: &[F::Symbol],
) -> Option<(usize, Vec<F::Symbol>)> {
    let mut rest = word.to_vec();
    for (row, &pivot) in rows.chunks(word.len()).zip(pivots) {
        let factor = field.neg(rest[pivot]);
        if factor != field.zero() {
            field.add_scaled(&mut rest, factor, row);
        }
    }
    let pivot = rest.iter().position(|&symbol| symbol != field.zero())?;
    let factor = field.inverse(rest[pivot])?;
    rest.iter_mut().for_each(|symbol| *symbol = field.mul(factor, *symbol));
    Some((pivot, rest))
}
