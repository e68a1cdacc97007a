//! The erasure coders in C: ISA-L and zfec.

use std::ffi::{c_int, c_uint, c_ushort};

use super::Handle;

unsafe extern "C" {
    fn gf_gen_cauchy1_matrix(matrix: *mut u8, rows: c_int, columns: c_int);
    fn ec_init_tables(sources: c_int, targets: c_int, weights: *const u8, tables: *mut u8);
    fn ec_encode_data(
        length: c_int,
        sources: c_int,
        targets: c_int,
        tables: *const u8,
        data: *const *const u8,
        coding: *const *mut u8,
    );

    fn fec_init();
    fn fec_new(data: c_ushort, total: c_ushort) -> Handle;
    fn fec_encode(
        code: Handle,
        data: *const *const u8,
        parity: *const *mut u8,
        indices: *const c_uint,
        count: usize,
        length: usize,
    );
}

/// The addresses of shards that all have one length, and that length.
fn addresses(data: &[&[u8]], parity: &mut [&mut [u8]]) -> (Vec<*const u8>, Vec<*mut u8>, usize) {
    let length = data[0].len();
    assert!(
        data.iter().all(|row| row.len() == length) && parity.iter().all(|row| row.len() == length)
    );
    (
        data.iter().map(|row| row.as_ptr()).collect(),
        parity.iter_mut().map(|row| row.as_mut_ptr()).collect(),
        length,
    )
}

/// ISA-L with its Cauchy matrix.
pub struct IsaL {
    shape: [usize; 2],
    tables: Vec<u8>,
}

impl IsaL {
    pub fn new(data: usize, parity: usize) -> Self {
        let mut matrix = vec![0; (data + parity) * data];
        let mut tables = vec![0; 32 * parity * data];
        // SAFETY: the matrix has a row for each shard, and there are 32 bytes of table for each weight.
        unsafe {
            gf_gen_cauchy1_matrix(matrix.as_mut_ptr(), (data + parity) as c_int, data as c_int);
            ec_init_tables(
                data as c_int,
                parity as c_int,
                matrix[data * data..].as_ptr(),
                tables.as_mut_ptr(),
            );
        }
        Self { shape: [data, parity], tables }
    }

    pub fn encode(&self, data: &[&[u8]], parity: &mut [&mut [u8]]) {
        assert_eq!([data.len(), parity.len()], self.shape);
        let (data, parity, length) = addresses(data, parity);
        // SAFETY: the counts are those of the tables, and every row has `length` bytes.
        unsafe {
            ec_encode_data(
                length as c_int,
                data.len() as c_int,
                parity.len() as c_int,
                self.tables.as_ptr(),
                data.as_ptr(),
                parity.as_ptr(),
            )
        }
    }
}

pub fn zfec_encode(data: &[&[u8]], parity: &mut [&mut [u8]]) {
    let total = data.len() + parity.len();
    assert!(total <= 256);
    let indices: Vec<c_uint> = (data.len()..total).map(|index| index as c_uint).collect();
    let (data, parity, length) = addresses(data, parity);
    // SAFETY: there is one thread, the code has as many shards as are given, and each has `length` bytes.
    unsafe {
        fec_init();
        let code = fec_new(data.len() as c_ushort, total as c_ushort);
        fec_encode(code, data.as_ptr(), parity.as_ptr(), indices.as_ptr(), parity.len(), length);
    }
}
