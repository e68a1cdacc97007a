//! Every family, construction, decoder and analysis, in integer forms, over three kinds of field.

use evariste::algebra::{Basis, SplitMix64, Subfield};
use evariste::codes::decode::*;
use evariste::codes::{
    ByteCode, Curve, Gabidulin, OnePoint, ProjectiveGrs, TamoBarg, Twist, construction,
    twisted_reed_solomon,
};
use evariste::experiments::channel::*;
use evariste::experiments::{
    Bounds, DistanceSearch, Simulation, WeightDistribution, covering_radius,
};
use evariste::prelude::*;

use crate::twin::{Twin, built_in, integers, symbols};

type Outcome<T> = Result<T, evariste::Error>;
type Fields<'a, F> = &'a dyn Fn(usize) -> F;

/// Each answer, after what it answers.
#[derive(Default)]
struct Transcript(Vec<String>);

impl Transcript {
    fn note(&mut self, question: &str, answer: &dyn std::fmt::Debug) {
        self.0.push(format!("{question}: {answer:?}"));
    }
}

fn families<F: FiniteField + 'static>(
    gf: Fields<'_, F>,
) -> Outcome<Vec<BoxedLinearCode<'static, F>>> {
    let polynomial = |q, text| DensePolynomial::parse(gf(q), text);
    let embedding = |q, extension| Embedding::new(gf(q), gf(extension));
    let matrix = |q, rows: &[&[u8]]| {
        DenseMatrix::from_rows(
            gf(q),
            &rows.iter().map(|row| symbols(&gf(q), row)).collect::<Vec<_>>(),
        )
    };
    let blocks = Linear::random_blocks(&polynomial(3, "1")?, 4, gf(3).neg(gf(3).one()), 2, 1)?;
    let twist = Twist { shift: 1, hook: 0, coefficient: symbols(&gf(9), &[5])[0] };
    let over_gf16 = Bch::builder(gf(16), 255).designed_distance(4).length(9);
    let on_a_tower = Bch::builder(gf(4), 15).designed_distance(4).extension_modulus("x^2+x+3");
    Ok(vec![
        Box::new(ReedSolomon::builder(gf(8), 7, 3).first_root(0).build()?),
        Box::new(
            ReedSolomon::builder(gf(9), 7, 3)
                .order(Order::Descending)
                .encoding(Encoding::Product)
                .build()?,
        ),
        Box::new(
            Grs::builder_on_powers(gf(7), 7, 3)?
                .multipliers(symbols(&gf(7), &[1, 2, 3, 4, 5, 6, 1]))
                .build()?,
        ),
        Box::new(Grs::builder_on_powers(gf(4), 3, 1)?.encoding(Encoding::Systematic).build()?),
        Box::new(Bch::builder(gf(2), 15).designed_distance(5).build()?),
        Box::new(Bch::builder(gf(4), 21).designed_distance(4).length(12).build()?),
        Box::new(Bch::builder(gf(9), 10).designed_distance(3).build()?),
        Box::new(over_gf16.build()?),
        Box::new(on_a_tower.build()?),
        Box::new(Alternant::goppa_on_all_points(embedding(2, 16)?, &polynomial(16, "x^2+x+8")?)?),
        Box::new(Alternant::new(
            embedding(16, 256)?,
            symbols(&gf(256), &[0, 1, 2, 3, 50, 99, 200]),
            [gf(256).one(); 7],
            2,
        )?),
        construction::subfield_subcode(Linear::random(gf(81), 7, 5, 1)?, embedding(9, 81)?)?,
        Box::new(OnePoint::hermitian(gf(4), 4)?),
        Box::new(OnePoint::new(
            Curve::new(
                gf(5),
                &[(gf(5).one(), [0, 2]), (gf(5).one(), [3, 0]), (gf(5).one(), [0, 0])],
            )?,
            2,
        )?),
        Box::new(Gabidulin::on_powers(Subfield::new(gf(16), 2u8)?, 4, 2)?),
        Box::new(TamoBarg::new(gf(7), 6, 2, 2)?),
        Box::new(ProjectiveGrs::recognize(&Hamming::new(gf(5), 2)?)?.unwrap()),
        Box::new(Hamming::new(gf(2), 3)?),
        Box::new(Hamming::new(gf(4), 2)?),
        Box::new(Cyclic::builder(polynomial(2, "x^6+x^2+1")?, 14).build()?),
        Box::new(Cyclic::crc(polynomial(5, "x^2+x+2")?, 5)?),
        Box::new(Cyclic::golay(gf(3))?),
        Box::new(Cyclic::quadratic_residue(gf(2), 17)?),
        Box::new(Cyclic::quadratic_residue(gf(4), 5)?),
        Box::new(ReedMuller::new(gf(2), 1, 4)?),
        Box::new(Linear::random(gf(2), 64, 7, 1)?),
        Box::new(Linear::random(gf(5), 30, 3, 2)?),
        Box::new(Linear::from_check(matrix(25, &[&[1, 0, 7, 9, 3], &[0, 1, 20, 4, 4]])?)?),
        Box::new(ReedMuller::new(gf(3), 1, 2)?),
        Box::new(
            Cyclic::constacyclic_builder(polynomial(5, "x^2+2")?, 4, symbols(&gf(5), &[4])[0])?
                .build()?,
        ),
        Box::new(Linear::quasi_cyclic(&[blocks], 4, gf(3).neg(gf(3).one()))?),
        Bch::builder(gf(3), 8).build_with_roots(&[1, 4])?,
        twisted_reed_solomon(gf(9), symbols(&gf(9), &[0, 1, 2, 3, 4, 5]), 2, &[twist])?,
    ])
}

