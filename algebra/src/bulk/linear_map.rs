//! A matrix prepared for many products.

use alloc::vec::Vec;
use core::fmt;

use crate::arch::Arc;
use crate::budget::may_tabulate;
use crate::field::Field;
use crate::kernel::PreparedMap;

/// Outputs computed at once when searching for zeros without a kernel.
const BLOCK: usize = 256;

/// A prepared matrix must stay near the cache to beat computing its entries afresh.
const PREPARED_BYTES: usize = 1 << 23;

/// Kernels pad a row to about this many symbols.
const NARROWEST_ROW: usize = 32;

/// The map x ↦ x·M for a fixed matrix M, laid out for the field's kernels.
///
/// The tier is fixed when the map is built. Applying it doesn't allocate, and clones share it.
#[derive(Clone)]
pub struct LinearMap<F: Field> {
    field: F,
    inputs: usize,
    outputs: usize,
    layout: Layout<F::Symbol>,
}

#[derive(Clone)]
enum Layout<S> {
    Prepared(Arc<dyn PreparedMap<S>>),
    /// For a wide matrix: a scaled sum for each input.
    Rows(Arc<[S]>),
    /// For a tall matrix: a dot product for each output.
    Columns(Arc<[S]>),
}

impl<F: Field> LinearMap<F> {
    /// Prepares the matrix with these `entries`, row after row: a row for each input.
    ///
    /// # Panics
    ///
    /// If there aren't `inputs·outputs` entries.
    pub fn new(field: F, inputs: usize, outputs: usize, entries: &[F::Symbol]) -> Self {
        assert_eq!(
            Some(entries.len()),
            inputs.checked_mul(outputs),
            "a linear map needs an entry for each input and output"
        );
        let kernels = field.kernels().vector.filter(|_| !entries.is_empty());
        let layout = match kernels.and_then(|kernels| kernels.prepare(entries, outputs)) {
            Some(prepared) => Layout::Prepared(prepared.into()),
            None if inputs < outputs => Layout::Rows(entries.to_vec().into()),
            None => {
                let columns: Vec<_> = (0..outputs)
                    .flat_map(|column| entries[column..].iter().step_by(outputs))
                    .copied()
                    .collect();
                Layout::Columns(columns.into())
            }
        };
        Self { field, inputs, outputs, layout }
    }

    /// The number of rows of M.
    pub fn inputs(&self) -> usize {
        self.inputs
    }

    /// The number of columns of M.
    pub fn outputs(&self) -> usize {
        self.outputs
    }

    /// Sets `output` to `input`·M. A short input counts as ending in zeros.
    ///
    /// # Panics
    ///
    /// If the input is too long, or the output has another length than [`outputs`](Self::outputs).
    #[inline]
    pub fn apply(&self, input: &[F::Symbol], output: &mut [F::Symbol]) {
        assert!(
            input.len() <= self.inputs && output.len() == self.outputs,
            "the slices must fit the linear map"
        );
        match &self.layout {
            Layout::Prepared(prepared) => prepared.apply(input, output),
            _ => self.apply_from(0, input, output),
        }
    }

    /// Computes the outputs from `start` on, without a kernel.
    fn apply_from(&self, start: usize, input: &[F::Symbol], output: &mut [F::Symbol]) {
        match &self.layout {
            Layout::Rows(rows) => {
                output.fill(self.field.zero());
                for (&factor, row) in input.iter().zip(rows.chunks_exact(self.outputs)) {
                    self.field.add_scaled(output, factor, &row[start..][..output.len()]);
                }
            }
            Layout::Columns(columns) => {
                for (column, value) in (start..).zip(output) {
                    *value = self.field.dot(input, &columns[column * self.inputs..][..input.len()]);
                }
            }
            Layout::Prepared(_) => unreachable!("a prepared map applies itself"),
        }
    }

    /// Writes the indices at which `input`·M is zero, in increasing order, until `indices` is
    /// full. Returns how many it wrote.
    ///
    /// # Panics
    ///
    /// If the input is too long.
    #[inline]
    pub fn zeros(&self, input: &[F::Symbol], indices: &mut [usize]) -> usize {
        assert!(input.len() <= self.inputs, "the input must fit the linear map");
        match &self.layout {
            Layout::Prepared(prepared) => prepared.zeros(input, indices),
            _ => zeros_by_blocks(self.field.zero(), self.outputs, indices, |start, values| {
                self.apply_from(start, input, values)
            }),
        }
    }
}

/// As [`LinearMap::apply`], for an input of 0 and 1 that is packed most significant first. Without a kernel
/// for that, it is unpacked into `spare`.
pub fn apply_to_bits<F: Field>(
    map: &LinearMap<F>,
    packed: &[u8],
    spare: &mut Vec<F::Symbol>,
    output: &mut [F::Symbol],
) {
    if matches!(&map.layout, Layout::Prepared(prepared) if prepared.apply_to_bits(packed, output)) {
        return;
    }
    let bits = [map.field.zero(), map.field.one()];
    spare.clear();
    spare.extend(
        (0..map.inputs).map(|index| bits[usize::from(packed[index / 8] >> (7 - index % 8) & 1)]),
    );
    map.apply(spare, output);
}

/// Whether a map of this shape is small enough to be worth preparing.
pub fn is_worth_preparing<F: Field>(inputs: usize, outputs: usize) -> bool {
    let bytes =
        inputs.saturating_mul(outputs.max(NARROWEST_ROW)).saturating_mul(size_of::<F::Symbol>());
    bytes <= PREPARED_BYTES && may_tabulate(bytes)
}

/// Lists the zeros among `count` values, which `fill(start, values)` computes a block at a time.
pub(super) fn zeros_by_blocks<S: Copy + Eq>(
    zero: S,
    count: usize,
    indices: &mut [usize],
    fill: impl Fn(usize, &mut [S]),
) -> usize {
    let mut block = [zero; BLOCK];
    let mut found = 0;
    for start in (0..count).step_by(BLOCK) {
        if found == indices.len() {
            break;
        }
        let values = &mut block[..BLOCK.min(count - start)];
        fill(start, values);
        let zeros = (start..).zip(&*values).filter(|&(_, &value)| value == zero);
        found +=
            indices[found..].iter_mut().zip(zeros).map(|(slot, (index, _))| *slot = index).count();
    }
    found
}

impl<F: Field> fmt::Debug for LinearMap<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "LinearMap({} × {} over {:?})", self.inputs, self.outputs, self.field)
    }
}
