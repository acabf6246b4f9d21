//! C kernels against the oracle, under compilers and flags that try to break them.

use std::sync::LazyLock;

use predgen_tests::cases::{self, Case};
use predgen_tests::oracle::{Exact, orientation};
use predgen_workloads::seeded;
use rand::RngExt;

use crate::c_expected::{Expectations, code};
use crate::c_program::{Program, SANITIZERS, dispatcher, header};
use crate::c_suite::Suite;

const FUSING: &str = "gcc -std=gnu99 -O3 -march=native -ffp-contract=fast";

pub static EXPECTED: LazyLock<Expectations> = LazyLock::new(|| Expectations::new(cases::all()));

/// Runs every case under each of the options that `variants` gives for it.
fn agrees_with_the_oracle(command: &str, variants: fn(&Case) -> Vec<String>) {
    let suite = Suite::new(&EXPECTED, variants);
    let program = Program::build(command, &suite.source);
    suite.check(&program.unwrap_or_else(|messages| panic!("{messages}")), command);
}

pub fn by_default(_: &Case) -> Vec<String> {
    vec![String::new()]
}

/// In the default cascade an earlier stage hides most of what a later one could get wrong.
fn each_stage_first(case: &Case) -> Vec<String> {
    if !case.is_quotient() {
        return vec!["cascade(interval)".into(), "cascade(exact)".into()];
    }
    let forms = case.forms.iter().map(|form| format!("semi_static({form})"));
    let stages = forms.chain(["translation", "interval", "exact"].map(String::from));
    stages.map(|stage| format!("cascade({stage})")).collect()
}

#[test]
#[ignore = "needs gcc"]
fn c99_with_products_fused_wherever_allowed() {
    agrees_with_the_oracle(FUSING, |case| {
        let interval = case.is_quotient().then(|| "cascade(interval)".into());
        [String::new()].into_iter().chain(interval).collect()
    });
}

#[test]
#[ignore = "needs g++"]
fn as_cpp() {
    // Optimising takes most of the time, so it gets a third of the cases.
    agrees_with_the_oracle("g++ -x c++ -std=c++11 -O2", |case| {
        by_default(case).into_iter().filter(|_| case.name.len() % 3 == 0).collect()
    });
}

#[test]
#[ignore = "needs gcc"]
fn each_stage_without_compiler_extensions() {
    agrees_with_the_oracle("gcc -std=c99 -DPREDGEN_PORTABLE", each_stage_first);
}

#[test]
#[ignore = "needs gcc"]
fn under_the_sanitizers() {
    agrees_with_the_oracle(&format!("gcc -std=c99 -DBATCHES {SANITIZERS}"), by_default);
}

#[test]
#[ignore = "needs gcc"]
fn integers_over_their_whole_range() {
    let definitions = "
        #[predicate] fn wide(a: [i64; 2], b: [i64; 2], c: [i64; 2]) -> Sign { det![a, 1; b, 1; c, 1] }
        #[predicate] fn mixed(a: i32, b: u32, c: i64) -> bool { a * b / c <= -0.5 }
        #[predicate] fn floats(a: i32, b: u32, c: f32) -> Sign { a * c - b }
        #[predicate] fn steep(a: i64, b: i64) -> Sign { (a - b)^63 + b^62 }";
    let calls = [
        "wide(x, x + 2, x + 4)",
        "mixed((int32_t)x[0], (uint32_t)x[1], x[2])",
        "floats((int32_t)x[0], (uint32_t)x[1], (float)x[2])",
        "steep(x[0], x[1])",
    ];
    let oracle = |x: &[i64; 6]| {
        let [a, b, c, ..] = *x;
        let e = x.map(|value| Exact::from(i128::from(value)));
        let [a32, b32] = [i128::from(a as i32), i128::from(b as u32)].map(Exact::from);
        let comparison = (&a32 * &b32 / &e[2] + 0.5).try_sign();
        [
            code(orientation(&[&e[..2], &e[2..4], &e[4..]]).try_sign()),
            comparison.map_or(code(comparison), |sign| (!sign.is_positive()).into()),
            code((a32 * f64::from(c as f32) - b32).try_sign()),
            code(((&e[0] - &e[1]).pow(63) + e[1].pow(62)).try_sign()),
        ]
    };
    let mut random = seeded(4);
    let mut draw = || {
        let edge = [0, 1 << 31, 1 << 53, i64::MIN, random.random()][random.random_range(0..5)];
        edge.wrapping_add(random.random_range(-1..=1))
    };
    let inputs: Vec<[i64; 6]> = (0..2000).map(|_| std::array::from_fn(|_| draw())).collect();
    let record = |x: &[i64; 6]| [vec![0], x.map(i64::to_ne_bytes).concat()].concat();
    let expected: Vec<u8> = inputs.iter().flat_map(oracle).map(|code| code as u8).collect();
    let source =
        dispatcher(&header(definitions, ""), "int64_t", &[(6, calls.map(String::from).into())]);
    for command in [FUSING, &format!("gcc -std=c99 -DPREDGEN_PORTABLE {SANITIZERS}")] {
        let output = Program::build(command, &source)
            .unwrap()
            .run(&inputs.iter().flat_map(record).collect::<Vec<_>>());
        assert!(output == expected, "{command}");
    }
}
