//! What Rust is asked on another target: a statement for `runner/lib.rs`, and its calls.

use predgen_tests::cases::{Case, Output};
use predgen_tests::inputs::scaled;
use predgen_tests::oracle::{Exact, in_sphere, orientation};
use predgen_workloads::seeded;
use rand::RngExt;
use rand::seq::SliceRandom;

use crate::c_expected::{Call, Word, code};

/// Each batch is one more loop to compile. These have a polynomial, roots, choices and rounding.
const BATCHED: &str =
    "orient2d orient3d incircle insphere farther_disc choice_under_root meet root";

type Determinant = fn(&[&[Exact]]) -> Exact;

pub struct Job {
    pub name: String,
    /// Says the words for the numbers `x`.
    pub statement: String,
    pub calls: Vec<(Vec<f64>, Vec<Word>)>,
}

/// The jobs of one case, which has these calls in C.
pub fn jobs(case: &Case, calls: &[Call]) -> Vec<Job> {
    let name = case.name;
    let mut start = 0;
    let mut argument = |(parameter, &length): (usize, &usize)| {
        let at = start;
        start += length;
        if parameter < case.points {
            format!("point::<{length}>(&x[{at}..])")
        } else {
            format!("x[{at}]")
        }
    };
    let arguments: Vec<String> = case.shape.iter().enumerate().map(&mut argument).collect();
    let (all, length) = (arguments.join(", "), start);
    let say = if case.format().is_some() { "say_value" } else { "say_sign" };
    let job = |kind, statement, calls| Job { name: format!("{name} ({kind})"), statement, calls };
    let listed = |is_sum| {
        let chosen = calls.iter().filter(|call| call.is_sum == is_sum);
        chosen.map(|call| (call.terms.concat(), call.words.clone())).collect()
    };

    let single = match case.format() {
        Some(_) => format!(
            "say_value({name}::try_call({all})); say_value({name}::try_bounds({all}).map(<[_; 2]>::from))"
        ),
        // After an error, `estimate` would panic.
        None => format!(
            "if say_sign({name}::try_call({all})) {{ {name}::estimate({all}) }} else {{ f64::NAN }}.say()"
        ),
    };
    let mut jobs = vec![job("call", single, listed(false))];
    if case.is_summed {
        let sum = format!("{say}({name}::try_sum(x.chunks({length}).map(|x| ({all},))));");
        jobs.push(job("sum", sum, listed(true)));
    }
    if BATCHED.split(' ').any(|batched| batched == name) {
        let (last, fixed) = arguments.split_last().expect("a parameter");
        let fixed: String = fixed.iter().map(|argument| format!("{argument}, ")).collect();
        let blank = if case.format().is_some() { "Default::default()" } else { "Sign::Zero" };
        let batch = format!(
            "let lasts: alloc::vec::Vec<_> = x.chunks({length}).map(|x| {last}).collect();
             let mut slots = alloc::vec![{blank}; lasts.len()];
             {name}::batch({fixed}&lasts, &mut slots);
             for slot in slots {{ {say}(Ok(slot)); }}"
        );
        jobs.push(job("batch", batch, batches(case, calls)));
    }
    if let Some(calls) = ties(case) {
        let ids = format!("point(&x[{length}..]).map(|id| id as usize)");
        jobs.push(job("perturbed", format!("{name}::perturbed({ids}, {all}).say()"), calls));
    }
    jobs
}

/// Calls that share all arguments but the last with the first of them, and that have an answer.
fn batches(case: &Case, calls: &[Call]) -> Vec<(Vec<f64>, Vec<Word>)> {
    let has_answer = |x: &Vec<f64>| case.values(x).iter().all(|value| value.sign().is_some());
    let singles = calls.iter().filter(|call| !call.is_sum).map(|call| &call.terms[0]);
    let finite: Vec<_> = singles.filter(|x| x.iter().all(|value| value.is_finite())).collect();
    let fixed: usize = case.shape[..case.shape.len() - 1].iter().sum();
    let count = if let Output::Rounded(_, length) = case.output { length.unwrap_or(1) } else { 0 };
    let batch = |chunk: &[&Vec<f64>]| {
        let calls = chunk.iter().map(|x| [&chunk[0][..fixed], &x[fixed..]].concat());
        let calls: Vec<_> = calls.filter(has_answer).collect();
        let words = |x: &Vec<f64>| Call::new(case, vec![x.clone()], false).words[..=count].to_vec();
        (calls.concat(), calls.iter().flat_map(words).collect::<Vec<_>>())
    };
    finite.chunks(37).map(batch).filter(|(_, words)| !words.is_empty()).collect()
}

/// Ties on a small grid, each followed by its ids, with the sign that explicit tiny moves give.
pub fn ties(case: &Case) -> Option<Vec<(Vec<f64>, Vec<Word>)>> {
    // `degree` is that in any one coordinate.
    let (oracle, degree, count): (Determinant, isize, _) = match case.name {
        "orient2d" => (orientation, 1, 100),
        "orient3d" => (orientation, 1, 12),
        "incircle" => (in_sphere, 2, 12),
        _ => return None,
    };
    let (dimension, mut random, mut calls) = (case.shape[0], seeded(5), Vec::new());
    while calls.len() < 3 * count {
        let side = random.random_range(1..=3);
        let x: Vec<f64> =
            (0..case.points * dimension).map(|_| random.random_range(0..side).into()).collect();
        if code(case.value(&x).try_sign()) != 0 {
            continue;
        }
        let mut ids: Vec<u32> = (0..case.points as u32).collect();
        ids.shuffle(&mut random);
        // Each move is 2¹⁶ below the product of the highest powers of those before it, and the
        // coefficients are integers whose magnitudes add up to less than that.
        let moved = |(at, &value): (usize, &f64)| {
            let rank = ids[at / dimension] * dimension as u32 + (at % dimension) as u32;
            Exact::power_of_two(-16 * (degree + 1).pow(rank)) + value
        };
        let moved: Vec<Exact> = x.iter().enumerate().map(moved).collect();
        let sign = oracle(&moved.chunks(dimension).collect::<Vec<_>>()).try_sign();
        // These polynomials are homogeneous, so the scale changes nothing.
        for exponent in [0, -1074, 1022] {
            let numbers = x.iter().map(|&value| scaled(value, exponent));
            let numbers = numbers.chain(ids.iter().map(|&id| id.into())).collect();
            calls.push((numbers, vec![Word::of_code(code(sign))]));
        }
    }
    Some(calls)
}
