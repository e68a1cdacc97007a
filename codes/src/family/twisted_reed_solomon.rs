//! Twisted Reed-Solomon codes.

use alloc::format;
use alloc::vec::Vec;

use evariste_algebra::{DenseMatrix, Field, Matrix};

use crate::code::Code;
use crate::code::grs::Grs;
use crate::code::linear::Linear;
use crate::code::linear_code::SharedCode;
use crate::construction::part::Part;
use crate::construction::subcode::Subcode;
use crate::error::Error;
use crate::word::check_elimination;

/// The term η·f_h·x^(k−1+t) of a [twisted](twisted_reed_solomon) message polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Twist<S> {
    /// t, from 1 to n − k.
    pub shift: usize,
    /// h, below k.
    pub hook: usize,
    /// η.
    pub coefficient: S,
}

/// The code that evaluates the message f_0 … f_(k−1) as Σ f_i·x^i plus its twists, at the points.
///
/// It lies in the RS code of dimension k + t, for the largest t, and decodes through that. Where
/// its true distance is larger and can be found, it decodes up to that.
///
/// # Errors
///
/// If a point is repeated, a twist is out of range, or the code is too large.
pub fn twisted_reed_solomon<'a, F: Field + 'a>(
    field: F,
    points: impl Into<Vec<F::Symbol>>,
    k: usize,
    twists: &[Twist<F::Symbol>],
) -> Result<SharedCode<'a, F>, Error> {
    Grs::builder(field, points, k).build()?.twisted(twists)
}

impl<F: Field> Grs<F> {
    /// The [twisted](twisted_reed_solomon) code with this one's points, multipliers and dimension.
    ///
    /// # Errors
    ///
    /// If a twist is out of range, or the code is too large.
    pub fn twisted<'a>(&self, twists: &[Twist<F::Symbol>]) -> Result<SharedCode<'a, F>, Error>
    where
        F: 'a,
    {
        let (field, points, multipliers) = (self.field(), self.points(), self.multipliers());
        let (n, k) = (self.length(), self.dimension());
        check_elimination(k, n)?;
        for &Twist { shift, hook, coefficient } in twists {
            field.check(&[coefficient])?;
            if !(1..=n - k).contains(&shift) || hook >= k {
                return Err(Error::Parameters(format!(
                    "a twist has t = {shift} and h = {hook}; t is from 1 to n − k = {}, and h is below k = {k}",
                    n - k
                )));
            }
        }
        let used = || twists.iter().filter(|twist| twist.coefficient != field.zero());
        let larger = Grs::builder(
            field.clone(),
            points,
            k + used().map(|twist| twist.shift).max().unwrap_or(0),
        )
        .multipliers(multipliers)
        .build()?;
        let mut rows = DenseMatrix::vandermonde(field.clone(), k, points)?.to_rows();
        for twist in used() {
            let powers: Vec<_> =
                points.iter().map(|&x| field.pow(x, (k - 1 + twist.shift) as u128)).collect();
            field.add_scaled(&mut rows[twist.hook], twist.coefficient, &powers);
        }
        let generator = DenseMatrix::from_fn(field.clone(), k, n, |row, column| {
            field.mul(rows[row][column], multipliers[column])
        })?;
        Subcode::of(Part::new(larger), Linear::from_generator(generator)?.stating(None))
    }
}
