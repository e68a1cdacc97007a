//! A code of any family over any field, in integer forms.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::atomic::AtomicBool;

use evariste::algebra::{DenseMatrix, FiniteField, Matrix, Natural, RuntimeField};
use evariste::codes::construction::{hermitian_dual, intersection, schur};
use evariste::codes::decode::binary_image;
use evariste::codes::invariant::Comparable;
use evariste::codes::structure::{self, Locality};
use evariste::codes::{Code, Guarantee, Hull, Linear, LinearCode, ProjectiveGrs};
use evariste::experiments::{
    Census, Distance, DistanceSearch, Estimate, Tally, WeightDistribution, covering_radius,
};
use evariste::verify::Report;

use crate::build::{CodeOn, linear};
use crate::channel::ChannelAt;
use crate::decoder::{AnyDecoder, DecoderChoice};
use crate::entries::Entries;
use crate::error::{Error, Result};
use crate::field::{Alphabet, AnyPolynomial, Width, narrow, widen, with_symbol_type};
use crate::host::Host;
use crate::laws::LawSettings;
use crate::many::{self, Control};
use crate::span::AnySpan;
use crate::symbols::Symbols;
use crate::syntax::Spec;

/// Codes whose generator takes more products than this to reduce are taken to differ.
const COMPARED_PRODUCTS: usize = 1 << 28;

/// Proven bounds on a distance.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LightestWord {
    /// No nonzero codeword is lighter.
    pub lower: usize,
    /// The weight of the witness.
    pub upper: usize,
    /// The lightest nonzero codeword that was found.
    pub witness: Vec<Natural>,
}

impl LightestWord {
    pub(crate) fn new<F: Width>(field: &F, found: &Distance<F::Symbol>) -> Self {
        Self { lower: found.lower(), upper: found.upper(), witness: widen(field, found.witness()) }
    }
}

/// The spec of a subcode if there is one, with the host of its files.
pub(crate) type Subcode<'a> = Option<(&'a Spec, &'a dyn Host)>;

/// What the library's `Code` and `LinearCode` do, and the experiments on them, whatever the
/// symbols.
pub trait AnyCode: Send + Sync {
    /// The field.
    fn alphabet(&self) -> &Alphabet;

    /// n.
    fn length(&self) -> usize;

    /// k.
    fn dimension(&self) -> usize;

    /// The distance that follows from the construction.
    fn designed_distance(&self) -> Option<usize>;

    /// g, if the code is cyclic.
    fn generator_polynomial(&self) -> Option<AnyPolynomial>;

    /// h, if it is cyclic and whole.
    fn check_polynomial(&self) -> Option<AnyPolynomial>;

    /// G.
    fn generator_matrix(&self) -> Result<Entries>;

    /// H.
    fn check_matrix(&self) -> Result<Entries>;

    /// The points and the multipliers, if it is known to be a GRS code.
    fn grs_form(&self) -> Option<(Vec<Natural>, Vec<Natural>)>;

    /// The codeword of a message.
    fn encode(&self, message: &[Natural]) -> Result<Vec<Natural>>;

    /// Whether a word is a codeword.
    fn contains(&self, word: &[Natural]) -> Result<bool>;

    /// The message of a codeword.
    fn message(&self, codeword: &[Natural]) -> Result<Vec<Natural>>;

    /// The codewords of this many messages.
    fn encode_all(
        &self,
        messages: &Symbols<'_>,
        count: usize,
        control: Control<'_>,
    ) -> Result<Symbols<'static>>;

    /// The message of each codeword that is `wanted`, and zeros for the other words.
    fn messages(
        &self,
        codewords: &Symbols<'_>,
        wanted: &[bool],
        control: Control<'_>,
    ) -> Result<Symbols<'static>>;

    /// One of its decoders.
    fn decoder(&self, choice: DecoderChoice) -> Result<Box<dyn AnyDecoder + '_>>;

