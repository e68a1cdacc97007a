//! `decode --soft`, and soft decoders in `simulate`, `plot` and `verify`.

use serde_json::json;

use crate::*;

fn decode(text: impl AsRef<[u8]>) -> Run {
    run(&["decode", "parity(q=2, n=4)", "--soft", "--decoder", "ml", "--json"], text)
}

/// Each holds the words 2.5 −1.25 0.5 ∞ and −3 −0.75 4 −1.5. The discrepancies show that sizes were
/// read.
#[test]
fn ratios_are_read_as_people_save_them() {
    let forms = [
        "2.5 -1.25 0.5 inf\n-3 -0.75 4 -1.5",
        "# llr\n2.500000000000000000e+00 -1.25e+00 5.0e-01 inf\n-3.0e+00 -7.5e-01 4e0 -1.5e+00\n",
        "[[ 2.5  -1.25  0.5    inf]\n [-3.   -0.75  4.   -1.5 ]]",
        "array([[ 2.5 , -1.25,\n   0.5 ,   inf],\n  [-3.  , -0.75,  4.  ,\n -1.5 ]], dtype=float32)",
        "tensor([[ 2.5000, -1.2500,  0.5000,     inf],\n  [-3.0000, -0.7500,  4.0000, -1.5000]], device='cuda:0',\n  grad_fn=<MulBackward0>)",
        "[np.float64(2.5), np.float64(-1.25), np.float64(0.5), np.float64(inf)]\n[-3, -0.75, 4, -1.5]",
        "2.5\n-1.25\n0.5\ninf\n-3\n-0.75\n4\n-1.5\n",
        "2,5\n-1,25\n0,5\ninf\n-3\n-0,75\n4\n-1,5\n",
        ",0\n0,2.5\n1,-1.25\n2,0.5\n3,inf\n4,-3\n5,-0.75\n6,4\n7,-1.5\n",
        "L =\n\n    2.5000   -1.2500    0.5000       Inf\n   -3.0000   -0.7500    4.0000   -1.5000\n",
        "L = [2.5 -1.25 .5 +Inf;\n -3 -.75 4 -1.5];",
        "\u{feff}sep=;\r\nRun 7, at 3 dB;;;\r\nb0;b1;b2;b3\r\n2,5;\u{2212}1,25;0,5;\u{221e}\r\n;;;\r\n-3;-0,75;4;-1,5;\r\n",
        "2,5\t-1,25\t0,5\tinf\n-3\t-0,75\t4\t-1,5",
        "\"2,5\",\"-1,25\",\"0,5\",inf\n-3,\"-0,75\",4,\"-1,5\"",
        "\"2.5,-1.25,0.5,inf\"\n\"-3,-0.75,4,-1.5\"",
        ",0,1,2,3\n0,2.5,-1.25,0.5,inf\n1,-3.0,-0.75,4.0,-1.5\n",
        ";0;1;2;3\n0;2,5;-1,25;0,5;inf\n1;-3,0;-0,75;4,0;-1,5\n",
        "\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n\"1\",2.5,-1.25,0.5,Inf\n\"2\",-3,-0.75,4,-1.5\n",
    ];
    for form in forms {
        let run = decode(form);
        assert_eq!(run.column("codeword"), json!([[0, 1, 1, 0], [1, 0, 0, 1]]), "{form}");
        assert_eq!(run.column("discrepancy"), json!([0.5, 0.75]), "{form}");
    }
}

#[test]
fn bad_ratios_are_refused_with_their_cause() {
    for (text, words) in [
        ("1 2 NaN 4", &["line 1", "position 2", "NaN"][..]),
        ("nan,nan,nan,nan\n1,2,3,4", &["line 1", "NaN"]),
        ("1 2 3", &["3 ratios", "has 4"]),
        ("1 2 3 4\n1 2 3 4 5", &["line 2", "5 ratios"]),
        ("1,5;2;3", &["3 ratios"]),
        ("1\n2\n3\n", &["column ends after 3"]),
        ("1,,3,4", &["position 1", "empty"]),
        ("1.5\t2\t\t3\t4", &["position 2", "empty"]),
        ("llr\n1.5\n\"\"\n2\n3\n4", &["line 3", "empty"]),
        ("sample,llr\n0,4\n1,5\n2,3\n3,1", &["--index"]),
        ("[1] 2.5 3 4", &["closing bracket"]),
        ("1 2 x 4", &["`x`"]),
        ("1;#DIV/0!;3;4", &["#DIV/0!"]),
        ("1;(2.5);3;4", &["(2.5)"]),
        ("1,234;2.5;3;4", &["decimal mark"]),
        ("[1. 2. ... 4.]", &["numpy.save"]),
        ("-array([1, 2, 3, 4])", &["`-` could change the entries"]),
        ("1.0e+03 *\n1 2 3 4", &["writematrix"]),
        ("no numbers here", &["no data"]),
        (",0,1,2,3\n0,1,2,3,4\n5,1,2,3,4", &["index"]),
    ] {
        decode(text).is_refused(words);
    }
    let certain = decode("inf inf inf -inf");
    assert!(
        certain.status == 1 && certain.rows()[0]["reason"].as_str().unwrap().contains("certain")
    );
}

