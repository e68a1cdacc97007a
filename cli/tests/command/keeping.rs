//! Outputs under real pipes, links and signals.

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::time::Duration;

use crate::folder::{Folder, end};
use crate::*;

const SHORT: &str = "evariste simulate 'golay(q=2)' --channel errors --at 3:5 --trials 500";
/// Its first point is over at once, and its second takes a while.
const LONG: &str = "evariste simulate dvb --channel errors --at 9,1,10 --trials 40000 --stop-after-errors 5 --threads 1";
const ENDLESS: &str =
    "evariste simulate dvb --channel errors --at 9,1 --trials 1e12 --stop-after-errors 5";

#[test]
fn streams_are_written_once_and_never_wiped() {
    let folder = Folder::new();
    folder.run(&format!("{SHORT} --output whole.csv")).text();
    let whole = folder.read("whole.csv");
    symlink("/dev/fd/1", folder.0.path().join("out")).unwrap();
    folder.run(&format!("echo old > log; {SHORT} --output out >> log; {SHORT} --output /dev/fd/3 3>> log; test -L out")).text();
    assert_eq!(folder.read("log"), format!("old\n{whole}{whole}"));
    assert_eq!(folder.run(&format!("{SHORT} --output - | cat")).text(), whole);
    assert_eq!(
        folder
            .run(&format!("mkfifo pipe; cat pipe & {SHORT} --output pipe >/dev/null; wait"))
            .text(),
        whole
    );
    folder.run(&format!("{SHORT} --output /dev/null --plot /dev/null")).text();
    assert_eq!(folder.names(), ["log", "out", "pipe", "whole.csv"]);
}

#[test]
fn links_and_modes_are_kept() {
    let folder = Folder::new();
    let encode = "echo 1 | evariste encode 'linear(q=2, generator=[1 1])' --output";
    folder.run(&format!("echo old > private; chmod 600 private; {encode} private; ln -s new link; {encode} link; test -L link; echo old > one; ln one two; {encode} one")).text();
    assert_eq!(["private", "new", "two"].map(|name| folder.read(name)), ["1 1\n"; 3]);
    assert_eq!(
        fs::metadata(folder.0.path().join("private")).unwrap().permissions().mode() & 0o777,
        0o600
    );
    folder
        .run(&format!("echo old > kept; chmod 444 kept; {encode} kept"))
        .is_refused(&["read-only"]);
    assert_eq!(folder.read("kept"), "old\n");
    for outputs in [
        "--output a --plot ./a",
        "--output link --plot new",
        "--output one --plot two",
        "--output - --plot -",
        "--output - --json",
    ] {
        folder.run(&format!("{SHORT} {outputs}")).is_refused(&["same file"]);
    }
}

#[test]
fn a_closed_pipe_neither_cuts_a_file_nor_hides_a_failure() {
    let folder = Folder::new();
    // The reader is gone before the first write.
    let closed =
        |command: &str| folder.run(&format!("exec 4> >(true); wait $!; {command} >&4")).status;
    assert_eq!(closed(&format!("{SHORT} --csv --output a.csv --plot a.svg")), 0);
    assert!(folder.read("a.csv").lines().count() == 4 && folder.read("a.svg").contains("</svg>"));
    assert_eq!(closed(&format!("{SHORT} --csv")), 141);
    assert_eq!(closed("evariste verify 'golay(q=2)' --theorem mds"), 1);
    assert_eq!(closed("echo '? ? ?' | evariste decode 'rs(q=4, n=3, k=1)'"), 1);
}

#[test]
fn a_run_goes_on_after_any_signal_to_the_file_of_an_unbroken_one() {
    let folder = Folder::new();
    folder.run(&format!("{LONG} --output whole.csv")).text();
    let whole = folder.read("whole.csv");
    for (signal, status) in [("TERM", Some(130)), ("KILL", None)] {
        let command = format!("{LONG} --output {signal}.csv --resume");
        assert_eq!(end(folder.after_one_point("", &command), signal), status);
        assert!(folder.read(&format!("{signal}.csv")).len() < whole.len());
        assert_eq!(
            folder.run(&format!("{command} --json")).column("at").as_array().unwrap().len(),
            3
        );
        assert_eq!(folder.read(&format!("{signal}.csv")), whole);
    }
    let ignoring = folder.after_one_point("trap '' HUP;", &format!("{LONG} --output nohup.csv"));
    assert_eq!((end(ignoring, "HUP"), folder.read("nohup.csv")), (Some(0), whole));
}

