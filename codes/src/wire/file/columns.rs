//! The codewords of a stripe. Each sector is a row, which holds one position of every word.

use alloc::vec::Vec;
use alloc::{format, vec};
use core::ops::Range;

use evariste_algebra::{Field, FiniteField};

use crate::code::Code;
use crate::code::systematic::message_symbols;
use crate::decode::decoder::Decoder;
use crate::error::Error;
use crate::word::complement;

/// A batch has about this many symbols, and at least a tile of words.
const BATCH_SYMBOLS: usize = 1 << 18;
/// Rows are turned into this many words at a time, which stay in the first cache.
const TILE: usize = 64;

#[derive(Clone, Debug)]
pub(super) struct Columns<F: Field> {
    field: F,
    /// The bits of a symbol.
    bits: usize,
    /// By their integer forms.
    symbols: Vec<F::Symbol>,
    /// The position of each symbol of the message, and then the others in order.
    positions: Vec<usize>,
    dimension: usize,
}

/// The rows of a stripe: as many of data as it has, and then all of parity.
pub(super) struct Rows<'a> {
    pub(super) bytes: &'a mut [u8],
    pub(super) width: usize,
    pub(super) data: usize,
}

/// The order in which eight places follow each other, if they run up or down.
fn run_order(places: &[usize]) -> Option<[usize; 8]> {
    let orders = [[0, 1, 2, 3, 4, 5, 6, 7], [7, 6, 5, 4, 3, 2, 1, 0]];
    orders
        .into_iter()
        .find(|order| order.windows(2).all(|pair| places[pair[0]] + 1 == places[pair[1]]))
}

/// Transposes 8 × 8 bytes, by exchanging blocks of 1, 2 and then 4 bytes across the diagonal.
#[inline(always)]
fn transposed(mut rows: [u64; 8]) -> [u64; 8] {
    for (step, mask) in [(1, 0x00ff_00ff_00ff_00ff), (2, 0x0000_ffff_0000_ffff), (4, 0xffff_ffff)] {
        for upper in [0, 1, 2, 3].map(|pair| pair / step * 2 * step + pair % step) {
            let difference = (rows[upper] >> (8 * step) ^ rows[upper + step]) & mask;
            rows[upper] ^= difference << (8 * step);
            rows[upper + step] ^= difference;
        }
    }
    rows
}

/// Writes a tile of eight rows of bytes as eight neighbouring symbols of each word. The words are
/// `length` apart.
fn gather_eight_rows<S: Copy>(
    rows: [&[u8]; 8],
    symbols: &[S; 256],
    words: &mut [S],
    length: usize,
) {
    let rows = rows.map(|row| &row.as_chunks::<8>().0[..TILE / 8]);
    for block in 0..TILE / 8 {
        let columns = transposed(rows.map(|row| u64::from_le_bytes(row[block])));
        for (column, bytes) in (8 * block..).zip(columns) {
            let slots = &mut words[column * length..][..8];
            for (slot, byte) in slots.iter_mut().zip(bytes.to_le_bytes()) {
                *slot = symbols[usize::from(byte)];
            }
        }
    }
}

impl<F: FiniteField> Columns<F> {
    pub(super) fn new(code: &dyn Code<Field = F>) -> Result<Self, Error> {
        let field = code.field().clone();
        let q = field.order();
        let Some(bits) = [1, 2, 4, 8, 16].into_iter().find(|bits| q.to_u64() == Some(1 << bits))
        else {
            return Err(Error::Unsupported(format!(
                "the symbols of a protected file must fit bytes, so q must be 2, 4, 16, 256 or 2^16, and it is {q}"
            )));
        };
        let dimension = code.dimension();
        let Some(symbols) = message_symbols(code)?.filter(|_| dimension > 0) else {
            return Err(Error::Unsupported(
                "a protected file needs a systematic code with k > 0; take encoding=systematic"
                    .into(),
            ));
        };
        let mut positions = vec![0; dimension];
        for (position, index) in symbols.into_iter().enumerate().rev() {
            index.into_iter().for_each(|index| positions[index] = position);
        }
        positions.extend(complement(&positions, code.length()));
        let symbol = |integer: u32| field.symbol(&integer.into()).expect("it is below q");
        let symbols = (0..1 << bits).map(symbol).collect();
        Ok(Self { field, bits, symbols, positions, dimension })
    }

    /// The position of each row.
    fn positions_of(&self, rows: &Rows<'_>) -> Vec<usize> {
        [&self.positions[..rows.data], &self.positions[self.dimension..]].concat()
    }

    fn batches(&self, width: usize) -> impl Iterator<Item = Range<usize>> + use<F> {
        let count = 8 * width / self.bits;
        let at_once = (BATCH_SYMBOLS / self.positions.len()).max(1).next_multiple_of(TILE);
        (0..count).step_by(at_once).map(move |first| first..count.min(first + at_once))
    }

