//! Records a trace while a decoder runs.

use alloc::vec::Vec;
use core::cell::RefCell;

use evariste_algebra::{Element, FiniteField, Notation, SplitMix64};

use super::data::{Trace, Value};
use super::event::Event;
use super::wording::Page;
use crate::error::{Error, Failure};

/// Where a decoder reports its steps. A decode without a trace pays one branch for each.
#[derive(Clone, Copy)]
pub(crate) struct Reporter<'a, S>(Option<&'a Tracer<'a, S>>);

pub(crate) struct Tracer<'a, S> {
    trace: &'a RefCell<Trace>,
    notation: Notation,
    record: &'a dyn Fn(Event<'_, S>),
}

/// Corrects the word, and reports its steps.
pub(crate) type ReportedDecode<'a, S> = &'a dyn Fn(&mut [S], Reporter<'_, S>) -> Result<(), Error>;

impl<S: Copy> Reporter<'_, S> {
    pub(crate) const NOBODY: Self = Self(None);

    #[inline(always)]
    pub(crate) fn is_on(self) -> bool {
        self.0.is_some()
    }

    #[inline(always)]
    pub(crate) fn only_if(self, condition: bool) -> Self {
        Self(self.0.filter(|_| condition))
    }

    #[inline(always)]
    pub(crate) fn report(self, event: Event<'_, S>) {
        if let Some(tracer) = self.0 {
            (tracer.record)(event);
        }
    }

    /// Reports to the same trace from an extension field.
    #[inline]
    pub(crate) fn in_field<F: FiniteField>(
        self,
        field: &F,
        work: &mut Work<'_, F::Symbol>,
    ) -> Result<(), Error> {
        let Some(tracer) = self.0 else { return work(Reporter::NOBODY) };
        self.report(Event::Extension(field));
        reporter(field, tracer.trace, tracer.notation, work)
    }
}

type Work<'a, S> = dyn FnMut(Reporter<'_, S>) -> Result<(), Error> + 'a;

fn reporter<F: FiniteField>(
    field: &F,
    trace: &RefCell<Trace>,
    notation: Notation,
    work: &mut Work<'_, F::Symbol>,
) -> Result<(), Error> {
    let written = |symbol| Element::new(field.clone(), symbol)?.format(notation);
    // Powers of α are refused at once in a field whose logarithms are out of reach.
    if notation == Notation::Power {
        written(field.random_symbol(&mut SplitMix64::new(0)))?;
    }
    let value = |symbol| Value {
        integer: field.integer(symbol),
        written: (notation != Notation::Integer)
            .then(|| written(symbol).expect("the notation is within reach")),
    };
    let record = |event: Event<'_, F::Symbol>| {
        Page { trace: &mut trace.borrow_mut(), value: &value }.write(event)
    };
    work(Reporter(Some(&Tracer { trace, notation, record: &record })))
}

/// Runs `decode` on a copy of the word, and returns what it reported.  `decode` checks the word and
/// the erasures, unless the caller has.
pub(crate) fn record<F: FiniteField>(
    field: &F,
    word: &[F::Symbol],
    erasures: &[usize],
    notation: Notation,
    decode: ReportedDecode<'_, F::Symbol>,
) -> Result<Trace, Error> {
    let trace = RefCell::new(Trace {
        steps: Vec::new(),
        syndromes: None,
        locator: None,
        evaluator: None,
        received: Vec::new(),
        outcome: Err(Failure::NoCodewordInReach),
    });
    let mut copy = word.to_vec();
    let outcome = reporter(field, &trace, notation, &mut |reporter| decode(&mut copy, reporter));
    let mut trace = trace.into_inner();
    trace.outcome = match outcome {
        Ok(()) => Ok(copy.iter().map(|&symbol| field.integer(symbol)).collect()),
        Err(Error::Uncorrectable(failure)) => Err(failure),
        Err(other) => return Err(other),
    };
    trace.received = word.iter().map(|&symbol| Some(field.integer(symbol))).collect();
    // A decoder of your own may have let an erasure outside the word pass.
    for &position in erasures.iter().filter(|&&position| position < word.len()) {
        trace.received[position] = None;
    }
    Ok(trace)
}
