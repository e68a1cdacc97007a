//! `encode --raw` and `decode --raw`: a stream of bare blocks, in constant memory.

use std::io::{ErrorKind, Write};

use evariste::codes::PROTECTED_FILE_START;
use evariste_spec::{Blocks, Source, Spec};

use crate::arguments::{DecodeArguments, Stream};
use crate::host::{Shell, open};
use crate::output::tell;
use crate::stop::{Result, Status, bad};

/// Small enough for the input and the output to stay in the second cache.
const BUFFER_BYTES: usize = 1 << 17;

/// A batch fills the lanes of any tier with this many blocks.
const LANES: usize = 64;

/// The buffer grows up to this size, so that long blocks can fill the lanes too.
const LARGEST_BUFFER_BYTES: usize = 1 << 22;

fn blocks_at_once(block_bytes: usize) -> usize {
    (BUFFER_BYTES / block_bytes)
        .max(1)
        .next_multiple_of(LANES)
        .min(LARGEST_BUFFER_BYTES / block_bytes)
        .max(1)
}

fn blocks_of(stream: &Stream) -> Result<Blocks> {
    Ok(Blocks::new(&Spec::single(&stream.code)?, &Shell)?)
}

/// Hands `work` whole blocks as they arrive, and at the end whatever is left.
fn each_run(
    stream: &Stream,
    block: usize,
    at_once: usize,
    mut work: impl FnMut(&mut [u8]) -> Result<()>,
) -> Result<()> {
    let Source { name, mut reader } = open(stream.file.as_deref())?;
    let mut buffer = vec![0; at_once * block];
    let mut filled = 0;
    loop {
        match reader.read(&mut buffer[filled..]) {
            Ok(0) => return work(&mut buffer[..filled]),
            Ok(count) => filled += count,
            Err(error) if error.kind() == ErrorKind::Interrupted => continue,
            Err(error) => return Err(Source::unreadable(&name, &error).into()),
        }
        let whole = filled - filled % block;
        work(&mut buffer[..whole])?;
        buffer.copy_within(whole..filled, 0);
        filled -= whole;
    }
}

fn write_now(out: &mut dyn Write, bytes: &[u8]) -> Result<()> {
    Ok(out.write_all(bytes).and_then(|()| out.flush())?)
}

pub(super) fn encode(stream: &Stream, out: &mut dyn Write) -> Result<Status> {
    let code = blocks_of(stream)?;
    let mut blocks = Vec::new();
    let message_bytes = code.message_bytes();
    let parity_bytes = code.parity_bytes();
    let messages_at_once = blocks_at_once(message_bytes + parity_bytes);
    each_run(stream, message_bytes, messages_at_once, |messages| {
        let length = messages.len() + messages.len().div_ceil(message_bytes) * parity_bytes;
        blocks.resize(blocks.len().max(length), 0);
        code.encode_into(messages, &mut blocks[..length])?;
        write_now(out, &blocks[..length])
    })?;
    Ok(Status::Success)
}

pub(super) fn decode(arguments: &DecodeArguments, out: &mut dyn Write) -> Result<Status> {
    let choice = arguments.choice()?;
    let code = blocks_of(&arguments.stream)?;
    let mut correct = code.corrector(choice)?;
    let parity_bytes = code.parity_bytes();
    let block_bytes = code.message_bytes() + code.parity_bytes();

    let mut messages = Vec::new();
    let mut changes = Vec::new();
    let mut index = 0u64;
    let mut has_failed = false;
    let mut is_damaged = false;
    let mut uniform = 0u64;
    let mut first_uniform = None;
    let outcome = each_run(&arguments.stream, block_bytes, blocks_at_once(block_bytes), |run| {
        messages.clear();
        changes.clear();
        let rest = run.len() % block_bytes;
        let complete = run.len() - if rest <= parity_bytes { rest } else { 0 };
        let mut refusal = correct(&mut run[..complete], &mut changes).err();
        for (number, block) in run.chunks(block_bytes).enumerate() {
            let place = || {
                format!("block {index} (counting from 0, at byte {})", index * block_bytes as u64)
            };
            if block.len() <= parity_bytes {
                return Err(bad(format!(
                    "the input is cut short: its last {} has {} bytes, and the parity alone takes {parity_bytes}",
                    place(),
                    block.len()
                )));
            }
            if let Some(error) = refusal.take_if(|_| number == changes.len()) {
                return Err(error.at(place()).into());
            }
            let changed = changes[number];
            is_damaged |= changed != Some(0);
            if changed.is_some() && block.iter().all(|&byte| byte == block[0]) {
                uniform += 1;
                first_uniform.get_or_insert_with(place);
            }
            if changed.is_none() && index == 0 && block.starts_with(PROTECTED_FILE_START) {
                return Err(bad("this is a protected file; use --bytes in place of --raw"));
            }
            if changed.is_none() {
                has_failed = true;
                tell(
                    "failed",
                    &format!("{} has too many errors, and is passed through as received", place()),
                );
            }
            if arguments.message {
                messages.extend_from_slice(&block[..block.len() - parity_bytes]);
            }
            index += 1;
        }
        write_now(out, if arguments.message { &messages } else { run })
    });
    if let Some(first) = first_uniform.filter(|_| is_damaged) {
        tell(
            "note",
            &format!(
                "the stream was damaged, and {uniform} of its blocks are one repeated byte, the first being {first}\n\
             such a block is a codeword, so if its bytes were wiped, as by zeros, that passes unseen; --bytes writes files that check themselves"
            ),
        );
    }
    Status::after(outcome, has_failed)
}