#[test]
fn calls_that_do_not_fit_a_soft_decoder_are_refused() {
    let refused = |line: &str, words: &[&str]| {
        run(&line.split(' ').collect::<Vec<_>>(), "1 2 3 4").is_refused(words)
    };
    refused("decode hamming(q=3,r=2) --soft", &["power of 2"]);
    refused("decode hamming(q=3,r=2) --soft --decoder ml", &["power of 2"]);
    refused("decode parity(q=2,n=4) --decoder gmd", &["--soft"]);
    refused("decode dvb --raw --decoder gmd", &["--soft"]);
    refused("decode parity(q=2,n=4) --soft --decoder ml --explain", &["no steps"]);
    refused("decode parity(q=2,n=4) --soft --decoder osd(bits=2)", &["`bits`", "order"]);
    refused("decode parity(q=2,n=4) --soft --decoder ods", &["did you mean `osd`"]);
    refused("decode parity(q=2,n=4) --soft --decoder osd(order=0:2)", &["several"]);
    refused("decode dvb --soft --decoder ml", &["limit"]);
    refused(
        "simulate dvb --channel symmetric --at 0.1 --decoder best,gmd",
        &["gmd", "awgn or rayleigh"],
    );
    refused("simulate dvb --channel awgn --at 1 --uncoded", &["--plot"]);
    refused("simulate dvb --channel awgn --at 1 --union-bound --plot -", &["union bound", "limit"]);
    refused(
        "simulate golay(q=3) --channel errors --at 1 --bit-error-rate --plot -",
        &["power of 2"],
    );
}

#[test]
fn decoders_are_compared_on_one_noise_and_drawn_with_their_bounds() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("rs.csv");
    let file = file.to_str().unwrap();
    let decoders = "best, chase(bits=0), osd(order=0:1), ml";
    let arguments =
        ["simulate", "rs(q=8, n=7, k=3)", "--channel", "rayleigh", "--at", "5", "--trials", "2000"];
    let done =
        run(&[&arguments[..], &["--decoder", decoders, "--output", file, "--json"]].concat(), "");
    assert_eq!(
        done.column("decoder"),
        json!(["best", "chase(bits=0)", "osd(order=0)", "osd(order=1)", "ml"])
    );
    let rows = done.rows();
    let rate = |row: usize, key: &str| rows[row][key].as_f64().unwrap();
    assert_eq!(rate(0, "bit_error_rate"), rate(1, "bit_error_rate"));
    assert!((1..3).all(|row| rate(row, "word_error_rate") > rate(row + 1, "word_error_rate")));
    assert_eq!(rate(4, "ml_lower_bound"), rate(4, "word_error_rate"));
    assert!((1..5).all(|row| rate(row, "ml_lower_bound") <= rate(4, "word_error_rate")));
    assert!(rows[0].get("ml_lower_bound").is_none());

    let drawn = run(&["plot", file, "--bit-error-rate", "--uncoded", "--union-bound"], "");
    assert!(
        ["Bit error rate", "without a code", "union bound", "Eb/N0"]
            .iter()
            .all(|text| drawn.text().contains(text))
    );
    let edited = std::fs::read_to_string(file).unwrap().replace("k=3", "k=3, first_root=0");
    std::fs::write(file, edited).unwrap();
    run(&["plot", file, "--union-bound"], "").is_refused(&["is now another"]);
}

#[test]
fn verify_takes_a_soft_decoder() {
    let done =
        run(&["verify", "hamming(q=4, r=2)", "--decoder", "ml", "--json", "--samples", "16"], "");
    assert_eq!(done.column("holds"), json!(vec![true; 7]));
    let forced =
        ["verify", "golay(q=2)", "--decoder", "osd(order=0)", "--theorem", "maximum_likelihood"];
    assert_eq!(run(&forced, "").status, 1);
}
