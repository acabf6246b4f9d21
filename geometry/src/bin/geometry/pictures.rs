//! Writes the sign pictures as PNG.

use std::io::{self, Write};
use std::path::Path;

use anyhow::{Context, Result};
use predgen_geometry::sign_pictures::{Pivot, SCENES, SIDE, Scene};
use predgen_runtime::{Sign, Stage};

/// The background; the signs from negative to positive; the stages in order.
const PALETTE: [[u8; 3]; 9] = [
    [255, 255, 255],
    [214, 62, 52],
    [250, 220, 70],
    [48, 98, 190],
    [240, 240, 240],
    [218, 222, 226],
    [64, 170, 110],
    [140, 96, 190],
    [20, 20, 20],
];
const GAP: usize = 8;

/// A name, and an index into the palette for each pixel.
type Tile = (String, Vec<u8>);

fn of_signs(signs: Vec<Sign>) -> Vec<u8> {
    signs.into_iter().map(|sign| (2 + sign as i8) as u8).collect()
}

fn of_stages(stages: Vec<Stage>) -> Vec<u8> {
    stages.into_iter().map(|stage| 4 + stage as u8).collect()
}

/// Writes each picture alone and two sheets that gather them, and prints the paths.
pub fn write_all(folder: &Path) -> Result<()> {
    std::fs::create_dir_all(folder)
        .with_context(|| format!("cannot create {}", folder.display()))?;
    let mut signs = Vec::new();
    for (letter, scene) in SCENES {
        for (name, pivot) in [("p", Pivot::P), ("q", Pivot::Q), ("r", Pivot::R)] {
            signs.push((format!("{letter}-pivot-{name}"), of_signs(scene.float_signs(pivot))));
        }
        signs.push((format!("{letter}-exact"), of_signs(scene.exact_signs())));
        signs.push((format!("{letter}-stages"), of_stages(scene.stages())));
    }
    let mut tweaks = Vec::new();
    for (name, scene) in [("y", Scene::at_tolerance(1)), ("x", Scene::at_tolerance(0))] {
        tweaks.push((format!("epsilon-{name}-floats"), of_signs(scene.tweaked_float_signs())));
        tweaks.push((format!("epsilon-{name}-exact"), of_signs(scene.tweaked_exact_signs())));
    }

    let alone = signs.iter().chain(&tweaks).map(|tile| (&*tile.0, std::slice::from_ref(tile), 1));
    let mut paths = String::new();
    for (name, tiles, columns) in alone.chain([("signs", &*signs, 5), ("epsilon", &*tweaks, 4)]) {
        let path = folder.join(name).with_extension("png");
        let png = sheet(tiles, columns)?;
        std::fs::write(&path, png).with_context(|| format!("cannot write {}", path.display()))?;
        paths += &format!("{}\n", path.display());
    }
    Ok(io::stdout().write_all(paths.as_bytes())?)
}

fn sheet(tiles: &[Tile], columns: usize) -> Result<Vec<u8>> {
    let pitch = SIDE + GAP;
    let (width, height) = (columns * pitch - GAP, tiles.len().div_ceil(columns) * pitch - GAP);
    let mut pixels = vec![0; width * height];
    for (place, (_, tile)) in tiles.iter().enumerate() {
        for (y, row) in tile.chunks(SIDE).enumerate() {
            let start = (place / columns * pitch + y) * width + place % columns * pitch;
            pixels[start..][..SIDE].copy_from_slice(row);
        }
    }
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width as u32, height as u32);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_palette(PALETTE.as_flattened());
    encoder.set_compression(png::Compression::High);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&pixels)?;
    writer.finish()?;
    Ok(bytes)
}
