//! A protected file: data and parity in sectors that name and check themselves.

mod columns;
mod error;
mod format;
mod recovery;
mod scanner;
mod window;

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use std::io::{Read, Write};

use evariste_algebra::FiniteField;

use self::columns::{Columns, Rows};
pub use self::error::{FileError, Loss};
use self::format::{
    Digest, Fingerprint, Geometry, HEADER_BYTES, Header, LONGEST_NAME, Label, StripeId, Trailer,
    VERSION,
};
use self::recovery::{Recovery, Wanted};
use crate::code::Code;
use crate::decode::Best;
use crate::decode::decoder::Decoder;
use crate::error::Error;
use crate::guarantee::Guarantee;
use crate::limits::FILE_CODE_LENGTH;

/// The first bytes of every protected file.
pub const PROTECTED_FILE_START: &[u8] = format::LABEL_START;

/// The width of the stripe whose parity makes a code's fingerprint.
const PROBE_WIDTH: usize = 8;

/// Sectors are written in pieces of about this size, while they are still in the cache.
const WRITE_BYTES: usize = 1 << 18;

/// Protects a stream of bytes against wiped, flipped, lost, added and moved bytes, in constant
/// memory.
///
/// Restoring gives the original or an error, and never other bytes: a hash checks each part before
/// it is written. [`ByteCode`](crate::ByteCode) makes the bare blocks of the standards, which have
/// no such check.
///
/// ```
/// use evariste_codes::{FileCode, standard};
///
/// let code = FileCode::new(standard::ccsds(255, 223)?, "ccsds(k=223)")?;
/// let original = b"Not very large, but worth keeping. ".repeat(1000);
/// let mut file = Vec::new();
/// code.protect(&original[..], &mut file)?;
///
/// file[..2000].fill(0);
/// file.remove(20_000);
/// let mut restored = Vec::new();
/// code.restore(&file[..], &mut restored)?;
/// assert_eq!(restored, original);
/// # Ok::<(), evariste_codes::FileError>(())
/// ```
#[derive(Clone)]
#[doc(alias("par2", "ProtectedFile"))]
pub struct FileCode<D: Decoder> {
    decoder: D,
    name: String,
    geometry: Geometry,
    columns: Columns<D::Field>,
    fingerprint: Fingerprint,
    is_salvaging: bool,
}

/// What a successful decode of a protected file found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Restored {
    length: u64,
    mended_sectors: u64,
    added_bytes: u64,
}

impl Restored {
    /// The bytes of the original.
    pub fn length(&self) -> u64 {
        self.length
    }

    /// The sectors that were damaged or missing. If there are any, the file has less protection
    /// left.
    pub fn mended_sectors(&self) -> u64 {
        self.mended_sectors
    }

    /// How much longer the input was than the protected file.
    pub fn added_bytes(&self) -> u64 {
        self.added_bytes
    }
}

impl<C: Code<Field: FiniteField>> FileCode<Best<C>> {
    /// Takes a systematic code with q = 2, 4, 16, 256 or 2^16. A file stores the first 512 bytes of
    /// the name, to tell a reader who tries another code; the command stores the spec.
    ///
    /// # Errors
    ///
    /// If the code is another, has k = 0, or is longer than [`FILE_CODE_LENGTH`].
    pub fn new(code: C, name: &str) -> Result<Self, Error> {
        Self::with_decoder(Best::new(code), name)
    }
}

impl<D: Decoder<Field: FiniteField>> FileCode<D> {
    /// As [`new`](FileCode::new), with any decoder of the code.
    ///
    /// # Errors
    ///
    /// As that.
    pub fn with_decoder(decoder: D, name: &str) -> Result<Self, Error> {
        let code = decoder.code();
        let geometry @ Geometry { n, k } = Geometry { n: code.length(), k: code.dimension() };
        if n > FILE_CODE_LENGTH {
            return Err(Error::Limit(alloc::format!(
                "the length {n} is past the limit of {FILE_CODE_LENGTH} for a protected file"
            )));
        }
        let columns = Columns::new(code)?;
        let mut probe = vec![0; n * PROBE_WIDTH];
        blake3::Hasher::new().finalize_xof().fill(&mut probe[..k * PROBE_WIDTH]);
        columns.encode(code, Rows { bytes: &mut probe, width: PROBE_WIDTH, data: k })?;
        let mut fingerprint = Fingerprint::default();
        blake3::Hasher::new().update(&probe).finalize_xof().fill(&mut fingerprint);
        let fits = |&end: &usize| end <= LONGEST_NAME && name.is_char_boundary(end);
        let name = name[..(0..=name.len()).rfind(fits).unwrap_or(0)].into();
        Ok(Self { decoder, name, geometry, columns, fingerprint, is_salvaging: false })
    }

