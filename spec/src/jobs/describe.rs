//! What is known of a code without a search: its parameters and the bounds on its distance.

use std::sync::atomic::{AtomicBool, Ordering};

use evariste::algebra::FiniteField;
use evariste::algebra::Natural;
use evariste::codes::invariant::Group;
use evariste::experiments::Bounds;

use super::equivalence::watched;
use super::properties::Described;
use super::{Effort, Front, Row, give, row_for_each};
use crate::code::AnyCode;
use crate::error::{Error, Result, refuse};
use crate::expression::natural;
use crate::family::each_member;
use crate::keys::count;
use crate::quantum::AnyStabilizer;
use crate::syntax::Spec;

/// The most matrix entries in a row: as text they take many times their own memory.
const SHOWN_ENTRIES: usize = 1 << 23;

/// What a description has besides the parameters and the polynomials.
#[derive(Clone, Copy, Debug, Default)]
pub struct Details {
    /// The covering radius.
    pub covering_radius: bool,
    /// The hulls and the Schur square, or the weights of a quantum code's checks.
    pub properties: bool,
    /// The generator matrix of the code's class.
    pub canonical: bool,
    /// The group of that class.
    pub group: Option<Group>,
    /// The effort that it may take.
    pub effort: Effort,
    /// G and H, and the points and multipliers of a GRS code.
    pub matrices: bool,
}

/// Describes each code.
pub fn describe(codes: &[String], details: Details, front: &dyn Front) -> Result<()> {
    let with_shared = |spec: &Spec, code: Described<'_>, mut row: Row| {
        for (key, value) in code.properties().into_iter().filter(|_| details.properties) {
            row = row.with(key, value()?);
        }
        if details.canonical {
            let span = match code {
                Described::Classical(code) => code.span()?,
                Described::Quantum(code) => code.span()?,
            };
            let matrix = watched(spec, (details.group, details.effort), front, |equivalence| {
                span.canonical_matrix(equivalence)
            })?;
            check_shown([matrix.rows, matrix.columns])?;
            row = row.with("canonical_matrix", matrix);
        }
        Ok::<_, Error>(row)
    };
    let classical = |spec: &Spec, code: &dyn AnyCode, row: Row| {
        let mut row = row.with("designed_distance", code.designed_distance());
        if details.covering_radius {
            row = row.with("covering_radius", code.covering_radius()?);
        }
        row = with_shared(spec, Described::Classical(code), row)?;
        row = row.with("generator_polynomial", code.generator_polynomial());
        row = row.with("check_polynomial", code.check_polynomial());
        if !details.matrices {
            return Ok(row);
        }
        check_shown([code.length(); 2])?;
        let (points, multipliers) = code.grs_form().unzip();
        row = row.with("generator_matrix", code.generator_matrix()?);
        row = row.with("check_matrix", code.check_matrix()?);
        Ok(row.with("points", points).with("multipliers", multipliers))
    };
    row_for_each(codes, front, &classical, &|spec, code, row| {
        describe_quantum(
            code,
            details,
            with_shared(spec, Described::Quantum(code), row.with("css", code.is_css()))?,
        )
    })
}

fn check_shown([rows, n]: [usize; 2]) -> Result<()> {
    if rows.saturating_mul(n) > SHOWN_ENTRIES {
        refuse!(
            "the matrices of a code of length {n} are past the limit of {SHOWN_ENTRIES} printed entries"
        );
    }
    Ok(())
}

fn describe_quantum(code: &dyn AnyStabilizer, details: Details, mut row: Row) -> Result<Row> {
    let [n, _] = code.shape();
    if details.covering_radius {
        refuse!("the covering radius is for classical codes");
    }
    if details.matrices {
        check_shown([3 * n, n])?;
        let ((x, z), [logical_x, logical_z]) =
            (code.css_checks().map(|[x, z]| (x, z)).unzip(), code.logical_operators()?);
        row = row.with("generators", code.generators()?).with("x_checks", x).with("z_checks", z);
        row = row.with("logical_x", logical_x).with("logical_z", logical_z);
    }
    Ok(row)
}

/// The bounds for each q, n and k in these lists or ranges, and then for those of each code.
pub fn bounds(shapes: Option<[&str; 3]>, codes: &[String], front: &dyn Front) -> Result<()> {
    let has_told_of_limit = AtomicBool::new(false);
    let with_bounds = |row: Row, q: &Natural, n, k| {
        let bounds = Bounds::new(q, n, k)?;
        let program = bounds.linear_programming();
        if let Err(limit) = &program
            && !has_told_of_limit.swap(true, Ordering::Relaxed)
        {
            front.note(&format!("{limit}, so it is left out past that"));
        }
        Ok(row
            .with("gilbert_varshamov", bounds.gilbert_varshamov())
            .with("upper", bounds.upper())
            .with("singleton", bounds.singleton())
            .with("hamming", bounds.hamming())
            .with("plotkin", bounds.plotkin())
            .with("griesmer", bounds.griesmer())
            .with("linear_programming", program.ok()))
    };
    if let Some([q, n, k]) =
        shapes.map(|lists| lists.map(|list| format!("[{}]", list.trim_matches(['[', ']']))))
    {
        let family = Spec::new("bounds", &[("q", q), ("n", n), ("k", k)]).to_string();
        let _ = each_member(&family, front, &mut |spec, _| {
            let q = spec.required("q", natural)?;
            let (n, k) = (spec.required("n", count)?, spec.required("k", count)?);
            Ok(give(front, with_bounds(Row::default().with_shape(q.clone(), n, k), &q, n, k)?))
        })?;
    }
    row_for_each(
        codes,
        front,
        &|_, code, row| with_bounds(row, &code.alphabet().order(), code.length(), code.dimension()),
        &|spec, _, _| {
            refuse!("these bounds are for classical codes, and {} is a quantum code", spec.name())
        },
    )
}
