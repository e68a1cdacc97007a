//! The minimum distance.

mod driver;
mod mds;
pub(super) mod quantum;
mod rank;

use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use evariste_algebra::FiniteField;
use evariste_codes::LinearCode;
use evariste_codes::invariant::{Settings, Subject, prove};

pub use self::driver::Status;
use self::mds::lightest_of_grs;
use crate::error::Error;

/// Proven bounds on a minimum distance, and a codeword whose weight is the upper one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Distance<S> {
    pub(super) lower: usize,
    pub(super) upper: usize,
    pub(super) witness: Vec<S>,
}

impl<S: Copy + PartialEq> Distance<S> {
    /// Between the designed distance and the weight of one codeword.
    fn witnessed<F: FiniteField<Symbol = S>>(
        code: &dyn LinearCode<Field = F>,
        witness: Vec<S>,
    ) -> Self {
        let upper = witness.iter().filter(|&&symbol| symbol != code.field().zero()).count();
        let lower = match code.as_grs() {
            Some(_) => code.length() - code.dimension() + 1,
            None => code.designed_distance().unwrap_or(1).min(upper),
        };
        Self { lower, upper, witness }
    }
}

impl<S> Distance<S> {
    /// No nonzero codeword is lighter.
    pub fn lower(&self) -> usize {
        self.lower
    }

    /// The weight of the witness.
    pub fn upper(&self) -> usize {
        self.upper
    }

    /// The distance, if the bounds have met.
    pub fn exact(&self) -> Option<usize> {
        (self.lower == self.upper).then_some(self.upper)
    }

    /// The lightest nonzero codeword that was found.
    pub fn witness(&self) -> &[S] {
        &self.witness
    }
}

/// `7` if the distance is known, and otherwise `5 to 7`.
impl<S> fmt::Display for Distance<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.exact() {
            Some(distance) => distance.fmt(f),
            None => f.pad(&format!("{} to {}", self.lower, self.upper)),
        }
    }
}

/// The search for a code's minimum distance, on every core.
///
/// It starts from the designed distance, and takes the cheapest step each time: a level of Brouwer
/// and Zimmermann's method, searched by collisions; clusters, if the checks are sparse; or
/// dependent columns of the checks. It uses the symmetries and the divisible weights that it finds.
/// Where the proof is slow, Stern's algorithm lowers the upper bound meanwhile. The problem is
/// NP-hard, so set a time limit for a large code.
///
/// ```
/// use evariste_algebra::Gf2;
/// use evariste_codes::Cyclic;
/// use evariste_experiments::DistanceSearch;
///
/// let distance = DistanceSearch::new().run(&Cyclic::quadratic_residue(Gf2, 47)?)?;
/// assert_eq!(distance.exact(), Some(11));
/// assert_eq!(distance.to_string(), "11");
/// # Ok::<(), evariste_experiments::Error>(())
/// ```
#[derive(Clone, Copy, Default)]
#[must_use = "call `run` to search"]
#[doc(alias = "minimum_distance")]
pub struct DistanceSearch<'a> {
    pub(super) time_limit: Option<Duration>,
    pub(super) deadline: Option<Instant>,
    pub(super) threads: Option<usize>,
    pub(super) settings: Settings,
    interrupt: Option<&'a AtomicBool>,
    on_progress: Option<&'a (dyn Fn(Status) + Sync)>,
}

impl<'a> DistanceSearch<'a> {
    /// A search that runs until the bounds meet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops after this long, with the bounds so far.
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Stops once the flag is set, with the bounds so far.
    pub fn interrupt(self, flag: &'a AtomicBool) -> Self {
        Self { interrupt: Some(flag), ..self }
    }

    /// The number of threads; by default one for each core. The result doesn't depend on it.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// The seed of the random search for light words; 0 by default.
    pub fn seed(mut self, seed: u64) -> Self {
        self.settings.seed = seed;
        self
    }

    /// The bytes that its tables and lists may take on all threads together; 512 MiB by default.
    /// The matrices of the code come on top. With less, a large search takes more passes.
    pub fn memory(mut self, bytes: usize) -> Self {
        self.settings.memory = bytes;
        self
    }

