//! The code that each column of the shards is a word of.
//!
//! Every format is a GRS code, with shard i holding v_i·f(x_i). For any k shards K, let h_i be v_i
//! times the product of x_i − x_j over the j ≠ i in K. By Lagrange's formula, each other shard is
//! then h_i·Σ (shard j)/(h_j·(x_i − x_j)): a Cauchy matrix, whether it encodes or reconstructs.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::bulk::Points;
use evariste_algebra::sync::OnceBox;
use evariste_algebra::transform::{Cauchy, Line, symbol_of_bytes, write_symbol_bytes};
use evariste_algebra::{Field, FiniteField, RuntimeField, Unsigned};

use crate::code::Code;
use crate::code::grs::Grs;
use crate::error::Failure;
use crate::word::{at_positions, complement};

/// Computes some shards from k others, on slices of whole symbols.
pub(super) type Recovery = Box<dyn Fn(&[&[u8]], &mut [&mut [u8]])>;

/// A [`Columns`] of any symbol type.
pub(super) trait Layer: Send + Sync {
    fn symbol_bytes(&self) -> usize;

    fn encode(&self, data: &[&[u8]], parity: &mut [&mut [u8]]);

    /// From k shards to others. Both lists increase.
    fn recovery(&self, sources: &[usize], targets: &[usize]) -> Recovery;

    /// For each shard, one linear combination of its symbols at these offsets.
    fn mix_columns(&self, shards: &[&[u8]], offsets: &[usize]) -> Vec<u8>;

    /// Corrects a symbol of each shard, which follow each other.
    fn correct_column(&self, column: &mut [u8], missing: &[usize]) -> Result<(), Failure>;
}

/// What the encoder's matrix is.
pub(super) enum Matrix<S> {
    /// Every v_i is 1.
    Lagrange,
    /// These are the h_i when K is the data shards. Those past the end of the list are 1.
    Cauchy(Vec<S>),
}

pub(super) struct Columns<S: Unsigned> {
    field: RuntimeField<S>,
    points: Vec<S>,
    /// Those of the data and of the parity, each of which may have a transform.
    lists: [Points<RuntimeField<S>>; 2],
    /// Each h_i, for the data shards.
    scales: Vec<S>,
    encoder: OnceBox<Cauchy<RuntimeField<S>>>,
    code: OnceBox<Grs<RuntimeField<S>>>,
}

impl<S: Unsigned> Columns<S> {
    pub(super) fn new(
        field: RuntimeField<S>,
        points: Vec<S>,
        data: usize,
        matrix: Matrix<S>,
    ) -> Self {
        let lists = [&points[..data], &points[data..]].map(|list| {
            Points::new(field.clone(), list.to_vec()).expect("the points are in the field")
        });
        let scales = vec![field.one(); points.len()];
        let mut columns =
            Self { field, points, lists, scales, encoder: OnceBox::new(), code: OnceBox::new() };
        match matrix {
            Matrix::Lagrange => columns.scales = columns.differences(&columns.data_shards()),
            Matrix::Cauchy(scales) => columns.scales[..scales.len()].copy_from_slice(&scales),
        }
        columns
    }

    fn data_shards(&self) -> Vec<usize> {
        (0..self.lists[0].as_slice().len()).collect()
    }

    /// For each shard, the product of its point's differences from those of these shards, other
    /// than itself. That is the value of their vanishing polynomial, and at its roots that of the
    /// derivative.
    fn differences(&self, shards: &[usize]) -> Vec<S> {
        let field = &self.field;
        let mut products = vec![field.one(); self.points.len()];
        if shards.is_empty() {
            return products;
        }
        let roots = Points::new(field.clone(), at_positions(&self.points, shards));
        let vanishing = roots.expect("the points are in the field").vanishing_polynomial();
        let odd_term =
            |exponent: usize| if exponent % 2 == 1 { vanishing[exponent] } else { field.zero() };
        let derivative: Vec<S> = (1..vanishing.len()).map(odd_term).collect();
        let (data, parity) = products.split_at_mut(self.lists[0].as_slice().len());
        for (list, products) in self.lists.iter().zip([data, parity]) {
            list.evaluate(&vanishing, products);
            if products.contains(&field.zero()) {
                let mut slopes = products.to_vec();
                list.evaluate(&derivative, &mut slopes);
                let roots = products
                    .iter_mut()
                    .zip(slopes)
                    .filter(|(product, _)| **product == field.zero());
                roots.for_each(|(product, slope)| *product = slope);
            }
        }
        products
    }

