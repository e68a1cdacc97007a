//! BCH codes over any finite field.
//!
//! See Bose and Ray-Chaudhuri, "On a class of error correcting binary group codes" (1960).

pub(crate) mod bound;
mod roots;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use evariste_algebra::number::residue;
use evariste_algebra::symbols::powers;
use evariste_algebra::sync::Arc;
use evariste_algebra::text::parse_modulus;
use evariste_algebra::{
    DensePolynomial, Element, Embedding, Field, FiniteField, Integer, Natural, Polynomial,
    RuntimeField, Unsigned,
};

use self::roots::{Exponents, Target};
use crate::code::Code;
use crate::code::cyclic::Cyclic;
use crate::code::cyclic::layout::{Layout, layout_setters};
use crate::code::delegation::{check_as, decode_algebraically, encode_as};
use crate::code::linear_code::{LinearCode, SharedCode, shared};
use crate::construction::part::Part;
use crate::construction::subcode::Subcode;
use crate::correction::{Correction, Workspace};
use crate::decode::algebraic::Algebraic;
use crate::decode::algebraic::subfield::SubfieldChecks;
use crate::error::Error;
use crate::family::reed_solomon::consecutive_root_checks;
use crate::wire::packed;
use crate::word::{Encoding, Order, check_shape};

/// The BCH code over GF(q) whose codewords have the roots α^b … α^(b+d−2), for an α of order n.
///
/// α is γ^((q^m − 1)/n), for the primitive element γ of the splitting field GF(q^m), which the
/// code owns. The designed distance counts the whole run of consecutive roots from α^b, so it
/// may exceed the one asked for. Errors and erasures are decoded by Berlekamp-Massey.
///
/// ```
/// use evariste_algebra::Gf2;
/// use evariste_codes::{Bch, Code};
///
/// let code = Bch::builder(Gf2, 15).designed_distance(5).build()?;
/// assert_eq!(code.dimension(), 7);
/// assert_eq!(code.generator_polynomial().to_string(), "x^8+x^7+x^6+x^4+1");
/// # Ok::<(), evariste_codes::Error>(())
/// ```
#[derive(Clone)]
pub struct Bch<F: FiniteField> {
    cyclic: Cyclic<F>,
    splitting: Arc<Splitting<F>>,
}

/// The two narrow symbol types have kernels. The widest serves every other splitting field.
enum Splitting<F: FiniteField> {
    Bytes(SubfieldChecks<F, RuntimeField<u8>>),
    Words(SubfieldChecks<F, RuntimeField<u16>>),
    Wide(SubfieldChecks<F, RuntimeField<u128>>),
}

impl<F: FiniteField> Splitting<F> {
    fn pipeline(&self) -> &dyn Algebraic<F::Symbol> {
        match self {
            Self::Bytes(checks) => checks,
            Self::Words(checks) => checks,
            Self::Wide(checks) => checks,
        }
    }
}

/// The options of a [`Bch`] code.
#[derive(Clone, Debug)]
#[must_use = "call `build` to get the code"]
pub struct BchBuilder<F> {
    field: F,
    layout: Layout,
    target: Option<Target>,
    first_root: i64,
    extension_modulus: Option<String>,
    shortened: Option<usize>,
    embedding: Option<usize>,
    alpha: Option<Alpha>,
}

impl<F: FiniteField> Bch<F> {
    /// Starts a code of length n, which must be coprime to q. Choose it by
    /// [`designed_distance`](BchBuilder::designed_distance) or by
    /// [`dimension`](BchBuilder::dimension).
    pub fn builder(field: F, n: usize) -> BchBuilder<F> {
        BchBuilder {
            field,
            layout: Layout::whole(n),
            target: None,
            first_root: 1,
            extension_modulus: None,
            shortened: None,
            embedding: None,
            alpha: None,
        }
    }

