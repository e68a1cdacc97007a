//! A search that skips a case gives a false proof, and a distance hardly ever shows it. So each
//! method must give exactly the words that a walk through all the codewords gives.

extern crate std;

use alloc::boxed::Box;
use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;
use std::sync::Mutex;

use evariste_algebra::{
    DenseMatrix, Field, FiniteField, Matrix, RandomSource, RuntimeField, SplitMix64,
};

use super::brouwer_zimmermann::InformationSets;
use super::clusters::Clusters;
use super::pairs::{Method, STRONGEST};
use super::side::Side;
use super::space::Space;
use super::stage::{Finds, Sought, lightest};
use super::subject::{Numbers, Source};
use super::symmetry::{orbits, symmetries};
use super::*;

type Small = RuntimeField<u16>;
type Word = Vec<u16>;

const FIELDS: [(u64, u32); 10] =
    [(2, 1), (3, 1), (2, 2), (5, 1), (7, 1), (2, 3), (3, 2), (13, 1), (5, 2), (3, 3)];

struct Case {
    generator: DenseMatrix<Small>,
    check: DenseMatrix<Small>,
    metric: Metric,
    /// The nonzero words, each with its weight.
    words: Vec<(usize, Word)>,
}

impl Case {
    fn new(rows: &DenseMatrix<Small>, metric: Metric) -> Self {
        let (field, echelon) = (rows.field(), rows.echelon());
        let generator =
            echelon.matrix().select_rows(&(0..echelon.pivots().len()).collect::<Vec<_>>()).unwrap();
        let mut span = vec![vec![0; rows.column_count()]];
        for row in generator.rows() {
            let shifted = |scalar, word: &Word| {
                (0..row.len()).map(|i| field.add(word[i], field.mul(scalar, row[i]))).collect()
            };
            span = field
                .symbols()
                .flat_map(|scalar| span.iter().map(move |word| shifted(scalar, word)))
                .collect();
        }
        let length = rows.column_count() / if metric == Metric::Hamming { 1 } else { 2 };
        let weight = |word: &Word| {
            (0..length).filter(|&i| word[i] != 0 || word[word.len() - length + i] != 0).count()
        };
        let words = span.into_iter().skip(1).map(|word| (weight(&word), word)).collect();
        Self { check: generator.null_space().unwrap(), generator, metric, words }
    }

    fn subject(&self) -> Subject<'_, Small> {
        let (field, shape) =
            (self.generator.field(), [self.generator.column_count(), self.generator.row_count()]);
        let matrices =
            [&self.generator, &self.check].map(|matrix| Box::new(move || Ok(matrix.clone())) as _);
        Subject::new(field, Numbers::integer_forms(field).unwrap(), self.metric, shape, matrices)
    }

    /// A weight that some dozen words are within, and those of them that begin with 1.
    fn light_words(&self, share: usize) -> (usize, Vec<Word>) {
        let mut words: Vec<_> = self
            .words
            .iter()
            .filter(|(_, word)| word.iter().find(|&&x| x != 0) == Some(&1))
            .collect();
        words.sort();
        let heaviest = words[words.len() / share].0;
        let light: BTreeSet<_> = words
            .into_iter()
            .filter(|word| word.0 <= heaviest)
            .map(|word| word.1.clone())
            .collect();
        (heaviest, light.into_iter().collect())
    }

    fn monic(&self, numbers: impl IntoIterator<Item = u128>) -> Word {
        let word: Word = numbers.into_iter().map(|number| number as u16).collect();
        let (field, first) = (self.generator.field(), *word.iter().find(|&&x| x != 0).unwrap());
        word.iter().map(|&symbol| field.div(symbol, first).unwrap()).collect()
    }
}

fn field((p, m): (u64, u32)) -> Small {
    Small::new(p, m).unwrap()
}

/// The most rows whose span has at most 2^bits words.
fn rows_for(field: &Small, bits: u32) -> usize {
    (1usize << bits).ilog(field.order().to_usize().unwrap()) as usize
}

