//! Filters whose threshold is ε·μ, where the monomial μ is a power of one scale, or a product of
//! powers of one scale for each axis.
//!
//! [`crate::analysis::scaled`] derives ε, assuming that no monomial is tiny and nothing overflows.
//! What follows shows that the computed threshold is safe without those assumptions. The symbols u
//! and η and the facts (R) and (M) are those of [`crate::analysis`].
//!
//! **Underflow.** Each scale is raised to a floor, so that every monomial is at least 2⁻⁸⁰⁰ as the
//! analysis demands. ε is at least 2⁻¹⁰⁰, so the threshold is a normal number.
//!
//! **Rounding.** By (R), each multiplication in the threshold loses at most a factor 1 + u. ε is
//! inflated by that factor for each.
//!
//! **Overflow.** The threshold is computed as (μ·2^g)·(ε/2^g), with a g such that no node overflows
//! while μ·2^g is finite. Let h be the headroom: every node is below 2^h times its own monomial,
//! which divides μ. The filter is built only if h < 400.
//!
//! - With one scale b, g = h + 1. If b ≤ 1, every node is below 2^h and none overflows. If b > 1,
//!   no node's monomial exceeds μ.
//! - With several scales, one can be huge while the others are tiny. Their floors keep μ divided by
//!   any node's monomial at 2⁻⁴⁰⁰ or more, so g = h + 401.
//!
//! **NaN and infinity.** A NaN leaf makes the value NaN, which fails the comparison. Without one,
//! an infinite leaf makes a scale infinite, and the threshold too.

use super::check::{Check, Kind, range_for};
use super::program::{Binary, InFloats, Instruction, Program, Unary};
use crate::analysis::degree::{Grading, degrees};
use crate::analysis::scaled::{Analysis, LEAST_MONOMIAL};
use crate::analysis::upper::Upper;
use crate::dyadic::power_of_two;
use crate::graph::{Circuit, Id, Polynomial};
use crate::syntax::options::Form;

const LEAST_EPSILON: i64 = -100;
const LEAST_MONOMIAL_OF_AXES: i64 = -400;
const MOST_HEADROOM: i64 = 400;
/// The highest power of a bound that the runtime keeps precomputed.
const MOST_CARRIED: u32 = 6;

/// ε(1)·b^d, the threshold for a bound b on every coordinate.
#[derive(Clone, Debug)]
pub struct StaticBound {
    pub analysis: Analysis,
    /// The total degree, in which every input counts once.
    pub degree: u32,
    /// The exponent of the floor that b is first raised to. It is 0, for a floor of 1, unless the
    /// polynomial is homogeneous with every weight 1.
    pub floor: i64,
    pub epsilon: f64,
}

impl StaticBound {
    pub fn new(polynomial: &Polynomial, grading: &Grading) -> Self {
        let analysis = Analysis::over_inputs(polynomial);
        let degree = degrees(polynomial, |_| 1)[polynomial.root()];
        let floor = if grading.is_plain() { range_for(degree, LEAST_MONOMIAL, 0).0 } else { 0 };
        Self { epsilon: epsilon(&analysis, degree).to_f64(), analysis, degree, floor }
    }

    /// The conservative stage, whose bound comes with the arguments.
    pub fn conservative(&self, polynomial: &Polynomial) -> Option<Check> {
        let mut filter = Filter::new(Program::default(), polynomial);
        let bound = filter.program.push(Instruction::Bound);
        self.finish(filter, Kind::Conservative, &[bound], "b is the bound that the points carry")
    }

    /// The degree d, if the threshold can be ε times the b^d that bounded points keep precomputed.
    ///
    /// That power has the same floor as the one computed here, takes no more products, and is made
    /// infinite above 2⁶⁰⁰. Every node is below 2⁴⁰⁰·max(b^d, 1), so none overflows while the power
    /// is finite.
    pub fn carried_degree(&self) -> Option<u32> {
        let has_same_floor = self.floor == LEAST_MONOMIAL / i64::from(self.degree.max(1));
        (has_same_floor && (1..=MOST_CARRIED).contains(&self.degree)).then_some(self.degree)
    }

    /// The semi-static form `paper`, where b is the largest |coordinate| of the call.
    pub fn largest_coordinate(&self, program: Program, polynomial: &Polynomial) -> Option<Check> {
        let mut filter = Filter::new(program, polynomial);
        let sizes = filter
            .magnitudes((0..polynomial.ops.len()).filter(|&id| polynomial.input(id).is_some()));
        self.finish(filter, Kind::SemiStatic(Form::Paper), &sizes, "b is the largest |coordinate|")
    }

