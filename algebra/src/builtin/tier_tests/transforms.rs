//! Products, evaluation and Cauchy matrices, on both sides of each cutoff.

use std::vec;
use std::vec::Vec;

use super::{Pair, field, on_every_tier};
use crate::builtin::runtime::RuntimeField;
use crate::bulk::recurrence::{RecurrenceBuffers, solve_recurrence};
use crate::bulk::root_search::RootSearch;
use crate::bulk::{self, Points};
use crate::field::Field;
use crate::field::finite_field::FiniteField;
use crate::number::unsigned::Unsigned;
use crate::random::{RandomSource, SplitMix64};
use crate::transform::cauchy::{Cauchy, Line, symbol_of_bytes};
use crate::transform::product::schonhage::schonhage;
use crate::transform::product::{CUTOFFS, Entries, SCHONHAGE_CUTOFFS};
use crate::transform::{AdditiveFft, Ntt};

fn random<F: FiniteField>(field: &F, count: usize, seed: usize) -> Vec<F::Symbol> {
    let mut random = SplitMix64::new(seed as u64);
    (0..count).map(|_| field.random_symbol(&mut random)).collect()
}

fn schoolbook<F: Field>(field: &F, a: &[F::Symbol], b: &[F::Symbol]) -> Vec<F::Symbol> {
    let mut product = vec![field.zero(); a.len() + b.len() - 1];
    for (i, &a) in a.iter().enumerate() {
        for (sum, &b) in product[i..].iter_mut().zip(b) {
            *sum = field.add(*sum, field.mul(a, b));
        }
    }
    product
}

/// Compares remainders modulo a random polynomial, by long division, which a wrong product passes
/// with a chance near 2^−32.
fn assert_product<F: FiniteField>(field: &F, a: &[F::Symbol], b: &[F::Symbol], name: &str) {
    let product = bulk::convolve(field, a, b);
    let mut tail = random(field, 32usize.div_ceil(field.order().bits() as usize - 1), a.len());
    // With the factor x, the remainder would forget high coefficients.
    tail[0] = if tail[0] == field.zero() { field.one() } else { tail[0] };
    let remainder = |polynomial: &[F::Symbol]| {
        let mut rest = polynomial.to_vec();
        for shift in (0..polynomial.len().saturating_sub(tail.len())).rev() {
            let top = rest.pop().unwrap();
            rest[shift..]
                .iter_mut()
                .zip(&tail)
                .for_each(|(sum, &term)| *sum = field.add(*sum, field.mul(top, term)));
        }
        rest.resize(tail.len(), field.zero());
        rest
    };
    assert_eq!(product.len(), a.len() + b.len() - 1);
    let expected = remainder(&schoolbook(field, &remainder(a), &remainder(b)));
    assert_eq!(remainder(&product), expected, "{} by {}, {name}", a.len(), b.len());
}

fn products_around<F: FiniteField>(field: &F, cutoffs: &[usize], name: &str) {
    for &cutoff in cutoffs {
        for (m, n) in [(cutoff - 1, cutoff), (cutoff, cutoff), (cutoff + 1, 2 * cutoff + 7)] {
            assert_product(field, &random(field, m, 1), &random(field, n, 2), name);
        }
    }
}

impl<S: Unsigned> Pair<S> {
    fn prime_products(&mut self) {
        let largest = self.plain.neg(self.plain.one());
        // Every way to cut a small tree, then sizes around a power of two and past the first cache.
        for m in (10..140).chain((140..1100).step_by(23)).chain([2048, 2049, 5000, 8193]) {
            assert_product(
                &self.fast,
                &random(&self.fast, m, 1),
                &random(&self.fast, m + m % 5 * m / 3, 2),
                &self.name,
            );
        }
        for (m, n) in [
            (129, 129),
            (130, 135),
            (130, 136),
            (100, 257),
            (130, 16 * 130),
            (130, 16 * 130 + 1),
            (4000, 4000),
        ] {
            assert_product(&self.fast, &vec![largest; m], &vec![largest; n], &self.name);
        }
    }

