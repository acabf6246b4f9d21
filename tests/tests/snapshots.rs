//! Generated code, formatted, so that a reviewer sees what a change does to it.

fn expanded(item: &str) -> String {
    let tokens = predgen::expand(Default::default(), item.parse().unwrap());
    prettyplease::unparse(&syn::parse2(tokens).unwrap())
}

#[test]
fn orient2d() {
    insta::assert_snapshot!(expanded(
        "pub fn orient2d(a: impl Point<2>, b: impl Point<2>, c: impl Point<2>) -> Sign { det![a, 1; b, 1; c, 1] }"
    ));
}

#[test]
fn incircle() {
    insta::assert_snapshot!(expanded(
        "pub fn incircle(a: [f64; 2], b: [f64; 2], c: [f64; 2], d: [f64; 2]) -> Sign {
            det![a, norm2(a), 1; b, norm2(b), 1; c, norm2(c), 1; d, norm2(d), 1]
        }"
    ));
}
