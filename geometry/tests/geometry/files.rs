//! Point files, and meshes in every format. The indices that come out show which points went in.

use std::path::Path;
use std::process::Command;

/// Standard output and standard error, with `contents` in a file called `name`.
fn run(arguments: &str, name: &str, contents: impl AsRef<[u8]>) -> [String; 2] {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), contents).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_geometry"));
    let output =
        command.args(arguments.split(' ')).arg(name).current_dir(&folder).output().unwrap();
    assert_eq!(output.status.code(), Some(output.stdout.is_empty().into()), "{output:?}");
    [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap())
}

/// `remark` is a part of standard error, or empty if that must be.
#[track_caller]
pub fn assert_gives(
    arguments: &str,
    name: &str,
    contents: impl AsRef<[u8]>,
    out: &str,
    remark: &str,
) {
    let [found, remarks] = run(arguments, name, contents);
    let found = found.split_whitespace().collect::<Vec<_>>().join(" ");
    assert_eq!(found, out, "{arguments} {name}: {remarks}");
    assert!(remarks.contains(remark), "{arguments} {name}: {remarks}");
    assert_eq!(remarks.is_empty(), remark.is_empty(), "{arguments} {name}: {remarks}");
}

pub const TETRAHEDRON: &str = "0 1 3 2";

#[test]
fn ordinary_files() {
    for (name, arguments, out, remark) in [
        ("count_line.pts", "hull", "0 1 2", ""),
        ("fortran.txt", "hull", "0 1 2", ""),
        ("multipoint.geojson", "hull", "0 1 2", ""),
        ("multipoint.wkt", "hull", "0 1 2", ""),
        ("one_line.json", "hull", "0 1 2", ""),
        ("triangle.node", "hull", "0 1 2", ""),
        ("tuples.txt", "hull", "0 1 2", ""),
        ("text_column.csv", "hull", "0 2 1", ""),
        ("text_column.csv", "hull --columns lat,lon", "0 1 2", ""),
        ("id_column.csv", "hull", "0 1 2 3", ""),
        ("first_row_with_notes.csv", "hull", "0 1 2 3", ""),
        ("matlab_first_row.m", "hull", "0 1 2 3", ""),
        ("vertices.obj", "delaunay", TETRAHEDRON, ""),
        ("vertices.obj", "hull --columns z,x", "0 3 1", ""),
        ("points_only.off", "delaunay", TETRAHEDRON, ""),
        ("rgb.xyz", "delaunay", TETRAHEDRON, "`--columns`"),
        ("rgb.xyz", "delaunay --columns 1-3", TETRAHEDRON, ""),
        ("count_and_dimension.txt", "hull", "1 2 0 3", "line 1: `3 2` is read as a row"),
        ("count_and_dimension.txt", "hull --first-row header", "0 1 2", ""),
        ("pandas_default_names.csv", "hull", "0 2 3", "`--first-row header`"),
        ("pandas_default_names.csv", "hull --first-row header", "0 1 2", ""),
        ("integers_above_2p53.xy", "hull", "0 1", "line 2: `9007199254740993` is rounded"),
        ("integers_above_2p53.xy", "hull --integers exact", "0 1 2", ""),
        ("f32_bit_patterns.rows", "hull --columns 1,2", "0", "`--hex f32-bits`"),
        ("empty_first_cell.csv", "hull", "", "line 2: a cell is empty"),
        ("hash_in_cell.csv", "hull", "0 1 2 3", ""),
        ("hash_first_cell.csv", "hull", "0 1 2 3", "line 3: `#1 Depot,4,0` is read as a row"),
        ("wkt_column.csv", "hull", "0 1 2 3", ""),
        ("hex.wkb", "hull", "0 1 2 3", ""),
        ("tin.wkt", "delaunay", "0 1 6 2", ""),
        ("spellings.ply", "delaunay", TETRAHEDRON, ""),
        ("wrapped_faces.off", "delaunay", TETRAHEDRON, ""),
        ("tagged.pts", "delaunay", "", "line 1: `d` is not a number"),
        ("tagged.pts", "hull --columns 2,3", "0 1 4", "start with `d`, `g`, `p` are all read"),
        ("header_only.csv", "hull", "", "line 1: there is a header, but no rows"),
    ] {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(name);
        assert_gives(arguments, name, std::fs::read(path).unwrap(), out, remark);
    }
}

