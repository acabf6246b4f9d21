//! Finds the stages that a C kernel takes, through the macro that marks its results.

use predgen_runtime::Stage;

use crate::c_program::{Program, header};
use crate::subject::{Subject, words};
use crate::tally::Tally;

/// The stages are numbered as in `Stage::ALL`. A call's stage is the latest that it reported.
const RECORDER: &str = "
enum { conservative_stage, semi_static_stage, translation_stage, interval_stage, exact_stage };
static int latest;
static void report(int stage) { if (stage > latest) latest = stage; }
#define PREDGEN3_BY(stage, result) (report(stage##_stage), (result))
";

/// The input is the index of a function and then its rows. One byte answers each row, and for a call
/// without a result it is no stage.
const MAIN: &str = r#"
int main(void) {
    int index, code;
    if (scanf("%d ", &index) != 1) return 1;
    while (!feof(stdin)) {
        code = functions[index]();
        putchar(code > 1 ? 255 : latest);
    }
    return 0;
}
"#;

/// The C type of a Rust number, and the conversion with which `scanf` reads it.
fn number(name: &str) -> Option<(&'static str, &'static str)> {
    Some(match name {
        "f64" => ("double", r#""lf""#),
        "f32" => ("float", r#""f""#),
        "i32" => ("int32_t", "SCNd32"),
        "u32" => ("uint32_t", "SCNu32"),
        "i64" => ("int64_t", "SCNd64"),
        _ => return None,
    })
}

/// The number in a type, and its length if it is an array.
fn parts(written: &str) -> (&str, Option<&str>) {
    let mut words = words(written);
    (words.next().expect("a number"), words.next())
}

/// C has no integers wider than `i64`, and takes that type only where there are no floats.
fn is_supported(subject: &Subject) -> bool {
    let numbers: Vec<&str> = subject.arguments.iter().map(|one| parts(one).0).collect();
    let is_mixed = numbers.contains(&"i64") && numbers.iter().any(|one| one.starts_with('f'));
    numbers.iter().all(|one| number(one).is_some()) && !is_mixed && !subject.has_integer_points()
}

/// A function that reads one row, makes the call and returns its code.
fn caller(subject: &Subject) -> String {
    let (mut body, mut arguments) = (String::new(), Vec::new());
    for (at, (name, length)) in subject.arguments.iter().map(|one| parts(one)).enumerate() {
        let ((number, conversion), count) = (number(name).expect(name), length.unwrap_or("1"));
        body += &format!("{number} x{at}[{count}];\n");
        body += &format!(
            "for (int i = 0; i < {count}; i++) if (scanf(\"%\" {conversion} \" \", x{at} + i) != 1) abort();\n"
        );
        arguments.push(if length.is_some() { format!("x{at}") } else { format!("x{at}[0]") });
    }
    // The first stage reports nothing, as it is on the hot path.
    if subject.is_construction() {
        let (name, length) = parts(subject.output);
        let (number, count) = (number(name).expect(name).0, length.unwrap_or("1"));
        body += &format!("{number} out[{count}];\nlatest = interval_stage;\n");
        arguments.push("out".into());
    } else {
        body += "latest = semi_static_stage;\n";
    }
    let (name, arguments) = (subject.name, arguments.join(", "));
    format!("static int call_{name}(void) {{\n{body}return tested_{name}({arguments});\n}}\n")
}

fn program(subjects: &[&Subject]) -> Program {
    let definitions: Vec<&str> = subjects.iter().map(|one| one.definition).collect();
    let header = header(&definitions.join("\n"), "tested_");
    let callers: String = subjects.iter().map(|one| caller(one)).collect();
    let names: String = subjects.iter().map(|one| format!("call_{}, ", one.name)).collect();
    let source = format!(
        "#include <inttypes.h>\n#include <stdio.h>\n#include <stdlib.h>\n{RECORDER}{header}{callers}\
         static int (*const functions[])(void) = {{{names}}};{MAIN}"
    );
    let program = Program::build("gcc -std=c99 -DPREDGEN_PORTABLE", &source);
    program.unwrap_or_else(|messages| panic!("{messages}"))
}

/// Compares C with Rust on the subjects whose types it has.
pub fn check(subjects: &[Subject]) -> Tally {
    let subjects: Vec<&Subject> = subjects.iter().filter(|one| is_supported(one)).collect();
    let (program, mut tally) = (program(&subjects), Tally::default());
    for (index, subject) in subjects.into_iter().enumerate() {
        let output = program.run(format!("{index}\n{}", subject.rows()).as_bytes());
        assert_eq!(output.len(), subject.calls.len(), "{}", subject.name);
        for (call, byte) in subject.calls.iter().zip(output) {
            let stage = Stage::ALL.get(usize::from(byte)).copied();
            // C leaves a conversion beyond the range of `float` undefined, so its float stage
            // declines at the ends of that range.
            if call.ends_f32 && stage == Some(Stage::Exact) {
                continue;
            }
            assert_eq!(stage, call.stage, "C and Rust, for {} at {}", subject.name, call.row);
            tally.count(subject, stage);
        }
    }
    tally
}
