//! Builds the decoder that a flag names.

use evariste::algebra::{RuntimeField, Unsigned};
use evariste::codes::decode::{
    BerlekampMassey, Best, Burst, Euclid, Gao, GuruswamiSudan, Pgz, SyndromeTable, Trapping,
};
use evariste::codes::{Code, Decoder, ListDecoder};

use crate::arguments::DecoderName;
use crate::stop::{Result, bad};

type CodeRef<'a, S> = &'a dyn Code<Field = RuntimeField<S>>;

pub(crate) fn check_radius(names: &[DecoderName], radius: Option<usize>) -> Result<()> {
    if radius.is_none() || names.contains(&DecoderName::List) {
        Ok(())
    } else {
        Err(bad("--radius is for the list decoder; add --decoder list"))
    }
}

pub(crate) fn list_decoder<S: Unsigned>(
    code: CodeRef<'_, S>,
    radius: Option<usize>,
) -> Result<Box<dyn ListDecoder<Field = RuntimeField<S>> + '_>> {
    Ok(Box::new(radius.map_or_else(
        || GuruswamiSudan::widest(code),
        |radius| GuruswamiSudan::new(code, radius),
    )?))
}

pub(crate) fn decoder<S: Unsigned>(
    code: CodeRef<'_, S>,
    name: DecoderName,
    radius: Option<usize>,
) -> Result<Box<dyn Decoder<Field = RuntimeField<S>> + '_>> {
    Ok(match name {
        DecoderName::Best => Box::new(Best::new(code)),
        DecoderName::BerlekampMassey => Box::new(BerlekampMassey::new(code)?),
        DecoderName::Euclid => Box::new(Euclid::new(code)?),
        DecoderName::Pgz => Box::new(Pgz::new(code)?),
        DecoderName::Gao => Box::new(Gao::new(code)?),
        DecoderName::Burst => Box::new(Burst::new(code)?),
        DecoderName::List => list_decoder(code, radius)?,
        DecoderName::Table => Box::new(SyndromeTable::new(code)?),
        DecoderName::Nearest => Box::new(SyndromeTable::nearest(code)?),
        DecoderName::Trapping => Box::new(Trapping::new(code)?),
    })
}
