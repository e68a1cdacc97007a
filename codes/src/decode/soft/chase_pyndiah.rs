//! Iterative decoding of product codes, the method of Pyndiah.

use alloc::format;
use alloc::vec::Vec;

use evariste_algebra::FiniteField;

use super::SoftDecoder;
use super::chase::{Patterns, check_bits};
use super::likeliest::{Likeliest, Trial, stated_distance};
use super::ratios::{Basis, Ranking};
use crate::code::structure::{Product, Request};
use crate::code::{Code, Symbol};
use crate::correction::Workspace;
use crate::decode::decoder::unsupported;
use crate::error::Error;
use crate::limits::ITERATIONS;

/// How much the first and the last pass trust what the pass before has learnt. Its few candidates
/// make that look surer than it is, and most of all at the start.
const TRUST: [f64; 2] = [0.45, 0.75];
/// Reliabilities are cut at this multiple of their median, so that certain bits don't drown the
/// rest.
const CEILING: f64 = 16.0;

/// Decodes the rows and the columns of a [`product`](crate::construction::product) in turn, each by
/// Chase's method, and passes on how much likelier each bit's value is than the other.
///
/// It stops once the decisions are a codeword. If they never are, the code's own decoder takes
/// them. It also takes the hard decisions, and the likelier answer wins.
///
/// ```
/// use evariste_algebra::Gf2;
/// use evariste_codes::construction::product;
/// use evariste_codes::decode::ChasePyndiah;
/// use evariste_codes::{Hamming, SoftDecoder};
///
/// let code = product(Hamming::new(Gf2, 4)?, Hamming::new(Gf2, 4)?)?;
/// let mut ratios = [2.0; 225];
/// (0..12).for_each(|error| ratios[17 * error] = -0.7); // the radius is 4
/// assert_eq!(ChasePyndiah::new(&code, 4, 4)?.codeword(&ratios)?, [0; 225]);
/// # Ok::<(), evariste_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ChasePyndiah<C: Code> {
    code: C,
    basis: Basis<C::Field>,
    bits: usize,
    iterations: usize,
    distance: usize,
}

/// The rows, or the columns.
struct Lines<'a, F> {
    code: &'a dyn Code<Field = F>,
    count: usize,
    /// Whether its distance is even, so that its decoder takes an erasure at no cost in errors.
    has_spare_erasure: bool,
    /// From one line to the next, and from one of its symbols to the next.
    across: usize,
    along: usize,
}

impl<'a, F: FiniteField> Lines<'a, F> {
    fn new(code: &'a dyn Code<Field = F>, count: usize, [across, along]: [usize; 2]) -> Self {
        let has_spare_erasure =
            code.guarantee().distance().is_some_and(|distance| distance % 2 == 0);
        Self { code, count, has_spare_erasure, across, along }
    }

    fn positions(&self, line: usize) -> impl Iterator<Item = usize> + use<F> {
        (line * self.across..).step_by(self.along).take(self.code.length())
    }

    fn bits(&self, line: usize, width: usize) -> impl Iterator<Item = usize> + use<F> {
        self.positions(line).flat_map(move |position| position * width..(position + 1) * width)
    }
}

/// The soft decode of one line.
#[derive(Debug)]
struct Line<S> {
    ratios: Vec<f64>,
    reliabilities: Vec<f64>,
    hard: Vec<S>,
    best: Vec<S>,
    /// For each bit, the least discrepancy of a candidate that has the other value than `best`.
    rivals: Vec<f64>,
    /// Whether `best` differs from the hard decision there.
    is_flipped: Vec<bool>,
    /// The bits that the patterns flip, and the next least reliable one.
    weakest: Ranking,
    patterns: Patterns<S>,
    trial: Trial<S>,
}

impl<S> Default for Line<S> {
    fn default() -> Self {
        Self {
            ratios: Vec::new(),
            reliabilities: Vec::new(),
            hard: Vec::new(),
            best: Vec::new(),
            rivals: Vec::new(),
            is_flipped: Vec::new(),
            weakest: Ranking::default(),
            patterns: Patterns::default(),
            trial: Trial::default(),
        }
    }
}

