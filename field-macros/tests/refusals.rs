//! A bad attribute is one compile error, at the offending token.

use std::marker::PhantomData;

use evariste_algebra::Element;
use evariste_field_macros::gf;

#[test]
fn each_bad_attribute_is_one_error_at_its_token() {
    trybuild::TestCases::new().compile_fail("tests/refusals/*.rs");
    for entry in std::fs::read_dir("tests/refusals").unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "stderr") {
            let errors = std::fs::read_to_string(&path)
                .unwrap()
                .lines()
                .filter(|line| line.starts_with("error"))
                .count();
            assert_eq!(errors, 1, "{}", path.display());
        }
    }
}

/// A snapshot of this error would hold the compiler's wording, which differs between versions.
#[test]
fn elements_of_two_fields_do_not_compare() {
    #[gf(p = 2, m = 2, crate = evariste_algebra)]
    struct Gf4;
    #[gf(p = 2, m = 3, crate = evariste_algebra)]
    struct Gf8;

    // The inherent constant hides the trait's wherever its bound holds.
    struct Pair<A, B>(PhantomData<(A, B)>);
    impl<A: PartialEq<B>, B> Pair<A, B> {
        const COMPARES: bool = true;
    }
    trait Otherwise {
        const COMPARES: bool = false;
    }
    impl<A, B> Otherwise for Pair<A, B> {}

    let same = Pair::<Element<Gf4>, Element<Gf4>>::COMPARES;
    let mixed = Pair::<Element<Gf4>, Element<Gf8>>::COMPARES;
    assert_eq!((same, mixed), (true, false));
}
