//! Fields past 2^128 elements.

use crate::*;

const CURVE: &str = "q=2^255-19";
const B571: &str = "q=2^571, poly=x^571+x^10+x^5+x^2+1";

#[test]
fn codes_and_constructions_decode() {
    for code in [
        format!("rs({CURVE}, n=6, k=2)"),
        format!("rs({B571}, n=6, k=2, alpha=2)"),
        format!("extend(grs({B571}, k=2, points=[0:4]))"),
        "plotkin(rs(q=2^127-1, n=4, k=1), repetition(q=2^127-1, n=4))".into(),
        format!("linear({CURVE}, generator=[[1,0,1,1,-1,7],[0,1,1,2,3,4]])"),
    ] {
        let codeword =
            run(&["encode", &code], "-1 85070591730234615865843651857942052863").text().to_owned();
        let damaged = format!("? 5 {}", codeword.splitn(3, ' ').last().unwrap());
        assert_eq!(run(&["decode", &code], &damaged).text(), codeword, "{code}");
    }
}

#[test]
fn a_missing_primitive_element_says_what_to_give() {
    let row = run(&["field", &format!("gf({B571})"), "--json"], "").rows().remove(0);
    assert!(row["m"] == 571 && row.get("primitive_element").is_none());
    run(&["code", &format!("rs({B571}, n=6, k=2)")], "").is_refused(&["`alpha`"]);
}

#[test]
fn what_is_too_large_names_its_limit() {
    run(&["field", "gf(q=2^1024+643)"], "").is_refused(&["2^1024"]);
    run(&["field", "gf(q=2^163)"], "").is_refused(&["`poly`", "x^163+x^7+x^6+x^3+1"]);
    run(&["field", &format!("gf({CURVE})"), "--table", "add"], "").is_refused(&["limit"]);
}

#[test]
fn a_code_comes_down_from_a_wide_extension() {
    for name in ["trace", "subfield_subcode"] {
        let spec = format!("{name}(repetition(q=2^163, poly=x^163+x^7+x^6+x^3+1, n=3), q=2)");
        assert_eq!(run(&["encode", &spec], "1").stdout, b"1 1 1\n");
    }
}

#[test]
fn a_polynomial_that_would_take_gigabytes_is_refused() {
    run(&["factor", "gf(q=2^255-19)", "x^16777216+1"], "").is_refused(&["limit of 1048576"]);
    run(&["code", "cyclic(q=2^255-19, g=x^16777216+1, length=5)"], "")
        .is_refused(&["limit of 1048576"]);
}
