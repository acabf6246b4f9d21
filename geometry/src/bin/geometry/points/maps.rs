//! The positions of WKT and GeoJSON, in the order of the file. A ring ends with its first again.

use anyhow::{Context, Result, anyhow, ensure};
use geojson::{GeoJson, Geometry, GeometryValue, Position};
use predgen_rows::RowOptions;
use wkt::Wkt;
use wkt::types::{Coord, LineString, Point, Polygon};

use super::cloud::Cloud;

const WKT_TYPES: [&str; 4] = ["POINT", "LINESTRING", "POLYGON", "GEOMETRYCOLLECTION"];
const EMPTY: &str = "EMPTY";
/// The library recurses at each parenthesis.
const DEEPEST: usize = 64;

pub fn read(text: &str, options: &RowOptions) -> Option<Result<Cloud>> {
    let has_key = |key: &str| text.contains(&format!("\"{key}\""));
    let is_geojson = text.trim_start().starts_with('{')
        && has_key("type")
        && (has_key("coordinates") || has_key("features"));
    let read = if is_geojson { geojson } else { is_wkt(text).then_some(wkt)? };
    let mut cloud = Cloud::default();
    let outcome = read(text, &mut |point| cloud.push(point, options));
    Some(outcome.and_then(|()| cloud.doubt_integers(text, options)).map(|()| cloud))
}

type Visit<'a> = &'a mut dyn FnMut(&[f64]) -> Result<()>;

/// Several objects may follow one another, as with one feature a line.
fn geojson(text: &str, visit: Visit<'_>) -> Result<()> {
    for object in serde_json::Deserializer::from_str(text).into_iter() {
        let geometries: Vec<Geometry> = match object.context("this GeoJSON cannot be read")? {
            GeoJson::Geometry(geometry) => vec![geometry],
            GeoJson::Feature(feature) => feature.geometry.into_iter().collect(),
            GeoJson::FeatureCollection(all) => {
                all.into_iter().flat_map(|one| one.geometry).collect()
            }
        };
        geometries
            .iter()
            .flat_map(positions)
            .try_for_each(|position| visit(position.as_slice()))?;
    }
    Ok(())
}

fn positions(geometry: &Geometry) -> Vec<&Position> {
    use GeometryValue as Value;
    match &geometry.value {
        Value::Point { coordinates } => vec![coordinates],
        Value::MultiPoint { coordinates } | Value::LineString { coordinates } => {
            coordinates.iter().collect()
        }
        Value::MultiLineString { coordinates } | Value::Polygon { coordinates } => {
            coordinates.iter().flatten().collect()
        }
        Value::MultiPolygon { coordinates } => coordinates.iter().flatten().flatten().collect(),
        Value::GeometryCollection { geometries } => geometries.iter().flat_map(positions).collect(),
    }
}

/// Skips separators, and the `SRID=4326;` that PostGIS writes before a geometry.
fn at_geometry(text: &str) -> &str {
    let text = text.trim_start_matches(|c: char| c.is_whitespace() || ",;\"".contains(c));
    let geometry = text.strip_prefix("SRID=").and_then(|rest| rest.split_once(';'));
    geometry.map_or(text, |(_, geometry)| geometry.trim_start())
}

/// A space parts the coordinates, which tells it from `Point(0, 0)` and from a title.
fn is_wkt(text: &str) -> bool {
    let text = at_geometry(text);
    let word = text.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or(text);
    let word = word.to_ascii_uppercase();
    let has_a_position = || {
        let position =
            text.split(['(', ')', ',']).skip(1).find(|part| part.contains(char::is_numeric));
        position.is_none_or(|position| position.split_whitespace().count() > 1)
    };
    let is_opened = || {
        let rest = text[word.len()..].trim_start_matches([' ', '\t', '\n', 'Z', 'M', 'z', 'm']);
        starts_with_empty(rest) || rest.starts_with('(') && has_a_position()
    };
    WKT_TYPES.contains(&word.trim_start_matches("MULTI").trim_end_matches(['Z', 'M']))
        && is_opened()
}

/// The library stops after one geometry, so the text is cut into them first.
fn wkt(text: &str, visit: Visit<'_>) -> Result<()> {
    let mut rest = at_geometry(text);
    while !rest.is_empty() {
        let place = || format!("line {}", text[..text.len() - rest.len()].split('\n').count());
        let (geometry, after) = rest.split_at(end_of_geometry(rest).with_context(place)?);
        // Older programs write three coordinates without the `Z`.
        let parsed = geometry.parse().or_else(|cause| {
            let with_z = geometry.replacen('(', " Z (", 1).parse();
            with_z.map_err(|_| anyhow!("the WKT that starts here cannot be read: {cause}"))
        });
        for &Coord { x, y, z, .. } in coordinates(&parsed.with_context(place)?) {
            visit(&[x, y].into_iter().chain(z).collect::<Vec<_>>()).with_context(place)?;
        }
        rest = at_geometry(after);
    }
    Ok(())
}

fn end_of_geometry(text: &str) -> Result<usize> {
    let mut depth = 0_usize;
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'(' => depth += 1,
            b')' if depth <= 1 => return Ok(at + 1),
            b')' => depth -= 1,
            b'E' | b'e' if depth == 0 && starts_with_empty(&text[at..]) => {
                return Ok(at + EMPTY.len());
            }
            _ => {}
        }
        ensure!(depth <= DEEPEST, "parentheses nest more than {DEEPEST} deep");
    }
    Err(anyhow!("the WKT that starts here does not end"))
}

fn starts_with_empty(text: &str) -> bool {
    text.get(..EMPTY.len()).is_some_and(|word| word.eq_ignore_ascii_case(EMPTY))
}

fn coordinates(geometry: &Wkt) -> Vec<&Coord> {
    match geometry {
        Wkt::Point(point) => point.coord().into_iter().collect(),
        Wkt::MultiPoint(all) => all.points().iter().flat_map(Point::coord).collect(),
        Wkt::LineString(line) => line.coords().iter().collect(),
        Wkt::MultiLineString(all) => {
            all.line_strings().iter().flat_map(LineString::coords).collect()
        }
        Wkt::Polygon(polygon) => polygon.rings().iter().flat_map(LineString::coords).collect(),
        Wkt::MultiPolygon(all) => {
            all.polygons().iter().flat_map(Polygon::rings).flat_map(LineString::coords).collect()
        }
        Wkt::GeometryCollection(all) => all.geometries().iter().flat_map(coordinates).collect(),
    }
}
