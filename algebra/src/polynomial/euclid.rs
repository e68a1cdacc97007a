//! The rows of the extended Euclidean algorithm.

/// One row of the extended Euclidean algorithm on (a, b): s·a + t·b = remainder.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EuclidRow<P> {
    pub(super) quotient: Option<P>,
    pub(super) remainder: P,
    pub(super) s: P,
    pub(super) t: P,
}

impl<P> EuclidRow<P> {
    /// The quotient of the two remainders before; the first two rows have none.
    pub fn quotient(&self) -> Option<&P> {
        self.quotient.as_ref()
    }

    /// The remainder.
    pub fn remainder(&self) -> &P {
        &self.remainder
    }

    /// The cofactor of a.
    pub fn s(&self) -> &P {
        &self.s
    }

    /// The cofactor of b.
    pub fn t(&self) -> &P {
        &self.t
    }
}
