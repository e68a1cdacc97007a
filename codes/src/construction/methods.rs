//! The commonest constructions as methods.

use evariste_algebra::Field;

use crate::code::Code;
use crate::code::linear_code::{LinearCode, SharedCode};
use crate::error::Error;

macro_rules! methods {
    ($($name:ident($($positions:ident)?);)*) => {
        /// The functions of these names, as methods. They hold a clone, which is cheap for every
        /// built-in code. For a type that isn't `Clone`, call them on a reference.
        ///
        /// ```
        /// use evariste_algebra::Gf2;
        /// use evariste_codes::{Bch, Code, Constructions};
        ///
        /// let code = Bch::builder(Gf2, 127).dimension(64).build()?;
        /// assert_eq!(code.extend()?.designed_distance(), Some(22));
        /// assert_eq!(code.dual()?.dual()?.guarantee(), code.guarantee());
        /// # Ok::<(), evariste_codes::Error>(())
        /// ```
        pub trait Constructions: LinearCode + Clone {$(
            #[doc = concat!("As [`construction::", stringify!($name), "`](super::", stringify!($name), "()).")]
            ///
            /// # Errors
            ///
            /// As that function.
            fn $name<'a>(&self $(, $positions: &[usize])?) -> Result<SharedCode<'a, <Self as Code>::Field>, Error>
            where
                Self: 'a,
            {
                super::$name(self.clone() $(, $positions)?)
            }
        )*}

        /// A boxed code can't be cloned, so its constructions borrow it.
        impl<F: Field> dyn LinearCode<Field = F> + '_ {$(
            #[doc = concat!("As [`construction::", stringify!($name), "`](super::", stringify!($name), "()).")]
            ///
            /// # Errors
            ///
            /// As that function.
            pub fn $name(&self $(, $positions: &[usize])?) -> Result<SharedCode<'_, F>, Error> {
                super::$name(self $(, $positions)?)
            }
        )*}
    };
}

methods! {
    dual();
    extend();
    puncture(positions);
    shorten(positions);
}

impl<C: LinearCode + Clone> Constructions for C {}
