//! Each family and construction meets each decoder, the laws, the distance search and a simulation,
//! over small, odd and wide fields. A pair gives the right answer, or is refused with its reason.
//!
//! The laws are slow, so each code meets them over one of the fields that it exists over, or over
//! all under `EVARISTE_THOROUGH`.

use evariste::algebra::{FiniteField, Natural, SplitMix64};
use evariste::experiments::{Census, DistanceSearch, Simulation};
use evariste_spec::{
    AnyCode, ChannelAt, DecoderChoice, DecoderName, LawSettings, NoFiles, REGISTRY, Spec, Word,
};

/// A larger syndrome table is allowed, and takes too long to fill here.
const MOST_SYNDROMES: u128 = 1 << 12;

/// The index of that in `fields.txt`.
const FIRST_WIDE_FIELD: usize = 4;

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| !line.starts_with('#'))
}

struct Subject {
    spec: String,
    code: Box<dyn AnyCode>,
    message: Vec<Natural>,
    sent: Vec<Natural>,
}

impl Subject {
    fn is_binary(&self) -> bool {
        self.code.alphabet().characteristic() == 2
    }

    fn is_one_of(&self, families: &[&str]) -> bool {
        families.iter().any(|family| self.spec.starts_with(&format!("{family}(")))
    }

    fn syndromes(&self) -> Natural {
        self.code.alphabet().order().pow((self.code.length() - self.code.dimension()) as u32)
    }

    /// The words of the one reason for which a decoder may be refused.
    fn excuse(&self, name: DecoderName) -> Option<&'static str> {
        use DecoderName::*;
        let unless = |families: &[&str], reason| (!self.is_one_of(families)).then_some(reason);
        match name {
            _ if name.is_soft() && !self.is_binary() => Some("need a binary field"),
            Best | Elimination | Osd | Chase | Gmd => None,
            BerlekampMassey | Euclid | Pgz => {
                unless(&["rs", "grs", "bch", "alternant", "goppa"], "needs an RS, GRS, BCH")
            }
            Gao | List | KoetterVardy => unless(&["rs", "grs"], "needs an RS or GRS code"),
            Burst => unless(&["rs"], "needs a"),
            Trapping => unless(&["rs", "bch", "cyclic", "golay"], "needs a cyclic code"),
            ChasePyndiah => unless(&["product"], "needs a product code"),
            Table | Nearest => (self.syndromes() > 1 << 24).then_some("past the limit"),
            Ml => (self.code.alphabet().order() > 256).then_some("past the limit"),
        }
    }

    /// With its last symbol wrong or erased, where the distance allows that.
    fn received(&self, name: DecoderName, distance: usize) -> Word {
        let mut word = Word { symbols: self.sent.clone(), erasures: vec![], ratios: vec![] };
        let last = self.sent.len() - 1;
        if name.is_soft() {
            let degree = self.code.alphabet().degree();
            for symbol in &self.sent {
                let bit = |place| (symbol / Natural::from(2u8).pow(place)) % 2u8 == 1;
                word.ratios
                    .extend((0..degree).rev().map(|place| if bit(place) { -4.0 } else { 4.0 }));
            }
            if distance >= 3 {
                *word.ratios.last_mut().unwrap() /= -8.0;
            }
        } else if distance >= if name == DecoderName::Elimination { 2 } else { 3 } {
            word.symbols[last] = (&self.sent[last] + 1u8) % self.code.alphabet().order();
            word.erasures.extend((name == DecoderName::Elimination).then_some(last));
        }
        word
    }

    /// The true distance, or past the search's limit the designed one.
    fn distance(&self) -> usize {
        let designed = self.code.designed_distance().unwrap_or(1);
        match self.code.distance(&DistanceSearch::new().threads(1), None) {
            Ok(found) => {
                let weight = found.witness.iter().filter(|symbol| !symbol.is_zero()).count();
                assert!(self.code.message(&found.witness).is_ok(), "{}", self.spec);
                assert!(designed <= weight, "{}", self.spec);
                assert_eq!([found.lower, found.upper], [weight; 2], "{}", self.spec);
                if let Ok(tally) = self.code.census(&Census::weights(), None) {
                    let weights = tally.distribution().unwrap();
                    assert_eq!(weights.minimum_distance(), Some(weight), "{}", self.spec);
                }
                weight
            }
            Err(refusal) => {
                let reason = if self.message.is_empty() { "k = 0" } else { "q ≤ 2^128" };
                let is_due = self.message.is_empty() || self.code.alphabet().order().bits() > 129;
                assert!(is_due && refusal.to_string().contains(reason), "{}: {refusal}", self.spec);
                designed
            }
        }
    }

    fn decode(&self, name: DecoderName, distance: usize) {
        let place = format!("{} by {}", self.spec, name.name());
        let is_tabled = matches!(name, DecoderName::Table | DecoderName::Nearest);
        if is_tabled && self.syndromes() > MOST_SYNDROMES && self.excuse(name).is_none() {
            return;
        }
        let decoder = match self.code.decoder(DecoderChoice::single(name.name()).unwrap()) {
            Ok(decoder) => decoder,
            Err(refusal) => {
                let is_due = self.excuse(name).is_some_and(|why| refusal.to_string().contains(why));
                return assert!(is_due, "{place}: {refusal}");
            }
        };
        // A decoder is sure only of the distance that the code states.
        let distance = self.code.designed_distance().unwrap_or(distance);
        let decoded = decoder.correct(&self.received(name, distance));
        assert_eq!(decoded, Ok(Ok(self.sent.clone())), "{place}");

        let (channel, at) = match name {
            _ if name.is_soft() => ("awgn", 25.0),
            DecoderName::Elimination => ("errors", 0.0),
            _ => ("errors", f64::from(distance >= 3)),
        };
        let channel = ChannelAt { spec: &Spec::parse(channel).unwrap(), at };
        let estimate = decoder.simulate(&Simulation::new().trials(2).threads(1), channel);
        assert_eq!(estimate.map(|estimate| estimate.word_error_rate()), Ok(0.0), "{place}");
    }

    fn obey_the_laws(&self, seed: u64) {
        let report =
            self.code.laws(None, &LawSettings { seed, samples: 2, theorem: None }).unwrap();
        assert!(report.holds(), "{}: {report}", self.spec);
    }
}

