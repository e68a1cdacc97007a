//! The first program of the README.

use evariste::prelude::*;

#[gf(p = 2, m = 3, poly = "x^3+x+1")]
struct Gf8;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    assert_eq!(size_of::<Gf8>(), 0);
    let a = Gf8::ALPHA;
    assert_eq!(a * a * a, a + Gf8::ONE);

    let code = ReedSolomon::builder(Gf8, 7, 3).first_root(0).build()?;
    let sent = code.encode(&[7, 4, 5])?;
    let mut word = sent.clone();
    word[1] ^= 7;
    word[3] ^= 1;
    code.correct(&mut word)?;
    assert_eq!(word, sent);
    Ok(())
}

evariste::verify::field_laws!(Gf8); // one #[test] for each axiom
