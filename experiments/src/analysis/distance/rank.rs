//! The least rank of a codeword over a subfield.
//!
//! A word of rank r has an r-dimensional space of symbols, and one of rows when each symbol is
//! written out as a column. Given either, the codewords that fit it are the solutions of a linear
//! system. So each level goes through the spaces of one kind, or through all the codewords,
//! whichever is less work.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Instant;

use evariste_algebra::symbols::{digit_symbol, prime_basis};
use evariste_algebra::{DenseMatrix, FiniteField, Matrix, Subfield};
use evariste_codes::LinearCode;
use evariste_codes::structure::{self, MooreMatrix};
use rayon::prelude::*;

use super::{Distance, DistanceSearch, Status, check_dimension};
use crate::error::Error;
use crate::limits::RANK_STEPS;
use crate::threads::Pool;

type Word<F> = Vec<<F as evariste_algebra::Field>::Symbol>;

/// The number of r-dimensional subspaces of n dimensions over GF(q).
fn subspaces(q: f64, n: usize, r: usize) -> f64 {
    let ratio = |i: usize| {
        q.powi((n - r) as i32) * (1.0 - q.powi(i as i32 - n as i32))
            / (1.0 - q.powi(i as i32 - r as i32))
    };
    (0..r).map(ratio).product()
}

/// Tries the reduced echelon form of each r-dimensional subspace, whose entries are among `scalars`
/// numbered ones. Returns the first answer in a fixed order.
fn first_subspace<T: Send>(
    [n, r]: [usize; 2],
    scalars: u64,
    attempt: &(dyn Fn(Vec<Vec<u64>>) -> Option<T> + Sync),
) -> Option<T> {
    let next = |pivots: &Vec<usize>| {
        let moved = (0..r).rfind(|&row| pivots[row] < n - r + row)?;
        Some(pivots[..moved].iter().copied().chain(pivots[moved] + 1..).take(r).collect())
    };
    std::iter::successors(Some((0..r).collect()), next).find_map(|pivots: Vec<usize>| {
        let is_free = |row: usize, column: usize| column > pivots[row] && !pivots.contains(&column);
        let free =
            (0..r).map(|row| (0..n).filter(|&column| is_free(row, column)).count() as u32).sum();
        (0..scalars.saturating_pow(free)).into_par_iter().find_map_first(|mut number| {
            let mut entry = |row: usize, column: usize| {
                let digit = if is_free(row, column) {
                    number % scalars
                } else {
                    return u64::from(column == pivots[row]);
                };
                number /= scalars;
                digit
            };
            attempt((0..r).map(|row| (0..n).map(|column| entry(row, column)).collect()).collect())
        })
    })
}

struct Ranks<'a, F: FiniteField> {
    subfield: &'a Subfield<F>,
    generator: DenseMatrix<F>,
    check: DenseMatrix<F>,
    /// A basis of the subfield over GF(p), and one of the field over the subfield. Each begins with
    /// 1.
    bases: [Word<F>; 2],
}

#[derive(Clone, Copy)]
enum Route {
    Codewords,
    RowSpaces,
    SymbolSpaces,
}

impl<F: FiniteField> Ranks<'_, F> {
    /// The element of the subfield with this number.
    fn scalar(&self, mut number: u64) -> F::Symbol {
        let (field, p) = (
            self.subfield.field(),
            self.subfield.field().characteristic().to_u64().unwrap_or(u64::MAX),
        );
        self.bases[0].iter().fold(field.zero(), |sum, &unit| {
            let digit = digit_symbol(field, &(number % p).into());
            number /= p;
            field.add(sum, field.mul(digit, unit))
        })
    }

    /// The shape of the subspaces that a route tries for a rank, the number of their scalars, and
    /// about the products that each takes.
    fn plan(&self, route: Route, rank: usize) -> ([usize; 2], f64, f64) {
        let (q, m, [k, n]) = (
            self.subfield.order().to_f64(),
            self.subfield.index(),
            [self.generator.row_count(), self.generator.column_count()],
        );
        let product = |factors: [usize; 3]| {
            factors.iter().map(|&factor| factor as f64).product::<f64>() + 500.0
        };
        match route {
            Route::Codewords => ([k, 1], q.powi(m as i32), product([n, k + 4 * m.min(n), 1])),
            Route::RowSpaces => ([n, rank], q, product([n, n - k + 8, rank])),
            Route::SymbolSpaces => {
                ([m - 1, rank - 1], q, product([m * (n - k), n * rank, n * rank / 8 + 4]))
            }
        }
    }

    /// A codeword of at most this rank that fits the subspace.
    fn attempt(
        &self,
        route: Route,
        rank: usize,
        numbers: &[Vec<u64>],
    ) -> Result<Option<Word<F>>, Error> {
        let (subfield, field, n) =
            (self.subfield, self.subfield.field(), self.check.column_count());
        let rows = || {
            numbers
                .iter()
                .map(|row| row.iter().map(|&number| self.scalar(number)).collect::<Vec<_>>())
        };
        let spanning = match route {
            Route::Codewords => {
                let message: Vec<_> =
                    numbers[0].iter().map(|&number| digit_symbol(field, &number.into())).collect();
                return Ok(Some(self.generator.vector_mul(&message)?)
                    .filter(|word| subfield.rank(word) <= rank));
            }
            Route::RowSpaces => DenseMatrix::from_rows(field.clone(), &rows().collect::<Vec<_>>())?,
            // A multiple of the word has 1 among its symbols. The word is a combination, over the
            // subfield, of each of a basis of them at each position.
            Route::SymbolSpaces => {
                let symbols: Vec<_> = [field.one()]
                    .into_iter()
                    .chain(rows().map(|row| field.dot(&row, &self.bases[1][1..])))
                    .collect();
                DenseMatrix::from_fn(field.clone(), n * rank, n, |row, column| {
                    if row / rank == column { symbols[row % rank] } else { field.zero() }
                })?
            }
        };
        let mut system = self.check.checked_mul(&spanning.transpose())?;
        if let Route::SymbolSpaces = route {
            // With all its conjugates, a system has a reduced basis of solutions over the subfield.
            let (width, mut entries) = (system.column_count(), system.entries().to_vec());
            system = DenseMatrix::from_fn(
                field.clone(),
                subfield.index() * system.row_count(),
                width,
                |row, column| {
                    let index = (row * width + column) % entries.len();
                    let conjugate = subfield.frobenius(entries[index]);
                    std::mem::replace(&mut entries[index], conjugate)
                },
            )?;
        }
        Ok(system
            .null_space()?
            .rows()
            .next()
            .map(|solution| spanning.vector_mul(solution))
            .transpose()?)
    }
}

