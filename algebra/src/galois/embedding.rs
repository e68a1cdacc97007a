//! A field inside another.

use alloc::format;
use alloc::vec::Vec;

use super::conjugates::{conjugates, orbit};
use super::images::{adjunctions, apply, forward_images, integers, linear_extension};
use crate::error::Error;
use crate::field::element::Element;
use crate::field::finite_field::{FiniteField, checked_symbol};
use crate::field::levels::prime_basis;
use crate::field::powers::power;
use crate::field::{Field, name};
use crate::polynomial::Polynomial;
use crate::polynomial::dense::DensePolynomial;

/// A field `Sub` as a subfield of `Ext`. If both have one order, it is an isomorphism.
///
/// Between Conway moduli, x goes to the power of x that they prescribe. Otherwise it goes to
/// the smallest root of the subfield's modulus. A tower embeds level by level, so a tower's base
/// keeps its integer forms.
///
/// The methods take and return symbols, and give an error for one that is not in its field.
///
/// ```
/// use evariste_algebra::{Embedding, RuntimeField};
///
/// let (gf4, gf16) = (RuntimeField::<u8>::new(2, 2)?, RuntimeField::<u8>::new(2, 4)?);
/// let embedding = Embedding::new(gf4, gf16)?;
/// assert_eq!(embedding.embed(2)?, 6); // α^5
/// assert_eq!(embedding.minimal_polynomial(2)?.to_string(), "x^2+x+2");
/// # Ok::<(), evariste_algebra::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Embedding<Sub: Field, Ext: Field> {
    subfield: Sub,
    extension: Ext,
    /// `None` where integer forms are kept.
    maps: Option<Maps<Sub, Ext>>,
}

#[derive(Clone, Debug)]
struct Maps<Sub: Field, Ext: Field> {
    /// The image of each element p^i of the subfield's basis.
    forward: Vec<Ext::Symbol>,
    /// The images of the extension's basis under a linear map that inverts the embedding.
    backward: Vec<Sub::Symbol>,
}

impl<Sub: FiniteField, Ext: FiniteField> Embedding<Sub, Ext> {
    /// Embeds `subfield` in `extension`.
    ///
    /// # Errors
    ///
    /// If the extension's order is no power of the subfield's.
    pub fn new(subfield: Sub, extension: Ext) -> Result<Self, Error> {
        if subfield.characteristic() != extension.characteristic()
            || !extension.degree().is_multiple_of(subfield.degree())
        {
            let sub = name(&subfield);
            let ext = name(&extension);
            return Err(Error::NoSolution(format!(
                "{sub} is no subfield of {ext}: {} is no power of {}",
                extension.order(),
                subfield.order()
            )));
        }
        let forward = forward_images(&extension, subfield.degree(), &adjunctions(&subfield)?)?;
        Self::with_images(subfield, extension, forward)
    }

    /// Every embedding: one for each automorphism of the subfield. They are in the order of the
    /// integer form of the image of x, and in a tower of the lowest level's x first.
    ///
    /// ```
    /// use evariste_algebra::{Embedding, RuntimeField};
    ///
    /// let all = Embedding::all(RuntimeField::<u8>::new(2, 2)?, RuntimeField::<u8>::new(2, 4)?)?;
    /// assert_eq!([all[0].embed(2)?, all[1].embed(2)?], [6, 7]); // the roots of x² + x + 1
    /// # Ok::<(), evariste_algebra::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`new`](Self::new).
    pub fn all(subfield: Sub, extension: Ext) -> Result<Vec<Self>, Error> {
        let first = Self::new(subfield.clone(), extension.clone())?;
        let images: Result<Vec<_>, _> =
            prime_basis(&subfield)?.into_iter().map(|x| first.embed(x)).collect();
        let p = extension.characteristic();
        let conjugate =
            |images: &Vec<_>| Some(images.iter().map(|&x| power(&extension, x, &p)).collect());
        let mut all: Vec<_> = core::iter::successors(Some(images?), conjugate)
            .take(subfield.degree() as usize)
            .collect();
        all.sort_by_cached_key(|images| integers(&extension, images));
        all.into_iter()
            .map(|images| Self::with_images(subfield.clone(), extension.clone(), images))
            .collect()
    }

    fn with_images(
        subfield: Sub,
        extension: Ext,
        forward: Vec<Ext::Symbol>,
    ) -> Result<Self, Error> {
        let maps = if prime_basis(&extension)?.starts_with(&forward) {
            None
        } else {
            Some(Maps {
                backward: linear_extension(
                    &subfield,
                    extension.degree(),
                    &integers(&extension, &forward),
                    &prime_basis(&subfield)?,
                )?,
                forward,
            })
        };
        Ok(Self { subfield, extension, maps })
    }

