//! What it costs to break a tie.

use predgen_workloads::{Figure, Workload, seeded};
use rand::RngExt;

use crate::scalar::calls;
use crate::timing::{CALLS, contender, print_heading, race, ratio, times};
use crate::{Selection, definitions};

pub fn against_zeros(selection: &Selection) {
    print_heading(
        "Ties, with random ids: nanoseconds a call.",
        &["plain", "perturbed", "perturbed / plain"],
    );
    macro_rules! rows {
        ($name:ident($($point:ident),+ $(; $($weight:literal),+)?), $figure:ident, $n:literal) => {
            for workload in [Workload::Grid, Workload::Decimal] {
                let label = format!("{} {}", stringify!($name), workload.name());
                if selection.includes(&label) {
                    let mut random = seeded(1);
                    let points = calls::<$n, _>(|| workload.call(Figure::$figure, $n, &mut random));
                    let mut id = || random.random::<u32>() as usize;
                    let calls: Vec<_> = points.into_iter().map(|call| (call.map(|_| id()), call)).collect();
                    let records = race(&mut [
                        contender!(&calls, |&(_, [$($point),+])| definitions::$name($($point),+ $($(, $weight)+)?) as i8),
                        contender!(&calls, |&(ids, [$($point),+])| {
                            definitions::$name::perturbed(ids, $($point),+ $($(, $weight)+)?) as i8
                        }),
                    ], CALLS);
                    println!("| {label} | {} | {} |", times(&records), ratio(&records[1], &records[0]));
                }
            }
        };
    }
    rows!(orient2d(a, b, c), Flat, 2);
    rows!(orient3d(a, b, c, d), Flat, 3);
    rows!(incircle(a, b, c, d), Round, 2);
    rows!(insphere(a, b, c, d, e), Round, 3);
    rows!(weights2d(a, b, c, d; 0.0, 0.0, 0.0, 0.0), Round, 2);
    rows!(weights3d(a, b, c, d, e; 0.0, 0.0, 0.0, 0.0, 0.0), Round, 3);
}
