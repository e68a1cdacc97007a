//! Canonical forms, groups and classifications, against every map of a small code and published
//! orders.

use std::collections::{BTreeSet, HashSet};

use evariste::algebra::*;
use evariste::codes::construction::direct_sum;
use evariste::codes::invariant::{Canonical, Comparable, Group, Isometry, Monomial, Span};
use evariste::codes::quantum::Stabilizer;
use evariste::codes::*;

type Small = RuntimeField<u8>;
const GROUPS: [Group; 3] = [Group::Permutation, Group::Monomial, Group::Semilinear];

fn gf(q: u64) -> Small {
    let p = (2..).find(|p| q.is_multiple_of(*p)).unwrap();
    RuntimeField::new(p, q.ilog(p)).unwrap()
}

fn tuples(base: usize, length: usize) -> impl Iterator<Item = Vec<usize>> {
    (0..base.pow(length as u32))
        .map(move |index| (0..length as u32).map(|place| index / base.pow(place) % base).collect())
}

fn every_map(field: &Small, n: usize, group: Group) -> Vec<Isometry<u8>> {
    let factors = if group == Group::Permutation { 1 } else { field.symbols().count() - 1 };
    let powers = if group == Group::Semilinear { field.degree() } else { 1 };
    let mut maps = Vec::new();
    for permutation in tuples(n, n).filter(|images| (0..n).all(|i| images.contains(&i))) {
        for multipliers in tuples(factors, n) {
            let map = Monomial::new(
                permutation.clone(),
                multipliers.iter().map(|&m| m as u8 + 1).collect(),
            )
            .unwrap();
            maps.extend((0..powers).map(|power| Isometry::new(map.clone(), power)));
        }
    }
    maps
}

/// In reduced echelon form.
fn image<F: FiniteField>(rows: &DenseMatrix<F>, map: &Isometry<F::Symbol>) -> DenseMatrix<F> {
    let parts = rows.entries().chunks(map.permutation().len());
    let entries: Vec<_> = parts.flat_map(|part| map.apply(rows.field(), part).unwrap()).collect();
    let (height, width) = (rows.row_count(), rows.column_count());
    DenseMatrix::from_fn(rows.field().clone(), height, width, |i, j| entries[i * width + j])
        .unwrap()
        .echelon()
        .matrix()
        .clone()
}

fn random_map<F: FiniteField>(
    field: &F,
    n: usize,
    group: Group,
    dice: &mut SplitMix64,
) -> Isometry<F::Symbol> {
    let mut permutation: Vec<usize> = (0..n).collect();
    (1..n).for_each(|i| permutation.swap(i, dice.up_to(i as u128) as usize));
    let nonzero =
        std::iter::repeat_with(|| field.random_symbol(dice)).filter(|&x| x != field.zero());
    let multipliers = nonzero
        .map(|x| if group == Group::Permutation { field.one() } else { x })
        .take(n)
        .collect();
    let powers = if group == Group::Semilinear { field.degree() } else { 1 };
    Isometry::new(Monomial::new(permutation, multipliers).unwrap(), dice.next_u64() as u32 % powers)
}

/// A map is known by what it does to the multiples of the unit vectors by 1 and by x.
fn generated_order(field: &Small, n: usize, generators: &[Isometry<u8>]) -> usize {
    let x = field.primitive_element().unwrap();
    let unit =
        |i: usize| (0..n).map(|j| if j == i % n { [1, x][i / n] } else { 0 }).collect::<Vec<u8>>();
    let mut waiting: Vec<Vec<Vec<u8>>> = vec![(0..2 * n).map(unit).collect()];
    let mut met: HashSet<_> = waiting.iter().cloned().collect();
    while let Some(words) = waiting.pop() {
        let next = generators.iter().map(|map| {
            words.iter().map(|word| map.apply(field, word).unwrap()).collect::<Vec<_>>()
        });
        waiting.extend(next.filter(|words| met.insert(words.clone())));
    }
    met.len()
}

