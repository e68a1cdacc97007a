//! One line that makes a `#[test]` for each law.

use std::io::Write;
use std::str::FromStr;

use evariste_algebra::Field;

use crate::checker::{Checker, Selection};
use crate::report::{Finding, Report, Verdict};
use crate::runner::Effort;

#[track_caller]
fn from_environment<T: FromStr>(variable: &str, default: T) -> T {
    let Some(text) = std::env::var_os(variable) else { return default };
    let number = text.to_str().and_then(|text| text.trim().parse().ok());
    number.unwrap_or_else(|| panic!("{variable} is `{}`, which is not a number", text.display()))
}

#[track_caller]
fn with_settings<F: Field>(checker: Checker<F>, selection: Selection) -> Checker<F> {
    let default = Effort::default();
    let mut checker = checker
        .seed(from_environment("EVARISTE_SEED", default.seed))
        .samples(from_environment("EVARISTE_SAMPLES", default.samples))
        .budget(from_environment("EVARISTE_BUDGET", default.budget));
    checker.selection = selection;
    checker
}

/// The body of the test that a suite tests anything.
///
/// # Panics
///
/// If it skips every law but those of bad input.
#[track_caller]
pub fn run_until_tested<F: Field>(checker: Checker<F>, suite: impl FnOnce(&Checker<F>) -> Report) {
    let report = suite(&with_settings(checker, Selection::UntilTested(false.into())).samples(1));
    let is_tested = |finding: &Finding| !matches!(finding.verdict(), Verdict::Skipped(_));
    assert!(
        report.findings().iter().any(is_tested),
        "\n{report}\nnothing was tested; EVARISTE_BUDGET raises the budget"
    );
}

/// The body of the test of one law.
///
/// # Panics
///
/// If the law fails, or a setting in the environment is not a number.
#[track_caller]
pub fn run_as_test<F: Field>(
    checker: Checker<F>,
    law: &str,
    suite: impl FnOnce(&Checker<F>) -> Report,
) {
    let checker = with_settings(checker, Selection::Expected(law.into()));
    let seed = checker.effort.seed;
    let report = suite(&checker);
    let [finding] = report.findings() else { panic!("the suite has no law named {law}") };
    match finding.verdict() {
        Verdict::Holds(_) => println!("{finding}"),
        // A test can't declare itself ignored, so this is written past the harness's capture.
        Verdict::Skipped(reason) => {
            _ = writeln!(
                std::io::stderr(),
                "note: {} was not tested: {reason}",
                std::thread::current().name().unwrap_or(law)
            )
        }
        Verdict::Fails(..) => panic!("\n{finding}\nEVARISTE_SEED={seed} replays this run"),
    }
}

#[doc(hidden)]
#[macro_export]
macro_rules! __tests {
    // Unlike `let`, a `match` keeps the temporaries that the subject borrows.
    (@body $law:ident { let $subject:ident = $value:expr; $($rest:tt)* }) => {
        match $value {
            $subject => $crate::__tests!(@body $law { $($rest)* }),
        }
    };
    (@body some_law_is_tested { $checker:expr => $suite:expr }) => {
        $crate::__private::run_until_tested($checker, $suite)
    };
    (@body $law:ident { $checker:expr => $suite:expr }) => {
        $crate::__private::run_as_test($checker, ::core::stringify!($law), $suite)
    };
    ($body:tt $($law:ident)*) => {$(
        #[test]
        fn $law() -> ::core::result::Result<(), ::std::boxed::Box<dyn ::std::error::Error>> {
            $crate::__tests!(@body $law $body);
            ::core::result::Result::Ok(())
        }
    )*};
}

#[doc(hidden)]
#[macro_export]
macro_rules! __suite {
    ($name:tt [$($group:ident)*] $body:tt) => {
        #[cfg(test)]
        $crate::__private::test_module! { $name {
            #[allow(unused_imports, reason = "the subject may be named by its full path")]
            use super::*;
            $($crate::__laws!($group, [$crate::__tests] $body);)*
            $crate::__tests!($body some_law_is_tested);
        } }
    };
}

/// Makes a `#[test]` for each law of a field, in a module named after it.
///
/// ```
/// # use evariste_algebra::Gf2;
/// evariste_verify::field_laws!(Gf2);
/// ```
///
/// The argument is any expression for a `FiniteField`, and may use `?`. For a type that is only a `Field`, add a
/// proptest strategy: `field_laws!(MyField, symbols = my_strategy())`.
///
/// The environment variables `EVARISTE_SEED`, `EVARISTE_SAMPLES` and `EVARISTE_BUDGET` give all
/// these macros the settings of a [`Checker`]. A law that doesn't apply prints a note that it was
/// not tested, and the test `some_law_is_tested` fails if none was.
#[macro_export]
macro_rules! field_laws {
    ($field:expr $(,)?) => {
        $crate::__suite!((field laws $field) [any_field finite_field] { $crate::Checker::new($field) => |checker| checker.field() });
    };
    ($field:expr, symbols = $symbols:expr $(,)?) => {
        $crate::__suite!((field laws $field) [any_field] { $crate::Checker::with_symbols($field, $symbols) => |checker| checker.field_basics() });
    };
}