    /// Stops as soon as a lighter word shows. Once this distance is proved, it goes on only if the
    /// exact one takes about a second or less.
    pub fn at_least(mut self, distance: usize) -> Self {
        self.settings.at_least = Some(distance);
        self
    }

    /// With the time limit counted from now.
    pub fn started(self) -> Self {
        let deadline = self.time_limit.and_then(|limit| Instant::now().checked_add(limit));
        Self { deadline: deadline.into_iter().chain(self.deadline).min(), time_limit: None, ..self }
    }

    pub(super) fn is_interrupted(&self) -> bool {
        self.interrupt.is_some_and(|flag| flag.load(Ordering::Relaxed))
    }

    /// Whether the interrupt is set, or the time of a search that is under way is up.
    pub fn should_stop(&self) -> bool {
        evariste_algebra::interrupt::checkpoint();
        self.is_interrupted() || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Is told the bounds and the time left, now and then and from any thread.
    pub fn on_progress(self, observer: &'a (dyn Fn(Status) + Sync)) -> Self {
        Self { on_progress: Some(observer), ..self }
    }

    /// Searches one code.
    ///
    /// # Errors
    ///
    /// If k is 0, the generator matrix is too large, or a codeword contradicts the designed
    /// distance.
    pub fn run<F: FiniteField>(
        &self,
        code: &dyn LinearCode<Field = F>,
    ) -> Result<Distance<F::Symbol>, Error> {
        check_dimension(code.dimension())?;
        let search = self.started();
        if let Some(grs) = code.as_grs() {
            let witness =
                lightest_of_grs(grs, code.as_cyclic(), search.deadline, &|| search.should_stop())?;
            return Ok(Distance::witnessed(code, witness));
        }
        search.run_subject(&Subject::of(code).map_err(Error::of_search)?)
    }

    /// The least weight of a codeword outside the subcode.
    ///
    /// # Errors
    ///
    /// If it is no subcode, or is the whole code, or as [`run`](Self::run).
    pub fn run_outside<F: FiniteField>(
        &self,
        code: &dyn LinearCode<Field = F>,
        subcode: &dyn LinearCode<Field = F>,
    ) -> Result<Distance<F::Symbol>, Error> {
        self.started().run_subject(&outside(code, subcode)?)
    }

    fn run_subject<F: FiniteField>(
        &self,
        subject: &Subject<'_, F>,
    ) -> Result<Distance<F::Symbol>, Error> {
        let proof = self.driven(&|driver| prove(&[subject], self.settings, driver))?;
        Ok(Distance {
            lower: proof.lower,
            upper: proof.upper,
            witness: subject.word(&proof.witness),
        })
    }
}

pub(super) fn check_dimension(dimension: usize) -> Result<(), Error> {
    let refusal = "a code with k = 0 has no nonzero codeword, so no minimum distance";
    if dimension > 0 { Ok(()) } else { Err(Error::Settings(refusal.into())) }
}

/// The codewords outside a subcode.
pub(super) fn outside<'a, F: FiniteField>(
    code: &'a dyn LinearCode<Field = F>,
    subcode: &dyn LinearCode<Field = F>,
) -> Result<Subject<'a, F>, Error> {
    let is_alike = code.field() == subcode.field() && code.length() == subcode.length();
    let has_rows = || {
        let rows = subcode.generator_matrix()?;
        rows.rows().try_fold(true, |all, row| Ok::<_, Error>(all && code.contains(row)?))
    };
    if !is_alike || !has_rows()? {
        return Err(Error::Settings(format!("{subcode:?} is no subcode of {code:?}")));
    }
    if subcode.dimension() == code.dimension() {
        return Err(Error::Settings(format!(
            "the code and its subcode both have k = {}, so no codeword lies outside",
            code.dimension()
        )));
    }
    Ok(Subject::of(code).map_err(Error::of_search)?.outside(subcode.check_matrix()?))
}

impl fmt::Debug for DistanceSearch<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DistanceSearch")
            .field("time_limit", &self.time_limit)
            .finish_non_exhaustive()
    }
}
