//! The codes whose name fixes their field.

use evariste::algebra::RuntimeField;
use evariste::codes::standard;

use super::CodeOn;
use crate::error::{Error, Result};

use crate::keys::count;
use crate::syntax::Spec;

pub(super) enum Standard {
    Bytes(CodeOn<RuntimeField<u8>>),
    Words(CodeOn<RuntimeField<u16>>),
}

/// The n and k of a CCSDS spec, which names the code by its k before shortening.
fn ccsds_shape(k: usize, length: usize) -> Result<(usize, usize)> {
    let refusal = match k {
        223 | 239 if (256 - k..=255).contains(&length) => return Ok((length, length + k - 255)),
        223 | 239 => format!("the length {length} must be from {} to 255", 256 - k),
        _ => format!("CCSDS has no code with k = {k}; k is 223 or 239, and `length` shortens it"),
    };
    Err(Error::NoSuchObject(refusal))
}

impl Spec {
    /// `None` for a code that takes its field from `q`.
    pub(super) fn standard(&self) -> Result<Option<Standard>> {
        use Standard::{Bytes, Words};
        let number = |key| self.required(key, count);
        Ok(Some(match self.name.as_str() {
            "qr_code" => Bytes(Box::new(standard::qr_code(number("n")?, number("k")?)?)),
            "data_matrix" => Bytes(Box::new(standard::data_matrix(number("n")?, number("k")?)?)),
            "aztec" => match number("m")?.try_into().unwrap_or(u32::MAX) {
                m @ ..=8 => Bytes(Box::new(standard::aztec(m, number("n")?, number("k")?)?)),
                m => Words(Box::new(standard::aztec(m, number("n")?, number("k")?)?)),
            },
            "pdf417" => Words(Box::new(standard::pdf417(number("n")?, number("k")?)?)),
            "ccsds" => {
                let (n, k) =
                    ccsds_shape(number("k")?, self.optional("length", count)?.unwrap_or(255))?;
                match self.choice("basis", &[("dual", true), ("conventional", false)])? {
                    Some(false) => Bytes(Box::new(standard::ccsds_conventional(n, k)?)),
                    _ => Bytes(Box::new(standard::ccsds(n, k)?)),
                }
            }
            "dvb" => Bytes(Box::new(standard::dvb()?)),
            "g709" => Bytes(Box::new(standard::g709()?)),
            "ethernet_kr4" => Words(Box::new(standard::ethernet_kr4()?)),
            "ethernet_kp4" => Words(Box::new(standard::ethernet_kp4()?)),
            "pocsag" => Bytes(Box::new(standard::pocsag()?)),
            _ => return Ok(None),
        }))
    }
}