/// What is known of each bit of the array.
#[derive(Debug, Default)]
struct Beliefs {
    channel: Vec<f64>,
    /// What the last pass has learnt from the other bits of its line.
    extrinsic: Vec<f64>,
}

impl Beliefs {
    fn receive(&mut self, ratios: &[f64], reliabilities: &[f64]) {
        self.channel.clear();
        self.channel.extend(reliabilities.iter().filter(|size| size.is_normal()));
        let middle = self.channel.len() / 2;
        let median = match self.channel.is_empty() {
            true => 1.0,
            false => *self.channel.select_nth_unstable_by(middle, f64::total_cmp).1,
        };
        self.channel.clear();
        let sizes = reliabilities.iter().map(|size| (size / median).min(CEILING));
        self.channel.extend(sizes.zip(ratios).map(|(size, ratio)| size.copysign(*ratio)));
        self.extrinsic.clear();
        self.extrinsic.resize(ratios.len(), 0.0);
    }
}

impl<S: Copy + Eq> Line<S> {
    /// Finds `best` and its rivals for the ratios, and gives its discrepancy. Without a candidate
    /// that is infinite, and `best` is the hard decisions.
    fn decode<F: FiniteField<Symbol = S>>(
        &mut self,
        lines: &Lines<'_, F>,
        basis: &Basis<F>,
        bits: usize,
    ) -> Result<f64, Error> {
        let Self {
            ratios,
            reliabilities,
            hard,
            best,
            rivals,
            is_flipped,
            weakest,
            patterns,
            trial,
        } = self;
        reliabilities.clear();
        reliabilities.extend(ratios.iter().map(|ratio| ratio.abs()));
        hard.clear();
        hard.extend(basis.decisions(ratios));
        best.clone_from(hard);
        rivals.clear();
        rivals.resize(ratios.len(), f64::INFINITY);
        let mut least = f64::INFINITY;
        weakest.rank(reliabilities.iter().copied(), bits + 1);
        // Without the erasure, an extended Hamming code would decode only every other pattern.
        let erased = weakest.iter().nth(bits).filter(|_| lines.has_spare_erasure);
        let erased = erased.map(|(bit, _)| bit / basis.width());
        patterns.start(hard, reliabilities, bits);
        while let Some(word) = patterns.next(basis) {
            let Some(candidate) = trial.decode(lines.code, word, erased.as_slice())? else {
                continue;
            };
            let discrepancy: f64 =
                basis.differences(candidate, hard).map(|bit| reliabilities[bit]).sum();
            if discrepancy < least {
                basis.differences(candidate, best).for_each(|bit| rivals[bit] = least);
                best.copy_from_slice(candidate);
                least = discrepancy;
            } else {
                basis
                    .differences(candidate, best)
                    .for_each(|bit| rivals[bit] = rivals[bit].min(discrepancy));
            }
        }
        is_flipped.clear();
        is_flipped.resize(ratios.len(), false);
        basis.differences(best, hard).for_each(|bit| is_flipped[bit] = true);
        Ok(least)
    }

