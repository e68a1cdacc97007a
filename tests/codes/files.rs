//! Protected files under damage: the original or a failure, and never other bytes.

use evariste::codes::construction::interleave;
use evariste::codes::decode::Best;

use crate::*;

type Protection = FileCode<Best<Box<dyn Code<Field = RuntimeField<u8>>>>>;

fn protection(code: impl Code<Field = RuntimeField<u8>> + 'static, name: &str) -> Protection {
    FileCode::new(Box::new(code) as Box<dyn Code<Field = _>>, name).unwrap()
}

fn ccsds() -> Protection {
    protection(standard::ccsds(255, 223).unwrap(), "ccsds(k=223)")
}

fn noise(length: usize, seed: u64) -> Vec<u8> {
    let mut random = SplitMix64::new(seed);
    let words: Vec<_> = (0..length.div_ceil(8)).map(|_| random.next_u64().to_le_bytes()).collect();
    words.as_flattened()[..length].to_vec()
}

fn protected(code: &FileCode<impl Decoder<Field: FiniteField>>, original: &[u8]) -> Vec<u8> {
    let mut file = Vec::new();
    code.protect(original, &mut file).unwrap();
    file
}

fn restored(
    code: &FileCode<impl Decoder<Field: FiniteField>>,
    file: &[u8],
) -> (Result<Restored, FileError>, Vec<u8>) {
    let mut original = Vec::new();
    (code.restore(file, &mut original), original)
}

#[track_caller]
fn assert_survives(
    code: &FileCode<impl Decoder<Field: FiniteField>>,
    file: &[u8],
    original: &[u8],
    what: &str,
) {
    let (outcome, bytes) = restored(code, file);
    assert!(outcome.is_ok() && bytes == original, "{what}: {outcome:?}");
}

fn below(limit: usize, random: &mut SplitMix64) -> usize {
    random.up_to(limit.max(1) as u128 - 1) as usize
}

fn flip_bits(file: &mut [u8], count: usize, random: &mut SplitMix64) {
    (0..count).for_each(|_| file[below(file.len(), random)] ^= 1 << below(8, random));
}

fn swap(file: &mut [u8], first: usize, second: usize, length: usize) {
    let (front, back) = file.split_at_mut(second);
    front[first..][..length].swap_with_slice(&mut back[..length]);
}

/// A full stripe of this code holds this much of the original.
const STRIPE: usize = 223 * 8224 - 75 - "ccsds(k=223)".len();

#[test]
fn a_file_of_megabytes_survives_each_kind_of_damage() {
    let (code, random) = (ccsds(), &mut SplitMix64::new(1));
    // Just past one stripe, so that both are as short as they get; and three of them.
    for length in [STRIPE + 1, 2 * STRIPE + 500_000] {
        let original = noise(length, 1);
        let file = protected(&code, &original);
        let (end, run) = (file.len(), 1 << 16);
        let survives = |what: &str, damage: &mut dyn FnMut(&mut Vec<u8>)| {
            let mut damaged = file.clone();
            damage(&mut damaged);
            assert_survives(&code, &damaged, &original, &format!("{what} in {length} bytes"));
        };
        for start in [0, end / 2 - 30_000, end - run] {
            survives("zeros", &mut |file| file[start..][..run].fill(0));
            survives("noise", &mut |file| file[start..][..run].copy_from_slice(&noise(run, 2)));
            survives("lost bytes", &mut |file| drop(file.drain(start..start + 5000)));
        }
        survives("its own bytes", &mut |file| file.copy_within(end - 2 * run..end - run, 9));
        survives("a lost byte", &mut |file| _ = file.remove(100_000));
        survives("added bytes", &mut |file| drop(file.splice(777..777, noise(3_000_000, 3))));
        survives("repeated bytes", &mut |file| file.extend_from_within(..run));
        survives("near sectors", &mut |file| swap(file, 4096, 8192, 4096));
        survives("far sectors", &mut |file| swap(file, 0, end - 2 * run, run));
        survives("a cut", &mut |file| file.truncate(end - 4096));
        survives("flips", &mut |file| flip_bits(file, 2000, random));
        survives("one flip in a thousand bits", &mut |file| flip_bits(file, end / 125, random));
        survives("all at once", &mut |file| {
            flip_bits(file, 2000, random);
            file[..run].fill(0xff);
            file.insert(end - 500_000, 7);
            file.truncate(end - 4096);
        });
        let other = protected(&code, &noise(50_000, 4));
        survives("another file", &mut |file| file[..other.len()].copy_from_slice(&other));
    }
}

#[test]
fn a_tiny_file_survives_sixteen_bad_bytes_anywhere() {
    let (code, random) = (ccsds(), &mut SplitMix64::new(2));
    for length in [0, 1, 21, 300] {
        let original = noise(length, 1);
        let file = protected(&code, &original);
        for round in 0..file.len() / 3 {
            let run: Vec<usize> = (3 * round..file.len()).take(16).collect();
            for places in [run, sample(16, file.len(), random)] {
                let mut damaged = file.clone();
                places.iter().for_each(|&place| damaged[place] ^= 1 + below(255, random) as u8);
                assert_survives(&code, &damaged, &original, &format!("{places:?}"));
            }
        }
    }
}

