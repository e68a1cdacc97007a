//! A code or a decoder, seen through another type of symbol for the same field.
//!
//! With it, code that is large and not hot, such as the laws, is compiled for one symbol type and
//! still calls the very encoder and decoder of any.

use alloc::boxed::Box;
use alloc::vec::Vec;

use evariste_algebra::symbols::digit_symbol;
use evariste_algebra::sync::OnceBox;
use evariste_algebra::{DenseMatrix, DensePolynomial, Field, FiniteField, Matrix};

use crate::code::Code;
use crate::code::cyclic::Cyclic;
use crate::code::grs::Grs;
use crate::code::linear_code::LinearCode;
use crate::code::structure::{Request, pipeline};
use crate::correction::{Correction, Workspace};
use crate::corrections::Outcome;
use crate::decode::algebraic::Erased;
use crate::decode::algebraic::{Algebraic, Solver};
use crate::decode::decoder::Decoder;
use crate::error::Error;
use crate::guarantee::Guarantee;
use crate::trace::tracer::Reporter;

/// A code over `F` as one over `G`, which has the same integer forms.
#[derive(Debug)]
pub struct Relabelled<'a, F: Field, G: Field> {
    code: &'a dyn Code<Field = F>,
    field: G,
    grs: OnceBox<Option<Grs<G>>>,
    cyclic: OnceBox<Option<Cyclic<G>>>,
}

fn relabel<F: FiniteField, G: FiniteField>(
    from: &F,
    to: &G,
    symbols: &[F::Symbol],
) -> Result<Vec<G::Symbol>, Error> {
    from.check(symbols)?;
    Ok(symbols.iter().map(|&symbol| digit_symbol(to, &from.integer(symbol))).collect())
}

impl<'a, F: FiniteField, G: FiniteField> Relabelled<'a, F, G> {
    /// Takes the code, and its field on the other symbols.
    pub fn new(code: &'a dyn Code<Field = F>, field: G) -> Self {
        debug_assert_eq!(code.field().order(), field.order());
        Self { code, field, grs: OnceBox::new(), cyclic: OnceBox::new() }
    }

    /// A decoder of the inner code, as one of this.
    pub fn decoder<'d>(&'d self, decoder: &'d dyn Decoder<Field = F>) -> impl Decoder<Field = G> {
        RelabelledDecoder { code: self, decoder }
    }

    fn inward(&self, symbols: &[G::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        relabel(&self.field, self.code.field(), symbols)
    }

    fn outward(&self, symbols: &[F::Symbol]) -> Result<Vec<G::Symbol>, Error> {
        relabel(self.code.field(), &self.field, symbols)
    }

    fn matrix(&self, matrix: DenseMatrix<F>) -> Result<DenseMatrix<G>, Error> {
        let entries = self.outward(matrix.entries())?;
        let columns = matrix.column_count();
        Ok(DenseMatrix::from_fn(self.field.clone(), matrix.row_count(), columns, |row, column| {
            entries[row * columns + column]
        })?)
    }

    fn linear(&self) -> &dyn LinearCode<Field = F> {
        self.code.as_linear().expect("only a linear code is seen as one")
    }

    /// Runs a decode on the inner symbols. What it leaves of the word and what it reports are
    /// passed on apart, so that a decoder that lets them disagree is still seen to.
    fn decode_inside(
        &self,
        word: &mut [G::Symbol],
        workspace: &mut Workspace<G::Symbol>,
        decode: Decode<'_, F::Symbol>,
    ) -> Result<(), Error> {
        let mut inner_word = self.inward(word)?;
        let mut inner = Workspace::new();
        let outcome = decode(&mut inner_word, &mut inner);
        word.copy_from_slice(&self.outward(&inner_word)?);
        workspace.correction.errors.clear();
        for &(position, value) in inner.correction.errors() {
            workspace.correction.errors.push((position, self.outward(&[value])?[0]));
        }
        outcome
    }
}

type Decode<'a, S> = &'a dyn Fn(&mut [S], &mut Workspace<S>) -> Result<(), Error>;