    /// Against Horner's rule and the definitions, at some of the points.
    fn check_points(&mut self, points: &[S]) {
        // Scalar products take no kernel, and are quicker with tables.
        let plain = self.fast.clone();
        let n = points.len();
        let prepared = Points::new(self.fast.clone(), points.to_vec()).unwrap();
        assert!(n <= 32 || bulk::points::has_transform(&prepared), "{n} points, {}", self.name);
        let horner = |coefficients: &[S], x: S| {
            coefficients
                .iter()
                .rev()
                .fold(S::default(), |value, &c| plain.add(plain.mul(value, x), c))
        };
        for degree in [6, 7, n.min(511), n.min(512)] {
            let mut expected: Vec<usize> =
                (0..degree).map(|index| n - 1 - index * (n / degree)).rev().collect();
            let roots = expected.iter().map(|&index| points[index]).collect();
            let vanishing = Points::new(plain.clone(), roots).unwrap().vanishing_polynomial();
            for room in [degree + 1, 3] {
                let mut indices = vec![0; room];
                let count = prepared.roots(&vanishing, &mut indices);
                expected.truncate(room);
                assert_eq!(indices[..count], expected, "{degree} roots among {n}, {}", self.name);
            }
        }
        for terms in [7, 8, 512, 513, n, 2 * n + 3] {
            let coefficients = random(&plain, terms, n);
            let mut values = vec![plain.one(); n];
            prepared.evaluate(&coefficients, &mut values);
            for index in (0..n).step_by(n / 6 + 1).chain([n - 1]) {
                assert_eq!(
                    values[index],
                    horner(&coefficients, points[index]),
                    "{terms} at {n}, {}",
                    self.name
                );
            }
            if terms == n {
                assert!(
                    prepared.interpolate(&values).unwrap() == coefficients,
                    "interpolating at {n}, {}",
                    self.name
                );
            }
            let weights = random(&plain, n, terms);
            let mut sums = vec![plain.one(); terms];
            prepared.power_sums(|index| weights[index], &mut sums);
            for exponent in [0, 1, terms / 2, terms - 1] {
                let term =
                    |(&weight, &x): (&S, &S)| plain.mul(weight, plain.pow(x, exponent as u128));
                let sum = weights
                    .iter()
                    .zip(points)
                    .map(term)
                    .fold(S::default(), |sum, term| plain.add(sum, term));
                assert_eq!(sums[exponent], sum, "{terms} sums at {n}, {}", self.name);
            }
        }
    }

    fn progressions(&mut self, sizes: &[usize]) {
        let alpha = self.plain.primitive_element().unwrap();
        for &n in sizes {
            let mut points: Vec<S> = (3..).take(n).map(|i| self.fast.pow(alpha, i)).collect();
            self.check_points(&points);
            points.insert(n / 3, S::default());
            self.check_points(&points);
        }
    }

    fn cosets(&mut self, orders: &[usize]) {
        let alpha = self.plain.primitive_element().unwrap();
        for &order in orders {
            let points = Ntt::on_coset(self.fast.clone(), order, alpha).unwrap().points().to_vec();
            self.check_points(&points);
            self.check_points(&points[..order - order / 3]);
            for n in
                [order, order / 2 + 1, order - 5].into_iter().filter(|_| order.is_power_of_two())
            {
                self.check_points(Ntt::truncated(self.fast.clone(), n, alpha).unwrap().points());
            }
        }
    }

    fn subspaces(&mut self, sizes: &[usize]) {
        let alpha = self.plain.primitive_element().unwrap();
        let basis: Vec<S> =
            (5..).take(self.plain.degree() as usize).map(|i| self.plain.pow(alpha, i)).collect();
        for &n in sizes {
            self.check_points(
                AdditiveFft::on_subspace(self.fast.clone(), n, &basis, alpha).unwrap().points(),
            );
        }
    }

    fn cauchy_matrices(&mut self) {
        let size = self.plain.degree() as usize / 8;
        let top = (1 << (8 * size).min(16)) - 1;
        let shapes: [(Vec<usize>, Vec<usize>); 4] = [
            (vec![5], vec![4]),
            ((0..64).collect(), (64..128).collect()),
            ((0..70).rev().collect(), (top - 20..=top).collect()),
            ((0..90).filter(|x| x % 7 != 0).chain([top]).collect(), vec![0, 7, 77, top - 1]),
        ];
        for ((inputs, outputs), length) in shapes.into_iter().zip([600, 129, 1, 200]) {
            let [inputs, outputs] = [inputs, outputs].map(|points| {
                let line = |(point, scale): (usize, S)| Line {
                    point: S::truncate(point as u128),
                    scale: scale.max(self.plain.one()),
                };
                let scales = random(&self.plain, points.len(), length);
                points.into_iter().zip(scales).map(line).collect::<Vec<_>>()
            });
            let mut byte = || self.random.next_u64() as u8;
            let sources: Vec<Vec<u8>> =
                inputs.iter().map(|_| (0..size * length).map(|_| byte()).collect()).collect();
            let sources: Vec<&[u8]> = sources.iter().map(Vec::as_slice).collect();
            for dimension in [Some(0), Some(1), Some(4), Some(6), Some(8), None]
                .into_iter()
                .take(5 + usize::from(size == 1))
            {
                let apply = |field: &RuntimeField<S>| {
                    let mut targets = vec![vec![1; size * length]; outputs.len()];
                    let matrix = Cauchy::with_cosets(field.clone(), &inputs, &outputs, dimension);
                    matrix.apply(
                        &sources,
                        &mut targets.iter_mut().map(Vec::as_mut_slice).collect::<Vec<_>>(),
                    );
                    targets
                };
                let targets = apply(&self.fast);
                assert!(length > 1 || apply(&self.plain) == targets);
                for (output, target) in outputs.iter().zip(&targets) {
                    let field = &self.fast;
                    let weight = |input: &Line<S>| {
                        field
                            .div(
                                field.mul(input.scale, output.scale),
                                field.add(input.point, output.point),
                            )
                            .unwrap()
                    };
                    let weights: Vec<S> = inputs.iter().map(weight).collect();
                    for at in (0..length).step_by(31).chain([length - 1]) {
                        let symbol = |row: &[u8]| symbol_of_bytes::<S>(&row[size * at..][..size]);
                        let sum = self.sum(
                            weights.iter().copied().zip(sources.iter().map(|row| symbol(row))),
                        );
                        assert_eq!(
                            symbol(target),
                            sum,
                            "cosets of {dimension:?} at {at}, {}",
                            self.name
                        );
                    }
                }
            }
        }
    }
}

