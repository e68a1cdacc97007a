//! Symbols in a counterexample, as their field writes them.

use std::fmt::{self, Debug, Formatter};

use evariste_algebra::Field;

/// A value that holds symbols of the type `S`.
pub(crate) trait Symbols<S> {
    fn write(&self, symbol: Writer<'_, S>, f: &mut Formatter<'_>) -> fmt::Result;
}

type Writer<'a, S> = &'a dyn Fn(&S, &mut Formatter<'_>) -> fmt::Result;

struct Part<'a, S, T: ?Sized>(&'a T, Writer<'a, S>);

impl<S, T: Symbols<S> + ?Sized> Debug for Part<'_, S, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.write(self.1, f)
    }
}

impl<S> Symbols<S> for S {
    fn write(&self, symbol: Writer<'_, S>, f: &mut Formatter<'_>) -> fmt::Result {
        symbol(self, f)
    }
}

impl<S> Symbols<S> for &S {
    fn write(&self, symbol: Writer<'_, S>, f: &mut Formatter<'_>) -> fmt::Result {
        symbol(self, f)
    }
}

/// A position, and the error there.
impl<S> Symbols<S> for (usize, S) {
    fn write(&self, symbol: Writer<'_, S>, f: &mut Formatter<'_>) -> fmt::Result {
        (self.0, Part(&self.1, symbol)).fmt(f)
    }
}

macro_rules! lists {
    ($($list:ty),*) => {$(
        impl<S> Symbols<S> for $list {
            fn write(&self, symbol: Writer<'_, S>, f: &mut Formatter<'_>) -> fmt::Result {
                f.debug_list().entries(self.iter().map(|item| Part(item, symbol))).finish()
            }
        }
    )*};
}
lists!(&[S], &mut [S], Vec<S>, &Vec<S>, Vec<(usize, S)>, &[Vec<S>], Vec<Vec<S>>, &Vec<Vec<S>>);

macro_rules! results {
    ($($value:ty),*) => {$(
        impl<S> Symbols<S> for Option<$value> {
            fn write(&self, symbol: Writer<'_, S>, f: &mut Formatter<'_>) -> fmt::Result {
                self.as_ref().map(|value| Part(value, symbol)).fmt(f)
            }
        }

        impl<S, E: Debug> Symbols<S> for Result<$value, E> {
            fn write(&self, symbol: Writer<'_, S>, f: &mut Formatter<'_>) -> fmt::Result {
                self.as_ref().map(|value| Part(value, symbol)).fmt(f)
            }
        }
    )*};
}
results!(S, Vec<S>);

/// Its `Debug` form goes through `Field::write_symbol`.
pub(crate) struct Shown<'a, F, T>(&'a F, &'a T);

pub(crate) fn shown<'a, F: Field, T: Symbols<F::Symbol>>(
    field: &'a F,
    value: &'a T,
) -> Shown<'a, F, T> {
    Shown(field, value)
}

impl<F: Field, T: Symbols<F::Symbol>> Debug for Shown<'_, F, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        // A wrong result may be no symbol, which the field need not be able to write.
        let symbol = |&symbol: &F::Symbol, f: &mut Formatter<'_>| match self.0.contains(symbol) {
            true => self.0.write_symbol(symbol, f),
            false => symbol.fmt(f),
        };
        self.1.write(&symbol, f)
    }
}
