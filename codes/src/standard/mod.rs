//! The codes of published standards. All are systematic and descending.
//!
//! These are the block codes alone, without the standards' framing, masking or interleaving.
//!
//! ```
//! use evariste_codes::{Code, standard};
//!
//! let code = standard::data_matrix(8, 3)?;
//! assert_eq!(code.encode(&[142, 164, 186])?, [142, 164, 186, 114, 25, 5, 88, 102]);
//! # Ok::<(), evariste_codes::Error>(())
//! ```

mod catalogue;
mod ccsds;

pub use catalogue::{
    aztec, data_matrix, dvb, ethernet_kp4, ethernet_kr4, g709, pdf417, pocsag, qr_code,
};
pub use ccsds::{Ccsds, ccsds, ccsds_conventional};