#[test]
fn a_small_group_is_all_the_maps_that_fix_the_code() {
    let mut dice = SplitMix64::new(1);
    for (q, n) in [(2, 6), (3, 5), (4, 4), (5, 4), (8, 3), (9, 3), (2, 1), (4, 1)] {
        let field = gf(q);
        for group in GROUPS {
            let maps = every_map(&field, n, group);
            assert_eq!(group.order(&field, n), maps.len() as u128);
            for round in 0..2 * n + 2 {
                // Many zeros give repeated columns and direct sums.
                let entry = |_, _| {
                    if dice.up_to(3) < round as u128 % 3 {
                        0
                    } else {
                        field.random_symbol(&mut dice)
                    }
                };
                let rows = DenseMatrix::from_fn(field.clone(), round / 2, n, entry).unwrap();
                let code = Linear::from_generator(rows).unwrap();
                let own = code.systematic_form().unwrap().matrix().clone();
                let canonical = Canonical::of(&code, group).unwrap();
                let order = maps.iter().filter(|map| image(&own, map) == own).count();
                assert_eq!(*canonical.order(), order as u128, "{group:?} {own:?}");
                assert_eq!(image(&own, canonical.isometry()), *canonical.matrix());
                let generators = canonical.generators().unwrap();
                assert!(
                    generators.iter().all(|map| maps.contains(map) && image(&own, map) == own),
                    "{own:?}"
                );
                assert_eq!(generated_order(&field, n, &generators), order, "{group:?} {own:?}");
            }
        }
    }
}

/// Returns the order.
fn stays_canonical<F: FiniteField>(code: &impl Comparable<Field = F>, group: Group) -> Natural {
    let (span, mut dice) = (code.span().unwrap(), SplitMix64::new(2));
    let rows = span.rows().clone();
    let own = Canonical::of(code, group).unwrap();
    let n = own.isometry().permutation().len();
    for _ in 0..2 {
        let moved = image(&rows, &random_map(rows.field(), n, group, &mut dice));
        let other =
            Canonical::of(&Span::new(moved.clone(), span.metric()).unwrap(), group).unwrap();
        assert_eq!(
            (own.matrix(), own.order()),
            (other.matrix(), other.order()),
            "{group:?} {rows:?}"
        );
        assert_eq!(image(&rows, &own.map_to(&other).unwrap()), moved);
    }
    assert!(
        own.generators().unwrap().iter().all(|map| image(&rows, map) == *rows.echelon().matrix())
    );
    own.order().clone()
}

#[test]
fn groups_have_their_published_orders() {
    let order = |code: &SharedCode<'_, Small>| stays_canonical(code, Group::Semilinear);
    let factorial = |n: u32| (1..=n).fold(Natural::from(1u8), |product, i| product * i);
    let extended = |q, n| Cyclic::quadratic_residue(gf(q), n).unwrap().extend().unwrap();
    // M24, 2·M12, PSL(2, 31), 2·PSL(2, 23) and 3·S6.
    for (q, n, expected) in
        [(2, 23, 244_823_040), (3, 11, 190_080), (2, 31, 14_880), (3, 23, 12_144), (4, 5, 2160)]
    {
        assert_eq!(order(&extended(q, n)), expected);
    }
    // AGL(6, 2), and ΓL(3, 4).
    assert_eq!(
        stays_canonical(&ReedMuller::new(gf(2), 2, 6).unwrap(), Group::Monomial),
        1_290_157_424_640
    );
    assert_eq!(stays_canonical(&Hamming::new(gf(4), 3).unwrap(), Group::Semilinear), 362_880);
    // Equal summands may change places, and so may the positions of a parity or a repetition code.
    let twice = direct_sum(extended(2, 23), extended(2, 23)).unwrap();
    assert_eq!(order(&twice), 2 * 244_823_040u128.pow(2));
    let plain =
        direct_sum(Linear::parity(gf(3), 40).unwrap(), Linear::repetition(gf(3), 50).unwrap())
            .unwrap();
    assert_eq!(order(&plain), factorial(40) * factorial(50) * 4u8);
    // An RS code has the maps of the projective line that keep its points (Dür): x to a·x and to
    // a/x.
    let rs = ReedSolomon::builder(gf(16), 15, 5).build().unwrap();
    assert_eq!(stays_canonical(&rs, Group::Semilinear), 15 * 30 * 4);
    let affine = Grs::builder(gf(13), (0..13).collect::<Vec<_>>(), 5).build().unwrap();
    assert_eq!(stays_canonical(&affine, Group::Monomial), 12 * 13 * 12);
}

