//! Roots, branches, constructions and sums from every type of parameter.

use predgen_runtime::{Sign, construction, predicate};
use predgen_tests::cases::named;
use predgen_tests::expected::Constructed;
use predgen_tests::forms::{Batch, Components, Signs, Values, cause, check_batch};
use predgen_tests::oracle::{Exact, Format, det, distance, length, line_meets, plane_through};

/// The hard inputs of a case, and the same times 2³⁰, where integers are large.
fn inputs(name: &str) -> Vec<Vec<f64>> {
    let inputs = named(name).hard_inputs(if cfg!(debug_assertions) { 1 } else { 6 }, 97);
    let large =
        |x: &Vec<f64>| x.iter().map(|&one| predgen_tests::inputs::scaled(one, 30)).collect();
    inputs.iter().step_by(3).map(large).chain(inputs.clone()).collect()
}

macro_rules! types {
    ($($module:ident: $t:ident and $other:ident to $result:ident),+) => {$(
        mod $module {
            use super::*;

            #[predicate]
            fn farther(p: [$t; 2], a: [$t; 2], b: [$t; 2], ra: $other, rb: $other) -> Sign {
                if ra < 0 { sqrt(rb) / p.x } else { (norm(p - a) - ra) - (norm(p - b) - rb) }
            }

            #[construction]
            fn meet(p: [$t; 2], q: [$t; 2], r: [$t; 2], s: [$t; 2]) -> [$result; 2] {
                p + (q - p) * cross(r - p, s - r) / value(cross(q - p, s - r))
            }

            #[construction]
            fn half_length(x: $t, y: $other) -> $result {
                norm([x, y]) * sign(x) / 2
            }

            #[construction]
            fn area(p: [$t; 2], q: [$other; 2]) -> $result {
                cross(p, q) / 2.0
            }

            fn format() -> Format {
                Format::ALL.into_iter().find(|format| format.name() == stringify!($result)).unwrap()
            }

            #[test]
            fn signs_agree_with_the_oracle() {
                let forms = [signs!(farther, [[$t; 2], [$t; 2], [$t; 2], $other, $other])];
                for x in inputs("farther_disc") {
                    let e = exact_arguments!(&x, [[$t; 6], [$other; 2]]);
                    let value = e[6].branch(|sign| match sign {
                        Sign::Negative => e[7].sqrt() / &e[0],
                        _ => distance(&e[..2], &e[2..4]) - distance(&e[..2], &e[4..6]) + (&e[7] - &e[6]),
                    });
                    Signs::check_all(&forms, &x, value.digits());
                }
            }

            #[test]
            fn values_agree_with_the_oracle() {
                let forms = [values!(meet, [[$t; 2], [$t; 2], [$t; 2], [$t; 2]])];
                let (calls, mut values) = (inputs("meet_f32"), Vec::new());
                for x in &calls {
                    let e = exact_arguments!(x, [[$t; 8]]);
                    let point = line_meets(&e[..2], &e[2..4], &plane_through(&[&e[4..6], &e[6..]]));
                    let expected = Constructed::of(&point, format());
                    Values::check_all(&forms, x, &expected);
                    values.push(expected.value);
                }
                let batch: Batch<_> = batch_indexed!(meet, [0 as $result; 2], Components::components, [[$t; 2]]);
                assert!(check_batch(module_path!(), batch, &calls, &values) > 20);

                let forms = [values!(half_length, [$t, $other])];
                for x in [inputs("hypotenuse"), inputs("hypotenuse_f32")].concat() {
                    let e = exact_arguments!(&x, [$t, $other]);
                    let expected = Constructed::of(&[length(&e) * 0.5 * e[0].signum()], format());
                    Values::check_all(&forms, &x, &expected);
                }
            }

            #[test]
            fn sums_agree_with_the_oracle() {
                for calls in inputs("area").chunks(3) {
                    let twice = calls.iter().fold(Exact::from(0.0), |sum, x| {
                        let e = exact_arguments!(x, [[$t; 2], [$other; 2]]);
                        sum + det(&[e[..2].into(), e[2..].into()])
                    });
                    let pairs = calls.iter().map(|x| call!(|p, q| (p, q), x, [[$t; 2], [$other; 2]]));
                    let found = area::try_sum(pairs).map(Components::components).map_err(cause);
                    assert_eq!(found, Constructed::of(&[twice * 0.5], format()).value, "{calls:?}");
                }
            }
        }
    )+};
}

types!(
    on_f32: f32 and f32 to f32,
    on_i32: i32 and u32 to f64,
    on_u32: u32 and i32 to i32,
    on_i64: i64 and f64 to i64,
    on_i128: i128 and i64 to f64
);

#[cfg(feature = "gmp")]
mod big {
    use rug::{Integer, Rational};

    use super::*;

    types!(
        on_integers: Integer and Integer to i64,
        on_rationals: Rational and Rational to f64,
        on_both: Rational and f64 to f32
    );
}
