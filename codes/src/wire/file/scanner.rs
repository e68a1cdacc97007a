//! Finds the sectors of a damaged file, wherever lost or added bytes have moved them.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;
use std::io::{self, Read};

use super::format::{
    Fingerprint, Geometry, HEADER_BYTES, Header, LABEL_START, LONGEST_LABEL, Label, MARK, VERSION,
};

/// A header is still recognised, where one is due, with this many wrong bytes.
const WRONG_BYTES: usize = 3;

/// The buffer has this much room besides two sectors.
const READ_BYTES: usize = 1 << 18;

/// A false header costs a pass over a sector and moves the scan by one byte. At most this many such passes go
/// over any byte, so that a file full of them takes no longer than a few passes.
const OVERLAPS: usize = 8;

/// How far a sector can be trusted, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Condition {
    /// Its checksum fails, and nothing follows where it should, so its end was overwritten or moved.
    Torn,
    /// Its checksum fails, and it is in line with the next, so most of its bytes may be right.
    Marred,
    Intact,
}

pub(super) struct Sector {
    pub(super) header: Header,
    pub(super) condition: Condition,
    /// As they were found, from the mark on. Zeros stand for those past the end of the file.
    pub(super) bytes: Vec<u8>,
}

pub(super) struct Scanner<'a> {
    reader: &'a mut dyn Read,
    geometry: Geometry,
    fingerprint: Fingerprint,
    buffer: Vec<u8>,
    /// The bytes from `start` to `end` are yet to be scanned.
    start: usize,
    end: usize,
    has_ended: bool,
    /// The bytes that were scanned.
    pub(super) position: u64,
    /// From the start of the first intact sector or label to the end of the last.
    pub(super) extent: Option<Range<u64>>,
    /// The header that would follow the last sector.
    due: Option<Header>,
    /// The bytes of torn sectors that the scan has not made up for.
    overlap: usize,
    /// The first label of another code or another format.
    pub(super) other_label: Option<Label>,
    pub(super) own_label: Option<Label>,
    /// That of the best sector so far.
    pub(super) best: Option<Condition>,
}

fn differences(found: &[u8], expected: &[u8]) -> usize {
    expected.len() - found.iter().zip(expected).filter(|(a, b)| a == b).count()
}

impl<'a> Scanner<'a> {
    pub(super) fn new(
        reader: &'a mut dyn Read,
        geometry: Geometry,
        fingerprint: Fingerprint,
    ) -> Self {
        Self {
            reader,
            geometry,
            fingerprint,
            buffer: vec![0; 2 * geometry.full_width() + READ_BYTES],
            start: 0,
            end: 0,
            has_ended: false,
            position: 0,
            extent: None,
            due: None,
            overlap: 0,
            other_label: None,
            own_label: None,
            best: None,
        }
    }

    /// Reads on, until the longest sector and the next header are at hand.
    fn fill(&mut self) -> io::Result<()> {
        let needed = self.geometry.full_width() + 2 * HEADER_BYTES + LONGEST_LABEL;
        if self.start + needed > self.buffer.len() {
            self.buffer.copy_within(self.start..self.end, 0);
            (self.start, self.end) = (0, self.end - self.start);
        }
        while !self.has_ended && self.end - self.start < needed {
            match self.reader.read(&mut self.buffer[self.end..]) {
                Ok(count) => (self.end, self.has_ended) = (self.end + count, count == 0),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }

    fn ahead(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    fn advance(&mut self, bytes: usize) {
        self.start += bytes;
        self.position += bytes as u64;
        self.overlap = self.overlap.saturating_sub(OVERLAPS * bytes);
    }

    /// Makes the extent include so many bytes from here on.
    fn reach(&mut self, bytes: usize) {
        self.extent.get_or_insert(self.position..0).end = self.position + bytes as u64;
    }

    fn length(&self, header: Header) -> usize {
        HEADER_BYTES + self.geometry.width(header.stripe.size)
    }

    fn is_intact(&self, header: Header) -> bool {
        self.ahead().get(..self.length(header)).is_some_and(|sector| {
            let checksum = header.checksum(&self.fingerprint, &sector[HEADER_BYTES..]);
            sector[Header::FIELD_BYTES..HEADER_BYTES] == checksum
        })
    }

    /// The wrong bytes in the header or the label that should follow a sector with this header.
    fn misfit(&self, header: Header) -> usize {
        let after = self.ahead().get(self.length(header)..).unwrap_or_default();
        match header.next(self.geometry) {
            Some(next) => differences(after, &next.fields()),
            None => differences(after, LABEL_START),
        }
    }

    /// The sector that begins here, if one does.
    fn recognise(&self) -> Option<(Header, Condition)> {
        let stated = Header::read(self.ahead(), self.geometry);
        let due = self.due.filter(|due| differences(self.ahead(), &due.fields()) <= WRONG_BYTES);
        // The next header bears a stated one out. Otherwise the one that is due is likelier.
        let is_borne_out =
            |&header: &Header| header.next(self.geometry).is_some() && self.misfit(header) == 0;
        let likeliest = stated.filter(is_borne_out).or(due).or(stated)?;
        let is_in_line = self.misfit(likeliest) <= WRONG_BYTES;
        if !is_in_line && self.overlap > OVERLAPS * self.geometry.full_width() {
            return None;
        }
        let mut headers = stated.into_iter().chain(due.filter(|_| due != stated));
        Some(match headers.find(|&header| self.is_intact(header)) {
            Some(header) => (header, Condition::Intact),
            None => (likeliest, if is_in_line { Condition::Marred } else { Condition::Torn }),
        })
    }

    pub(super) fn is_of_this_code(&self) -> bool {
        self.own_label.is_some() || self.best == Some(Condition::Intact)
    }

    /// Whether so much of another code's file has gone by that this can't be one with damage at its start.
    fn is_of_another_code(&self) -> bool {
        let stripe = self.geometry.n * self.geometry.full_width();
        self.other_label.is_some() && !self.is_of_this_code() && self.position > 4 * stripe as u64
    }

    pub(super) fn next_sector(&mut self) -> io::Result<Option<Sector>> {
        loop {
            self.fill()?;
            if self.ahead().len() < HEADER_BYTES || self.is_of_another_code() {
                self.advance(self.ahead().len());
                return Ok(None);
            }
            if let Some((label, length)) =
                Label::read(&self.ahead()[..LONGEST_LABEL.min(self.end - self.start)])
            {
                let is_own = (label.version, label.fingerprint) == (VERSION, self.fingerprint);
                if is_own { &mut self.own_label } else { &mut self.other_label }
                    .get_or_insert(label);
                if is_own {
                    self.reach(length);
                }
                self.due = None;
                self.advance(length);
                continue;
            }
            let Some((header, condition)) = self.recognise() else {
                let later = self.ahead()[1..].windows(MARK.len()).position(|pair| pair == MARK);
                self.due = None;
                self.advance(later.map_or(self.ahead().len() - 1, |distance| distance + 1));
                continue;
            };
            let length = self.length(header);
            let mut bytes = self.ahead()[..length.min(self.end - self.start)].to_vec();
            bytes.resize(length, 0);
            self.best = self.best.max(Some(condition));
            if condition == Condition::Intact {
                self.reach(length);
            }
            if condition == Condition::Torn {
                // The next sector may begin anywhere inside it.
                self.due = None;
                self.overlap += length;
                self.advance(1);
            } else {
                self.due = header.next(self.geometry);
                self.advance(length);
            }
            return Ok(Some(Sector { header, condition, bytes }));
        }
    }
}
