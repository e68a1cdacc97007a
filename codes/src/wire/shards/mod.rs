//! Erasure coding of equally long pieces of data.

mod columns;
mod damage;
mod format;
mod patches;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use evariste_algebra::sync::{Arc, OnceBox};

use self::columns::Layer;
use self::damage::{Search, agree};
pub use self::format::ShardFormat;
use self::format::triple_layer;
use self::patches::Patches;
use crate::error::{Error, Failure};
use crate::word::{complement, known_positions};

/// Parity shards for data shards of one length, so that any k of them all give back the rest.
///
/// Unlike most erasure coders, it also finds shards that were damaged silently. Long shards are
/// worked on in pieces that fit the cache, and many shards by additive transforms. Clones share the
/// tables.
///
/// ```
/// use evariste_codes::ShardCode;
///
/// let code = ShardCode::new(3, 3)?;
/// let mut shards = [*b"Evar", *b"iste", *b"1811", [0; 4], [0; 4], [0; 4]];
/// let (data, parity) = shards.split_at_mut(3);
/// code.encode(data, parity)?;
///
/// shards[0] = [0; 4]; // lost, and known to be
/// shards[2][3] = b'9'; // damaged, and nobody knows
/// assert_eq!(code.correct(&mut shards, &[0])?, [0, 2]);
/// assert_eq!(shards[..3].concat(), b"Evariste1811");
/// # Ok::<(), evariste_codes::Error>(())
/// ```
#[derive(Clone)]
#[doc(alias("erasure", "raid"))]
pub struct ShardCode {
    data: usize,
    parity: usize,
    format: ShardFormat,
    layers: Arc<Layers>,
}

struct Layers {
    body: Box<dyn Layer>,
    odd_tail: OnceBox<Box<dyn Layer>>,
}

/// Some bytes of every shard, and the code that they belong to.
type Part<'a> = (&'a dyn Layer, Range<usize>);

fn check_count(what: &str, found: usize, expected: usize) -> Result<(), Error> {
    if found == expected {
        return Ok(());
    }
    Err(Error::Length(alloc::format!("there are {found} {what}, and this code has {expected}")))
}

impl ShardCode {
    /// The code with this many data and parity shards: in the [`Backblaze`](ShardFormat::Backblaze)
    /// format up to 256 in all, and in the [`Wide`](ShardFormat::Wide) one past that.
    ///
    /// # Errors
    ///
    /// If there is no data shard, or there are more than [`SHARDS`](crate::limits::SHARDS) in all.
    pub fn new(data: usize, parity: usize) -> Result<Self, Error> {
        let fits_bytes = data.saturating_add(parity) <= ShardFormat::Backblaze.most_shards();
        Self::with_format(
            data,
            parity,
            if fits_bytes { ShardFormat::Backblaze } else { ShardFormat::Wide },
        )
    }

    /// The code in a given format.
    ///
    /// # Errors
    ///
    /// If there is no data shard, or the format doesn't take so many shards.
    pub fn with_format(data: usize, parity: usize, format: ShardFormat) -> Result<Self, Error> {
        if data == 0 {
            return Err(Error::Parameters("there must be at least one data shard".into()));
        }
        let most = format.most_shards();
        if data.saturating_add(parity) > most {
            let advice =
                if format == ShardFormat::Wide { "" } else { "; the Wide format takes more" };
            return Err(Error::Limit(alloc::format!(
                "{data} + {parity} shards are past the limit of {most} in the {format:?} format{advice}"
            )));
        }
        let layers = Layers { body: format.layer(data, parity), odd_tail: OnceBox::new() };
        Ok(Self { data, parity, format, layers: Arc::new(layers) })
    }

    /// The number k of data shards, which come first.
    pub fn data_shards(&self) -> usize {
        self.data
    }

    /// The number of parity shards.
    pub fn parity_shards(&self) -> usize {
        self.parity
    }

    /// The format.
    pub fn format(&self) -> ShardFormat {
        self.format
    }

