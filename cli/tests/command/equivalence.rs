//! Equivalence, classification, and the ways to narrow or guide a search.

use serde_json::json;

use crate::*;

fn search(family: &str, least: &str, flags: &[&str]) -> Run {
    run(&[&["search", family, "--at-least", least, "--json"], flags].concat(), "")
}

#[test]
fn the_map_between_two_codes_takes_rows_to_codewords() {
    let [a, b] =
        ["rs(q=7, n=6, k=3)", "grs(q=7, k=3, points=[0,1,2,3,4,5], multipliers=[1,2,3,4,5,6])"];
    let map = run(&["equivalent", a, b, "--json"], "").rows().remove(0);
    let numbers = |list: &Value| -> Vec<usize> { serde_json::from_str(&list.to_string()).unwrap() };
    let matrix = |spec, key: &str| {
        run(&["code", spec, "--matrices", "--json"], "").rows()[0][key].as_array().unwrap().clone()
    };
    let [permutation, multipliers] = [numbers(&map["permutation"]), numbers(&map["multipliers"])];
    for (row, check) in matrix(a, "generator_matrix").iter().flat_map(|row| {
        matrix(b, "check_matrix").into_iter().map(move |check| (numbers(row), numbers(&check)))
    }) {
        assert_eq!(
            (0..6).map(|i| multipliers[i] * row[i] * check[permutation[i]]).sum::<usize>() % 7,
            0
        );
    }
    let forms = run(&["code", a, b, "--canonical", "--json"], "").column("canonical_matrix");
    assert_eq!(forms[0], forms[1]);
    assert_eq!(run(&["equivalent", a, "rs(q=7, n=6, k=2)"], "").status, 1);
    assert_eq!(run(&["equivalent", "toric(d=3)", "bicycle(l=3, m=3, a=1+x, b=1+y)"], "").status, 0);
}

#[test]
fn what_cannot_be_compared_is_refused() {
    for other in ["golay(q=3)", "repetition(q=257, n=23)"] {
        run(&["equivalent", "golay(q=2)", other], "").is_refused(&["one field"]);
    }
    run(&["equivalent", "toric(d=2)", "parity(q=2, n=16)"], "").is_refused(&["stabilizer"]);
    run(&["automorphisms", "toric(q=3, d=2)", "--group", "monomial"], "")
        .is_refused(&["permutations"]);
    run(&["automorphisms", "rs(q=256, n=255, k=223)"], "").is_refused(&["lightest words", "limit"]);
    run(&["automorphisms", "random(q=2, n=200, k=100)", "--time-limit", "0.1"], "")
        .is_refused(&["time limit"]);
    let classify = |flags: &str| {
        run(&["classify"].into_iter().chain(flags.split(' ')).collect::<Vec<_>>(), "")
    };
    classify("--q 2 --n 60 --k 30").is_refused(&["2^30", "limits"]);
    classify("--q 4 --n 6 --k 3 --self-orthogonal").is_refused(&["GF(3)"]);
    classify("--q 6 --n 6 --k 3").is_refused(&["6"]);
    classify("--q 2 --n 3 --k 4").is_refused(&["4"]);
    classify("--q 2 --n 20 --k 10 --count --time-limit 0.1").is_refused(&["time limit"]);
    assert!(
        classify("--q 2 --n 6 --k 3 --count").stderr.contains("1395 codes, as the mass formula")
    );
    assert!(classify("--q 2 --n 7 --k 4 --at-least 4").stderr.contains("no such code"));
}

#[test]
fn a_class_is_rebuilt_by_its_spec() {
    for class in run(&["classify", "--q", "4", "--n", "4", "--k", "2", "--json"], "").rows() {
        let again = run(&["automorphisms", class["spec"].as_str().unwrap(), "--json"], "");
        assert_eq!(again.column("order"), json!([class["order"]]));
    }
}

#[test]
fn a_search_is_narrowed_by_its_flags() {
    let family = "cyclic(q=2, n=23)";
    assert_eq!(search(family, "7", &[]).column("k"), json!([12, 11, 12, 11, 1]));
    assert_eq!(search(family, "7", &["--distinct"]).column("k"), json!([12, 11, 1]));
    assert_eq!(search(family, "7", &["--finds", "2"]).column("k"), json!([12, 11]));
    assert_eq!(
        search(family, "7", &["--where", "Self-Orthogonal = TRUE", "--where", "n=23"]).column("k"),
        json!([11, 11])
    );
    search(family, "7", &["--where", "hull=1"]).is_refused(&["hull_dimension"]);
    search(family, "7", &["--where", "lcd=1"]).is_refused(&["true or false"]);
    search(family, "7", &["--where", "k>3"]).is_refused(&["not a condition"]);
    let none = search("cyclic(q=2, n=31, k=16)", "9", &[]);
    assert_eq!(none.status, 1);
    assert!(
        none.stderr.contains("none of the 20 members")
            && none.stderr.contains("proved is 7, for cyclic("),
        "{}",
        none.stderr
    );
}

#[test]
fn cyclic_codes_are_named_by_k_or_h() {
    let code = |spec: &str| run(&["code", spec, "--json"], "");
    assert_eq!(
        code("cyclic(q=2, n=7, h=x^3+x+1)").column("generator_polynomial"),
        json!([[1, 1, 1, 0, 1]])
    );
    assert_eq!(
        code("constacyclic(q=3, n=4, a=-1, h=x^2+x+2)").column("generator_polynomial"),
        json!([[2, 2, 1]])
    );
    assert_eq!(code("cyclic(q=2, n=7, k=2:4)").column("k"), json!([3, 3, 4, 4]));
    assert_eq!(code("cyclic(q=2, n=7, k=3, length=6)").column("k"), json!([3, 3]));
    code("cyclic(q=2, n=7, k=2)").is_refused(&["dimension 2"]);
    code("cyclic(q=2, n=7, k=3, g=x^3+x+1)").is_refused(&["dimension 4"]);
    code("cyclic(q=2, n=7, h=x^2+1)").is_refused(&["h = ", "divide"]);
    code("cyclic(q=2, n=7, g=x+1, h=x+1)").is_refused(&["`g`", "`h`"]);
    let twisted = code("twisted_rs(q=7, k=2, points=[1:6], twists=[[1:2, 0, 1:3]])").column("spec");
    assert_eq!(twisted.as_array().unwrap().len(), 6);
    assert!(twisted[3].as_str().unwrap().ends_with("twists=[[2,0,1]])"), "{twisted}");
}

#[test]
fn a_guided_search_is_the_same_on_any_threads() {
    let family = "quasi_cyclic(q=2, m=9, index=5, g=x+1)";
    let [one, three] =
        ["1", "3"].map(|threads| search(family, "18", &["--finds", "4", "--threads", threads]));
    assert_eq!(one.text(), three.text());
    assert_eq!(one.column("k"), json!([8, 8, 8, 8]));
    assert_eq!(search(family, "18", &[]).rows(), one.rows()[..1]);
    assert_ne!(search(family, "18", &["--seed", "1"]).rows(), one.rows()[..1]);
    let hopeless = search(family, "30", &[]);
    assert!(
        hopeless.status == 1 && hopeless.stderr.contains("no [45, 8] code"),
        "{}",
        hopeless.stderr
    );
}
