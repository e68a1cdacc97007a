//! Realistic faults in codes and decoders, and the law that catches each.

use evariste_algebra::bulk::shortest_recurrence;
use evariste_codes::Error;
use evariste_codes::*;

use crate::*;

/// A GRS code as a user might wrap one.
#[derive(Debug)]
struct Wrapped {
    grs: Grs<Small>,
    fault: &'static str,
}

impl Code for Wrapped {
    type Field = Small;

    fn field(&self) -> &Small {
        self.grs.field()
    }
    fn length(&self) -> usize {
        self.grs.length()
    }
    fn dimension(&self) -> usize {
        self.grs.dimension()
    }
    fn designed_distance(&self) -> Option<usize> {
        self.grs
            .designed_distance()
            .map(|distance| distance + usize::from(self.fault == "distance off by one"))
    }
    fn encode_into(&self, message: &[u8], codeword: &mut [u8]) -> Result<(), Error> {
        let message = if self.fault == "long message cut" { &message[..2] } else { message };
        self.grs.encode_into(message, codeword)?;
        match self.fault {
            "repeated point" => codeword[5] = codeword[4],
            "inverted parity" => codeword[5] = self.field().add(codeword[5], 1),
            _ => {}
        }
        Ok(())
    }
    fn message(&self, codeword: &[u8]) -> Result<Vec<u8>, Error> {
        if self.fault == "message of a near word" {
            return self.grs.decode(codeword);
        }
        let mut message = self.grs.message(codeword)?;
        if self.fault == "message reversed" {
            message.reverse();
        }
        Ok(message)
    }
    fn correct_with<'w>(
        &self,
        word: &mut [u8],
        erasures: &[usize],
        workspace: &'w mut Workspace<u8>,
    ) -> Result<&'w Correction<u8>, Error> {
        self.grs.correct_with(word, erasures, workspace)
    }
    fn as_linear(&self) -> Option<&dyn LinearCode<Field = Small>> {
        Some(self)
    }
    fn as_grs(&self) -> Option<&Grs<Small>> {
        Some(&self.grs)
    }
}

impl LinearCode for Wrapped {
    fn check_matrix(&self) -> Result<DenseMatrix<Small>, Error> {
        if self.fault == "check without multipliers" {
            Ok(DenseMatrix::vandermonde(gf(7, 1), 4, self.grs.points())?)
        } else {
            self.grs.check_matrix()
        }
    }
    fn known_dual<'a>(&self) -> Option<Result<SharedCode<'a, Small>, Error>>
    where
        Small: 'a,
    {
        let mut multipliers = self.grs.dual_multipliers().to_vec();
        if self.fault == "dual multipliers without the inverse" {
            self.field().invert_all(&mut multipliers).unwrap();
        }
        let dual = Grs::builder(gf(7, 1), self.grs.points(), 4).multipliers(multipliers).build();
        Some(Ok(Box::new(std::sync::Arc::new(dual.unwrap()))))
    }
}

fn grs() -> Grs<Small> {
    Grs::builder(gf(7, 1), [1, 0, 3, 2, 6, 4], 2).build().unwrap()
}

fn code_report(fault: &'static str) -> Report {
    Checker::new(gf(7, 1)).budget(1 << 18).code(&Wrapped { grs: grs(), fault })
}

#[test]
fn faulty_codes() {
    assert!(code_report("").holds());
    assert!(caught(code_report("repeated point"), "mds").contains("weight 4"));
    assert_eq!(
        caught(code_report("repeated point"), "mds_columns"),
        "the 2 columns at [4, 5] have rank 1"
    );
    let faults = [
        ("repeated point", "mds_weights"),
        ("dual multipliers without the inverse", "grs_dual"),
        ("dual multipliers without the inverse", "dual_dimension"),
        ("dual multipliers without the inverse", "double_dual"),
        ("distance off by one", "singleton"),
        ("distance off by one", "designed_distance"),
        ("inverted parity", "linearity"),
        ("inverted parity", "macwilliams"),
        ("message reversed", "round_trip"),
        ("message of a near word", "only_codewords"),
        ("long message cut", "wrong_lengths"),
        ("check without multipliers", "orthogonality"),
        ("check without multipliers", "membership"),
    ];
    for (fault, law) in faults {
        caught(code_report(fault), law);
    }
}

/// Berlekamp-Massey, Chien and Forney, as a user might write them.
struct Textbook {
    code: Grs<Small>,
    fault: &'static str,
}

impl Decoder for Textbook {
    type Field = Small;

    fn code(&self) -> &dyn Code<Field = Small> {
        &self.code
    }
    fn guarantee(&self) -> Guarantee {
        if self.fault == "ignores erasures" {
            Guarantee::BoundedDistance { distance: 5 }
        } else {
            Guarantee::AtLeast { distance: 5 }
        }
    }
    fn correct_with<'w>(
        &self,
        word: &mut [u8],
        erasures: &[usize],
        workspace: &'w mut Workspace<u8>,
    ) -> Result<&'w Correction<u8>, Error> {
        if self.fault != "trusts its input" {
            self.code.check_word(word, erasures)?;
        }
        if !erasures.is_empty() && !["ignores erasures", "trusts its input"].contains(&self.fault) {
            return self.code.correct_with(word, erasures, workspace);
        }
        let field = self.code.field();
        let points = self.code.points();
        let recurrence = shortest_recurrence(field, &self.code.syndrome(word)?);
        let reversed = |coefficients: &[u8]| {
            DensePolynomial::new(field, coefficients.iter().rev().copied().collect::<Vec<_>>())
        };
        let locator = reversed(recurrence.connection())?;
        let evaluator = reversed(recurrence.numerator())?;
        let mut errors = Vec::new();
        for (position, &x) in
            points.iter().enumerate().filter(|&(_, &x)| locator.evaluate(x) == Ok(0))
        {
            let multiplier = match self.fault {
                "wrong first root" => field.mul(self.code.dual_multipliers()[position], x.max(1)),
                _ => self.code.dual_multipliers()[position],
            };
            errors.extend(
                field
                    .div(
                        evaluator.evaluate(x)?,
                        field.mul(locator.derivative().evaluate(x)?, multiplier),
                    )
                    .map(|value| (position, value)),
            );
        }
        if self.fault == "misses the point 0" {
            errors.retain(|&(position, _)| points[position] != 0);
        }
        if recurrence.length() > 2
            || (errors.len() < recurrence.length() && self.fault != "skips the root count")
        {
            if self.fault == "alters the word when it fails" {
                workspace.subtract(field, word, errors);
            }
            return Err(Failure::MissingRoots.into());
        }
        if self.fault == "reports nothing" {
            workspace.subtract(field, word, std::mem::take(&mut errors));
        }
        Ok(workspace.subtract(field, word, errors))
    }
}

#[test]
fn faulty_decoders() {
    let report =
        |fault| Checker::new(gf(7, 1)).budget(1 << 18).decoder(&Textbook { code: grs(), fault });
    assert!(report("").holds());
    assert!(
        caught(report("misses the point 0"), "decoding")
            .contains("with the errors (position, value) [(1, 1)] and the erasures [];")
    );
    assert!(caught(report("skips the root count"), "decoding_contract").contains("not a codeword"));
    assert!(
        caught(report("alters the word when it fails"), "decoding_contract")
            .contains("fails, and is left with the changes")
    );
    assert!(caught(report("reports nothing"), "decoding_contract").contains("reported as []"));
    caught(report("wrong first root"), "decoding");
    caught(report("ignores erasures"), "decoding");
    caught(report("ignores erasures"), "decoding_contract");
    caught(report("trusts its input"), "bad_input");
}
