//! From the sectors that are left to the original. Nothing counts as restored before its digest
//! agrees.

use alloc::vec;
use alloc::vec::Vec;
use std::io::{self, Read, Write};

use evariste_algebra::FiniteField;

use super::columns::Rows;
use super::error::{FileError, Loss};
use super::format::{Digest, HEADER_BYTES, LABEL_FIXED_BYTES, StripeId, Trailer, VERSION};
use super::scanner::{Condition, Scanner, Sector};
use super::window::Window;
use super::{FileCode, Restored};
use crate::decode::decoder::Decoder;
use crate::error::Error;

/// The stripes that are held while the next is picked.
const STRIPES_IN_SIGHT: usize = 3;

/// A stripe with no intact sector is believed if more than one in this many of its sectors is
/// there.
const ATTESTING_SHARE: usize = 8;

/// Even a tiny file may be padded to a block of this size.
const PADDING_BYTES: u64 = 1 << 12;

/// What is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    Original,
    ProtectedFile,
}

pub(super) struct Recovery<'a, D: Decoder> {
    code: &'a FileCode<D>,
    window: Window<'a>,
    output: &'a mut dyn Write,
    wanted: Wanted,
    /// The rows of the stripe in hand.
    rows: Vec<u8>,
    /// Where the next stripe's data should lie in the original.
    offset: u64,
    /// The digest that the next stripe should name, unless the one before it is lost.
    previous: Option<Digest>,
    /// The zeros that were written for lost data.
    zeros: u64,
    mended_sectors: u64,
    mended_bytes: u64,
    /// The bytes that the sound stripes so far take in an undamaged file.
    own_bytes: u64,
    loss: Loss,
}

impl<'a, D: Decoder<Field: FiniteField>> Recovery<'a, D> {
    pub(super) fn new(
        code: &'a FileCode<D>,
        input: &'a mut dyn Read,
        output: &'a mut dyn Write,
        wanted: Wanted,
    ) -> Self {
        let scanner = Scanner::new(input, code.geometry, code.fingerprint);
        Self {
            code,
            window: Window::new(scanner, STRIPES_IN_SIGHT * code.geometry.n),
            output,
            wanted,
            rows: Vec::new(),
            offset: 0,
            previous: Some(Digest::default()),
            zeros: 0,
            mended_sectors: 0,
            mended_bytes: 0,
            own_bytes: 0,
            loss: Loss::default(),
        }
    }

    /// Leaves the stripe at the start of `rows`, and returns whether it is sound.
    ///
    /// An erasure costs half as much as an error, so every sector that isn't intact is erased if
    /// the parity allows. Otherwise the marred ones are decoded for errors, and last the torn ones
    /// too.
    fn decode(&mut self, stripe: StripeId, sectors: &[Sector]) -> Result<bool, Error> {
        let geometry = self.code.geometry;
        let (width, data) = (geometry.width(stripe.size), geometry.data_sectors(stripe.size));
        let mut best: Vec<Option<&Sector>> = vec![None; geometry.sectors(stripe.size)];
        for sector in sectors {
            let slot = &mut best[sector.header.index];
            if slot.is_none_or(|other| other.condition < sector.condition) {
                *slot = Some(sector);
            }
        }
        let worse_than = |condition| -> Vec<usize> {
            let is_worse =
                |&row: &usize| best[row].is_none_or(|sector| sector.condition < condition);
            (0..best.len()).filter(is_worse).collect()
        };
        let mut erasures =
            Vec::from([Condition::Intact, Condition::Marred, Condition::Torn].map(worse_than));
        let is_right: Vec<bool> =
            (0..best.len()).map(|row| erasures[0].binary_search(&row).is_err()).collect();
        self.mended_sectors += erasures[0].len() as u64;
        self.mended_bytes += (erasures[0].len() * (HEADER_BYTES + width)) as u64;
        erasures.dedup();
        erasures.retain(|erased| erased.len() <= geometry.parity_sectors());

        let load = |rows: &mut Vec<u8>, count: usize| {
            rows.resize(count * width, 0);
            for (row, sector) in rows.chunks_mut(width).zip(&best) {
                match sector {
                    Some(sector) => stripe.mask(&sector.bytes[HEADER_BYTES..], row),
                    None => row.fill(0),
                }
            }
        };
        let is_sound =
            |rows: &[u8]| Trailer::is_sound(&rows[..stripe.size], &self.code.fingerprint);
        if erasures.is_empty() || !is_right[..data].contains(&false) {
            load(&mut self.rows, data);
            return Ok(is_sound(&self.rows));
        }
        for erased in &erasures {
            load(&mut self.rows, best.len());
            let rows = Rows { bytes: &mut self.rows, width, data };
            match self.code.columns.correct(&self.code.decoder, rows, erased, &is_right) {
                Ok(()) if is_sound(&self.rows) => return Ok(true),
                // A decoder may refuse erasures, or so many.
                Ok(()) | Err(Error::Unsupported(_) | Error::Limit(_)) => {}
                Err(other) => return Err(other),
            }
        }
        Ok(false)
    }

