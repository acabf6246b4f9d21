//! The definitions under test, each beside an oracle that is written another way.

use predgen_runtime::Sign::{Negative, Positive, Zero};
use predgen_workloads::Figure::{Flat, Round};

use super::case::{Case, Output};
use super::ties;
use crate::oracle::*;

fn crossing(p: &[Exact], q: &[Exact], r: &[Exact], s: &[Exact]) -> Vec<Exact> {
    line_meets(p, q, &plane_through(&[r, s]))
}

fn nearest_on_segment(p: &[Exact], a: &[Exact], b: &[Exact]) -> Vec<Exact> {
    let along = minus(b, a);
    let is_past = |end, direction| dot(&minus(p, end), &along).sign() != Some(direction);
    match (is_past(a, Positive), is_past(b, Negative)) {
        (true, _) => a.to_vec(),
        (_, true) => b.to_vec(),
        _ => line_meets(a, b, &(along.clone(), dot(&along, p))),
    }
}

cases! {
    quotients {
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
        { -det![3, 3, 3; a.y, b.y, c.y; a.x, b.x, c.x] } => orientation(&[a, b, c]) * 3.0;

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
        { let step = 2 * (a - b); let square = norm2([step.y, -step.x]); square * square } => distance2(a, b).pow(2) * 16.0;

        slopes(a: 2, b: 2, c: 2;) [] Some(Flat),
        { (b.y - a.y) / (b.x - a.x) - (c.y - a.y) / (c.x - a.x) }
        => (&b[1] - &a[1]) / (&b[0] - &a[0]) - (&c[1] - &a[1]) / (&c[0] - &a[0]);

        nested_fractions(; x, y, z) [] None,
        { det![1 / (x / y), z / 3; -x / (-z)^2, (x + y) / 0.5] }
        => Exact::from(1.0) / (x / y) * ((x + y) * 2.0) + z / 3.0 * x / (z * z);
    }
    predicates {
        farther_disc(p: 2, a: 2, b: 2; ra, rb) -> Sign [] ties::discs,
        { (norm(p - a) - ra) - (norm(p - b) - rb) } => distance(p, a) - distance(p, b) + (rb - ra);

        farther_direction(x: 3, a: 3, b: 3;) -> Sign [] ties::directions,
        { dot(x, b) / norm(b) - dot(x, a) / norm(a) }
        => (dot(x, b) * length(a) - dot(x, a) * length(b)) / (dot(a, a) * dot(b, b)).sqrt();

        root_of_difference(; a, b, c, d) -> Sign [] ties::radicands,
        { sqrt(a * b - c^2) - d } => (a * b - c * c).sqrt() - d;

        root_of_quotient(; a, b, c, d) -> Sign [] ties::radicands,
        { sqrt((a * b - c^2) / b) * sqrt(b) - d } => ((a - c * c / b).sqrt() * b.sqrt()) - d;

        dependent_roots(; a, b, c) -> Sign [] ties::last_two_equal,
        { sqrt(2 * a) * sqrt(8 * b) - sqrt(2) * sqrt(8) * sqrt(a * c) } => (a.sqrt() * b.sqrt() - (a * c).sqrt()) * 4.0;

        denested(; a, b, c) -> Sign [] ties::last_two_equal,
        { sqrt(a + b + 2 * sqrt(a * b)) - sqrt(a) - sqrt(c) } => b.sqrt() + a.sqrt() * 0.0 - c.sqrt();

        six_roots(a: 3, b: 3;) -> Sign [] ties::sums_of_roots,
        { sqrt(a.x) + sqrt(a.y) + sqrt(a.z) - sqrt(b.x) - sqrt(b.y) - sqrt(b.z) }
        => (0..3).fold(Exact::from(0.0), |sum, k| sum + (a[k].sqrt() - b[k].sqrt()));

        nested_roots(a: 4, b: 4;) -> Sign [] ties::nested,
        { a[3] + a[0] * sqrt(b[0]) + a[1] * sqrt(b[1]) + a[2] * sqrt(b[3] * (b[2] + sqrt(b[0] * b[1]))) }
        => dot(a, &[b[0].sqrt(), b[1].sqrt(), (&b[3] * (b[0].sqrt() * b[1].sqrt() + &b[2])).sqrt(), 1.0.into()]);

        root_in_divisor(; a, b, c) -> Sign [] ties::conjugates,
        { c / (sqrt(a) - b) - sqrt(a) - b } => (c - a + b * b) / (a.sqrt() - b);

        roots_and_constants(; x, y) -> Sign [] ties::fourth_roots,
        { sqrt(sqrt(x) + 0.25) - y - 0.5 } => (x.sqrt() * 4.0 + 1.0).sqrt() * 0.5 - (y + 0.5);

        choice_under_root(; a, b, c, d) -> Sign [] ties::radicands,
        { sqrt(max(a * b - c^2, 0)) - abs(d) } => (a * b - c * c).max(0.0).sqrt() - d.abs();

        inner_choices(a: 2, b: 2; r) -> Sign [] ties::lattice::<5>,
        { abs(a.x - b.x) * abs(a.y - b.y) - max(a.x, b.y, r) * min(r, a.y - b.x) }
        => ((&a[0] - &b[0]) * (&a[1] - &b[1])).abs() - r.max(&a[0]).max(&b[1]) * r.min(&a[1] - &b[0]);

        signs_as_numbers(a: 2, b: 2; r) -> Sign [] ties::lattice::<5>,
        { sign(cross(a, b)) * (a.x - r) + sign(norm(a) - r) * b.y }
        => det(&[a.to_vec(), b.to_vec()]).signum() * (&a[0] - r) + (length(a) - r).signum() * &b[1];

        lexicographic(a: 2, b: 2; r) -> Sign [] ties::equal_keys,
        { first_nonzero(a.x - b.x, cross(a, b) / r, sqrt(a.y * r) - b.y) }
        => (&a[0] - &b[0]).or_else(|| &a[0] * (&b[1] - &a[1]) / r).or_else(|| (r * &a[1]).sqrt() - &b[1]);

        above_segment(p: 2, a: 2, b: 2;) -> Sign [] ties::lattice::<6>,
        {
            if a.x == b.x {
                p.y - max(min(a.y, b.y), min(p.y, max(a.y, b.y)))
            } else {
                let slope = (b.y - a.y) / (b.x - a.x);
                p.y - a.y - slope * (p.x - a.x)
            }
        }
        => (&b[0] - &a[0]).branch(|run| match run {
            Zero => (&p[1] - a[1].max(&b[1])).max(0.0) + (&p[1] - a[1].min(&b[1])).min(0.0),
            _ => orientation(&[a, b, p]) / (&b[0] - &a[0]),
        });

        clipped_vector(a: 2, b: 2; r, s) -> Sign [] ties::clipped,
        { let v = if norm(a) > r { a * r / norm(a) } else { a }; dot(v, b) - s^2 }
        => (length(a) - r).branch(|excess| if excess == Positive { r / length(a) } else { 1.0.into() }) * dot(a, b) - s * s;

        near_segment(p: 2, a: 2, b: 2; r) -> bool [] ties::segments,
        {
            let d = b - a;
            let t = if norm2(d) == 0 { 0 } else { max(0, min(1, dot(p - a, d) / norm2(d))) };
            r >= 0 && norm2(a + d * t - p) <= r^2
        }
        => (distance(p, &nearest_on_segment(p, a, b)) - r).branch(|excess| excess != Positive);

        lazy_errors(; x, y, z) -> bool [] ties::lattice::<3>,
        { x == y || z > 0 && sqrt(z / (x + y)) > 1 || !(x / z < 0 || sqrt(y * z) != x) }
        => (x - y).branch(|gap| {
            let last = || (x / z).branch(|sign| match sign {
                Negative => false.into(),
                _ => ((y * z).sqrt() - x).branch(|gap| gap == Zero),
            });
            match (gap, z.sign()) {
                (Zero, _) => true.into(),
                (_, Some(Positive)) => ((z / (x + y)).sqrt() - 1.0).branch(|gap| if gap == Positive { true.into() } else { last() }),
                _ => last(),
            }
        });

        turning(p: 2, q: 2;) -> Sign [sum] ties::lattice::<4>,
        { cross(p, q) / (0.1 - 0.7) } => det(&[q.to_vec(), p.to_vec()]) / (Exact::from(0.7) - 0.1);

        weighted_excess(p: 2; w) -> Sign [sum] ties::lattice::<3>,
        { w * (norm2(p) - 1) + p.x } => w * dot(p, p) + (&p[0] - w);
    }
    constructions {
        fused(; a, b, c) -> f64 [sum] ties::products::<53>,
        { a * b + c } => [c + b * a];

        fused_f32(; a, b, c) -> f32 [sum] ties::products::<24>,
        { a * b + c } => [c + b * a];

        fused_i64(; a, b, c) -> i64 [sum] ties::halves::<63>,
        { (a * b + c) / 2 } => [(c + b * a) * 0.5];

        fused_i32(; a, b, c) -> i32 [] ties::halves::<31>,
        { (a * b + c) / 2 } => [(c + b * a) * 0.5];

        quotient(; a, b) -> f64 [] ties::quotients,
        { a / b } => [a / b];

        huge_parts(; a, b, c, d) -> [f64; 2] [] ties::cancelling,
        { [a^3 / c^3, a * b * d^4 / (c * d^4)] } => [(a / c).pow(3), d * a * b / (c * d)];

        with_constants(; x, y) -> [f64; 3] [] ties::lattice::<2>,
        { [1 / 3, 0.1 * x - y^2 + 1e-320, x - x] } => [Exact::from(1.0) / 3.0, x * 0.1 + 1e-320 - y * y, 0.0.into()];

        meet(p: 2, q: 2, r: 2, s: 2;) -> [f64; 2] [] ties::crossings::<53>,
        { p + (q - p) * cross(r - p, s - r) / cross(q - p, s - r) } => crossing(p, q, r, s);

        meet_f32(p: 2, q: 2, r: 2, s: 2;) -> [f32; 2] [] ties::crossings::<24>,
        { p + (q - p) * cross(r - p, s - r) / cross(q - p, s - r) } => crossing(p, q, r, s);

        meet_i32(p: 2, q: 2, r: 2, s: 2;) -> [i32; 2] [] ties::crossings::<31>,
        { p + (q - p) * cross(r - p, s - r) / cross(q - p, s - r) } => crossing(p, q, r, s);

        circumcentre(a: 2, b: 2, c: 2;) -> [f64; 2] [] ties::right_triangles,
        {
            let u = b - a;
            let v = c - a;
            a + [v.y * norm2(u) - u.y * norm2(v), u.x * norm2(v) - v.x * norm2(u)] / (2 * cross(u, v))
        }
        => solve(&[bisector(a, b), bisector(b, c)]);

        area(p: 2, q: 2;) -> f64 [sum] ties::lattice::<4>,
        { cross(p, q) / 2 } => [det(&[p.to_vec(), q.to_vec()]) * 0.5];

        moments(p: 2, q: 2;) -> [f64; 2] [sum] ties::lattice::<4>,
        { (p + q) * cross(q, p) / -6 } => [0, 1].map(|k| det(&[p.to_vec(), q.to_vec()]) / 6.0 * (&p[k] + &q[k]));

        normal(a: 3, b: 3, c: 3;) -> [f32; 3] [sum] ties::lattice::<9>,
        { cross(b - a, c - a) } => plane_through(&[a, b, c]).0;

        closest_point(p: 2, a: 2, b: 2;) -> [f64; 2] [] ties::lattice::<6>,
        { let d = b - a; if norm2(d) == 0 { a } else { a + d * max(0, min(1, dot(p - a, d) / norm2(d))) } }
        => nearest_on_segment(p, a, b);

        clamped(; a, b, c) -> [i64; 2] [] ties::lattice::<3>,
        { [sign(a - b) * abs(c) / 2, if a < c { a * c / b } else { min(a, b) }] }
        => [(a - b).signum() * c.abs() * 0.5, (c - a).branch(|gap| if gap == Positive { a / b * c } else { b.min(a) })];

        root(; x) -> f64 [] ties::squares,
        { sqrt(x) } => [x.sqrt()];

        hypotenuse(v: 2;) -> f64 [] ties::legs::<53>,
        { norm(v) } => [length(v)];

        hypotenuse_f32(v: 2;) -> f32 [] ties::legs::<24>,
        { -norm(v) } => [-length(v)];

        hypotenuse_i32(v: 2;) -> i32 [] ties::legs::<31>,
        { norm(v) / 2 } => [length(v) * 0.5];

        unit(v: 2;) -> [f32; 2] [] ties::legs::<24>,
        { v / norm(v) } => [0, 1].map(|k| &v[k] * length(v) / dot(v, v));

        gap(p: 2, a: 2, b: 2; ra, rb) -> f64 [] ties::discs,
        { (norm(p - a) - ra) - (norm(p - b) - rb) } => [distance(p, a) - distance(p, b) + (rb - ra)];

        product_of_roots(; a, b, c) -> i64 [] ties::halves_of_roots,
        { sqrt(2 * a) * sqrt(b / 8) - c } => [a.sqrt() * b.sqrt() * 0.5 - c];

        nested_root(; a, b, c, d) -> f64 [] ties::radicands,
        { if d < 0 { d / c } else { sqrt(d * sqrt(a * b - c^2)) } }
        => [d.branch(|sign| if sign == Negative { d / c } else { (a * b - c * c).sqrt().sqrt() * d.sqrt() })];

        line_meets_circle(p: 2, d: 2; r) -> [f64; 2] [] ties::chords,
        { p + d * (sqrt(dot(p, d)^2 - norm2(d) * (norm2(p) - r^2)) - dot(p, d)) / norm2(d) }
        => {
            let foot = solve(&[(d.to_vec(), 0.0.into()), (vec![-&d[1], d[0].clone()], det(&[d.to_vec(), p.to_vec()]))]);
            let reach = ((r * r - dot(&foot, &foot)) / dot(d, d)).sqrt();
            [0, 1].map(|k| &foot[k] + &d[k] * &reach)
        };
    }
}
