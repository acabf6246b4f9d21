//! A header is exact beside a mathematical library that is not.

use std::env::consts::ARCH;

use predgen_workloads::seeded;
use rand::RngExt;

use crate::c_flags::is_right;
use crate::c_program::{Program, header};

/// These take the place of the library's functions. The fused product is rounded twice, and the root
/// is up to three floats too low or too high.
const SLOPPY: &str = "#include <math.h>
double fma(double a, double b, double c) { volatile double product = a * b; return product + c; }
double sqrt(double x) {
    static int calls;
    union { double value; long long bits; } root = {(double)sqrtl(x)};
    if (x > 0 && x < HUGE_VAL) root.bits += calls++ % 7 - 3;
    return root.value;
}";

#[test]
#[ignore = "needs gcc and clang"]
fn no_answer_rests_on_the_library() {
    is_right("gcc -O0 -march=native -fno-builtin", [SLOPPY, ""]);
    // A target that does not name the GNU library makes clang call `fma` even for the built-in.
    let clang = format!("clang --target={ARCH}-linux -fmath-errno");
    is_right(&format!("{clang} -O0 -march=native -fno-builtin"), [SLOPPY, ""]);
}

#[test]
#[ignore = "needs gcc"]
fn without_an_instruction_roots_are_still_rounded_once() {
    let main = "#include <stdio.h>
    int main(void) {
        for (double x; fread(&x, sizeof x, 1, stdin) == 1; fwrite(&x, sizeof x, 1, stdout)) {
            x = predgen3_sqrt(x);
        }
        return 0;
    }\n";
    let mut random = seeded(9);
    let mut values = vec![-0.0, -1.0, f64::NAN, f64::NEG_INFINITY];
    // The roots beside those of even powers of two are the closest to a midpoint.
    let powers = (0..52).map(|at| 1 << at).chain((0..=2047).map(|field| field << 52));
    let any = (0..20_000).map(|index| random.random::<u64>() >> (1 + index % 2 * 11));
    for value in powers.chain(any).map(f64::from_bits) {
        values.extend([value.next_down(), value, value.next_up()]);
    }
    let header = header("#[predicate] fn f(x: f64) -> Sign { x }", "");
    let source = format!("{SLOPPY}\n{header}{main}");
    let program = Program::build("gcc -std=c99 -fno-builtin -DPREDGEN_PORTABLE", &source).unwrap();
    let output = program.run(&values.iter().flat_map(|x| x.to_ne_bytes()).collect::<Vec<_>>());
    assert_eq!(output.len(), 8 * values.len());
    for (value, &bytes) in values.iter().zip(output.as_chunks().0) {
        let (root, expected) = (f64::from_ne_bytes(bytes), libm::sqrt(*value));
        let is_right = root.to_bits() == expected.to_bits() || root.is_nan() && expected.is_nan();
        assert!(is_right, "the root of {value:e} is {expected:e}, not {root:e}");
    }
}

#[test]
#[ignore = "needs gcc"]
fn an_older_header_does_not_bring_its_faults() {
    let stored = [include_str!("stored/shapes.h"), include_str!("stored/discs.h")].concat();
    let fresh = header("#[construction] fn error(a: f64, b: f64) -> f64 { a * a - b }", "fresh_");
    // The square of 1 + 2⁻³⁰ is 1 + 2⁻²⁹ + 2⁻⁶⁰, and `SLOPPY` loses its last term.
    let main = "int main(void) {
        double out;
        return fresh_error(1 + 0x1p-30, 1 + 0x1p-30, &out) != 0 || out != 0x1p-30 + 0x1p-60;
    }\n";
    let source = format!("{SLOPPY}\n{stored}{fresh}{main}");
    assert_eq!(Program::build("gcc -march=native -fno-builtin", &source).unwrap().run(&[]), b"");
}
