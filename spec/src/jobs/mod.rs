//! The work of the front ends, from its arguments to rows. The command prints those, and Python
//! wraps them.

mod census;
mod classify;
mod describe;
mod distance;
mod equivalence;
mod properties;
mod row;
mod search;
mod sweep;
mod verify;

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};

pub use self::census::{Counted, Ledger, tally_rows, weights};
pub use self::classify::{Classified, classify};
pub use self::describe::{Details, bounds, describe};
pub use self::distance::{Effort, Sought, distance};
pub use self::equivalence::{automorphisms, equivalent, group};
pub use self::row::{Row, Value};
pub use self::search::{Wanted, search};
pub use self::sweep::{Planned, Sweep, Trials, point_row};
pub use self::verify::{finding_rows, verify};
use crate::code::AnyCode;
use crate::error::Result;
use crate::family::{each_code, each_member};
use crate::host::Host;
use crate::quantum::AnyStabilizer;
use crate::syntax::Spec;

/// Whoever a job works for.
pub trait Front: Host {
    /// Once it is set, a job ends with the rows that it has.
    fn interrupt(&self) -> &AtomicBool;

    /// Is told what is under way, and the share of the job that is done if that is known.
    fn show(&self, status: &str, share: Option<f64>);

    /// Takes the next row, and breaks if it wants no more.
    fn take(&self, row: Row) -> ControlFlow<()>;
}

/// Hands over a row, and says whether the job goes on.
fn give(front: &dyn Front, row: Row) -> ControlFlow<()> {
    front.take(row)?;
    if front.interrupt().load(Ordering::Relaxed) {
        ControlFlow::Break(())
    } else {
        ControlFlow::Continue(())
    }
}

/// Each adds to the cells that the row of every code begins with.
type Classical<'a> = &'a dyn Fn(&Spec, &dyn AnyCode, Row) -> Result<Row>;
type Quantum<'a> = &'a dyn Fn(&Spec, &dyn AnyStabilizer, Row) -> Result<Row>;

/// Gives a row for each code, classical or quantum.
fn row_for_each(
    codes: &[String],
    front: &dyn Front,
    classical: Classical<'_>,
    quantum: Quantum<'_>,
) -> Result<()> {
    // A slip in the last spec shouldn't wait for the work on the first.
    codes.iter().try_for_each(|text| Spec::parse(text)?.members().map(drop))?;
    for text in codes {
        let flow = if Spec::parse(text)?.is_quantum() {
            each_member(text, front, &mut |spec, _| {
                let code = spec.stabilizer(front)?;
                Ok(give(front, quantum(spec, &*code, Row::of_stabilizer(spec, &*code))?))
            })
        } else {
            each_code(std::slice::from_ref(text), front, &mut |spec, code| {
                Ok(give(front, classical(spec, code, Row::of_code(spec, code))?))
            })
        };
        if flow?.is_break() {
            break;
        }
    }
    Ok(())
}
