//! A codeword with its damage, as a report words it.

use std::fmt;

use evariste_algebra::Field;

use crate::shown::shown;
use crate::space::Damage;

/// A codeword, and what happens to it.
#[derive(Clone)]
pub(crate) struct Reception<S> {
    pub(crate) sent: Vec<S>,
    pub(crate) damage: Damage<S>,
    /// What is special about the damage, if anything.
    pub(crate) feature: Option<&'static str>,
    pub(crate) zero: S,
}

impl<S: Copy + Eq + fmt::Debug> Reception<S> {
    fn errors(&self) -> Vec<(usize, S)> {
        let mut errors = self.damage.errors.clone();
        errors.retain(|(_, value)| *value != self.zero);
        errors.sort_by_key(|(position, _)| *position);
        errors
    }

    pub(crate) fn damage_text<F: Field<Symbol = S>>(&self, field: &F) -> String {
        let feature =
            self.feature.map(|feature| format!(", which give {feature}")).unwrap_or_default();
        format!(
            "the errors (position, value) {:?} and the erasures {:?}{feature}",
            shown(field, &self.errors()),
            self.damage.erasures
        )
    }

    pub(crate) fn codeword_text<F: Field<Symbol = S>>(&self, field: &F) -> String {
        match self.sent.iter().all(|&symbol| symbol == self.zero) {
            true => "the codeword is all zeros".into(),
            false => format!("the codeword is {:?}", shown(field, &self.sent)),
        }
    }

    /// The case made simpler in one way, by the number of the way: an erasure less, an error less,
    /// or an error of the value 1. `None` past the last.
    pub(crate) fn simpler(&self, way: usize, one: S) -> Option<Self> {
        let (mut errors, mut erasures) = (self.errors(), self.damage.erasures.clone());
        match way.checked_sub(erasures.len()) {
            None => {
                let position = erasures.remove(way);
                errors.retain(|&(other, _)| other != position);
            }
            Some(index) if index < errors.len() => _ = errors.remove(index),
            Some(index) => {
                let count = errors.len();
                errors.get_mut(index - count)?.1 = one;
            }
        }
        Some(Self { damage: Damage { errors, erasures }, feature: None, ..self.clone() })
    }

    /// Whether the two have the same damage.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        self.errors() == other.errors() && self.damage.erasures == other.damage.erasures
    }
}

impl<S: Copy + Eq + fmt::Debug> fmt::Debug for Reception<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (errors, erasures) = (self.errors(), &self.damage.erasures);
        write!(
            f,
            "of the errors (position, value) {errors:?} and the erasures {erasures:?}, on the codeword {:?}",
            self.sent
        )
    }
}