    /// Each scale over the differences from these shards.
    fn divided_scales(&self, shards: &[usize]) -> Vec<S> {
        let mut quotients = self.differences(shards);
        self.field.invert_all(&mut quotients).expect("the points differ");
        quotients
            .iter()
            .zip(&self.scales)
            .map(|(&inverse, &scale)| self.field.mul(inverse, scale))
            .collect()
    }

    fn matrix(&self, sources: &[usize], targets: &[usize]) -> Cauchy<RuntimeField<S>> {
        let field = &self.field;
        let (kept, added) =
            sources.split_at(sources.partition_point(|&shard| shard < sources.len()));
        let mut scales = self.divided_scales(&complement(kept, sources.len()));
        scales
            .iter_mut()
            .zip(self.differences(added))
            .for_each(|(scale, product)| *scale = field.mul(*scale, product));
        let input = |&shard: &usize| Line {
            point: self.points[shard],
            scale: field.inverse(scales[shard]).expect("the points differ"),
        };
        let output = |&shard: &usize| Line { point: self.points[shard], scale: scales[shard] };
        let inputs: Vec<_> = sources.iter().map(input).collect();
        let outputs: Vec<_> = targets.iter().map(output).collect();
        Cauchy::new(field.clone(), &inputs, &outputs)
    }
}

impl<S: Unsigned> Layer for Columns<S> {
    fn symbol_bytes(&self) -> usize {
        self.field.degree() as usize / 8
    }

    fn encode(&self, data: &[&[u8]], parity: &mut [&mut [u8]]) {
        let prepare = || {
            self.matrix(&self.data_shards(), &(data.len()..self.points.len()).collect::<Vec<_>>())
        };
        self.encoder.get_or_init(|| Box::new(prepare())).apply(data, parity);
    }

    fn recovery(&self, sources: &[usize], targets: &[usize]) -> Recovery {
        let matrix = self.matrix(sources, targets);
        Box::new(move |sources, targets| matrix.apply(sources, targets))
    }

    fn mix_columns(&self, shards: &[&[u8]], offsets: &[usize]) -> Vec<u8> {
        let field = &self.field;
        let size = self.symbol_bytes();
        let ratio = symbol_of_bytes(&[2]);
        let mut column = vec![0; shards.len() * size];
        for (bytes, shard) in column.chunks_mut(size).zip(shards) {
            let symbols = offsets.iter().map(|&offset| symbol_of_bytes(&shard[offset..][..size]));
            write_symbol_bytes(
                bytes,
                symbols.fold(field.zero(), |sum, symbol| field.add(field.mul(sum, ratio), symbol)),
            );
        }
        column
    }

    fn correct_column(&self, column: &mut [u8], missing: &[usize]) -> Result<(), Failure> {
        let code = self.code.get_or_init(|| {
            let data = self.data_shards();
            let builder = Grs::builder(self.field.clone(), &self.points[..], data.len());
            Box::new(
                builder.multipliers(self.divided_scales(&data)).build().expect("the points differ"),
            )
        });
        let mut word: Vec<S> = column.chunks(self.symbol_bytes()).map(symbol_of_bytes).collect();
        // The symbols and the erasures have been checked, so only the damage can be at fault.
        code.correct_erasures(&mut word, missing).map_err(|_| Failure::TooManyWrongShards)?;
        column
            .chunks_mut(self.symbol_bytes())
            .zip(word)
            .for_each(|(bytes, symbol)| write_symbol_bytes(bytes, symbol));
        Ok(())
    }
}
