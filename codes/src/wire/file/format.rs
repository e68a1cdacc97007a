//! The bytes of a protected file, as the manual's page on protected files specifies them.

use alloc::string::String;
use alloc::vec::Vec;

pub(super) const VERSION: u8 = 1;

/// Each label and each sector begins with it.
pub(super) const MARK: [u8; 2] = [0xe7, 0x1f];
/// As a sector's header, this would state a size that no stripe has.
pub(super) const LABEL_START: &[u8; 10] = b"\xe7\x1fEvariste";

pub(super) const HEADER_BYTES: usize = 16;
const CHECKSUM_BYTES: usize = 4;
pub(super) const LONGEST_NAME: usize = 512;
/// The length of a label without its name.
pub(super) const LABEL_FIXED_BYTES: usize = LABEL_START.len() + 11 + CHECKSUM_BYTES;
pub(super) const LONGEST_LABEL: usize = LABEL_FIXED_BYTES + LONGEST_NAME;

/// A full stripe has about this many bytes, unless its sectors would be narrower than the least width.
const STRIPE_BYTES: usize = 1 << 21;
const LEAST_FULL_WIDTH: usize = 1 << 10;

/// Tells codes apart, however their names are spelt.
pub(super) type Fingerprint = [u8; 8];
pub(super) type Digest = [u8; blake3::OUT_LEN];

/// How stripes are cut into sectors, for a code with n positions and k message symbols.
#[derive(Clone, Copy, Debug)]
pub(super) struct Geometry {
    pub(super) n: usize,
    pub(super) k: usize,
}

impl Geometry {
    pub(super) fn full_width(self) -> usize {
        (STRIPE_BYTES / self.n).max(LEAST_FULL_WIDTH) / 2 * 2
    }

    /// The size of a full stripe, before its parity.
    pub(super) fn capacity(self) -> usize {
        self.k * self.full_width()
    }

    pub(super) fn parity_sectors(self) -> usize {
        self.n - self.k
    }

    /// The bytes of a sector after its header. Narrow sectors need many headers and wide ones much parity, and
    /// the square root makes the two costs equal. It is even, for symbols of two bytes.
    pub(super) fn width(self, size: usize) -> usize {
        let cheapest = (HEADER_BYTES * size / self.parity_sectors().max(1)).isqrt();
        cheapest.max(size.div_ceil(self.k)).min(self.full_width()).next_multiple_of(2)
    }

    /// The other message symbols are zero, and are not stored.
    pub(super) fn data_sectors(self, size: usize) -> usize {
        size.div_ceil(self.width(size))
    }

    pub(super) fn sectors(self, size: usize) -> usize {
        self.data_sectors(size) + self.parity_sectors()
    }
}

/// What the sectors of one stripe have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct StripeId {
    /// It counts from 0, and wraps around.
    pub(super) number: u16,
    /// From the stripe's digest, to tell it from that stripe of another file.
    pub(super) tag: [u8; 2],
    pub(super) size: usize,
}

impl StripeId {
    /// Of a stripe that ends in its trailer.
    pub(super) fn of(number: u16, stripe: &[u8]) -> Self {
        let digest: &Digest = stripe.last_chunk().expect("a stripe ends in its digest");
        Self { number, tag: [digest[0] | 1, digest[1]], size: stripe.len() }
    }

    /// Copies the contents of a sector into the file or out of it. The tag is never zero, so a protected file
    /// inside another doesn't show its marks, and can't be taken for the outer one.
    pub(super) fn mask(self, source: &[u8], target: &mut [u8]) {
        let tag = u16::from_ne_bytes(self.tag);
        for (masked, &pair) in target.as_chunks_mut().0.iter_mut().zip(source.as_chunks().0) {
            *masked = (u16::from_ne_bytes(pair) ^ tag).to_ne_bytes();
        }
    }
}

/// The header of a sector, without its checksum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Header {
    pub(super) stripe: StripeId,
    /// The sectors of data come first.
    pub(super) index: usize,
}

impl Header {
    pub(super) const FIELD_BYTES: usize = HEADER_BYTES - CHECKSUM_BYTES;

    /// `None` unless a sector could have it.
    pub(super) fn read(bytes: &[u8], geometry: Geometry) -> Option<Self> {
        let &[m0, m1, n0, n1, t0, t1, s0, s1, s2, s3, i0, i1] = bytes.first_chunk()?;
        let size = u32::from_le_bytes([s0, s1, s2, s3]) as usize;
        let index = u16::from_le_bytes([i0, i1]).into();
        let stripe = StripeId { number: u16::from_le_bytes([n0, n1]), tag: [t0, t1], size };
        let is_possible = [m0, m1] == MARK
            && (Trailer::FIXED_BYTES..=geometry.capacity()).contains(&size)
            && index < geometry.sectors(size);
        is_possible.then_some(Self { stripe, index })
    }