/// One entry in `sparseness` is drawn, and the others are 0.
fn random(
    field: &Small,
    [rows, columns]: [usize; 2],
    sparseness: u128,
    random: &mut SplitMix64,
) -> DenseMatrix<Small> {
    let entry =
        |_, _| if random.up_to(sparseness - 1) == 0 { field.random_symbol(random) } else { 0 };
    DenseMatrix::from_fn(field.clone(), rows, columns, entry).unwrap()
}

/// The shifts, with a twist, of some random rows of `index` blocks.
fn quasi_twisted(
    field: &Small,
    [m, index, generators]: [usize; 3],
    twist: u16,
    dice: &mut SplitMix64,
) -> DenseMatrix<Small> {
    let first = random(field, [generators, m * index], 1, dice);
    let entry = |row: usize, column: usize| {
        let (shift, place) = (row % m, column % m);
        field.mul(
            first.entry(row / m, column - place + (place + m - shift) % m),
            if place < shift { twist } else { 1 },
        )
    };
    DenseMatrix::from_fn(field.clone(), generators * m, m * index, entry).unwrap()
}

/// Every word that one level gives, as often as it gives it.
fn words_of_level(
    case: &Case,
    sets: &InformationSets<'_>,
    space: &Space<'_>,
    [matrix, rows, heaviest]: [usize; 3],
    method: Option<Method>,
) -> Vec<Word> {
    let found = Mutex::new(Vec::new());
    let keep = |word: &[u64], _: &mut Finds| {
        found
            .lock()
            .unwrap()
            .extend((space.weight(word) <= heaviest).then(|| case.monic(space.unpack(word))));
        true
    };
    let mut level = sets.level(matrix, rows, heaviest);
    level.counter = Some(&keep);
    level.method = method;
    lightest(&level, Sought { heaviest, enough: 0 }, &InOrder, 0.0, &|_| {});
    let mut found = core::mem::take(&mut *found.lock().unwrap());
    found.sort();
    found
}

#[test]
fn every_method_gives_each_light_word_of_a_level_once() {
    let mut dice = SplitMix64::new(1);
    let methods =
        [Method::Plain, Method::Lanes].into_iter().chain((1..=STRONGEST).map(Method::Collisions));
    for (index, (order, redundancy)) in
        FIELDS.into_iter().flat_map(|order| [9, 40, 150].map(|r| (order, r))).enumerate()
    {
        let field = field(order);
        let k = rows_for(&field, if redundancy < 100 { 14 } else { 11 });
        let metric = if index % 4 == 3 { Metric::Symplectic } else { Metric::Hamming };
        let rows = random(
            &field,
            [k, (k + redundancy) / 2 * 2],
            if redundancy > 10 { 6 } else { 1 },
            &mut dice,
        );
        let case = Case::new(&rows, metric);
        let (subject, (heaviest, expected)) = (case.subject(), case.light_words(30));
        // Little memory cuts the lists into runs.
        let mut side = Side::new(&subject, if index % 2 == 0 { 1 << 16 } else { Settings::MEMORY });
        side.read(&|| false).unwrap();
        let (sets, space) = (side.sets.as_ref().unwrap(), side.space.unwrap());
        for method in methods
            .clone()
            .filter(|&method| redundancy < 100 || method != Method::Collisions(STRONGEST))
        {
            let levels = (1..=k)
                .map(|rows| words_of_level(&case, sets, &space, [0, rows, heaviest], Some(method)));
            let mut found: Vec<Word> = levels.flatten().collect();
            found.sort();
            assert!(
                found == expected,
                "{method:?} over {field:?}, {metric:?}, with {redundancy} checks"
            );
        }
    }
}

