//! Soft channels against their physical models, and soft runs against exact and published rates.

use evariste_codes::construction::extend;
use evariste_codes::decode::{Best, Chase, MaximumLikelihood, OrderedStatistics};
use evariste_experiments::channel::{Awgn, Rayleigh, SoftChannel, Symmetric};

use crate::*;

fn uncoded(length: usize) -> Linear<Gf2> {
    Linear::from_generator(DenseMatrix::identity(Gf2, length).unwrap()).unwrap()
}

/// By Box and Muller, which the channels don't use.
fn normal(noise: &mut Noise) -> f64 {
    (-2.0 * (1.0 - noise.uniform()).ln()).sqrt() * (std::f64::consts::TAU * noise.uniform()).cos()
}

/// Kolmogorov and Smirnov's test of two samples, at the level 10^−4.
fn have_one_law(mut a: Vec<f64>, mut b: Vec<f64>) -> bool {
    a.sort_by(f64::total_cmp);
    b.sort_by(f64::total_cmp);
    let share =
        |sample: &[f64], x: f64| sample.partition_point(|&y| y <= x) as f64 / sample.len() as f64;
    let gap = a.iter().map(|&x| (share(&a, x) - share(&b, x)).abs()).fold(0.0, f64::max);
    gap < 2.23 * (1.0 / a.len() as f64 + 1.0 / b.len() as f64).sqrt()
}

#[test]
fn the_ratios_have_the_law_of_the_physical_channel_on_both_sides() {
    const COUNT: usize = 100_000;
    let code = Linear::repetition(Gf2, 2).unwrap();
    for db in [-6.0, 2.0, 7.0] {
        let variance = 1.0 / 10f64.powf(db / 10.0);
        let channels: [&dyn SoftChannel; 2] =
            [&Awgn::new(db, &code).unwrap(), &Rayleigh::new(db, &code).unwrap()];
        for (fades, channel) in [false, true].into_iter().zip(channels) {
            let noise = &mut Noise::new(1);
            let mut ratios = vec![0.0; COUNT];
            channel.receive(&vec![true; COUNT], &mut ratios, noise);
            let physical = |_| {
                let gain =
                    if fades { normal(noise).hypot(normal(noise)) / 2f64.sqrt() } else { 1.0 };
                2.0 * gain * (-gain + variance.sqrt() * normal(noise)) / variance
            };
            let model: Vec<_> = (0..COUNT).map(physical).collect();
            let wrong =
                |sample: &[f64]| sample.iter().copied().filter(|&ratio| ratio > 0.0).collect();
            assert!(have_one_law(wrong(&ratios), wrong(&model)), "{db}, {fades}");
            assert!(!have_one_law(ratios.iter().map(|ratio| ratio * 1.1).collect(), model.clone()));
            assert!(have_one_law(ratios, model), "{db}, {fades}");
        }
    }
}

#[test]
fn hard_and_soft_decoders_see_one_noise() {
    let code = ReedSolomon::builder(gf(16), 15, 9).build().unwrap();
    let simulation = Simulation::new().trials(2000).seed(3);
    // With no bit to flip, Chase's decoder is the code's own.
    let soft = Chase::new(&code, 0).unwrap();
    let counts = |estimate: Estimate| {
        (
            estimate.failures(),
            estimate.miscorrections(),
            estimate.symbol_error_rate(),
            estimate.bit_error_rate(),
        )
    };
    let awgn = Awgn::new(3.0, &code).unwrap();
    let hard = counts(simulation.run(&Best::new(&code), &awgn).unwrap());
    assert!(hard.0 > 100 && hard.1 > 10);
    assert_eq!(counts(simulation.run_soft(&soft, &awgn).unwrap()), hard);
    let rayleigh = Rayleigh::new(8.0, &code).unwrap();
    let hard = simulation.run(&Best::new(&code), &rayleigh).unwrap();
    assert!(
        (hard.interval().0..hard.interval().1).contains(&hard.bounded_distance_rate().unwrap())
    );
    assert_eq!(counts(simulation.threads(1).run_soft(&soft, &rayleigh).unwrap()), counts(hard));
}

#[test]
fn the_union_bound_of_two_codewords_is_their_error_rate() {
    let code = Linear::repetition(Gf2, 4).unwrap();
    let weights = WeightDistribution::of(&code).unwrap();
    let decoder = MaximumLikelihood::new(&code).unwrap();
    let awgn = Awgn::new(2.0, &code).unwrap();
    let rayleigh = Rayleigh::new(2.0, &code).unwrap();
    // Repeating gains nothing without fading: it is Q(√(2·Eb/N0)).
    assert!((awgn.union_bound(&weights).unwrap() - 0.037506).abs() < 1e-6);
    let bounds = [awgn.union_bound(&weights).unwrap(), rayleigh.union_bound(&weights).unwrap()];
    for (channel, bound) in [&awgn as &dyn SoftChannel, &rayleigh].into_iter().zip(bounds) {
        let estimate = Simulation::new().trials(40_000).run_soft(&decoder, channel).unwrap();
        assert!(
            (estimate.interval().0..estimate.interval().1).contains(&bound),
            "{estimate}, {bound}"
        );
        assert_eq!(estimate.bit_error_rate(), Some(estimate.word_error_rate()));
        assert_eq!(estimate.ml_lower_bound(), Some(estimate.word_error_rate()));
    }
    refused(
        awgn.union_bound(&WeightDistribution::of(&Linear::repetition(gf(4), 4).unwrap()).unwrap()),
        &["binary_image"],
    );
}

