//! Words that version 0.1.0 made over a user's field can still be decoded. The stored values here
//! are that version's own output.

use evariste::codes::ByteCode;
use evariste::prelude::*;

use crate::twin::{Twin, integers, symbols};

const MESSAGE: [u8; 3] = [7, 11, 2];

fn codeword(code: &dyn Code<Field = Twin>) -> Vec<u8> {
    integers(code.field(), &code.encode(&symbols(code.field(), &MESSAGE)).unwrap())
}

#[test]
fn the_smallest_root_names_the_old_bch_code() {
    let builder = Bch::builder(Twin::plain(16), 255).designed_distance(3).length(7);
    let stored = [2, 13, 13, 2, 7, 11, 2];
    assert_eq!(codeword(&builder.clone().embedding(0).build().unwrap()), stored);
    assert_ne!(codeword(&builder.build().unwrap()), stored);
}

#[test]
fn the_smallest_root_names_the_old_alternant_code() {
    let code = |embedding: Result<_, _>| {
        Alternant::new(embedding.unwrap(), [0, 1, 2, 3, 50, 99], [1; 6], 2).unwrap()
    };
    let stored = [7, 11, 2, 13, 0, 3];
    assert_eq!(
        codeword(&code(
            Embedding::all(Twin::plain(16), Twin::plain(256)).map(|mut all| all.remove(0))
        )),
        stored
    );
    assert_ne!(codeword(&code(Embedding::new(Twin::plain(16), Twin::plain(256)))), stored);
}

#[test]
fn zero_bytes_in_front_make_an_old_short_block_whole() {
    let code = ReedSolomon::builder(Twin::scrambled(256), 10, 6).order(Order::Descending).build();
    let code = ByteCode::new(code.unwrap()).unwrap();
    let stored = [7, 11, 2, 226, 174, 236, 47];
    assert_ne!(code.encode(&MESSAGE).unwrap(), stored);
    let mut block = [&[0; 3][..], &stored].concat();
    block[4] ^= 9;
    code.correct(&mut block).unwrap();
    assert_eq!(block[3..], stored);
}
