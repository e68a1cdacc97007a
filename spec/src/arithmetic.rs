//! Arrays, matrices and polynomials over any field, in integer forms.

use evariste::algebra::interrupt::checkpoint;
use evariste::algebra::symbols::digit_symbol;
use evariste::algebra::{
    DenseMatrix, DensePolynomial, Element, Factor, Matrix, Natural, Polynomial, SplitMix64,
};

use crate::error::{Result, bad, excerpt};
use crate::field::{Alphabet, Width, narrow_polynomial, with_symbol_type};
use crate::input::polynomial::read_polynomial;
use crate::symbols::Symbols;
use crate::syntax::Spec;

/// A matrix, row after row. An array or a polynomial is one row, the latter from its lowest degree
/// up.
#[derive(Debug)]
pub struct Table<'a> {
    /// The rows and the columns.
    pub shape: [usize; 2],
    /// The entries.
    pub symbols: Symbols<'a>,
}

/// What an operation gives.
#[derive(Debug)]
pub enum Answer {
    /// Elements.
    Table(Table<'static>),
    /// A count.
    Count(usize),
    /// Whether something holds.
    Truth(bool),
    /// For people.
    Text(String),
    /// Several things.
    List(Vec<Answer>),
}

/// What the library's `Field`, `Matrix` and `Polynomial` do, whatever the symbols.
///
/// Each method takes the name of an operation, which is that of the library's method.
pub trait AnyField: Send + Sync {
    /// The field.
    fn alphabet(&self) -> &Alphabet;