#[test]
fn the_collisions_of_long_lists_are_the_close_pairs() {
    let mut dice = SplitMix64::new(2);
    for (order, shape, [rows, heaviest]) in [
        ((2, 1), [40, 70], [5, 12]),
        ((2, 1), [36, 110], [5, 27]),
        ((3, 1), [22, 42], [4, 11]),
        ((2, 2), [16, 50], [4, 21]),
    ] {
        let field = field(order);
        // Zero columns make the masks weak.
        for sparseness in [1, 3] {
            let parity = random(&field, [shape[0], shape[1] - shape[0]], sparseness, &mut dice);
            let generator =
                DenseMatrix::identity(field.clone(), shape[0]).unwrap().augment(&parity).unwrap();
            let case = Case {
                check: generator.clone(),
                generator,
                metric: Metric::Hamming,
                words: Vec::new(),
            };
            let subject = case.subject();
            let mut side = Side::new(&subject, Settings::MEMORY);
            side.read(&|| false).unwrap();
            let level = [0, rows, heaviest - 2 * sparseness as usize + 2];
            let words = |method| {
                words_of_level(
                    &case,
                    side.sets.as_ref().unwrap(),
                    &side.space.unwrap(),
                    level,
                    method,
                )
            };
            let expected = words(Some(Method::Plain));
            assert!(!expected.is_empty());
            for method in [
                None,
                Some(Method::Lanes),
                Some(Method::Collisions(1)),
                Some(Method::Collisions(3)),
            ] {
                assert!(words(method) == expected, "{method:?} over {field:?}");
            }
        }
    }
}

/// Codes with shifts of each kind: in blocks whose rank is full or not, twisted, and of two
/// generators.
fn symmetric_cases() -> impl Iterator<Item = Case> {
    let shapes = [
        ((2, 1), [11, 2, 1]),
        ((2, 1), [12, 3, 1]),
        ((2, 1), [6, 5, 2]),
        ((2, 1), [4, 6, 3]),
        ((3, 1), [7, 2, 1]),
        ((3, 1), [4, 5, 2]),
        ((2, 2), [6, 3, 1]),
        ((5, 1), [5, 4, 1]),
    ];
    let mut dice = SplitMix64::new(3);
    shapes.into_iter().flat_map(|shape| (0..8).map(move |round| (shape, round))).map(
        move |((order, shape), round)| {
            let field = field(order);
            let twist = if order == (2, 1) { 1 } else { 1 + round % 2 };
            let metric = if round >= 6 && shape[1] % 2 == 0 && shape[1] > 2 {
                Metric::Symplectic
            } else {
                Metric::Hamming
            };
            Case::new(&quasi_twisted(&field, shape, twist, &mut dice), metric)
        },
    )
}

#[test]
fn after_each_level_every_orbit_below_the_bound_has_been_seen() {
    let mut with_cycles = 0;
    for case in symmetric_cases() {
        let subject = case.subject();
        let mut side = Side::new(&subject, Settings::MEMORY);
        side.read(&|| false).unwrap();
        let (first, space) = (side.sets.unwrap(), side.space.unwrap());
        let form = &first.matrices[0].form;
        let maps = symmetries(&space, form, &|| false).unwrap();
        assert_eq!(maps.len(), 1, "the shift is found");
        let mut layouts = [first.emptied(), first.emptied(), first.emptied()];
        layouts[0].fill(form, &orbits(space.length, &maps), 0, &|| false);
        layouts[1].fill_with_cycles(form, maps[0].cycles(), &|| false);
        layouts[2].fill(form, &[], 5, &|| false);
        with_cycles += usize::from(!layouts[1].matrices.is_empty());
        for mut sets in layouts.into_iter().filter(|sets| !sets.matrices.is_empty()) {
            let mut seen = BTreeSet::new();
            for matrix in (0..sets.matrices.len()).cycle() {
                for mut word in words_of_level(
                    &case,
                    &sets,
                    &space,
                    [matrix, sets.matrices[matrix].next, space.length],
                    None,
                ) {
                    while seen.insert(word.clone()) {
                        let (map, mut image) = (&maps[0], vec![0; word.len()]);
                        for (column, &symbol) in word.iter().enumerate() {
                            let position = column % space.length;
                            let scaled = case
                                .generator
                                .field()
                                .mul(map.multipliers()[position] as u16, symbol);
                            image[column - position + map.permutation()[position]] = scaled.into();
                        }
                        word = case.monic(image);
                    }
                }
                sets.matrices[matrix].next += 1;
                let bound = sets.lower_bound();
                let mut light = case
                    .words
                    .iter()
                    .filter(|word| word.0 < bound && word.1.iter().find(|&&x| x != 0) == Some(&1));
                assert!(
                    light.all(|word| seen.contains(&word.1)),
                    "below {bound} in {:?}",
                    case.generator
                );
                if bound > space.length / 2 + 2 {
                    break;
                }
            }
        }
    }
    assert!(with_cycles > 40, "{with_cycles}");
}

