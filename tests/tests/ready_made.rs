//! The compiler's copy of the catalogue, the manual's list of it, and the code of the feature
//! `classic` follow the runtime's sources.

use std::fs::{read_dir, read_to_string, write};

use predgen::{Compiler, RustOptions};
use predgen_tests::workspace;
use syn::spanned::Spanned;
use syn::{Attribute, Item};

/// Each file of the runtime's `module`, in order.
fn files(module: &str) -> Vec<(String, String)> {
    let entries = read_dir(workspace().join("runtime/src").join(module)).unwrap();
    let read = |path: std::path::PathBuf| {
        (
            path.file_name().unwrap().display().to_string(),
            read_to_string(&path).unwrap().replace('\r', ""),
        )
    };
    let mut files: Vec<_> = entries.map(|entry| read(entry.unwrap().path())).collect();
    files.sort();
    files
}

/// A name, a text, and the attribute that makes it a definition.
type Function = (String, String, Option<String>);

fn functions(items: &[Item], source: &str) -> Vec<Function> {
    let role = |attribute: &Attribute| {
        let name = attribute.path().segments.last()?.ident.to_string();
        ["predicate", "construction", "formula"].contains(&name.as_str()).then_some(name)
    };
    let of_item = |item: &Item| match item {
        Item::Mod(module) => {
            module.content.iter().flat_map(|(_, items)| functions(items, source)).collect()
        }
        Item::Fn(function) => {
            let text = &source
                [function.sig.span().byte_range().start..function.block.span().byte_range().end];
            let lines = text
                .lines()
                .map(str::trim)
                .filter(|line| !line.starts_with("//") && !line.is_empty());
            let public =
                if matches!(function.vis, syn::Visibility::Public(_)) { "pub " } else { "" };
            let text = format!("{public}{}", lines.collect::<Vec<_>>().join("\n    "));
            vec![(function.sig.ident.to_string(), text, function.attrs.iter().find_map(role))]
        }
        _ => Vec::new(),
    };
    items.iter().flat_map(of_item).collect()
}

/// The module, the name and the functions of each file that the runtime exports from.
fn exported() -> Vec<(&'static str, String, Vec<Function>)> {
    let of_module = |module| {
        let all = files(module);
        let (_, root) = all.iter().find(|(name, _)| name == "mod.rs").unwrap().clone();
        let is_exported = move |(name, _): &(String, String)| {
            root.contains(&format!("pub use {}::", name.trim_end_matches(".rs")))
        };
        let parse = move |(name, source): (String, String)| {
            (module, name, functions(&syn::parse_file(&source).unwrap().items, &source))
        };
        all.into_iter().filter(is_exported).map(parse)
    };
    ["predicates", "constructions"].into_iter().flat_map(of_module).collect()
}

#[test]
fn the_compilers_copy_is_fresh() {
    let mut fresh = String::from(
        "// @generated from the runtime by `PREDGEN_UPDATE=1 cargo test -p predgen-tests --test ready_made`.\n",
    );
    for (module, file, functions) in exported() {
        let definitions: String = functions
            .iter()
            .filter_map(|(_, text, role)| Some(format!("#[{}] {text}\n", role.as_ref()?)))
            .collect();
        if !definitions.is_empty() {
            fresh += &format!("\n// {module} /* {file} */\n{definitions}");
        }
    }
    assert_fresh("predgen/src/scope/catalogue.pred", &fresh);
}

#[test]
fn the_feature_classic_has_what_the_compiler_emits() {
    let source = read_to_string(workspace().join("runtime/src/predicates/classic.rs")).unwrap();
    let predicates = Compiler::new().source("predicates/classic.rs", source.replace('\r', ""));
    let fresh = predicates.unwrap().rust(&RustOptions::default()).unwrap();
    assert_fresh("runtime/src/emitted/classic.rs", &fresh);
}

fn assert_fresh(path: &str, fresh: &str) {
    let copy = workspace().join(path);
    if std::env::var_os("PREDGEN_UPDATE").is_some() {
        write(&copy, fresh).unwrap();
    }
    let is_fresh = read_to_string(copy).unwrap().replace('\r', "") == fresh;
    assert!(is_fresh, "{path} is stale; run this test with PREDGEN_UPDATE=1");
}

#[test]
fn the_manual_lists_everything() {
    let page = read_to_string(workspace().join("docs/catalogue.md")).unwrap();
    let functions = exported()
        .into_iter()
        .filter(|(_, file, _)| file != "error.rs")
        .flat_map(|(.., functions)| functions);
    let public: Vec<String> =
        functions.filter(|(_, text, _)| text.starts_with("pub ")).map(|(name, ..)| name).collect();
    let missing: Vec<_> =
        public.iter().filter(|name| !page.contains(&format!("`{name}`"))).collect();
    assert!(missing.is_empty() && public.len() > 50, "{missing:?}");
}
