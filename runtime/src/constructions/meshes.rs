//! Closed meshes of triangles.

use alloc::vec::Vec;

use super::error::{ShapeError, blame, check_vertices};
use super::simplices::definitions::tetrahedron_volume;
use crate::Point;

/// The volume inside a closed mesh, correctly rounded: positive when its triangles appear
/// counterclockwise from outside.
///
/// A triangle is three indices into `vertices`. The order of the triangles does not matter, and
/// turning all of them over negates the volume. A mesh without triangles gives zero.
///
/// The mesh is closed if as many triangles run along each edge one way as the other. Checking that
/// sorts the edges by their indices. For triangles that share no indices, or to skip the check, take
/// [`tetrahedron_volume::sum`] over them with one fixed fourth corner.
///
/// # Errors
///
/// When a vertex holds NaN or infinity, an index is out of range, or the mesh is not closed.
///
/// ```
/// use predgen_runtime::constructions::mesh_volume;
///
/// let vertices = [[0.0; 3], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
/// let triangles = [[1, 2, 3], [0, 2, 1], [0, 3, 2], [0, 1, 3]];
/// assert_eq!(mesh_volume(&vertices, &triangles), Ok(1.0 / 6.0));
/// assert!(mesh_volume(&vertices, &triangles[1..]).is_err());
/// ```
pub fn mesh_volume(
    vertices: &[impl Point<3>],
    triangles: &[[impl Copy + TryInto<usize>; 3]],
) -> Result<f64, ShapeError> {
    check_vertices(vertices)?;
    let triangles = triangles
        .iter()
        .map(|triangle| triangle.map(|index| index.try_into().unwrap_or(usize::MAX)));
    let is_astray = |triangle: [usize; 3]| triangle.iter().any(|&index| index >= vertices.len());
    if let Some(triangle) = triangles.clone().position(is_astray) {
        return Err(ShapeError::IndexOutOfRange { triangle, vertices: vertices.len() });
    }
    check_closed(triangles.clone())?;

    // Any apex gives the same sum, and one on the mesh keeps the terms small.
    let Some([apex, ..]) = triangles.clone().next() else { return Ok(0.0) };
    let apex = vertices[apex].coords();
    let cones = triangles.map(|[a, b, c]| (&vertices[a], &vertices[b], &vertices[c], apex));
    tetrahedron_volume::try_sum(cones).map_err(|_| blame(vertices))
}

fn check_closed(triangles: impl Iterator<Item = [usize; 3]>) -> Result<(), ShapeError> {
    let (mut rising, mut falling) = (Vec::new(), Vec::new());
    for (from, to) in triangles.flat_map(|[a, b, c]| [(a, b), (b, c), (c, a)]) {
        if from < to {
            rising.push((from, to));
        } else if to < from {
            falling.push((to, from));
        }
    }
    for edges in [&mut rising, &mut falling] {
        edges.sort_unstable();
        // This sentinel sorts after every edge, so lists of unequal length differ before one ends.
        edges.push((usize::MAX, 0));
    }
    // Where the sorted lists first differ, the lower edge is the one without a partner.
    match rising.into_iter().zip(falling).find(|(up, down)| up != down) {
        None => Ok(()),
        Some((up @ (from, to), down)) if up < down => Err(ShapeError::OpenEdge { from, to }),
        Some((_, (to, from))) => Err(ShapeError::OpenEdge { from, to }),
    }
}
