//! The name of each code, and its keys.

use crate::error::{Result, bad, excerpt};
use crate::keys::suggestion;
use crate::syntax::Spec;

/// Each with the number of codes that it takes.
const CONSTRUCTIONS: &[(&str, usize, &[&str])] = &[
    ("dual", 1, &[]),
    ("extend", 1, &[]),
    ("puncture", 1, &["at"]),
    ("shorten", 1, &["at"]),
    ("direct_sum", 2, &[]),
    ("plotkin", 2, &[]),
    ("product", 2, &[]),
    ("concatenate", 2, &[]),
    ("interleave", 1, &["depth"]),
    ("construction_x", 3, &[]),
    ("sum", 2, &[]),
    ("intersection", 2, &[]),
    ("hull", 1, &[]),
    ("hermitian_dual", 1, &[]),
    ("schur", 2, &[]),
    ("subfield_subcode", 1, &["q", "poly"]),
    ("trace", 1, &["q", "poly"]),
];

const FAMILIES: &[(&str, &[&str])] = &[
    ("rs", &["q", "poly", "n", "k", "first_root", "alpha", "encoding", "order"]),
    ("grs", &["q", "poly", "n", "k", "points", "multipliers", "encoding"]),
    (
        "bch",
        &[
            "q",
            "poly",
            "n",
            "d",
            "t",
            "k",
            "first_root",
            "alpha",
            "extension_poly",
            "length",
            "encoding",
            "order",
        ],
    ),
    (
        "cyclic",
        &["q", "poly", "n", "g", "roots", "alpha", "extension_poly", "length", "encoding", "order"],
    ),
    ("constacyclic", &["q", "poly", "n", "a", "g", "encoding", "order"]),
    ("quasi_cyclic", &["q", "poly", "m", "polynomials", "index", "seed", "g", "a", "digits"]),
    ("twisted_rs", &["q", "poly", "k", "points", "twists"]),
    ("repetition", &["q", "poly", "n"]),
    ("parity", &["q", "poly", "n"]),
    ("goppa", &["q", "poly", "m", "g", "points", "extension_poly"]),
    ("alternant", &["q", "poly", "m", "r", "points", "multipliers", "extension_poly"]),
    ("linear", &["q", "poly", "generator", "check", "transpose"]),
    ("hamming", &["q", "poly", "r"]),
    ("golay", &["q", "poly"]),
    ("reed_muller", &["q", "r", "m", "poly"]),
    ("quadratic_residue", &["q", "poly", "n"]),
    ("random", &["q", "poly", "n", "k", "seed"]),
    ("qr_code", &["n", "k"]),
    ("data_matrix", &["n", "k"]),
    ("aztec", &["m", "n", "k"]),
    ("pdf417", &["n", "k"]),
    ("ccsds", &["k", "length", "basis"]),
    ("dvb", &[]),
    ("g709", &[]),
    ("ethernet_kr4", &[]),
    ("ethernet_kp4", &[]),
    ("pocsag", &[]),
];

impl Spec {
    /// Checks that it names a code, and has no other keys than that code's.
    pub(super) fn check_keys(&self) -> Result<()> {
        let name = self.name.as_str();
        let all = || {
            FAMILIES
                .iter()
                .map(|&(name, keys)| (name, 0, keys))
                .chain(CONSTRUCTIONS.iter().copied())
        };
        let Some((_, codes, keys)) = all().find(|(known, ..)| *known == name) else {
            let advice = if self.is_field() {
                "it is a field".into()
            } else if self.is_quantum() {
                "it is a quantum code, which only `distance` takes".into()
            } else {
                suggestion(name, all().map(|(name, ..)| name))
            };
            return Err(bad(format!("`{}` is not a code; {advice}", excerpt(name))));
        };
        self.allow(keys, codes)
    }
}
