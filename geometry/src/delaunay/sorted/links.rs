//! Pairs up the facets of the new tetrahedra: two meet over each edge of the cavity's boundary.
//!
//! Most boundaries are small. Their vertices get small numbers, so that a square table has a place
//! for each directed edge, and nothing needs to branch.

use crate::Error;
use crate::delaunay::cavity::EdgeMatcher;

/// The most walls that the table serves. Random points have 27 on average.
const FEW: usize = 128;

/// A triangle of the cavity's boundary. With the new point before it, it makes a positive cell.
pub type Wall = [u32; 3];

/// Side i of wall w lies opposite its corner i − 1, and has the name 4w + i. So 0 names no side.
pub struct Links {
    /// For each vertex, one of the places where it stands in the walls.
    numbers: Vec<u16>,
    /// The side along each directed edge. All is 0 between two cavities.
    table: Vec<u16>,
    matcher: EdgeMatcher,
    partners: Vec<[u32; 3]>,
}

impl Links {
    pub fn new(vertices: usize) -> Self {
        let (numbers, table) = (vec![0; vertices], vec![0; (3 * FEW).pow(2)]);
        Self { numbers, table, matcher: EdgeMatcher::default(), partners: Vec::new() }
    }

    /// For each wall, the sides that meet its own three.
    ///
    /// # Errors
    ///
    /// When the sides do not come in pairs, which takes wrong signs.
    pub fn partners(&mut self, walls: &[Wall]) -> Result<&[[u32; 3]], Error> {
        self.partners.resize(walls.len(), [0; 3]);
        let is_closed = if walls.len() <= FEW { self.look_up(walls) } else { self.hash(walls) };
        if is_closed && !walls.is_empty() { Ok(&self.partners) } else { Err(Error::Contradiction) }
    }

    fn look_up(&mut self, walls: &[Wall]) -> bool {
        let (numbers, table) = (&mut self.numbers[..], &mut self.table[..]);
        for (place, &vertex) in walls.as_flattened().iter().enumerate() {
            numbers[vertex as usize] = place as u16;
        }
        let place = |from: u32, to: u32| from as usize * 3 * walls.len() + to as usize;
        for (index, (wall, numbered)) in walls.iter().zip(&mut self.partners).enumerate() {
            let [a, b, c] = wall.map(|vertex| u32::from(numbers[vertex as usize]));
            *numbered = [a, b, c];
            table[place(b, c)] = 4 * index as u16 + 1;
            table[place(c, a)] = 4 * index as u16 + 2;
            table[place(a, b)] = 4 * index as u16 + 3;
        }
        let mut is_closed = true;
        for partners in &mut self.partners {
            let [a, b, c] = *partners;
            let mut take = |from, to| u32::from(std::mem::take(&mut table[place(from, to)]));
            *partners = [take(c, b), take(a, c), take(b, a)];
            is_closed &= !partners.contains(&0);
        }
        is_closed
    }

    #[cold]
    fn hash(&mut self, walls: &[Wall]) -> bool {
        self.matcher.reset(walls.len());
        for (index, &[a, b, c]) in walls.iter().enumerate() {
            for (corner, [from, to]) in [[b, c], [c, a], [a, b]].into_iter().enumerate() {
                let side = (4 * index + corner + 1) as u32;
                if let Some(other) = self.matcher.partner(from, to, side) {
                    self.partners[index][corner] = other;
                    self.partners[other as usize / 4][other as usize % 4 - 1] = side;
                }
            }
        }
        self.matcher.is_closed()
    }
}
