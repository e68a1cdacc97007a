//! Symbols as a field displays them.

use alloc::format;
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

/// Symbols whose `Debug` form is the list of them, as their field writes each.
pub fn printed<'a, F: Field>(
    field: &'a F,
    symbols: &[F::Symbol],
) -> alloc::vec::Vec<Printed<'a, F>> {
    symbols.iter().map(|&symbol| Printed(field, symbol)).collect()
}

/// The default of `Field::write_symbol`.
pub(super) fn write_debug_form(
    symbol: &dyn fmt::Debug,
    zero: &dyn fmt::Debug,
    one: &dyn fmt::Debug,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let text = format!("{symbol:?}");
    let could_mislead = text.starts_with(|c: char| c.is_ascii_digit() || c == '[' || c == '-');
    if could_mislead && format!("{zero:?} {one:?}") != "0 1" {
        f.pad(&format!("<{text}>"))
    } else {
        symbol.fmt(f)
    }
}
