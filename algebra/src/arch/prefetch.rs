//! A hint that memory will soon be used.

const LINE_BYTES: usize = 64;

/// Starts to fetch these bytes into the cache. Only x86-64 has the instruction on stable Rust.
#[inline(always)]
pub(crate) fn prefetch(bytes: &[u8]) {
    for _line in bytes.chunks(LINE_BYTES) {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        // SAFETY: the target has SSE, and a prefetch reads nothing.
        unsafe {
            core::arch::x86_64::_mm_prefetch::<{ core::arch::x86_64::_MM_HINT_T0 }>(
                _line.as_ptr().cast(),
            );
        }
    }
}
