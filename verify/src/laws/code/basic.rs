//! Encoding, and the two matrices.

use evariste_algebra::Field;
use evariste_codes::{Code, Error};

use super::parts::{check, for_each_message, for_each_word, generator, linear};
use crate::cases::raw_symbols::{an_outsider, outsiders};
use crate::cases::{BATCH_SIZES, Dice};
use crate::checker::Checker;
use crate::naive::Naive;
use crate::report::Finding;
use crate::runner::{Outcome, PROVED, ensure, law};

/// Every message encodes to a codeword of n symbols, whose message it is.
pub fn round_trip<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    law("round_trip", "message(encode(m)) = m", &|| {
        for_each_message(checker, code, &[code.length(), 64], &|message| {
            let codeword = code.encode(message)?;
            let is_word = codeword.len() == code.length()
                && codeword.iter().all(|&symbol| checker.field.contains(symbol));
            ensure!(
                is_word, [&checker.field => message, codeword],
                "the codeword {codeword:?} is not n symbols of the field, for m = {message:?}"
            );
            let back = code.message(&codeword);
            ensure!(
                back.as_ref() == Ok(message), [&checker.field => message, codeword, back],
                "the message of a codeword is given as {back:?}, though m = {message:?} encodes to it: {codeword:?}"
            );
            Ok(())
        })
    })
}

/// A word has a message only if it is that message's codeword, and `contains` agrees.
pub fn only_codewords<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    law("only_codewords", "message(r) = m only if encode(m) = r", &|| {
        let n = code.length();
        let k = code.dimension();
        for_each_word(checker, code, &[n, n.saturating_sub(k) + 16, 16], &|word| {
            let message = code.message(word);
            let contains = code.contains(word)?;
            ensure!(
                contains == message.is_ok(), [&checker.field => word, message],
                "`contains` says {contains} of {word:?}, whose message is given as {message:?}"
            );
            if message != Err(Error::NotACodeword) {
                let message = message?;
                let codeword = code.encode(&message)?;
                ensure!(
                    codeword == *word, [&checker.field => word, message, codeword],
                    "a word has a message that encodes to another: {word:?} is given {message:?}, which encodes to {codeword:?}"
                );
            }
            Ok(())
        })
    })
}

/// `encode_into` writes the same codeword as `encode`, whatever its buffer held.
pub fn dirty_buffers<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    law("dirty_buffers", "encode_into gives encode(m), whatever its buffer held", &|| {
        let n = code.length();
        let field = &checker.field;
        let noise = checker.random_word(n, &mut Dice::new(checker.effort.seed));
        let buffers = [vec![field.zero(); n], vec![field.neg(field.one()); n], noise];
        for_each_message(checker, code, &[n, 256], &|message| {
            let codeword = code.encode(message)?;
            for before in &buffers {
                let mut buffer = before.clone();
                code.encode_into(message, &mut buffer)?;
                ensure!(
                    buffer == codeword, [field => message, codeword, before, buffer],
                    "the codeword depends on the buffer: m = {message:?} encodes to {codeword:?}, and over {before:?} to {buffer:?}"
                );
            }
            Ok(())
        })
    })
}

/// `encode_batch` writes the codeword of each message, whatever its buffer held, and refuses bad
/// input.
pub fn batch_encoding<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    law("batch_encoding", "a batch has the codewords of its messages", &|| {
        let n = code.length();
        let k = code.dimension();
        checker.effort.afford(&[n, n.saturating_sub(k) + 16, 64])?;
        let outsider = an_outsider(checker);
        Ok(checker.effort.build(u64::MAX, &|built| {
            for count in BATCH_SIZES {
                let messages = checker.random_word(count * k, &mut built.dice);
                let before = checker.random_word(count * n, &mut built.dice);
                built.test(1, &format!("a batch of {count}"), &|| {
                    let mut codewords = before.clone();
                    code.encode_batch(&messages, &mut codewords)?;
                    for (index, found) in codewords.chunks(n).enumerate() {
                        let message = &messages[index * k..][..k];
                        let codeword = code.encode(message)?;
                        ensure!(
                            codeword == found, [&checker.field => message, codeword, found],
                            "word {index} of a batch of {count} is {found:?}, and alone m = {message:?} encodes to {codeword:?}"
                        );
                    }
                    let mut faulty = vec![("a symbol too many", [&messages[..], &[checker.field.one()]].concat())];
                    if let (Some(outsider), [earlier @ .., _]) = (outsider, &messages[..]) {
                        faulty.push(("a last symbol outside the field", [earlier, &[outsider]].concat()));
                    }
                    for (fault, messages) in faulty {
                        let mut codewords = before.clone();
                        ensure!(code.encode_batch(&messages, &mut codewords).is_err(), "a batch of {count} with {fault} is taken");
                    }
                    Ok(())
                })?;
            }
            Ok(())
        }))
    })
}

