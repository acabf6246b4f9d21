//! The vertices of binary STL.

use std::io::Cursor;

use anyhow::{Result, ensure};
use predgen_rows::RowOptions;

use super::cloud::Cloud;

/// The sizes in binary STL: a comment, then a count, then the facets.
const COMMENT: usize = 80;
const FACET: u64 = 50;

pub fn read(bytes: &[u8], extension: &str, options: &RowOptions) -> Option<Result<Cloud>> {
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
