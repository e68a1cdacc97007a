use evariste_field_macros::gf;

#[gf(p = 2, m = 2, crate = evariste_algebra)]
struct Gf4;

const FOUR: evariste_algebra::Element<Gf4> = Gf4::element(4);

fn main() {
    let _ = FOUR;
}
