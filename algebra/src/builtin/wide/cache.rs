//! What a wide field remembers about itself.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;

use crate::arch::OnceBox;
use crate::builtin::definition::Definition;
use crate::error::Error;
use crate::kernel::FieldCache;
use crate::number::factoring::{Effort, primes_of_power_minus_one};
use crate::number::natural::Natural;

pub(crate) struct WideCache {
    pub(super) definition: Definition,
    /// Found without elliptic curves, and with them.
    group_primes: [OnceBox<Result<Vec<Natural>, Error>>; 2],
}

impl WideCache {
    pub(crate) fn new(definition: Definition) -> Self {
        Self { definition, group_primes: Default::default() }
    }
}

impl<S> FieldCache<S> for WideCache {
    fn name(&self) -> &dyn fmt::Display {
        &self.definition
    }

    fn largest(&self) -> Natural {
        self.definition.largest.into()
    }

    fn group_primes(&self, effort: Effort) -> Result<&[Natural], Error> {
        let find = || {
            primes_of_power_minus_one(&self.definition.p.into(), self.definition.degree(), effort)
        };
        self.group_primes[usize::from(effort.has_curves)]
            .get_or_init(|| Box::new(find()))
            .as_deref()
            .map_err(Error::clone)
    }

    fn tabulated_logarithm(&self, _: S) -> Option<u32> {
        None
    }
}
