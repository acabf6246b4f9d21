//! `orient3d` with one line-plane intersection: which stages pay, and the lead over rationals.

use predgen_workloads::{Random, seeded, uniform};

use crate::Selection;
use crate::scalar::calls;
use crate::timing::{Contender, agreeing_times, contender, figure, print_heading};

/// The points a, b, c of the orientation, the line pq, and the plane rst.
type Call = [[f64; 3]; 8];

macro_rules! with_cascades {
    ($($module:ident($($option:tt)*)),+) => {$(
        #[predgen_runtime::predicate($($option)*)]
        mod $module {
            #[predicate]
            pub fn side(
                a: [f64; 3], b: [f64; 3], c: [f64; 3], p: [f64; 3], q: [f64; 3], r: [f64; 3], s: [f64; 3], t: [f64; 3],
            ) -> predgen_runtime::Sign {
                let normal = cross(s - r, t - r);
                det![a, 1; b, 1; c, 1; p + (q - p) * (dot(normal, r - p) / dot(normal, q - p)), 1]
            }

            #[inline(always)]
            pub fn sign(&[a, b, c, p, q, r, s, t]: &super::Call) -> i8 {
                side::try_sign(a, b, c, p, q, r, s, t).map_or(i8::MAX, i8::from)
            }
        }
    )+};
}

with_cascades!(
    by_default(),
    no_interval(cascade(semi_static, translation)),
    no_translation(cascade(semi_static, interval)),
    filter_only(cascade(semi_static)),
    exact_only(cascade(exact))
);

#[cfg(feature = "gmp")]
fn rationals(calls: &[Call]) -> Contender<'_> {
    use rug::Rational;
    type Vector = [Rational; 3];

    fn minus(a: &Vector, b: &Vector) -> Vector {
        std::array::from_fn(|axis| (&a[axis] - &b[axis]).into())
    }
    fn dot(a: &Vector, b: &Vector) -> Rational {
        Rational::dot(a.iter().zip(b)).into()
    }
    fn cross(a: &Vector, b: &Vector) -> Vector {
        [(1, 2), (2, 0), (0, 1)]
            .map(|(i, j)| Rational::from(&a[i] * &b[j]) - Rational::from(&a[j] * &b[i]))
    }
    contender!(calls, |call| {
        let [a, b, c, p, q, r, s, t] =
            &call.map(|point| point.map(|x| Rational::from_f64(x).unwrap()));
        let (normal, direction) = (cross(&minus(s, r), &minus(t, r)), minus(q, p));
        let denominator = dot(&normal, &direction);
        if denominator.is_zero() {
            return i8::MAX;
        }
        let along = dot(&normal, &minus(r, p)) / denominator;
        let mut meeting = direction.map(|step| step * &along);
        meeting.iter_mut().zip(p).for_each(|(x, start)| *x += start);
        dot(&minus(a, &meeting), &cross(&minus(b, a), &minus(c, a))).cmp0() as i8
    })
}

#[cfg(not(feature = "gmp"))]
fn rationals(_: &[Call]) -> Contender<'_> {
    Vec::new()
}

/// With abc = str, the intersection is exactly on the plane.
fn degenerate(random: &mut Random) -> Vec<f64> {
    let mut x = uniform(24, random);
    x.copy_within(18..24, 0);
    x.copy_within(15..18, 6);
    x
}

pub fn line_and_plane(selection: &Selection) {
    let title = "orient3d with a line-plane intersection: nanoseconds a call, by cascade.";
    print_heading(
        title,
        &[
            "default",
            "no interval",
            "no translation",
            "neither",
            "exact alone",
            "rug rationals",
            "lead",
        ],
    );
    type Draw = fn(&mut Random) -> Vec<f64>;
    let workloads: [(&str, Draw); _] = [
        ("uniform", |random| uniform(24, random)),
        ("near", |random| {
            degenerate(random)
                .iter()
                .enumerate()
                .map(|(at, x)| if at == 0 { x.next_up() } else { *x })
                .collect()
        }),
        ("degenerate", degenerate),
        ("degenerate integers", |random| {
            degenerate(random).iter().map(|x| (x * 20.0).round()).collect()
        }),
    ];
    for (label, draw) in workloads.into_iter().filter(|(label, _)| selection.includes(label)) {
        let mut random = seeded(1);
        let calls: Vec<Call> = calls(|| draw(&mut random));
        let times = agreeing_times(&mut [
            contender!(&calls, by_default::sign),
            contender!(&calls, no_interval::sign),
            contender!(&calls, no_translation::sign),
            contender!(&calls, filter_only::sign),
            contender!(&calls, exact_only::sign),
            rationals(&calls),
        ]);
        let cells: Vec<String> =
            times.iter().map(|time| time.map_or("needs the feature gmp".into(), figure)).collect();
        let lead = times[5]
            .zip(times[0])
            .map_or(String::new(), |(theirs, own)| format!("{:.0}×", theirs / own));
        println!("| {label} | {} | {lead} |", cells.join(" | "));
    }
}
