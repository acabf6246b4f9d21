use crate::Folder;

#[test]
fn rows_come_from_a_file_or_standard_input() {
    let folder = Folder::new();
    let rows = "ax,ay,bx,by,cx,cy\r\n0,0,1,0,0,2\r\n0,0,1,1,3,3\r\n0x1p-600,0,0,0,0,0x1p-600\r\n";
    let expected = "1\t2.0\n0\t0.0\n-1\t0.0\n";
    assert_eq!(
        folder.write("rows.csv", rows).output("eval shapes.pred orient2d rows.csv"),
        expected
    );
    assert_eq!(folder.write("stdin", rows).output("eval shapes.pred orient2d"), expected);
}

#[test]
fn comparisons_divisors_and_ties() {
    let folder = Folder::new();
    folder.write("stdin", "0 0 1 0 -2 0\n0 0 1 0 0 0\n");
    assert_eq!(folder.output("eval shapes.pred right_of"), "-1\t-0.5\tfalse\nundefined\tinf\n");
    folder.write("stdin", "1 1 1 1 1 1");
    assert_eq!(folder.output("eval shapes.pred orient2d --ids 0,1,2"), "-1\t0.0\n");
    assert_eq!(folder.output("eval shapes.pred orient2d --ids 1,0,2"), "1\t0.0\n");
    folder.refuses("eval shapes.pred orient2d --ids 1,0", "takes 3 ids");
}

#[test]
fn each_line_can_end_with_its_stage() {
    let folder = Folder::new();
    let rows = "site,ax,ay,bx,by,cx,cy
        Mill Rd,0,0,1,0,0,1
        Flat #2,0,0,1,1,2,2
        Oak St,0.1,0.1,0.2,0.3,0.3,0.5 # surveyed twice
        Pier #9,0,0,1e-170,0,0,0x1p-600";
    assert_eq!(
        folder.write("stdin", rows).output("eval shapes.pred orient2d --stages"),
        "1\t1.0\tsemi_static\n0\t0.0\ttranslation\n1\t6.938893903907228e-18\tinterval\n1\t0.0\texact\n"
    );
    folder.write("stdin", "0 0 1 0 -2 0");
    assert_eq!(
        folder.output("eval shapes.pred right_of --stages"),
        "-1\t-0.5\tfalse\tsemi_static\n"
    );
    // The second quotient is halfway between two integers.
    folder.write("f.pred", "#[construction] fn f(a: f64, b: f64) -> i32 { a / b }");
    assert_eq!(
        folder.write("stdin", "9 4\n5 2").output("eval f.pred f --stages"),
        "2\t2.25\tinterval\n2\t2.5\texact\n"
    );
}

#[test]
fn each_number_is_read_as_its_own_type() {
    let big = format!("1{}", "0".repeat(400));
    for (types, row, sign) in [
        (("i64", "f64"), "9007199254740993 9007199254740993", "1"),
        (("i128", "u32"), "-170141183460469231731687303715884105728 4294967295.0", "-1"),
        (("f32", "f64"), "0.1 0.1", "1"),
        (("f32", "i128"), "0x10000000000000000p0 18446744073709551616", "0"),
        (("i64", "f64"), "-0x1.8p1 -3D0", "0"),
        (("Integer", "Rational"), "0x1p2000 0x10p1996", "0"),
        (("Rational", "Rational"), "0x.8 5e-1", "0"),
        (("Rational", "Rational"), "1/10 0.1", "0"),
        (("Rational", "f64"), "1/10 0.1", "-1"),
        (("Integer", "Rational"), &format!("{big}1 {big}10/10"), "0"),
    ] {
        let folder = Folder::new();
        let (a, b) = types;
        folder.write(
            "f.pred",
            format!("#[predicate] fn f(a: {a}, b: {b}) -> Sign {{ (a - b) * (b^2 + 1) }}"),
        );
        let output = folder.write("stdin", row).output("eval f.pred f");
        assert_eq!(output.split('\t').next(), Some(sign), "{types:?}");
    }
}

#[test]
fn names_and_options_choose_the_columns() {
    let folder = Folder::new();
    for (rows, flags) in [
        ("id,cx,cy,bx,by,ax,ay\n7,0,2,1,0,0,0", ""),
        ("x1 x2 x3 y1 y2 y3 note\n0 1 0 0 0 2 left", ""),
        ("id,p,q,r,s,t,u\n7,0,0,1,0,0,2", ""),
        ("1\n0 0 1 0 0 2", ""),
        ("(0, 0) (1, 0) (0, 2)", ""),
        ("[[0, 0], [1, 0], [0, 2]]", ""),
        ("[\n[\n[0, 0],\n[1, 0],\n[0, 2]\n]\n]", ""),
        ("first 0 2 0 0 1 0", " --columns 4-7,2,3"),
    ] {
        let output =
            folder.write("stdin", rows).output(&format!("eval shapes.pred orient2d{flags}"));
        assert_eq!(output, "1\t2.0\n", "{rows}");
    }
    folder.write("f.pred", "#[predicate] fn f(p: [f64; 2]) -> Sign { p.x - p.y }");
    assert_eq!(folder.write("stdin", "lat,lon\n1,3").output("eval f.pred f"), "1\t2.0\n");
}

