//! NumPy's binary files, as rows of cells.

use std::cell::RefCell;
use std::io::{self, Read};
use std::rc::Rc;

use npyz::{DType, Deserialize, NpyFile, Order, TypeChar};

use super::cells::Cells;
use crate::limits::{FILE_BYTES, ROW_CELLS};

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";

pub(super) type Array = Box<dyn Iterator<Item = io::Result<Cells>>>;

/// A reader that is read on after the array.
struct Shared<R>(Rc<RefCell<R>>);

impl<R: Read> Read for Shared<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.borrow_mut().read(buffer)
    }
}

fn rows<T: Deserialize + Copy + 'static>(
    file: NpyFile<impl Read + 'static>,
    text: fn(T) -> String,
) -> io::Result<Array> {
    let is_by_columns = file.order() == Order::Fortran;
    let (rows, columns) = match *file.shape() {
        [columns] => (1, columns as usize),
        [rows, columns] => (rows as usize, columns as usize),
        _ => return Err(io::Error::other("the array must have one axis or two")),
    };
    if columns == 0
        || columns > ROW_CELLS
        || (is_by_columns && rows > FILE_BYTES / size_of::<T>() / columns)
    {
        return Err(io::Error::other("the array is empty, or past the limit for a row or a file"));
    }
    let mut entries = file.data::<T>().map_err(io::Error::other)?;
    // An array that is stored row by row is read as it comes.
    let stored: Vec<T> =
        if is_by_columns { entries.by_ref().collect::<io::Result<_>>()? } else { Vec::new() };
    Ok(Box::new((0..rows).map(move |row| {
        let mut cells = Cells::default();
        for column in 0..columns {
            let entry = stored.get(column * rows + row).copied().map(Ok).or_else(|| entries.next());
            cells.push(&text(entry.unwrap_or(Err(io::ErrorKind::UnexpectedEof.into()))?));
        }
        Ok(cells)
    })))
}

pub(super) fn read(reader: impl Read + 'static) -> io::Result<Array> {
    let reader = Shared(Rc::new(RefCell::new(io::BufReader::new(reader))));
    let (file, mut rest) = (NpyFile::new(Shared(reader.0.clone()))?, reader);
    let second_array = std::iter::from_fn(move || {
        let more = rest.read(&mut [0]).is_ok_and(|count| count > 0);
        more.then(|| Err(io::Error::other("a second array begins; keep one in a file")))
    });
    let DType::Plain(kind) = file.dtype() else {
        return Err(io::Error::other("the array holds records"));
    };
    macro_rules! by_type {
        ($($letter:ident $type:ty),*) => {
            match kind.type_char() {
                TypeChar::Bool => rows::<bool>(file, |bit| u8::from(bit).to_string()),
                $(TypeChar::$letter if kind.num_bytes() == Some(size_of::<$type>()) => rows::<$type>(file, |entry| format!("{entry:?}")),)*
                _ => Err(io::Error::other(format!("the array has the type {kind}; save integers, float32 or float64"))),
            }
        };
    }
    let array = by_type!(Int i8, Int i16, Int i32, Int i64, Uint u8, Uint u16, Uint u32, Uint u64, Float f32, Float f64)?;
    Ok(Box::new(array.chain(second_array)))
}