    pub(super) fn fields(self) -> [u8; Self::FIELD_BYTES] {
        let StripeId { number, tag: [t0, t1], size } = self.stripe;
        let [n0, n1] = number.to_le_bytes();
        let [s0, s1, s2, s3] = (size as u32).to_le_bytes();
        let [i0, i1] = (self.index as u16).to_le_bytes();
        [MARK[0], MARK[1], n0, n1, t0, t1, s0, s1, s2, s3, i0, i1]
    }

    /// That of the next sector, unless this is the last of its stripe.
    pub(super) fn next(self, geometry: Geometry) -> Option<Self> {
        let index = self.index + 1;
        (index < geometry.sectors(self.stripe.size)).then_some(Self { index, ..self })
    }

    /// It includes the fingerprint, so no sector is intact for another code.
    pub(super) fn checksum(self, fingerprint: &Fingerprint, masked: &[u8]) -> [u8; CHECKSUM_BYTES] {
        let mut hasher = crc32fast::Hasher::new();
        [&fingerprint[..], &self.fields(), masked].into_iter().for_each(|part| hasher.update(part));
        hasher.finalize().to_le_bytes()
    }
}

/// Says what the file is, to a reader that has any code or none. Decoding doesn't need it.
#[derive(Clone, Debug)]
pub(super) struct Label {
    pub(super) version: u8,
    pub(super) fingerprint: Fingerprint,
    pub(super) name: String,
}

impl Label {
    pub(super) fn to_bytes(&self) -> Vec<u8> {
        let length = (self.name.len() as u16).to_le_bytes();
        let mut bytes =
            [&LABEL_START[..], &[self.version], &self.fingerprint, &length, self.name.as_bytes()]
                .concat();
        bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
        bytes
    }

    /// The label that the bytes begin with, if it is intact, and its length.
    pub(super) fn read(bytes: &[u8]) -> Option<(Self, usize)> {
        let (&version, rest) = bytes.strip_prefix(LABEL_START)?.split_first()?;
        let (&fingerprint, rest) = rest.split_first_chunk()?;
        let (&length, rest) = rest.split_first_chunk()?;
        let name = str::from_utf8(rest.get(..u16::from_le_bytes(length).into())?).ok()?;
        let label = Self { version, fingerprint, name: name.into() };
        let written = label.to_bytes();
        bytes.starts_with(&written).then_some((label, written.len()))
    }
}

/// What follows the data of a stripe, and is protected with it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Trailer<'a> {
    pub(super) name: &'a str,
    /// Where the data lies in the original.
    pub(super) offset: u64,
    pub(super) is_last: bool,
    /// The digest of the stripe before, or zeros. So the last digest is one of the whole file.
    pub(super) previous: Digest,
}

fn digest(fingerprint: &Fingerprint, contents: &[u8]) -> Digest {
    // BLAKE3 is fastest on input that begins at a boundary of its chunks.
    blake3::Hasher::new().update(contents).update(fingerprint).finalize().into()
}

impl<'a> Trailer<'a> {
    /// Its length without the name.
    pub(super) const FIXED_BYTES: usize = 11 + 2 * blake3::OUT_LEN;

    /// Appends it to the data, and returns the stripe's digest.
    pub(super) fn seal(self, stripe: &mut Vec<u8>, fingerprint: &Fingerprint) -> Digest {
        stripe.extend(self.name.as_bytes());
        stripe.extend((self.name.len() as u16).to_le_bytes());
        stripe.extend(self.offset.to_le_bytes());
        stripe.push(self.is_last.into());
        stripe.extend(self.previous);
        let digest = digest(fingerprint, stripe);
        stripe.extend(digest);
        digest
    }

    /// Whether the digest at the end of a stripe is that of the rest.
    pub(super) fn is_sound(stripe: &[u8], fingerprint: &Fingerprint) -> bool {
        stripe.split_last_chunk().is_some_and(|(rest, stated)| digest(fingerprint, rest) == *stated)
    }

    /// The data of a stripe, its trailer and its digest.
    pub(super) fn split(stripe: &'a [u8]) -> Option<(&'a [u8], Self, Digest)> {
        let (rest, &digest) = stripe.split_last_chunk()?;
        let (rest, &previous) = rest.split_last_chunk()?;
        let (&last, rest) = rest.split_last()?;
        let (rest, &offset) = rest.split_last_chunk()?;
        let (rest, &length) = rest.split_last_chunk()?;
        let (data, name) =
            rest.split_at(rest.len().checked_sub(u16::from_le_bytes(length).into())?);
        let name = str::from_utf8(name).ok()?;
        let offset = u64::from_le_bytes(offset);
        Some((data, Self { name, offset, is_last: last != 0, previous }, digest))
    }
}
