use evariste_field_macros::gf;

#[gf(p = 3, m = 2, poly = "x^2+3x+1", crate = evariste_algebra)]
struct Bad;

fn main() {
    let _ = Bad::ALPHA * Bad::ONE;
}
