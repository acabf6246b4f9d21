//! The positions of one geometry in well-known text.

use anyhow::{Result, anyhow, bail, ensure};
use wkt::Wkt;
use wkt::types::{Coord, LineString, Point, Polygon};

use super::cloud::Visit;

/// Each type with straight edges, and the type of the same syntax that the library knows.
const STRAIGHT_TYPES: [(&str, &str); 10] = [
    ("POINT", "POINT"),
    ("MULTIPOINT", "MULTIPOINT"),
    ("LINESTRING", "LINESTRING"),
    ("MULTILINESTRING", "MULTILINESTRING"),
    ("POLYGON", "POLYGON"),
    ("TRIANGLE", "POLYGON"),
    ("MULTIPOLYGON", "MULTIPOLYGON"),
    ("TIN", "MULTIPOLYGON"),
    ("POLYHEDRALSURFACE", "MULTIPOLYGON"),
    ("GEOMETRYCOLLECTION", "GEOMETRYCOLLECTION"),
];
const CURVED_TYPES: [&str; 11] = [
    "CIRCULARSTRING",
    "COMPOUNDCURVE",
    "CURVEPOLYGON",
    "MULTICURVE",
    "MULTISURFACE",
    "COMPOUNDSURFACE",
    "CLOTHOID",
    "ELLIPTICALCURVE",
    "GEODESICSTRING",
    "NURBSCURVE",
    "SPIRALCURVE",
];
const EMPTY: &str = "EMPTY";
/// The libraries recurse into each collection, so deeper nesting could overflow the stack.
pub const DEEPEST: usize = 64;

/// Why a curved type is refused, in text or in binary.
pub fn curve_refusal(name: &str) -> String {
    let fix = "turn it into straight lines first, as `ST_CurveToLine` and `ogr2ogr -nlt CONVERT_TO_LINEAR` do";
    format!("{name} is a curved type, and an arc reaches beyond its positions; {fix}")
}

/// The start of a geometry, such as `POINT Z`.
struct Keyword<'t> {
    name: &'static str,
    /// `Z`, `M`, `ZM` or nothing.
    axes: &'static str,
    rest: &'t str,
}

impl<'t> Keyword<'t> {
    fn at(text: &'t str) -> Option<Self> {
        let after = |text: &'t str, word: &str| {
            let (start, rest) = text.split_at_checked(word.len())?;
            start.eq_ignore_ascii_case(word).then(|| rest.trim_start())
        };
        let mut names = STRAIGHT_TYPES.map(|(name, _)| name).into_iter().chain(CURVED_TYPES);
        let (name, rest) = names.find_map(|name| Some((name, after(text, name)?)))?;
        let (axes, rest) =
            ["ZM", "Z", "M", ""].into_iter().find_map(|axes| Some((axes, after(rest, axes)?)))?;
        (rest.starts_with('(') || starts_with_empty(rest)).then_some(Self { name, axes, rest })
    }

    /// What follows its opening parentheses.
    fn inside(&self) -> &'t str {
        self.rest.trim_start_matches(|c: char| c == '(' || c.is_whitespace())
    }

    /// How many numbers its first position has.
    fn numbers(&self) -> usize {
        let position = self.inside().split(['(', ')', ',']).next().unwrap_or_default();
        position.split_whitespace().take_while(|word| word.parse::<f64>().is_ok()).count()
    }
}

/// Skips the `SRID=4326;` that PostGIS writes before a geometry.
fn without_srid(text: &str) -> &str {
    let is_code = |c: char| c.is_ascii_digit() || c == '-';
    let code = text.strip_prefix("SRID=").or_else(|| text.strip_prefix("srid="));
    let geometry = code.and_then(|code| code.trim_start_matches(is_code).strip_prefix(';'));
    geometry.map_or(text, str::trim_start)
}

/// Whether `text` starts with WKT. A space parts the coordinates, which tells it from
/// `Point(0, 0)` and from a title.
pub fn starts(text: &str) -> bool {
    Keyword::at(without_srid(text)).is_some_and(|keyword| {
        keyword.numbers() > 1
            || starts_with_empty(keyword.inside())
            || Keyword::at(keyword.inside()).is_some()
    })
}

/// The length of the geometry that `text` starts with. The library reads one, and ignores the rest.
pub fn length(text: &str) -> Result<usize> {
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

pub fn read(geometry: &str, visit: Visit<'_>) -> Result<()> {
    let parsed = respelled(without_srid(geometry))?.parse();
    let parsed =
        parsed.map_err(|cause| anyhow!("the WKT that starts here cannot be read: {cause}"))?;
    for &Coord { x, y, z, .. } in coordinates(&parsed) {
        visit(&[x, y].into_iter().chain(z).collect::<Vec<_>>())?;
    }
    Ok(())
}

/// The same positions under the keywords that the library knows.
fn respelled(geometry: &str) -> Result<String> {
    // PostGIS and older programs write further coordinates without a `Z` to announce them.
    let is_measured = Keyword::at(geometry).is_some_and(|outer| outer.axes == "M");
    let third = if is_measured { "M" } else { "Z" };
    let mut text = String::with_capacity(geometry.len());
    let mut rest = geometry;
    while !rest.is_empty() {
        if let Some(keyword) = Keyword::at(rest.trim_start()) {
            let Some((_, known)) = STRAIGHT_TYPES.iter().find(|(name, _)| *name == keyword.name)
            else {
                bail!(curve_refusal(keyword.name));
            };
            let axes = match (keyword.axes, keyword.numbers()) {
                ("", 3) => third,
                ("", 4) => "ZM",
                (axes, _) => axes,
            };
            text.extend([known, " ", axes, " "]);
            rest = keyword.rest;
        }
        let (part, after) = rest.split_at(rest.find(['(', ',']).map_or(rest.len(), |at| at + 1));
        text += part;
        rest = after;
    }
    Ok(text)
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
