//! The distance of a stabilizer code.

use evariste_algebra::FiniteField;
use evariste_codes::invariant::{Proof, Searchable, prove};
use evariste_codes::quantum::{Side, Stabilizer};

use super::{Distance, DistanceSearch};
use crate::error::Error;

/// Makes a witness of one side an operator (x | z).
pub(crate) fn as_operator(proof: &mut Proof, side: Option<Side>, length: usize) {
    if proof.witness.len() == length {
        proof.witness.resize(2 * length, 0);
        proof.witness.rotate_right(if side == Some(Side::Z) { length } else { 0 });
    }
}

impl DistanceSearch<'_> {
    /// The distance of a quantum code, with an operator (x | z) of that weight as its witness. The
    /// two sides of a CSS code advance together, so a search that is stopped has a lower bound for
    /// both.
    ///
    /// ```
    /// use evariste_algebra::Gf2;
    /// use evariste_codes::quantum::Stabilizer;
    /// use evariste_experiments::DistanceSearch;
    ///
    /// assert_eq!(DistanceSearch::new().run_quantum(&Stabilizer::toric(Gf2, 7)?)?.exact(), Some(7));
    /// # Ok::<(), evariste_experiments::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the field or a matrix is too large, or a symmetry that the code was given is none.
    pub fn run_quantum<F: FiniteField>(
        &self,
        code: &Stabilizer<F>,
    ) -> Result<Distance<F::Symbol>, Error> {
        self.run_sides(code, None)
    }

    /// As [`run_quantum`](Self::run_quantum), for the logical operators of X alone or of Z alone.
    ///
    /// # Errors
    ///
    /// If it is no CSS code, or as that.
    pub fn run_side<F: FiniteField>(
        &self,
        code: &Stabilizer<F>,
        side: Side,
    ) -> Result<Distance<F::Symbol>, Error> {
        self.run_sides(code, Some(side))
    }

    fn run_sides<F: FiniteField>(
        &self,
        code: &Stabilizer<F>,
        only: Option<Side>,
    ) -> Result<Distance<F::Symbol>, Error> {
        let search = self.started();
        let subjects = code.distance_subjects(only).map_err(Error::of_search)?;
        let erased: Vec<_> =
            subjects.iter().map(|(_, subject)| subject as &dyn Searchable).collect();
        let mut proof = search.driven(&|driver| prove(&erased, self.settings, driver))?;
        let (side, subject) = &subjects[proof.subject];
        as_operator(&mut proof, *side, code.length());
        Ok(Distance {
            lower: proof.lower,
            upper: proof.upper,
            witness: subject.word(&proof.witness),
        })
    }
}
