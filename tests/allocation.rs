//! `encode_into` and `correct_with` don't allocate, from their first call on.

use evariste::algebra::*;
use evariste::codes::*;

fn check<C: Code>(code: Result<C, evariste::codes::Error>, erasures: &[usize]) {
    let code = code.unwrap();
    let field = code.field();
    let message = vec![field.one(); code.dimension()];
    let mut word = vec![field.zero(); code.length()];
    let mut workspace = code.workspace();
    let errors = (code.designed_distance().unwrap() - 1 - erasures.len()) / 2;
    let counted = allocation_counter::measure(|| {
        code.encode_into(&message, &mut word).unwrap();
        assert!(code.correct_with(&mut word, &[], &mut workspace).unwrap().is_empty());
        word.iter_mut()
            .rev()
            .take(errors)
            .for_each(|symbol| *symbol = field.add(*symbol, field.one()));
        assert_eq!(code.correct_with(&mut word, erasures, &mut workspace).unwrap().len(), errors);
    });
    assert_eq!(counted.count_total, 0, "{code:?}");
    assert!(
        allocation_counter::measure(|| drop(code.encode(&message))).count_total > 0,
        "the counter must see allocations"
    );
}

#[test]
fn encode_into_and_correct_with_do_not_allocate() {
    let field = |p, m| RuntimeField::<u16>::new(p, m).unwrap();
    check(standard::dvb(), &[9, 2]);
    check(standard::ccsds(255, 223), &[]);
    check(standard::qr_code(255, 127), &[5, 1, 3]);
    check(standard::ethernet_kp4(), &[1]);
    check(ReedSolomon::builder(field(929, 1), 900, 400).encoding(Encoding::Product).build(), &[7]);
    check(ReedSolomon::builder(field(2, 16), 60000, 59900).build(), &[]);
    check(Grs::builder_on_powers(field(3, 6), 729, 600).unwrap().build(), &[4, 0]);
    check(Bch::builder(Gf2, 1023).designed_distance(41).build(), &[3]);
    check(Hamming::new(Gf2, 6), &[]);
}

#[test]
fn packed_words_do_not_allocate() {
    let code =
        Bch::builder(Gf2, 8191).designed_distance(17).order(Order::Descending).build().unwrap();
    let mut block = [0; 525];
    let mut workspace = code.workspace();
    let counted = allocation_counter::measure(|| {
        code.encode_packed(&[7; 512], &mut block).unwrap();
        block[100] ^= 0xff;
        assert_eq!(code.correct_packed(&mut block, &mut workspace).unwrap().len(), 8);
    });
    assert_eq!(counted.count_total, 0);
}

#[test]
fn soft_decoders_do_not_allocate_in_a_workspace_that_has_served() {
    let bch = Bch::builder(Gf2, 127).dimension(64).build().unwrap();
    let extended = construction::extend(&bch).unwrap();
    let decoders: [&dyn SoftDecoder<Field = Gf2>; 3] = [
        &decode::OrderedStatistics::new(&extended, 2).unwrap(),
        &decode::Chase::new(&bch, 3).unwrap(),
        &decode::Gmd::new(&bch).unwrap(),
    ];
    let mut random = SplitMix64::new(0);
    for decoder in decoders {
        let mut codeword = vec![1; decoder.code().length()];
        let mut ratios = vec![0.0; codeword.len()];
        let mut workspace = Workspace::new();
        let mut decode = |words: usize| {
            let mut found = 0;
            for _ in 0..words {
                ratios.fill_with(|| random.up_to(999) as f64 - 90.0);
                found += usize::from(
                    decoder.codeword_into(&ratios, &mut codeword, &mut workspace).is_ok(),
                );
            }
            assert!(found > words / 2);
        };
        decode(20);
        assert_eq!(allocation_counter::measure(|| decode(100)).count_total, 0);
    }
}

/// The most heap that building RS(n, k) over GF(2^m) and correcting a word takes at once.
fn peak_bytes(m: u32, n: usize, k: usize) -> u64 {
    let counted = allocation_counter::measure(|| {
        let code =
            ReedSolomon::builder(RuntimeField::<u8>::new(2, m).unwrap(), n, k).build().unwrap();
        let sent = code.encode(&vec![3; k]).unwrap();
        let mut word = sent.clone();
        word[..(n - k) / 2].iter_mut().for_each(|symbol| *symbol ^= 5);
        code.correct(&mut word).unwrap();
        assert_eq!(word, sent);
    });
    counted.bytes_max
}

/// The tier and the limit on tables hold for a whole process, so the test runs itself in another.
#[test]
fn a_small_code_is_small() {
    if simd_tier() != Ok("portable") || std::env::var_os("ALONE").is_none() {
        let child = std::process::Command::new(std::env::current_exe().unwrap())
            .args(["a_small_code_is_small", "--nocapture"])
            .envs([("EVARISTE_SIMD", "portable"), ("ALONE", "1")])
            .status();
        return assert!(child.unwrap().success());
    }
    // The sizes are those of the manual's page on limits.
    for (limit, small, large) in [(usize::MAX, 5, 130), (4096, 2, 6), (0, 1, 3)] {
        limit_tables(limit);
        let found = [peak_bytes(4, 15, 11), peak_bytes(8, 255, 223)];
        println!("limit {limit}: {found:?} bytes");
        assert!(found[0] <= small << 10 && found[1] <= large << 10, "{limit}: {found:?}");
    }
}
