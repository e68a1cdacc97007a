use evariste_field_macros::gf;

#[gf(p = 7, crate = evariste_algebra)]
enum Bad {
    Variant,
}

fn main() {
    let _ = Bad::Variant;
}