#[test]
fn the_slices_of_a_count_hold_each_word_once() {
    let mut dice = SplitMix64::new(4);
    let plain = FIELDS
        .into_iter()
        .flat_map(|order| [12, 70, 300].map(|length| (order, length)))
        .map(|(order, length)| {
            let (field, metric) =
                (field(order), if length == 70 { Metric::Symplectic } else { Metric::Hamming });
            Case::new(&random(&field, [rows_for(&field, 11), length], 2, &mut dice), metric)
        });
    for case in plain.chain(symmetric_cases()) {
        let (subject, (heaviest, expected)) = (case.subject(), case.light_words(8));
        let slices = |question| {
            [0, 1, 2].map(|index| {
                count(
                    &[&subject],
                    question,
                    Settings::default(),
                    ([index, 3], Count::default()),
                    &InOrder,
                    &mut |_| {},
                )
                .unwrap()
            })
        };
        let listed = slices(Question::Words(heaviest)).into_iter().flat_map(|count| count.words);
        let mut listed: Vec<Word> =
            listed.map(|word| case.monic(word.into_iter().map(u128::from))).collect();
        listed.sort();
        assert!(listed == expected, "{:?}", case.generator);
        let (counts, units) = (
            slices(Question::Weights(usize::MAX)),
            case.generator.field().order().to_u128().unwrap() - 1,
        );
        let dual = counts[0].is_of_dual.then(|| Case::new(&case.check, case.metric));
        let mut histogram = vec![0; subject.outline().length + 1];
        dual.as_ref().unwrap_or(&case).words.iter().for_each(|word| histogram[word.0] += 1);
        let sums = (0..histogram.len())
            .map(|weight| counts.iter().map(|count| units * count.counts[weight]).sum::<u128>());
        assert!(sums.eq(histogram), "{:?}", case.generator);
    }
}

