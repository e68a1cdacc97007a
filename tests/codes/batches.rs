//! Many words at once, against the same words one at a time.

use evariste::codes::Error;
use evariste::codes::decode::{Best, Euclid};

use crate::*;

fn one_at_a_time<S: Clone>(
    outcome: Result<Correction<S>, Error>,
) -> Result<Vec<(usize, S)>, Failure> {
    match outcome {
        Ok(correction) => Ok(correction.errors().to_vec()),
        Err(Error::Uncorrectable(failure)) => Err(failure),
        Err(other) => panic!("{other}"),
    }
}

fn listed<S: Clone>(corrections: &Corrections<S>) -> Vec<Result<Vec<(usize, S)>, Failure>> {
    corrections.iter().map(|outcome| outcome.map(<[_]>::to_vec)).collect()
}

/// The counts leave the last vector empty, nearly so, and half full.
fn assert_same_answers<F: FiniteField>(code: &dyn Code<Field = F>) {
    let field = code.field();
    let (n, k) = (code.length(), code.dimension());
    let radius = code.guarantee().radius().unwrap();
    let random = &mut SplitMix64::new(n as u64);
    for count in [0, 1, 66, 115] {
        let messages = random_word(field, count * k, random);
        let mut words = vec![field.one(); count * n];
        code.encode_batch(&messages, &mut words).unwrap();
        for (index, word) in words.chunks_mut(n).enumerate() {
            assert_eq!(word, code.encode(&messages[index * k..][..k]).unwrap(), "{code:?}");
            let errors = [0, 1, radius, radius, radius + 1, n][index % 6].min(n);
            damage(field, word, &sample(errors, n, random), random);
        }
        let mut expected = words.clone();
        let outcomes: Vec<_> =
            expected.chunks_mut(n).map(|word| one_at_a_time(code.correct(word))).collect();
        let corrections = Best::new(code).correct_batch(&mut words).unwrap();
        assert_eq!(listed(&corrections), outcomes, "{code:?}");
        assert!(
            words == expected && corrections.len() == count && corrections.get(count).is_none()
        );
        assert!(corrections.failures().eq((0..count).filter(|&index| outcomes[index].is_err())));
    }
    assert_same_answers_with_erasures(code);
}

/// Runs of words share their erasures: none, a few, as many as can be filled, and one more. A run
/// is long from 256 words on. Then come words with erasures of their own, in any number, and with
/// nearly as many as can be filled.
fn assert_same_answers_with_erasures<F: FiniteField>(code: &dyn Code<Field = F>) {
    let (field, n) = (code.field(), code.length());
    let checks = code.designed_distance().unwrap_or(3) - 1;
    let random = &mut SplitMix64::new(1);
    let runs =
        [(checks + 2, checks / 2), (1, 1), (3, 0), (checks + 2, checks), (checks, checks + 1)];
    let shared = runs.map(|(count, erased)| (count.min(40), erased));
    let long = [(255, checks / 2), (256, checks / 2 + 1)].into_iter().filter(|_| n < 100);
    let own = (0..100).map(|index| (1, index % (checks + 2)));
    let nearly_full = (0..128).map(|index| (1, checks.saturating_sub(1 + index % 3)));
    let runs: Vec<_> = (shared.into_iter().chain(long).chain(own).chain(nearly_full))
        .map(|(count, erased)| (count, sample(erased.min(n), n, random)))
        .collect();
    let erasures: Vec<&[usize]> =
        runs.iter().flat_map(|(count, erased)| vec![&erased[..]; *count]).collect();
    let mut words = Vec::new();
    for (index, erased) in erasures.iter().enumerate() {
        let mut word = code.encode(&random_word(field, code.dimension(), random)).unwrap();
        erased.iter().for_each(|&position| word[position] = field.random_symbol(random));
        let most = checks.saturating_sub(erased.len()) / 2;
        let errors = [0, 0, 1, checks / 4, checks, most, most + 1][index % 7].min(n);
        damage(field, &mut word, &sample(errors, n, random), random);
        words.extend(word);
    }
    let mut expected = words.clone();
    let singly =
        |(word, erased): (&mut [_], &&[_])| one_at_a_time(code.correct_erasures(word, erased));
    let outcomes: Vec<_> = expected.chunks_mut(n).zip(&erasures).map(singly).collect();
    let received = words.clone();
    assert!(matches!(
        code.correct_batch_erasures(&mut words, &erasures[1..]),
        Err(Error::Length(_))
    ));
    let past_the_end = [n];
    let outside = [&erasures[1..], &[&past_the_end[..]]].concat();
    assert!(matches!(code.correct_batch_erasures(&mut words, &outside), Err(Error::Position(_))));
    assert!(words == received);
    let corrections = Best::new(code).correct_batch_erasures(&mut words, &erasures).unwrap();
    assert!(listed(&corrections) == outcomes && words == expected, "{code:?}");
}

fn binary(m: u32) -> RuntimeField<u8> {
    RuntimeField::new(2, m).unwrap()
}

#[test]
fn reed_solomon_batches_give_the_answers_of_single_words() {
    for (m, n, k) in [(3, 7, 3), (4, 15, 0), (4, 15, 14), (4, 15, 15), (8, 26, 17), (8, 255, 223)] {
        for order in [Order::Ascending, Order::Descending] {
            assert_same_answers(
                &ReedSolomon::builder(binary(m), n, k).first_root(-3).order(order).build().unwrap(),
            );
        }
    }
    assert_same_answers(&ReedSolomon::builder(binary(8), 140, 11).build().unwrap());
    assert_same_answers(
        &ReedSolomon::builder(binary(5), 20, 14).encoding(Encoding::Product).build().unwrap(),
    );
    assert_same_answers(&ReedSolomon::builder(Gf4Squared, 15, 9).build().unwrap());
    assert_same_answers(
        &ReedSolomon::builder(RuntimeField::<u16>::new(2, 10).unwrap(), 544, 514).build().unwrap(),
    );
    assert_same_answers(&standard::ccsds(100, 68).unwrap());
}

