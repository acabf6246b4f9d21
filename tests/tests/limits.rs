//! Definitions at the stated limits compile and are right; those beyond them are refused.

use predgen_runtime::{Sign, Stage, predicate};
use predgen_tests::oracle::{exact, in_sphere};
use predgen_workloads::{Figure, Workload, seeded};

/// The first error for a function of `x` and `y`, if there is one.
fn refusal(body: &str) -> Option<String> {
    refusal_of(&format!("fn f(x: f64, y: f64) -> Sign {{ {body} }}"))
}

fn refusal_of(item: &str) -> Option<String> {
    let output = predgen::expand(Default::default(), item.parse().unwrap()).to_string();
    Some(output.split_once("compile_error ! { \"")?.1.split_once("\\n")?.0.to_owned())
}

fn determinant(order: usize, salt: usize) -> String {
    let row = |i: usize| {
        (0..order)
            .map(|j| format!("x + {}", (salt + i * order + j).pow(3) % 997))
            .collect::<Vec<_>>()
            .join(", ")
    };
    format!("det![{}]", (0..order).map(row).collect::<Vec<_>>().join("; "))
}

#[test]
fn nesting() {
    let nested = |depth| {
        format!("{}x{}", "-(y + y * -".repeat(depth), ")^1".repeat(depth)).replace("y *", "2 *")
    };
    assert_eq!(refusal(&nested(64)), None);
    for depth in [65, 640, 100_000] {
        assert_eq!(refusal(&nested(depth)).unwrap(), "brackets nest more than 64 deep");
    }
}

#[test]
fn loops_and_closures() {
    let rounds = |count: usize| refusal(&format!("for _ in 0..{count} {{}} x"));
    assert_eq!(rounds(4096), None);
    let too_many = "loops are unrolled, and with this one they have more than 4096 rounds";
    assert_eq!(rounds(4097).unwrap(), too_many);
    for body in [
        "for _ in 0..1000 { for _ in 0..1000 { for _ in 0..1000 {} } } x",
        "[x, y].iter().cycle().sum::<f64>()",
        "(0..).map(|_| x).sum::<f64>()",
        "[x; 1_000_000_000][0]",
    ] {
        assert!(refusal(body).is_some(), "{body}");
    }
    let adapted = |count| refusal(&format!("[x].iter(){}.sum()", ".map(|z| z + y)".repeat(count)));
    assert_eq!(adapted(30), None);
    assert!(adapted(5_000).is_some());
    // Each closure calls the one before it twice, which would take 2^60 steps.
    let doubling =
        "let f = |z| z + y;".to_owned() + &"let f = |z| f(z) - f(y);".repeat(60) + "f(x)";
    assert!(refusal(&doubling).is_some());
}

#[test]
fn paths_that_rejoin_do_not_multiply() {
    let length = |count: usize| {
        let item = format!(
            "fn f(p: [f64; {count}]) -> bool {{
                let mut is_odd = false;
                for x in p {{ if x > 0.0 {{ is_odd = !is_odd; }} }}
                is_odd
            }}"
        );
        assert_eq!(refusal_of(&item), None);
        predgen::expand(Default::default(), item.parse().unwrap()).to_string().len()
    };
    assert!(length(32) < 4 * length(16));
}

#[test]
fn nesting_without_brackets_is_refused_too() {
    let expected = "conditions and brackets nest more than 64 deep";
    assert_eq!(refusal(&("if {x} + ".repeat(15_000) + "x")).unwrap(), expected);
    let unbalanced = "{ let b: f64 } = ".repeat(10_000) + "x";
    assert_eq!(refusal(&unbalanced).unwrap(), "expected `=`, found `}`");
}

/// rustc gives a macro twice this much stack.
#[test]
fn every_kind_of_nesting_fits_the_stack() {
    let forms = [
        ("abs(y - ", ")"),
        ("y.max(y * -", ")"),
        ("[y, ", "].y"),
        ("(y, ", ").1"),
        ("det![y + ", "]"),
        ("if x < y { x } else { let z = ", "; z }"),
    ];
    let check = move || {
        for (opener, closer) in forms {
            let body = format!("{}x{}", opener.repeat(63), closer.repeat(63));
            assert_eq!(refusal(&body), None, "{opener}");
        }
    };
    std::thread::Builder::new().stack_size(4 << 20).spawn(check).unwrap().join().unwrap();
}

