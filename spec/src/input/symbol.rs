//! One symbol, in the spellings of people and of other tools.

use evariste::algebra::symbols::power;
use evariste::algebra::text::read_exponent;
use evariste::algebra::{Element, Field, FiniteField, Natural, U1024};

use super::brackets::{check, split};
use super::declared::check_order;
use crate::error::{Result, bad, excerpt, refuse};
use crate::field::{Alphabet, field_of_order};

/// No symbol is spelt longer, and longer numbers would be slow to read.
const LONGEST: usize = 4096;

/// A whole number written as one, or as a decimal such as `2.0e+00` that is exactly one. `None`
/// if the text is no number at all.
pub(crate) fn whole_number(text: &str) -> Option<Result<Natural>> {
    let unsigned = Some(text.strip_prefix(['+', '-', '−']).unwrap_or(text))
        .filter(|_| text.len() <= LONGEST)?;
    let number = unsigned.parse().ok().map(Ok).or_else(|| decimal(unsigned))?;
    Some(number.and_then(|number: Natural| {
        let is_negative = text.starts_with(['-', '−']) && !number.is_zero();
        if is_negative {
            refuse!("{} is negative; a whole number from 0 up is needed", excerpt(text));
        }
        Ok(number)
    }))
}

fn decimal(text: &str) -> Option<Result<Natural>> {
    let (mantissa, exponent) =
        text.split_once(['e', 'E']).map_or(Some((text, 0)), |(mantissa, exponent)| {
            Some((mantissa, exponent.parse::<i16>().ok()?))
        })?;
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = Some([whole, fraction].concat())
        .filter(|digits| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()))?;
    let value = digits.parse::<Natural>().ok()?;
    let shift = i32::from(exponent) - fraction.len() as i32;
    let scale = Natural::from(10u8).pow(shift.unsigned_abs());
    if shift < 0 && !(&value % &scale).is_zero() {
        return Some(Err(bad(format!("{} is not a whole number", excerpt(text)))));
    }
    let value = if shift < 0 { value / scale } else { value * scale };
    // Spreadsheets and `%g` print five or more digits when they round; floats round past 2^53.
    if (shift > 0 && digits.len() >= 5) || value.bits() > 53 {
        return Some(Err(bad(format!(
            "{} may have been rounded as a floating-point number; write all its digits as an integer",
            excerpt(text)
        ))));
    }
    Some(Ok(value))
}

/// The names that Magma, galois and the textbooks give the primitive element, longest first.
const PRIMITIVE_NAMES: [&str; 9] =
    ["\\alpha", "\\omega", "alpha", "$.1", "F.1", "a", "α", "w", "ω"];

/// What the text around the symbols says about them.
#[derive(Clone, Debug, Default)]
pub(super) struct Spelling {
    pub(super) is_hexadecimal: bool,
    /// GAP, Sage and Magma take an integer modulo p.
    pub(super) is_modular: bool,
    /// The name that a declaration gives the root of the modulus.
    pub(super) root: Option<String>,
    /// In a field that is declared without a modulus, names refer to the Conway polynomial.
    pub(super) is_declared: bool,
    pub(super) has_modulus: bool,
    /// What a list is multiplied by.
    pub(super) factor: Option<U1024>,
}

/// Reads the integer form, a power of the primitive element, a sum of such terms as Sage prints
/// them, or GAP's `Z(q)^i` and `0*Z(q)`.
pub(crate) fn read_symbol(field: &Alphabet, text: &str) -> Result<U1024> {
    Spelling::default().read(field, text)
}

