//! Calls as flat lists of coordinates, and the laws that reorder them.

use predgen_tests::oracle::Exact;
use predgen_workloads::Random;
use rand::RngExt;

/// The arguments in another order give the result times this factor.
pub type Law = (&'static [usize], f64);

/// The call with its arguments in `order`. `shape` holds the length of each.
pub fn reordered(shape: &[usize], call: &[f64], order: &[usize]) -> Vec<f64> {
    assert_eq!(order.len(), shape.len());
    let argument = |&index: &usize| &call[shape[..index].iter().sum()..][..shape[index]];
    order.iter().flat_map(argument).copied().collect()
}

/// Small integers, which are often degenerate, or give exact zeros and ties.
pub fn small_integers(length: usize, random: &mut Random) -> Vec<f64> {
    let most = random.random_range(1..=4);
    (0..length).map(|_| f64::from(random.random_range(-most / 2..=most))).collect()
}

/// a + t·v.
pub fn moved(a: &[Exact], v: &[Exact], t: &Exact) -> Vec<Exact> {
    a.iter().zip(v).map(|(a, v)| a + v * t).collect()
}
