//! Every family and construction, each in one entry. The help, the checks of keys and the tests of
//! every pair come from here.

use evariste::codes::construction as made;
use evariste::codes::quantum::Stabilizer;
use evariste::codes::{Cyclic, Hamming, Linear, OnePoint, ReedMuller, TamoBarg, standard};

use super::entry::Entry;
use super::keys::Keys;
use super::{CodeOn, boxed, linear};
use crate::error::Result;
use crate::field::Width;

/// An entry has its forms, its samples and its builder.
///
/// - A form is what the help shows, and gives the name and the keys. A capital letter is a code,
///   `[..]` marks a list and `[[..]]` a matrix. A code with `q` takes `poly` too.
/// - In a sample, the tests put a field in the place of `F`, and its square in that of `E`.
/// - `over` gives the order of the field, where the name fixes it.
macro_rules! registry {
    ($(#[$doc:meta])* $table:ident, $builder:ident -> $built:ty, $wrap:path; $($name:ident: [$($form:literal),+] $(over $order:expr,)? [$($sample:literal),*] |$keys:pat_param| $build:expr;)*) => {
        $(#[$doc])*
        pub static $table: &[Entry] = &[$(Entry {
            name: stringify!($name),
            forms: &[$($form),+],
            samples: &[$($sample),*],
            fixed_order: [$(Some($order as fn(&_) -> _),)? None][0],
        }),*];

        pub(super) fn $builder<F: Width>(keys: Keys<'_, F>) -> Result<$built> {
            match keys.name() {
                $(stringify!($name) => { let $keys = keys; Ok($wrap($build)) })*
                _ => unreachable!("the name is one of the registry's"),
            }
        }
    };
}

registry! {
    /// The classical codes, in the order of the help.
    REGISTRY, build -> CodeOn<F>, boxed;

    rs: ["rs(q, n, k, first_root, alpha, encoding, order)"]
        ["rs(F, n=6, k=2)", "rs(F, n=6, k=2, first_root=0, order=descending, encoding=product)"]
        |keys| keys.reed_solomon()?;
    grs: ["grs(q, k, points=[..], multipliers=[..], encoding)", "grs(q, n, k)"]
        ["grs(F, k=2, points=[0,1,2,3,4,5], multipliers=[1,2,3,1,2,3])", "grs(F, k=2, points=[0,1,inf,3,4,5], multipliers=[1,2,3,1,2,3])"]
        |keys| keys.grs()?;
    bch: ["bch(q, n, d | t | k, first_root, alpha, extension_poly, length, encoding, order)"]
        ["bch(F, n=5, d=3)"]
        |keys| keys.bch()?;
    cyclic: ["cyclic(q, n, g | h | k, length, encoding, order)", "cyclic(q, n, roots=[..], alpha, extension_poly)", "cyclic(q, g, length)"]
        ["cyclic(F, n=5, roots=[1,2])", "cyclic(F, n=6, g=x^4+x^2+1)"]
        |keys| keys.cyclic()?;
    constacyclic: ["constacyclic(q, n, a, g | h | k, encoding, order)"]
        ["constacyclic(F, n=6, a=-1, g=x^4-x^2+1)"]
        |keys| keys.cyclic()?;
    quasi_cyclic: ["quasi_cyclic(q, m, polynomials=[[..]], a, digits)", "quasi_cyclic(q, m, index, seed, g, a)"]
        ["quasi_cyclic(F, m=3, index=3, seed=1)"]
        |keys| keys.quasi_cyclic(&keys.field()?)?;
    twisted_rs: ["twisted_rs(q, k, points=[..], twists=[[..]], multipliers=[..])"]
        ["twisted_rs(F, k=2, points=[0,1,2,3,4,5], twists=[[1,0,2]], multipliers=[1,2,3,1,2,3])"]
        |keys| keys.twisted_reed_solomon()?;
    one_point: ["one_point(q, curve, m, points=[[..]])"]
        ["one_point(F, curve=y^2+y-x^3+x, m=2, points=[[0,0],[0,-1],[1,0],[1,-1]])", "one_point(F, curve=y^2+y=x^5, m=5)"]
        |keys| keys.one_point()?;
    hermitian: ["hermitian(q, m)"]
        ["hermitian(F, m=22)"]
        |keys| OnePoint::hermitian(keys.field()?, keys.number("m")?)?;
    gabidulin: ["gabidulin(q, m, n, k, points=[..], extension_poly)"] over crate::Spec::extension_order,
        ["gabidulin(F, m=4, n=3, k=1)"]
        |keys| keys.gabidulin()?;
    tamo_barg: ["tamo_barg(q, n, k, r)"]
        ["tamo_barg(F, n=8, k=3, r=3)", "tamo_barg(F, n=6, k=2, r=1)"]
        |keys| TamoBarg::new(keys.field()?, keys.number("n")?, keys.number("k")?, keys.number("r")?)?;
    goppa: ["goppa(q, m, g, points=[..], extension_poly)"]
        ["goppa(F, m=2, g=x, points=[1,2,3])"]
        |keys| keys.over_extension()?;
    alternant: ["alternant(q, m, r, points=[..], multipliers=[..], extension_poly)"]
        ["alternant(F, m=1, r=2, points=[0,1,2,3,4])", "alternant(F, m=3, r=2, points=[0,1,2,3,4,5,6,7])"]
        |keys| keys.over_extension()?;
    linear: ["linear(q, generator=[[..]] | check=[[..]], transpose)"]
        ["linear(F, generator=[[1,0,1,1,0],[0,1,0,1,1]])", "linear(F, generator=[[1,1,1,1,1],[0,1,2,3,4]])"]
        |keys| keys.of_matrix()?.with_recognized_decoder();
    random: ["random(q, n, k, seed)"]
        ["random(F, n=8, k=3, seed=1)"]
        |keys| Linear::random(keys.field()?, keys.number("n")?, keys.number("k")?, keys.seed()?)?;
    repetition: ["repetition(q, n)"]
        ["repetition(F, n=5)"]
        |keys| Linear::repetition(keys.field()?, keys.number("n")?)?;
    parity: ["parity(q, n)"]
        ["parity(F, n=4)"]
        |keys| Linear::parity(keys.field()?, keys.number("n")?)?;
    hamming: ["hamming(q, r)"]
        ["hamming(F, r=2)"]
        |keys| Hamming::new(keys.field()?, keys.number("r")?)?;
    golay: ["golay(q)"]
        ["golay(F)"]
        |keys| Cyclic::golay(keys.field()?)?;
    quadratic_residue: ["quadratic_residue(q, n)"]
        ["quadratic_residue(F, n=7)"]
        |keys| Cyclic::quadratic_residue(keys.field()?, keys.number("n")?)?;
    reed_muller: ["reed_muller(q, r, m)"]
        ["reed_muller(F, r=1, m=2)"]
        |keys| ReedMuller::new(keys.field()?, keys.number("r")?, keys.number("m")?)?;

    dual: ["dual(C)"]
        ["dual(parity(F, n=5))", "dual(rs(F, n=6, k=4))", "dual(dual(repetition(F, n=5)))"]
        |keys| made::dual(keys.linear_part(0)?)?;
    extend: ["extend(C)"]
        ["extend(rs(F, n=5, k=2))", "extend(repetition(F, n=3))"]
        |keys| made::extend(keys.linear_part(0)?)?;
    puncture: ["puncture(C, at=[..])"]
        ["puncture(rs(F, n=6, k=2), at=[1])", "puncture(repetition(F, n=6), at=[1])"]
        |keys| made::puncture(keys.linear_part(0)?, &keys.positions("at")?)?;
    shorten: ["shorten(C, at=[..])"]
        ["shorten(rs(F, n=6, k=3), at=[1])", "shorten(random(F, n=9, k=3, seed=1), at=[1])"]
        |keys| made::shorten(keys.linear_part(0)?, &keys.positions("at")?)?;
    subcode: ["subcode(C, k)"]
        ["subcode(rs(F, n=6, k=3), k=2)", "subcode(random(F, n=8, k=3, seed=1), k=2)"]
        |keys| made::subcode(keys.linear_part(0)?, keys.number("k")?)?;
    interleave: ["interleave(C, depth)"]
        ["interleave(rs(F, n=4, k=2), depth=2)", "interleave(repetition(F, n=3), depth=2)"]
        |keys| made::interleave(keys.part(0)?, keys.number("depth")?)?;
    direct_sum: ["direct_sum(A, B)"]
        ["direct_sum(repetition(F, n=3), repetition(F, n=4))"]
        |keys| made::direct_sum(keys.linear_part(0)?, keys.linear_part(1)?)?;
    plotkin: ["plotkin(A, B)"]
        ["plotkin(parity(F, n=4), repetition(F, n=4))"]
        |keys| made::plotkin(keys.linear_part(0)?, keys.linear_part(1)?)?;
    product: ["product(A, B)"]
        ["product(parity(F, n=3), repetition(F, n=3))", "product(rs(F, n=3, k=1), rs(F, n=3, k=2))"]
        |keys| made::product(keys.linear_part(0)?, keys.linear_part(1)?)?;
    concatenate: ["concatenate(A, B)"] over |spec: &crate::Spec| spec.parts[1].order(),
        ["concatenate(repetition(F, n=2), repetition(F, n=3))", "concatenate(rs(E, n=3, k=1), parity(F, n=3))"]
        |keys| keys.over_extension()?;
    construction_x: ["construction_x(C, S, T)"]
        ["construction_x(parity(F, n=4), linear(F, generator=[[1,1,-1,-1]]), parity(F, n=3))"]
        |keys| made::construction_x(keys.linear_part(0)?, keys.linear_part(1)?, keys.linear_part(2)?)?;
    sum: ["sum(A, B)"]
        ["sum(repetition(F, n=6), random(F, n=6, k=1, seed=1))"]
        |keys| made::sum(linear(&keys.part(0)?)?, linear(&keys.part(1)?)?)?;
    intersection: ["intersection(A, B)"]
        ["intersection(parity(F, n=7), random(F, n=7, k=3, seed=1))"]
        |keys| made::intersection(keys.linear_part(0)?, keys.linear_part(1)?)?;
    schur: ["schur(A, B)"]
        ["schur(repetition(F, n=6), random(F, n=6, k=2, seed=1))"]
        |keys| made::schur(linear(&keys.part(0)?)?, linear(&keys.part(1)?)?)?;
    hull: ["hull(C)"]
        ["hull(dual(parity(F, n=6)))"]
        |keys| made::hull(keys.linear_part(0)?)?;
    hermitian_dual: ["hermitian_dual(C)"]
        ["hermitian_dual(parity(F, n=4))"]
        |keys| made::hermitian_dual(linear(&keys.part(0)?)?)?;
    subfield_subcode: ["subfield_subcode(C, q)"]
        ["subfield_subcode(rs(E, n=3, k=2), F)"]
        |keys| keys.over_extension()?;
    trace: ["trace(C, q)"]
        ["trace(rs(E, n=3, k=1), F)"]
        |keys| keys.over_extension()?;

    qr_code: ["qr_code(n, k)"] over |_: &_| Ok(256u16.into()), []
        |keys| keys.standard(standard::qr_code(keys.number("n")?, keys.number("k")?)?);
    data_matrix: ["data_matrix(n, k)"] over |_: &_| Ok(256u16.into()), []
        |keys| keys.standard(standard::data_matrix(keys.number("n")?, keys.number("k")?)?);
    aztec: ["aztec(m, n, k)"] over |spec: &crate::Spec| Ok((1u32 << spec.number("m")?.clamp(1, 16)).into()), []
        |keys| keys.aztec()?;
    pdf417: ["pdf417(n, k)"] over |_: &_| Ok(929u16.into()), []
        |keys| keys.standard(standard::pdf417(keys.number("n")?, keys.number("k")?)?);
    ccsds: ["ccsds(k, length, basis)"] over |_: &_| Ok(256u16.into()), []
        |keys| keys.ccsds()?;
    dvb: ["dvb"] over |_: &_| Ok(256u16.into()), [] |keys| keys.standard(standard::dvb()?);
    g709: ["g709"] over |_: &_| Ok(256u16.into()), [] |keys| keys.standard(standard::g709()?);
    ethernet_kr4: ["ethernet_kr4"] over |_: &_| Ok(1024u16.into()), [] |keys| keys.standard(standard::ethernet_kr4()?);
    ethernet_kp4: ["ethernet_kp4"] over |_: &_| Ok(1024u16.into()), [] |keys| keys.standard(standard::ethernet_kp4()?);
    pocsag: ["pocsag"] over |_: &_| Ok(2u8.into()), [] |keys| keys.standard(standard::pocsag()?);
}

registry! {
    /// The quantum codes, whose `q` is 2 unless it is given.
    QUANTUM_REGISTRY, build_quantum -> Stabilizer<F>, std::convert::identity;

    stabilizer: ["stabilizer(q, generators=[[..]], layout)"]
        ["stabilizer(F, generators=[[1,0,0,-1,0,0,1,-1,0,0],[0,1,0,0,-1,0,0,1,-1,0],[-1,0,1,0,0,0,0,0,1,-1],[0,-1,0,1,0,-1,0,0,0,1]])"]
        |keys| Stabilizer::new(keys.generators()?)?;
    css: ["css(q, x=[[..]], z=[[..]], transpose)", "css(A, B)"]
        ["css(F, x=[[1,1,1,1]], z=[[1,-1,1,-1]])", "css(parity(F, n=3), repetition(F, n=3))"]
        |keys| keys.css()?;
    hermitian_stabilizer: ["hermitian_stabilizer(C)"]
        ["hermitian_stabilizer(repetition(E, n=6))"]
        |keys| keys.hermitian_stabilizer()?;
    bicycle: ["bicycle(q, l, m, a, b)", "bicycle(q, l, m, terms, seed)"]
        ["bicycle(F, l=3, m=2, a=1-x, b=y-x)", "bicycle(F, l=3, m=2, terms=3, seed=1)"]
        |keys| keys.bicycle()?;
    hypergraph_product: ["hypergraph_product(q, a=[[..]], b=[[..]], transpose)"]
        ["hypergraph_product(F, a=[[1,1,0],[0,1,1]], b=[[1,1]])"]
        |keys| keys.hypergraph_product()?;
    toric: ["toric(q, d)"]
        ["toric(F, d=2)"]
        |keys| Stabilizer::toric(keys.field()?, keys.number("d")?)?;
}
