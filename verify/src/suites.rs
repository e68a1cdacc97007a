//! The laws in groups, with where each is expected to hold.

use evariste_algebra::{Field, FiniteField, Matrix, Polynomial};

use evariste_codes::{Code, Decoder, SoftDecoder};

use crate::checker::{Checker, Selection};
use crate::laws;
use crate::laws::decoder::Own;
use crate::report::{Evidence, Finding, Report, Verdict};

/// Calls the macro `$callback` on the arguments and then with the laws of a group. The suites and
/// the test macros both come from these lists.
#[doc(hidden)]
#[macro_export]
macro_rules! __laws {
    (any_field, [$($callback:tt)*] $($arguments:tt)*) => {
        $($callback)*! { $($arguments)* closure additive_associativity additive_commutativity additive_identity
            additive_inverse multiplicative_associativity multiplicative_commutativity multiplicative_identity
            multiplicative_inverse distributivity nontriviality provided_methods outsiders slice_kernels
            bulk_operations }
    };
    (finite_field, [$($callback:tt)*] $($arguments:tt)*) => {
        $($callback)*! { $($arguments)* characteristic frobenius fermat element_orders primitive_element
            roots_of_unity logarithms integer_round_trip integer_arithmetic enumeration
            minimal_polynomials subfields }
    };
    (any_polynomial, [$($callback:tt)*] $($arguments:tt)*) => {
        $($callback)*! { $($arguments)* ring_laws division_algorithm bezout product_rule root_count interpolation
            polynomial_methods }
    };
    (finite_polynomial, [$($callback:tt)*] $($arguments:tt)*) => {
        $($callback)*! { $($arguments)* factorization }
    };
    (any_matrix, [$($callback:tt)*] $($arguments:tt)*) => {
        $($callback)*! { $($arguments)* matrix_product rank_nullity matrix_inverse determinant_product
            vandermonde_determinant matrix_methods }
    };
    (any_code, [$($callback:tt)*] $($arguments:tt)*) => {
        $($callback)*! { $($arguments)* round_trip only_codewords wrong_lengths singleton linearity orthogonality membership designed_distance
            mds mds_columns mds_dual mds_weights perfect dual_dimension double_dual grs_dual macwilliams cyclic_shifts
            cyclic_polynomials rs_constructions goppa_formulation key_equation solvers_agree burst_roots
            dirty_buffers after_refusals batch_encoding constructions views span_constructions composite_decoding riemann_roch
            goppa_bound maximum_rank_distance gabidulin_dual locality local_singleton }
    };
    (finite_code, [$($callback:tt)*] $($arguments:tt)*) => {
        $($callback)*! { $($arguments)* bch_bound codeword_order delsarte hermitian_duality canonical_form automorphisms
            dual_automorphisms dual_on_hermitian_curve }
    };
    (any_decoder, [$($callback:tt)*] $($arguments:tt)*) => {
        $($callback)*! { $($arguments)* decoding decoding_contract difficult_words call_sequences batch_decoding rank_decoding bad_input }
    };
    (stabilizer, [$($callback:tt)*] $($arguments:tt)*) => {
        $($callback)*! { $($arguments)* commutation logical_basis quantum_singleton quantum_macwilliams }
    };
    (soft_decoder, [$($callback:tt)*] $($arguments:tt)*) => {
        $($callback)*! { $($arguments)* soft_codeword maximum_likelihood ml_dominates soft_scaling soft_symmetry
            soft_call_sequences soft_bad_input }
    };
}

/// A report of the listed laws of a module; `$unexpected` gives the reason to skip one by name.
macro_rules! run {
    ($checker:ident, $module:ident, $types:tt, $arguments:tt, $unexpected:expr, $($law:ident)*) => {
        [$($checker.select(stringify!($law), $unexpected, &|| run!(@call $module $law $types $arguments))),*].into_iter().flatten()
    };
    (@call $module:ident $law:ident [$($type:ty)?] ($($argument:expr),*)) => {
        laws::$module::$law$(::<$type>)?($($argument),*)
    };
}

macro_rules! names {
    ($($law:ident)*) => { &[$(stringify!($law)),*] as &[&str] };
}

/// The name of every law of every suite.
fn all_laws() -> Vec<&'static str> {
    macro_rules! groups {
        ($($group:ident)*) => { [$(__laws!($group, [names])),*].concat() };
    }
    groups!(any_field finite_field any_polynomial finite_polynomial any_matrix any_code finite_code any_decoder soft_decoder stabilizer)
}

/// The laws that hold of a subject which does nothing right but refuse.
const OF_BAD_INPUT: [&str; 4] = ["bad_input", "soft_bad_input", "wrong_lengths", "after_refusals"];

/// The first law of each suite, in whose place an unknown one is reported.
const FIRST_LAWS: [&str; 7] = [
    "closure",
    "ring_laws",
    "matrix_product",
    "round_trip",
    "decoding",
    "soft_codeword",
    "commutation",
];

fn unknown_law(name: &str) -> Finding {
    let text = format!("there is no law `{name}`; the laws are {}", all_laws().join(", "));
    Finding {
        name: "unknown_law",
        statement: "`only` names a law",
        verdict: Verdict::Fails(Evidence::Exhaustive { cases: 1 }, text),
    }
}

