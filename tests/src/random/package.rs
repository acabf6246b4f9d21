//! Writes, builds and runs a scratch crate of random definitions.

use std::fmt::Write;
use std::path::Path;
use std::process::Command;

use predgen::{COptions, Compiler};

use super::definition::{Definition, Parameter};
use crate::workspace;

const FORMS: [&str; 5] = ["paper", "permanent", "axes", "maximum", "lifts"];
/// The default cascade, and one in which a single stage comes before the exact one.
const VARIANTS: [&str; 2] = ["whole", "single"];

/// A definition that compiles.
struct Entry {
    seed: u64,
    parameters: Vec<Parameter>,
    items: String,
    /// Its C header, unless it has a type that C lacks.
    header: Option<String>,
}

impl Entry {
    /// `None` for a definition that the compiler is right to refuse.
    fn draw(seed: u64) -> Option<Self> {
        let Definition { parameters, formulas, body, .. } = Definition::draw(seed);
        let declare =
            |(index, parameter): (usize, &Parameter)| match (parameter.number, parameter.dimension)
            {
                ("Point", Some(n)) => format!("p{index}: impl Point<{n}>"),
                (number, Some(n)) => format!("p{index}: [{number}; {n}]"),
                (number, None) => format!("p{index}: {number}"),
            };
        let signature = parameters.iter().enumerate().map(declare).collect::<Vec<_>>().join(", ");
        for form in [FORMS[seed as usize % FORMS.len()], "lifts", "permanent"] {
            let stages = [&format!("semi_static({form})"), "translation", "interval"];
            let options = [String::new(), format!("cascade({})", stages[seed as usize % 3])];
            let mut items = formulas.clone();
            for (name, option) in VARIANTS.iter().zip(options) {
                writeln!(
                    items,
                    "#[predicate({option})] pub fn {name}({signature}) -> Sign {{ {body} }}"
                )
                .unwrap();
            }
            match Compiler::new().source("random.pred", &items) {
                Ok(predicates) => {
                    let mut options = COptions::default();
                    options.prefix = format!("d{seed}_");
                    return Some(Self {
                        seed,
                        parameters,
                        items,
                        header: predicates.c(&options).ok(),
                    });
                }
                Err(error) if error.to_string().contains("does not fit") => {}
                Err(error) => {
                    let reasons = ["identically zero", "divides by zero"];
                    assert!(
                        reasons.iter().any(|reason| error.to_string().contains(reason)),
                        "{error}"
                    );
                    return None;
                }
            }
        }
        panic!("the permanent does not fit definition {seed}");
    }

    fn each(&self, text: impl Fn(usize, &Parameter, &str) -> String) -> String {
        let one = |(index, parameter): (usize, &Parameter)| {
            text(index, parameter, &parameter.number.replace("Point", "f64"))
        };
        self.parameters.iter().enumerate().map(one).collect()
    }

    /// Functions with external linkage that call those of the header.
    fn c(&self) -> String {
        let Some(header) = &self.header else { return String::new() };
        let parameters = self.each(|index, _, _| format!(", const void *p{index}"));
        let arguments = self.each(|index, parameter, number| {
            let types = [
                ("f64", "double"),
                ("f32", "float"),
                ("i32", "int32_t"),
                ("u32", "uint32_t"),
                ("i64", "int64_t"),
            ];
            let (_, c_type) =
                types.iter().find(|(name, _)| *name == number).expect("a type that C has");
            format!(
                ", {}(const {c_type} *)p{index}",
                if parameter.dimension.is_some() { "" } else { "*" }
            )
        });
        let (seed, parameters, arguments) = (self.seed, &parameters[2..], &arguments[2..]);
        let wrap = |name| {
            format!("int c{seed}_{name}({parameters}) {{ return d{seed}_{name}({arguments}); }}\n")
        };
        header.clone() + &VARIANTS.map(wrap).concat()
    }

