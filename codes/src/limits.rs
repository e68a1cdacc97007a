//! Sizes past which a code or a decoder gives [`Error::Limit`](crate::Error::Limit).
//!
//! A later release may raise them.

/// The longest code.
pub const LENGTH: usize = 1 << 20;

/// The most shards of a [`ShardCode`](crate::ShardCode), data and parity together.
pub const SHARDS: usize = 1 << 16;

/// The most entries, q^(n−k), of a syndrome table.
pub const SYNDROME_TABLE: usize = 1 << 24;

/// The most steps that a general linear code spends to find its distance, or to decode one word.
pub(crate) const SEARCH_STEPS: u64 = 1 << 30;

/// The most products in one Gaussian elimination, or in one word of list or majority decoding.
pub(crate) const PRODUCTS: u64 = 1 << 36;

/// The most syndromes that the Peterson-Gorenstein-Zierler decoder takes.
pub const PGZ_SYNDROMES: usize = 1 << 11;

/// The most syndromes for which a trace keeps each iteration, row and linear system.
pub(crate) const TRACED_SYNDROMES: usize = 1 << 8;

/// The most steps for one word of soft decoding. A step takes about a nanosecond.
pub(crate) const SOFT_STEPS: u64 = 1 << 32;

/// The most states in a section of a trellis.
pub(crate) const TRELLIS_STATES: usize = 1 << 24;

/// The longest binary image of a code.
pub(crate) const IMAGE_BITS: usize = 1 << 16;

/// The most entries in the generator of a binary image.
pub(crate) const IMAGE_ENTRIES: usize = 1 << 28;

/// The most patterns that Chase's method tries.
pub(crate) const CHASE_PATTERNS: usize = 1 << 20;

/// The most iterations on a product code.
pub(crate) const ITERATIONS: usize = 1 << 8;

/// The greatest length of a code that protects a file, since each position is a numbered sector.
pub const FILE_CODE_LENGTH: usize = 1 << 16;

/// The most codewords, up to scalar multiples, that one shard of a whole weight distribution goes
/// through. A word of more than 64 bits counts once for each 64.
pub const ENUMERATED_WORDS: u64 = 1 << 44;

/// The most steps in one shard of a count of light words. A step takes about a nanosecond.
pub const CENSUS_STEPS: u64 = 1 << 48;

/// The most symbols in all the words that one shard lists.
pub const LISTED_SYMBOLS: usize = 1 << 24;

/// The most steps of a canonical form, in the search for one weight's words and in that for an
/// order of the positions.
pub const EQUIVALENCE_STEPS: u64 = 1 << 36;

/// The most columns, q^k or q^(n−k), that a classification tries at each position.
pub const CLASSIFIED_COLUMNS: usize = 1 << 22;

/// The longest codes that are classified.
pub const CLASSIFIED_LENGTH: usize = 1 << 10;

/// The greatest a·b of a curve y^a + c·x^b + ….
pub const CURVE_WEIGHT: usize = 1 << 13;

/// The largest field over which a curve's points are listed.
pub const CURVE_FIELD_ORDER: usize = 1 << 17;
