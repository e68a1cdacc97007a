//! What a call that fails halfway leaves behind.

use evariste_algebra::Field;
use evariste_codes::{Code, Error};

use crate::cases::Dice;
use crate::cases::raw_symbols::outsiders;
use crate::checker::Checker;
use crate::panics::unless_it_panics;
use crate::report::Finding;
use crate::runner::{NEEDS_HISTORY, ensure, law};

/// A method of a code: its name, the length that it takes, and its answer as symbols.
type Method<'a, S> = (&'static str, usize, &'a dyn Fn(&[S]) -> Result<Vec<S>, Error>);

/// Random symbols that go wrong late: a symbol outside the field, or the wrong number of them.
fn spoiled<F: Field>(
    checker: &Checker<F>,
    length: usize,
    outside: &[F::Symbol],
    dice: &mut Dice,
) -> (String, Vec<F::Symbol>) {
    let mut word: Vec<_> = (0..length + 1).map(|_| checker.nonzero_symbol(dice)).collect();
    let fault = match dice.below(4) {
        0 => "a symbol too many".into(),
        1 if length > 0 => {
            word.truncate(length - 1);
            "a symbol too few".into()
        }
        _ if length > 0 && !outside.is_empty() => {
            let position = dice.index(length);
            word.pop();
            word[position] = dice.pick(outside);
            format!("the symbol {:?} at position {position}", word[position])
        }
        _ => {
            word.pop();
            "random symbols".into()
        }
    };
    (fault, word)
}

/// Each method gives the same answer after a call that was refused halfway through its input.
pub fn after_refusals<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    law("after_refusals", "a call that is refused leaves nothing for the next", &|| {
        let (field, n, k) = (&checker.field, code.length(), code.dimension());
        let cost = [n + 16, n.saturating_sub(k) + 16, 64 * checker.weight()];
        checker.effort.afford(&cost)?;
        let outside = outsiders(checker);
        let in_batch = |messages: &[F::Symbol]| {
            let mut codewords = vec![field.zero(); 2 * n];
            code.encode_batch(messages, &mut codewords).map(|()| codewords)
        };
        let into = |message: &[F::Symbol]| {
            let mut codeword = vec![field.zero(); n];
            code.encode_into(message, &mut codeword).map(|()| codeword)
        };
        let methods: [Method<'_, F::Symbol>; 6] = [
            ("encode", k, &|message| code.encode(message)),
            ("encode_into", k, &into),
            ("encode_batch", 2 * k, &in_batch),
            ("message", n, &|word| code.message(word)),
            ("contains", n, &|word| Ok(vec![field.one(); code.contains(word)?.into()])),
            ("syndrome", n, &|word| {
                code.as_linear().map_or(Ok(Vec::new()), |linear| linear.syndrome(word))
            }),
        ];
        Ok(checker.effort.build(24, &|built| {
            for turn in (0..methods.len().pow(2) * 8).cycle() {
                if !built.wants_more() {
                    break;
                }
                // Each method follows itself first.
                let (refusing, length, refuse) = methods[turn % methods.len()];
                let index = (turn + turn / methods.len() / 4) % methods.len();
                let (name, _, method) = methods[index];
                let (fault, bad) = spoiled(checker, length, &outside, &mut built.dice);
                let is_buffer_short = refusing == "encode_into" && built.dice.one_in(2);
                let fault = if is_buffer_short { "that message and a short buffer".into() } else { fault };
                let message = checker.random_word(if index == 2 { 2 * k } else { k }, &mut built.dice);
                built.test(cost.iter().product::<usize>().max(1 << 18), &fault, &|| {
                    let input = if index < 3 { message.clone() } else { code.encode(&message)? };
                    let expected = method(&input);
if is_buffer_short {
    // What is remembered of the last message must not be set before the buffer is checked.
    code.encode(&vec![field.one(); k])?;
    _ = unless_it_panics(&|| code.encode_into(&message[..k], &mut vec![field.zero(); n - 1]));
} else {
    _ = unless_it_panics(&|| refuse(&bad));
}
                    let given = method(&input);
                    ensure!(
                        given == expected,
                        [field => given, expected, input],
                        "{NEEDS_HISTORY}: after `{refusing}` on {fault}, `{name}` gives {given:?} in place of \
                         {expected:?}, for {input:?}"
                    );
                    Ok(())
                })?;
            }
            Ok(())
        }))
    })
}