    /// Writes the parity shards.
    ///
    /// # Errors
    ///
    /// If a number of shards is wrong, their lengths differ, or the format can't take their length.
    /// The parity is then untouched.
    pub fn encode(
        &self,
        data: &[impl AsRef<[u8]>],
        parity: &mut [impl AsMut<[u8]>],
    ) -> Result<(), Error> {
        self.encode_slices(&data.iter().map(AsRef::as_ref).collect::<Vec<_>>(), &mut slices(parity))
    }

    fn encode_slices(&self, data: &[&[u8]], parity: &mut [&mut [u8]]) -> Result<(), Error> {
        check_count("data shards", data.len(), self.data)?;
        check_count("parity shards", parity.len(), self.parity)?;
        let lengths =
            data.iter().map(|shard| shard.len()).chain(parity.iter().map(|shard| shard.len()));
        for (layer, bytes) in self.parts(common_length(lengths)?)? {
            on_part(bytes, data, parity, |data, parity| layer.encode(data, parity));
        }
        Ok(())
    }

    /// Writes the shards whose indices are `missing`, from k of the others, once the spare ones
    /// agree with those k. Every shard is given, data first, and a missing one may hold any bytes
    /// of the right length.
    ///
    /// Damage is always seen if it is in no more shards than there are spare ones.
    /// [`correct`](Self::correct) also mends it.
    ///
    /// # Errors
    ///
    /// [`Error::Uncorrectable`] if the shards disagree, or more are missing than there are parity
    /// shards. Another error if an index is repeated or out of range, or as
    /// [`encode`](Self::encode). The shards are then untouched.
    pub fn reconstruct(
        &self,
        shards: &mut [impl AsMut<[u8]>],
        missing: &[usize],
    ) -> Result<(), Error> {
        let shards = slices(shards);
        self.compare_spare_shards(&shards, missing)?;
        self.reconstruct_slices(shards, missing)
    }

    /// As [`reconstruct`](Self::reconstruct), without reading the spare shards. It is for those who
    /// have checked each shard against a checksum of their own: damage in the others gives wrong
    /// data.
    ///
    /// # Errors
    ///
    /// As `reconstruct`, except that nothing is compared.
    pub fn reconstruct_unchecked(
        &self,
        shards: &mut [impl AsMut<[u8]>],
        missing: &[usize],
    ) -> Result<(), Error> {
        self.reconstruct_slices(slices(shards), missing)
    }

    fn compare_spare_shards(&self, shards: &[&mut [u8]], missing: &[usize]) -> Result<(), Error> {
        let mut parts = self.check_all(shards, missing)?;
        let shards: Vec<&[u8]> = shards.iter().map(|shard| &**shard).collect();
        let known = complement(missing, shards.len());
        let (sources, spare) = known.split_at(self.data);
        if spare.is_empty()
            || parts.all(|(layer, bytes)| agree(layer, &shards, sources, spare, bytes))
        {
            return Ok(());
        }
        Err(Failure::ShardsDisagree.into())
    }

    fn reconstruct_slices(&self, shards: Vec<&mut [u8]>, missing: &[usize]) -> Result<(), Error> {
        let parts = self.check_all(&shards, missing)?;
        if missing.is_empty() {
            return Ok(());
        }
        let is_known = known_positions(shards.len(), missing);
        let known = complement(missing, shards.len());
        let lost = complement(&known, shards.len());
        let mut sources = Vec::with_capacity(known.len());
        let mut targets = Vec::with_capacity(lost.len());
        for (shard, is_known) in shards.into_iter().zip(is_known) {
            if is_known { sources.push(&*shard) } else { targets.push(shard) }
        }
        for (layer, bytes) in parts {
            on_part(
                bytes,
                &sources[..self.data],
                &mut targets,
                layer.recovery(&known[..self.data], &lost),
            );
        }
        Ok(())
    }

    /// As [`reconstruct`](Self::reconstruct), and also mends shards that were damaged silently. It
    /// returns the indices of the missing and the mended shards, in increasing order.
    ///
    /// With s missing shards, it succeeds if at each offset at most e others are wrong, where 2e +
    /// s is at most the number of parity shards. They needn't be the same ones throughout, though
    /// it is much quicker if they stay so for long stretches. Past that it fails, unless every
    /// offset is that near to other valid shards: a miscorrection, as for any decoder.
    ///
    /// # Errors
    ///
    /// [`Error::Uncorrectable`] if the damage is too great, or so many shards are missing that none
    /// is left to compare. Otherwise as `reconstruct`. The shards are then untouched.
    pub fn correct(
        &self,
        shards: &mut [impl AsMut<[u8]>],
        missing: &[usize],
    ) -> Result<Vec<usize>, Error> {
        self.correct_slices(&mut slices(shards), missing)
    }