/// Every method refuses this message, and the buffer is untouched.
fn refuses_message<F: Field>(
    code: &dyn Code<Field = F>,
    fault: &str,
    message: &[F::Symbol],
    length: usize,
) -> Outcome {
    let before = vec![code.field().one(); length];
    let mut buffer = before.clone();
    ensure!(code.check_message(message, &buffer).is_err(), "`check_message` takes {fault}");
    ensure!(code.encode_into(message, &mut buffer).is_err(), "`encode_into` takes {fault}");
    ensure!(buffer == before, "`encode_into` refuses {fault}, and changes its buffer");
    ensure!(length != code.length() || code.encode(message).is_err(), "`encode` takes {fault}");
    Ok(())
}

/// Every method refuses this word, and none takes it for one that is merely no codeword.
fn refuses_word<F: Field>(code: &dyn Code<Field = F>, fault: &str, word: &[F::Symbol]) -> Outcome {
    ensure!(code.check_word(word, &[]).is_err(), "`check_word` takes {fault}");
    ensure!(code.message(word).is_err(), "`message` takes {fault}");
    ensure!(code.contains(word).is_err(), "`contains` gives no error for {fault}");
    let syndrome = code.as_linear().map(|linear| linear.syndrome(word));
    ensure!(syndrome.is_none_or(|syndrome| syndrome.is_err()), "`syndrome` takes {fault}");
    Ok(())
}

/// A message, a buffer or a word of the wrong length is an error, and so is a symbol outside the
/// field.
pub fn wrong_lengths<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    const STATEMENT: &str = "a wrong length, or a symbol outside the field, is an error";
    law("wrong_lengths", STATEMENT, &|| {
        let n = code.length();
        let k = code.dimension();
        let zeros = |length: usize| vec![checker.field.zero(); length];
        let outside = outsiders(checker);
        let other_than = |right: usize| {
            let lengths = [right + 1, right.saturating_sub(1), 0, 2 * right, n, k];
            lengths.into_iter().filter(move |&length| length != right)
        };
        Ok(checker.effort.build(u64::MAX, &|built| {
            for length in other_than(k) {
                let fault = format!("a message of length {length}, with k = {k}");
                built.test(1, &fault, &|| refuses_message(code, &fault, &zeros(length), n))?;
            }
            for length in other_than(n) {
                let fault = format!("a word of length {length}, with n = {n}");
                built.test(1, &fault, &|| refuses_message(code, &fault, &zeros(k), length))?;
                built.test(1, &fault, &|| refuses_word(code, &fault, &zeros(length)))?;
            }
            for _ in 0..outside.len().min(1) * 64 {
                let symbol = outside[built.dice.index(outside.len())];
                let is_message = k > 0 && built.dice.one_in(2);
                let mut word = checker.random_word(if is_message { k } else { n }, &mut built.dice);
                let position = built.dice.index(word.len());
                word[position] = symbol;
                let fault = format!("the symbol {symbol:?} at position {position}");
                built.test(1, &fault, &|| match is_message {
                    true => refuses_message(code, &fault, &word, n),
                    false => refuses_word(code, &fault, &word),
                })?;
            }
            Ok(())
        }))
    })
}

/// Encoding is the linear map m ↦ m·G.
pub fn linearity<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    law("linearity", "encode(m) = m·G", &|| {
        let cost = [code.length(), code.dimension(), 4];
        let generator = checker
            .effort
            .afford(&[code.length(), code.dimension(), 4])
            .and_then(|()| generator(code))?;
        for_each_message(checker, code, &cost, &|message| {
            let codeword = code.encode(message)?;
            let product = Naive(&checker.field).combine(message, &generator, code.length());
            ensure!(
                codeword == product, [&checker.field => message, codeword, product],
                "a codeword is not m·G: m = {message:?} encodes to {codeword:?}, and m·G = {product:?}"
            );
            Ok(())
        })
    })
}

/// G·Hᵀ = 0, and H has rank n − k.
pub fn orthogonality<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    let naive = Naive(&checker.field);
    let redundancy = code.length().saturating_sub(code.dimension());
    law("orthogonality", "G·Hᵀ = 0, and H has rank n − k", &|| {
        checker.effort.afford(&[code.length(), code.length(), redundancy])?;
        let check = check(code)?;
        for row in generator(code)? {
            let syndrome = naive.apply(&check, &row);
            ensure!(
                naive.weight(&syndrome) == 0, [&checker.field => row, syndrome],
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
        let linear = linear(code)?;
        let check = check(code)?;
        let holds_for = |word: &[F::Symbol]| {
            let syndrome = linear.syndrome(word)?;
            let product = naive.apply(&check, word);
            let contains = code.contains(word)?;
            ensure!(
                syndrome == product, [&checker.field => word, syndrome, product],
                "the syndrome of {word:?} is given as {syndrome:?}, and H·r = {product:?}"
            );
            ensure!(
                contains == (naive.weight(&product) == 0), [&checker.field => word, product],
                "{word:?} has H·r = {product:?}, and `contains` says {contains}"
            );
            Ok(())
        };
        for_each_word(checker, code, &[code.length(), check.len() + 16, 4], &|word| holds_for(word))
    })
}
