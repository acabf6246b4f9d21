//! Whatever its names, a header compiles in silence, or says what to do.

use std::collections::BTreeSet;

use predgen::Compiler;

use crate::c_program::{Program, compile, header};

const DIALECTS: [&str; 5] =
    ["-std=c99", "-std=gnu17", "-std=c2x", "-D_GNU_SOURCE", "-x c++ -std=c++20"];

fn commands() -> impl Iterator<Item = String> {
    ["gcc", "clang"].into_iter().flat_map(|cc| DIALECTS.map(|dialect| format!("{cc} {dialect}")))
}

fn named(name: &str) -> String {
    format!("#[predicate(cascade(exact))] fn r#{name}(first: [i32; 2]) -> Sign {{ first.x }}\n")
}

/// Every identifier and macro that the includes of a header bring with them.
fn identifiers() -> BTreeSet<String> {
    let header = header(&named("f"), "");
    let includes = header.lines().filter(|line| line.starts_with("#include"));
    let includes: String = includes.map(|line| format!("{line}\n")).collect();
    let expand = |command| compile(&format!("{command} -E -P -dD"), &includes).unwrap();
    let text = String::from_utf8(commands().flat_map(expand).collect()).unwrap();
    let words = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    words.filter(|word| word.starts_with(char::is_alphabetic)).map(String::from).collect()
}

#[test]
fn names_of_standard_c_are_refused() {
    for name in [
        "erf",
        "fma",
        "isless",
        "NAN",
        "div_t",
        "predgen2_mul",
        "predgen3_mul",
        "PREDGEN_NOT_FINITE",
    ] {
        let predicates = Compiler::new().source("test.pred", named(name)).unwrap();
        let message = predicates.c(&Default::default()).unwrap_err().to_string();
        assert!(message.contains("is taken") && message.contains("--prefix"), "{message}");
    }
}

#[test]
#[ignore = "needs gcc"]
fn a_helper_gives_way_to_a_definition_of_its_name() {
    let definitions = "
        #[predicate] fn f(count: f64) -> Sign { count }
        #[predicate] fn f_sum(x: f64) -> Sign { -x }
        #[construction] fn g(out: f64) -> f64 { out / 2 }
        #[predicate] fn g_bounds(x: f64) -> Sign { x }
        #[predicate] fn f_perturbed(x: f64) -> Sign { x }
        #[predicate] fn g_batch(x: f64) -> Sign { -x }
        #[predicate] fn predgen3(x: f64) -> Sign { x }";
    let header = header(definitions, "");
    let notes = header.lines().filter(|line| line.contains("is left out, as"));
    let left_out: Vec<&str> = notes.filter_map(|line| line.split('`').nth(1)).collect();
    assert_eq!(left_out[..4], ["f_sum", "f_perturbed", "g_bounds", "g_batch"]);
    assert_eq!(
        left_out[4..],
        ["estimate", "sum", "perturbed", "batch"].map(|job| format!("predgen3_{job}"))
    );
    let main = "int main(void) {
        const double x[2] = {1, 2};
        double half;
        return f_sum(1) != -1 || f_sum_sum(2, x) != -1 || f_estimate(2) != 2 || g_bounds(1) != 1
            || g_sum(2, x, &half) || half != 1.5 || predgen3(1) != 1 || f_perturbed(0) != 0 || g_batch(1) != -1;
    }\n";
    assert_eq!(Program::build("gcc -std=c99", &(header + main)).unwrap().run(&[]), b"");
}

#[test]
#[ignore = "needs gcc, g++ and clang"]
fn a_name_is_refused_in_just_the_dialects_that_take_it() {
    // The declarations of all the other names, one a line after the header of one.
    let mut declarations = header(&named("f"), "");
    for name in identifiers() {
        let predicates = Compiler::new().source("test.pred", named(&name));
        let Ok(header) = predicates.and_then(|all| all.c(&Default::default())) else { continue };
        let (_, public) = header.split_once("Returns -1, 0 or 1. */\n").unwrap();
        declarations += public.split_once("/* Everything below").unwrap().0;
    }
    for command in commands() {
        let limit = if command.starts_with("clang") { "-ferror-limit=0" } else { "" };
        let command = format!("{command} {limit} -w -fsyntax-only");
        let failures = |source: &str| -> BTreeSet<usize> {
            let messages = compile(&command, source).err().unwrap_or_default();
            let errors = messages.lines().filter(|line| line.contains(": error: "));
            errors
                .filter_map(|line| line.split_once("main.c:")?.1.split(':').next()?.parse().ok())
                .collect()
        };
        let (failures, lines) = (failures(&declarations), Vec::from_iter(declarations.lines()));
        let is_refusal = |line: usize| lines[line - 1].starts_with("#error");
        assert_eq!(failures.is_empty(), command.contains("c99"), "{command}");
        for &line in &failures {
            // The declaration is two lines below its refusal. A macro may expand to a valid name.
            let is_fair = if is_refusal(line) {
                failures.contains(&(line + 2))
                    || lines[line - 2].contains(lines[line - 1].split('`').nth(1).unwrap())
            } else {
                is_refusal(line - 2) && failures.contains(&(line - 2))
            };
            assert!(is_fair, "{command}: {}", lines[line - 1]);
        }
    }
}

