//! Sorting and searching with comparisons that may err, after Funke, Mehlhorn and Näher,
//! "Structural filtering".
//!
//! A *cheap* comparison may be wrong for items whose ranks differ by less than some k. Whatever it
//! answers, each sort here ends and leaves a permutation, which `slice::sort_by` does not promise.

use std::cmp::Ordering;
use std::ops::Range;

use rand::RngExt;

use predgen_workloads::Random;

/// Quicksort. Cheap comparisons leave at most 2kn inversions.
pub fn quicksort<T: Copy>(
    items: &mut [T],
    compare: &impl Fn(T, T) -> Ordering,
    random: &mut Random,
) {
    if items.len() > 1 {
        let middle = partition(items, compare, random);
        quicksort(&mut items[..middle.start], compare, random);
        quicksort(&mut items[middle.end..], compare, random);
    }
}

/// Quicksort that splits with `cheap` and joins with `exact`, so the result is sorted. A join
/// takes two exact comparisons where the split was right.
pub fn quicksort_with_repair<T: Copy>(
    items: &mut [T],
    cheap: &impl Fn(T, T) -> Ordering,
    exact: &impl Fn(T, T) -> Ordering,
    random: &mut Random,
) {
    if items.len() > 1 {
        let middle = partition(items, cheap, random);
        quicksort_with_repair(&mut items[..middle.start], cheap, exact, random);
        quicksort_with_repair(&mut items[middle.end..], cheap, exact, random);
        for last in middle.start..items.len() {
            let has_moved = sink_last(&mut items[..=last], exact);
            // The right part is sorted, so once one of its items stays, the rest do.
            if !has_moved && last >= middle.end {
                break;
            }
        }
    }
}

/// Compares each item once with a random splitter, and returns where its equals end up.
fn partition<T: Copy>(
    items: &mut [T],
    compare: &impl Fn(T, T) -> Ordering,
    random: &mut Random,
) -> Range<usize> {
    items.swap(0, random.random_range(0..items.len()));
    let splitter = items[0];
    let (mut equal, mut unseen_end) = (0..1, items.len());
    while equal.end < unseen_end {
        match compare(items[equal.end], splitter) {
            Ordering::Less => {
                items.swap(equal.start, equal.end);
                equal = equal.start + 1..equal.end + 1;
            }
            Ordering::Equal => equal.end += 1,
            Ordering::Greater => {
                unseen_end -= 1;
                items.swap(equal.end, unseen_end);
            }
        }
    }
    equal
}

/// Insertion sort, which repairs I inversions in fewer than n + I comparisons.
pub fn insertion_sort<T: Copy>(items: &mut [T], compare: &impl Fn(T, T) -> Ordering) {
    for last in 1..items.len() {
        sink_last(&mut items[..=last], compare);
    }
}

/// Moves the last item to its place among the sorted others, and tells whether it moved.
fn sink_last<T: Copy>(items: &mut [T], compare: &impl Fn(T, T) -> Ordering) -> bool {
    let mut place = items.len() - 1;
    while place > 0 && compare(items[place], items[place - 1]).is_lt() {
        items.swap(place, place - 1);
        place -= 1;
    }
    place + 1 < items.len()
}

/// Mergesort. Cheap comparisons leave at most kn log n inversions.
pub fn mergesort<T: Copy>(items: &mut [T], compare: &impl Fn(T, T) -> Ordering) {
    if items.len() < 2 {
        return;
    }
    let half = items.len() / 2;
    mergesort(&mut items[..half], compare);
    mergesort(&mut items[half..], compare);
    let mut right = half;
    for (taken, left) in Vec::from(&items[..half]).into_iter().enumerate() {
        while right < items.len() && compare(items[right], left).is_lt() {
            items[taken + right - half] = items[right];
            right += 1;
        }
        items[taken + right - half] = left;
    }
}

/// Heapsort. Cheap comparisons leave at most 2kn log n inversions.
pub fn heapsort<T: Copy>(items: &mut [T], compare: &impl Fn(T, T) -> Ordering) {
    for root in (0..items.len() / 2).rev() {
        sift_down(items, root, compare);
    }
    for last in (1..items.len()).rev() {
        items.swap(0, last);
        sift_down(&mut items[..last], 0, compare);
    }
}

fn sift_down<T: Copy>(heap: &mut [T], mut node: usize, compare: &impl Fn(T, T) -> Ordering) {
    while 2 * node + 1 < heap.len() {
        let left = 2 * node + 1;
        let is_right = left + 1 < heap.len() && compare(heap[left], heap[left + 1]).is_lt();
        let child = left + usize::from(is_right);
        if compare(heap[node], heap[child]).is_ge() {
            return;
        }
        heap.swap(node, child);
        node = child;
    }
}

/// How many items of `sorted` are less than `query`: a binary search with `cheap`, then a walk of
/// O(k) steps with `exact`.
pub fn search<T: Copy>(
    sorted: &[T],
    query: T,
    cheap: &impl Fn(T, T) -> Ordering,
    exact: &impl Fn(T, T) -> Ordering,
) -> usize {
    let (mut place, mut end) = (0, sorted.len());
    while place < end {
        let middle = place.midpoint(end);
        if cheap(sorted[middle], query).is_lt() {
            place = middle + 1;
        } else {
            end = middle;
        }
    }
    while place > 0 && exact(sorted[place - 1], query).is_ge() {
        place -= 1;
    }
    while place < sorted.len() && exact(sorted[place], query).is_lt() {
        place += 1;
    }
    place
}
