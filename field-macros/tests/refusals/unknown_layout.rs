use evariste_field_macros::gf;

#[gf(q = 9, layout = "digits", crate = evariste_algebra)]
struct Bad;

fn main() {
    let _ = Bad::ALPHA * Bad::ONE;
}