/// The fields, as lines of `fields.txt`: a field, its square, and how many of the codes exist over
/// it.
fn fields() -> Vec<[&'static str; 3]> {
    let columns = |line: &'static str| line.split(" | ").collect::<Vec<_>>().try_into().unwrap();
    lines(include_str!("fields.txt")).map(columns).collect()
}

fn is_thorough() -> bool {
    std::env::var_os("EVARISTE_THOROUGH").is_some()
}

/// A sample's spec and code, if it exists over the field of this index.
fn built(sample: &str, index: usize) -> Option<(String, Box<dyn AnyCode>)> {
    // Unoptimised, the square of a wide field takes long to find its alpha or its subfield.
    if sample.contains("rs(E") && index >= FIRST_WIDE_FIELD && !is_thorough() {
        return None;
    }
    let [field, square, _] = fields()[index];
    let spec = sample.replace('F', field).replace('E', square);
    let code = Spec::single(&spec).unwrap().code(&NoFiles).ok()?;
    Some((spec, code))
}

/// The samples take the fields in turn, and each moves on to the first that it exists over.
fn field_of_the_laws(row: usize, sample: &str) -> Option<usize> {
    let count = fields().len();
    (row..row + count).map(|turn| turn % count).find(|&index| built(sample, index).is_some())
}

fn over_field(index: usize) {
    let [field, _, least] = fields()[index];
    let mut random = SplitMix64::new(index as u64);
    let mut count = 0;
    for (row, sample) in REGISTRY.iter().flat_map(|entry| entry.samples).enumerate() {
        let Some((spec, code)) = built(sample, index) else { continue };
        let alphabet = code.alphabet();
        let symbol = |_| alphabet.integer(alphabet.random_symbol(&mut random));
        let message: Vec<_> = (0..code.dimension()).map(symbol).collect();
        let subject = Subject { spec, sent: code.encode(&message).unwrap(), message, code };
        assert_eq!(subject.code.message(&subject.sent).as_ref(), Ok(&subject.message));
        let distance = subject.distance();
        DecoderName::ALL.iter().for_each(|&name| subject.decode(name, distance));
        if is_thorough() || field_of_the_laws(row, sample) == Some(index) {
            subject.obey_the_laws(row as u64);
        }
        count += 1;
    }
    assert!(count >= least.parse().unwrap(), "only {count} codes exist over {field}");
}

/// A sample that exists over no field would be skipped by every test above.
#[test]
fn each_family_has_samples_that_exist() {
    for entry in REGISTRY {
        let is_standard = !entry.forms[0].contains(['A', 'C']) && !entry.forms[0].contains("(q");
        assert!(is_standard || !entry.samples.is_empty(), "{}", entry.name);
        for sample in entry.samples {
            assert!(
                sample.starts_with(entry.name) && field_of_the_laws(0, sample).is_some(),
                "{sample}"
            );
        }
    }
}

macro_rules! fields {
    ($($name:ident $index:literal)*) => {$(
        #[test]
        fn $name() {
            over_field($index);
        }
    )*};
}

fields! {
    each_pair_over_bits 0
    each_pair_over_a_small_binary_field 1
    each_pair_over_an_odd_extension 2
    each_pair_over_a_prime_of_64_bits 3
    each_pair_over_a_wide_prime 4
    each_pair_over_a_wide_binary_field 5
}
