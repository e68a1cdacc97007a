//! Log-likelihood ratios of a codeword.

use super::Dice;

/// Reliabilities are whole multiples of the inverse of this, so that their sums are exact.
const GRAIN: usize = 1 << 24;

#[derive(Debug)]
pub(crate) struct Case {
    pub(crate) sent: Vec<bool>,
    pub(crate) ratios: Vec<f64>,
}

/// The ratios, with the other sign where the word has a 1.
pub(crate) fn flipped(ratios: &[f64], word: &[bool]) -> Vec<f64> {
    ratios.iter().zip(word).map(|(&ratio, &bit)| if bit { -ratio } else { ratio }).collect()
}

pub(crate) fn discrepancy(ratios: &[f64], word: &[bool]) -> f64 {
    let differing = ratios.iter().zip(word).filter(|&(&ratio, &bit)| bit != (ratio < 0.0));
    differing.fold(0.0, |sum, (ratio, _)| sum + ratio.abs())
}

/// The nearest positive multiple of the grain.
fn grained(size: f64) -> f64 {
    (size * GRAIN as f64).round().max(1.0) / GRAIN as f64
}

/// Uniform in (0, 1].
fn uniform(dice: &mut Dice) -> f64 {
    (1 + dice.below(GRAIN)) as f64 / GRAIN as f64
}

impl Case {
    /// A case of any kind. `light` holds the supports of light codewords.
    pub(crate) fn any(
        sent: Vec<bool>,
        checks: usize,
        light: &[Vec<usize>],
        are_distinct: bool,
        dice: &mut Dice,
    ) -> Self {
        let mut case = match (dice.below(8), light.get(dice.below(light.len()))) {
            (0 | 1, Some(support)) => Self::near_a_tie(sent, support, dice),
            (2, _) => Self::wrong_among_the_reliable(sent, checks, dice),
            (..=5, _) => Self::ordinary(sent, checks, dice),
            _ => Self::new(sent, checks, are_distinct, dice),
        };
        // A decoder may stand a large number in for a certain bit, or take a small one for 0.
        if !are_distinct && dice.one_in(6) {
            let scale = 2f64.powi(dice.pick(&[-900, -200, -40, 12, 24, 48, 200, 900]));
            case.ratios.iter_mut().for_each(|ratio| *ratio *= scale);
            let count = dice.size(case.ratios.len());
            for position in dice.distinct(case.ratios.len(), count) {
                case.ratios[position] *=
                    if case.ratios[position] == 0.0 { 1.0 } else { f64::INFINITY };
            }
        }
        case
    }

    /// Gaussian noise, at a strength that gives from a twentieth to a third as many wrong bits as
    /// there are `checks`, or so.
    fn ordinary(sent: Vec<bool>, checks: usize, dice: &mut Dice) -> Self {
        let wrong_share =
            (0.05 + 0.3 * uniform(dice)) * checks.max(1) as f64 / sent.len().max(1) as f64;
        // The tail of the normal distribution past x is near exp(−x²·0.7 − 0.7).
        let signal = ((-wrong_share.ln() - 0.7).max(0.1) / 0.7).sqrt();
        let mut received = |_| {
            let noise =
                (-2.0 * uniform(dice).ln()).sqrt() * (std::f64::consts::TAU * uniform(dice)).cos();
            grained((signal + noise).abs()).copysign(signal + noise)
        };
        let ratios: Vec<f64> = sent.iter().map(&mut received).collect();
        Self { ratios: flipped(&ratios, &sent), sent }
    }

    /// All the wrong bits are among the most reliable, though only just, so a search that trusts
    /// those must go to a high order.
    fn wrong_among_the_reliable(sent: Vec<bool>, checks: usize, dice: &mut Dice) -> Self {
        let mut ratios: Vec<f64> =
            sent.iter().map(|_| grained(1.0 + uniform(dice) / 16.0)).collect();
        let wrong = 1 + dice.below(checks / 2 + 1);
        for (rank, position) in
            dice.distinct(sent.len(), sent.len() - checks).into_iter().enumerate()
        {
            ratios[position] *= if rank < wrong { -1.125 } else { 8.0 };
        }
        Self { ratios: flipped(&ratios, &sent), sent }
    }

