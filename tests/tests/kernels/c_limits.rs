//! Definitions at the limits, whose C is cut into pieces and calls what others inline.

use predgen_tests::oracle::Exact;

use crate::c_expected::code;
use crate::c_program::{Program, dispatcher, header};

/// A body in `x`, and its value.
type Definition = (String, Box<dyn Fn(&Exact) -> Exact>);

fn joined(last: u32, joint: &str, text: impl Fn(u32) -> String) -> String {
    (1..=last).map(text).collect::<Vec<_>>().join(joint)
}

fn total(last: u32, term: impl Fn(f64) -> Exact) -> Exact {
    (1..=last).fold(Exact::from(0.0), |sum, k| sum + term(k.into()))
}

/// Bindings, the last of which is called `s`.
fn lets(terms: u32) -> String {
    format!("let s = x; {}", joined(terms, "\n", |k| format!("let s = s + {k} * x;")))
}

fn value_of_lets(terms: u32, x: &Exact) -> Exact {
    x * f64::from(1 + terms * (terms + 1) / 2)
}

fn long_sum(terms: u32) -> Definition {
    (lets(terms) + " s", Box::new(move |x| value_of_lets(terms, x)))
}

fn divisors(terms: u32) -> Definition {
    let body = format!("{} x / {}", lets(terms), joined(32, " / ", |k| format!("(s - {k})")));
    let divide = move |x: &Exact| {
        let shared = value_of_lets(terms, x);
        (1..=32).fold(x.clone(), |value, k| value / (&shared - f64::from(k)))
    };
    (body, Box::new(divide))
}

fn dense_roots() -> Definition {
    let body = joined(6, " * ", |k| format!("(x + sqrt(x * x + {k}))"));
    let factor = |x: &Exact, k: u32| (x * x + f64::from(k)).sqrt() + x;
    (body, Box::new(move |x| (2..=6).fold(factor(x, 1), |product, k| product * factor(x, k))))
}

fn choices(count: u32) -> Definition {
    let body = joined(count, " + ", |k| format!("max(x * {k}, 25)"));
    (body, Box::new(move |x| total(count, |k| (x * k).max(25.0))))
}

/// Each arm is a kernel of its own.
fn branches(count: u32) -> Definition {
    let arms = joined(count, " ", |k| format!("if x * {k} > 9 {{ x * x * {k} - y }} else"));
    let first = move |x: &Exact| {
        let passes = |k: &f64| (x * *k - 9.0).sign().is_some_and(|sign| sign.is_positive());
        (1..=count).map(f64::from).find(passes).map_or(x.clone(), |k| x * x * k)
    };
    (format!("{arms} {{ x - y }}"), Box::new(first))
}

/// Checks the sign and the estimate of `body` - y, where y is the float nearest to the value, and
/// with `rounds` that float itself. Where y moves most, a tie becomes negative.
fn agrees(command: &str, (body, value): Definition, rounds: bool) {
    let difference = if body.contains(" y ") { "" } else { " - y" };
    let mut source = format!("#[predicate] fn f(x: f64, y: f64) -> Sign {{ {body}{difference} }}");
    let estimate = "f_estimate(x[0], x[1])";
    let mut calls = vec!["f(x[0], x[1])".into(), format!("({estimate} > 0) - ({estimate} < 0)")];
    if rounds {
        source += &format!("#[construction] fn g(x: f64) -> f64 {{ {body} }}");
        calls.push("g(x[0], x + 2) == 0 && memcmp(x + 1, x + 2, sizeof *x) == 0".into());
    }
    let header = header(&source, "") + "const size_t y_first[2] = {1, 0};";
    let breaks_ties = header.contains("f_perturbed(");
    calls.extend(breaks_ties.then(|| "f_perturbed(y_first, x[0], x[1])".into()));
    let (mut input, mut expected) = (Vec::new(), Vec::new());
    for x in [0.1, -0.7, 3.0, 0.0, 1e-9, 1e-70] {
        let value = value(&x.into());
        let nearest = value.to_f64();
        for y in [nearest, nearest.next_up(), nearest * 0.5 - 1.0] {
            input.push(0);
            input.extend([x, y].map(f64::to_ne_bytes).concat());
            let sign = code((&value - y).try_sign());
            expected.extend([sign as u8; 2]);
            expected.extend(rounds.then_some(u8::from(y == nearest)));
            expected.extend(breaks_ties.then_some(if sign == 0 { -1 } else { sign } as u8));
        }
    }
    let program = Program::build(command, &dispatcher(&header, "double", &[(2, calls)]));
    let output = program.unwrap_or_else(|messages| panic!("{messages:.2000}")).run(&input);
    assert_eq!(output, expected, "{command}: {body:.60}");
}

#[test]
#[ignore = "needs gcc"]
fn each_is_right() {
    agrees("gcc -std=c99", long_sum(6600), true);
    agrees("gcc -std=c99", divisors(5000), false);
    agrees("gcc -std=c99", dense_roots(), true);
    agrees("gcc -std=c99", choices(500), true);
    agrees("gcc -std=c99", branches(60), false);
}

#[test]
#[ignore = "needs gcc"]
fn so_is_one_with_too_many_tiers_to_print() {
    let definition =
        "#[construction] fn unit(v: [f64; 64], w: [f64; 64]) -> [f64; 64] { v / norm(v * 2 - w) }";
    let header = header(definition, "");
    assert!(!header.contains("predgen3_narrow"));
    // Floats cannot tell that each component is exactly 1/8 in magnitude.
    let main = "int main(void) {
        double v[64], below[64], above[64];
        for (int i = 0; i < 64; i++) v[i] = i % 3 ? 0.1 : -0.1;
        int wrong = unit_bounds(v, v, below, above);
        for (int i = 0; i < 64; i++) wrong |= below[i] != (i % 3 ? 0.125 : -0.125) || above[i] != below[i];
        return wrong;
    }\n";
    assert_eq!(Program::build("gcc -std=c99", &(header + main)).unwrap().run(&[]), b"");
}

#[test]
#[ignore = "needs gcc and clang"]
fn pieces_are_right_when_optimised() {
    agrees("gcc -O2 -g -march=native", long_sum(800), true);
    agrees("clang -x c++ -O2 -g -fno-honor-nans", divisors(700), false);
}