    /// Every BCH code of length n with a designed distance from 2 to n, from the largest code
    /// down, with the builder's defaults.
    ///
    /// # Errors
    ///
    /// As [`build`](BchBuilder::build).
    pub fn all(field: F, n: usize) -> Result<impl Iterator<Item = Self>, Error> {
        let with_distance = move |d| Self::builder(field.clone(), n).designed_distance(d).build();
        Ok(core::iter::successors(Some(with_distance(2)?), move |code| {
            let next =
                code.designed_distance().map(|distance| distance + 1).filter(|&next| next <= n)?;
            Some(with_distance(next).expect("the first code of this length was built"))
        }))
    }

    /// The generator polynomial: the product of the roots' minimal polynomials.
    pub fn generator_polynomial(&self) -> &DensePolynomial<F> {
        self.cyclic.generator_polynomial()
    }

    /// Encodes bits packed into bytes, most significant first, as the Linux kernel's BCH does.
    ///
    /// `block` receives the message and then ⌈(n − k)/8⌉ bytes of parity, padded with zeros. A
    /// message of fewer than k/8 bytes is a shortened word.
    ///
    /// # Errors
    ///
    /// If the code is not binary, systematic and descending, or a length doesn't fit.
    pub fn encode_packed(&self, message: &[u8], block: &mut [u8]) -> Result<(), Error> {
        packed::check_binary(self)?;
        packed::encode(self, message, block)
    }

    /// Corrects a block of [`encode_packed`](Self::encode_packed) in place. The report counts
    /// positions in bits from the start of the block. Padding bits are ignored.
    ///
    /// # Errors
    ///
    /// [`Error::Uncorrectable`], with the block untouched, or as `encode_packed`.
    pub fn correct_packed<'w>(
        &self,
        block: &mut [u8],
        workspace: &'w mut Workspace<F::Symbol>,
    ) -> Result<&'w Correction<F::Symbol>, Error> {
        packed::check_binary(self)?;
        packed::correct(self, block, workspace)
    }
}

impl<F: FiniteField> BchBuilder<F> {
    layout_setters!();

    /// Chooses the largest code whose designed distance is at least d.
    pub fn designed_distance(self, d: usize) -> Self {
        Self { target: Some(Target::Distance(d)), ..self }
    }

    /// Chooses the largest code that is designed to correct t errors: d = 2t + 1.
    pub fn errors(self, t: usize) -> Self {
        self.designed_distance(t.saturating_mul(2).saturating_add(1))
    }

    /// α, as the integer form of an element of order n in the splitting field.
    pub fn alpha(self, alpha: impl Integer) -> Self {
        Self { alpha: Some(Alpha::Integer(alpha.into_natural())), ..self }
    }

    /// As [`alpha`](Self::alpha), for a power of the splitting field's primitive element.
    pub fn alpha_exponent(self, exponent: impl Integer) -> Self {
        let (is_negative, size) = exponent.sign_and_size();
        Self { alpha: Some(Alpha::Power { is_negative, size }), ..self }
    }

    /// Chooses the code of dimension k, before any shortening.
    pub fn dimension(self, k: usize) -> Self {
        Self { target: Some(Target::Dimension(k)), ..self }
    }

    /// The exponent b of the first root α^b; 1 by default.
    pub fn first_root(self, first_root: i64) -> Self {
        Self { first_root, ..self }
    }

    /// The modulus of the splitting field GF(q^m), as text or an integer; the Conway polynomial
    /// by default. It is over the prime field, or of degree m over GF(q).
    pub fn extension_modulus(self, modulus: &str) -> Self {
        Self { extension_modulus: Some(modulus.into()), ..self }
    }

    /// Shortens the code to this many symbols, by leaving out the highest powers of x.
    pub fn length(self, length: usize) -> Self {
        Self { shortened: Some(length), ..self }
    }

    /// Puts GF(q) into the splitting field by this one of [`Embedding::all`], counting from 0. The
    /// default is [`Embedding::new`]. Each gives an equivalent code.
    pub fn embedding(self, index: usize) -> Self {
        Self { embedding: Some(index), ..self }
    }

    /// The code.
    ///
    /// # Errors
    ///
    /// If n shares a factor with q, the splitting field is past 2^128 or needs a modulus, or no
    /// code has the chosen d or k; the message then names the nearest that exist.
    pub fn build(self) -> Result<Bch<F>, Error> {
        let (degree, multiplier) = self.splitting_degree()?;
        let roots =
            Exponents::choose(self.layout.length, self.first_exponent(), self.target, multiplier)?;
        self.build_with(degree, &roots)
    }

