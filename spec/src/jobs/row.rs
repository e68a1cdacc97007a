//! Named values.

use evariste::algebra::{FiniteField, Natural};

use crate::code::AnyCode;
use crate::entries::Entries;
use crate::field::AnyPolynomial;
use crate::quantum::AnyStabilizer;
use crate::syntax::Spec;

/// What a cell holds.
#[derive(Debug)]
pub enum Value {
    /// Nothing, so its key is left out.
    Absent,
    /// Whether something holds.
    Truth(bool),
    /// A count, or an integer form.
    Integer(Natural),
    /// A rate, or a channel's parameter.
    Real(f64),
    /// A name, or a sentence.
    Text(String),
    /// A word, or several counts.
    Integers(Vec<Natural>),
    /// A polynomial.
    Polynomial(AnyPolynomial),
    /// A matrix.
    Matrix(Entries),
    /// Several things that have keys of their own.
    Rows(Vec<Row>),
}

macro_rules! values {
    ($($variant:ident: $($type:ty),+;)*) => {$($(
        impl From<$type> for Value {
            fn from(value: $type) -> Self {
                Self::$variant(value.into())
            }
        }
    )+)*};
}

values! {
    Truth: bool;
    Integer: Natural, usize, u64;
    Real: f64;
    Text: String, &str;
    Integers: Vec<Natural>;
    Polynomial: AnyPolynomial;
    Matrix: Entries;
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Absent, Into::into)
    }
}

/// Each key with its value. The rows of one job have the same keys.
#[derive(Debug, Default)]
pub struct Row(pub Vec<(&'static str, Value)>);

impl Row {
    pub(super) fn with(mut self, key: &'static str, value: impl Into<Value>) -> Self {
        self.0.push((key, value.into()));
        self
    }

    pub(super) fn of_spec(spec: &Spec) -> Self {
        Self::default().with("spec", spec.to_string())
    }

    pub(super) fn with_shape(self, q: Natural, n: usize, k: usize) -> Self {
        self.with("q", q).with("n", n).with("k", k)
    }

    pub(super) fn of_stabilizer(spec: &Spec, code: &dyn AnyStabilizer) -> Self {
        let [n, k] = code.shape();
        Self::of_spec(spec).with_shape(code.alphabet().order(), n, k)
    }

    pub(super) fn of_code(spec: &Spec, code: &dyn AnyCode) -> Self {
        Self::of_spec(spec).with_shape(code.alphabet().order(), code.length(), code.dimension())
    }
}