#[test]
#[ignore = "needs gcc and g++"]
fn a_name_works_where_it_is_free() {
    for (name, free, taken) in [
        ("select", "gcc -std=c99", "gcc"),
        ("select", "g++ -x c++", "gcc"),
        ("finite", "gcc -std=c11", "gcc"),
        ("std", "gcc", "g++ -x c++"),
        ("sincos", "gcc", "gcc -D_GNU_SOURCE"),
    ] {
        let main =
            format!("int main(void) {{ const int32_t p[2] = {{0, 1}}; return {name}(p); }}\n");
        let source = header(&named(name), "") + &main;
        assert_eq!(Program::build(free, &source).unwrap().run(&[]), b"");
        assert!(Program::build(taken, &source).err().unwrap().contains("emit with `--prefix`"));
    }
}

/// Definitions with these parameters, which have every kind of function between them.
fn everything(index: usize, names: &[String]) -> String {
    let names: Vec<String> = names.iter().map(|name| format!("r#{name}")).collect();
    let (parameters, sum, first) = (names.join(": f64, "), names.join(" + "), &names[0]);
    let kinds = [
        ("predicate", "Sign", format!("({sum}) / 3")),
        ("predicate", "Sign", format!("sqrt({first}) / ({sum} + 1)")),
        ("construction", "f64", format!("({sum}) / 3")),
        ("construction", "f64", format!("sqrt({first}) + {sum}")),
    ];
    let definition = |(kind, (role, output, body))| {
        format!("#[{role}] fn f{index}_{kind}({parameters}: f64) -> {output} {{ {body} }}\n")
    };
    kinds.into_iter().enumerate().map(definition).collect()
}

#[test]
#[ignore = "needs gcc, g++ and clang"]
fn parameters_may_have_any_name_and_functions_may_go_unused() {
    let mut names = identifiers();
    names.retain(|name| !name.contains(char::is_uppercase));
    names.extend(["predgen3_add", "predgen3_rest0_f0_0", "value", "fused"].map(String::from));
    // And each word of the code that is printed around them.
    let sample = header(&everything(0, &["x".into()]), "");
    let words = sample
        .split_once("/* ==== ")
        .unwrap()
        .1
        .split(|c: char| !c.is_ascii_lowercase() && c != '_');
    let is_name =
        |word: &&str| word.starts_with(char::is_alphabetic) && !word.starts_with("predgen");
    names.extend(words.filter(is_name).map(String::from));
    let names = Vec::from_iter(names);
    let definitions = names.chunks(64).enumerate().map(|(index, names)| everything(index, names));
    let source = header(&definitions.collect::<String>(), "");
    for command in commands() {
        assert_eq!(compile(&format!("{command} -fsyntax-only"), &source), Ok(vec![]), "{command}");
    }
}

#[test]
#[ignore = "needs gcc and g++"]
fn headers_go_together_whatever_their_names_and_comments() {
    let definitions = r"
        /// Ends */ early, starts /* again, /*/ both ??/
        /// and a backslash \
        #[predicate] fn side(class: f64, int: [f64; 2], inputs: f64, größe: f64) -> Sign { class * int.y - inputs * größe }";
    let [first, second] = ["one_", "two_"].map(|prefix| header(definitions, prefix));
    let main = "int main(void) { const double p[2] = {0, 3}; return one_side(2, p, 1, 5) + two_side(2, p, 1, 7); }";
    for command in ["gcc -std=c99", "g++ -x c++ -std=c++20"] {
        let program = Program::build(command, &format!("{first}{second}{first}{main}\n"));
        assert_eq!(program.unwrap().run(&[]), b"");
    }
}
