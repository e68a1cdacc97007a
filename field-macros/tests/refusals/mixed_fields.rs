use evariste_field_macros::gf;

#[gf(p = 2, m = 2, crate = evariste_algebra)]
struct Gf4;

#[gf(p = 2, m = 3, crate = evariste_algebra)]
struct Gf8;

fn main() {
    let _ = Gf4::ONE == Gf8::ONE;
}
