//! The values of `--decoder`.

use std::ffi::OsStr;

use clap::builder::{PossibleValue, TypedValueParser};
use clap::{Arg, Command};
use evariste_spec::DecoderName;

/// Reads specs of decoders, and offers their names to the help and to completion.
#[derive(Clone)]
pub(super) struct Decoders<T>(pub(super) fn(&str) -> evariste_spec::Result<T>);

impl<T: Clone + Send + Sync + 'static> TypedValueParser for Decoders<T> {
    type Value = T;

    fn parse_ref(
        &self,
        command: &Command,
        argument: Option<&Arg>,
        text: &OsStr,
    ) -> Result<T, clap::Error> {
        self.0.parse_ref(command, argument, text)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        let value = |kind: &DecoderName| PossibleValue::new(kind.name()).help(kind.summary());
        Some(Box::new(DecoderName::ALL.iter().map(value)))
    }
}
