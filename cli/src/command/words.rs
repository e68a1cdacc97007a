//! `encode` and `decode`, on one word a line.

use std::io::{self, BufWriter, Write};

use evariste::algebra::{Natural, Notation};
use evariste::codes::decode::ratios::discrepancy;
use evariste::codes::trace::Value;
use evariste_spec::{
    AnyCode, AnyDecoder, Host, Ratios, Spec, Word, WordKind, WordSource, Words, hexadecimal_width,
};

use crate::arguments::{DecodeArguments, Stream};
use crate::host::{Shell, open};
use crate::output::rows::{Row, integers, spaced};
use crate::output::tell;
use crate::stop::{Result, Status, bad};

type Out<'a> = BufWriter<&'a mut dyn Write>;

/// Deals with one word, and returns whether it came out right.
type Work<'a> = dyn FnMut(Word, &mut Out<'_>) -> Result<bool> + 'a;

fn words_of<'a>(
    stream: &Stream,
    code: &'a dyn AnyCode,
    kind: WordKind,
) -> Result<Box<dyn WordSource + 'a>> {
    Ok(Box::new(Words::new(open(stream.file.as_deref())?, code, kind, &Shell)?))
}

fn each_word(
    mut words: Box<dyn WordSource + '_>,
    out: &mut dyn Write,
    work: &mut Work<'_>,
) -> Result<Status> {
    let mut out = BufWriter::new(out);
    let mut has_failed = false;
    let mut work_on_all = || {
        while let Some(word) = words.next_word()? {
            has_failed |= !work(word, &mut out).map_err(|stop| stop.at(words.place()))?;
            // Whoever types or pipes a line at a time gets each answer before the next is read.
            if words.is_drained() {
                out.flush()?;
            }
        }
        Ok(out.flush()?)
    };
    let outcome = work_on_all();
    Status::after(outcome, has_failed)
}

fn word_text(code: &dyn AnyCode, word: &[Natural]) -> String {
    if !Shell.reading().is_hexadecimal {
        return spaced(word);
    }
    let width = hexadecimal_width(code.alphabet());
    spaced(word.iter().map(|symbol| format!("{symbol:0width$x}")))
}

fn write_word(out: &mut Out<'_>, code: &dyn AnyCode, word: &[Natural]) -> io::Result<()> {
    if Shell.reading().is_hexadecimal {
        return writeln!(out, "{}", word_text(code, word));
    }
    for (index, symbol) in word.iter().enumerate() {
        out.write_all(if index == 0 { b"" } else { b" " })?;
        // A narrow integer prints several times as fast.
        match symbol.to_u64() {
            Some(narrow) => write!(out, "{narrow}")?,
            None => write!(out, "{symbol}")?,
        }
    }
    writeln!(out)
}

pub(super) fn encode(stream: &Stream, out: &mut dyn Write) -> Result<Status> {
    let code = Spec::single(&stream.code)?.code(&Shell)?;
    each_word(words_of(stream, &*code, WordKind::Message)?, out, &mut |message, out| {
        let codeword = code.encode(&message.symbols)?;
        if stream.json {
            Row::default().with_text("codeword", integers(&codeword), None).write_json(out)?;
        } else {
            write_word(out, &*code, &codeword)?;
        }
        Ok(true)
    })
}

struct Decoding<'a> {
    arguments: &'a DecodeArguments,
    code: &'a dyn AnyCode,
    decoder: &'a dyn AnyDecoder,
}

pub(super) fn decode(arguments: &DecodeArguments, out: &mut dyn Write) -> Result<Status> {
    let choice = arguments.choice()?;
    if choice.name.is_soft() && !arguments.soft {
        return Err(bad(format!(
            "{choice} is a soft decoder, which reads log-likelihood ratios; add --soft"
        )));
    }
    let code = Spec::single(&arguments.stream.code)?.code(&Shell)?;
    let decoder = code.decoder(choice)?;
    let decoding = Decoding { arguments, code: &*code, decoder: &*decoder };
    let mut is_first = true;
    let words = match arguments.soft {
        true => Box::new(Ratios::new(open(arguments.stream.file.as_deref())?, &*code, &Shell)?),
        false => words_of(&arguments.stream, &*code, WordKind::Received)?,
    };
    if arguments.soft && !choice.name.is_soft() {
        tell(
            "note",
            &format!(
                "the decoder {choice} takes only the signs; a soft one, such as --decoder osd, uses the sizes too"
            ),
        );
    }
    each_word(words, out, &mut |word, out| {
        if arguments.explain {
            if !std::mem::take(&mut is_first) {
                writeln!(out, "\n{}\n", "-".repeat(40))?;
            }
            return decoding.explain(&word, out);
        }
        match decoder.list(&word)? {
            Some(codewords) => decoding.list(&codewords, out),
            None if arguments.stream.json => decoding.correct_as_json(&word, out),
            None => decoding.correct(&word, out),
        }
    })
}

