//! The field that a pasted matrix says it is over, which must be the spec's.

use evariste::algebra::{FiniteField, Natural, Polynomial};

use super::brackets::arguments;
use super::literal::{is_name, number};
use super::polynomial::read_polynomial;
use super::symbol::Spelling;
use crate::error::{Result, bad, excerpt, refuse};
use crate::field::Alphabet;

/// MATLAB's default moduli of GF(2^m), from m = 2.
const MATLAB_MODULI: [u32; 15] = [
    0x7, 0xb, 0x13, 0x25, 0x43, 0x89, 0x11d, 0x211, 0x409, 0x805, 0x1053, 0x201b, 0x4443, 0x8003,
    0x1100b,
];

/// The prime field passes too, since its integers mean the same in every extension.
pub(super) fn check_order(field: &Alphabet, order: &Natural) -> Result<()> {
    if *order == field.order() || *order == field.characteristic() {
        return Ok(());
    }
    Err(bad(format!("it says that it is over GF({order}), and the spec's field is {field}")))
}

/// MATLAB names a field by m, and by its modulus as an integer unless that is the default.
pub(super) fn check_matlab_field(field: &Alphabet, m: u32, modulus: Option<Natural>) -> Result<()> {
    check_order(field, &Natural::from(2u8).pow(m.min(1025)))?;
    let default = m.checked_sub(2).and_then(|index| MATLAB_MODULI.get(index as usize));
    let Some(modulus) = modulus.or(default.map(|&default| default.into())).filter(|_| m > 1) else {
        return Ok(());
    };
    let is_ours = field.modulus().is_some_and(|ours| {
        Polynomial::from_integer(ours.field().clone(), &modulus).as_ref() == Ok(&ours)
    });
    if !is_ours {
        refuse!("its field has the modulus {modulus}, unlike the spec's; add poly={modulus}");
    }
    Ok(())
}

/// MATLAB prints `GF(2^4) array. Primitive polynomial = D^4+D^3+1 (25 decimal)` above an array.
fn check_banner(field: &Alphabet, line: &str) -> Result<()> {
    let modulus = line.split_once(" decimal)").and_then(|(before, _)| before.rsplit_once('('));
    match modulus.and_then(|(_, digits)| digits.parse::<u32>().ok()) {
        Some(modulus @ 2..) => check_matlab_field(field, modulus.ilog2(), Some(modulus.into())),
        _ => Ok(()),
    }
}

/// The modulus after `modulus=` in Sage, `irreducible_poly=` in galois, or `ext<F |` in Magma.
fn declared_modulus(line: &str) -> Option<&str> {
    let keyed = ["modulus", "irreducible_poly"]
        .iter()
        .find_map(|key| line.split_once(key)?.1.trim_start().strip_prefix(['=', ':']));
    let extension = || line.split_once("ext<")?.1.split_once('|')?.1.split('>').next();
    let modulus = arguments(keyed.or_else(extension)?).first().copied().unwrap_or_default();
    Some(modulus.trim_matches(['"', '\'', ';', ' ']))
}

/// Text in any one variable, an integer, or Sage's list of coefficients from the lowest up.
pub(super) fn check_modulus(field: &Alphabet, text: &str) -> Result<()> {
    let Some(ours) = field.modulus() else { return Ok(()) };
    let in_x = match text.strip_prefix('[').and_then(|list| list.strip_suffix(']')) {
        Some(list) => {
            let terms =
                (0..).zip(list.split(',')).map(|(i, c): (usize, _)| format!("({})x^{i}", c.trim()));
            terms.collect::<Vec<_>>().join("+")
        }
        None if number(text).is_some() || text.contains("Z(") => text.into(),
        None => text.replace("$.1", "x").replace("x_1", "x").replace(char::is_alphabetic, "x"),
    };
    let theirs = read_polynomial(ours.field().clone(), &in_x).ok().filter(|_| !in_x.contains("xx"));
    match theirs.filter(|theirs| theirs.degree() > Some(1)).map(|theirs| theirs.monic()) {
        Some(theirs) if theirs.terms().eq(ours.terms()) => Ok(()),
        Some(theirs) => {
            refuse!(
                "its field has the modulus {theirs}, and the spec's has {ours}; add poly={theirs}"
            )
        }
        None => refuse!("write out its modulus `{}`, to compare it with `poly`", excerpt(text)),
    }
}

impl Spelling {
    /// Holds a line to the spec's modulus, if it names one.
    pub(super) fn take_modulus(&mut self, field: &Alphabet, line: &str) -> Result<()> {
        check_banner(field, line)?;
        match declared_modulus(line) {
            Some("conway") | None => Ok(()),
            Some(modulus) => self.take_written_modulus(field, modulus),
        }
    }

    fn take_written_modulus(&mut self, field: &Alphabet, modulus: &str) -> Result<()> {
        self.has_modulus = true;
        check_modulus(field, modulus)
    }

    /// Takes a call such as `GF(8, 'a')`, and returns whether the text is one.
    pub(super) fn take_field(&mut self, field: &Alphabet, text: &str) -> Result<bool> {
        let calls =
            ["GF(", "FiniteField(", "GaloisField(", "galois.GF(", "Zmod(", "Integers(", "ZmodnZ("];
        let Some(rest) = calls.iter().find_map(|call| text.strip_prefix(call)) else {
            return Ok(false);
        };
        let arguments = arguments(rest);
        let Some((first, others)) = arguments.split_first() else { return Ok(false) };
        let Some(mut order) = number(first.trim_start_matches("order=")) else { return Ok(false) };
        for argument in others {
            let name = argument.trim_start_matches("names=").trim_start_matches("name=");
            if let Some(degree) = number(argument) {
                order = order.pow(degree.to_u64().map_or(129, |degree| degree.min(129) as u32));
            } else if name.starts_with(['"', '\'']) {
                self.root = Some(name.trim_matches(['"', '\'']).into());
            } else if !argument.contains('=') {
                self.take_written_modulus(field, argument)?;
            }
        }
        self.is_declared |= order == field.order();
        check_order(field, &order).map(|()| true)
    }

    /// Takes a line such as `F.<a> = GF(8)` or `F<w> := GF(2, 3)`, and returns whether it is one.
    pub(super) fn take_statement(&mut self, field: &Alphabet, line: &str) -> Result<bool> {
        let Some((left, right)) = line.split_once('=') else { return Ok(false) };
        let left = left.trim_matches([':', ' ']);
        let (name, root) = left
            .strip_suffix('>')
            .and_then(|left| left.split_once('<'))
            .map_or((left, None), |(name, root)| (name, Some(root)));
        let right = right.trim().trim_end_matches(';');
        if !is_name(name.trim_end_matches('.')) || right.contains("[[") {
            return Ok(false);
        }
        let is_field = right.starts_with("ext<") || self.take_field(field, right)?;
        if is_field && let Some(root) = root {
            self.root = Some(root.trim().into());
        }
        Ok(is_field)
    }
}
