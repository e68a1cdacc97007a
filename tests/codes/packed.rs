use crate::*;

fn bits(bytes: &[u8]) -> Vec<u8> {
    bytes.iter().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1)).collect()
}

#[test]
fn packed_words_match_unpacked_ones() {
    let mut random = SplitMix64::new(4);
    let mut workspace = Workspace::new();
    let bytes = Small::new(2, 8).unwrap();
    for (n, d, first_root) in [
        (31, 7, 1),
        (255, 17, 1),
        (255, 6, 0),
        (8191, 17, 1),
        (16383, 49, 1),
        (32767, 9, 3),
        (8191, 801, 1),
    ] {
        let code = Bch::builder(Gf2, n)
            .designed_distance(d)
            .first_root(first_root)
            .order(Order::Descending)
            .build()
            .unwrap();
        let k = code.dimension();
        let radius = (code.designed_distance().unwrap() - 1) / 2;
        for (length, errors) in [
            (k / 8, radius),
            (k / 8, 0),
            (k / 16 + 1, radius),
            (1, radius + 1),
            (0, 1),
            (k / 8, radius + 2),
        ] {
            let message = random_word(&bytes, length, &mut random);
            let padding = vec![0; k - 8 * length];
            let mut block = vec![0xff; length + (n - k).div_ceil(8)];
            code.encode_packed(&message, &mut block).unwrap();
            let mut expected = code.encode(&[padding.clone(), bits(&message)].concat()).unwrap()
                [padding.len()..]
                .to_vec();
            let used = expected.len();
            expected.resize(8 * block.len(), 0);
            assert_eq!(bits(&block), expected);

            for position in random_positions(used, errors, &mut random) {
                block[position / 8] ^= 0x80 >> (position % 8);
            }
            let received = bits(&block)[..used].to_vec();
            let mut word = [&padding[..], &received].concat();
            let is_due = code.correct(&mut word).is_ok() && word[..padding.len()] == padding;
            assert_eq!(code.correct_packed(&mut block, &mut workspace).is_ok(), is_due);
            assert_eq!(
                bits(&block)[..used],
                if is_due { &word[padding.len()..] } else { &received }[..]
            );
        }
    }
}

#[test]
fn short_block_is_never_corrected_in_its_padding() {
    let code = ByteCode::new(standard::qr_code(20, 16).unwrap()).unwrap();
    let mut message = [0; 16];
    message[0] = 9;
    let mut block = code.code().encode(&message).unwrap()[10..].to_vec();
    let before = block.clone();
    assert_eq!(code.correct(&mut block), Err(Failure::ShortenedPart.into()));
    assert_eq!(block, before);
}

#[test]
fn erasures_in_a_short_block_count_from_its_start() {
    let bytes = ByteCode::new(standard::qr_code(20, 16).unwrap()).unwrap();
    let sent = bytes.encode(b"short").unwrap();
    let mut block = sent.clone();
    [0, 3, 4, 8].into_iter().for_each(|position| block[position] ^= 0x55);
    let report = bytes.correct_erasures(&mut block, &[8, 0, 3, 4]).unwrap();
    assert_eq!((report.positions().collect::<Vec<_>>(), &block), (vec![0, 3, 4, 8], &sent));
    let outside = bytes.correct_erasures(&mut block, &[9]).unwrap_err().to_string();
    assert!(outside.contains("9 is outside a word of 9 symbols"), "{outside}");

    let bch = Bch::builder(Gf2, 31).dimension(16).order(Order::Descending).build().unwrap();
    let bits = ByteCode::new(bch).unwrap();
    let sent = bits.encode(b"x").unwrap();
    let mut block = sent.clone();
    block[0] ^= 0b1111_1100;
    assert_eq!(bits.correct_erasures(&mut block, &[0, 1, 2, 3, 4, 5]).unwrap().len(), 6);
    assert_eq!(block, sent);
    assert!(bits.correct_erasures(&mut block, &[23]).is_err(), "that bit is padding");
}

/// Words with t errors skip Forney's formula and are searched by transforms. A word of symbols, through
/// Euclid's algorithm, still computes every value.
#[test]
fn long_packed_blocks_get_the_answers_of_their_symbols() {
    for first_root in [1, 0] {
        let builder =
            Bch::builder(Gf2, 2047).errors(8).first_root(first_root).order(Order::Descending);
        let redundancy =
            builder.clone().build().map(|code| code.length() - code.dimension()).unwrap();
        let code = builder.length(1600 + redundancy).build().unwrap();
        let euclid = decode::Euclid::new(&code).unwrap();
        let random = &mut SplitMix64::new(1);
        let mut workspace = code.workspace();
        for errors in (0..44).map(|trial| trial % 11) {
            let mut positions = sample(errors, code.length(), random);
            let mut word = vec![0; code.length()];
            let mut block = vec![0; code.length().div_ceil(8)];
            for &position in &positions {
                word[position] = 1;
                block[position / 8] ^= 0x80 >> (position % 8);
            }
            let found = code.correct_packed(&mut block, &mut workspace).cloned();
            assert_eq!(found, euclid.correct(&mut word));
            positions.sort_unstable();
            assert!(errors > 8 || found.unwrap().positions().eq(positions));
        }
    }
}
