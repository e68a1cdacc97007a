//! The whole path: define a field, build a code, encode, damage, decode, verify.

use evariste::prelude::*;
use evariste::verify::Checker;

#[gf(p = 2, m = 8, poly = "x^8+x^4+x^3+x^2+1")]
struct Gf256;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let alpha = Gf256::ALPHA;
    println!(
        "Field      GF({}), where α^8 = {}",
        Gf256.order(),
        alpha.pow(8).format(Notation::Polynomial)?
    );

    let message = b"Every finite field is a Galois field.";
    let code = ReedSolomon::builder(Gf256, message.len() + 16, message.len())
        .order(Order::Descending)
        .build()?;
    println!(
        "Code       RS({}, {}), which corrects {}",
        code.length(),
        code.dimension(),
        code.guarantee()
    );

    let text = |word: &[u8]| String::from_utf8_lossy(&word[..message.len()]).into_owned();
    let sent = code.encode(message)?;
    println!("Sent       {}", text(&sent));

    let mut word = sent.clone();
    word[6..12].fill(b'#');
    word[24..28].fill(b'?');
    println!("Received   {}", text(&word));

    // An erasure is a symbol known to be lost, and costs half as much as an error.
    let correction = code.correct_erasures(&mut word, &[24, 25, 26, 27])?;
    println!("Corrected  {}  ({} symbols changed)", text(&word), correction.len());
    assert_eq!(word, sent);

    let checker = Checker::new(Gf256);
    for (subject, report) in [("field", checker.field()), ("code", checker.code(&code))] {
        println!("\nThe laws of the {subject}\n{report}");
        assert!(report.holds());
    }
    Ok(())
}
