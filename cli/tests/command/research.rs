//! Families, and the search through them.

use serde_json::json;

use crate::*;

const CIRCULANT: &str = "quasi_cyclic(q=3, m=6, index=2, a=2, seed=0:299)";

fn search(more: &[&str]) -> Run {
    run(&[&["search", CIRCULANT, "--at-least", "5", "--json"], more].concat(), "")
}

#[test]
fn finds_are_the_same_on_any_threads_and_shards() {
    let whole = search(&["--threads", "1"]);
    assert!(whole.status == 0 && whole.rows().len() > 3);
    assert_eq!(whole.text(), search(&["--threads", "3"]).text());
    let sorted = |text: String| {
        let mut lines: Vec<String> = text.lines().map(String::from).collect();
        lines.sort();
        lines
    };
    let shards = ["0/3", "1/3", "2/3"].map(|shard| search(&["--shard", shard]).text().to_owned());
    assert_eq!(sorted(shards.concat()), sorted(whole.text().into()));
    search(&["--shard", "3/3"]).is_refused(&["3/3"]);
}

#[test]
fn the_spec_of_a_find_builds_it_without_a_seed() {
    for family in [CIRCULANT, "extend(random(q=4, n=9, k=3, seed=0:9))"] {
        let find = &run(&["search", family, "--at-least", "5", "--json"], "").rows()[0];
        let spec = find["spec"].as_str().unwrap();
        assert!(!spec.contains("seed"), "{spec}");
        assert_eq!(
            run(&["weights", spec, "--json"], "").column("distance"),
            json!([find["upper"]])
        );
        let witness = run(&["decode", spec, "--json"], find["witness"].to_string());
        assert_eq!(witness.column("codeword"), json!([find["witness"]]));
    }
}

#[test]
fn an_endless_family_stops_at_its_time_limit_and_no_find_is_status_1() {
    let family = "random(q=2, n=20, k=10, seed=0:1000000000000000)";
    let stopped = run(&["search", family, "--at-least", "9", "--time-limit", "0.2"], "");
    assert!(stopped.status == 1 && stopped.stderr.contains("stopped after"), "{stopped:?}");
    run(&["distance", family], "").is_refused(&["search", "limit"]);
}

#[test]
fn every_cyclic_or_constacyclic_code_is_a_family() {
    let dimensions = |spec| run(&["code", spec, "--json"], "").column("k");
    assert_eq!(dimensions("cyclic(q=2, n=7)"), json!([7, 6, 4, 3, 4, 3, 1, 0]));
    assert_eq!(dimensions("extend(constacyclic(q=3, n=4, a=2))"), json!([4, 2, 2, 0]));
    let golay = run(&["search", "cyclic(q=2:3, n=23)", "--at-least", "7", "--json"], "").rows();
    assert_eq!(golay.iter().filter(|row| row["q"] == 2 && row["k"] == 12).count(), 2);
}

#[test]
fn skipped_members_get_one_note() {
    let family = run(&["code", "bch(q=2, n=15, k=1:14)", "--json"], "");
    assert!(
        family.stderr.lines().count() == 1 && family.stderr.contains("skipped 10 members"),
        "{family:?}"
    );
}

#[test]
fn parts_that_do_not_fit_are_both_named() {
    let refusals: [(&str, &[&str]); 7] = [
        ("plotkin(parity(q=2, n=4), parity(q=257, n=4))", &["GF(2)", "GF(257)"]),
        ("sum(parity(q=2, n=4), dvb)", &["GF(2)", "GF(2^8)"]),
        ("trace(parity(q=2, n=4), q=1024)", &["GF(2)", "GF(1024)"]),
        ("concatenate(ethernet_kr4, golay(q=2))", &["GF(2^12)", "GF(1024)"]),
        ("product(golay(q=2))", &["2 codes"]),
        ("dual(css(q=2, x=[[1,1]], z=[[1,1]]))", &["quantum", "distance"]),
        ("bch(q=2, n=15, t=2, alpha=8)", &["alpha = 8", "order n = 15"]),
    ];
    for (spec, words) in refusals {
        run(&["code", spec], "").is_refused(words);
    }
    run(&["distance", "css(q=2, x=[[1,1,0]], z=[[1,1,1],[0,1,1]])"], "")
        .is_refused(&["row 0 of X", "row 1 of Z"]);
    run(&["distance", "golay(q=2)", "--outside", "parity(q=2, n=23)"], "")
        .is_refused(&["[23, 22]", "[23, 12]"]);
}

