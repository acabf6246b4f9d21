//! Finds the cell that an insertion starts with.
//!
//! Only exact tests may call a set flat. A kernel that finds no cell in another has wrong signs.

use predgen_runtime::Sign;
use predgen_runtime::predicates::{orient2d, orient3d};

use crate::error::{Error, Span};
use crate::kernel::Kernel;

/// Swaps a counterclockwise triangle to the front of `order`.
pub fn bring_triangle_to_front<T: Copy>(
    order: &mut [T],
    point: impl Fn(T) -> [f64; 2],
    kernel: &impl Kernel,
) -> Result<(), Error> {
    let a = bring(order, &point, Span::Nothing, |_| true)?;
    let b = bring(&mut order[1..], &point, Span::Point, |b| b != a)?;
    bring(&mut order[2..], &point, Span::Line, |c| !orient2d(a, b, c).is_zero())?;
    let c = bring(&mut order[2..], &point, Span::Line, |c| !kernel.orient2d(a, b, c).is_zero());
    let c = c.or(Err(Error::Contradiction))?;
    if kernel.orient2d(a, b, c).is_negative() {
        order.swap(0, 1);
    }
    Ok(())
}

/// Swaps a positive tetrahedron to the front of `order`.
pub fn bring_tetrahedron_to_front<T: Copy>(
    order: &mut [T],
    point: impl Fn(T) -> [f64; 3],
    kernel: &impl Kernel,
) -> Result<(), Error> {
    let a = bring(order, &point, Span::Nothing, |_| true)?;
    let b = bring(&mut order[1..], &point, Span::Point, |b| b != a)?;
    let c = bring(&mut order[2..], &point, Span::Line, |c| !are_collinear(a, b, c))?;
    let side = |d| kernel.orient3d([a, b, c, d]);
    bring(&mut order[3..], &point, Span::Plane, |d| !orient3d(a, b, c, d).is_zero())?;
    let d = bring(&mut order[3..], &point, Span::Plane, |d| !side(d).is_zero());
    let d = d.or(Err(Error::Contradiction))?;
    if side(d).is_negative() {
        order.swap(0, 1);
    }
    Ok(())
}

/// Swaps the first point that is outside the `span` of the earlier ones to the front of `rest`.
fn bring<T: Copy, P>(
    rest: &mut [T],
    point: impl Fn(T) -> P,
    span: Span,
    is_outside: impl Fn(P) -> bool,
) -> Result<P, Error> {
    let found = rest.iter().position(|&item| is_outside(point(item))).ok_or(Error::Flat(span))?;
    rest.swap(0, found);
    Ok(point(rest[0]))
}

fn are_collinear(a: [f64; 3], b: [f64; 3], c: [f64; 3]) -> bool {
    [(0, 1), (1, 2), (2, 0)]
        .into_iter()
        .all(|(x, y)| orient2d([a[x], a[y]], [b[x], b[y]], [c[x], c[y]]) == Sign::Zero)
}
