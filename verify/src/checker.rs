//! A field, its symbols, and how hard to try.

use std::cell::{Cell, OnceCell};
use std::fmt;
use std::rc::Rc;

use evariste_algebra::{Field, FiniteField, Natural, Notation};
use evariste_codes::trace::Trace;
use evariste_codes::{Decoder, Error};
use proptest::strategy::Strategy;

use crate::cases::edges::Edges;
use crate::keys::{Key, by_hash, by_text};
use crate::panics::unless_it_panics;
use crate::runner::Effort;
use crate::space::Alphabet;
use crate::strategy;

/// Larger fields are only sampled.
const LISTED_ORDER: usize = 1 << 20;

/// Tests laws over one field: its own, and those of its polynomials, matrices, codes and decoders.
///
/// A law goes through every case if that fits the [`budget`](Self::budget), and otherwise draws
/// [`samples`](Self::samples) from the [`seed`](Self::seed) and builds the cases that are hard for
/// this field or code. The same settings give the same report.
///
/// ```
/// use evariste_algebra::Gf2;
/// use evariste_codes::Hamming;
/// use evariste_verify::Checker;
///
/// let report = Checker::new(Gf2).only("decoding").code(&Hamming::new(Gf2, 3)?);
/// assert!(report.holds(), "{report}");
/// # Ok::<(), evariste_codes::Error>(())
/// ```
#[derive(Clone)]
#[must_use = "a checker does nothing until it is asked for a report"]
pub struct Checker<F: Field> {
    pub(crate) field: F,
    pub(crate) alphabet: Alphabet<F::Symbol>,
    pub(crate) effort: Effort,
    pub(crate) selection: Selection,
    pub(crate) finite: Option<Finite<F>>,
    pub(crate) key: Key<F::Symbol>,
    edges: OnceCell<Rc<Edges<F::Symbol>>>,
}

type Tracer<F> =
    fn(&dyn Decoder<Field = F>, &[<F as Field>::Symbol], &[usize]) -> Result<Trace, Error>;

/// What a `FiniteField` offers, for the laws that hold of any `Field` and can use more.
#[derive(Clone)]
pub(crate) struct Finite<F: Field> {
    pub(crate) characteristic: Natural,
    pub(crate) degree: u32,
    pub(crate) symbol: fn(&F, &Natural) -> Option<F::Symbol>,
    pub(crate) integer: fn(&F, F::Symbol) -> Natural,
    pub(crate) primitive_element: fn(&F) -> Result<F::Symbol, evariste_algebra::Error>,
    pub(crate) trace: Tracer<F>,
}

impl<F: Field> Finite<F> {
    pub(crate) fn order(&self) -> Natural {
        self.characteristic.pow(self.degree)
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Selection {
    All,
    /// One law, if it is expected to hold.
    Expected(String),
    Forced(String),
    /// The laws up to the first that is tested on more than bad input, and whether that was
    /// reached.
    UntilTested(Cell<bool>),
}

impl<F: Field> Checker<F> {
    /// A checker for a finite field.
    pub fn new(field: F) -> Self
    where
        F: FiniteField + 'static,
    {
        let order = field.order().to_usize().filter(|&order| order <= LISTED_ORDER);
        let listed = order.and_then(|order| {
            unless_it_panics(&|| {
                let listed: Vec<_> =
                    (0..order).map_while(|form| field.symbol(&form.into())).collect();
                // A faulty numbering must not pass for a list of all the elements.
                let is_numbered = listed.len() == order
                    && listed.first() == Some(&field.zero())
                    && (0u128..).zip(&listed).all(|(form, &symbol)| field.integer(symbol) == form);
                is_numbered.then_some(listed)
            })?
        });
        let mut checker = Self::with_symbols(field.clone(), strategy::symbols(&field));
        checker.alphabet.listed = listed.map(Into::into);
        checker.key = by_hash;
        checker.finite = Some(Finite {
            characteristic: field.characteristic(),
            degree: field.degree(),
            symbol: F::symbol,
            integer: F::integer,
            primitive_element: F::primitive_element,
            trace: |decoder, word, erasures| decoder.trace(word, erasures, Notation::Integer),
        });
        checker
    }

    /// A checker for any field, given a strategy for its symbols. Its evidence about elements is
    /// always sampled. It adds the edges that arithmetic reaches from 1.
    pub fn with_symbols(field: F, symbols: impl Strategy<Value = F::Symbol> + 'static) -> Self {
        let alphabet = Alphabet {
            strategy: symbols.boxed(),
            listed: None,
            zero: field.zero(),
            one: field.one(),
        };
        Self {
            field,
            alphabet,
            effort: Effort::default(),
            selection: Selection::All,
            finite: None,
            key: by_text,
            edges: OnceCell::new(),
        }
    }

    /// The seed of the samples; 0 by default.
    pub fn seed(mut self, seed: u64) -> Self {
        self.effort.seed = seed;
        self.edges.take();
        self
    }

    /// The most cases that a law draws at random; 256 by default. Costly laws take fewer, and say
    /// so. The number of hard cases that it builds is in proportion to this and to the budget.
    pub fn samples(mut self, samples: u32) -> Self {
        self.effort.samples = samples;
        self.edges.take();
        self
    }

    /// How many field operations, roughly, a law may spend on trying every case. The default of
    /// 2^24 proves the axioms up to GF(256).
    pub fn budget(mut self, operations: u64) -> Self {
        self.effort.budget = operations;
        self
    }

    /// Tests only the law of this name, and tests it even where it isn't expected to hold. A
    /// suite that doesn't have the law gives an empty report. If no suite has it, the report is
    /// one failure, `unknown_law`, which lists the laws.
    pub fn only(self, law: &str) -> Self {
        Self { selection: Selection::Forced(law.into()), ..self }
    }

    pub(crate) fn edges(&self) -> &Edges<F::Symbol> {
        self.edges.get_or_init(|| Rc::new(Edges::new(self)))
    }

    /// The cost of a product, roughly, against one in a small field.
    pub(crate) fn weight(&self) -> usize {
        match &self.finite {
            Some(finite) if finite.characteristic != 2 && finite.order() > 1 << 16 => {
                let products = (finite.degree as usize).pow(2);
                (1 + products / 8) * (1 + finite.characteristic.bits() as usize / 257)
            }
            _ => 1 + self.bits() / 257,
        }
    }

    /// The bits of an element, or failing that of a symbol.
    pub(crate) fn bits(&self) -> usize {
        let of_order = |finite: &Finite<F>| finite.order().bits() as usize;
        self.finite.as_ref().map_or(8 * size_of::<F::Symbol>().max(1), of_order)
    }
}

impl<F: Field> fmt::Debug for Checker<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checker")
            .field("field", &self.field)
            .field("effort", &self.effort)
            .finish_non_exhaustive()
    }
}