#[test]
fn clusters_find_a_word_at_the_least_weight_and_not_before() {
    let (mut dice, mut tested) = (SplitMix64::new(5), 0);
    for round in 0..480 {
        let field = field(FIELDS[round % 5]);
        let metric = if round % 3 == 2 { Metric::Symplectic } else { Metric::Hamming };
        let (k, m) = (rows_for(&field, 10), 2 + round % 7);
        // Every other code is quasi-cyclic, with about four entries in a check.
        let [m, index] =
            if round % 2 == 0 { [1, 24 + 2 * m] } else { [m, 2 * 12usize.div_ceil(m)] };
        let generators = index - (k / m).max(1);
        let mut first =
            DenseMatrix::from_fn(field.clone(), generators, m * index, |row, column| {
                u16::from(column == row * m)
            })
            .unwrap();
        for row in (0..3 * generators).map(|entry| entry / 3) {
            first
                .set(
                    row,
                    dice.up_to((m * index - 1) as u128) as usize,
                    field.random_symbol(&mut dice).max(1),
                )
                .unwrap();
        }
        let entry = |row: usize, column: usize| {
            first.entry(row / m, column / m * m + (column + row % m) % m)
        };
        let check = DenseMatrix::from_fn(field.clone(), generators * m, m * index, entry).unwrap();
        let generator = check.null_space().unwrap();
        if generator.row_count() > k + 2 {
            continue;
        }
        let case = Case { check, ..Case::new(&generator, metric) };
        // The lightest words are put in a subcode, so that the search must get past them.
        let (_, light) = case.light_words(40);
        let subcode = DenseMatrix::from_rows(field.clone(), &light).unwrap().null_space().unwrap();
        let counts = |word: &Word| {
            round % 4 < 2 || subcode.mul_vector(word).unwrap().iter().any(|&x| x != 0)
        };
        let Some(least) = case.words.iter().filter(|word| counts(&word.1)).map(|word| word.0).min()
        else {
            continue;
        };
        let values =
            field.order().to_u128().unwrap().pow(if metric == Metric::Hamming { 1 } else { 2 });
        if values.saturating_pow(least as u32) > 1 << 22 {
            continue;
        }
        let subject =
            if round % 4 < 2 { case.subject() } else { case.subject().outside(subcode.clone()) };
        let mut side = Side::new(&subject, Settings::MEMORY);
        side.read(&|| false).unwrap();
        let space = side.space.unwrap();
        let maps = symmetries(&space, &side.sets.unwrap().matrices[0].form, &|| false).unwrap();
        let clusters =
            Clusters::new(&space, orbits(space.length, &maps), Settings::MEMORY).unwrap();
        let tasks = if round % 8 < 4 { 1.0 } else { 200.0 };
        let search = |weight| {
            lightest(
                &clusters.in_tasks(weight, tasks),
                Sought { heaviest: weight, enough: weight },
                &InOrder,
                0.0,
                &|_| {},
            )
            .lightest
        };
        let (weight, word) = search(least).unwrap_or_else(|| panic!("round {round}"));
        let word = case.monic(word);
        assert!(
            weight == least && counts(&word) && case.words.contains(&(least, word)),
            "round {round}"
        );
        assert!(least == 1 || search(least - 1).is_none());
        assert_eq!(prove(&[&subject], Settings::default(), &InOrder).unwrap().lower, least);
        tested += 1;
    }
    assert!(tested > 120, "{tested}");
}

#[test]
fn the_weights_that_are_ruled_out_do_not_occur() {
    let (mut dice, mut divisible) = (SplitMix64::new(6), 0);
    for round in 0..3000 {
        let metric = if round % 4 == 3 { Metric::Symplectic } else { Metric::Hamming };
        let field = field(FIELDS[round % 4 % 3]);
        let rows = random(&field, [2 + round % 3 % 2, 8], 1, &mut dice);
        if rows.rank() < 2 {
            continue;
        }
        let case = Case::new(&rows, metric);
        let subject = case.subject();
        let mut side = Side::new(&subject, Settings::MEMORY);
        side.read(&|| false).unwrap();
        side.complete(&|| false);
        assert!(case.words.iter().all(|word| side.weights.at_least(word.0) == word.0), "{rows:?}");
        divisible += usize::from(side.weights.at_least(1) > 1);
    }
    assert!(divisible > 150, "{divisible}");
}

#[test]
fn a_whole_distribution_in_lanes_is_that_of_the_words() {
    let mut dice = SplitMix64::new(7);
    // Short words are counted in the lanes, longer ones in pairs, and the longest one by one.
    for (order, length) in
        [((2, 1), 44), ((3, 1), 30), ((2, 2), 25), ((2, 1), 130), ((7, 1), 80), ((2, 1), 270)]
    {
        let field = field(order);
        let case = Case::new(
            &random(&field, [rows_for(&field, 16), length], 1, &mut dice),
            Metric::Hamming,
        );
        let start = ([0, 1], Count::default());
        let counted = count(
            &[&case.subject()],
            Question::Weights(length),
            Settings::default(),
            start,
            &InOrder,
            &mut |_| {},
        );
        let (mut histogram, units) = (vec![0; length + 1], field.order().to_u128().unwrap() - 1);
        case.words.iter().for_each(|word| histogram[word.0] += 1);
        assert!(
            counted.unwrap().counts.iter().map(|count| units * count).eq(histogram),
            "{field:?}, {length}"
        );
    }
}
