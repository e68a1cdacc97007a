//! Constructions, against their definitions and against a search over their codewords.

use evariste::codes::construction::*;
use evariste::verify::Checker;

use crate::*;

type Boxed = SharedCode<'static, Small>;

fn bch(q: u8, n: usize, d: usize) -> Bch<Small> {
    Bch::builder(gf(q), n).designed_distance(d).build().unwrap()
}

fn rs(q: u8, n: usize, k: usize) -> Grs<Small> {
    Grs::builder_on_powers(gf(q), n, k).unwrap().build().unwrap()
}

fn repetition(q: u8, n: usize) -> Linear<Small> {
    Linear::repetition(gf(q), n).unwrap()
}

fn parity(q: u8, n: usize) -> Linear<Small> {
    Linear::parity(gf(q), n).unwrap()
}

fn hamming() -> Hamming<Small> {
    Hamming::new(gf(2), 3).unwrap()
}

/// Decodes every word, without erasures and with some, against a search.
#[track_caller]
pub(crate) fn check_every_word(code: &dyn Code<Field = Small>, least: usize) {
    let (Guarantee::BoundedDistance { distance: d } | Guarantee::AtLeast { distance: d }) =
        code.guarantee()
    else {
        panic!("{code:?} promises no distance");
    };
    assert!(
        least <= d && d <= minimum_weight(code) && code.designed_distance() <= Some(d),
        "{code:?}: {d}"
    );
    let may_do_more = matches!(code.guarantee(), Guarantee::AtLeast { .. });
    let codewords = all_codewords(code);
    let n = code.length();
    let mut random = SplitMix64::new(1);
    for word in all_words(code.field(), n) {
        let count = 1 + random.up_to(d.min(n) as u128 - 1) as usize;
        for erasures in [vec![], random_positions(n, count, &mut random)] {
            let is_near = |codeword: &&Vec<u8>| {
                let erased = erasures.iter().filter(|&&i| word[i] != codeword[i]).count();
                2 * (distance(&word, codeword) - erased) + erasures.len() < d
            };
            let mut received = word.clone();
            let is_right = match (
                code.correct_erasures(&mut received, &erasures),
                codewords.iter().find(is_near),
            ) {
                (Ok(_), Some(near)) => received == *near,
                (Ok(_), None) => may_do_more && codewords.contains(&received),
                (Err(error), near) => {
                    near.is_none()
                        && received == word
                        && matches!(error, evariste::Error::Uncorrectable(_))
                }
            };
            assert!(
                is_right,
                "{code:?}: {word:?} with the erasures {erasures:?} became {received:?}"
            );
        }
    }
}

/// The laws of a decoder, and that it reaches this distance.
#[track_caller]
pub(crate) fn check_large(code: &dyn Code<Field = Small>, distance: usize) {
    let stated = [Guarantee::BoundedDistance { distance }, Guarantee::AtLeast { distance }];
    assert!(stated.contains(&code.guarantee()), "{code:?}: {:?}", code.guarantee());
    let report = Checker::new(code.field().clone())
        .samples(24)
        .budget(1 << 20)
        .decoder(&decode::Best::new(code));
    assert!(report.holds() && report.finding("decoding").unwrap().holds(), "{code:?}\n{report}");
}

