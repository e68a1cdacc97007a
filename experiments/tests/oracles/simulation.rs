use std::sync::atomic::AtomicBool;

use evariste_codes::decode::{Best, Burst, SyndromeTable};
use evariste_experiments::channel::*;

use crate::*;

fn is_near(found: f64, expected: f64, trials: u64) -> bool {
    (found - expected).abs() <= 4.0 * (expected * (1.0 - expected) / trials as f64).sqrt() + 1e-12
}

#[test]
fn simulated_rates_match_the_exact_ones_on_every_channel() {
    for (q, n, k) in [(16, 15, 9), (256, 100, 94), (13, 12, 7)] {
        let decoder = Best::new(ReedSolomon::builder(gf(q), n, k).build().unwrap());
        let p = 3.0 / n as f64;
        let mut channels: Vec<Box<dyn Channel<_>>> = vec![
            Box::new(Symmetric::new(p).unwrap()),
            Box::new(Symmetric::new(0.0).unwrap()),
            Box::new(Symmetric::new(1.0).unwrap()),
            Box::new(Erasure::new(2.0 * p).unwrap()),
            Box::new(GilbertElliott::new(0.05, 0.3, 0.01, 0.5).unwrap()),
        ];
        channels.extend([2, 3, 4].map(|count| Box::new(Errors::new(count)) as Box<dyn Channel<_>>));
        channels.extend(
            [0, 1, 3, 4, 5]
                .map(|length| Box::new(channel::ErrorBurst::new(length)) as Box<dyn Channel<_>>),
        );
        channels.extend(
            Awgn::new(5.0, decoder.code())
                .ok()
                .map(|channel| Box::new(channel) as Box<dyn Channel<_>>),
        );
        for (index, channel) in channels.iter().enumerate() {
            let estimate = Simulation::new().trials(20_000).run(&decoder, &**channel).unwrap();
            assert!(
                is_near(
                    estimate.word_error_rate(),
                    estimate.bounded_distance_rate().unwrap(),
                    20_000
                ),
                "q = {q}, channel {index}: {estimate:?}"
            );
        }
    }
}

#[test]
fn uncoded_bpsk_has_the_textbook_bit_error_rate() {
    let decoder = Best::new(Linear::random(gf(2), 1, 1, 0).unwrap());
    let estimate = Simulation::new()
        .trials(1)
        .run(&decoder, &Awgn::new(9.6, decoder.code()).unwrap())
        .unwrap();
    assert!((estimate.bounded_distance_rate().unwrap() / 9.736e-6 - 1.0).abs() < 1e-3);
}

#[test]
fn failures_and_miscorrections_are_counted_apart() {
    let simulation = Simulation::new().trials(1000);
    let hamming = Hamming::new(gf(2), 3).unwrap();
    let perfect = simulation.run(&Best::new(&hamming), &Errors::new(2)).unwrap();
    assert_eq!(
        (perfect.failures(), perfect.miscorrections(), perfect.symbol_error_rate()),
        (0, 1000, 3.0 / 7.0)
    );
    let extended = simulation.run(&Best::new(hamming.extend().unwrap()), &Errors::new(2)).unwrap();
    assert_eq!(
        (extended.failures(), extended.miscorrections(), extended.symbol_error_rate()),
        (1000, 0, 0.25)
    );
    let clean = simulation.run(&Best::new(&hamming), &Errors::new(1)).unwrap();
    assert!(
        clean.interval().0 == 0.0
            && (clean.interval().1 - (1.0 - 0.025f64.powf(1e-3))).abs() < 1e-9
    );
    assert_eq!(
        simulation
            .run(&Best::new(&hamming), &Erasure::new(1.0).unwrap())
            .unwrap()
            .symbol_error_rate(),
        1.0
    );
}

#[test]
fn a_seed_gives_the_same_counts_on_any_number_of_threads() {
    let decoder = Burst::new(ReedSolomon::builder(gf(16), 15, 9).build().unwrap()).unwrap();
    let channel = Symmetric::new(0.15).unwrap();
    for simulation in [Simulation::new().trials(5001), Simulation::new().stop_after_errors(300)] {
        let one = simulation.threads(1).run(&decoder, &channel).unwrap();
        assert!([2, 5].iter().all(|&threads| {
            simulation.threads(threads).run(&decoder, &channel).as_ref() == Ok(&one)
        }));
        assert_ne!(simulation.seed(1).run(&decoder, &channel).unwrap(), one);
    }
    let stopped = Simulation::new().stop_after_errors(300).run(&decoder, &channel).unwrap();
    let errors = |trials| {
        Simulation::new()
            .trials(trials)
            .run(&decoder, &channel)
            .map(|estimate| estimate.failures() + estimate.miscorrections())
            .unwrap()
    };
    assert!(errors(stopped.trials() - 64) < 300 && 300 <= errors(stopped.trials()));
}

