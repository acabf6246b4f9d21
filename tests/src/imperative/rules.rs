//! The grammar of random bodies.
//!
//! In a rule, `#N` stands for any rule of the kind `N`. In lower case it must not assign or jump, as
//! Rust may hold a borrow around it, or it is inside a closure. Backticks mark what is spelt in another
//! way over rationals: float literals, and casts from floats.
//!
//! Every name is declared at the start, and a rule can only shadow it with the same type. So any rule is
//! well typed anywhere.

/// `u`, `v` and `i` are never assigned to, so patterns can bind them without `mut`.
pub const START: &str = "let (u, v, i, axis) = (p[0], q[1], 1_usize, axis as usize);
let (mut x, mut y, mut a, mut k) = (p[1], q[0], q, axis);
let (mut b, mut o, mut g) = (strict, (p[2] > q[2]).then_some(p[2]), Sign::Zero);";

pub struct Kind {
    pub letter: char,
    /// The rules that end the recursion, one to a line or apart by ` ¦ `.
    pub leaves: &'static str,
    pub others: &'static str,
}

pub const KINDS: &[Kind] = &[
    // Numbers.
    Kind {
        letter: 'N',
        leaves: "x ¦ x ¦ x ¦ y ¦ y ¦ u ¦ u ¦ u ¦ v ¦ v ¦ a[0] ¦ a[2] ¦ a[i] ¦ p[i] ¦ p[2] ¦ q[2] ¦ s.low ¦ s.high
            `0.0_f64` ¦ `1.0_f64` ¦ `2.5_f64`",
        others: "(#N + #N) ¦ (#N - #N) ¦ (#N - #N) ¦ (#N * #N) ¦ (-#N) ¦ (#N / #N) ¦ (#N / (u - y)) ¦ a[#k] ¦ p[#k]
            #N.min(#N) ¦ #N.max(#N) ¦ #N.abs() ¦ (#N / u).max(#N / v) ¦ (#N / x).min(y / #N) ¦ #N.powi(2)
            ({ let u = #N; if u != `0.0` { #N / u } else { #N } })
            ({ let v = #N; if v > `0.0` || #B { #N / v } else { #N } })
            ({ let v = #N; if v >= `0.0` && #B { (v * v.abs()).sqrt() } else { #N } })
            (if #B { #N } else { #N }) ¦ (if #B { #N } else if #B { #N } else { #N }) ¦ ({ #S #N })
            (if #B { #N } else { #X }) ¦ (match #O { Some(u) if #b => #N, Some(v) => #N, None => #X })
            (match #K { 0 => #N, 1 | 2 if #b => #N, _ => #N })
            (match #G { Sign::Negative => #N, Sign::Zero => #N, Sign::Positive => #N })
            #O.unwrap_or(#N) ¦ #O.map_or(#N, |u| #n) ¦ #O.unwrap_or_else(|| #n) ¦ #O? ¦ #O? ¦ #O.unwrap()
            #I.sum::<f64>() ¦ #J.sum::<f64>() ¦ #J.fold(#n, |v, u| #n) ¦ #I.fold(f64::NEG_INFINITY, f64::max)
            #J.fold(f64::INFINITY, |v, u| v.min(u)) ¦ #J.fold(f64::INFINITY, f64::min).min(#n)",
    },
    // Conditions.
    Kind {
        letter: 'B',
        leaves: "b ¦ b ¦ strict ¦ (x < u) ¦ (u >= v) ¦ (y == `0.0`) ¦ (u != `0.0`) ¦ (x > `0.0`) ¦ (v <= a[i])
            (u > s.low) ¦ (i == k) ¦ o.is_some()",
        others: "(#n < #n) ¦ (#n <= #n) ¦ (#n == #n) ¦ (#n != #n) ¦ (#n > #n) ¦ (#n >= `0.0`) ¦ (#n == `0.0`)
            (#B && #B) ¦ (#B || #B) ¦ (#B && #B || #B) ¦ (!#B) ¦ (#B != #B) ¦ (#B & #B) ¦ (#B ^ #B) ¦ ({ #S #B })
            (u != `0.0` && #n / u > #n) ¦ (x * y == `0.0` || #n / x < #n / y) ¦ (#n..=#n).contains(&#n)
            (#K < #K) ¦ (#K == #K) ¦ (#g == #g) ¦ (#g < #g) ¦ #G.is_positive() ¦ #C.is_le() ¦ (#o == #o) ¦ (#a == #a)
            ((#n, #n) < (#n, #n)) ¦ matches!(#G, Sign::Zero | Sign::Negative) ¦ matches!(#O, Some(u) if #b)
            #O.is_none() ¦ #O.is_some_and(|u| #b) ¦ #O.is_none_or(|v| #b) ¦ #a.contains(&#n)
            #J.all(|u| #b) ¦ #J.any(|u| #b) ¦ #I.zip(#i).any(|(u, v)| #b) ¦ (#J.count() >= 2)
            (#J.fold(f64::NEG_INFINITY, f64::max) < #n)",
    },
    // Options of a number.
    Kind {
        letter: 'O',
        leaves: "o ¦ o ¦ o ¦ Some(x) ¦ (u > y).then_some(u) ¦ (v != `0.0`).then(|| x / v)",
        others: "Some(#N) ¦ #B.then_some(#N) ¦ #B.then(|| #n) ¦ (if #B { None } else { #O }) ¦ #O.map(|u| #n)
            #O.and_then(|u| #o) ¦ #O.filter(|&u| #b) ¦ #O.or(#O) ¦ #O.or_else(|| #o) ¦ #O.and(#O)
            #O.zip(#O).map(|(u, v)| #n) ¦ #J.find(|&u| #b) ¦ #J.find_map(|u| #o) ¦ #J.last() ¦ #J.reduce(|u, v| #n)
            #J.min_by(|&u, &v| #c) ¦ #J.max_by(|u, v| u.abs().total_cmp(&v.abs()))
            #I.take_while(|&u| #b).last() ¦ ({ let mut f = || -> Option<f64> { #Q }; f() })",
    },
    // Signs.
    Kind {
        letter: 'G',
        leaves: "g ¦ g ¦ Sign::Positive ¦ Sign::Negative ¦ Sign::from(x.total_cmp(&u))",
        others: "Sign::from(#C) ¦ Sign::from(#C) ¦ (-#G) ¦ (#G * #G) ¦ (if #B { #G } else { #G }) ¦ #G.max(#G)",
    },
    // Orderings.
    Kind {
        letter: 'C',
        leaves: "u.total_cmp(&v) ¦ v.partial_cmp(&x).unwrap()",
        others: "#n.partial_cmp(&#n).unwrap() ¦ #n.total_cmp(&#n) ¦ #C.reverse() ¦ #C.then(#C) ¦ #C.then_with(|| #c)
            #k.cmp(&#k) ¦ Ordering::from(#G) ¦ (if #B { Ordering::Less } else { #C })",
    },
    // Indices. Only the axis may be out of bounds.
    Kind {
        letter: 'K',
        leaves: "k ¦ k ¦ i ¦ i ¦ axis ¦ 0_usize ¦ 2_usize",
        others: "((#K + 1) % 3) ¦ ((i + 2) % 3) ¦ (if #B { #K } else { #K }) ¦ #K.min(#K) ¦ (#J.count() % 3)
            #I.position(|u| #b).unwrap_or(#k) ¦ (#B as usize)
            (0..3_usize).min_by(|&i, &j| a[i].total_cmp(&a[j])).unwrap() ¦ (0..3_usize).max_by_key(|&i| #g).unwrap()
            (match #K { j @ 0..=1 => j + 1, _ => 0 }) ¦ (0..3_usize).filter(|&i| #b).last().unwrap_or(1)",
    },
    // Arrays of three numbers.
    Kind {
        letter: 'A',
        leaves: "a ¦ a ¦ p ¦ q",
        others: "[#N, #N, #N] ¦ [#N; 3] ¦ #A.map(|u| #n) ¦ (if #B { #A } else { #A })",
    },
    // Iterators whose items have fixed positions.
    Kind {
        letter: 'I',
        leaves: "a.into_iter() ¦ p.into_iter() ¦ q.iter().copied()",
        others: "#a.into_iter() ¦ #I.map(|u| #n) ¦ #I.rev() ¦ #I.zip(q).map(|(u, v)| #n)
            #I.enumerate().map(|(i, u)| #n) ¦ (0..3_usize).map(|i| #n) ¦ p.into_iter().skip(1)
            [#n, #n].into_iter().zip(p.into_iter().rev()).map(|(u, v)| u - v)
            q.windows(2).map(|pair| pair[1] - pair[0])",
    },
    // Any iterators.
    Kind {
        letter: 'J',
        leaves: "a.into_iter() ¦ p.into_iter().filter(|&u| u > x)",
        others: "#I ¦ #J.filter(|&u| #b) ¦ #I.filter(|&u| #b) ¦ #J.filter_map(|u| #o) ¦ #J.map(|v| #n)
            [#o, #o].into_iter().flatten() ¦ #I.chain([#n]) ¦ p.into_iter().cycle().skip(2).take(2)",
    },
    // Jumps.
    Kind {
        letter: 'X',
        leaves: "return #R ¦ return #R ¦ return #R ¦ break ¦ break ¦ continue ¦ continue ¦ break 'outer ¦ continue 'outer",
        others: "return #R ¦ return #R ¦ break ¦ continue ¦ break 'outer ¦ continue 'outer ¦ { #S #X } ¦ panic!()",
    },
    // Statements.
    Kind {
        letter: 'S',
        leaves: "x = #N; ¦ y = #N; ¦ x += #n; ¦ y -= #n; ¦ a[i] = #N; ¦ s.low = #N; ¦ b = !b; ¦ o = #O; ¦ k = i;
            std::mem::swap(&mut x, &mut y); ¦ if #B { #X; }",
        others: "x = #N; ¦ y = #N; ¦ x *= #n; ¦ y /= #n; ¦ a[#k] = #N; ¦ a[#k] += #n; ¦ s.high -= #n; ¦ b = #B;
            b &= #b; ¦ o = #O; ¦ g = #G; ¦ k = #K; ¦ a = #A; ¦ (x, y) = (#N, #N); ¦ s = Span { low: #N, ..s };
            let u = #N; ¦ let v = #N; ¦ let mut x = #N; ¦ let [u, _, v] = #A; ¦ let i = (#K + 2) % 3;
            let v = { let w; if #B { w = #N; } else { w = #N; } w }; ¦ assert!(#b || #b);
            std::mem::swap(&mut a[#k], &mut s.high); ¦ a.swap(i, k); ¦ a.sort_by(|u, v| u.total_cmp(v));
            if #B { #S } ¦ if #B { #S #S } ¦ if #B { #S } else { #S } ¦ if #B { #S #X; } ¦ if #B { #X; }
            if #B { #S } else { #X; } ¦ if #B { #X; } else if #B { #S } else if #B { #X; } else { #S }
            if u == `0.0` { #X; } x = #N / u; ¦ if x * v <= `0.0` { #S } else { y = #N / v; } y += u / v;
            if y.abs() < `1.0` && #B { #X; } x = #N / y; ¦ if v > -`1.0` { b = #n / v > y; } ¦ if x - `1.0` >= `0.0` { b = y / x < u; }
            for i in 0..2_usize { if v == `0.0` { break; } #L } b = #n / v > y;
            let Some(u) = #O else { #X; }; ¦ if let Some(v) = #O { #S } else { #S }
            if let (Some(u), true) = (#O, #B) { #S }
            match (#G, #B) { (Sign::Zero, _) | (Sign::Negative, true) => { #S } (_, false) if #b => { #X; } _ => { #S } }
            match (#O, #O) { (Some(u), Some(v)) if #b => { #S } (Some(u), _) | (_, Some(u)) => { #S } (None, None) => { #S } }
            match #K { 0 => { #S } 1..=2 => { #S } _ => { #X; } }
            match #C { Ordering::Less => { #S } Ordering::Equal => { #X; } Ordering::Greater => {} }
            for i in 0..3_usize { #L #L } ¦ for u in #A { #L #L } ¦ for i in (1..=2_usize).rev() { #L #L }
            for (i, v) in p.into_iter().enumerate() { #L } ¦ for u in q.into_iter().filter(move |&u| #b) { #L #L }
            'outer: for i in 0..2_usize { for u in [x, v] { #M #M } #M }
            { let mut f = |u: f64| -> f64 { #F }; let (u, v) = (f(p[0]), f(q[2])); x = u - v; }
            { let f = move |u: f64| #n; #S y = f(x); }
            { let c = #b; let mut f = |u: f64| { x += u; x }; if c { y = f(y); } y += f(v); }
            p.into_iter().for_each(|u| { if #b { y += u; } }); ¦ b = q.into_iter().any(|u| { x -= u; x > v });
            { let mut t = [(x, b), (y, #B), (#N, strict)]; t[#k].0 = #n; #S t.rotate_left(1); (y, b) = t[#k]; }
            { let mut t = None; for u in #a { if #b && t.is_none_or(|v| u < v) { t = Some(u); } } o = t; }
            { let mut t = f64::INFINITY; for u in #a { if #b && u < t { t = u; } } if t > y { #X; } x = t; }",
    },
    // Numbers that are rounded to whole ones.
    Kind {
        letter: 'W',
        leaves: "x.floor() ¦ y.round()",
        others: "#N.floor() ¦ #N.ceil() ¦ #N.round() ¦ #N.trunc() ¦ (#N / `2.0`).round() ¦ #N",
    },
];

/// A type that a body may return.
pub struct Returned {
    pub name: &'static str,
    /// The rules for a value of it.
    pub values: &'static str,
    /// The outputs that C has for it, in order.
    pub outputs: &'static [&'static str],
}

const fn returned(
    name: &'static str,
    values: &'static str,
    outputs: &'static [&'static str],
) -> Returned {
    Returned { name, values, outputs }
}

pub const NUMBER: Returned = returned("f64", "#N ¦ (x + #N)", &["double"]);
pub const OPTION: Returned = returned("Option<f64>", "#O ¦ Some(x - #N) ¦ None", &["double"]);

pub const RESULTS: &[Returned] = &[
    NUMBER,
    OPTION,
    returned("bool", "#B ¦ (x + y < #n)", &[]),
    returned("Sign", "#G ¦ Sign::from((x - y).total_cmp(&#n))", &[]),
    returned("[f64; 3]", "#A ¦ [x, y, #N]", &["double[3]"]),
    returned("Span", "s ¦ Span { high: #N, low: x }", &["double", "double"]),
    returned("(f64, bool, Sign)", "(x, b, g) ¦ (#N, #B, #G)", &["double", "bool", "int"]),
    returned(
        "Option<(usize, Span)>",
        "Some((k, s)) ¦ #O.map(|u| (#k, Span { low: u, high: y })) ¦ #B.then_some((#K, s))",
        &["size_t", "double", "double"],
    ),
    returned("(f64, Option<f64>)", "(y, o) ¦ (#N, #O)", &["double", "is_some", "double"]),
    returned("i32", "#W` as i32`", &["int32_t"]),
    returned(
        "Option<(i64, u8, f32)>",
        "Some((#W` as i64`, #W` as u8`, #N` as f32`)) ¦ #O.map(|u| (u` as i64`, 7, x` as f32`))",
        &["int64_t", "uint8_t", "float"],
    ),
];
