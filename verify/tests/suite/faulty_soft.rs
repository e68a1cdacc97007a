//! The soft laws hold for the built-in decoders, and each catches its fault.

use evariste_codes::Error;
use evariste_codes::decode::*;
use evariste_codes::*;

use crate::*;

fn rs() -> ReedSolomon<Small> {
    ReedSolomon::builder(gf(2, 3), 7, 3).build().unwrap()
}

soft_decoder_laws!(MaximumLikelihood::new(rs())?);

#[test]
fn the_built_in_soft_decoders_keep_their_laws() {
    let code = rs();
    let hamming = |r| Hamming::new(gf(2, 1), r).unwrap();
    let decoders: [Box<dyn SoftDecoder<Field = Small>>; 6] = [
        Box::new(MaximumLikelihood::new(hamming(5)).unwrap()),
        Box::new(OrderedStatistics::new(&code, 1).unwrap()),
        Box::new(Chase::new(&code, 3).unwrap()),
        Box::new(Gmd::new(&code).unwrap()),
        Box::new(KoetterVardy::new(&code, 3).unwrap()),
        Box::new(
            ChasePyndiah::new(construction::product(hamming(3), hamming(3)).unwrap(), 3, 3)
                .unwrap(),
        ),
    ];
    for decoder in decoders {
        let report =
            Checker::new(decoder.code().field().clone()).samples(16).soft_decoder(&decoder);
        let held = report.findings().iter().filter(|finding| finding.holds()).count();
        assert!(
            report.holds() && held == 6 + usize::from(decoder.is_maximum_likelihood()),
            "{report}"
        );
    }
}

struct Faulty {
    right: MaximumLikelihood<Bch<Small>>,
    fault: &'static str,
}

impl SoftDecoder for Faulty {
    type Field = Small;

    fn ignores_scale(&self) -> bool {
        true
    }

    fn code(&self) -> &dyn Code<Field = Small> {
        self.right.code()
    }

    fn is_maximum_likelihood(&self) -> bool {
        true
    }

    fn codeword_into(
        &self,
        ratios: &[f64],
        codeword: &mut [u8],
        workspace: &mut Workspace<u8>,
    ) -> Result<(), Error> {
        let seen = |&ratio: &f64| match self.fault {
            "clips" => ratio.clamp(-3.0, 3.0),
            "squares" => ratio * ratio.abs(),
            "opposite sign" => -ratio,
            "leans to zero" if ratio > 0.0 => ratio * 1.5,
            "takes NaN" if ratio.is_nan() => 0.0,
            _ => ratio,
        };
        let seen: Vec<_> = ratios.iter().map(seen).collect();
        self.right.codeword_into(&seen, codeword, workspace)?;
        match self.fault {
            "hard decisions" => {
                codeword.copy_from_slice(&ratios::hard_decisions(&gf(2, 1), ratios)?)
            }
            "gives up" if ratios::discrepancy(&gf(2, 1), ratios, codeword)? > 0.0 => {
                return Err(Failure::NoCodewordInReach.into());
            }
            _ => {}
        }
        Ok(())
    }
}

#[test]
fn each_soft_law_catches_its_fault() {
    let report = |fault, dimension| {
        let code = Bch::builder(gf(2, 1), 31).dimension(dimension).build().unwrap();
        Checker::new(gf(2, 1))
            .soft_decoder(&Faulty { right: MaximumLikelihood::new(code).unwrap(), fault })
    };
    assert!(report("none", 21).holds());
    assert!(caught(report("hard decisions", 21), "soft_codeword").contains("no codeword"));
    caught(report("opposite sign", 21), "soft_codeword");
    assert!(caught(report("gives up", 21), "soft_codeword").contains("changes the buffer"));
    caught(report("squares", 6), "maximum_likelihood");
    caught(report("squares", 21), "ml_dominates");
    caught(report("clips", 21), "soft_scaling");
    caught(report("leans to zero", 21), "soft_symmetry");
    assert!(caught(report("takes NaN", 21), "soft_bad_input").contains("NaN"));
}
