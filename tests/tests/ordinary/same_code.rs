//! How a definition is spelled changes nothing that runs.

use predgen::{Compiler, RustOptions};

/// The stages of the one definition in `source`, with each name replaced by its rank.
fn stages(source: &str) -> Vec<String> {
    let code =
        Compiler::new().source("f.pred", source).unwrap().rust(&RustOptions::default()).unwrap();
    let lines = code[code.find("type Cascade").unwrap()..]
        .lines()
        .filter(|line| !line.trim().starts_with("//"));
    let text: String = lines.collect::<Vec<_>>().join(" ").replace(',', " ");
    let mut names = Vec::new();
    let mut words = Vec::new();
    for piece in text.split_inclusive(|c: char| !c.is_alphanumeric() && c != '_') {
        let (word, mark) = piece
            .split_at(piece.trim_end_matches(|c: char| !c.is_alphanumeric() && c != '_').len());
        if word.starts_with(char::is_lowercase) {
            names.extend((!names.contains(&word)).then_some(word));
            words.push(format!("#{}", names.iter().position(|name| *name == word).unwrap()));
        } else {
            words.push(word.into());
        }
        words.push(mark.trim().into());
    }
    words.retain(|word| !word.is_empty());
    words
}

#[test]
fn aliases_methods_and_arrays_of_points_emit_the_same_arithmetic() {
    let plain = |last: &str| {
        format!(
            "#[predicate] fn f(a: [f64; 2], b: [f64; 2], c: [f64; 2], d: [f64; 2]) -> Sign {{
            det![a, norm2(a), 1; b, norm2(b), 1; c, norm2(c), 1; d, {last}, 1] }}"
        )
    };
    let ordinary = "#[predicate(types(Real = f64, Pt = (Real, Real)))]
        fn f([a, b, c]: &[Pt; 3], d: Pt) -> Ordering {
            det![a, a.length_squared(), 1; b, b.dot(&b), 1; c, c.norm_squared(), 1; d.0, d.y(), d.norm2(), 1]
        }";
    let expected = stages(&plain("norm2(d)"));
    assert!(expected.len() > 1000 && stages(ordinary) == expected);
    assert!(stages(&plain("2 * norm2(d)")) != expected);
}
