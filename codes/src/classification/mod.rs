//! Every class of codes with given parameters, by canonical augmentation (McKay).
//!
//! A generator or a check matrix grows from the identity, a column at a time. A matrix is kept only
//! if its newest column is the one that its canonical form would remove, so each class comes once,
//! and no list of the earlier ones is needed.

mod columns;
mod mass;

use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt;

use evariste_algebra::{DenseMatrix, FiniteField, Matrix, Natural};

use crate::code::linear::Linear;
use crate::error::Error;
use crate::invariant::equivalence::labelling::Labelling;
use crate::invariant::vectors::Vectors;
use crate::invariant::{Canonical, Driver, Group, InOrder, Metric, Settings, Span};
use crate::limits::{CLASSIFIED_COLUMNS, CLASSIFIED_LENGTH};
use crate::word::{check_shape, weight};

/// Up to this many syndromes, a distance is worth building on the checks, where it holds from the
/// start.
const QUICK_SYNDROMES: usize = 1 << 16;

/// Which \[n, k\] codes to classify. Zero columns are allowed.
///
/// ```
/// use evariste_algebra::Gf2;
/// use evariste_codes::Classification;
///
/// let self_dual = Classification::new(Gf2, 16, 8).self_orthogonal();
/// let classes: Vec<_> = self_dual.classes()?.collect::<Result<_, _>>()?;
/// assert_eq!(classes.len(), 7);
/// let codes = classes.iter().fold(0u8.into(), |sum: evariste_algebra::Natural, class| sum + class.size());
/// assert_eq!(Some(codes), self_dual.mass());
/// # Ok::<(), evariste_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "call `classes` to go through them"]
pub struct Classification<F> {
    field: F,
    length: usize,
    dimension: usize,
    group: Group,
    distance: usize,
    is_self_orthogonal: bool,
    shard: [u64; 2],
}

/// One class of codes.
#[derive(Clone, Debug)]
pub struct Class<F: FiniteField> {
    code: Linear<F>,
    order: Natural,
    size: Natural,
}

impl<F: FiniteField> Class<F> {
    /// One of its codes.
    pub fn code(&self) -> &Linear<F> {
        &self.code
    }

    /// The order of that code's automorphism group.
    pub fn order(&self) -> &Natural {
        &self.order
    }

    /// The number of codes in the class.
    pub fn size(&self) -> &Natural {
        &self.size
    }
}

impl<F: FiniteField> Classification<F> {
    /// All the codes, under semilinear maps.
    pub fn new(field: F, n: usize, k: usize) -> Self {
        Self {
            field,
            length: n,
            dimension: k,
            group: Group::default(),
            distance: 0,
            is_self_orthogonal: false,
            shard: [0, 1],
        }
    }

    /// The maps under which two codes are of one class.
    pub fn group(self, group: Group) -> Self {
        Self { group, ..self }
    }

    /// Only the codes without a nonzero word lighter than this.
    pub fn at_least(self, distance: usize) -> Self {
        Self { distance, ..self }
    }

    /// Only the codes that lie in their duals, over GF(2) or GF(3).
    pub fn self_orthogonal(self) -> Self {
        Self { is_self_orthogonal: true, ..self }
    }

    /// Only one of `count` slices, which together have each class once.
    pub fn shard(self, index: u64, count: u64) -> Self {
        Self { shard: [index, count], ..self }
    }

    /// The number of codes in all the classes, where a formula gives it: not for a shard, nor with
    /// a distance.
    pub fn mass(&self) -> Option<Natural> {
        let (q, n, k) = (self.field.order(), self.length, self.dimension);
        let is_known = self.distance <= 1 && self.shard[1] == 1 && self.check().is_ok();
        is_known.then(|| {
            if self.is_self_orthogonal {
                mass::self_orthogonal(&q, n, k)
            } else {
                mass::subspaces(&q, n, k)
            }
        })
    }

    /// Whether it is the check matrix that grows. That of a self-dual code is a generator too.
    fn grows_checks(&self) -> bool {
        let checks = self.length - self.dimension;
        let is_quick = || Vectors::new(&self.field, checks, QUICK_SYNDROMES).is_some();
        checks <= self.dimension || (self.distance > 2 && !self.is_self_orthogonal && is_quick())
    }

    fn check(&self) -> Result<Vectors<F>, Error> {
        let (q, [index, count]) = (self.field.order(), self.shard);
        check_shape(self.length, self.dimension)?;
        if self.length == 0 {
            return Err(Error::Parameters("a code has at least one position, and n is 0".into()));
        }
        if index >= count {
            return Err(Error::Parameters(format!(
                "there is no shard {index}/{count}: they count from 0"
            )));
        }
        if self.is_self_orthogonal && q > 3 {
            return Err(Error::Parameters(format!(
                "self-orthogonal codes are classified over GF(2) and GF(3); over GF({q}) a monomial map doesn't keep them so"
            )));
        }
        let rank = if self.grows_checks() { self.length - self.dimension } else { self.dimension };
        let vectors = Vectors::new(&self.field, rank, CLASSIFIED_COLUMNS)
            .filter(|_| self.length <= CLASSIFIED_LENGTH);
        vectors.ok_or_else(|| {
            Error::Limit(format!(
                "a classification tries each of {q}^{rank} columns at each of {} positions; the limits are 2^{} and {CLASSIFIED_LENGTH}",
                self.length,
                CLASSIFIED_COLUMNS.ilog2()
            ))
        })
    }

