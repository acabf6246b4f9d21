//! Triangles that split and flip, and the history graph that records it. There is no geometry here.

/// The twin of an outer edge.
const NONE: u32 = u32::MAX;

/// A triangle that was split or flipped becomes a side test that leads to its successors.
#[derive(Clone, Copy)]
enum Node {
    Leaf { triangle: u32 },
    Test { line: [u32; 2], left: u32, otherwise: u32 },
}

/// Triangle t owns the half edges 3t, 3t + 1 and 3t + 2, counterclockwise.
pub struct Triangles {
    origins: Vec<u32>,
    twins: Vec<u32>,
    leaves: Vec<u32>,
    history: Vec<Node>,
}

/// The half edge after `edge` in its triangle.
pub fn next(edge: u32) -> u32 {
    if edge % 3 == 2 { edge - 2 } else { edge + 1 }
}

/// The half edge before `edge` in its triangle.
pub fn previous(edge: u32) -> u32 {
    next(next(edge))
}

impl Triangles {
    pub fn new(root: [u32; 3]) -> Self {
        let history = vec![Node::Leaf { triangle: 0 }];
        Self { origins: root.to_vec(), twins: vec![NONE; 3], leaves: vec![0], history }
    }

    pub fn count(&self) -> u32 {
        self.leaves.len() as u32
    }

    pub fn corners(&self) -> &[[u32; 3]] {
        self.origins.as_chunks().0
    }

    /// The two ends of `edge`, and the third corner of its triangle.
    #[inline]
    pub fn around(&self, edge: u32) -> [u32; 3] {
        [edge, next(edge), previous(edge)].map(|edge| self.origins[edge as usize])
    }

    #[inline]
    pub fn twin(&self, edge: u32) -> Option<u32> {
        Some(self.twins[edge as usize]).filter(|&twin| twin != NONE)
    }

    /// Follows the history to a current triangle. It has no cycles, so any answers will do.
    #[inline]
    pub fn search(&self, is_left_of: impl Fn(u32, u32) -> bool) -> u32 {
        let mut node = 0;
        loop {
            match self.history[node as usize] {
                Node::Leaf { triangle } => return triangle,
                Node::Test { line: [from, to], left, otherwise } => {
                    node = if is_left_of(from, to) { left } else { otherwise };
                }
            }
        }
    }

    /// Splits the triangle of `edge` at `centre`. Returns its old edges, `edge` first.
    pub fn split(&mut self, edge: u32, centre: u32) -> [u32; 3] {
        let [a, b, c] = self.around(edge);
        let twins = [edge, next(edge), previous(edge)].map(|edge| self.twins[edge as usize]);
        let triangles = [edge / 3, self.count(), self.count() + 1];
        let old = self.leaves[triangles[0] as usize];
        self.origins.extend([NONE; 6]);
        self.twins.extend([NONE; 6]);
        self.leaves.extend([NONE; 2]);
        let ends = [[a, b], [b, c], [c, a]];
        let [ab, bc, ca] = [0, 1, 2].map(|side| {
            self.link(3 * triangles[side], twins[side]);
            self.link(3 * triangles[side] + 1, 3 * triangles[(side + 1) % 3] + 2);
            self.write(triangles[side], [ends[side][0], ends[side][1], centre])
        });
        let left = self.add(Node::Test { line: [centre, c], left: ca, otherwise: bc });
        let otherwise = self.add(Node::Test { line: [centre, b], left: bc, otherwise: ab });
        self.history[old as usize] = Node::Test { line: [a, centre], left, otherwise };
        triangles.map(|triangle| 3 * triangle)
    }

    /// Swaps the diagonal `edge`, whose twin is `twin`. Returns the four edges around it; the
    /// first two face the corner that faced `edge`.
    pub fn flip(&mut self, edge: u32, twin: u32) -> [u32; 4] {
        let ([a, b, near], [.., far]) = (self.around(edge), self.around(twin));
        let (first, second) = (edge / 3, twin / 3);
        let old = [first, second].map(|triangle| self.leaves[triangle as usize]);
        let outer = [next(twin), previous(twin), previous(edge), next(edge)];
        let twins = outer.map(|edge| self.twins[edge as usize]);
        let outer = [3 * first, 3 * second, 3 * first + 2, 3 * second + 1];
        for (edge, twin) in outer.into_iter().zip(twins) {
            self.link(edge, twin);
        }
        self.link(3 * first + 1, 3 * second + 2);
        let (left, otherwise) =
            (self.write(first, [a, far, near]), self.write(second, [far, b, near]));
        for node in old {
            self.history[node as usize] = Node::Test { line: [far, near], left, otherwise };
        }
        outer
    }

    /// Sets the corners of a triangle, and returns its new leaf.
    fn write(&mut self, triangle: u32, corners: [u32; 3]) -> u32 {
        self.origins.as_chunks_mut().0[triangle as usize] = corners;
        self.leaves[triangle as usize] = self.add(Node::Leaf { triangle });
        self.leaves[triangle as usize]
    }

    fn add(&mut self, node: Node) -> u32 {
        self.history.push(node);
        u32::try_from(self.history.len() - 1)
            .expect("random insertion makes about 11 nodes a point")
    }

    fn link(&mut self, edge: u32, twin: u32) {
        self.twins[edge as usize] = twin;
        if twin != NONE {
            self.twins[twin as usize] = edge;
        }
    }
}
