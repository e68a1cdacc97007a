//! What could be read in two ways is refused, and the message names what settles it.

use serde_json::json;

use crate::*;

fn generator(spec: &str, flags: &[&str], file: impl AsRef<[u8]>) -> Run {
    run(&[&["code", spec, "--matrices", "--json"], flags].concat(), file)
}

#[track_caller]
fn assert_gives(run: Run, expected: Value) {
    assert_eq!(run.column("generator_matrix"), json!([expected]));
}

#[test]
fn a_first_row_that_counts_is_a_header_or_data_as_the_user_says() {
    let spec = "linear(q=7, generator=@-)";
    for delimiter in [",", ";", "\t"] {
        let file = "0,1,2\n1,0,5\n".replace(',', delimiter);
        generator(spec, &[], &file).is_refused(&["--header", "--no-header"]);
        run(&["encode", "rs(q=7, n=6, k=3)"], &file).is_refused(&["--header", "--no-header"]);
        assert_gives(generator(spec, &["--header"], &file), json!([[1, 0, 5]]));
        assert_gives(generator(spec, &["--no-header"], &file), json!([[0, 1, 2], [1, 0, 5]]));
    }
    assert_gives(generator(spec, &[], "0,1,2\n"), json!([[0, 1, 2]]));
    assert_gives(generator(spec, &[], "0 1 2\n1 0 5\n"), json!([[0, 1, 2], [1, 0, 5]]));
    assert_gives(generator("linear(q=2, generator=@-)", &[], "0,1,2\n1,0,1"), json!([[1, 0, 1]]));
}

#[test]
fn a_named_column_that_counts_and_a_row_of_hex_names_are_settled_by_flags() {
    let spec = "linear(q=16, generator=@-)";
    let file = "id,u,v,w\n1,1,0,0\n2,0,1,0\n3,0,0,1\n";
    generator(spec, &[], file).is_refused(&["--index", "--header"]);
    assert_eq!(generator(spec, &["--index"], file).column("n"), json!([3]));
    assert_eq!(generator(spec, &["--header"], file).column("n"), json!([4]));
    let file = "b,c,d\n1,0,2\n";
    generator(spec, &[], file).is_refused(&["--hex", "--header"]);
    assert_gives(generator(spec, &["--hex"], file), json!([[11, 12, 13], [1, 0, 2]]));
    assert_gives(generator(spec, &["--header"], file), json!([[1, 0, 2]]));
}

#[test]
fn a_tall_alist_file_needs_its_orientation() {
    let file = "2 3\n2 2\n2 2\n1 1 2\n1 3\n2 3\n1\n2\n1 2\n";
    generator("linear(q=2, generator=@-)", &[], file).is_refused(&["transpose=true"]);
    let wide = generator("linear(q=2, generator=@-, transpose=true)", &[], file);
    assert_gives(wide, json!([[1, 0, 1], [0, 1, 1]]));
    let tall = generator("linear(q=2, generator=@-, transpose=false)", &[], file);
    assert_eq!(tall.column("n"), json!([2]));
}

#[test]
fn digits_of_a_block_are_read_as_the_key_says() {
    let first_row = |digits: &str| {
        let spec = format!("quasi_cyclic(q=3, m=4, polynomials=[[1, 21]], digits={digits})");
        generator(&spec, &[], "").rows()[0]["generator_matrix"][0].clone()
    };
    // 21 is 210 in base 3, and octal 21 is 122.
    assert_eq!(first_row("integer"), json!([1, 0, 0, 0, 0, 1, 2, 0]));
    assert_eq!(first_row("octal"), json!([1, 0, 0, 0, 2, 2, 1, 0]));
    assert_eq!(first_row("ascending"), json!([1, 0, 0, 0, 2, 1, 0, 0]));
    assert_eq!(first_row("descending"), json!([1, 0, 0, 0, 1, 2, 0, 0]));
    generator("quasi_cyclic(q=3, m=4, polynomials=[[1, 21]])", &[], "").is_refused(&["digits"]);
    generator("cyclic(q=2, n=7, g=013)", &[], "").is_refused(&["0o"]);
    run(&["factor", "gf(q=2)", "013"], "").is_refused(&["0o"]);
}

#[test]
fn a_generator_polynomial_divides_after_a_shift_and_a_scalar_or_is_refused() {
    let polynomial = |spec| run(&["code", spec, "--json"], "").column("generator_polynomial");
    assert_eq!(polynomial("cyclic(q=3, n=4, g=2x^3+2x)"), json!([[1, 0, 1]]));
    // x^6 times x^3 + x + 1 wraps around.
    assert_eq!(polynomial("cyclic(q=2, n=7, g=x^6+x^2+1)"), json!([[1, 1, 0, 1]]));
    for spec in
        ["cyclic(q=2, n=7, g=x^2+x+1)", "quasi_cyclic(q=2, m=7, index=2, seed=0, g=x^2+x+1)"]
    {
        run(&["code", spec], "").is_refused(&["divide"]);
    }
}

