//! The positions of a map, in the order of the file. A ring ends with its first again.

use anyhow::{Result, anyhow};
use predgen_rows::RowOptions;

use super::cloud::Cloud;
use super::geometry_column::GeometryColumn;
use super::{geojson, well_known};

pub fn read(text: &str, options: &RowOptions) -> Option<Result<Cloud>> {
    let (mut cloud, mut options) = (Cloud::default(), options.clone());
    let outcome = if geojson::is_geojson(text) {
        geojson::read(text, &mut |point| cloud.push(point, &options))
    } else if well_known::is_list(text) {
        well_known::read_list(text, &mut |point| cloud.push(point, &options))
    } else {
        let column = GeometryColumn::find(text, options.columns.as_ref())?;
        // Where the option has chosen the column, it does not choose axes as well.
        options.columns.take_if(|_| column.is_chosen);
        if options.columns.as_ref().is_some_and(|axes| axes.indices(&["x", "y", "z"]).is_err()) {
            let fix = "the name or position of one geometry column, or two or three of x, y, z";
            return Some(Err(anyhow!("in this table, `--columns` takes {fix}")));
        }
        let warnings = column.read(&mut |point| cloud.push(point, &options));
        warnings.map(|warnings| cloud.warnings = warnings)
    };
    let outcome = outcome.and_then(|()| cloud.doubt_integers(text, &options));
    Some(outcome.and_then(|()| cloud.with_axes(options.columns.as_ref())))
}
