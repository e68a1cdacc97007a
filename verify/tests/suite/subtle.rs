//! Faults that need one length, one pair of calls or one set of positions, and what is said of
//! them.

use std::sync::Mutex;

use evariste_codes::decode::MaximumLikelihood;
use evariste_codes::{Error, *};

use crate::*;

/// GF(251), whose symbols print in brackets.
#[derive(Clone, Debug, PartialEq)]
struct Unrolled(&'static str);

impl Field for Unrolled {
    type Symbol = u8;

    fn zero(&self) -> u8 {
        0
    }
    fn one(&self) -> u8 {
        1
    }
    fn add(&self, a: u8, b: u8) -> u8 {
        ((u16::from(a) + u16::from(b)) % 251) as u8
    }
    fn neg(&self, a: u8) -> u8 {
        (251 - a) % 251
    }
    fn mul(&self, a: u8, b: u8) -> u8 {
        (u16::from(a) * u16::from(b) % 251) as u8
    }
    fn inverse(&self, a: u8) -> Option<u8> {
        (a != 0).then(|| self.pow(a, 249))
    }
    fn contains(&self, a: u8) -> bool {
        a < 251
    }
    fn write_symbol(&self, a: u8, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "({a})")
    }

    fn dot(&self, a: &[u8], b: &[u8]) -> u8 {
        let lost = match self.0 {
            "loses the last of a tail" => a.len() > 256 && a.len() % 256 == 255,
            "squares by halves" => std::ptr::eq(a, b) && a.len() > 64 && a.len() % 2 == 1,
            _ => false,
        };
        a.iter().zip(b).skip(lost.into()).fold(0, |sum, (&a, &b)| self.add(sum, self.mul(a, b)))
    }
}

#[test]
fn a_kernel_meets_every_residue_and_its_own_operand() {
    let report = |fault| {
        Checker::with_symbols(Unrolled(fault), 0..251u8).only("slice_kernels").field_basics()
    };
    assert!(
        caught(report("loses the last of a tail"), "slice_kernels")
            .starts_with("dot on 511 symbols is given as (")
    );
    assert!(caught(report("squares by halves"), "slice_kernels").contains("the one slice [("));
}

type Wide = RuntimeField<u32>;

#[derive(Debug)]
struct Stateful {
    code: ReedSolomon<Wide>,
    fault: &'static str,
    register: Mutex<u32>,
    cached: Mutex<Vec<usize>>,
}

impl Code for Stateful {
    type Field = Wide;

    fn field(&self) -> &Wide {
        self.code.field()
    }
    fn length(&self) -> usize {
        self.code.length()
    }
    fn dimension(&self) -> usize {
        self.code.dimension()
    }
    fn designed_distance(&self) -> Option<usize> {
        self.code.designed_distance()
    }
    fn message(&self, codeword: &[u32]) -> Result<Vec<u32>, Error> {
        self.code.message(codeword)
    }
    fn as_linear(&self) -> Option<&dyn LinearCode<Field = Wide>> {
        Some(&self.code)
    }
    fn as_grs(&self) -> Option<&Grs<Wide>> {
        self.code.as_grs()
    }

    fn encode_into(&self, message: &[u32], codeword: &mut [u32]) -> Result<(), Error> {
        let mut register = self.register.lock().unwrap();
        let left = std::mem::take(&mut *register);
        if let Some(late @ 1..) = message.iter().position(|&symbol| !self.field().contains(symbol))
        {
            *register = if self.fault == "a dirty register" { message[late - 1] } else { 0 };
        }
        self.code.encode_into(message, codeword)?;
        codeword[0] = self.field().add(codeword[0], left);
        Ok(())
    }

    fn encode_batch(&self, messages: &[u32], codewords: &mut [u32]) -> Result<(), Error> {
        let spare = if self.fault == "a batch with a rest" { messages.len() % 88 } else { 0 };
        self.code.encode_batch(&messages[..messages.len() - spare], codewords)
    }

