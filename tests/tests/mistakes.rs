//! Each file in `mistakes/` is named after a mistake, and its `.stderr` is what the user sees.

#[test]
#[ignore = "builds the compiler again"]
fn mistakes_point_at_their_token_with_a_cause_and_a_fix() {
    trybuild::TestCases::new().compile_fail("tests/mistakes/*.rs");
}
