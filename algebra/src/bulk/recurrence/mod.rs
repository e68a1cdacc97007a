//! The shortest linear recurrence of a sequence, by Berlekamp and Massey.
//!
//! See Massey, "Shift-register synthesis and BCH decoding" (1969).

mod halves;

use alloc::vec;
use alloc::vec::Vec;

use super::points::multiply_by_locator_factor;
use crate::field::Field;

/// A linear recurrence of length L: s_j + Λ_1·s_(j−1) + … + Λ_L·s_(j−L) = 0 for all j ≥ L.
///
/// As a power series the sequence is then Ω/Λ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recurrence<S> {
    connection: Vec<S>,
    numerator: Vec<S>,
}

impl<S> Recurrence<S> {
    /// L, the linear complexity of the sequence. It exceeds the degree of Λ if the recurrence
    /// starts late.
    pub fn length(&self) -> usize {
        self.numerator.len()
    }

    /// The L + 1 coefficients of the connection polynomial Λ, starting with 1.
    pub fn connection(&self) -> &[S] {
        &self.connection
    }

    /// The L coefficients of Ω.
    pub fn numerator(&self) -> &[S] {
        &self.numerator
    }
}

/// A shortest recurrence of the sequence, in O(n·L) products, and in near-linear time if it is
/// long. It is unique if 2L ≤ n.
pub fn shortest_recurrence<F: Field>(field: &F, sequence: &[F::Symbol]) -> Recurrence<F::Symbol> {
    let mut connection = vec![field.zero(); sequence.len() + 1];
    let mut numerator = connection.clone();
    let mut scratch = connection.repeat(3);
    let length = solve_recurrence(
        field,
        sequence,
        &[],
        RecurrenceBuffers {
            connection: &mut connection,
            numerator: &mut numerator,
            scratch: &mut scratch,
        },
        None,
    );
    connection.truncate(length + 1);
    numerator.truncate(length);
    Recurrence { connection, numerator }
}

/// Where the recurrence of n terms is found.
#[derive(Debug)]
pub struct RecurrenceBuffers<'a, S> {
    /// n + 1 entries, of which the first L + 1 become Λ.
    pub connection: &'a mut [S],
    /// n + 1 entries, of which the first L become Ω.
    pub numerator: &'a mut [S],
    /// 3(n + 1) entries.
    pub scratch: &'a mut [S],
}

/// Sees each step: its index, its discrepancy, and then the connection polynomial, whose number
/// of coefficients is the length plus one.
pub type Observer<'a, S> = &'a mut dyn FnMut(usize, S, &[S]);

/// Finds a shortest recurrence whose Λ has the factor 1 − X·x for each X of `known_roots`, and
/// returns its length L. Up to 512 terms it doesn't allocate.
///
/// For n terms there are at most n known roots.
#[inline]
pub fn solve_recurrence<F: Field>(
    field: &F,
    sequence: &[F::Symbol],
    known_roots: &[F::Symbol],
    RecurrenceBuffers { connection, numerator, scratch }: RecurrenceBuffers<'_, F::Symbol>,
    observer: Option<Observer<'_, F::Symbol>>,
) -> usize {
    debug_assert!(known_roots.len() <= sequence.len());
    debug_assert!(connection.len() > sequence.len() && numerator.len() > sequence.len());
    let kernels = field.kernels().vector.filter(|_| observer.is_none());
    let is_long = sequence.len() > halves::FEWEST_TERMS && observer.is_none();
    if is_long && halves::pays(field, sequence.len() - known_roots.len(), known_roots.len()) {
        return halves::solve(field, sequence, known_roots, connection, numerator);
    }
    let length = kernels
        .and_then(|kernels| kernels.recurrence(sequence, known_roots, connection, numerator))
        .unwrap_or_else(|| {
            berlekamp_massey(
                field,
                sequence,
                known_roots,
                RecurrenceBuffers { connection, numerator, scratch },
                observer,
            )
        });
    if connection[0] != field.one() {
        let scale =
            field.inverse(connection[0]).expect("Λ(0) is a product of nonzero discrepancies");
        for coefficient in connection[..=length].iter_mut().chain(&mut numerator[..length]) {
            *coefficient = field.mul(*coefficient, scale);
        }
    }
    length
}

fn berlekamp_massey<F: Field>(
    field: &F,
    sequence: &[F::Symbol],
    known_roots: &[F::Symbol],
    RecurrenceBuffers { connection, numerator, scratch }: RecurrenceBuffers<'_, F::Symbol>,
    mut observer: Option<Observer<'_, F::Symbol>>,
) -> usize {
    let terms = sequence.len();
    let known = known_roots.len();
    let (reversed, scratch) = scratch.split_at_mut(terms + 1);
    let (mut previous, mut spare) = scratch.split_at_mut(terms + 1);
    reversed.iter_mut().zip(sequence.iter().rev()).for_each(|(slot, &term)| *slot = term);
    // Coefficient `index` of Λ·S.
    let product_term = |connection: &[F::Symbol], index: usize| {
        field.dot(connection, &reversed[terms - 1 - index..][..connection.len()])
    };

    connection.fill(field.zero());
    connection[0] = field.one();
    for (count, &root) in known_roots.iter().enumerate() {
        multiply_by_locator_factor(field, &mut connection[..count + 2], root);
    }
    // `previous` is Λ as it was before the last change of length, `shift` steps ago.
    previous[..=known].copy_from_slice(&connection[..=known]);
    let mut length = known;
    let mut previous_length = known;
    let mut shift = 1;
    let mut previous_scale = field.neg(field.one());
    for step in known..terms {
        let discrepancy = product_term(&connection[..=length], step);
        if discrepancy != field.zero() {
            let grows = 2 * length <= step + known;
            if grows {
                spare[..=length].copy_from_slice(&connection[..=length]);
            }
            let factor = field.mul(discrepancy, previous_scale);
            field.add_scaled(
                &mut connection[shift..=shift + previous_length],
                factor,
                &previous[..=previous_length],
            );
            if grows {
                core::mem::swap(&mut previous, &mut spare);
                previous_length = length;
                length = step + 1 + known - length;
                shift = 0;
                previous_scale =
                    field.inverse(field.neg(discrepancy)).expect("the discrepancy is not zero");
            }
        }
        shift += 1;
        if let Some(observer) = &mut observer {
            observer(step, discrepancy, &connection[..=length]);
        }
    }
    for (index, coefficient) in numerator[..length].iter_mut().enumerate() {
        *coefficient = product_term(&connection[..=index], index);
    }
    length
}
