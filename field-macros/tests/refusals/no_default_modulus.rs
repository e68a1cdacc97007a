use evariste_field_macros::gf;

#[gf(p = 65537, m = 2, crate = evariste_algebra)]
struct Bad;

fn main() {
    let _ = Bad::ALPHA * Bad::ONE;
}