#[test]
fn degree() {
    assert_eq!(refusal("x^64 - y"), None);
    assert_eq!(refusal("x^65 - y").unwrap(), "this has degree 65, and the limit is 64");
    assert_eq!(refusal("x^4000000000").unwrap(), "this has degree 4000000000, and the limit is 64");
    assert_eq!(
        refusal("y / x^40 + y / (x + 1)^40 + x").unwrap(),
        "this has degree 81, and the limit is 64"
    );
    assert_eq!(refusal("x * 3.3^4000000000").unwrap(), "this multiplies more than 256 factors");
}

#[test]
fn order() {
    assert_eq!(
        refusal(&determinant(11, 0)).unwrap(),
        "this determinant has 11 rows, and the limit is 10"
    );
    let many: Vec<String> = (0..20).map(|salt| determinant(10, salt)).collect();
    assert!(refusal(&many.join(" + ")).unwrap().contains("more than 20000 operations"));
}

#[test]
fn size() {
    let terms: Vec<String> = (2..8000).map(|n| format!("{n} * x")).collect();
    assert_eq!(
        refusal(&terms.join(" + ")).unwrap(),
        "this definition needs more than 20000 operations"
    );
    assert_eq!(
        refusal(&format!("{}x", "- ".repeat(1_000_000))).unwrap(),
        "this is longer than the limit of 100000 tokens"
    );
    assert_eq!(refusal(&format!("{}x", "- ".repeat(90_000))), None);
}

#[test]
fn a_proof_with_huge_coefficients_is_given_up() {
    let body =
        "let k = (1e300 + 1e-300)^3; let t = (k * (a - c) + k * (b - c) + 1)^40; (a + t) - b";
    assert_eq!(refusal_of(&format!("fn f(a: f64, b: f64, c: f64) -> Sign {{ {body} }}")), None);
}

#[test]
fn roots() {
    let sum = |count| (0..count).map(|k| format!("sqrt(x + {k}) + ")).collect::<String>() + "y";
    assert_eq!(refusal(&sum(6)), None);
    for count in [7, 5000] {
        assert_eq!(
            refusal(&sum(count)).unwrap(),
            "this definition has more than 6 distinct square roots"
        );
    }
    let high = (0..6).map(|k| format!("sqrt((x + {k})^60 + y) + ")).collect::<String>() + "y";
    assert!(refusal(&high).unwrap().ends_with("and the limit is 10000000"));
}

#[test]
fn choices() {
    let sum = |count| (1..=count).map(|k| format!("abs(x - {k}) + ")).collect::<String>() + "y";
    assert_eq!(refusal(&sum(512)), None);
    assert_eq!(refusal(&sum(513)).unwrap(), "this definition makes more than 512 choices");
    let chain: String = (0..5000).map(|k| format!("if x < {k} {{ y }} else ")).collect();
    assert!(refusal(&format!("{chain} {{ x }}")).is_some());
}

/// Its roots are the points at which a fingerprint samples it.
#[predicate]
fn three_roots(x: i128) -> Sign {
    (x - 2540230519789067977) * (x - 1265073845788894748) * (x - 14374662951412611371)
}

#[test]
fn only_a_proof_shows_that_a_polynomial_is_zero() {
    assert_eq!(
        [0, 1265073845788894748, 1 << 61].map(three_roots),
        [Sign::Negative, Sign::Zero, Sign::Positive]
    );
    let zero = "this polynomial is identically zero, so its sign never varies";
    assert_eq!(refusal("(x + y)^9 * (x - y)^9 - (x^2 - y^2)^9").unwrap(), zero);
}

#[predicate]
fn flat_tie(a: [f64; 3], b: [f64; 3], c: f64) -> Sign {
    (a.x + a.y + a.z + b.x + b.y + b.z) ^ 32 * c
}

#[predicate(perturb(a, b, c))]
fn deep_tie(a: [f64; 3], b: [f64; 3], c: f64) -> Sign {
    (a.x + a.y + a.z - b.x - b.y - b.z) ^ 31 * c
}

