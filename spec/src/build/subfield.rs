//! Goppa and alternant codes.

use evariste::algebra::{Embedding, FiniteField, Natural, RuntimeField, SparsePolynomial, U1024};
use evariste::codes::Alternant;
use evariste::codes::limits::LENGTH;

use super::CodeOn;
use crate::error::{Error, Result, bad};
use crate::field::{Alphabet, Width, field_of_order, is_wide, narrow, narrow_polynomial};
use crate::host::Host;
use crate::syntax::Spec;

/// What their specs say in the extension.
struct Parts {
    g: Option<SparsePolynomial<Alphabet>>,
    /// By default, every element that can be one.
    points: Option<Vec<Natural>>,
    multipliers: Option<Vec<Natural>>,
}

pub(super) fn wide_extension(name: &str) -> Error {
    Error::NoSuchObject(format!("in {name}, the extension is past the limit of 2^128 elements"))
}

impl Spec {
    pub(super) fn subfield_code<F: Width>(&self, field: F, host: &dyn Host) -> Result<CodeOn<F>> {
        let order = field.order().pow(self.number("m")?.min(1025) as u32);
        // Only the two narrow types have kernels for extension fields. An extension is no smaller
        // than its subfield, so the pairs that can't occur are not compiled.
        if const { size_of::<F::Symbol>() == size_of::<U1024>() } {
            self.alternant::<F, F>(field, &order, host)
        } else if is_wide(&order) {
            Err(wide_extension(&self.name))
        } else if const { size_of::<F::Symbol>() == 1 } && order <= 0x100 {
            self.alternant::<F, RuntimeField<u8>>(field, &order, host)
        } else if const { size_of::<F::Symbol>() <= 2 } && order <= 0x1_0000 {
            self.alternant::<F, RuntimeField<u16>>(field, &order, host)
        } else {
            self.alternant::<F, RuntimeField<u128>>(field, &order, host)
        }
    }

    fn parts(&self, extension: &Alphabet, host: &dyn Host) -> Result<Parts> {
        let g = (self.name == "goppa").then(|| self.polynomial("g", extension)).transpose()?;
        let points = self.list("points", extension, host)?;
        if points.is_none() && extension.order() > LENGTH as u128 {
            return Err(bad(format!(
                "{} needs the key `points`, since all of GF(q^m) is past the limit of {LENGTH}",
                self.name
            )));
        }
        Ok(Parts { g, points, multipliers: self.list("multipliers", extension, host)? })
    }

    fn alternant<F: Width, E: Width>(
        &self,
        field: F,
        order: &Natural,
        host: &dyn Host,
    ) -> Result<CodeOn<F>> {
        let extension =
            field_of_order::<E>(order, self.text("extension_poly")).map_err(|error| {
                error
                    .for_key("poly", "extension_poly")
                    .at("GF(q^m), whose modulus is `extension_poly`")
            })?;
        let Parts { g, points, multipliers } = self.parts(&extension.alphabet(), host)?;
        let embedding = Embedding::new(field, extension.clone())?;
        let points = points.map(|points| narrow(&extension, &points)).transpose()?;
        if let Some(g) = g {
            let g = narrow_polynomial(&extension, &g)?;
            return Ok(Box::new(match points {
                Some(points) => Alternant::goppa(embedding, &g, points)?,
                None => Alternant::goppa_on_all_points(embedding, &g)?,
            }));
        }
        let points = points.unwrap_or_else(|| extension.symbols().collect());
        let multipliers = match multipliers {
            Some(multipliers) => narrow(&extension, &multipliers)?,
            None => vec![extension.one(); points.len()],
        };
        Ok(Box::new(Alternant::new(embedding, points, multipliers, self.number("r")?)?))
    }
}
