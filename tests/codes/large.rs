//! Codes on both sides of each size at which the implementation changes.

use evariste::codes::decode::*;

use crate::*;

fn corrects_at_capacity<C: Code<Field: FiniteField>>(
    code: &C,
    decoder: &dyn Decoder<Field = C::Field>,
    trials: usize,
) {
    let field = code.field();
    let n = code.length();
    let checks = code.designed_distance().unwrap() - 1;
    let mut random = SplitMix64::new(n as u64);
    for trial in 0..trials {
        let message = random_word(field, code.dimension(), &mut random);
        let sent = code.encode(&message).unwrap();
        let erased = [0, checks / 3, checks][trial % 3];
        let positions = random_positions(n, erased + (checks - erased) / 2, &mut random);
        let mut word = sent.clone();
        damage(field, &mut word, &positions, &mut random);
        assert_eq!(
            decoder.correct_erasures(&mut word, &positions[..erased]).map(|report| report.len()),
            Ok(positions.len()),
            "{code:?}"
        );
        assert!(word == sent && code.message(&word) == Ok(message), "{code:?}");
    }
}

#[test]
fn every_redundancy_over_gf256_has_its_roots_and_corrects() {
    let field = Small::with_modulus(2, 8, "0x11b").unwrap();
    for redundancy in 0..255 {
        let n = 255 - redundancy % 7 * (254 - redundancy) / 6;
        let first_root = redundancy as u128 % 5;
        let order = if redundancy % 2 == 0 { Order::Ascending } else { Order::Descending };
        let code = ReedSolomon::builder(&field, n, n - redundancy)
            .first_root(first_root as i64)
            .order(order)
            .build()
            .unwrap();
        let mut codeword =
            code.encode(&random_word(&field, n - redundancy, &mut SplitMix64::new(1))).unwrap();
        if order == Order::Ascending {
            codeword.reverse();
        }
        let value = |root| {
            codeword.iter().fold(0, |value, &symbol| field.add(field.mul(value, root), symbol))
        };
        assert!(
            (0..redundancy as u128).all(|j| value(field.pow(3, first_root + j)) == 0),
            "{code:?}"
        );
        corrects_at_capacity(&code, &Best::new(&code), 3);
    }
}

#[test]
fn long_codes_correct_at_capacity() {
    fn check<C: Code<Field: FiniteField>>(code: Result<C, evariste::codes::Error>) {
        let code = code.unwrap();
        corrects_at_capacity(&code, &Best::new(&code), 3);
    }
    let gf65536 = RuntimeField::<u16>::new(2, 16).unwrap();
    let gf65537 = RuntimeField::<u32>::new(65537, 1).unwrap();
    check(ReedSolomon::builder(&gf65536, 65535, 65503).build());
    check(ReedSolomon::builder(&gf65536, 65535, 65435).order(Order::Descending).build());
    check(ReedSolomon::builder(&gf65537, 5000, 3000).build());
    check(
        ReedSolomon::builder(&gf65537, 3000, 2000)
            .encoding(Encoding::Product)
            .order(Order::Descending)
            .build(),
    );
    for encoding in [Encoding::Evaluation, Encoding::Systematic] {
        check(Grs::builder_on_powers(&gf65537, 4000, 2000).unwrap().encoding(encoding).build());
    }
    check(Bch::builder(Gf2, 8191).designed_distance(49).build());
    check(Bch::builder(Gf2, 131071).designed_distance(7).length(900).build());
    check(Bch::builder(gf(9), 728).designed_distance(12).build());
    check(standard::ccsds(200, 168));
    check(ReedMuller::new(Gf2, 2, 8));
}

/// GF(7^6) has neither tables nor transforms, so a subproduct tree on all of it takes minutes.
#[test]
fn codes_on_a_whole_field_without_tables_are_built_in_linear_time() {
    let field = RuntimeField::<u32>::new(7, 6).unwrap();
    let points: Vec<_> = field.symbols().collect();
    let n = points.len();
    let embedding = Embedding::new(gf(7), field.clone()).unwrap();
    // Σ c_i = 0 is one check over GF(7).
    assert_eq!(Alternant::new(embedding, points, vec![1; n], 1).unwrap().dimension(), n - 1);
    // The derivative of x^q − x is −1.
    let grs = Grs::builder_on_powers(&field, n, 3).unwrap().build().unwrap();
    assert!(grs.dual_multipliers() == vec![6; n]);
    // The roots are every nonzero element but 1.
    let repetition = ReedSolomon::builder(&field, n - 1, 1).build().unwrap();
    assert!(repetition.generator_polynomial().coefficients() == vec![1; n - 1]);
}

