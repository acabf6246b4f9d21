//! Funke, Mehlhorn and Näher's bounds, on ranks that are compared wrongly when closer than k.

use std::cell::Cell;
use std::cmp::Ordering;

use predgen_geometry::sorting::{
    heapsort, insertion_sort, mergesort, quicksort, quicksort_with_repair, search,
};
use predgen_workloads::seeded;
use rand::seq::SliceRandom;

const LOG_N: usize = 9;
const N: usize = 1 << LOG_N;

type Compare<'a> = &'a dyn Fn(usize, usize) -> Ordering;

/// Runs `test` on shuffled ranks, against close comparisons that are reversed, tied or arbitrary.
fn for_each_case(test: impl Fn(&mut [usize], usize, Compare<'_>)) {
    let errors: [Compare<'_>; 3] =
        [&|a, b| b.cmp(&a), &|_, _| Ordering::Equal, &|a, b| ((a * 31 + b * 17) % 7).cmp(&3)];
    for k in [2, 3, 8, 30] {
        for (seed, error) in errors.into_iter().enumerate() {
            let mut ranks: Vec<usize> = (0..N).collect();
            ranks.shuffle(&mut seeded(seed as u64));
            test(&mut ranks, k, &|a, b| if a.abs_diff(b) < k { error(a, b) } else { a.cmp(&b) });
            ranks.sort_unstable();
            assert!(ranks.into_iter().eq(0..N), "an item was lost");
        }
    }
}

fn inversions(ranks: &[usize]) -> usize {
    (0..N).map(|i| ranks[..i].iter().filter(|&&earlier| earlier > ranks[i]).count()).sum()
}

/// The most by which an item exceeds a later one. The lemmas bound the inversions through it.
fn largest_drop(ranks: &[usize]) -> usize {
    let mut highest = 0;
    let drops = ranks.iter().map(|&rank| {
        highest = rank.max(highest);
        highest - rank
    });
    drops.max().unwrap()
}

fn counting(calls: &Cell<usize>) -> impl Fn(usize, usize) -> Ordering {
    |a, b| {
        calls.update(|calls| calls + 1);
        a.cmp(&b)
    }
}

#[test]
fn exact_comparisons_sort() {
    let sorts: [fn(&mut [usize]); 4] = [
        |items| quicksort(items, &|a, b| a.cmp(&b), &mut seeded(1)),
        |items| mergesort(items, &|a, b| a.cmp(&b)),
        |items| heapsort(items, &|a, b| a.cmp(&b)),
        |items| insertion_sort(items, &|a, b| a.cmp(&b)),
    ];
    for (sort, length) in sorts.iter().flat_map(|sort| (0..40).map(move |length| (sort, length))) {
        let mut items: Vec<usize> = (0..length).map(|item| item * item % 11).collect();
        let mut expected = items.clone();
        expected.sort_unstable();
        sort(&mut items);
        assert_eq!(items, expected);
    }
}

#[test]
fn quicksort_leaves_at_most_2kn_inversions_and_insertion_repairs_them() {
    for_each_case(|ranks, k, cheap| {
        quicksort(ranks, &cheap, &mut seeded(1));
        let left = inversions(ranks);
        assert!((1..=2 * k * N).contains(&left) && largest_drop(ranks) <= 2 * k);
        let calls = Cell::new(0);
        insertion_sort(ranks, &counting(&calls));
        assert!(ranks.is_sorted() && calls.get() < N + left);
    });
}

#[test]
fn mergesort_leaves_at_most_kn_log_n_inversions() {
    for_each_case(|ranks, k, cheap| {
        mergesort(ranks, &cheap);
        assert!((1..=k * N * LOG_N).contains(&inversions(ranks)));
        assert!(largest_drop(ranks) <= k * LOG_N);
    });
}

#[test]
fn heapsort_leaves_at_most_2kn_log_n_inversions() {
    for_each_case(|ranks, k, cheap| {
        heapsort(ranks, &cheap);
        assert!((1..=2 * k * N * LOG_N).contains(&inversions(ranks)));
        assert!(largest_drop(ranks) <= 2 * k * LOG_N);
    });
}

#[test]
fn no_sort_avoids_half_of_kn_inversions() {
    let k = 8;
    let groups_reversed = |a: usize, b: usize| (a / k, b).cmp(&(b / k, a));
    let mut ranks: Vec<usize> = (0..N).collect();
    quicksort(&mut ranks, &groups_reversed, &mut seeded(1));
    assert_eq!(inversions(&ranks), (k - 1) * N / 2);
}

#[test]
fn quicksort_with_repair_sorts_with_few_exact_comparisons() {
    for_each_case(|ranks, k, cheap| {
        let calls = Cell::new(0);
        quicksort_with_repair(ranks, &cheap, &counting(&calls), &mut seeded(1));
        assert!(ranks.is_sorted() && calls.get() <= 2 * (k + 1) * N);

        calls.set(0);
        quicksort_with_repair(ranks, &|a, b| a.cmp(&b), &counting(&calls), &mut seeded(1));
        assert!(ranks.is_sorted() && calls.get() <= 2 * N);
    });
}

#[test]
fn a_search_walks_at_most_k_steps() {
    for_each_case(|ranks, k, cheap| {
        ranks.sort_unstable();
        for query in 0..=N {
            let calls = Cell::new(0);
            assert_eq!(search(ranks, query, &cheap, &counting(&calls)), query);
            assert!(calls.get() <= k + 2);
        }
    });
}
