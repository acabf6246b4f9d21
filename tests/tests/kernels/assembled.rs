//! Results with several parts, in every back end: the macro, a stored kernel, C, `eval` and reports.

use std::cmp::Ordering;

use predgen::{Compiler, Component, EvalOptions, Format, ReportOptions};
use predgen_runtime::{ErrorKind, Sign};
use serde_json::Value;

use crate::c_program::{Program, SANITIZERS, header};

const DEFINITIONS: &str = include_str!("stored/bodies.pred");

mod stored {
    include!("stored/bodies.rs");
}

mod fresh {
    use std::cmp::Ordering;

    use predgen_runtime::{construction, predicate};

    include!("stored/bodies.pred");
}

macro_rules! check_rust {
    ($kernel:ident) => {{
        use $kernel::grid::{Circle, Place, place};
        use $kernel::{crosses, hit, leave, order};
        let (from, along, a) = ([0.0; 2], [1.0; 2], [1.0, 0.0]);
        let ends = [[-1.0, 1.0], [2.0, 1.0], [1.0, 1_f64.next_down()]];
        let (expected, mut hits) = ([Some((1.0 / 3.0, [1.0 / 3.0; 2])), None, None], [None; 3]);
        assert_eq!(ends.map(|b| hit(from, along, a, b)), expected);
        hit::batch(from, along, a, &ends, &mut hits);
        assert_eq!(hits, expected);
        hit::batch_indexed(&[from, along, a, ends[0]], &[[0, 1, 2, 3]], &mut hits[2..]);
        assert_eq!(hits[2], expected[0]);

        let circle = Circle { centre: [0.0; 2], radius: 5.0 };
        let on_it = Place { cell: [-1, 0], side: Sign::Negative, depth: None };
        assert_eq!(place(circle, [-3.0, 4.0], false), on_it);
        assert_eq!(place(circle, [-3.0, 4.0], true), Place { side: Sign::Positive, ..on_it });
        assert_eq!(place(circle, [3.0, 0.0], false).depth, Some(2.0));
        assert_eq!(place(circle, [-1e300, 1e300], false).cell, [i32::MIN, i32::MAX]);

        assert!(crosses(from, along, a, ends[0]));
        assert!(!crosses(from, a, [5.0, 1.0], [6.0, 3.0]));
        assert!(!crosses(from, along, a, [0.5, 0.5]));

        let (p, q) = ([1.0, 2.0, 3.0], [2.0; 3]);
        let orders = [0, 1, 2].map(|axis| order(p, q, axis));
        assert_eq!(orders, [Ordering::Less, Ordering::Equal, Ordering::Greater]);
        assert_eq!(order::try_call(p, q, 3).unwrap_err().kind(), ErrorKind::IndexOutOfBounds);
        assert_eq!(order::try_call(p, p, 0).unwrap_err().kind(), ErrorKind::AssertionFailed);
        assert_eq!(leave(0.5, -3.0), 1.0 / 6.0);
        assert_eq!(leave::try_call(0.5, 0.0).unwrap_err().kind(), ErrorKind::Infinite);
    }};
}

#[test]
fn in_rust() {
    check_rust!(stored);
    check_rust!(fresh);
}

