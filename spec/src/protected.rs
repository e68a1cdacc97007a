//! The protected files of the code that a spec names.

use std::io::{Read, Write};

use evariste::algebra::RuntimeField;
use evariste::codes::{FileCode, FileError, Restored};

use crate::decoder::DecoderChoice;
use crate::error::{Result, bad};
use crate::field::{Width, symbol_bytes};
use crate::host::Host;
use crate::syntax::Spec;

/// What is done with a file.
#[derive(Clone, Copy, Debug)]
pub enum FileJob {
    /// It is protected.
    Protect,
    /// It is a protected one, and is decoded.
    Decode {
        /// The decoder.
        decoder: DecoderChoice,
        /// Whether the original is written, or else the mended file.
        gives_original: bool,
        /// Whether the work goes on past a part that is lost.
        is_salvaging: bool,
    },
}

/// What a decode found, or why the job failed.
pub type FileOutcome = std::result::Result<Option<Restored>, FileError>;

impl Spec {
    /// Does the job with the code of this spec, which is no family. The error is for the spec.
    pub fn work_on_file(
        &self,
        job: FileJob,
        input: &mut dyn Read,
        output: &mut dyn Write,
        host: &dyn Host,
    ) -> Result<FileOutcome> {
        match symbol_bytes(&self.order()?) {
            1 => self.work_on::<RuntimeField<u8>>(job, input, output, host),
            2 => self.work_on::<RuntimeField<u16>>(job, input, output, host),
            _ => Err(bad("a protected file needs a code with q = 2, 4, 16, 256 or 2^16")),
        }
    }

    fn work_on<F: Width>(
        &self,
        job: FileJob,
        input: &mut dyn Read,
        output: &mut dyn Write,
        host: &dyn Host,
    ) -> Result<FileOutcome> {
        let code = self.code_on::<F>(host)?;
        let choice = match job {
            FileJob::Protect => DecoderChoice::single("best")?,
            FileJob::Decode { decoder, .. } => decoder,
        };
        let decoder = choice.build(&*code)?;
        let file = FileCode::with_decoder(decoder.as_decoder(), &self.to_string())?;
        let FileJob::Decode { gives_original, is_salvaging, .. } = job else {
            return Ok(file.protect(input, output).map(|()| None));
        };
        let file = if is_salvaging { file.salvaging() } else { file };
        Ok(if gives_original { file.restore(input, output) } else { file.mend(input, output) }
            .map(Some))
    }
}
