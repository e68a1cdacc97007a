//! Protects raw bytes, a block at a time.

use alloc::vec::Vec;
use alloc::{format, vec};

use evariste_algebra::{Field, FiniteField};

use super::packed::{self, check_block, drop_padding, message_length};
use crate::code::Code;
use crate::code::batch::{count_messages, count_words};
use crate::code::systematic::message_symbols;
use crate::correction::{Correction, Workspace, in_fresh_workspace};
use crate::corrections::Corrections;
use crate::decode::decoder::Decoder;
use crate::error::Error;
use crate::word::check_positions;

/// A code over GF(256) or GF(2) as a code on bytes: each block is a message and then its parity.
///
/// Over GF(256) a byte is a symbol. Over GF(2) bits are packed most significant first, and
/// zeros pad the parity to a whole byte. A short message is a shortened word, so a stream needs
/// no padding and no header.
///
/// ```
/// use evariste_codes::{ByteCode, standard};
///
/// let code = ByteCode::new(standard::dvb()?)?;
/// let mut block = code.encode(b"hello")?;
/// block[0] = b'j';
/// code.correct(&mut block)?;
/// assert_eq!(&block[..5], b"hello");
/// # Ok::<(), evariste_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ByteCode<C> {
    code: C,
    symbols_per_byte: usize,
}

pub(super) fn check_message_first<F: Field>(code: &dyn Code<Field = F>) -> Result<(), Error> {
    let in_place = |(position, symbol): (usize, &Option<usize>)| *symbol == Some(position);
    let begins_with_message =
        |symbols: Vec<Option<usize>>| symbols[..code.dimension()].iter().enumerate().all(in_place);
    if message_symbols(code)?.is_some_and(begins_with_message) {
        return Ok(());
    }
    Err(Error::Unsupported(
        "bytes need a systematic code whose message comes first: an RS, BCH or cyclic one with \
         order=descending, or a GRS one with encoding=systematic"
            .into(),
    ))
}

impl<C: Code<Field: FiniteField<Symbol = u8>>> ByteCode<C> {
    /// Takes a systematic code whose message comes first.
    ///
    /// # Errors
    ///
    /// If the code is another, q is neither 2 nor 256, or a message is not a whole, positive
    /// number of bytes.
    pub fn new(code: C) -> Result<Self, Error> {
        let q = code.field().order();
        let k = code.dimension();
        let symbols_per_byte = match q.to_u64() {
            Some(256) => 1,
            Some(2) => 8,
            _ => {
                return Err(Error::Unsupported(format!(
                    "bytes need a code with q = 256 or q = 2, and this one has q = {q}"
                )));
            }
        };
        check_message_first(&code)?;
        if k == 0 {
            return Err(Error::Unsupported("with k = 0 a block has no room for a message".into()));
        }
        if !k.is_multiple_of(symbols_per_byte) {
            let advice = if k > 8 {
                format!("; shorten the code to length={}", code.length() - k % 8)
            } else {
                "".into()
            };
            return Err(Error::Unsupported(format!(
                "a message must be whole bytes, so k must be a positive multiple of {symbols_per_byte}, and it is {k}{advice}"
            )));
        }
        Ok(Self { code, symbols_per_byte })
    }

    /// The code on symbols.
    pub fn code(&self) -> &C {
        &self.code
    }

    /// The length of a full message.
    pub fn message_bytes(&self) -> usize {
        self.code.dimension() / self.symbols_per_byte
    }

    /// The length of the parity of any block.
    pub fn parity_bytes(&self) -> usize {
        (self.code.length() - self.code.dimension()).div_ceil(self.symbols_per_byte)
    }

    /// The block of a message: the message, and then its parity.
    ///
    /// # Errors
    ///
    /// If the message is too long.
    pub fn encode(&self, message: &[u8]) -> Result<Vec<u8>, Error> {
        let mut block = vec![0; message.len() + self.parity_bytes()];
        self.encode_into(message, &mut block)?;
        Ok(block)
    }

    /// Writes the message and its parity to `block`.
    ///
    /// # Errors
    ///
    /// If the message is too long, or `block` is not longer than it by the parity.
    pub fn encode_into(&self, message: &[u8], block: &mut [u8]) -> Result<(), Error> {
        if self.symbols_per_byte == 8 {
            return packed::encode(&self.code, message, block);
        }
        if message.len() == self.code.dimension() {
            return self.code.encode_into(message, block);
        }
        check_block(message.len(), block.len(), self.message_bytes(), self.parity_bytes())?;
        let padding = vec![self.code.field().zero(); self.code.dimension() - message.len()];
        block.copy_from_slice(&self.code.encode(&[&padding, message].concat())?[padding.len()..]);
        Ok(())
    }

