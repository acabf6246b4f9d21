//! The catalogue's conventions, against the predicates of CGAL that the benchmarks do not time.

use std::fs::{File, write};
use std::process::Command;

use predgen_runtime::Sign;
use predgen_runtime::predicates::*;
use predgen_tests::workspace;
use predgen_workloads::seeded;
use rand::RngExt;

/// `None` outside CGAL's preconditions.
fn signs([a, b, c, d, p, q, r, s]: [[i32; 3]; 8]) -> Option<[Sign; 5]> {
    let ([a2, b2, c2, d2, p2, q2, r2], [ra, rb, rc]) =
        ([a, b, c, d, p, q, r].map(|[x, y, _]| [x, y]), [a, b, c].map(|disc| f64::from(disc[2])));
    let are_apart = |a: [i32; 3], b: [i32; 3]| {
        (a[0] - b[0]).pow(2) + (a[1] - b[1]).pow(2) > (a[2] - b[2]).pow(2)
    };
    let is_over = (p[0] - q[0]) * (p[0] - r[0]) <= 0;
    let is_new = ![a2, b2, c2].contains(&d2);
    let is_valid = are_apart(a, b) && is_over && is_new && orient2d(a2, b2, c2).is_positive();
    is_valid.then_some([
        disc_side_of_tangent::try_call(a2, b2, c2, ra, rb, rc).ok()?,
        outside_tangent_circle::try_call(a2, b2, b2, c2, c2, a2, d2).ok()?,
        compare_dihedral_angles::try_call(a, b, c, d, p, q, r, s).ok()?,
        compare_y_at_x(p2, q2, r2),
        coplanar_orientation(q, r, s),
    ])
}

#[test]
#[ignore = "needs g++ and libcgal-dev"]
fn signs_agree_with_cgal_wherever_ours_are_not_zero() {
    let mut random = seeded(1);
    let draw = || {
        let most = [2, 4, 1000][random.random_range(0..3)];
        [[0; 3]; 8].map(|point| point.map(|_| random.random_range(0..=most)))
    };
    let calls: Vec<_> = std::iter::repeat_with(draw)
        .filter_map(|call| Some((call, signs(call)?)))
        .take(5000)
        .collect();
    let folder = tempfile::tempdir().unwrap();
    let (program, input) = (folder.path().join("cgal"), folder.path().join("input"));
    let numbers = calls.iter().flat_map(|(call, _)| call.as_flattened());
    write(&input, numbers.map(|number| format!("{number} ")).collect::<String>()).unwrap();
    let source = workspace().join("tests/tests/catalogue/cgal.cpp");
    let build =
        Command::new("g++").arg(source).args(["-lmpfr", "-lgmp", "-o"]).arg(&program).status();
    assert!(build.unwrap().success());

    let output = Command::new(program).stdin(File::open(input).unwrap()).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let lines = String::from_utf8(output.stdout).unwrap();
    assert_eq!(lines.lines().count(), calls.len());
    for ((call, own), line) in calls.iter().zip(lines.lines()) {
        let agree =
            |(own, theirs): (&Sign, &str)| own.is_zero() || theirs.parse() == Ok(*own as i8);
        assert!(own.iter().zip(line.split(' ')).all(agree), "{call:?}: {own:?}, and CGAL {line}");
    }
}
