use evariste_field_macros::gf;

#[gf(q = 8, crate = evariste_algebra)]
struct Gf8;

#[gf(base = Gf8, m = 2, poly = "x^2+x+1", alpha = 8, crate = evariste_algebra)]
struct Bad;

fn main() {}
