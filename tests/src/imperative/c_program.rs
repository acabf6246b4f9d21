//! Builds and runs a C program that calls the header of each definition.

use std::path::Path;
use std::process::Command;

use predgen::{COptions, Predicates};

use super::definition::Definition;
use super::{by_definition, output_of};

const START: &str = r#"#include <stdio.h>
static const char *const causes[] = {
    [PREDGEN_ZERO_DENOMINATOR] = "ZeroDenominator", [PREDGEN_NEGATIVE_RADICAND] = "NegativeRadicand",
    [PREDGEN_OUT_OF_RANGE] = "IntegerOutOfRange", [PREDGEN_INDEX_OUT_OF_BOUNDS] = "IndexOutOfBounds",
    [PREDGEN_ASSERTION_FAILED] = "AssertionFailed", [PREDGEN_INFINITE] = "Infinite", [PREDGEN_NONE] = "none",
};
"#;

/// Whether C has it. C has no big numbers for floats beside a `usize` that does more than select.
pub fn fits(compiled: &Predicates) -> bool {
    !compiled.c(&COptions::default()).is_err_and(|error| error.to_string().contains("take `usize`"))
}

/// For each definition, a line for each row.
pub fn through_c(folder: &Path, all: &[(&Definition, Predicates)], rows: &str) -> Vec<Vec<String>> {
    let header =
        |(_, compiled): &(_, Predicates)| compiled.c(&COptions::default()).expect("a header");
    let headers: String = all.iter().map(header).collect();
    let table: String =
        rows.lines().map(|row| format!("{{{}}},\n", row.replace(' ', ", "))).collect();
    let loops: String = all.iter().map(|(definition, _)| each_row(definition)).collect();
    let program = format!(
        "{headers}{START}static const double rows[][10] = {{\n{table}}};\nint main(void) {{\n{loops}}}\n"
    );
    std::fs::write(folder.join("kernels.c"), program).expect("a writable folder");
    let build = ["-Wall", "-Werror", "kernels.c", "-o", "kernels-c", "-lm"];
    output_of(Command::new("gcc").args(build).current_dir(folder));
    let printed = by_definition(&output_of(&mut Command::new(folder.join("kernels-c"))));
    printed.iter().map(|lines| lines.iter().map(|line| as_rust_prints(line)).collect()).collect()
}

fn each_row(definition: &Definition) -> String {
    let (mut variables, mut arguments, mut printing) =
        (String::new(), String::new(), String::new());
    for (at, &output) in definition.returns.outputs.iter().enumerate() {
        let (name, print) = match output {
            "double" | "float" => (output, r#"printf("%.17e ", OUT[0]);"#),
            "double[3]" => ("double", r#"printf("%.17e %.17e %.17e", OUT[0], OUT[1], OUT[2]);"#),
            "bool" => ("int", r#"printf(OUT[0] ? "true " : "false ");"#),
            "is_some" => ("int", r#"if (!OUT[0]) printf("none"); else"#),
            _ => (output, r#"printf("%lld ", (long long)OUT[0]);"#),
        };
        variables += &format!("{name} out{at}[3];");
        arguments += &format!(", out{at}");
        printing += &format!("{} ", print.replace("OUT", &format!("out{at}")));
    }
    match definition.returns.name {
        "bool" => printing += r#"printf(code ? "true" : "false");"#,
        "Sign" => printing += r#"printf("%d", code);"#,
        _ => {}
    }
    format!(
        r#"for (size_t at = 0; at < sizeof rows / sizeof *rows; at++) {{
            const double *row = rows[at];
            {variables}
            const int code = {}(row, row + 3, row[6], row[7], (int)row[8], (int)row[9]{arguments});
            if (code > 1) printf("%s", causes[code]); else {{ {printing} }}
            printf("\n");
        }}
        printf("\n");
        "#,
        definition.name
    )
}

fn as_rust_prints(line: &str) -> String {
    let word = |word: &str| match word.parse::<f64>() {
        Ok(float) if word.contains('e') => format!("{float:?}"),
        _ => word.to_owned(),
    };
    line.split(' ').map(word).collect::<Vec<_>>().join(" ")
}
