//! The expressions that random definitions do not draw, each against the oracle.
//!
//! A body becomes one graph before Rust, C and `eval` part ways, so `eval` stands for all three. Each
//! expression is the body of a construction, which shows its whole value and not only its sign.

use std::f64::consts::{E, PI, SQRT_2, TAU};

use dashu_int::IBig;
use predgen::{Compiler, EvalOptions};
use predgen_runtime::Sign::{Negative, Positive, Zero};
use predgen_tests::expected::Constructed;
use predgen_tests::forms::{rounded_in_eval, rows};
use predgen_tests::inputs::Generator;
use predgen_tests::oracle::*;
use predgen_tests::workspace;
use predgen_workloads::{Workload, seeded};
use rand::RngExt;

const PARAMETERS: &str = "a: [f64; 2], b: [f64; 2], c: [f64; 2], s: f64, t: f64";
const SHAPE: [usize; 5] = [2, 2, 2, 1, 1];

/// What the bodies may call.
const CALLEES: &str = "
    #[predicate] fn turn(p: [f64; 2], q: [f64; 2]) -> Sign { cross(p, q) }
    #[predicate] fn is_below(x: f64, y: f64) -> bool { x < y }
    #[construction] fn third(x: f64) -> i32 { x / 3 }
    #[formula] fn is_small(x: f64) -> bool { abs(x) <= 1 }
    #[formula] fn swapped([x, y]: [f64; 2]) -> [f64; 2] { [y, x] }
    #[formula] fn weighted((p, w): ([f64; 2], f64)) -> f64 { norm2(swapped(p)) - w }
    #[formula(dimensions(2, 3))] fn mean_square<const N: usize>(p: [f64; N]) -> f64 { norm2(p) / N }
";

/// Some bodies that mean the same, and the components of that value.
type Meaning = (&'static [&'static str], fn(&[Exact]) -> Vec<Exact>);

macro_rules! meanings {
    (|$a:ident, $b:ident, $c:ident, $s:ident, $t:ident| $($($body:literal)|+ => $value:expr;)+) => {
        &[$((&[$($body),+], |x| {
            #[allow(unused_variables)]
            let ($a, $b, $c, $s, $t) = (&x[..2], &x[2..4], &x[4..6], &x[6], &x[7]);
            $value.into_iter().map(Exact::from).collect()
        })),+]
    };
}

/// A condition's value is 1 where it holds, and -1 elsewhere.
fn is_less(x: &Exact, y: impl Into<Exact>) -> bool {
    (x - y).sign() == Some(Negative)
}

fn area(p: &[Exact], q: &[Exact]) -> Exact {
    det(&[p.into(), q.into()])
}