#[test]
fn the_cost_is_three_percent_and_four_kilobytes_over_the_rate() {
    for length in [0, 100, 3000, 10_000, 16_000, 25_000, 100_000, 1_000_000, STRIPE + 1] {
        let size = protected(&ccsds(), &vec![0; length]).len();
        assert!(
            size as f64 <= 1.03 * 255.0 / 223.0 * length as f64 + 4096.0,
            "{size} for {length}"
        );
    }
}

/// One of the things that happen to files, at any scale. Returns how much of the other file it
/// wrote.
fn damage_at_random(file: &mut Vec<u8>, other: &[u8], random: &mut SplitMix64) -> usize {
    let start = below(file.len(), random) * below(4, random).min(1);
    let length = (below(file.len() - start, random) >> below(12, random)).min(other.len());
    let range = start..start + length;
    let kind = below(10, random);
    match kind {
        0 => file[range].fill([0, 0xff][below(2, random)]),
        1 => file[range].copy_from_slice(&noise(length, random.next_u64())),
        2 => drop(file.drain(range)),
        3 => drop(file.splice(start..start, noise(length, 5))),
        4 => file.truncate(file.len() - length),
        5 if !file.is_empty() => flip_bits(file, length / 16 + 1, random),
        6 => swap(file, start, start + length / 2, length / 2),
        7 => drop(file.splice(start..start, file[range].to_vec())),
        8 if range.end <= other.len() => file[range.clone()].copy_from_slice(&other[range]),
        _ => file[range].copy_from_slice(&other[..length]),
    }
    if kind >= 8 { length } else { 0 }
}

#[test]
fn random_damage_never_gives_other_bytes() {
    let binary = RuntimeField::new(2, 1).unwrap();
    let rs =
        |m, n, k| ReedSolomon::builder(RuntimeField::new(2, m).unwrap(), n, k).build().unwrap();
    let cases = [
        (ccsds(), 30_000, 500),
        (protection(rs(8, 12, 8), "short"), 5000, 500),
        (protection(rs(4, 15, 11), "nibbles"), 2000, 200),
        (protection(interleave(rs(8, 10, 6), 3).unwrap(), "interleaved"), 1000, 100),
        (
            protection(Bch::builder(binary.clone(), 63).dimension(45).build().unwrap(), "bits"),
            500,
            100,
        ),
        (protection(Hamming::new(binary, 3).unwrap(), "Hamming"), 300, 100),
        (ccsds(), 2 * STRIPE + 1, 25),
    ];
    let random = &mut SplitMix64::new(3);
    for (code, length, rounds) in cases {
        // A protected file inside, and an earlier version that differs in one byte.
        let mut original = [protected(&code, b"inner"), noise(length, 1)].concat();
        let (earlier_original, earlier) = (original.clone(), protected(&code, &original));
        *original.last_mut().unwrap() ^= 1;
        let file = protected(&code, &original);
        let mut successes = 0;
        for round in 0..rounds {
            let mut damaged = file.clone();
            let replaced: usize =
                (0..1 + round % 3).map(|_| damage_at_random(&mut damaged, &earlier, random)).sum();
            let (outcome, bytes) = restored(&code, &damaged);
            if outcome.is_err() {
                assert!(
                    original[..original.len() - 1]
                        .starts_with(&bytes[..bytes.len().min(original.len() - 1)])
                );
                continue;
            }
            // What was mostly replaced by another protected file is that file, with a little
            // damage.
            if 2 * replaced > file.len() && bytes == earlier_original {
                continue;
            }
            assert!(bytes == original, "{code:?}, round {round}");
            successes += 1;
            if round % 8 == 0 {
                let mut mended = Vec::new();
                code.mend(&damaged[..], &mut mended).unwrap();
                assert!(mended == file, "{code:?}, round {round}");
            }
        }
        assert!(successes > rounds / 4 && successes < rounds, "{code:?}: {successes} of {rounds}");
    }
}

#[test]
fn symbols_of_two_bytes_and_long_codes_protect_too() {
    let rs = ReedSolomon::builder(RuntimeField::<u16>::new(2, 16).unwrap(), 1000, 900);
    let code = FileCode::new(rs.build().unwrap(), "long").unwrap();
    let original = noise(100_001, 1);
    let mut file = protected(&code, &original);
    file[5..10_000].fill(0);
    assert_survives(&code, &file, &original, "zeros");
}

fn loss(outcome: Result<Restored, FileError>) -> Loss {
    match outcome {
        Err(FileError::Damaged(loss)) => loss,
        other => panic!("{other:?}"),
    }
}