#[test]
fn batches_find_errors_at_the_point_zero() {
    for encoding in [Encoding::Systematic, Encoding::Evaluation] {
        for points in [[0, 1, 2, 3, 4, 5, 6, 7], [7, 6, 5, 4, 3, 2, 1, 0]] {
            let builder = Grs::builder(binary(3), points, 3).multipliers([1, 2, 3, 4, 5, 6, 7, 2]);
            assert_same_answers(&builder.encoding(encoding).build().unwrap());
        }
    }
}

#[test]
fn other_codes_take_batches_too() {
    assert_same_answers(&Bch::builder(binary(1), 63).errors(4).build().unwrap());
    assert_same_answers(&Bch::builder(binary(1), 511).errors(3).first_root(0).build().unwrap());
    assert_same_answers(&Bch::builder(binary(2), 15).errors(2).build().unwrap());
    assert_same_answers(&Hamming::new(binary(1), 4).unwrap());
    assert_same_answers(
        &ReedSolomon::builder(RuntimeField::<u8>::new(11, 1).unwrap(), 10, 4).build().unwrap(),
    );
}

#[test]
fn byte_batches_are_their_blocks() {
    let bch =
        Bch::builder(binary(1), 255).errors(2).length(80).order(Order::Descending).build().unwrap();
    let codes: [Box<dyn Code<Field = _>>; 2] = [Box::new(standard::dvb().unwrap()), Box::new(bch)];
    let random = &mut SplitMix64::new(1);
    for code in codes.map(|code| ByteCode::new(code).unwrap()) {
        let messages = random_word(&binary(8), 40 * code.message_bytes(), random);
        let size = code.message_bytes() + code.parity_bytes();
        let mut blocks = vec![1; 40 * size];
        code.encode_batch(&messages, &mut blocks).unwrap();
        assert!(
            messages
                .chunks(code.message_bytes())
                .flat_map(|message| code.encode(message).unwrap())
                .eq(blocks.clone())
        );
        blocks
            .chunks_mut(size)
            .enumerate()
            .for_each(|(index, block)| block[..index % 10].iter_mut().for_each(|byte| *byte ^= 4));
        let mut expected = blocks.clone();
        let outcomes: Vec<_> =
            expected.chunks_mut(size).map(|block| one_at_a_time(code.correct(block))).collect();
        assert_eq!(listed(&code.correct_batch(&mut blocks).unwrap()), outcomes);
        assert!(blocks == expected && code.correct_batch(&mut blocks[1..]).is_err());
    }
}

#[test]
fn batches_of_byte_pairs_are_their_blocks() {
    let builder = ReedSolomon::builder(RuntimeField::<u16>::new(2, 16).unwrap(), 20, 16);
    let code = BytePairCode::new(builder.order(Order::Descending).build().unwrap()).unwrap();
    let messages = random_word(&binary(8), 35 * 32, &mut SplitMix64::new(1));
    let mut sent = vec![1; 35 * 40];
    code.encode_batch(&messages, &mut sent).unwrap();
    for (message, block) in messages.chunks(32).zip(sent.chunks(40)) {
        let mut alone = [0; 40];
        code.encode_into(message, &mut alone).unwrap();
        assert_eq!(block, alone);
    }
    let mut blocks = sent.clone();
    blocks[3 * 40 + 4] ^= 2;
    assert_eq!(code.correct_batch(&mut blocks).unwrap().get(3), Some(Ok(&[(2, 0x200)][..])));
    assert!(blocks == sent && code.correct_batch(&mut blocks[2..]).is_err());
}

#[test]
fn a_refused_batch_is_untouched() {
    /// Refuses the word whose last symbol is 7.
    struct Fussy(Euclid<ReedSolomon<RuntimeField<u8>>>);

    impl Decoder for Fussy {
        type Field = RuntimeField<u8>;

        fn code(&self) -> &dyn Code<Field = Self::Field> {
            self.0.code()
        }

        fn guarantee(&self) -> Guarantee {
            Guarantee::None
        }

        fn correct_with<'w>(
            &self,
            word: &mut [u8],
            erasures: &[usize],
            workspace: &'w mut Workspace<u8>,
        ) -> Result<&'w Correction<u8>, Error> {
            if word[5] == 7 {
                Err(Error::Limit("not this one".into()))
            } else {
                self.0.correct_with(word, erasures, workspace)
            }
        }
    }

    let code = ReedSolomon::builder(RuntimeField::<u8>::new(11, 1).unwrap(), 6, 2).build().unwrap();
    let fussy = Fussy(Euclid::new(code.clone()).unwrap());
    for (last, words) in [(7, "not this one"), (11, "11 at position 11")] {
        let received = [0, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, last];
        let mut copy = received;
        assert!(fussy.correct_batch(&mut copy).unwrap_err().to_string().contains(words));
        assert_eq!(copy, received);
    }
    assert!(code.correct_batch(&mut [0; 13]).unwrap_err().to_string().contains("length 13"));
    let mut buffer = [1; 12];
    assert!(
        code.encode_batch(&[0; 6], &mut buffer)
            .unwrap_err()
            .to_string()
            .contains("holds 2 codewords")
    );
    assert!(code.encode_batch(&[0, 0, 0, 11], &mut buffer).is_err() && buffer == [1; 12]);
}
