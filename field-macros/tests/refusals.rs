//! A bad attribute is one compile error, at the offending token.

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
