//! Shards against the formats' definitions, and against the data that was put in.

use evariste::codes::Error;

use crate::*;

const FORMATS: [ShardFormat; 4] =
    [ShardFormat::Backblaze, ShardFormat::IsaL, ShardFormat::Zfec, ShardFormat::Wide];

fn encoded(code: &ShardCode, length: usize, random: &mut SplitMix64) -> Vec<Vec<u8>> {
    let mut shard = |_| (0..length).map(|_| random.next_u64() as u8).collect();
    let mut shards: Vec<Vec<u8>> =
        (0..code.data_shards() + code.parity_shards()).map(&mut shard).collect();
    let (data, parity) = shards.split_at_mut(code.data_shards());
    code.encode(data, parity).unwrap();
    shards
}

/// These are the outputs of reed-solomon-erasure, ISA-L and zfec.
#[test]
fn the_formats_give_the_parity_of_their_libraries() {
    let expected = [[12, 10, 14, 90, 94], [97, 173, 218, 107, 110], [4, 118, 132, 18, 51]];
    for (format, expected) in FORMATS.into_iter().zip(expected) {
        let mut parity = [[0]; 5];
        ShardCode::with_format(5, 5, format)
            .unwrap()
            .encode(&[[0], [4], [2], [6], [8]], &mut parity)
            .unwrap();
        assert_eq!(parity.concat(), expected);
    }
    assert_eq!(ShardCode::new(200, 56).unwrap().format(), ShardFormat::Backblaze);
    assert_eq!(ShardCode::new(200, 57).unwrap().format(), ShardFormat::Wide);
}

/// The formula of the documentation, on shifts and exclusive ors.
#[test]
fn the_wide_format_is_as_documented() {
    for (k, m, block) in [(3, 2, 2), (300, 37, 64), (5, 300, 512), (65530, 5, 4), (65531, 5, 4)] {
        let shards = encoded(
            &ShardCode::with_format(k, m, ShardFormat::Wide).unwrap(),
            5,
            &mut SplitMix64::new(1),
        );
        for (bytes, modulus) in [(0..2, 0x1002d), (2..5, 0x101e6a9)] {
            let bits = 8 * bytes.len();
            let mul = |a: usize, b: usize| {
                (0..usize::BITS - b.leading_zeros()).rev().fold(0, |sum: usize, bit| {
                    (sum << 1) ^ ((sum >> (bits - 1)) * modulus) ^ ((b >> bit & 1) * a)
                })
            };
            let symbol = |shard: &[u8]| {
                shard[bytes.clone()].iter().rev().fold(0, |sum, &byte| sum << 8 | usize::from(byte))
            };
            for r in [0, m - 1].into_iter().filter(|&r| r < block) {
                // With r below P, the division by j XOR y_r cancels a factor of c_j.
                let term = |j: usize| {
                    (0..block)
                        .filter(|&i| i != r)
                        .fold(symbol(&shards[j]), |product, i| mul(product, j ^ (65535 - i)))
                };
                let sum = (0..k).map(term).fold(0, |sum, term| sum ^ term);
                assert_eq!(
                    (1..block).fold(symbol(&shards[k + r]), mul),
                    sum,
                    "{k} + {m}, parity {r}"
                );
            }
        }
    }
}

#[test]
fn every_point_of_the_field_may_be_a_shard() {
    let code = ShardCode::new(32768, 32768).unwrap();
    let sent = encoded(&code, 2, &mut SplitMix64::new(1));
    let mut shards = sent.clone();
    shards[..32768].fill(vec![0; 2]);
    code.reconstruct(&mut shards, &(0..32768).collect::<Vec<_>>()).unwrap();
    assert!(shards == sent);
    [0, 65535].into_iter().for_each(|index| shards[index][0] ^= 1);
    assert_eq!(code.correct(&mut shards, &[]).unwrap(), [0, 65535]);
}