    fn finish(&self, mut filter: Filter, kind: Kind, sizes: &[Id], meaning: &str) -> Option<Check> {
        let scale = filter.scale(sizes, self.floor, "scale")?;
        let at_least = if self.floor == 0 { ", or 1 if that is more" } else { "" };
        let words = format!("b^{}, where {meaning}{at_least}", self.degree);
        filter.compare(
            kind,
            &self.analysis,
            &[(scale, self.degree)],
            &words,
            (self.floor, self.degree),
        )
    }
}

/// The semi-static forms `maximum`, with the largest |leaf| as the one scale, and `axes`, with one
/// such scale for each class of variables.
pub fn largest_leaf(
    program: Program,
    polynomial: &Polynomial,
    grading: &Grading,
    form: Form,
) -> Option<Check> {
    let all = (polynomial.used_inputs().into_iter().collect(), grading.degree);
    let classes: Vec<(Vec<usize>, u32)> = match form {
        _ if !grading.is_plain() => return None,
        Form::Axes => {
            grading.classes.iter().map(|class| (class.inputs.clone(), class.degree)).collect()
        }
        _ => vec![all],
    };
    let mut filter = Filter::new(program, polynomial);
    let (floor, _) = range_for(grading.degree, least_monomial(classes.len()), 0);
    let leaves = polynomial.leaves();
    let mut scales = Vec::new();
    for (index, (inputs, degree)) in classes.iter().enumerate() {
        let sizes = filter.magnitudes(
            leaves.iter().copied().filter(|&id| inputs.contains(&first_input(polynomial, id))),
        );
        let name = if classes.len() == 1 { "scale".into() } else { format!("scale_{index}") };
        scales.push((filter.scale(&sizes, floor, &name)?, *degree));
    }
    let words = match classes.len() {
        1 => format!("b^{}, where b is the largest |difference|", grading.degree),
        _ => "the product of the largest |difference| on each axis".into(),
    };
    let analysis = Analysis::over_leaves(polynomial, &Upper::of(1.0), |_| false);
    filter.compare(Kind::SemiStatic(form), &analysis, &scales, &words, (floor, grading.degree))
}

/// The semi-static form `lifts`. Its scale is a squared length L = b²: the largest of the sums of
/// squares that the polynomial computes anyway, the leaves of weight 2, and the squares of the
/// remaining leaves.
///
/// b bounds the leaves of weight 1 to within a factor 1 + u. By (M), a leaf x in one of those sums
/// has fl(x²) ≤ L, so by (R) x² ≤ (1 + u)·L + η ≤ (1 + u)²·L.
pub fn largest_lift(program: Program, polynomial: &Polynomial, grading: &Grading) -> Option<Check> {
    let weight = |leaf| grading.weights[first_input(polynomial, leaf)];
    let mut leaves = polynomial.leaves();
    if !grading.is_homogeneous || leaves.iter().any(|&leaf| weight(leaf) > 2) {
        return None;
    }
    let mut lifts = polynomial.lifts();
    lifts.retain(|(_, squared)| squared.iter().all(|&leaf| weight(leaf) == 1));
    leaves.retain(|leaf| !lifts.iter().any(|(_, squared)| squared.contains(leaf)));
    let (lengths, weights): (Vec<Id>, Vec<Id>) =
        leaves.iter().partition(|&&leaf| weight(leaf) == 1);

    let mut filter = Filter::new(program, polynomial);
    let mut sizes = filter.magnitudes(weights);
    sizes.extend(lifts.iter().map(|&(lift, _)| filter.values[lift]));
    let lengths = filter.magnitudes(lengths);
    let longest = filter.program.reduce(Binary::Max, &lengths);
    sizes.extend(longest.and_then(|longest| filter.program.power(longest, 2)));

    let is_lift = |id| lifts.iter().any(|&(lift, _)| lift == id);
    let analysis = Analysis::over_leaves(polynomial, &Upper::of(1.0).inflated(1), is_lift);
    let (kind, degree) = (Kind::SemiStatic(Form::Lifts), grading.degree);
    let words = format!("b^{degree}, where b² is the largest squared length");
    // An odd degree is compared in squares, which spares a square root and halves the range.
    let compared = if degree % 2 == 0 { degree } else { 2 * degree };
    let (floor, _) = range_for(compared.max(2), LEAST_MONOMIAL, 0);
    let scale = filter.scale(&sizes, 2 * floor, "scale")?;
    if degree % 2 == 0 {
        filter.compare(kind, &analysis, &[(scale, degree / 2)], &words, (floor, degree))
    } else {
        filter.compare_squares(kind, &analysis, (scale, degree), &words, floor)
    }
}

/// The exponent of the least monomial that the floors allow, for this many scales.
pub fn least_monomial(scales: usize) -> i64 {
    if scales > 1 { LEAST_MONOMIAL_OF_AXES } else { LEAST_MONOMIAL }
}