    /// Checks that the channel exists, and fits the code.
    fn check_channel(&self, channel: ChannelAt<'_>) -> Result<()>;

    /// The covering radius.
    fn covering_radius(&self) -> Result<usize>;

    /// The minimum distance, or the least weight outside a subcode, as far as the search gets.
    fn distance(&self, search: &DistanceSearch<'_>, subcode: Subcode<'_>) -> Result<LightestWord>;

    /// A census of its words, or of those outside a subcode.
    fn census(&self, census: &Census<'_>, subcode: Subcode<'_>) -> Result<Tally>;

    /// What it shares with its dual.
    fn hull(&self) -> Result<Hull>;

    /// The dimension of what it shares with its Hermitian dual, where q is a square.
    fn hermitian_hull_dimension(&self) -> Result<Option<usize>>;

    /// That of the span of the products of two codewords.
    fn schur_square_dimension(&self) -> Result<usize>;

    /// Whether it is a GRS code on some points, which may include infinity.
    fn is_grs(&self) -> Result<bool>;

    /// The r of a code in which r symbols give any other, if it says so.
    fn locality(&self) -> Option<usize>;

    /// The least rank of a codeword, over the subfield of the metric's `q`.
    fn rank_distance(&self, search: &DistanceSearch<'_>, metric: &Spec) -> Result<LightestWord>;

    /// Its words, to be compared with others.
    fn span(&self) -> Result<Box<dyn AnySpan>>;

    /// How many erasures its own decoder is sure to fill, if it is linear.
    fn erasures_filled(&self) -> Option<usize>;

    /// The weight distribution of its binary image.
    fn bit_weights(&self, interrupt: &AtomicBool) -> Result<WeightDistribution>;

    /// Whether a stored estimate is of this code.
    fn has_made(&self, estimate: &Estimate) -> Result<bool>;

    /// Tests the code's theorems, or else the laws of this decoder.
    fn laws(&self, decoder: Option<DecoderChoice>, settings: &LawSettings) -> Result<Report>;

    /// A hash that is the same for equal sets of codewords, unless the code is too large to
    /// compare.
    fn fingerprint(&self) -> Option<u64>;
}

struct Typed<F: Width> {
    code: CodeOn<F>,
    alphabet: Alphabet,
}

impl Spec {
    /// The code of a spec that is no family.
    pub fn code(&self, host: &dyn Host) -> Result<Box<dyn AnyCode>> {
        fn erased<F: Width>(spec: &Spec, host: &dyn Host) -> Result<Box<dyn AnyCode>> {
            let code = spec.code_on::<F>(host)?;
            Ok(Box::new(Typed { alphabet: code.field().alphabet(), code }))
        }
        with_symbol_type!(self.order()?, erased(self, host))
    }
}

impl<F: Width> Typed<F> {
    fn subcode(&self, subcode: Subcode<'_>) -> Result<Option<CodeOn<F>>> {
        subcode.map(|(spec, host)| spec.code_over(&self.alphabet.order(), host)).transpose()
    }
}

impl<F: Width> AnyCode for Typed<F> {
    fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    fn length(&self) -> usize {
        self.code.length()
    }

    fn dimension(&self) -> usize {
        self.code.dimension()
    }

    fn designed_distance(&self) -> Option<usize> {
        self.code.designed_distance()
    }

    fn generator_polynomial(&self) -> Option<AnyPolynomial> {
        Some(AnyPolynomial::new(self.code.as_cyclic()?.generator_polynomial()))
    }

    fn check_polynomial(&self) -> Option<AnyPolynomial> {
        Some(AnyPolynomial::new(&self.code.as_cyclic()?.check_polynomial()?))
    }

    fn generator_matrix(&self) -> Result<Entries> {
        Ok(Entries::of(&linear(&self.code)?.generator_matrix()?))
    }

    fn check_matrix(&self) -> Result<Entries> {
        Ok(Entries::of(&linear(&self.code)?.check_matrix()?))
    }

    fn grs_form(&self) -> Option<(Vec<Natural>, Vec<Natural>)> {
        let grs = self.code.as_grs()?;
        Some((widen(grs.field(), grs.points()), widen(grs.field(), grs.multipliers())))
    }

    fn encode(&self, message: &[Natural]) -> Result<Vec<Natural>> {
        Ok(widen(self.code.field(), &self.code.encode(&narrow(self.code.field(), message)?)?))
    }

    fn contains(&self, word: &[Natural]) -> Result<bool> {
        Ok(self.code.contains(&narrow(self.code.field(), word)?)?)
    }

    fn message(&self, codeword: &[Natural]) -> Result<Vec<Natural>> {
        Ok(widen(self.code.field(), &self.code.message(&narrow(self.code.field(), codeword)?)?))
    }

    fn encode_all(
        &self,
        messages: &Symbols<'_>,
        count: usize,
        control: Control<'_>,
    ) -> Result<Symbols<'static>> {
        many::encode(&*self.code, messages, count, control)
    }

    fn messages(
        &self,
        codewords: &Symbols<'_>,
        wanted: &[bool],
        control: Control<'_>,
    ) -> Result<Symbols<'static>> {
        many::messages(&*self.code, codewords, wanted, control)
    }

