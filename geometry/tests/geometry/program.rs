//! The program, as a user runs it.

use std::process::{Command, Stdio};

use predgen_workloads::classroom::FAILURE_SETS;
use tempfile::TempDir;

const SQUARE: &str = "1 1\n0 0\n2 0\n2 2\n0 2\n0 0\n1 0\n";
const TETRAHEDRON: &str = "0 0 0\n1 0 0\n0 1 0\n0 0 1\n";

/// The program with these arguments, in a fresh folder that holds `points.txt`.
fn command(arguments: &str, points: &str) -> (Command, TempDir) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("points.txt"), points).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_geometry"));
    command.args(arguments.split(' ')).current_dir(&folder);
    (command, folder)
}

/// Standard output and standard error of a run that must succeed, and its folder.
#[track_caller]
fn succeed(arguments: &str, points: &str) -> (String, String, TempDir) {
    let (mut command, folder) = command(arguments, points);
    let output = command.output().unwrap();
    let [out, remarks] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(output.status.success(), "{remarks}");
    (out, remarks, folder)
}

#[track_caller]
fn assert_fails(arguments: &str, points: &str, words: &str) {
    let (mut command, _folder) = command(arguments, points);
    let output = command.output().unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!((output.status.code(), output.stdout.len()), (Some(1), 0), "{message}");
    assert!(message.contains(words), "{message}");
}

#[test]
fn results_are_indices_and_nothing_else() {
    for (arguments, points, expected) in [
        ("hull points.txt", SQUARE, "1\n2\n3\n4\n"),
        ("hull points.txt --algorithm history --predicates robust", SQUARE, "1\n2\n3\n4\n"),
        ("hull points.txt", "3 3\n3 3\n", "0\n"),
        ("hull points.txt", "1 1\n2 2\n0 0\n", "2\n1\n"),
        ("delaunay points.txt --algorithm flip", SQUARE, "0 1 6\n0 2 3\n0 3 4\n0 4 1\n0 6 2\n"),
        ("delaunay points.txt --algorithm sorted", SQUARE, "0 1 6\n0 2 3\n0 3 4\n0 4 1\n0 6 2\n"),
        ("delaunay points.txt --algorithm exact", TETRAHEDRON, "0 1 3 2\n"),
        ("delaunay points.txt --perturb", TETRAHEDRON, "0 1 3 2\n"),
        ("triangulate points.txt", "0 0\n0 1\n1 0\n", "0 2 1\n"),
    ] {
        let (out, remarks, _) = succeed(arguments, points);
        assert_eq!((&*out, &*remarks), (expected, ""), "{arguments}");
    }
}

#[test]
fn a_dash_reads_standard_input() {
    let (mut command, folder) = command("hull -", SQUARE);
    let input = std::fs::File::open(folder.path().join("points.txt")).unwrap();
    assert_eq!(command.stdin(input).output().unwrap().stdout, b"1\n2\n3\n4\n");
}

#[test]
fn remarks_go_to_standard_error() {
    let (out, remarks, _) = succeed("delaunay points.txt --check --stats", SQUARE);
    assert_eq!(out.lines().count(), 5);
    assert!(
        ["incircle:", "semi-static", "the result is right"].iter().all(|w| remarks.contains(w))
    );
}

#[test]
fn the_drawing_is_the_same_at_every_magnitude() {
    let draw = |x: &str| {
        let points = format!("-{x} -{x}\n{x} -{x}\n0 {x}\n");
        let (.., folder) = succeed("delaunay points.txt --svg out.svg", &points);
        std::fs::read_to_string(folder.path().join("out.svg")).unwrap()
    };
    assert!(draw("1").contains("M10.00 810.00 810.00 810.00 410.00 10.00Z"));
    assert_eq!(draw("1.7e308"), draw("1"));
    assert_eq!(draw("5e-324"), draw("1"));
}

#[test]
fn errors_name_their_cause_and_place() {
    assert_fails("hull points.txt", "0 0\n1 NaN\n", "line 2");
    assert_fails("hull points.txt", "0 0\n\n1 2 3\n", "line 3");
    assert_fails("hull points.txt", "", "points.txt: there are no points");
    assert_fails("hull missing.txt", "", "cannot read missing.txt");
    assert_fails("hull points.txt", "1 2 3 4\n", "each row has 4");
    assert_fails("hull points.txt", TETRAHEDRON, "needs 2D points");
    assert_fails("delaunay points.txt", "0 0\n1 1\n2 2\n", "collinear");
    assert_fails("delaunay points.txt", "0 0 0\n1 0 0\n0 1 0\n1 1 0\n", "coplanar");
    assert_fails("delaunay points.txt --svg out.svg", TETRAHEDRON, "--svg needs 2D");
    assert_fails("delaunay points.txt --algorithm flip", TETRAHEDRON, "need 2D");
    assert_fails("delaunay points.txt --svg missing/out.svg", SQUARE, "cannot write missing");
    assert_fails("delaunay points.txt --svg ./points.txt", SQUARE, "would replace the points");
    assert_fails("delaunay points.txt --perturb --predicates floats", SQUARE, "--perturb needs");
    assert_fails("reproduce --scan points.txt", SQUARE, "--scan needs 3D");
}

#[test]
fn float_failures_are_reported() {
    let text = |set: usize| -> String {
        FAILURE_SETS[set].1.iter().map(|[x, y]| format!("{x} {y}\n")).collect()
    };
    let arguments = "hull points.txt --algorithm incremental --predicates floats --check";
    assert_fails(arguments, &text(0), "the result is wrong");
    assert_fails(arguments, &text(3), "endless loop");
}

#[test]
fn a_closed_pipe_is_no_error() {
    for arguments in ["delaunay points.txt", "reproduce classroom"] {
        let (mut command, _folder) = command(arguments, SQUARE);
        let (_, writer) = std::io::pipe().unwrap();
        let output = command.stdout(writer).stderr(Stdio::piped()).output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    }
}

#[test]
fn each_picture_is_a_png_of_the_right_size() {
    let (paths, _, folder) = succeed("pictures out", "");
    let size = |path: &str| {
        let bytes = std::io::Cursor::new(std::fs::read(folder.path().join(path)).unwrap());
        png::Decoder::new(bytes).read_info().unwrap().info().size()
    };
    assert_eq!(paths.lines().filter(|path| size(path) == (256, 256)).count(), 19);
    assert_eq!(size("out/signs.png"), (1312, 784));
}

#[test]
fn reproduce_prints_every_table() {
    let (out, ..) =
        succeed("reproduce --shrink 1000 --sets r5,grid --scan points.txt", TETRAHEDRON);
    for (paper, tables) in [
        ("Kettner and Welzl, Figure", 4..=5),
        ("Funke et al., Table", 1..=5),
        ("Devillers and Pion, Table", 1..=6),
    ] {
        assert!(
            tables.into_iter().all(|table| out.contains(&format!("{paper} {table}:"))),
            "{out}"
        );
    }
    assert!(out.contains("500 [500,000]"));
    // Only floats may fail.
    assert!(
        out.lines().all(|line| !line.contains("fails") || line.starts_with("| floats")),
        "{out}"
    );
}
