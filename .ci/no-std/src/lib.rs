//! A user without `std`. Its panic handler would clash with that of `std`, were any dependency
//! to bring it in.
#![no_std]

use evariste::prelude::*;

#[gf(p = 2, m = 8)]
struct Gf256;

pub fn is_correctable(word: &mut [u8]) -> bool {
    ReedSolomon::builder(Gf256, 255, 223).build().is_ok_and(|code| code.correct(word).is_ok())
}

#[cfg(not(test))]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
