//! The vertices of OFF in text.

use anyhow::{Context, Result, bail, ensure};
use predgen_rows::RowOptions;

use super::cloud::Cloud;
use super::text_meshes::{Line, lines, naturals, vertices};

pub fn read(text: &str, options: &RowOptions) -> Result<Cloud> {
    let mut lines = lines(text);
    let (first, mut at) = lines.next().unwrap_or_default();
    let (letters, mut counts) = first.split_once("OFF").unwrap_or(("", first));
    ensure!(
        !letters.contains(['4', 'n']) && !counts.contains("BINARY"),
        "line {at}: only OFF in text, with three plain coordinates, is read"
    );
    if counts.is_empty() {
        (counts, at) = lines.next().unwrap_or((counts, at));
    }
    let Some(&[count, faces, ..]) = naturals(counts).as_deref() else {
        bail!("line {at}: expected the counts of vertices, faces and edges");
    };
    // With a wrong count, a face would pass for a vertex, or a vertex for a face.
    let found = lines.clone().count();
    if Some(found) != count.checked_add(faces) {
        let counted = format!("this counts {count} vertices and {faces} faces");
        let mismatch = format!("line {at}: {counted}, but {found} lines follow");
        ensure!(found >= count, mismatch);
        check_wrapped_faces(lines.clone(), count, faces).context(mismatch)?;
    }
    vertices(lines.take(count), 0, 3, options)
}

/// Checks that exactly `faces` faces follow the first `count` lines, wherever their lines end. A
/// face is the number of its corners, their indices, and perhaps a colour up to the end of a line.
fn check_wrapped_faces<'t>(
    lines: impl Iterator<Item = Line<'t>> + Clone,
    count: usize,
    faces: usize,
) -> Result<()> {
    let width = |(line, _): Line<'_>| line.split_whitespace().count();
    let rest = lines.clone().skip(count);
    let words = rest.clone().flat_map(|(line, at)| line.split_whitespace().map(move |w| (w, at)));
    let walk = |has_colours: bool| {
        let mut words = words.clone().peekable();
        for found in 0..faces {
            let (size, mut at) =
                words.next().with_context(|| format!("the faces number {found}"))?;
            let corners = size.parse::<usize>().ok().filter(|&corners| corners > 0);
            for _ in 0..corners.with_context(|| format!("line {at} starts no face"))? {
                let index;
                (index, at) = words.next().context("the last face is cut short")?;
                let is_index = index.parse::<usize>().is_ok_and(|index| index < count);
                ensure!(is_index, "line {at} has a corner that is no index of a vertex");
            }
            while words.next_if(|&(_, line)| has_colours && line == at).is_some() {}
        }
        words.next().map_or(Ok(()), |(_, at)| bail!("line {at} goes on after the last face"))
    };
    // An uncounted vertex `3 0 1` could start a face, and the real face pass for its colour.
    let may_be_a_vertex = rest.clone().next().map(width) == lines.clone().next().map(width);
    walk(false).or_else(|error| if may_be_a_vertex { Err(error) } else { walk(true) })
}