#[test]
fn every_word_of_small_constructions() {
    let random = |q, n, k| Linear::random(gf(q), n, k, 2).unwrap();
    let even = Bch::builder(gf(2), 7).first_root(0).designed_distance(4).build().unwrap();
    let codes: [(Result<Boxed, _>, usize); 15] = [
        (extend(hamming()), 4),
        (extend(repetition(4, 5)), 6),
        (extend(rs(5, 4, 2)), 3),
        (puncture(bch(2, 15, 7), &[9, 0, 4, 14]), 3),
        (shorten(bch(2, 15, 5), &[14, 3, 0, 7]), 5),
        (puncture(shorten(extend(bch(3, 8, 5)).unwrap(), &[8]).unwrap(), &[2]), 4),
        (direct_sum(hamming(), repetition(2, 5)), 3),
        (plotkin(parity(2, 6), repetition(2, 6)), 4),
        (plotkin(random(3, 4, 2), repetition(3, 4)), 2),
        (product(parity(2, 3), repetition(2, 4)), 8),
        (product(repetition(3, 2), parity(3, 4)), 4),
        (product(repetition(2, 4), parity(2, 3)), 8),
        (concatenate(rs(4, 4, 2), parity(2, 3)), 6),
        (
            construction_x(
                hamming(),
                Linear::from_generator(DenseMatrix::from_rows(gf(2), &[[1; 7]]).unwrap()).unwrap(),
                parity(2, 4),
            ),
            5,
        ),
        (construction_x(bch(2, 7, 3), even, repetition(2, 1)), 4),
    ];
    for (code, least) in codes {
        check_every_word(&code.unwrap(), least);
    }
    check_every_word(&interleave(repetition(3, 3), 2).unwrap(), 3);
}

#[test]
fn large_constructions_decode_through_their_parts() {
    let long = || bch(2, 127, 21);
    let nested = long().extend().unwrap().shorten(&[43, 80, 127]).unwrap().puncture(&[1]).unwrap();
    let goppa = Alternant::goppa_on_all_points(
        Embedding::new(gf(2), gf(128)).unwrap(),
        &polynomial(128, "x^9+x+1"),
    );
    let muller = ReedMuller::new(gf(2), 3, 7).unwrap().dual().unwrap();
    let codes: [(Result<Boxed, _>, usize); 11] = [
        (long().extend(), 22),
        (Ok(nested), 21),
        (extend(goppa.unwrap()), 20),
        (muller.dual(), 16),
        (Ok(muller), 16),
        (plotkin(bch(3, 26, 4), bch(3, 26, 8)), 8),
        (product(rs(16, 9, 4), rs(16, 12, 8)), 30),
        (
            product(
                Linear::random(gf(2), 12, 7, 1).unwrap(),
                plotkin(hamming(), repetition(2, 7)).unwrap(),
            ),
            12,
        ),
        (
            concatenate(rs(27, 20, 9), Linear::random(gf(3), 9, 3, 1).unwrap()),
            12 * minimum_weight(&Linear::random(gf(3), 9, 3, 1).unwrap()),
        ),
        (concatenate(rs(64, 30, 20), rs(4, 4, 3)).and_then(|code| puncture(code, &[5])), 21),
        (construction_x(rs(16, 16, 10), rs(16, 16, 6), rs(16, 7, 4)), 11),
    ];
    for (code, distance) in codes {
        check_large(&code.unwrap(), distance);
    }
    let frame = interleave(standard::ccsds(60, 28).unwrap(), 2).unwrap();
    assert!(frame.as_linear().is_none());
    check_large(&frame, 33);
}

#[test]
fn a_long_code_is_extended_without_its_generator() {
    let code = Bch::builder(Gf2, 32767).designed_distance(5).build().unwrap().extend().unwrap();
    let mut word = vec![0; 32768];
    word[7] = 1;
    word[32767] = 1;
    assert_eq!((code.designed_distance(), code.correct(&mut word).unwrap().len()), (Some(6), 2));
}

