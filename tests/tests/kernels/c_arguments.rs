//! Batches, dimensions and nested arguments in C. The suite has a batch of one for each hard input.

use crate::c_program::{Program, SANITIZERS, header};

/// `main` holds statements, which call `EXPECT`.
fn passes(definitions: &str, main: &str) {
    let source = format!(
        "{}#include <stdio.h>
        #define EXPECT(test) if (!(test)) puts(#test)
        int main(void) {{\n{main}\nreturn 0;\n}}\n",
        header(definitions, "")
    );
    for command in [&format!("gcc -std=c99 {SANITIZERS}"), "clang -x c++ -std=c++11"] {
        let program = Program::build(command, &source).unwrap_or_else(|all| panic!("{all}"));
        assert_eq!(String::from_utf8_lossy(&program.run(&[])), "", "{command}");
    }
}

#[test]
#[ignore = "needs gcc and clang"]
fn a_batch_goes_on_after_an_error_and_returns_the_first() {
    let definitions = "
        #[predicate] fn steep(a: [f64; 2], b: [f64; 2]) -> bool { (b.y - a.y) / (b.x - a.x) > 1 }
        #[construction] fn ratios(count: f64, p: [f64; 2]) -> [f32; 2] { [count / p.x, count / p.y] }
        #[construction] fn ratio(ratio: i32) -> i32 { 7 / ratio }
        #[predicate] fn sign(results: i8, ids: i8) -> Sign { results - ids }";
    passes(definitions, "
        const double a[2] = {0, 0}, b[5][2] = {{1, 2}, {0, 1}, {3, 3}, {HUGE_VAL, 1}, {-1, -4}};
        int8_t results[5];
        EXPECT(steep_batch(5, a, b, results) == PREDGEN_ZERO_DENOMINATOR);
        EXPECT(memcmp(results, \"\\1\\3\\0\\2\\1\", 5) == 0);
        EXPECT(steep_batch(3, a, b + 2, results) == PREDGEN_NOT_FINITE);
        EXPECT(steep_batch(1, a, b, results) == 0 && steep_batch(0, a, NULL, NULL) == 0);

        float out[5][2] = {{0, 0}, {9, 9}};
        EXPECT(ratios_batch(5, 1, b, out, results) == PREDGEN_ZERO_DENOMINATOR);
        EXPECT(memcmp(results, \"\\0\\3\\0\\2\\0\", 5) == 0);
        EXPECT(out[0][1] == 0.5f && out[1][1] == 9 && out[2][0] == 1.0f / 3 && out[4][1] == -0.25f);

        const int32_t divisors[3] = {2, 0, -3};
        int32_t whole[3] = {9, 9, 9};
        EXPECT(ratio_batch(3, divisors, whole, NULL) == PREDGEN_ZERO_DENOMINATOR);
        EXPECT(whole[0] == 4 && whole[1] == 9 && whole[2] == -2);

        const int8_t others[3] = {-128, 5, 127};
        EXPECT(sign_batch(3, 5, others, results) == 0 && memcmp(results, \"\\1\\0\\377\", 3) == 0);");
}

#[test]
#[ignore = "needs gcc and clang"]
fn each_dimension_has_a_function_and_each_nested_point_a_parameter() {
    let definitions = "
        #[predicate(dimensions(2, 3))]
        fn closer<const N: usize>(p: [f64; N], a: [f64; N], b: [f64; N]) -> Sign { norm2(b - p) - norm2(a - p) }
        #[predicate] fn turn(t: [[f64; 2]; 3]) -> Sign { det![t[0], 1; t[1], 1; t[2], 1] }
        #[predicate] fn inside(p: [f64; 2], (centre, r): ([f64; 2], f32)) -> Sign { r^2 - norm2(p - centre) }";
    passes(definitions, "
        const double o[3] = {0, 0, 0}, a[3] = {3, 4, 1e-200}, b[3] = {0, 5, 0};
        EXPECT(closer_2d(o, a, b) == 0 && closer_3d(o, a, b) == -1);
        const size_t ids[3] = {2, 0, 1};
        EXPECT(closer_2d_perturbed(ids, o, a, b) == -1);

        EXPECT(turn(o, a, b) == 1 && turn(o, b, a) == -1);
        EXPECT(turn(o, o, b) == 0 && turn_perturbed(ids, o, o, b) == 1);

        const double centres[3][2] = {{3, 4}, {3, 4}, {1e-200, 5}};
        const float radii[3] = {6, 5, 5};
        int8_t results[3];
        EXPECT(inside(o, centres[1], 5) == 0);
        EXPECT(inside_batch(3, o, centres, radii, results) == 0 && memcmp(results, \"\\1\\0\\377\", 3) == 0);");
}

/// The roots cancel in the numerator's integers, which then never read `a.y`. So the divisor must be
/// evaluated, although it is positive wherever the numerator is not zero.
#[test]
#[ignore = "needs gcc and clang"]
fn a_coordinate_that_only_a_divisor_reads_must_be_finite() {
    let definitions = "
        #[predicate] fn unread(a: [f64; 2]) -> Sign { a.x / norm2(a) }
        #[predicate] fn cancelled(a: [f64; 2]) -> Sign { (norm(a) + a.x - norm(a)) / norm2(a) }";
    passes(
        definitions,
        "
        const double finite[2] = {-1, 2}, spoiled[2][2] = {{-1, NAN}, {-1, HUGE_VAL}};
        EXPECT(unread(finite) == -1 && cancelled(finite) == -1);
        for (int i = 0; i < 2; i++) {
            EXPECT(unread(spoiled[i]) == PREDGEN_NOT_FINITE);
            EXPECT(cancelled(spoiled[i]) == PREDGEN_NOT_FINITE);
        }",
    );
}

#[test]
#[ignore = "needs gcc and clang"]
fn a_value_may_round_to_the_largest_integer_and_have_no_bound_above() {
    passes(
        "#[construction] fn total(a: f64, b: f64) -> i32 { a + b }",
        "
        int32_t value, below, above;
        EXPECT(total(INT32_MAX, 0.25, &value) == 0 && value == INT32_MAX);
        EXPECT(total_bounds(INT32_MAX, 0.25, &below, &above) == PREDGEN_OUT_OF_RANGE);
        EXPECT(total_bounds(INT32_MAX, -0.25, &below, &above) == 0 && above == INT32_MAX);
        EXPECT(total_bounds(-INT32_MAX, -0.25, &below, &above) == 0 && below == INT32_MIN);",
    );
}