/// As [`field_laws!`], for a polynomial type over a field.
///
/// ```
/// # use evariste_algebra::{BinaryPolynomial, Gf2};
/// evariste_verify::polynomial_laws!(BinaryPolynomial, Gf2);
/// ```
#[macro_export]
macro_rules! polynomial_laws {
    ($type:ty, $field:expr $(,)?) => {
        $crate::__suite!((polynomial laws $type $field) [any_polynomial finite_polynomial] { $crate::Checker::new($field) => |checker| checker.polynomial::<$type>() });
    };
    ($type:ty, $field:expr, symbols = $symbols:expr $(,)?) => {
        $crate::__suite!((polynomial laws $type $field) [any_polynomial] { $crate::Checker::with_symbols($field, $symbols) => |checker| checker.polynomial_basics::<$type>() });
    };
}

/// As [`field_laws!`], for a matrix type over a field.
///
/// ```
/// # use evariste_algebra::{BinaryMatrix, Gf2};
/// evariste_verify::matrix_laws!(BinaryMatrix, Gf2);
/// ```
#[macro_export]
macro_rules! matrix_laws {
    ($type:ty, $field:expr $(,)?) => {
        $crate::__suite!((matrix laws $type $field) [any_matrix] { $crate::Checker::new($field) => |checker| checker.matrix::<$type>() });
    };
    ($type:ty, $field:expr, symbols = $symbols:expr $(,)?) => {
        $crate::__suite!((matrix laws $type $field) [any_matrix] { $crate::Checker::with_symbols($field, $symbols) => |checker| checker.matrix::<$type>() });
    };
}

/// As [`field_laws!`], for a code and its own decoder.
///
/// ```
/// # use evariste_codes::standard;
/// evariste_verify::code_laws!(standard::dvb()?);
/// ```
#[macro_export]
macro_rules! code_laws {
    ($code:expr $(,)?) => {
        $crate::__suite!((code laws $code) [any_code finite_code any_decoder] {
            let code = $code;
            $crate::Checker::new($crate::__private::field_of(&code)) => |checker| checker.code(&code)
        });
    };
    ($code:expr, symbols = $symbols:expr $(,)?) => {
        $crate::__suite!((code laws $code) [any_code any_decoder] {
            let code = $code;
            $crate::Checker::with_symbols($crate::__private::field_of(&code), $symbols) => |checker| checker.code_basics(&code)
        });
    };
}

/// As [`field_laws!`], for a decoder.
///
/// ```
/// # use evariste_codes::{decode::Euclid, standard};
/// evariste_verify::decoder_laws!(Euclid::new(&standard::dvb()?)?);
/// ```
#[macro_export]
macro_rules! decoder_laws {
    ($decoder:expr $(,)?) => {
        $crate::__suite!((decoder laws $decoder) [any_decoder] {
            let decoder = $decoder;
            $crate::Checker::new($crate::__private::field_of_decoder(&decoder)) => |checker| checker.decoder(&decoder)
        });
    };
    ($decoder:expr, symbols = $symbols:expr $(,)?) => {
        $crate::__suite!((decoder laws $decoder) [any_decoder] {
            let decoder = $decoder;
            $crate::Checker::with_symbols($crate::__private::field_of_decoder(&decoder), $symbols) => |checker| checker.decoder(&decoder)
        });
    };
}

/// As [`field_laws!`], for a soft decoder.
///
/// ```
/// # use evariste_algebra::Gf2;
/// # use evariste_codes::{Cyclic, decode::Chase};
/// evariste_verify::soft_decoder_laws!(Chase::new(Cyclic::golay(Gf2)?, 3)?);
/// ```
#[macro_export]
macro_rules! soft_decoder_laws {
    ($decoder:expr $(,)?) => {
        $crate::__suite!((soft decoder laws $decoder) [soft_decoder] {
            let decoder = $decoder;
            $crate::Checker::new($crate::__private::field_of_soft_decoder(&decoder)) => |checker| checker.soft_decoder(&decoder)
        });
    };
}

/// A code's field, for a caller that may not have the trait in scope.
pub fn field_of<C: evariste_codes::Code>(code: &C) -> C::Field {
    code.field().clone()
}

/// As [`field_of`], for a decoder.
pub fn field_of_decoder<D: evariste_codes::Decoder>(decoder: &D) -> D::Field {
    decoder.code().field().clone()
}

/// As [`field_of`], for a soft decoder.
pub fn field_of_soft_decoder<D: evariste_codes::SoftDecoder>(decoder: &D) -> D::Field {
    decoder.code().field().clone()
}
