//! What a decoder promises.

use core::fmt;

/// What a decoder promises to correct. Whatever it is, a decoder that succeeds leaves a
/// codeword, and one that fails leaves the word untouched.
///
/// ```
/// use evariste_algebra::Gf2;
/// use evariste_codes::{Code, Guarantee, Hamming};
///
/// assert_eq!(Hamming::new(Gf2, 3)?.guarantee(), Guarantee::BoundedDistance { distance: 3 });
/// # Ok::<(), evariste_codes::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Guarantee {
    /// The decoding contract for this distance d: with e errors and s erasures it returns the
    /// one codeword with 2e + s < d, and fails if there is none.
    BoundedDistance {
        /// The distance d, not the radius: 3 for a decoder of one error.
        distance: usize,
    },
    /// It corrects every burst of up to this length inside the word, and may correct more.
    Burst(usize),
    /// It promises nothing.
    None,
    /// It corrects e errors and s erasures with 2e + s < d, and may correct more.
    AtLeast {
        /// The distance d.
        distance: usize,
    },
    /// The decoding contract in the rank metric: with s erasures, and an error of rank t at the
    /// other positions, it returns the one codeword with 2t + s < d, and fails if there is none.
    RankDistance {
        /// The distance d.
        distance: usize,
        /// The degree over GF(p) of the subfield over which ranks are taken.
        subfield_degree: u32,
    },
}

impl Guarantee {
    /// The d for which any e errors and s erasures with 2e + s < d are corrected, if there is one.
    pub fn distance(self) -> Option<usize> {
        match self {
            // A rank is at most the number of nonzero symbols.
            Self::BoundedDistance { distance }
            | Self::AtLeast { distance }
            | Self::RankDistance { distance, .. } => Some(distance),
            Self::Burst(_) | Self::None => None,
        }
    }

    /// The number of errors that is corrected wherever they fall.
    pub fn radius(self) -> Option<usize> {
        match self {
            Self::Burst(length) => Some(length.min(1)),
            _ => self.distance().map(|distance| distance.saturating_sub(1) / 2),
        }
    }
}

impl fmt::Display for Guarantee {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BoundedDistance { distance } => {
                write!(f, "e errors and s erasures with 2e + s < {distance}")
            }
            Self::AtLeast { distance } => {
                write!(f, "at least e errors and s erasures with 2e + s < {distance}")
            }
            Self::RankDistance { distance, .. } => {
                write!(f, "an error of rank t and s erasures with 2t + s < {distance}")
            }
            Self::Burst(length) => write!(f, "a burst of up to {length} symbols"),
            Self::None => f.write_str("nothing"),
        }
    }
}