#[test]
fn any_field_has_canonical_forms() {
    let large = RuntimeField::<u128>::with_modulus(2, 100, "x^100+x^15+1").unwrap();
    assert_eq!(
        stays_canonical(&Linear::random(large, 8, 3, 1).unwrap(), Group::Semilinear),
        (1 << 100) - 1
    );
    // Points in a row have one symmetry, their reflection.
    let field = RuntimeField::<u64>::new((1 << 61) - 1, 1).unwrap();
    let code = Grs::builder(field, (0..11).collect::<Vec<_>>(), 4).build().unwrap();
    assert_eq!(stays_canonical(&code, Group::Monomial), 2 * ((1 << 61) - 2));
    for (q, n, k) in [(2, 50, 22), (2, 60, 36), (3, 32, 15), (4, 26, 12), (7, 14, 7), (9, 15, 9)] {
        for group in GROUPS {
            let scalars = if group == Group::Permutation { 1 } else { u128::from(q) - 1 };
            assert_eq!(stays_canonical(&Linear::random(gf(q), n, k, 3).unwrap(), group), scalars);
        }
    }
}

#[test]
fn a_stabilizer_code_is_compared_under_permutations() {
    let field = gf(2);
    let rows = [
        [1, 0, 0, 1, 0, 0, 1, 1, 0, 0],
        [0, 1, 0, 0, 1, 0, 0, 1, 1, 0],
        [1, 0, 1, 0, 0, 0, 0, 0, 1, 1],
        [0, 1, 0, 1, 0, 1, 0, 0, 0, 1],
    ];
    let five = DenseMatrix::from_rows(field.clone(), &rows).unwrap();
    let own = five.echelon().matrix().clone();
    let order = every_map(&field, 5, Group::Permutation)
        .iter()
        .filter(|map| image(&own, map) == own)
        .count();
    assert_eq!(stays_canonical(&Stabilizer::new(five).unwrap(), Group::Permutation), order as u128);
    // The translations, and the eight symmetries of the square.
    assert_eq!(stays_canonical(&Stabilizer::toric(field, 5).unwrap(), Group::Permutation), 25 * 8);
    let ternary = Stabilizer::toric(gf(3), 3).unwrap();
    assert!(
        Canonical::of(&ternary, Group::Monomial).unwrap_err().to_string().contains("permutations")
    );
}

/// The classes, and the codes in them.
fn count(classification: &Classification<Small>) -> (usize, Natural) {
    let classes = classification.classes().unwrap().map(Result::unwrap);
    classes.fold((0, Natural::default()), |(count, codes), class| (count + 1, codes + class.size()))
}

#[test]
fn classes_add_up_to_the_number_of_codes() {
    for (q, longest) in [(2, 8), (3, 6), (4, 5), (5, 4), (8, 4), (9, 4)] {
        for (n, k) in (1..=longest).flat_map(|n| (0..=n).map(move |k| (n, k))) {
            for group in GROUPS.into_iter().skip(usize::from(n * q as usize > 16)) {
                let all = Classification::new(gf(q), n, k).group(group);
                assert_eq!(Some(count(&all).1), all.mass(), "{all:?}");
            }
        }
    }
    for (q, n, k) in [(2, 13), (3, 10)]
        .into_iter()
        .flat_map(|(q, longest)| (1..=longest).flat_map(move |n| (0..=n).map(move |k| (q, n, k))))
    {
        let inside = Classification::new(gf(q), n, k).self_orthogonal();
        assert_eq!(Some(count(&inside).1), inside.mass(), "{inside:?}");
    }
    // Pless and Sloane.
    let self_dual =
        (1..=9).map(|k| count(&Classification::new(gf(2), 2 * k, k).self_orthogonal()).0);
    assert!(self_dual.eq([1, 1, 1, 2, 2, 3, 4, 7, 9]));
}

