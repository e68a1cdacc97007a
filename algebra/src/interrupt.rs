//! Ending long work from outside: a factoring, an elimination, the decoding of one hard word.
//!
//! ```
//! use std::time::{Duration, Instant};
//!
//! use evariste_algebra::interrupt::Interrupt;
//! use evariste_algebra::{DensePolynomial, Factor, Polynomial, RuntimeField};
//!
//! let f = DensePolynomial::parse(RuntimeField::<u32>::new(65537, 1)?, "x^8000+x+7")?;
//! let deadline = Instant::now() + Duration::from_millis(10);
//! let interrupt = Interrupt::when(move || Instant::now() > deadline);
//! assert!(interrupt.run(|| f.factor()).is_none());
//! # Ok::<(), evariste_algebra::Error>(())
//! ```
//!
//! The work is left by unwinding its stack, so even a function that can't fail can be ended, and
//! no cache keeps half an answer. No panic message is printed. Without `std`, or where a panic
//! aborts, the work runs to its end.

#[cfg(feature = "std")]
pub use self::unwinding::Interrupt;

/// Leaves the work, if the thread's `Interrupt` says so. Long loops call it, and yours may.
#[inline]
pub fn checkpoint() {
    #[cfg(all(feature = "std", panic = "unwind"))]
    unwinding::leave_if_due();
}

#[cfg(feature = "std")]
mod unwinding {
    use alloc::sync::Arc;
    use core::cell::RefCell;
    use core::fmt;
    use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

    std::thread_local! {
        static CURRENT: RefCell<Option<Interrupt>> = const { RefCell::new(None) };
    }

    /// What the stack unwinds with.
    struct Left;

    /// A condition on which work is ended.
    #[derive(Clone)]
    #[doc(alias("cancel", "timeout"))]
    pub struct Interrupt(Arc<dyn Fn() -> bool + Send + Sync>);

    impl Interrupt {
        /// The condition is asked often, so it should be cheap. Once it holds it must go on
        /// holding.
        pub fn when(condition: impl Fn() -> bool + Send + Sync + 'static) -> Self {
            Self(Arc::new(condition))
        }

        /// The one under which this thread works, to be handed to threads that it starts.
        pub fn current() -> Option<Self> {
            CURRENT.try_with(|current| current.borrow().clone()).ok().flatten()
        }

        /// Whether the condition holds.
        pub fn is_due(&self) -> bool {
            (self.0)()
        }

        /// The result of the work, or `None` if it was ended. It may then have left a buffer of
        /// yours half written.
        pub fn run<T>(&self, work: impl FnOnce() -> T) -> Option<T> {
            let outer = Self::current();
            let either = match outer.clone() {
                Some(outer) => {
                    let inner = self.clone();
                    Self::when(move || inner.is_due() || outer.is_due())
                }
                None => self.clone(),
            };
            CURRENT.set(Some(either));
            let outcome = catch_unwind(AssertUnwindSafe(work));
            CURRENT.set(outer);
            match outcome {
                Ok(result) => Some(result),
                Err(cause) if cause.is::<Left>() && self.is_due() => None,
                Err(cause) => resume_unwind(cause),
            }
        }
    }

    impl fmt::Debug for Interrupt {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("Interrupt")
        }
    }

    #[cfg(panic = "unwind")]
    pub(super) fn leave_if_due() {
        let is_due =
            CURRENT.try_with(|current| current.borrow().as_ref().is_some_and(Interrupt::is_due));
        if is_due == Ok(true) && !std::thread::panicking() {
            resume_unwind(alloc::boxed::Box::new(Left));
        }
    }
}
