//! The native half of `evariste_codes`: it moves arrays and text between Python and the `spec` crate.
//!
//! Every call releases the GIL. The Python half checks shapes and types, and waits on another thread
//! where a call may be long.

mod analysis;
mod arrays;
mod call;
mod code;
mod field;
mod results;
mod shards;
mod sweep;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::analysis::{bounds, quantum_distance, search, verify_field};
    #[pymodule_export]
    use crate::call::{Call, distinct_codes, family, spec_files};
    #[pymodule_export]
    use crate::code::{Code, Decoder, decoder_specs};
    #[pymodule_export]
    use crate::field::{Field, Random};
    #[pymodule_export]
    use crate::results::Results;
    #[pymodule_export]
    use crate::shards::Shards;
    #[pymodule_export]
    use crate::sweep::{Sweep, numbers};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
