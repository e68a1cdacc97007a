use evariste_field_macros::gf;

#[gf(p = 3317044064679887385961981, crate = evariste_algebra)]
struct Bad;

fn main() {
    let _ = Bad::ALPHA * Bad::ONE;
}
