//! What a field may speed up on slices, against its scalar operations.

use evariste_algebra::Field;
use evariste_algebra::bulk::{self, LinearMap};

use crate::cases::Dice;
use crate::checker::Checker;
use crate::naive::Naive;
use crate::panics::unless_it_panics;
use crate::report::Finding;
use crate::runner::{Built, Outcome, Stop, ensure, law};
use crate::shown::shown;

/// The widest vector, in bytes.
const VECTOR: usize = 64;

/// The most vectors in one turn of a loop.
const UNROLLING: usize = 4;

/// The symbols that are tried in all, on the way to a shorter counterexample.
const SHRINKING_WORK: usize = 1 << 20;

/// The most terms in a sum. That many overflow 32 bits from p = 67 up.
const LONGEST_SUM: usize = 1 << 20;

/// The slices and the factor of one call to each kernel.
#[derive(Debug)]
struct Operands<S> {
    factor: S,
    target: Vec<S>,
    source: Vec<S>,
}

/// A long slice by its beginning.
fn head<F: Field>(field: &F, slice: &[F::Symbol]) -> String {
    match slice.get(..40) {
        Some(head) if slice.len() > 40 => format!("{:?}…", shown(field, &head)),
        _ => format!("{:?}", shown(field, &slice)),
    }
}

fn dot_is<F: Field>(field: &F, a: &[F::Symbol], b: &[F::Symbol], expected: F::Symbol) -> Outcome {
    let given = field.dot(a, b);
    let operands = || match std::ptr::eq(a, b) {
        true => format!("the one slice {} as both operands", head(field, a)),
        false => format!("{} and {}", head(field, a), head(field, b)),
    };
    ensure!(
        given == expected,
        [field => given, expected],
        "dot on {} symbols is given as {given:?}, and it is {expected:?}, for {}",
        a.len(),
        operands()
    );
    Ok(())
}

fn scaled_sum_is<F: Field>(
    field: &F,
    target: &mut [F::Symbol],
    factor: F::Symbol,
    source: &[F::Symbol],
    expected: &[F::Symbol],
) -> Outcome {
    let before = target.to_vec();
    field.add_scaled(target, factor, source);
    let place = || (0..target.len()).find(|&place| target[place] != expected[place]);
    let wrong = |place: usize| {
        let [term, factor, other, given, expected] =
            [&before[place], &factor, &source[place], &target[place], &expected[place]]
                .map(|symbol| shown(field, symbol));
        Stop::Broken(format!(
            "add_scaled gives {term:?} + {factor:?}·{other:?} as {given:?}, and it is {expected:?}, at position {place} of {}",
            target.len()
        ))
    };
    if target != expected {
        return Err(wrong(place().expect("they differ")));
    }
    Ok(())
}

impl<S: Copy + Eq> Operands<S> {
    /// A failure is that of the fewest symbols found to show it.
    fn test<F: Field<Symbol = S>>(&self, field: &F) -> Outcome {
        let Err(mut stop) = self.test_once(field) else { return Ok(()) };
        let Self { factor, target, source } = self;
        let mut smallest = Self { factor: *factor, target: target.clone(), source: source.clone() };
        let (mut cut, mut start) = (target.len() / 2, 0);
        for _ in 0..(SHRINKING_WORK / target.len().max(1)).min(1024) {
            if start + cut > smallest.target.len() {
                (cut, start) = (cut / 2, 0);
            }
            if cut == 0 {
                break;
            }
            let without = |slice: &[S]| {
                [&slice[..start.min(slice.len())], slice.get(start + cut..).unwrap_or(&[])].concat()
            };
            let shorter = Self {
                factor: *factor,
                target: without(&smallest.target),
                source: without(&smallest.source),
            };
            match unless_it_panics(&|| shorter.test_once(field)) {
                Some(Err(found)) if shorter.target.len() < smallest.target.len() => {
                    (smallest, stop) = (shorter, found)
                }
                _ => start += cut,
            }
        }
        Err(stop)
    }

