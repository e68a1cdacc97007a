//! Soft decoders against their definitions, over a list of all codewords.

use evariste::codes::construction::{concatenate, extend, interleave, plotkin, product};
use evariste::codes::decode::*;

use crate::*;

type Bytes = RuntimeField<u8>;

fn binary(m: u32) -> Bytes {
    RuntimeField::new(2, m).unwrap()
}

fn uniform(random: &mut SplitMix64) -> f64 {
    (random.next_u64() >> 24) as f64 / (1u64 << 40) as f64
}

fn bits_of<F: FiniteField>(field: &F, word: &[F::Symbol]) -> Vec<bool> {
    let bits =
        |&symbol| (0..field.degree()).rev().map(move |i| field.integer(symbol).bit(i.into()));
    word.iter().flat_map(bits).collect()
}

/// The sent bit, with noise that is nearly normal, of this deviation.
fn received(sent: &[bool], deviation: f64, random: &mut SplitMix64) -> Vec<f64> {
    let mut noise = || (0..12).map(|_| uniform(random)).sum::<f64>() - 6.0;
    sent.iter().map(|&bit| if bit { -1.0 } else { 1.0 } + deviation * noise()).collect()
}

fn noisy<F: FiniteField>(
    code: &dyn Code<Field = F>,
    deviation: f64,
    random: &mut SplitMix64,
) -> (Vec<F::Symbol>, Vec<f64>) {
    let sent = code.encode(&random_word(code.field(), code.dimension(), random)).unwrap();
    let ratios = received(&bits_of(code.field(), &sent), deviation, random);
    (sent, ratios)
}

fn ascending(values: &[f64]) -> Vec<usize> {
    let mut order: Vec<_> = (0..values.len()).collect();
    order.sort_by(|&a, &b| values[a].total_cmp(&values[b]));
    order
}

struct Oracle<'a> {
    codewords: &'a [Vec<bool>],
    width: usize,
    distance: usize,
    hard: Vec<bool>,
    sizes: Vec<f64>,
    /// The codewords that are possible, the likeliest first.
    ranked: std::cell::OnceCell<Vec<usize>>,
}

impl Oracle<'_> {
    fn likeliest(&self, is_candidate: impl Fn(&[bool]) -> bool) -> Option<Vec<bool>> {
        let cost = |word: &Vec<bool>| {
            (0..word.len()).filter(|&i| word[i] != self.hard[i]).map(|i| self.sizes[i]).sum::<f64>()
        };
        let ranked = self.ranked.get_or_init(|| {
            let costs: Vec<_> = self.codewords.iter().map(cost).collect();
            ascending(&costs).into_iter().filter(|&index| costs[index].is_finite()).collect()
        });
        ranked.iter().map(|&index| &self.codewords[index]).find(|word| is_candidate(word)).cloned()
    }

    /// A position is independent of those chosen if a codeword that is 0 on them is 1 there.
    fn ordered(&self, order: usize) -> Option<Vec<bool>> {
        let mut set = Vec::new();
        let mut vanishing: Vec<_> = self.codewords.iter().collect();
        for position in ascending(&self.sizes).into_iter().rev() {
            if vanishing.iter().any(|word| word[position]) {
                set.push(position);
                vanishing.retain(|word| !word[position]);
            }
        }
        self.likeliest(|word| set.iter().filter(|&&i| word[i] != self.hard[i]).count() <= order)
    }

    fn wrong_symbols(&self, word: &[bool], free_bits: &[usize]) -> Vec<usize> {
        let wrong = (0..word.len()).filter(|i| word[*i] != self.hard[*i] && !free_bits.contains(i));
        let mut symbols: Vec<_> = wrong.map(|bit| bit / self.width).collect();
        symbols.dedup();
        symbols
    }

    /// The best pattern for a codeword is the one that agrees with it.
    fn chase(&self, bits: usize) -> Option<Vec<bool>> {
        let weakest = &ascending(&self.sizes)[..bits];
        self.likeliest(|word| 2 * self.wrong_symbols(word, weakest).len() < self.distance)
    }

    fn gmd(&self) -> Option<Vec<bool>> {
        let weakest = |bits: &[f64]| bits.iter().copied().fold(f64::INFINITY, f64::min);
        let order = ascending(&self.sizes.chunks(self.width).map(weakest).collect::<Vec<_>>());
        self.likeliest(|word| {
            let wrong = self.wrong_symbols(word, &[]);
            let errors =
                |erased: usize| wrong.iter().filter(|i| !order[..erased].contains(i)).count();
            (0..self.distance).any(|erased| 2 * errors(erased) + erased < self.distance)
        })
    }
}

