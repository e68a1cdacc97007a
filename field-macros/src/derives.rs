//! Which of the standard traits the struct still lacks.

use proc_macro2::Ident;
use quote::format_ident;
use syn::punctuated::Punctuated;
use syn::{Attribute, Path, Token};

const NEEDED: [&str; 9] =
    ["Clone", "Copy", "Debug", "Default", "PartialEq", "Eq", "PartialOrd", "Ord", "Hash"];

/// A macro sees only the attributes below its own, so a `derive` of one of these must stand there.
pub(crate) fn missing_derives(attributes: &[Attribute]) -> Vec<Ident> {
    let lists = attributes.iter().filter(|attribute| attribute.path().is_ident("derive"));
    let paths = lists.filter_map(|list| {
        list.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated).ok()
    });
    let derived: Vec<_> = paths.flatten().filter_map(|mut path| path.segments.pop()).collect();
    let is_missing = |name: &&str| !derived.iter().any(|other| other.ident == name);
    NEEDED.into_iter().filter(is_missing).map(|name| format_ident!("{name}")).collect()
}
