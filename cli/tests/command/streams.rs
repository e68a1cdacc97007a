use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use evariste::algebra::{RandomSource, SplitMix64};

use crate::*;

fn noise(length: usize) -> Vec<u8> {
    let mut random = SplitMix64::new(1);
    (0..length).map(|_| random.next_u64() as u8).collect()
}

#[test]
fn a_file_survives_16_errors_a_block_and_17_are_reported() {
    let data = noise(1_000_003);
    let spec = "ccsds(k=223)";
    let mut blocks = run(&["encode", spec, "--raw"], &data).stdout;
    assert_eq!(blocks.len(), data.len() + 32 * data.len().div_ceil(223));
    for (index, block) in blocks.chunks_mut(255).enumerate() {
        (0..16).for_each(|error| block[(index + 5 * error) % block.len()] ^= 1 + error as u8);
    }
    for decoder in ["best", "euclid"] {
        let decoded = run(&["decode", spec, "--raw", "--message", "--decoder", decoder], &blocks);
        assert!(decoded.status == 0 && decoded.stdout == data);
    }
    blocks[700 * 255 + 100] ^= 1;
    let decoded = run(&["decode", spec, "--raw", "--message"], &blocks);
    assert_eq!((decoded.status, decoded.stderr.lines().count()), (1, 1));
    assert!(decoded.stderr.contains("block 700 "));
    assert!(
        decoded.stdout
            == [&data[..700 * 223], &blocks[700 * 255..][..223], &data[701 * 223..]].concat()
    );
}

#[test]
fn packed_bits_survive_any_decoder_and_a_short_last_block() {
    for spec in [
        "bch(q=2, n=63, d=5, length=60, order=descending)",
        "cyclic(q=2, n=127, g=0x83, length=47, order=descending)",
    ] {
        let data = noise(101);
        let mut blocks = run(&["encode", spec, "--raw"], &data).stdout;
        blocks[2] ^= 0x10;
        *blocks.last_mut().unwrap() ^= 0x80;
        for decoder in ["best", "table"] {
            assert_eq!(
                run(&["decode", spec, "--raw", "--message", "--decoder", decoder], &blocks).stdout,
                data
            );
        }
    }
}

#[test]
fn a_stream_cut_inside_its_parity_is_refused_after_its_whole_blocks() {
    let blocks = run(&["encode", "dvb", "--raw"], noise(400)).stdout;
    let decoded = run(&["decode", "dvb", "--raw", "--message"], &blocks[..2 * 204 + 9]);
    decoded.is_refused(&["cut short", "block 2"]);
    assert_eq!(decoded.stdout, noise(376));
}

#[test]
fn each_line_is_answered_at_once_and_a_closed_pipe_ends_quietly() {
    let mut child = std::process::Command::new(BINARY)
        .args(["encode", "hamming(q=2, r=3)"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let mut answer = String::new();
    stdin.write_all(b"1 0 0 0\n").unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut answer).unwrap();
    assert_eq!(answer, "1 0 0 0 0 1 1\n");
    while stdin.write_all(b"1 0 0 0\n").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(141), vec![]));
}

#[test]
fn a_wiped_block_in_a_damaged_stream_is_pointed_out() {
    let decode = |blocks: &[u8]| run(&["decode", "dvb", "--raw", "--message"], blocks);
    let mut blocks = run(&["encode", "dvb", "--raw"], noise(188 * 6)).stdout;
    blocks[2 * 204..4 * 204].fill(0);
    assert_eq!(decode(&blocks).stderr, "");
    blocks[2 * 204 - 3..2 * 204].fill(0);
    let decoded = decode(&blocks);
    assert!(
        decoded.status == 0
            && decoded.stderr.contains("2 of its blocks")
            && decoded.stderr.contains("block 2 ")
    );
}
