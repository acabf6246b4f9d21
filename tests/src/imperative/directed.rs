//! Bodies whose cascades are twins of one another, or whose signs are tested more than once.

/// The name, the type of the result, and the body with the backticks of the rules.
pub const DIRECTED: &[(&str, &str, &str)] = &[
    (
        "crossing",
        "bool",
        "let turn = |a: [f64; 2], b: [f64; 2], c: [f64; 2]| {
            ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])).total_cmp(&`0.0`)
        };
        let (a, b, c, d) = ([p[0], p[1]], [q[0], q[1]], [p[2], q[2]], [s.low, s.high]);
        turn(a, b, c) != turn(a, b, d) && turn(c, d, a) != turn(c, d, b)",
    ),
    (
        "minors",
        "Sign",
        "let minor = |i: usize| (p[i] * q[(i + 1) % 3] - q[i] * p[(i + 1) % 3]).total_cmp(&`0.0`);
        let along = |i: usize| (0..3).fold(Ordering::Equal, |all, j| if i == j { minor(j) } else { all });
        Sign::from(along(axis).then(minor(2)).then(minor(0).reverse()).then(minor(1)))",
    ),
    (
        "slab",
        "Option<f64>",
        "let (mut near, mut far) = (`0.0_f64`, f64::INFINITY);
        for i in 0..3 {
            if q[i] == `0.0` {
                if p[i] < s.low || p[i] > s.high { return None; }
                continue;
            }
            let (mut first, mut last) = ((s.low - p[i]) / q[i], (s.high - p[i]) / q[i]);
            if first > last { std::mem::swap(&mut first, &mut last); }
            (near, far) = (near.max(first), far.min(last));
            if near > far { return None; }
        }
        Some(if strict { near } else { far })",
    ),
];
