//! One definition at each limit goes through rustc, with debug information, and is right.

use std::fs::{create_dir_all, write};
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use predgen_tests::oracle::Exact;
use predgen_tests::workspace;

/// The items of a program that define `f`, the arguments of one call, and its exact value.
struct Largest {
    name: &'static str,
    items: String,
    arguments: String,
    value: Exact,
}

fn joined<T>(all: impl IntoIterator<Item = T>, joint: &str, text: impl Fn(T) -> String) -> String {
    all.into_iter().map(text).collect::<Vec<_>>().join(joint)
}

fn total(terms: impl IntoIterator<Item = Exact>) -> Exact {
    terms.into_iter().fold(Exact::from(0.0), |sum, term| sum + term)
}

const X: f64 = 0.1;

/// The sign of `body` - y at x = [`X`], where y is the float nearest to `value`.
fn near_zero(name: &'static str, formulas: &str, body: &str, value: Exact) -> Largest {
    let y = value.to_f64();
    let items = format!(
        "use all::f;\n#[predicate]\nmod all {{ {formulas}\n\
         #[predicate] pub fn f(x: f64, y: f64) -> predgen_runtime::Sign {{ {body} - y }} }}"
    );
    Largest { name, items, arguments: format!("{X:?}, {y:?}"), value: value - y }
}

/// Bindings, the last of which is called `s`, and its value.
fn long_sum(terms: u32) -> (String, Exact) {
    let lets = joined(2..terms, "\n", |k| format!("let s = s + {k} * x;"));
    (format!("let s = x;\n{lets}"), Exact::from(X) * f64::from((1..terms).sum::<u32>()))
}

fn in_two_numbers() -> Vec<Largest> {
    let (x, plus) = (&Exact::from(X), |k: u32| Exact::from(X) + f64::from(k));
    let (lets, sum) = long_sum(6600);
    let (shorter, divisor) = long_sum(6400);
    let formulas = joined(1..=7, "\n", |k| {
        format!("#[formula] fn g{k}(x: f64) -> f64 {{ g{}(x) * 3 + x }}", k - 1)
    });
    let quotients = joined(1..=32, " / ", |k| format!("(s + {k})"));
    let arms = joined(1..=500, " + ", |k| format!("max(x * {k}, 25)"));
    vec![
        near_zero("operations", "", &format!("{lets} s"), sum),
        near_zero("tokens", "", &format!("{}x * x", "let z = x;".repeat(19_900)), x * x),
        near_zero("degree", "", "(x + 1)^64", plus(1).pow(64)),
        near_zero(
            "brackets",
            "",
            &format!("{}x{}", "(1 + x * ".repeat(63), ")".repeat(63)),
            total((0..63).chain([64]).map(|power| x.pow(power))),
        ),
        near_zero(
            "formulas",
            &format!("#[formula] fn g0(x: f64) -> f64 {{ x }}\n{formulas}"),
            "g7(x)",
            (0..7).fold(x.clone(), |value, _| value * 3.0 + x),
        ),
        near_zero(
            "divisors",
            "",
            &format!("{shorter} x / {quotients}"),
            (1..=32).fold(x.clone(), |value, k| value / (&divisor + f64::from(k))),
        ),
        near_zero(
            "roots",
            "",
            &joined(1..=6, " + ", |k| format!("sqrt(x + {k})")),
            total((1..=6).map(|k| plus(k).sqrt())),
        ),
        near_zero(
            "nested_roots",
            "",
            &format!("{}x{}", "sqrt(x + ".repeat(6), ")".repeat(6)),
            (0..6).fold(x.clone(), |value, _| (value + x).sqrt()),
        ),
        near_zero("choices", "", &arms, total((1..=500).map(|k| (x * f64::from(k)).max(25.0)))),
    ]
}

