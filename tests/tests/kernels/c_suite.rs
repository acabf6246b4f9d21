//! A C program of many cases, and the check of its answers.

use predgen_tests::cases::{Case, Output};
use predgen_tests::oracle::Format;

use crate::c_expected::{Call, Expectations, UNTOUCHED};
use crate::c_program::{Program, header};

/// Memory runs out at once, unless a function's comment says that it may allocate. On WebAssembly
/// any may.
const ALLOCATOR: &str = "#include <stdlib.h>
static int may_allocate;
#ifndef __wasm__
#define malloc(size) (may_allocate ? malloc(size) : NULL)
#endif
";

/// Numbers are written through their bytes, which no flag can change.
const WRITERS: &str = "
#include <stdio.h>
static inline void say(const void *numbers, size_t size, size_t count) {
    for (size_t i = 0; i < count; i++) {
        uint32_t narrow = 0;
        uint64_t wide = 0;
        memcpy(size == 4 ? (void *)&narrow : (void *)&wide, (const char *)numbers + i * size, size);
        wide |= narrow;
        fwrite(&wide, sizeof wide, 1, stdout);
    }
}
static inline void say_code(int code) { say(&code, sizeof code, 1); }
/* With BATCHES, a batch of one call must do as that call does. */
#ifdef BATCHES
#define BATCH(batch, call, same) { int8_t result = 99; const int error = batch, code = call; \\
    if (result != code || error != (code > 1 ? code : 0) || !(same)) abort(); }
#else
#define BATCH(batch, call, same)
#endif
static inline void say_estimate(double estimate) { say(&estimate, sizeof estimate, 1); }
";

/// A record is the index of a function, a count of terms, a count of numbers, and the numbers.
const MAIN: &str = "
int main(void) {
    static double x[4096];
    for (uint64_t head[3]; fread(head, sizeof head, 1, stdin) == 1;) {
        if (fread(x, sizeof *x, (size_t)head[2], stdin) != head[2]) return 1;
        functions[head[0]](x, (size_t)head[1]);
    }
    return 0;
}
";

pub struct Suite<'e> {
    expectations: &'e Expectations,
    /// The options under which each case is compiled.
    variants: fn(&Case) -> Vec<String>,
    pub source: String,
}

impl<'e> Suite<'e> {
    pub fn new(expectations: &'e Expectations, variants: fn(&Case) -> Vec<String>) -> Self {
        let named = |case: &Case| {
            let name = |(index, options)| (format!("{}_{index}", case.name), options);
            variants(case).into_iter().enumerate().map(name).collect::<Vec<_>>()
        };
        let mut definitions = String::new();
        for (case, _) in &expectations.0 {
            definitions
                .extend(named(case).iter().map(|(name, options)| case.definition(name, options)));
        }
        let (header, mut functions, mut names) = (header(&definitions, ""), String::new(), vec![]);
        let allocates = |name: &str| {
            let above = header.split_once(&format!("\nstatic inline int {name}(")).expect(name).0;
            u8::from(above.lines().next_back().expect("a comment").contains("OUT_OF_MEMORY"))
        };
        for (case, _) in &expectations.0 {
            let mut bodies = [String::new(), String::new()];
            for (name, _) in named(case) {
                bodies[0] += &format!("may_allocate = {};", allocates(&name));
                bodies[0] += &statements(case, &name, false);
                if case.is_summed {
                    let allocates = allocates(&name) | allocates(&format!("{name}_sum"));
                    bodies[1] +=
                        &format!("may_allocate = {allocates};{}", statements(case, &name, true));
                }
            }
            for body in bodies {
                let name = format!("run{}", names.len());
                functions += &format!(
                    "static void {name}(const double *x, size_t n) {{\n(void)x, (void)n;\n{body}}}\n"
                );
                names.push(name);
            }
        }
        let names = names.join(", ");
        let table =
            format!("static void (*const functions[])(const double *, size_t) = {{{names}}};");
        Self {
            expectations,
            variants,
            source: format!("{ALLOCATOR}{header}{WRITERS}{functions}{table}{MAIN}"),
        }
    }