    /// Writes the block of each full message. The messages follow each other in one slice, and so
    /// do the blocks.
    ///
    /// # Errors
    ///
    /// As [`Code::encode_batch`].
    pub fn encode_batch(&self, messages: &[u8], blocks: &mut [u8]) -> Result<(), Error> {
        if self.symbols_per_byte == 1 {
            return self.code.encode_batch(messages, blocks);
        }
        count_messages(messages.len(), self.message_bytes(), blocks.len(), self.block_bytes())?;
        let mut pairs =
            messages.chunks(self.message_bytes()).zip(blocks.chunks_mut(self.block_bytes()));
        pairs.try_for_each(|(message, block)| self.encode_into(message, block))
    }

    /// Corrects each of the full blocks that follow each other in the slice.
    ///
    /// # Errors
    ///
    /// As [`Code::correct_batch`].
    pub fn correct_batch(&self, blocks: &mut [u8]) -> Result<Corrections<u8>, Error> {
        if self.symbols_per_byte == 1 {
            return self.code.correct_batch(blocks);
        }
        let mut corrections =
            Corrections::with_capacity(count_words("blocks", blocks.len(), self.block_bytes())?);
        let mut corrected = blocks.to_vec();
        let mut workspace = Workspace::new();
        for block in corrected.chunks_mut(self.block_bytes()) {
            match self.correct_with(block, &[], &mut workspace) {
                Ok(correction) => corrections.push(Ok(correction.errors())),
                Err(Error::Uncorrectable(failure)) => corrections.push(Err(failure)),
                Err(refusal) => return Err(refusal),
            }
        }
        blocks.copy_from_slice(&corrected);
        Ok(corrections)
    }

    fn block_bytes(&self) -> usize {
        self.message_bytes() + self.parity_bytes()
    }

    /// Corrects a block in place, and reports what changed.
    ///
    /// # Errors
    ///
    /// As [`correct_with`](Self::correct_with).
    pub fn correct(&self, block: &mut [u8]) -> Result<Correction<u8>, Error> {
        self.correct_erasures(block, &[])
    }

    /// Corrects a block with errors and with erasures at the given positions.
    ///
    /// # Errors
    ///
    /// As [`correct_with`](Self::correct_with).
    pub fn correct_erasures(
        &self,
        block: &mut [u8],
        erasures: &[usize],
    ) -> Result<Correction<u8>, Error> {
        in_fresh_workspace(|workspace| self.correct_with(block, erasures, workspace))
    }

    /// Corrects a block in place. Positions, of the erasures and in the report, count symbols
    /// from its start: bytes over GF(256), and bits over GF(2).
    ///
    /// # Errors
    ///
    /// [`Error::Uncorrectable`], or another error if the block is shorter than the parity or
    /// longer than a codeword, or an erasure is repeated or out of range. The block is untouched.
    pub fn correct_with<'w>(
        &self,
        block: &mut [u8],
        erasures: &[usize],
        workspace: &'w mut Workspace<u8>,
    ) -> Result<&'w Correction<u8>, Error> {
        if self.symbols_per_byte == 8 && erasures.is_empty() {
            return packed::correct(&self.code, block, workspace);
        }
        self.correct_word(block, erasures, workspace, |word, erasures, workspace| {
            self.code.correct_with(word, erasures, workspace).map(drop)
        })
    }

    /// As [`correct_with`](Self::correct_with), by another decoder of the same code.
    ///
    /// # Errors
    ///
    /// As `correct_with`.
    pub fn correct_by<'w>(
        &self,
        decoder: &dyn Decoder<Field = C::Field>,
        block: &mut [u8],
        erasures: &[usize],
        workspace: &'w mut Workspace<u8>,
    ) -> Result<&'w Correction<u8>, Error> {
        self.correct_word(block, erasures, workspace, |word, erasures, workspace| {
            decoder.correct_with(word, erasures, workspace).map(drop)
        })
    }

    /// Runs `decode` on the block as a whole word of symbols.
    fn correct_word<'w>(
        &self,
        block: &mut [u8],
        erasures: &[usize],
        workspace: &'w mut Workspace<u8>,
        decode: impl FnOnce(&mut [u8], &[usize], &mut Workspace<u8>) -> Result<(), Error>,
    ) -> Result<&'w Correction<u8>, Error> {
        if self.symbols_per_byte == 1 && block.len() == self.code.length() {
            return decode(block, erasures, workspace).map(|()| &workspace.correction);
        }
        let length = message_length(block.len(), self.message_bytes(), self.parity_bytes())?;
        let padding = self.code.dimension() - length * self.symbols_per_byte;
        check_positions("the erasure at", erasures, self.code.length() - padding)?;
        let erasures: Vec<usize> = erasures.iter().map(|position| position + padding).collect();
        if self.symbols_per_byte == 8 {
            return packed::correct_unpacked(&self.code, block, workspace, |word, workspace| {
                decode(word, &erasures, workspace)
            });
        }
        decode(
            &mut [&vec![self.code.field().zero(); padding], &*block].concat(),
            &erasures,
            workspace,
        )?;
        drop_padding(&mut workspace.correction, padding)?;
        Ok(workspace.subtract_found(self.code.field(), block))
    }
}