fn first_input(polynomial: &Polynomial, leaf: Id) -> usize {
    polynomial.leaf_inputs(leaf).map_or(0, |(first, _)| first)
}

/// The error, inflated for a threshold that takes at most `power` multiplications, and for the
/// value's last rounding.
fn epsilon(analysis: &Analysis, power: u32) -> Upper {
    analysis.error.inflated(power + 2).max(Upper::power_of_two(LEAST_EPSILON))
}

pub struct Filter {
    program: Program,
    /// The instruction of each node of the polynomial.
    pub values: Vec<Id>,
    value: Id,
}

impl Filter {
    pub fn new(mut program: Program, polynomial: &Circuit<impl InFloats>) -> Self {
        let values = program.evaluate(polynomial);
        let value = program.named(values[polynomial.root()], "value");
        Self { program, values, value }
    }

    pub fn magnitudes(&mut self, nodes: impl IntoIterator<Item = Id>) -> Vec<Id> {
        nodes.into_iter().map(|id| self.program.unary(Unary::Abs, self.values[id])).collect()
    }

    /// The largest of `sizes` and 2^floor.
    pub fn scale(&mut self, sizes: &[Id], floor: i64, name: &str) -> Option<Id> {
        let floor = self.program.constant(power_of_two(floor));
        let scale = self.program.reduce(Binary::Max, &[sizes, &[floor]].concat())?;
        Some(self.program.named(scale, name))
    }

    /// Builds the test |value| > ε·∏ scale^power. `None` if the polynomial's constants are too
    /// large for the overflow guard.
    pub fn compare(
        mut self,
        kind: Kind,
        analysis: &Analysis,
        scales: &[(Id, u32)],
        words: &str,
        (floor, degree): (i64, u32),
    ) -> Option<Check> {
        let headroom = Some(analysis.headroom() + 1).filter(|&bits| bits <= MOST_HEADROOM)?;
        let epsilon = epsilon(analysis, scales.iter().map(|(_, power)| power).sum()).to_f64();
        let program = &mut self.program;
        let powers: Vec<Id> =
            scales.iter().filter_map(|&(scale, power)| program.power(scale, power)).collect();
        let monomial =
            program.reduce(Binary::Mul, &powers).unwrap_or_else(|| program.constant(1.0));
        let guard = if scales.len() > 1 { headroom - LEAST_MONOMIAL_OF_AXES } else { headroom };
        let guarded = program.with_constant(Binary::Mul, monomial, power_of_two(guard));
        let threshold = program.with_constant(Binary::Mul, guarded, epsilon * power_of_two(-guard));
        let threshold = program.named(threshold, "threshold");
        let magnitude = program.unary(Unary::Abs, self.value);
        let certain = program.binary(Binary::Greater, magnitude, threshold);
        let range = (floor, range_for(degree, 0, 1023 - guard).1);
        self.finish(kind, (certain, threshold), epsilon, words, range)
    }

    /// Builds the test value² > ε²·scale^degree, where the scale is a squared length.
    ///
    /// It needs no overflow guard: every node is below 2⁴⁰⁰·max(scale, 1)^(degree/2), so the power
    /// overflows before any node does. The square of the value may overflow, but then it truly
    /// exceeds any finite threshold.
    fn compare_squares(
        mut self,
        kind: Kind,
        analysis: &Analysis,
        (scale, degree): (Id, u32),
        words: &str,
        floor: i64,
    ) -> Option<Check> {
        if analysis.headroom() >= MOST_HEADROOM {
            return None;
        }
        let epsilon = epsilon(analysis, degree);
        let program = &mut self.program;
        let power = program.power(scale, degree)?;
        let threshold = program.with_constant(Binary::Mul, power, (&epsilon * &epsilon).to_f64());
        let threshold = program.named(threshold, "squared_threshold");
        let square = program.binary(Binary::Mul, self.value, self.value);
        let certain = program.binary(Binary::Greater, square, threshold);
        let radius = program.unary(Unary::Sqrt, threshold);
        let range = (floor, range_for(2 * degree, 0, 1023).1);
        self.finish(kind, (certain, radius), epsilon.to_f64(), words, range)
    }

    fn finish(
        self,
        kind: Kind,
        (certain, radius): (Id, Id),
        epsilon: f64,
        words: &str,
        range: (i64, i64),
    ) -> Option<Check> {
        let Self { program, value, .. } = self;
        let rule = format!("|value| > {epsilon:.3e} · {words}");
        let check = Check {
            kind,
            program,
            value,
            conditions: vec![certain],
            radius: Some(radius),
            epsilon: Some(epsilon),
            rule,
            range,
        };
        Some(check).filter(|_| epsilon < power_of_two(MOST_HEADROOM))
    }
}