#[test]
fn the_erasure_channel_names_the_decoder_that_fills_more() {
    let simulate = |spec, decoder| {
        run(
            &[
                "simulate",
                spec,
                "--channel",
                "erasure",
                "--at",
                "0.25",
                "--trials",
                "200",
                "--decoder",
                decoder,
                "--json",
            ],
            "",
        )
    };
    let [bounded, full] =
        ["best", "elimination"].map(|decoder| simulate("bch(q=2, n=127, k=64)", decoder));
    assert!(bounded.stderr.contains("--decoder elimination") && !full.stderr.contains("note"));
    assert!(
        bounded.rows()[0]["failures"].as_u64() > Some(190) && full.column("failures") == json!([0])
    );
    assert!(!simulate("rs(q=16, n=15, k=5)", "best").stderr.contains("elimination"));
}

#[test]
fn a_frame_of_ccsds_words_survives_a_burst_and_any_length() {
    for (spec, burst) in [
        ("interleave(ccsds(k=223), depth=5)", 80),
        ("rs(q=2^16, n=300, k=260, order=descending)", 38),
    ] {
        let data: Vec<u8> = (0..2501u32).map(|index| (index * index % 251) as u8).collect();
        let mut stream = run(&["encode", spec, "--bytes"], &data).stdout;
        let last = stream.len() - burst;
        stream[last..].iter_mut().for_each(|byte| *byte ^= 0x55);
        stream[9..9 + burst].iter_mut().for_each(|byte| *byte ^= 0x55);
        let decoded = run(&["decode", spec, "--bytes", "--message"], stream);
        assert!(decoded.status == 0 && decoded.stdout == data, "{spec}: {}", decoded.stderr);
    }
}

#[test]
fn subcodes_and_zero_parts_decode_as_far_as_they_can() {
    let zero = "linear(q=2, generator=[[0,0,0]])";
    let word = |start: &str, n: usize| format!("{start:0<n$}");
    for (code, received, sent) in [
        ("subfield_subcode(rs(q=16, n=15, k=12), q=2)", word("11", 15), word("", 15)),
        (
            "subfield_subcode(extend(rs(q=256, n=255, k=235)), q=4)",
            word("3120", 256),
            word("", 256),
        ),
        (
            "intersection(parity(q=2, n=255), bch(q=2, n=255, d=21))",
            word("1111111", 255),
            word("", 255),
        ),
        (&format!("plotkin(repetition(q=2, n=3), {zero})"), "110110".into(), "111111".into()),
        (
            &format!("construction_x(repetition(q=2, n=3), {zero}, repetition(q=2, n=2))"),
            "01110".into(),
            "11111".into(),
        ),
    ] {
        assert_eq!(
            run(&["decode", code], &received).text().replace([' ', '\n'], ""),
            sent,
            "{code}"
        );
    }
}

#[test]
fn constructions_on_long_codes_build_no_generator() {
    // x^16 + x^12 + x^5 + 1 has the distance 4 up to the length 32,767.
    let crc = |length: usize| format!("cyclic(q=2, g=0x11021, length={length})");
    for (code, k) in [
        (format!("extend({})", crc(12000)), 11984),
        (format!("puncture({}, at=[0])", crc(12000)), 11984),
    ] {
        assert_eq!(run(&["code", &code, "--json"], "").rows()[0]["k"], k);
    }
    let punctured = format!("puncture({}, at=[0, 5])", crc(2100));
    let message = "1101".repeat(521);
    let codeword = run(&["encode", &punctured], &message).text().to_owned();
    assert_eq!(
        run(&["decode", &punctured, "--message"], &codeword).text().replace([' ', '\n'], ""),
        message
    );
    for code in [
        "direct_sum(parity(q=2, n=8000), parity(q=2, n=8000))",
        "interleave(parity(q=2, n=4000), depth=4)",
    ] {
        assert_eq!(run(&["distance", code, "--json"], "").rows()[0]["lower"], 2);
    }
}

#[test]
fn ranges_take_expressions_and_alpha_takes_powers() {
    assert_eq!(run(&["code", "rs(q=16, n=15, k=2^2:0x8)", "--json"], "").rows().len(), 5);
    let generator = |alpha: &str| {
        let mut row = run(&["code", &format!("bch(q=2, n=15, t=2, alpha={alpha})"), "--json"], "")
            .rows()
            .remove(0);
        row["spec"].take();
        row
    };
    assert_eq!(generator("a^7"), generator("11"));
    assert_ne!(generator("a^7"), generator("a"));
    let shard = ["search", "bch(q=2, n=7:31, k=16)", "--at-least", "7", "--shard", "1/2"];
    assert_eq!(run(&shard, "").status, 1);
}