#[test]
fn a_complete_file_gives_way_only_to_a_complete_one() {
    let folder = Folder::new();
    folder.run(&format!("{SHORT} --output a.csv --plot a.svg")).text();
    let old = [folder.read("a.csv"), folder.read("a.svg")];
    let forced = format!("{LONG} --output a.csv --plot a.svg --force");
    assert_eq!(end(folder.after_one_point("", &forced), "TERM"), Some(130));
    assert_eq!([folder.read("a.csv"), folder.read("a.svg")], old);
    assert_eq!(folder.read("a.csv.partial").lines().count(), 2);
    // A count that only the stored point can have shows that it isn't run again.
    let marked = folder.read("a.csv.partial").replace(",204,0x", ",205,0x");
    fs::write(folder.0.path().join("a.csv.partial"), marked).unwrap();
    folder.run(&format!("{LONG} --output a.csv --resume --force")).text();
    assert!(folder.read("a.csv").lines().count() == 4 && folder.read("a.csv").contains(",205,0x"));
    assert!(!folder.names().contains(&"a.csv.partial".into()));
}

#[test]
fn only_force_replaces_what_is_not_this_run() {
    let folder = Folder::new();
    folder
        .run(&format!("{SHORT} --output a.csv; {SHORT} --output a.csv; echo thesis > text"))
        .text();
    let first = folder.read("a.csv");
    for command in [
        format!("{SHORT} --seed 1 --output a.csv"),
        format!("{SHORT} --output text"),
        format!("{SHORT} --plot text"),
        "evariste merge a.csv --output text".into(),
        "evariste plot a.csv --output text".into(),
    ] {
        folder.run(&command).is_refused(&["--force"]);
        assert_eq!([folder.read("a.csv"), folder.read("text")], [&first, "thesis\n"]);
    }
    folder.run(&format!("echo mine > text.partial; {SHORT} --output text --force")).text();
    assert_eq!((folder.read("text"), folder.names().len()), (first, 3));
    assert_eq!(folder.read("text.partial"), "mine\n");
}

#[test]
fn no_name_of_an_input_is_an_output() {
    let folder = Folder::new();
    folder.run("echo 1 0 1 1 > f; ln f hard; ln -s f soft").text();
    for rest in
        ["--output f < f", "--output hard < soft", "f --output hard", "--bytes --output f < f"]
    {
        folder
            .run(&format!("evariste encode 'hamming(q=2, r=3)' {rest}"))
            .is_refused(&["is an input"]);
        assert_eq!(folder.read("f"), "1 0 1 1\n");
    }
}

