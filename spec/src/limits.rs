//! The limits on text. The others are the library's.

/// The deepest nesting of specs, as in `dual(extend(…))`.
pub(crate) const NESTING: usize = 64;
/// The most members of a family, and the most values of `--at`.
pub(crate) const FAMILY: usize = 10_000;
/// The longest line of input, in bytes: room for the longest word over the largest field.
pub(crate) const LINE_BYTES: usize = 1 << 26;
/// The largest matrix file or result file, in bytes.
pub const FILE_BYTES: usize = 1 << 27;
/// The most lines of such a file.
pub(crate) const FILE_LINES: usize = 1 << 21;
/// The most lines of title and header before the data.
pub(crate) const HEADER_LINES: usize = 8;
/// The most cells in a row: the ratios of the longest word over GF(2^16).
pub(crate) const ROW_CELLS: usize = 1 << 24;
/// The most rows that are read ahead to settle how a table is meant. If they don't, it is refused.
pub(crate) const ROWS_AHEAD: usize = 1 << 8;
