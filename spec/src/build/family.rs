//! The families that work over any field.

use evariste::algebra::__private::digit_symbol;
use evariste::algebra::{DenseMatrix, Matrix, Natural, SparsePolynomial};
use evariste::codes::limits::LENGTH;
use evariste::codes::{
    Bch, BchBuilder, Code, Cyclic, Encoding, Grs, Hamming, Linear, Order, ReedMuller, ReedSolomon,
    Twist, twisted_reed_solomon,
};

use super::CodeOn;
use super::construction::numbers;
use crate::error::{Error, Result, bad};
use crate::expression::natural;
use crate::field::{Alphabet, Width, narrow};
use crate::host::Host;
use crate::input::matrix::{read_list, read_matrix};
use crate::input::polynomial::{plain_modulus, read_polynomial};
use crate::input::symbol::read_symbol;
use crate::keys::{count, signed};
use crate::range::with_ranges_expanded;
use crate::syntax::{Spec, rows};

/// The keys that several families share.
struct Options {
    encoding: Option<Encoding>,
    order: Order,
    first_root: i64,
    length: Option<usize>,
}

impl Spec {
    fn options(&self) -> Result<Options> {
        let encodings = [
            ("systematic", Encoding::Systematic),
            ("product", Encoding::Product),
            ("evaluation", Encoding::Evaluation),
        ];
        let orders = [("ascending", Order::Ascending), ("descending", Order::Descending)];
        Ok(Options {
            encoding: self.choice("encoding", &encodings)?,
            order: self.choice("order", &orders)?.unwrap_or_default(),
            first_root: self.optional("first_root", signed)?.unwrap_or(1),
            length: self.optional("length", count)?,
        })
    }

    pub(super) fn number(&self, key: &str) -> Result<usize> {
        self.required(key, count)
    }

    pub(super) fn list(
        &self,
        key: &str,
        field: &Alphabet,
        host: &dyn Host,
    ) -> Result<Option<Vec<Natural>>> {
        self.optional(key, |text| read_list(field, &with_ranges_expanded(text)?, host))
    }

    pub(super) fn polynomial(
        &self,
        key: &str,
        field: &Alphabet,
    ) -> Result<SparsePolynomial<Alphabet>> {
        self.required(key, |text| read_polynomial(field.clone(), text))
    }

    pub(super) fn symbol(&self, key: &str, field: &Alphabet) -> Result<Option<Natural>> {
        self.optional(key, |text| read_symbol(field, text).map(Natural::from))
    }

    pub(crate) fn matrix<F: Width>(
        &self,
        key: &str,
        field: &F,
        host: &dyn Host,
    ) -> Result<DenseMatrix<F>> {
        let transpose = self.choice("transpose", &[("true", true), ("false", false)])?;
        let entries =
            self.required(key, |text| read_matrix(&field.alphabet(), text, transpose, host))?;
        let entry = |row, column| digit_symbol(field, &entries.entry(row, column));
        Ok(DenseMatrix::from_fn(field.clone(), entries.rows, entries.columns, entry)?)
    }

    fn twists(&self, field: &Alphabet) -> Result<Vec<Twist<Natural>>> {
        let twist = |row: Vec<&str>| match row[..] {
            [t, h, eta] => Ok(Twist {
                shift: count(t)?,
                hook: count(h)?,
                coefficient: read_symbol(field, eta)?.into(),
            }),
            _ => Err(bad(format!("a twist is [t, h, η], and this one has {} entries", row.len()))),
        };
        self.required("twists", |text| rows(text)?.into_iter().map(twist).collect())
    }

