use evariste_field_macros::gf;

#[gf(p = "2^255-21", crate = evariste_algebra)]
struct Bad;

#[gf(base = Bad, m = 2, poly = "x^2-2", crate = evariste_algebra)]
struct Above;

fn main() {
    let _ = Bad::element(1 << 100) * Bad::ALPHA;
}