#[test]
fn a_tie_expands_only_the_terms_that_it_needs() {
    let (a, b) = ([1.0, 2.0, 3.0], [0.1, 1e-200, 7.0]);
    assert_eq!(flat_tie::perturbed([0, 1], a, b, 0.0), Sign::Zero);
    assert_eq!(flat_tie::perturbed([0, 1], a, a.map(|x| -x), -1.0), Sign::Negative);
    assert_eq!(deep_tie::perturbed([0, 1, 2], a, b, 0.0), Sign::Negative);
    // The base is zero too, and the point with the lower id moves most.
    assert_eq!(deep_tie::perturbed([0, 1, 2], a, a, 0.0), Sign::Positive);
    assert_eq!(deep_tie::perturbed([2, 1, 0], a, a, 0.0), Sign::Negative);
}

/// Divisors that share so much have one kernel together.
#[test]
fn large_divisors_keep_their_signs_and_their_zeros() {
    let lets: String = (2..400).map(|k| format!("let s = s + {k} * x;")).collect();
    let source = format!(
        "#[predicate] fn f(x: f64, y: f64) -> Sign {{ let s = y; {lets}
        x / (s - 1) / (s - 2)^2 / (s - 3)^3 * (s - 4) / (s - 4) / (s - 5) }}"
    );
    let predicates = predgen::Compiler::new().source("f.pred", source).unwrap();
    let sum = f64::from((2..400).sum::<u32>());
    for s in (1..12).map(|halves| f64::from(halves) / 2.0) {
        let expected = ((s - 1.0) * (s - 3.0) * (s - 5.0)).total_cmp(&0.0);
        let found =
            predicates.evaluate("f", format!("1 {}", s - sum), &Default::default()).unwrap();
        assert_eq!(found[0].sign, (s.fract() != 0.0).then_some(expected), "{s}");
    }
}

#[test]
fn signatures() {
    let with_type = |written: &str| refusal_of(&format!("fn f(p: {written}) -> Sign {{ p.x }}"));
    assert_eq!(with_type("[f64; 64]"), None);
    assert_eq!(with_type("[f64; 65]").unwrap(), "a point cannot have 65 coordinates");
    assert_eq!(with_type("[f64; 0]").unwrap(), "a point cannot have 0 coordinates");
    assert_eq!(
        with_type(&format!("{}f64", "& ".repeat(100_000))).unwrap(),
        "the type of `p` is not supported"
    );
}

#[test]
fn formulas_that_multiply_their_calls() {
    let mut module = String::from("#[formula] fn f0(x: f64) -> f64 { x }");
    for level in 1..8 {
        let calls = vec![format!("f{}(x)", level - 1); 20].join(" - ");
        module += &format!("#[formula] fn f{level}(x: f64) -> f64 {{ {calls} }}");
    }
    assert_eq!(
        refusal_of(&format!("mod m {{ {module} }}")).unwrap(),
        "this definition needs more than 20000 operations"
    );
}

#[predicate]
fn insphere7d(
    a: [f64; 7],
    b: [f64; 7],
    c: [f64; 7],
    d: [f64; 7],
    e: [f64; 7],
    f: [f64; 7],
    g: [f64; 7],
    h: [f64; 7],
    i: [f64; 7],
) -> Sign {
    det![
        a, norm2(a), 1;
        b, norm2(b), 1;
        c, norm2(c), 1;
        d, norm2(d), 1;
        e, norm2(e), 1;
        f, norm2(f), 1;
        g, norm2(g), 1;
        h, norm2(h), 1;
        i, norm2(i), 1;
    ]
}

#[test]
fn a_determinant_of_order_nine_is_translated_and_exact() {
    let mut random = seeded(1);
    for workload in Workload::ALL.repeat(3) {
        let x = workload.call(Figure::Round, 7, &mut random);
        let &[a, b, c, d, e, f, g, h, i] = x.as_chunks().0 else { unreachable!() };
        let (sign, stage) = insphere7d::traced(a, b, c, d, e, f, g, h, i);
        assert_eq!(Some(sign), in_sphere(&exact(&x).chunks(7).collect::<Vec<_>>()).sign());
        assert!(workload != Workload::Offset || stage == Stage::SemiStatic);
    }
}
