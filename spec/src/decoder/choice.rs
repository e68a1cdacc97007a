//! The names of decoders, and their settings.

use std::fmt;

use crate::error::{Result, bad, excerpt};
use crate::keys::{count, suggestion};
use crate::syntax::{Spec, split_arguments};

macro_rules! names {
    ($($variant:ident $name:literal $summary:literal)*) => {
        /// A kind of decoder.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum DecoderName {
            $(#[doc = $summary] $variant,)*
        }

        impl DecoderName {
            /// Every kind.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// What users call it.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            /// What it is, in a line.
            pub fn summary(self) -> &'static str {
                match self { $(Self::$variant => $summary,)* }
            }
        }
    };
}

names! {
    Best "best" "The code's own"
    BerlekampMassey "berlekamp-massey" "For RS, GRS, BCH, alternant and Goppa codes"
    Euclid "euclid" "Sugiyama's, for the same codes"
    Pgz "pgz" "Peterson-Gorenstein-Zierler, for the same codes"
    Gao "gao" "For RS and GRS codes"
    Burst "burst" "Wu's, for one long burst in an RS code"
    List "list" "Guruswami-Sudan, for RS and GRS codes"
    Table "table" "A syndrome table, up to the minimum distance"
    Nearest "nearest" "A syndrome table, to a nearest codeword"
    Trapping "trapping" "Error trapping, for cyclic codes"
    Elimination "elimination" "Erasures alone, as many as any decoder can fill"
    Ml "ml" "Soft: maximum likelihood, for short codes"
    Osd "osd" "Soft: ordered statistics; osd(order=2)"
    Chase "chase" "Soft: the code's own, with weak bits flipped; chase(bits=4)"
    Gmd "gmd" "Soft: the code's own, with weak symbols erased"
    KoetterVardy "koetter_vardy" "Soft: for RS and GRS codes; koetter_vardy(multiplicity=4)"
    ChasePyndiah "chase_pyndiah" "Soft: for products; chase_pyndiah(bits=4, iterations=4)"
}

impl DecoderName {
    /// Whether it reads log-likelihood ratios.
    pub fn is_soft(self) -> bool {
        use DecoderName::{Chase, ChasePyndiah, Gmd, KoetterVardy, Ml, Osd};
        matches!(self, Ml | Osd | Chase | Gmd | KoetterVardy | ChasePyndiah)
    }

    /// The keys of its spec, each with its default if that is a number.
    fn keys(self) -> &'static [(&'static str, Option<usize>)] {
        match self {
            Self::List => &[("radius", None)],
            Self::Osd => &[("order", Some(2))],
            Self::Chase => &[("bits", Some(4))],
            Self::KoetterVardy => &[("multiplicity", Some(4))],
            Self::ChasePyndiah => &[("bits", Some(4)), ("iterations", Some(4))],
            _ => &[],
        }
    }
}

/// A decoder with its settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DecoderChoice {
    /// The kind.
    pub name: DecoderName,
    /// The value of each of its keys.
    pub(super) values: [Option<usize>; 2],
}

impl DecoderChoice {
    /// Reads specs of decoders with commas between them, such as `best, osd(order=1:3)`.
    pub fn list(text: &str) -> Result<Vec<Self>> {
        let mut choices = Vec::new();
        for text in split_arguments(text)? {
            for member in Spec::parse(text)?.members()? {
                choices.push(Self::of(&member)?);
            }
        }
        if choices.is_empty() { Err(bad("no decoder is named")) } else { Ok(choices) }
    }

    /// Reads the spec of one decoder.
    pub fn single(text: &str) -> Result<Self> {
        match Self::list(text)?[..] {
            [only] => Ok(only),
            _ => Err(bad(format!(
                "`{}` names several decoders, and only `simulate` takes more than one",
                excerpt(text)
            ))),
        }
    }

    fn of(spec: &Spec) -> Result<Self> {
        let kinds = DecoderName::ALL.iter().copied();
        let name = kinds
            .clone()
            .find(|kind| kind.name().replace('-', "_") == spec.name)
            .ok_or_else(|| {
                let advice = suggestion(&spec.name, kinds.map(DecoderName::name));
                bad(format!("`{}` is not a decoder; {advice}", excerpt(&spec.name)))
            })?;
        spec.allow(&name.keys().iter().map(|&(key, _)| key).collect::<Vec<_>>(), 0)?;
        let mut values = [None; 2];
        for (value, &(key, default)) in values.iter_mut().zip(name.keys()) {
            *value = spec.optional(key, count)?.or(default);
        }
        Ok(Self { name, values })
    }

    /// Gives the radius to those of the decoders that are list decoders without one.
    pub fn set_radius(choices: &mut [Self], radius: Option<usize>) -> Result<()> {
        let takes_it =
            |choice: &&mut Self| choice.name == DecoderName::List && choice.values[0].is_none();
        let count =
            choices.iter_mut().filter(takes_it).map(|choice| choice.values[0] = radius).count();
        match count {
            0 if radius.is_some() => {
                Err(bad("--radius is for the list decoder; add --decoder list"))
            }
            _ => Ok(()),
        }
    }
}

/// Its spec, with every setting.
impl fmt::Display for DecoderChoice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let keys = self.name.keys().iter().zip(self.values);
        let pairs: Vec<_> =
            keys.filter_map(|((key, _), value)| Some(format!("{key}={}", value?))).collect();
        f.write_str(self.name.name())?;
        if pairs.is_empty() { Ok(()) } else { write!(f, "({})", pairs.join(", ")) }
    }
}
