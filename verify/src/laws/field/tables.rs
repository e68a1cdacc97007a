//! A small field's operations as tables, so that a law of three elements costs q² calls and not q³.

use evariste_algebra::Field;

use crate::checker::Checker;
use crate::keys::Places;
use crate::panics::unless_it_panics;

/// Row a holds, in column b, the index of the result for the elements of those indices.
type Table = Vec<Vec<u8>>;

pub(super) struct Tables {
    pub(super) sums: Table,
    pub(super) products: Table,
}

impl Tables {
    /// `None` for a field of more than 256 elements, and for one that isn't closed.
    pub(super) fn new<F: Field>(checker: &Checker<F>) -> Option<Self> {
        let listed = checker.alphabet.listed.as_ref().filter(|listed| listed.len() <= 256)?;
        let indices = Places::new(checker.key, listed);
        let table = |operation: fn(&F, F::Symbol, F::Symbol) -> F::Symbol| {
            let entry =
                |a, b| indices.get(operation(&checker.field, a, b)).map(|index| index as u8);
            let row = |&a: &F::Symbol| listed.iter().map(|&b| entry(a, b)).collect();
            unless_it_panics(&|| listed.iter().map(row).collect::<Option<Table>>())?
        };
        Some(Self { sums: table(F::add)?, products: table(F::mul)? })
    }

    pub(super) fn is_distributive(&self) -> bool {
        self.products.iter().all(|times_a| {
            self.sums.iter().zip(times_a).all(|(plus_b, &a_b)| {
                composes(times_a, plus_b, &self.sums[usize::from(a_b)], times_a)
            })
        })
    }
}

pub(super) fn is_associative(table: &Table) -> bool {
    let identity: Vec<u8> = (0..=u8::MAX).take(table.len()).collect();
    table.iter().all(|by_a| {
        table
            .iter()
            .zip(by_a)
            .all(|(by_b, &a_b)| composes(by_a, by_b, &table[usize::from(a_b)], &identity))
    })
}

/// Whether f(g(c)) = h(k(c)) for every c.
fn composes(f: &[u8], g: &[u8], h: &[u8], k: &[u8]) -> bool {
    let mut c = g.len();
    while c > 0 && f[g[c - 1] as usize] == h[k[c - 1] as usize] {
        c -= 1;
    }
    c == 0
}
