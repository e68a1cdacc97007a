//! How cost grows, and what the layers above the kernels add. Evariste is its own peer here.

use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};

use evariste::codes::decode::Best;
use evariste::codes::{ByteCode, standard};
use evariste::experiments::Simulation;
use evariste::experiments::channel::Errors;
use evariste::prelude::*;

use crate::Result;
use crate::algebra::Mersenne31;
use crate::codes::{Gf256, damaged, each_copy, over_bytes, random_words};
use crate::timing::{Times, duration, medians, print_measured, race, seconds};

fn print_both(work: &str, times: Times) {
    print_measured(work, &format!("{} and {}", duration(times.ours), duration(times.theirs)));
}

fn half_rate<F: FiniteField>(field: F, name: &str) -> Result {
    let prepare = |n: usize| -> Result<_> {
        let code = ReedSolomon::builder(field.clone(), n, n / 2).build()?;
        let sent = code.encode(&random_words(&field, 1, n / 2).concat())?;
        let received = damaged(&field, std::slice::from_ref(&sent), n / 4);
        each_copy(&received, |_, word| code.correct(word).is_ok() && word == sent);
        Ok(move || each_copy(&received, |_, word| code.correct(word).is_ok()))
    };
    let times = race(1, prepare(50_000)?, prepare(5000)?);
    print_both(
        &format!("Correcting RS at half rate and full radius over {name}, n = 50,000 and 5,000"),
        times,
    );
    Ok(())
}

pub fn growth() -> Result {
    println!("\n| Work | Measured |\n|---|--:|");
    half_rate(RuntimeField::<u32>::new(65537, 1)?, "GF(65537)")?;
    half_rate(RuntimeField::<u16>::new(2, 16)?, "GF(2^16)")?;
    half_rate(RuntimeField::<u16>::new(3, 10)?, "GF(3^10)")?;
    let field = RuntimeField::<u16>::new(2, 16)?;
    let long = ReedSolomon::builder(&field, 60000, 59968).build()?;
    let short = ReedSolomon::builder(&field, 6000, 5968).build()?;
    let [long_words, short_words] =
        [60000, 6000].map(|n| damaged(&field, &vec![vec![0; n]; 8], 16));
    let times = race(
        8,
        || each_copy(&long_words, |_, word| long.correct(word).is_ok()),
        || each_copy(&short_words, |_, word| short.correct(word).is_ok()),
    );
    print_both("Correcting 16 errors over GF(2^16), n = 60,000 and 6,000", times);

    fn products<F: FiniteField>(field: F, name: &str) -> Result {
        let build =
            |length| DensePolynomial::new(field.clone(), random_words(&field, 1, length).concat());
        let long = build(600_000)?;
        let short = build(60_000)?;
        print_both(
            &format!("Polynomial product over {name}, degree 600,000 and 60,000"),
            race(1, || &long * &long, || &short * &short),
        );
        Ok(())
    }
    products(Mersenne31, "GF(2^31 − 1)")?;
    products(Gf256, "GF(256)")?;
    products(RuntimeField::<u16>::new(3, 10)?, "GF(3^10)")
}

/// Each is timed once, from nothing, as a user meets it.
fn large_codes() -> Result {
    let once = |work: &str, run: &mut dyn FnMut() -> Result| {
        let mut outcome = Ok(());
        print_measured(work, &duration(seconds(|| outcome = run())));
        outcome
    };
    let field = RuntimeField::<u32>::new(65537, 1)?;
    let mut built = None;
    let message = random_words(&field, 1, 32768).concat();
    once("GRS(65536,32768) over GF(65537): build and encode", &mut || {
        let code = Grs::builder_on_powers(field.clone(), 65536, 32768)?.build()?;
        built = Some((code.encode(&message)?, code));
        Ok(())
    })?;
    let (sent, code) = built.ok_or("the code was built")?;
    let mut word = damaged(&field, std::slice::from_ref(&sent), 16384).concat();
    once("The same: correct 16,384 errors", &mut || Ok(code.correct(&mut word).map(drop)?))?;
    assert!(word == sent);

    once("RS(65535,65503) over GF(2^16): build and correct 16 errors", &mut || {
        let code = ReedSolomon::builder(RuntimeField::<u16>::new(2, 16)?, 65535, 65503).build()?;
        Ok(code.correct(&mut damaged(code.field(), &[vec![0; 65535]], 16).concat()).map(drop)?)
    })?;
    let field = RuntimeField::<u16>::new(2, 12)?;
    let g = DensePolynomial::random_irreducible(
        field.clone(),
        64,
        &mut evariste::algebra::SplitMix64::new(1),
    )?;
    once("Goppa code with m = 12, n = 3488, t = 64: build", &mut || {
        Ok(Alternant::goppa(Embedding::new(Gf2, field.clone())?, &g, (0..3488).collect::<Vec<_>>())
            .map(drop)?)
    })?;
    let code = ReedSolomon::builder(RuntimeField::<u8>::new(2, 4)?, 15, 3).build()?;
    once("List decoding RS(15,3) at radius 9", &mut || {
        Ok(evariste::codes::decode::GuruswamiSudan::new(&code, 9)?
            .list(&damaged(code.field(), &[vec![0; 15]], 9).concat(), &[])
            .map(drop)?)
    })
}

