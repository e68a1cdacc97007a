//! The field of a spec, and the symbol type that it needs.

use evariste::algebra::{Natural, RuntimeField, Unsigned};

use super::keys::{count, natural};
use super::syntax::Spec;
use crate::stop::{Result, Stop, bad};

/// Calls a function that is generic over the symbol type, with the smallest type that holds the
/// elements of a field of this order.
macro_rules! with_symbol_type {
    ($order:expr, $function:ident($($argument:expr),*)) => {
        match ($order - 1u8).bits() {
            ..=8 => $function::<u8>($($argument),*),
            9..=16 => $function::<u16>($($argument),*),
            17..=32 => $function::<u32>($($argument),*),
            33..=64 => $function::<u64>($($argument),*),
            _ => $function::<u128>($($argument),*),
        }
    };
}
pub(crate) use with_symbol_type;

fn prime_power(q: &Natural) -> Result<(u64, u32)> {
    if *q > Natural::from(2u8).pow(128) {
        return Err(Stop::NoSuchObject(
            "the order is past the limit: no field has more than 2^128 elements".into(),
        ));
    }
    let Some((p, m)) = q.as_prime_power() else {
        let is_order = |order: &Natural| order.as_prime_power().is_some();
        let above = std::iter::successors(Some(q + 1u8), |order| Some(order + 1u8))
            .find(is_order)
            .unwrap_or_default();
        let below =
            std::iter::successors(Some(q.clone()), |order| (!order.is_zero()).then(|| order - 1u8))
                .find(is_order);
        let nearest =
            below.map_or(format!("is {above}"), |below| format!("are {below} and {above}"));
        return Err(Stop::NoSuchObject(format!(
            "no field has {q} elements, since that is not a prime power; the nearest {nearest}"
        )));
    };
    let p = p.to_u64().ok_or_else(|| {
        Stop::NoSuchObject(format!(
            "the characteristic {p} is past the limit: p < 2^64 and q ≤ 2^128"
        ))
    })?;
    Ok((p, m))
}

pub(super) fn field_of_order<S: Unsigned>(
    q: &Natural,
    modulus: Option<&str>,
) -> Result<RuntimeField<S>> {
    let (p, m) = prime_power(q)?;
    Ok(modulus.map_or_else(
        || RuntimeField::new(p, m),
        |modulus| RuntimeField::with_modulus(p, m, modulus),
    )?)
}

impl Spec {
    /// The order of the alphabet as far as it decides the symbol type: at least 2.
    pub(crate) fn order(&self) -> Result<Natural> {
        let base = self.innermost();
        let order = match base.name.as_str() {
            "pdf417" | "ethernet_kr4" | "ethernet_kp4" => 1024u32.into(),
            "aztec" => {
                Natural::from(2u8).pow(base.optional("m", count)?.unwrap_or(8).min(16) as u32)
            }
            _ => base.optional("q", natural)?.unwrap_or_default(),
        };
        Ok(order.max(2u8.into()))
    }

    /// The field of the keys `q` and `poly`.
    pub(super) fn alphabet<S: Unsigned>(&self) -> Result<RuntimeField<S>> {
        field_of_order(&self.required("q", natural)?, self.text("poly"))
    }

    pub(crate) fn is_field(&self) -> bool {
        self.name == "gf"
    }

    /// The field of a `gf` spec.
    pub(crate) fn field<S: Unsigned>(&self) -> Result<RuntimeField<S>> {
        if !self.is_field() {
            return Err(bad(format!("`{}` is not a field; write one like 'gf(q=8)'", self.name)));
        }
        self.allow(&["q", "poly"], false)?;
        self.alphabet()
    }
}
