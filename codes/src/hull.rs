//! How a code lies to its dual, from the Gram matrix G·Gᵀ.

use evariste_algebra::{Field, Matrix};

use crate::code::linear_code::LinearCode;
use crate::error::Error;
use crate::word::check_reduction;

/// What a code has in common with its dual.
///
/// ```
/// use evariste_algebra::Gf2;
/// use evariste_codes::{Constructions, Cyclic, Hull};
///
/// assert!(Hull::of(&Cyclic::golay(Gf2)?.extend()?)?.is_self_dual());
/// # Ok::<(), evariste_codes::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hull {
    dimension: usize,
    /// Those of the code and of its dual.
    dimensions: [usize; 2],
}

impl Hull {
    /// That of a code.
    ///
    /// # Errors
    ///
    /// If a matrix is too large.
    pub fn of<F: Field>(code: &dyn LinearCode<Field = F>) -> Result<Self, Error> {
        let dimensions = [code.dimension(), code.length() - code.dimension()];
        let rows = if dimensions[0] <= dimensions[1] {
            code.generator_matrix()?
        } else {
            code.check_matrix()?
        };
        check_reduction(&rows)?;
        Ok(Self {
            dimension: rows.row_count() - rows.checked_mul(&rows.transpose())?.rank(),
            dimensions,
        })
    }

    /// The dimension of C ∩ C⊥.
    pub fn dimension(self) -> usize {
        self.dimension
    }

    /// Whether the code lies in its dual.
    pub fn is_self_orthogonal(self) -> bool {
        self.dimension == self.dimensions[0]
    }

    /// Whether the code is its dual.
    pub fn is_self_dual(self) -> bool {
        self.dimensions == [self.dimension; 2]
    }

    /// Whether the two share only 0, which makes a *linear complementary dual* code.
    pub fn is_lcd(self) -> bool {
        self.dimension == 0
    }
}
