//! Uses the kernel that `build.rs` made, and prints its report.

include!(concat!(env!("OUT_DIR"), "/discs.rs"));

fn main() {
    println!("{}", include_str!(concat!(env!("OUT_DIR"), "/discs.md")));

    // In floats 0.1 + 0.2 is this distance. The true sum of the two radii is a little less.
    let (a, b) = ([0.0, 0.0], [0.30000000000000004, 0.0]);
    assert_eq!(discs_meet::approx(a, b, 0.1, 0.2), 0.0);
    assert!(!discs_meet(a, b, 0.1, 0.2));
    println!("Floats say that the discs touch. They do not.");
}
