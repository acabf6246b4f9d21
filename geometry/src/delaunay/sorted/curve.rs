//! Sorts points along a Hilbert curve that adapts to them.
//!
//! There is no grid of keys, which a cluster could fall through. Each step halves the box around
//! the points that it is given, so the curve looks alike at every scale. Only long axes are
//! halved, so a flat set gets the curve of its own dimension. The order only decides the speed, so
//! rounding and overflow do no harm here.

/// A point, and its index in the input.
pub type Entry<const N: usize> = ([f64; N], u32);

/// So few points are near enough in any order.
const LEAF: usize = 8;
/// A cut is lopsided if it takes off less than one in this many points.
const LOPSIDED: usize = 16;

/// How the curve passes through a box.
#[derive(Clone, Copy)]
struct Course<const N: usize> {
    /// The corner where it enters.
    starts_high: [bool; N],
    /// It leaves at the next corner along this axis.
    axis: usize,
}

/// Sorts finite points, in O(n log n) time however they lie.
pub fn sort<const N: usize>(entries: &mut [Entry<N>]) {
    follow(entries, Course { starts_high: [false; N], axis: 0 });
}

fn follow<const N: usize>(entries: &mut [Entry<N>], course: Course<N>) {
    const { assert!(N <= 3) };
    if entries.len() <= LEAF {
        return;
    }
    let (low, high) = bounds(entries);
    let extents: [f64; N] = std::array::from_fn(|axis| high[axis] - low[axis]);
    let longest = extents.into_iter().fold(0.0, f64::max);
    if longest == 0.0 {
        return;
    }
    // Bit i of a part's Gray code stands for `axes[i]`. The highest bit changes only once, so it
    // goes to the axis of the course.
    let (mut axes, mut bits) = ([0; N], 0);
    for axis in (1..=N).map(|step| (course.axis + step) % N) {
        axes[bits] = axis;
        bits += usize::from(2.0 * extents[axis] > longest || extents[axis] == longest);
    }

    let parts = 1 << bits;
    let mut starts = [0; 9];
    starts[parts] = entries.len();
    for (bit, &axis) in axes[..bits].iter().enumerate().rev() {
        for first in (0..parts).step_by(2 << bit) {
            let piece = &mut entries[starts[first]..starts[first + (2 << bit)]];
            let is_reflected = first & (2 << bit) != 0;
            let direction = if course.starts_high[axis] == is_reflected { 1.0 } else { -1.0 };
            let key = |entry: &Entry<N>| direction * entry.0[axis];
            let middle = direction * low[axis].midpoint(high[axis]);
            let mut cut = partition(piece, |entry| key(entry) < middle);
            // One even cut in each step bounds the depth, even if every point has its own scale.
            if bit + 1 == bits && cut.min(piece.len() - cut) * LOPSIDED < piece.len() {
                cut = piece.len() / 2;
                piece.select_nth_unstable_by(cut, |a, b| key(a).total_cmp(&key(b)));
            }
            starts[first + (1 << bit)] = starts[first] + cut;
        }
    }
    for part in 0..parts {
        follow(&mut entries[starts[part]..starts[part + 1]], course.through(part, &axes[..bits]));
    }
}

impl<const N: usize> Course<N> {
    /// The course through one part of a box that is halved along `axes`. It leaves each part next
    /// to where it enters the following one.
    fn through(mut self, part: usize, axes: &[usize]) -> Self {
        let before = part.saturating_sub(1);
        let even = before & !1;
        let corner = even ^ (even >> 1);
        for (bit, &axis) in axes.iter().enumerate() {
            self.starts_high[axis] ^= corner >> bit & 1 == 1;
        }
        let odd = if part % 2 == 1 { part } else { before };
        Self { axis: axes[odd.trailing_ones() as usize % axes.len()], ..self }
    }
}

fn bounds<const N: usize>(entries: &[Entry<N>]) -> ([f64; N], [f64; N]) {
    let (mut low, mut high) = (entries[0].0, entries[0].0);
    for (point, _) in entries {
        for axis in 0..N {
            // Unlike `min` and `max`, these need not look out for NaN.
            low[axis] = if point[axis] < low[axis] { point[axis] } else { low[axis] };
            high[axis] = if point[axis] > high[axis] { point[axis] } else { high[axis] };
        }
    }
    (low, high)
}

/// Moves the chosen items to the front, and counts them. It does not branch on the choice.
#[inline]
pub fn partition<T>(items: &mut [T], mut is_chosen: impl FnMut(&T) -> bool) -> usize {
    let mut count = 0;
    for index in 0..items.len() {
        let step = usize::from(is_chosen(&items[index]));
        items.swap(count, index);
        count += step;
    }
    count
}
