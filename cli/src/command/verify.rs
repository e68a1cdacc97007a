//! `verify`.

use std::io::{self, Write};
use std::ops::ControlFlow;

use evariste::algebra::{DenseMatrix, DensePolynomial, RuntimeField, Unsigned};
use evariste::verify::{Checker, Report, Verdict};

use crate::arguments::VerifyArguments;
use crate::output::rows::Row;
use crate::output::tell;
use crate::spec::code::AnyCode;
use crate::spec::decoder::{check_radius, decoder};
use crate::spec::family::{Visitor, each_code_of, each_member};
use crate::spec::field::with_symbol_type;
use crate::spec::keys::suggestion;
use crate::spec::syntax::Spec;
use crate::stop::{Result, Status, Stop, bad, excerpt};

struct Verifier<'a> {
    arguments: &'a VerifyArguments,
    has_failed: bool,
    is_first: bool,
}

impl Verifier<'_> {
    fn run<S: Unsigned>(
        &mut self,
        spec: &Spec,
        field: &RuntimeField<S>,
        suite: &dyn Fn(&Checker<RuntimeField<S>>) -> Report,
    ) -> Result<ControlFlow<()>> {
        let checker =
            Checker::new(field.clone()).seed(self.arguments.seed).samples(self.arguments.samples);
        let Some(theorem) = &self.arguments.theorem else {
            return self.print(spec, &suite(&checker));
        };
        let theorem = theorem.to_ascii_lowercase().replace('-', "_");
        let report = suite(&checker.clone().only(&theorem));
        match report.findings().first().map(|finding| finding.verdict()) {
            None => {
                let all = suite(&checker.samples(1).budget(0));
                Err(bad(format!(
                    "{} has no theorem `{}`; {}",
                    spec.name,
                    excerpt(&theorem),
                    suggestion(&theorem, all.findings().iter().map(|finding| finding.name()))
                )))
            }
            Some(Verdict::Skipped(reason)) => {
                Err(Stop::NoSuchObject(format!("`{theorem}` can't be tested here: {reason}")))
            }
            Some(_) => self.print(spec, &report),
        }
    }

    fn print(&mut self, spec: &Spec, report: &Report) -> Result<ControlFlow<()>> {
        self.has_failed |= !report.holds();
        if !self.arguments.json {
            let gap = if std::mem::take(&mut self.is_first) { "" } else { "\n" };
            writeln!(io::stdout(), "{gap}{}\n{report}", excerpt(&spec.to_string()))?;
            return Ok(ControlFlow::Continue(()));
        }
        let mut skipped = Vec::new();
        for finding in report.findings() {
            let (Verdict::Holds(evidence) | Verdict::Fails(evidence, _)) = finding.verdict() else {
                skipped.push(finding.name());
                continue;
            };
            let row = Row::of_spec(spec)
                .with("theorem", finding.name())
                .with("statement", finding.statement())
                .with("holds", finding.holds());
            let row = row
                .with("evidence", if evidence.is_exhaustive() { "exhaustive" } else { "sampled" })
                .with("cases", evidence.cases());
            row.with("seed", (!evidence.is_exhaustive()).then_some(self.arguments.seed))
                .with("counterexample", finding.counterexample())
                .write_json(&mut io::stdout())?;
        }
        if !skipped.is_empty() {
            tell(
                "note",
                &format!("not tested for {}: {}", excerpt(&spec.to_string()), skipped.join(", ")),
            );
        }
        Ok(ControlFlow::Continue(()))
    }
}

impl Visitor for Verifier<'_> {
    fn visit<S: Unsigned>(&mut self, spec: &Spec, code: &AnyCode<S>) -> Result<ControlFlow<()>> {
        let decoder = self
            .arguments
            .decoder
            .map(|name| decoder(&**code, name, self.arguments.radius))
            .transpose()?;
        self.run(spec, code.field(), &|checker| {
            decoder
                .as_ref()
                .map_or_else(|| checker.code(&**code), |decoder| checker.decoder(&**decoder))
        })
    }
}

fn verify_field<S: Unsigned>(verifier: &mut Verifier<'_>, spec: &Spec) -> Result<ControlFlow<()>> {
    if verifier.arguments.decoder.is_some() {
        return Err(bad("--decoder is for a code, and gf is a field"));
    }
    verifier.run(spec, &spec.field::<S>()?, &|checker| {
        [
            checker.field(),
            checker.polynomial::<DensePolynomial<_>>(),
            checker.matrix::<DenseMatrix<_>>(),
        ]
        .into_iter()
        .flatten()
        .collect()
    })
}

pub(super) fn verify(arguments: &VerifyArguments) -> Result<Status> {
    check_radius(arguments.decoder.as_slice(), arguments.radius)?;
    let mut verifier = Verifier { arguments, has_failed: false, is_first: true };
    for text in &arguments.specs {
        let _ = if Spec::parse(text)?.is_field() {
            each_member(text, false, |spec, _| {
                with_symbol_type!(spec.order()?, verify_field(&mut verifier, spec))
            })?
        } else {
            each_code_of(text, false, &mut verifier)?
        };
    }
    Ok(Status::failed_if(verifier.has_failed))
}
