//! Cyclic, constacyclic and quasi-cyclic codes.

use evariste::algebra::{DensePolynomial, Polynomial, SparsePolynomial};
use evariste::codes::{Cyclic, CyclicBuilder, Linear};

use super::{list, written_rows};
use crate::error::{Error, Result, bad, excerpt};
use crate::field::{Alphabet, Width, narrow_polynomial, with_symbol_type};
use crate::host::Host;
use crate::input::polynomial::read_polynomial;
use crate::keys::count;
use crate::syntax::{Spec, rows};

type Blocks<F> = Vec<Vec<DensePolynomial<F>>>;

/// How the integers of `quasi_cyclic` are read.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Digits {
    Octal,
    /// One for each coefficient, from the lowest degree up, or from the highest down.
    Ascending,
    Descending,
    /// As integer forms.
    Integer,
}

const DIGITS: [(&str, Digits); 4] = [
    ("octal", Digits::Octal),
    ("ascending", Digits::Ascending),
    ("descending", Digits::Descending),
    ("integer", Digits::Integer),
];

fn is_digit_string(text: &str) -> bool {
    text.len() > 1 && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Tables of quasi-cyclic codes print their blocks in each of those ways, so none is the default.
fn read_block(
    field: &Alphabet,
    text: &str,
    digits: Option<Digits>,
) -> Result<SparsePolynomial<Alphabet>> {
    let is_prefixed =
        ["0x", "0o", "0b", "0X", "0O", "0B"].iter().any(|prefix| text.starts_with(prefix));
    // Past 9, tables go on with letters.
    let are_coefficients = text.len() > 1
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric())
        && !text.contains(['x', 'X'])
        && !is_prefixed;
    let text = match digits {
        Some(order @ (Digits::Ascending | Digits::Descending))
            if are_coefficients || text.parse::<u8>().is_ok() =>
        {
            let exponent =
                |index| if order == Digits::Ascending { index } else { text.len() - 1 - index };
            let values = text.chars().filter_map(|digit| digit.to_digit(36)).enumerate();
            values.map(|(index, value)| format!("+{value}*x^{}", exponent(index))).collect()
        }
        _ if !is_digit_string(text) => text.into(),
        Some(Digits::Octal) if text.contains(['8', '9']) => {
            return Err(bad(format!("{} is not octal", excerpt(text))));
        }
        Some(Digits::Octal) => format!("0o{text}"),
        Some(_) => {
            text[..text.len() - 1].trim_start_matches('0').to_owned() + &text[text.len() - 1..]
        }
        None => {
            return Err(bad(format!(
                "`{}` could be octal, a string of coefficients or an integer form; add digits=octal, digits=ascending, digits=descending or digits=integer",
                excerpt(text)
            )));
        }
    };
    read_polynomial(field.clone(), &text)
}

impl Spec {
    /// Whether it is the family of all cyclic or constacyclic codes of a length.
    pub(crate) fn is_every_generator(&self) -> bool {
        matches!(self.name.as_str(), "cyclic" | "constacyclic")
            && self.text("n").is_some()
            && ["g", "h", "roots"].iter().all(|key| self.text(key).is_none())
    }

    /// The a of x^n − a.
    pub(super) fn twist<F: Width>(&self, field: &F) -> Result<F::Symbol> {
        if self.name == "constacyclic" {
            self.required("a", |_| Ok(()))?
        }
        Ok(self.symbol("a", field)?.unwrap_or(field.one()))
    }

    /// Each as text.
    pub(crate) fn generators(&self) -> Result<Box<dyn Iterator<Item = String> + Send>> {
        fn on<F: Width>(spec: &Spec) -> Result<Box<dyn Iterator<Item = String> + Send>> {
            let field: F = spec.alphabet()?;
            let (a, n) = (spec.twist(&field)?, spec.number("n")?);
            let Some(k) = spec.optional("k", count)? else {
                return Ok(Box::new(
                    Cyclic::constacyclic_generators(field, n, a)?.map(|g| g.to_string()),
                ));
            };
            // Shortening takes as much from the dimension as from the length.
            let whole =
                k.saturating_add(n.saturating_sub(spec.optional("length", count)?.unwrap_or(n)));
            let mut generators = Cyclic::generators_of_dimension(field, n, a, whole)?
                .map(|g| g.to_string())
                .peekable();
            match generators.peek() {
                Some(_) => Ok(Box::new(generators)),
                None => Err(Error::NoSuchObject(format!(
                    "no {} code with n = {n} has the dimension {k}",
                    spec.name
                ))),
            }
        }
        with_symbol_type!(self.order()?, on(self))
    }

