//! The positions of one geometry in hexadecimal well-known binary, of ISO or of PostGIS (EWKB).

use anyhow::{Context, Result, bail, ensure};
use geozero::GeomProcessor;
use geozero::error::{GeozeroError, Result as Outcome};
use geozero::wkb::{process_ewkb_geom, process_wkb_geom};

use super::cloud::Visit;
use super::wkt::{DEEPEST, curve_refusal};

/// The bits of a type with which PostGIS announces z, a measure and an SRID.
const EWKB_FLAGS: u32 = 0xe000_0000;
/// An empty geometry has a byte order, a type and a count.
const FEWEST_BYTES: usize = 9;
/// A 2D point has a byte order, a type and two doubles. Only empty geometries are shorter.
const POINT_BYTES: usize = 21;
/// The highest code of a type, which is that of a triangle.
const LAST_TYPE: u32 = 17;

/// Databases print one of these prefixes before binary data.
fn without_prefix(text: &str) -> &str {
    ["\\x", "\\\\x", "0x"].iter().find_map(|prefix| text.strip_prefix(prefix)).unwrap_or(text)
}

/// The code of the type of the geometry that `text` starts with, without its flags.
fn type_code(text: &str) -> Option<u32> {
    let mut bytes = [0; FEWEST_BYTES];
    hex::decode_to_slice(without_prefix(text).get(..2 * FEWEST_BYTES)?, &mut bytes).ok()?;
    let code = match bytes {
        [0, a, b, c, d, ..] => u32::from_be_bytes([a, b, c, d]),
        [1, a, b, c, d, ..] => u32::from_le_bytes([a, b, c, d]),
        _ => return None,
    };
    // ISO adds 1000 for z, 2000 for a measure, and 3000 for both.
    Some(code & !EWKB_FLAGS)
        .filter(|code| code / 1000 <= 3 && (1..=LAST_TYPE).contains(&(code % 1000)))
}

/// Whether `text` starts as WKB does, with a byte order and a type.
pub fn has_type(text: &str) -> bool {
    type_code(text).is_some()
}

/// Whether `text` starts with WKB. An identifier such as `000000000100000001` has a byte order and
/// a type too, so a word that is shorter than a point counts only if it is a whole geometry.
pub fn starts(text: &str) -> bool {
    has_type(text) && {
        let word = &text[..length(text)];
        without_prefix(word).len() >= 2 * POINT_BYTES || read(word, &mut |_| Ok(())).is_ok()
    }
}

/// The length of the geometry that `text` starts with.
pub fn length(text: &str) -> usize {
    text.len() - without_prefix(text).trim_start_matches(char::is_alphanumeric).len()
}

pub fn read(geometry: &str, visit: Visit<'_>) -> Result<()> {
    let bytes = hex::decode(without_prefix(geometry)).context("this WKB is not hexadecimal")?;
    let (mut rest, mut found) = (bytes.as_slice(), Positions::default());
    let is_iso = type_code(geometry).is_some_and(|code| code > LAST_TYPE);
    let process = if is_iso { process_wkb_geom } else { process_ewkb_geom };
    match process(&mut rest, &mut found) {
        Ok(()) => ensure!(rest.is_empty(), "this WKB goes on after the end of its geometry"),
        Err(GeozeroError::Geometry(cause)) => bail!(cause),
        Err(GeozeroError::IoError(_)) => bail!("this WKB is cut short"),
        Err(_) => bail!("this WKB holds a geometry of an unknown type"),
    }
    found.positions.iter().try_for_each(|position| visit(position))
}

#[derive(Default)]
struct Positions {
    positions: Vec<Vec<f64>>,
    /// How many collections are open.
    depth: usize,
}

fn refuse_curve(name: &str) -> Outcome<()> {
    Err(GeozeroError::Geometry(curve_refusal(name)))
}

impl GeomProcessor for Positions {
    fn multi_dim(&self) -> bool {
        true
    }

    fn coordinate(
        &mut self,
        x: f64,
        y: f64,
        z: Option<f64>,
        _: Option<f64>,
        _: Option<f64>,
        _: Option<u64>,
        _: usize,
    ) -> Outcome<()> {
        self.positions.push([x, y].into_iter().chain(z).collect());
        Ok(())
    }

    fn empty_point(&mut self, _: usize) -> Outcome<()> {
        Ok(())
    }

    fn geometrycollection_begin(&mut self, _: usize, _: usize) -> Outcome<()> {
        self.depth += 1;
        if self.depth > DEEPEST {
            let cause = format!("collections nest more than {DEEPEST} deep");
            return Err(GeozeroError::Geometry(cause));
        }
        Ok(())
    }

    fn geometrycollection_end(&mut self, _: usize) -> Outcome<()> {
        self.depth -= 1;
        Ok(())
    }

    fn circularstring_begin(&mut self, _: usize, _: usize) -> Outcome<()> {
        refuse_curve("CIRCULARSTRING")
    }

    fn compoundcurve_begin(&mut self, _: usize, _: usize) -> Outcome<()> {
        refuse_curve("COMPOUNDCURVE")
    }

    fn curvepolygon_begin(&mut self, _: usize, _: usize) -> Outcome<()> {
        refuse_curve("CURVEPOLYGON")
    }

    fn multicurve_begin(&mut self, _: usize, _: usize) -> Outcome<()> {
        refuse_curve("MULTICURVE")
    }

    fn multisurface_begin(&mut self, _: usize, _: usize) -> Outcome<()> {
        refuse_curve("MULTISURFACE")
    }
}