    /// Whether there was such a stripe. Flipped bits in the headers of another make up a few
    /// sectors of one that never was, and none of those is intact.
    fn is_attested(&self, stripe: StripeId, sectors: &[Sector]) -> bool {
        sectors.iter().any(|sector| sector.condition == Condition::Intact)
            || ATTESTING_SHARE * sectors.len() > self.code.geometry.sectors(stripe.size)
    }

    /// Why the input is not to be decoded at all, if nothing in it has proved to be this code's.
    fn refusal(&self) -> Option<FileError> {
        let scanner = &self.window.scanner;
        match &scanner.other_label {
            _ if scanner.is_of_this_code() || self.offset > 0 => None,
            Some(label) if label.version != VERSION => Some(FileError::LaterFormat(label.version)),
            Some(label) => Some(FileError::OtherCode(label.name.clone())),
            None => (scanner.best < Some(Condition::Marred)).then_some(FileError::NotProtected),
        }
    }

    /// Notes that the bytes up to `end` are lost. It is an error, unless the rest is to be
    /// salvaged.
    fn lose(&mut self, end: u64) -> Result<(), FileError> {
        if let Some(refusal) = self.refusal() {
            return Err(refusal);
        }
        self.loss.add(self.offset..end.max(self.offset));
        self.offset = end;
        if self.code.is_salvaging { Ok(()) } else { Err(FileError::Damaged(self.loss.clone())) }
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), FileError> {
        self.output.write_all(bytes).map_err(FileError::Write)
    }

    /// Writes what is left of the stripe in hand, which is not sound.
    fn salvage(&mut self, stripe: StripeId, sectors: &[Sector]) -> Result<(), FileError> {
        let label = self.window.scanner.own_label.as_ref();
        let name = label.map_or(self.code.name.len(), |label| label.name.len());
        let length = stripe.size.saturating_sub(Trailer::FIXED_BYTES + name);
        self.previous = None;
        self.lose(self.offset.saturating_add(length as u64))?;
        match self.wanted {
            Wanted::Original => {
                self.output.write_all(&self.rows[..length]).map_err(FileError::Write)
            }
            // Encoding them again would make wrong bytes pass for good.
            Wanted::ProtectedFile => {
                sectors.iter().try_for_each(|sector| self.write(&sector.bytes))
            }
        }
    }

    /// Fills the place of lost stripes with zeros, so that the later ones keep their offsets. A
    /// short file can claim any offset, so the zeros never outgrow the input by much.
    fn skip_to(&mut self, offset: u64) -> Result<(), FileError> {
        let most = self.window.scanner.position
            + (STRIPES_IN_SIGHT * self.code.geometry.capacity()) as u64;
        let zeros = offset.saturating_sub(self.offset).min(most - self.zeros);
        self.lose(offset)?;
        if self.wanted == Wanted::Original {
            self.zeros +=
                io::copy(&mut io::repeat(0).take(zeros), self.output).map_err(FileError::Write)?;
        }
        Ok(())
    }

