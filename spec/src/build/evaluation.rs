//! The builders of codes on curves and of Gabidulin codes.

use evariste::algebra::{Matrix, Natural, Subfield};
use evariste::codes::{Curve, Gabidulin, OnePoint};

use super::keys::Keys;
use crate::error::{Error, Result, refuse};
use crate::expression::natural;
use crate::field::{Alphabet, Width, field_of_order, narrow};
use crate::input::bivariate::read_terms;
use crate::keys::count;
use crate::syntax::Spec;

impl Spec {
    /// q^m.
    pub(super) fn extension_order(&self) -> Result<Natural> {
        Ok(self.required("q", natural)?.pow(self.number("m")?.min(1025) as u32).max(2u8.into()))
    }

    /// The subfield of the key `q`.
    pub(crate) fn subfield<F: Width>(&self, field: &F) -> Result<Subfield<F>> {
        Ok(Subfield::new(field.clone(), self.required("q", natural)?)?)
    }
}

impl<F: Width> Keys<'_, F> {
    pub(super) fn one_point(&self) -> Result<OnePoint<F>> {
        let (field, m) = (self.field()?, self.number("m")?);
        let side = |text: &str, is_right: bool| {
            let terms = read_terms(&field.alphabet(), text, [usize::MAX; 2])?.into_iter().map(
                |(coefficient, exponents)| {
                    let coefficient = narrow(&field, &[coefficient])?[0];
                    Ok((if is_right { field.neg(coefficient) } else { coefficient }, exponents))
                },
            );
            terms.collect::<Result<Vec<_>>>()
        };
        let terms = self.required("curve", |text| {
            let (left, right) = text.split_once('=').unwrap_or((text, "0"));
            Ok([side(left, false)?, side(right, true)?].concat())
        })?;
        let curve = Curve::new(field.clone(), &terms)?;
        if self.text("points").is_none() {
            return Ok(OnePoint::new(curve, m)?);
        }
        let points = self.matrix("points", &field)?;
        if points.column_count() != 2 {
            refuse!(
                "each of the points of one_point is a row [x, y], and these have {} entries",
                points.column_count()
            );
        }
        Ok(OnePoint::on_points(
            curve,
            &points.rows().map(|point| [point[0], point[1]]).collect::<Vec<_>>(),
            m,
        )?)
    }

    pub(super) fn gabidulin(&self) -> Result<Gabidulin<F>> {
        let advice = "GF(q^m), whose modulus is `extension_poly`";
        if self.text("poly").is_some() {
            self.alphabet::<Alphabet>()
                .map_err(|error| error.at(format!("`poly` is for GF(q), and not for {advice}")))?;
        }
        if self.number("m")? == 0 || self.required("q", natural)? < 2 {
            return Err(Error::NoSuchObject(
                "gabidulin needs a field GF(q^m), with q ≥ 2 and m ≥ 1".into(),
            ));
        }
        let field = field_of_order::<F>(&self.order()?, self.text("extension_poly"));
        let field = field.map_err(|error| error.for_key("poly", "extension_poly").at(advice))?;
        let (subfield, k) = (self.subfield(&field)?, self.number("k")?);
        Ok(match self.symbols("points", &field)? {
            Some(points) => {
                self.check_point_count(points.len())?;
                Gabidulin::new(subfield, points, k)?
            }
            None => Gabidulin::on_powers(
                subfield,
                self.optional("n", count)?.unwrap_or(self.number("m")?),
                k,
            )?,
        })
    }
}
