use crate::*;

#[test]
fn wrong_calls_name_their_cause() {
    let cases: [(&[&str], &[&str]); 21] = [
        (&["code", "rs(q=8, n=7, k=3"], &["not a spec"]),
        (&["code", "rs(8, 7, 3)"], &["key=value"]),
        (&["code", "rs(q=8, n=7, k=3, k=4)"], &["twice"]),
        (&["code", "haming(q=2, r=3)"], &["`hamming`"]),
        (&["code", "bch(q=2, n=15, d=5, k=7)"], &["exactly one"]),
        (&["code", "rs(q=8, n=7, k=3, order=up)"], &["ascending"]),
        (&["code", "dual(ccsds(k=223))"], &["basis=conventional"]),
        (&["code", "bch(q=2, n=15, k=8:9)"], &["skipped", "every member"]),
        (&["code", "rs(q=8, n=7, k=5:3)"], &["never reaches"]),
        (&["code", "gf(q=8)"], &["is a field"]),
        (&["encode", "rs(q=8, n=7, k=1:3)"], &["family of 3"]),
        (&["encode", "rs(q=256, n=20, k=10)", "--raw"], &["order=descending"]),
        (&["encode", "pocsag", "--raw"], &["multiple of 8", "length=26"]),
        (&["decode", "dvb", "--radius", "9"], &["--decoder list"]),
        (
            &["decode", "rs(q=16, n=15, k=3)", "--decoder", "list", "--radius", "10"],
            &["Johnson", "works is 9"],
        ),
        // Here the bound is exactly 9 − √9 = 6.
        (&["decode", "rs(q=16, n=9, k=2)", "--decoder", "list", "--radius", "6"], &["Johnson"]),
        (&["verify", "dvb", "--theorem", "mdss"], &["`mds`"]),
        (&["verify", "golay(q=3)", "--theorem", "grs_dual"], &["not a GRS code"]),
        (&["simulate", "dvb", "--channel", "burst", "--at", "2.5"], &["whole numbers"]),
        (
            &["simulate", "dvb", "--channel", "erasure", "--at", "0.1", "--stratified"],
            &["symmetric"],
        ),
        (
            &[
                "simulate",
                "dvb",
                "--channel",
                "errors",
                "--at",
                "1",
                "--output",
                "no/such/folder.csv",
            ],
            &["no/such/folder.csv"],
        ),
    ];
    for (arguments, words) in cases {
        run(arguments, "").is_refused(words);
    }
    finish(Command::new(BINARY).args(["code", "dvb"]).env("EVARISTE_SIMD", "sse"), "")
        .is_refused(&["EVARISTE_SIMD", "avx2"]);
}

#[cfg(target_os = "linux")]
#[test]
fn limits_are_refused_within_a_gigabyte() {
    let lines = [
        "$0 factor 'gf(q=2)' x^99999999999",
        "$0 factor 'gf(q=2)' x^1000000+x+1",
        "$0 code 'hamming(q=2, r=60)'",
        "$0 code 'rs(q=256, n=1:1000000000, k=1)'",
        "$0 code 'rs(q=256, n=1:200, k=1:200)'",
        "$0 code 'rs(q=2^32, n=4000000000, k=1)'",
        "$0 code 'random(q=2^64, n=100000, k=50000)'",
        "$0 code 'dual(dual(hamming(q=2, r=20)))'",
        "$0 code 'hamming(q=2, r=16)' --matrices",
        "$0 code 'goppa(q=2, m=20, g=x^5000+x+1)'",
        "$0 field 'gf(q=2^32)' --table elements",
        "$0 weights 'random(q=2, n=160, k=80)'",
        "$0 decode dvb --decoder table",
        "$0 simulate dvb --channel symmetric --at 0:1e-9:1",
        "yes 1 | tr -d '\\n' | $0 decode dvb",
        "yes 1 | tr '\\n' ' ' | $0 decode dvb",
        "yes 1 | $0 code 'linear(q=2, generator=@-)'",
    ];
    for line in lines {
        println!("{line}");
        finish(Command::new("sh").args(["-c", &format!("ulimit -v 1000000; {line}"), BINARY]), "")
            .is_refused(&["limit"]);
    }
}
