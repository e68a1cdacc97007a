//! The changelog's ways to read what an older release wrote. Each word here was encoded by release 0.1.1.

use crate::*;

/// `rebuilt` makes the spec of the old encoder from the row of `code --matrices`.
#[track_caller]
fn assert_read(cases: &[(&str, &str, &str)], rebuilt: fn(&Value) -> String) {
    for (spec, message, word) in cases {
        let old = rebuilt(&run(&["code", spec, "--matrices", "--json"], "").rows()[0]);
        assert_eq!(run(&["decode", &old, "--message"], word).text().trim(), *message, "{spec}");
    }
}

#[test]
fn words_of_a_cut_reed_solomon_code_are_read_through_grs() {
    let cases = [
        ("puncture(rs(q=8, n=7, k=3), at=[0])", "1 2 3", "2 3 3 0 1 2"),
        (
            "puncture(rs(q=16, n=15, k=4, order=descending), at=[13,14])",
            "1 2 3 4",
            "13 7 4 6 1 4 3 9 14 0 1 11 9",
        ),
        (
            "puncture(rs(q=11, n=8, k=3, first_root=2, encoding=product), at=[3])",
            "5 0 7",
            "1 0 9 6 6 0 7",
        ),
        ("shorten(rs(q=8, n=7, k=3), at=[6])", "1 2", "7 6 2 4 1 3"),
        ("shorten(rs(q=16, n=9, k=4, order=descending), at=[0])", "1 2 3", "10 15 8 8 15 3 13 0"),
    ];
    assert_read(&cases, |row| {
        let [q, k, points, multipliers] = ["q", "k", "points", "multipliers"].map(|key| &row[key]);
        format!("grs(q={q}, k={k}, points={points}, multipliers={multipliers})")
    });
}

#[test]
fn words_of_any_other_shortened_code_are_read_through_linear() {
    let cases = [
        ("shorten(bch(q=2, n=15, d=5), at=[13,14])", "1 0 1 1 0", "1 0 1 1 0 0 0 0 1 0 1 0 1"),
        (
            "shorten(bch(q=2, n=15, d=5, order=descending), at=[2])",
            "1 1 0 1 0 0",
            "1 1 0 1 0 0 0 1 1 1 1 0 1 0",
        ),
        ("shorten(bch(q=4, n=15, d=5), at=[9,12])", "1 2 3 0 1 2 3", "1 2 3 0 1 2 3 2 0 0 3 1 3"),
        (
            "shorten(cyclic(q=3, n=11, g=x^5+x^4+2x^3+x^2+2), at=[10])",
            "1 2 0 1 1",
            "1 2 0 1 1 2 1 1 0 2",
        ),
        ("shorten(hamming(q=3, r=3), at=[4])", "1 2 0 1 1 0 2 2 1", "1 2 0 1 1 0 2 2 1 2 1 0"),
    ];
    assert_read(&cases, |row| format!("linear(q={}, check={})", row["q"], row["check_matrix"]));
}
