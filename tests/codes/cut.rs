//! Punctured and shortened codes encode as the codes that they were cut from.

use evariste::codes::construction::{extend, product, puncture, shorten};
use evariste::codes::decode::{Euclid, Gao};

use crate::*;

type Bytes = RuntimeField<u8>;

fn field(m: u32) -> Bytes {
    RuntimeField::new(2, m).unwrap()
}

fn rs(order: Order, encoding: Encoding) -> BoxedLinearCode<'static, Bytes> {
    let builder = ReedSolomon::builder(field(4), 11, 4).first_root(3);
    Box::new(builder.order(order).encoding(encoding).build().unwrap())
}

fn grs(encoding: Encoding) -> BoxedLinearCode<'static, Bytes> {
    let builder = Grs::builder(field(4), [3, 0, 9, 1, 7, 12, 5, 2, 14], 4);
    Box::new(builder.multipliers([1, 2, 3, 4, 5, 6, 7, 8, 9]).encoding(encoding).build().unwrap())
}

fn bch(n: usize, d: usize) -> Bch<Bytes> {
    Bch::builder(field(1), n).designed_distance(d).build().unwrap()
}

fn without(word: &[u8], deleted: &[usize]) -> Vec<u8> {
    (0..word.len()).filter(|index| !deleted.contains(index)).map(|index| word[index]).collect()
}

#[test]
fn a_punctured_code_sends_the_codeword_without_those_positions() {
    let random = &mut SplitMix64::new(1);
    let codes = [
        rs(Order::Ascending, Encoding::Systematic),
        rs(Order::Descending, Encoding::Systematic),
        rs(Order::Descending, Encoding::Product),
        grs(Encoding::Evaluation),
        grs(Encoding::Systematic),
        Box::new(bch(15, 7)),
    ];
    for code in &codes {
        for count in [0, 1, 2, 3] {
            let deleted = sample(count, code.length(), random);
            for cut in [code.puncture(&deleted).unwrap(), puncture(code, &deleted).unwrap()] {
                let message = random_word(code.field(), code.dimension(), random);
                let sent = without(&code.encode(&message).unwrap(), &deleted);
                assert_eq!(cut.encode(&message).unwrap(), sent, "{cut:?}");
                let mut word = sent.clone();
                word[1] ^= 1;
                assert_eq!(cut.decode(&word).unwrap(), message);
                assert_eq!(cut.message(&word), Err(evariste::Error::NotACodeword));
                if code.as_grs().is_some() {
                    assert_eq!(Euclid::new(&cut).unwrap().decode(&word).unwrap(), message);
                    assert_eq!(Gao::new(&cut).unwrap().decode(&word).unwrap(), message);
                }
            }
        }
    }
}

#[test]
fn shortening_at_message_positions_sets_those_symbols_to_zero() {
    let random = &mut SplitMix64::new(2);
    let hamming = || Hamming::new(field(1), 3).unwrap();
    let shuffled = [[1, 0, 0, 1, 1, 1], [0, 0, 1, 1, 1, 0], [0, 1, 0, 1, 0, 1]];
    // Each with the positions of some symbols of its message.
    let codes: [(BoxedLinearCode<Bytes>, &[_]); 8] = [
        (rs(Order::Ascending, Encoding::Systematic), &[(0, 7), (2, 9)]),
        (rs(Order::Descending, Encoding::Systematic), &[(3, 3), (1, 1)]),
        (grs(Encoding::Systematic), &[(2, 2)]),
        (Box::new(bch(31, 7)), &[(0, 15), (15, 30)]),
        (Box::new(Cyclic::golay(field(1)).unwrap()), &[(4, 15)]),
        (
            Box::new(
                Linear::from_generator(DenseMatrix::from_rows(field(1), &shuffled).unwrap())
                    .unwrap(),
            ),
            &[(0, 0)],
        ),
        (product(bch(7, 3), hamming()).unwrap(), &[(0, 21), (5, 29)]),
        // Its 247 message symbols are found by their labels.
        (extend(bch(255, 3)).unwrap(), &[(0, 8), (246, 254)]),
    ];
    for (code, places) in &codes {
        let (zeroed, deleted): (Vec<usize>, Vec<usize>) = places.iter().copied().unzip();
        for cut in [code.shorten(&deleted).unwrap(), shorten(code, &deleted).unwrap()] {
            for _ in 0..8 {
                let mut message = random_word(code.field(), code.dimension(), random);
                zeroed.iter().for_each(|&index| message[index] = 0);
                let mut word = without(&code.encode(&message).unwrap(), &deleted);
                let message = without(&message, &zeroed);
                assert_eq!(cut.encode(&message).unwrap(), word, "{cut:?}");
                word[0] ^= 1;
                assert_eq!(cut.decode(&word).unwrap(), message, "{cut:?}");
            }
        }
    }
}
