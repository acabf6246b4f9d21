//! Which columns the names in a header choose.

use crate::options::{Shape, only, words};

/// The names of the first two axes, the surest first.
const PLANES: [[&[&str]; 2]; 4] = [
    [&["x"], &["y"]],
    [&["longitude", "lon", "long", "lng"], &["latitude", "lat"]],
    [&["easting", "eastings", "east"], &["northing", "northings", "north"]],
    [&["e"], &["n"]],
];
const HEIGHTS: [&[&str]; 2] = [&["z"], &["elevation", "elev", "ele", "altitude", "alt", "height"]];
/// The last two are what pandas calls its index.
const IDS: [&str; 10] =
    ["id", "index", "idx", "fid", "objectid", "pointid", "name", "label", "", "unnamed0"];

/// The columns that hold a row of this shape, in its order.
pub fn choose(names: &[&str], shape: Shape<'_>) -> Option<Vec<usize>> {
    match shape {
        Shape::Table => None,
        Shape::Point => point(names),
        Shape::Call(inputs) => by_input(names, inputs).or_else(|| by_point(names, inputs)),
    }
}

/// The columns that are left without those of ids, if they are as many as a row takes.
pub fn without_ids(names: &[&str], shape: Shape<'_>) -> Option<Vec<usize>> {
    let rest: Vec<usize> = (0..names.len()).filter(|&at| !is_id(names[at])).collect();
    let fits = match shape {
        Shape::Table => false,
        Shape::Point => matches!(rest.len(), 2 | 3),
        Shape::Call(inputs) => rest.len() == inputs.len(),
    };
    (fits && rest.len() < names.len()).then_some(rest)
}

pub fn is_id(name: &str) -> bool {
    IDS.contains(&words(name).concat().as_str())
}

/// Whether it is what a spreadsheet calls a row that sums up the others.
pub fn is_summary(label: &str) -> bool {
    let labels = ["total", "totals", "subtotal", "grand total", "sum", "mean", "average"];
    labels.iter().any(|summary| label.trim_end_matches(':').eq_ignore_ascii_case(summary))
}

/// Axes go by their bare names, or else by names that differ in one word: `pos_x`, `pos_y`.
pub fn point(names: &[&str]) -> Option<Vec<usize>> {
    let labelled = |axis: &[&str], name: &str| {
        let mut label = words(name);
        label.remove(label.iter().position(|word| axis.contains(&word.as_str()))?);
        Some(label)
    };
    let with_label = |[x, y]: [&[&str]; 2], label: &[String]| {
        let find = |axis| only(names, |name| labelled(axis, name).as_deref() == Some(label));
        let z = HEIGHTS.into_iter().find_map(find);
        Some([find(x)?, find(y)?].into_iter().chain(z).collect())
    };
    let with_any_label = |plane: [&[&str]; 2]| {
        let x = only(names, |name| labelled(plane[0], name).is_some())?;
        with_label(plane, &labelled(plane[0], names[x])?)
    };
    let bare = PLANES.into_iter().find_map(|plane| with_label(plane, &[]));
    bare.or_else(|| PLANES.into_iter().find_map(with_any_label))
}

/// `a_x` also goes by `ax`, `A.x` and `x_a`.
fn by_input(names: &[&str], inputs: &[String]) -> Option<Vec<usize>> {
    let find = |input: &String| {
        let mut parts = words(input);
        let forwards = parts.concat();
        parts.reverse();
        let spellings = [forwards, parts.concat()];
        only(names, |name| name == input)
            .or_else(|| only(names, |name| spellings.contains(&words(name).concat())))
    };
    let columns: Vec<usize> = inputs.iter().map(find).collect::<Option<_>>()?;
    (1..columns.len()).all(|at| !columns[..at].contains(&columns[at])).then_some(columns)
}

/// Where every parameter is a point, they take `x1,y1`, `x2,y2`, … in the order of the header.
fn by_point(names: &[&str], inputs: &[String]) -> Option<Vec<usize>> {
    let axes = ["x", "y", "z"];
    let axes =
        &axes[..if inputs.get(2).is_some_and(|input| input.ends_with("_z")) { 3 } else { 2 }];
    let mut expected = inputs.iter().zip(axes.iter().cycle());
    if !expected.all(|(input, axis)| input.ends_with(&format!("_{axis}"))) {
        return None;
    } else if inputs.len() == axes.len() {
        return point(names)?.get(..axes.len()).map(<[_]>::to_vec);
    }
    let names: Vec<String> = names.iter().map(|name| words(name).concat()).collect();
    let point_of = |x: &String| {
        let find = |axis: &&str| {
            let before = x.strip_prefix('x').map(|label| format!("{axis}{label}"));
            let after = x.strip_suffix('x').map(|label| format!("{label}{axis}"));
            before.into_iter().chain(after).find_map(|name| names.iter().position(|n| *n == name))
        };
        // With one name twice, its place says nothing.
        let is_unique = names.iter().filter(|name| *name == x).count() == 1;
        axes.iter().map(find).collect::<Option<Vec<usize>>>().filter(|_| is_unique)
    };
    let columns: Vec<usize> = names.iter().filter_map(point_of).flatten().collect();
    (columns.len() == inputs.len()).then_some(columns)
}