    fn test_once<F: Field<Symbol = S>>(&self, field: &F) -> Outcome {
        let Self { factor, target, source } = self;
        dot_is(field, target, source, Naive(field).dot(target, source))?;
        let expected = Naive(field).plus(target, *factor, source);
        scaled_sum_is(field, &mut target.clone(), *factor, source, &expected)
    }

    /// `dot` may take one slice for both operands, and square it by a shortcut. Nor is a slice the
    /// same as another that only overlaps it.
    fn test_aliases<F: Field<Symbol = S>>(&self, field: &F) -> Outcome {
        let Self { factor, target: a, .. } = self;
        dot_is(field, a, a, Naive(field).dot(a, a))?;
        if let ([_, later @ ..], [earlier @ .., _]) = (&a[..], &a[..]) {
            dot_is(field, earlier, later, Naive(field).dot(earlier, later))?;
        }
        scaled_sum_is(field, &mut a.clone(), *factor, a, &Naive(field).plus(a, *factor, a))
    }

    /// Every length up to `longest`, each at a start of its own, which `turn` moves on.
    fn test_windows<F: Field<Symbol = S>>(
        &self,
        field: &F,
        lanes: usize,
        longest: usize,
        turn: usize,
    ) -> Outcome {
        let Self { factor, target: a, source: b } = self;
        let naive = Naive(field);
        let sums = naive.plus(a, *factor, b);
        let mut partial_dots = vec![field.zero()];
        for index in 0..a.len() {
            partial_dots.push(field.add(partial_dots[index], field.mul(a[index], b[index])));
        }
        let mut target = a.clone();
        for length in 0..=longest {
            let start = (length + turn) % lanes;
            let window = start..start + length;
            let dot = naive.sub(partial_dots[window.end], partial_dots[start]);
            let source = &b[window.clone()];
            dot_is(field, &a[window.clone()], source, dot)?;
            scaled_sum_is(
                field,
                &mut target[window.clone()],
                *factor,
                source,
                &sums[window.clone()],
            )?;
            target[window.clone()].copy_from_slice(&a[window]);
            ensure!(
                target == *a,
                "add_scaled on {length} symbols at offset {start} writes outside its slice"
            );
        }
        Ok(())
    }
}

fn factor<F: Field>(checker: &Checker<F>, dice: &mut Dice) -> F::Symbol {
    let field = &checker.field;
    match dice.below(8) {
        0 => field.zero(),
        1 => field.one(),
        2 => dice.pick(&checker.edges().largest),
        3 | 4 => checker.edges().any(dice),
        _ => checker.random_symbol(dice),
    }
}

/// Operands with a shape, or whose products or results are edges.
fn hard_operands<F: Field>(
    checker: &Checker<F>,
    length: usize,
    dice: &mut Dice,
) -> Operands<F::Symbol> {
    let field = &checker.field;
    let naive = Naive(field);
    let edges = checker.edges();
    let mut factor = factor(checker, dice);
    let mut target = checker.shaped_word(length, dice);
    let mut source = checker.shaped_word(length, dice);
    match dice.below(6) {
        0 | 1 => {
            for (a, b) in target.iter_mut().zip(&mut source) {
                [*a, *b] = edges.pair(field, dice);
            }
            factor = target.get(dice.below(length)).copied().unwrap_or(factor);
        }
        2 => {
            for (a, &b) in target.iter_mut().zip(&source) {
                let sum = if dice.one_in(2) { field.zero() } else { edges.any(dice) };
                *a = naive.sub(sum, field.mul(factor, b));
            }
        }
        3 if length > 0 => {
            let sum = if dice.one_in(2) { field.zero() } else { edges.any(dice) };
            let [last, inverse] = edges.ordinary(dice);
            let rest = naive.dot(&target[..length - 1], &source);
            source[length - 1] = last;
            target[length - 1] = field.mul(naive.sub(sum, rest), inverse);
        }
        _ => {}
    }
    Operands { factor, target, source }
}