fn constructions<F: FiniteField + 'static>(
    gf: Fields<'_, F>,
) -> Outcome<Vec<BoxedLinearCode<'static, F>>> {
    use construction::*;
    let rs = |k| ReedSolomon::builder(gf(9), 8, k).build();
    let random = |k| Linear::random(gf(9), 8, k, 3);
    let [repetition, parity] = [Linear::repetition, Linear::parity];
    Ok(vec![
        direct_sum(rs(2)?, rs(4)?)?,
        extend(interleave(rs(3)?, 2)?)?,
        plotkin(rs(5)?, rs(2)?)?,
        product(rs(4)?, parity(gf(9), 3)?)?,
        concatenate(rs(4)?, Hamming::new(gf(3), 2)?)?,
        construction_x(rs(4)?, rs(3)?, repetition(gf(9), 1)?)?,
        Box::new(sum(&rs(2)?, &random(2)?)?),
        intersection(rs(6)?, random(5)?)?,
        hull(rs(3)?)?,
        Box::new(hermitian_dual(&random(5)?)?),
        Box::new(schur(&rs(2)?, &random(2)?)?),
        Box::new(trace(&rs(2)?, &Embedding::new(gf(3), gf(9))?)?),
    ])
}

/// Words at every distance from a codeword up to past the guarantee, with erasures.
fn decode<F: FiniteField>(
    name: &str,
    decoder: &dyn Decoder<Field = F>,
    transcript: &mut Transcript,
) {
    let code = decoder.code();
    let field = code.field();
    let mut random = SplitMix64::new(5);
    transcript.note(name, &decoder.guarantee());
    for changed in 0..=(decoder.guarantee().radius().unwrap_or(0) + 2).min(code.length()) {
        let message: Vec<_> =
            (0..code.dimension()).map(|_| field.random_symbol(&mut random)).collect();
        let mut word = code.encode(&message).unwrap();
        word.iter_mut()
            .rev()
            .take(changed)
            .for_each(|symbol| *symbol = field.random_symbol(&mut random));
        let erasures: Vec<_> = (0..changed % 3).collect();
        let trace = decoder.trace(&word, &erasures, Notation::Power).unwrap();
        transcript.note(name, &(trace.syndromes(), trace.locator(), trace.codeword()));
        let outcome = decoder.correct_erasures(&mut word, &erasures).map(|errors| errors.len());
        transcript.note(name, &(outcome, integers(field, &word)));
    }
}

fn describe<F: FiniteField>(
    name: &str,
    code: &dyn LinearCode<Field = F>,
    transcript: &mut Transcript,
) {
    let field = code.field();
    let matrices = [code.generator_matrix(), code.check_matrix()];
    transcript.note(name, &matrices.map(|matrix| integers(field, matrix.unwrap().entries())));
    transcript.note(
        name,
        &(code.designed_distance(), code.as_grs().is_some(), code.as_cyclic().is_some()),
    );
    decode(name, &Best::new(code), transcript);
}

fn analyse<F: FiniteField>(
    name: &str,
    code: &dyn LinearCode<Field = F>,
    transcript: &mut Transcript,
) {
    let field = code.field();
    let distance = DistanceSearch::new().run(code).unwrap();
    transcript.note(name, &(distance.exact(), integers(field, distance.witness())));
    transcript.note(name, &(WeightDistribution::of(code), Bounds::of(code)));
    let codewords = code.codewords().unwrap().take(40);
    transcript
        .note(name, &codewords.map(|codeword| integers(field, &codeword)).collect::<Vec<_>>());
    let mut channels: Vec<Box<dyn Channel<F>>> = vec![
        Box::new(Symmetric::new(0.2).unwrap()),
        Box::new(Erasure::new(0.3).unwrap()),
        Box::new(Errors::new(2)),
        Box::new(ErrorBurst::new(3)),
        Box::new(GilbertElliott::new(0.1, 0.3, 0.0, 0.5).unwrap()),
    ];
    channels
        .extend(Awgn::new(1.0, code).ok().map(|channel| Box::new(channel) as Box<dyn Channel<F>>));
    for channel in channels {
        transcript.note(name, &Simulation::new().trials(16).run(&Best::new(code), &*channel));
    }
    if field.order().pow((code.length() - code.dimension()) as u32) <= 1 << 12 {
        transcript.note(name, &covering_radius(code));
        decode(name, &SyndromeTable::new(code).unwrap(), transcript);
        decode(name, &SyndromeTable::nearest(code).unwrap(), transcript);
    }
    macro_rules! decoders {
        ($($new:expr),*) => {$(
            match $new(code) {
                Ok(decoder) => decode(&format!("{name}, {}", stringify!($new)), &decoder, transcript),
                Err(error) => transcript.note(name, &error),
            }
        )*};
    }
    decoders!(Euclid::new, Pgz::new, Gao::new, Burst::new, Trapping::new, GuruswamiSudan::widest);
}

