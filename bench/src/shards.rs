//! `ShardCode` against ISA-L and reed-solomon-simd, and its formats against the libraries that
//! define them.

use std::hint::black_box;

use evariste::algebra::SplitMix64;
use evariste::codes::{ShardCode, ShardFormat};
use evariste::prelude::*;
use reed_solomon_simd::{ReedSolomonDecoder, ReedSolomonEncoder};

use crate::Result;
use crate::arch::erasure::{IsaL, zfec_encode};
use crate::codes::{Gf256, random_words};
use crate::timing::{print_row, race};

fn borrowed(shards: &[Vec<u8>]) -> Vec<&[u8]> {
    shards.iter().map(Vec::as_slice).collect()
}

fn borrowed_mut(shards: &mut [Vec<u8>]) -> Vec<&mut [u8]> {
    shards.iter_mut().map(Vec::as_mut_slice).collect()
}

/// Every split of a few totals, so that both the plain matrix and the transforms are compared.
pub fn check_formats() -> Result {
    let totals = [2, 3, 14, 20, 64, 129, 255, 256];
    let shapes =
        totals.into_iter().flat_map(|total| (1..total).map(move |data| (data, total - data)));
    let mut count = 0;
    for (data, parity) in shapes {
        let length = 1 + (data * 37 + parity) % 300;
        let shards = random_words(&Gf256, data, length);
        for format in [ShardFormat::Backblaze, ShardFormat::IsaL, ShardFormat::Zfec] {
            let mut ours = vec![vec![1; length]; parity];
            let mut theirs = vec![vec![2; length]; parity];
            ShardCode::with_format(data, parity, format)?.encode(&shards, &mut ours)?;
            match format {
                ShardFormat::IsaL => IsaL::new(data, parity)
                    .encode(&borrowed(&shards), &mut borrowed_mut(&mut theirs)),
                ShardFormat::Zfec => {
                    zfec_encode(&borrowed(&shards), &mut borrowed_mut(&mut theirs))
                }
                _ => reed_solomon_erasure::galois_8::ReedSolomon::new(data, parity)?
                    .encode_sep(&shards, &mut theirs)?,
            }
            assert!(ours == theirs, "{data} + {parity} in the {format:?} format");
        }
        count += 1;
    }
    eprintln!(
        "The formats agree with reed-solomon-erasure, ISA-L and zfec on {count} shapes each."
    );
    Ok(())
}

fn against_isa_l(length: usize, name: &str) -> Result {
    let code = ShardCode::with_format(10, 4, ShardFormat::IsaL)?;
    let peer = IsaL::new(10, 4);
    let data = random_words(&Gf256, 10, length);
    let data = borrowed(&data);
    let mut parity = vec![vec![0; length]; 4];
    code.encode(&data, &mut parity)?;
    let expected = parity.clone();
    parity.iter_mut().for_each(|shard| shard.fill(0));
    // Both write to the same buffers, whose places in the cache matter.
    let parity = std::cell::RefCell::new(borrowed_mut(&mut parity));
    peer.encode(&data, &mut parity.borrow_mut());
    assert!(*parity.borrow() == expected);
    let times = race(
        1,
        || code.encode(&data, &mut parity.borrow_mut()),
        || peer.encode(&data, &mut parity.borrow_mut()),
    );
    print_row(&format!("10 + 4 shards of {name}, encode"), "ISA-L", &times);
    Ok(())
}

/// The formats differ, so each side must give back the data from its own parity. As many data
/// shards are lost as can be, and both sides reuse their coder and their buffers.
fn against_simd(data: usize, parity: usize) -> Result {
    const LENGTH: usize = 1024;
    let name = format!("{data} + {parity} shards of 1 KiB");
    let original = random_words(&Gf256, data, LENGTH);
    let code = ShardCode::new(data, parity)?;
    let mut encoder = ReedSolomonEncoder::new(data, parity, LENGTH)?;
    let mut encode = |keep: bool| -> Result<Vec<Vec<u8>>> {
        original.iter().try_for_each(|shard| encoder.add_original_shard(shard))?;
        Ok(black_box(encoder.encode()?)
            .recovery_iter()
            .filter(|_| keep)
            .map(<[u8]>::to_vec)
            .collect())
    };
    let their_parity = encode(true)?;
    let mut our_parity = vec![vec![0; LENGTH]; parity];
    let times = race(1, || code.encode(&original, &mut our_parity), || encode(false).is_ok());
    print_row(&format!("{name}, encode"), "reed-solomon-simd", &times);

    let mut order: Vec<usize> = (0..data).collect();
    let mut random = SplitMix64::new(1);
    (1..data).for_each(|index| order.swap(index, random.up_to(index as u128) as usize));
    let (lost, kept) = order.split_at(parity.min(data));
    let mut shards = [original.clone(), our_parity].concat();
    lost.iter().for_each(|&index| shards[index].fill(0));
    code.reconstruct(&mut shards, lost)?;
    assert!(shards[..data] == original);
    let mut decoder = ReedSolomonDecoder::new(data, parity, LENGTH)?;
    let mut decode = |check: bool| -> Result<bool> {
        kept.iter().try_for_each(|&index| decoder.add_original_shard(index, &original[index]))?;
        (0..lost.len())
            .try_for_each(|index| decoder.add_recovery_shard(index, &their_parity[index]))?;
        let result = black_box(decoder.decode()?);
        Ok(!check
            || lost.iter().all(|&index| result.restored_original(index) == Some(&original[index])))
    };
    assert!(decode(true)?);
    let times = race(1, || code.reconstruct_unchecked(&mut shards, lost), || decode(false).is_ok());
    print_row(&format!("{name}, reconstruct {}", lost.len()), "reed-solomon-simd", &times);
    Ok(())
}

pub fn all() -> Result {
    against_isa_l(1 << 15, "32 KiB")?;
    against_isa_l(1 << 20, "1 MiB")?;
    [(17, 3), (128, 128), (1000, 200), (32768, 32768)]
        .into_iter()
        .try_for_each(|(data, parity)| against_simd(data, parity))
}
