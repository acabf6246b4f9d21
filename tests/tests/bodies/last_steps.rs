//! Rounding to whole numbers, and casts, against what Rust does with the same floats.

use crate::answers::{check, compiled};

/// Ties, their neighbours, and the ends of the integer types.
fn edges() -> impl Iterator<Item = f64> {
    let ends = [7, 8, 15, 31, 32, 52, 53, 62].map(|bits| 2_f64.powi(bits));
    let whole = [0.0, 1.0, 2.0, 3.0].into_iter().chain(ends);
    let halves = whole.flat_map(|x| [x - 1.0, x - 0.5, x, x + 0.5]);
    halves.flat_map(|x| [x.next_down(), x, x.next_up()]).flat_map(|x| [x, -x])
}

macro_rules! same_as_rust {
    ($inputs:expr, $x:ident => $($type:ty { $body:expr })*) => {$(
        let call = |$x: f64| format!("{:?} => {:?}", $x, $body + <$type>::default());
        let function = format!("(x: f64) -> {} {{ {} }}", stringify!($type), stringify!($body));
        check(&function, &$inputs.map(call).collect::<Vec<_>>().join(";"));
    )*};
}

#[test]
fn floats_round_as_in_rust() {
    same_as_rust!(edges(), x => f64 { x.floor() } f64 { x.ceil() } f64 { x.round() } f64 { x.trunc() });
}

#[test]
fn casts_saturate_as_in_rust() {
    let huge = [2_f64.powi(63).next_down(), 2_f64.powi(63), 2_f64.powi(63).next_up(), f64::MAX];
    let inputs = || edges().chain(huge).chain(huge.map(|x| -x));
    same_as_rust!(inputs(), x =>
        i8 { x as i8 } u8 { x.round() as u8 } i16 { x.ceil() as i16 } u32 { x.floor() as u32 }
        i32 { x as i32 } i32 { x.round() as i32 } i32 { x.floor() as i32 }
        i64 { x as i64 } i64 { x.round() as i64 } i64 { x.ceil() as i64 } i64 { x as i32 as i64 }
    );
}

#[test]
fn whole_floats_saturate_too() {
    same_as_rust!([-1.0, 1.0].into_iter(), x =>
        u8 { (if x > 0.0 { 300.0 } else { -1.0 }) as u8 }
        i32 { if x > 0.0 { 1e30 as i32 } else { x as i32 } }
        u8 { if x > 0.0 { 256.5_f64.floor() as u8 } else { x as u8 } }
    );
}

#[test]
fn a_tie_is_that_of_the_exact_value() {
    check(
        "(x: f64, y: f64, d: f64) -> i32 { ((x + y) / d).round() as i32 }",
        "7.5 0 3 => 3; 7.5 -1e-300 3 => 2; 7.5 0 -3 => -3; 7.5 -1e-300 -3 => -2; 1 0 0 => ZeroDenominator",
    );
    check(
        "(x: f64, y: f64) -> i64 { (x + y).floor() as i64 }",
        "0x1p63 -1.5 => 9223372036854775806; 0x1p63 -0.5 => 9223372036854775807;
         -0x1p63 -0.5 => -9223372036854775808; -0x1p63 1.5 => -9223372036854775807",
    );
}

#[test]
fn a_second_cast_to_an_integer_changes_nothing() {
    check("(x: f64) -> u8 { x as i32 as u8 }", "7.5 => 7; 300 => IntegerOutOfRange");
    check("(x: f64) -> u8 { x as i32 as f64 as u8 }", "300 => 255");
}

#[test]
fn what_started_as_an_infinity_can_be_cast() {
    check(
        "(x: f64, y: f64) -> f32 {
            let mut least = f64::INFINITY;
            if x > 0.0 { least = x; }
            if y > 0.0 { y as f32 } else { least as f32 }
        }",
        "16777217 0 => 16777216.0; 0 0 => Infinite; 0 2 => 2.0",
    );
}

#[test]
fn an_exact_quotient_of_integers_is_not_taken_for_whole() {
    check("(n: i32) -> i32 { (n / 2) as i32 }", "7 => 3; -7 => -3");
    for index in ["n / 2", "n.midpoint(0)"] {
        let error = compiled(&format!("(a: [f64; 3], n: usize) -> f64 {{ a[{index}] }}"));
        assert!(error.unwrap_err().contains("not a whole number"));
    }
}

#[test]
fn dividing_a_count_warns_that_it_does_not_truncate() {
    let warnings = |start: &str, step: &str| {
        let function = format!(
            "(a: [f64; 3]) -> bool {{
                let mut count = {start};
                for x in a {{ if x > 0.0 {{ count += {step}; }} }}
                count / 2 == 1
            }}"
        );
        compiled(&function).unwrap().warnings().len()
    };
    assert_eq!([warnings("0", "1"), warnings("0.0", "1.0")], [1, 0]);
}

#[test]
fn a_whole_number_does_not_borrow_the_direction_of_another_path() {
    check(
        "(x: f64, d: f64) -> i32 { if d == 0.0 { return 7; } (x / d) as i32 }",
        "1 0 => 7; -5 2 => -2; 5 2 => 2",
    );
    check(
        "(x: f64, d: f64) -> i32 { if x < 0.0 { 7 } else { (x / d).round() as i32 } }",
        "-1 0 => 7; 5 2 => 3",
    );
}
