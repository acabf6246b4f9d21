//! The vertices of PLY.

use anyhow::{Context, Result, anyhow, bail, ensure};
use ply_rs_bw::parser::{ParseError, Parser, Reader};
use ply_rs_bw::ply::{DefaultElement, ElementDef, Encoding, Header, Property, PropertyType};
use predgen_rows::{__private::decode, RowOptions};

use super::cloud::Cloud;
use super::text_meshes::coordinates;

/// PLY names its format within this many bytes.
const MOST_HEADER: usize = 4096;
const AXES: [&str; 3] = ["x", "y", "z"];
const SURPLUS: &str = "it has more vertices than it counts";

pub fn read(bytes: &[u8], options: &RowOptions) -> Option<Result<Cloud>> {
    let start = decode(&bytes[..bytes.len().min(MOST_HEADER)]).text;
    start.split_once('\n').is_some_and(|(first, _)| first.trim_end() == "ply").then(|| {
        let text = start.contains("\nformat ascii").then(|| decode(bytes).text);
        let bytes = text.as_ref().map_or(bytes, String::as_bytes);
        vertices(bytes, options).context("this PLY cannot be read")
    })
}

fn vertices(bytes: &[u8], options: &RowOptions) -> Result<Cloud> {
    let lines = || bytes.split_inclusive(|&byte| byte == b'\n');
    let last = lines().position(|line| line.trim_ascii() == b"end_header");
    let header_lines = last.context("it has no line `end_header`")? + 1;
    let (header, body) = bytes.split_at(lines().take(header_lines).map(<[u8]>::len).sum());
    // The library takes only UTF-8, but a comment may be in any code page.
    let header = String::from_utf8_lossy(header);
    let header = Parser::<DefaultElement>::new().read_header(&mut Reader::new(header.as_bytes()));
    let header = header.map_err(briefly)?;
    let vertex = header.elements.get("vertex").context("it has no element `vertex`")?;
    let has = |axis| vertex.properties.contains_key(axis);
    ensure!(has("x") && has("y"), "its vertices have no `x` and `y`");
    if header.encoding == Encoding::Ascii {
        let body = String::from_utf8_lossy(body);
        in_text(body.lines().zip(header_lines + 1..), &header, vertex, options)
    } else {
        in_binary(body, &header, vertex, options)
    }
}

fn elements_before_the_vertices(header: &Header) -> impl Iterator<Item = &ElementDef> {
    header.elements.values().take_while(|element| element.name != "vertex")
}

fn ends_with_the_vertices(header: &Header) -> bool {
    header.elements.last().is_some_and(|(name, _)| name == "vertex")
}

/// The library refuses `.5`, and `nan` even in a property that is not needed. So the reader of
/// rows converts the coordinates, which also keeps all their digits, though their type be `float`.
fn in_text<'t>(
    lines: impl Iterator<Item = (&'t str, usize)>,
    header: &Header,
    vertex: &ElementDef,
    options: &RowOptions,
) -> Result<Cloud> {
    let above = elements_before_the_vertices(header).map(|element| element.count);
    let above = above.fold(0, usize::saturating_add);
    let mut lines = lines.filter(|(line, _)| !line.trim().is_empty()).skip(above);
    let points = lines.by_ref().take(vertex.count).map(|(line, number)| {
        Ok((axes_of(line, vertex).with_context(|| format!("line {number}"))?, number))
    });
    let dimension = AXES.iter().filter(|&&axis| vertex.properties.contains_key(axis)).count();
    let mut cloud = coordinates(points, dimension, options)?;
    let (count, found) = (vertex.count, cloud.values.len() / dimension);
    ensure!(found == count, "it counts {count} vertices, but {found} follow");
    let mut lines = lines.peekable();
    if let Some((_, number)) = lines.peek().filter(|_| ends_with_the_vertices(header)) {
        bail!("line {number}: {SURPLUS}");
    }
    // With a wrong count, a face passes for a vertex, or a vertex for a face. Faces that wrap or
    // are cut short look the same and do no harm, so this is no error.
    let below = header.elements.values().skip_while(|element| element.name != "vertex").skip(1);
    let counted = below.map(|element| element.count).fold(0, usize::saturating_add);
    let found = lines.count();
    if found != counted {
        let cause =
            format!("the header counts {counted} lines after the vertices, but {found} follow");
        cloud.warnings.push(format!("{cause}; check that there are {count} vertices"));
    }
    Ok(cloud)
}

/// The words for x, y and perhaps z in the line of one vertex.
fn axes_of<'t>(line: &'t str, vertex: &ElementDef) -> Result<Vec<&'t str>> {
    let (mut words, mut axes) = (line.split_whitespace(), [None; 3]);
    for (name, property) in &vertex.properties {
        let word = words.next().with_context(|| format!("`{name}` has no value"))?;
        match (&property.data_type, AXES.iter().position(|axis| axis == name)) {
            (PropertyType::Scalar(_), Some(axis)) => axes[axis] = Some(word),
            (PropertyType::Scalar(_), None) => {}
            (PropertyType::List(..), Some(_)) => bail!("a coordinate is a list"),
            (PropertyType::List(..), None) => {
                let is_whole = word.parse().is_ok_and(|n| words.by_ref().take(n).count() == n);
                ensure!(is_whole, "the list `{name}` does not have the length that it starts with");
            }
        }
    }
    Ok(axes.into_iter().flatten().collect())
}

fn in_binary(
    body: &[u8],
    header: &Header,
    vertex: &ElementDef,
    options: &RowOptions,
) -> Result<Cloud> {
    let (parser, mut reader) = (Parser::<DefaultElement>::new(), Reader::new(body));
    for element in elements_before_the_vertices(header) {
        parser.read_payload_for_element(&mut reader, element, header).map_err(briefly)?;
    }
    let mut cloud = Cloud::default();
    for one in parser.read_payload_for_element(&mut reader, vertex, header).map_err(briefly)? {
        let point = AXES.iter().filter_map(|&axis| one.get(axis)).map(scalar);
        cloud.push(&point.collect::<Result<Vec<_>>>()?, options)?;
    }
    ensure!(!ends_with_the_vertices(header) || reader.get_ref().trim_ascii().is_empty(), SURPLUS);
    Ok(cloud)
}

/// The library goes on for several lines, with the state of its parser.
fn briefly(error: ParseError) -> anyhow::Error {
    anyhow!("{}", error.to_string().lines().next().unwrap_or_default())
}

fn scalar(property: &Property) -> Result<f64> {
    Ok(match *property {
        Property::Char(value) => value.into(),
        Property::UChar(value) => value.into(),
        Property::Short(value) => value.into(),
        Property::UShort(value) => value.into(),
        Property::Int(value) => value.into(),
        Property::UInt(value) => value.into(),
        Property::Float(value) => value.into(),
        Property::Double(value) => value,
        _ => bail!("a coordinate is a list"),
    })
}
