//! The `ListDecoder` trait.

pub(crate) mod guruswami_sudan;
pub(crate) mod interpolation;

use alloc::vec::Vec;

use crate::decode::decoder::{Decoder, Of};
use crate::error::Error;

/// A decoder that lists every codeword near a word. As a [`Decoder`] it picks the nearest.
///
/// ```
/// use evariste_algebra::RuntimeField;
/// use evariste_codes::decode::GuruswamiSudan;
/// use evariste_codes::{Grs, ListDecoder};
///
/// let constants = Grs::builder(RuntimeField::<u8>::new(7, 1)?, [0, 1, 2, 3], 1).build()?;
/// let list = GuruswamiSudan::new(&constants, 2)?.list(&[5, 5, 6, 6], &[])?;
/// assert_eq!(list, [[5; 4], [6; 4]]);
/// # Ok::<(), evariste_codes::Error>(())
/// ```
pub trait ListDecoder: Decoder {
    /// How far from the word a listed codeword may be.
    fn radius(&self) -> usize;

    /// The codewords that differ from the word in at most [`radius`](Self::radius) positions,
    /// sorted. An erased position counts as differing. An empty list is a failed decode.
    ///
    /// # Errors
    ///
    /// As [`Code::check_word`](crate::Code::check_word).
    fn list(&self, word: &[Of<Self>], erasures: &[usize]) -> Result<Vec<Vec<Of<Self>>>, Error>;
}
