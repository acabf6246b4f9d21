//! The vertices of OFF, OBJ, STL in text, and Triangle's and TetGen's `.node`.
//!
//! Each has a vertex a line, so the reader of rows does the work. Mesh libraries round to `f32`, or
//! renumber the vertices and drop those without a face.

use anyhow::{Result, bail, ensure};
use predgen_rows::__private::{quoted, starts_with_mark};
use predgen_rows::{FirstRow, RowOptions, Rows};

use super::cloud::Cloud;
use super::off;

/// What an OBJ file may start with.
const OBJ_KEYWORDS: [&str; 9] = ["v", "vn", "vt", "vp", "o", "g", "s", "mtllib", "usemtl"];

/// A line without its comment, and its number.
pub type Line<'t> = (&'t str, usize);

pub fn lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    let lines = text.lines().map(|line| line.split('#').next().unwrap_or(line).trim());
    lines.zip(1..).filter(|(line, _)| !line.is_empty())
}

/// The first word, and the rest.
fn split(line: &str) -> (&str, &str) {
    line.split_once(char::is_whitespace).unwrap_or((line, ""))
}

/// What follows `keyword` on the lines that start with it.
fn after<'t>(text: &'t str, keyword: &str) -> impl Iterator<Item = Line<'t>> {
    lines(text).filter_map(move |(line, number)| {
        let (word, rest) = split(line);
        word.eq_ignore_ascii_case(keyword).then_some((rest, number))
    })
}

pub fn naturals(line: &str) -> Option<Vec<usize>> {
    line.split_whitespace().map(|word| word.parse().ok()).collect()
}

pub fn read(text: &str, extension: &str, options: &RowOptions) -> Option<Result<Cloud>> {
    let word = split(lines(text).next()?.0).0;
    let is_numbers =
        |(line, _): Line<'_>| line.split_whitespace().all(|x| x.parse::<f64>().is_ok());
    // The letters before `OFF` promise textures, colours and normals; a count may touch it.
    let is_off = |word: &str| {
        let word = word.trim_start_matches(['S', 'T', 'C', 'N', 'n', '4']);
        word.strip_prefix("OFF").is_some_and(|count| naturals(count).is_some())
    };
    let is_obj = || OBJ_KEYWORDS.contains(&word) && after(text, "v").next().is_some_and(is_numbers);
    let has_facets = || extension == "stl" || after(text, "facet").next().is_some();
    if is_off(word) || extension == "off" {
        Some(off::read(text, options))
    } else if word.eq_ignore_ascii_case("solid") && has_facets() {
        Some(stl(text, options))
    } else if extension == "obj" && after(text, "v").next().is_some() || is_obj() {
        let first = after(text, "v").next().map_or(3, |(line, _)| line.split_whitespace().count());
        Some(vertices(after(text, "v"), 0, first.clamp(2, 3), options))
    } else {
        node(text, extension, options)
    }
}

/// The `dimension` numbers of each line that follow the first `skipped`.
pub fn vertices<'t>(
    lines: impl Iterator<Item = Line<'t>>,
    skipped: usize,
    dimension: usize,
    options: &RowOptions,
) -> Result<Cloud> {
    let words = |line: &'t str| line.split_whitespace().skip(skipped).take(dimension).collect();
    coordinates(lines.map(|(line, number)| Ok((words(line), number))), dimension, options)
}

/// Converts the words of each point, which come with the number of their line.
pub fn coordinates<'t>(
    points: impl Iterator<Item = Result<(Vec<&'t str>, usize)>>,
    dimension: usize,
    options: &RowOptions,
) -> Result<Cloud> {
    // Blank lines stand for the others, so that messages have the right line.
    let (mut rows, mut at) = (String::new(), 1);
    for point in points {
        let (words, number) = point?;
        if let Some(word) = words.iter().find(|word| starts_with_mark(word)) {
            bail!("line {number}: {} is not a number", quoted(word));
        }
        let found = words.len();
        ensure!(
            found == dimension,
            "line {number}: expected {dimension} coordinates, found {found}"
        );
        let is_first = rows.is_empty();
        rows += &"\n".repeat(number - at);
        rows += &words.join(" ");
        at = number;
        if is_first {
            // A slip in it must not pass for a title.
            Rows::parse(rows.as_bytes())?;
        }
    }
    let mut options = options.clone();
    options.columns = format!("1-{dimension}").parse().ok();
    options.first_row = Some(FirstRow::Data);
    Ok(Rows::points(rows.as_bytes(), &options)?.into())
}

fn stl(text: &str, options: &RowOptions) -> Result<Cloud> {
    let known = ["solid", "facet", "outer", "vertex", "endloop", "endfacet", "endsolid", "color"];
    let is_known =
        |line: &str| known.iter().any(|keyword| split(line).0.eq_ignore_ascii_case(keyword));
    if let Some((_, at)) = lines(text).find(|(line, _)| !is_known(line)) {
        bail!("line {at}: this does not start with a keyword of STL");
    }
    let mut cloud = vertices(after(text, "vertex"), 0, 3, options)?;
    if let Some((_, at)) = lines(text).last().filter(|(line, _)| !is_end(line)) {
        cloud
            .warnings
            .push(format!("line {at}: no `endsolid` follows, so the file may be cut short"));
    }
    Ok(cloud)
}

fn is_end(line: &str) -> bool {
    split(line).0.eq_ignore_ascii_case("endsolid")
}

/// The first line has the count, the dimension, and the counts of attributes and markers. Each
/// other starts with the number of its vertex.
fn node(text: &str, extension: &str, options: &RowOptions) -> Option<Result<Cloud>> {
    let (first, at) = lines(text).next()?;
    let (header, rest) = (naturals(first)?, || lines(text).skip(1));
    let &[count, dimension @ (2 | 3), ref extras @ ..] = header.as_slice() else { return None };
    // Without its extension it could be a table, unless all its counts hold.
    let width = rest().next().map_or(0, |(line, _)| line.split_whitespace().count());
    let fits = matches!(*extras, [attributes, markers @ (0 | 1)]
        if width.checked_sub(1 + dimension + markers) == Some(attributes));
    let is_node = extension == "node" || fits && count == rest().count();
    is_node.then(|| {
        let found = rest().count();
        ensure!(found == count, "line {at}: this counts {count} vertices, but {found} follow");
        vertices(rest(), 1, dimension, options)
    })
}
