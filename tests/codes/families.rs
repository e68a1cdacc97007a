use crate::*;

fn sorted(mut words: Vec<Vec<u8>>) -> Vec<Vec<u8>> {
    words.sort();
    words.dedup();
    words
}

#[test]
fn crc_check_values_are_the_catalogued_ones() {
    for (generator, check) in [("0x11021", &[0x31, 0xc3][..]), ("0x107", &[0xf4])] {
        let code = Cyclic::crc(polynomial(2, generator), 72).unwrap();
        let bits = |bytes: &[u8]| {
            bytes
                .iter()
                .flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1))
                .collect::<Vec<_>>()
        };
        assert_eq!(code.encode(&bits(b"123456789")).unwrap()[72..], bits(check));
        let mut block = vec![0; 9 + check.len()];
        ByteCode::new(code).unwrap().encode_into(b"123456789", &mut block).unwrap();
        assert_eq!(&block[9..], check);
    }
}

#[test]
fn constructions_match_their_definitions_as_sets() {
    let codes: Vec<BoxedLinearCode<'_, Small>> = vec![
        Box::new(Hamming::new(gf(3), 2).unwrap()),
        Box::new(ReedSolomon::builder(gf(5), 4, 2).first_root(2).build().unwrap()),
        Box::new(Grs::builder(gf(4), [0, 1, 2, 3], 3).multipliers([1, 2, 3, 2]).build().unwrap()),
        Box::new(
            Bch::builder(gf(2), 9).designed_distance(2).order(Order::Descending).build().unwrap(),
        ),
        Box::new(
            Cyclic::builder(polynomial(3, "x^2+x+1"), 6)
                .length(5)
                .encoding(Encoding::Product)
                .build()
                .unwrap(),
        ),
        Box::new(ReedMuller::new(gf(2), 1, 3).unwrap()),
        Box::new(
            Linear::from_check(
                DenseMatrix::from_rows(gf(3), &[[1, 2, 0, 0, 0], [2, 1, 0, 0, 0], [0, 1, 1, 0, 1]])
                    .unwrap(),
            )
            .unwrap(),
        ),
        Box::new(
            Linear::from_generator(
                DenseMatrix::from_rows(gf(3), &[[0, 2, 1, 1], [0, 1, 2, 0]]).unwrap(),
            )
            .unwrap(),
        ),
        Box::new(Linear::random(gf(2), 4, 0, 0).unwrap()),
        Box::new(Linear::random(gf(2), 4, 4, 0).unwrap()),
    ];
    for code in &codes {
        let field = code.field();
        let words = all_codewords(code);
        assert_eq!(code.codewords().unwrap().collect::<Vec<_>>(), words);
        assert!(
            all_words(field, code.dimension())
                .zip(&words)
                .all(|(message, word)| code.message(word) == Ok(message))
        );
        let check = code.check_matrix().unwrap();
        assert_eq!(check.row_count(), code.length() - code.dimension());
        for word in all_words(field, code.length()) {
            let syndrome = code.syndrome(&word).unwrap();
            assert_eq!(
                [code.contains(&word).unwrap(), syndrome.iter().all(|&entry| entry == 0)],
                [words.contains(&word); 2]
            );
            assert_eq!(check.mul_vector(&word), Ok(syndrome));
        }
        let same = |built: Result<SharedCode<'_, Small>, evariste::codes::Error>,
                    expected: Vec<Vec<u8>>| {
            let built = built.unwrap();
            assert_eq!(sorted(all_codewords(&built)), sorted(expected), "{built:?} from {code:?}");
            assert!(
                built.designed_distance() <= Some(minimum_weight(&built)),
                "{built:?} from {code:?}"
            );
        };
        let delete = |word: &Vec<u8>| [&word[1..2], &word[3..]].concat();
        same(
            code.dual(),
            all_words(field, code.length())
                .filter(|other| words.iter().all(|word| field.dot(word, other) == 0))
                .collect(),
        );
        same(
            code.extend(),
            words
                .iter()
                .map(|word| {
                    [&word[..], &[word.iter().fold(0, |sum, &symbol| field.sub(sum, symbol))]]
                        .concat()
                })
                .collect(),
        );
        same(code.puncture(&[2, 0]), words.iter().map(delete).collect());
        same(
            code.shorten(&[2, 0]),
            words.iter().filter(|word| word[0] == 0 && word[2] == 0).map(delete).collect(),
        );
        let echelon = code.systematic_form().unwrap();
        assert!(
            code.same_codewords(&Linear::from_generator(echelon.matrix().clone()).unwrap())
                .unwrap()
        );
        assert_eq!(
            code.same_codewords(&code.dual().unwrap()).unwrap(),
            sorted(words) == sorted(all_codewords(&code.dual().unwrap()))
        );
    }
    assert!(
        codes[1].puncture(&[0]).unwrap().as_grs().is_some()
            && codes[1].shorten(&[0]).unwrap().as_grs().is_some()
    );
    assert!(codes[3].dual().unwrap().as_cyclic().is_some());
}