fn ply(format: &str, count: usize) -> String {
    let properties =
        ["uchar red", "float z", "float y", "float x"].map(|p| format!("property {p}\n"));
    format!("ply\nformat {format} 1.0\nelement vertex {count}\n{}end_header\n", properties.concat())
}

/// The last point is above the plane of the others by less than `f32` can tell.
#[test]
fn meshes_in_text_keep_every_digit_and_every_vertex() {
    let corners = ["0 0 1", "1 0 1", "0 1 1", "0 0 1.000000001"];
    let each = |line: &dyn Fn(usize, &str) -> String| -> String {
        corners.iter().enumerate().map(|(index, corner)| line(index, corner) + "\n").collect()
    };
    let backwards = |corner: &str| corner.rsplit(' ').collect::<Vec<_>>().join(" ");
    for text in [
        format!("# scan\no part\n{}f 3 2 1\n", each(&|_, xyz| format!("v {xyz} 1 0 0\nvn 0 0 1"))),
        format!("COFF\n# scan\n4 1 0\n{}3 0 1 2\n", each(&|_, xyz| format!("{xyz} 9 9 9 9"))),
        format!("OFF 4 0 0\n{}", each(&|_, xyz| xyz.into())),
        format!("4 3 1 1\n{}", each(&|index, xyz| format!("{index} {xyz} 0.5 1"))),
        each(&|_, xyz| format!("solid\nfacet normal 0 0 1\nvertex {xyz}\nendfacet\nendsolid")),
        ply("ascii", 4) + &each(&|_, xyz| format!("9 {}", backwards(xyz))),
        each(&|_, xyz| format!("SRID=4326;POINT({xyz})")),
        format!("LINESTRING ZM ({})", corners.map(|xyz| format!("{xyz} 7")).join(", ")),
    ] {
        assert_gives("delaunay", "points", &text, TETRAHEDRON, "");
        let saved = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let wide: Vec<u8> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_gives("delaunay", "points", wide, TETRAHEDRON, "");
        assert_gives("delaunay", "points", text.replace('\n', " \n"), TETRAHEDRON, "");
        assert_gives("delaunay", "points", text.replace('\n', "\r"), TETRAHEDRON, "");
    }
}

#[test]
fn binary_meshes() {
    let corners = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0_f32]];
    let mut bytes = ply("binary_big_endian", 4).into_bytes();
    for corner in corners {
        bytes.push(9);
        bytes.extend(corner.iter().rev().flat_map(|x| x.to_be_bytes()));
    }
    assert_gives("delaunay", "points", &bytes, TETRAHEDRON, "");
    assert_gives("delaunay", "points", &bytes[..bytes.len() - 1], "", "this PLY cannot be read");

    let mut bytes = format!("{:80}\x02\0\0\0", "solid as some programs write\n").into_bytes();
    for facet in [[0, 1, 2], [0, 1, 3]] {
        bytes.extend([0; 12]);
        bytes.extend(facet.iter().flat_map(|&corner| corners[corner]).flat_map(f32::to_le_bytes));
        bytes.extend([0; 2]);
    }
    assert_gives("delaunay", "points", &bytes, "0 1 5 2", "");
    assert_gives("delaunay", "a.stl", &bytes[..150], "", "should take 100 bytes, and take 66");
}

#[test]
fn off_faces_may_wrap() {
    let off = |counts, faces| format!("OFF\n{counts} 0\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n{faces}");
    for faces in ["3\n0 1 2\n3\n0 1 3", "3 0 1 2 3 0 1 3", "3 0\n1 2 0.5 0 0\n3 0 1\n3 255 0 0"] {
        assert_gives("delaunay", "points", off("4 2", faces), TETRAHEDRON, "");
    }
    for (counts, faces, remark) in [
        ("3 1", "3 0\n1 2", "line 6 starts no face"),
        ("4 1", "3 0 1\n3 0 1 2", "line 8 goes on after the last face"),
        ("4 1", "3 0\n1 4", "line 8 has a corner that is no index"),
        ("4 1", "3 0\n1", "the last face is cut short"),
    ] {
        assert_gives("delaunay", "points", off(counts, faces), "", remark);
    }
}

