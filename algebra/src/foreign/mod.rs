//! The traits of other crates, each behind the feature of its name.

#[cfg(feature = "bytemuck")]
mod arch;
#[cfg(feature = "rand")]
mod rand;
#[cfg(feature = "serde")]
mod serde;
