//! Turn tests that also order collinear points.

use crate::kernel::Kernel;
use predgen_runtime::Sign;

type Point = [f64; 2];

/// Whether `b` is on the segment from `a` to `c`, and neither of its ends.
pub fn between(kernel: &impl Kernel, a: Point, b: Point, c: Point) -> bool {
    kernel.orient2d(a, b, c).is_zero() && kernel.angle2d(a, b, c).is_negative()
}

/// The modified left turn: `a`, `b`, `c` turn left, or `a` is between `c` and `b`. Seen from `b`,
/// `c` is then clockwise of `a`, or straight behind it.
pub fn left_turn(kernel: &impl Kernel, a: Point, b: Point, c: Point) -> bool {
    turn(kernel, Sign::Positive, a, b, c)
}

/// The modified right turn: `a`, `b`, `c` turn right, or `a` is between `c` and `b`.
pub fn right_turn(kernel: &impl Kernel, a: Point, b: Point, c: Point) -> bool {
    turn(kernel, Sign::Negative, a, b, c)
}

fn turn(kernel: &impl Kernel, side: Sign, a: Point, b: Point, c: Point) -> bool {
    match kernel.orient2d(a, b, c) {
        Sign::Zero => kernel.angle2d(c, a, b).is_negative(),
        sign => sign == side,
    }
}

/// Whether `p` is in the counterclockwise triangle or on its edges, but not at a corner.
pub fn inside(kernel: &impl Kernel, p: Point, [u, v, w]: [Point; 3]) -> bool {
    left_turn(kernel, p, u, v) && left_turn(kernel, p, v, w) && left_turn(kernel, p, w, u)
}
