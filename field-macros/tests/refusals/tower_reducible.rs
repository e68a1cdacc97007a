use evariste_field_macros::gf;

#[gf(p = 2, m = 2, crate = evariste_algebra)]
struct Gf4;

#[gf(base = Gf4, m = 2, poly = "x^2+x+1", crate = evariste_algebra)]
struct Bad;

fn main() {
}
