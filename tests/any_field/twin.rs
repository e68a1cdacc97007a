//! A field as a user writes one: schoolbook arithmetic, and only the required methods.

use std::sync::Arc;

use evariste::prelude::*;

/// The Conway polynomials from Lübeck's table, lowest degree first and without the leading 1.
const MODULI: [(usize, &[usize]); 12] = [
    (2, &[0]),
    (3, &[0]),
    (5, &[0]),
    (7, &[0]),
    (2, &[1, 1]),
    (2, &[1, 1, 0]),
    (2, &[1, 1, 0, 0]),
    (2, &[1, 1, 0, 1, 1, 0]),
    (2, &[1, 0, 1, 1, 1, 0, 0, 0]),
    (3, &[2, 2]),
    (3, &[2, 0, 0, 2]),
    (5, &[2, 4]),
];

#[derive(Clone, PartialEq)]
pub struct Twin(Arc<Tables>);

#[derive(PartialEq)]
struct Tables {
    p: usize,
    degree: usize,
    symbols: Vec<u8>,
    integers: [Option<usize>; 256],
    sums: Vec<Vec<usize>>,
    products: Vec<Vec<usize>>,
}

impl Twin {
    /// Its symbols are its integer forms.
    pub fn plain(q: usize) -> Self {
        Self::new(q, |integer| integer as u8)
    }

    /// No symbol is its integer form, and they are in another order.
    pub fn scrambled(q: usize) -> Self {
        Self::new(q, |integer| ((integer * 167 + 91) % 256) as u8)
    }

    fn new(q: usize, symbol: fn(usize) -> u8) -> Self {
        let (p, tail) = MODULI.into_iter().find(|(p, tail)| p.pow(tail.len() as u32) == q).unwrap();
        let degree = tail.len();
        let digits = |a: usize| (0..degree).map(|i| a / p.pow(i as u32) % p).collect::<Vec<_>>();
        let integer =
            |digits: &[usize]| digits.iter().rev().fold(0, |sum, digit| sum * p + digit % p);
        let sum = |a, b| {
            integer(&digits(a).iter().zip(digits(b)).map(|(a, b)| a + b).collect::<Vec<_>>())
        };
        let product = |a, b| {
            let mut terms = vec![0; 2 * degree];
            let b = digits(b);
            for (i, a) in digits(a).iter().enumerate() {
                (0..degree).for_each(|j| terms[i + j] += a * b[j]);
            }
            for top in (degree..2 * degree).rev() {
                (0..degree).for_each(|j| terms[top - degree + j] += terms[top] % p * (p - tail[j]));
            }
            integer(&terms[..degree])
        };
        let table = |entry: &dyn Fn(usize, usize) -> usize| {
            (0..q).map(|a| (0..q).map(|b| entry(a, b)).collect()).collect()
        };
        let symbols: Vec<u8> = (0..q).map(symbol).collect();
        let integers =
            std::array::from_fn(|byte| symbols.iter().position(|&s| usize::from(s) == byte));
        Self(Arc::new(Tables {
            p,
            degree,
            symbols,
            integers,
            sums: table(&sum),
            products: table(&product),
        }))
    }

    fn index(&self, symbol: u8) -> usize {
        self.0.integers[usize::from(symbol)].expect("a foreign symbol reached the arithmetic")
    }

    fn solve(&self, row: &[usize], result: usize) -> Option<u8> {
        row.iter().position(|&entry| entry == result).map(|index| self.0.symbols[index])
    }
}

impl std::fmt::Debug for Twin {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Twin({})", self.0.symbols.len())
    }
}

impl Field for Twin {
    type Symbol = u8;

    fn zero(&self) -> u8 {
        self.0.symbols[0]
    }
    fn one(&self) -> u8 {
        self.0.symbols[1]
    }
    fn add(&self, a: u8, b: u8) -> u8 {
        self.0.symbols[self.0.sums[self.index(a)][self.index(b)]]
    }
    fn neg(&self, a: u8) -> u8 {
        self.solve(&self.0.sums[self.index(a)], 0).unwrap()
    }
    fn mul(&self, a: u8, b: u8) -> u8 {
        self.0.symbols[self.0.products[self.index(a)][self.index(b)]]
    }
    fn inverse(&self, a: u8) -> Option<u8> {
        self.solve(&self.0.products[self.index(a)], 1)
    }
    fn contains(&self, symbol: u8) -> bool {
        self.0.integers[usize::from(symbol)].is_some()
    }
    fn write_symbol(&self, symbol: u8, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        std::fmt::Display::fmt(&self.index(symbol), f)
    }
}

impl FiniteField for Twin {
    fn characteristic(&self) -> Natural {
        self.0.p.into()
    }
    fn degree(&self) -> u32 {
        self.0.degree as u32
    }
    fn symbol(&self, integer: &Natural) -> Option<u8> {
        self.0.symbols.get(integer.to_usize()?).copied()
    }
    fn integer(&self, symbol: u8) -> Natural {
        self.index(symbol).into()
    }
}

pub fn built_in(q: usize) -> RuntimeField<u8> {
    let (p, m) = Natural::from(q).as_prime_power().unwrap();
    RuntimeField::new(p.to_u64().unwrap(), m).unwrap()
}

pub fn integers<F: FiniteField>(field: &F, symbols: &[F::Symbol]) -> Vec<u8> {
    symbols.iter().map(|&symbol| field.integer(symbol).to_u64().unwrap() as u8).collect()
}

pub fn symbols<F: FiniteField>(field: &F, integers: &[u8]) -> Vec<F::Symbol> {
    integers.iter().map(|&integer| field.symbol(&integer.into()).unwrap()).collect()
}
