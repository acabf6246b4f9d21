//! The constructions, and the predicates with roots, as one would write them in plain floats.

use std::array::from_fn;

type Plane = [f64; 2];
type Space = [f64; 3];

#[inline(always)]
fn minus<const N: usize>(a: [f64; N], b: [f64; N]) -> [f64; N] {
    from_fn(|i| a[i] - b[i])
}

#[inline(always)]
fn dot<const N: usize>(a: [f64; N], b: [f64; N]) -> f64 {
    (1..N).fold(a[0] * b[0], |sum, i| sum + a[i] * b[i])
}

#[inline(always)]
fn norm<const N: usize>(v: [f64; N]) -> f64 {
    dot(v, v).sqrt()
}

#[inline(always)]
fn area(a: Plane, b: Plane) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

#[inline(always)]
fn cross(a: Space, b: Space) -> Space {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

/// x·(v × w) + y·(w × u) + z·(u × v).
#[inline(always)]
fn weighted_normals([x, y, z]: Space, u: Space, v: Space, w: Space) -> Space {
    let (vw, wu, uv) = (cross(v, w), cross(w, u), cross(u, v));
    from_fn(|i| x * vw[i] + y * wu[i] + z * uv[i])
}

#[inline(always)]
pub fn meet(&[p, q, r, s]: &[Plane; 4]) -> Plane {
    let (u, v) = (minus(q, p), minus(s, r));
    let along = area(minus(r, p), v) / area(u, v);
    from_fn(|i| p[i] + along * u[i])
}

#[inline(always)]
pub fn circumcentre2d(&[a, b, c]: &[Plane; 3]) -> Plane {
    let (u, v) = (minus(b, a), minus(c, a));
    let (uu, vv, scale) = (dot(u, u), dot(v, v), 0.5 / area(u, v));
    [a[0] + (uu * v[1] - vv * u[1]) * scale, a[1] + (vv * u[0] - uu * v[0]) * scale]
}

#[inline(always)]
pub fn circumcentre3d(&[a, b, c, d]: &[Space; 4]) -> Space {
    let (u, v, w) = (minus(b, a), minus(c, a), minus(d, a));
    let offset = weighted_normals([dot(u, u), dot(v, v), dot(w, w)], u, v, w);
    let scale = 0.5 / dot(u, cross(v, w));
    from_fn(|i| a[i] + offset[i] * scale)
}

/// Positive when `a` is farther from `x` than `b` is.
#[inline(always)]
pub fn farther_direction(&[x, a, b]: &[Space; 3]) -> f64 {
    dot(x, b) / norm(b) - dot(x, a) / norm(a)
}

/// Positive when the circumcentre of `abc` is left of the edge from `x0` to `x1`.
#[inline(always)]
pub fn circumcentre_side(&[x0, x1, a, b, c]: &[Space; 5]) -> f64 {
    dot(a, cross(b, c)) * dot(cross(x0, x1), weighted_normals([norm(a), norm(b), norm(c)], a, b, c))
}

/// Positive when the disc `a` is farther from the point than the disc `b` is.
#[inline(always)]
pub fn farther_disc(&[[x, y, _], [ax, ay, ra], [bx, by, rb]]: &[Space; 3]) -> f64 {
    (norm([x - ax, y - ay]) - ra) - (norm([x - bx, y - by]) - rb)
}

/// Positive when the left crossing of `a` and `b` is after that of `c` and `d`, by x and then y.
#[inline(always)]
pub fn compare_crossings(&[a, b, c, d]: &[Space; 4]) -> f64 {
    let [x, y] = minus(twice_the_crossing(a, b), twice_the_crossing(c, d));
    if x == 0.0 { y } else { x }
}

#[inline(always)]
fn twice_the_crossing([ax, ay, ra]: Space, [bx, by, rb]: Space) -> Plane {
    let d = [bx - ax, by - ay];
    let (dd, k) = (dot(d, d), ra * ra - rb * rb);
    let root = (2.0 * dd * (ra * ra + rb * rb) - k * k - dd * dd).sqrt();
    [ax + bx + (k * d[0] - root * d[1]) / dd, ay + by + (k * d[1] + root * d[0]) / dd]
}
