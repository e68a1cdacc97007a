use evariste_field_macros::gf;

#[gf(q = "(2^31-1)^5", crate = evariste_algebra)]
struct Bad;

fn main() {
    let _ = Bad::ALPHA * Bad::ONE;
}
