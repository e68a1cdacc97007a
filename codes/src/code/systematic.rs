//! Finds where a systematic code keeps its message.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::{Field, RandomSource, SplitMix64};

use super::Code;
use super::structure::has_message_first;
use crate::error::Error;
use crate::word::Encoding;

/// For each position, the symbol of the message that every codeword repeats there, if any. `None`
/// if the code is not systematic, so that some symbol of the message stands nowhere.
///
/// A long code has no generator matrix to look at. So each symbol of the message gets a label of
/// 128 bits, and message i has bit i of every label. A position holds a symbol if the codewords
/// spell its label there. That is a proof up to k = 128, where the messages are the unit vectors.
/// Past that the labels are pseudorandom, and a linear encoder spells one by accident with a
/// probability of at most 2^−128.
pub(crate) fn message_symbols<F: Field>(
    code: &dyn Code<Field = F>,
) -> Result<Option<Vec<Option<usize>>>, Error> {
    let [n, k] = [code.length(), code.dimension()];
    let run_from = |start: usize| {
        (0..n).map(|position| position.checked_sub(start).filter(|&index| index < k)).collect()
    };
    if has_message_first(code) {
        return Ok(Some(run_from(0)));
    }
    if code.as_cyclic().is_some_and(|cyclic| cyclic.encoding() == Encoding::Systematic) {
        return Ok(Some(run_from(n - k)));
    }
    let probes = k.min(u128::BITS as usize);
    let mut random = SplitMix64::new(0);
    let label = |index: usize| match k == probes {
        true => 1 << index,
        false => u128::from(random.next_u64()) << 64 | u128::from(random.next_u64()),
    };
    let labels: Vec<u128> = (0..k).map(label).collect();
    let bits = [code.field().zero(), code.field().one()];
    let mut spelt = vec![Some(0u128); n];
    for probe in 0..probes {
        let message: Vec<_> =
            labels.iter().map(|label| bits[(label >> probe & 1) as usize]).collect();
        for (label, symbol) in spelt.iter_mut().zip(code.encode(&message)?) {
            let bit = bits.iter().position(|&bit| bit == symbol);
            *label = label.zip(bit).map(|(label, bit)| label | (bit as u128) << probe);
        }
        if spelt.iter().flatten().count() < k {
            return Ok(None);
        }
    }
    let indices: BTreeMap<u128, usize> = labels.into_iter().zip(0..).collect();
    let symbols: Vec<_> = spelt.into_iter().map(|label| indices.get(&label?).copied()).collect();
    let mut is_found = vec![false; k];
    symbols.iter().flatten().for_each(|&index| is_found[index] = true);
    Ok((!is_found.contains(&false)).then_some(symbols))
}
