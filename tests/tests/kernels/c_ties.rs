//! `perturbed` in C, against `eval`, which breaks every tie by Rust's circuits.

use predgen::{Compiler, EvalOptions, Predicates};
use predgen_tests::cases::{self, Case};
use predgen_workloads::{Figure, Random, Workload, seeded};
use rand::RngExt;
use rand::seq::SliceRandom;

use crate::c_expected::NOT_FINITE;
use crate::c_flags::REWRITING;
use crate::c_program::{Program, SANITIZERS, dispatcher, header};

/// Every call runs twice. The second time, one of its allocations fails.
const ALLOCATOR: &str = "#include <stdlib.h>
static unsigned allocations, failing, live, failures;
static void *counted(size_t size) { return ++allocations == failing ? NULL : (live++, malloc(size)); }
static void released(void *memory) { live -= memory != NULL, free(memory); }
#define malloc(size) counted(size)
#define free(memory) released(memory)
static int unfailing;
#define TWICE(call) (allocations = failing = 0, unfailing = (call), allocations == 0 ? unfailing + 8 : \\
    (failing = 1 + failures++ % allocations, allocations = 0, (call) == PREDGEN_OUT_OF_MEMORY && !live ? unfailing + 24 : 0))
static const size_t *read_ids(const double *x, int count) {
    static size_t ids[8];
    for (int i = 0; i < count; i++) ids[i] = x[i] == 7 ? (size_t)-1 : (size_t)x[i] * ((size_t)-1 / 8);
    return ids;
}
";

