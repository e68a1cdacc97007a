//! Faults of a code or a decoder that random words don't meet.

use std::sync::atomic::{AtomicBool, Ordering};

use evariste_codes::Error;
use evariste_codes::*;

use crate::*;

type Wide = RuntimeField<u32>;

/// In so large a field, chance never makes a syndrome vanish.
fn field() -> Wide {
    RuntimeField::new(0x7800_0001, 1).unwrap()
}

fn rs(n: usize) -> Grs<Wide> {
    let alpha = field().primitive_element().unwrap();
    let points: Vec<_> = (0..n as u128).map(|exponent| field().pow(alpha, exponent)).collect();
    let multipliers: Vec<_> = (1..=n as u32).collect();
    Grs::builder(field(), points, n - 8).multipliers(multipliers).build().unwrap()
}

/// A sound code and decoder, with a shortcut.
#[derive(Debug)]
struct Hasty {
    code: Grs<Wide>,
    fault: &'static str,
    has_failed: AtomicBool,
}

fn hasty(fault: &'static str) -> Hasty {
    Hasty { code: rs(24), fault, has_failed: false.into() }
}

impl Hasty {
    /// Whether the shortcut gives up on the word.
    fn gives_up(&self, syndromes: &[u32], erasures: &[usize]) -> bool {
        let product = |i: usize, j: usize| self.code.field().mul(syndromes[i], syndromes[j]);
        let is_clean = syndromes.iter().all(|&syndrome| syndrome == 0);
        match self.fault {
            "logarithm of a zero syndrome" => !is_clean && syndromes[3] == 0,
            "no pivoting" => product(0, 2) == product(1, 1) && product(1, 3) != product(2, 2),
            "needs sorted erasures" => !erasures.is_sorted(),
            "no room for n − k erasures" => erasures.len() == 8,
            "stale after a failure" => self.has_failed.swap(false, Ordering::Relaxed) && is_clean,
            _ => false,
        }
    }
}

/// Takes a batch through the code's own `correct_with`.
struct Singly<'a>(&'a Hasty);

impl Decoder for Singly<'_> {
    type Field = Wide;

    fn code(&self) -> &dyn Code<Field = Wide> {
        self.0
    }
    fn guarantee(&self) -> Guarantee {
        self.0.guarantee()
    }
    fn correct_with<'w>(
        &self,
        word: &mut [u32],
        erasures: &[usize],
        workspace: &'w mut Workspace<u32>,
    ) -> Result<&'w Correction<u32>, Error> {
        self.0.correct_with(word, erasures, workspace)
    }
}

impl Code for Hasty {
    type Field = Wide;

    fn field(&self) -> &Wide {
        self.code.field()
    }
    fn length(&self) -> usize {
        self.code.length()
    }
    fn dimension(&self) -> usize {
        self.code.dimension()
    }
    fn designed_distance(&self) -> Option<usize> {
        self.code.designed_distance()
    }
    fn encode_into(&self, message: &[u32], codeword: &mut [u32]) -> Result<(), Error> {
        self.check_message(message, codeword)?;
        if self.fault == "adds to its buffer" {
            self.field().add_scaled(codeword, 1, &self.code.encode(message)?);
            return Ok(());
        }
        self.code.encode_into(message, codeword)
    }
    fn message(&self, codeword: &[u32]) -> Result<Vec<u32>, Error> {
        self.code.message(codeword)
    }
    fn contains(&self, word: &[u32]) -> Result<bool, Error> {
        let checks = if self.fault == "skips the last check" { 7 } else { 8 };
        Ok(self.code.syndrome(word)?[..checks].iter().all(|&syndrome| syndrome == 0))
    }
    fn correct_with<'w>(
        &self,
        word: &mut [u32],
        erasures: &[usize],
        workspace: &'w mut Workspace<u32>,
    ) -> Result<&'w Correction<u32>, Error> {
        self.check_word(word, erasures)?;
        let syndromes = self.code.syndrome(word)?;
        if self.gives_up(&syndromes, erasures) {
            return Err(Failure::MissingRoots.into());
        }
        let is_blank =
            self.fault == "a blank page is clean" && word.iter().all(|&symbol| symbol == 1);
        if is_blank || (self.fault == "clean by two syndromes" && syndromes[..2] == [0, 0]) {
            return Ok(workspace.subtract(self.field(), word, []));
        }
        if let ("takes an error on an erasure", &[erased]) = (self.fault, erasures) {
            // Forney's syndromes are those of one error at the erasure's own point.
            let point = self.code.points()[erased];
            let without = |list: &[u32]| -> Vec<u32> {
                let term =
                    |pair: &[u32]| self.field().sub(pair[1], self.field().mul(point, pair[0]));
                list.windows(2).map(term).collect()
            };
            if without(&syndromes)[0] != 0 && without(&without(&syndromes)) == [0; 6] {
                return Ok(workspace.subtract(self.field(), word, []));
            }
        }
        if self.fault == "corrects the padding" {
            // The word plus the errors of a longer one, padded so that the syndromes are the same.
            let whole = rs(40);
            let scale = |i: usize| {
                self.field()
                    .div(self.code.dual_multipliers()[i], whole.dual_multipliers()[i])
                    .unwrap()
            };
            let mut padded = vec![0; 40];
            (0..24).for_each(|i| padded[i] = self.field().mul(word[i], scale(i)));
            let found = whole.correct_erasures(&mut padded, erasures)?;
            let inside = found.errors().iter().filter(|&&(position, _)| position < 24);
            let errors = inside.map(|&(i, value)| (i, self.field().div(value, scale(i)).unwrap()));
            return Ok(workspace.subtract(self.field(), word, errors));
        }
        let outcome = self.code.correct_with(word, erasures, workspace);
        self.has_failed.store(outcome.is_err(), Ordering::Relaxed);
        outcome
    }
    fn decode(&self, word: &[u32]) -> Result<Vec<u32>, Error> {
        if self.fault == "decode doesn't correct" {
            self.message(word)
        } else {
            self.code.decode(word)
        }
    }
    fn encode_batch(&self, messages: &[u32], codewords: &mut [u32]) -> Result<(), Error> {
        let words = codewords.len() / 24;
        let done = if self.fault == "encodes whole vectors only" && words > 16 {
            words / 16 * 16
        } else {
            return self.code.encode_batch(messages, codewords);
        };
        self.code.encode_batch(&messages[..done * 16], &mut codewords[..done * 24])
    }
    fn correct_batch(&self, words: &mut [u32]) -> Result<Corrections<u32>, Error> {
        if self.fault == "a batch only reports" {
            return self.code.correct_batch(&mut words.to_vec());
        }
        Singly(self).correct_batch(words)
    }
    fn as_linear(&self) -> Option<&dyn LinearCode<Field = Wide>> {
        Some(self)
    }
    fn as_grs(&self) -> Option<&Grs<Wide>> {
        Some(&self.code)
    }
}