#[test]
fn whole_stripes_that_are_lost_moved_or_stale_are_noticed_and_the_rest_is_salvaged() {
    let code = ccsds();
    let original = noise(4 * STRIPE, 1);
    let file = protected(&code, &original);
    let stripe = file.len() / 4 - 35 / 4;
    let second = &(STRIPE as u64..2 * STRIPE as u64);
    let second = std::slice::from_ref(second);
    let salvaging = ccsds().salvaging();

    let cut = loss(restored(&code, &file[..3 * stripe]).0);
    assert_eq!((cut.ranges(), cut.end_from()), (&[][..], Some(3 * STRIPE as u64)));

    let mut swapped = file.clone();
    swap(&mut swapped, stripe, 2 * stripe, stripe);
    assert_survives(&code, &swapped, &original, "neighbours");

    let stale =
        [&protected(&code, &noise(2 * STRIPE + 2 * STRIPE, 2))[..stripe], &file[stripe..]].concat();
    assert_eq!(loss(restored(&code, &stale).0).ranges(), second);

    for wiped in [stripe..2 * stripe, stripe + 500_000..stripe + 900_000] {
        let mut damaged = file.clone();
        damaged[wiped.clone()].fill(0);
        let (outcome, bytes) = restored(&code, &damaged);
        assert!(loss(outcome).ranges() == second && bytes == original[..STRIPE]);
        let (outcome, bytes) = restored(&salvaging, &damaged);
        let wrong = bytes.iter().zip(&original).filter(|(a, b)| a != b).count();
        assert!(loss(outcome).ranges() == second && bytes.len() == original.len());
        assert!(wrong <= wiped.len() + 2 * 8224);
        // What is salvaged as a protected file doesn't pass for whole.
        let mut mended = Vec::new();
        loss(salvaging.mend(&damaged[..], &mut mended));
        assert_eq!(loss(restored(&code, &mended).0).ranges(), second);
    }
}

#[test]
fn other_input_is_refused_for_what_it_is() {
    let code = ccsds();
    let file = protected(&code, &noise(20_000, 1));
    let others = [
        protection(standard::ccsds(255, 239).unwrap(), "a"),
        protection(standard::ccsds_conventional(255, 223).unwrap(), "b"),
    ];
    for other in others {
        let (outcome, bytes) = restored(&other.salvaging(), &file[100..]);
        assert!(matches!(outcome, Err(FileError::OtherCode(name)) if name == "ccsds(k=223)"));
        assert!(bytes.is_empty());
    }
    let renamed = protection(standard::ccsds(255, 223).unwrap(), &"é".repeat(999));
    assert_survives(&renamed, &file, &noise(20_000, 1), "another name");
    assert_survives(&code, &protected(&renamed, b"x"), b"x", "a long name");
    for input in [vec![], vec![0; 100_000], noise(1_000_000, 1)] {
        assert!(matches!(restored(&code, &input).0, Err(FileError::NotProtected)));
    }
    let two = [&file[..], &protected(&code, b"more")].concat();
    let other_code = protection(standard::dvb().unwrap(), "dvb");
    for two in [two, [&file[..], &protected(&other_code, b"more")].concat()] {
        let (outcome, bytes) = restored(&code, &two);
        assert!(loss(outcome).has_other_file() && bytes.is_empty());
    }
    let padding = noise(2 * file.len(), 2);
    for archive in [[&padding[..], &file].concat(), [&file[..], &padding].concat()] {
        let (outcome, bytes) = restored(&code, &archive);
        assert!(matches!(outcome, Err(FileError::InsideOtherData { .. })) && bytes.is_empty());
    }
    for added in [0, 3, 5000] {
        let longer = [&file[..], &padding[..added]].concat();
        assert_eq!(restored(&code, &longer).0.unwrap().added_bytes(), added as u64);
    }

    let rs = |p, m, encoding| {
        let builder = ReedSolomon::builder(RuntimeField::<u8>::new(p, m).unwrap(), 6, 4);
        FileCode::new(builder.encoding(encoding).build().unwrap(), "").unwrap_err().to_string()
    };
    assert!(rs(7, 1, Encoding::Systematic).contains("it is 7"));
    assert!(rs(2, 8, Encoding::Product).contains("systematic"));
    let all_words = ReedSolomon::builder(RuntimeField::new(2, 8).unwrap(), 6, 6).build().unwrap();
    assert!(protection(all_words, "").protect(&[0][..], Vec::new()).is_err());
}

#[test]
fn flipped_headers_make_up_no_stripe() {
    let (code, original) = (ccsds().salvaging(), noise(100_000, 1));
    let file = protected(&code, &original);
    for seed in 0..8 {
        let mut damaged = file.clone();
        flip_bits(&mut damaged, file.len() / 7, &mut SplitMix64::new(seed));
        let (Err(FileError::Damaged(loss)), salvaged) = restored(&code, &damaged) else { panic!() };
        let lost: Vec<_> = loss.ranges().iter().map(|range| (range.start, range.end)).collect();
        assert_eq!((lost, salvaged.len()), (vec![(0, 100_000)], 100_000), "{seed}");
    }
}
