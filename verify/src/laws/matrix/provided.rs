//! The provided methods of `Matrix`, against their definitions.

use evariste_algebra::{Error, Field, Matrix};

use super::{Entry, for_two, rows};
use crate::cases::raw_symbols::an_outsider;
use crate::checker::Checker;
use crate::naive::{Naive, Rows, columns};
use crate::report::Finding;
use crate::runner::{Outcome, ensure};

/// Whether it has these rows of this width, and equals the matrix that is made from them.
fn is<M: Matrix>(given: &M, expected: &Rows<Entry<M>>, width: usize) -> Result<bool, Error> {
    let made = M::from_fn(given.field().clone(), expected.len(), width, |i, j| expected[i][j])?;
    Ok(given.column_count() == width && rows(given) == *expected && *given == made)
}

/// `solve` gives the solution whose free variables are 0, or says that there is none.
fn solving<M: Matrix>(matrix: &M, target: &[Entry<M>]) -> Outcome {
    let naive = Naive(matrix.field());
    let a = rows(matrix);
    let width = matrix.column_count();
    let joined: Rows<_> =
        a.iter().zip(target).map(|(row, &entry)| [row, &[entry][..]].concat()).collect();
    let reduced = naive.echelon(&joined);
    let pivots = naive.pivots(&reduced);
    let expected = (!pivots.contains(&width)).then(|| {
        let mut solution = vec![matrix.field().zero(); width];
        reduced.iter().zip(pivots).for_each(|(row, pivot)| solution[pivot] = row[width]);
        solution
    });
    let given = matrix.solve(target);
    ensure!(
        given.as_ref().ok() == expected.as_ref(),
        "A = {a:?} and b = {target:?} give x = {given:?}"
    );
    Ok(())
}

/// Shapes that don't fit, indices that don't exist and symbols outside the field are errors.
fn refusals<M: Matrix>(matrix: &M, outside: Option<Entry<M>>) -> Outcome {
    let field = matrix.field();
    let [height, width] = [matrix.row_count(), matrix.column_count()];
    let zeros = |length: usize| vec![field.zero(); length];
    let taller = M::zero(field.clone(), height + 1, width)?;
    let wider = M::zero(field.clone(), height, width + 1)?;
    let turned = M::zero(field.clone(), width, height)?;
    let is_square = height == width;
    let mut refused = vec![
        ("stack of a wider one", matrix.stack(&wider).is_err()),
        ("augment with a taller one", matrix.augment(&taller).is_err()),
        ("checked_add of a taller one", matrix.checked_add(&taller).is_err()),
        ("checked_sub of a wider one", matrix.checked_sub(&wider).is_err()),
        ("checked_add of its transpose's shape", is_square || matrix.checked_add(&turned).is_err()),
        ("checked_mul of wrong shapes", wider.checked_mul(&turned).is_err()),
        ("select_rows past the last", matrix.select_rows(&[height]).is_err()),
        ("select_columns past the last", matrix.select_columns(&[width]).is_err()),
        (
            "from_rows of two lengths",
            M::from_rows(field.clone(), &[zeros(2), zeros(1), zeros(3)]).is_err(),
        ),
        ("mul_vector of a long one", matrix.mul_vector(&zeros(width + 1)).is_err()),
        ("mul_vector of a short one", wider.mul_vector(&zeros(width)).is_err()),
        ("vector_mul of a long one", matrix.vector_mul(&zeros(height + 1)).is_err()),
        ("vector_mul of a short one", taller.vector_mul(&zeros(height)).is_err()),
        ("solve of a long target", matrix.solve(&zeros(height + 1)).is_err()),
        ("solve of a short target", taller.solve(&zeros(height)).is_err()),
        ("determinant", is_square || matrix.determinant().is_err()),
        ("inverse", is_square || matrix.inverse().is_err()),
    ];
    if let Some(outside) = outside {
        let ending = |length: usize| [zeros(length), vec![outside]].concat();
        refused.extend([
            ("scale by no element", matrix.scale(outside).is_err()),
            ("mul_vector of no element", wider.mul_vector(&ending(width)).is_err()),
            ("vector_mul of no element", taller.vector_mul(&ending(height)).is_err()),
        ]);
    }
    for (call, is_refused) in refused {
        ensure!(is_refused, "for A = {:?}, {call} is no error", rows(matrix));
    }
    Ok(())
}

