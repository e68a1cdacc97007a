use evariste_field_macros::gf;

#[gf(p = "2^255-19", crate = evariste_algebra)]
struct Curve;

#[gf(base = Curve, m = 2, poly = "x^2+1", crate = evariste_algebra)]
struct Bad;

fn main() {
    let _ = Bad::ONE;
}