const MEANINGS: &[Meaning] = meanings! { |a, b, c, s, t|
    // Functions and methods.
    "a.dot(b)" | "dot(&a, &b)" => [dot(a, b)];
    "a.cross(b)" | "a.perp_dot(b)" | "a.perp(&b)" | "det!(a; b;)" | "det! { a.x, b.x; a.y, b.y }" => [area(a, b)];
    "a.norm2()" | "a.length_squared()" | "a.norm_squared()" | "a.magnitude_squared()" => [dot(a, a)];
    "a.norm()" | "a.length()" | "a.magnitude()" | "a.x.hypot(a.y)" => [length(a)];
    "a.distance_squared(b)" => [distance2(a, b)];
    "a.distance(b)" => [distance(a, b)];
    "a.normalize()" => [&a[0] / length(a), &a[1] / length(a)];
    "a.lerp(b, t)" => [0, 1].map(|i| &a[i] * (-t + 1.0) + &b[i] * t);
    "a.midpoint(b)" => [0, 1].map(|i| (&a[i] + &b[i]) / 2.0);
    "[s.midpoint(t), s.lerp(t, 3), s.mul_add(t, a.x)]" => [(s + t) / 2.0, t * 3.0 - s * 2.0, s * t + &a[0]];
    "s.recip()" => [Exact::from(1.0) / s];
    "s.sqrt()" | "f64::sqrt(s)" => [s.sqrt()];
    "[s.abs(), s.min(t), s.max(t), s.sign()]" => [s.abs(), s.min(t), s.max(t), s.signum()];
    "s.clamp(t - 1, t + 1)" => [s.max(t - 1.0).min(t + 1.0)];
    "s.cmp(&t)" | "s.partial_cmp(&t).unwrap()" => [(s - t).signum()];
    "s.then(t)" | "s.first_nonzero(t)" => [s.or_else(|| t)];
    "s.pow(3)" | "s ^ 3" | "s^1 * s^2 * t^0" => [s * s * s];

    // Forms that change no value.
    "&a" | "*a" | "a.into()" | "a.clone()" | "a.coords()" | "a.to_array()" | "value(a)" => a;
    "[a.x(), a.y()]" | "(a.0, a.1)" | "[a.x as f64, f64::from(a.y),]" | "- -a" => a;

    // Precedence and grouping. Random definitions put brackets around every operation.
    "s - t - a.x + a.y" => [((s - t) - &a[0]) + &a[1]];
    "s / t / 3 * a.x" => [s * &a[0] / (t * 3.0)];
    "s + t * a.x - a.y / 3" => [s + (t * &a[0]) - (&a[1] / 3.0)];
    "-s^2 + 2 * t^3" | "-s.powi(2) - -2 * t.powi(3)" => [t * t * t * 2.0 - s * s];
    "-s.abs() * -a.x^2" => [s.abs() * &a[0] * &a[0]];
    "-a + b / 3 - s * c" => [0, 1].map(|i| &b[i] / 3.0 - &a[i] - s * &c[i]);
    "if s < 0 || t < 0 && a.x < 0 { 1 } else { -1 }"
        | "if a.x < 0 && t < 0 || !!(s < 0) { 1 } else { -1 }"
        => [is_less(s, 0.0) || (is_less(t, 0.0) && is_less(&a[0], 0.0))];
    "if !(s < t) && s + 1 < t * 2 && true || false { 1 } else { -1 }"
        => [!is_less(s, t) && is_less(&(s + 1.0), t * 2.0)];

    // Bindings, patterns, lists and blocks.
    "let [x, y] = a; [y, x]" | "let (x, y): (f64, f64) = a; (y, x)" | "let Pt { y, x } = a; [y, x]"
        | "let &Pt(mut x, ref y) = &a; [y, x]" | "let [Pt { x: u, .. }, [_, v]] = [a, a]; [v, u]"
        => [&a[1], &a[0]];
    "let all = (a, [b, c], s); [all.0.1, all.1[1].x, all.2]" => [&a[1], &c[0], s];
    "let s = s + t; let t = { let s = s * s; s + t }; [s, t]" => [s + t, (s + t) * (s + t) + t];
    "let (p, w) = if s < t { (a, s) } else { (b, t) }; p * w"
        => [0, 1].map(|i| if is_less(s, t) { &a[i] * s } else { &b[i] * t });
    "if s < t { a } else if s == t { b } else { c }" => match (s - t).sign() {
        Some(Negative) => a,
        Some(Zero) => b,
        Some(Positive) | None => c,
    };
    "let holds = if s < 0 { t < 0 } else { t < s }; if holds { 1 } else { -1 }"
        => [if is_less(s, 0.0) { is_less(t, 0.0) } else { is_less(t, s) }];

    // Numbers.
    "s * [0x1F, 0o17, 0b11, 1_000, 2., 1E2, 2.5f64]" => [31.0, 15.0, 3.0, 1e3, 2.0, 1e2, 2.5].map(|k| s * k);
    "340282366920938463463374607431768211455 - 2^128 + s" => [s - 1.0];
    "9007199254740993f64 - 9007199254740993 + s" => [s - 1.0];
    "s * [f64::EPSILON, f64::MAX, std::f64::MIN, f64::MIN_POSITIVE]"
        => [f64::EPSILON, f64::MAX, f64::MIN, f64::MIN_POSITIVE].map(|k| s * k);
    "s * [f64::consts::E, std::f64::consts::PI, core::f64::consts::TAU, ::std::f64::consts::SQRT_2]"
        => [E, PI, TAU, SQRT_2].map(|k| s * k);

    // Calls of other definitions.
    "[value(turn(a, b)), sign(turn(b, c))]" => [area(a, b), area(b, c).signum()];
    "if is_below(s, t) || is_small(s) { 1 } else { -1 }" => [is_less(s, t) || !is_less(&-s.abs(), -1.0)];
    "third(s) + t" => [s / 3.0 + t];
    "weighted((a, s)) * swapped(b)" => [1, 0].map(|i| (dot(a, a) - s) * &b[i]);
    "mean_square(a) - mean_square([s, t, 1])" => [dot(a, a) / 2.0 - (s * s + t * t + 1.0) / 3.0];
    "value(predicates::orient2d(a, b, c))" => [orientation(&[a, b, c])];
    "constructions::line_line(a, b, c, [s, t])" => line_meets(a, b, &plane_through(&[c, &[s.clone(), t.clone()]]));
    "if splits(a, b, c, [s, t]) { EPS } else { -EPS }"
        => [orientation(&[c, &[s.clone(), t.clone()], &[0, 1].map(|i| (&a[i] + &b[i]) / 2.0)]).sign() == Some(Zero)];
};

