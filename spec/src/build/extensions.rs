//! The codes that come down from an extension of their field: alternant and Goppa codes,
//! concatenations, subfield subcodes and traces.

use evariste::algebra::{Embedding, FiniteField, Natural, RuntimeField, WideField};
use evariste::codes::Alternant;
use evariste::codes::construction::{concatenate, subfield_subcode, trace};
use evariste::codes::limits::LENGTH;

use super::keys::Keys;
use super::{CodeOn, boxed, linear};
use crate::error::{Error, Result, refuse};
use crate::field::{Width, field_of_order, is_wide, symbol_bytes};

impl<F: Width> Keys<'_, F> {
    /// Each pair of types is compiled, so the extension has one of the two that have kernels, or
    /// one of the two widest. It is never narrower than its subfield.
    pub(super) fn over_extension(&self) -> Result<CodeOn<F>> {
        let order = match self.parts.first() {
            Some(part) => part.order()?,
            None => self.field()?.order().pow(self.number("m")?.min(1025) as u32),
        };
        let (bytes, q) = (symbol_bytes(&order), self.order()?);
        if bytes < symbol_bytes(&q) {
            let (name, other) = (self.name(), self.parts[0].code(self.host)?.alphabet().order());
            return Err(Error::NoSuchObject(format!(
                "{name} needs a code over an extension of GF({q}), and this one is over GF({other})"
            )));
        }
        if const { size_of::<F::Symbol>() == 1 } && bytes == 1 {
            self.below::<RuntimeField<u8>>(&order)
        } else if const { size_of::<F::Symbol>() <= 2 } && bytes <= 2 {
            self.below::<RuntimeField<u16>>(&order)
        } else if const { size_of::<F::Symbol>() <= 16 } && !is_wide(&order) {
            self.below::<RuntimeField<u128>>(&order)
        } else {
            self.below::<WideField>(&order)
        }
    }

    fn below<E: Width>(&self, order: &Natural) -> Result<CodeOn<F>> {
        let Some(part) = self.parts.first() else { return self.alternant::<E>(order) };
        let code = part.code_on::<E>(self.host)?;
        let above = linear(&code)?;
        if self.parts.len() > 1 {
            return Ok(boxed(concatenate(code, self.part(1)?)?));
        }
        let embedding = Embedding::new(self.field()?, code.field().clone())?;
        Ok(boxed(match self.name() {
            "trace" => trace(above, &embedding)?,
            _ => subfield_subcode(code, embedding)?,
        }))
    }

    fn alternant<E: Width>(&self, order: &Natural) -> Result<CodeOn<F>> {
        let extension =
            field_of_order::<E>(order, self.text("extension_poly")).map_err(|error| {
                error
                    .for_key("poly", "extension_poly")
                    .at("GF(q^m), whose modulus is `extension_poly`")
            })?;
        let g = (self.name() == "goppa").then(|| self.polynomial("g", &extension)).transpose()?;
        let points = self.symbols("points", &extension)?;
        if points.is_none() && *order > LENGTH as u128 {
            let name = self.name();
            refuse!(
                "{name} needs the key `points`, since all of GF(q^m) is past the limit of {LENGTH}"
            );
        }
        let embedding = Embedding::new(self.field()?, extension.clone())?;
        Ok(Box::new(match (g, points) {
            (Some(g), Some(points)) => Alternant::goppa(embedding, &g, points)?,
            (Some(g), None) => Alternant::goppa_on_all_points(embedding, &g)?,
            (None, points) => {
                let points = points.unwrap_or_else(|| extension.symbols().collect());
                let ones = || vec![extension.one(); points.len()];
                let multipliers = self.symbols("multipliers", &extension)?.unwrap_or_else(ones);
                Alternant::new(embedding, points, multipliers, self.number("r")?)?
            }
        }))
    }
}
