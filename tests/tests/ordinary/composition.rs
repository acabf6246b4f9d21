use std::fs::write;

use predgen::{Compiler, EvalOptions};
use predgen_runtime::{Sign, construction, constructions, predicate, predicates};

#[predicate]
fn crossing_side(
    p: [f64; 2],
    q: [f64; 2],
    r: [f64; 2],
    s: [f64; 2],
    a: [f64; 2],
    b: [f64; 2],
) -> Sign {
    predicates::orient2d(constructions::line_line(p, q, r, s), a, b)
}

#[test]
fn a_ready_made_construction_is_not_rounded_inside_a_definition() {
    // The lines meet at (1/3, 1/3), which no float holds.
    let (p, q, r, s, a, b) =
        ([0.0, 0.0], [1.0, 1.0], [1.0, 0.0], [-1.0, 1.0], [0.0, 1.0], [1.0, -1.0]);
    assert_eq!(crossing_side(p, q, r, s, a, b), Sign::Zero);
    assert_ne!(predicates::orient2d(constructions::line_line(p, q, r, s), a, b), Sign::Zero);
}

#[test]
fn a_body_can_call_the_ready_made_rays_and_closest_points() {
    // No float holds a third or a fifth, so each equality would fail if the call were rounded.
    let bodies = [
        "constructions::ray_triangle(o, d, x, y, z).is_some_and(|t| 3.0 * t == 1.0)",
        "constructions::ray_box(o, 3.0 * d, x, 2.0 * d).map(|t| 3.0 * t) == Some(1.0)",
        "let Some(t) = constructions::ray_sphere(o, 3.0 * x, 2.0 * d.x * x, 1.0) else {
            return false;
        };
        3.0 * t == 1.0",
        "3.0 * constructions::closest_on_triangle(d, x, y, z) == d",
        "3.0 * constructions::closest_on_segment3d(x, o, d) == d",
        "5.0 * constructions::closest_on_segment2d([1.0, 0.0], [0.0; 2], [d.x, 2.0]).x == 1.0",
    ];
    for body in bodies {
        let source = format!(
            "#[predicate] fn f(o: [f64; 3], d: [f64; 3]) -> bool {{
                let [x, y, z] = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
                {body}
            }}"
        );
        let compiled = Compiler::new().source("f.pred", source).unwrap();
        let rows = "0 0 0 1 1 1\n0 0 0 -1 -1 -1";
        let answers = compiled.evaluate("f", rows, &EvalOptions::default()).unwrap();
        let holds: Vec<_> = answers.iter().map(|answer| answer.holds).collect();
        assert_eq!(holds, [Some(true), Some(false)], "{body}");
    }
}

#[construction(include("tests/ordinary/shared.pred"))]
fn quarter(a: [f64; 3], b: [f64; 3]) -> [f64; 3] {
    a.midpoint(midpoint(a, b))
}

#[predicate(include("tests/ordinary/shared.pred"), module(private))]
fn bisect_each_other(a: [f64; 2], b: [f64; 2], p: [f64; 2], q: [f64; 2]) -> bool {
    splits(a, b, p, q) && splits(p, q, a, b)
}

#[test]
fn an_included_file_shares_its_definitions() {
    assert_eq!(quarter([0.0; 3], [4.0, 1e308, 0.0]), [1.0, 2.5e307, 0.0]);
    assert!(bisect_each_other([0.0, 0.0], [2.0, 2.0], [0.0, 2.0], [2.0, 0.0]));
    assert!(!bisect_each_other([0.0, 0.0], [2.0, 2.0], [0.0, 2.0], [3.0, -1.0]));
}

#[predicate(include("tests/ordinary/shared.pred"))]
fn above_the_included(x: f64) -> Sign {
    x - EPS
}

#[predicate(include("tests/ordinary/shared.pred"))]
mod own {
    const EPS: f64 = 2.0 + 3.0;

    #[predicate]
    pub fn above(x: f64) -> predgen_runtime::Sign {
        x - EPS
    }
}

#[test]
fn an_included_constant_serves_only_where_the_user_has_none() {
    assert_eq!([above_the_included(1.0), own::above(5.0)], [Sign::Zero; 2]);
}

#[test]
fn files_call_and_include_too() {
    let folder = tempfile::tempdir().unwrap();
    let file = |name: &str, text: &str| write(folder.path().join(name), text).unwrap();
    let compile = || Compiler::new().files([folder.path().join("main.pred")]);
    file(
        "main.pred",
        r#"const LIMIT: f64 = -0.5;
        #[predicate(include("other.pred"), dimensions(2))]
        fn f<const N: usize>(t: [[f64; N]; 3]) -> Sign { twice(t) + 2 * LIMIT }"#,
    );
    let refusal = || compile().unwrap_err().to_string();
    assert!(refusal().contains("cannot read `other.pred`"));
    file("other.pred", r#"#[formula(include("other.pred"))] fn twice(x: f64) -> f64 { x }"#);
    assert!(refusal().contains("includes itself"));
    file("other.pred", "#[formula] fn twice(t: [[f64; 2]; 3]) -> f64 { t[3].x * UNKNOWN }");
    assert!(refusal().contains("in `twice` of `other.pred`: a list of 3 values has no `[3]`"));
    file(
        "other.pred",
        "#[formula] fn twice([a, b, c]: [[f64; 2]; 3]) -> f64 { 2 * constructions::triangle_area(a, b, c) }",
    );
    let answers = compile()
        .unwrap()
        .evaluate("f_2d", "0 0 1 0 0 1\n0 0 2 0 0 1", &EvalOptions::default())
        .unwrap();
    assert_eq!(answers.iter().map(|answer| answer.sign.unwrap() as i8).collect::<Vec<_>>(), [0, 1]);
}