    /// The classes, one at a time and in a fixed order.
    ///
    /// # Errors
    ///
    /// If k > n, there is no such shard, the field has no self-orthogonal classes, or both q^k and
    /// q^(n−k) are past the [`limits`](crate::limits).
    pub fn classes(&self) -> Result<Classes<'static, F>, Error> {
        self.classes_under(&InOrder)
    }

    /// The same, ending early if the driver says so.
    ///
    /// # Errors
    ///
    /// As [`classes`](Self::classes).
    pub fn classes_under<'a>(&self, driver: &'a dyn Driver) -> Result<Classes<'a, F>, Error> {
        let (vectors, n, k) = (self.check()?, self.length, self.dimension);
        let rank = if self.grows_checks() { n - k } else { k };
        let is_possible =
            (k == 0 || self.distance <= n - k + 1) && (!self.is_self_orthogonal || 2 * k <= n);
        let start =
            is_possible.then(|| DenseMatrix::identity(self.field.clone(), rank)).transpose()?;
        // Shards part ways where most of the work is still ahead, and the matrices are many.
        let parting = rank + (n - rank).div_ceil(2);
        Ok(Classes {
            wanted: self.clone(),
            vectors,
            driver,
            start,
            path: Vec::new(),
            parting,
            met: 0,
        })
    }
}

/// The iterator of [`Classification::classes`]. It ends after an error.
pub struct Classes<'a, F: FiniteField> {
    wanted: Classification<F>,
    vectors: Vectors<F>,
    driver: &'a dyn Driver,
    start: Option<DenseMatrix<F>>,
    /// Each matrix on the way, with the columns that are still to be tried on it.
    path: Vec<(DenseMatrix<F>, Vec<usize>)>,
    /// The length at which the matrices are dealt out to the shards, and how many were.
    parting: usize,
    met: u64,
}

impl<F: FiniteField> Classes<'_, F> {
    /// The canonical form of a matrix that begins with the identity, if its last column is the one
    /// to remove.
    fn accept(&self, matrix: &DenseMatrix<F>) -> Result<Option<Canonical<F>>, Error> {
        let labelling = Labelling::new(
            &Span::new(matrix.clone(), Metric::Hamming)?,
            self.wanted.group,
            Settings::default(),
            self.driver,
        )?;
        let (colours, last) = (labelling.colours(), matrix.column_count() - 1);
        if matrix.row_count() > last {
            return labelling.finish(self.driver);
        }
        // Without the only nonzero position of a row, the rank would fall.
        let keeps_rank = |&column: &usize| {
            column >= matrix.row_count() || weight(matrix.field(), matrix.row(column)) > 1
        };
        let removable = || (0..=last).filter(keeps_rank);
        if removable().any(|column| colours[column] < colours[last]) {
            return Ok(None);
        }
        Ok(labelling.finish(self.driver)?.filter(|canonical| {
            let place =
                |&column: &usize| (colours[column], canonical.isometry().permutation()[column]);
            canonical.are_alike([last, removable().min_by_key(place).unwrap_or(last)])
        }))
    }

    /// Takes in a matrix, and gives its class if it is whole.
    fn visit(&mut self, matrix: DenseMatrix<F>) -> Result<Option<Class<F>>, Error> {
        let length = matrix.column_count();
        if length == 0 {
            let is_allowed = !self.wanted.grows_checks() || self.wanted.distance < 2;
            self.path.push((matrix, vec![0; usize::from(is_allowed)]));
            return Ok(None);
        }
        let Some(canonical) = self.accept(&matrix)? else { return Ok(None) };
        let (wanted, [shard, shards]) = (&self.wanted, self.wanted.shard);
        self.met += u64::from(length == self.parting);
        if length == self.parting && (self.met - 1) % shards != shard {
            return Ok(None);
        }
        if length < wanted.length {
            let mut columns = columns::candidates(wanted, &self.vectors, &matrix, &canonical)?;
            columns.reverse();
            self.path.push((matrix, columns));
            return Ok(None);
        }
        let generator = if wanted.grows_checks() { matrix.null_space()? } else { matrix };
        let (order, code) = (canonical.order().clone(), Linear::from_span(&generator)?);
        Ok(Some(Class { code, size: wanted.group.order(&wanted.field, length) / &order, order }))
    }

    fn next_matrix(&mut self) -> Option<Result<DenseMatrix<F>, Error>> {
        if let Some(start) = self.start.take() {
            return Some(Ok(start));
        }
        while self.path.pop_if(|(_, columns)| columns.is_empty()).is_some() {}
        let (matrix, columns) = self.path.last_mut()?;
        let (column, length) = (self.vectors.vector(columns.pop()?), matrix.column_count());
        let entry =
            |row: usize, place| if place < length { matrix[(row, place)] } else { column[row] };
        Some(
            DenseMatrix::from_fn(matrix.field().clone(), column.len(), length + 1, entry)
                .map_err(Error::from),
        )
    }
}

impl<F: FiniteField> Iterator for Classes<'_, F> {
    type Item = Result<Class<F>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.driver.should_stop() {
            if let Some(outcome) =
                self.next_matrix()?.and_then(|matrix| self.visit(matrix)).transpose()
            {
                self.path.retain(|_| outcome.is_ok());
                return Some(outcome);
            }
        }
        None
    }
}

impl<F: FiniteField> fmt::Debug for Classes<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Classes").field("wanted", &self.wanted).finish_non_exhaustive()
    }
}
