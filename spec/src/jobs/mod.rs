//! The work of the front ends, from its arguments to rows. The command prints those, and Python
//! wraps them.

mod census;
mod describe;
mod distance;
mod row;
mod search;
mod sweep;
mod verify;

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};

pub use self::census::{Counted, Ledger, tally_row, weights};
pub use self::describe::{Details, bounds, describe};
pub use self::distance::{Effort, Sought, distance};
pub use self::row::{Row, Value};
pub use self::search::search;
pub use self::sweep::{Planned, Sweep, Trials, point_row};
pub use self::verify::{finding_rows, verify};
use crate::code::AnyCode;
use crate::error::Result;
use crate::family::each_code;
use crate::host::Host;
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

/// Gives a row for each code. `fill` adds to the cells that every such row begins with.
fn row_for_each(
    codes: &[String],
    front: &dyn Front,
    fill: &dyn Fn(&Spec, &dyn AnyCode, Row) -> Result<Row>,
) -> Result<ControlFlow<()>> {
    each_code(codes, front, &mut |spec, code| {
        Ok(give(front, fill(spec, code, Row::of_code(spec, code))?))
    })
}