#[test]
fn every_solver_corrects_a_long_code_at_capacity() {
    let code = Grs::builder_on_powers(RuntimeField::<u16>::new(257, 1).unwrap(), 257, 180)
        .unwrap()
        .build()
        .unwrap();
    corrects_at_capacity(&code, &Euclid::new(&code).unwrap(), 6);
    corrects_at_capacity(&code, &Pgz::new(&code).unwrap(), 6);
    corrects_at_capacity(&code, &Gao::new(&code).unwrap(), 6);
}

#[test]
fn goppa_code_of_mceliece_size_corrects_64_errors() {
    let field = RuntimeField::<u16>::new(2, 12).unwrap();
    let g =
        DensePolynomial::random_irreducible(field.clone(), 64, &mut SplitMix64::new(1)).unwrap();
    let code =
        Alternant::goppa(Embedding::new(Gf2, field).unwrap(), &g, (0..3488).collect::<Vec<_>>())
            .unwrap();
    assert_eq!((code.dimension(), code.designed_distance()), (2720, Some(129)));
    corrects_at_capacity(&code, &Best::new(&code), 3);
}

/// No table or pass over the codewords fits, so sets of positions are searched.
#[test]
fn a_generator_over_a_large_field_decodes_as_its_grs_code_does() {
    let field = RuntimeField::<u32>::new(65537, 1).unwrap();
    let mut random = SplitMix64::new(3);
    for k in 0..=9 {
        let grs =
            Grs::builder(field.clone(), [0, 1, 5, 77, 900, 65536, 3, 4, 8], k).build().unwrap();
        let linear = Linear::from_generator(grs.generator_matrix().unwrap()).unwrap();
        for trial in 0..60 {
            let mut word = grs.encode(&random_word(&field, k, &mut random)).unwrap();
            let positions = random_positions(9, trial % 10, &mut random);
            damage(&field, &mut word, &positions, &mut random);
            let erasures = &positions[..positions.len().min(trial / 10)];
            let mut expected = word.clone();
            let is_due = grs.correct_erasures(&mut expected, erasures).is_ok();
            assert_eq!(linear.correct_erasures(&mut word, erasures).is_ok(), is_due);
            assert_eq!(word, expected);
        }
    }
}

/// Past the cutoffs of the encoder, the syndromes, the key equation, the root search and Forney's formula.
#[test]
fn long_codes_at_half_rate_correct_up_to_their_radius() {
    fn check<F: FiniteField>(
        code: &dyn Code<Field = F>,
        decoder: &dyn Decoder<Field = F>,
        erasures: usize,
    ) {
        let field = code.field();
        let random = &mut SplitMix64::new(1);
        let message = random_word(field, code.dimension(), random);
        let sent = code.encode(&message).unwrap();
        let wrong = erasures + (code.length() - code.dimension() - erasures) / 2;
        let positions = sample(wrong + 1, code.length(), random);
        let mut word = sent.clone();
        damage(field, &mut word, &positions[..wrong], random);
        let mut beyond = word.clone();
        assert_eq!(
            decoder.correct_erasures(&mut word, &positions[..erasures]).unwrap().len(),
            wrong
        );
        assert!(word == sent && code.message(&word).unwrap() == message, "{code:?}");
        damage(field, &mut beyond, &positions[wrong..], random);
        assert!(decoder.correct_erasures(&mut beyond, &positions[..erasures]).is_err(), "{code:?}");
    }
    use evariste::codes::decode::{Best, Euclid, Gao};
    let fermat = RuntimeField::<u32>::new(65537, 1).unwrap();
    for (order, encoding) in
        [(Order::Descending, Encoding::Systematic), (Order::Ascending, Encoding::Product)]
    {
        let code = ReedSolomon::builder(fermat.clone(), 4300, 2100)
            .order(order)
            .encoding(encoding)
            .build()
            .unwrap();
        check(&code, &Best::new(&code), 100);
    }
    let roots = transform::Ntt::on_coset(fermat.clone(), 4096, 3).unwrap();
    let code = Grs::builder(fermat, roots.points(), 2048).build().unwrap();
    check(&code, &Euclid::new(&code).unwrap(), 0);
    check(&code, &Gao::new(&code).unwrap(), 0);
    let code =
        Grs::builder(RuntimeField::<u16>::new(2, 12).unwrap(), (0..2400).collect::<Vec<_>>(), 1200)
            .build()
            .unwrap();
    check(&code, &Best::new(&code), 20);
}
