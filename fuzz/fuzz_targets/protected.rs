//! A damaged file is restored to the original, or refused. It never gives other bytes.
#![no_main]

use std::sync::LazyLock;

use evariste::algebra::RuntimeField;
use evariste::codes::decode::Best;
use evariste::codes::{FileCode, ReedSolomon};

type Files = FileCode<Best<ReedSolomon<RuntimeField<u8>>>>;

/// A code, an original, and its protected file.
static SAMPLE: LazyLock<(Files, Vec<u8>, Vec<u8>)> = LazyLock::new(|| {
    let code = ReedSolomon::builder(RuntimeField::new(2, 8).unwrap(), 12, 8).build().unwrap();
    let files = FileCode::new(code, "rs").unwrap();
    let original: Vec<u8> = (0..3000u32).map(|index| ((index * index) >> 3) as u8).collect();
    let mut protected = Vec::new();
    files.protect(&original[..], &mut protected).unwrap();
    (files, original, protected)
});

// Random bytes would never pass a checksum, so the input is a list of edits to a real file.
libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (files, original, protected) = &*SAMPLE;
    let mut file = protected.clone();
    for &[kind, low, high, size, byte] in data.as_chunks().0.iter().take(64) {
        let start = usize::from(u16::from_le_bytes([low, high])) % (file.len() + 1);
        let end = file.len().min(start + (usize::from(size) << (kind >> 6)));
        match kind % 6 {
            0 => file[start..end].fill(byte),
            1 => file[start..end]
                .iter_mut()
                .step_by(usize::from(byte) + 1)
                .for_each(|old| *old ^= size),
            2 => drop(file.drain(start..end)),
            3 => drop(file.splice(start..start, vec![byte; end - start])),
            4 => file.extend_from_within(start..end),
            _ => file[start..].rotate_left(end - start),
        }
    }
    let mut restored = Vec::new();
    let outcome = files.restore(&file[..], &mut restored);
    assert!(if outcome.is_ok() { restored == *original } else { original.starts_with(&restored) });
    let mut mended = Vec::new();
    assert!(files.mend(&file[..], &mut mended).is_err() || mended == *protected);
    let _ = files.clone().salvaging().restore(&file[..], Vec::new());
    let _ = files.restore(data, Vec::new());
});