pub(super) fn is_hexadecimal(cell: &str) -> bool {
    !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// The terms of a sum, each with whether it is subtracted. The sign of an exponent parts nothing.
pub(super) fn signed_terms(text: &str) -> Vec<(bool, &str)> {
    let is_sign =
        |before: &str, c| matches!(c, '+' | '-' | '−' | '–') && !before.ends_with(['^', '*']);
    let mut rest = text;
    let mut is_negative = false;
    let mut terms = Vec::new();
    for term in split(text, is_sign) {
        let precedes_first_sign = rest == text && term != text && term.trim().is_empty();
        terms.extend((!precedes_first_sign).then(|| (is_negative, term.trim())));
        let mut after = rest[term.len()..].chars();
        is_negative = after.next() != Some('+');
        rest = after.as_str();
    }
    terms
}

impl Spelling {
    pub(super) fn read(&self, field: &Alphabet, text: &str) -> Result<U1024> {
        let symbol = self.unscaled(field, text)?;
        Ok(self.factor.map_or(symbol, |factor| field.mul(symbol, factor)))
    }

    fn unscaled(&self, field: &Alphabet, text: &str) -> Result<U1024> {
        let digits = text.strip_prefix(['-', '−']).unwrap_or(text);
        let signed = |symbol| if digits.len() < text.len() { field.neg(symbol) } else { symbol };
        if self.is_hexadecimal && is_hexadecimal(digits) && digits.len() <= LONGEST {
            let symbol = self.integer(field, &format!("0x{digits}").parse()?);
            return symbol
                .map(signed)
                .map_err(|error| error.at(format!("`{}` in hexadecimal", excerpt(text))));
        }
        if let Ok(integer) = text.parse::<u64>() {
            return self.integer(field, &integer.into());
        }
        if let Some(integer) = whole_number(digits) {
            let integer = integer?;
            let is_grouped = digits.len() <= 7 && digits.ends_with(".000") && !integer.is_zero();
            if is_grouped && field.symbol(&(&integer * 1000u32)).is_some() {
                refuse!("{text} could be {integer} or {integer}000; write it without the point");
            }
            return self.integer(field, &integer).map(signed);
        }
        self.sum(field, text).unwrap_or_else(|| {
            let cell = excerpt(text);
            Err(bad(match text {
                "" => "a cell is empty; write 0, or ? for an erasure".into(),
                "..." => "`...` stands for entries that the printout left out; save the array with numpy.save or savetxt".into(),
                _ if text.contains('\u{fffd}') => format!("`{cell}` has bytes that are not UTF-8; save the file as UTF-8"),
                _ if text.contains(',') => format!("`{cell}` is not a symbol; write whole numbers, without decimal commas, and one kind of separator"),
                _ if is_hexadecimal(text) => format!("`{cell}` is not a symbol; write one like 5, 0x1f or a^3, or add --hex"),
                _ => format!("`{cell}` is not a symbol; write one like 5, 0x1f or a^3"),
            }))
        })
    }

    /// `None` if the text is no sum of products of integers and powers.
    pub(super) fn sum(&self, field: &Alphabet, text: &str) -> Option<Result<U1024>> {
        let terms =
            signed_terms(Some(text).filter(|text| text.len() <= LONGEST && check(text).is_ok())?);
        let mut sum = Ok(field.zero());
        for &(is_negative, term) in &terms {
            let mut product: Result<_> =
                Ok(if is_negative { field.neg(field.one()) } else { field.one() });
            for factor in term.replace("**", "^").split('*') {
                let factor = self.factor(field, factor.trim(), terms.len() > 1)?;
                product = product.and_then(|product| Ok(field.mul(product, factor?)));
            }
            sum = sum.and_then(|sum| Ok(field.add(sum, product?)));
        }
        Some(sum)
    }

    fn integer(&self, field: &Alphabet, integer: &Natural) -> Result<U1024> {
        let reduced = self.is_modular.then(|| integer % &field.characteristic());
        let integer = reduced.as_ref().unwrap_or(integer);
        match field.symbol(integer) {
            Some(symbol) => Ok(symbol),
            None => Ok(Element::from_integer(field.clone(), integer)?.symbol()),
        }
    }

    /// `None` if the text is no factor.
    fn factor(&self, field: &Alphabet, text: &str, is_in_sum: bool) -> Option<Result<U1024>> {
        if let Some(integer) = whole_number(text) {
            return Some(integer.and_then(|integer| self.integer(field, &integer)));
        }
        if let Some(residue) = text.strip_prefix("ZmodpZObj(") {
            let (integer, p) = residue.strip_suffix(')')?.split_once(',')?;
            let integer = whole_number(integer.trim())?.ok()?;
            let checked = check_order(field, &whole_number(p.trim())?.ok()?);
            return Some(checked.and_then(|()| self.integer(field, &integer)));
        }
        let named = text.trim_start_matches(|c: char| c.is_ascii_digit()).trim_start();
        let power =
            self.named_power(field, named, is_in_sum).or_else(|| conway_power(field, named))?;
        Some(power.and_then(|power| match text[..text.len() - named.len()].trim_end() {
            "" => Ok(power),
            multiple => Ok(field.mul(power, self.integer(field, &multiple.parse()?)?)),
        }))
    }

    fn named_power(&self, field: &Alphabet, text: &str, is_in_sum: bool) -> Option<Result<U1024>> {
        let mut names = self.root.as_deref().into_iter().chain(PRIMITIVE_NAMES);
        let (name, (is_inverted, exponent)) =
            names.find_map(|name| Some((name, read_exponent(text.strip_prefix(name)?)?)))?;
        let base = || {
            let root = field.symbol(&field.characteristic());
            if self.is_declared && !self.has_modulus && root.is_some() {
                return conway_root(field, &field.order(), text);
            }
            let names_root = self.is_modular || is_in_sum || self.root.as_deref() == Some(name);
            if let Some(root) = root.filter(|_| self.has_modulus && names_root) {
                return Ok(root);
            }
            let primitive = field.primitive_element()?;
            // Sage and galois write sums in a root of the modulus.
            if is_in_sum && root.is_some_and(|root| root != primitive) {
                refuse!(
                    "in a sum, `{name}` could be the root x of the modulus or the primitive element, which differ in this field; write integers"
                );
            }
            Ok(primitive)
        };
        let inverse = |base| field.inverse(base).expect("a generator is not zero");
        let base = base().map(|base| if is_inverted { inverse(base) } else { base });
        Some(base.map(|base| power(field, base, &exponent)))
    }
}

/// GAP's `Z(q)^i`, or Sage's `z3^i`.
fn conway_power(field: &Alphabet, text: &str) -> Option<Result<U1024>> {
    let (order, raised) = match text.strip_prefix("Z(").and_then(|rest| rest.split_once(')')) {
        Some((order, raised)) => {
            let (p, m) = order.split_once(['^', ',']).unwrap_or((order, "1"));
            let p = whole_number(p.trim())?.ok().filter(|p| p.bits() <= 1025)?;
            (p.pow(m.trim().parse().ok().filter(|&m| m <= 1024)?), raised)
        }
        None if field.degree() == 1 => return None,
        None => (field.order(), text.strip_prefix(&format!("z{}", field.degree()))?),
    };
    let exponent = if raised.is_empty() { "1" } else { raised.strip_prefix('^')? };
    let exponent = whole_number(exponent)?.ok()?;
    Some(conway_root(field, &order, text).map(|root| power(field, root, &exponent)))
}

/// The root of the Conway polynomial of the subfield of this order, which is what GAP and Sage
/// mean.
pub(super) fn conway_root(field: &Alphabet, order: &Natural, text: &str) -> Result<U1024> {
    let p = field.characteristic();
    let degree = (1..=field.degree())
        .find(|&degree| field.degree().is_multiple_of(degree) && p.pow(degree) == *order);
    let text = excerpt(text);
    let Some(degree) = degree else {
        refuse!("`{text}` is in a field of order {order}, which is no subfield of {field}");
    };
    if degree == 1 {
        return Ok(field_of_order::<Alphabet>(&p, None)?.primitive_element()?);
    }
    if field_of_order(&field.order(), None).as_ref() != Ok(field) {
        refuse!(
            "`{text}` refers to the Conway polynomial, and this field has another modulus; leave out `poly`, or write integers"
        );
    }
    Ok(field.root_of_unity(
        (order - 1u8).to_u128().expect("a Conway field here has at most 2^128 elements"),
    )?)
}
