//! The parts of a `Code` impl that families share.

use evariste_algebra::Field;

use super::linear_code::LinearCode;
use super::{Code, Symbol};
use crate::correction::{Correction, Workspace};
use crate::decode::algebraic::{Algebraic, Solver};
use crate::decode::general::{LazySearch, Matrices, Search, Wanted};
use crate::error::Error;
use crate::guarantee::Guarantee;
use crate::trace::tracer::Reporter;

/// The field, the size and the encoder of a linear code that keeps them in another code.
macro_rules! encode_as {
    ($($inner:tt)*) => {
        fn field(&self) -> &Self::Field {
            self.$($inner)*.field()
        }

        fn length(&self) -> usize {
            self.$($inner)*.length()
        }

        fn dimension(&self) -> usize {
            self.$($inner)*.dimension()
        }

        #[inline]
        fn encode_into(
            &self,
            message: &[$crate::code::Symbol<Self>],
            codeword: &mut [$crate::code::Symbol<Self>],
        ) -> Result<(), Error> {
            self.$($inner)*.encode_into(message, codeword)
        }

        fn message(
            &self,
            codeword: &[$crate::code::Symbol<Self>],
        ) -> Result<alloc::vec::Vec<$crate::code::Symbol<Self>>, Error> {
            self.$($inner)*.message(codeword)
        }

        fn as_linear(&self) -> Option<&dyn LinearCode<Field = Self::Field>> {
            Some(self)
        }
    };
}

/// The designed distance and the decoder of a code that has the codewords of another.
macro_rules! decode_as {
    ($($inner:tt)*) => {
        fn designed_distance(&self) -> Option<usize> {
            self.$($inner)*.designed_distance()
        }

        fn correct_with<'w>(
            &self,
            word: &mut [$crate::code::Symbol<Self>],
            erasures: &[usize],
            workspace: &'w mut $crate::correction::Workspace<$crate::code::Symbol<Self>>,
        ) -> Result<&'w $crate::correction::Correction<$crate::code::Symbol<Self>>, Error> {
            self.$($inner)*.correct_with(word, erasures, workspace)
        }

        fn guarantee(&self) -> $crate::guarantee::Guarantee {
            self.$($inner)*.guarantee()
        }

        fn as_grs(&self) -> Option<&$crate::code::grs::Grs<Self::Field>> {
            self.$($inner)*.as_grs()
        }
    };
}

/// The check matrix and the syndromes of a code that keeps them in another code.
macro_rules! check_as {
    ($($inner:tt)*) => {
        fn check_matrix(&self) -> Result<evariste_algebra::DenseMatrix<Self::Field>, Error> {
            self.$($inner)*.check_matrix()
        }

        fn syndrome(
            &self,
            word: &[$crate::code::Symbol<Self>],
        ) -> Result<alloc::vec::Vec<$crate::code::Symbol<Self>>, Error> {
            self.$($inner)*.syndrome(word)
        }
    };
}

/// The decoder of a code that runs the pipeline, which `$pipeline` borrows from `$code`. The code
/// offers the pipeline, and whatever `$offers` adds to the `$request`.
macro_rules! decode_algebraically {
    (|$code:ident| $pipeline:expr $(, |$request:ident| $offers:expr)?) => {
        fn designed_distance(&self) -> Option<usize> {
            let $code = self;
            Some($crate::decode::algebraic::Algebraic::syndrome_count($pipeline) + 1)
        }

        #[inline]
        fn correct_with<'w>(
            &self,
            word: &mut [$crate::code::Symbol<Self>],
            erasures: &[usize],
            workspace: &'w mut $crate::correction::Workspace<$crate::code::Symbol<Self>>,
        ) -> Result<&'w $crate::correction::Correction<$crate::code::Symbol<Self>>, Error> {
            let $code = self;
            $crate::code::delegation::run_pipeline(self, $pipeline, word, erasures, workspace)
        }

        #[inline]
        fn offer_structures<'a>(
            &'a self,
            request: &mut $crate::code::structure::Request<'a, Self::Field>,
        ) {
            let $code = self;
            request.pipeline = Some($pipeline);
            $(let $request = request; $offers;)?
        }
    };
}