    pub(super) fn cyclic_builder<F: Width>(&self, field: &F) -> Result<CyclicBuilder<F>> {
        if self.is_every_generator() {
            self.generators().map(drop)?;
        }
        let generator = match self.text("h").map(|_| self.either("g", "h")).transpose()? {
            Some(_) => Cyclic::generator_for_check(
                &self.polynomial("h", field)?,
                self.number("n")?,
                self.twist(field)?,
            )?,
            None => self.polynomial("g", field)?,
        };
        if self.name == "constacyclic" {
            return Ok(Cyclic::constacyclic_builder(
                generator,
                self.number("n")?,
                self.twist(field)?,
            )?);
        }
        Ok(match (self.text("n"), self.optional("length", count)?) {
            (None, Some(length)) => Cyclic::builder_with_length(generator, length),
            (_, None) => Cyclic::builder(generator, self.number("n")?),
            (_, Some(length)) => Cyclic::builder(generator, self.number("n")?).length(length),
        })
    }

    /// The g that divides each block.
    pub(super) fn common_factor<F: Width>(&self, field: &F) -> Result<DensePolynomial<F>> {
        let digits = self.choice("digits", &DIGITS)?;
        let read =
            |text: &str| narrow_polynomial(field, &read_block(&field.alphabet(), text, digits)?);
        Ok(self.optional("g", read)?.unwrap_or_else(|| DensePolynomial::one(field.clone())))
    }

    /// With these blocks in place of whatever stood for them.
    pub(super) fn with_blocks<F: Width>(&self, blocks: &[Vec<DensePolynomial<F>>]) -> Self {
        // A constant such as 12 is written so that it is no string of digits.
        let written = |block: &DensePolynomial<F>| match block.to_string() {
            constant if is_digit_string(&constant) => format!("({constant})"),
            text => text,
        };
        let blocks = list(blocks.iter().map(|row| list(row.iter().map(written))));
        self.rewritten(&self.name, &["index", "seed", "g", "digits"], "polynomials", blocks)
    }

    fn blocks<F: Width>(&self, field: &F) -> Result<Blocks<F>> {
        let alphabet = field.alphabet();
        let digits = self.choice("digits", &DIGITS)?;
        let read = |text: &str| narrow_polynomial(field, &read_block(&alphabet, text, digits)?);
        if self.either("polynomials", "index")? == "polynomials" {
            if let Some(key) = ["seed", "g"].into_iter().find(|key| self.text(key).is_some()) {
                return Err(bad(format!(
                    "in quasi_cyclic, `{key}` goes with `index`, and not with `polynomials`"
                )));
            }
            return self.required("polynomials", |text| {
                rows(text)?.into_iter().map(|row| row.into_iter().map(read).collect()).collect()
            });
        }
        let g = self.common_factor(field)?;
        let a = self.twist(field)?;
        Ok(vec![Linear::random_blocks(
            &g,
            self.number("m")?,
            a,
            self.number("index")?,
            self.seed()?,
        )?])
    }

    pub(super) fn quasi_cyclic<F: Width>(&self, field: &F) -> Result<Linear<F>> {
        let a = self.twist(field)?;
        Ok(Linear::quasi_cyclic(&self.blocks(field)?, self.number("m")?, a)?)
    }

    /// The same code, with what each seed stands for written out.
    pub(crate) fn without_seeds(&self, host: &dyn Host) -> Result<Self> {
        Ok(match self.name.as_str() {
            "quasi_cyclic" if self.text("index").is_some() => {
                self.with_blocks(&self.blocks::<Alphabet>(&self.alphabet()?)?)
            }
            "bicycle" if self.text("terms").is_some() => self.with_terms_written()?,
            "random" => {
                let rows = written_rows(&self.code(host)?.generator_matrix()?);
                self.rewritten("linear", &["n", "k", "seed"], "generator", rows)
            }
            _ => {
                let parts = self.parts.iter().map(|part| part.without_seeds(host));
                Self { parts: parts.collect::<Result<_>>()?, ..self.clone() }
            }
        })
    }
}