fn simulation() -> Result {
    const TRIALS: usize = 200_000;
    let decoder = Best::new(over_bytes(255, 223)?);
    let simulate = |threads| {
        Simulation::new().trials(TRIALS as u64).threads(threads).run(&decoder, &Errors::new(16))
    };
    let words = damaged(&Gf256, &vec![vec![0; 255]; 1000], 16).concat();
    let decode = || (0..TRIALS / 1000).all(|_| decoder.correct_batch(&mut words.clone()).is_ok());
    print_both(
        "A simulated trial of RS(255,223) with 16 errors, and its decode in a batch",
        race(TRIALS, || simulate(1), decode),
    );
    print_both(
        "That trial on one thread, and on two",
        race(TRIALS, || simulate(1), || simulate(2)),
    );
    Ok(())
}

/// The user CPU time and the peak memory in kB of the command on a file.
fn measure_command(arguments: &[&str], file: &Path) -> Result<(f64, u64)> {
    let mut command = Command::new("time");
    command
        .args(["-f", "%U %M", &std::env::var("EVARISTE")?])
        .args(arguments)
        .arg("--raw")
        .stdin(File::open(file)?)
        .stdout(Stdio::null());
    let report = String::from_utf8(command.output()?.stderr)?;
    let (user, memory) = report.trim().split_once(' ').ok_or("GNU time gave no report")?;
    Ok((user.parse()?, memory.parse()?))
}

fn streams() -> Result {
    const REPEATS: usize = 2000;
    let code = ByteCode::new(standard::qr_code(255, 223)?)?;
    let spec = "qr_code(n=255, k=223)";
    let messages = random_words(&Gf256, 1000, 223);
    let sent = messages
        .iter()
        .map(|message| code.code().encode(message))
        .collect::<std::result::Result<Vec<_>, _>>()?;
    let received = damaged(&Gf256, &sent, 16);
    let mut blocks = sent.concat();
    let mut words = sent.concat();
    let messages = messages.concat();
    let received = received.concat();
    let file = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/stream.bin");
    let mut encode = || assert!(code.encode_batch(&messages, &mut blocks).is_ok());
    let mut decode = || {
        words.copy_from_slice(&received);
        assert!(code.correct_batch(&mut words).is_ok());
    };
    for (verb, input, library) in
        [("encode", &messages, &mut encode as &mut dyn FnMut()), ("decode", &received, &mut decode)]
    {
        std::fs::write(&file, input.repeat(REPEATS / 10))?;
        let small = measure_command(&[verb, spec], &file)?.1;
        std::fs::write(&file, input.repeat(REPEATS))?;
        let large = measure_command(&[verb, spec], &file)?.1;
        let user_time = || measure_command(&[verb, spec], &file).map_or(f64::NAN, |(user, _)| user);
        print_both(
            &format!("User CPU time of `{verb} --raw` on 2 million blocks, and the library"),
            medians(user_time, || seconds(|| (0..REPEATS).for_each(|_| library()))),
        );
        let memory = format!("{:.1} MB and {:.1} MB", large as f64 / 1e3, small as f64 / 1e3);
        print_measured("Its peak memory, and on a tenth of the blocks", &memory);
    }
    Ok(std::fs::remove_file(file)?)
}

pub fn all() -> Result {
    large_codes()?;
    simulation()?;
    streams()
}
