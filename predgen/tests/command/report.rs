use serde_json::{Value, json};

use crate::{Folder, SHAPES};

const U: f64 = f64::EPSILON / 2.0;

fn predicates(folder: &Folder, arguments: &str) -> Vec<Value> {
    let output = folder.output(&format!("report {arguments} --format json"));
    let report: Value = serde_json::from_str(&output).unwrap();
    assert_eq!(report["format"], 1);
    report["predicates"].as_array().unwrap().clone()
}

#[track_caller]
fn assert_just_above(value: &Value, expected: f64) {
    assert!((expected..expected * (1.0 + 1e-12)).contains(&value.as_f64().unwrap()), "{value}");
}

#[test]
fn json_has_the_bounds_of_the_literature() {
    let all = predicates(&Folder::new(), "shapes.pred --bound 1000 --explain");
    let [plane, quotient, integers] = all.as_slice() else { panic!("{all:?}") };
    assert_eq!((&plane["name"], &plane["degree"]), (&json!("orient2d"), &json!(2)));
    assert_just_above(&plane["epsilon"], 24.0 * U);
    assert_just_above(&plane["textbook_epsilon"], 32.0 * U);
    assert_just_above(&plane["static"]["threshold"], 24e6 * U);
    assert_just_above(&plane["nodes"][4]["error"], 12.0 * U);
    assert_eq!(plane["polynomial"][0], "ac_x = a_x - c_x");
    assert_eq!(plane["groups"][1]["variables"], json!(["a_y", "b_y", "c_y"]));
    assert_eq!(plane["stages"][0]["steps"][0]["epsilon"], plane["epsilon"]);
    assert_eq!(quotient["denominators"][0]["polynomial"], json!(["value = t"]));
    assert_eq!(integers["path"], "exact::cross64");
    assert_eq!(integers["left_out"][1]["reason"], "the option `cascade` leaves it out");
    assert_eq!(integers["static"]["threshold"], Value::Null);
}

#[test]
fn a_bound_gives_no_threshold_that_is_unsound() {
    let threshold = |bound: &str, predicate: usize| {
        let all = predicates(&Folder::new(), &format!("shapes.pred --bound {bound}"));
        all[predicate]["static"]["threshold"].as_f64()
    };
    assert_eq!(threshold("1e200", 0), None);
    assert!(threshold("1e-200", 0).unwrap().is_normal());
    assert_eq!(threshold("0.001", 1), threshold("1", 1), "it is not homogeneous");
    for bound in ["0", "-1", "nan", "inf"] {
        Folder::new()
            .refuses(&format!("report shapes.pred --bound {bound}"), "not a finite, positive");
    }
}

#[test]
fn predicates_are_found_among_other_rust() {
    let folder = Folder::new();
    let source = r##"#![allow(unused)]
        use predgen_runtime::{Sign, predicate};
        const TEXT: &str = "#[predicate] fn in_a_string() {}";
        macro_rules! make { ($name:ident) => { #[predicate] fn $name(x: f64) -> Sign { x } }; }
        #[predgen_runtime::predicate(cascade(interval))]
        pub(crate) mod outer {
            #[predicate] fn first(x: f64) -> Sign { x - 1 }
            mod inner { #[predicate] fn second(x: f64) -> Sign { x - 2 } }
        }
        impl<T> Trait for [T; 2] where T: Fn() -> u8 { fn method(&self) {} }
        fn main() { let x = 1; #[predicate] fn third(x: f64) -> Sign { x - 3 } }"##;
    let all = predicates(folder.write("lib.rs", source), "lib.rs shapes.pred");
    let paths: Vec<&Value> = all.iter().take(4).map(|one| &one["path"]).collect();
    assert_eq!(paths, ["outer::first", "outer::inner::second", "main::third", "orient2d"]);
    assert_eq!(all[0]["stages"][0]["name"], "interval");
    assert_eq!(all[1]["stages"][0]["name"], "semi_static");
    let chosen = predicates(&folder, "shapes.pred --only cross64 --cascade semi_static");
    assert_eq!((chosen.len(), &chosen[0]["stages"][0]["name"]), (1, &json!("semi_static")));
}

#[test]
fn files_read_the_same_however_they_were_saved() {
    let folder = Folder::new();
    let windows = format!("\u{feff}{}", SHAPES.replace('\n', "\r\n"));
    let utf16 = |bytes: fn(u16) -> [u8; 2]| windows.encode_utf16().flat_map(bytes).collect();
    let commands = ["report shapes.pred --format json", "emit shapes.pred --lang rust"];
    let clean = commands.map(|command| folder.output(command));
    for bytes in [windows.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
        folder.write("shapes.pred", bytes);
        assert_eq!(commands.map(|command| folder.output(command)), clean);
    }
}

#[test]
fn doc_comments_stay_text() {
    let folder = Folder::new();
    let doc = r#"# <b>"a"</b> | [x](y) *z* \ ```"#;
    folder.write(
        "doc.pred",
        format!("/// {doc}\n/// 1. x\u{1b}y\n#[predicate] fn f(x: f64) -> Sign {{ x }}"),
    );
    assert_eq!(predicates(&folder, "doc.pred")[0]["doc"], format!("{doc}\n1. x y"));
    assert!(folder.output("report doc.pred").contains(doc));
    let escaped = r#"> \# &lt;b&gt;"a"&lt;/b&gt; \| \[x\](y) \*z\* \\ \`\`\`
> 1\. x y"#;
    assert!(folder.output("report doc.pred --format markdown").contains(escaped));
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let folder = Folder::new();
    let output = folder.command("report shapes.pred").stdout(writer).output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}

#[test]
fn json_tells_the_kinds_apart_and_gives_the_exact_degree() {
    let folder = Folder::new();
    folder.write(
        "f.pred",
        "#[construction] fn middle(a: [f64; 2], b: [f64; 2]) -> [f32; 2] { (a + b) / 2 }
        #[predicate] fn longer(a: [f64; 2], b: [f64; 2], r: f64) -> Sign { norm(a) - norm(b) - r }
        #[predicate] fn inside(x: f64, r: f64) -> bool { -r < x && x < r }",
    );
    let summary = |one: &Value| json!([one["kind"], one["returns"], one["exact_degree"]]);
    let found: Vec<Value> = predicates(&folder, "f.pred").iter().map(summary).collect();
    assert_eq!(
        found,
        [
            json!(["construction", {"number": "f32", "dimension": 2}, 1]),
            json!(["predicate", null, 4]),
            json!(["predicate", null, 1])
        ]
    );
}