#[test]
fn subfield_subcode_is_the_words_over_the_subfield() {
    let embedding = Embedding::new(gf(4), gf(16)).unwrap();
    let grs =
        Grs::builder(gf(16), [0, 3, 4, 9, 11], 3).multipliers([1, 5, 2, 2, 8]).build().unwrap();
    for code in [&grs as &dyn LinearCode<Field = Small>, &Linear::random(gf(16), 5, 4, 1).unwrap()]
    {
        let lift = |word: &Vec<u8>| {
            word.iter().map(|&symbol| embedding.embed(symbol).unwrap()).collect::<Vec<_>>()
        };
        let expected =
            all_words(&gf(4), 5).filter(|word| code.contains(&lift(word)).unwrap()).collect();
        assert_eq!(
            sorted(all_codewords(
                &construction::subfield_subcode(code, embedding.clone()).unwrap()
            )),
            sorted(expected)
        );
    }
}

#[test]
fn named_codes_have_their_published_parameters() {
    let parameters =
        |code: &dyn Code<Field = Small>| (code.length(), code.dimension(), minimum_weight(code));
    assert_eq!(parameters(&Cyclic::golay(gf(2)).unwrap()), (23, 12, 7));
    assert_eq!(parameters(&Cyclic::golay(gf(3)).unwrap()), (11, 6, 5));
    for (q, n, d) in [
        (2, 7, 3),
        (2, 17, 5),
        (2, 23, 7),
        (3, 11, 5),
        (3, 13, 5),
        (4, 5, 3),
        (4, 13, 5),
        (5, 11, 5),
    ] {
        assert_eq!(
            parameters(&Cyclic::quadratic_residue(gf(q), n).unwrap()),
            (n, n.div_ceil(2), d)
        );
    }
    // x^12 − 1 is (x + 1)^4·(x² + x + 1)^4 over GF(2).
    assert_eq!(Cyclic::all(gf(2), 12).unwrap().count(), 25);
    assert_eq!(standard::pocsag().unwrap().generator_polynomial(), &polynomial(2, "0x769"));
}

#[test]
fn a_seed_names_one_random_code_for_good() {
    // The low bytes of SplitMix64's published outputs for the seed 1234567.
    let outputs =
        [6457827717110365317u64, 3203168211198807973, 9817491932198370423, 4593380528125082431]
            .map(|output| output as u8);
    let generator = Linear::random(Small::new(2, 8).unwrap(), 4, 2, 1234567)
        .unwrap()
        .generator_matrix()
        .unwrap();
    assert_eq!(
        generator.to_rows(),
        [[1, 0, outputs[0], outputs[1]], [0, 1, outputs[2], outputs[3]]]
    );
}

#[test]
fn key_equation_sees_an_error_at_the_point_zero() {
    let code = Grs::builder(gf(7), [0, 1, 2, 3, 4, 5], 2).build().unwrap();
    let solution =
        code.solve_key_equation(&code.syndrome_polynomial(&[4, 0, 0, 2, 0, 0]).unwrap()).unwrap();
    let weighted = |position: usize, value| {
        DensePolynomial::new(gf(7), [gf(7).mul(code.dual_multipliers()[position], value)]).unwrap()
    };
    assert_eq!((solution.locator(), solution.error_count()), (&polynomial(7, "1-3x"), 2));
    assert_eq!(*solution.evaluator(), weighted(0, 4) * solution.locator() + weighted(3, 2));
}

#[test]
fn bch_codes_of_length_31_are_the_published_ones() {
    let all = Bch::all(Gf2, 31)
        .unwrap()
        .map(|code| (code.dimension(), code.designed_distance().unwrap()));
    assert_eq!(all.collect::<Vec<_>>(), [(26, 3), (21, 5), (16, 7), (11, 11), (6, 15), (1, 31)]);
}
