use evariste_field_macros::gf;

#[gf(p = 18446744073709551629, crate = evariste_algebra)]
struct Bad;

fn main() {
    let _ = Bad::ALPHA * Bad::ONE;
}
