//! Elements, polynomials and matrices, stored as integer forms and checked when they are read.
//!
//! An element is the smallest unsigned integer type that holds its field. In a format for people it
//! is decimal text past 2^64, since most of those hold no larger number. In any other, past 2^128,
//! it is as many bytes as q − 1 has, lowest first.

use alloc::string::String;
use alloc::vec::Vec;
use core::any::type_name;
use core::fmt;

use serde::de::{self, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::builtin::static_field::{Forms, Opaque};
use crate::field::element::{Element, unchecked_element};
use crate::field::finite_field::FiniteField;
use crate::matrix::Matrix;
use crate::matrix::dense::DenseMatrix;
use crate::number::natural::Natural;
use crate::polynomial::Polynomial;
use crate::polynomial::dense::DensePolynomial;

/// More digits than this would be slow to read, for each bit of the field.
const DIGITS_PER_BIT: u64 = 4;

/// Stored JSON has both numbers and text past 2^64, and `serde_json` rounds such a number unless it
/// is told beforehand that one comes. Asked for a type of this name, it gives the value as written.
const RAW_JSON: &str = "$serde_json::private::RawValue";

fn write<S: Serializer>(
    integer: &Natural,
    largest: &Natural,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let small = integer.to_u128().unwrap_or_default();
    match largest.bits() {
        ..=8 => serializer.serialize_u8(small as u8),
        9..=16 => serializer.serialize_u16(small as u16),
        17..=32 => serializer.serialize_u32(small as u32),
        33..=64 => serializer.serialize_u64(small as u64),
        _ if serializer.is_human_readable() => serializer.collect_str(integer),
        65..=128 => serializer.serialize_u128(small),
        bits => {
            let mut bytes = integer.to_le_bytes();
            bytes.resize(bits.div_ceil(8) as usize, 0);
            serializer.serialize_bytes(&bytes)
        }
    }
}

fn read<'de, D: Deserializer<'de>>(
    largest: &Natural,
    deserializer: D,
) -> Result<Natural, D::Error> {
    let visitor = UpTo(largest);
    let integer = match largest.bits() {
        ..=8 => deserializer.deserialize_u8(visitor),
        9..=16 => deserializer.deserialize_u16(visitor),
        17..=32 => deserializer.deserialize_u32(visitor),
        33..=64 => deserializer.deserialize_u64(visitor),
        65..=128 if !deserializer.is_human_readable() => deserializer.deserialize_u128(visitor),
        _ if !deserializer.is_human_readable() => deserializer.deserialize_bytes(visitor),
        _ if type_name::<D::Error>() == type_name::<serde_json::Error>() => {
            deserializer.deserialize_newtype_struct(RAW_JSON, visitor)
        }
        65..=128 => deserializer.deserialize_any(visitor),
        // Left to guess, a reader of CSV would take so many digits for a float.
        _ => deserializer.deserialize_str(visitor),
    }?;
    if integer > *largest {
        return Err(de::Error::custom(format_args!(
            "{integer} is not in the field, whose elements are 0 to {largest}"
        )));
    }
    Ok(integer)
}

struct UpTo<'a>(&'a Natural);

impl<'de> Visitor<'de> for UpTo<'_> {
    type Value = Natural;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "an integer form from 0 to {}", self.0)?;
        f.write_str(if self.0.bits() > 64 { ", as text if it is large" } else { "" })
    }

    fn visit_u64<E: de::Error>(self, integer: u64) -> Result<Natural, E> {
        Ok(integer.into())
    }

    fn visit_u128<E: de::Error>(self, integer: u128) -> Result<Natural, E> {
        Ok(integer.into())
    }

    fn visit_i64<E: de::Error>(self, integer: i64) -> Result<Natural, E> {
        u64::try_from(integer)
            .map(Natural::from)
            .map_err(|_| E::invalid_value(de::Unexpected::Signed(integer), &self))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Natural, E> {
        if text.len() as u64 > DIGITS_PER_BIT * self.0.bits() {
            return Err(E::invalid_length(text.len(), &self));
        }
        text.parse().map_err(E::custom)
    }

    /// The answer to `RAW_JSON`.
    fn visit_map<A: de::MapAccess<'de>>(self, mut map: A) -> Result<Natural, A::Error> {
        match map.next_entry::<String, String>()? {
            Some((key, json)) if key == RAW_JSON => self.visit_str(json.trim_matches('"')),
            _ => Err(de::Error::invalid_type(de::Unexpected::Map, &self)),
        }
    }

    /// The answer to `RAW_JSON` where serde has read ahead, as it does in a tagged enum.
    fn visit_newtype_struct<D: Deserializer<'de>>(self, inner: D) -> Result<Natural, D::Error> {
        inner.deserialize_any(self)
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<Natural, E> {
        if bytes.len() as u64 != self.0.bits().div_ceil(8) {
            return Err(E::invalid_length(bytes.len(), &self));
        }
        Ok(Natural::from_le_bytes(bytes))
    }
}

impl<F: FiniteField> Serialize for Element<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        write(&self.integer(), &(self.field().order() - 1u8), serializer)
    }
}

impl<'de, F: FiniteField + Default> Deserialize<'de> for Element<F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let field = F::default();
        let integer = read(&(field.order() - 1u8), deserializer)?;
        Self::from_integer(field, integer).map_err(de::Error::custom)
    }
}

/// As its element.
impl<A: Forms> Serialize for Opaque<A> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        write(&(*self).into(), &A::LARGEST.into(), serializer)
    }
}

impl<'de, A: Forms> Deserialize<'de> for Opaque<A> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Self(A::form(&read(&A::LARGEST.into(), deserializer)?)))
    }
}

fn elements<'a, F: FiniteField>(field: &'a F, symbols: &[F::Symbol]) -> Vec<Element<&'a F>> {
    symbols.iter().map(|&symbol| unchecked_element(field, symbol)).collect()
}

/// The list of its coefficients, lowest first.
impl<F: FiniteField> Serialize for DensePolynomial<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        elements(self.field(), self.coefficients()).serialize(serializer)
    }
}

impl<'de, F: FiniteField + Default> Deserialize<'de> for DensePolynomial<F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_elements(F::default(), &Vec::<Element<F>>::deserialize(deserializer)?)
            .map_err(de::Error::custom)
    }
}

/// Its number of columns, which a matrix without rows has too, and the list of its rows.
impl<F: FiniteField> Serialize for DenseMatrix<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let rows: Vec<_> = self.rows().map(|row| elements(self.field(), row)).collect();
        (self.column_count(), rows).serialize(serializer)
    }
}

impl<'de, F: FiniteField + Default> Deserialize<'de> for DenseMatrix<F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (columns, rows) = <(usize, Vec<Vec<Element<F>>>)>::deserialize(deserializer)?;
        if let Some(row) = rows.iter().find(|row| row.len() != columns) {
            return Err(de::Error::custom(format_args!(
                "a matrix of {columns} columns has a row of {}",
                row.len()
            )));
        }
        Self::from_fn(F::default(), rows.len(), columns, |row, column| rows[row][column].symbol())
            .map_err(de::Error::custom)
    }
}
