//! Rows of symbols in characteristic 2, and the butterflies of the additive transform on them.

use crate::field::Field;
use crate::kernel::rows::{Direction, PlanarRows, ROW_MULTIPLE};
use crate::kernel::truncated::{Node, Step, Tree};

/// A transform up to this size is done level by level, in the first cache.
pub(super) const CACHED_BYTES: usize = 1 << 14;

/// Below this length, a loop beats the call to a field's kernel.
const SHORTEST_KERNEL: usize = 16;

/// Arithmetic on slices that hold whole rows of one width.
pub(crate) struct Rows<'a, F: Field> {
    field: &'a F,
    pub(super) planar: Option<&'a dyn PlanarRows<F::Symbol>>,
    pub(super) width: usize,
}

impl<F: Field> Clone for Rows<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F: Field> Copy for Rows<'_, F> {}

impl<'a, F: Field> Rows<'a, F> {
    /// Rows of one symbol.
    pub(crate) fn single(field: &'a F) -> Self {
        Self { field, planar: None, width: 1 }
    }

    /// Rows that are kept as planes, if the field and the width allow it.
    pub(super) fn planar(field: &'a F, width: usize) -> Self {
        let planar = field.kernels().vector.and_then(|kernels| kernels.planar());
        Self { field, planar: planar.filter(|_| width.is_multiple_of(ROW_MULTIPLE)), width }
    }

    pub(super) fn is_planar(self) -> bool {
        self.planar.is_some()
    }

    pub(super) fn split_planes(self, rows: &mut [F::Symbol]) {
        self.planar.inspect(|planar| planar.split_planes(rows));
    }

    pub(super) fn join_planes(self, rows: &mut [F::Symbol]) {
        self.planar.inspect(|planar| planar.join_planes(rows));
    }

    pub(super) fn add_scaled(
        self,
        target: &mut [F::Symbol],
        factor: F::Symbol,
        source: &[F::Symbol],
    ) {
        let field = self.field;
        let pairs = target.iter_mut().zip(source);
        match self.planar {
            _ if factor == field.zero() => {}
            Some(planar) => planar.add_scaled(target, factor, source),
            None if factor == field.one() => {
                pairs.for_each(|(sum, &term)| *sum = field.add(*sum, term))
            }
            None if source.len() < SHORTEST_KERNEL => {
                pairs.for_each(|(sum, &term)| *sum = field.add(*sum, field.mul(factor, term)));
            }
            None => field.add_scaled(target, factor, source),
        }
    }

    pub(super) fn scale(self, rows: &mut [F::Symbol], factor: F::Symbol) {
        match self.planar {
            _ if factor == self.field.one() => {}
            Some(planar) => planar.scale(rows, factor),
            None => rows.iter_mut().for_each(|symbol| *symbol = self.field.mul(*symbol, factor)),
        }
    }

    pub(super) fn butterflies(
        self,
        direction: Direction,
        low: &mut [F::Symbol],
        high: &mut [F::Symbol],
        skew: F::Symbol,
    ) {
        let one = self.field.one();
        match (self.planar, direction) {
            (Some(planar), _) if skew != self.field.zero() => {
                planar.butterflies(direction, low, high, skew)
            }
            (_, Direction::Forward) => {
                self.add_scaled(low, skew, high);
                self.add_scaled(high, one, low);
            }
            (_, Direction::Inverse) => {
                self.add_scaled(high, one, low);
                self.add_scaled(low, skew, high);
            }
            (_, Direction::Transposed) => {
                self.add_scaled(low, one, high);
                self.add_scaled(high, skew, low);
            }
        }
    }

    /// The butterflies of the top node, before or after `child` has seen each half: its index, its
    /// entries and its skews.
    pub(super) fn around_children(
        self,
        direction: Direction,
        entries: &mut [F::Symbol],
        skews: &[F::Symbol],
        mut child: impl FnMut(usize, &mut [F::Symbol], &[F::Symbol]),
    ) {
        let (low, high) = entries.split_at_mut(entries.len() / 2);
        let (low_skews, high_skews) = skews.split_at(skews.len() / 2);
        if direction == Direction::Forward {
            self.butterflies(direction, low, high, high_skews[0]);
        }
        child(0, low, low_skews);
        child(1, high, high_skews);
        if direction != Direction::Forward {
            self.butterflies(direction, low, high, high_skews[0]);
        }
    }

    /// A whole transform, with a row for each entry of `skews`.
    pub(super) fn transform(
        self,
        direction: Direction,
        entries: &mut [F::Symbol],
        skews: &[F::Symbol],
    ) {
        match self.planar {
            _ if skews.len() == 1 => {}
            Some(planar) if size_of_val(entries) <= CACHED_BYTES => {
                planar.transform(direction, entries, skews)
            }
            _ => self.around_children(direction, entries, skews, |_, entries, skews| {
                self.transform(direction, entries, skews);
            }),
        }
    }
}

/// The additive transform with these skews. A right child's constant is the left one's plus 1.
pub(super) struct Additive<'a, F: Field> {
    pub(super) rows: Rows<'a, F>,
    pub(super) skews: &'a [F::Symbol],
}

impl<F: Field> Tree<F::Symbol> for Additive<'_, F> {
    fn step(&self, step: Step, node: Node, low: &mut [F::Symbol], high: &mut [F::Symbol]) {
        let rows = self.rows;
        let skew = self.skews[node.start + node.size / 2];
        match step {
            Step::Fold | Step::Unfold => rows.add_scaled(low, skew, high),
            Step::Split => rows.butterflies(Direction::Forward, low, high, skew),
            Step::Join => rows.butterflies(Direction::Inverse, low, high, skew),
            Step::Cross => {
                rows.add_scaled(low, skew, high);
                rows.scale(high, rows.field.add(skew, rows.field.one()));
                rows.add_scaled(high, rows.field.one(), low);
            }
        }
    }

    fn forward(&self, node: Node, entries: &mut [F::Symbol]) {
        self.rows.transform(Direction::Forward, entries, &self.skews[node.start..][..node.size]);
    }

    fn inverse(&self, node: Node, entries: &mut [F::Symbol]) {
        self.rows.transform(Direction::Inverse, entries, &self.skews[node.start..][..node.size]);
    }
}
