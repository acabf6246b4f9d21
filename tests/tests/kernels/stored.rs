//! What earlier releases emitted must keep working. The files in `stored/` are never emitted again.

use std::collections::BTreeSet;

use predgen::{Compiler, Format, ReportOptions};
use predgen_runtime::{Bounded, Sign, Stage};
use predgen_tests::cases;
use serde_json::Value;

use crate::c_program::{Program, header};

mod kernel {
    include!("stored/shapes.rs");
}

mod discs {
    include!("stored/discs.rs");
}

#[test]
fn the_rust_kernel_is_exact_on_this_runtime() {
    let case = cases::named("orient2d");
    let mut stages = BTreeSet::new();
    for x in case.hard_inputs(20, 7) {
        let &[a, b, c] = x.as_chunks().0 else { unreachable!() };
        let (expected, (sign, stage)) =
            ((case.oracle)(&x).unwrap(), kernel::orient2d::traced(a, b, c));
        let (mut batch, mut indexed) = ([Sign::Zero], [Sign::Zero]);
        kernel::orient2d::batch(a, b, &[c], &mut batch);
        kernel::orient2d::batch_indexed(&[a, b, c], &[[0, 1, 2]], &mut indexed);
        assert_eq!(
            [sign, kernel::orient2d::exact(a, b, c), batch[0], indexed[0]],
            [expected; 4],
            "{x:?}"
        );
        stages.insert(stage);
    }
    let [a, b, c] =
        [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]].map(|point| Bounded::<2, 1>::new(point).unwrap());
    stages.insert(kernel::orient2d::traced(a, b, c).1);
    assert!(stages.iter().eq(Stage::ALL), "{stages:?}");
}

#[test]
fn so_are_its_divisors_integers_and_ties() {
    let (origin, big) = ([0.0, 0.0], 1 << 62);
    assert!(kernel::right_of(origin, [1.0, 0.0], 3.0, 1.0 / 3.0));
    assert!(kernel::right_of::try_sign(origin, origin, 0.0, 0.0).is_err());
    assert_eq!(kernel::exact::cross64([big + 1, big], [big, big - 1]), Sign::Negative);
    assert_eq!(kernel::mixed(i128::MAX, 2_f64.powi(127)), Sign::Negative);
    assert_eq!(kernel::orient2d::perturbed([0, 1, 2], origin, origin, origin), Sign::Negative);
}

#[test]
fn so_is_a_kernel_with_constructions_roots_and_batches() {
    use discs::{along, farther, inside, length};
    let (origin, points) = ([0.0, 0.0], [[3.0, 4.0], [1e-200, 5.0], [1.0, 0.0]]);
    let (mut signs, mut lengths) = ([Sign::Zero; 3], [0.0; 3]);
    inside::batch(origin, 5.0, &points, &mut signs);
    assert_eq!(signs, [Sign::Zero, Sign::Negative, Sign::Positive]);
    assert_eq!(inside::perturbed([0, 2], origin, 5.0, points[0]), Sign::Positive);
    assert_eq!(inside::perturbed([2, 1], origin, 5.0, points[0]), Sign::Negative);
    assert_eq!(inside::sum(points.map(|p| (origin, 5.0, p))), Sign::Positive);
    assert_eq!(farther(points[0], 4.0, points[2], 0.0, origin), Sign::Zero);
    assert_eq!(farther(points[1], 4.0, points[2], 0.0, origin), Sign::Positive);
    assert_eq!(along(origin, points[0], 10.0), [0.3, 0.4]);
    assert!(along::try_call(origin, points[0], 0.0).is_err());
    assert_eq!(length::bounds(points[1]), (5.0, 5_f64.next_up()));
    length::batch(&points, &mut lengths);
    assert_eq!(lengths, [5.0, 5.0, 1.0]);
}

/// The path and the type of each value that is not null.
fn fields(value: &Value, path: &str) -> BTreeSet<String> {
    match value {
        Value::Object(all) => {
            all.iter().flat_map(|(key, one)| fields(one, &format!("{path}.{key}"))).collect()
        }
        Value::Array(all) => all.iter().flat_map(|one| fields(one, &format!("{path}[]"))).collect(),
        Value::Null => BTreeSet::new(),
        Value::Bool(_) => [format!("{path}: bool")].into(),
        Value::Number(_) => [format!("{path}: number")].into(),
        Value::String(_) => [format!("{path}: string")].into(),
    }
}

