use crate::Folder;

fn refused(source: impl AsRef<[u8]>, expected: &str) -> String {
    Folder::new().write("f.pred", source).refuses("emit f.pred --lang rust", expected)
}

#[test]
fn a_mistake_is_underlined_at_its_line_and_column() {
    let message =
        refused("// é\r\n#[predicate]\r\nfn f(é: f64) -> Sign { é * oops }\r\n", "`oops`");
    let place = "f.pred:3:28\n  |\n3 | fn f(é: f64) -> Sign { é * oops }\n  |                            ^^^^\n";
    assert!(message.contains(place) && message.contains("= help: "), "{message}");
}

#[test]
fn independent_mistakes_are_all_shown() {
    let broken = |index| format!("#[predicate] fn f{index}(x: f64) -> Sign {{ y }}\n");
    let message = refused((0..25).map(broken).collect::<String>(), "and 5 more");
    assert!(message.contains("f.pred:1:") && message.contains("f.pred:20:"));
}

#[test]
fn files_that_are_not_definitions() {
    Folder::new().refuses("report absent.pred", "cannot read `absent.pred`");
    refused("fn f(x: f64) -> Sign { x }", "there is no predicate in `f.pred`");
    refused("#[predicate]", "not on a function");
    refused("#[predicate]\nfn f(x: f64) -> Sign { x \u{2212} 1 }", "f.pred:2:26");
    refused("#[predicate]\nfn f(x: f64) -> Sign { (x }", "f.pred:2:");
    assert!(refused(b"\n// Gr\xf6\xdfe", "save the file as UTF-8").contains("f.pred:2:6"));
}

#[test]
fn nothing_nests_deeply_enough_to_overflow_the_stack() {
    let deep =
        |open: &str, close: &str| format!("{}x{}", open.repeat(50_000), close.repeat(50_000));
    let (brackets, function) = (deep("(", ")"), "fn f(x: f64) -> Sign { x }");
    for source in [
        format!("#[predicate] fn f(x: f64) -> Sign {{ {brackets} }}"),
        format!("#[predicate] fn f(x: {brackets}) -> Sign {{ x }}"),
        format!("#[predicate] pub{brackets} {function}"),
        format!("#[predicate({brackets})] {function}"),
        format!("#[predicate] #[cfg{brackets}] {function}"),
        format!("#[cfg{brackets}] mod m {{ #[predicate] {function} }}"),
        deep("mod m {", "}"),
        deep("fn m() {", "}"),
    ] {
        refused(source, "nest more than 64 deep");
    }
    refused(format!("#[predicate] #[doc = {}] {function}", deep("-", "")), "limit of 64 tokens");
}

#[test]
fn a_body_nests_as_deeply_as_in_the_macro() {
    let body = format!("{}x{}", "(".repeat(64), ")".repeat(64));
    let source = format!("mod m {{ #[predicate] fn f(x: f64) -> Sign {{ {body} }} }}");
    assert!(Folder::new().write("f.pred", source).output("report f.pred").contains("value = x"));
}