impl<F: FiniteField, G: FiniteField> Code for Relabelled<'_, F, G> {
    type Field = G;

    fn field(&self) -> &G {
        &self.field
    }

    fn length(&self) -> usize {
        self.code.length()
    }

    fn dimension(&self) -> usize {
        self.code.dimension()
    }

    fn designed_distance(&self) -> Option<usize> {
        self.code.designed_distance()
    }

    fn guarantee(&self) -> Guarantee {
        self.code.guarantee()
    }

    fn encode_into(&self, message: &[G::Symbol], codeword: &mut [G::Symbol]) -> Result<(), Error> {
        let mut inner = self.inward(codeword)?;
        self.code.encode_into(&self.inward(message)?, &mut inner)?;
        codeword.copy_from_slice(&self.outward(&inner)?);
        Ok(())
    }

    fn message(&self, codeword: &[G::Symbol]) -> Result<Vec<G::Symbol>, Error> {
        self.outward(&self.code.message(&self.inward(codeword)?)?)
    }

    fn contains(&self, word: &[G::Symbol]) -> Result<bool, Error> {
        self.code.contains(&self.inward(word)?)
    }

    fn correct_with<'w>(
        &self,
        word: &mut [G::Symbol],
        erasures: &[usize],
        workspace: &'w mut Workspace<G::Symbol>,
    ) -> Result<&'w Correction<G::Symbol>, Error> {
        self.decode_inside(word, workspace, &|word, workspace| {
            self.code.correct_with(word, erasures, workspace).map(drop)
        })?;
        Ok(&workspace.correction)
    }

    fn as_linear(&self) -> Option<&dyn LinearCode<Field = G>> {
        self.code.as_linear().is_some().then_some(self)
    }

    fn as_grs(&self) -> Option<&Grs<G>> {
        let rebuild = |grs: &Grs<F>| {
            let points = self.outward(grs.points())?;
            let multipliers = self.outward(grs.multipliers())?;
            Grs::from_parts(self.field.clone(), points, multipliers, grs.dimension(), grs.encoding)
        };
        let grs = || self.code.as_grs().map(|grs| rebuild(grs).expect("it is the same code"));
        self.grs.get_or_init(|| Box::new(grs())).as_ref()
    }

    fn as_cyclic(&self) -> Option<&Cyclic<G>> {
        let rebuild = |cyclic: &Cyclic<F>| {
            let coefficients = self.outward(cyclic.generator_polynomial().coefficients())?;
            let generator = DensePolynomial::new(self.field.clone(), coefficients)?;
            Cyclic::from_parts(generator, cyclic.layout, cyclic.designed_distance)
        };
        let cyclic =
            || self.code.as_cyclic().map(|cyclic| rebuild(cyclic).expect("it is the same code"));
        self.cyclic.get_or_init(|| Box::new(cyclic())).as_ref()
    }

    fn offer_structures<'a>(&'a self, request: &mut Request<'a, G>) {
        request.offer_values_of(self.code);
        request.pipeline = pipeline(self.code).map(|_| self as &dyn Algebraic<G::Symbol>);
    }
}

impl<F: FiniteField, G: FiniteField> LinearCode for Relabelled<'_, F, G> {
    fn generator_matrix(&self) -> Result<DenseMatrix<G>, Error> {
        self.matrix(self.linear().generator_matrix()?)
    }

    fn check_matrix(&self) -> Result<DenseMatrix<G>, Error> {
        self.matrix(self.linear().check_matrix()?)
    }

    fn syndrome(&self, word: &[G::Symbol]) -> Result<Vec<G::Symbol>, Error> {
        self.outward(&self.linear().syndrome(&self.inward(word)?)?)
    }
}

/// The steps are not reported.
impl<F: FiniteField, G: FiniteField> Algebraic<G::Symbol> for Relabelled<'_, F, G> {
    fn syndrome_count(&self) -> usize {
        pipeline(self.code).expect("only a code with a pipeline shows one").syndrome_count()
    }

    fn find_errors(
        &self,
        solver: Solver,
        word: &[G::Symbol],
        erasures: &[usize],
        workspace: &mut Workspace<G::Symbol>,
        _: Reporter<'_, G::Symbol>,
    ) -> Result<(), Error> {
        let pipeline = pipeline(self.code).expect("only a code with a pipeline shows one");
        self.decode_inside(&mut word.to_vec(), workspace, &|word, workspace| {
            pipeline.find_errors(solver, word, erasures, workspace, Reporter::NOBODY)
        })
    }

    fn find_errors_in_batch(
        &self,
        words: &[G::Symbol],
        erasures: Erased<'_>,
        report: &mut dyn FnMut(Outcome<'_, G::Symbol>),
    ) -> Result<(), Error> {
        let mut workspace = Workspace::new();
        let mut words = words.chunks(self.code.length()).enumerate();
        words.try_for_each(|(index, word)| {
            self.report_errors(word, erasures.of(index), &mut workspace, report)
        })
    }
}

struct RelabelledDecoder<'a, 'c, F: Field, G: Field> {
    code: &'a Relabelled<'c, F, G>,
    decoder: &'a dyn Decoder<Field = F>,
}

impl<F: FiniteField, G: FiniteField> Decoder for RelabelledDecoder<'_, '_, F, G> {
    type Field = G;

    fn code(&self) -> &dyn Code<Field = G> {
        self.code
    }

    fn guarantee(&self) -> Guarantee {
        self.decoder.guarantee()
    }

    fn correct_with<'w>(
        &self,
        word: &mut [G::Symbol],
        erasures: &[usize],
        workspace: &'w mut Workspace<G::Symbol>,
    ) -> Result<&'w Correction<G::Symbol>, Error> {
        self.code.decode_inside(word, workspace, &|word, workspace| {
            self.decoder.correct_with(word, erasures, workspace).map(drop)
        })?;
        Ok(&workspace.correction)
    }
}