#[test]
fn the_report_keeps_every_field() {
    let mut options = ReportOptions::default();
    (options.format, options.bound, options.explain) = (Format::Json, Some(1000.0), true);
    for (name, definitions, stored) in [
        ("shapes.pred", include_str!("stored/shapes.pred"), include_str!("stored/shapes.json")),
        ("discs.pred", include_str!("stored/discs.pred"), include_str!("stored/discs.json")),
    ] {
        let fresh = Compiler::new().source(name, definitions).unwrap().report(&options).unwrap();
        let [stored, fresh] = [stored, &fresh].map(|text| text.parse::<Value>().unwrap());
        let lost = &fields(&stored, "") - &fields(&fresh, "");
        assert!(lost.is_empty(), "{lost:?}");
        for key in ["name", "path", "line", "degree", "parameters", "textbook_epsilon"] {
            assert_eq!(stored["predicates"][0][key], fresh["predicates"][0][key]);
        }
    }
}

#[test]
#[ignore = "needs gcc"]
fn the_header_goes_with_a_fresh_one_in_either_order() {
    let fresh = header(include_str!("../../../examples/c/lines.pred"), "fresh_");
    let stored = include_str!("stored/shapes.h");
    let main = "int main(void) {
        const double a[2] = {0, 0}, b[2] = {1e-170, 0}, c[2] = {1e300, 1e-170};
        return orient2d(a, b, c) != 1 || fresh_orient2d(b, a, c) != -1;
    }\n";
    for source in [format!("{stored}{fresh}{main}"), format!("{fresh}{stored}{main}")] {
        assert_eq!(Program::build("gcc -std=c99", &source).unwrap().run(&[]), b"");
    }
}

/// Whichever header comes first gives its support code to both.
#[test]
#[ignore = "needs gcc and g++"]
fn so_does_one_with_constructions_roots_ties_and_batches() {
    let fresh = header(include_str!("stored/discs.pred"), "fresh_");
    let (first, stored) = (include_str!("stored/shapes.h"), include_str!("stored/discs.h"));
    let main = r"
    #define IS_RIGHT(prefix) ( \
        prefix##inside(o, 5, p[0]) == 0 && prefix##inside_perturbed(ids, o, 5, p[0]) == 1 && \
        prefix##inside_perturbed(ids + 1, o, 5, p[0]) == -1 && prefix##inside_perturbed(ids + 2, o, 5, p[0]) == 0 && \
        prefix##inside_perturbed(ids, o, 5, p[3]) == -1 && \
        prefix##inside_batch(3, o, 5, p, results) == 0 && memcmp(results, expected, 3) == 0 && \
        prefix##farther(p[0], 4, p[2], 0, o) == 0 && prefix##farther(p[1], 4, p[2], 0, o) == 1 && \
        prefix##along(o, p[0], 10, x) == 0 && x[0] == 0.3 && x[1] == 0.4 && \
        prefix##along(o, p[0], 0, x) == PREDGEN_ZERO_DENOMINATOR && \
        prefix##length_bounds(p[1], x, x + 1) == 0 && x[0] == 5 && x[1] == nextafter(5, 6) && \
        prefix##length_batch(3, p, x, NULL) == 0 && x[0] == 5 && x[1] == 5 && x[2] == 1)
    int main(void) {
        const double o[2] = {0, 0}, p[4][2] = {{3, 4}, {1e-200, 5}, {1, 0}, {0, 5}};
        const size_t ids[4] = {0, 2, 1, 1};
        const int8_t expected[3] = {0, -1, 1};
        int8_t results[3];
        double x[3];
        return !IS_RIGHT(stored_) || !IS_RIGHT(fresh_) || orient2d(o, p[0], p[1]) != 1;
    }";
    for (command, source) in [
        ("gcc -std=c99", format!("{first}{stored}{fresh}{main}\n")),
        ("g++ -x c++ -std=c++11", format!("{fresh}{stored}{first}{main}\n")),
    ] {
        assert_eq!(Program::build(command, &source).unwrap().run(&[]), b"");
    }
}
