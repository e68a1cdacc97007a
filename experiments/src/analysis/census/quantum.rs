//! A census of the operators of a stabilizer code.

use evariste_algebra::{FiniteField, RandomSource, SplitMix64};
use evariste_codes::invariant::{Question, Searchable};
use evariste_codes::quantum::{Side, Stabilizer};

use super::Census;
use super::tally::{Operators, Run, Tally};
use crate::analysis::distance::quantum::as_operator;
use crate::analysis::macwilliams::check_size;
use crate::error::Error;

impl Census<'_> {
    /// Under [`at_least`](Self::at_least), proves or refutes the distance of a quantum code.
    /// Otherwise it counts the operators of the stabilizer by their weight. A count of every weight
    /// has the [normalizer's](Tally::normalizer_weights) too.
    ///
    /// # Errors
    ///
    /// As [`run`](Self::run).
    pub fn run_quantum<F: FiniteField>(&self, code: &Stabilizer<F>) -> Result<Tally, Error> {
        self.run_operators(
            code,
            if matches!(self.question, Question::AtLeast(_)) {
                Operators::Logical
            } else {
                Operators::Stabilizer
            },
        )
    }

    /// The same for some of a quantum code's operators.
    ///
    /// # Errors
    ///
    /// If logical operators are to be counted, or others to have a distance, or as
    /// [`run`](Self::run).
    pub fn run_operators<F: FiniteField>(
        &self,
        code: &Stabilizer<F>,
        operators: Operators,
    ) -> Result<Tally, Error> {
        let (field, n) = (code.field(), code.length());
        let subjects = match (self.question, operators) {
            (Question::AtLeast(_), Operators::Logical) => code.distance_subjects(None),
            (Question::AtLeast(_), Operators::LogicalX) => code.distance_subjects(Some(Side::X)),
            (Question::AtLeast(_), Operators::LogicalZ) => code.distance_subjects(Some(Side::Z)),
            (Question::Weights(heaviest) | Question::Words(heaviest), Operators::Stabilizer | Operators::Normalizer) => {
                check_size(&field.order().pow(2), [n, n], heaviest)?;
                let subject = if operators == Operators::Stabilizer { code.stabilizer_subject() } else { code.normalizer_subject() };
                subject.map(|subject| vec![(None, subject)])
            }
            _ => return Err(Error::Settings("a distance is of logical operators, and a count of the stabilizer or the normalizer".into())),
        };
        let subjects = subjects.map_err(Error::of_search)?;
        let generators = code.generators()?;
        let entries = (0..).zip(generators.entries()).filter(|&(_, &entry)| entry != field.zero());
        let numbers = entries.flat_map(|(index, &entry)| {
            [index, (field.integer(entry) % u64::MAX).to_u64().unwrap_or(0)]
        });
        let fingerprint = numbers.fold(0, |hash, number| SplitMix64::new(hash ^ number).next_u64());
        let run =
            Run { operators, fingerprint, ..self.run_with(field.order(), [n, code.dimension()]) };
        let erased: Vec<_> =
            subjects.iter().map(|(_, subject)| subject as &dyn Searchable).collect();
        self.finish(self.start(run)?, &erased, &|count| {
            let side = subjects.get(count.proof.subject).and_then(|subject| subject.0);
            as_operator(&mut count.proof, side, n);
        })
    }
}
