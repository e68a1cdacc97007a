//! The builders that are too long for the registry.

use evariste::algebra::Matrix;
use evariste::algebra::symbols::digit_symbol;
use evariste::codes::{
    Bch, BchBuilder, Code, Encoding, Grs, Linear, Order, ProjectiveGrs, ReedSolomon, SharedCode,
    Twist, standard,
};

use super::keys::Keys;
use super::{CodeOn, boxed};
use crate::error::{Error, Result, bad, refuse};
use crate::expression::natural;
use crate::field::Width;
use crate::input::polynomial::plain_modulus;
use crate::input::symbol::read_symbol;
use crate::keys::{count, signed};
use crate::range::with_ranges_expanded;
use crate::syntax::{Spec, items, rows};

impl Spec {
    fn encoding(&self, default: Encoding) -> Result<Encoding> {
        use Encoding::{Evaluation, Product, Systematic};
        let names = [("systematic", Systematic), ("product", Product), ("evaluation", Evaluation)];
        Ok(self.choice("encoding", &names)?.unwrap_or(default))
    }

    fn word_order(&self) -> Result<Order> {
        let names = [("ascending", Order::Ascending), ("descending", Order::Descending)];
        Ok(self.choice("order", &names)?.unwrap_or_default())
    }

    fn first_root(&self) -> Result<i64> {
        Ok(self.optional("first_root", signed)?.unwrap_or(1))
    }
}