    fn rust(&self) -> String {
        let Self { seed, items, parameters, .. } = self;
        let read = self.each(|index, parameter, number| match parameter.dimension {
            Some(n) => format!("let p{index} = take::<{number}, {n}>(&mut x);"),
            None => format!("let [p{index}] = take::<{number}, 1>(&mut x);"),
        });
        let all = self.each(|index, _, _| format!("p{index},"));
        let form = |name: &str, call: String| format!("({name:?}, |mut x| {{ {read} {call} }}),");

        let mut cascades =
            VARIANTS.map(|name| form(name, format!("total({name}::try_sign({all}))"))).concat();
        for name in VARIANTS.iter().filter(|_| self.header.is_some()) {
            let pointers = self.each(|_, _, _| "_: *const u8,".into());
            let addresses = self.each(|index, _, _| format!("(&raw const p{index}).cast(),"));
            let call = format!(
                "unsafe extern \"C\" {{ fn c{seed}_{name}({pointers}) -> i32; }} from_c(unsafe {{ c{seed}_{name}({addresses}) }})"
            );
            cascades += &form(&format!("{name} in C"), call);
        }
        let filters = VARIANTS
            .map(|name| form(&format!("filter of {name}"), format!("{name}::filter({all})")))
            .concat();
        let mut traced = VARIANTS.map(|name| form(name, format!("{name}::traced({all})"))).concat();
        traced += &form("exact", format!("(whole::exact({all}), Stage::Exact)"));
        if parameters.iter().all(|parameter| parameter.number == "Point") {
            let push = self.each(|index, _, _| format!("set.push(p{index}).unwrap();"));
            let points = self.each(|index, _, _| format!("set.point({index}),"));
            traced += &form(
                "bounded",
                format!("let mut set = PointSet::new(); {push} whole::traced({points})"),
            );
        }
        let (last, fixed) = (
            parameters.len() - 1,
            self.each(|index, _, _| {
                if index + 1 < parameters.len() { format!("p{index},") } else { String::new() }
            }),
        );
        format!(
            "mod d{seed} {{ use super::*; use definitions::*;
                #[predicate] mod definitions {{ use super::*; {items} }}
                pub fn subject() -> Subject {{ Subject {{
                    seed: {seed}, cascades: vec![{cascades}], filters: vec![{filters}], traced: vec![{traced}],
                    batch: |calls, signs| {{
                        let last: Vec<_> = calls.iter().map(|x| {{ let mut x = &x[..]; {read} p{last} }}).collect();
                        let mut x = &calls[0][..]; {read}
                        whole::try_batch({fixed} &last, signs).is_ok()
                    }},
                    perturbed: |ids, mut x| {{ {read} whole::perturbed(std::array::from_fn(|at| ids[at]), {all}) }},
                }} }}
            }}\n"
        )
    }
}

fn succeed(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).into_owned()
}

/// Checks the next `count` definitions of `seeds` that compile, in `folder`. See
/// [`super::check::run`] for `rounds` and `scales`.
///
/// Returns the calls, the signs, the ties, and the signs of each of the five stages.
pub fn run(
    folder: &Path,
    seeds: &mut impl Iterator<Item = u64>,
    count: usize,
    rounds: u64,
    scales: u64,
) -> Vec<u64> {
    let entries: Vec<Entry> = seeds.filter_map(Entry::draw).take(count).collect();
    let write = |name: &str, text: String| {
        std::fs::write(folder.join(name), text).expect("a writable folder")
    };
    std::fs::create_dir_all(folder).expect("a writable folder");
    let root = workspace().display();
    write(
        "Cargo.toml",
        format!(
            "[package]\nname = 'random'\nedition = '2024'\n[[bin]]\nname = 'random'\npath = 'main.rs'\n[workspace]\n\
         [dependencies]\npredgen-runtime.path = '{root}/runtime'\npredgen-tests.path = '{root}/tests'\n\
         [profile.release.package.random]\nopt-level = 1\n[profile.release.package.predgen]\nopt-level = 0\n\
         [profile.release.build-override]\nopt-level = 1\n"
        ),
    );
    std::fs::copy(workspace().join("Cargo.lock"), folder.join("Cargo.lock"))
        .expect("the lock file");
    write("kernels.c", entries.iter().map(Entry::c).collect());
    let subjects: String =
        entries.iter().map(|entry| format!("d{}::subject(),", entry.seed)).collect();
    write("main.rs", format!(
        "#![allow(unused)]
        use predgen_runtime::{{Point, PointSet, Sign, Stage, predicate}};
        use predgen_tests::random::check::*;
        {}
        fn main() {{
            let mut tally = Tally::default();
            [{subjects}].iter().for_each(|subject| run(subject, {rounds}, {scales}, &mut tally));
            [tally.calls, tally.signs, tally.ties].iter().chain(&tally.stages).for_each(|count| println!(\"{{count}}\"));
        }}",
        entries.iter().map(Entry::rust).collect::<String>()
    ));

    succeed(
        Command::new("gcc")
            .args([
                "-O1",
                "-fexpensive-optimizations",
                "-march=native",
                "-ffp-contract=fast",
                "-fPIC",
                "-c",
                "kernels.c",
            ])
            .current_dir(folder),
    );
    let link = format!("-Clink-arg={}", folder.join("kernels.o").display());
    let build = [
        "rustc",
        "--quiet",
        "--release",
        "--target-dir",
        "target",
        "--",
        &link,
        "-Clink-arg=-lm",
        "-Clink-arg=-lc",
    ];
    succeed(Command::new(env!("CARGO")).args(build).current_dir(folder));
    let counts = succeed(&mut Command::new(folder.join("target/release/random")));
    counts.lines().map(|count| count.parse().expect("a count")).collect()
}