impl DistanceSearch<'_> {
    /// The least rank over a subfield of a nonzero codeword, with one of that rank as its witness.
    ///
    /// ```
    /// use evariste_algebra::{RuntimeField, Subfield};
    /// use evariste_codes::ReedSolomon;
    /// use evariste_experiments::DistanceSearch;
    ///
    /// let field = RuntimeField::<u8>::new(2, 4)?;
    /// let code = ReedSolomon::builder(field.clone(), 15, 9).build()?;
    /// // It holds a binary BCH code.
    /// assert_eq!(DistanceSearch::new().run_rank(&code, &Subfield::new(field, 2u8)?)?.exact(), Some(1));
    /// # Ok::<(), evariste_experiments::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If k is 0, the subfield is of another field, or a matrix is too large. Without a time limit,
    /// also if a rank is past the [`limits`](crate::limits).
    pub fn run_rank<F: FiniteField>(
        &self,
        code: &dyn LinearCode<Field = F>,
        subfield: &Subfield<F>,
    ) -> Result<Distance<F::Symbol>, Error> {
        let (search, field) = (self.started(), subfield.field());
        check_dimension(code.dimension())?;
        if code.field() != field {
            return Err(Error::Settings(format!(
                "the metric is over {field:?}, and the code over {:?}",
                code.field()
            )));
        }
        let generator = code.systematic_form()?.matrix().clone();
        let (upper, witness) = generator
            .rows()
            .map(|row| (subfield.rank(row), row.to_vec()))
            .min_by_key(|found| found.0)
            .expect("k is positive");
        // A rank is no less over a smaller subfield.
        let is_stated = structure::find::<MooreMatrix>(code)
            .is_some_and(|moore| moore.0.is_multiple_of(subfield.degree()));
        let lower = code.designed_distance().filter(|_| is_stated).unwrap_or(1).min(upper);
        let mut found = Distance { lower, upper, witness };
        if lower == upper {
            return Ok(found);
        }
        let basis = |over: &Subfield<F>, symbols: Word<F>| {
            over.independent(&symbols).into_iter().map(|index| symbols[index]).collect()
        };
        let (units, prime) =
            (prime_basis(field)?, Subfield::new(field.clone(), field.characteristic())?);
        let traces = [field.one()]
            .into_iter()
            .chain(units.iter().map(|&unit| subfield.trace(unit)))
            .collect();
        let ranks = Ranks {
            subfield,
            check: generator.null_space()?,
            generator,
            bases: [basis(&prime, traces), basis(subfield, units)],
        };
        let pool = Pool::new(self.threads)?;
        while found.lower < found.upper && !search.should_stop() {
            let plans = [Route::Codewords, Route::RowSpaces, Route::SymbolSpaces].map(|route| {
                let (shape @ [n, r], scalars, each) = ranks.plan(route, found.lower);
                (route, shape, scalars, subspaces(scalars, n, r), each)
            });
            let (route, shape, scalars, count, each) = plans
                .into_iter()
                .min_by(|a, b| (a.3 * a.4).min(f64::MAX).total_cmp(&(b.3 * b.4).min(f64::MAX)))
                .expect("there are three");
            if count * each > RANK_STEPS as f64 && search.deadline.is_none() {
                return Err(Error::Limit(format!(
                    "the least rank is from {found}, and deciding {} is past the limit of 2^{} steps; with a time limit, the bounds are the answer",
                    found.lower,
                    RANK_STEPS.ilog2()
                )));
            }
            let (began, tried) = (Instant::now(), AtomicU64::new(0));
            let attempt = |numbers: Vec<Vec<u64>>| {
                let done = tried.fetch_add(1, Relaxed) + 1;
                if let Some(observer) = search.on_progress.filter(|_| done.is_multiple_of(1 << 14))
                {
                    let left = began.elapsed().as_secs_f64() * (count / done as f64 - 1.0);
                    observer(Status {
                        bounds: Some((found.lower, found.upper)),
                        time_left: std::time::Duration::try_from_secs_f64(left).ok(),
                    });
                }
                if search.should_stop() {
                    Some(Ok(None))
                } else {
                    ranks
                        .attempt(route, found.lower, &numbers)
                        .transpose()
                        .map(|word| word.map(Some))
                }
            };
            match pool.run(&|| first_subspace(shape, scalars as u64, &attempt)).transpose()? {
                Some(Some(witness)) => (found.upper, found.witness) = (found.lower, witness),
                Some(None) => break,
                None => found.lower += 1,
            }
        }
        Ok(found)
    }
}