#[test]
fn the_union_bound_takes_counts_past_the_largest_float() {
    let code = Linear::parity(Gf2, 1200).unwrap();
    let bound = Awgn::new(10.0, &code)
        .unwrap()
        .union_bound(&WeightDistribution::of(&code).unwrap())
        .unwrap();
    // Its C(1200, 2) words of weight 2 give all but a ten-thousandth: Q(√(4·R·10)) is 1.29e-10.
    assert!((bound / (719_400.0 * 1.29e-10) - 1.0).abs() < 0.01, "{bound}");
}

#[test]
fn the_bit_error_rate_counts_the_bits_of_symbols() {
    let estimate = Simulation::new()
        .trials(4000)
        .run(&Best::new(uncoded(32)), &Symmetric::new(0.1).unwrap())
        .unwrap();
    assert!(
        (estimate.bit_error_rate().unwrap() - 0.1).abs() < 0.003
            && estimate.ml_lower_bound().is_none()
    );
    let rate = |q| {
        let code = Linear::from_generator(DenseMatrix::identity(gf(q), 32).unwrap()).unwrap();
        Simulation::new()
            .trials(4000)
            .run(&Best::new(code), &Symmetric::new(0.3).unwrap())
            .unwrap()
            .bit_error_rate()
    };
    // 8 of the 15 errors of a symbol change any one bit.
    assert!((rate(16).unwrap() - 0.3 * 8.0 / 15.0).abs() < 0.003);
    assert_eq!(rate(9), None);
}

#[test]
fn published_rates_are_reproduced_and_bracket_maximum_likelihood() {
    let golay = extend(Cyclic::golay(Gf2).unwrap()).unwrap();
    let bch = Bch::builder(Gf2, 63).dimension(45).build().unwrap();
    let run = |decoder: &dyn SoftDecoder<Field = Gf2>, db, trials| {
        Simulation::new()
            .trials(trials)
            .run_soft(decoder, &Awgn::new(db, decoder.code()).unwrap())
            .unwrap()
    };
    let is_near =
        |estimate: &Estimate, rate: f64| (estimate.word_error_rate() / rate - 1.0).abs() < 0.15;
    assert!(is_near(&run(&MaximumLikelihood::new(&golay).unwrap(), 2.0, 12_000), 4.85e-2));
    assert!(is_near(&run(&Chase::new(&bch, 3).unwrap(), 3.0, 5000), 1.07e-1));
    let ml = run(&MaximumLikelihood::new(&bch).unwrap(), 2.0, 4000);
    assert!(is_near(&ml, 1.447e-1), "{ml}");
    let ordered = run(&OrderedStatistics::new(&bch, 1).unwrap(), 2.0, 4000);
    let bound = ordered.ml_lower_bound().unwrap();
    assert!(
        0.0 < bound
            && bound < ml.word_error_rate()
            && ml.word_error_rate() < ordered.word_error_rate()
    );
}

#[test]
fn soft_results_are_stored_and_merged_whole() {
    let code = Hamming::new(gf(4), 2).unwrap();
    let results = |simulation: Simulation| -> Results {
        let awgn = Awgn::new(1.0, &code).unwrap();
        let estimates = [
            simulation.run_soft(&OrderedStatistics::new(&code, 0).unwrap(), &awgn),
            simulation.run(&Best::new(&code), &awgn),
            simulation.run_stratified(&Best::new(&code), &Symmetric::new(0.1).unwrap()),
        ];
        estimates
            .into_iter()
            .map(|estimate| Point::new("c", "d", "awgn", 1.0, estimate.unwrap()))
            .collect()
    };
    let simulation = Simulation::new().trials(700);
    let whole = results(simulation);
    let shards = [0, 1].map(|index| results(simulation.shard(index, 2)).to_csv());
    let read = shards.each_ref().map(|text| Results::from_csv(text).unwrap());
    assert_eq!(Results::merge(read.iter().map(|shard| ("", shard))).unwrap(), whole);

    // A shard that was stored without these counts merges too, and the sum has none.
    let plain =
        Results::from_csv(&shards[1].replace("symbol_bits", "x").replace("likelier_errors", "y"))
            .unwrap();
    let merged = Results::merge([("", &read[0]), ("", &plain)]).unwrap();
    for (point, of_whole) in merged.points().iter().zip(whole.points()) {
        assert_eq!(point.estimate().word_error_rate(), of_whole.estimate().word_error_rate());
        assert_eq!(
            (point.estimate().bit_error_rate(), point.estimate().ml_lower_bound()),
            (None, None)
        );
    }
    refused(merged.plot().bit_error_rate(), &["no bit error rate"]);
}
