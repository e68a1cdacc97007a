//! Any field means any: a user's own gets the answers of the built-in one.

mod adapters;
mod arkworks;
mod old_codes;
mod printing;
#[cfg(feature = "experiments")]
mod same_answers;
mod twin;
