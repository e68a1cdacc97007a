//! The shards and the files of `weights` and `distance --at-least`.

use serde_json::json;

use crate::folder::{Folder, end};

/// Its count goes on for longer than any test.
const ENDLESS: &str = "weights 'random(q=2, n=90, k=43, seed=1)'";

#[test]
fn merged_shards_print_what_the_whole_run_does() {
    for job in [
        "weights 'random(q=3, n=30, k=[12, 19], seed=1)'",
        "weights 'quasi_cyclic(q=2, m=23, index=2, seed=3)' --up-to 10 --list",
        "weights 'rs(q=16, n=15, k=7)' --up-to 10",
        "weights 'toric(d=4)' --up-to 4 --list",
        "distance 'quadratic_residue(q=2, n=47)' --at-least 11",
        "distance 'toric(d=5)' --at-least 5 --side x",
    ] {
        let folder = Folder::new();
        let shards = format!(
            "for i in 0 1 2; do evariste {job} --shard $i/3 --output $i.csv >/dev/null; done"
        );
        let merged = folder.run(&format!("{shards}; evariste merge 2.csv 0.csv 1.csv --json"));
        assert_eq!(merged.text(), folder.run(&format!("evariste {job} --json")).text(), "{job}");
        folder.run("evariste merge 0.csv 2.csv").is_refused(&["1/3 is missing"]);
        folder.run("evariste merge 0.csv 1.csv 1.csv 2.csv").is_refused(&["1/3 is given twice"]);
    }
}

#[test]
fn a_shard_alone_claims_no_more_than_it_knows() {
    let folder = Folder::new();
    // The best known code of these parameters has the distance 20, and this one has 18.
    let job = "evariste distance 'random(q=2, n=144, k=72, seed=1)' --json --at-least";
    let shard = folder.run(&format!("{job} 18 --shard 5/64"));
    assert!(
        shard.column("finished") == json!([true]) && shard.rows()[0]["lower"].as_u64() < Some(18)
    );
    let weights = folder.run("evariste weights 'golay(q=2)' --shard 0/2 --json");
    assert_eq!(weights.column("weights"), json!([null]));
    assert_eq!(
        folder.run("evariste distance 'golay(q=2)' --at-least 8 --shard 1/2 --output 1.csv").status,
        1
    );
    let merged = folder.run("evariste merge 1.csv --json");
    assert_eq!((merged.status, &merged.rows()[0]["upper"]), (1, &json!(7)));
}

#[test]
fn a_run_that_is_stopped_again_and_again_gives_the_same_counts() {
    let folder = Folder::new();
    let job = "evariste weights 'random(q=2, n=96, k=48, seed=1)' --up-to 15 --json";
    let rounds = format!(
        "for limit in 0 0.02 0.05 0.1 0.2 0.4; do {job} --output run.csv --resume --time-limit $limit || true; done"
    );
    let rows = folder.run(&format!("{rounds}; {job} --output run.csv --resume; {job}")).rows();
    assert!(rows[0]["weights"].is_null() && rows[7]["weights"][15].as_u64() > Some(0));
    assert_eq!(rows[6], rows[7]);
}

#[test]
fn an_interrupt_leaves_a_file_to_resume() {
    let folder = Folder::new();
    let child = folder.after_one_point(
        "",
        &format!("evariste weights 'golay(q=2)' {} --output run.csv", &ENDLESS[8..]),
    );
    std::thread::sleep(std::time::Duration::from_millis(300));
    assert_eq!(end(child, "TERM"), Some(130));
    assert_eq!(folder.read("run.csv").lines().count(), 3);
    folder.run("evariste merge run.csv").is_refused(&["unfinished"]);
}

#[test]
fn a_file_of_another_run_is_kept_and_a_changed_one_is_refused() {
    let folder = Folder::new();
    folder.run("evariste weights 'golay(q=2)' --output run.csv; echo notes > notes.csv").text();
    let saved = folder.read("run.csv");
    folder
        .run("evariste weights 'golay(q=3)' --output run.csv")
        .is_refused(&["another run", "--force"]);
    folder
        .run("evariste weights 'golay(q=2)' --up-to 8 --output run.csv --resume")
        .is_refused(&["weights 23", "weights 8"]);
    folder.run("evariste weights 'golay(q=2)' --output notes.csv").is_refused(&["--force"]);
    assert_eq!((folder.read("run.csv"), folder.read("notes.csv")), (saved, "notes\n".into()));
    folder
        .run("sed 's/ 253 / 254 /' run.csv > changed.csv; evariste merge changed.csv")
        .is_refused(&["was changed"]);
    let as_excel_saves =
        r"printf '\xef\xbb\xbf' > excel.csv; sed 's/,/;/g; s/$/\r/' run.csv >> excel.csv";
    let merged = folder.run(&format!("{as_excel_saves}; evariste merge excel.csv --json"));
    assert_eq!(merged.column("weights")[0][7], 253);
    for resave in [
        "sed '1s/.*/\\U&/'",
        "awk -F, -v OFS=, '{ first = $1; $1 = $7; $7 = first; print }'",
        "sed 's/,23,12,/,2.3E+01,12.0,/'",
        "sed '1i sep=,'",
    ] {
        let merged = folder
            .run(&format!("{resave} run.csv > resaved.csv; evariste merge resaved.csv --json"));
        assert_eq!(merged.column("weights")[0][7], 253, "{resave}");
    }
    folder.run("evariste weights 'golay(q=3)' --output run.csv --force").text();
    assert!(folder.read("run.csv").contains("q=3"));
    folder.run("evariste distance 'golay(q=2)' --shard 0/2").is_refused(&["--at-least"]);
    folder.run("evariste weights 'golay(q=2)' --shard 2/2").is_refused(&["no shard 2/2"]);
}

/// `script` gives the command a terminal. Neither job finishes a row before it is ended.
#[cfg(target_os = "linux")]
#[test]
fn long_work_is_not_silent_on_a_terminal() {
    for job in [
        "factor 'gf(q=2^255-19)' 'x^6000+x+3'",
        "simulate 'rs(q=256, n=255, k=20)' --decoder 'list(radius=178)' --channel errors --at 178",
    ] {
        let on_a_terminal =
            format!("TERM=xterm script -qc \"timeout --foreground 3 evariste {job}\" /dev/null");
        let shown = Folder::new().run(&format!("{on_a_terminal} </dev/null || true"));
        assert!(
            [" 2s ", " left "].iter().any(|sign| shown.text().contains(sign)),
            "{job}: {}",
            shown.text()
        );
    }
}