#[test]
fn prime_products_hold_with_any_number_of_transforms() {
    // 7681 has the roots for the shorter products only.
    on_every_tier::<u8>(&[field(3, 1, None)], Pair::prime_products);
    on_every_tier::<u16>(&[field(7681, 1, None)], Pair::prime_products);
    let narrow = [65537, 2_013_265_921, (1 << 31) - 1, 3 * (1 << 30) + 1];
    on_every_tier::<u32>(&narrow.map(|p| field(p, 1, None)), Pair::prime_products);
    on_every_tier::<u64>(
        &[(1 << 50) - 27, u64::MAX - 58].map(|p| field(p, 1, None)),
        Pair::prime_products,
    );
}

#[test]
fn products_in_extensions_hold_on_both_sides_of_each_cutoff() {
    fn check<S: Unsigned>(pair: &mut Pair<S>) {
        products_around(&pair.fast, &CUTOFFS, &pair.name);
        products_around(&pair.fast, &[1000], &pair.name);
    }
    on_every_tier::<u8>(
        &[
            field(2, 1, None),
            field(2, 2, None),
            field(2, 3, None),
            field(2, 4, None),
            field(2, 8, None),
            field(3, 2, None),
            field(3, 2, None).extended(2, 6u8.into()),
        ],
        check,
    );
    on_every_tier::<u16>(&[field(2, 9, None), field(2, 16, None)], check);
    on_every_tier::<u64>(&[field(2, 33, None)], check);
    products_around(&RuntimeField::<u16>::new(3, 10).unwrap(), &CUTOFFS, "GF(3^10)");
    let goldilocks = RuntimeField::<u128>::with_modulus(0xffff_ffff_0000_0001, 2, "x^2-7").unwrap();
    products_around(&goldilocks, &CUTOFFS[..2], "Goldilocks squared");
}

#[test]
fn products_of_blocks_recur() {
    let field = RuntimeField::<u8>::new(2, 4).unwrap();
    assert_product(&field, &random(&field, 20_000, 1), &random(&field, 30_000, 2), "GF(16)");
}

#[test]
fn schonhage_takes_over_where_there_are_no_points() {
    let [binary, ternary] = SCHONHAGE_CUTOFFS;
    let tower =
        RuntimeField::<u8>::from_definition(field(3, 2, None).extended(2, 6u8.into())).unwrap();
    products_around(&tower, &[binary], "a tower");
    // Coefficients in GF(2) give no points, where there are no kernels to supply them.
    let field = RuntimeField::<u16>::new(2, 4).unwrap();
    for length in [ternary - 1, ternary] {
        let [a, b] = [1, 2].map(|seed| {
            random(&field, length, seed).iter().map(|symbol| symbol % 2).collect::<Vec<_>>()
        });
        assert_product(&field, &a, &b, "bits in GF(16)");
    }
}

#[test]
fn schonhage_matches_the_schoolbook_at_small_sizes() {
    let field = RuntimeField::<u8>::new(7, 1).unwrap();
    let entries = Entries {
        zero: 0,
        multiply: &|a, b| schoolbook(&field, a, b),
        add: &|target, subtract, source| {
            field.add_scaled(target, if subtract { 6 } else { 1 }, source)
        },
    };
    for (m, n) in (1..150).map(|m| (m, m + m % 4 * m / 2)) {
        for radix in [2, 3] {
            let [a, b] = [random(&field, m, 1), random(&field, n, 2)];
            let (multiple, levels) = schonhage(entries, radix, &a, &b, m + n - 1);
            let scaled = schoolbook(&field, &a, &[field.pow(radix as u8, levels.into())]);
            assert_eq!(multiple, schoolbook(&field, &scaled, &b), "{m} by {n} in radix {radix}");
        }
    }
}

