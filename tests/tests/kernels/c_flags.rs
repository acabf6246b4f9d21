//! Under any floating-point flag of gcc or clang, a header is right or refuses to compile.

use std::sync::LazyLock;

use predgen_tests::cases;
use predgen_tests::inputs::scaled;
use predgen_workloads::seeded;
use rand::RngExt;

use crate::c_expected::{Expectations, NOT_FINITE};
use crate::c_program::{Program, dispatcher, header};
use crate::c_suite::Suite;

/// Between them they have every stage and form, a divisor, a subnormal and an unread coordinate;
/// roots, choices, branches and sums; and both ways to round, to each type.
const CASES: &str = "orient2d orient3d incircle slopes extreme_constants ignores_coordinates \
    choice_under_root signs_as_numbers turning fused_f32 fused_i64 quotient root hypotenuse_i32";

pub static EXPECTED: LazyLock<Expectations> =
    LazyLock::new(|| Expectations::new(CASES.split_whitespace().map(cases::named).collect()));

/// These rewrite as `-funsafe-math-optimizations` does, but link nothing
/// that flushes subnormals. So the float stages run.
pub const REWRITING: &str = "-fassociative-math -fno-signed-zeros -fno-trapping-math -freciprocal-math \
    -fapprox-func -fno-math-errno -ffp-contract=fast -fdenormal-fp-math=preserve-sign -mrecip=all";

/// Lines before the header, and attributes of the functions that call it.
type Surroundings = [&'static str; 2];
const NONE: Surroundings = ["", ""];
const FLATTENED: &str = "__attribute__((optimize(\"fast-math\"), flatten))";
const FAST_MATH: &str = "#pragma GCC optimize(\"fast-math\")";

pub fn is_right(command: &str, [before, attributes]: Surroundings) {
    let around = |source: &str| {
        let marked = |source: String, head| source.replace(head, &format!("{attributes} {head}"));
        let source = ["static void run", "int main("].into_iter().fold(source.into(), marked);
        let program = Program::build(command, &format!("{before}\n{source}"));
        program.unwrap_or_else(|messages| panic!("{command}: {messages}"))
    };
    let suite = Suite::new(&EXPECTED, |_| vec![String::new()]);
    suite.check(&around(&suite.source), command);
    let (source, input) = &*CALL_SITES;
    let output = around(source).run(input);
    assert_eq!(output.len(), ROUNDS * CALLS.len());
    for (answer, (call, expected)) in output.iter().zip(CALLS.iter().cycle()) {
        assert_eq!(*answer as i8, *expected, "{command}: {call}");
    }
}

/// Arguments that the compiler can see through, and the operations of the support code. `x` holds
/// a, b, d, then a·b, a/d, b/d, a/3 and √a as IEEE 754 rounds them, then NaN and the least float.
const CALLS: [(&str, i8); 13] = [
    ("compare(x[0] * x[1], x[3])", 0),
    ("compare(HUGE_VAL, x[0])", NOT_FINITE),
    ("compare(x[0], (double)NAN)", NOT_FINITE),
    ("exceeds(x[8], x[8], x[0])", NOT_FINITE),
    ("compare(DBL_MAX, -DBL_MAX)", 1),
    ("compare(5e-324, 0.0)", 1),
    ("single(-1e-45f, x[9])", 0),
    ("SAME(predgen3_div(x[0], x[2]), x[4]) + SAME(predgen3_div(x[1], x[2]), x[5])", 2),
    ("SAME(predgen3_div(x[0], 3.0), x[6])", 1),
    ("SAME(predgen3_sqrt(x[0]), x[7])", 1),
    ("predgen3_greater(x[8], x[0]) | predgen3_greater(x[0], x[8]) | predgen3_equal(x[8], x[8])", 0),
    ("SAME(predgen3_select(predgen3_greater(x[8], x[0]), x[8], x[0]), x[0])", 1),
    ("predgen3_is_finite(predgen3_select(predgen3_greater(x[0], 0.0), x[8], x[0]))", 0),
];

/// A program of `CALLS`, and its input.
static CALL_SITES: LazyLock<(String, Vec<u8>)> = LazyLock::new(|| {
    let definitions = "#[predicate] fn compare(a: f64, b: f64) -> Sign { a - b }
        #[predicate] fn exceeds(a: f64, b: f64, c: f64) -> Sign { (a - b)^2 - c }
        #[predicate] fn single(a: f32, b: f64) -> Sign { a + b }";
    let header =
        header(definitions, "") + "#define SAME(a, b) (predgen3_bits(a) == predgen3_bits(b))";
    let source = dispatcher(&header, "double", &[(10, CALLS.map(|(call, _)| call.into()).into())]);
    let (mut random, mut input) = (seeded(7), Vec::new());
    for _ in 0..ROUNDS {
        let [a, b, d] = std::array::from_fn(|_| random.random_range(0.5..4.0_f64));
        let x = [a, b, d, a * b, a / d, b / d, a / 3.0, a.sqrt(), f64::NAN, 1e-45_f32.into()];
        input.push(0);
        input.extend(x.iter().flat_map(|x| x.to_ne_bytes()));
    }
    (source, input)
});
const ROUNDS: usize = 100;

#[test]
#[ignore = "needs clang"]
fn clang_is_right_under_flags_that_it_does_not_announce() {
    for flags in [
        "-O2 -funsafe-math-optimizations",
        "-Ofast -fhonor-infinities -march=native",
        "-O2 -fno-honor-nans",
        "-O0 -fno-honor-nans -funsafe-math-optimizations",
        "-O2 -ffp-model=strict",
    ] {
        is_right(&format!("clang {flags}"), NONE);
    }
}

#[test]
#[ignore = "needs clang and lld"]
fn clang_is_right_when_it_may_rewrite_everything() {
    for flags in [
        "-O3 -fno-honor-nans -march=native -flto -fuse-ld=lld",
        "-O2 -fno-honor-infinities -x c++ -std=c++11",
        // These comparisons are also those of targets that lack `#pragma float_control`.
        "-O2 -fno-honor-nans -march=native -std=c99 -DPREDGEN_PORTABLE",
    ] {
        is_right(&format!("clang {REWRITING} {flags}"), NONE);
    }
    let pragma =
        "#pragma float_control(precise, off)\n#pragma clang fp reassociate(on) contract(fast)";
    is_right("clang -O2 -march=native", [pragma, ""]);
}

#[test]
#[ignore = "needs gcc and g++"]
fn gcc_is_right_under_the_flags_that_it_accepts() {
    for flags in [
        "-O2 -funsafe-math-optimizations -fno-associative-math",
        "-Ofast -fno-fast-math -DPREDGEN_CHECK_SUBNORMALS",
        "-O3 -march=native -freciprocal-math -fno-signed-zeros -fno-trapping-math -mrecip=all -flto",
        "-O2 -march=native -fexcess-precision=fast -frounding-math -fsignaling-nans -DPREDGEN_PORTABLE",
    ] {
        is_right(&format!("gcc {flags}"), NONE);
    }
    is_right("g++ -x c++ -O2 -march=native", [FAST_MATH, ""]);
}

#[test]
#[ignore = "needs gcc"]
fn gcc_is_right_under_fast_math_that_no_macro_shows() {
    is_right("gcc -O3 -march=native", ["", FLATTENED]);
    is_right("gcc -O1 -no-integrated-cpp", [FAST_MATH, ""]);
}

/// Each of these calls goes wrong if gcc may reorder the sums of a header, or ignore its NaNs.
#[test]
#[ignore = "needs gcc and g++"]
fn fast_math_changes_neither_a_cancellation_nor_an_overflow() {
    let definitions = "
        #[predicate] fn gap(a: f64, b: f64, c: f64, d: f64, e: f64, f: f64) -> Sign {
            (a - b) - ((c - d) - (e - f))
        }
        #[construction] fn unit(a: [f64; 2]) -> [f64; 2] { a / norm(a) }
        #[construction] fn total(a: f64, b: f64) -> f64 { a + b }";
    let calls = [
        "gap(x[0], x[1], x[2], x[3], x[4], x[5]) == 1",
        "unit(x + 6, x + 12) == PREDGEN_ZERO_DENOMINATOR",
        "unit(x + 8, x + 12) == 0 && predgen3_bits(x[12]) == predgen3_bits(0.6)",
        "total(x[10], x[11], x + 12) == 0 && predgen3_bits(x[12]) == (uint64_t)0x7ff << 52",
    ];
    let (huge, scale) = (-5.065326622169181e176, scaled(1.0, 700));
    let gap = [0.0, -131072.0, huge, huge, 0.0, -131072.0];
    let x = [gap, [0.0, 0.0, 3.0 * scale, 4.0 * scale, f64::MAX, f64::MAX]].concat();
    let input: Vec<u8> = [0].into_iter().chain(x.iter().flat_map(|x| x.to_ne_bytes())).collect();
    let branch = (x.len(), calls.map(String::from).into());
    let source = dispatcher(&header(definitions, ""), "double", &[branch]);
    let flattened = source.replace("int main(", &format!("{FLATTENED} int main("));
    for (command, source) in [
        ("gcc -O2", &flattened),
        ("g++ -x c++ -O2 -march=native", &flattened),
        ("gcc -O2 -DPREDGEN_PORTABLE", &flattened),
        ("gcc -O2 -save-temps", &format!("{FAST_MATH}\n{source}")),
    ] {
        assert_eq!(Program::build(command, source).unwrap().run(&input), [1; 4], "{command}");
    }
}

