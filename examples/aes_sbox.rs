//! The S-box of AES, computed by the compiler: the inverse in GF(256), then an affine map of its
//! bits.

use evariste::prelude::*;

#[gf(p = 2, m = 8, poly = "x^8+x^4+x^3+x+1")]
struct Aes;

const S_BOX: [u8; 256] = {
    let mut table = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        let b = match Aes::const_inverse(Aes::element(byte as u8)) {
            Some(inverse) => inverse.symbol(),
            None => 0,
        };
        table[byte] =
            b ^ b.rotate_left(1) ^ b.rotate_left(2) ^ b.rotate_left(3) ^ b.rotate_left(4) ^ 0x63;
        byte += 1;
    }
    table
};

fn main() {
    S_BOX.chunks(16).for_each(|row| println!("{row:02x?}"));
}

/// The first row of the table in FIPS 197, its worked example, and the last entry.
#[test]
fn it_is_the_table_of_the_standard() {
    assert_eq!(
        u128::from_be_bytes(S_BOX[..16].try_into().unwrap()),
        0x637c777b_f26b6fc5_3001672b_fed7ab76
    );
    assert_eq!([S_BOX[0x53], S_BOX[0xff]], [0xed, 0x16]);
}