#[test]
fn points_of_every_shape_agree_with_horners_rule() {
    on_every_tier::<u32>(&[65537, 2_013_265_921].map(|p| field(p, 1, None)), |pair| {
        pair.cosets(&[16, 64, 1024, 4096]);
        pair.progressions(&[600]);
    });
    on_every_tier::<u16>(&[field(12289, 1, None)], |pair| pair.cosets(&[64, 768, 1024]));
    on_every_tier::<u8>(&[field(2, 8, None)], |pair| pair.subspaces(&[33, 200, 256]));
    on_every_tier::<u16>(&[field(2, 12, None)], |pair| {
        pair.subspaces(&[513, 1024]);
        pair.cosets(&[585]);
        pair.progressions(&[600]);
    });
}

#[test]
fn cauchy_matrices_are_the_same_with_cosets_of_any_size() {
    on_every_tier::<u8>(&[field(2, 8, None)], Pair::cauchy_matrices);
    on_every_tier::<u16>(&[field(2, 16, None)], Pair::cauchy_matrices);
    on_every_tier::<u32>(&[field(2, 24, None)], Pair::cauchy_matrices);
}

/// An observer sees every step, so with one they are taken singly.
#[test]
fn long_recurrences_are_those_of_single_steps() {
    fn check<F: FiniteField>(field: &F, terms: usize) {
        let noise = random(field, terms, 1);
        let periodic: Vec<_> = noise[..37].iter().copied().cycle().take(terms).collect();
        let late = [&vec![field.zero(); terms - 300], &noise[..300]].concat();
        let broken = [&periodic[..terms / 2], &noise[terms / 2..]].concat();
        for (sequence, known) in
            [(&noise, 0), (&noise, 41), (&periodic, 3), (&late, 0), (&broken, 0), (&noise, terms)]
        {
            let roots = random(field, known, 2);
            let solve = |is_observed: bool| {
                let [connection, numerator, scratch] =
                    &mut [1, 1, 3].map(|times| vec![field.one(); times * (terms + 1)]);
                let buffers = RecurrenceBuffers { connection, numerator, scratch };
                let mut observer = |_, _, _: &[F::Symbol]| {};
                let length = solve_recurrence(
                    field,
                    sequence,
                    &roots,
                    buffers,
                    is_observed.then_some(&mut observer),
                );
                (connection[..=length].to_vec(), numerator[..length].to_vec())
            };
            assert!(solve(false) == solve(true), "{terms} terms with {known} known over {field:?}");
        }
    }
    for terms in [1024, 1025, 1500] {
        check(&RuntimeField::<u8>::new(2, 1).unwrap(), terms);
        check(&RuntimeField::<u16>::new(2, 16).unwrap(), terms);
    }
    for terms in [2047, 2048] {
        check(&RuntimeField::<u8>::new(3, 1).unwrap(), terms);
        check(&RuntimeField::<u32>::new(65537, 1).unwrap(), terms);
    }
}

#[test]
fn sweeps_find_the_roots_that_were_put_in() {
    on_every_tier::<u16>(&[11, 13].map(|m| field(2, m, None)), |pair| {
        let field = pair.fast.clone();
        let order = field.order().to_usize().unwrap();
        // Multiples of 7 are no points, and 0 is one.
        let points: Vec<u16> = (0..order as u16).rev().filter(|x| x % 7 != 0 || *x == 0).collect();
        let search = RootSearch::new(&field, &points, 100).unwrap();
        let most = (order / 64).min(64) - 1;
        for (round, degree) in
            [2, 3, 4, 7, 8, 15, 16, most].into_iter().cycle().take(40).enumerate()
        {
            let mut roots = random(&field, degree, round);
            match round % 5 {
                0 => roots[0] = roots[1],
                1 => roots[0] = 0,
                2 => roots
                    .iter_mut()
                    .for_each(|root| *root = points[usize::from(*root) % points.len()]),
                3 => roots[0] = order as u16 - 2,
                _ => {}
            }
            let polynomial = roots
                .iter()
                .fold(vec![1], |product, &root| schoolbook(&field, &product, &[root, 1]));
            let expected: Vec<usize> =
                (0..points.len()).filter(|&i| roots.contains(&points[i])).collect();
            let mut indices = vec![0; degree];
            let count = search.roots(&polynomial, &mut indices).unwrap();
            assert_eq!(indices[..count], expected, "{roots:?}, {}", pair.name);
        }
        assert!(
            search.roots(&vec![1; most + 2], &mut [0; 64]).is_none()
                && search.roots(&[1], &mut []).is_none()
        );
    });
}
