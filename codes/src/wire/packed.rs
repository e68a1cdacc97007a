//! Binary words packed into bytes, most significant bit first.

use alloc::format;
use alloc::vec::Vec;

use evariste_algebra::bulk::BitDivisor;
use evariste_algebra::{Field, FiniteField};

use crate::code::structure::{has_message_first, pipeline};
use crate::code::{Code, Symbol};
use crate::correction::{Correction, Workspace};
use crate::error::{Error, Failure};

/// A `BitDivisor` has at most this many bytes of remainder.
const LONGEST_REMAINDER: usize = 512;

#[inline]
pub(crate) fn check_binary(code: &impl Code<Field: FiniteField>) -> Result<(), Error> {
    if code.field().symbol(&2u8.into()).is_none() && has_message_first(code) {
        return Ok(());
    }
    Err(Error::Unsupported(
        "packed words need a binary code that is systematic and descending".into(),
    ))
}

/// The length of the message in a block, given the code's bytes of message and of parity.
#[inline]
pub(crate) fn message_length(block: usize, longest: usize, parity: usize) -> Result<usize, Error> {
    block.checked_sub(parity).filter(|&length| length <= longest).ok_or_else(|| {
        Error::Length(format!("a block has {block} bytes, and this code's have {parity} of parity after at most {longest} of message"))
    })
}

#[inline]
pub(crate) fn check_block(
    message: usize,
    block: usize,
    longest: usize,
    parity: usize,
) -> Result<(), Error> {
    if message <= longest && block == message + parity {
        return Ok(());
    }
    Err(Error::Length(format!(
        "a message has at most {longest} bytes and its block {parity} more, but these have {message} and {block}"
    )))
}

/// Refuses errors in the first `padding` positions, and counts the others from there.
pub(crate) fn drop_padding<S>(correction: &mut Correction<S>, padding: usize) -> Result<(), Error> {
    for (position, _) in &mut correction.errors {
        *position = position.checked_sub(padding).ok_or(Failure::ShortenedPart)?;
    }
    Ok(())
}

fn divisor<C: Code>(code: &C) -> Option<&BitDivisor> {
    code.as_cyclic()?.bit_divisor.as_deref()
}

/// The first `bits` bits as symbols, after zeros that make `length` in all.
fn unpack<F: Field>(field: &F, bytes: &[u8], bits: usize, length: usize) -> Vec<F::Symbol> {
    let symbols = (0..bits).map(|index| {
        if bytes[index / 8] << (index % 8) >= 0x80 { field.one() } else { field.zero() }
    });
    core::iter::repeat_n(field.zero(), length - bits).chain(symbols).collect()
}

pub(crate) fn encode<C: Code>(code: &C, message: &[u8], block: &mut [u8]) -> Result<(), Error> {
    let dimension = code.dimension();
    check_block(
        message.len(),
        block.len(),
        dimension / 8,
        (code.length() - dimension).div_ceil(8),
    )?;
    let (start, parity) = block.split_at_mut(message.len());
    if let Some(divisor) = divisor(code) {
        divisor.remainder(message, parity);
    } else {
        let codeword = code.encode(&unpack(code.field(), message, 8 * message.len(), dimension))?;
        for (byte, bits) in parity.iter_mut().zip(codeword[dimension..].chunks(8)) {
            *byte = (0..).zip(bits).fold(0, |byte, (index, &bit)| {
                byte | u8::from(bit == code.field().one()) << (7 - index)
            });
        }
    }
    start.copy_from_slice(message);
    Ok(())
}

/// The bytes of message in a block, and the bits of the block that belong to the word.
fn measure(code: &impl Code, block: &[u8]) -> Result<(usize, usize), Error> {
    let redundancy = code.length() - code.dimension();
    let length = message_length(block.len(), code.dimension() / 8, redundancy.div_ceil(8))?;
    Ok((length, 8 * length + redundancy))
}

fn flip_found<'w, S>(
    block: &mut [u8],
    padding: usize,
    workspace: &'w mut Workspace<S>,
) -> Result<&'w Correction<S>, Error> {
    drop_padding(&mut workspace.correction, padding)?;
    workspace
        .correction
        .positions()
        .for_each(|position| block[position / 8] ^= 0x80 >> (position % 8));
    Ok(&workspace.correction)
}

pub(crate) fn correct<'w, C: Code>(
    code: &C,
    block: &mut [u8],
    workspace: &'w mut Workspace<Symbol<C>>,
) -> Result<&'w Correction<Symbol<C>>, Error> {
    let (length, bits) = measure(code, block)?;
    match find_from_remainder(code, &block[..length], &block[length..], workspace) {
        Some(outcome) => outcome.and_then(|()| flip_found(block, code.length() - bits, workspace)),
        None => correct_unpacked(code, block, workspace, |word, workspace| {
            code.correct_with(word, &[], workspace).map(drop)
        }),
    }
}

/// Runs `decode` on the block as a word of symbols.
pub(crate) fn correct_unpacked<'w, C: Code>(
    code: &C,
    block: &mut [u8],
    workspace: &'w mut Workspace<Symbol<C>>,
    decode: impl FnOnce(&mut [Symbol<C>], &mut Workspace<Symbol<C>>) -> Result<(), Error>,
) -> Result<&'w Correction<Symbol<C>>, Error> {
    let (_, bits) = measure(code, block)?;
    decode(&mut unpack(code.field(), block, bits, code.length()), workspace)?;
    flip_found(block, code.length() - bits, workspace)
}

/// A word and its remainder modulo g have the same syndromes, and the remainder is short.
fn find_from_remainder<C: Code>(
    code: &C,
    message: &[u8],
    parity: &[u8],
    workspace: &mut Workspace<Symbol<C>>,
) -> Option<Result<(), Error>> {
    let mut buffer = [0; LONGEST_REMAINDER];
    let remainder = buffer.get_mut(..parity.len())?;
    divisor(code)?.remainder(message, remainder);
    remainder.iter_mut().zip(parity).for_each(|(byte, received)| *byte ^= received);
    *remainder.last_mut()? &= 0xff << (8 * parity.len() - (code.length() - code.dimension()));
    if remainder.iter().all(|&byte| byte == 0) {
        workspace.correction.errors.clear();
        return Some(Ok(()));
    }
    pipeline(code)?.find_errors_of_remainder(remainder, workspace)
}