/// The largest products, so many that a sum which is reduced too late overflows.
fn full_sums<F: Field>(checker: &Checker<F>, built: &mut Built) -> Outcome {
    let field = &checker.field;
    let largest = &checker.edges().largest;
    let mut pairs: Vec<_> = largest.iter().map(|&a| [a, a]).collect();
    // Before it is reduced the largest product is a square, and afterwards it is a·1.
    pairs.extend(largest.iter().take(1).chain(largest).map(|&a| [a, field.one()]));
    let cost = 16 * checker.weight() * checker.bits().div_ceil(32);
    let lengths = (0..=LONGEST_SUM.ilog2()).map(|exponent| (1usize << exponent) + 1);
    for length in lengths {
        for &[a, b] in pairs.iter().take(if length > 1 << 13 { 1 } else { pairs.len() }) {
            if built.room(cost) < length {
                return Ok(());
            }
            let expected = Naive(field).times(field.mul(a, b), &length.into());
            built.test(cost * length, &(length, a, b), &|| {
                dot_is(field, &vec![a; length], &vec![b; length], expected)
            })?;
        }
    }
    Ok(())
}

/// `dot` and `add_scaled` agree with scalar loops: at every alignment, at every length up to two
/// turns of a loop unrolled by four of the widest vectors, on edges, on operands that alias, and on
/// slices that overflow a lazy sum.
pub fn slice_kernels<F: Field>(checker: &Checker<F>) -> Finding {
    let field = &checker.field;
    let lanes = (VECTOR / size_of::<F::Symbol>().max(1)).max(4);
    let size = 4 * lanes + 2;
    let cost = 128 * checker.weight() * checker.bits().div_ceil(128);
    let windows = |built: &mut Built| {
        for turn in 0..lanes {
            let factor = factor(checker, &mut built.dice);
            let [target, source] = [(); 2].map(|()| checker.random_word(size, &mut built.dice));
            let operands = Operands { factor, target, source };
            built.test(size * size, &operands, &|| {
                operands.test_windows(field, lanes, 3 * lanes + 1, turn)
            })?;
        }
        Ok(())
    };
    let unrolled = |built: &mut Built| {
        // A vector of 8 lanes may hold symbols of any size.
        let longest = 2 * UNROLLING * lanes.max(8) + 1;
        for turn in 0..4 {
            let [target, source] =
                [(); 2].map(|()| checker.random_word(longest + lanes, &mut built.dice));
            let (drawn, one) = (checker.nonzero_symbol(&mut built.dice), field.one());
            let operands =
                Operands { factor: [drawn, one, field.neg(one), drawn][turn], target, source };
            built.test(longest * longest, &operands, &|| {
                operands.test_windows(field, lanes, longest, turn)
            })?;
        }
        Ok(())
    };
    let aliases = |built: &mut Built| {
        for length in (0..=UNROLLING * lanes + 1).chain([1025, 4099]) {
            for target in [
                checker.random_word(length, &mut built.dice),
                checker.shaped_word(length, &mut built.dice),
            ] {
                let operands = Operands {
                    factor: factor(checker, &mut built.dice),
                    target,
                    source: Vec::new(),
                };
                built.test(cost * length, &operands, &|| operands.test_aliases(field))?;
            }
        }
        Ok(())
    };
    // A kernel with a table for each factor may have one wrong entry.
    let products = |built: &mut Built| {
        let listed = checker.alphabet.listed.as_deref().filter(|listed| listed.len() <= 1024);
        let symbols = listed.unwrap_or(&checker.edges().core);
        for &factor in symbols {
            let source: Vec<_> =
                symbols.iter().copied().cycle().take(symbols.len() + 2 * lanes).collect();
            let operands = Operands { factor, target: vec![factor; source.len()], source };
            built.test(cost / 4 * operands.source.len(), &operands, &|| operands.test(field))?;
        }
        Ok(())
    };
    let hard = |built: &mut Built| {
        while built.wants_more() {
            let longest = built.dice.pick(&[4, 4, 4, 4, 20, 20, size, size]);
            let length = built.dice.size(longest);
            let operands = hard_operands(checker, length, &mut built.dice);
            built.test(2 * cost * (length + 4), &operands, &|| operands.test(field))?;
        }
        Ok(())
    };
    let long = |built: &mut Built| {
        let mut length = size;
        while built.room(2 * cost) > length {
            let [target, source] = [(); 2].map(|()| checker.random_word(length, &mut built.dice));
            let operands =
                Operands { factor: checker.nonzero_symbol(&mut built.dice), target, source };
            built.test(2 * cost * length, &length, &|| operands.test(field))?;
            length += length + 1 + built.dice.below(lanes);
        }
        Ok(())
    };
    law(
        "slice_kernels",
        "dot and add_scaled agree with scalar loops, at every length and alignment",
        &|| {
            let alphabet = &checker.alphabet;
            let cases = alphabet.words(size).and(alphabet.words(size)).and(alphabet.tuples());
            let drawn =
                checker.effort.for_all(&cases, &[size, size, 256], &|((a, b), [factor])| {
                    Operands { factor: *factor, target: a.clone(), source: b.clone() }.test_windows(
                        field,
                        lanes,
                        3 * lanes + 1,
                        0,
                    )
                })?;
            let parts: [&dyn Fn(&mut Built) -> Outcome; 7] = [
                &windows,
                &unrolled,
                &aliases,
                &products,
                &hard,
                &|built| full_sums(checker, built),
                &long,
            ];
            Ok(parts
                .into_iter()
                .fold(drawn, |verdict, part| checker.effort.and_built(verdict, part)))
        },
    )
}