#[test]
fn a_failed_decode_saves_beside_the_output_and_over_nothing() {
    let folder = Folder::new();
    folder.run("echo good > out; echo older > out.partial").text();
    let run = folder
        .run("printf '1 1 1\\n? ? ?\\n' | evariste decode 'repetition(q=2, n=3)' --output out");
    assert!(run.status == 1 && run.stderr.contains("out.partial.2"), "{}", run.stderr);
    let kept = ["out", "out.partial", "out.partial.2"].map(|name| folder.read(name));
    assert_eq!(kept, ["good\n", "older\n", "1 1 1\nfailed\n"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_system_that_cannot_sync_keeps_the_result() {
    let folder = Folder::new();
    let library = "#include <errno.h>\nint fsync(int file) { errno = EINVAL; return -1; }\nint fdatasync(int file) { return fsync(file); }";
    fs::write(folder.0.path().join("no-sync.c"), library).unwrap();
    let setup = "cc -shared -fPIC no-sync.c -o no-sync.so; export LD_PRELOAD=$PWD/no-sync.so";
    let encode = "echo 1 | evariste encode 'repetition(q=2, n=3)' --output word";
    folder.run(&format!("{setup}; {SHORT} --output a.csv; {encode}")).text();
    assert_eq!((folder.read("a.csv").lines().count(), &*folder.read("word")), (4, "1 1 1\n"));
}

#[test]
fn a_signal_prints_the_trials_of_the_point_under_way() {
    let folder = Folder::new();
    let child = folder.start(&format!("exec {ENDLESS} --json --output a.csv > rows"));
    while !fs::read_to_string(folder.0.path().join("rows")).is_ok_and(|text| text.contains('\n')) {
        std::thread::sleep(Duration::from_millis(10));
    }
    std::thread::sleep(Duration::from_secs(2));
    assert_eq!(end(child, "TERM"), Some(130));
    let last: Value = serde_json::from_str(folder.read("rows").lines().nth(1).unwrap()).unwrap();
    assert!(last["interrupted"] == true && last["at"] == 1.0 && last["trials"].as_u64() > Some(0));
    assert_eq!(folder.read("a.csv").lines().count(), 2);
}

#[test]
fn resuming_with_other_settings_names_the_difference() {
    let folder = Folder::new();
    assert_eq!(
        end(folder.after_one_point("", &format!("{ENDLESS} --output a.csv")), "TERM"),
        Some(130)
    );
    let kept = folder.read("a.csv");
    for (from, to, difference) in [
        ("1e12", "1e12 --seed 3", "the seed is 0 there and 3 here"),
        ("1e12", "1e11", "number of trials"),
        ("9,1", "10,1", "`at` is 9"),
        ("9,1", "9,1,2", "number of points"),
        ("dvb", "g709", "spec is dvb"),
        ("errors --at", "burst --at", "channel"),
        ("dvb", "dvb --decoder euclid", "decoder"),
        ("errors 5", "errors 6", "stop on the error count"),
    ] {
        folder
            .run(&format!("{} --output a.csv --resume", ENDLESS.replace(from, to)))
            .is_refused(&[difference]);
    }
    let from_file = "evariste simulate 'linear(q=2, generator=@g)' --channel errors --at 1 --trials 9 --output b.csv --resume";
    folder
        .run(&format!("echo 1 1 1 > g; {from_file}; echo 1 1 0 > g; {from_file}"))
        .is_refused(&["fingerprint"]);
    assert_eq!(folder.read("a.csv"), kept);
}

#[test]
fn a_signal_leaves_no_draft() {
    let folder = Folder::new();
    let waiting = folder.start("exec evariste encode dvb --output words");
    while folder.names().is_empty() {
        std::thread::sleep(Duration::from_millis(10));
    }
    assert_eq!((end(waiting, "TERM"), folder.names()), (None, vec![]));
}

/// Each of these would run for far longer than the harness waits.
#[test]
fn limits_and_signals_reach_every_phase() {
    let folder = Folder::new();
    for spec in ["random(q=9, n=2400, k=1200, seed=1)", "grs(q=3^10, n=59049, k=30000)"] {
        let row =
            &folder.run(&format!("evariste distance '{spec}' --time-limit 0.2 --json")).rows()[0];
        let weight =
            row["witness"].as_array().unwrap().iter().filter(|symbol| **symbol != 0).count();
        assert!(row["upper"] == weight && row["lower"].as_u64() < row["upper"].as_u64());
    }
    let long = "rs(q=2^14, n=9000, k=5000, order=descending)";
    let row = &run(&["distance", long, "--json"], "").rows()[0];
    let witness = row["witness"].to_string();
    assert_eq!((&row["lower"], &row["upper"]), (&4001.into(), &4001.into()));
    assert_eq!(
        run(&["decode", long], &witness).text().trim().replace(' ', ","),
        witness.trim_matches(['[', ']'])
    );
    for command in [
        "distance 'golay(q=2)' 'grs(q=3^12, n=500000, k=250000)'",
        "weights 'golay(q=2)' 'random(q=2, n=76, k=38, seed=1)'",
    ] {
        assert_eq!(
            end(folder.after_one_point("", &format!("evariste {command}")), "TERM"),
            Some(130)
        );
    }
}

#[test]
fn threads_that_cannot_start_are_an_error() {
    for command in ["evariste distance 'golay(q=2)'", "evariste weights 'golay(q=2)'", SHORT] {
        let script =
            format!("ulimit -v 1000000; RUST_MIN_STACK=100000000 RAYON_NUM_THREADS=50 {command}");
        Folder::new().run(&script).is_refused(&["can't start"]);
    }
}

#[test]
fn an_interrupted_search_keeps_whole_finds() {
    let search = "evariste search 'random(q=2, n=12, k=4, seed=0:1000000000000)' --at-least 5";
    let folder = Folder::new();
    let child = folder.start(&format!("exec {search} --json > finds"));
    while !fs::read_to_string(folder.0.path().join("finds")).is_ok_and(|text| text.contains('\n')) {
        std::thread::sleep(Duration::from_millis(10));
    }
    assert_eq!(end(child, "TERM"), Some(130));
    for line in folder.read("finds").lines() {
        let find: serde_json::Value = serde_json::from_str(line).unwrap();
        assert!(find["lower"].as_u64() >= Some(5), "{find}");
    }
}
