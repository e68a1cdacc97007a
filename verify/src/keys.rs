//! Sets and maps of symbols. A `Field` promises no hash, so a symbol may be hashed by its text.

use std::collections::HashMap;
use std::fmt::Debug;
use std::hash::{DefaultHasher, Hash, Hasher};

/// How a symbol is hashed.
pub(crate) type Key<S> = fn(&S) -> u64;

pub(crate) fn by_hash<S: Hash>(symbol: &S) -> u64 {
    let mut hasher = DefaultHasher::new();
    symbol.hash(&mut hasher);
    hasher.finish()
}

/// Equal symbols that print differently pass for distinct, which only costs a repeated case.
pub(crate) fn by_text<S: Debug>(symbol: &S) -> u64 {
    by_hash(&format!("{symbol:?}"))
}

/// The first place of each symbol in a list.
pub(crate) struct Places<S> {
    key: Key<S>,
    places: HashMap<u64, (S, usize)>,
}

impl<S: Copy + Eq> Places<S> {
    pub(crate) fn new(key: Key<S>, symbols: &[S]) -> Self {
        let places =
            symbols.iter().enumerate().rev().map(|(place, symbol)| (key(symbol), (*symbol, place)));
        Self { key, places: places.collect() }
    }

    pub(crate) fn get(&self, symbol: S) -> Option<usize> {
        let &(found, place) = self.places.get(&(self.key)(&symbol))?;
        (found == symbol).then_some(place)
    }
}

/// Each symbol once, where it first stands.
pub(crate) fn distinct<S>(key: Key<S>, mut symbols: Vec<S>) -> Vec<S> {
    let mut seen = std::collections::HashSet::new();
    symbols.retain(|symbol| seen.insert(key(symbol)));
    symbols
}
