use serde_json::json;

use crate::*;

/// A code whose every word is a codeword shows what was read.
fn read(q: u64, n: usize, text: impl AsRef<[u8]>) -> Run {
    run(&["decode", &format!("rs(q={q}, n={n}, k={n})")], text)
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect()
}

#[test]
fn words_are_read_as_tools_save_them() {
    let saved = [
        b"1,2,3\r4,5,6\r".to_vec(),
        b"\"1 2 3\"\n'4 5 6'\n".to_vec(),
        b"[1;2;3]\n[4; 5; 6]\n".to_vec(),
        b"1, 2, 3,\n4;5;6;;\n\x1a".to_vec(),
        b"[[1 2 3]\n [4 5 6]]\n".to_vec(),
        b"   1.0000   2.0000   0.3e1\n+4 5. 0b110\n".to_vec(),
        b"1 2 3 # caf\xe9\n\xef\xbb\xbf4 5 6\n".to_vec(),
        "[ Z(2)^0, Z(2^3), Z(8)^3 ];\n(z3^2, a^2 + 1, z3^2 + z3)\n".into(),
        utf16("\"1\"\t\"2\"\t\"3\"\r\n4\u{2009}5\u{3000}6\r\n", u16::to_be_bytes),
    ];
    for text in saved {
        let run = read(8, 3, &text);
        assert_eq!((run.text(), &run.stderr[..]), ("1 2 3\n4 5 6\n", ""), "{text:?}");
    }
}

#[test]
fn titles_and_headers_are_skipped_aloud() {
    for preamble in [
        &b"sep=;\nr0;r1;r2\n"[..],
        b"Messung Gr\xf6\xdfe 2026,,\n,,\nc0,c1,c2\n",
        b"#TYPE System.Object\n\"Run of 2026-03-01\"\n\"x\",\"y\",\"z\"\n",
    ] {
        let run = read(8, 3, [preamble, b"1,2,3\n"].concat());
        assert_eq!((run.text(), run.stderr.matches("skipped").count()), ("1 2 3\n", 2));
    }
}

#[test]
fn data_is_never_skipped_or_guessed_at() {
    let cases: [(u64, &[u8], &[&str]); 14] = [
        (8, b"9 9 9\n1 2 3\n", &["line 1", "9"]),
        (8, b"9 o 9\n1 2 3\n", &["line 1", "9"]),
        (8, b"1o3\n123\n", &["line 1", "1o3"]),
        (8, b"Experiment 3\n1 2 3\n", &["line 1", "begin it with #"]),
        (8, b"1 2 3\nx y z\n", &["line 2", "`x`"]),
        (256, b"ff e1 c3\n", &["line 1", "0x1f"]),
        (8, b"1,,2,3\n", &["empty"]),
        (8, b"1,0;2\n", &["decimal commas"]),
        (8, b"[1 2] [3]\n", &["closing bracket"]),
        (8, b"1 -9 3\n", &["9 is not in"]),
        (16, b"123\n", &["packed digits"]),
        (65537, b"1.000 2 3\n", &["could be 1 or 1000"]),
        (1 << 40, b"1.23457E+11 2 3\n", &["rounded"]),
        (8, b"1\x00 \x002\x00 \x003\x00", &["UTF-16"]),
    ];
    for (q, text, words) in cases {
        read(q, 3, text).is_refused(words);
    }
    read(8, 3, b"1,2,3\n#DIV/0!,2,3\n").is_refused(&["line 2", "#DIV/0!"]);
    read(8, 3, b"#N/A,#N/A,#REF!\n1,2,3\n").is_refused(&["line 1", "#N/A"]);
    for first in [
        "####,1,2",
        "NaN,NaN,NaN",
        "True False True",
        "failed",
        "beta^0 beta^1 beta^4",
        "[v v v]",
        "ff fe fd",
    ] {
        read(256, 3, format!("{first}\n1 2 3\n")).is_refused(&["line 1"]);
    }
    read(8, 3, b"1\t\t2\t3\n").is_refused(&["empty"]);
    read(8, 3, b"PK\x03\x04\x14\x00").is_refused(&["workbook", "CSV"]);
    let banner = "w = GF(2^4) array. Primitive polynomial = D^4+D^3+1 (25 decimal)\n1 2 3\n";
    read(16, 3, banner).is_refused(&["line 1", "poly=25"]);
    run(&["decode", "rs(q=256, poly=0x11b, n=2, k=2)"], "(a, a + 1)").is_refused(&["root x"]);
    read(8, 3, b"1\xa02\xa03\n").is_refused(&["UTF-8"]);
}

