//! Keeps the names in a header apart from those that C, C++ and their libraries take.

use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

use crate::emit::located::Located;
use crate::error::{Mistakes, mistake};
use crate::names::Names;

/// The prefixes of private names, in headers of this release and of earlier ones.
const PRIVATE: [&str; 7] = [
    "predgen1_",
    "predgen2_",
    "predgen3_",
    "PREDGEN1_",
    "PREDGEN2_",
    "PREDGEN3_",
    "PREDGEN_HEADER_",
];

/// How the names in one section of `taken.txt` are taken. `Function` and `Word` hold the
/// preprocessor condition under which they are, or `always`.
#[derive(Clone, Copy)]
enum Taken {
    Function(&'static str),
    Word(&'static str),
    Macro,
}

static TAKEN: LazyLock<HashMap<&str, Taken>> = LazyLock::new(|| {
    let mut all = HashMap::new();
    for section in include_str!("taken.txt").split("\n[").skip(1) {
        let (heading, names) = section.split_once(']').unwrap_or_default();
        let taken = match heading.split_once(' ') {
            Some(("function", when)) => Taken::Function(when),
            Some((_, when)) => Taken::Word(when),
            None => Taken::Macro,
        };
        all.extend(names.split_whitespace().map(|name| (name, taken)));
    }
    all
});

/// The C name of each predicate: `prefix` and its own name, with those of its modules between them
/// if its own is not unique.
pub fn function_names(
    predicates: &[&Located],
    prefix: &str,
    mistakes: &mut Mistakes,
) -> Vec<String> {
    let mut uses = HashMap::<String, usize>::new();
    predicates.iter().for_each(|one| *uses.entry(one.name()).or_default() += 1);
    let (mut names, mut defined) = (Vec::new(), HashSet::new());
    for one in predicates {
        let own = if uses[&one.name()] > 1 { one.path("_") } else { one.name() };
        let name = format!("{prefix}{own}");
        let is_taken = is_private(&name)
            || matches!(TAKEN.get(&*name), Some(Taken::Function("always") | Taken::Word("always")));
        let flaw = if !name.is_ascii() {
            Some(("is not ASCII, as C needs", "rename it"))
        } else if is_taken {
            Some(("is taken in C or C++", "rename it, or emit with `--prefix`"))
        } else {
            (!defined.insert(name.clone())).then_some(("would be defined twice in C", "rename one"))
        };
        if let Some((flaw, fix)) = flaw {
            let span = one.plan.definition.header.name.span();
            mistakes.push(mistake(span, format!("the name `{name}` {flaw}"), fix));
        }
        names.push(name);
    }
    names
}

/// Whether a helper such as `f_sum` can be called `name` in every dialect, without clashing with
/// `functions`.
pub fn is_free(name: &str, functions: &HashSet<&str>) -> bool {
    !(is_private(name) || TAKEN.contains_key(name) || functions.contains(name))
}

fn is_private(name: &str) -> bool {
    PRIVATE.iter().any(|start| name.starts_with(start))
}

/// `declaration`, preceded by an `#error` for the dialects in which `name` is taken. In other
/// dialects it compiles as usual.
pub fn declared(declaration: &str, name: &str, takes_arrays: bool) -> String {
    // A compiler quotes the line of an error, so this hint shows even on a platform that the
    // conditions miss.
    let hinted = format!("{declaration} /* If this name is taken, emit with --prefix. */\n");
    let condition = match TAKEN.get(name) {
        None if name.starts_with('_') => return hinted,
        None => return format!("{declaration}\n"),
        Some(Taken::Macro) => format!("defined({name})"),
        Some(Taken::Function(when)) if takes_arrays => format!("({when}) && !defined(__cplusplus)"),
        Some(Taken::Function(when) | Taken::Word(when)) => (*when).into(),
    };
    format!(
        "#if {condition}\n\
         #error \"the name `{name}` is taken in this dialect: rename it, or emit with `--prefix`\"\n\
         #endif\n{hinted}"
    )
}

/// An allocator of names for parameters and variables. It avoids the words in `used`, and the
/// keywords, types and macros that a local name cannot shadow.
pub fn local_names(used: &str) -> Names {
    static WORDS: LazyLock<String> = LazyLock::new(|| {
        let words = TAKEN.iter().filter(|(name, taken)| {
            !matches!(taken, Taken::Function(_)) && !name.contains(char::is_uppercase)
        });
        words.map(|(name, _)| format!("{name} ")).collect()
    });
    Names::new(&format!("{} {used}", *WORDS)).avoiding_prefix("predgen3")
}
