//! Symbols as a field displays them.

use core::fmt;

use super::Field;

/// A symbol that displays as its field writes it.
pub struct Printed<'a, F: Field>(pub &'a F, pub F::Symbol);

impl<F: Field> fmt::Display for Printed<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.write_symbol(self.1, f)
    }
}

impl<F: Field> fmt::Debug for Printed<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
