//! The stand-in for Shewchuk's `predicates.c`, linked as its users link it, against the oracle.

use predgen_tests::cases;
use predgen_tests::oracle::Exact;

use crate::c_expected::Word;
use crate::c_program::{Program, compile, compile_in};

const NAMES: [&str; 5] = ["orient2d", "orient3d", "incircle", "insphere", "orient4d"];

/// It declares the functions as others' programs do. A record is the index of a name, and then its
/// coordinates. The answers are those of the function, of `…exact` and of `…fast`.
const CALLER: &str = r#"
#include <stdio.h>
#ifdef PREDGEN_EXTERN_C
extern "C" {
#endif
#define DECLARE(name, ...) REAL name(__VA_ARGS__), name##exact(__VA_ARGS__), name##fast(__VA_ARGS__);
#ifdef PREDGEN_GMSH
#define POINT const double *const __restrict__
namespace robustPredicates {
#else
#define POINT REAL *
#endif
DECLARE(orient2d, POINT, POINT, POINT)
DECLARE(orient3d, POINT, POINT, POINT, POINT)
DECLARE(incircle, POINT, POINT, POINT, POINT)
DECLARE(insphere, POINT, POINT, POINT, POINT, POINT)
#if defined(PREDGEN_GMSH)
void exactinit(double, double, double);
}
using namespace robustPredicates;
#elif defined(PREDGEN_TETGEN)
DECLARE(orient4d, REAL *, REAL *, REAL *, REAL *, REAL *, REAL, REAL, REAL, REAL, REAL)
int exactinit(int, int, int, REAL, REAL, REAL);
#else
void exactinit(void);
#endif
#ifdef PREDGEN_EXTERN_C
}
#endif
#define CALL(index, count, name, ...) \
    if (which == index && fread(x, sizeof *x, count, stdin) == count) { \
        const REAL answers[3] = {name(__VA_ARGS__), name##exact(__VA_ARGS__), name##fast(__VA_ARGS__)}; \
        fwrite(answers, sizeof answers, 1, stdout); \
    }
int main(void) {
    REAL x[20];
#if defined(PREDGEN_GMSH)
    exactinit(1, 2, 3);
#elif defined(PREDGEN_TETGEN)
    if (exactinit(0, 0, 0, 1, 2, 3) != 0 || exactinit(0, 0, 0, 1, 0, 3) != 1) return 1;
#else
    exactinit();
#endif
    for (int which; (which = getchar()) != EOF;) {
        CALL(0, 6, orient2d, x, x + 2, x + 4)
        CALL(1, 12, orient3d, x, x + 3, x + 6, x + 9)
        CALL(2, 8, incircle, x, x + 2, x + 4, x + 6)
        CALL(3, 15, insphere, x, x + 3, x + 6, x + 9, x + 12)
#ifdef PREDGEN_TETGEN
        CALL(4, 20, orient4d, x, x + 4, x + 8, x + 12, x + 16, x[3], x[7], x[11], x[15], x[19])
#endif
    }
    return 0;
}
"#;

/// The calls of each name. The first is easy, and the second is not finite.
fn calls(is_single: bool) -> Vec<(usize, Vec<f64>, Exact)> {
    let mut calls = Vec::new();
    for (index, case) in NAMES.map(cases::named).iter().enumerate() {
        let mut inputs = case.hard_inputs(1, 41);
        let easy = (0..inputs[0].len()).map(|at| (at * at * at % 23) as f64).collect();
        inputs.splice(0..0, [easy, vec![f64::INFINITY; inputs[0].len()]]);
        for mut x in inputs {
            x.iter_mut().filter(|_| is_single).for_each(|one| *one = (*one as f32).into());
            calls.push((index, x.clone(), case.value(&x)));
        }
    }
    calls
}

/// The stand-in is compiled by `library`, and its caller by `caller`.
fn check(calls: &[(usize, Vec<f64>, Exact)], library: &str, caller: &str) {
    let (is_single, has_all) = (caller.contains("REAL=float"), library.contains("TETGEN"));
    let calls = Vec::from_iter(calls.iter().filter(|(index, ..)| has_all || *index < 4));
    let mut input = Vec::new();
    for (index, x, _) in &calls {
        input.push(*index as u8);
        input.extend(x.iter().flat_map(|&one| match is_single {
            true => (one as f32).to_ne_bytes().to_vec(),
            false => one.to_ne_bytes().to_vec(),
        }));
    }
    let program = Program::link((library, &predgen::stand_in().unwrap()), (caller, CALLER));
    let output = program.unwrap_or_else(|messages| panic!("{messages}")).run(&input);
    let answers: Vec<f64> = match is_single {
        true => output.as_chunks().0.iter().map(|&one| f32::from_ne_bytes(one).into()).collect(),
        false => output.as_chunks().0.iter().map(|&one| f64::from_ne_bytes(one)).collect(),
    };
    assert_eq!(answers.len(), 3 * calls.len());
    let mut last = None;
    for ((index, x, value), &[own, exact, fast]) in calls.iter().zip(answers.as_chunks().0) {
        let word = Word::Estimate(value.sign(), value.digits().ok());
        let admits = |answer: f64, is_sharp| match value.to_f64().abs() {
            size if is_single
                && size > f64::from(f32::MAX)
                && answer.abs() == f64::from(f32::MAX) =>
            {
                (answer > 0.0) == (value.to_f64() > 0.0)
            }
            size if is_single && size < f64::from(f32::MIN_POSITIVE) => {
                word.admits(answer.to_bits(), false)
            }
            _ => word.admits(answer.to_bits(), is_sharp),
        };
        let call = format!("{library}: {} at {x:?} gives {own:e} and {exact:e}", NAMES[*index]);
        assert!(admits(own, false) && admits(exact, true), "{call}");
        assert!(!is_single || !(own as f32).is_subnormal(), "{call}");
        if last.replace(index) != Some(index) {
            assert!(fast != 0.0 && fast == value.to_f64(), "{call}");
        }
    }
}

#[test]
#[ignore = "needs gcc, g++ and clang"]
fn it_links_as_c_and_as_cpp() {
    let (calls, declared) = (calls(false), "g++ -x c++ -DREAL=double -DPREDGEN_EXTERN_C");
    check(&calls, "gcc -std=c99 -O1 -Wmissing-prototypes", declared);
    check(&calls, "clang -x c++ -std=c++11 -DPREDGEN_EXTERN_C", "gcc -DREAL=double");
    check(&calls, "g++ -x c++ -DPREDGEN_TETGEN", "g++ -x c++ -DREAL=double -DPREDGEN_TETGEN");
    check(&calls, "g++ -x c++ -DPREDGEN_GMSH", "g++ -x c++ -DREAL=double -DPREDGEN_GMSH");
}

/// A second declaration in the same file must agree in its return type, as it must for the linker of
/// WebAssembly.
#[test]
#[ignore = "needs g++"]
fn tetgens_exactinit_is_void_on_request() {
    let source = predgen::stand_in().unwrap() + "void exactinit(int, int, int, REAL, REAL, REAL);";
    let command = "g++ -x c++ -fsyntax-only -DPREDGEN_TETGEN -DPREDGEN_VOID_EXACTINIT";
    compile(command, &source).unwrap();
}

/// That ABI puts return types and qualifiers into names. The programs are linked but never run.
#[test]
#[ignore = "needs clang and lld"]
fn it_links_under_microsofts_abi() {
    // Microsoft's headers and library are absent, so these lines take their place.
    let mut library = String::from(
        r#"#include <stddef.h>
        extern "C" {
        int _fltused;
        void __chkstk() {}
        double fabs(double x) { return x; }
        void *memcpy(void *to, const void *, size_t) { return to; }
        void *memmove(void *to, const void *, size_t) { return to; }
        void *memset(void *to, int, size_t) { return to; }
        void *malloc(size_t) { return 0; }
        void free(void *) {}
        }
        "#,
    );
    library +=
        &["math", "stdlib", "string"].iter().fold(predgen::stand_in().unwrap(), |text, name| {
            text.replace(&format!("#include <{name}.h>"), "")
        });
    let tetgen = |returned: &str| {
        format!(
            "{returned} exactinit(int, int, int, REAL, REAL, REAL);
        int main() {{ exactinit(0, 0, 0, 1, 1, 1); }}"
        )
    };
    let gmsh = "#define POINT const double *const __restrict
        namespace robustPredicates { void exactinit(double, double, double); double orient2d(POINT, POINT, POINT); }
        int main() { robustPredicates::exactinit(1, 1, 1); robustPredicates::orient2d(0, 0, 0); }";
    for (flags, caller) in [
        ("-DPREDGEN_TETGEN -DREAL=double", &*tetgen("void")),
        ("-DPREDGEN_TETGEN -DREAL=float", &tetgen("void")),
        ("-DPREDGEN_TETGEN -DREAL=double", &tetgen("int")),
        ("-DPREDGEN_GMSH", gmsh),
    ] {
        let clang = format!("clang --target=x86_64-pc-windows-msvc -x c++ {flags}");
        let linker = format!("{clang} -fuse-ld=lld -nostdlib -Wl,/entry:main");
        let folder = tempfile::tempdir().unwrap();
        compile_in(folder.path(), &clang, &library, "-ffreestanding -c -o library.o").unwrap();
        compile_in(folder.path(), &linker, caller, "-x none library.o").unwrap();
    }
}

#[test]
#[ignore = "needs gcc and clang"]
fn floats_keep_their_signs_and_wider_types_are_refused() {
    let calls = calls(true);
    check(&calls, "gcc -std=c99 -DSINGLE", "gcc -DREAL=float");
    check(&calls, "gcc -std=c99 -DLIBIGL_PREDICATES_USE_FLOAT", "gcc -DREAL=float");
    check(
        &calls,
        "clang -DREAL=float -funsafe-math-optimizations",
        "clang -DREAL=float -funsafe-math-optimizations",
    );
    if cfg!(target_arch = "x86_64") {
        let source = format!("#define REAL long double\n{}", predgen::stand_in().unwrap());
        let messages = Program::build("gcc -fsyntax-only", &source).err().unwrap();
        assert!(messages.contains("needs_REAL_to_be_float_or_double"), "{messages}");
    }
}