/// Convolution, evaluation, prepared maps and recurrences agree with scalar loops.
pub fn bulk_operations<F: Field>(checker: &Checker<F>) -> Finding {
    let field = &checker.field;
    let naive = Naive(&checker.field);
    let longest = (2 * VECTOR / size_of::<F::Symbol>().max(1)).max(32);
    law(
        "bulk_operations",
        "convolution, evaluation, prepared maps and recurrences agree with scalar loops",
        &|| {
            checker.effort.for_all(
                &checker.alphabet.lists(longest).and(checker.alphabet.lists(longest)),
                &[longest, longest, 16, size_of::<F::Symbol>().pow(2)],
                &|(a, b)| {
                    let product = bulk::convolve(field, a, b);
                    ensure!(
                        naive.trim(product.clone()) == naive.product(a, b), [field => a, b, product],
                        "the convolution of {a:?} and {b:?} is given as {product:?}"
                    );
                    let expected = b.iter().map(|&x| naive.value(a, x)).collect::<Vec<_>>();
                    let mut values = b.clone();
                    bulk::evaluate(field, a, b, &mut values);
                    ensure!(
                        values == expected, [field => a, b, values],
                        "the values of {a:?} at {b:?} are given as {values:?}"
                    );
                    let powers = naive.power_rows(&vec![field.one(); b.len()], b, a.len()).concat();
                    LinearMap::new(field.clone(), a.len(), b.len(), &powers).apply(a, &mut values);
                    ensure!(
                        values == expected, [field => a, b, values],
                        "{a:?} times the Vandermonde matrix of {b:?} is given as {values:?}"
                    );
                    let recurrence = bulk::shortest_recurrence(field, a);
                    let generated = naive
                        .product(recurrence.connection(), a)
                        .into_iter()
                        .take(a.len())
                        .collect();
                    ensure!(
                        naive.trim(generated) == naive.trim(recurrence.numerator().to_vec()), [field => a],
                        "{recurrence:?} doesn't generate {a:?}"
                    );
                    Ok(())
                },
            )
        },
    )
}
