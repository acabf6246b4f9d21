//! The table of predicates with square roots, beside plain floats and the hand-written ones of S2
//! and CGAL. Each driver states its sign convention, which is that of `floats.rs`.

use predgen_workloads::roots::Closeness;
use predgen_workloads::seeded;

use crate::driver::{APOLLONIUS, CIRCULAR, Driver, S2};
use crate::timing::{CALLS, Contender, Mode, contender, print_heading, race, ratio, times};
use crate::{Selection, definitions, floats};

/// What a peer answers where the true value is zero.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ties {
    Zero,
    Perturbed,
}

pub fn against_peers(selection: &Selection) {
    let [s2, apollonius, circular] =
        [S2, APOLLONIUS, CIRCULAR].map(|source| Driver::cpp(&source, Mode::Throughput));
    print_heading(
        "Predicates with roots: nanoseconds a call.",
        &["predgen", "floats", "S2 or CGAL", "predgen / floats", "lead"],
    );
    macro_rules! rows {
        ($call:pat => $name:ident($($argument:expr),+), $draw:ident, $peer:ident $(or $variant:literal)?, $ties:expr) => {
            for closeness in Closeness::ALL {
                let label = format!("{} {}", stringify!($name), closeness.name());
                if selection.includes(&label) {
                    let mut random = seeded(1);
                    let calls: Vec<_> = (0..CALLS).map(|_| closeness.$draw(&mut random)).collect();
                    let variants = [stringify!($name) $(, $variant)?];
                    print_row(&label, closeness, $ties, [
                        contender!(&calls, |&$call| definitions::$name($($argument),+) as i8),
                        contender!(&calls, |call| floats::$name(call)),
                        variants.iter().flat_map(|name| $peer.contender(name, &calls)).collect(),
                    ]);
                }
            }
        };
    }
    rows!([x, a, b] => farther_direction(x, a, b), directions, s2, Ties::Perturbed);
    rows!([x0, x1, a, b, c] => circumcentre_side(x0, x1, a, b, c), edge_and_triangle, s2, Ties::Perturbed);
    rows!([[x, y, _], [ax, ay, ra], [bx, by, rb]] => farther_disc([x, y], [ax, ay], ra, [bx, by], rb), point_and_discs, apollonius, Ties::Zero);
    rows!([a, b, c, d] => compare_crossings(a, b, c, d), circle_pairs, circular or "compare_crossings_lazily", Ties::Zero);
}

fn print_row(label: &str, closeness: Closeness, ties: Ties, mut contenders: [Contender<'_>; 3]) {
    let records = race(&mut contenders, CALLS);
    let [own, floats, peer] =
        [0, 1, 2].map(|index| records[index].as_ref().map(|(_, signs)| signs));
    if let (Some(own), Some(peer)) = (own, peer) {
        let agree = |(own, peer): (&i8, &i8)| own == peer || (*own == 0 && ties == Ties::Perturbed);
        assert!(own.iter().zip(peer).all(agree), "{label}: signs differ");
    }
    if closeness == Closeness::Uniform && peer.is_some() {
        assert!(floats == peer, "{label}: the float formula differs from the peer");
    }
    if closeness == Closeness::Tie {
        let mut signs = own.into_iter().chain(peer.filter(|_| ties == Ties::Zero)).flatten();
        assert!(signs.all(|&sign| sign == 0), "{label}: a tie has a sign");
    }
    let ratios = [(0, 1), (2, 0)].map(|(above, below)| ratio(&records[above], &records[below]));
    println!("| {label} | {} | {} |", times(&records), ratios.join(" | "));
}
