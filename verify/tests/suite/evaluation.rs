//! The laws of codes on curves, in the rank metric and with locality, on the built-in codes and on
//! planted faults.

use evariste_algebra::{DenseMatrix, Matrix, RuntimeField, Subfield};
use evariste_codes::structure::{Locality, MooreMatrix, OnCurve};
use evariste_codes::*;
use evariste_verify::{Checker, Report, Verdict};

type Small = RuntimeField<u8>;

fn gf(p: u64, m: u32) -> Small {
    RuntimeField::new(p, m).unwrap()
}

fn failures(report: &Report) -> Vec<&'static str> {
    let failed =
        report.findings().iter().filter(|finding| matches!(finding.verdict(), Verdict::Fails(..)));
    failed.map(|finding| finding.name()).collect()
}

fn holds(code: &dyn Code<Field = Small>, law: &str) -> bool {
    let report = Checker::new(code.field().clone()).samples(16).only(law).code(code);
    assert!(!matches!(report.findings()[0].verdict(), Verdict::Skipped(_)), "{report}");
    report.holds()
}

fn gabidulin() -> Gabidulin<Small> {
    Gabidulin::on_powers(Subfield::new(gf(2, 8), 2u8).unwrap(), 8, 3).unwrap()
}

#[test]
fn each_theorem_holds_of_its_family_and_fails_of_an_impostor() {
    let hermitian = OnePoint::hermitian(gf(3, 2), 10).unwrap();
    let repairable = TamoBarg::new(gf(13, 1), 12, 6, 3).unwrap();
    let on_curve = OnCurve { weights: [3, 4], greatest_weight: 10, is_hermitian: true };
    let drawn = |field, n, k| Linear::random(field, n, k, 1).unwrap();
    // Its points are dependent: the last is the sum of the first two.
    let moore = Linear::from_generator(
        DenseMatrix::from_rows(gf(2, 4), &[[1, 2, 4, 3], [1, 4, 3, 5]]).unwrap(),
    )
    .unwrap();
    let cases: [(&dyn Code<Field = Small>, _, _); 7] = [
        (&hermitian, "riemann_roch", drawn(gf(3, 2), 27, 9).with_structure(on_curve)),
        (
            &hermitian,
            "goppa_bound",
            drawn(gf(3, 2), 27, 8).with_designed_distance(17).unwrap().with_structure(on_curve),
        ),
        (&hermitian, "dual_on_hermitian_curve", drawn(gf(3, 2), 27, 8).with_structure(on_curve)),
        (&gabidulin(), "maximum_rank_distance", moore.clone().with_structure(MooreMatrix(1))),
        (&gabidulin(), "gabidulin_dual", moore.with_structure(MooreMatrix(1))),
        (&repairable, "locality", drawn(gf(13, 1), 12, 6).with_structure(Locality(3))),
        (
            &repairable,
            "local_singleton",
            drawn(gf(13, 1), 12, 6).with_designed_distance(7).unwrap().with_structure(Locality(3)),
        ),
    ];
    for (code, law, impostor) in cases {
        assert!(holds(code, law) && !holds(&impostor, law), "{law}");
    }
}

/// Takes the word, its erasures and what the right decoder makes of it, and gives its own answer.
type Fault<'a> = &'a (dyn Fn(&[u8], &[usize], Option<Vec<u8>>) -> Option<Vec<u8>> + Sync);

struct Faulty<'a>(&'a dyn Code<Field = Small>, Fault<'a>);

impl Decoder for Faulty<'_> {
    type Field = Small;

    fn code(&self) -> &dyn Code<Field = Small> {
        self.0
    }

    fn guarantee(&self) -> Guarantee {
        self.0.guarantee()
    }

    fn correct_with<'w>(
        &self,
        word: &mut [u8],
        erasures: &[usize],
        workspace: &'w mut Workspace<u8>,
    ) -> Result<&'w Correction<u8>, Error> {
        self.0.check_word(word, erasures)?;
        let mut right = word.to_vec();
        let right = self.0.correct_erasures(&mut right, erasures).is_ok().then_some(right);
        let answer = self.1(word, erasures, right).ok_or(Failure::NoCodewordInReach)?;
        Ok(workspace.replace(self.0.field(), word, &answer))
    }
}

fn is_caught(code: &dyn Code<Field = Small>, fault: Fault<'_>) -> Vec<&'static str> {
    failures(&Checker::new(code.field().clone()).samples(16).decoder(&Faulty(code, fault)))
}

fn damage(word: &[u8], codeword: &[u8], erasures: &[usize]) -> usize {
    2 * (0..word.len()).filter(|i| word[*i] != codeword[*i] && !erasures.contains(i)).count()
        + erasures.len()
}

#[test]
fn planted_faults_in_the_decoders_are_caught() {
    let hermitian = OnePoint::hermitian(gf(3, 2), 10).unwrap();
    // The basic algorithm, without voting, falls short by the genus.
    assert!(
        !is_caught(&hermitian, &|word, erasures, right| right
            .filter(|right| damage(word, right, erasures) + 3 < 17))
        .is_empty()
    );

    // The parent's answer, which needn't lie in the subcode.
    let repairable = TamoBarg::new(gf(13, 1), 12, 6, 3).unwrap();
    let points: Vec<u8> = repairable.generator_matrix().unwrap().row(1).into();
    let parent = Grs::builder(gf(13, 1), points, 7).build().unwrap();
    let of_parent = |word: &[u8], erasures: &[usize], _| {
        let mut word = word.to_vec();
        parent.correct_erasures(&mut word, erasures).is_ok().then_some(word)
    };
    assert!(!is_caught(&repairable, &of_parent).is_empty());

    // A decoder that trusts the symbol at infinity.
    let points: Vec<_> = (0..8).map(Some).chain([None]).collect();
    let extended = ProjectiveGrs::new(gf(2, 3), &points, &[1; 9], 3, Encoding::Evaluation).unwrap();
    assert!(
        !is_caught(&extended, &|word, erasures, right| right
            .filter(|right| right[8] == word[8] || erasures.contains(&8)))
        .is_empty()
    );

    // One that counts wrong symbols in place of their rank, and one that answers past its reach.
    let code = gabidulin();
    assert!(
        is_caught(&code, &|word, erasures, right| right
            .filter(|right| damage(word, right, erasures) < 6))
        .contains(&"rank_decoding")
    );
    assert!(is_caught(&code, &|_, _, right| right.or(Some(vec![0; 8]))).contains(&"rank_decoding"));
    assert_eq!(is_caught(&code, &|_, _, right| right), [""; 0]);
}