    fn added_bytes(&self) -> u64 {
        self.window.scanner.position.saturating_sub(self.own_bytes)
    }

    /// Scans what follows the last stripe, and checks that the input is this file and not one that
    /// holds it.
    fn check_surroundings(&mut self) -> Result<(), FileError> {
        self.window.drain().map_err(FileError::Read)?;
        let is_whole = self.loss == Loss::default();
        // Sectors of another file may have overwritten those that were mended. More than that are a
        // second file.
        self.loss.has_other_file = self.window.unexplained > self.mended_bytes
            || (is_whole && self.added_bytes() > 0 && self.window.scanner.other_label.is_some());
        if self.loss.has_other_file && !self.code.is_salvaging {
            return Err(FileError::Damaged(self.loss.clone()));
        }
        let Scanner { position: input, ref extent, .. } = self.window.scanner;
        let around = extent.as_ref().map_or(input, |extent| input - (extent.end - extent.start));
        let foreign = around.min(self.added_bytes());
        if self.loss == Loss::default() && foreign > self.own_bytes.max(PADDING_BYTES) {
            return Err(FileError::InsideOtherData { file: self.own_bytes, input });
        }
        Ok(())
    }

    /// Writes a sound stripe, and returns whether it is the last. `None` if it has no trailer.
    fn deliver(&mut self, number: u16, stripe: &[u8]) -> Result<Option<bool>, FileError> {
        let Some((data, trailer, digest)) = Trailer::split(stripe) else { return Ok(None) };
        let end = trailer.offset.saturating_add(data.len() as u64);
        if trailer.offset != self.offset {
            self.skip_to(trailer.offset)?;
        } else if self.previous.is_some_and(|previous| previous != trailer.previous) {
            // It is from another version of the file than the stripe before it.
            self.lose(end)?;
        }
        (self.offset, self.previous) = (end, Some(digest));
        let geometry = self.code.geometry;
        let sectors =
            geometry.sectors(stripe.len()) * (HEADER_BYTES + geometry.width(stripe.len()));
        let labels = (LABEL_FIXED_BYTES + trailer.name.len()) * (1 + usize::from(trailer.is_last));
        self.own_bytes += (sectors + labels) as u64;
        if trailer.is_last {
            self.check_surroundings()?;
        }
        match self.wanted {
            Wanted::Original => self.write(data)?,
            Wanted::ProtectedFile => {
                self.code.write_stripe(number, &mut stripe.to_vec(), trailer, self.output)?
            }
        }
        Ok(Some(trailer.is_last))
    }

    pub(super) fn run(mut self) -> Result<Restored, FileError> {
        let (mut due, mut is_in_place) = (0, true);
        loop {
            let Some((stripe, sectors)) = self.window.next_stripe(due).map_err(FileError::Read)?
            else {
                self.loss.end_from = Some(self.offset);
                return Err(self.refusal().unwrap_or(FileError::Damaged(self.loss)));
            };
            let mended = (self.mended_sectors, self.mended_bytes);
            let is_sound = self.decode(stripe, &sectors)?;
            if !is_sound && !self.is_attested(stripe, &sectors) {
                (self.mended_sectors, self.mended_bytes) = mended;
                continue;
            }
            is_in_place &= stripe.number == due;
            due = stripe.number.wrapping_add(1);
            let mut delivered = None;
            if is_sound {
                let rows = core::mem::take(&mut self.rows);
                delivered = self.deliver(stripe.number, &rows[..stripe.size])?;
                self.rows = rows;
            }
            match delivered {
                Some(true) => break,
                Some(false) => is_in_place = true,
                None if is_in_place => self.salvage(stripe, &sectors)?,
                // Stripes before it are gone, so only a sound one tells where its data belongs.
                None => {}
            }
        }
        self.output.flush().map_err(FileError::Write)?;
        if self.loss != Loss::default() {
            return Err(FileError::Damaged(self.loss));
        }
        let added_bytes = self.added_bytes();
        Ok(Restored { length: self.offset, mended_sectors: self.mended_sectors, added_bytes })
    }
}