/// What `eval` gives for each row, where the construction `f` of `source` is in `f64`.
fn evaluated(source: &str, rows: &str) -> Vec<Result<Vec<Rounded>, Undefined>> {
    let compiled = Compiler::new().only("f").source("expressions.pred", source);
    let compiled = compiled.unwrap_or_else(|error| panic!("{error}"));
    let (answers, _) = compiled.construct("f", rows, &EvalOptions::default()).unwrap();
    assert_eq!(answers.len(), rows.lines().count());
    answers.into_iter().map(rounded_in_eval).collect()
}

#[test]
fn each_has_the_value_that_the_oracle_gives() {
    let mut random = seeded(1);
    let generator = Generator { shape: &SHAPE, figure: None, oracle: &|_| None };
    // Small integers make the ties on which branches and comparisons turn.
    let mut calls: Vec<Vec<f64>> =
        (0..40).map(|_| (0..8).map(|_| random.random_range(-2..=2).into()).collect()).collect();
    calls
        .extend(generator.variations(&generator.call(Workload::Uniform, &mut random), &mut random));
    let included = workspace().join("tests/tests/ordinary/shared.pred");
    for (bodies, meaning) in MEANINGS {
        let values: Vec<Vec<Exact>> = calls.iter().map(|x| meaning(&exact(x))).collect();
        let result = match values[0].len() {
            1 => "f64".into(),
            length => format!("[f64; {length}]"),
        };
        for body in *bodies {
            let options =
                if body.contains("splits") { format!("include({included:?})") } else { "".into() };
            let source = format!(
                "{CALLEES} #[construction({options})] fn f({PARAMETERS}) -> {result} {{ {body} }}"
            );
            for ((x, values), found) in
                calls.iter().zip(&values).zip(evaluated(&source, &rows(&calls)))
            {
                assert_eq!(found, Constructed::of(values, Format::F64).value, "{body} at {x:?}");
            }
        }
    }
}

#[test]
fn every_built_in_function_is_among_them() {
    let source =
        std::fs::read_to_string(workspace().join("predgen/src/body/functions.rs")).unwrap();
    let entries = source.lines().filter_map(|line| line.split_once("\", Function::"));
    let names: Vec<&str> = entries.filter_map(|(start, _)| start.rsplit('"').next()).collect();
    let bodies = MEANINGS.iter().flat_map(|(bodies, _)| *bodies);
    let words: Vec<&str> =
        bodies.flat_map(|body| body.split(|c: char| !c.is_alphanumeric() && c != '_')).collect();
    let missing: Vec<_> = names.iter().filter(|name| !words.contains(name)).collect();
    assert!(names.len() > 30 && missing.is_empty(), "{missing:?} of {names:?}");
}

/// Random definitions leave out rug's types, since their scratch crate would have to build GMP.
#[test]
fn big_integers_and_fractions_are_never_rounded() {
    let mut random = seeded(2);
    let mut integer = || {
        let digits = IBig::from(random.random::<i128>() >> random.random_range(0..128));
        (digits << [0, 0, 200, 1100][random.random_range(0..4)]) + random.random_range(-1..=1)
    };
    let (mut rows, mut expected) = (String::new(), Vec::new());
    for round in 0..200 {
        let (n, above, root) = (integer(), integer(), integer());
        let below: IBig = &root * &root + 1;
        // Every other call cancels but for the remainder of a division.
        let near = if round % 2 == 0 { &n * &above / &below } else { integer() };
        rows += &format!("{n} {above}/{below} {near}\n");
        let value = Exact::from(n) * above / below - near;
        expected.push(Constructed::of(&[value], Format::F64).value);
    }
    let source = "#[construction] fn f((n, q): (Integer, &Rational), near: &Integer) -> f64 { n * q - near }";
    for ((found, expected), row) in evaluated(source, &rows).iter().zip(&expected).zip(rows.lines())
    {
        assert_eq!(found, expected, "{row}");
    }
}
