//! Each test makes a mistake, reads the help, and does what it says. The result must compile and be right.

use predgen::Compiler;
use predgen_runtime::{Sign, construction, predicate};

#[track_caller]
fn assert_help(definition: &str, advice: &str) {
    let error = Compiler::new().source("wrong.pred", definition).err().unwrap().to_string();
    let help = error.split_once("help:").unwrap().1;
    assert!(help.contains(advice), "{error}");
}

#[test]
fn a_slice_becomes_a_sum() {
    assert_help("#[construction] fn area(ring: &[[f64; 2]]) -> f64 { ring[0].x }", "its `sum`");

    #[construction]
    fn area(a: [f64; 2], b: [f64; 2]) -> f64 {
        cross(a, b) / 2.0
    }
    let ring = [[1e9, 1e9], [1e9 + 3.0, 1e9], [1e9, 1e9 + 1.0], [1e9, 1e9]];
    assert_eq!(area::sum(ring.windows(2).map(|edge| (edge[0], edge[1]))), 1.5);
}

#[test]
fn a_while_and_a_recursion_become_a_for() {
    let wrong = "#[construction] fn f(mut x: f64) -> f64 { while x > 1.0 { x /= 2.0; } x }";
    assert_help(wrong, "`for _ in 0..8` with a `break`");
    let wrong = "#[construction] fn f(x: f64) -> f64 { if x > 1.0 { f(x / 2.0) } else { x } }";
    assert_help(wrong, "a `for` loop");

    #[construction]
    fn halved(mut x: f64) -> f64 {
        for _ in 0..8 {
            if x <= 1.0 {
                break;
            }
            x /= 2.0;
        }
        x
    }
    assert_eq!([0.3, 2.0, 6.0, 1024.0].map(halved), [0.3, 1.0, 0.75, 4.0]);
}

#[test]
fn an_angle_becomes_a_cross_product() {
    let wrong =
        "#[predicate] fn f(a: [f64; 2], b: [f64; 2]) -> bool { a.y.atan2(a.x) < b.y.atan2(b.x) }";
    assert_help(wrong, "`dot` and `cross`");

    #[predicate]
    fn is_earlier(a: [f64; 2], b: [f64; 2]) -> bool {
        cross(a, b) > 0.0
    }
    assert!(is_earlier([1.0, 1.0], [1.0, 1_f64.next_up()]));
}

#[test]
fn an_unknown_type_gets_its_option() {
    let wrong = "#[construction] fn f(p: Site3) -> Site3 { p }";
    assert_help(wrong, "`types(Site3 = { x: f64, y: f64, z: f64 })`");
    assert_help(wrong, "`types(Site3 = [f64; 3])`");

    #[derive(Debug, PartialEq)]
    struct Site3 {
        x: f64,
        y: f64,
        z: f64,
    }
    #[construction(types(Site3 = { x: f64, y: f64, z: f64 }))]
    fn doubled(p: Site3) -> Site3 {
        p + p
    }
    assert_eq!(doubled(Site3 { x: 1.0, y: 2.0, z: 3.0 }), Site3 { x: 2.0, y: 4.0, z: 6.0 });
}

#[test]
fn an_enum_becomes_an_integer() {
    assert_help("#[predicate] fn f(x: f64) -> Side { Side::Front }", "use an integer");

    #[predicate]
    fn side(heights: [f64; 2]) -> u8 {
        match (heights.iter().any(|&h| h > 0.0), heights.iter().any(|&h| h < 0.0)) {
            (false, false) => 0,
            (true, false) => 1,
            (false, true) => 2,
            (true, true) => 3,
        }
    }
    assert_eq!([[0.0, 0.0], [1.0, 0.0], [0.0, -1.0], [-1.0, 1.0]].map(side), [0, 1, 2, 3]);
}

#[test]
fn an_unknown_function_moves_inside() {
    let wrong = "#[predicate] fn f(a: f64, b: f64) -> Sign { squared(a) - b }";
    assert_help(wrong, "move it inside this body");

    #[predicate]
    fn above_root(a: f64, b: f64) -> Sign {
        fn squared(x: f64) -> f64 {
            x * x
        }
        squared(a) - b
    }
    assert_eq!(above_root(2_f64.sqrt(), 2.0), Sign::Positive);
}

#[test]
fn a_count_from_an_argument_becomes_a_break() {
    let wrong = "#[construction] fn f(p: [f64; 3], n: usize) -> f64 { (0..n).map(|i| p[i]).sum() }";
    assert_help(wrong, "if i >= n { break; }");

    #[construction]
    fn prefix(p: [f64; 3], count: usize) -> f64 {
        let mut sum = 0.0;
        for i in 0..3 {
            if i >= count {
                break;
            }
            sum += p[i];
        }
        sum
    }
    assert_eq!([0, 1, 3].map(|count| prefix([1e30, 1.0, -1e30], count)), [0.0, 1e30, 1.0]);
}