#[test]
fn a_second_reading_is_announced_and_can_be_chosen() {
    let (folder, eval) = (Folder::new(), "eval shapes.pred orient2d");
    for (rows, first, flag, second) in [
        ("0,1,2,3,4,5\n0,0,1,0,0,2", "0\t0.0\n1\t2.0\n", "--first-row header", "1\t2.0\n"),
        (
            "0x3f800000 0x0 0x0 0x3f800000 0x3f000000 0x3f000000",
            "-1\t-1.117103813820416e18\n",
            "--hex f32-bits",
            "0\t0.0\n",
        ),
        ("0 0 9007199254740993 1 9007199254740992 1", "0\t0.0\n", "--integers exact", "1\t0.0\n"),
    ] {
        assert_eq!(folder.write("stdin", rows).warns(eval, flag), first);
        assert_eq!(folder.output(&format!("{eval} {flag}")), second);
    }
}

#[test]
fn a_bad_row_is_shown() {
    let folder = Folder::new();
    folder
        .write("stdin", "0 0 1 0 0 1\n0 0 1 inf 0 1")
        .refuses("eval shapes.pred orient2d", "<stdin>:2:7");
    folder.write("stdin", "0 0 1").refuses("eval shapes.pred orient2d", "takes 6 numbers (a_x a_y");
    folder
        .write("stdin", "1 2 3 4.5")
        .refuses("eval shapes.pred cross64", "`4.5` is not an integer");
    for cell in ["0x1.8p0", "1.2E+17"] {
        let row = format!("1 2 3 {cell}");
        folder.write("stdin", row).refuses("eval shapes.pred cross64", "is not an integer");
    }
    folder
        .write("stdin", "1 2 3 4 0x1000001 6")
        .refuses("eval shapes.pred right_of", "`f32` holds");
    folder.write("stdin", "1 2 3 4 1e39 6").refuses("eval shapes.pred right_of", "range of `f32`");
    folder.refuses("eval shapes.pred along", "there is no predicate `along`");
}

#[test]
fn constructions_roots_and_branches() {
    let folder = Folder::new();
    folder.write(
        "f.pred",
        "#[construction] fn unit(v: [f64; 2]) -> [f32; 2] { v / norm(v) }
        #[construction] fn nearest(a: f64, b: f64) -> i32 { sqrt(a) / b }
        #[predicate] fn within(a: f64, b: f64) -> bool { a >= 0 && sqrt(a) <= b }",
    );
    let output =
        |name: &str, rows: &str| folder.write("stdin", rows).output(&format!("eval f.pred {name}"));
    assert_eq!(
        output("unit", "3e200 -4e200\n0 0\n"),
        "0.6 -0.8\t0.0 -0.0\nundefined\tNaN NaN\ta denominator is zero\n"
    );
    assert_eq!(
        output("nearest", "25 2\n-1 1\n1 1e-30\n"),
        "2\t2.5\nundefined\tNaN\ta radicand is negative\nundefined\t9.999999999999999e29\tthe value is out of range for its integer type\n"
    );
    assert_eq!(
        output("within", "-1 0\n9 3\n2 1.414213562373095\n"),
        "-1\t-1.0\tfalse\n1\t1.0\ttrue\n-1\t-1.0\tfalse\n"
    );
    folder.refuses("eval f.pred within --ids 0,1", "takes no ids");
}

#[test]
fn one_line_of_points_is_one_call() {
    let folder = Folder::new();
    assert_eq!(
        folder.write("stdin", "[[0,0],[1,0],[0,1]]").output("eval shapes.pred orient2d"),
        "1\t1.0\n"
    );
}

#[test]
fn a_file_may_name_a_binding_with_any_word() {
    let folder = Folder::new();
    let body = "let in = x; let mut = in * 2; let ref = mut - 1; let _ = ref; let PI = _; PI * 3";
    folder.write("f.pred", format!("#[predicate] fn f(x: f64) -> Sign {{ {body} }}"));
    assert_eq!(folder.write("stdin", "1.5").output("eval f.pred f"), "1\t6.0\n");
}
