//! Fast transforms between a polynomial's coefficients and its values.
//!
//! [`Ntt`] takes the points of a multiplicative subgroup or of its coset, and [`AdditiveFft`] those
//! of an affine subspace in characteristic 2. Codes and polynomials never name one:
//! [`Points`](crate::bulk::Points) sees what shape its points have, and products choose by the
//! field.
//!
//! ```
//! use evariste_algebra::RuntimeField;
//! use evariste_algebra::transform::{AdditiveFft, Ntt};
//!
//! let ntt = Ntt::new(RuntimeField::<u8>::new(17, 1)?, 4)?;
//! assert_eq!(ntt.points(), [1, 13, 16, 4]);
//! assert_eq!(ntt.evaluate(&[2, 1])?, [3, 15, 1, 6]); // 2 + x
//!
//! let fft = AdditiveFft::new(RuntimeField::<u8>::new(2, 8)?, 3)?;
//! assert_eq!(fft.points(), [0, 1, 2]);
//! assert_eq!(fft.interpolate(&[0, 1, 4])?, [0, 0, 1]); // x²
//! # Ok::<(), evariste_algebra::Error>(())
//! ```

mod additive_fft;
mod bit_reversed;
pub(crate) mod cauchy;
mod geometric;
mod ntt;
pub(crate) mod product;
pub(crate) mod rows;
pub(crate) mod shape;
pub(crate) mod small_cosets;
mod subgroup;
pub(crate) mod subspace;

pub use additive_fft::AdditiveFft;
pub use cauchy::{Cauchy, Line, symbol_of_bytes, write_symbol_bytes};
pub use ntt::Ntt;
pub use product::fast_length;