    /// What a BCH code and a cyclic code by its roots have in common.
    fn bch_builder<F: Width>(&self, field: F) -> Result<BchBuilder<F>> {
        let Options { encoding, order, first_root, length } = self.options()?;
        let p = field.characteristic();
        let mut builder = Bch::builder(field, self.number("n")?);
        if let Some(modulus) = self.text("extension_poly") {
            builder = builder.extension_modulus(&plain_modulus(&p, modulus)?);
        }
        if let Some(length) = length {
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
        Ok(builder
            .first_root(first_root)
            .encoding(encoding.unwrap_or(Encoding::Systematic))
            .order(order))
    }

    pub(super) fn seed(&self) -> Result<u64> {
        let seed = self.optional("seed", |text| {
            natural(text)?.to_u64().ok_or_else(|| bad("a seed is past the limit of 2^64 - 1"))
        })?;
        Ok(seed.unwrap_or(0))
    }

    /// The points of a GRS code, unless they are the first `n` powers.
    fn points(&self, field: &Alphabet, host: &dyn Host) -> Result<Option<Vec<Natural>>> {
        let points = self.list("points", field, host)?;
        match (&points, self.optional("n", count)?) {
            (Some(points), Some(n)) if points.len() != n => Err(Error::NoSuchObject(format!(
                "grs has n = {n} but {} points; leave out n",
                points.len()
            ))),
            (None, _) => self.either("n", "points").map(|_| None),
            _ => Ok(points),
        }
    }

    pub(super) fn family<F: Width>(&self, field: F, host: &dyn Host) -> Result<CodeOn<F>> {
        let Options { encoding, order, first_root, .. } = self.options()?;
        let cyclic_encoding = encoding.unwrap_or(Encoding::Systematic);
        let alphabet = field.alphabet();
        Ok(match self.name.as_str() {
            "rs" => {
                let alpha = self.symbol("alpha", &alphabet)?;
                let mut builder =
                    ReedSolomon::builder(field.clone(), self.number("n")?, self.number("k")?);
                if let Some(alpha) = alpha {
                    builder = builder.alpha(digit_symbol(&field, &alpha));
                }
                Box::new(
                    builder
                        .first_root(first_root)
                        .encoding(cyclic_encoding)
                        .order(order)
                        .build()?,
                )
            }
            "grs" => {
                let multipliers = self.list("multipliers", &alphabet, host)?;
                let mut builder = match self.points(&alphabet, host)? {
                    Some(points) => {
                        Grs::builder(field.clone(), narrow(&field, &points)?, self.number("k")?)
                    }
                    None => {
                        Grs::builder_on_powers(field.clone(), self.number("n")?, self.number("k")?)?
                    }
                };
                if let Some(multipliers) = multipliers {
                    builder = builder.multipliers(narrow(&field, &multipliers)?);
                }
                Box::new(builder.encoding(encoding.unwrap_or(Encoding::Evaluation)).build()?)
            }
            "bch" => {
                let builder = self.bch_builder(field)?;
                let builder = match ["d", "t", "k"].map(|key| self.text(key).is_some()) {
                    [true, false, false] => builder.designed_distance(self.number("d")?),
                    [false, true, false] => builder.errors(self.number("t")?),
                    [false, false, true] => builder.dimension(self.number("k")?),
                    _ => return Err(bad("bch needs exactly one of the keys `d`, `t` and `k`")),
                };
                Box::new(builder.build()?)
            }
            "cyclic" if self.text("roots").is_some() => {
                self.either("g", "roots")?;
                let roots = self.required("roots", |text| numbers(text, signed))?;
                self.bch_builder(field)?.build_with_roots(&roots)?
            }
            "cyclic" | "constacyclic" => {
                if let Some(key) =
                    ["alpha", "extension_poly"].into_iter().find(|key| self.text(key).is_some())
                {
                    return Err(bad(format!("in cyclic, `{key}` goes with `roots`")));
                }
                Box::new(
                    self.cyclic_builder(&field)?.encoding(cyclic_encoding).order(order).build()?,
                )
            }
            "quasi_cyclic" => Box::new(self.quasi_cyclic(&field)?),
            "twisted_rs" => {
                let points = self.list("points", &alphabet, host)?;
                self.required("points", |_| Ok(()))?;
                let narrowed = |Twist { shift, hook, coefficient }| Twist {
                    shift,
                    hook,
                    coefficient: digit_symbol(&field, &coefficient),
                };
                let twists: Vec<_> = self.twists(&alphabet)?.into_iter().map(narrowed).collect();
                let points = narrow(&field, &points.unwrap_or_default())?;
                twisted_reed_solomon(field, points, self.number("k")?, &twists)?
            }
            "linear" if self.either("generator", "check")? == "check" => {
                Box::new(Linear::from_check(self.matrix("check", &field, host)?)?)
            }
            "linear" => {
                let generator = self.matrix("generator", &field, host)?;
                let rows = generator.row_count();
                let code = Linear::from_generator(generator)?;
                if code.dimension() < rows {
                    host.note(&format!(
                        "the generator matrix has {rows} rows but rank {}, so the rows that depend on earlier ones are dropped",
                        code.dimension()
                    ));
                }
                Box::new(code)
            }
            "repetition" => Box::new(Linear::repetition(field, self.number("n")?)?),
            "parity" => Box::new(Linear::parity(field, self.number("n")?)?),
            "reed_muller" | "hamming" => {
                // The constant spares the build these codes on the large symbol types.
                if const { size_of::<F::Symbol>() > size_of::<u32>() } {
                    return Err(Error::NoSuchObject(format!(
                        "{} has a length of at least q, which is past the limit of {LENGTH} symbols; use a smaller field",
                        self.name
                    )));
                } else if self.name == "hamming" {
                    Box::new(Hamming::new(field, self.number("r")?)?)
                } else {
                    Box::new(ReedMuller::new(field, self.number("r")?, self.number("m")?)?)
                }
            }
            "golay" => Box::new(Cyclic::golay(field)?),
            "quadratic_residue" => Box::new(Cyclic::quadratic_residue(field, self.number("n")?)?),
            "random" => {
                let seed = self.seed()?;
                Box::new(Linear::random(field, self.number("n")?, self.number("k")?, seed)?)
            }
            _ => self.subfield_code(field, host)?,
        })
    }
}