    fn correct_with<'w>(
        &self,
        word: &mut [u32],
        erasures: &[usize],
        workspace: &'w mut Workspace<u32>,
    ) -> Result<&'w Correction<u32>, Error> {
        self.check_word(word, erasures)?;
        let mut cached = self.cached.lock().unwrap();
        let key = |erasures: &[usize]| {
            (
                erasures.len(),
                erasures.iter().fold(0u64, |mask, position| mask | 1 << (position % 64)),
            )
        };
        if self.fault != "a narrow key" || key(&cached) != key(erasures) {
            *cached = erasures.to_vec();
        }
        let mut right = word.to_vec();
        let correction = self.code.correct_erasures(&mut right, &cached)?;
        let points =
            correction.errors().iter().map(|error| self.code.as_grs().unwrap().points()[error.0]);
        let locator =
            DensePolynomial::from_roots(self.field().clone(), &points.collect::<Vec<_>>())?;
        if self.fault == "the logarithm of a coefficient" && locator.coefficients().contains(&0) {
            return Err(Failure::MissingRoots.into());
        }
        Ok(workspace.replace(self.field(), word, &right))
    }
}

fn report_on(field: Wide, fault: &'static str, law: &str) -> Report {
    let code = ReedSolomon::builder(field.clone(), 100, 88).build().unwrap();
    let code = Stateful { code, fault, register: 0.into(), cached: Mutex::default() };
    Checker::new(field).samples(64).only(law).code(&code)
}

#[test]
fn a_call_is_held_to_what_an_earlier_one_left() {
    let field = || Wide::new(1009, 1).unwrap();
    for (fault, law) in [("a dirty register", "after_refusals"), ("a narrow key", "call_sequences")]
    {
        assert!(report_on(field(), "", law).holds());
        let counterexample = caught(report_on(field(), fault, law), law);
        assert!(counterexample.starts_with("this needs an earlier call"), "{counterexample}");
    }
    assert!(
        caught(report_on(field(), "a batch with a rest", "batch_encoding"), "batch_encoding")
            .contains("is taken")
    );
}

#[test]
fn a_locator_has_a_zero_coefficient_in_a_large_field() {
    let binary = Wide::with_modulus(2, 32, "x^32+x^22+x^2+x+1").unwrap();
    for field in [Wide::new(1_000_003, 1).unwrap(), binary] {
        let report = report_on(field, "the logarithm of a coefficient", "difficult_words");
        let counterexample = caught(report, "difficult_words");
        assert!(
            counterexample.contains(", 1)]") && counterexample.ends_with("all zeros"),
            "{counterexample}"
        );
    }
}

struct Rounding(MaximumLikelihood<Cyclic<Small>>, fn(f64) -> f64);

impl SoftDecoder for Rounding {
    type Field = Small;

    fn code(&self) -> &dyn Code<Field = Small> {
        self.0.code()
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
        self.0.codeword_into(
            &ratios.iter().copied().map(self.1).collect::<Vec<_>>(),
            codeword,
            workspace,
        )
    }
}

#[test]
fn near_ties_and_huge_ratios_find_a_decoder_that_rounds() {
    let faults: [fn(f64) -> f64; 2] = [
        |ratio| {
            if ratio.abs() < 1e-6 {
                ratio
            } else {
                (ratio * 65536.0).round() / 65536.0 + ratio * 1e-12
            }
        },
        |ratio| if ratio.is_infinite() { 1e12f64.copysign(ratio) } else { ratio },
    ];
    for fault in faults {
        let decoder =
            Rounding(MaximumLikelihood::new(Cyclic::golay(gf(2, 1)).unwrap()).unwrap(), fault);
        caught(Checker::new(gf(2, 1)).only("ml_dominates").soft_decoder(&decoder), "ml_dominates");
    }
}

#[test]
fn a_debug_form_has_what_builds_the_code() {
    let linear =
        Linear::from_generator(DenseMatrix::from_rows(gf(3, 1), &[[1, 2, 0], [0, 1, 1]]).unwrap())
            .unwrap();
    assert_eq!(
        format!("{linear:?}"),
        "Linear [3, 2] with the generator 2 × 3 [[1, 2, 0], [0, 1, 1]] over GF(3)"
    );
    let grs = Grs::builder(gf(7, 1), [3, 0, 5], 2).multipliers([1, 6, 2]).build().unwrap();
    assert!(format!("{grs:?}").ends_with("points [3, 0, 5], multipliers [1, 6, 2]"));
    let hermitian = OnePoint::hermitian(gf(2, 2), 4).unwrap();
    assert!(format!("{hermitian:?}").contains("m = 4 on y^2 = 0 + "));
}
