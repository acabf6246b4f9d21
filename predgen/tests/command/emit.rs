use std::time::{Duration, SystemTime};

use crate::{Folder, SHAPES};

#[test]
fn output_is_replaced_only_when_it_changes_and_compiles() {
    for language in ["rust", "c"] {
        let folder = Folder::new();
        let emit = format!("emit shapes.pred --lang {language} -o new/out");
        let check = format!("{emit} --check");
        folder.refuses(&check, "`new/out` is missing");
        folder.output(&emit);
        let (first, path) = (folder.read("new/out"), folder.path("new/out"));
        let absolute = folder.path("shapes.pred");
        assert_eq!(folder.output(&format!("emit {} --lang {language}", absolute.display())), first);

        let long_ago = SystemTime::UNIX_EPOCH + Duration::from_secs(1_000_000_000);
        std::fs::File::options().write(true).open(&path).unwrap().set_modified(long_ago).unwrap();
        folder.output(&emit);
        folder.output(&check);
        folder.write("shapes.pred", SHAPES.replace("c, 1]", "c]")).refuses(&emit, "shapes.pred:4:");
        folder.write("shapes.pred", SHAPES.replace("c, 1]", "c, 2]")).refuses(&check, "is stale");
        assert_eq!(path.metadata().unwrap().modified().unwrap(), long_ago);

        folder.output(&emit);
        assert_ne!(folder.read("new/out"), first);
        assert_eq!(folder.path("new").read_dir().unwrap().count(), 1);
    }
}

#[test]
fn a_check_passes_only_for_a_file_that_compiles() {
    let (folder, emit) = (Folder::new(), "emit shapes.pred --lang rust");
    let code = folder.output(emit);
    folder.write("out", code.replace('\n', "\r\n")).output(&format!("{emit} -o out --check"));
    let wide =
        format!("\u{feff}{code}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    folder.write("out", wide).refuses(&format!("{emit} -o out --check"), "is stale");
    folder.refuses(&format!("{emit} -o - --check"), "`--check` needs a file");
}

#[test]
fn the_stand_in_is_written_and_checked_as_a_kernel_is() {
    let (folder, check) = (Folder::new(), "stand-in -o predicates.c --check");
    folder.refuses(check, "`predicates.c` is missing");
    folder.output("stand-in -o predicates.c");
    let code = folder.read("predicates.c");
    assert!(
        code.contains(" REAL orient2d(PREDGEN3_POINT pa, PREDGEN3_POINT pb, PREDGEN3_POINT pc) {")
    );
    assert_eq!(folder.output("stand-in"), code);
    folder.output(check);
    folder.write("predicates.c", code + "\n").refuses(check, "is stale");
}

#[test]
fn the_source_is_never_overwritten() {
    let folder = Folder::new();
    folder.refuses("emit shapes.pred --lang rust -o ./shapes.pred", "is the source");
    assert_eq!(folder.read("shapes.pred"), SHAPES);
    folder.refuses("emit shapes.pred --lang rust -o .", "cannot write `.`");
}

#[test]
fn options_choose_stages_visibility_and_names() {
    let folder = Folder::new();
    let rust =
        folder.output("emit shapes.pred --lang rust --visibility private --cascade interval");
    assert!(rust.contains("\nfn orient2d<") && rust.contains("\nmod exact {"));
    assert!(rust.contains("fn interval<") && !rust.contains("fn semi_static("));
    let declaration = "int geo_orient2d(const double a[2], const double b[2], const double c[2]);";
    assert!(folder.output("emit shapes.pred --lang c --prefix geo_").contains(declaration));
    folder.refuses("emit shapes.pred --lang c --prefix 3d", "cannot start a name");
    folder.refuses("emit shapes.pred --lang rust --prefix a", "is for `--lang c`");
    folder.refuses("emit shapes.pred --lang rust --visibility all", "not a valid visibility");
    folder.refuses("emit shapes.pred --lang c --cascade fast", "unknown stage `fast`");
    folder.refuses("emit shapes.pred --lang c --only orient", "the predicates are orient2d, ");
}

#[test]
fn c_refuses_what_it_lacks() {
    for (definition, cause) in [
        ("#[predicate] fn f(x: f64, n: i128) -> Sign { x - n }", "cannot take `i128`"),
        ("#[predicate] fn f(x: f64, n: i64) -> Sign { x - n }", "cannot take `i64` beside floats"),
        ("#[predicate] fn f(x: &Rational) -> Sign { x }", "cannot take `Rational`"),
        ("#[predicate] fn class(x: f64) -> Sign { x }", "`class` is taken"),
        ("#[predicate] fn größe(x: f64) -> Sign { x }", "is not ASCII"),
    ] {
        let folder = Folder::new();
        let message = folder.write("f.pred", definition).refuses("emit f.pred --lang c", cause);
        assert!(message.contains("f.pred:1:"), "{message}");
        assert!(folder.output("emit f.pred --lang rust").contains("pub fn try_sign("));
    }
}

#[test]
fn c_tells_equal_names_apart_by_their_modules() {
    let module = |name| format!("mod {name} {{ #[predicate] fn side(x: f64) -> Sign {{ x }} }}");
    let header =
        Folder::new().write("f.pred", module("a") + &module("b")).output("emit f.pred --lang c");
    assert!(header.contains("int a_side(double x);") && header.contains("int b_side(double x);"));
}
