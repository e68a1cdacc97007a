//! Reads the attribute's arguments and the struct.

use proc_macro2::{Span, TokenStream};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Fields, Ident, ItemStruct, Lit, LitInt, Path, Result, Token};

#[derive(Default)]
pub(crate) struct Arguments {
    pub(crate) p: Option<Value>,
    pub(crate) q: Option<Value>,
    pub(crate) m: Option<LitInt>,
    pub(crate) poly: Option<Value>,
    pub(crate) alpha: Option<Value>,
    pub(crate) layout: Option<Value>,
    pub(crate) base: Option<Path>,
    pub(crate) algebra: Option<Path>,
}

/// Text in quotes, or the decimal digits of an integer literal.
pub(crate) struct Value {
    pub(crate) text: String,
    pub(crate) span: Span,
}

impl Arguments {
    /// The arguments that could be read, which the stub needs, and the first fault.
    pub(crate) fn parse(tokens: TokenStream) -> (Self, Result<()>) {
        let mut arguments = Self::default();
        let mut outcome = Ok(());
        let read_all = |input: ParseStream<'_>| {
            while !input.is_empty() {
                let read = arguments.read_one(input);
                outcome = outcome.clone().and(read);
                while !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
                    input.parse::<proc_macro2::TokenTree>()?;
                }
            }
            Ok(())
        };
        let rest = read_all.parse2(tokens);
        (arguments, outcome.and(rest))
    }

    fn read_one(&mut self, input: ParseStream<'_>) -> Result<()> {
        const FORM: &str = "write the arguments like `p = 2, m = 3, poly = \"x^3+x+1\"`";
        let key = input
            .call(Ident::parse_any)
            .map_err(|error| Error::new(error.span(), format!("expected a key; {FORM}")))?;
        input
            .parse::<Token![=]>()
            .map_err(|_| Error::new(key.span(), format!("`{key}` has no value; {FORM}")))?;
        let integer = || {
            input.parse::<LitInt>().map_err(|error| {
                Error::new(
                    error.span(),
                    format!("`{key}` must be an integer literal, such as `{key} = 3`"),
                )
            })
        };
        let value = |wanted: &str| {
            let span = input.span();
            match input.parse() {
                Ok(Lit::Str(text)) => Ok(Value { text: text.value(), span }),
                Ok(Lit::Int(integer)) => Ok(Value { text: integer.base10_digits().into(), span }),
                _ => Err(Error::new(span, format!("`{key}` must be {wanted}"))),
            }
        };
        match key.to_string().as_str() {
            "p" => set(
                &mut self.p,
                &key,
                value("an integer literal, such as 3, or text in quotes, such as \"2^255-19\"")?,
            ),
            "q" => set(
                &mut self.q,
                &key,
                value("an integer literal, such as 256, or text in quotes, such as \"3^5\"")?,
            ),
            "alpha" => set(
                &mut self.alpha,
                &key,
                value("an integer literal, such as 5, or text in quotes, such as \"x+1\"")?,
            ),
            "layout" => set(&mut self.layout, &key, value("\"coefficients\" or \"integer\"")?),
            "m" => set(&mut self.m, &key, integer()?),
            "poly" => set(
                &mut self.poly,
                &key,
                value("text in quotes, such as \"x^3+x+1\", or an integer, such as 0b1011")?,
            ),
            "base" => set(&mut self.base, &key, input.parse()?),
            "crate" => set(&mut self.algebra, &key, input.parse()?),
            _ => Err(Error::new(
                key.span(),
                format!(
                    "unknown key `{key}`; the keys are `p`, `m`, `q`, `poly`, `alpha`, `layout`, `base` and `crate`"
                ),
            )),
        }?;
        if input.is_empty() || input.peek(Token![,]) {
            Ok(())
        } else {
            Err(input.error(format!("expected `,` after the value of `{key}`; {FORM}")))
        }
    }
}

fn set<T>(slot: &mut Option<T>, key: &Ident, value: T) -> Result<()> {
    match slot.replace(value) {
        Some(_) => Err(Error::new(key.span(), format!("`{key}` is given twice; remove one"))),
        None => Ok(()),
    }
}

/// A field has no data, since its type says everything about it.
pub(crate) fn check_unit_struct(item: &ItemStruct) -> Result<()> {
    let advice = format!("`#[gf]` needs a unit struct; write `struct {};`", item.ident);
    if !matches!(item.fields, Fields::Unit) {
        return Err(Error::new_spanned(&item.fields, advice));
    }
    if item.generics.params.is_empty() {
        Ok(())
    } else {
        Err(Error::new_spanned(&item.generics, advice))
    }
}
