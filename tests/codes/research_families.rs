//! The families that have no algebraic decoder of their own, and the decoders that they get.

use crate::constructions::{check_every_word, check_large};
use crate::*;

#[test]
fn every_word_of_small_members() {
    let twist = Twist { shift: 1, hook: 0, coefficient: 2 };
    let blocks = ["x^2+2", "x+1"].map(|text| polynomial(3, text));
    check_every_word(&Linear::repetition(gf(4), 5).unwrap(), 5);
    check_every_word(&Linear::parity(gf(5), 4).unwrap(), 2);
    check_every_word(&Linear::quasi_cyclic(&[blocks], 3, 2).unwrap(), 2);
    check_every_word(&twisted_reed_solomon(gf(5), [0, 1, 2, 3, 4], 1, &[twist]).unwrap(), 4);
    check_every_word(&Bch::builder(gf(3), 8).build_with_roots(&[-1, 2, 4]).unwrap(), 4);
    check_every_word(&ReedMuller::new(gf(3), 1, 2).unwrap(), 6);
    check_every_word(&ReedMuller::new(gf(5), 1, 1).unwrap(), 4);
    for generator in
        Cyclic::constacyclic_generators(gf(3), 6, 2).unwrap().filter(|g| g.degree() < Some(6))
    {
        check_every_word(
            &Cyclic::constacyclic_builder(generator, 6, 2).unwrap().build().unwrap(),
            1,
        );
    }
}

#[test]
fn reed_muller_codes_over_any_field() {
    for (q, r, m, k, d) in [
        (3, 2, 4, 15, 27),
        (3, 3, 3, 17, 6),
        (4, 4, 3, 32, 12),
        (7, 3, 2, 10, 28),
        (5, 7, 2, 24, 2),
    ] {
        let code = ReedMuller::new(gf(q), r, m).unwrap();
        assert_eq!(code.dimension(), k);
        assert!(
            (&code.generator_matrix().unwrap() * &code.check_matrix().unwrap().transpose())
                .is_zero()
        );
        check_large(&code, d);
    }
}

#[test]
fn a_code_with_no_structure_decodes_to_its_true_distance() {
    check_large(&Cyclic::quadratic_residue(gf(2), 71).unwrap(), 11);
    check_large(&Cyclic::quadratic_residue(gf(3), 37).unwrap(), 10);
    // A word over GF(4) is two over GF(2).
    let binary = Cyclic::quadratic_residue(gf(2), 47).unwrap().generator_matrix().unwrap();
    check_large(
        &Linear::from_generator(DenseMatrix::from_rows(gf(4), &binary.to_rows()).unwrap()).unwrap(),
        11,
    );
    // Too long for that, but inside a BCH code.
    check_large(&Bch::builder(gf(2), 255).build_with_roots(&[1, 3, 5, 7, 9, 11, 27]).unwrap(), 13);
}

#[test]
fn dependent_rows_are_dropped() {
    let code = |rows: &[[u8; 3]]| {
        Linear::from_generator(DenseMatrix::from_rows(gf(3), rows).unwrap()).unwrap()
    };
    let rows =
        code(&[[0, 0, 0], [2, 1, 1], [1, 2, 2], [0, 1, 0]]).generator_matrix().unwrap().to_rows();
    assert_eq!((rows, code(&[[0; 3]]).dimension()), (vec![vec![2, 1, 1], vec![0, 1, 0]], 0));
}

#[test]
fn a_seed_names_the_same_blocks_in_every_release() {
    let mut random = SplitMix64::new(5);
    let drawn: Vec<u8> = (0..6).map(|_| random.up_to(6) as u8).collect();
    let g = polynomial(7, "x^2+4");
    let expected = &(&DensePolynomial::new(gf(7), drawn).unwrap() * &g) % &polynomial(7, "x^6+1");
    assert_eq!(Linear::random_blocks(&g, 6, 6, 2, 5).unwrap(), [g, expected]);
}

#[test]
fn elimination_fills_the_erasures_that_leave_one_codeword() {
    let code = Linear::random(gf(2), 9, 4, 3).unwrap();
    let decoder = decode::Elimination::new(&code).unwrap();
    let codewords = all_codewords(&code);
    for mask in 0..1usize << 9 {
        let erasures: Vec<usize> = (0..9).filter(|i| mask >> i & 1 == 1).collect();
        let fits = |codeword: &&Vec<u8>| {
            (0..9).all(|i| mask >> i & 1 == 1 || codeword[i] == codewords[11][i])
        };
        let mut word = codewords[11].clone();
        erasures.iter().for_each(|&i| word[i] = 1);
        let is_filled =
            decoder.correct_erasures(&mut word, &erasures).is_ok() && word == codewords[11];
        assert_eq!(is_filled, codewords.iter().filter(fits).count() == 1, "{erasures:?}");
    }
}

#[test]
fn pairs_of_bytes_take_messages_of_any_length() {
    let field = RuntimeField::<u16>::new(2, 16).unwrap();
    let code = BytePairCode::new(
        ReedSolomon::builder(field, 9, 5).order(Order::Descending).build().unwrap(),
    )
    .unwrap();
    for length in 0..=10 {
        let message: Vec<u8> = (1..=length).collect();
        let mut sent = vec![0; message.len() + 8];
        code.encode_into(&message, &mut sent).unwrap();
        let mut block = sent.clone();
        block[0] ^= 9;
        block[7] ^= 1;
        let second = (7 + message.len() % 2) / 2;
        let correction = code.correct(&mut block).unwrap();
        assert_eq!(
            correction.errors().iter().map(|error| error.0).collect::<Vec<_>>(),
            [0, second]
        );
        assert_eq!((&block[..message.len()], &block), (&message[..], &sent));

        block[..7].fill(0xff);
        let best = evariste::codes::decode::Best::new(code.code());
        code.correct_by(&best, &mut block, &[0, 1, 2, 3], &mut Workspace::new()).unwrap();
        assert_eq!(block, sent);
    }
}
