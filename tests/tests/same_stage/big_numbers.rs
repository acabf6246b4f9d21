//! Rug's numbers, at the edges of what a float holds.

use predgen_runtime::Stage;
use rug::{Integer, Rational};

use crate::tally::Tally;

fn power_of_two(exponent: i32) -> Rational {
    Rational::from(1) << exponent
}

/// Floats, their neighbours and their thirds, from below the subnormals to beyond the largest float.
fn edges() -> Vec<Rational> {
    let powers = [-1075, -1074, -1030, -1022, -60, 0, 53, 60, 1023, 1024].map(power_of_two);
    let largest = Rational::from_f64(f64::MAX).unwrap();
    let around = |one: Rational| [one.clone() / -3, one.clone() + 1, one.clone() - 1, one];
    powers.into_iter().chain([largest]).flat_map(around).collect()
}

fn pairs<'n, A, B>(a: &'n [A], b: &'n [B]) -> impl Iterator<Item = (&'n A, &'n B)> {
    a.iter().flat_map(move |a| b.iter().map(move |b| (a, b)))
}

#[test]
fn eval_takes_the_stage_of_rust() {
    let fractions = edges();
    let integers: Vec<Integer> =
        edges().into_iter().map(|one| one.trunc().numer().clone()).collect();
    let subjects = [
        subject!(
            #[predicate()] below(a: &Rational, b: &Rational) -> Sign { a / 1024 - b },
            (a: &Rational, b: &Rational) in pairs(&fractions, &fractions)
        ),
        subject!(
            #[predicate()] product(a: &Integer, b: &Rational) -> Sign { a * b - 1 },
            (a: &Integer, b: &Rational) in pairs(&integers, &fractions)
        ),
        subject!(
            #[construction()] total(a: &Rational, b: &Rational) -> f64 { a + b },
            (a: &Rational, b: &Rational) in pairs(&fractions, &fractions)
        ),
        subject!(
            #[construction()] root(a: &Integer, b: &Rational) -> f32 { sqrt(a) + b },
            (a: &Integer, b: &Rational) in pairs(&integers, &fractions)
        ),
    ];
    let mut tally = Tally::default();
    subjects.iter().for_each(|subject| subject.check_eval(&mut tally));
    tally.require(false, &[Stage::SemiStatic, Stage::Exact], 100);
    tally.require(true, &[Stage::Interval, Stage::Exact], 100);
}
