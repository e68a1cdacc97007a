//! The native half of `evariste_codes`: it moves arrays and text between Python and the `spec`
//! crate.
//!
//! Every call releases the GIL. The Python half checks shapes and types, and waits on another
//! thread where a call may be long.

mod arrays;
mod call;
mod code;
mod field;
mod files;
mod jobs;
mod quantum;
mod results;
mod shards;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::call::{Abandoned, Call, spec_files};
    #[pymodule_export]
    use crate::code::{Code, Decoder};
    #[pymodule_export]
    use crate::field::{Field, Random};
    #[pymodule_export]
    use crate::files::{ByteCode, protected};
    #[pymodule_export]
    use crate::jobs::{
        automorphisms, bounds, classify, describe, distance, equivalent, numbers, samples, search,
        simulate, tallies, verify, weights,
    };
    #[pymodule_export]
    use crate::quantum::{Stabilizer, is_quantum};
    #[pymodule_export]
    use crate::results::Results;
    #[pymodule_export]
    use crate::shards::Shards;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
