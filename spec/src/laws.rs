//! The laws of the field or the code that a spec names.
//!
//! They are the largest part of the build, so they are compiled for two symbol types alone: `u128`
//! and the wide one. A code on a narrower one is relabelled, and a field has its kernels tested on
//! its own symbols.

use evariste::algebra::{DenseMatrix, DensePolynomial};
use evariste::codes::Relabelled;
use evariste::codes::quantum::Stabilizer;
use evariste::codes::{Code, Decoder};
use evariste::verify::laws::field::{bulk_operations, outsiders, slice_kernels};
use evariste::verify::laws::quantum::Claimed;
use evariste::verify::{Checker, Finding, Report, Verdict};

use crate::decoder::{DecoderChoice, DecoderOn};
use crate::error::{Error, Result, bad, excerpt};
use crate::field::Width;
use crate::field::with_symbol_type;
use crate::keys::suggestion;
use crate::syntax::Spec;

/// Which laws to test, and how hard.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LawSettings {
    /// The seed of the samples.
    pub seed: u64,
    /// The most cases to sample.
    pub samples: u32,
    /// One law, which is then tested even where it isn't expected to hold.
    pub theorem: Option<String>,
}

const fn has_laws<F: Width>() -> bool {
    size_of::<F::Symbol>() >= size_of::<u128>()
}

/// One run of a suite.
#[derive(Clone, Copy)]
struct Pass<'a> {
    seed: u64,
    samples: u32,
    budget: Option<u64>,
    only: Option<&'a str>,
}

impl Pass<'_> {
    fn checker<F: Width>(self, field: &F) -> Checker<F> {
        let mut checker = Checker::new(field.clone()).seed(self.seed).samples(self.samples);
        if let Some(budget) = self.budget {
            checker = checker.budget(budget);
        }
        match self.only {
            Some(law) => checker.only(law),
            None => checker,
        }
    }

    fn algebra<F: Width>(self, field: &F) -> Report {
        let checker = self.checker(field);
        let polynomials = checker.polynomial::<DensePolynomial<_>>();
        [checker.field(), polynomials, checker.matrix::<DenseMatrix<_>>()]
            .into_iter()
            .flatten()
            .collect()
    }

    fn algebra_widened<F: Width>(self, field: &F) -> Report {
        let checker = self.checker(field);
        let on_own_symbols = |finding: Finding| match finding.name() {
            "slice_kernels" => slice_kernels(&checker),
            "bulk_operations" => bulk_operations(&checker),
            "outsiders" => outsiders(&checker),
            _ => finding,
        };
        self.algebra(&field.lawful()).into_iter().map(on_own_symbols).collect()
    }
}

impl LawSettings {
    fn run(&self, suite: &dyn Fn(Pass<'_>) -> Report) -> Result<Report> {
        let pass = Pass { seed: self.seed, samples: self.samples, budget: None, only: None };
        let Some(theorem) = &self.theorem else { return Ok(suite(pass)) };
        let theorem = theorem.to_ascii_lowercase().replace('-', "_");
        let report = suite(Pass { only: Some(&theorem), ..pass });
        let known = report.findings().iter().find(|finding| finding.name() == theorem);
        match known.map(|finding| finding.verdict()) {
            None => {
                let all = suite(Pass { samples: 1, budget: Some(0), ..pass });
                let names = all.findings().iter().map(|finding| finding.name());
                Err(bad(format!(
                    "there is no theorem `{}`; {}",
                    excerpt(&theorem),
                    suggestion(&theorem, names)
                )))
            }
            Some(Verdict::Skipped(reason)) => {
                Err(Error::NoSuchObject(format!("`{theorem}` can't be tested here: {reason}")))
            }
            Some(_) => Ok(report),
        }
    }

    pub(crate) fn of_code<F: Width>(
        &self,
        code: &dyn Code<Field = F>,
        decoder: Option<DecoderChoice>,
    ) -> Result<Report> {
        if let Some(choice) = decoder.filter(|choice| choice.name.is_soft()) {
            let soft = choice.build_soft(code)?;
            return self.run(&|pass| pass.checker(code.field()).soft_decoder(&*soft.decoder));
        }
        let decoder = decoder.map(|choice| choice.build(code)).transpose()?;
        let decoder = decoder.as_ref().map(DecoderOn::as_decoder);
        if const { has_laws::<F>() } {
            self.of_code_on(code, decoder)
        } else {
            let code = Relabelled::new(code, code.field().lawful());
            match decoder {
                Some(decoder) => self.of_code_on(&code, Some(&code.decoder(decoder))),
                None => self.of_code_on(&code, None),
            }
        }
    }

    pub(crate) fn of_stabilizer<F: Width>(&self, code: &Stabilizer<F>) -> Result<Report> {
        let claimed = Claimed::of(code)?;
        self.run(&|pass| pass.checker(code.field()).stabilizer(&claimed))
    }

    fn of_code_on<F: Width>(
        &self,
        code: &dyn Code<Field = F>,
        decoder: Option<&dyn Decoder<Field = F>>,
    ) -> Result<Report> {
        self.run(&|pass| {
            let checker = pass.checker(code.field());
            decoder.map_or_else(|| checker.code(code), |decoder| checker.decoder(decoder))
        })
    }
}

impl Spec {
    /// Tests the field of a `gf` spec, with its polynomials and matrices.
    pub fn field_laws(&self, settings: &LawSettings) -> Result<Report> {
        fn laws<F: Width>(spec: &Spec, settings: &LawSettings) -> Result<Report> {
            let field = spec.field_on::<F>()?;
            settings.run(&|pass| {
                if const { has_laws::<F>() } {
                    pass.algebra(&field)
                } else {
                    pass.algebra_widened(&field)
                }
            })
        }
        with_symbol_type!(self.order()?, laws(self, settings))
    }
}