    fn decoder(&self, choice: DecoderChoice) -> Result<Box<dyn AnyDecoder + '_>> {
        choice.erased(&*self.code)
    }

    fn check_channel(&self, channel: ChannelAt<'_>) -> Result<()> {
        channel.build(&*self.code).map(drop)
    }

    fn covering_radius(&self) -> Result<usize> {
        Ok(covering_radius(linear(&self.code)?)?)
    }

    fn distance(&self, search: &DistanceSearch<'_>, subcode: Subcode<'_>) -> Result<LightestWord> {
        let found = match self.subcode(subcode)? {
            Some(subcode) => search.run_outside(linear(&self.code)?, linear(&subcode)?),
            None => search.run(linear(&self.code)?),
        };
        Ok(LightestWord::new(self.code.field(), &found?))
    }

    fn census(&self, census: &Census<'_>, subcode: Subcode<'_>) -> Result<Tally> {
        let tally = match self.subcode(subcode)? {
            Some(subcode) => census.run_outside(linear(&self.code)?, linear(&subcode)?),
            None => census.run(linear(&self.code)?),
        };
        tally.map_err(Error::of_census)
    }

    fn hull(&self) -> Result<Hull> {
        Ok(Hull::of(linear(&self.code)?)?)
    }

    fn hermitian_hull_dimension(&self) -> Result<Option<usize>> {
        let code = linear(&self.code)?;
        let dimension = || intersection(code, hermitian_dual(code)?).map(|hull| hull.dimension());
        Ok(self.alphabet.degree().is_multiple_of(2).then(dimension).transpose()?)
    }

    fn schur_square_dimension(&self) -> Result<usize> {
        Ok(schur(linear(&self.code)?, linear(&self.code)?)?.dimension())
    }

    fn is_grs(&self) -> Result<bool> {
        Ok(ProjectiveGrs::recognize(linear(&self.code)?)?.is_some())
    }

    fn locality(&self) -> Option<usize> {
        structure::find::<Locality>(&*self.code).map(|locality| locality.0)
    }

    fn rank_distance(&self, search: &DistanceSearch<'_>, metric: &Spec) -> Result<LightestWord> {
        let field = self.code.field();
        Ok(LightestWord::new(
            field,
            &search.run_rank(linear(&self.code)?, &metric.subfield(field)?)?,
        ))
    }

    fn span(&self) -> Result<Box<dyn AnySpan>> {
        Ok(Box::new(linear(&self.code)?.span()?))
    }

    fn erasures_filled(&self) -> Option<usize> {
        match self.code.as_linear()?.guarantee() {
            Guarantee::BoundedDistance { distance } | Guarantee::RankDistance { distance, .. } => {
                distance.checked_sub(1)
            }
            _ => None,
        }
    }

    fn bit_weights(&self, interrupt: &AtomicBool) -> Result<WeightDistribution> {
        let census = Census::weights().settings(DistanceSearch::new().interrupt(interrupt));
        if self.alphabet.order() == 2 {
            return self.census(&census, None)?.distribution().ok_or(Error::Interrupted);
        }
        let generator = binary_image(&*self.code)?.generator_matrix()?;
        // On the type of field that the enumeration is compiled for already.
        let field = RuntimeField::<u8>::new(2, 1)?;
        let image = Linear::from_generator(DenseMatrix::from_rows(field, &generator.to_rows())?)?;
        census.run(&image)?.distribution().ok_or(Error::Interrupted)
    }

    fn has_made(&self, estimate: &Estimate) -> Result<bool> {
        Ok(estimate.is_of(&*self.code)?)
    }

    fn laws(&self, decoder: Option<DecoderChoice>, settings: &LawSettings) -> Result<Report> {
        settings.of_code(&*self.code, decoder)
    }

    fn fingerprint(&self) -> Option<u64> {
        let n = self.length();
        let k = self.dimension();
        let mut hasher = DefaultHasher::new();
        (&self.alphabet, n, k).hash(&mut hasher);
        match self.code.as_cyclic() {
            Some(cyclic) => (cyclic.generator_polynomial(), cyclic.order()).hash(&mut hasher),
            None if n.saturating_mul(k).saturating_mul(k) > COMPARED_PRODUCTS => return None,
            None => self.code.as_linear()?.systematic_form().ok()?.matrix().hash(&mut hasher),
        }
        Some(hasher.finish())
    }
}
