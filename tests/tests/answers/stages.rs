//! Floats decide ordinary calls, and the exact stage of ordinary input stays off the heap. A float
//! stage that never fires is also "never wrong", and only these tests would notice.

use predgen_runtime::Stage;
use predgen_tests::cases::Case;
use predgen_tests::expected::is_within;
use predgen_workloads::{Workload, seeded};

use crate::compiled::{self, Compiled};
use crate::instructions::on_each_set;

const EASY: [Workload; 2] = [Workload::Uniform, Workload::Offset];

/// Calls that have an answer. Where one has none, its magnitudes are tried.
fn calls<Forms, A>(
    compiled: &Compiled<Forms, A>,
    workload: Workload,
    count: usize,
) -> Vec<Vec<f64>> {
    let mut random = seeded(4);
    let generator = compiled.case.generator();
    let answered = |x: Vec<f64>| {
        let magnitudes = x.iter().map(|value| value.abs()).collect();
        [x, magnitudes].into_iter().find(|x| (compiled.try_call)(x).is_ok())
    };
    (0..count).map(|_| generator.call(workload, &mut random)).filter_map(answered).collect()
}

fn ties(case: &Case) -> Vec<Vec<f64>> {
    let mut random = seeded(5);
    (0..100).filter_map(|_| case.tie(&mut random)).collect()
}

fn assert_nearly_all(name: &str, calls: &[Vec<f64>], holds: impl Fn(&[f64]) -> bool) {
    let failures: Vec<_> = calls.iter().filter(|x| !holds(x)).collect();
    assert!(
        failures.len() * 50 <= calls.len(),
        "{name}: {} of {}, as {:?}",
        failures.len(),
        calls.len(),
        failures[0]
    );
}

#[test]
fn the_inline_filter_decides_easy_signs() {
    for compiled in compiled::predicates().iter() {
        let forms = &compiled.variants[0];
        for calls in EASY.map(|workload| calls(compiled, workload, 200)) {
            assert!(calls.len() > 50, "{}", forms.name);
            assert_nearly_all(forms.name, &calls, |x| {
                (forms.traced)(x).1 == Stage::SemiStatic && (forms.filter)(x).is_some()
            });
        }
    }
}

#[test]
fn double_doubles_decide_easy_values() {
    for compiled in compiled::constructions().iter() {
        let [forms, _, exact] = &compiled.variants[..] else { unreachable!() };
        // Integers are out of range for some of the offset calls.
        let calls = EASY.map(|workload| calls(compiled, workload, 200));
        assert!(calls[0].len() > 50, "{}", forms.name);
        assert_eq!((exact.traced)(&calls[0][0]).1, Stage::Exact);
        on_each_set(|_| {
            for calls in &calls {
                assert_nearly_all(forms.name, calls, |x| (forms.traced)(x).1 == Stage::Interval);
            }
        });
    }
}

#[test]
fn double_doubles_decide_roots_near_zero_and_the_exact_stage_decides_ties() {
    let cases = [compiled::farther_disc::compiled(), compiled::farther_direction::compiled()];
    for compiled in cases {
        let (case, traced) = (&compiled.case, compiled.variants[0].traced);
        let mut near = calls(&compiled, Workload::Near, 30);
        near.retain(|x| case.value(x).to_f64().abs() < 1e-14);
        assert!(near.len() > 3, "{}", case.name);
        on_each_set(|_| assert_nearly_all(case.name, &near, |x| traced(x).1 <= Stage::Interval));
        for x in ties(case).iter().filter(|x| (compiled.try_call)(x).is_ok()) {
            assert_eq!(traced(x), (predgen_runtime::Sign::Zero, Stage::Exact), "{x:?}");
        }
    }
}

#[test]
fn the_exact_stage_decides_ties_between_two_values() {
    let mut count = 0;
    for compiled in compiled::constructions() {
        let (case, format) = (&compiled.case, compiled.case.format().unwrap());
        for x in ties(case).iter().filter(|x| (compiled.try_call)(x).is_ok()) {
            if case.values(x).iter().any(|value| value.digits().unwrap().is_tie(format)) {
                assert_eq!(
                    (compiled.variants[0].traced)(x).1,
                    Stage::Exact,
                    "{} at {x:?}",
                    case.name
                );
                count += 1;
            }
        }
    }
    assert!(count > 500, "{count}");
}

/// The promise of `estimate` bounds it only from below.
#[test]
fn estimates_of_easy_calls_are_close() {
    for compiled in compiled::predicates() {
        let (case, estimate) = (&compiled.case, compiled.variants[0].estimate);
        let calls = calls(&compiled, Workload::Uniform, 50);
        assert_nearly_all(case.name, &calls, |x| is_within(1e-6, estimate(x), &case.value(x)));
    }
}

fn assert_no_allocation<Forms, A>(compiled: &Compiled<Forms, A>) {
    // On decimal grids values cancel to almost nothing. With roots, only big integers then give a guess.
    let text = compiled.case.definition("f", "");
    let rounds_roots =
        text.contains("#[construction") && (text.contains("sqrt(") || text.contains("norm("));
    let decimal = (!rounds_roots).then_some(Workload::Decimal);
    for workload in [Workload::Uniform, Workload::Offset, Workload::Grid].into_iter().chain(decimal)
    {
        let count = if EASY.contains(&workload) { 100 } else { 15 };
        let allocates =
            |x: &[f64]| allocation_counter::measure(|| (compiled.run_exact)(x)).count_total > 0;
        let name = format!("{} on {workload:?}", compiled.case.name);
        assert_nearly_all(&name, &calls(compiled, workload, count), |x| !allocates(x));
    }
}

#[test]
fn exact_stages_of_ordinary_input_do_not_allocate() {
    compiled::predicates().iter().for_each(assert_no_allocation);
    compiled::constructions().iter().for_each(assert_no_allocation);
    // The counter sees the big integers, unless they are GMP's.
    let fused = compiled::fused::compiled().run_exact;
    let wide = allocation_counter::measure(|| fused(&[0.1, 0.3, 1e-300]));
    assert!(wide.count_total > 0 || cfg!(feature = "gmp"));
}
