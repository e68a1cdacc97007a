//! The shapes of a list of points that have a transform.

use alloc::format;
use alloc::vec;
use alloc::vec::Vec;

use super::bit_reversed::BitReversed;
use super::geometric::Geometric;
pub(crate) use super::geometric::common_ratio;
use super::product::is_binary;
use super::subspace::Affine;
use crate::error::Error;
use crate::field::Field;
use crate::limits::POLYNOMIAL_DEGREE;

/// From this many coefficients, a transform on a whole coset of 2^k points beats Horner's rule.
const FEWEST_ON_A_COSET: usize = 8;

/// The points are distinct.
pub(crate) enum Shape<S> {
    Geometric(Geometric<S>),
    BitReversed(BitReversed<S>),
    Affine(Affine<S>),
}

impl<S: Copy + Eq> Shape<S> {
    /// Takes O(n) products, and for points of no shape only a few.
    pub(crate) fn recognize<F: Field<Symbol = S>>(field: &F, points: &[S]) -> Option<Self> {
        let tree = if is_binary(field) {
            Affine::recognize(field, points).map(Self::Affine)
        } else {
            BitReversed::recognize(field, points).map(Self::BitReversed)
        };
        tree.or_else(|| Geometric::recognize(field, points).map(Self::Geometric))
    }

    /// Whether it gives this many power sums.
    pub(crate) fn reaches(&self, terms: usize) -> bool {
        !matches!(self, Self::Affine(affine) if terms > affine.size())
    }

    /// Whether evaluating this many coefficients needs no memory, and beats Horner's rule.
    pub(crate) fn is_quick_in_place(&self, terms: usize) -> bool {
        terms >= FEWEST_ON_A_COSET
            && matches!(self, Self::Geometric(geometric) if geometric.is_in_place())
    }

    pub(crate) fn evaluate<F: Field<Symbol = S>>(
        &self,
        field: &F,
        coefficients: &[S],
        values: &mut [S],
    ) {
        match self {
            Self::Geometric(points) => points.evaluate(field, coefficients, values),
            Self::BitReversed(points) => points.evaluate(field, coefficients, values),
            Self::Affine(points) => points.evaluate(field, coefficients, values),
        }
    }

    pub(crate) fn power_sums<F: Field<Symbol = S>>(
        &self,
        field: &F,
        weights: Vec<S>,
        sums: &mut [S],
    ) {
        match self {
            Self::Geometric(points) => points.power_sums(field, weights, sums),
            Self::BitReversed(points) => points.power_sums(field, weights, sums),
            Self::Affine(points) => points.power_sums(field, &weights, sums),
        }
    }

    /// `None` for a progression that is no whole coset.
    pub(crate) fn interpolate<F: Field<Symbol = S>>(
        &self,
        field: &F,
        values: &[S],
    ) -> Option<Vec<S>> {
        match self {
            Self::Geometric(points) => points.is_coset.then(|| points.interpolate(field, values)),
            Self::BitReversed(points) => Some(points.interpolate(field, values)),
            Self::Affine(points) => Some(points.interpolate(field, values)),
        }
    }
}

pub(super) fn check_size(n: usize) -> Result<(), Error> {
    match n {
        0 => Err(Error::Shape("a transform has at least one point".into())),
        1..=POLYNOMIAL_DEGREE => Ok(()),
        _ => Err(Error::Limit(format!("{n} points are past the limit of {POLYNOMIAL_DEGREE}"))),
    }
}

/// What the public transforms are made of: a whole coset, or the start of a tree.
pub(super) struct Plan<F: Field> {
    pub(super) field: F,
    pub(super) points: Vec<F::Symbol>,
    /// A single point has none.
    shape: Option<Shape<F::Symbol>>,
}

impl<F: Field> Plan<F> {
    pub(super) fn new(field: F, points: Vec<F::Symbol>) -> Self {
        let shape = Shape::recognize(&field, &points);
        debug_assert!(shape.is_some() || points.len() == 1);
        Self { field, points, shape }
    }

    pub(super) fn evaluate(&self, coefficients: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        let field = &self.field;
        let count = self.points.len();
        if coefficients.len() > count {
            return Err(Error::Shape(format!(
                "there are {} coefficients for {count} points; a transform takes at most one for each",
                coefficients.len()
            )));
        }
        field.check(coefficients)?;
        let mut values = vec![coefficients.first().copied().unwrap_or_else(|| field.zero()); count];
        if let (Some(shape), [_, _, ..]) = (&self.shape, coefficients) {
            shape.evaluate(field, coefficients, &mut values);
        }
        Ok(values)
    }

    pub(super) fn interpolate(&self, values: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        check_values(values.len(), self.points.len())?;
        self.field.check(values)?;
        Ok(match &self.shape {
            Some(shape) => {
                shape.interpolate(&self.field, values).expect("the progression is a whole coset")
            }
            None => values.to_vec(),
        })
    }
}

pub(crate) fn check_values(values: usize, points: usize) -> Result<(), Error> {
    if values == points {
        Ok(())
    } else {
        Err(Error::Shape(format!("there are {values} values for {points} points")))
    }
}

/// The methods that the public transforms share.
macro_rules! plan_methods {
    ($name:ident) => {
        impl<F: Field> $name<F> {
            /// The points, in the order of the values.
            pub fn points(&self) -> &[F::Symbol] {
                &self.0.points
            }

            /// The forward transform: the value at each point of the polynomial with these coefficients,
            /// lowest degree first.
            ///
            /// # Errors
            ///
            /// If there are more coefficients than points, or one is not in the field.
            #[doc(alias = "forward")]
            pub fn evaluate(&self, coefficients: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
                self.0.evaluate(coefficients)
            }

            /// The inverse transform: the coefficients, one for each point, of the polynomial that takes
            /// these values.
            ///
            /// # Errors
            ///
            /// If there isn't a value for each point, or one is not in the field.
            #[doc(alias = "inverse")]
            pub fn interpolate(&self, values: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
                self.0.interpolate(values)
            }
        }

        impl<F: Field> core::fmt::Debug for $name<F> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                write!(
                    f,
                    "{}({} points in {:?})",
                    stringify!($name),
                    self.0.points.len(),
                    self.0.field
                )
            }
        }
    };
}
pub(super) use plan_methods;
