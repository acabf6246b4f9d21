//! The definitions under test, each beside an oracle that is written another way.

use predgen_workloads::Figure::{Flat, Round};

use super::case::Case;
use crate::oracle::*;

cases! {
    orient2d(a: 2, b: 2, c: 2;) [axes, maximum, lifts] Some(Flat),
    { det![a, 1; b, 1; c, 1] } => orientation(&[a, b, c]);

    orient3d(a: 3, b: 3, c: 3, d: 3;) [axes, maximum, lifts] Some(Flat),
    { det![a, 1; b, 1; c, 1; d, 1] } => orientation(&[a, b, c, d]);

    incircle(a: 2, b: 2, c: 2, d: 2;) [maximum, lifts] Some(Round),
    { det![a, norm2(a), 1; b, norm2(b), 1; c, norm2(c), 1; d, norm2(d), 1] } => in_sphere(&[a, b, c, d]);

    insphere(a: 3, b: 3, c: 3, d: 3, e: 3;) [maximum, lifts] Some(Round),
    { det![a, norm2(a), 1; b, norm2(b), 1; c, norm2(c), 1; d, norm2(d), 1; e, norm2(e), 1] }
    => in_sphere(&[a, b, c, d, e]);

    orient4d(a: 4, b: 4, c: 4, d: 4, e: 4;) [axes] Some(Flat),
    { det![a, 1; b, 1; c, 1; d, 1; e, 1] } => orientation(&[a, b, c, d, e]);

    power2d(a: 2, b: 2, c: 2, d: 2; wa, wb, wc, wd) [lifts] None,
    { det![a, norm2(a) - wa, 1; b, norm2(b) - wb, 1; c, norm2(c) - wc, 1; d, norm2(d) - wd, 1] }
    => power_test(&[a, b, c, d], &[wa, wb, wc, wd]);

    weight_as_coordinate(a: 3, b: 3;) [lifts] None,
    { (a.x - b.x)^2 + (a.y - b.y)^2 - a.z - b.z } => distance2(&a[..2], &b[..2]) - &a[2] - &b[2];

    closer(p: 3, a: 3, b: 3;) [maximum, lifts] None,
    { norm2(a - p) - norm2(b - p) } => distance2(a, p) - distance2(b, p);

    closer_multiplied_out(p: 2, a: 2, b: 2;) [] None,
    { norm2(a) - norm2(b) - 2 * dot(p, a - b) } => distance2(a, p) - distance2(b, p);

    shoelace(a: 2, b: 2, c: 2;) [axes] Some(Flat),
    { cross(a, b) + cross(b, c) + cross(c, a) } => orientation(&[a, b, c]);

    transposed(a: 2, b: 2, c: 2;) [] Some(Flat),
    { -det![3, 3, 3; a.y, b.y, c.y; a.x, b.x, c.x] } => orientation(&[a, b, c]);

    triple_product(u: 3, v: 3, w: 3;) [axes] None,
    { dot(u, cross(v, w)) } => det(&[u.to_vec(), v.to_vec(), w.to_vec()]);

    side_of_plane(normal: 3, origin: 3, p: 3;) [maximum] None,
    { dot(normal, p - origin) } => dot(normal, p) - dot(normal, origin);

    unit_circle(p: 2;) [] None,
    { norm2(p) - 1 } => dot(p, p) - 1.0;

    cubic_curve(p: 2; k) [] None,
    { p.y^2 - p[0].powi(3) + 0.1 * p.x * k - 0.25 } => p[1].pow(2) - p[0].pow(3) + &p[0] * k * 0.1 - 0.25;

    discriminant(; a, b, c) [maximum] None,
    { b^2 - 4 * a * c } => b * b - a * c * 4.0;

    product_of_three(; a, b, c, d) [] None,
    { a * b * c - d } => a * b * c - d;

    extreme_constants(; x, y, z) [] None,
    { 1e-200 * 1e-200 * x * 1e30 + 9007199254740993 * y * z - 9007199254740992 * y * z - 5e-324 }
    => x * 1e-200 * 1e-200 * 1e30 + y * z - 5e-324;

    degree_32(; x, y) [maximum] None,
    { x^32 - 3 * (x * y)^16 + y^32 } => x.pow(32) - (x * y).pow(16) * 3.0 + y.pow(32);

    ignores_coordinates(a: 3, b: 3;) [] None,
    { a.x - b.x } => &a[0] - &b[0];

    never_negative(a: 2, b: 2;) [lifts] None,
    { let step = 2 * (a - b); let square = norm2([step.y, -step.x]); square * square } => distance2(a, b);

    slopes(a: 2, b: 2, c: 2;) [] Some(Flat),
    { (b.y - a.y) / (b.x - a.x) - (c.y - a.y) / (c.x - a.x) }
    => (&b[1] - &a[1]) / (&b[0] - &a[0]) - (&c[1] - &a[1]) / (&c[0] - &a[0]);

    nested_fractions(; x, y, z) [] None,
    { det![1 / (x / y), z / 3; -x / (-z)^2, (x + y) / 0.5] }
    => Exact::from(1.0) / (x / y) * ((x + y) * 2.0) + z / 3.0 * x / (z * z);
}
