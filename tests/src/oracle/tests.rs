//! The oracle against identities, and against the hardware.

use predgen_runtime::Sign;
use predgen_workloads::seeded;
use rand::RngExt;

use super::Direction::{Down, Nearest, Up};
use super::{Exact, Format, Rounded, Undefined};

fn root(value: f64) -> Exact {
    Exact::from(value).sqrt()
}

#[test]
fn identities_are_zero_and_their_neighbours_are_not() {
    let [a, b] = [0.1, 7e-200].map(Exact::from);
    let zeros = [
        root(2.0) * root(8.0) - 4.0,
        (&a + &b + (&a * &b).sqrt() * 2.0).sqrt() - a.sqrt() - b.sqrt(),
        Exact::from(1.0) / (root(3.0) - root(2.0)) - root(3.0) - root(2.0),
        root(2.0) + root(27.0) + root(20.0) - root(0.5) * 2.0 - root(3.0) * 3.0 - root(5.0) * 2.0,
    ];
    for zero in zeros {
        assert_eq!(zero.sign(), Some(Sign::Zero));
        assert_eq!((&zero - Exact::power_of_two(-9000)).sign(), Some(Sign::Negative));
        assert_eq!((&zero + 0.5).round(Format::I32, Nearest), Ok(0.into()));
        assert_eq!((&zero + 0.1).round(Format::F64, Down), Ok(0.1.into()));
        assert_eq!((&zero - 0.1).round(Format::F64, Down), Ok((-0.1).into()));
        assert_eq!((&a / &zero).try_sign(), Err(Undefined::ZeroDenominator));
        assert_eq!((&zero - 5e-324).sqrt().try_sign(), Err(Undefined::NegativeRadicand));
        assert_eq!(zero.sqrt().sign(), Some(Sign::Zero));
    }
}

/// p² - 2q² = ±1 puts p - q√2 as close to zero as the separation bound allows, to a few bits.
#[test]
fn the_closest_misses_are_not_taken_for_zero() {
    let (mut p, mut q, mut sign) = (Exact::from(1.0), Exact::from(1.0), Sign::Negative);
    for _ in 0..700 {
        assert_eq!((&p - &q * root(2.0)).sign(), Some(sign));
        assert_eq!((&p / &q / root(2.0) - 1.0).sign(), Some(sign));
        (p, q, sign) = (&p + &q * 2.0, p + q, -sign);
    }
}

#[test]
fn rounding_is_that_of_the_hardware() {
    let mut random = seeded(1);
    for _ in 0..3000 {
        // Short significands give ties.
        let mut draw = || random.random::<u64>() & u64::MAX << random.random_range(0..53);
        let [a, b] = [draw(), draw()].map(f64::from_bits);
        if !(a.is_normal() && b.is_normal()) {
            continue;
        }
        let (x, middling) = (Exact::from(a), a % 2_f64.powi(64) / 4.0);
        for (value, float) in [(&x * b, a * b), (&x / b, a / b), (x.abs().sqrt(), a.abs().sqrt())] {
            let (down, up) = match (&value - float.clamp(f64::MIN, f64::MAX)).sign().unwrap() {
                _ if float == f64::INFINITY => (f64::MAX, float),
                _ if float == f64::NEG_INFINITY => (float, f64::MIN),
                Sign::Negative => (float.next_down(), float),
                Sign::Zero => (float, float),
                Sign::Positive => (float, float.next_up()),
            };
            let rounded = [Nearest, Down, Up].map(|way| value.round(Format::F64, way).unwrap());
            assert_eq!(rounded, [float, down, up].map(Rounded::from), "{a:e} {b:e}");
        }
        assert_eq!(x.round(Format::F32, Nearest), Ok((a as f32).into()), "{a:e}");
        let wholes = [middling.round_ties_even(), middling.floor(), middling.ceil()];
        let rounded = [Nearest, Down, Up].map(|way| Exact::from(middling).round(Format::I64, way));
        assert_eq!(rounded, wholes.map(|whole| Ok((whole as i64).into())), "{middling:e}");
    }
}

#[test]
fn the_edges_of_each_format() {
    let nearest = |value: Exact, format| value.round(format, Nearest);
    let (two, beyond) = (Exact::power_of_two, Err(Undefined::OutOfRange));
    assert_eq!(nearest((-0.0).into(), Format::F64), Ok(0.0.into()));
    assert_eq!(nearest(-two(-1075), Format::F64), Ok((-0.0).into()));
    assert_eq!(nearest(two(-1075) * 3.0, Format::F64), Ok(1e-323.into()));
    assert_eq!(nearest(two(-150) + two(-400), Format::F32), Ok(f32::from_bits(1).into()));
    assert_eq!(nearest(two(970) + f64::MAX, Format::F64), Ok(f64::INFINITY.into()));
    assert_eq!(nearest(two(970) + f64::MAX - 1.0, Format::F64), Ok(f64::MAX.into()));
    assert_eq!(nearest(-two(31) - 0.5, Format::I32), Ok(i32::MIN.into()));
    assert_eq!(nearest(two(63) - 0.75, Format::I64), Ok(i64::MAX.into()));
    assert_eq!([nearest(two(31) - 0.5, Format::I32), nearest(two(200), Format::I64)], [beyond; 2]);
}
