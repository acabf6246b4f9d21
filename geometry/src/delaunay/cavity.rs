//! Scratch space for replacing the cells that conflict with a new point.

/// A facet of the cavity's boundary, and the cell that will stand on it.
#[derive(Clone, Copy)]
pub struct Wall {
    /// The vertices of the cell inside, with the new point in place of the one off the facet.
    pub vertices: [u32; 4],
    /// Where the new point is among them.
    pub apex: usize,
    /// The same facet, as the cell outside names it.
    pub outside: u32,
}

/// Pairs up the facets of the new cells: two meet over each edge of the cavity's boundary.
///
/// This is the hottest loop after the predicates, so it has a small table with linear probing.
#[derive(Default)]
pub struct EdgeMatcher {
    slots: Vec<(u64, u32)>,
    unmatched: isize,
}

/// No edge joins a vertex to itself, so this is no edge's key.
const EMPTY: u64 = 0;

impl EdgeMatcher {
    pub fn reset(&mut self, walls: usize) {
        self.slots.clear();
        self.slots.resize((6 * walls).next_power_of_two(), (EMPTY, 0));
        self.unmatched = 0;
    }

    /// The facet that came earlier with the same edge, if any.
    #[inline]
    pub fn partner(&mut self, a: u32, b: u32, facet: u32) -> Option<u32> {
        let key = u64::from(a.min(b)) << 32 | u64::from(a.max(b));
        let mask = self.slots.len() - 1;
        let mut slot = (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 36) as usize & mask;
        loop {
            match self.slots[slot] {
                (EMPTY, _) => {
                    self.slots[slot] = (key, facet);
                    self.unmatched += 1;
                    return None;
                }
                (found, partner) if found == key => {
                    self.unmatched -= 1;
                    return Some(partner);
                }
                _ => slot = (slot + 1) & mask,
            }
        }
    }

    /// Whether the facets came in pairs, as they do unless signs were wrong.
    pub fn is_closed(&self) -> bool {
        self.unmatched == 0
    }
}
