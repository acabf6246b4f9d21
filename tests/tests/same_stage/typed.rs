//! What the list of cases lacks: coordinates that are not `f64`, chosen cascades, and divisors that
//! are skipped. Each definition borrows the hard inputs of a case with its shape.

use std::sync::LazyLock;

use predgen_tests::cases;
use predgen_tests::inputs::scaled;

use crate::subject::Subject;

/// Each hard input, and a multiple of it that ends near the limit of a type or of exact floats.
fn inputs(case: &str) -> impl Iterator<Item = Vec<f64>> {
    let tops = [7, 24, 30, 52, 53, 54, 62, 100].into_iter().cycle();
    cases::named(case).hard_inputs(1, 23).into_iter().zip(tops).flat_map(|(x, top)| {
        let largest = x.iter().fold(f64::MIN_POSITIVE, |most, one| one.abs().max(most));
        let exponent = top - libm::ilogb(largest);
        [x.iter().map(|&one| scaled(one, exponent)).collect(), x]
    })
}

/// `eval` takes a large integer for a float if one equals it, and Rust does not, so those are made odd.
fn odd_if_large<const N: usize>(point: [i64; N]) -> [i64; N] {
    point.map(|one| match one {
        i64::MIN => one + 1,
        _ => one | i64::from(one.unsigned_abs() > 1 << 53),
    })
}

/// Pairs whose sums lie around the largest integers that the float stage rounds to.
fn near_the_largest_integers() -> impl Iterator<Item = (f64, f64)> {
    let limits = [31, 51].into_iter().flat_map(|bits| [1.0, -1.0].map(|one| scaled(one, bits)));
    limits.flat_map(|limit| (-20..=20).map(move |step| (limit, f64::from(step) * 0.15)))
}

/// Points that leave a circle by ever less, so that their span passes the width of each tier.
fn of_every_span() -> impl Iterator<Item = ([f64; 2], [f64; 2], [f64; 2], [f64; 2])> {
    (0..140).map(|bits| ([2.0, 0.0], [1.0, 1.0], [1.0, -1.0], [scaled(1.0, -bits), 0.0]))
}

macro_rules! typed {
    ($($case:ident: #$attribute:tt $name:ident ($($argument:ident: $t:tt),+) -> $output:tt $body:tt)+) => {
        vec![$(subject!(
            #$attribute $name ($($argument: $t),+) -> $output $body,
            ($($argument: $t),+) in inputs(stringify!($case)).map(arguments!($($t),+))
        )),+]
    };
}

macro_rules! on_integer_points {
    ($($case:ident: #$attribute:tt $name:ident ($($point:ident),+) -> $output:tt $body:tt)+) => {
        vec![$(subject!(
            #$attribute $name ($($point: impl Point<2>),+) -> $output $body,
            ($($point: [i64; 2]),+) in inputs(stringify!($case)).map(|x| {
                let mut rest = &x[..];
                $(let $point = odd_if_large(predgen_tests::forms::Argument::take(&mut rest));)+
                ($($point,)+)
            })
        )),+]
    };
}

pub static ALL: LazyLock<Vec<Subject>> = LazyLock::new(|| {
    let mut all = typed! {
        orient2d: #[predicate()] singles(a: [f32; 2], b: [f32; 2], c: [f32; 2]) -> Sign { cross(b - a, c - a) }
        orient2d: #[predicate()] narrow(a: [i32; 2], b: [i32; 2], c: [i32; 2]) -> Sign { cross(b - a, c - a) }
        orient2d: #[predicate()] widest(a: [i128; 2], b: [u64; 2], c: [i128; 2]) -> Sign { cross(b - a, c - a) }
        orient2d: #[predicate()] mixed(a: [i64; 2], b: [f64; 2], c: [u128; 2]) -> Sign { cross(b - a, c - a) }
        slopes: #[predicate()] beside_floats(a: [i32; 2], b: [f64; 2], c: [f32; 2]) -> bool {
            (b.y - a.y) / (b.x - a.x) < (c.y - a.y) / (c.x - a.x)
        }
        incircle: #[predicate()] wide(a: [i64; 2], b: [i64; 2], c: [i64; 2], d: [i64; 2]) -> Sign {
            det![a, norm2(a), 1; b, norm2(b), 1; c, norm2(c), 1; d, norm2(d), 1]
        }
        farther_disc: #[predicate()] wide_roots(p: [i64; 2], a: [i64; 2], b: [i64; 2], r: i64, s: i64) -> bool {
            r > 0 && norm(p - a) - r > norm(p - b) - s
        }
        meet: #[construction()] wide_meet(p: [i64; 2], q: [i64; 2], r: [i64; 2], s: [i64; 2]) -> [f64; 2] {
            p + (q - p) * cross(r - p, s - r) as f64 / cross(q - p, s - r) as f64
        }
        hypotenuse_i32: #[construction()] wide_length(v: [i64; 2]) -> i64 { norm(v) / 2 }
        clamped: #[construction()] mixed_choice(a: i64, b: f64, c: u32) -> f32 { if a < c { a / b } else { b } }
        clamped: #[construction()] wide_in_one_arm(a: i64, b: i64, c: i64) -> f64 { if a < 0 { b } else { c } }
        fused: #[construction()] unread(a: f64, b: f64, c: i64) -> f64 { a * b }

        orient2d: #[predicate()] implied(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> Sign {
            cross(b - a, c - a) / norm2(b - a)
        }
        orient2d: #[predicate()] implied_in_an_arm(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> Sign {
            if c.x > 0 { cross(b - a, c - a) / norm(b - a) } else { a.y / b.y }
        }
        orient2d: #[predicate(cascade(translation))] unfiltered(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> Sign {
            cross(b - a, c - a) / (a.x - b.x)
        }
        orient2d: #[predicate(cascade(semi_static(paper), interval))] paper(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> Sign {
            cross(b - a, c - a)
        }
        nested_root: #[construction(cascade(interval))] unfiltered_guard(a: f64, b: f64, c: f64, d: f64) -> f64 {
            sqrt(a * b - c^2) + d
        }
        quotient: #[construction(cascade(exact))] only_exact(a: f64, b: f64) -> f64 { a / b }
    };
    all.extend(on_integer_points! {
        orient2d: #[predicate()] turn(a, b, c) -> Sign { cross(b - a, c - a) }
        orient2d: #[predicate()] ignores_a_point(a, b, c) -> bool { a.x > 0 || norm(a) > b.y }
        orient2d: #[construction()] projection(a, b, c) -> f64 { dot(b - a, c - a) / norm(b - a) }
    });
    all.push(subject!(
        #[construction()] to_i32(a: f64, b: f64) -> i32 { a + b },
        (a: f64, b: f64) in near_the_largest_integers()
    ));
    all.push(subject!(
        #[construction()] to_i64(a: f64, b: f64) -> i64 { a + b },
        (a: f64, b: f64) in near_the_largest_integers()
    ));
    all.push(subject!(
        #[predicate()] spanning(a: [f64; 2], b: [f64; 2], c: [f64; 2], d: [f64; 2]) -> Sign {
            det![a, norm2(a), 1; b, norm2(b), 1; c, norm2(c), 1; d, norm2(d), 1]
        },
        (a: [f64; 2], b: [f64; 2], c: [f64; 2], d: [f64; 2]) in of_every_span()
    ));
    all
});