fn check_definitions<F: FiniteField>(code: &dyn LinearCode<Field = F>, words: usize) {
    let field = code.field();
    let codewords: Vec<_> = code.codewords().unwrap().map(|word| bits_of(field, &word)).collect();
    let Guarantee::BoundedDistance { distance } = code.guarantee() else { panic!("{code:?}") };
    let ml = MaximumLikelihood::new(code).unwrap();
    let ordered = [0, 1, 2, 3].map(|order| OrderedStatistics::new(code, order).unwrap());
    let chase = [0, 2, 5].map(|bits| (bits, Chase::new(code, bits).unwrap()));
    let gmd = Gmd::new(code).unwrap();
    let mut random = SplitMix64::new(code.length() as u64);
    // One workspace serves them all in turn.
    let mut workspace = Workspace::new();
    for turn in 0..words {
        let (_, mut ratios) = noisy(code, [0.6, 0.9, 1.3, 3.0][turn % 4], &mut random);
        if turn % 5 == 4 {
            ratios
                .iter_mut()
                .filter(|ratio| ratio.abs() > 1.7)
                .for_each(|ratio| *ratio *= f64::INFINITY);
        }
        let oracle = Oracle {
            codewords: &codewords,
            width: field.degree() as usize,
            distance,
            hard: ratios.iter().map(|&ratio| ratio < 0.0).collect(),
            sizes: ratios.iter().map(|ratio| ratio.abs()).collect(),
            ranked: Default::default(),
        };
        let mut check =
            |name: &str, decoder: &dyn SoftDecoder<Field = F>, expected: Option<Vec<bool>>| {
                let mut buffer = vec![field.one(); code.length()];
                let answer = match decoder.codeword_into(&ratios, &mut buffer, &mut workspace) {
                    Ok(()) => Some(bits_of(field, &buffer)),
                    Err(evariste::Error::Uncorrectable(_))
                        if buffer.iter().all(|&symbol| symbol == field.one()) =>
                    {
                        None
                    }
                    Err(other) => panic!("{other}"),
                };
                assert_eq!(answer, expected, "{name} on {code:?}: {ratios:?}");
            };
        check("ml", &ml, oracle.likeliest(|_| true));
        ordered
            .iter()
            .enumerate()
            .for_each(|(order, decoder)| check("osd", decoder, oracle.ordered(order)));
        chase.iter().for_each(|(bits, decoder)| check("chase", decoder, oracle.chase(*bits)));
        check("gmd", &gmd, oracle.gmd());
    }
}

#[test]
fn soft_decoders_of_binary_codes_meet_their_definitions() {
    let hamming = || Hamming::new(Gf2, 3).unwrap();
    let bch = |n, k| Bch::builder(Gf2, n).dimension(k).build().unwrap();
    check_definitions(&hamming(), 200);
    check_definitions(&Linear::parity(Gf2, 8).unwrap(), 60);
    check_definitions(&Linear::repetition(Gf2, 6).unwrap(), 60);
    check_definitions(&extend(bch(15, 7)).unwrap(), 100);
    check_definitions(&bch(127, 8), 10);
    check_definitions(&ReedMuller::new(Gf2, 1, 7).unwrap(), 5);
    check_definitions(&Linear::random(Gf2, 19, 9, 1).unwrap(), 60);
    check_definitions(&plotkin(hamming(), Linear::repetition(Gf2, 7).unwrap()).unwrap(), 60);
    check_definitions(&product(hamming(), Linear::parity(Gf2, 3).unwrap()).unwrap(), 60);
}

#[test]
fn soft_decoders_of_codes_over_extensions_meet_their_definitions() {
    let rs = |m, n, k| ReedSolomon::builder(binary(m), n, k).build().unwrap();
    check_definitions(&rs(3, 7, 3), 60);
    check_definitions(&rs(4, 12, 2), 60);
    check_definitions(&rs(8, 11, 1), 40);
    check_definitions(&ReedSolomon::builder(Gf4Squared, 9, 2).build().unwrap(), 40);
    check_definitions(&Hamming::new(Gf4, 2).unwrap(), 60);
    check_definitions(
        &concatenate(rs(3, 7, 2), Linear::parity(binary(1), 4).unwrap()).unwrap(),
        40,
    );
}