#[test]
fn any_k_shards_give_back_the_rest() {
    let random = &mut SplitMix64::new(2);
    for code in FORMATS.map(|format| ShardCode::with_format(3, 3, format).unwrap()) {
        let sent = encoded(&code, 67, random);
        for pattern in (0..64u8).filter(|pattern| pattern.count_ones() <= 3) {
            let missing: Vec<usize> =
                (0..6).rev().filter(|shard| pattern >> shard & 1 == 1).collect();
            let mut shards = sent.clone();
            missing.iter().for_each(|&shard| shards[shard].fill(0x55));
            code.reconstruct(&mut shards, &missing).unwrap();
            assert_eq!(shards, sent, "{code:?} without {missing:?}");
        }
    }
    let shapes = [
        (1, 0, 9),
        (1, 255, 2),
        (10, 4, 5000),
        (10, 4, 0),
        (128, 128, 65),
        (255, 1, 3),
        (1000, 200, 131),
        (2, 700, 3),
        (600, 600, 2),
    ];
    for (k, m, length) in shapes {
        for code in
            FORMATS.into_iter().filter_map(|format| ShardCode::with_format(k, m, format).ok())
        {
            let sent = encoded(&code, length, random);
            for missing in [
                sample(m, k + m, random),
                sample(m.min(k), k, random),
                sample(m.min(1), k + m, random),
            ] {
                let mut shards = sent.clone();
                missing.iter().for_each(|&shard| shards[shard].fill(1));
                code.reconstruct(&mut shards, &missing).unwrap();
                assert!(shards == sent, "{code:?} without {missing:?}");
            }
        }
    }
}

#[test]
fn silent_damage_is_mended_up_to_the_radius_of_each_column() {
    let random = &mut SplitMix64::new(3);
    for (k, m, lost, length) in [(10, 4, 0, 150), (10, 4, 1, 151), (4, 9, 3, 40), (300, 7, 1, 13)] {
        let radius = (m - lost) / 2;
        for code in
            FORMATS.into_iter().filter_map(|format| ShardCode::with_format(k, m, format).ok())
        {
            let sent = encoded(&code, length, random);
            // Whole shards, stretches of them, and other shards in every symbol.
            for stretch in [length, 18, 2] {
                let order = sample(k + m, k + m, random);
                let (missing, others) = order.split_at(lost);
                let mut shards = sent.clone();
                let mut expected = missing.to_vec();
                missing.iter().for_each(|&shard| shards[shard].fill(0));
                let starts: Vec<usize> = (0..length - 2).step_by(stretch).chain([length]).collect();
                for ends in starts.windows(2) {
                    for shard in
                        sample(radius, others.len(), random).into_iter().map(|index| others[index])
                    {
                        shards[shard][ends[0]..ends[1]]
                            .iter_mut()
                            .for_each(|byte| *byte ^= random.next_u64() as u8 | 1);
                        expected.push(shard);
                    }
                }
                expected.sort_unstable();
                expected.dedup();
                assert_eq!(code.correct(&mut shards, missing).unwrap(), expected, "{code:?}");
                assert!(
                    shards == sent && code.correct(&mut shards, &[]).unwrap().is_empty(),
                    "{code:?}"
                );
            }
        }
    }
}

