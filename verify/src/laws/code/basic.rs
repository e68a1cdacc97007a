//! Encoding, and the two matrices.

use evariste_algebra::Field;
use evariste_codes::Code;

use super::parts::{check, generator, linear};
use crate::checker::Checker;
use crate::naive::Naive;
use crate::report::Finding;
use crate::runner::{PROVED, ensure, law};

/// Every message encodes to a codeword of n symbols, whose message it is.
pub fn round_trip<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    law("round_trip", "message(encode(m)) = m", &|| {
        checker.effort.for_all(
            &checker.alphabet.words(code.dimension()),
            &[code.length(), 64],
            &|message| {
                let codeword = code.encode(message)?;
                let is_word = codeword.len() == code.length()
                    && codeword.iter().all(|&symbol| checker.field.contains(symbol));
                ensure!(
                    is_word,
                    "m = {message:?} encodes to {codeword:?}, which is not n symbols of the field"
                );
                let back = code.message(&codeword);
                ensure!(
                    back.as_ref() == Ok(message),
                    "m = {message:?} encodes to {codeword:?}, whose message is given as {back:?}"
                );
                Ok(())
            },
        )
    })
}

/// Encoding is the linear map m ↦ m·G.
pub fn linearity<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    law("linearity", "encode(m) = m·G", &|| {
        let (cost, generator) = (
            [code.length(), code.dimension(), 4],
            checker
                .effort
                .afford(&[code.length(), code.dimension(), 4])
                .and_then(|()| generator(code))?,
        );
        checker.effort.for_all(&checker.alphabet.words(code.dimension()), &cost, &|message| {
            let (codeword, product) = (
                code.encode(message)?,
                Naive(&checker.field).combine(message, &generator, code.length()),
            );
            ensure!(
                codeword == product,
                "m = {message:?} encodes to {codeword:?}, and m·G = {product:?}"
            );
            Ok(())
        })
    })
}

/// G·Hᵀ = 0, and H has rank n − k.
pub fn orthogonality<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    let (naive, redundancy) =
        (Naive(&checker.field), code.length().saturating_sub(code.dimension()));
    law("orthogonality", "G·Hᵀ = 0, and H has rank n − k", &|| {
        checker.effort.afford(&[code.length(), code.length(), redundancy])?;
        let check = check(code)?;
        for row in generator(code)? {
            let syndrome = naive.apply(&check, &row);
            ensure!(
                naive.weight(&syndrome) == 0,
                "the row {row:?} of G has the product {syndrome:?} with H"
            );
        }
        ensure!(
            naive.rank(&check) == redundancy,
            "H has rank {}, and n − k = {redundancy}",
            naive.rank(&check)
        );
        Ok(PROVED)
    })
}

/// A word's syndrome is H·r, and the word is a codeword exactly if that is 0.
pub fn membership<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    let naive = Naive(&checker.field);
    law("membership", "the syndrome is H·r, and it is 0 exactly for codewords", &|| {
        let (linear, check) = (linear(code)?, check(code)?);
        checker.effort.for_all(
            &checker.alphabet.words(code.length()),
            &[code.length(), check.len() + 16, 4],
            &|word| {
                let (syndrome, product, contains) =
                    (linear.syndrome(word)?, naive.apply(&check, word), code.contains(word)?);
                ensure!(
                    syndrome == product,
                    "the syndrome of {word:?} is given as {syndrome:?}, and H·r = {product:?}"
                );
                ensure!(
                    contains == (naive.weight(&product) == 0),
                    "{word:?} has H·r = {product:?}, and `contains` says {contains}"
                );
                Ok(())
            },
        )
    })
}