#[test]
fn the_trellis_agrees_with_ordered_statistics_of_full_order() {
    let mut random = SplitMix64::new(2);
    let codes: [BoxedLinearCode<Gf2>; 2] = [
        Box::new(Hamming::new(Gf2, 7).unwrap()),
        Box::new(Bch::builder(Gf2, 63).dimension(51).build().unwrap()),
    ];
    for code in &codes {
        let ml = MaximumLikelihood::new(code).unwrap();
        let ordered = OrderedStatistics::new(code, usize::MAX).unwrap();
        assert!(ordered.is_maximum_likelihood());
        for _ in 0..30 {
            // Reliabilities that are nearly equal leave the ordered search the most to do.
            let ratio = |_| {
                (1.0 + uniform(&mut random) / 8.0) * if random.up_to(1) == 0 { 1.0 } else { -1.0 }
            };
            let ratios: Vec<_> = (0..code.length()).map(ratio).collect();
            assert_eq!(ml.codeword(&ratios).unwrap(), ordered.codeword(&ratios).unwrap());
        }
    }
}

#[test]
fn the_largest_finite_ratios_are_not_certain() {
    let code = Linear::repetition(Gf2, 5).unwrap();
    let ratios = [-f64::MAX, -f64::MAX, -f64::MAX, f64::MAX, f64::MAX];
    assert_eq!(MaximumLikelihood::new(&code).unwrap().codeword(&ratios).unwrap(), [1; 5]);
    assert_eq!(Gmd::new(&code).unwrap().codeword(&ratios).unwrap(), [1; 5]);
    let failure = MaximumLikelihood::new(&code).unwrap().codeword(&ratios.map(|ratio| 2.0 * ratio));
    assert_eq!(failure, Err(Failure::ContradictsCertainBit.into()));
}

#[test]
fn codes_that_are_linear_only_over_their_bits_have_an_image() {
    let frame = interleave(standard::ccsds(36, 4).unwrap(), 2).unwrap();
    let mut random = SplitMix64::new(3);
    let (sent, ratios) = noisy(&*frame, 0.7, &mut random);
    assert!(frame.correct(&mut ratios::hard_decisions(frame.field(), &ratios).unwrap()).is_err());
    assert_eq!(OrderedStatistics::new(&frame, 2).unwrap().codeword(&ratios).unwrap(), sent);

    let as_bits =
        |word: &[u8]| bits_of(frame.field(), word).into_iter().map(u8::from).collect::<Vec<_>>();
    let message = as_bits(&frame.message(&sent).unwrap());
    assert_eq!(binary_image(&*frame).unwrap().encode(&message).unwrap(), as_bits(&sent));
}

#[test]
fn symbols_past_128_bits_have_their_ratios() {
    let field = WideField::with_modulus(2u8, 163, "x^163+x^7+x^6+x^3+1").unwrap();
    let points: Vec<_> = field.symbols().take(5).collect();
    let code = Grs::builder(field, points, 2).build().unwrap();
    let (sent, mut ratios) = noisy(&code, 0.1, &mut SplitMix64::new(4));
    [0, 170, 814].into_iter().for_each(|bit| ratios[bit] *= -0.01);
    assert_eq!(OrderedStatistics::new(&code, 1).unwrap().codeword(&ratios).unwrap(), sent);
    assert_eq!(Chase::new(&code, 2).unwrap().codeword(&ratios).unwrap(), sent);
    assert_eq!(Gmd::new(&code).unwrap().codeword(&ratios).unwrap(), sent);
}

/// The words that the code's own decoder and the soft one get wrong.
fn errors<F: FiniteField>(
    decoder: &dyn SoftDecoder<Field = F>,
    deviation: f64,
    words: usize,
) -> [usize; 2] {
    let code = decoder.code();
    let mut random = SplitMix64::new(5);
    let mut counts = [0; 2];
    for _ in 0..words {
        let (sent, ratios) = noisy(code, deviation, &mut random);
        let cost = |word: &[F::Symbol]| ratios::discrepancy(code.field(), &ratios, word).unwrap();
        let mut word = ratios::hard_decisions(code.field(), &ratios).unwrap();
        let answer = decoder.codeword(&ratios).ok();
        assert!(answer.iter().all(|answer| code.contains(answer).unwrap()));
        if code.correct(&mut word).is_ok() {
            assert!(cost(answer.as_ref().unwrap()) <= cost(&word));
        }
        counts[0] += usize::from(word != sent);
        counts[1] += usize::from(answer != Some(sent));
    }
    counts
}