impl Decoding<'_> {
    fn correct(&self, word: &Word, out: &mut Out<'_>) -> Result<bool> {
        let outcome = self.decoder.correct(word)?;
        match &outcome {
            Ok(codeword) if self.arguments.message => {
                write_word(out, self.code, &self.code.message(codeword)?)?
            }
            Ok(codeword) => write_word(out, self.code, codeword)?,
            Err(_) => writeln!(out, "failed")?,
        }
        Ok(outcome.is_ok())
    }

    fn explain(&self, word: &Word, out: &mut Out<'_>) -> Result<bool> {
        let outcome = self.decoder.correct(word)?;
        let notation = self.arguments.notation.map_or(Notation::Integer, Into::into);
        write!(out, "{}", self.decoder.trace(word, notation)?)?;
        if self.arguments.message
            && let Ok(codeword) = &outcome
        {
            writeln!(out, "Message  {}", spaced(self.code.message(codeword)?))?;
        }
        Ok(outcome.is_ok())
    }

    fn correct_as_json(&self, word: &Word, out: &mut Out<'_>) -> Result<bool> {
        let outcome = self.decoder.correct(word)?;
        let reason = outcome.as_ref().err().map(ToString::to_string);
        let mut row = Row::default().with("ok", outcome.is_ok()).with("reason", reason);
        if let Ok(codeword) = &outcome {
            let field = self.code.alphabet();
            let difference =
                |(received, sent)| Ok((field.element(received)? - field.element(sent)?).integer());
            let errors =
                word.symbols.iter().zip(codeword).map(difference).collect::<Result<Vec<_>>>()?;
            row = row
                .with_text("codeword", integers(codeword), None)
                .with_text("message", integers(self.code.message(codeword)?), None)
                .with_text("errors", integers(errors), None);
            if self.arguments.soft {
                let symbols = |integer| Ok(field.element(integer)?.symbol());
                let symbols = codeword.iter().map(symbols).collect::<Result<Vec<_>>>()?;
                row = row.with("discrepancy", discrepancy(field, &word.ratios, &symbols)?);
            }
        }
        if self.arguments.decoder.name.is_soft() {
            row.write_json(out)?;
            return Ok(outcome.is_ok());
        }
        let trace = self.decoder.trace(word, Notation::Integer)?;
        for (key, values) in [
            ("syndromes", trace.syndromes()),
            ("locator", trace.locator()),
            ("evaluator", trace.evaluator()),
        ] {
            row = row.with_text(
                key,
                values.map(|values| integers(values.iter().map(Value::integer))),
                None,
            );
        }
        row.write_json(out)?;
        Ok(outcome.is_ok())
    }

    /// A word's list stays on one line, with ` | ` between its members.
    fn list(&self, codewords: &[Vec<Natural>], out: &mut Out<'_>) -> Result<bool> {
        let mut messages = Vec::new();
        for codeword in codewords {
            messages.push(self.code.message(codeword)?);
        }
        if self.arguments.stream.json {
            let array = |words: &[Vec<Natural>]| words.iter().map(integers).collect::<Vec<_>>();
            Row::default()
                .with("ok", !codewords.is_empty())
                .with("codewords", array(codewords))
                .with("messages", array(&messages))
                .write_json(out)?;
        } else {
            let shown = if self.arguments.message { &messages } else { codewords };
            let shown: Vec<String> = shown.iter().map(|word| word_text(self.code, word)).collect();
            writeln!(
                out,
                "{}",
                if shown.is_empty() { "failed".into() } else { shown.join(" | ") }
            )?;
        }
        Ok(!codewords.is_empty())
    }
}