    /// The cyclic code whose generator has the roots α^i for these i, and their conjugates. The
    /// distance, dimension and first root of this builder are not used.
    ///
    /// It decodes through the BCH code of its longest run of roots. Where its true distance is
    /// larger and can be found, it decodes up to that.
    ///
    /// # Errors
    ///
    /// If n shares a factor with q, or the splitting field is past 2^128 or needs a modulus.
    pub fn build_with_roots<'a>(self, exponents: &[i64]) -> Result<SharedCode<'a, F>, Error>
    where
        F: 'a,
    {
        let (degree, multiplier) = self.splitting_degree()?;
        let n = self.layout.length;
        let (first, roots) = Exponents::listed(n, exponents, multiplier);
        let builder = self.first_root(first as i64);
        let encoder = builder.clone().build_with(degree, &roots)?;
        let run = Exponents::choose(
            n,
            first,
            Some(Target::Distance((roots.run + 1).min(n))),
            multiplier,
        )?;
        Subcode::of(Part::new(builder.build_with(degree, &run)?), shared(encoder.cyclic))
    }

    /// The degree of the splitting field, and q modulo n.
    fn splitting_degree(&self) -> Result<(u32, u64), Error> {
        let n = self.layout.length;
        let q = self.field.order();
        check_shape(n, 0)?;
        if q.gcd(&n.into()) != 1 {
            return Err(Error::Parameters(format!(
                "the length of a BCH code is coprime to q, and n = {n} is not for q = {q}; try n = {} or {}",
                n - 1,
                n + 1
            )));
        }
        let multiplier = residue(&q, n);
        let orbit =
            core::iter::successors(Some(multiplier), |power| Some(power * multiplier % n as u64));
        let degree = 1 + orbit.take_while(|&power| power != 1 % n as u64).count() as u32;
        let size = (degree <= 128).then(|| q.pow(degree));
        if degree == 1 && q > Natural::from(2u8).pow(128) {
            return Err(Error::Limit("a BCH code has a limit of 2^128 elements; as n divides q - 1, this one is a Reed-Solomon code".into()));
        }
        if size.is_none_or(|size| size > Natural::from(2u8).pow(128)) {
            return Err(Error::Limit(format!(
                "a BCH code of length {n} needs the splitting field GF({q}^{degree}), which is past \
                 the limit of 2^128 elements"
            )));
        }
        Ok((degree, multiplier))
    }

    fn build_with(self, degree: u32, roots: &Exponents) -> Result<Bch<F>, Error> {
        match self.field.order().pow(degree).to_u64() {
            Some(..=0x100) => self.build_in(degree, roots, Splitting::Bytes),
            Some(..=0x1_0000) => self.build_in(degree, roots, Splitting::Words),
            _ => self.build_in(degree, roots, Splitting::Wide),
        }
    }

    fn first_exponent(&self) -> usize {
        self.first_root.rem_euclid(self.layout.length as i64) as usize
    }

    fn splitting_field<S: Unsigned>(&self, degree: u32) -> Result<RuntimeField<S>, Error> {
        let p = self
            .field
            .characteristic()
            .to_u64()
            .ok_or_else(|| Error::Limit("a BCH code has a limit of p < 2^64".into()))?;
        let total = degree * self.field.degree();
        let built = match &self.extension_modulus {
            None => RuntimeField::new(p, total),
            // The two readings of a modulus need different degrees, so at most one fits.
            Some(text) => RuntimeField::with_modulus(p, total, text).or_else(|error| {
                match parse_modulus(self.field.clone(), text) {
                    Ok(over_alphabet)
                        if total > degree && over_alphabet.degree() == Some(degree as usize) =>
                    {
                        RuntimeField::tower(&over_alphabet)
                    }
                    _ => Err(error),
                }
            }),
        };
        built.map_err(|error| {
            let cause = format!("{error}").replace("`poly`", "`extension_poly`").replace("poly = ", "extension_poly = ");
            Error::Parameters(format!("in the splitting field, whose modulus is `extension_poly` (in Rust, `extension_modulus`): {cause}"))
        })
    }