/// Vandermonde's determinant, which is the product of the gaps between its numbers.
fn order() -> Largest {
    let parameters = joined(0..10, ", ", |row| format!("p{row}: [f64; 10]"));
    let rows = joined(0..10, "; ", |row| format!("p{row}"));
    let powers = |row: u32| joined(0..10, ", ", |column| format!("{}.0", row.pow(column)));
    let gaps = (0..10).flat_map(|row| (0..row).map(move |above| f64::from(row - above)));
    Largest {
        name: "order",
        items: format!(
            "#[predicate] fn f({parameters}) -> predgen_runtime::Sign {{ det![{rows}] }}"
        ),
        arguments: joined(0..10, ", ", |row| format!("[{}]", powers(row))),
        value: gaps.fold(Exact::from(1.0), |product, gap| product * gap),
    }
}

/// The most coordinates, read nearly as often as they may be, with every stage asked for.
fn coordinates() -> Largest {
    let pairs = (0..64).flat_map(|i| (0..14).map(move |j| (i, j)));
    let lets =
        joined(pairs, "\n", |(i, j)| format!("let t = t + p[{i}] * q[{j}] * r[{}];", (i + j) % 64));
    let sum = Exact::from(X).pow(3) * (64.0 * 14.0);
    let near = sum.to_f64();
    Largest {
        name: "coordinates",
        items: format!(
            "#[predicate(cascade(conservative, semi_static, translation, interval))]
            fn f(p: impl Point<64>, q: impl Point<64>, r: impl Point<64>, s: impl Point<64>)
            -> predgen_runtime::Sign {{ let t = -s.x * s.y * s.z; {lets} t }}"
        ),
        arguments: format!(
            "[{X}; 64], [{X}; 64], [{X}; 64], std::array::from_fn(|i| if i == 0 {{ {near:?} }} else {{ 1.0 }})"
        ),
        value: sum - near,
    }
}

/// The most components, each with a long numerator.
fn components() -> Largest {
    let (lets, sum) = long_sum(6000);
    let last = (sum / (Exact::from(X) + 1.0) * 64.0).to_f64();
    let factors = joined(1..=64, ", ", |k| k.to_string());
    Largest {
        name: "components",
        items: format!(
            "#[construction] fn g(x: f64) -> [f64; 64] {{ {lets} [{factors}] * s / (x + 1) }}
            fn f(x: f64) -> predgen_runtime::Sign {{ g(x)[63].total_cmp(&{last:?}).into() }}"
        ),
        arguments: X.to_string(),
        value: Exact::from(0.0),
    }
}

#[test]
#[ignore = "builds a crate with long programs"]
fn each_compiles_and_gives_the_exact_sign() {
    let folder = tempfile::tempdir().unwrap();
    let manifest = format!(
        "[package]\nname = 'largest'\nedition = '2021'\n\n[dependencies]\n\
         predgen-runtime.path = '{}'\n\n[profile.release.package.largest]\ndebug = true\n",
        workspace().join("runtime").display()
    );
    write(folder.path().join("Cargo.toml"), manifest).unwrap();
    create_dir_all(folder.path().join("src/bin")).unwrap();

    let others = [order(), coordinates(), components()];
    for Largest { name, items, arguments, value } in in_two_numbers().into_iter().chain(others) {
        let program = format!(
            "use predgen_runtime::*;\n{items}\nfn main() {{ print!(\"{{}}\", f({arguments})); }}"
        );
        write(folder.path().join(format!("src/bin/{name}.rs")), program).unwrap();
        for profile in ["dev", "release"] {
            let start = Instant::now();
            let output = Command::new(env!("CARGO"))
                .args(["run", "--quiet", "--bin", name, "--profile", profile])
                .current_dir(&folder)
                .env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("outside"))
                .output()
                .unwrap();
            let message = String::from_utf8_lossy(&output.stderr);
            assert!(output.status.success(), "{name}: {message:.2000}");
            assert_eq!(output.stdout, value.sign().unwrap().to_string().as_bytes(), "{name}");
            println!("{name}, {profile}: {:.0?}", start.elapsed());
        }
    }
}