    /// Works entry by entry, where an operand of one entry stands for all. `sum` and `product` fold
    /// each row.
    fn on_arrays(
        &self,
        operation: &str,
        operands: &[Table<'_>],
        integers: &[Natural],
    ) -> Result<Answer>;

    /// Works on matrices.
    fn on_matrices(
        &self,
        operation: &str,
        operands: &[Table<'_>],
        integers: &[Natural],
    ) -> Result<Answer>;

    /// Works on polynomials.
    fn on_polynomials(
        &self,
        operation: &str,
        operands: &[Table<'_>],
        integers: &[Natural],
    ) -> Result<Answer>;

    /// The polynomial of a text.
    fn polynomial(&self, text: &str) -> Result<Answer>;

    /// Uniform elements.
    fn random(&self, count: usize, stream: &mut SplitMix64) -> Result<Answer>;
}

struct Typed<F> {
    field: F,
    alphabet: Alphabet,
}

impl Spec {
    /// The arithmetic of a `gf` spec. It is inline so that a front end which never calls it doesn't
    /// compile it.
    #[inline]
    pub fn arithmetic(&self) -> Result<Box<dyn AnyField>> {
        fn erased<F: Width>(spec: &Spec) -> Result<Box<dyn AnyField>> {
            let field = spec.field_on::<F>()?;
            Ok(Box::new(Typed { alphabet: field.alphabet(), field }))
        }
        with_symbol_type!(self.order()?, erased(self))
    }
}

fn unknown(operation: &str, operands: usize) -> crate::Error {
    bad(format!("there is no operation `{}` on {operands} operands", excerpt(operation)))
}

/// `operation` on each pair, where a single item on either side pairs with all of the other.
fn pairwise<A, B, T>(a: &[A], b: &[B], operation: impl Fn(&A, &B) -> T) -> Result<Vec<T>> {
    Ok(match (a, b) {
        ([a], _) => b.iter().map(|b| operation(a, b)).collect(),
        (_, [b]) => a.iter().map(|a| operation(a, b)).collect(),
        _ if a.len() == b.len() => a.iter().zip(b).map(|(a, b)| operation(a, b)).collect(),
        _ => return Err(bad(format!("the operands have {} and {} entries", a.len(), b.len()))),
    })
}

impl<F: Width> Typed<F> {
    fn row(&self, symbols: Vec<F::Symbol>) -> Answer {
        Answer::Table(Table { shape: [1, symbols.len()], symbols: self.field.carried(symbols) })
    }

    fn of_matrix(&self, matrix: &DenseMatrix<F>) -> Answer {
        let shape = [matrix.row_count(), matrix.column_count()];
        Answer::Table(Table { shape, symbols: self.field.carried(matrix.entries().to_vec()) })
    }

    fn of_polynomial(&self, polynomial: &DensePolynomial<F>) -> Answer {
        self.row(polynomial.coefficients().to_vec())
    }

    fn matrix(
        &self,
        Table { shape: [rows, columns], symbols }: &Table<'_>,
    ) -> Result<DenseMatrix<F>> {
        let entries = symbols.of(&self.field)?;
        if rows.checked_mul(*columns) != Some(entries.len()) {
            return Err(bad(format!(
                "{} entries don't fill {rows} rows of {columns}",
                entries.len()
            )));
        }
        Ok(DenseMatrix::from_fn(self.field.clone(), *rows, *columns, |row, column| {
            entries[row * columns + column]
        })?)
    }

    fn inverses(&self, symbols: &[F::Symbol]) -> Result<Vec<F::Symbol>> {
        let mut inverses = symbols.to_vec();
        self.field.invert_all(&mut inverses)?;
        Ok(inverses)
    }
}

impl<F: Width> AnyField for Typed<F> {
    fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    fn on_arrays(
        &self,
        operation: &str,
        operands: &[Table<'_>],
        integers: &[Natural],
    ) -> Result<Answer> {
        let field = &self.field;
        let arrays =
            operands.iter().map(|table| table.symbols.of(field)).collect::<Result<Vec<_>>>()?;
        let fold = |array: &[F::Symbol], start, step: fn(&F, F::Symbol, F::Symbol) -> F::Symbol| {
            let [rows, columns] = operands[0].shape;
            let row = |index: usize| array.iter().skip(index * columns).take(columns);
            (0..rows)
                .map(|index| row(index).fold(start, |sum, &term| step(field, sum, term)))
                .collect()
        };
        let element = |&symbol: &F::Symbol| {
            checkpoint();
            Element::new(field, symbol).expect("it was checked")
        };
        // A logarithm and an order are below q, so they travel as the symbols of those integers.
        let number = |integer: Natural| digit_symbol(field, &integer);
        Ok(self.row(match (operation, &arrays[..]) {
            ("trace", [a]) => a.iter().map(|a| element(a).trace().symbol()).collect(),
            ("norm", [a]) => a.iter().map(|a| element(a).norm().symbol()).collect(),
            ("sqrt", [a]) => {
                let root = |a| {
                    element(a).sqrt().ok_or_else(|| bad(format!("{} is no square", element(a))))
                };
                a.iter().map(|a| Ok(root(a)?.symbol())).collect::<Result<_>>()?
            }
            ("order", [a]) => {
                a.iter().map(|a| Ok(number(element(a).order()?))).collect::<Result<_>>()?
            }
            ("log", [a, bases]) => {
                let log = |a: &_, base: &_| Ok(number(element(a).log(&element(base))?));
                pairwise(a, bases, log)?.into_iter().collect::<Result<_>>()?
            }
            ("minimal_polynomial", [a]) if a.len() == 1 => {
                let roots = Element::to_symbols(&field, &element(&a[0]).conjugates())?;
                DensePolynomial::from_roots(field.clone(), &roots)?.coefficients().to_vec()
            }
            ("check", [_]) => Vec::new(),
            ("primitive_element", []) => vec![field.primitive_element()?],
            ("neg", [a]) => a.iter().map(|&a| field.neg(a)).collect(),
            ("inverse", [a]) => self.inverses(a)?,
            ("sum", [a]) => fold(a, field.zero(), F::add),
            ("product", [a]) => fold(a, field.one(), F::mul),
            ("pow", [a]) => pairwise(a, integers, |a, exponent| element(a).pow(exponent).symbol())?,
            ("add", [a, b]) => pairwise(a, b, |&a, &b| field.add(a, b))?,
            ("sub", [a, b]) => pairwise(a, b, |&a, &b| field.sub(a, b))?,
            ("mul", [a, b]) => pairwise(a, b, |&a, &b| field.mul(a, b))?,
            ("div", [a, b]) => pairwise(a, &self.inverses(b)?, |&a, &b| field.mul(a, b))?,
            _ => return Err(unknown(operation, operands.len())),
        }))
    }

    fn on_matrices(
        &self,
        operation: &str,
        operands: &[Table<'_>],
        integers: &[Natural],
    ) -> Result<Answer> {
        let matrices =
            operands.iter().map(|table| self.matrix(table)).collect::<Result<Vec<_>>>()?;
        Ok(match (operation, &matrices[..], integers) {
            ("rank", [a], _) => Answer::Count(a.rank()),
            ("determinant", [a], _) => self.row(vec![a.determinant()?]),
            ("characteristic_polynomial", [a], _) => {
                self.of_polynomial(&a.characteristic_polynomial()?)
            }
            ("inverse", [a], _) => self.of_matrix(&a.inverse()?),
            ("echelon", [a], _) => self.of_matrix(a.echelon().matrix()),
            ("null_space", [a], _) => self.of_matrix(&a.null_space()?),
            ("pow", [a], [exponent]) => self.of_matrix(&a.pow(exponent)?),
            ("mul", [a, b], _) => self.of_matrix(&a.checked_mul(b)?),
            ("solve", [a, b], _) => self.row(a.solve(b.entries())?),
            _ => return Err(unknown(operation, operands.len())),
        })
    }

    fn on_polynomials(
        &self,
        operation: &str,
        operands: &[Table<'_>],
        integers: &[Natural],
    ) -> Result<Answer> {
        let field = &self.field;
        let polynomial =
            |table: &Table<'_>| Ok(DensePolynomial::new(field.clone(), table.symbols.of(field)?)?);
        if let ("evaluate_many", [a, points]) = (operation, operands) {
            return Ok(self.row(polynomial(a)?.evaluate_many(&points.symbols.of(field)?)?));
        }
        let polynomials = operands.iter().map(polynomial).collect::<Result<Vec<_>>>()?;
        let one = |polynomial: DensePolynomial<F>| self.of_polynomial(&polynomial);
        Ok(match (operation, &polynomials[..], integers) {
            ("format", [a], _) => Answer::Text(a.to_string()),
            ("derivative", [a], _) => one(a.derivative()),
            ("is_irreducible", [a], _) => Answer::Truth(a.is_irreducible()?),
            ("is_primitive", [a], _) => Answer::Truth(a.is_primitive()?),
            ("roots", [a], _) => self.row(a.roots()?),
            ("factor", [a], _) => {
                let pair = |(factor, times)| Answer::List(vec![one(factor), Answer::Count(times)]);
                Answer::List(a.factor()?.into_iter().map(pair).collect())
            }
            ("pow", [a], [exponent]) => one(a.pow(exponent.to_usize().unwrap_or(usize::MAX))?),
            ("pow_mod", [a, modulus], [exponent]) => one(a.pow_mod(exponent, modulus)?),
            ("add", [a, b], _) => one(a.checked_add(b)?),
            ("sub", [a, b], _) => one(a.checked_sub(b)?),
            ("mul", [a, b], _) => one(a.checked_mul(b)?),
            ("compose", [a, b], _) => one(a.compose(b)?),
            ("inverse_mod", [a, modulus], _) => one(a.inverse_mod(modulus)?),
            ("gcd", [a, b], _) => one(a.gcd(b)?),
            ("div_rem", [a, b], _) => Answer::List(<[_; 2]>::from(a.div_rem(b)?).map(one).into()),
            _ => return Err(unknown(operation, operands.len())),
        })
    }

    fn polynomial(&self, text: &str) -> Result<Answer> {
        let sparse = read_polynomial(self.alphabet.clone(), text)?;
        Ok(self.of_polynomial(&narrow_polynomial(&self.field, &sparse)?))
    }

    fn random(&self, count: usize, stream: &mut SplitMix64) -> Result<Answer> {
        let mut symbols = Vec::new();
        symbols
            .try_reserve_exact(count)
            .map_err(|_| bad(format!("{count} elements don't fit in memory")))?;
        symbols.extend((0..count).map(|_| self.field.random_symbol(stream)));
        Ok(self.row(symbols))
    }
}
