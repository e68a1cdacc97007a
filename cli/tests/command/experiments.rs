use serde_json::json;

use crate::*;

const SIMULATE: [&str; 9] = [
    "simulate",
    "bch(q=2, n=15, d=3:7)",
    "--channel",
    "symmetric",
    "--at",
    "0.1:0.1:0.3",
    "--trials",
    "1e3",
    "--json",
];

#[test]
fn a_family_has_one_row_for_each_distinct_code() {
    let sweep = run(&["distance", "bch(q=2, n=14:15, d=2:7)", "--json"], "");
    assert_eq!((sweep.column("k"), sweep.column("upper")), (json!([11, 7, 5]), json!([3, 5, 7])));
    assert_eq!(sweep.stderr.matches("skipped 6 members, the first being bch(q=2, n=14").count(), 1);
    assert_eq!(
        run(&["code", "extend(bch(q=2, n=15, d=2:7))", "--json"], "").column("designed_distance"),
        json!([4, 6, 8])
    );
}

#[test]
fn a_list_in_place_of_a_number_makes_a_family() {
    let lengths = run(&["code", "hamming(q=[2, 3, 2^2], r=[2:3])", "--json"], "").column("n");
    assert_eq!(lengths, json!([3, 7, 4, 13, 5, 21]));
    let bounds = run(&["bounds", "--q", "2", "--n", "15", "--k", "5,10:11", "--json"], "");
    assert_eq!(bounds.column("singleton"), json!([11, 6, 5]));
    for lengths in ["1,024", "7,,9"] {
        run(&["bounds", "--q", "2", "--n", lengths, "--k", "1"], "").is_refused(&["not a list"]);
    }
    run(&["code", "rs(q=8, n=[1:9000, 1:900000000], k=1)"], "").is_refused(&["limit"]);
}

#[test]
fn verify_proves_and_refutes() {
    let field = run(&["verify", "gf(q=16)", "--json"], "");
    assert!(field.column("holds").as_array().unwrap().iter().all(|holds| holds == true));
    let row = field.rows().into_iter().find(|row| row["theorem"] == "distributivity").unwrap();
    assert_eq!((&row["evidence"], &row["cases"]), (&json!("exhaustive"), &json!(4096)));
    let refuted = run(&["verify", "hamming(q=2, r=3)", "--theorem", "mds", "--json"], "");
    assert!(
        refuted.status == 1
            && refuted.rows()[0]["counterexample"].as_str().unwrap().contains("weight 3")
    );
}

#[test]
fn merged_shards_are_the_whole_run() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    for extra in [&[][..], &["--stratified", "--force"]] {
        let whole = run(
            &[&SIMULATE[..], extra, &["--output", &path("whole"), "--threads", "1"]].concat(),
            "",
        );
        assert_eq!(whole.column("at").as_array().unwrap()[..3], [0.1, 0.2, 0.3]);
        for shard in 0..3 {
            run(
                &[
                    &SIMULATE[..],
                    extra,
                    &["--shard", &format!("{shard}/3"), "--output", &path(&shard.to_string())],
                ]
                .concat(),
                "",
            )
            .text();
        }
        let merged = run(
            &[
                "merge",
                &path("2"),
                &path("0"),
                &path("1"),
                "--json",
                "--output",
                &path("merged"),
                "--plot",
                &path("plot"),
                "--force",
            ],
            "",
        );
        assert_eq!(merged.text(), whole.text());
        assert_eq!(std::fs::read(path("merged")).unwrap(), std::fs::read(path("whole")).unwrap());
        assert!(std::fs::read_to_string(path("plot")).unwrap().contains("bch(q=2, n=15, d=7)"));
    }
    run(&["merge", &path("0"), &path("2")], "").is_refused(&["missing: 1"]);
    run(&[&SIMULATE[..], &["--shard", "0/2", "--stop-after-errors", "5"]].concat(), "")
        .is_refused(&["--shard"]);
}

#[test]
fn a_range_that_would_be_one_point_is_refused() {
    for at in ["0.01:0.1", "0.01:0.1:0.02", "0.3:0.1:0.1"] {
        run(&["simulate", "dvb", "--channel", "symmetric", "--at", at], "")
            .is_refused(&["step in the middle"]);
    }
    run(&["code", "bch(q=2, n=15, d=3:7:5)"], "").is_refused(&["step in the middle"]);
    assert_eq!(run(&["code", "hamming(q=2, r=3:3)", "--json"], "").column("n"), json!([7]));
}

