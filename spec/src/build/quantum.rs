//! The builders of the quantum codes that take more than a line.

use evariste::algebra::{DenseMatrix, Embedding, Field, Natural};
use evariste::codes::quantum::{Stabilizer, Term};

use super::keys::Keys;
use super::linear;
use super::registry::{QUANTUM_REGISTRY, build_quantum};
use crate::error::{Error, Result, refuse};
use crate::field::{Alphabet, Width, field_of_order, narrow};
use crate::host::Host;
use crate::input::bivariate::read_terms;
use crate::input::generators::read_generators;
use crate::syntax::Spec;

type Terms<F> = Vec<Term<<F as Field>::Symbol>>;

impl Spec {
    pub(crate) fn stabilizer_on<F: Width>(&self, host: &dyn Host) -> Result<Stabilizer<F>> {
        let entry = QUANTUM_REGISTRY.iter().find(|entry| entry.name == self.name);
        self.check_forms(entry.expect("the spec is of a quantum code").forms)?;
        build_quantum(Keys::new(self, host))
    }

    /// The polynomials of a bicycle code. One that is not given is drawn.
    fn polynomials<F: Width>(&self, field: &F) -> Result<[Terms<F>; 2]> {
        let shape = [self.number("l")?, self.number("m")?];
        let is_given = |key| self.text(key).is_some();
        if is_given("a") && is_given("b") && (is_given("terms") || is_given("seed")) {
            refuse!(
                "in bicycle, `terms` and `seed` draw the polynomials that are not given, and both are"
            );
        }
        let drawn = is_given("terms").then(|| {
            Ok::<_, Error>(Stabilizer::random_terms(
                field,
                shape,
                self.number("terms")?,
                self.seed()?,
            )?)
        });
        let drawn = drawn.transpose()?;
        let polynomial = |index: usize, key| match &drawn {
            Some(drawn) if !is_given(key) => Ok(drawn[index].clone()),
            _ => {
                let terms =
                    self.required(key, |text| read_terms(&field.alphabet(), text, shape))?;
                let (coefficients, exponents): (Vec<Natural>, Vec<_>) = terms.into_iter().unzip();
                Ok::<_, Error>(narrow(field, &coefficients)?.into_iter().zip(exponents).collect())
            }
        };
        Ok([polynomial(0, "a")?, polynomial(1, "b")?])
    }

    /// The same bicycle code, without its seed.
    pub(super) fn with_terms_written(&self) -> Result<Self> {
        let [a, b] = self.polynomials::<Alphabet>(&self.alphabet()?)?.map(|mut terms| {
            terms.sort_by_key(|term| term.1);
            let term = |(coefficient, exponents): Term<_>| {
                let powers =
                    ["x", "y"].into_iter().zip(exponents).filter(|&(_, exponent)| exponent > 0);
                let powers = powers.map(|(name, exponent)| {
                    if exponent == 1 { name.into() } else { format!("{name}^{exponent}") }
                });
                let coefficient = Some(format!("{coefficient}"))
                    .filter(|text| text != "1" || exponents == [0, 0]);
                coefficient.into_iter().chain(powers).collect::<Vec<_>>().join("*")
            };
            terms.into_iter().map(term).collect::<Vec<_>>().join("+")
        });
        Ok(self.rewritten(&self.name, &["terms", "seed", "a", "b"], "a", a).rewritten(
            &self.name,
            &[],
            "b",
            b,
        ))
    }
}

impl<F: Width> Keys<'_, F> {
    pub(super) fn generators(&self) -> Result<DenseMatrix<F>> {
        let field = self.field()?;
        let is_in_pairs = self.choice("layout", &[("blocks", false), ("pairs", true)])?;
        self.required("generators", |text| {
            read_generators(&field.alphabet(), text, is_in_pairs, self.host)
        })?
        .over(&field)
    }

    pub(super) fn css(&self) -> Result<Stabilizer<F>> {
        if !self.parts.is_empty() {
            return Ok(Stabilizer::css_of_codes(linear(&self.part(0)?)?, linear(&self.part(1)?)?)?);
        }
        let field = self.field()?;
        Ok(Stabilizer::css(self.matrix("x", &field)?, self.matrix("z", &field)?)?)
    }

    pub(super) fn hermitian_stabilizer(&self) -> Result<Stabilizer<F>> {
        let code = self.part(0)?;
        let (field, order) = (code.field(), code.field().order());
        if !field.degree().is_multiple_of(2) {
            return Err(Error::NoSuchObject(format!(
                "hermitian_stabilizer needs a code over GF(q^2), and {order} is no square"
            )));
        }
        let subfield: F = field_of_order(&field.characteristic().pow(field.degree() / 2), None)?;
        Ok(Stabilizer::hermitian(linear(&code)?, Embedding::new(subfield, field.clone())?)?)
    }

    pub(super) fn bicycle(&self) -> Result<Stabilizer<F>> {
        let field = self.field()?;
        let [a, b] = self.polynomials(&field)?;
        Ok(Stabilizer::bicycle(field, [self.number("l")?, self.number("m")?], &a, &b)?)
    }

    pub(super) fn hypergraph_product(&self) -> Result<Stabilizer<F>> {
        let field = self.field()?;
        Ok(Stabilizer::hypergraph_product(&self.matrix("a", &field)?, &self.matrix("b", &field)?)?)
    }
}
