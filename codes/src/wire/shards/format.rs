//! The formats of shards: which field, and which points.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::iter::repeat_n;

use evariste_algebra::symbols::powers;
use evariste_algebra::sync::OnceBox;
use evariste_algebra::{Field, RuntimeField, Unsigned};

use super::columns::{Columns, Layer, Matrix};

/// The bytes that a [`ShardCode`](crate::ShardCode) computes. With k data shards, each is given
/// here for parity shard r and data shard j, from 0. The first three work on single bytes, in
/// GF(256) modulo 0x11d, and take up to 256 shards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ShardFormat {
    /// Shard i holds the value at i of the polynomial that the data shards define. This is the
    /// format of Backblaze, of klauspost/reedsolomon and of the crate reed-solomon-erasure.
    Backblaze,
    /// The matrix of ISA-L's `gf_gen_cauchy1_matrix`, with the entries 1/((k + r) XOR j).
    IsaL,
    /// As `Backblaze`, on the points 0, 1, α, α², … for α = 2.
    Zfec,
    /// The matrix with the entries c_j/(j XOR y_r), for the points y_i = 65535 − i, over GF(2^16)
    /// modulo 0x1002d. Let P be the least power of two from the number of parity shards up, halved
    /// if k + P > 65536. Then c_j = Π_(i<P) (j XOR y_i) / Π_(0<i<P) i, with which a transform needs
    /// no scaling.
    ///
    /// A symbol is two bytes, the low one first. If the length is odd, the last three bytes are one
    /// symbol of GF(2^24) modulo 0x101e6a9, under the same formula. So a shard can't have exactly
    /// one byte.
    Wide,
}

const BYTE_POINTS: usize = 1 << 8;
const LAST_WIDE_POINT: usize = (1 << 16) - 1;

fn field<S: Unsigned>(
    cell: &'static OnceBox<RuntimeField<S>>,
    bits: u32,
    modulus: &str,
) -> RuntimeField<S> {
    cell.get_or_init(|| {
        Box::new(RuntimeField::with_modulus(2, bits, modulus).expect("it is irreducible"))
    })
    .clone()
}

fn wide_layer<S: Unsigned + From<u16>>(
    field: RuntimeField<S>,
    data: usize,
    parity: usize,
) -> Box<dyn Layer> {
    let symbol = |integer: usize| S::from(integer as u16);
    let product = |factors: &mut dyn Iterator<Item = usize>| {
        factors.fold(field.one(), |product, factor| field.mul(product, symbol(factor)))
    };
    let mut block = parity.next_power_of_two();
    if data + block > LAST_WIDE_POINT + 1 {
        block /= 2;
    }
    let denominator = product(&mut (1..block));
    // c_j is the same throughout a block of P shards.
    let inverse_at = |start: usize| {
        let numerator = product(&mut (0..block).map(|row| start ^ (LAST_WIDE_POINT - row)));
        field.div(denominator, numerator).expect("no data shard has one of these points")
    };
    let scales = (0..data)
        .step_by(block)
        .flat_map(|start| repeat_n(inverse_at(start), block))
        .take(data)
        .collect();
    let points =
        (0..data).chain((0..parity).map(|row| LAST_WIDE_POINT - row)).map(symbol).collect();
    Box::new(Columns::new(field, points, data, Matrix::Cauchy(scales)))
}

impl ShardFormat {
    pub(super) fn most_shards(self) -> usize {
        if self == Self::Wide { crate::limits::SHARDS } else { BYTE_POINTS }
    }

    pub(super) fn layer(self, data: usize, parity: usize) -> Box<dyn Layer> {
        static BYTES: OnceBox<RuntimeField<u8>> = OnceBox::new();
        static PAIRS: OnceBox<RuntimeField<u16>> = OnceBox::new();
        if self == Self::Wide {
            return wide_layer(field(&PAIRS, 16, "0x1002d"), data, parity);
        }
        let field = field(&BYTES, 8, "0x11d");
        let points: Vec<u8> = match self {
            Self::Zfec => [0].into_iter().chain(powers(&field, 1, 2)).take(data + parity).collect(),
            _ => (0..=u8::MAX).take(data + parity).collect(),
        };
        let matrix = if self == Self::IsaL { Matrix::Cauchy(Vec::new()) } else { Matrix::Lagrange };
        Box::new(Columns::new(field, points, data, matrix))
    }
}

/// For the last three bytes of a wide shard of odd length.
pub(super) fn triple_layer(data: usize, parity: usize) -> Box<dyn Layer> {
    static TRIPLES: OnceBox<RuntimeField<u32>> = OnceBox::new();
    wide_layer(field(&TRIPLES, 24, "0x101e6a9"), data, parity)
}
