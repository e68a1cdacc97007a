use evariste_field_macros::gf;

#[gf(q = 255, crate = evariste_algebra)]
struct Bad;

fn main() {
    let _ = Bad::ALPHA * Bad::ONE;
}
