//! The laws of a stabilizer code hold of true claims, and each fails on a false one.

use evariste_algebra::RuntimeField;
use evariste_codes::quantum::Stabilizer;
use evariste_verify::Checker;
use evariste_verify::laws::quantum::Claimed;

#[test]
fn each_law_catches_its_own_false_claim() {
    let field = RuntimeField::<u8>::new(3, 1).unwrap();
    let truth = Claimed::of(&Stabilizer::toric(field.clone(), 2).unwrap()).unwrap();
    let failures = |spoil: &dyn Fn(&mut Claimed<u8>)| {
        let mut claimed = truth.clone();
        spoil(&mut claimed);
        let report = Checker::new(field.clone()).stabilizer(&claimed);
        report
            .findings()
            .iter()
            .filter(|law| law.counterexample().is_some())
            .map(|law| law.name())
            .collect::<Vec<_>>()
    };
    assert!(failures(&|_| {}).is_empty());
    assert!(failures(&|claimed| claimed.generators[0][0] = 2).contains(&"commutation"));
    assert_eq!(failures(&|claimed| claimed.logical_operators[1].swap(0, 1)), ["logical_basis"]);
    let without_a_pair =
        failures(&|claimed| claimed.logical_operators.iter_mut().for_each(|rows| _ = rows.pop()));
    assert!(
        without_a_pair.contains(&"logical_basis")
            && without_a_pair.contains(&"quantum_macwilliams")
    );
    let trivial = failures(&|claimed| {
        claimed.logical_operators = [0, 1].map(|_| claimed.generators[..2].to_vec())
    });
    assert!(trivial.contains(&"quantum_singleton"));
}
