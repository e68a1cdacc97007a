use evariste_field_macros::gf;

#[gf(p = "2^255-21", crate = evariste_algebra)]
struct Bad;

fn main() {
    let _ = Bad::element(1 << 100) * Bad::ALPHA;
}
