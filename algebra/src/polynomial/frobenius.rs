//! The map h ↦ h^q modulo a polynomial over GF(q), and its powers.
//!
//! Since h^q = h(x^q), each is a composition with a fixed polynomial.
//!
//! See Brent and Kung, "Fast algorithms for manipulating formal power series" (1978); von zur Gathen and
//! Shoup, "Computing Frobenius maps and factoring polynomials" (1992).

use alloc::vec;
use alloc::vec::Vec;

use super::Polynomial;
use super::residues::Residues;
use crate::bulk::linear_map::{LinearMap, is_worth_preparing};
use crate::error::Error;
use crate::field::Field;
use crate::field::finite_field::FiniteField;

/// The table is built once powering has cost a product for this many of its rows.
const ROWS_PER_PRODUCT_SPENT: usize = 4;

/// The products modulo a polynomial, on packed bits if they are that.
pub(super) fn residues<P: Polynomial<Field: FiniteField>>(
    modulus: &P,
) -> Result<Residues<'_, P>, Error> {
    if modulus.field().order() == 2 {
        Ok(Residues::plain(modulus))
    } else {
        Residues::dense(modulus)
    }
}

/// The map h ↦ h(g). With a table of t powers of g, it is Horner's rule in g^t on blocks of t coefficients.
pub(super) struct Composition<P: Polynomial> {
    powers: LinearMap<P::Field>,
    stride: P,
}

/// The t that takes the fewest products for this many uses, as far as memory allows.
pub(super) fn table_rows<F: Field>(degree: usize, uses: usize) -> usize {
    let mut rows = (degree * uses).isqrt().clamp(1, degree);
    while rows > 1 && !is_worth_preparing::<F>(rows, degree) {
        rows /= 2;
    }
    rows
}

impl<P: Polynomial> Composition<P> {
    pub(super) fn new(ring: &Residues<'_, P>, inner: &P, rows: usize) -> Result<Self, Error> {
        let field = inner.field();
        let degree = ring.modulus.degree().expect("a modulus is not zero");
        let mut power = P::one(field.clone());
        let mut entries = Vec::with_capacity(rows * degree);
        for row in 1..=rows {
            entries.extend_from_slice(&power.to_coefficients()?);
            entries.resize(row * degree, field.zero());
            power = ring.mul(&power, inner)?;
        }
        Ok(Self { powers: LinearMap::new(field.clone(), rows, degree, &entries), stride: power })
    }

    pub(super) fn apply(&self, ring: &Residues<'_, P>, outer: &P) -> Result<P, Error> {
        let field = outer.field();
        let mut value = P::zero(field.clone());
        for block in outer.to_coefficients()?.chunks(self.powers.inputs()).rev() {
            let mut image = vec![field.zero(); self.powers.outputs()];
            self.powers.apply(block, &mut image);
            value = ring
                .mul(&value, &self.stride)?
                .checked_add(&P::from_coefficients(field.clone(), image)?)?;
        }
        Ok(value)
    }
}

/// The table is built once powering has cost a fair part of it: a search that gives up early never pays.
pub(super) struct Frobenius<'a, P: Polynomial> {
    ring: &'a Residues<'a, P>,
    /// Of the table, unless powering is always cheaper.
    rows: Option<usize>,
    products_spent: usize,
    composition: Option<Composition<P>>,
}

fn products_per_power<F: FiniteField>(field: &F) -> usize {
    3 * field.order().bits() as usize / 2
}

impl<'a, P: Polynomial<Field: FiniteField>> Frobenius<'a, P> {
    /// For about this many uses.
    pub(super) fn new(ring: &'a Residues<'a, P>, uses: usize) -> Self {
        let field = ring.modulus.field();
        let degree = ring.modulus.degree().expect("a modulus is not zero").max(1);
        let rows = table_rows::<P::Field>(degree, uses);
        // Applying the table costs about a product for every 128 degrees.
        let pays = field.order() != 2 && degree / rows + degree / 128 < products_per_power(field);
        Self { ring, rows: pays.then_some(rows), products_spent: 0, composition: None }
    }

    /// `residue` is reduced.
    pub(super) fn apply(&mut self, residue: &P) -> Result<P, Error> {
        let modulus = self.ring.modulus;
        let field = modulus.field();
        debug_assert!(residue.degree() < modulus.degree());
        let is_due = |&rows: &usize| self.products_spent > rows / ROWS_PER_PRODUCT_SPENT;
        if let (None, Some(rows)) = (&self.composition, self.rows.filter(is_due)) {
            let image = self.ring.signed_power(&P::x(field.clone()), field.order())?;
            self.composition = Some(Composition::new(self.ring, &image, rows)?);
        }
        let Some(composition) = &self.composition else {
            self.products_spent += products_per_power(field);
            return self.ring.power(residue, &field.order());
        };
        composition.apply(self.ring, residue)
    }
}
