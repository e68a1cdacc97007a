//! The laws of a matrix type `M`. There are infinitely many matrices, so all are sampled.

mod provided;

pub use self::provided::matrix_methods;
use evariste_algebra::{Error, Field, Matrix};

use crate::checker::Checker;
use crate::naive::{Naive, Rows};
use crate::report::Finding;
use crate::runner::{Built, Outcome, Stop, ensure, law};
use crate::space::Space;

type Entry<M> = <<M as Matrix>::Field as Field>::Symbol;

/// The most rows or columns of a drawn matrix.
const LARGEST: usize = 5;

/// And of a built one, which spans more than a machine word of bits, or a block.
const LARGEST_BUILT: usize = 70;

/// The most terms in an entry of a product of thin matrices.
const LONGEST_INNER: usize = 1100;

/// Read through the required methods alone.
fn rows<M: Matrix>(matrix: &M) -> Rows<Entry<M>> {
    (0..matrix.row_count())
        .map(|row| (0..matrix.column_count()).map(|column| matrix.entry(row, column)).collect())
        .collect()
}

fn product<M: Matrix>(a: &M, b: &M) -> Result<M, Stop> {
    let left = rows(a);
    let right = rows(b);
    let entries: Rows<_> =
        left.iter().map(|row| Naive(a.field()).combine(row, &right, b.column_count())).collect();
    Ok(M::from_fn(a.field().clone(), a.row_count(), b.column_count(), |row, column| {
        entries[row][column]
    })?)
}

/// Tests a property of two matrices that can be multiplied, or of two square ones.
fn for_two<M: Matrix>(
    checker: &Checker<M::Field>,
    name: &'static str,
    statement: &'static str,
    square: bool,
    property: &dyn Fn(&M, &M) -> Outcome,
) -> Finding {
    law(name, statement, &|| {
        let cases = Space::sampled([0..=LARGEST, 0..=LARGEST, 0..=LARGEST])
            .and(checker.alphabet.words(2 * LARGEST * LARGEST));
        let test = |[height, inner, width]: [usize; 3], left: &[Entry<M>], right: &[Entry<M>]| {
            let field = &checker.field;
            let a = M::from_fn(field.clone(), height, inner, |i, j| left[i * inner + j])?;
            let b = M::from_fn(field.clone(), inner, width, |i, j| right[i * width + j])?;
            let is_kept = (a.row_count(), a.column_count()) == (height, inner)
                && rows(&a).concat() == left[..height * inner];
            ensure!(is_kept, "a matrix of {height} × {inner} entries comes back as {a:?}");
            property(&a, &b)
        };
        let shaped = |shape: [usize; 3]| if square { [shape[0]; 3] } else { shape };
        let drawn = checker.effort.for_all(&cases, &[], &|(shape, entries)| {
            test(shaped(*shape), entries, &entries[LARGEST * LARGEST..])
        })?;
        let test_hard = |built: &mut Built, shape: [usize; 3]| {
            let shape @ [height, inner, width] = shaped(shape);
            let left = checker.hard_entries(height, inner, &mut built.dice);
            let right = checker.hard_entries(inner, width, &mut built.dice);
            let products = (height * inner * width).max(height * width * height.min(width));
            let cost =
                (16 * products + 256 * (left.len() + right.len()) + (1 << 16)) * checker.weight();
            built.test(cost, &(shape, &left, &right), &|| test(shape, &left, &right))
        };
        let any_shapes = |built: &mut Built| {
            while built.wants_more() {
                let dice = &mut built.dice;
                let mut shape = [(); 3].map(|()| dice.size(LARGEST_BUILT));
                if dice.one_in(8) {
                    // A long inner sum overflows a lazy accumulator.
                    shape = [2, dice.size(LONGEST_INNER), 2];
                }
                test_hard(built, shape)?;
            }
            Ok(())
        };
        // A recursive method starts once all sides are long, and treats each odd side apart.
        let parities = |built: &mut Built| {
            for even in [8, 32, 64] {
                for odd in 0..if square { 2 } else { 8 } {
                    test_hard(built, [0, 1, 2].map(|side| even + (odd >> side & 1)))?;
                }
            }
            Ok(())
        };
        // The largest products overflow a lazy sum soonest, along a row or down a column.
        let full_sums = |built: &mut Built| {
            let shapes = [[2, LONGEST_INNER, 2], [LONGEST_INNER, 2, 2]];
            for &largest in checker.edges().largest.iter().filter(|_| !square) {
                let entries = vec![largest; 2 * LONGEST_INNER];
                for &shape in &shapes {
                    built.test((1 << 20) * checker.weight(), &(shape, largest), &|| {
                        test(shape, &entries, &entries)
                    })?;
                }
            }
            Ok(())
        };
        let parts: [&dyn Fn(&mut Built) -> Outcome; 3] = [&any_shapes, &parities, &full_sums];
        Ok(parts.into_iter().fold(drawn, |verdict, part| checker.effort.and_built(verdict, part)))
    })
}