impl LinearCode for Hasty {
    fn check_matrix(&self) -> Result<DenseMatrix<Wide>, Error> {
        self.code.check_matrix()
    }
    fn known_dual<'a>(&self) -> Option<Result<SharedCode<'a, Wide>, Error>>
    where
        Wide: 'a,
    {
        let hasty = Grs::builder(field(), self.code.points().to_vec(), 8).build().unwrap();
        (self.fault == "a dual without multipliers").then(|| construction::dual(hasty)?.dual())
    }
}

#[track_caller]
fn needs(law: &str, fault: &'static str) -> String {
    caught(Checker::new(field()).only(law).code(&hasty(fault)), law)
}

#[test]
fn without_a_shortcut_every_law_holds() {
    let report = Checker::new(field()).code(&hasty(""));
    assert!(report.holds(), "{report}");
}

#[test]
fn degenerate_words() {
    for fault in [
        "logarithm of a zero syndrome",
        "no pivoting",
        "clean by two syndromes",
        "corrects the padding",
        "a blank page is clean",
    ] {
        let drawn = Checker::new(field()).only("decoding").code(&hasty(fault));
        assert!(drawn.holds(), "chance meets {fault}");
        assert!(needs("difficult_words", fault).contains(", with the errors"));
    }
}

#[test]
fn erasures() {
    needs("difficult_words", "needs sorted erasures");
    needs("difficult_words", "takes an error on an erasure");
    needs("difficult_words", "no room for n − k erasures");
}

#[test]
fn every_entry_point_and_what_came_before() {
    assert!(needs("difficult_words", "decode doesn't correct").contains("`decode`"));
    assert!(needs("call_sequences", "stale after a failure").contains("the call before"));
    needs("dirty_buffers", "adds to its buffer");
    assert!(
        needs("batch_encoding", "encodes whole vectors only").contains("word 16 of a batch of 27")
    );
    needs("batch_decoding", "a batch only reports");
}

#[test]
fn checks_and_constructions() {
    needs("membership", "skips the last check");
    needs("constructions", "a dual without multipliers");
}

/// A code that states one more than its distance.
#[derive(Debug)]
struct Boastful(Bch<Gf2>);

impl Code for Boastful {
    type Field = Gf2;

    fn field(&self) -> &Gf2 {
        &Gf2
    }
    fn length(&self) -> usize {
        self.0.length()
    }
    fn dimension(&self) -> usize {
        self.0.dimension()
    }
    fn designed_distance(&self) -> Option<usize> {
        self.0.designed_distance().map(|distance| distance + 1)
    }
    fn encode_into(&self, message: &[u8], codeword: &mut [u8]) -> Result<(), Error> {
        self.0.encode_into(message, codeword)
    }
    fn message(&self, codeword: &[u8]) -> Result<Vec<u8>, Error> {
        self.0.message(codeword)
    }
    fn correct_with<'w>(
        &self,
        word: &mut [u8],
        erasures: &[usize],
        workspace: &'w mut Workspace<u8>,
    ) -> Result<&'w Correction<u8>, Error> {
        self.0.correct_with(word, erasures, workspace)
    }
    fn as_linear(&self) -> Option<&dyn LinearCode<Field = Gf2>> {
        Some(self)
    }
}

impl LinearCode for Boastful {}

#[test]
fn a_light_word_is_found_among_2_to_the_85() {
    let code = Bch::builder(Gf2, 127).designed_distance(13).build().unwrap();
    let checker = Checker::new(Gf2).only("designed_distance");
    let sound = checker.code(&code);
    assert!(matches!(sound.findings()[0].verdict(), Verdict::Holds(Evidence::Sampled { .. })));
    assert!(caught(checker.code(&Boastful(code)), "designed_distance").contains("weight 13"));
}