    fn correct_slices(
        &self,
        shards: &mut [&mut [u8]],
        missing: &[usize],
    ) -> Result<Vec<usize>, Error> {
        let parts = self.check_all(shards, missing)?;
        if missing.len() == self.parity {
            return Err(Failure::NoSpareShard.into());
        }
        let received: Vec<&[u8]> = shards.iter().map(|shard| &**shard).collect();
        let mut patches = Patches::default();
        for (layer, bytes) in parts {
            Search::new(layer, &received, self.data, missing).run(bytes, &mut patches)?;
        }
        let mut mended = [patches.apply(shards), missing.to_vec()].concat();
        mended.sort_unstable();
        mended.dedup();
        Ok(mended)
    }

    fn check_all<'a>(
        &'a self,
        shards: &[&mut [u8]],
        missing: &[usize],
    ) -> Result<impl Iterator<Item = Part<'a>> + use<'a>, Error> {
        let count = self.data + self.parity;
        check_count("shards", shards.len(), count)?;
        let mut is_listed = alloc::vec![false; count];
        for &index in missing {
            let problem = match is_listed.get_mut(index).map(|slot| core::mem::replace(slot, true))
            {
                Some(false) => continue,
                Some(true) => "is given twice".into(),
                None => alloc::format!("is not among the {count}; indices count from 0"),
            };
            return Err(Error::Position(alloc::format!("the missing shard {index} {problem}")));
        }
        let length = common_length(shards.iter().map(|shard| shard.len()))?;
        let parts = self.parts(length)?;
        if missing.len() > self.parity {
            Err(Failure::TooManyMissingShards.into())
        } else {
            Ok(parts)
        }
    }

    fn parts(&self, length: usize) -> Result<impl Iterator<Item = Part<'_>>, Error> {
        let body = &*self.layers.body;
        let mut parts = [Some((body, 0..length)), None];
        if !length.is_multiple_of(body.symbol_bytes()) {
            let Some(end) = length.checked_sub(3) else {
                return Err(Error::Length("shards in the Wide format can't have one byte, since its symbols have two or three; add a byte to each".into()));
            };
            let tail =
                self.layers.odd_tail.get_or_init(|| Box::new(triple_layer(self.data, self.parity)));
            parts = [Some((body, 0..end)), Some((&**tail, end..length))];
        }
        Ok(parts.into_iter().flatten().filter(|(_, bytes)| !bytes.is_empty()))
    }
}

fn slices(shards: &mut [impl AsMut<[u8]>]) -> Vec<&mut [u8]> {
    shards.iter_mut().map(AsMut::as_mut).collect()
}

fn common_length(lengths: impl Iterator<Item = usize>) -> Result<usize, Error> {
    let mut lengths = lengths.enumerate();
    let first = lengths.next().map_or(0, |(_, length)| length);
    match lengths.find(|&(_, length)| length != first) {
        Some((shard, length)) => Err(Error::Length(alloc::format!(
            "shard {shard} has {length} bytes and shard 0 has {first}; all must have one length, the parity and missing ones too"
        ))),
        None => Ok(first),
    }
}

fn on_part(
    bytes: Range<usize>,
    sources: &[&[u8]],
    targets: &mut [&mut [u8]],
    work: impl Fn(&[&[u8]], &mut [&mut [u8]]),
) {
    if bytes.len() == sources[0].len() {
        return work(sources, targets);
    }
    let sources: Vec<_> = sources.iter().map(|shard| &shard[bytes.clone()]).collect();
    work(
        &sources,
        &mut targets.iter_mut().map(|shard| &mut shard[bytes.clone()]).collect::<Vec<_>>(),
    );
}

impl fmt::Debug for ShardCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ShardCode {} + {} in the {:?} format", self.data, self.parity, self.format)
    }
}