#[test]
fn matrices_are_read_as_tools_print_and_save_them() {
    let folder = tempfile::tempdir().unwrap();
    let expected = json!([[[1, 0, 2], [0, 1, 1]]]);
    let generator = |value: &str| {
        run(&["code", &format!("linear(q=3, generator={value})"), "--matrices", "--json"], "")
    };
    let file = folder.path().join("Ann's matrix (1).csv");
    let from_file = |contents: &[u8]| {
        std::fs::write(&file, contents)
            .map(|()| generator(&format!("@{}", file.display())))
            .unwrap()
    };
    let pasted = [
        "[1 0 2; 0 1 1]",
        "[1,0,2;0,1,1]",
        "[1 0 2\n 0 1 1]",
        "[1 0 2]\n[0 1 1]",
        "matrix(GF(3), [[1, 0, 2], [0, 1, 1]])",
        "[ [ Z(3)^0, 0*Z(3),\n Z(3) ],\n  [ 0*Z(3), Z(3)^0, Z(3)^0 ] ]",
        "[[2,0,1],[0,2,2]]*Z(3)",
        "[[1,0,2],[0,1,1]] * One(GF(3))",
        " 1 . 2\n . 1 1",
        "[102; 011]",
        "[\n(1, 0, 2),\n(0, 1, 1)\n]",
        "[\n    (1 0 2),\n    (0 1 1)\n]",
        "matrix(GF(3), 2, 3, [1,0,2,0,\n1,1])",
        "matrix(GF(3), 2, [1,0,2,0,1,1])",
        "matrix(F, [1,0,2,0,1,1], ncols=3)",
        "Matrix(GF(3), 2, 3, [[1,0,2],[0,1,1]])",
        "np.array([[1,0],[0,1],[2,1]], dtype=int).T",
        "np.array([[2,0,1],[0,2,2]]) * 2",
        "GF([[1, 0, 2],\n    [0, 1, 1]], order=3)",
        "[1 0|2]\n[---+-]\n[0 1|1]",
        "[[1 0 2]\n [0 1 1]]",
        "[1 0 ...\n 2 % first\n 0 1 1]",
    ];
    for text in pasted {
        assert_eq!(
            [
                generator(text).column("generator_matrix"),
                from_file(text.as_bytes()).column("generator_matrix")
            ],
            [expected.clone(), expected.clone()],
            "{text}"
        );
    }
    let saved = [
        b"Generator,,\r\nc0,c1,c2\r\n1,0,2\r\n0,1,1\r\n,,\r\n".to_vec(),
        b"1;0;2\n0;1;1\n".to_vec(),
        b"G = [1 0 2; 0 1 1]; % ternary\n".to_vec(),
        b"G =\n\n     1     0     2\n     0     1     1\n\n".to_vec(),
        b">> G = [1 0; 0 1; 2 1]';\n>>\n".to_vec(),
        b"z = Z(3)\n z^0 . z^1\n . z^0 z^0\n".to_vec(),
        b",1,0,2\n,0,1,1\n".to_vec(),
        b"gap> G := [[1,0,2],[0,1,1]]*Z(3)^0;;\n".to_vec(),
        b"# saved\n1.000000e+00 0.000000e+00 2.000000e+00\n0.000000e+00 1.000000e+00 1.000000e+00\n".to_vec(),
        utf16("1 0 2\r\n0 1 1\r\n", u16::to_le_bytes),
    ];
    for contents in saved {
        assert_eq!(from_file(&contents).column("generator_matrix"), expected);
    }
    from_file(b"1 0 2\n\n0 1\n").is_refused(&["matrix (1).csv", "line 3", "length 2"]);
    from_file(b"[[1,0,2],\n[0,1").is_refused(&["cut short"]);
    from_file(b"1,0;0,0\n0,0;1,0\n").is_refused(&["decimal commas"]);
    from_file(b"#VALUE!,0,2\n0,1,1\n").is_refused(&["line 1", "#VALUE!"]);
    from_file(b"").is_refused(&["no row"]);
    let refused = [
        ("G = [1 0 2; 0 1 1];\nH = [1 1 1];", "second matrix"),
        ("[1 0 2; 0 1 1]\n[1 1 1]", "second matrix"),
        ("[[1,0,2]]\n[[0,1,1]]", "second matrix"),
        ("[[1 0; 0 1] [2; 1]]", "blocks"),
        ("[[1 0] [0 1]]", "blocks"),
        ("np.array([1,0,2,0,1,1]).reshape(2,3)", "reshape"),
        ("matrix(GF(3), [[1,0,2],[0,1,1]]).right_kernel_matrix()", "right_kernel"),
        ("null([1 0 2; 0 1 1])", "null("),
        ("-[1 0 2; 0 1 1]", "`-`"),
        ("[1 0 2]\n0 1 1", "0 1 1"),
        ("matrix(GF(3), 2, 2, [1,0,2,0,1,1])", "shape"),
        ("matrix(GF(3), 3, 2, [[1,0,2],[0,1,1]])", "shape"),
        ("matrix(GF(7), [[1,0,2],[0,1,1]])", "GF(7)"),
        ("gf([1 0 1; 0 1 1], 2)", "GF(4)"),
        ("[[1 0 ... 2]\n [0 1 ... 1]]", "savetxt"),
        ("  Columns 1 through 2\n1 0\n0 1\n  Column 3\n2\n1", "writematrix"),
        ("1\t\t0\t2\n0\t1\t\t1", "empty"),
        (",1,0\n0,1,", "empty"),
        ("matrix(GF(3) ], [2;1", "pair up"),
        ("###,0,2\n0,1,1", "###"),
    ];
    for (text, word) in refused {
        from_file(text.as_bytes()).is_refused(&[word]);
    }
    generator(file.to_str().unwrap()).is_refused(&["write @"]);
    let matlab =
        |spec: &str| run(&["code", &format!("linear({spec}, generator=gf([1 5], 6))")], "");
    matlab("q=64").is_refused(&["poly=67"]);
    matlab("q=64, poly=67").text();
}