#[test]
fn ply_needs_only_its_coordinates_to_be_numbers() {
    let header = "ply\nformat ascii 1.0\nelement camera 1\nproperty float u\nelement vertex 4\n\
        property list uchar int near\nproperty float x\nproperty float q\nproperty float y\n\
        property float z\nend_header\nnan\n";
    let vertices = "0 0 nan 0 0\n2 7 7 .5 -1.#IND 0 0\n0 0 inf 1. -.0\n1 7 0 1e999 0 +.5E1\n";
    assert_gives("delaunay", "points", format!("{header}{vertices}"), TETRAHEDRON, "");

    let text = b"9 0 0 0\n9 0 0 1\n9 0 1 0\n9 1 0 0\n".to_vec();
    let binary = [[0, 0, 0], [0, 0, 1], [0, 1, 0], [1, 0, 0_u8]]
        .map(|corner| [vec![9], corner.map(|x| f32::from(x).to_le_bytes()).concat()].concat());
    for (format, body) in [("ascii", text), ("binary_little_endian", binary.concat())] {
        let header = ply(format, 4).replace("element", "comment H\u{f6}he, end_header\nelement");
        let latin_1: Vec<u8> = header.chars().map(|character| character as u8).collect();
        assert_gives("delaunay", "points", [latin_1, body].concat(), TETRAHEDRON, "");
    }
}

#[test]
fn ply_with_a_wrong_count_draws_a_warning() {
    let faces = "element face 1\nproperty list uchar int corners\nend_header";
    let body = "9 0 0 0\n9 0 0 4\n9 0 4 0\n9 0 4 4\n3 0 1 2\n";
    for (count, out, remark) in [
        (4, "0 1 3 2", ""),
        (3, "0 1 2", "but 2 follow; check that there are 3 vertices"),
        (5, "0 1 3 2", "but 0 follow; check that there are 5 vertices"),
    ] {
        let text = ply("ascii", count).replace("end_header", faces) + body;
        assert_gives("hull --columns x,y", "points", text, out, remark);
    }
}

#[test]
fn damage_is_reported_at_its_line() {
    for (name, text, remark) in [
        ("a.obj", "# scan\nv a b c\nv 0 0 0", "line 2: `a` is not a number"),
        ("a.obj", "v 0 0 0\nvn 0 0 1\nv 1 0", "line 3: expected 3 coordinates"),
        ("a.obj", "v 0 0 0\n\nv 1 nan 0", "line 3: `nan` is not a finite"),
        ("a.off", "OFF\n2 1 0\n0 0 0\n3 0 1 2", "line 2: this counts 2 vertices and 1 faces"),
        ("a.off", "4OFF\n1 0 0\n0 0 0 1", "line 1: only OFF in text"),
        ("a.node", "3 2 0 0\n1 0 0\n2 1 0", "line 1: this counts 3 vertices, but 2 follow"),
        ("a.stl", "solid\nvertex 0 0 0\nvertx 1 0 0\nendsolid", "line 3: this does not start"),
        ("a.ply", &(ply("ascii", 1) + "9 0 0 0\n9 1 0 0\n"), "more vertices than it counts"),
        ("a.ply", &(ply("ascii", 2) + "9 0 0 0\n9 1 x 0\n"), "line 10: `x` is not"),
        ("a.ply", &(ply("ascii", 2) + "9 0 0 0\n9 1 0 nan\n"), "line 10: `nan` is not a finite"),
        ("a.ply", &(ply("ascii", 2) + "9 0 0 0\n9 1 0 #0\n"), "line 10: `#0` is not a number"),
        ("a.ply", &(ply("ascii", 2) + "9 0 0 0\n9 1 0\n"), "line 10: `x` has no value"),
        ("a.ply", &(ply("ascii", 2) + "9 0 0 0\n"), "it counts 2 vertices, but 1 follow"),
        ("a.wkt", "POINT (0 0)\nPOINT (1 x)", "line 2: the WKT that starts here cannot"),
        ("a.wkt", "POINT (0 0)\nPOINT (1e999 0)", "line 2: point 1 is not finite"),
        ("a.wkt", &"GEOMETRYCOLLECTION (".repeat(9999), "nest more than"),
        ("a.json", "{\"type\": \"Point\",\n\"coordinates\": [0, }", "line 2"),
    ] {
        assert_gives("delaunay", name, text, "", remark);
    }
}