#[test]
fn koetter_vardy_gains_on_any_grs_code() {
    let field = binary(4);
    let multipliers: Vec<u8> = (0..16).map(|index| 1 + index * 7 % 15).collect();
    for (dimension, deviation) in [(1, 1.5), (4, 0.85), (10, 0.6)] {
        let code = Grs::builder(field.clone(), (0..16).collect::<Vec<_>>(), dimension);
        let code = code.multipliers(multipliers.clone()).build().unwrap();
        let [hard, soft] = errors(&KoetterVardy::new(&code, 4).unwrap(), deviation, 50);
        assert!(hard >= 10 && 3 * soft <= 2 * hard, "k = {dimension}: {hard}, {soft}");
    }
}

/// The search for roots also meets polynomials that only begin as a root does.
#[test]
fn koetter_vardy_fails_on_noise_and_offers_no_arbitrary_codeword() {
    let code = ReedSolomon::builder(binary(6), 63, 31).build().unwrap();
    let decoder = KoetterVardy::new(&code, 2).unwrap();
    let mut random = SplitMix64::new(6);
    for _ in 0..12 {
        let (_, ratios) = noisy(&code, 1.0, &mut random);
        assert_eq!(decoder.codeword(&ratios), Err(Failure::NoCodewordInReach.into()));
    }
}

/// AFF3CT's curve has a word error rate of 0.074 at Eb/N0 = 2 dB, which is this noise.
#[test]
fn chase_pyndiah_is_near_the_published_rate() {
    let hamming = || extend(Hamming::new(Gf2, 5).unwrap()).unwrap();
    let decoder = ChasePyndiah::new(product(hamming(), hamming()).unwrap(), 5, 8).unwrap();
    let deviation = (1024.0 / (2.0 * 676.0 * 10f64.powf(0.2))).sqrt();
    let [_, soft] = errors(&decoder, deviation, 150);
    assert!(soft as f64 <= 1.3 * 0.074 * 150.0, "{soft}");
}

#[test]
fn chase_pyndiah_gains_on_products_of_unequal_codes_and_of_symbols() {
    let code =
        product(extend(Hamming::new(Gf2, 4).unwrap()).unwrap(), Hamming::new(Gf2, 3).unwrap())
            .unwrap();
    let [hard, soft] = errors(&ChasePyndiah::new(&code, 4, 4).unwrap(), 0.7, 40);
    assert!(hard >= 20 && soft <= 2, "{hard}, {soft}");
    let rs = |n, k| ReedSolomon::builder(binary(3), n, k).build().unwrap();
    let code = product(rs(7, 5), rs(6, 4)).unwrap();
    let [hard, soft] = errors(&ChasePyndiah::new(&code, 4, 4).unwrap(), 0.62, 40);
    assert!(hard >= 20 && soft <= 3, "{hard}, {soft}");
}

#[test]
fn soft_decoders_name_what_they_refuse() {
    #[track_caller]
    fn refused<T>(outcome: Result<T, evariste::Error>, words: &str) {
        let message = outcome.err().expect("a refusal").to_string();
        assert!(message.contains(words), "{message}");
    }
    let ternary = Hamming::new(RuntimeField::<u8>::new(3, 1).unwrap(), 2).unwrap();
    refused(Chase::new(&ternary, 1), "power of 2");
    refused(OrderedStatistics::new(&ternary, 1), "power of 2");
    let long = Bch::builder(Gf2, 127).dimension(64).build().unwrap();
    refused(MaximumLikelihood::new(&long), "past the limit");
    refused(Chase::new(&long, 21), "at most 20");
    refused(ChasePyndiah::new(product(&long, &long).unwrap(), 16, 4), "at most 13");
    refused(KoetterVardy::new(&long, 4), "RS or GRS");
    refused(ChasePyndiah::new(&long, 4, 4), "product");
    refused(KoetterVardy::new(standard::dvb().unwrap(), usize::MAX), "the highest that works");
    refused(OrderedStatistics::new(Hamming::new(Gf2, 17).unwrap(), 0), "past the limit");
    let gmd = Gmd::new(&long).unwrap();
    refused(gmd.codeword(&[1.0; 126]), "126 ratios");
    refused(gmd.codeword(&[f64::NAN; 127]), "NaN");
}