const ALWAYS: &dyn Fn(&str) -> Option<&'static str> = &|_| None;

/// The suites. Those named `_basics` leave out the laws that need a `FiniteField`.
impl<F: Field> Checker<F> {
    fn select(
        &self,
        name: &'static str,
        unexpected: &dyn Fn(&str) -> Option<&'static str>,
        test: &dyn Fn() -> Finding,
    ) -> Option<Finding> {
        let if_expected = || {
            unexpected(name).map_or_else(test, |reason| Finding {
                name,
                statement: "",
                verdict: Verdict::Skipped(reason.into()),
            })
        };
        match &self.selection {
            Selection::All => Some(if_expected()),
            Selection::Expected(only) => (only == name).then(if_expected),
            Selection::Forced(only) if only == name => Some(test()),
            Selection::Forced(only) => {
                let is_unknown = FIRST_LAWS.contains(&name) && !all_laws().contains(&only.as_str());
                is_unknown.then(|| unknown_law(only))
            }
            Selection::UntilTested(is_done) if is_done.get() || OF_BAD_INPUT.contains(&name) => {
                None
            }
            Selection::UntilTested(is_done) => {
                let finding = if_expected();
                is_done.set(!matches!(finding.verdict, Verdict::Skipped(_)));
                Some(finding)
            }
        }
    }

    /// The laws of any field: the axioms, and the provided methods and kernels.
    pub fn field_basics(&self) -> Report {
        __laws!(any_field, [run] self, field, [], (self), ALWAYS,).collect()
    }

    /// The laws of a polynomial type over any field.
    pub fn polynomial_basics<P: Polynomial<Field = F>>(&self) -> Report {
        __laws!(any_polynomial, [run] self, polynomial, [P], (self), ALWAYS,).collect()
    }

    /// The laws of a matrix type.
    pub fn matrix<M: Matrix<Field = F>>(&self) -> Report {
        __laws!(any_matrix, [run] self, matrix, [M], (self), ALWAYS,).collect()
    }

    /// The theorems of a quantum code.
    pub fn stabilizer(&self, code: &laws::quantum::Claimed<F::Symbol>) -> Report {
        __laws!(stabilizer, [run] self, quantum, [], (self, code), ALWAYS,).collect()
    }

    /// The laws of a decoder.
    pub fn decoder(&self, decoder: &dyn Decoder<Field = F>) -> Report {
        __laws!(any_decoder, [run] self, decoder, [], (self, decoder), ALWAYS,).collect()
    }

    /// The theorems of a code over any field, and the laws of its own decoder. Those about MDS,
    /// perfect and cyclic codes are skipped unless the code claims to be one.
    pub fn code_basics(&self, code: &dyn Code<Field = F>) -> Report {
        let unexpected = |name: &str| match name {
            "mds" | "mds_columns" | "mds_dual" | "mds_weights" if !laws::code::claims_mds(code) => {
                Some("the code doesn't claim to be MDS")
            }
            "perfect" if !laws::code::claims_perfect(self, code) => {
                Some("the code doesn't claim to be perfect")
            }
            "cyclic_shifts" if code.as_cyclic().is_none_or(|cyclic| cyclic.is_shortened()) => {
                Some("the code is not a whole cyclic code")
            }
            _ => None,
        };
        __laws!(any_code, [run] self, code, [], (self, code), &unexpected,)
            .chain(
                self.decoder(&Own(code))
                    .into_iter()
                    .filter(|finding| finding.name != "unknown_law"),
            )
            .collect()
    }
}

impl<F: FiniteField> Checker<F> {
    /// [`field_basics`](Self::field_basics), and the theory of a finite field.
    pub fn field(&self) -> Report {
        self.field_basics()
            .into_iter()
            .chain(__laws!(finite_field, [run] self, field, [], (self), ALWAYS,))
            .collect()
    }

    /// [`polynomial_basics`](Self::polynomial_basics), and factoring.
    pub fn polynomial<P: Polynomial<Field = F>>(&self) -> Report {
        self.polynomial_basics::<P>()
            .into_iter()
            .chain(__laws!(finite_polynomial, [run] self, polynomial, [P], (self), ALWAYS,))
            .collect()
    }

    /// The laws of a soft decoder. Those of maximum likelihood and of scaling are skipped unless it
    /// claims them.
    pub fn soft_decoder(&self, decoder: &dyn SoftDecoder<Field = F>) -> Report {
        let unexpected = |name: &str| match name {
            "maximum_likelihood" if !decoder.is_maximum_likelihood() => {
                Some("the decoder doesn't claim maximum likelihood")
            }
            "soft_scaling" if !decoder.ignores_scale() => Some("the decoder depends on the scale"),
            _ => None,
        };
        __laws!(soft_decoder, [run] self, soft, [], (self, decoder), &unexpected,).collect()
    }

    /// [`code_basics`](Self::code_basics), and the BCH bound.
    pub fn code(&self, code: &dyn Code<Field = F>) -> Report {
        self.code_basics(code)
            .into_iter()
            .chain(__laws!(finite_code, [run] self, code, [], (self, code), ALWAYS,))
            .collect()
    }
}