#[test]
fn stratified_runs_reach_rare_rates_and_allow_for_quiet_strata() {
    let decoder = Best::new(standard::qr_code(255, 223).unwrap());
    let simulation = Simulation::new().trials(5000);
    let estimate = simulation.run_stratified(&decoder, &Symmetric::new(0.004).unwrap()).unwrap();
    let exact = estimate.bounded_distance_rate().unwrap();
    let (low, high) = estimate.interval();
    assert!(
        exact < 2e-15
            && low < exact
            && exact <= high * (1.0 + 1e-9)
            && (estimate.word_error_rate() / exact - 1.0).abs() < 1e-5
    );
    assert_eq!(estimate.guaranteed_below(), Some(17));

    let repetition =
        Linear::from_generator(DenseMatrix::from_rows(gf(256), &[[1; 3]]).unwrap()).unwrap();
    let nearest = SyndromeTable::nearest(repetition).unwrap();
    let channel = Symmetric::new(0.3).unwrap();
    let plain = Simulation::new().run(&nearest, &channel).unwrap();
    let split = Simulation::new().run_stratified(&nearest, &channel).unwrap();
    assert!(is_near(plain.word_error_rate(), split.word_error_rate(), 50_000));

    // Four errors, of probability 70e-24, are corrected in all 64 trials but not guaranteed.
    let listing =
        decode::GuruswamiSudan::new(ReedSolomon::builder(gf(256), 8, 2).build().unwrap(), 4)
            .unwrap();
    let quiet = Simulation::new()
        .trials(64)
        .run_stratified(&listing, &Symmetric::new(1e-6).unwrap())
        .unwrap();
    assert!(quiet.word_error_rate() < 1e-27 && quiet.interval().1 > 0.04 * 70e-24, "{quiet:?}");
}

#[test]
fn conflicting_settings_are_refused() {
    let decoder = Best::new(Hamming::new(gf(3), 2).unwrap());
    let channel = Errors::new(1);
    let simulation = Simulation::new();
    refused(simulation.shard(0, 2).stop_after_errors(5).run(&decoder, &channel), &["shard"]);
    refused(simulation.shard(2, 2).run(&decoder, &channel), &["shard 2 of 2"]);
    refused(simulation.trials(0).run(&decoder, &channel), &["trials"]);
    refused(simulation.threads(0).run(&decoder, &channel), &["threads"]);
    refused(simulation.run(&decoder, &Errors::new(5)), &["at most 4"]);
    refused(simulation.interrupt(&AtomicBool::new(true)).run(&decoder, &channel), &["interrupted"]);
    refused(Awgn::new(3.0, decoder.code()), &["power of 2"]);
    let [fast, slow] = [3, 4].map(|r| Best::new(Hamming::new(Gf2, r).unwrap()));
    refused(
        Simulation::new().run(&fast, &Awgn::new(3.0, slow.code()).unwrap()),
        &["rate", "0.7333"],
    );
    refused(Symmetric::new(f64::NAN), &["probability"]);
}

#[test]
fn encoding_in_batches_keeps_the_counts_of_a_seed() {
    /// The same channel, which doesn't say that it only adds.
    struct Watching<'a, F>(&'a dyn Channel<F>);

    impl<F: FiniteField> Channel<F> for Watching<'_, F> {
        fn transmit(
            &self,
            field: &F,
            word: &mut [F::Symbol],
            erasures: &mut Vec<usize>,
            noise: &mut Noise,
        ) {
            self.0.transmit(field, word, erasures, noise);
        }
    }

    let code = ReedSolomon::builder(gf(16), 15, 11).build().unwrap();
    let channels: [&dyn Channel<_>; 6] = [
        &Symmetric::new(0.2).unwrap(),
        &Errors::new(3),
        &GilbertElliott::new(0.05, 0.3, 0.01, 0.5).unwrap(),
        &Awgn::new(3.0, &code).unwrap(),
        &Erasure::new(0.3).unwrap(),
        &channel::ErrorBurst::new(4),
    ];
    // Euclid's decoder has no lanes, so it takes each word as it comes.
    let (in_lanes, singly) =
        (Best::new(&code), evariste_codes::decode::Euclid::new(&code).unwrap());
    let simulation = Simulation::new().trials(3000).seed(5);
    for channel in channels {
        let rates = |estimate: Estimate| [estimate.word_error_rate(), estimate.symbol_error_rate()];
        let expected = rates(simulation.run(&singly, &Watching(channel)).unwrap());
        assert!(expected[0] > 0.0);
        assert_eq!(rates(simulation.run(&in_lanes, channel).unwrap()), expected);
    }
}

#[test]
fn slow_trials_are_reported_one_by_one() {
    struct Slow;

    impl<F: FiniteField> Channel<F> for Slow {
        fn transmit(&self, _: &F, _: &mut [F::Symbol], _: &mut Vec<usize>, _: &mut Noise) {
            std::thread::sleep(std::time::Duration::from_millis(110));
        }
    }

    let seen = std::sync::Mutex::new(Vec::new());
    let note = |estimate: Estimate| seen.lock().unwrap().push(estimate.trials());
    let decoder = Best::new(Hamming::new(gf(2), 3).unwrap());
    Simulation::new().trials(3).on_estimate(&note).run(&decoder, &Slow).unwrap();
    assert_eq!(seen.lock().unwrap()[..3], [1, 2, 3]);
}