#[test]
fn a_distance_or_a_shard_takes_its_share_of_the_classes() {
    let distance = |code: &Linear<Small>| {
        code.codewords()
            .unwrap()
            .skip(1)
            .map(|word| word.iter().filter(|&&x| x != 0).count())
            .min()
            .unwrap()
    };
    let forms = |classification: &Classification<Small>, least: usize| -> Vec<Vec<u8>> {
        let classes = classification
            .classes()
            .unwrap()
            .map(Result::unwrap)
            .filter(|class| distance(class.code()) >= least);
        let mut forms: Vec<_> = classes
            .map(|class| {
                Canonical::of(class.code(), Group::Semilinear).unwrap().matrix().entries().to_vec()
            })
            .collect();
        forms.sort();
        forms
    };
    // The longest have too many syndromes, so their generators grow.
    for (q, n, k, is_inside) in [
        (2, 8, 4, false),
        (2, 9, 3, false),
        (3, 7, 3, false),
        (2, 12, 4, true),
        (2, 12, 6, true),
        (2, 20, 2, false),
        (4, 11, 2, false),
    ] {
        let all = Classification::new(gf(q), n, k);
        let all = if is_inside { all.self_orthogonal() } else { all };
        for least in [2, 3, 4, n / 2 + 2] {
            assert_eq!(
                forms(&all.clone().at_least(least), 0),
                forms(&all, least),
                "{all:?} {least}"
            );
        }
        let mut joined: Vec<_> =
            (0..3).flat_map(|index| forms(&all.clone().shard(index, 3), 0)).collect();
        joined.sort();
        assert_eq!(joined.iter().collect::<BTreeSet<_>>().len(), joined.len());
        assert_eq!(joined, forms(&all, 0));
    }
}

#[test]
fn the_generators_of_one_dimension_are_those_among_all() {
    for (q, n, a) in [(2, 21, 1), (2, 28, 1), (3, 20, 2), (4, 18, 2), (5, 12, 1)] {
        let all: Vec<_> = Cyclic::constacyclic_generators(gf(q), n, a).unwrap().collect();
        for k in 0..=n {
            let some = Cyclic::generators_of_dimension(gf(q), n, a, k).unwrap();
            assert!(
                some.eq(all.iter().filter(|g| g.degree() == Some(n - k)).cloned()),
                "{q} {n} {k}"
            );
        }
    }
    // x^255 − 1 has 2^35 divisors, and 30 irreducible ones of degree 8.
    assert_eq!(Cyclic::generators_of_dimension(gf(2), 255, 1, 8).unwrap().count(), 30 + 3);
}

#[test]
fn a_walk_meets_known_optimal_codes() {
    // The second is Hill's [56, 6, 36] code.
    for (q, m, a, index, k, distance) in
        [(2, 7, 1, 6, 6, 20), (3, 7, 1, 8, 6, 36), (4, 5, 2, 2, 5, 5)]
    {
        let g = Cyclic::generators_of_dimension(gf(q), m, a, k).unwrap().next().unwrap();
        let search = BlockSearch::new(&g, m, a, index).unwrap();
        let blocks = search.walk(distance, 0, &|| false).unwrap();
        assert_eq!(blocks, search.walk(distance, 0, &|| false).unwrap());
        let code = Linear::quasi_cyclic(&[blocks], m, a).unwrap();
        let least = code
            .codewords()
            .unwrap()
            .skip(1)
            .map(|word| word.iter().filter(|&&x| x != 0).count())
            .min();
        assert_eq!((code.dimension(), least), (k, Some(distance)));
    }
}
