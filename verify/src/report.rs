//! What a check found, and how strong the evidence is.

use std::fmt;

/// Which cases were tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Evidence {
    /// The cases were taken in order. If the law holds, all were tried: it is proved for this
    /// object.
    #[non_exhaustive]
    Exhaustive {
        /// How many were tried.
        cases: u64,
    },
    /// The cases were drawn at random, or built from the seed to be hard.
    #[non_exhaustive]
    Sampled {
        /// How many were tried.
        cases: u64,
        /// The seed that draws them again.
        seed: u64,
        /// How many hard cases were built and tried after those.
        built: u64,
    },
}

impl Evidence {
    pub(crate) fn sampled(cases: u64, seed: u64) -> Self {
        Self::Sampled { cases, seed, built: 0 }
    }

    /// How many hard cases were built and tried after the [`cases`](Self::cases).
    pub fn built_cases(self) -> u64 {
        match self {
            Self::Exhaustive { .. } => 0,
            Self::Sampled { built, .. } => built,
        }
    }

    /// How many cases were tried.
    pub fn cases(self) -> u64 {
        let (Self::Exhaustive { cases } | Self::Sampled { cases, .. }) = self;
        cases
    }

    /// Whether the cases were taken in order, and not drawn at random.
    pub fn is_exhaustive(self) -> bool {
        matches!(self, Self::Exhaustive { .. })
    }
}

/// Whether a law holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// No case broke it.
    Holds(Evidence),
    /// A case broke it, or made the code panic. The text is the counterexample: the first in
    /// order, or else a drawn or a built one, shrunk.
    Fails(Evidence, String),
    /// It wasn't tested, for this reason. That is not evidence that it holds.
    Skipped(String),
}

/// The result of testing one law.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use = "a finding may be a failure"]
pub struct Finding {
    pub(crate) name: &'static str,
    pub(crate) statement: &'static str,
    pub(crate) verdict: Verdict,
}

impl Finding {
    /// The law's name, which is that of its function in [`laws`](crate::laws).
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What the law says; empty if it was skipped unseen.
    pub fn statement(&self) -> &'static str {
        self.statement
    }

    /// Whether it holds.
    pub fn verdict(&self) -> &Verdict {
        &self.verdict
    }

    /// Whether it was tested, and no case broke it.
    pub fn holds(&self) -> bool {
        matches!(self.verdict, Verdict::Holds(_))
    }

    /// The case that broke it, if one did.
    pub fn counterexample(&self) -> Option<&str> {
        match &self.verdict {
            Verdict::Fails(_, counterexample) => Some(counterexample),
            _ => None,
        }
    }
}

/// The results of a suite of laws.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use = "a report may hold failures"]
pub struct Report {
    findings: Vec<Finding>,
}

impl Report {
    /// Every finding, skipped laws included.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// The finding for the law of this name.
    pub fn finding(&self, name: &str) -> Option<&Finding> {
        self.findings.iter().find(|finding| finding.name == name)
    }

    /// The laws that were broken.
    pub fn failures(&self) -> impl Iterator<Item = &Finding> {
        self.findings.iter().filter(|finding| finding.counterexample().is_some())
    }

    /// Whether some law was tested, and none was broken.
    pub fn holds(&self) -> bool {
        self.findings.iter().any(Finding::holds) && self.failures().next().is_none()
    }
}

impl FromIterator<Finding> for Report {
    fn from_iter<I: IntoIterator<Item = Finding>>(findings: I) -> Self {
        Self { findings: findings.into_iter().collect() }
    }
}

impl IntoIterator for Report {
    type Item = Finding;
    type IntoIter = std::vec::IntoIter<Finding>;

    fn into_iter(self) -> Self::IntoIter {
        self.findings.into_iter()
    }
}

impl fmt::Display for Evidence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plural = if self.cases() == 1 { "" } else { "s" };
        match self {
            Self::Exhaustive { cases } => write!(f, "exhaustive, {cases} case{plural}"),
            Self::Sampled { cases, seed, built } => {
                write!(f, "sampled, {cases} case{plural}, seed {seed}")?;
                if *built > 0 { write!(f, ", then {built} built") } else { Ok(()) }
            }
        }
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { name, statement, verdict } = self;
        match verdict {
            Verdict::Holds(evidence) => write!(f, "holds    {name:<29} {evidence}"),
            Verdict::Skipped(reason) => write!(f, "skipped  {name:<29} {reason}"),
            Verdict::Fails(evidence, counterexample) => {
                write!(
                    f,
                    "FAILS    {name:<29} {evidence}\n         law: {statement}\n         but: {counterexample}"
                )
            }
        }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.findings.iter().try_for_each(|finding| writeln!(f, "{finding}"))?;
        let proved = self
            .findings
            .iter()
            .filter(|finding| {
                matches!(finding.verdict, Verdict::Holds(Evidence::Exhaustive { .. }))
            })
            .count();
        let holding = self.findings.iter().filter(|finding| finding.holds()).count();
        let failing = self.failures().count();
        write!(
            f,
            "{proved} proved, {} sampled, {failing} failed, {} skipped",
            holding - proved,
            self.findings.len() - holding - failing
        )
    }
}
