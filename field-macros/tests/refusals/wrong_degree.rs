use evariste_field_macros::gf;

#[gf(p = 2, m = 4, poly = "x^3+x+1", crate = evariste_algebra)]
struct Bad;

fn main() {
    let _ = Bad::ALPHA * Bad::ONE;
}
