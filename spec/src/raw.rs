//! A code on bare blocks of bytes.

use evariste::algebra::RuntimeField;
use evariste::codes::{ByteCode, BytePairCode, Corrections};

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

/// Corrects blocks in place, of which the last may be short. For each it appends the number of
/// symbols that it changed, or `None` if the block has too many errors. An error belongs to the
/// next block.
pub type Corrector<'a> = Box<dyn FnMut(&mut [u8], &mut Vec<Option<usize>>) -> Result<()> + 'a>;

type BlockCorrector<'a> = Box<dyn FnMut(&mut [u8]) -> Result<Option<usize>> + 'a>;

fn counts<S>(corrections: Corrections<S>) -> Vec<Option<usize>> {
    corrections.iter().map(|outcome| outcome.ok().map(<[_]>::len)).collect()
}

impl Blocks {
    /// Takes a spec that is no family.
    pub fn new(spec: &Spec, host: &dyn Host) -> Result<Self> {
        match spec.order()?.to_u64() {
            Some(..=256) => Ok(Self(Symbols::Bytes(ByteCode::new(spec.code_on(host)?)?))),
            Some(0x1_0000) => Ok(Self(Symbols::Pairs(BytePairCode::new(spec.code_on(host)?)?))),
            _ => Err(bad(
                "bare blocks need a code with q = 256, q = 2 or q = 2^16, and this one's symbols don't fit in a byte or fill two",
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

    /// Writes each message and its parity. The last may be short.
    pub fn encode_into(&self, messages: &[u8], blocks: &mut [u8]) -> Result<()> {
        let whole = messages.len() / self.message_bytes();
        let (messages, short) = messages.split_at(whole * self.message_bytes());
        let (blocks, last) =
            blocks.split_at_mut(whole * (self.message_bytes() + self.parity_bytes()));
        match &self.0 {
            Symbols::Bytes(code) => code.encode_batch(messages, blocks)?,
            Symbols::Pairs(code) => code.encode_batch(messages, blocks)?,
        }
        match &self.0 {
            _ if short.is_empty() => Ok(()),
            Symbols::Bytes(code) => Ok(code.encode_into(short, last)?),
            Symbols::Pairs(code) => Ok(code.encode_into(short, last)?),
        }
    }

    /// A decoder, with a workspace of its own.
    pub fn corrector(&self, choice: DecoderChoice) -> Result<Corrector<'_>> {
        let size = self.message_bytes() + self.parity_bytes();
        let mut correct_one = self.block_corrector(choice)?;
        Ok(Box::new(move |blocks, changes| {
            let mut done = 0;
            if choice.name == DecoderName::Best {
                let whole = blocks.len() / size * size;
                let batch = match &self.0 {
                    Symbols::Bytes(code) => code.correct_batch(&mut blocks[..whole]).map(counts),
                    Symbols::Pairs(code) => code.correct_batch(&mut blocks[..whole]).map(counts),
                };
                // A refusal leaves the blocks as they were, and comes again at its own block.
                if let Ok(counts) = batch {
                    changes.extend(counts);
                    done = whole;
                }
            }
            for block in blocks[done..].chunks_mut(size) {
                changes.push(correct_one(block)?);
            }
            Ok(())
        }))
    }

    fn block_corrector(&self, choice: DecoderChoice) -> Result<BlockCorrector<'_>> {
        let bytes = match &self.0 {
            Symbols::Bytes(bytes) => bytes,
            Symbols::Pairs(pairs) => {
                let decoder = choice.build(&**pairs.code())?;
                let mut workspace = pairs.code().workspace();
                return Ok(Box::new(move |block| {
                    let outcome =
                        pairs.correct_by(decoder.as_decoder(), block, &[], &mut workspace);
                    unless_uncorrectable(outcome.map(|correction| correction.len()))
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