/// The product is the schoolbook one, and (A·B)ᵀ = Bᵀ·Aᵀ.
pub fn matrix_product<M: Matrix>(checker: &Checker<M::Field>) -> Finding {
    for_two::<M>(
        checker,
        "matrix_product",
        "A·B is the schoolbook product, and (A·B)ᵀ = Bᵀ·Aᵀ",
        false,
        &|a, b| {
            let found = a.checked_mul(b)?;
            ensure!(
                found == product(a, b)?,
                "for A = {:?} and B = {:?}, A·B is given as {:?}",
                rows(a),
                rows(b),
                rows(&found)
            );
            ensure!(
                found.transpose() == product(&b.transpose(), &a.transpose())?,
                "the transposes disagree for A = {:?} and B = {:?}",
                rows(a),
                rows(b)
            );
            Ok(())
        },
    )
}

/// The rank and the dimension of the null space add up to the number of columns.
pub fn rank_nullity<M: Matrix>(checker: &Checker<M::Field>) -> Finding {
    let naive = Naive(&checker.field);
    for_two::<M>(
        checker,
        "rank_nullity",
        "rank + nullity = the number of columns",
        false,
        &|left, right| {
            // A product is often of deficient rank, and its factor has the shape that it was built
            // with.
            let is_product = (left.row_count() + right.column_count()).is_multiple_of(2)
                || left.column_count() > LARGEST_BUILT;
            let matrix = if is_product { product(left, right)? } else { left.clone() };
            let a = rows(&matrix);
            let rank = matrix.rank();
            let kernel = rows(&matrix.null_space()?);
            let echelon = matrix.echelon();
            let reduced = rows(echelon.matrix());
            let expected = naive.echelon(&a);
            ensure!(
                rank == expected.len()
                    && reduced[..rank] == expected
                    && naive.weight(&reduced[rank..].concat()) == 0
                    && echelon.pivots() == naive.pivots(&expected), [&checker.field => a, reduced],
                "A = {a:?} is given the rank {rank} and the echelon form {reduced:?}"
            );
            let is_basis = kernel.iter().all(|vector| naive.weight(&naive.apply(&a, vector)) == 0)
                && naive.rank(&kernel) == kernel.len();
            ensure!(
                is_basis && rank + kernel.len() == matrix.column_count(), [&checker.field => a, kernel],
                "A = {a:?}, of rank {rank}, is given the null space {kernel:?}"
            );
            Ok(())
        },
    )
}

/// A·A⁻¹ = I, and exactly the matrices of determinant 0 have no inverse. A·x = b is solved.
pub fn matrix_inverse<M: Matrix>(checker: &Checker<M::Field>) -> Finding {
    let field = &checker.field;
    let naive = Naive(&checker.field);
    for_two::<M>(
        checker,
        "matrix_inverse",
        "A·A⁻¹ = I exactly if det A ≠ 0, and solving A·x = b gives a solution",
        true,
        &|a, b| {
            let is_singular = naive.determinant(&rows(a)) == field.zero();
            let is_right = match a.inverse() {
                Ok(inverse) => product(a, &inverse)? == M::identity(field.clone(), a.row_count())?,
                Err(error) => is_singular && matches!(error, Error::NotInvertible(_)),
            };
            ensure!(
                is_right,
                "the inverse of A = {:?} is given as {:?}",
                rows(a),
                a.inverse().as_ref().map(rows)
            );
            let target = naive.apply(&rows(a), rows(b).first().map_or(&[], Vec::as_slice));
            let solution = a.solve(&target)?;
            ensure!(
                naive.apply(&rows(a), &solution) == target, [field => target, solution],
                "for A = {:?} and b = {target:?}, x is given as {solution:?}",
                rows(a)
            );
            Ok(())
        },
    )
}

/// det(A·B) = det A·det B, and each is Laplace's expansion.
pub fn determinant_product<M: Matrix>(checker: &Checker<M::Field>) -> Finding {
    let field = &checker.field;
    for_two::<M>(
        checker,
        "determinant_product",
        "det(A·B) = det A·det B, and det is Laplace's expansion",
        true,
        &|a, b| {
            let left = a.determinant()?;
            let right = b.determinant()?;
            let both = product(a, b)?.determinant()?;
            ensure!(
                left == Naive(field).determinant(&rows(a)), [field => left],
                "the determinant of {:?} is given as {left:?}",
                rows(a)
            );
            ensure!(
                both == field.mul(left, right), [field => left, right, both],
                "for A = {:?} and B = {:?}, the determinants are {left:?}, {right:?} and {both:?}",
                rows(a),
                rows(b)
            );
            Ok(())
        },
    )
}

/// The Vandermonde determinant is Π_(i<j) (x_j − x_i).
pub fn vandermonde_determinant<M: Matrix>(checker: &Checker<M::Field>) -> Finding {
    let field = &checker.field;
    law("vandermonde_determinant", "the Vandermonde determinant is Π_(i<j) (x_j − x_i)", &|| {
        checker.effort.for_all(&checker.alphabet.lists(8), &[], &|points| {
            let differences = (0..points.len()).flat_map(|j| (0..j).map(move |i| Naive(field).sub(points[j], points[i])));
            let expected = differences.fold(field.one(), |product, difference| field.mul(product, difference));
            let found = M::vandermonde(field.clone(), points.len(), points)?.determinant()?;
            ensure!(found == expected, [field => points, found, expected], "for the points {points:?} it is given as {found:?}, and the product is {expected:?}");
            Ok(())
        })
    })
}
