//! Generated code passes the strictest lints, without `std`, whatever stands around it.

#![no_std]
#![forbid(unsafe_code)]
#![deny(
    warnings,
    missing_docs,
    unreachable_pub,
    unused_qualifications,
    unused_results,
    rust_2018_idioms
)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery)]

use core::cell::Cell;
use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::Relaxed;

use predgen_runtime::predicates::orient2d;
use predgen_runtime::{Point, Sign, Stage, predicate};

/// Parameters named as generated code names its own things.
#[predicate]
pub fn value(
    inputs: [f64; 2],
    r#type: [f64; 2],
    rt: f64,
    signs: f64,
    inputs_x: f64,
    value: f64,
    read: f64,
    größe: f64,
) -> Sign {
    let threshold = inputs - r#type;
    let unit = rt * signs;
    let float = inputs_x * value;
    let bound = unit - float;
    norm2(threshold) - bound + read * größe
}

#[predicate]
#[allow(non_snake_case)]
fn Shouting(
    REPORT: impl Point<1>,
    report: impl Point<1>,
    Compiled: &impl Point<1>,
    _0: &[f64; 1],
) -> bool {
    REPORT.x * report.x <= Compiled[0] * _0.x
}

mod shadowed {
    //! The user's names must not reach generated code.
    #![allow(dead_code, non_camel_case_types, non_upper_case_globals)]

    use predgen_runtime as renamed;

    struct Option;
    struct Result;
    struct rt;
    const ab_x: u8 = 0;

    #[renamed::predicate(crate = renamed)]
    pub(super) fn through_an_alias(a: [f64; 1], b: [f64; 1]) -> renamed::Sign {
        a.x - b.x
    }

    #[renamed::predicate(crate = self::renamed, cascade(exact))]
    pub(super) fn through_self(a: f64) -> renamed::Sign {
        -a
    }

    #[renamed::predicate(crate = predgen_runtime)]
    pub(super) fn constant(_unused: f64) -> renamed::Sign {
        3 - 4
    }
}

#[test]
fn any_parameter_names_work() {
    assert_eq!(value([3.0, 4.0], [0.0, 0.0], 5.0, 7.0, 2.0, 4.0, 1.0, 2.0), Sign::Zero);
    assert!(Shouting([2.0], [3.0], &[6.0], &[1.0]) && !Shouting([2.0], [3.0], &[5.0], &[1.0]));
}

#[test]
fn the_runtime_can_have_any_path() {
    assert_eq!(shadowed::through_an_alias([1.0], [2.0]), Sign::Negative);
    assert_eq!(shadowed::through_self::traced(-1.0), (Sign::Positive, Stage::Exact));
    assert_eq!(shadowed::constant(0.0), Sign::Negative);
    assert!(shadowed::constant::try_sign(f64::NAN).is_err());
}

#[test]
fn every_comparison_works_inside_a_function() {
    macro_rules! truth_table {
        ($($relation:tt)+) => {{
            #[predicate]
            fn compare(a: f64, b: f64) -> bool {
                a * a $($relation)+ b
            }
            [3.0, 4.0, 5.0].map(|b| compare(2.0, b))
        }};
    }
    assert_eq!(truth_table!(<), [false, false, true]);
    assert_eq!(truth_table!(<=), [false, true, true]);
    assert_eq!(truth_table!(>), [true, false, false]);
    assert_eq!(truth_table!(>=), [true, true, false]);
    assert_eq!(truth_table!(==), [false, true, false]);
    assert_eq!(truth_table!(!=), [true, false, true]);
}

#[test]
fn powers_bind_tighter_than_products_and_minus() {
    #[predicate]
    fn precedence(x: f64) -> Sign {
        -x ^ 2 + 2 * x ^ 3 - x.powi(2) * -1
    }
    assert_eq!(precedence::approx(3.0).to_bits(), 54_f64.to_bits());
}

#[test]
fn each_point_is_read_once() {
    struct Counted([f64; 2], Cell<u32>);

    impl Point<2> for Counted {
        fn coords(&self) -> [f64; 2] {
            self.1.set(self.1.get() + 1);
            self.0
        }
    }

    let [a, b, c] = [0.1, 0.3, 1e-300].map(|t| Counted([t, t], Cell::new(0)));
    assert_eq!(orient2d::traced(&a, &b, &c), (Sign::Zero, Stage::Exact));
    assert_eq!([a, b, c].map(|point| point.1.get()), [1; 3]);
}

#[test]
fn a_batch_reads_each_point_once_too() {
    use predgen_runtime::predicates::orient2d;

    static READS: AtomicUsize = AtomicUsize::new(0);
    struct Counted(f64);

    impl Point<2> for Counted {
        fn coords(&self) -> [f64; 2] {
            let _ = READS.fetch_add(1, Relaxed);
            [self.0; 2]
        }
    }

    let points = [0.1, 0.7, 1e300, 3.0].map(Counted);
    let mut signs = [Sign::Positive; 4];
    orient2d::batch(Counted(0.3), Counted(1e-300), &points, &mut signs);
    assert_eq!((signs, READS.swap(0, Relaxed)), ([Sign::Zero; 4], 6));
    orient2d::batch_indexed(&points, &[[0, 1, 2]; 4], &mut signs);
    assert_eq!((signs, READS.load(Relaxed)), ([Sign::Zero; 4], 12));
}
