use evariste_field_macros::gf;

#[gf(p = "2^1024+643", crate = evariste_algebra)]
struct Bad;

fn main() {
    let _ = Bad::ALPHA * Bad::ONE;
}