    /// `program` was built from the source, in the way that `how` describes.
    pub fn check(&self, program: &Program, how: &str) {
        for (index, (case, calls)) in self.expectations.0.iter().enumerate() {
            let records: Vec<u8> =
                calls.iter().flat_map(|call| record(index, case, call)).collect();
            let (output, variants) = (program.run(&records), (self.variants)(case));
            let mut answers = output.as_chunks().0.iter().map(|&bytes| u64::from_ne_bytes(bytes));
            for Call { terms, words, .. } in calls {
                for options in &variants {
                    for (at, word) in words.iter().enumerate() {
                        let answer = answers.next().expect("an answer");
                        assert!(
                            word.admits(answer, options == "cascade(exact)"),
                            "{how}: word {at} of {} ({options}) at {terms:?} is {answer:#x}, not {word:x?}",
                            case.name
                        );
                    }
                }
            }
            assert_eq!(answers.next(), None);
        }
    }
}

/// The numbers are the first argument of each term, then the second, and so on.
fn record(index: usize, case: &Case, Call { terms, is_sum, .. }: &Call) -> Vec<u8> {
    let head = [2 * index + usize::from(*is_sum), terms.len(), terms.iter().map(Vec::len).sum()];
    let (mut bytes, mut start) = (head.map(|one| (one as u64).to_ne_bytes()).concat(), 0);
    for length in case.shape {
        let numbers = terms.iter().flat_map(|x| &x[start..start + length]);
        bytes.extend(numbers.flat_map(|number| number.to_ne_bytes()));
        start += length;
    }
    bytes
}

/// Statements that write the words of a [`Call`].
fn statements(case: &Case, name: &str, is_sum: bool) -> String {
    let argument = |is_array: bool, (parameter, length)| {
        let start: usize = case.shape[..parameter].iter().sum();
        match (is_array, parameter < case.points) {
            (false, true) => format!("x + {start}"),
            (false, false) => format!("x[{start}]"),
            (true, true) => format!("(const double (*)[{length}])(x + n * {start})"),
            (true, false) => format!("x + n * {start}"),
        }
    };
    let list = |first_array: usize| {
        let each = case.shape.iter().enumerate().map(|one| argument(one.0 >= first_array, one));
        each.collect::<Vec<_>>().join(", ")
    };
    let arguments = list(if is_sum { 0 } else { case.shape.len() });
    let batch = format!("{name}_batch(n, {}", list(case.shape.len() - 1));
    let call =
        if is_sum { format!("{name}_sum(n, {arguments}") } else { format!("{name}({arguments}") };
    let Output::Rounded(format, length) = case.output else {
        let estimate = format!(
            "say_estimate({name}_estimate({arguments})); BATCH({batch}, &result), {call}), 1)"
        );
        return format!("say_code({call})); {}\n", if is_sum { "" } else { &estimate });
    };
    let number = match format {
        Format::F64 => "double",
        Format::F32 => "float",
        Format::I32 => "int32_t",
        Format::I64 => "int64_t",
    };
    let length = length.unwrap_or(1);
    let construct = |call: String, count: usize| {
        format!(
            "{{ {number} out[{count}]; memset(out, {UNTOUCHED}, sizeof out); \
             say_code({call}); say(out, sizeof *out, {count}); }}\n"
        )
    };
    let bounds = construct(format!("{name}_bounds({arguments}, out, out + {length})"), 2 * length);
    let slots = if case.output == Output::Rounded(format, None) { "many[0]" } else { "many" };
    let batch = format!(
        "{{ {number} one[{length}] = {{7}}, many[1][{length}] = {{{{7}}}}; (void)one, (void)many; \
         BATCH({batch}, {slots}, &result), {call}, one), memcmp(one, many, sizeof one) == 0) }}\n"
    );
    construct(format!("{call}, out)"), length)
        + &if is_sum { String::new() } else { bounds + &batch }
}
