//! An entry of the registry, and what follows from its forms.

use evariste::algebra::Natural;

use super::registry::{QUANTUM_REGISTRY, REGISTRY};
use crate::error::{Result, bad, excerpt};
use crate::expression::natural;
use crate::keys::suggestion;
use crate::syntax::Spec;

/// A family or a construction.
#[derive(Debug)]
pub struct Entry {
    /// The name in its specs.
    pub name: &'static str,
    /// The ways to write it.
    pub forms: &'static [&'static str],
    /// Small specs, where `F` stands for the keys of a field and `E` for those of its square.
    pub samples: &'static [&'static str],
    pub(super) fixed_order: Option<fn(&Spec) -> Result<Natural>>,
}

/// Each key or code in a form, with the number of brackets around its value.
fn arguments(form: &str) -> impl Iterator<Item = (&str, usize)> {
    let inside = form.split_once('(').map_or("", |(_, inside)| inside);
    let words = inside.split([',', '|', ' ', ')']).filter(|word| !word.is_empty());
    words.map(|word| {
        word.split_once('=').map_or((word, 0), |(key, value)| (key, value.matches('[').count()))
    })
}

/// How many brackets one value of a key has around it. More make a family.
pub(crate) fn list_depth(name: &str, key: &str) -> usize {
    let entries = REGISTRY.iter().chain(QUANTUM_REGISTRY).filter(|entry| entry.name == name);
    let forms = entries.flat_map(|entry| entry.forms);
    let depths = forms.flat_map(|form| arguments(form)).filter(|&(other, _)| other == key);
    depths.map(|(_, depth)| depth).max().unwrap_or(0)
}

/// Every form, in lines that fit a terminal.
pub fn forms_for_help() -> String {
    let forms = REGISTRY.iter().chain(QUANTUM_REGISTRY).flat_map(|entry| entry.forms);
    let mut lines = vec![String::from("  gf(q, poly)")];
    for form in forms {
        match lines.last_mut().filter(|line| line.len() + form.len() < 96) {
            Some(line) => line.extend(["   ", form]),
            None => lines.push(format!("  {form}")),
        }
    }
    lines.join("\n")
}

impl Spec {
    /// Checks that it has the codes of these forms, and no other keys than theirs.
    pub(super) fn check_forms(&self, forms: &[&str]) -> Result<()> {
        let is_code = |word: &str| word.starts_with(char::is_uppercase);
        let codes = |form: &str| arguments(form).filter(|(word, _)| is_code(word)).count();
        let count = codes(forms[if self.parts.is_empty() { 0 } else { forms.len() - 1 }]);
        let mut keys = Vec::new();
        for (key, _) in
            forms.iter().filter(|form| codes(form) == count).flat_map(|form| arguments(form))
        {
            if !is_code(key) && !keys.contains(&key) {
                keys.extend([key].into_iter().chain((key == "q").then_some("poly")));
            }
        }
        self.allow(&keys, count)
    }

    /// Its entry, once its keys are known to be that code's.
    pub(super) fn entry(&self) -> Result<&'static Entry> {
        if let Some(entry) = REGISTRY.iter().find(|entry| entry.name == self.name) {
            return self.check_forms(entry.forms).map(|()| entry);
        }
        let advice = if self.is_field() {
            "it is a field".into()
        } else if self.is_quantum() {
            "it is a quantum code, which has no encoder or decoder here; `code`, `distance`, `weights`, `search`, `automorphisms`, `equivalent` and `verify` take it".into()
        } else {
            suggestion(&self.name, REGISTRY.iter().chain(QUANTUM_REGISTRY).map(|entry| entry.name))
        };
        Err(bad(format!("`{}` is not a code; {advice}", excerpt(&self.name))))
    }

    /// Whether it names a quantum code.
    pub fn is_quantum(&self) -> bool {
        QUANTUM_REGISTRY.iter().any(|entry| entry.name == self.name)
    }

    /// The order of the alphabet as far as it decides the symbol type: at least 2.
    pub fn order(&self) -> Result<Natural> {
        let is_known = REGISTRY.iter().any(|entry| entry.name == self.name);
        let fixed = is_known.then(|| self.entry()).transpose()?.and_then(|entry| entry.fixed_order);
        match (fixed, self.optional("q", natural)?, self.parts.first()) {
            (Some(order), ..) => order(self),
            (None, None, Some(part)) => part.order(),
            (None, q, _) => Ok(q.unwrap_or_default().max(2u8.into())),
        }
    }
}
