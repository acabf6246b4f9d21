//! Coordinates other than `f64`, over their whole range.

use predgen_runtime::{Sign, Stage, predicate};
use predgen_tests::oracle::*;
use predgen_workloads::{Random, seeded};
use rand::RngExt;

const CALLS: usize = 1500;

/// Integers from `least` to `greatest` that crowd at the ends, at zero, or around one value.
fn crowded<const K: usize>(least: i128, greatest: i128, random: &mut Random) -> [i128; K] {
    let centre = random.random_range(least..=greatest);
    let choices = [least, greatest, 0, centre, random.random_range(least..=greatest)];
    let (first, count) = (random.random_range(0..5), random.random_range(1..=5));
    [0; K].map(|_| {
        choices[(first + random.random_range(0..count)) % 5]
            .saturating_add(random.random_range(-1..=1))
            .clamp(least, greatest)
    })
}

macro_rules! integers {
    ($($module:ident: $t:ident),+) => {$(
        mod $module {
            use super::*;

            #[predicate]
            fn orient2d(a: [$t; 2], b: [$t; 2], c: [$t; 2]) -> Sign {
                det![a, 1; b, 1; c, 1]
            }

            #[predicate]
            fn insphere(a: [$t; 3], b: [$t; 3], c: [$t; 3], d: [$t; 3], e: [$t; 3]) -> Sign {
                det![a, norm2(a), 1; b, norm2(b), 1; c, norm2(c), 1; d, norm2(d), 1; e, norm2(e), 1]
            }

            #[predicate]
            fn odd(x: $t, y: $t, z: $t) -> Sign {
                -(x * y + 0.75 * z - 1e10) / z
            }

            #[predicate]
            fn negated(x: $t) -> Sign {
                -x
            }

            #[predicate]
            fn with_a_float(x: $t, y: $t, near: f64) -> Sign {
                x + y - near
            }

            #[test]
            fn agree_with_the_oracle() {
                let mut random = seeded(1);
                for _ in 0..CALLS {
                    let wide = crowded::<15>($t::MIN.into(), $t::MAX.into(), &mut random);
                    let (x, q) = (wide.map(|value| value as $t), wide.map(Exact::from));
                    let &[a, b, c, ..] = x.as_chunks().0 else { unreachable!() };
                    assert_eq!(Some(orient2d(a, b, c)), orientation(&q[..6].chunks(2).collect::<Vec<_>>()).sign(), "{x:?}");
                    let &[a, b, c, d, e] = x.as_chunks().0 else { unreachable!() };
                    let expected = in_sphere(&q.chunks(3).collect::<Vec<_>>()).sign();
                    assert_eq!([insphere(a, b, c, d, e), insphere::exact(a, b, c, d, e)].map(Some), [expected; 2], "{x:?}");
                    let expected = -(&q[0] * &q[1] + &q[2] * 0.75 - 1e10) / &q[2];
                    assert_eq!(odd::try_sign(x[0], x[1], x[2]).ok(), expected.sign(), "{x:?}");
                    assert_eq!(negated(x[0]), Sign::from(0.cmp(&x[0])));
                    let near = x[0] as f64 + x[1] as f64;
                    assert_eq!(Some(with_a_float(x[0], x[1], near)), (&q[0] + &q[1] - near).sign(), "{x:?}");
                }
                assert!(with_a_float::try_sign(0, 0, f64::INFINITY).is_err());
                assert_eq!(orient2d::perturbed([0, 1, 2], [1; 2], [1; 2], [1; 2]), Sign::Negative);
            }
        }
    )+};
}

integers!(on_i32: i32, on_u32: u32, on_i64: i64, on_i128: i128);

#[test]
fn the_filter_is_skipped_only_where_integers_are_cheaper() {
    #[predicate]
    fn cheap(a: [i32; 2], b: [i32; 2], c: [i32; 2]) -> Sign {
        det![a, 1; b, 1; c, 1]
    }
    #[predicate]
    fn costly(a: [i64; 2], b: [i64; 2], c: [i64; 2], d: [i64; 2]) -> Sign {
        det![a, norm2(a), 1; b, norm2(b), 1; c, norm2(c), 1; d, norm2(d), 1]
    }
    assert!(cheap::surely_positive([0, 0], [200, 0], [0, 200]));
    assert_eq!(cheap::traced([0, 0], [200, 0], [0, 200]), (Sign::Positive, Stage::Exact));
    assert_eq!(
        costly::traced([0, 0], [200, 0], [0, 200], [9, 9]),
        (Sign::Positive, Stage::SemiStatic)
    );
}