/// Beside the cases: each with the lengths of its points, and its number of scalars.
const MORE: [(&str, &[usize], usize); 6] = [
    ("#[predicate(perturb(wa, wb, wc, wd, we))]
      fn power3d(a: [f64; 3], b: [f64; 3], c: [f64; 3], d: [f64; 3], e: [f64; 3],
          wa: f64, wb: f64, wc: f64, wd: f64, we: f64) -> Sign {
          predicates::power3d(a, b, c, d, e, wa, wb, wc, wd, we) }", &[3; 5], 5),
    ("#[predicate(perturb(w, q, p))] fn tilted(p: [f64; 2], q: [f64; 3], w: f64, t: f64) -> bool {
          (p.x * q.y * w - p.y * q.x * w + (p.x - q.z)^2 * 0.1) / (t - 0.3)^3 / (w - 5)^2 >= 0 }", &[2, 3], 2),
    ("#[predicate] fn quartic(a: [f64; 2], b: [f64; 2]) -> Sign {
          (a.x - b.x)^2 * (a.y - b.y) * (a.x + b.y) - 3 * (a.y - b.y)^4 + (a.x - b.x)^3 * b.y }", &[2; 2], 0),
    ("#[predicate(cascade(exact))] fn unfiltered(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> Sign {
          norm2(a - c) * cross(b, c) - norm2(b - c) * cross(a, c) }", &[2; 3], 0),
    ("#[predicate(cascade(translation))] fn certified(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> Sign {
          dot(a - c, b - c) }", &[2; 3], 0),
    ("#[predicate(perturb(a, b, c))] fn deep(a: [f64; 3], b: [f64; 3], c: f64) -> Sign {
          (a.x + a.y + a.z - b.x - b.y - b.z)^31 * c }", &[3; 2], 1),
];

struct Subject {
    name: String,
    text: String,
    points: Vec<usize>,
    scalars: usize,
}

/// The ids, the coordinates, and whether it must do without the heap.
type Call = (Vec<usize>, Vec<f64>, bool);

fn subjects() -> Vec<Subject> {
    let of_case = |case: Case| Subject {
        name: case.name.into(),
        text: case.definition(
            case.name,
            if case.name == "power2d" { "perturb(wa, wb, wc, wd)" } else { "" },
        ),
        points: case.shape[..case.points].into(),
        scalars: case.shape.len() - case.points,
    };
    let more = MORE.map(|(text, points, scalars)| Subject {
        name: text.split("fn ").nth(1).unwrap().split('(').next().unwrap().into(),
        text: text.into(),
        points: points.into(),
        scalars,
    });
    cases::all().into_iter().filter(Case::is_quotient).map(of_case).chain(more).collect()
}

impl Subject {
    /// Each axis has few values, of every kind and size, so that most calls are ties.
    fn crowded(&self, random: &mut Random) -> Vec<f64> {
        let scales = [1.0, 1.0, 1.0, 0.1, 5e-324, 1e-300, 1e150, f64::MAX / 4.0];
        let (scale, kinds) = (scales[random.random_range(0..8)], random.random_range(1..7));
        let mut value = || match random.random_range(0..kinds) {
            3 => random.random_range(-4.0..4.0),
            4 => random.random_range(-4.0..4.0) * 1e-30,
            5 => 4.0 - f64::from(random.random_range(0..3)) * 2.0 * f64::EPSILON,
            _ => f64::from(random.random_range(-2..=2)),
        };
        let ends = [0; 5].map(|_| [0.0, value(), value()].map(|one| one * scale));
        let (start, axes) = (random.random_range(0..3), self.points.iter().flat_map(|&n| 0..n));
        let axes = axes.chain(vec![4; self.scalars]);
        axes.map(|axis| ends[axis][(start + random.random_range(0..2)) % 3]).collect()
    }

    fn calls(&self, count: usize, random: &mut Random) -> Vec<Call> {
        let figure = match &*self.name {
            "orient2d" | "orient3d" => Some(Figure::Flat),
            "incircle" | "insphere" | "power2d" | "power3d" => Some(Figure::Round),
            _ => None,
        };
        let call = |round: usize| {
            let mut ids: Vec<usize> = (0..8).collect();
            ids.shuffle(random);
            ids.truncate(count);
            if let Some(figure) = figure.filter(|_| round.is_multiple_of(2)) {
                let workload = [Workload::Grid, Workload::Decimal][round / 2 % 2];
                let x = workload.call(figure, self.points[0], random);
                return (ids, [x, vec![0.0; self.scalars]].concat(), true);
            }
            let mut x = self.crowded(random);
            if round.is_multiple_of(3) {
                ids.iter_mut().for_each(|id| *id %= 3);
            }
            if round % 50 == 1 {
                x[round % self.points.iter().sum::<usize>().max(1)] = f64::NAN;
            }
            (ids, x, false)
        };
        (0..150).map(call).collect()
    }

    /// The ids come first in `x`.
    fn expression(&self, count: usize) -> String {
        let (mut start, mut arguments) = (count, String::new());
        for length in &self.points {
            arguments += &format!(", x + {start}");
            start += length;
        }
        arguments.extend((start..start + self.scalars).map(|at| format!(", x[{at}]")));
        format!("TWICE({}_perturbed(read_ids(x, {count}){arguments}))", self.name)
    }

    fn evaluate(&self, predicates: &Predicates, ids: &[usize], x: &[f64]) -> i8 {
        if x.iter().any(|one| one.is_nan()) {
            return NOT_FINITE;
        }
        let mut options = EvalOptions::default();
        options.ids = ids.into();
        let row: String = x.iter().map(|one| format!("{one:e} ")).collect();
        let sign = predicates.evaluate(&self.name, row, &options).unwrap()[0].sign;
        sign.map_or(3, |sign| sign as i8)
    }
}

/// Each command comes with whether its float stages run.
fn agree(subjects: &[Subject], commands: &[(String, bool)]) {
    let definitions: String = subjects.iter().map(|one| &*one.text).collect();
    let predicates = Compiler::new().source("test.pred", &definitions).unwrap();
    let (header, mut random) = (predicates.c(&Default::default()).unwrap(), seeded(8));
    let (mut branches, mut input, mut expected, mut ties) = (Vec::new(), Vec::new(), Vec::new(), 0);
    for (index, subject) in subjects.iter().enumerate() {
        let (_, rest) =
            header.split_once(&format!(" {}_perturbed(const size_t ids[", subject.name)).unwrap();
        let count: usize = rest[..1].parse().unwrap();
        let length = count + subject.points.iter().sum::<usize>() + subject.scalars;
        branches.push((length, vec![subject.expression(count)]));
        for (ids, x, is_quick) in subject.calls(count, &mut random) {
            input.push(index as u8);
            input.extend(
                ids.iter().map(|&id| id as f64).chain(x.clone()).flat_map(f64::to_ne_bytes),
            );
            ties += usize::from(subject.evaluate(&predicates, &[], &x) == 0);
            let call = format!("{} at {ids:?} {x:?}", subject.name);
            expected.push((subject.evaluate(&predicates, &ids, &x), is_quick, call));
        }
    }
    assert!(ties > expected.len() / 3, "{ties}");
    let source = dispatcher(&format!("{ALLOCATOR}{header}"), "double", &branches);
    for (command, has_floats) in commands {
        let output = Program::build(command, &source)
            .unwrap_or_else(|messages| panic!("{messages}"))
            .run(&input);
        assert_eq!(output.len(), expected.len());
        for (&byte, (sign, is_quick, call)) in output.iter().zip(&expected) {
            assert_eq!(byte as i8 % 16 - 8, *sign, "{command}: {call}");
            assert!(byte < 16 || !(is_quick & has_floats), "{command}: {call} allocates");
        }
    }
}

#[test]
#[ignore = "needs gcc"]
fn ties_are_broken_as_in_rust_and_grids_allocate_nothing() {
    agree(&subjects(), &[(format!("gcc -std=c99 {SANITIZERS}"), true)]);
}

#[test]
#[ignore = "needs g++ and clang"]
fn so_they_are_under_unsafe_flags() {
    let mut subjects = subjects();
    subjects.retain(|one| ["orient2d", "quartic"].contains(&&*one.name));
    let commands = [
        ("g++ -x c++ -std=c++11 -O3 -march=native -ffp-contract=fast".into(), true),
        (format!("clang -O2 {REWRITING} -fno-honor-nans -march=native"), true),
        ("clang -O1 -funsafe-math-optimizations -DPREDGEN_PORTABLE".into(), false),
    ];
    agree(&subjects, &commands);
}

#[test]
#[ignore = "needs gcc"]
fn integers_step_within_their_type() {
    let define = |number: &str| {
        let point = format!("[{number}; 2]");
        format!(
            "#[predicate] fn of_{number}(a: {point}, b: {point}, c: {point}, d: {point}) -> Sign {{
            predicates::incircle(a, b, c, d) }}"
        )
    };
    let header = header(&["f64", "f32", "u8", "i64"].map(define).concat(), "");
    let main = "
    #define CALL(name, x) name##_perturbed(ids, x, x + 2, x + 4, x + 6)
    int main(void) {
        static const uint8_t ends[4] = {0, 1, 254, 255};
        int wrong = 0, broken = 0;
        for (int code = 0; code < 65536; code += 37) {
            const size_t ids[4] = {(size_t)code % 5, (size_t)code % 7, (size_t)code % 11, (size_t)code % 13};
            double x[8];
            float single[8];
            uint8_t small[8];
            int64_t low[8], high[8];
            for (int i = 0; i < 8; i++) {
                x[i] = single[i] = small[i] = ends[code >> 2 * i & 3];
                low[i] = INT64_MIN + small[i];
                high[i] = INT64_MAX - 255 + small[i];
            }
            const int sign = CALL(of_f64, x);
            broken += sign != of_f64(x, x + 2, x + 4, x + 6);
            wrong |= CALL(of_f32, single) != sign || CALL(of_u8, small) != sign;
            wrong |= CALL(of_i64, low) != sign || CALL(of_i64, high) != sign;
        }
        return wrong || broken < 500;
    }\n";
    let program = Program::build(&format!("gcc -std=c99 {SANITIZERS}"), &(header + main));
    assert_eq!(program.unwrap().run(&[]), b"");
}
