//! Protects raw bytes, a block at a time.

use alloc::{format, vec};

use evariste_algebra::FiniteField;

use crate::code::Code;
use crate::correction::{Correction, Workspace};
use crate::decode::decoder::Decoder;
use crate::error::Error;
use crate::packed::{self, check_block, drop_padding, message_length};

/// A code over GF(256) or GF(2) as a code on bytes: each block is a message and then its parity.
///
/// Over GF(256) a byte is a symbol. Over GF(2) bits are packed most significant first, and
/// zeros pad the parity to a whole byte. A short message is a shortened word, so a stream needs
/// no padding and no header.
///
/// ```
/// use evariste_codes::{ByteCode, Workspace, standard};
///
/// let code = ByteCode::new(standard::dvb()?)?;
/// let mut block = vec![0; 5 + code.parity_bytes()];
/// code.encode_into(b"hello", &mut block)?;
/// block[0] = b'j';
/// code.correct_with(&mut block, &mut Workspace::new())?;
/// assert_eq!(&block[..5], b"hello");
/// # Ok::<(), evariste_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ByteCode<C> {
    code: C,
    symbols_per_byte: usize,
}

impl<C: Code<Field: FiniteField<Symbol = u8>>> ByteCode<C> {
    /// Takes a systematic code in descending order.
    ///
    /// # Errors
    ///
    /// If the code is another, q is neither 2 nor 256, or a message is not a whole, positive
    /// number of bytes.
    pub fn new(code: C) -> Result<Self, Error> {
        let (q, k) = (code.field().order(), code.dimension());
        let symbols_per_byte = match q.to_u64() {
            Some(256) => 1,
            Some(2) => 8,
            _ => {
                return Err(Error::Unsupported(format!(
                    "bytes need a code with q = 256 or q = 2, and this one has q = {q}"
                )));
            }
        };
        if !code.has_wire_order() {
            return Err(Error::Unsupported(
                "bytes need an RS, BCH or cyclic code that is systematic, with order=descending"
                    .into(),
            ));
        }
        if k == 0 || !k.is_multiple_of(symbols_per_byte) {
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
        let padding = vec![0; self.code.dimension() - message.len()];
        block.copy_from_slice(&self.code.encode(&[&padding, message].concat())?[padding.len()..]);
        Ok(())
    }

    /// Corrects a block in place. The report counts positions in symbols from its start.
    ///
    /// # Errors
    ///
    /// [`Error::Uncorrectable`], with the block untouched, or an error if it is shorter than the
    /// parity or longer than a codeword.
    pub fn correct_with<'w>(
        &self,
        block: &mut [u8],
        workspace: &'w mut Workspace<u8>,
    ) -> Result<&'w Correction<u8>, Error> {
        if self.symbols_per_byte == 8 {
            return packed::correct(&self.code, block, workspace);
        }
        self.correct_symbols(block, workspace, |word, workspace| {
            self.code.correct_with(word, &[], workspace).map(drop)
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
        workspace: &'w mut Workspace<u8>,
    ) -> Result<&'w Correction<u8>, Error> {
        let decode = |word: &mut [u8], workspace: &mut Workspace<u8>| {
            decoder.correct_with(word, &[], workspace).map(drop)
        };
        if self.symbols_per_byte == 8 {
            packed::correct_unpacked(&self.code, block, workspace, decode)
        } else {
            self.correct_symbols(block, workspace, decode)
        }
    }

    fn correct_symbols<'w>(
        &self,
        block: &mut [u8],
        workspace: &'w mut Workspace<u8>,
        decode: impl FnOnce(&mut [u8], &mut Workspace<u8>) -> Result<(), Error>,
    ) -> Result<&'w Correction<u8>, Error> {
        if block.len() == self.code.length() {
            return decode(block, workspace).map(|()| &workspace.correction);
        }
        let padding =
            vec![
                0;
                self.message_bytes()
                    - message_length(block.len(), self.message_bytes(), self.parity_bytes())?
            ];
        decode(&mut [&padding, &*block].concat(), workspace)?;
        drop_padding(&mut workspace.correction, padding.len())?;
        Ok(workspace.subtract_found(self.code.field(), block))
    }
}
