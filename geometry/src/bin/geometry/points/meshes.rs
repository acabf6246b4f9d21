//! The vertices of PLY and of binary STL.

use std::io::Cursor;

use anyhow::{Context, Result, anyhow, bail, ensure};
use ply_rs_bw::parser::{ParseError, Parser, Reader};
use ply_rs_bw::ply::{DefaultElement, Encoding, Property, PropertyType, ScalarType};
use predgen_rows::{__private::decode, RowOptions};

use super::cloud::Cloud;

/// PLY names its format within this many bytes.
const MOST_HEADER: usize = 4096;
/// The sizes in binary STL: a comment, then a count, then the facets.
const COMMENT: usize = 80;
const FACET: u64 = 50;

pub fn read(bytes: &[u8], extension: &str, options: &RowOptions) -> Option<Result<Cloud>> {
    let start = decode(&bytes[..bytes.len().min(MOST_HEADER)]).text;
    if start.starts_with("ply\n") {
        let text = start.contains("\nformat ascii").then(|| decode(bytes).text);
        let cloud = ply(text.as_ref().map_or(bytes, String::as_bytes), options);
        return Some(cloud.context("this PLY cannot be read"));
    }
    // The comment may start with `solid` as the text form does, so only the size tells them apart.
    let (count, facets) = bytes.get(COMMENT..)?.split_first_chunk()?;
    let (expected, found) = (u64::from(u32::from_le_bytes(*count)) * FACET, facets.len() as u64);
    // No text has two zero bytes in a row, short of UTF-32.
    let is_binary = || bytes.windows(2).any(|pair| pair == [0, 0]);
    (expected == found || extension == "stl" && is_binary()).then(|| {
        let sizes = format!("its facets should take {expected} bytes, and take {found}");
        ensure!(found >= expected && found - expected < FACET, "this STL is damaged: {sizes}");
        stl(bytes, options)
    })
}

/// Every corner of every facet, so that a third of an index is that of its facet.
fn stl(bytes: &[u8], options: &RowOptions) -> Result<Cloud> {
    // The library takes any file that starts with `solid` for text.
    let mut file = Cursor::new([&[0; COMMENT], &bytes[COMMENT..]].concat());
    let mut cloud = Cloud::default();
    for facet in stl_io::create_stl_reader(&mut file)? {
        for corner in facet?.vertices {
            cloud.push(&corner.0.map(f64::from), options)?;
        }
    }
    Ok(cloud)
}

fn ply(bytes: &[u8], options: &RowOptions) -> Result<Cloud> {
    let (parser, mut reader) = (Parser::<DefaultElement>::new(), Reader::new(bytes));
    let mut header = parser.read_header(&mut reader).map_err(briefly)?;
    let vertices = header.elements.get_mut("vertex").context("it has no element `vertex`")?;
    if header.encoding == Encoding::Ascii {
        // Text keeps all its digits, as in every other format, though its type be `float`.
        for axis in ["x", "y", "z"] {
            if let Some(property) = vertices.properties.get_mut(axis) {
                property.data_type = PropertyType::Scalar(ScalarType::Double);
            }
        }
    }
    let mut cloud = Cloud::default();
    for (name, element) in &header.elements {
        let all =
            parser.read_payload_for_element(&mut reader, element, &header).map_err(briefly)?;
        if name == "vertex" {
            for vertex in all {
                let [x, y, z] = ["x", "y", "z"].map(|axis| vertex.get(axis));
                let (x, y) = x.zip(y).context("its vertices have no `x` and `y`")?;
                let point = [x, y].into_iter().chain(z).map(scalar);
                cloud.push(&point.collect::<Result<Vec<_>>>()?, options)?;
            }
            break;
        }
    }
    if header.elements.last().is_some_and(|(name, _)| name == "vertex") {
        ensure!(reader.get_ref().trim_ascii().is_empty(), "it has more vertices than it counts");
    }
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
