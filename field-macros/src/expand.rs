//! Writes the struct and its impls.

use evariste_algebra::__private::{Alpha, Expansion, Layout};
use evariste_algebra::U1024;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::{Error, Ident, ItemStruct, Path, parse_quote};

use crate::derives::missing_derives;
use crate::parse::{Arguments, check_unit_struct};
use crate::validate::{Definition, Tower, TowerModulus};

/// After an error a working stub is emitted too, so that the error is the only one.
pub(crate) fn field(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let Ok(item_struct) = syn::parse2::<ItemStruct>(item.clone()) else {
        let error = Error::new_spanned(&item, "`#[gf]` needs a unit struct, such as `struct Gf8;`")
            .into_compile_error();
        return quote!(#error #item);
    };
    let (arguments, parsed) = Arguments::parse(arguments);
    let (definition, error) = match parsed
        .and(check_unit_struct(&item_struct))
        .and_then(|()| Definition::new(&arguments))
    {
        Ok(definition) => (definition, None),
        Err(error) => (Definition::stub(&arguments), Some(error.into_compile_error())),
    };
    let algebra = arguments.algebra.unwrap_or_else(|| parse_quote!(::evariste::algebra));
    let ItemStruct { attrs, vis, ident, .. } = item_struct;
    let derives = missing_derives(&attrs);
    let writer = Writer { algebra: &algebra, name: &ident };
    let impls = match definition {
        Definition::OverPrime(field) => writer.over_prime(&field),
        Definition::Tower(tower) => writer.tower(&tower),
    };
    quote! {
        #error
        #(#attrs)*
        #[derive(#(#derives),*)]
        #vis struct #ident;
        #impls
    }
}

struct Writer<'a> {
    algebra: &'a Path,
    name: &'a Ident,
}

impl Writer<'_> {
    fn integer(&self, integer: &U1024) -> TokenStream {
        let algebra = self.algebra;
        let limbs = integer.limbs();
        let used = &limbs[..limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)];
        quote!(#algebra::U1024::from_limbs(&[#(#used),*]))
    }

    fn alpha(&self, alpha: &Alpha) -> TokenStream {
        let algebra = self.algebra;
        let (variant, integer) = match alpha {
            Alpha::Smallest(integer) => (quote!(Smallest), Some(integer)),
            Alpha::Given(integer) => (quote!(Given), Some(integer)),
            Alpha::Unchecked(integer) => (quote!(Unchecked), Some(integer)),
            Alpha::Unsought => (quote!(Unsought), None),
            Alpha::Unknown => (quote!(Unknown), None),
        };
        let integer = integer.map(|integer| self.integer(integer)).into_iter();
        quote!(#algebra::__private::Alpha::#variant #((#integer))*)
    }

    fn over_prime(&self, field: &Expansion) -> TokenStream {
        let Expansion { p, m, tail, largest, layout, alpha } = field;
        let Self { algebra, name } = self;
        let private = quote!(#algebra::__private);
        let unsigned = |bytes: usize| format_ident!("u{}", 8 * bytes);
        let degree = *m as usize;
        let layout = match *layout {
            Layout::Integer { bytes, digits } => {
                let symbol = unsigned(bytes);
                let tables = field
                    .tables()
                    .into_iter()
                    .flat_map(|tables| [tables.products, tables.inverses]);
                let tables = tables.map(|bytes| Literal::byte_string(&bytes));
                quote!(integer(#symbol, #digits #(, #tables)*))
            }
            Layout::Residue(limbs) => quote!(whole(#private::Residues<#name, #limbs>)),
            Layout::Bits(limbs) => quote!(whole(#private::Bits<#name, #limbs>)),
            Layout::Words(bytes) => {
                let word = unsigned(bytes);
                quote!(coefficients(#private::Word<#name, #word>, #degree))
            }
            Layout::Residues(limbs) => {
                quote!(coefficients(#private::Residues<#name, #limbs>, #degree))
            }
        };
        let [p, tail, largest] = [p, tail, largest].map(|integer| self.integer(integer));
        let alpha = self.alpha(alpha);
        quote!(#algebra::__static_field!(#name, #private::Definition::prime(#p).extended_to(#m, #tail, #largest), #alpha, #layout);)
    }

    fn tower(
        &self,
        Tower { base, m, modulus, span, alpha, wants_coefficients }: &Tower,
    ) -> TokenStream {
        let Self { algebra, name } = self;
        let private = quote!(#algebra::__private);
        let modulus = match modulus {
            TowerModulus::Integer(integer) => {
                let integer = self.integer(integer);
                quote!(Integer(#integer))
            }
            TowerModulus::Terms(terms) => {
                let terms = terms.iter().map(|(exponent, negative, coefficient)| {
                    let coefficient = self.integer(coefficient);
                    quote!((#exponent, #negative, #coefficient))
                });
                quote!(Terms(&[#(#terms),*]))
            }
        };
        let report = quote_spanned!(*span=> __report(&CHECKED));
        let bytes = if *wants_coefficients { quote!(0) } else { quote!(BASE.symbol_bytes(#m)) };
        let degree = Literal::usize_suffixed(*m as usize);
        let report_alpha = match alpha {
            Alpha::Unchecked(alpha) => {
                let alpha = self.integer(alpha);
                quote!(const _: () = #private::report_alpha(&CHECKED, &#alpha);)
            }
            _ => quote!(),
        };
        let alpha = self.alpha(alpha);
        // A free constant is always evaluated, so a bad modulus fails even if the type is unused.
        quote! {
            #[allow(long_running_const_eval, reason = "the compiler checks the modulus, and finds ALPHA")]
            const _: () = {
                const BASE: #private::Definition = <#base as #private::StaticField>::DEFINITION;
                const MODULUS: #private::TowerModulus = #private::TowerModulus::#modulus;
                const CHECKED: ::core::result::Result<#private::Definition, &str> =
                    BASE.tower::<{ BASE.ground_limbs() }, { BASE.coordinates(#m) }>(#m, MODULUS);
                const TOWER: #private::Definition = BASE.or_stub(&CHECKED);
                use #private::report as __report;
                const _: () = #report;
                #report_alpha
                #algebra::__static_field!(#name, TOWER, #alpha, tower(#base, #degree, #bytes));
            };
        }
    }
}