    /// Sets `words` to these columns, each of `length` symbols. Row i goes to `places[i]`, and the
    /// rest is zero.
    fn gather(
        &self,
        rows: &Rows<'_>,
        places: &[usize],
        columns: Range<usize>,
        length: usize,
        words: &mut Vec<F::Symbol>,
    ) {
        words.clear();
        words.resize(columns.len() * length, self.field.zero());
        let (bits, symbols) = (self.bits, &self.symbols[..]);
        let rows: Vec<&[u8]> = rows.bytes.chunks(rows.width).take(places.len()).collect();
        for (first, tile) in columns.step_by(TILE).zip(words.chunks_mut(TILE * length)) {
            let mut index = 0;
            while index < rows.len() {
                if let Ok(table) = symbols.try_into()
                    && index + 8 <= rows.len()
                    && tile.len() == TILE * length
                    && let Some(order) = run_order(&places[index..index + 8])
                {
                    let start = places[index].min(places[index + 7]);
                    gather_eight_rows(
                        order.map(|row| &rows[index + row][first..]),
                        table,
                        &mut tile[start..],
                        length,
                    );
                    index += 8;
                    continue;
                }
                let (row, place) = (rows[index], places[index]);
                index += 1;
                let slots = tile.chunks_exact_mut(length).map(|word| &mut word[place]);
                let row = &row[first * bits / 8..];
                match bits {
                    8 => {
                        slots.zip(row).for_each(|(slot, &byte)| *slot = symbols[usize::from(byte)])
                    }
                    16 => slots.zip(row.as_chunks().0).for_each(|(slot, &pair)| {
                        *slot = symbols[usize::from(u16::from_be_bytes(pair))]
                    }),
                    _ => slots.zip((0..).step_by(bits)).for_each(|(slot, bit): (_, usize)| {
                        *slot = symbols[usize::from(row[bit / 8] << (bit % 8) >> (8 - bits))]
                    }),
                }
            }
        }
    }

    /// Adds a symbol to one of a row. In characteristic 2 that is an exclusive or of the integer
    /// forms.
    #[inline]
    fn add(&self, row: &mut [u8], column: usize, symbol: F::Symbol) {
        let integer = self.field.integer(symbol).to_u64().expect("q is at most 2^16");
        let bit = column * self.bits;
        if self.bits == 16 {
            row[bit / 8] ^= (integer >> 8) as u8;
            row[bit / 8 + 1] ^= integer as u8;
        } else {
            row[bit / 8] ^= (integer as u8) << (8 - self.bits - bit % 8);
        }
    }

    /// Writes the rows of parity, which are zero so far.
    pub(super) fn encode(&self, code: &dyn Code<Field = F>, rows: Rows<'_>) -> Result<(), Error> {
        let n = self.positions.len();
        let places: Vec<usize> = (0..rows.data).collect();
        let (mut messages, mut words) = (Vec::new(), Vec::new());
        for columns in self.batches(rows.width) {
            self.gather(&rows, &places, columns.clone(), self.dimension, &mut messages);
            words.resize(columns.len() * n, self.field.zero());
            code.encode_batch(&messages, &mut words)?;
            for (first, tile) in columns.step_by(TILE).zip(words.chunks(TILE * n)) {
                let parity = rows.bytes.chunks_mut(rows.width).skip(rows.data);
                for (row, &position) in parity.zip(&self.positions[self.dimension..]) {
                    for (column, word) in (first..).zip(tile.chunks_exact(n)) {
                        self.add(row, column, word[position]);
                    }
                }
            }
        }
        Ok(())
    }

    /// Corrects the columns that the decoder can, with some rows erased. A correction in a row that
    /// is known to be right is a wrong one, and its column stays as it is.
    pub(super) fn correct(
        &self,
        decoder: &dyn Decoder<Field = F>,
        rows: Rows<'_>,
        erased: &[usize],
        is_right: &[bool],
    ) -> Result<(), Error> {
        let n = self.positions.len();
        let places = self.positions_of(&rows);
        let erasures: Vec<usize> = erased.iter().map(|&row| places[row]).collect();
        let mut doubtful_rows = vec![None; n];
        for (row, &position) in places.iter().enumerate().filter(|&(row, _)| !is_right[row]) {
            doubtful_rows[position] = Some(row);
        }
        let mut words = Vec::new();
        for columns in self.batches(rows.width) {
            self.gather(&rows, &places, columns.clone(), n, &mut words);
            let found =
                decoder.correct_batch_erasures(&mut words, &vec![&erasures[..]; columns.len()])?;
            for (column, errors) in columns.zip(found.iter().map(Result::unwrap_or_default)) {
                if errors.iter().any(|&(position, _)| doubtful_rows[position].is_none()) {
                    continue;
                }
                for &(position, value) in errors {
                    if let Some(row) = doubtful_rows[position].filter(|&row| row < rows.data) {
                        self.add(&mut rows.bytes[row * rows.width..], column, value);
                    }
                }
            }
        }
        Ok(())
    }
}
