//! GF(2^9) to GF(2^15), for processors without vectors.
//!
//! A prepared matrix holds the logarithms of its entries, so a product is one look-up. Lanes in
//! plain Rust take eight.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use super::berlekamp_trace::Quadratics;
use super::binary::ScalarAlgorithms;
use super::log_tables::LogTables;
use super::{PreparedMap, berlekamp_trace};
use crate::arch::Arc;

/// The logarithm that stands for 0, which is 2(q − 1), fits 16 bits up to this degree.
pub(super) const MOST_BITS: u32 = 15;

/// The outputs that are summed in registers.
const STRIP: usize = 8;

pub(super) struct OnLogarithms {
    tables: Arc<LogTables>,
    quadratics: Quadratics,
    bits: u32,
}

impl OnLogarithms {
    pub(super) fn new(tables: Arc<LogTables>, bits: u32) -> Self {
        Self { quadratics: Quadratics::new(&tables, bits), tables, bits }
    }
}

impl ScalarAlgorithms<u16> for OnLogarithms {
    fn prepare(&self, rows: &[u16], outputs: usize) -> Box<dyn PreparedMap<u16>> {
        Box::new(LogarithmMap::new(self.tables.clone(), rows, outputs))
    }

    fn all_roots(&self, coefficients: &[u16], roots: &mut [u16]) -> bool {
        // A sweep of the field takes a fifth as long for each point and level as this for each
        // m·t².
        let (bits, degree) = (self.bits as usize, roots.len());
        degree >= 2
            && 5 * bits * degree * degree < (degree.ilog2() as usize) << bits
            && berlekamp_trace::all_roots(
                &self.tables,
                &self.quadratics,
                self.bits,
                coefficients,
                roots,
            )
    }
}

struct LogarithmMap {
    tables: Arc<LogTables>,
    inputs: usize,
    outputs: usize,
    /// For each strip of outputs, its part of each row.
    strips: Vec<[u16; STRIP]>,
}

impl LogarithmMap {
    fn new(tables: Arc<LogTables>, rows: &[u16], outputs: usize) -> Self {
        let inputs = rows.len() / outputs;
        let mut strips = vec![[0; STRIP]; outputs.div_ceil(STRIP) * inputs];
        for (input, row) in rows.chunks(outputs).enumerate() {
            for (output, &entry) in row.iter().enumerate() {
                strips[output / STRIP * inputs + input][output % STRIP] = tables.log(entry) as u16;
            }
        }
        Self { tables, inputs, outputs, strips }
    }

    /// The outputs of each strip in turn. Those past the last are meaningless.
    #[inline(always)]
    fn sums<'a>(&'a self, input: &'a [u16]) -> impl Iterator<Item = [u16; STRIP]> + 'a {
        self.strips.chunks_exact(self.inputs).map(move |strip| {
            let mut sums = [0; STRIP];
            for (&symbol, logarithms) in input.iter().zip(strip) {
                let multiples = self.tables.multiples(symbol);
                for (sum, &logarithm) in sums.iter_mut().zip(logarithms) {
                    *sum ^= multiples[usize::from(logarithm)];
                }
            }
            sums
        })
    }
}

impl PreparedMap<u16> for LogarithmMap {
    fn apply(&self, input: &[u16], output: &mut [u16]) {
        for (part, sums) in output.chunks_mut(STRIP).zip(self.sums(input)) {
            part.copy_from_slice(&sums[..part.len()]);
        }
    }

    fn zeros(&self, input: &[u16], indices: &mut [usize]) -> usize {
        let mut found = 0;
        for (start, sums) in (0..).step_by(STRIP).zip(self.sums(input)) {
            for (index, sum) in (start..self.outputs).zip(sums) {
                if sum == 0 && found < indices.len() {
                    indices[found] = index;
                    found += 1;
                }
            }
            if found == indices.len() {
                break;
            }
        }
        found
    }
}