/// The provided methods that the other laws don't call agree with their definitions.
pub fn matrix_methods<M: Matrix>(checker: &Checker<M::Field>) -> Finding {
    let field = &checker.field;
    let naive = Naive(field);
    let outside = an_outsider(checker);
    for_two::<M>(
        checker,
        "matrix_methods",
        "each provided method agrees with its definition",
        false,
        &|matrix, other| {
            let a = rows(matrix);
            let height = matrix.row_count();
            let width = matrix.column_count();
            let symbols = [rows(other).concat(), vec![field.one()]].concat();
            let some =
                |count: usize| symbols.iter().copied().cycle().take(count).collect::<Vec<_>>();
            let twin = M::from_fn(field.clone(), height, width, |i, j| {
                symbols[(i * width + j) % symbols.len()]
            })?;
            let b = rows(&twin);
            let plus = |factor| a.iter().zip(&b).map(|(x, y)| naive.plus(x, factor, y)).collect();
            let picked = |count: usize| {
                (0..count).rev().step_by(2).chain(count.checked_sub(1)).collect::<Vec<_>>()
            };
            let transposed = (0..width).map(|j| a.iter().map(|row| row[j]).collect()).collect();
            let points = some(width);
            let results = [
                ("transpose", matrix.transpose(), transposed, height),
                (
                    "scale",
                    matrix.scale(symbols[0])?,
                    a.iter().map(|row| naive.plus(&[], symbols[0], row)).collect(),
                    width,
                ),
                ("checked_add", matrix.checked_add(&twin)?, plus(field.one()), width),
                ("checked_sub", matrix.checked_sub(&twin)?, plus(field.neg(field.one())), width),
                ("stack", matrix.stack(&twin)?, [&a[..], &b].concat(), width),
                (
                    "augment",
                    matrix.augment(&twin)?,
                    a.iter().zip(&b).map(|(x, y)| [&x[..], y].concat()).collect(),
                    2 * width,
                ),
                (
                    "select_rows",
                    matrix.select_rows(&picked(height))?,
                    picked(height).iter().map(|&i| a[i].clone()).collect(),
                    width,
                ),
                (
                    "select_columns",
                    matrix.select_columns(&picked(width))?,
                    columns(&a, &picked(width)),
                    picked(width).len(),
                ),
                (
                    "zero",
                    M::zero(field.clone(), height, width)?,
                    vec![vec![field.zero(); width]; height],
                    width,
                ),
                (
                    "vandermonde",
                    M::vandermonde(field.clone(), height, &points)?,
                    naive.power_rows(&vec![field.one(); width], &points, height),
                    width,
                ),
                (
                    "from_rows",
                    M::from_rows(field.clone(), &a)?,
                    a.clone(),
                    if height == 0 { 0 } else { width },
                ),
            ];
            for (method, given, expected, width) in results {
                ensure!(
                    is(&given, &expected, width)?, [field => a, b],
                    "{method} gives {given:?} for A = {a:?} and B = {b:?}"
                );
            }
            let (xs, ys) = points[..width.min(5)].split_at(width.min(5) / 2);
            let cauchy: Option<Rows<_>> = xs
                .iter()
                .map(|&x| ys.iter().map(|&y| field.inverse(naive.sub(x, y))).collect())
                .collect();
            let facts = [
                (
                    "cauchy",
                    M::cauchy(field.clone(), xs, ys).ok().map(|given| rows(&given)) == cauchy,
                ),
                ("to_rows", matrix.to_rows() == a),
                ("is_zero", matrix.is_zero() == (naive.weight(&a.concat()) == 0)),
                ("mul_vector", matrix.mul_vector(&points)? == naive.apply(&a, &points)),
                (
                    "vector_mul",
                    matrix.vector_mul(&some(height))? == naive.combine(&some(height), &a, width),
                ),
            ];
            for (method, is_right) in facts {
                ensure!(is_right, [field => a, symbols], "{method} is wrong for A = {a:?} and the symbols {symbols:?}");
            }
            refusals(matrix, outside)?;
            solving(matrix, &some(height))?;
            solving(matrix, &naive.apply(&a, &points))
        },
    )
}
