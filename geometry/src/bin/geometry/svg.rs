//! Draws points and polygons.

const SIZE: f64 = 800.0;
const MARGIN: f64 = 10.0;

/// An SVG picture of `points` and of closed polygons through them.
pub fn draw(
    points: &[[f64; 2]],
    polygons: impl IntoIterator<Item = impl IntoIterator<Item = usize>>,
) -> String {
    let (places, [width, height]) = fit(points);
    let place = |[x, y]: [f64; 2]| format!("{:.2} {:.2}", x + MARGIN, height - y + MARGIN);
    let mut outlines = String::new();
    for polygon in polygons {
        let corners: Vec<String> = polygon.into_iter().map(|index| place(places[index])).collect();
        outlines += &format!("M{}Z\n", corners.join(" "));
    }
    let dots: String = places.iter().map(|&point| format!("M{}h0\n", place(point))).collect();
    let line = (40.0 / (points.len() as f64).sqrt()).clamp(0.15, 1.5);
    let (dot, width, height) = (3.0 * line, width + 2.0 * MARGIN, height + 2.0 * MARGIN);
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:.2} {height:.2}">
<rect width="100%" height="100%" fill="white"/>
<path fill="#e8f0fa" stroke="#2b6cb0" stroke-width="{line:.2}" stroke-linejoin="round" d="{outlines}"/>
<path stroke="#1a202c" stroke-width="{dot:.2}" stroke-linecap="round" d="{dots}"/>
</svg>
"##
    )
}

/// The points moved and scaled into the picture, and the size that they take up.
fn fit(points: &[[f64; 2]]) -> (Vec<[f64; 2]>, [f64; 2]) {
    // Halving keeps differences finite, but would lose the smallest subnormals.
    let is_huge = points.as_flattened().iter().any(|x| x.abs() > f64::MAX / 2.0);
    let factor = if is_huge { 0.5 } else { 1.0 };
    let along = |axis: usize| points.iter().map(move |point| point[axis] * factor);
    let low = [0, 1].map(|axis| along(axis).fold(f64::INFINITY, f64::min));
    let extent = [0, 1].map(|axis| along(axis).fold(low[axis], f64::max) - low[axis]);
    let longest = extent[0].max(extent[1]);
    let scale = |length: f64| if longest > 0.0 { length / longest * SIZE } else { 0.0 };
    let place = |point: &[f64; 2]| [0, 1].map(|axis| scale(point[axis] * factor - low[axis]));
    (points.iter().map(place).collect(), extent.map(scale))
}