#[test]
fn an_output_is_whole_and_never_replaces_an_input() {
    let folder = tempfile::tempdir().unwrap();
    let [matrix, words, picture] = ["g.txt", "words", "a.png"]
        .map(|name| folder.path().join(name).to_str().unwrap().to_owned());
    std::fs::write(&matrix, "1 1 1\n").unwrap();
    let spec = format!("linear(q=2, generator=@{matrix})");
    let simulate = ["simulate", &spec, "--channel", "errors", "--at", "1"];
    run(&[&simulate[..], &["--output", &matrix]].concat(), "").is_refused(&["is an input"]);
    run(&[&simulate[..], &["--plot", &picture]].concat(), "").is_refused(&[".svg"]);
    run(&["encode", &spec, "--output", &matrix], "1").is_refused(&["is an input"]);
    assert_eq!(run(&["encode", &spec, "--output", &words], "1").text(), "");
    run(&["encode", &spec, "--output", &words], "0\n7").is_refused(&["line 2"]);
    assert_eq!(std::fs::read_to_string(&words).unwrap(), "1 1 1\n");
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 2);
}

/// Sends Ctrl-C once the first row has been printed, and returns the status and the later rows.
#[cfg(unix)]
fn interrupt(arguments: &[&str]) -> (Option<i32>, Vec<Value>) {
    use std::io::BufRead;
    use std::process::{Command, Stdio};
    // A shell starts a background job, such as these tests may be, with SIGINT ignored.
    let mut child = Command::new("perl")
        .args(["-e", "$SIG{INT} = 'DEFAULT'; exec @ARGV", BINARY])
        .args(arguments)
        .arg("--json")
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let mut lines = std::io::BufReader::new(child.stdout.take().unwrap()).lines();
    lines.next().unwrap().unwrap();
    std::thread::sleep(std::time::Duration::from_millis(200));
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -INT {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
    let rows = lines.map(|line| serde_json::from_str(&line.unwrap()).unwrap()).collect();
    (child.wait().unwrap().code(), rows)
}

#[cfg(unix)]
#[test]
fn an_interrupted_run_keeps_what_it_has() {
    let (status, rows) =
        interrupt(&["distance", "golay(q=2)", "random(q=2, n=300, k=150, seed=1)", "golay(q=3)"]);
    assert!(
        status == Some(130)
            && rows.len() == 1
            && rows[0]["lower"].as_u64() < rows[0]["upper"].as_u64()
    );

    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("run.csv").to_str().unwrap().to_owned();
    let endless = [
        "simulate",
        "dvb",
        "--channel",
        "errors",
        "--at",
        "9,1",
        "--trials",
        "1e12",
        "--stop-after-errors",
        "5",
        "--output",
        &file,
    ];
    let (status, rows) = interrupt(&endless);
    assert!(status == Some(130) && rows.iter().all(|row| row["interrupted"] == true));
    let kept =
        evariste::experiments::Results::from_csv(&std::fs::read_to_string(&file).unwrap()).unwrap();
    assert!(kept.points().len() == 1 && !kept.is_complete());
    run(&["merge", &file], "").is_refused(&["cut short", "1 of 2"]);
    let plot = run(&["plot", &file, "--title", "So far"], "");
    assert!(plot.text().contains("So far") && plot.stderr.contains("cut short"));
}

/// The laws are compiled for two widths of symbol, and reach the others through a relabelling.
#[test]
fn verify_works_at_every_width_of_symbol() {
    for q in ["257", "65537", "2^40", "2^127"] {
        let spec = format!("grs(q={q}, k=2, points=[0,1,2,3,5,8])");
        for decoder in [&[][..], &["--decoder", "gao"], &["--decoder", "list"]] {
            let holds =
                run(&[&["verify", &spec, "--samples", "4", "--json"], decoder].concat(), "")
                    .column("holds");
            assert!(holds.as_array().is_some_and(|holds| holds.len() > 1 && holds.iter().all(|holds| holds == true)));
        }
        let not_mds = format!("linear(q={q}, generator=[1 0 1 0; 0 1 1 1])");
        assert_eq!(run(&["verify", &not_mds, "--theorem", "mds_columns"], "").status, 1);
    }
}
