//! The Reed-Solomon codes of CCSDS telemetry.

use alloc::format;
use alloc::vec::Vec;

use evariste_algebra::{Field, RuntimeField};

use crate::code::delegation::decode_algebraically;
use crate::code::linear_code::LinearCode;
use crate::code::structure::{Additive, MessageFirst};
use crate::code::{Code, checked_message};
use crate::correction::Workspace;
use crate::corrections::Outcome;
use crate::decode::algebraic::Erased;
use crate::decode::algebraic::{Algebraic, Solver};
use crate::error::Error;
use crate::family::reed_solomon::ReedSolomon;
use crate::trace::event::Event;
use crate::trace::tracer::Reporter;
use crate::word::Order;

const FULL_LENGTH: usize = 255;

/// The tables from the conventional basis to Berlekamp's dual basis, and back.
static BASIS_CHANGE: ([u8; 256], [u8; 256]) = {
    const IMAGES_OF_BITS: [u8; 8] = [0x7b, 0xaf, 0x99, 0xfa, 0x86, 0xec, 0xef, 0x8d];
    let mut to_dual = [0; 256];
    let mut to_conventional = [0; 256];
    let mut symbol = 1usize;
    while symbol < 256 {
        to_dual[symbol] =
            to_dual[symbol & (symbol - 1)] ^ IMAGES_OF_BITS[symbol.trailing_zeros() as usize];
        to_conventional[to_dual[symbol] as usize] = symbol as u8;
        symbol += 1;
    }
    (to_dual, to_conventional)
};

fn translate(table: &[u8; 256], symbols: &[u8], translated: &mut [u8]) {
    translated
        .iter_mut()
        .zip(symbols)
        .for_each(|(slot, &symbol)| *slot = table[usize::from(symbol)]);
}

fn in_conventional_basis(symbols: &[u8]) -> Vec<u8> {
    symbols.iter().map(|&symbol| BASIS_CHANGE.1[usize::from(symbol)]).collect()
}

/// The CCSDS code on symbols in the conventional basis: GF(256) modulo 0x187, α = x^11, and
/// roots from α^112 for (255, 223) or from α^120 for (255, 239). A smaller n and k shorten it.
///
/// # Errors
///
/// If n − k is neither 32 nor 16, k is 0, or n is above 255.
#[inline]
pub fn ccsds_conventional(n: usize, k: usize) -> Result<ReedSolomon<RuntimeField<u8>>, Error> {
    let redundancy = n.saturating_sub(k);
    if ![32, 16].contains(&redundancy) || k == 0 || n > FULL_LENGTH {
        return Err(Error::Parameters(format!(
            "CCSDS has no code with n = {n} and k = {k}; its codes are (255, 223) and (255, 239), and these shortened by as much in n as in k"
        )));
    }
    let field = RuntimeField::with_modulus(2, 8, "0x187")?;
    let builder = ReedSolomon::builder(field.clone(), n, k).alpha(field.pow(2, 11));
    builder.first_root(128 - redundancy as i64 / 2).order(Order::Descending).build()
}

/// The CCSDS code as it travels, with symbols in the dual basis.
///
/// # Errors
///
/// As [`ccsds_conventional`].
#[inline]
pub fn ccsds(n: usize, k: usize) -> Result<Ccsds, Error> {
    ccsds_conventional(n, k).map(|conventional| Ccsds { conventional })
}

/// A CCSDS code in the dual basis. The change of basis is linear only over GF(2), so this is a
/// [`Code`] and not a `LinearCode`.
#[derive(Clone, Debug)]
pub struct Ccsds {
    conventional: ReedSolomon<RuntimeField<u8>>,
}

impl Algebraic<u8> for Ccsds {
    fn syndrome_count(&self) -> usize {
        self.conventional.checks.count
    }

    #[inline]
    fn find_errors(
        &self,
        solver: Solver,
        word: &[u8],
        erasures: &[usize],
        workspace: &mut Workspace<u8>,
        reporter: Reporter<'_, u8>,
    ) -> Result<(), Error> {
        let mut buffer = [0; FULL_LENGTH];
        translate(&BASIS_CHANGE.1, word, &mut buffer);
        reporter.report(Event::ConventionalBasis(&buffer[..word.len()]));
        self.conventional.checks.find_errors(
            solver,
            &buffer[..word.len()],
            erasures,
            workspace,
            reporter,
        )?;
        workspace
            .correction
            .errors
            .iter_mut()
            .for_each(|(_, value)| *value = BASIS_CHANGE.0[usize::from(*value)]);
        Ok(())
    }

    fn lanes(&self) -> usize {
        self.conventional.checks.lanes()
    }

    fn find_errors_in_batch(
        &self,
        words: &[u8],
        erasures: Erased<'_>,
        report: &mut dyn FnMut(Outcome<'_, u8>),
    ) -> Result<(), Error> {
        let mut dual = Vec::new();
        self.conventional.checks.find_errors_in_batch(
            &in_conventional_basis(words),
            erasures,
            &mut |outcome| {
                dual.clear();
                let errors = outcome.unwrap_or_default().iter();
                dual.extend(
                    errors.map(|&(position, value)| (position, BASIS_CHANGE.0[usize::from(value)])),
                );
                report(outcome.map(|_| &dual[..]));
            },
        )
    }

    #[inline]
    fn reserve(&self, workspace: &mut Workspace<u8>) {
        self.conventional.checks.reserve(workspace);
    }
}

impl Code for Ccsds {
    type Field = RuntimeField<u8>;

    fn field(&self) -> &Self::Field {
        self.conventional.field()
    }

    fn length(&self) -> usize {
        self.conventional.length()
    }

    fn dimension(&self) -> usize {
        self.conventional.dimension()
    }

    #[inline]
    fn encode_into(&self, message: &[u8], codeword: &mut [u8]) -> Result<(), Error> {
        self.check_message(message, codeword)?;
        let mut plain = [0; FULL_LENGTH];
        let mut encoded = [0; FULL_LENGTH];
        let dimension = message.len();
        translate(&BASIS_CHANGE.1, message, &mut plain);
        self.conventional.encode_into(&plain[..dimension], &mut encoded[..codeword.len()])?;
        codeword[..dimension].copy_from_slice(message);
        translate(&BASIS_CHANGE.0, &encoded[dimension..], &mut codeword[dimension..]);
        Ok(())
    }

    fn encode_batch(&self, messages: &[u8], codewords: &mut [u8]) -> Result<(), Error> {
        self.conventional.encode_batch(&in_conventional_basis(messages), codewords)?;
        for (codeword, message) in
            codewords.chunks_mut(self.length()).zip(messages.chunks(self.dimension()))
        {
            let (front, parity) = codeword.split_at_mut(message.len());
            front.copy_from_slice(message);
            parity.iter_mut().for_each(|symbol| *symbol = BASIS_CHANGE.0[usize::from(*symbol)]);
        }
        Ok(())
    }

    #[inline]
    fn message(&self, codeword: &[u8]) -> Result<Vec<u8>, Error> {
        checked_message(self, codeword, |word| Ok(word[..self.dimension()].to_vec()))
    }

    decode_algebraically!(|code| code, |request| {
        request.offer(&Additive);
        request.offer(&MessageFirst);
    });

    fn as_linear(&self) -> Option<&dyn LinearCode<Field = Self::Field>> {
        None
    }
}