impl<F: Width> Keys<'_, F> {
    pub(super) fn reed_solomon(&self) -> Result<ReedSolomon<F>> {
        let field = self.field()?;
        let mut builder = ReedSolomon::builder(field.clone(), self.number("n")?, self.number("k")?);
        if let Some(alpha) = self.symbol("alpha", &field)? {
            builder = builder.alpha(alpha);
        }
        let builder = builder.first_root(self.first_root()?).order(self.word_order()?);
        Ok(builder.encoding(self.encoding(Encoding::Systematic)?).build()?)
    }

    pub(super) fn grs(&self) -> Result<CodeOn<F>> {
        let (field, k) = (self.field()?, self.number("k")?);
        let is_infinite = |cell: &str| {
            ["inf", "infinity", "oo", "∞"].iter().any(|name| cell.trim().eq_ignore_ascii_case(name))
        };
        let listed = self.text("points").map(with_ranges_expanded).transpose()?;
        let cells = listed.as_deref().and_then(|text| items(text).ok()).unwrap_or_default();
        if !cells.iter().copied().any(is_infinite) {
            return self.finite_grs(field, k).map(boxed);
        }
        let point = |&cell: &&str| {
            (!is_infinite(cell))
                .then(|| Ok(digit_symbol(&field, &read_symbol(&field.alphabet(), cell)?.into())))
                .transpose()
        };
        let points: Vec<_> = self.required("points", |_| cells.iter().map(point).collect())?;
        self.check_point_count(points.len())?;
        let multipliers =
            self.symbols("multipliers", &field)?.unwrap_or_else(|| vec![field.one(); points.len()]);
        Ok(boxed(ProjectiveGrs::new(
            field,
            &points,
            &multipliers,
            k,
            self.encoding(Encoding::Evaluation)?,
        )?))
    }

    /// An `n` beside the points must be their number.
    pub(super) fn check_point_count(&self, points: usize) -> Result<()> {
        match self.optional("n", count)?.filter(|&n| n != points) {
            Some(n) => Err(Error::NoSuchObject(format!(
                "{} has n = {n} but {points} points; leave out n",
                self.name()
            ))),
            None => Ok(()),
        }
    }

    fn finite_grs(&self, field: F, k: usize) -> Result<Grs<F>> {
        let mut builder = match self.symbols("points", &field)? {
            Some(points) => {
                self.check_point_count(points.len())?;
                Grs::builder(field.clone(), points, k)
            }
            None => {
                Grs::builder_on_powers(field.clone(), self.number(self.either("n", "points")?)?, k)?
            }
        };
        if let Some(multipliers) = self.symbols("multipliers", &field)? {
            builder = builder.multipliers(multipliers);
        }
        Ok(builder.encoding(self.encoding(Encoding::Evaluation)?).build()?)
    }

    /// What a BCH code and a cyclic code by its roots have in common.
    fn bch_builder(&self) -> Result<BchBuilder<F>> {
        let field = self.field()?;
        let p = field.characteristic();
        let mut builder = Bch::builder(field, self.number("n")?).first_root(self.first_root()?);
        if let Some(modulus) = self.text("extension_poly") {
            builder = builder.extension_modulus(&plain_modulus(&p, modulus)?);
        }
        if let Some(length) = self.optional("length", count)? {
            builder = builder.length(length);
        }
        let with_alpha = |text: &str| match text.strip_prefix(['a', 'α']) {
            Some("") => Ok(builder.clone().alpha_exponent(1)),
            Some(raised) if raised.starts_with('^') => {
                Ok(builder.clone().alpha_exponent(natural(&raised[1..])?))
            }
            _ => Ok(builder.clone().alpha(natural(text)?)),
        };
        let builder = self.optional("alpha", with_alpha)?.unwrap_or(builder);
        Ok(builder.encoding(self.encoding(Encoding::Systematic)?).order(self.word_order()?))
    }

    pub(super) fn bch(&self) -> Result<Bch<F>> {
        let builder = self.bch_builder()?;
        let builder = match ["d", "t", "k"].map(|key| self.text(key).is_some()) {
            [true, false, false] => builder.designed_distance(self.number("d")?),
            [false, true, false] => builder.errors(self.number("t")?),
            [false, false, true] => builder.dimension(self.number("k")?),
            _ => refuse!("bch needs exactly one of the keys `d`, `t` and `k`"),
        };
        Ok(builder.build()?)
    }

    pub(super) fn cyclic(&self) -> Result<CodeOn<F>> {
        let code = self.cyclic_of_any_dimension()?;
        match (self.optional("k", count)?, code.dimension()) {
            (Some(k), own) if k != own => Err(Error::NoSuchObject(format!(
                "the code has the dimension {own}, and not k = {k}"
            ))),
            _ => Ok(code),
        }
    }

    fn cyclic_of_any_dimension(&self) -> Result<CodeOn<F>> {
        if self.text("roots").is_some() {
            self.either("g", "roots")?;
            self.either("h", "roots")?;
            return Ok(boxed(
                self.bch_builder()?.build_with_roots(&self.numbers("roots", signed)?)?,
            ));
        }
        if let Some(key) = ["alpha", "extension_poly"].iter().find(|key| self.text(key).is_some()) {
            refuse!("in cyclic, `{key}` goes with `roots`");
        }
        let builder = self.cyclic_builder(&self.field()?)?.order(self.word_order()?);
        Ok(boxed(builder.encoding(self.encoding(Encoding::Systematic)?).build()?))
    }

    pub(super) fn twisted_reed_solomon(&self) -> Result<SharedCode<'static, F>> {
        let field = self.field()?;
        let twist = |row: Vec<&str>| match row[..] {
            [t, h, eta] => {
                let coefficient =
                    digit_symbol(&field, &read_symbol(&field.alphabet(), eta)?.into());
                Ok(Twist { shift: count(t)?, hook: count(h)?, coefficient })
            }
            _ => Err(bad(format!("a twist is [t, h, η], and this one has {} entries", row.len()))),
        };
        self.required("points", |_| Ok(()))?;
        let points = self.symbols("points", &field)?.unwrap_or_default();
        let twists: Vec<_> =
            self.required("twists", |text| rows(text)?.into_iter().map(twist).collect())?;
        let multipliers =
            self.symbols("multipliers", &field)?.unwrap_or_else(|| vec![field.one(); points.len()]);
        Ok(Grs::builder(field, points, self.number("k")?)
            .multipliers(multipliers)
            .build()?
            .twisted(&twists)?)
    }

    pub(super) fn of_matrix(&self) -> Result<Linear<F>> {
        let field = self.field()?;
        let key = self.either("generator", "check")?;
        let matrix = self.matrix(key, &field)?;
        if key == "check" {
            return Ok(Linear::from_check(matrix)?);
        }
        let rows = matrix.row_count();
        let code = Linear::from_generator(matrix)?;
        let rank = code.dimension();
        if rank < rows {
            self.host.note(&format!(
                "the generator matrix has {rows} rows but rank {rank}, so the rows that depend on earlier ones are dropped"
            ));
        }
        Ok(code)
    }

    pub(super) fn aztec(&self) -> Result<CodeOn<F>> {
        let (n, k) = (self.number("n")?, self.number("k")?);
        Ok(match self.number("m")?.try_into().unwrap_or(u32::MAX) {
            m @ ..=8 => self.standard(standard::aztec::<u8>(m, n, k)?),
            m => self.standard(standard::aztec::<u16>(m, n, k)?),
        })
    }

    /// CCSDS names a code by its k before shortening.
    pub(super) fn ccsds(&self) -> Result<CodeOn<F>> {
        let (full, n) = (self.number("k")?, self.optional("length", count)?.unwrap_or(255));
        let k = match full {
            223 | 239 if (256 - full..=255).contains(&n) => Ok(n + full - 255),
            223 | 239 => Err(format!("the length {n} must be from {} to 255", 256 - full)),
            _ => Err(format!(
                "CCSDS has no code with k = {full}; k is 223 or 239, and `length` shortens it"
            )),
        };
        let k = k.map_err(Error::NoSuchObject)?;
        Ok(match self.choice("basis", &[("dual", true), ("conventional", false)])? {
            Some(false) => self.standard(standard::ccsds_conventional(n, k)?),
            _ => self.standard(standard::ccsds(n, k)?),
        })
    }
}
