//! The specs of quantum codes, and the ways in which people write their generators.

use evariste_spec::QUANTUM_REGISTRY;
use serde_json::json;

use crate::*;

#[test]
fn each_sample_keeps_its_laws_and_its_two_distances_agree() {
    for (sample, q) in QUANTUM_REGISTRY
        .iter()
        .flat_map(|entry| entry.samples)
        .flat_map(|sample| [2u128, 3, 4, 257, 1 << 100].map(|q| (sample, q)))
    {
        let square = q.checked_mul(q).filter(|_| q < 4);
        if sample.contains("(E,") && square.is_none() {
            continue;
        }
        let spec = sample
            .replace("(F,", &format!("(q={q},"))
            .replace("(E,", &format!("(q={},", square.unwrap_or(0)));
        assert!(
            run(&["verify", &spec, "--json"], "").column("holds").as_array().unwrap().len() >= 3,
            "{spec}"
        );
        let found = run(&["distance", &spec, "--json"], "");
        let distance = found.column("upper");
        assert_eq!(found.column("lower"), distance, "{spec}");
        if q <= 4 {
            assert_eq!(
                run(&["weights", &spec, "--json"], "").column("distance"),
                distance,
                "{spec}"
            );
        }
    }
}

#[test]
fn the_five_qubit_code_is_read_in_every_form() {
    let of = |layout: &str, file: &str| {
        run(&["code", &format!("stabilizer(generators=@-{layout})"), "--matrices", "--json"], file)
    };
    let expected = of("", "XZZXI\nIXZZX\nXIXZZ\nZXIXZ").column("generators");
    let pairs =
        "1 0 0 1 0 1 1 0 0 0\n0 0 1 0 0 1 0 1 1 0\n1 0 0 0 1 0 0 1 0 1\n0 1 1 0 0 0 1 0 0 1\n";
    let cells = pairs.lines().zip(1..).flat_map(|(line, row)| {
        line.split(' ').zip(1..).map(move |(cell, column)| format!("{row} {column} {cell}\n"))
    });
    let market = format!(
        "%%MatrixMarket matrix coordinate integer general\n4 10 40\n{}",
        cells.collect::<String>()
    );
    for (layout, file) in [
        ("", "\u{feff}# the perfect code\r\n+XZZX_\r\n-_XZZX\r\n\r\n+X_XZZ\r\n−ZX_XZ\r\n"),
        (
            "",
            r#"[stim.PauliString("+XZZX_"), stim.PauliString("+_XZZX"), stim.PauliString("-X_XZZ"), stim.PauliString("+ZX_XZ")]"#,
        ),
        ("", "X,Z,Z,X,I\nI,X,Z,Z,X\nX,I,X,Z,Z\nZ,X,I,X,Z\n"),
        (", layout=pairs", pairs),
        (", layout=pairs", &market),
    ] {
        assert_eq!(of(layout, file).column("generators"), expected, "{file}");
    }
    of("", &market).is_refused(&["layout=blocks", "layout=pairs"]);
    of("", "XZZXI\nIXZZ\n").is_refused(&["line 2", "4 qubits"]);
    of("", "XZZXI\nIXZWX\n").is_refused(&["line 2", "IXZWX"]);
    of(", q=3", "XZZXI\n").is_refused(&["q = 2"]);
    of("", "1 0 1\n").is_refused(&["3 symbols"]);
}

#[test]
fn a_polynomial_in_x_and_y_is_read_as_papers_write_it() {
    let checks = |a: &str| {
        run(&["code", &format!("bicycle(q=3, l=4, m=5, a={a}, b=1)"), "--matrices", "--json"], "")
    };
    let expected = checks("x^3*y+2*y^4+2").column("x_checks");
    for a in [
        "x^3 y - y^4 - 1",
        "-1 + x³y + 2y⁻¹",
        "y*x**3 + 2*y^(-1) + 2",
        "x^{-1}y^{6} + y^4 + y^9 + 2",
    ] {
        assert_eq!(checks(a).column("x_checks"), expected, "{a}");
    }
    for a in ["(1+x)*(1+y)", "x+z", "x++y", "x^"] {
        checks(a).is_refused(&["a of bicycle"]);
    }
}

#[test]
fn a_find_is_rebuilt_by_its_spec() {
    let finds = run(
        &["search", "bicycle(q=3, l=2, m=4, terms=3, seed=0:30)", "--at-least", "3", "--json"],
        "",
    );
    assert!(finds.rows().len() > 1, "{}", finds.stderr);
    for find in finds.rows() {
        let again = run(&["distance", find["spec"].as_str().unwrap(), "--json"], "");
        for key in ["spec", "n", "k", "lower", "upper"] {
            assert_eq!(again.rows()[0][key], find[key]);
        }
    }
}

#[test]
fn classical_and_quantum_codes_share_a_call() {
    let specs = ["distance", "golay(q=3)", "toric(d=3)"];
    assert_eq!(run(&[&specs[..], &["--json"]].concat(), "").column("upper"), json!([5, 3]));
    assert_eq!(run(&[&specs[..], &["--csv"]].concat(), "").text().matches("spec,q,n,k").count(), 2);
    assert!(run(&specs, "").text().contains("side"));
    run(&["distance", "golay(q=3)", "--side", "x"], "").is_refused(&["CSS"]);
    run(&["distance", "stabilizer(generators=[XZ, ZX])", "--side", "x"], "").is_refused(&["CSS"]);
    run(&["encode", "toric(d=3)"], "1 0").is_refused(&["quantum"]);
    run(&["code", "hermitian_stabilizer(hamming(q=4, r=2))"], "").is_refused(&["Hermitian dual"]);
    run(&["code", "css(repetition(q=2, n=3), repetition(q=2, n=3))"], "")
        .is_refused(&["dual of the first"]);
}
