//! The [`macro@gf`] attribute, which makes a finite field a zero-sized type.
//!
//! ```
//! use evariste_field_macros::gf;
//!
//! #[gf(p = 2, m = 3, poly = "x^3+x+1", crate = evariste_algebra)]
//! struct Gf8;
//!
//! assert_eq!(Gf8::ALPHA.pow(3), Gf8::ALPHA + Gf8::ONE);
//! ```
//!
//! Programs that depend on `evariste` get it from there, and leave out `crate`.

mod derives;
mod expand;
mod parse;
mod test_module;
mod validate;

use proc_macro::TokenStream;

/// Makes a unit struct the field GF(p^m), for any prime p and q = p^m ≤ 2^1024.
///
/// | Key | Meaning |
/// |---|---|
/// | `p` | The characteristic: a literal of any size, or an expression in quotes (`"2^255-19"`) |
/// | `m` | The degree, 1 by default |
/// | `q` | Instead of `p` and `m`: the order |
/// | `poly` | The modulus, as text (`"x^8+x^4+x^3+x+1"`) or in integer form (`0x11b`). It must be irreducible, and defaults to the Conway polynomial |
/// | `alpha` | A primitive element, for where q − 1 resists factoring |
/// | `layout` | `"coefficients"` keeps those of a small extension apart, which multiplies faster |
/// | `base` | Instead of `p`: another `#[gf]` type, which this one extends as a tower. `poly` is then required, monic, and has coefficients in `base` |
/// | `crate` | The path of `evariste_algebra`, by default `::evariste::algebra` |
///
/// The struct keeps its visibility, docs and attributes. It implements `Field`, `FiniteField` and
/// `ConstField`, and whichever it doesn't derive of `Clone`, `Copy`, `Debug`, `Default`, `PartialEq`,
/// `Eq`, `PartialOrd`, `Ord` and `Hash`, and `Display`. It gains the constants `ZERO`, `ONE` and
/// `ALPHA` (by default the smallest primitive element), `const fn element(integer)`, and
/// `fn modulus(&self)`.
///
/// Where p < 2^64 and q ≤ 2^128, its symbol is the integer form, in the smallest of `u8` … `u128`.
/// Otherwise, or with `layout = "coefficients"`, the symbol is opaque. It is `Copy`, prints and sorts
/// as its integer form, and has 0 as its default.
///
/// ```
/// # use evariste_field_macros::gf;
/// use evariste_algebra::Element;
///
/// #[gf(p = 2, m = 2, crate = evariste_algebra)]
/// struct Gf4;
///
/// #[gf(base = Gf4, m = 2, poly = "x^2+x+2", crate = evariste_algebra)]
/// struct Gf16;
///
/// const X: Element<Gf16> = Gf16::element(4);
/// assert_eq!(X * X, X + Gf16::element(2));
/// ```
///
/// Elements of two fields don't mix:
///
/// ```compile_fail,E0277
/// # use evariste_field_macros::gf;
/// # #[gf(p = 2, m = 2, crate = evariste_algebra)]
/// # struct Gf4;
/// # #[gf(p = 2, m = 3, crate = evariste_algebra)]
/// # struct Gf8;
/// let _ = Gf4::ONE + Gf8::ONE;
/// ```
///
/// Parameters that define no field are a compile error. If q − 1 resists factoring, the field
/// still works, and only a use of `ALPHA` is an error:
///
/// ```compile_fail,E0080
/// # use evariste_field_macros::gf;
/// #[gf(p = 2, m = 571, poly = "x^571+x^10+x^5+x^2+1", crate = evariste_algebra)]
/// struct B571;
/// let _ = B571::ALPHA;
/// ```
#[proc_macro_attribute]
pub fn gf(arguments: TokenStream, item: TokenStream) -> TokenStream {
    expand::field(arguments.into(), item.into()).into()
}

/// `(subject) { items }` becomes a module of the items, named after the subject. `macro_rules`
/// can't make up a name, and two law suites in one file need two.
#[doc(hidden)]
#[proc_macro]
pub fn test_module(input: TokenStream) -> TokenStream {
    test_module::expand(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}
