//! The calls of each case, and the words that C must answer them with.

use predgen_runtime::Sign;
use predgen_tests::cases::{Case, Output};
use predgen_tests::expected::Constructed;
use predgen_tests::oracle::{Digits, Direction, Exact, Format, Rounded, Undefined};
use predgen_workloads::{Workload, seeded};

pub const NOT_FINITE: i8 = 2;
/// What a result holds before the call, and must still hold after an error.
pub const UNTOUCHED: u8 = 77;

pub fn code(sign: Result<Sign, Undefined>) -> i8 {
    match sign {
        Ok(sign) => sign as i8,
        Err(Undefined::NotFinite) => NOT_FINITE,
        Err(Undefined::ZeroDenominator) => 3,
        Err(Undefined::NegativeRadicand) => 5,
        Err(Undefined::OutOfRange) => 6,
    }
}

/// Eight bytes of an answer. A narrower number fills the low ones.
#[derive(Clone, Copy, Debug)]
pub enum Word {
    Exactly(u64),
    /// An estimate of a value with this sign and these digits, if it has them.
    Estimate(Option<Sign>, Option<Digits>),
}

impl Word {
    pub fn of_code(code: i8) -> Self {
        Self::Exactly((code as i32 as u32).into())
    }

    /// An estimate from the exact stage, with `is_sharp`, also has its leading digits right.
    pub fn admits(self, bits: u64, is_sharp: bool) -> bool {
        let estimate = f64::from_bits(bits);
        let digits = match self {
            Self::Exactly(expected) => return bits == expected,
            Self::Estimate(None, _) => return estimate.is_nan(),
            Self::Estimate(Some(Sign::Zero), _) => return bits == 0,
            Self::Estimate(sign, _) if sign != Sign::of(estimate) => return false,
            Self::Estimate(_, None) => return true,
            Self::Estimate(_, Some(digits)) => digits,
        };
        let towards_zero = if estimate < 0.0 { Direction::Up } else { Direction::Down };
        let magnitude = |digits: Digits| match digits.round(Format::F64, towards_zero) {
            Ok(Rounded::F64(bits)) => f64::from_bits(bits).abs(),
            other => panic!("{other:?}"),
        };
        // The error is below the estimate's magnitude if that is above half the value's.
        let is_large_enough =
            estimate.abs() > magnitude(digits.scaled(-1)).min(f64::MAX.next_down());
        let ratio = estimate.abs() / magnitude(digits).max(f64::MIN_POSITIVE);
        estimate.is_normal() && is_large_enough && (!is_sharp || (ratio - 1.0).abs() < 1e-6)
    }
}

pub struct Call {
    /// The coordinates of each term of a sum, or of the one call.
    pub terms: Vec<Vec<f64>>,
    pub is_sum: bool,
    pub words: Vec<Word>,
}

impl Call {
    /// The sign and the estimate; the value and its bounds; or only the first of those for a sum.
    pub fn new(case: &Case, terms: Vec<Vec<f64>>, is_sum: bool) -> Self {
        let add =
            |sum: Vec<Exact>, term: Vec<Exact>| sum.iter().zip(term).map(|(a, b)| a + b).collect();
        let count = if let Output::Rounded(_, Some(length)) = case.output { length } else { 1 };
        let values = terms.iter().map(|x| case.values(x)).reduce(add);
        let values = values.unwrap_or(vec![0.0.into(); count]);
        let mut words = Vec::new();
        if let Some(format) = case.format() {
            let Constructed { value, bounds } = Constructed::of(&values, format);
            words.extend(results(value, count, format));
            let bounds = bounds.map(|both| both.concat());
            words.extend(results(bounds, 2 * count, format).into_iter().filter(|_| !is_sum));
        } else {
            let (sign, is_bool) = (values[0].try_sign(), case.output == Output::Bool);
            words.push(Word::of_code(code(sign).max(if is_bool { 0 } else { -1 })));
            let digits = values[0].digits().ok().filter(|_| !is_bool);
            words.extend((!is_sum).then_some(Word::Estimate(sign.ok(), digits)));
        }
        Self { terms, is_sum, words }
    }
}

/// The code, and then `count` results.
fn results(all: Result<Vec<Rounded>, Undefined>, count: usize, format: Format) -> Vec<Word> {
    let mask = if matches!(format, Format::F32 | Format::I32) { u32::MAX.into() } else { u64::MAX };
    let bits = |one: &Rounded| match *one {
        Rounded::F64(bits) => bits,
        Rounded::F32(bits) => bits.into(),
        Rounded::Integer(value) => value as u64,
    };
    let (code, words) = match all {
        Ok(all) => (0, all.iter().map(bits).collect()),
        Err(cause) => (code(Err(cause)), vec![u64::from_ne_bytes([UNTOUCHED; 8]); count]),
    };
    let words = words.into_iter().map(|word| Word::Exactly(word & mask));
    [Word::of_code(code)].into_iter().chain(words).collect()
}

pub struct Expectations(pub Vec<(Case, Vec<Call>)>);

impl Expectations {
    /// The hard inputs of each case, as many again that are not finite, and sums of both.
    pub fn new(cases: Vec<Case>) -> Self {
        let expect = |case: Case| {
            // The oracle takes far longer over roots.
            let mut inputs =
                if case.is_quotient() { case.hard_inputs(8, 5) } else { case.hard_inputs(4, 23) };
            let lists = if case.is_summed { lists(&case, &inputs) } else { Vec::new() };
            let spoiled = inputs.iter().cloned().enumerate().map(|(index, x)| spoiled(index, x));
            inputs.extend(spoiled.collect::<Vec<_>>());
            let singles = inputs.into_iter().map(|x| Call::new(&case, vec![x], false));
            let calls =
                singles.chain(lists.into_iter().map(|list| Call::new(&case, list, true))).collect();
            (case, calls)
        };
        Self(cases.into_iter().map(expect).collect())
    }
}

fn spoiled(index: usize, mut x: Vec<f64>) -> Vec<f64> {
    let bad = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY][index % 3];
    // A stride of 2 or 3 fills an axis, which then looks flat.
    let (start, stride) = (index / 12 % x.len(), [1, 2, 3, x.len()][index % 4]);
    x.iter_mut().skip(start).step_by(stride).for_each(|value| *value = bad);
    x
}

/// Neighbours among the inputs, long lists, and lists that cancel but for one term.
fn lists(case: &Case, inputs: &[Vec<f64>]) -> Vec<Vec<Vec<f64>>> {
    let (mut random, mut lists) = (seeded(3), vec![Vec::new()]);
    lists.extend(inputs.chunks(5).map(Vec::from));
    for workload in [Workload::Uniform, Workload::Offset] {
        lists.push((0..200).map(|_| case.generator().call(workload, &mut random)).collect());
    }
    for (index, x) in inputs.iter().step_by(5).enumerate() {
        // One of the two has the opposite value, in each case that is summed.
        let (mut swapped, mut negated, last) = (x.clone(), x.clone(), x.len() - 1);
        swapped[..x.len().min(2 * case.shape[0])].rotate_left(case.shape[0]);
        (negated[0], negated[last]) = (-x[0], -x[last]);
        let tie = case.tie(&mut random).expect("a tie");
        lists.extend([swapped, negated].map(|other| vec![x.clone(), tie.clone(), other]));
        lists.push(vec![x.clone(), spoiled(index, tie.clone()), tie]);
    }
    lists
}