    /// Goes on past a part that can't be restored, and writes what is left of it. The result is
    /// still [`FileError::Damaged`], which lists those parts. By default the output ends before the
    /// first.
    #[must_use]
    pub fn salvaging(self) -> Self {
        Self { is_salvaging: true, ..self }
    }

    /// Writes the protected file of everything that `original` holds.
    ///
    /// # Errors
    ///
    /// If reading or writing fails, or the decoder can't mend even one lost sector.
    pub fn protect(&self, mut original: impl Read, mut file: impl Write) -> Result<(), FileError> {
        if let Guarantee::None
        | Guarantee::BoundedDistance { distance: ..2 }
        | Guarantee::RankDistance { distance: ..2, .. } = self.decoder.guarantee()
        {
            return Err(Error::Unsupported(
                "this code's decoder corrects nothing, so it would not protect a file".into(),
            )
            .into());
        }
        self.write_stripes(&mut original, &mut file)
    }

    fn write_stripes(
        &self,
        original: &mut dyn Read,
        file: &mut dyn Write,
    ) -> Result<(), FileError> {
        let room = self.geometry.capacity() - Trailer::FIXED_BYTES - self.name.len();
        let mut trailer =
            Trailer { name: &self.name, offset: 0, is_last: false, previous: Digest::default() };
        let (mut waiting, mut stripe) = (Vec::new(), Vec::new());
        let (mut number, mut has_ended) = (0u16, false);
        while !trailer.is_last {
            if !has_ended {
                let wanted = 2 * room - waiting.len();
                let mut more = (&mut *original).take(wanted as u64);
                has_ended = more.read_to_end(&mut waiting).map_err(FileError::Read)? < wanted;
            }
            // The last two stripes share the rest, since a short one would survive only short
            // bursts.
            trailer.is_last = waiting.len() <= room;
            let length = if trailer.is_last { waiting.len() } else { waiting.len().div_ceil(2) };
            stripe.clear();
            stripe.extend(waiting.drain(..length));
            let digest = trailer.seal(&mut stripe, &self.fingerprint);
            self.write_stripe(number, &mut stripe, trailer, file)?;
            (trailer.offset, trailer.previous) = (trailer.offset + length as u64, digest);
            number = number.wrapping_add(1);
        }
        file.flush().map_err(FileError::Write)
    }

    /// Writes a label and the sectors of a stripe that ends in this trailer, and a label after the
    /// last.
    fn write_stripe(
        &self,
        number: u16,
        rows: &mut Vec<u8>,
        trailer: Trailer<'_>,
        file: &mut dyn Write,
    ) -> Result<(), FileError> {
        let stripe = StripeId::of(number, rows);
        let (width, data) =
            (self.geometry.width(stripe.size), self.geometry.data_sectors(stripe.size));
        rows.resize(self.geometry.sectors(stripe.size) * width, 0);
        self.columns.encode(self.decoder.code(), Rows { bytes: rows, width, data })?;
        let label =
            Label { version: VERSION, fingerprint: self.fingerprint, name: trailer.name.into() };
        let mut bytes = label.to_bytes();
        for (index, row) in rows.chunks(width).enumerate() {
            if bytes.len() >= WRITE_BYTES {
                file.write_all(&bytes).map_err(FileError::Write)?;
                bytes.clear();
            }
            let header = Header { stripe, index };
            let start = bytes.len();
            bytes.resize(start + HEADER_BYTES + width, 0);
            let (front, masked) = bytes[start..].split_at_mut(HEADER_BYTES);
            stripe.mask(row, masked);
            front.copy_from_slice(
                &[&header.fields()[..], &header.checksum(&self.fingerprint, masked)].concat(),
            );
        }
        if trailer.is_last {
            bytes.extend(label.to_bytes());
        }
        file.write_all(&bytes).map_err(FileError::Write)
    }

    /// Writes the original of a protected file, which may be damaged.
    ///
    /// # Errors
    ///
    /// If reading or writing fails, the input is no protected file of this code, or the damage is
    /// too great.
    pub fn restore(
        &self,
        mut file: impl Read,
        mut original: impl Write,
    ) -> Result<Restored, FileError> {
        Recovery::new(self, &mut file, &mut original, Wanted::Original).run()
    }

    /// Writes a protected file again as it was before any damage.
    ///
    /// # Errors
    ///
    /// As [`restore`](Self::restore).
    pub fn mend(&self, mut file: impl Read, mut mended: impl Write) -> Result<Restored, FileError> {
        Recovery::new(self, &mut file, &mut mended, Wanted::ProtectedFile).run()
    }
}

impl<D: Decoder> fmt::Debug for FileCode<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "FileCode {:?} on {:?}", self.name, self.decoder.code())
    }
}