#[test]
fn matrices_are_those_of_the_definitions() {
    let [a, b] = [Linear::random(gf(5), 4, 2, 1).unwrap(), Linear::random(gf(5), 4, 3, 2).unwrap()];
    let [left, right] = [&a, &b].map(|code| code.generator_matrix().unwrap());
    let kronecker = |row: usize, column: usize| {
        gf(5).mul(left.entry(row / 3, column / 4), right.entry(row % 3, column % 4))
    };
    assert_eq!(
        product(&a, &b).unwrap().generator_matrix().unwrap(),
        DenseMatrix::from_fn(gf(5), 6, 16, kronecker).unwrap()
    );
    let below = DenseMatrix::zero(gf(5), 3, 4).unwrap().augment(&right).unwrap();
    assert_eq!(
        plotkin(&a, &b).unwrap().generator_matrix().unwrap(),
        left.augment(&left).unwrap().stack(&below).unwrap()
    );
    // Held or not, a modified code has the check matrix that its generator gives.
    for code in [
        bch(3, 13, 3).extend(),
        bch(3, 13, 3).puncture(&[4]),
        ReedMuller::new(gf(2), 1, 4).unwrap().dual(),
    ] {
        let code = code.unwrap();
        let general = Linear::from_generator(code.generator_matrix().unwrap()).unwrap();
        assert_eq!(code.check_matrix(), general.check_matrix());
    }
    // 0xb is 1 + x + x^3.
    let outer = concatenate(repetition(16, 1), hamming()).unwrap();
    assert_eq!(outer.encode(&[1, 1, 0, 1]), hamming().encode(&[1, 1, 0, 1]));
}

#[test]
fn spans_match_their_words() {
    let field = gf(4);
    let [a, b] = [Linear::random(gf(4), 6, 3, 5).unwrap(), Linear::random(gf(4), 6, 2, 9).unwrap()];
    let words = |code: &dyn Code<Field = Small>| {
        all_codewords(code).into_iter().collect::<std::collections::BTreeSet<_>>()
    };
    let each = |operation: fn(&Small, u8, u8) -> u8| {
        let pair = |x: &[u8], y: &[u8]| {
            x.iter().zip(y).map(|(&x, &y)| operation(&field, x, y)).collect::<Vec<_>>()
        };
        let pairs =
            words(&a).into_iter().flat_map(|x| words(&b).into_iter().map(move |y| pair(&x, &y)));
        pairs.collect::<Vec<_>>()
    };
    assert_eq!(words(&sum(&a, &b).unwrap()), each(Small::add).into_iter().collect());
    let products =
        Linear::from_generator(DenseMatrix::from_rows(gf(4), &each(Small::mul)).unwrap()).unwrap();
    assert_eq!(words(&schur(&a, &b).unwrap()), words(&products));
    let dual = b.dual().unwrap();
    assert_eq!(words(&intersection(&a, &dual).unwrap()), &words(&a) & &words(&dual));
    assert_eq!(words(&hull(&a).unwrap()), &words(&a) & &words(&a.dual().unwrap()));
    let rows = a.generator_matrix().unwrap();
    let is_orthogonal = |word: &Vec<u8>| {
        rows.mul_vector(&word.iter().map(|&x| field.mul(x, x)).collect::<Vec<_>>()).unwrap()
            == [0; 3]
    };
    assert_eq!(
        words(&hermitian_dual(&a).unwrap()),
        all_words(&field, 6).filter(is_orthogonal).collect()
    );
    let embedding = Embedding::new(gf(2), gf(4)).unwrap();
    let traces = words(&b)
        .into_iter()
        .map(|word| word.iter().map(|&x| embedding.trace(x).unwrap()).collect());
    assert_eq!(words(&trace(&b, &embedding).unwrap()), traces.collect());
}

#[test]
fn parts_that_do_not_fit_are_both_named() {
    let refusals = [
        (plotkin(hamming(), parity(2, 9)).err(), ["7", "9"]),
        (direct_sum(hamming(), parity(3, 9)).err(), ["GF(2)", "GF(3)"]),
        (concatenate(rs(8, 7, 3), hamming()).err(), ["GF(2^4)", "GF(8)"]),
        (construction_x(hamming(), parity(2, 7), parity(2, 3)).err(), ["[7, 6]", "Hamming"]),
        (
            construction_x(hamming(), repetition(2, 7), parity(2, 3)).err(),
            ["needs k = 3", "has k = 2"],
        ),
    ];
    for (error, words) in refusals {
        let text = error.unwrap().to_string();
        assert!(words.iter().all(|word| text.contains(word)), "{text}");
    }
}