    /// The smaller field.
    pub fn subfield(&self) -> &Sub {
        &self.subfield
    }

    /// The larger field.
    pub fn extension(&self) -> &Ext {
        &self.extension
    }

    /// The degree of the extension over the subfield.
    pub fn degree(&self) -> usize {
        (self.extension.degree() / self.subfield.degree()) as usize
    }

    /// The image of an element of the subfield.
    ///
    /// # Errors
    ///
    /// If the symbol is not in the subfield.
    pub fn embed(&self, a: Sub::Symbol) -> Result<Ext::Symbol, Error> {
        self.subfield.check(&[a])?;
        match &self.maps {
            Some(maps) => Ok(apply(&self.extension, &maps.forward, self.subfield.integer(a))),
            None => checked_symbol(&self.extension, &self.subfield.integer(a)),
        }
    }

    /// The element of the subfield with this image, if there is one.
    pub fn restrict(&self, b: Ext::Symbol) -> Option<Sub::Symbol> {
        let Some(maps) = &self.maps else {
            return self.subfield.symbol(&self.extension.integer(b));
        };
        let candidate = self
            .extension
            .contains(b)
            .then(|| apply(&self.subfield, &maps.backward, self.extension.integer(b)))?;
        (self.embed(candidate) == Ok(b)).then_some(candidate)
    }

    fn restrict_fixed(&self, b: Ext::Symbol) -> Result<Sub::Symbol, Error> {
        self.restrict(b).ok_or_else(|| {
            Error::NotInField(format!("{b:?} is not in the subfield {}", name(&self.subfield)))
        })
    }

    /// b^q, for the order q of the subfield: the automorphism that fixes exactly the subfield.
    ///
    /// # Errors
    ///
    /// If the symbol is not in the extension.
    pub fn frobenius(&self, b: Ext::Symbol) -> Result<Ext::Symbol, Error> {
        self.extension.check(&[b])?;
        Ok(power(&self.extension, b, &self.subfield.order()))
    }

    /// The distinct elements among b, b^q, b^(q²), …
    ///
    /// # Errors
    ///
    /// If the symbol is not in the extension.
    pub fn conjugates(&self, b: Ext::Symbol) -> Result<Vec<Ext::Symbol>, Error> {
        self.extension.check(&[b])?;
        Ok(conjugates(&self.extension, b, self.subfield.order()))
    }

    fn fold_conjugates(
        &self,
        b: Ext::Symbol,
        combine: fn(&Ext, Ext::Symbol, Ext::Symbol) -> Ext::Symbol,
    ) -> Result<Sub::Symbol, Error> {
        self.extension.check(&[b])?;
        let others = orbit(&self.extension, b, self.subfield.order()).take(self.degree()).skip(1);
        self.restrict_fixed(
            others.fold(b, |result, conjugate| combine(&self.extension, result, conjugate)),
        )
    }

    /// The trace b + b^q + …, with as many terms as the [`degree`](Self::degree).
    ///
    /// # Errors
    ///
    /// If the symbol is not in the extension.
    pub fn trace(&self, b: Ext::Symbol) -> Result<Sub::Symbol, Error> {
        self.fold_conjugates(b, Ext::add)
    }

    /// The norm b·b^q·…, with as many factors as the [`degree`](Self::degree).
    ///
    /// # Errors
    ///
    /// If the symbol is not in the extension.
    pub fn norm(&self, b: Ext::Symbol) -> Result<Sub::Symbol, Error> {
        self.fold_conjugates(b, Ext::mul)
    }

    /// The monic polynomial of least degree over the subfield that has the root b.
    ///
    /// # Errors
    ///
    /// If the symbol is not in the extension.
    pub fn minimal_polynomial(&self, b: Ext::Symbol) -> Result<DensePolynomial<Sub>, Error> {
        let product = DensePolynomial::from_roots(self.extension.clone(), &self.conjugates(b)?)?;
        let coefficients: Result<Vec<_>, _> = product
            .coefficients()
            .iter()
            .map(|&coefficient| self.restrict_fixed(coefficient))
            .collect();
        DensePolynomial::new(self.subfield.clone(), coefficients?)
    }
}

impl<F: FiniteField> Element<F> {
    /// The monic polynomial of least degree over `subfield` that has this root. For many
    /// elements, an [`Embedding`] does the same and is found only once.
    ///
    /// # Errors
    ///
    /// If it is no subfield, as [`Embedding::new`].
    pub fn minimal_polynomial<Sub: FiniteField>(
        &self,
        subfield: Sub,
    ) -> Result<DensePolynomial<Sub>, Error> {
        Embedding::new(subfield, self.field().clone())?.minimal_polynomial(self.symbol())
    }
}
