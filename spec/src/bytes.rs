//! A code on blocks of raw bytes.

use evariste::algebra::RuntimeField;
use evariste::codes::{ByteCode, BytePairCode};

use crate::build::CodeOn;
use crate::decoder::{DecoderChoice, DecoderName};
use crate::error::{Result, bad};
use crate::host::Host;
use crate::syntax::Spec;

/// The code that a spec names, on bytes.
#[derive(Debug)]
pub struct Blocks(Symbols);

#[derive(Debug)]
enum Symbols {
    Bytes(ByteCode<CodeOn<RuntimeField<u8>>>),
    Pairs(BytePairCode<CodeOn<RuntimeField<u16>>>),
}

fn unless_uncorrectable(
    outcome: std::result::Result<usize, evariste::Error>,
) -> Result<Option<usize>> {
    match outcome {
        Ok(changed) => Ok(Some(changed)),
        Err(evariste::Error::Uncorrectable(_)) => Ok(None),
        Err(other) => Err(other.into()),
    }
}

/// Corrects a block in place, and returns the number of symbols that it changed, or `None` if the
/// block has too many errors.
pub type Corrector<'a> = Box<dyn FnMut(&mut [u8]) -> Result<Option<usize>> + 'a>;

impl Blocks {
    /// Takes a spec that is no family.
    pub fn new(spec: &Spec, host: &dyn Host) -> Result<Self> {
        match spec.order()?.to_u64() {
            Some(..=256) => Ok(Self(Symbols::Bytes(ByteCode::new(spec.code_on(host)?)?))),
            Some(0x1_0000) => Ok(Self(Symbols::Pairs(BytePairCode::new(spec.code_on(host)?)?))),
            _ => Err(bad(
                "--bytes needs a code with q = 256, q = 2 or q = 2^16, and this one's symbols don't fit in a byte or fill two",
            )),
        }
    }

    /// The length of a full message.
    pub fn message_bytes(&self) -> usize {
        match &self.0 {
            Symbols::Bytes(code) => code.message_bytes(),
            Symbols::Pairs(code) => code.message_bytes(),
        }
    }

    /// The length of the parity of any block.
    pub fn parity_bytes(&self) -> usize {
        match &self.0 {
            Symbols::Bytes(code) => code.parity_bytes(),
            Symbols::Pairs(code) => code.parity_bytes(),
        }
    }

    /// Writes the message and its parity to `block`.
    pub fn encode_into(&self, message: &[u8], block: &mut [u8]) -> Result<()> {
        match &self.0 {
            Symbols::Bytes(code) => Ok(code.encode_into(message, block)?),
            Symbols::Pairs(code) => Ok(code.encode_into(message, block)?),
        }
    }

    /// A decoder, with a workspace of its own.
    pub fn corrector(&self, choice: DecoderChoice) -> Result<Corrector<'_>> {
        let bytes = match &self.0 {
            Symbols::Bytes(bytes) => bytes,
            Symbols::Pairs(pairs) => {
                let decoder = choice.build(&**pairs.code())?;
                return Ok(Box::new(move |block| {
                    unless_uncorrectable(pairs.correct_by(decoder.as_decoder(), block))
                }));
            }
        };
        let code = &**bytes.code();
        // The code's own decoder has a faster way with packed bits.
        let decoder = (choice.name != DecoderName::Best).then(|| choice.build(code)).transpose()?;
        let mut workspace = code.workspace();
        Ok(Box::new(move |block| {
            let outcome = match &decoder {
                Some(decoder) => bytes.correct_by(decoder.as_decoder(), block, &[], &mut workspace),
                None => bytes.correct_with(block, &[], &mut workspace),
            };
            unless_uncorrectable(outcome.map(|correction| correction.len()))
        }))
    }
}
