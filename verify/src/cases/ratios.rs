//! Log-likelihood ratios of a codeword.

use super::Dice;

/// Reliabilities are whole multiples of the inverse of this, and at most 8.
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

impl Case {
    /// Up to half as many bits are wrong as there are `checks`, and a wrong one tends to be weak. Unless the
    /// reliabilities `are_distinct`, some words have ties, zeros or certain bits.
    pub(crate) fn new(sent: Vec<bool>, checks: usize, are_distinct: bool, dice: &mut Dice) -> Self {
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
            1 => some.into_iter().for_each(|position| ratios[position] = 0.0),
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
