//! From a message to a multiple of g, and back.

use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::Field;
use evariste_algebra::bulk::convolve;
use evariste_algebra::transform::fast_length;

use super::Cyclic;
use crate::code::Code;
use crate::error::Error;
use crate::word::{Encoding, Order};

/// Division by products beats long division once message and parity are this many times the length
/// at which products are fast.
const FAST_MULTIPLE: usize = 8;

impl<F: Field> Cyclic<F> {
    #[inline]
    pub(crate) fn write_codeword(&self, message: &[F::Symbol], codeword: &mut [F::Symbol]) {
        let field = self.field();
        let redundancy = self.redundancy();
        if self.parity_map.is_none()
            && message.len().min(redundancy) >= FAST_MULTIPLE * fast_length(field)
        {
            return self.write_long_codeword(message, codeword);
        }
        if self.layout.encoding == Encoding::Product {
            codeword.fill(field.zero());
            let (short, long) = if message.len() < self.taps.len() {
                (message, &self.taps[..])
            } else {
                (&self.taps[..], message)
            };
            return short.iter().enumerate().for_each(|(shift, &factor)| {
                field.add_scaled(&mut codeword[shift..][..long.len()], factor, long)
            });
        }
        let (message_start, parity_start) = if self.layout.order == Order::Ascending {
            (redundancy, 0)
        } else {
            (0, message.len())
        };
        match &self.parity_map {
            Some(map) => map.apply(message, &mut codeword[parity_start..][..redundancy]),
            None => self.divide_in_place(message, codeword, message_start),
        }
        codeword[message_start..][..message.len()].copy_from_slice(message);
    }

    /// By fast products, which need memory of their own.
    #[cold]
    fn write_long_codeword(&self, message: &[F::Symbol], codeword: &mut [F::Symbol]) {
        let field = self.field();
        if self.layout.encoding == Encoding::Product {
            return codeword.copy_from_slice(&convolve(field, message, &self.taps));
        }
        let mut ascending =
            [vec![field.zero(); self.redundancy()], self.layout.arrange(message.to_vec())].concat();
        let division = self
            .divide(&self.layout.arrange(ascending.clone()))
            .expect("the message has been checked");
        ascending
            .iter_mut()
            .zip(division.remainder)
            .for_each(|(slot, symbol)| *slot = field.neg(symbol));
        codeword.copy_from_slice(&self.layout.arrange(ascending));
    }

    /// Long division of −x^r·m(x) by g, which leaves the parity in its place.
    fn divide_in_place(
        &self,
        message: &[F::Symbol],
        codeword: &mut [F::Symbol],
        message_start: usize,
    ) {
        let field = self.field();
        let redundancy = self.redundancy();
        codeword.fill(field.zero());
        field.add_scaled(
            &mut codeword[message_start..][..message.len()],
            field.neg(field.one()),
            message,
        );
        for exponent in (redundancy..codeword.len()).rev() {
            let top = self.layout.position(exponent);
            let bottom = self.layout.position(exponent - redundancy);
            let factor = field.neg(codeword[top]);
            field.add_scaled(&mut codeword[top.min(bottom)..=top.max(bottom)], factor, &self.taps);
        }
    }

    /// The message of a codeword; for another word, a message that encodes to something else.
    pub(crate) fn read_message(&self, word: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        Ok(match (self.layout.encoding, self.layout.order) {
            (Encoding::Systematic, Order::Ascending) => word[self.redundancy()..].to_vec(),
            (Encoding::Systematic, Order::Descending) => {
                word[..word.len() - self.redundancy()].to_vec()
            }
            _ => self.layout.arrange(self.divide(word)?.quotient),
        })
    }
}
