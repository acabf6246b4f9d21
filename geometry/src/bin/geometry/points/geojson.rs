//! The positions of GeoJSON.

use anyhow::{Context, Result};
use geojson::{GeoJson, Geometry, GeometryValue, Position};

use super::cloud::Visit;

pub fn is_geojson(text: &str) -> bool {
    let has_key = |key: &str| text.contains(&format!("\"{key}\""));
    text.trim_start().starts_with('{')
        && has_key("type")
        && (has_key("coordinates") || has_key("features"))
}

/// Several objects may follow one another, as with one feature a line.
pub fn read(text: &str, visit: Visit<'_>) -> Result<()> {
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
