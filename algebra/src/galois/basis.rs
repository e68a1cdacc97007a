//! An extension as a vector space over a subfield.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::vec::Vec;

use super::embedding::Embedding;
use super::images::prime_coordinates;
use crate::error::Error;
use crate::field::finite_field::FiniteField;
use crate::field::levels::prime_basis;
use crate::field::powers::powers;
use crate::field::{Field, check_same};
use crate::matrix::Matrix;
use crate::matrix::dense::DenseMatrix;
use crate::random::SplitMix64;

/// At least half the elements generate an extension, so this many draws all miss only in a ring
/// that is no field.
const GENERATOR_DRAWS: usize = 256;

/// A basis of an extension over a subfield.
///
/// ```
/// use evariste_algebra::{Basis, Embedding, Gf2, RuntimeField};
///
/// let embedding = Embedding::new(Gf2, RuntimeField::<u8>::new(2, 3)?)?;
/// let basis = Basis::polynomial(embedding)?;
/// assert_eq!(basis.coordinates(6)?, [0, 1, 1]);
/// assert_eq!(basis.dual()?.elements(), [1, 4, 2]);
/// # Ok::<(), evariste_algebra::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Basis<Sub: Field, Ext: Field> {
    embedding: Embedding<Sub, Ext>,
    elements: Vec<Ext::Symbol>,
    dual: Vec<Ext::Symbol>,
    /// Row i holds the coordinates of the element with integer form p^i.
    coordinates: DenseMatrix<Sub>,
}

/// The matrix of Tr(a_i·b_j).
fn traces<Sub: FiniteField, Ext: FiniteField>(
    embedding: &Embedding<Sub, Ext>,
    a: &[Ext::Symbol],
    b: &[Ext::Symbol],
) -> Result<DenseMatrix<Sub>, Error> {
    let subfield = embedding.subfield();
    let extension = embedding.extension();
    // The trace is linear, so it is computed once for each element of the basis over GF(p).
    let of_basis = prime_basis(extension)?
        .into_iter()
        .map(|unit| embedding.trace(unit))
        .collect::<Result<Vec<_>, _>>()?;
    // Among the products of powers of one element, fewer than 2·degree differ.
    let mut known = BTreeMap::new();
    DenseMatrix::from_fn(subfield.clone(), a.len(), b.len(), |row, column| {
        let product = extension.integer(extension.mul(a[row], b[column]));
        if let Some(&trace) = known.get(&product) {
            return trace;
        }
        let digits = prime_coordinates(subfield, product.clone());
        let trace = subfield.dot(&digits, &of_basis[..digits.len()]);
        if known.len() < 2 * of_basis.len() {
            known.insert(product, trace);
        }
        trace
    })
}

fn combine<Sub: FiniteField, Ext: FiniteField>(
    embedding: &Embedding<Sub, Ext>,
    weights: &[Sub::Symbol],
    elements: &[Ext::Symbol],
) -> Result<Ext::Symbol, Error> {
    let weights =
        weights.iter().map(|&weight| embedding.embed(weight)).collect::<Result<Vec<_>, _>>()?;
    Ok(embedding.extension().dot(&weights, elements))
}

fn check_count(found: usize, degree: usize, what: &str) -> Result<(), Error> {
    if found == degree {
        Ok(())
    } else {
        Err(Error::Shape(format!(
            "there are {found} {what}, and the extension has degree {degree}"
        )))
    }
}

impl<Sub: FiniteField, Ext: FiniteField> Basis<Sub, Ext> {
    /// The basis with these elements.
    ///
    /// # Errors
    ///
    /// If they are too few, too many, not in the extension, or dependent over the subfield.
    pub fn new(
        embedding: Embedding<Sub, Ext>,
        elements: impl Into<Vec<Ext::Symbol>>,
    ) -> Result<Self, Error> {
        let elements = elements.into();
        check_count(elements.len(), embedding.degree(), "basis elements")?;
        embedding.extension().check(&elements)?;
        let inverse_gram = (traces(&embedding, &elements, &elements)?.inverse()).map_err(|_| {
            Error::NotInvertible(format!(
                "{elements:?} are linearly dependent over the subfield, so they are no basis"
            ))
        })?;
        let dual = inverse_gram
            .rows()
            .map(|weights| combine(&embedding, weights, &elements))
            .collect::<Result<Vec<_>, _>>()?;
        // A coordinate is the trace of a product with the dual basis, and the inverse is symmetric.
        let units = prime_basis(embedding.extension())?;
        let coordinates = traces(&embedding, &units, &elements)?.checked_mul(&inverse_gram)?;
        Ok(Self { embedding, elements, dual, coordinates })
    }

    /// The basis 1, θ, θ², …, where θ is x, the root of the extension's modulus. If x lies in an
    /// intermediate field, θ is another element that generates the extension.
    ///
    /// # Errors
    ///
    /// Only if the two types break the laws of a field.
    pub fn polynomial(embedding: Embedding<Sub, Ext>) -> Result<Self, Error> {
        let extension = embedding.extension();
        let mut random = SplitMix64::new(0);
        let mut candidates = prime_basis(extension)?
            .into_iter()
            .chain((0..GENERATOR_DRAWS).map(|_| extension.random_symbol(&mut random)));
        let generates = |&candidate: &Ext::Symbol| {
            embedding.conjugates(candidate).is_ok_and(|class| class.len() == embedding.degree())
        };
        let generator = candidates
            .find(generates)
            .ok_or_else(|| Error::NoSolution("no element generates the extension".into()))?;
        let powers: Vec<_> =
            powers(extension, extension.one(), generator).take(embedding.degree()).collect();
        Self::new(embedding, powers)
    }

    /// The elements.
    pub fn elements(&self) -> &[Ext::Symbol] {
        &self.elements
    }

    /// The dual basis: the δ_j for which Tr(β_i·δ_j) is 1 if i = j, and otherwise 0.
    ///
    /// # Errors
    ///
    /// Only if the two types break the laws of a field.
    pub fn dual(&self) -> Result<Self, Error> {
        Self::new(self.embedding.clone(), self.dual.clone())
    }

    /// The coordinates of an element.
    ///
    /// # Errors
    ///
    /// If the symbol is not in the extension.
    pub fn coordinates(&self, b: Ext::Symbol) -> Result<Vec<Sub::Symbol>, Error> {
        let subfield = self.embedding.subfield();
        let extension = self.embedding.extension();
        extension.check(&[b])?;
        let mut digits = prime_coordinates(subfield, extension.integer(b));
        digits.resize(self.coordinates.row_count(), subfield.zero());
        self.coordinates.vector_mul(&digits)
    }

    /// The element with these coordinates.
    ///
    /// # Errors
    ///
    /// If they are too few, too many, or not in the subfield.
    pub fn combine(&self, coordinates: &[Sub::Symbol]) -> Result<Ext::Symbol, Error> {
        check_count(coordinates.len(), self.elements.len(), "coordinates")?;
        combine(&self.embedding, coordinates, &self.elements)
    }

    /// The matrix M for which coordinates c in this basis are c·M in `other`.
    ///
    /// # Errors
    ///
    /// If the bases belong to different fields.
    pub fn change_to(&self, other: &Self) -> Result<DenseMatrix<Sub>, Error> {
        check_same(self.embedding.subfield(), other.embedding.subfield())?;
        check_same(self.embedding.extension(), other.embedding.extension())?;
        traces(&self.embedding, &self.elements, &other.dual)
    }
}