    fn build_in<S: Unsigned>(
        self,
        degree: u32,
        roots: &Exponents,
        wrap: fn(SubfieldChecks<F, RuntimeField<S>>) -> Splitting<F>,
    ) -> Result<Bch<F>, Error> {
        let n = self.layout.length;
        let extension = self.splitting_field::<S>(degree)?;
        let layout = self.layout.shortened(self.shortened, roots.count)?;
        let (field, count) = (self.field.clone(), self.field.degree());
        let embedding = match self.embedding {
            None => Embedding::new(field, extension.clone())?,
            Some(index) => Embedding::all(field, extension.clone())?
                .into_iter()
                .nth(index)
                .ok_or_else(|| {
                    Error::Parameters(format!(
                        "there is no embedding {index}; the field has {count}, from 0"
                    ))
                })?,
        };
        let alpha = match (&self.alpha, degree, &self.extension_modulus) {
            (Some(Alpha::Integer(alpha)), ..) => of_order(&extension, &alpha.clone()?, n)?,
            (Some(Alpha::Power { is_negative, size }), ..) => {
                let primitive = Element::new(&extension, extension.primitive_element()?)?;
                let base = if *is_negative { primitive.pow(-1) } else { primitive };
                of_order(&extension, &base.pow(size).integer(), n)?
            }
            (None, 1, None) => embedding.embed(self.field.root_of_unity(n as u128)?)?,
            _ => extension.root_of_unity(n as u128)?,
        };
        let mut coefficients = Vec::new();
        for &coefficient in roots.polynomial(&extension, alpha)?.coefficients() {
            coefficients.push(
                embedding.restrict(coefficient).expect("the roots are closed under conjugation"),
            );
        }
        let cyclic = Cyclic::from_parts(
            DensePolynomial::new(self.field.clone(), coefficients)?,
            layout,
            Some(roots.run + 1),
        )?;
        let first_root = extension.pow(alpha, self.first_exponent() as u128);
        let mut checks = SubfieldChecks::new(
            embedding,
            consecutive_root_checks(&extension, alpha, first_root, layout, roots.run)?,
        )?;
        if cyclic.bit_divisor.is_some() {
            checks.prepare_remainders(roots.count)?;
        }
        Ok(Bch { cyclic, splitting: Arc::new(wrap(checks)) })
    }
}

/// An element of a field that is not built yet.
#[derive(Clone, Debug)]
enum Alpha {
    Integer(Result<Natural, evariste_algebra::Error>),
    Power { is_negative: bool, size: Natural },
}

fn of_order<F: FiniteField>(field: &F, alpha: &Natural, n: usize) -> Result<F::Symbol, Error> {
    let has_order = |&symbol: &F::Symbol| {
        powers(field, symbol, symbol).take(n).position(|power| power == field.one()) == Some(n - 1)
    };
    field.symbol(alpha).filter(has_order).ok_or_else(|| {
        let example =
            field.root_of_unity(n as u128).map(|root| format!(", as {} is", field.integer(root)));
        Error::Parameters(format!(
            "alpha = {alpha} must be an element of order n = {n} in the splitting field GF({}){}",
            field.order(),
            example.unwrap_or_default()
        ))
    })
}

impl<F: FiniteField> Code for Bch<F> {
    type Field = F;

    encode_as!(cyclic);
    decode_algebraically!(|code| code.splitting.pipeline());

    fn as_cyclic(&self) -> Option<&Cyclic<F>> {
        Some(&self.cyclic)
    }
}

/// The syndrome over GF(q) is the word's remainder modulo g. A trace has those in GF(q^m).
impl<F: FiniteField> LinearCode for Bch<F> {
    check_as!(cyclic);
}

impl<F: FiniteField> fmt::Debug for Bch<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let distance = self.splitting.pipeline().syndrome_count() + 1;
        write!(f, "Bch of designed distance {distance}: {:?}", self.cyclic)
    }
}
