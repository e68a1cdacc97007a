//! Decoding by information sets: the error is the lightest word of its coset.

use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::Field;

use super::brouwer_zimmermann::InformationSets;
use super::packing::Words;
use super::planner::Settings;
use super::space::Space;
use super::stage::{Finds, InOrder, Sought, lightest};
use super::subject::{Rows, Source, Subject};
use super::systematic::Systematic;
use crate::word::known_positions;

/// A code in systematic form, ready for its cosets.
#[derive(Debug)]
pub(crate) struct Cosets(Systematic);

impl Cosets {
    /// `None` if a word with this many errors would cost more than the budget.
    pub(crate) fn new(source: &dyn super::Searchable, radius: usize, budget: f64) -> Option<Self> {
        let space = Space::of(source)?;
        let rows = source.pack(Rows::Generator, &space).ok()?;
        let form = Systematic::new(&space, rows, 0..space.length, &|| false)?;
        let zero = vec![0; space.limbs];
        let mut sets =
            InformationSets::new(space, Some((&zero, vec![true; space.length])), Settings::MEMORY);
        sets.fill(&form, &[], 0, &|| false);
        (sets.cost_to(radius + 1, radius) <= budget).then_some(Self(form))
    }

    /// The error of a word, if it has at most `radius` symbols outside the erasures. Those leave an
    /// information set, since they are fewer than the distance.
    pub(crate) fn error<F: Field>(
        &self,
        subject: &Subject<'_, F>,
        word: &[F::Symbol],
        erasures: &[usize],
        radius: usize,
    ) -> Option<Vec<F::Symbol>> {
        let space = Space::of(subject as &dyn Source)?;
        let mut packed = Words::zeros(1, space.limbs);
        subject.write(&space, &mut packed, word, [0, space.length, 1]);
        Some(subject.word(&self.lightest(space, &packed.all, erasures, radius)?))
    }

    fn lightest(
        &self,
        space: Space<'_>,
        word: &[u64],
        erasures: &[usize],
        radius: usize,
    ) -> Option<Vec<u128>> {
        let is_known = known_positions(space.length, erasures);
        let known = (0..space.length).filter(|&position| is_known[position]);
        let form = Systematic::new(&space, self.0.rows.clone(), known, &|| false)?;
        let mut sets = InformationSets::new(space, Some((word, is_known)), Settings::MEMORY);
        sets.push(form.clone(), &[]);
        // A level gives only words within the radius, and there is at most one.
        let keep = |word: &[u64], finds: &mut Finds| {
            finds.lightest = Some((0, space.unpack(word)));
            false
        };
        let advance = |sets: &mut InformationSets<'_>, matrix: usize| {
            sets.matrices[matrix].next += 1;
            let mut level = sets.level(matrix, sets.matrices[matrix].next - 1, radius);
            level.counter = Some(&keep);
            let sought = Sought { heaviest: radius, enough: 0 };
            lightest(&level, sought, &InOrder, 0.0, &|_| {}).lightest.map(|(_, word)| word)
        };
        advance(&mut sets, 0).or_else(|| {
            sets.fill(&form, &[], 0, &|| false);
            sets.plan(radius + 1, radius)
                .into_iter()
                .find_map(|(matrix, ..)| advance(&mut sets, matrix))
        })
    }
}
