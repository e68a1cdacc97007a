//! Decodes under WebAssembly, and holds each kind of kernel to scalar arithmetic. A failed
//! assertion traps.

use evariste::algebra::{SplitMix64, Unsigned, simd_tier};
use evariste::codes::ShardCode;
use evariste::prelude::*;

fn words<F: FiniteField>(field: &F, length: usize) -> Vec<F::Symbol> {
    let mut random = SplitMix64::new(length as u64);
    (0..length).map(|_| field.random_symbol(&mut random)).collect()
}

fn check<S: Unsigned>(p: u64, m: u32, n: usize, k: usize) {
    let field = RuntimeField::<S>::new(p, m).unwrap();
    for length in 0..100 {
        let (mut target, source) = (words(&field, length), words(&field, length + 1));
        let factor = source[length];
        let expected: Vec<S> =
            (0..length).map(|i| field.add(target[i], field.mul(factor, source[i]))).collect();
        field.add_scaled(&mut target, factor, &source[..length]);
        assert_eq!(target, expected);
    }

    let code = ReedSolomon::builder(field.clone(), n, k).build().unwrap();
    let mut sent = vec![field.zero(); 40 * n];
    code.encode_batch(&words(&field, 40 * k), &mut sent).unwrap();
    let mut received = sent.clone();
    for (index, word) in received.chunks_mut(n).enumerate() {
        let root = field.pow(field.primitive_element().unwrap(), (1 + index % (n - k)) as u128);
        assert_eq!(
            word.iter().rfold(field.zero(), |sum, &c| field.add(field.mul(sum, root), c)),
            field.zero()
        );
        for error in 0..index % ((n - k) / 2 + 1) {
            let position = (index + 7 * error) % n;
            word[position] = field.add(word[position], root);
        }
        let mut alone = word.to_vec();
        code.correct(&mut alone).unwrap();
        assert_eq!(alone, sent[index * n..][..n]);
    }
    code.correct_batch(&mut received).unwrap();
    assert_eq!(received, sent);
}

fn main() {
    assert_eq!(
        simd_tier(),
        Ok(if cfg!(target_feature = "simd128") { "simd128" } else { "portable" })
    );
    check::<u8>(2, 8, 255, 223);
    check::<u8>(2, 4, 15, 9);
    check::<u8>(3, 5, 100, 80);
    check::<u8>(13, 2, 100, 80);
    check::<u16>(2, 10, 544, 514);
    check::<u16>(2, 16, 300, 280);
    check::<u32>(65537, 1, 200, 180);
    check::<u64>(2, 40, 50, 40);

    for (data, parity) in [(10, 4), (300, 60)] {
        let bytes = words(&RuntimeField::<u8>::new(2, 8).unwrap(), 100 * (data + parity));
        let mut shards: Vec<Vec<u8>> = bytes.chunks(100).map(<[u8]>::to_vec).collect();
        let code = ShardCode::new(data, parity).unwrap();
        let (sources, targets) = shards.split_at_mut(data);
        code.encode(sources, targets).unwrap();
        let sent = shards.clone();
        shards[1].fill(0);
        shards[5][77] ^= 1;
        assert_eq!(code.correct(&mut shards, &[1]).unwrap(), [1, 5]);
        assert_eq!(shards, sent);
    }
}