#[test]
fn ratios_are_told_from_bits_and_decimals_from_thousands() {
    let decode =
        |flags: &[&str], text| run(&[&["decode", "repetition(q=2, n=3)"], flags].concat(), text);
    decode(&[], "1 -1 -1").is_refused(&["--soft"]);
    run(&["encode", "rs(q=256, n=4, k=2)"], "7 -100").is_refused(&["signed"]);
    decode(&["--soft"], "0 1 1").is_refused(&["bits"]);
    assert_eq!(decode(&["--soft"], "0 1.0 1").text(), "0 0 0\n");
    decode(&["--soft"], "1,250;-2;-1").is_refused(&["--decimal-comma"]);
    let likeliest = ["--soft", "--decoder", "ml", "--decimal-comma"];
    assert_eq!(decode(&likeliest, "1,250;-2;-1").text(), "1 1 1\n");
    run(&["simulate", "dvb", "--channel", "symmetric", "--at", "0,01"], "").is_refused(&["0.01"]);
}

/// In GF(8), x³ = x + 1, so x⁰, x³ and x⁶ are 1, 3 and 5.
#[test]
fn entries_of_qdistrnd_are_exponents_or_residues() {
    let file = |field: &str| {
        format!(
            "%%MatrixMarket matrix coordinate integer general\n% Field: {field}\n1 4 4\n1 1 0\n1 2 3\n1 3 -1\n1 4 6\n"
        )
    };
    let read = |q: u8, field| generator(&format!("linear(q={q}, generator=@-)"), &[], file(field));
    for field in ["GF(8)", "GF(2^3) PrimitiveP(x): x^3+x+1 Format: PowerInt"] {
        assert_gives(read(8, field), json!([[1, 3, 0, 5]]));
    }
    assert_gives(read(5, "GF(5)"), json!([[0, 3, 4, 1]]));
    read(7, "GF(5)").is_refused(&["GF(5)"]);
    read(8, "GF(2^3) PrimitiveP(x): x^3+x^2+1").is_refused(&["poly=x^3+x^2+1"]);
}

fn npy(kind: &str, is_by_columns: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let header =
        format!("{{'descr': '{kind}', 'fortran_order': {is_by_columns}, 'shape': {shape}, }}");
    [b"\x93NUMPY\x01\x00\x76\x00", format!("{header:117}\n").as_bytes(), data].concat()
}

#[test]
fn arrays_of_numpy_are_read_in_any_order_and_type() {
    let floats: Vec<u8> = [1f64, 0., 4., 0., 1., 2.].iter().flat_map(|x| x.to_le_bytes()).collect();
    let spec = "linear(q=5, generator=@-)";
    for file in [
        npy("|u1", "False", "(2, 3)", &[1, 0, 4, 0, 1, 2]),
        npy(">i2", "True", "(2, 3)", &[0, 1, 0, 0, 0, 0, 0, 1, 0, 4, 0, 2]),
        npy("<f8", "False", "(2, 3)", &floats),
    ] {
        assert_gives(generator(spec, &[], &file), json!([[1, 0, 4], [0, 1, 2]]));
        assert_eq!(run(&["decode", "grs(q=5, n=3, k=3)"], &file).text(), "1 0 4\n0 1 2\n");
        assert_eq!(generator(spec, &[], &file[..file.len() - 1]).status, 2);
        generator(spec, &[], file.repeat(2)).is_refused(&["second array"]);
    }
    generator(spec, &[], npy("|u1", "False", "(1, 1, 2)", &[1, 1])).is_refused(&["axis"]);
    generator(spec, &[], npy("|u1", "True", "(99999999999, 9)", &[1])).is_refused(&["limit"]);
}

#[test]
fn polynomials_are_read_as_algebra_systems_print_them() {
    let factors = |text| run(&["factor", "gf(q=9)", text, "--json"], "").column("factors");
    for text in [
        "x_1^2+Z(3^2)^3*x_1+Z(3)",
        "x^2 + (2*z2 + 1)*x + 2",
        "x^2 + $.1^3*x + 2",
        "x^2 + w^3*x - 1",
    ] {
        assert_eq!(factors(text), factors("x^2+7x+2"), "{text}");
    }
}

#[test]
fn a_list_for_any_key_makes_a_family_of_all() {
    for (spec, count) in [
        ("rs(q=8, n=7, k=3, order=[ascending, descending])", 2),
        ("bch(q=2, n=7, d=3, order=[ascending, descending], encoding=[systematic, product])", 4),
        ("cyclic(q=2, n=7, g=[x^3+x+1, x^3+x^2+1])", 2),
    ] {
        assert_eq!(run(&["code", spec, "--json"], "").rows().len(), count, "{spec}");
    }
}

#[test]
fn no_control_character_reaches_the_terminal() {
    for run in [
        run(&["encode", "dvb", "no\x1b[2Jfile"], ""),
        run(&["code", "linear(q=2, generator=@no\x1b]0;file\x07)"], ""),
        run(&["encode", "parity(q=2, n=3)"], "na\x1b[31mme,b\u{9b}c\n1,\x1b[0m\n"),
        run(&["plot", "no\x1b[2Jfile"], ""),
        run(&["code", "dvb", "--no\x1b[2Jflag"], ""),
    ] {
        assert_eq!(run.status, 2);
        assert!(!run.stderr.contains(|c: char| c.is_control() && c != '\n'), "{:?}", run.stderr);
    }
}