const C_CHECKS: &str = r"
#include <assert.h>
int main(void) {
    const double from[2] = {0, 0}, along[2] = {1, 1}, a[2] = {1, 0}, half[2] = {0.5, 0.5}, on_it[2] = {-3, 4};
    const double ends[2][2] = {{2, 1}, {-1, 1}}, far[2] = {-1e300, 1e300}, p[3] = {1, 2, 3}, q[3] = {2, 2, 2};
    double t[2] = {9, 9}, points[2][2];
    int32_t cell[2];
    int8_t results[2];
    int side, has_depth;
    float depth = 9;
    assert(hit(from, along, a, ends[0], t, points[0]) == PREDGEN_NONE && t[0] == 9);
    assert(hit(from, along, a, ends[1], t, points[0]) == 0 && t[0] == 1.0 / 3 && points[0][1] == 1.0 / 3);
    assert(hit_batch(2, from, along, a, ends, t, points, results) == 0);
    assert(results[0] == PREDGEN_NONE && results[1] == 0 && t[1] == 1.0 / 3 && points[1][0] == 1.0 / 3);
    assert(place(from, 5, on_it, 0, cell, &side, &has_depth, &depth) == 0);
    assert(cell[0] == -1 && cell[1] == 0 && side == -1 && !has_depth);
    assert(place(from, 5, on_it, 1, cell, &side, &has_depth, &depth) == 0 && side == 1);
    assert(place(from, 5, a, 0, cell, &side, &has_depth, &depth) == 0 && has_depth && depth == 4);
    assert(place(from, 5, far, 0, cell, &side, &has_depth, &depth) == 0 && cell[0] == INT32_MIN && cell[1] == INT32_MAX);
    assert(place(from, 0, a, 0, cell, &side, &has_depth, &depth) == PREDGEN_ZERO_DENOMINATOR);
    assert(crosses(from, along, a, ends[1]) == 1 && crosses(from, along, a, half) == 0);
    assert(order(p, q, 0) == -1 && order(p, q, 1) == 0 && order(p, q, 2) == 1);
    assert(order(p, q, 3) == PREDGEN_INDEX_OUT_OF_BOUNDS && order(p, p, 0) == PREDGEN_ASSERTION_FAILED);
    assert(leave(0.5, -3, t) == 0 && t[0] == 1.0 / 6 && leave(0.5, 0, t) == PREDGEN_INFINITE);
    return 0;
}
";

#[test]
#[ignore = "needs gcc, g++ and clang"]
fn in_c() {
    let (fresh, stored) = (header(DEFINITIONS, ""), include_str!("stored/bodies.h"));
    for (command, header) in [
        (&*format!("gcc -std=c99 {SANITIZERS}"), &*fresh),
        ("g++ -x c++ -std=c++11 -O2", &fresh),
        ("clang -std=c99 -O1", &fresh),
        ("gcc -std=c99", stored),
    ] {
        let program = Program::build(command, &format!("{header}{C_CHECKS}"));
        assert_eq!(program.unwrap_or_else(|messages| panic!("{messages}")).run(&[]), b"");
    }
}

#[test]
fn in_eval() {
    let compiled = Compiler::new().source("bodies.pred", DEFINITIONS).unwrap();
    let components = |name, rows| {
        let all = compiled.construct(name, rows, &EvalOptions::default()).unwrap().0;
        all.into_iter().map(|one| one.value).collect::<Vec<_>>()
    };
    let found = components("hit", "0 0 1 1 1 0 -1 1\n0 0 1 1 1 0 2 1");
    assert_eq!(found, [Ok(vec![Component::F64(1.0 / 3.0); 3]), Ok(vec![Component::None])]);
    let (cell, side) = (Component::Integer(0), Component::Sign(Ordering::Greater));
    assert_eq!(
        components("place", "0 0 5 3 0 0\n0 0 0 3 0 0"),
        [Ok(vec![cell, cell, side, Component::F32(2.0)]), Err(predgen::Undefined::ZeroDenominator)]
    );
}

#[test]
fn in_reports() {
    let mut options = ReportOptions::default();
    options.format = Format::Json;
    let compiled = Compiler::new().source("bodies.pred", DEFINITIONS).unwrap();
    let report: Value = compiled.report(&options).unwrap().parse().unwrap();
    let hit = &report["predicates"][0];
    assert_eq!(hit["kind"], "assembled");
    // One part says whether there is a hit, and one rounds its three numbers.
    assert_eq!(hit["parts"].as_array().unwrap().len(), 2);
}

#[test]
fn calls_of_one_formula_share_their_kernel() {
    let filters = |body: &str| {
        let source = format!(
            "#[predicate] fn f(a: [f64; 2], b: [f64; 2], c: [f64; 2], d: [f64; 2]) -> bool {{
                let turn = |p: [f64; 2], q: [f64; 2], r: [f64; 2]| cross(q - p, r - p);
                {body}
            }}"
        );
        let code = Compiler::new().source("f.pred", source).unwrap().rust(&Default::default());
        code.unwrap().matches("fn semi_static").count()
    };
    let two = filters("turn(a, b, c) > 0 && turn(a, b, d) > 0");
    assert!(two > 0);
    assert_eq!(filters("turn(a, b, c) > 0 && turn(a, b, d) > 0 && turn(c, d, a) > 0"), two);
    assert!(filters("turn(a, b, c) > 0 && turn(a, b, d) > dot(a, c)") > two);
}
