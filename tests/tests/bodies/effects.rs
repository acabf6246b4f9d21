//! A closure in a chain of iterators runs as often as it would in Rust.

use crate::answers::{check, compiled};

fn with_running_sums(rest: &str) -> String {
    format!(
        "(a: [f64; 4]) -> [f64; 2] {{
            let mut total = 0.0;
            let all: f64 = a.iter().map(|x| {{ total += x; total }}){rest}.sum();
            [all, total]
        }}"
    )
}

#[test]
fn a_closure_that_changes_a_variable_is_never_passed_over() {
    let a = [1.0, 10.0, 100.0, 1000.0];
    macro_rules! same_as_rust {
        ($($rest:tt)*) => {{
            let mut total = 0.0;
            let all: f64 = a.iter().map(|x| { total += x; total })$($rest)*.sum();
            let answer = format!("1 10 100 1000 => {all:?} {total:?}");
            check(&with_running_sums(stringify!($($rest)*)), &answer);
        }};
    }
    same_as_rust!(.take(2));
    same_as_rust!(.rev());
    same_as_rust!(.skip(0));
    for rest in [".skip(2)", ".rev().skip(1)", ".enumerate().step_by(3).map(|(_, x)| x)"] {
        assert!(compiled(&with_running_sums(rest)).unwrap_err().contains("changes a variable"));
    }
    check(
        "(a: [f64; 3]) -> f64 { a.iter().map(|x| { let mut y = *x; y *= 2.0; y }).skip(1).sum() }",
        "1 2 3 => 10.0",
    );
}

#[test]
fn an_iterator_that_was_searched_does_not_start_again() {
    let error = compiled(
        "(a: [f64; 3]) -> bool { let mut rest = a.iter(); rest.any(|x| *x > 0.0) && rest.any(|x| *x < 0.0) }",
    );
    assert!(error.unwrap_err().contains("`rest`"));
    check(
        "(a: [f64; 2]) -> bool { let mut rest = a.iter(); rest.any(|x| *x > 0.0) }",
        "0 1 => true",
    );
}

#[test]
fn a_closure_does_not_outlive_the_arm_that_holds_its_variables() {
    let error = compiled(
        "(x: f64, c: bool) -> f64 {
            let f = if c { let mut own = x; own += 1.0; Some(move || own) } else { None };
            let (mut first, mut second) = (5.0, 7.0);
            first += second;
            if let Some(f) = f { f() } else { first }
        }",
    );
    assert!(error.unwrap_err().contains("cannot choose"));
}

#[test]
fn changes_that_would_come_in_another_order_are_refused() {
    let error = |body: &str| {
        compiled(&format!("(a: [f64; 2]) -> f64 {{ let mut n = 0.0; {body} }}")).unwrap_err()
    };
    let flattened = "a.iter().flat_map(|x| { n += x; [*x] }).any(|x| x > 0.0); n";
    assert!(error(flattened).contains("cannot be flattened"));
    let copied = "let mut f = move || { n += a[0]; n }; let mut g = f; f() + g()";
    assert!(error(copied).contains("remove `move`"));
    check(
        "(a: [f64; 2]) -> f64 {
            let mut n = 1.0;
            let f = move |x: f64| if x > 0.0 { return n; } else { x };
            n += 1.0;
            a.iter().flat_map(|x| [f(*x), n]).sum()
        }",
        "5 -3 => 2.0",
    );
}
