//! The laws of fields, codes and decoders.

use std::ops::ControlFlow;

use evariste::verify::{Report, Verdict};

use super::Row;
use crate::decoder::DecoderChoice;
use crate::error::{Result, refuse};
use crate::family::{each_code, each_member};
use crate::host::Host;
use crate::laws::LawSettings;
use crate::syntax::Spec;

/// Gives the report on each field or code, or on each code's decoder, until `take` breaks.
pub fn verify(
    specs: &[String],
    decoder: Option<DecoderChoice>,
    settings: &LawSettings,
    host: &dyn Host,
    take: &mut dyn FnMut(&Spec, &Report) -> ControlFlow<()>,
) -> Result<()> {
    for text in specs {
        let spec = Spec::parse(text)?;
        let flow = if !spec.is_field() && !spec.is_quantum() {
            let text = std::slice::from_ref(text);
            each_code(text, host, &mut |spec, code| Ok(take(spec, &code.laws(decoder, settings)?)))
        } else if decoder.is_some() {
            refuse!(
                "a decoder is for a classical code, and {} is {}",
                spec.name(),
                if spec.is_field() { "a field" } else { "a quantum code" }
            );
        } else if spec.is_quantum() {
            each_member(text, host, &mut |spec, _| {
                Ok(take(spec, &spec.stabilizer(host)?.laws(settings)?))
            })
        } else {
            each_member(text, host, &mut |spec, _| Ok(take(spec, &spec.field_laws(settings)?)))
        };
        if flow?.is_break() {
            break;
        }
    }
    Ok(())
}

/// A row for each law of a report that was tested.
pub fn finding_rows(spec: &Spec, report: &Report, seed: u64) -> impl Iterator<Item = Row> {
    report.findings().iter().filter_map(move |finding| {
        let (Verdict::Holds(evidence) | Verdict::Fails(evidence, _)) = finding.verdict() else {
            return None;
        };
        let row = Row::of_spec(spec)
            .with("theorem", finding.name())
            .with("statement", finding.statement())
            .with("holds", finding.holds())
            .with("evidence", if evidence.is_exhaustive() { "exhaustive" } else { "sampled" })
            .with("cases", evidence.cases())
            .with("built_cases", evidence.built_cases())
            .with("seed", (!evidence.is_exhaustive()).then_some(seed));
        Some(row.with("counterexample", finding.counterexample()))
    })
}