#[test]
fn a_spare_shard_shows_damage_in_any_other() {
    let random = &mut SplitMix64::new(6);
    for code in FORMATS.map(|format| ShardCode::with_format(4, 3, format).unwrap()) {
        // The long shards are compared in two pieces, and the wide ones end in a symbol of three
        // bytes.
        for (length, missing) in [(7, &[][..]), (7, &[5]), (7, &[0, 3]), (1_100_001, &[1, 6])] {
            let sent = encoded(&code, length, random);
            for wrong in (0..7).filter(|shard| !missing.contains(shard)) {
                let mut shards = sent.clone();
                missing.iter().for_each(|&shard| shards[shard].fill(0));
                shards[wrong][(length - wrong % 2 * 7) % length] ^= 4;
                let received = shards.clone();
                let outcome = code.reconstruct(&mut shards, missing);
                assert!(outcome == Err(Failure::ShardsDisagree.into()) && shards == received);
                code.reconstruct_unchecked(&mut shards, missing).unwrap();
                assert!(shards[wrong] == received[wrong]);
            }
        }
        let sent = encoded(&code, 8, random);
        let mut shards = sent.clone();
        shards[0].fill(0);
        assert_eq!(code.correct(&mut shards, &[0, 2, 4]), Err(Failure::NoSpareShard.into()));
        code.reconstruct_unchecked(&mut shards, &[0, 2]).unwrap();
        assert_eq!(shards, sent);
    }
}

#[test]
fn damage_is_followed_from_piece_to_piece() {
    let code = ShardCode::new(2, 200).unwrap();
    let sent = encoded(&code, 12_000, &mut SplitMix64::new(4));
    let mut shards = sent.clone();
    for (shard, bytes) in [(0, 5000..6000), (7, 0..12_000), (1, 11_999..12_000)] {
        shards[shard][bytes].iter_mut().for_each(|byte| *byte = !*byte);
    }
    assert_eq!(code.correct(&mut shards, &[201]).unwrap(), [0, 1, 7, 201]);
    assert!(shards == sent);
}

#[test]
fn a_refusal_leaves_the_shards_untouched() {
    let code = ShardCode::new(10, 5).unwrap();
    let mut received = encoded(&code, 100, &mut SplitMix64::new(5));
    // The first columns can be mended, and the last can't: three errors are detected with five
    // checks.
    received[2][..50].fill(0);
    (4..7).for_each(|shard| received[shard][99] ^= 1);
    let mut uneven = received.clone();
    uneven[12].pop();
    let cases = [
        (&received[..], &[0, 1, 2, 3, 4, 5][..], "more shards are missing than"),
        (&received, &[1, 15], "shard 15 is not among the 15"),
        (&received, &[3, 1, 3], "shard 3 is given twice"),
        (&received[1..], &[0], "there are 14 shards"),
        (&uneven, &[12], "shard 12 has 99 bytes"),
    ];
    for (given, missing, words) in cases {
        let mut shards = given.to_vec();
        for error in [
            code.reconstruct(&mut shards, missing).unwrap_err(),
            code.correct(&mut shards, missing).unwrap_err(),
        ] {
            assert!(error.to_string().contains(words), "{error}");
        }
        assert_eq!(shards, given);
    }
    let mut shards = received.clone();
    assert!(
        matches!(
            code.correct(&mut shards, &[]),
            Err(Error::Uncorrectable(Failure::TooManyWrongShards))
        ) && shards == received
    );

    let mut parity = uneven[10..].to_vec();
    let refusals = [
        (code.encode(&received[..10], &mut parity).err(), "shard 12 has 99 bytes"),
        (code.encode(&received[..9], &mut parity).err(), "9 data shards"),
        (code.encode(&received[..10], &mut parity[1..]).err(), "4 parity shards"),
        (
            ShardCode::new(300, 1).unwrap().encode(&[[0]; 300], &mut [[0]]).err(),
            "can't have one byte",
        ),
        (ShardCode::new(0, 2).err(), "at least one data shard"),
        (ShardCode::new(32768, 32769).err(), "limit of 65536"),
        (ShardCode::new(usize::MAX, 2).err(), "limit of 65536"),
        (ShardCode::with_format(200, 57, ShardFormat::Zfec).err(), "limit of 256"),
    ];
    for (error, words) in refusals {
        assert!(
            error.as_ref().is_some_and(|error| error.to_string().contains(words)),
            "{error:?} lacks {words:?}"
        );
    }
    assert_eq!(parity, uneven[10..]);
}