/// The decoder of a code with a `search` field.
macro_rules! decode_by_search {
    () => {
        fn correct_with<'w>(
            &self,
            word: &mut [$crate::code::Symbol<Self>],
            erasures: &[usize],
            workspace: &'w mut $crate::correction::Workspace<$crate::code::Symbol<Self>>,
        ) -> Result<&'w $crate::correction::Correction<$crate::code::Symbol<Self>>, Error> {
            $crate::code::delegation::run_search(self, &self.search, word, erasures, workspace)
        }

        fn guarantee(&self) -> $crate::guarantee::Guarantee {
            $crate::code::delegation::search_guarantee(self, &self.search)
        }
    };
}

/// The decoder and the trace of a code with a method `find(word, erasures, reporter)`, which gives
/// the codeword.
macro_rules! decode_by_finding {
    () => {
        fn correct_with<'w>(
            &self,
            word: &mut [$crate::code::Symbol<Self>],
            erasures: &[usize],
            workspace: &'w mut $crate::correction::Workspace<$crate::code::Symbol<Self>>,
        ) -> Result<&'w $crate::correction::Correction<$crate::code::Symbol<Self>>, Error> {
            self.check_word(word, erasures)?;
            let codeword = self.find(word, erasures, $crate::trace::tracer::Reporter::NOBODY)?;
            Ok(workspace.replace(self.field(), word, &codeword))
        }

        fn trace(
            &self,
            word: &[$crate::code::Symbol<Self>],
            erasures: &[usize],
            notation: evariste_algebra::Notation,
        ) -> Result<$crate::trace::Trace, Error>
        where
            Self::Field: evariste_algebra::FiniteField,
        {
            self.check_word(word, erasures)?;
            $crate::trace::tracer::record(
                self.field(),
                word,
                erasures,
                notation,
                &|word, reporter| {
                    let codeword = self.find(word, erasures, reporter)?;
                    let mut workspace = $crate::correction::Workspace::new();
                    let errors = workspace.replace(self.field(), word, &codeword).errors();
                    reporter.report($crate::trace::event::Event::Errors(errors));
                    Ok(())
                },
            )
        }
    };
}
pub(crate) use {
    check_as, decode_algebraically, decode_as, decode_by_finding, decode_by_search, encode_as,
};

#[inline]
pub(crate) fn run_pipeline<'w, C: Code>(
    code: &C,
    pipeline: &(impl Algebraic<Symbol<C>> + ?Sized),
    word: &mut [Symbol<C>],
    erasures: &[usize],
    workspace: &'w mut Workspace<Symbol<C>>,
) -> Result<&'w Correction<Symbol<C>>, Error> {
    code.check_word(word, erasures)?;
    pipeline.find_errors(Solver::BerlekampMassey, word, erasures, workspace, Reporter::NOBODY)?;
    Ok(workspace.subtract_found(code.field(), word))
}

pub(crate) fn set_up<'a, F: Field>(
    code: &dyn LinearCode<Field = F>,
    search: &'a LazySearch<F>,
    wanted: Wanted,
) -> Result<&'a Search<F>, Error> {
    search.get(|| {
        Search::cheapest(
            Matrices {
                length: code.length(),
                dimension: code.dimension(),
                generator: &|| code.generator_matrix(),
                check: &|| code.check_matrix(),
            },
            wanted,
        )
    })
}

pub(super) fn run_search<'w, F: Field>(
    code: &dyn LinearCode<Field = F>,
    search: &LazySearch<F>,
    word: &mut [F::Symbol],
    erasures: &[usize],
    workspace: &'w mut Workspace<F::Symbol>,
) -> Result<&'w Correction<F::Symbol>, Error> {
    code.check_word(word, erasures)?;
    // A codeword needs no search, so even a code too large for one can check its words.
    let is_clean = erasures.is_empty() && !search.is_ready() && code.contains(word)?;
    let errors = if is_clean {
        alloc::vec::Vec::new()
    } else {
        set_up(code, search, Wanted::ANY)?.find_errors(code.field(), word, erasures)?
    };
    Ok(workspace.subtract(code.field(), word, errors))
}

pub(super) fn search_guarantee<F: Field>(
    code: &dyn LinearCode<Field = F>,
    search: &LazySearch<F>,
) -> Guarantee {
    set_up(code, search, Wanted::ANY)
        .map_or(Guarantee::None, |search| Guarantee::BoundedDistance { distance: search.distance })
}