#[test]
#[ignore = "needs clang"]
fn clang_is_silent_and_right_by_default() {
    is_right("clang -O2", NONE);
}

#[test]
#[ignore = "needs gcc and clang"]
fn unsound_flags_are_refused() {
    let source = header("#[predicate] fn f(x: f64) -> Sign { x - 1 }", "")
        + "int main(void) { return f(1); }\n";
    let x87 = cfg!(target_arch = "x86_64").then_some(("gcc -mfpmath=387", "round once"));
    let commands = [
        ("gcc -ffast-math", "IEEE arithmetic"),
        ("gcc -Ofast", "IEEE arithmetic"),
        ("gcc -ffinite-math-only", "IEEE arithmetic"),
        ("gcc -funsafe-math-optimizations", "IEEE arithmetic"),
        ("gcc -fsingle-precision-constant", "without -fsingle-precision-constant"),
        ("clang -ffast-math", "IEEE arithmetic"),
        ("clang -ffp-model=fast", "IEEE arithmetic"),
        ("clang -fno-honor-nans -fno-honor-infinities", "IEEE arithmetic"),
    ];
    for (command, cause) in commands.into_iter().chain(x87) {
        let messages = Program::build(command, &source).err().unwrap_or_default();
        assert!(messages.contains(cause), "{command}: {messages}");
    }
    let source = format!("{FAST_MATH}\n{source}");
    assert!(Program::build("gcc", &source).err().unwrap().contains("IEEE arithmetic"));
}
