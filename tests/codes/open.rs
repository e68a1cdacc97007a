//! A family that a user adds, and the decoders that constructions keep.

use evariste::codes::decode::GuruswamiSudan;
use evariste::codes::structure;
use evariste::verify::Checker;

use crate::constructions::check_every_word;
use crate::*;

/// A structure of the user's own.
struct Copies(usize);

/// Each symbol of two, three times over, decoded by a majority of the symbols that aren't erased.
fn triples(q: u8) -> SharedCode<'static, Small> {
    let rows = [[1, 1, 1, 0, 0, 0], [0, 0, 0, 1, 1, 1]];
    let majority = |word: &[u8], erasures: &[usize]| {
        let mut guess = Vec::new();
        for block in [0..3, 3..6] {
            let known: Vec<u8> = block.filter(|i| !erasures.contains(i)).map(|i| word[i]).collect();
            let votes = |symbol: &&u8| known.iter().filter(|other| other == symbol).count();
            guess.extend([*known.iter().max_by_key(votes)?; 3]);
        }
        Some(guess)
    };
    let code = Linear::from_generator(DenseMatrix::from_rows(gf(q), &rows).unwrap()).unwrap();
    let code = code.with_designed_distance(3).unwrap().with_structure(Copies(3));
    code.with_decoder(majority).unwrap()
}

#[test]
fn a_matrix_a_distance_and_a_decoder_make_a_code() {
    let code = triples(3);
    check_every_word(&code, 3);
    assert_eq!(structure::find::<Copies>(&code).map(|copies| copies.0), Some(3));
    assert!(!structure::has::<Copies>(&code.puncture(&[0]).unwrap()));
    let report = Checker::new(gf(3)).code(&code);
    assert!(report.holds(), "{report}");
}

#[test]
fn a_wrong_guess_is_a_failure_that_changes_nothing() {
    let repetition = || Linear::repetition(gf(2), 5).unwrap().with_designed_distance(5).unwrap();
    for guess in [vec![1; 5], vec![0, 0, 0, 0, 1], vec![0; 4], vec![2; 5]] {
        let code = repetition().with_decoder(move |_, _| Some(guess.clone())).unwrap();
        let mut word = [1, 0, 0, 0, 0];
        assert!(matches!(code.correct(&mut word), Err(evariste::codes::Error::Uncorrectable(_))));
        assert_eq!(word, [1, 0, 0, 0, 0]);
    }
    let unknown = Linear::random(gf(2), 9, 3, 1).unwrap().with_decoder(|_, _| None);
    assert!(unknown.unwrap_err().to_string().contains("with_designed_distance"));
}

#[test]
fn constructions_keep_a_users_decoder() {
    let code = triples(2);
    check_every_word(&code.extend().unwrap(), 4);
    check_every_word(&code.shorten(&[0]).unwrap(), 3);
    check_every_word(&code.puncture(&[5]).unwrap(), 2);
    check_every_word(&code.dual().unwrap().dual().unwrap(), 3);
}

/// No search decodes this code, which has 2^131 words and 2^124 syndromes.
#[test]
fn methods_and_a_double_dual_keep_the_algebraic_decoder() {
    let bch = Bch::builder(gf(2), 255).dimension(131).build().unwrap();
    let random = &mut SplitMix64::new(5);
    for (code, errors) in [
        (bch.extend(), 18),
        (bch.puncture(&[3, 200]), 17),
        (bch.shorten(&[7, 250]), 18),
        (bch.dual().unwrap().dual(), 18),
        (construction::dual(bch.extend().unwrap().dual().unwrap()), 18),
    ] {
        let code = code.unwrap();
        let message = random_word(&gf(2), code.dimension(), random);
        let mut word = code.encode(&message).unwrap();
        damage(&gf(2), &mut word, &sample(errors, code.length(), random), random);
        assert_eq!(code.decode(&word), Ok(message), "{code:?}");
    }
}

#[test]
fn the_list_decoder_keeps_its_guarantee_with_erasures() {
    let code = Grs::builder_on_powers(gf(16), 15, 5).unwrap().build().unwrap();
    let decoder = GuruswamiSudan::widest(&code).unwrap();
    assert_eq!(decoder.guarantee(), Guarantee::AtLeast { distance: 11 });
    let random = &mut SplitMix64::new(6);
    for erasures in 0..=10 {
        let sent = code.encode(&random_word(&gf(16), 5, random)).unwrap();
        let positions = sample(erasures + (10 - erasures) / 2, 15, random);
        let mut word = sent.clone();
        damage(&gf(16), &mut word, &positions, random);
        decoder.correct_erasures(&mut word, &positions[..erasures]).unwrap();
        assert_eq!(word, sent);
    }
}

#[test]
fn every_embedding_is_listed_in_the_order_of_its_root() {
    for (small, large) in [(2, 8), (4, 16), (8, 64), (9, 81), (16, 16)] {
        let modulus = gf(small).modulus().unwrap_or(polynomial(2, "x"));
        let value = |x: u8| {
            let horner = |sum, &term| gf(large).add(gf(large).mul(sum, x), term);
            modulus.coefficients().iter().rev().fold(0, horner)
        };
        let all = Embedding::all(gf(small), gf(large)).unwrap();
        assert_eq!(all.len(), gf(small).degree() as usize);
        if small > 2 {
            let x = gf(small).characteristic().to_u64().unwrap() as u8;
            let images: Vec<_> = all.iter().map(|embedding| embedding.embed(x).unwrap()).collect();
            assert_eq!(images, (0..large).filter(|&x| value(x) == 0).collect::<Vec<_>>());
        }
    }
}
