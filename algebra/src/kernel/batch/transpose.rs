//! From words that follow each other to a word in each lane.

use alloc::vec::Vec;

use crate::arch::casts::bytes_of;
use crate::arch::lanes::{GROUP, Lanes};
use crate::kernel::planar::Planar;

/// Takes `WIDTH` rows of bytes, `stride` apart, with at least `GROUP` columns. Writes each column as a
/// vector, `spacing` apart.
pub(super) fn transpose<L: Lanes>(
    lanes: L,
    rows: &[u8],
    stride: usize,
    columns: usize,
    target: &mut [u8],
    spacing: usize,
) {
    lanes.run(
        #[inline(always)]
        move || {
            for start in (0..columns).step_by(GROUP) {
                // The last square overlaps the one before.
                let start = start.min(columns - GROUP);
                let mut square = [lanes.zero(); GROUP];
                for (row, vector) in square.iter_mut().enumerate() {
                    *vector = lanes.load_groups(&rows[row * stride + start..], GROUP * stride);
                }
                // Each round rotates the eight bits of a byte's row and column by one.
                for _ in 0..GROUP.ilog2() {
                    let earlier = square;
                    for row in 0..GROUP / 2 {
                        [square[2 * row], square[2 * row + 1]] =
                            lanes.interleave(earlier[row], earlier[row + GROUP / 2]);
                    }
                }
                for (column, vector) in square.into_iter().enumerate() {
                    lanes.store(&mut target[(start + column) * spacing..], vector);
                }
            }
        },
    );
}

/// Writes a cell for each position of up to `WIDTH` words. The other lanes become zero.
pub(super) fn columns_of_words<L: Lanes, S: Planar>(
    lanes: L,
    words: &[S],
    length: usize,
    staged: &mut Vec<u8>,
    cells: &mut [u8],
) {
    let cell = S::PLANES * L::WIDTH;
    if length < GROUP {
        cells[..length * cell].fill(0);
        for (index, symbol) in words.iter().enumerate() {
            for plane in 0..S::PLANES {
                cells[index % length * cell + plane * L::WIDTH + index / length] =
                    symbol.byte(plane);
            }
        }
        return;
    }
    let plane_bytes = L::WIDTH * length;
    let planes = if S::PLANES == 1 && words.len() == plane_bytes {
        bytes_of(words)
    } else {
        staged.resize(S::PLANES * plane_bytes, 0);
        lanes.run(
            #[inline(always)]
            || {
                for start in (0..plane_bytes).step_by(L::WIDTH) {
                    let planes = S::load(lanes, &words[start.min(words.len())..]);
                    for (plane, vector) in planes.into_iter().enumerate().take(S::PLANES) {
                        lanes.store(&mut staged[plane * plane_bytes + start..], vector);
                    }
                }
            },
        );
        staged
    };
    for (plane, rows) in planes.chunks(plane_bytes).enumerate() {
        transpose(lanes, rows, length, length, &mut cells[plane * L::WIDTH..], cell);
    }
}