    /// The sent word and its neighbour across a light codeword are almost equally likely.
    ///
    /// A search stops early when a bound shows that no codeword can beat its candidate. The usual
    /// bounds are met by a neighbour that differs in the least reliable positions, so with a weak
    /// support these words lie just on either side of such a rule.
    fn near_a_tie(sent: Vec<bool>, support: &[usize], dice: &mut Dice) -> Self {
        let is_weak = !dice.one_in(3);
        let floor = if is_weak { 2.0 } else { 0.0 };
        let mut ratios: Vec<f64> =
            sent.iter().map(|_| grained(floor + 4.0 * uniform(dice))).collect();
        let stray_errors = dice.pick(&[0, 0, 0, 1, 2]);
        for position in dice.distinct(sent.len(), stray_errors) {
            ratios[position] = -grained(2.0 * uniform(dice));
        }
        let mut support = support.to_vec();
        dice.shuffle(&mut support);
        let cut =
            if dice.one_in(2) { support.len() / 2 } else { 1 + dice.below(support.len() / 2) };
        let (few, many) = support.split_at(cut.min(support.len()));
        let total = few.len() as f64 * (0.25 + uniform(dice));
        let is_even = dice.one_in(3);
        let signs = if dice.one_in(2) { [1.0, -1.0] } else { [-1.0, 1.0] };
        for (side, sign) in [few, many].into_iter().zip(signs) {
            let shares: Vec<f64> =
                side.iter().map(|_| uniform(dice) + if is_even { 16.0 } else { 0.125 }).collect();
            let scale = total / shares.iter().sum::<f64>();
            side.iter()
                .zip(shares)
                .for_each(|(&position, share)| ratios[position] = sign * grained(share * scale));
        }
        // The sum over the support is what the sent word has on its neighbour.
        let margin = dice.pick(&[1.0, -1.0])
            * 0.5f64.powi(2 + dice.below(GRAIN.ilog2() as usize - 1) as i32);
        let excess = support.iter().map(|&position| ratios[position]).sum::<f64>() - margin;
        if let Some(&first) = support.first().filter(|&&first| ratios[first] != excess) {
            ratios[first] -= excess;
        }
        Self { ratios: flipped(&ratios, &sent), sent }
    }

    /// Up to half as many bits are wrong as there are `checks`, and a wrong one tends to be weak.
    /// Unless the reliabilities `are_distinct`, some words have ties, zeros or certain bits.
    fn new(sent: Vec<bool>, checks: usize, are_distinct: bool, dice: &mut Dice) -> Self {
        let size =
            |most: usize, dice: &mut Dice| (1 + dice.below(most * GRAIN)) as f64 / GRAIN as f64;
        let mut ratios: Vec<_> = sent.iter().map(|_| size(4, dice) + size(4, dice)).collect();
        let errors = dice.size(checks / 2 + 1);
        let strength = dice.pick(&[1, 2, 4, 8]);
        for position in dice.distinct(sent.len(), errors) {
            ratios[position] = -size(strength, dice);
        }
        let count = 1 + dice.size(checks.min(8));
        let some = dice.distinct(sent.len(), count);
        match dice.below(8) {
            _ if are_distinct => {}
            0 => ratios.iter_mut().for_each(|ratio| *ratio = ratio.round()),
            1 => some.into_iter().for_each(|position| ratios[position] *= 0.0),
            2 => some.into_iter().for_each(|position| ratios[position] *= f64::INFINITY),
            3 => ratios
                .iter_mut()
                .filter(|ratio| ratio.abs() > 3.0)
                .for_each(|ratio| *ratio *= f64::INFINITY),
            _ => {}
        }
        Self { ratios: flipped(&ratios, &sent), sent }
    }
}
