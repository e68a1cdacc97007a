use evariste_field_macros::gf;

#[gf(p = 2, m = 163, poly = "x^163+x^7+1", crate = evariste_algebra)]
struct Bad;

fn main() {
    let _ = Bad::ALPHA * Bad::ONE;
}