#[test]
fn single_precision_is_widened_exactly() {
    #[predicate]
    fn turn(a: [f32; 2], b: [f32; 2], c: [f32; 2]) -> Sign {
        det![a, 1; b, 1; c, 1]
    }
    let mut random = seeded(2);
    let edges = [0.0, 1e-45, 0.1, 0.3, 1.0, f32::MAX, f32::MIN];
    for _ in 0..CALLS {
        let x = [0; 6].map(|_| edges[random.random_range(0..edges.len())]);
        let expected = orientation(&exact(&x.map(f64::from)).chunks(2).collect::<Vec<_>>()).sign();
        assert_eq!(Some(turn([x[0], x[1]], [x[2], x[3]], [x[4], x[5]])), expected);
    }
    assert!(turn::try_sign([f32::NAN; 2], [0.0; 2], [0.0; 2]).is_err());
}

#[cfg(feature = "gmp")]
mod big {
    use rug::{Integer, Rational};

    use super::*;

    #[predicate]
    fn on_integers(a: &[Integer; 2], b: &[Integer; 2], c: &[Integer; 2]) -> Sign {
        det![a, 1; b, 1; c, 1]
    }

    #[predicate]
    fn on_rationals(a: &[Rational; 2], b: &[Rational; 2], c: [Rational; 2]) -> Sign {
        det![a, 1; b, 1; c, 1]
    }

    #[predicate]
    fn mixed(fraction: &Rational, float: f64, integer: Integer) -> Sign {
        fraction * integer - float
    }

    mod stored {
        include!("kernels/stored/big.rs");
    }

    #[test]
    fn a_stored_kernel_takes_them() {
        let huge: Integer = Integer::from(1) << 2000;
        let exceeds = |q: Rational| stored::exceeds(&huge, &q);
        assert!(exceeds(Rational::from((huge.clone() * 3 - 1, 3))));
        assert!(!exceeds(Rational::from(&huge)));
    }

    #[test]
    fn agree_with_the_oracle_beyond_the_range_of_floats() {
        let mut random = seeded(3);
        for round in 0..CALLS {
            let small = crowded::<6>(i128::MIN, i128::MAX, &mut random);
            let shifts = [0, [0, 900, 3000][round % 3]].map(|most| random.random_range(0..=most));
            let denominators = crowded::<6>(1, 1 << 70, &mut random);
            let integers: [Integer; 6] =
                std::array::from_fn(|at| Integer::from(small[at]) << shifts[at % 2]);
            let [a, b, c] = integers.as_chunks().0 else { unreachable!() };
            // Scaling an axis keeps the sign.
            assert_eq!(
                Some(on_integers(a, b, c)),
                orientation(&small.map(Exact::from).chunks(2).collect::<Vec<_>>()).sign()
            );

            let fractions: [Rational; 6] = std::array::from_fn(|at| {
                Rational::from((small[at], denominators[at])) >> shifts[at % 2]
            });
            let q: [Exact; 6] = std::array::from_fn(|at| Exact::from(small[at]) / denominators[at]);
            let [a, b, c] = fractions.as_chunks().0 else { unreachable!() };
            assert_eq!(
                Some(on_rationals(a, b, c.clone())),
                orientation(&q.chunks(2).collect::<Vec<_>>()).sign()
            );
        }
    }

    #[test]
    fn easy_calls_are_filtered() {
        let point = |x: i32, y: i32| [x, y].map(|value| Rational::from((value, 3)));
        assert_eq!(
            on_rationals::traced(&point(0, 0), &point(1, 0), point(0, 1)),
            (Sign::Positive, Stage::SemiStatic)
        );
        assert_eq!(
            mixed::traced(&Rational::from((1, 3)), 1.0, 3.into()),
            (Sign::Zero, Stage::Exact)
        );
        let mut signs = [Sign::Zero; 2];
        on_rationals::batch(&point(0, 0), &point(1, 1), &[point(2, 2), point(2, 1)], &mut signs);
        assert_eq!(signs, [Sign::Zero, Sign::Negative]);
    }
}

#[predicate]
fn is_less(a: u64, b: usize) -> bool {
    a < b
}

#[predicate]
fn turn_unsigned(a: [u64; 2], b: [u64; 2], c: [u64; 2]) -> Sign {
    det![a, 1; b, 1; c, 1]
}

#[predgen_runtime::construction]
fn middle(a: u64, b: u64) -> f64 {
    (a + b) / 2.0
}

#[test]
fn the_top_bit_of_an_unsigned_integer_is_no_sign() {
    let half = 1 << 63;
    assert!(is_less(1, usize::MAX) && !is_less(half, 1));
    assert_eq!(turn_unsigned([0, 0], [half, half], [half - 1, half]), Sign::Positive);
    assert_eq!(turn_unsigned([0, 0], [1, 2], [half / 2, half]), Sign::Zero);
    assert_eq!(middle(u64::MAX, u64::MAX), 2_f64.powi(64));
}