    fn are_codewords<F: FiniteField<Symbol = S>>(
        &mut self,
        lines: &Lines<'_, F>,
        array: &[S],
    ) -> Result<bool, Error> {
        for index in 0..lines.count {
            self.hard.clear();
            self.hard.extend(lines.positions(index).map(|position| array[position]));
            if self.trial.decode(lines.code, &self.hard, &[])? != Some(&self.hard) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl<C: Code<Field: FiniteField>> ChasePyndiah<C> {
    /// Takes a product over GF(2^m), the number of bits that Chase's method flips in a line, and
    /// the most iterations, each over all rows and all columns. Four of each are usual.
    ///
    /// # Errors
    ///
    /// If the code is no product, q is no power of 2, there are too many bits, or the iterations
    /// are not from 1 to 256.
    pub fn new(code: C, bits: usize, iterations: usize) -> Result<Self, Error> {
        let basis = Basis::new(code.field())?;
        Request::to(&code).product.ok_or_else(|| unsupported("Chase-Pyndiah", "a product code"))?;
        if !(1..=ITERATIONS).contains(&iterations) {
            return Err(Error::Parameters(format!(
                "there are {iterations} iterations; take from 1 to the limit of {ITERATIONS}"
            )));
        }
        check_bits(bits, 2 * iterations * code.length())?;
        let distance = stated_distance(&code).unwrap_or(1);
        Ok(Self { code, basis, bits, iterations, distance })
    }

    /// Decodes each line, and says whether each had a candidate.
    fn pass(
        &self,
        number: usize,
        lines: &Lines<'_, C::Field>,
        beliefs: &mut Beliefs,
        line: &mut Line<Symbol<C>>,
        decisions: &mut [Symbol<C>],
    ) -> Result<bool, Error> {
        let share = number as f64 / (2 * self.iterations - 1) as f64;
        let trust = TRUST[0] + share * (TRUST[1] - TRUST[0]);
        let mut have_all_decoded = true;
        for index in 0..lines.count {
            let bits = || lines.bits(index, self.basis.width());
            line.ratios.clear();
            line.ratios
                .extend(bits().map(|bit| beliefs.channel[bit] + trust * beliefs.extrinsic[bit]));
            let least = line.decode(lines, &self.basis, self.bits)?;
            // A rival that no pattern has found is taken to differ in this bit and in all the
            // weakest ones.
            let unseen = line.weakest.iter().take(self.bits).map(|(_, size)| size).sum::<f64>();
            have_all_decoded &= least.is_finite();
            lines
                .positions(index)
                .zip(&line.best)
                .for_each(|(position, &symbol)| decisions[position] = symbol);
            for (local, bit) in bits().enumerate() {
                let ratio = line.ratios[local];
                let sign = if (ratio < 0.0) != line.is_flipped[local] { -1.0 } else { 1.0 };
                beliefs.extrinsic[bit] = match line.rivals[local] {
                    rival if rival.is_finite() => sign * (rival - least) - ratio,
                    _ if least.is_finite() => {
                        sign * ((unseen - least).max(0.0) + ratio.abs()) - ratio
                    }
                    _ => 0.0,
                };
            }
        }
        Ok(have_all_decoded)
    }
}

type Scratch<S> = (Likeliest<S>, Trial<S>, Beliefs, Line<S>, Vec<S>);

impl<C: Code<Field: FiniteField>> SoftDecoder for ChasePyndiah<C> {
    type Field = C::Field;

    fn code(&self) -> &dyn Code<Field = C::Field> {
        &self.code
    }

    fn ignores_scale(&self) -> bool {
        true
    }

    fn codeword_into(
        &self,
        ratios: &[f64],
        codeword: &mut [Symbol<C>],
        workspace: &mut Workspace<Symbol<C>>,
    ) -> Result<(), Error> {
        self.check_ratios(ratios, codeword)?;
        let (likeliest, trial, beliefs, line, decisions): &mut Scratch<_> = workspace.scratch();
        likeliest.receive(&self.basis, ratios, self.distance);
        if let Some(candidate) = trial.decode(&self.code, &likeliest.hard, &[])?
            && likeliest.offer(&self.basis, candidate)
        {
            return likeliest.write(codeword);
        }
        let Product { columns, rows } =
            Request::to(&self.code).product.expect("it was a product when the decoder was made");
        let directions = [
            Lines::new(rows, columns.length(), [rows.length(), 1]),
            Lines::new(columns, rows.length(), [1, rows.length()]),
        ];
        beliefs.receive(ratios, &likeliest.reliabilities);
        decisions.clone_from(&likeliest.hard);
        for number in 0..2 * self.iterations {
            if self.pass(number, &directions[number % 2], beliefs, line, decisions)?
                && line.are_codewords(&directions[1 - number % 2], decisions)?
            {
                likeliest.offer(&self.basis, decisions);
                return likeliest.write(codeword);
            }
        }
        if let Some(candidate) = trial.decode(&self.code, decisions, &[])? {
            likeliest.offer(&self.basis, candidate);
        }
        likeliest.write(codeword)
    }
}
