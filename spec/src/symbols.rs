//! Many integer forms, in the type that an array of them has.

use std::borrow::Cow;

use evariste::algebra::{Natural, Unsigned};

use crate::error::Result;
use crate::field::{Width, narrow, widen};

macro_rules! symbols {
    ($($variant:ident $type:ty),*) => {
        /// Integer forms. Those of the type that a field works on are used in place, and a field
        /// gives that type.
        #[derive(Clone, Debug)]
        pub enum Symbols<'a> {
            $(#[doc = concat!("As `", stringify!($type), "`.")] $variant(Cow<'a, [$type]>),)*
            /// Of any size.
            Wide(Cow<'a, [Natural]>),
        }

        impl Symbols<'_> {
            fn naturals(&self) -> Cow<'_, [Natural]> {
                match self {
                    $(Self::$variant(symbols) => symbols.iter().map(|&symbol| Natural::from(symbol)).collect(),)*
                    Self::Wide(integers) => integers[..].into(),
                }
            }
        }

        $(impl Carried for $type {
            fn borrowed<'a>(symbols: &'a Symbols<'_>) -> Option<Cow<'a, [Self]>> {
                if let Symbols::$variant(symbols) = symbols { Some(symbols[..].into()) } else { None }
            }

            fn carried(symbols: Vec<Self>) -> Symbols<'static> {
                Symbols::$variant(symbols.into())
            }
        })*
    };
}
symbols!(U8 u8, U16 u16, U32 u32, U64 u64);

/// A symbol that is its own integer form.
pub(crate) trait Carried: Unsigned {
    fn borrowed<'a>(symbols: &'a Symbols<'_>) -> Option<Cow<'a, [Self]>>;
    fn carried(symbols: Vec<Self>) -> Symbols<'static>;
}

impl Carried for u128 {
    fn borrowed<'a>(_: &'a Symbols<'_>) -> Option<Cow<'a, [Self]>> {
        None
    }

    fn carried(symbols: Vec<Self>) -> Symbols<'static> {
        Symbols::Wide(symbols.into_iter().map(Natural::from).collect())
    }
}

impl Symbols<'_> {
    /// As symbols of the field, which they must lie in.
    pub(crate) fn of<F: Width>(&self, field: &F) -> Result<Cow<'_, [F::Symbol]>> {
        match F::borrowed(self) {
            Some(symbols) => Ok(field.check(&symbols).map(|()| symbols)?),
            None => narrow(field, &self.naturals()).map(Cow::Owned),
        }
    }

    pub(crate) fn wide<F: Width>(field: &F, symbols: &[F::Symbol]) -> Self {
        Self::Wide(widen(field, symbols).into())
    }
}