fn transcript<F: FiniteField<Symbol = u8> + 'static>(gf: Fields<'_, F>) -> Outcome<Vec<String>> {
    let mut transcript = Transcript::default();
    for (index, code) in families(gf)?.iter().enumerate() {
        let code = &**code;
        describe(&format!("code {index}"), code, &mut transcript);
        analyse(&format!("code {index}"), code, &mut transcript);
        let constructions = [code.dual(), code.extend(), code.puncture(&[1]), code.shorten(&[0])];
        for (construction, code) in
            ["dual", "extend", "puncture", "shorten"].iter().zip(constructions)
        {
            describe(&format!("{construction} of code {index}"), &*code?, &mut transcript);
        }
    }
    for (index, code) in constructions(gf)?.iter().enumerate() {
        describe(&format!("construction {index}"), &**code, &mut transcript);
    }
    let [code, subcode] = [4, 2].map(|k| ReedSolomon::builder(gf(9), 8, k).build().unwrap());
    let outside = DistanceSearch::new().run_outside(&code, &subcode).unwrap();
    transcript.note("outside", &integers(code.field(), outside.witness()));
    for (q, extension) in [(4, 16), (4, 64), (8, 64), (16, 256), (9, 81), (5, 25)] {
        let embedding = Embedding::new(gf(q), gf(extension))?;
        let images: Result<Vec<_>, _> = gf(q).symbols().map(|a| embedding.embed(a)).collect();
        transcript.note("embedding", &integers(embedding.extension(), &images?));
        transcript.note(
            "basis",
            &integers(&gf(extension), Basis::polynomial(embedding)?.dual()?.elements()),
        );
    }
    for (q, k) in [(256, 16), (2, 16)] {
        let field = gf(q);
        let builder =
            Bch::builder(field.clone(), if q == 2 { 31 } else { 51 }).order(Order::Descending);
        let code = ByteCode::new(builder.dimension(k).build()?)?;
        // Over GF(256) a byte is a symbol, and over GF(2) it is eight bits.
        let read = |block: &[u8]| if q == 2 { block.to_vec() } else { integers(&field, block) };
        let mut block = code.encode(&if q == 2 { vec![7] } else { symbols(&field, &[7]) })?;
        transcript.note("short block", &read(&block));
        block[0] ^= 1;
        code.correct(&mut block)?;
        transcript.note("corrected block", &read(&block));
    }
    Ok(transcript.0)
}

fn assert_same_as_built_in(twin: fn(usize) -> Twin) {
    let fields = [2, 3, 4, 5, 7, 8, 9, 16, 25, 64, 81, 256].map(twin);
    let field = |q| fields.iter().find(|field| field.order() == q as u128).unwrap().clone();
    let expected = transcript(&built_in).unwrap();
    let found = transcript(&field).unwrap();
    assert_eq!(found.iter().zip(&expected).find(|(found, expected)| found != expected), None);
    assert_eq!(found.len(), expected.len());
}

#[test]
fn a_twin_gets_the_built_in_answers() {
    assert_same_as_built_in(Twin::plain);
}

#[test]
fn scrambled_symbols_get_the_built_in_answers() {
    assert_same_as_built_in(Twin::scrambled);
}

#[test]
fn an_extended_hamming_code_over_a_twin_has_distance_four() {
    let code = Hamming::new(Twin::scrambled(2), 3).unwrap().extend().unwrap();
    assert_eq!(code.designed_distance(), Some(4));
}

#[cfg(feature = "verify")]
#[test]
fn the_laws_hold_over_scrambled_symbols() {
    let field = Twin::scrambled(9);
    let checker = evariste::verify::Checker::new(field.clone()).samples(16).budget(1 << 14);
    let code = ReedSolomon::builder(field, 8, 4).build().unwrap();
    for report in [checker.field(), checker.code(&code)] {
        assert!(report.holds(), "{report}");
    }
}
