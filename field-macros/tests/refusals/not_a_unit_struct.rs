use evariste_field_macros::gf;

#[gf(p = 7, crate = evariste_algebra)]
struct Bad(u8);

fn main() {
    let _ = Bad::ALPHA * Bad::ONE;
}
