use evariste_field_macros::gf;

#[gf(p = "2^255-19", alpha = 4, crate = evariste_algebra)]
struct Bad;

fn main() {
    let _ = Bad::ALPHA * Bad::ONE;
}
