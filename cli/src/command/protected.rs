//! `encode --bytes` and `decode --bytes`: protected files.

use std::io::Write;

use evariste::codes::FileError;
use evariste_spec::{FileJob, Source, Spec};

use crate::arguments::{DecodeArguments, Stream};
use crate::host::{Shell, open};
use crate::output::file::Destination;
use crate::output::tell;
use crate::stop::{Result, Status, bad};

fn work(stream: &Stream, job: FileJob, out: &mut dyn Write) -> Result<Status> {
    let spec = Spec::single(&stream.code)?;
    let Source { name, mut reader } = open(stream.file.as_deref())?;
    match spec.work_on_file(job, &mut reader, out, &Shell)? {
        Ok(restored) => {
            if let Some(count @ 1..) = restored.map(|restored| restored.mended_sectors()) {
                let repair = match job {
                    FileJob::Decode { gives_original: true, .. } => {
                        "; without --message, this writes the file anew"
                    }
                    _ => "",
                };
                tell(
                    "note",
                    &format!(
                        "{name} is damaged in {count} of its sectors, and all were mended{repair}"
                    ),
                );
            }
            if let Some(count @ 1..) = restored.map(|restored| restored.added_bytes()) {
                tell(
                    "note",
                    &format!("{name} has {count} bytes that are no part of the protected file"),
                );
            }
            Ok(Status::Success)
        }
        Err(FileError::Damaged(loss)) => {
            let advice = match job {
                FileJob::Decode { is_salvaging: false, .. } => {
                    "\nthe output is incomplete; --output FILE saves what is left of the rest too"
                }
                _ => "",
            };
            tell("failed", &format!("{name}: {loss}{advice}"));
            Ok(Status::SomethingFailed)
        }
        Err(FileError::Read(error)) => Err(Source::unreadable(&name, &error).into()),
        Err(FileError::Write(error)) => Err(error.into()),
        Err(FileError::Code(error)) => Err(error.into()),
        Err(error @ (FileError::NotProtected | FileError::InsideOtherData { .. })) => {
            Err(bad(format!(
                "{name}: {error}; for bare blocks, which --bytes wrote up to release 0.1.1, use --raw"
            )))
        }
        Err(error) => Err(bad(format!("{name}: {error}"))),
    }
}

pub(super) fn encode(stream: &Stream, out: &mut dyn Write) -> Result<Status> {
    work(stream, FileJob::Protect, out)
}

pub(super) fn decode(arguments: &DecodeArguments, out: &mut dyn Write) -> Result<Status> {
    let output = arguments.stream.output.as_deref().map(Destination::of);
    let job = FileJob::Decode {
        decoder: arguments.choice()?,
        gives_original: arguments.message,
        // A file of doubtful bytes gets another name, and the reader of a pipe would take them as
        // good.
        is_salvaging: matches!(output, Some(Destination::File(_))),
    };
    work(&arguments.stream, job, out)
}
