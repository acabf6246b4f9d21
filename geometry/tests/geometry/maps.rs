//! GeoJSON, WKT and WKB, alone and in a column of a table.

use crate::files::{TETRAHEDRON, assert_gives};

#[test]
fn maps_give_every_position_in_order() {
    let feature = |geometry| {
        format!(r#"{{"type":"Feature","properties":{{"n":[7,7]}},"geometry":{geometry}}}"#)
    };
    let features = [
        r#"{"type":"Polygon","coordinates":[[[0,0],[4,0],[1,1],[0,0]]]}"#,
        "null",
        r#"{"type":"GeometryCollection","geometries":[{"type":"Point","coordinates":[0,4]}]}"#,
    ]
    .map(feature);
    let collection =
        format!(r#"{{"type":"FeatureCollection","features":[{}]}}"#, features.join(","));
    for text in [
        &*collection,
        &features.join("\n"),
        "POLYGON ((0 0, 4 0,\n 1 1, 0 0))\nPOINT EMPTY\npoint m (0 4 9)",
        "GEOMETRYCOLLECTION (MULTIPOLYGON (((0 0, 4 0, 1 1, 0 0))), MULTIPOINT (0 4))",
    ] {
        assert_gives("hull", "points", text, "0 1 4", "");
    }
    // A parser that is one step off takes these neighbouring floats for one.
    let [low, high] = [0.21291890726713458, 0.21291890726713458_f64.next_up()];
    let text = format!(r#"{{"type":"MultiPoint","coordinates":[[0,0],[{high},1],[{low},1]]}}"#);
    assert_gives("hull", "points", text, "0 1 2", "");
    let mixed = "POINT (0 0)\nPOINT Z (1 0 5)";
    assert_gives("hull", "points", mixed, "", "line 2: point 1 is 3D");
    assert_gives("hull --columns x,y", "points", mixed, "0 1", "");
    assert_gives("hull", "points", "POINT (9007199254740993 0)", "0", "is rounded");
}

#[test]
fn surfaces_give_their_corners() {
    for (text, out) in [
        ("TRIANGLE ((0 0, 4 0, 0 4, 0 0))", "0 1 2"),
        ("# roof\ntin m (((0 0 1, 4 0 1, 0 4 1, 0 0 1)))\nTRIANGLE EMPTY // none", "0 1 2"),
        ("GEOMETRYCOLLECTION M (POINT (4 4 1), TRIANGLEM((0 0 1,4 0 1,0 4 1,0 0 1)))", "1 2 0 3"),
        ("Triangle (3 points)\n0 0\n4 0\n0 4", "0 1 2"),
    ] {
        assert_gives("hull", "points", text, out, "");
    }
    let faces = "(((0 0 0, 4 0 0, 0 4 0, 0 0 0)),\n((0 0 0, 0 4 0, 0 0 4, 0 0 0)))";
    for text in [
        format!("POLYHEDRALSURFACE Z {faces}"),
        format!("SRID=4326;GEOMETRYCOLLECTION(TIN{faces},POINT(0 0 0))"),
        format!("TIN {}", faces.replace(',', " 9,").replace("0))", "0 9))").replace(") 9", ")")),
    ] {
        assert_gives("delaunay", "points", text, "0 1 6 2", "");
    }
}

/// Little-endian WKB: the type, further integers such as an SRID or a count, and the coordinates.
fn wkb(integers: &[u32], coordinates: &[f64]) -> String {
    let integers = integers.iter().flat_map(|integer| integer.to_le_bytes());
    let coordinates = coordinates.iter().flat_map(|coordinate| coordinate.to_le_bytes());
    hex::encode_upper([1].into_iter().chain(integers).chain(coordinates).collect::<Vec<u8>>())
}

#[test]
fn every_dialect_of_wkb() {
    let corners = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
    let measured = corners.map(|[x, y, z]| [x, y, z, 7.0]);
    let (corners, measured) = (corners.as_flattened(), measured.as_flattened());
    let big_endian: String = corners.iter().map(|x| hex::encode(f64::to_be_bytes(*x))).collect();
    for text in [
        wkb(&[1002, 4], corners),
        wkb(&[3002, 4], measured),
        wkb(&[0xa000_0002, 4326, 4], corners),
        format!("\\x{}", wkb(&[0xc000_0002, 4], measured).to_lowercase()),
        format!("0x00000003ea00000004{big_endian}"),
        wkb(&[1016, 1], &[]) + &wkb(&[1017, 1, 4], corners),
        corners.chunks(3).map(|corner| wkb(&[1001], corner) + "\n").collect(),
        wkb(&[1], &[f64::NAN; 2]) + "\n" + &wkb(&[1002, 4], corners),
    ] {
        assert_gives("delaunay", "points", text, TETRAHEDRON, "");
    }
    assert_gives("hull", "points", wkb(&[2002, 4], corners), "0 1 2", "");

    let point = wkb(&[1], &[1.0, 2.0]);
    for (damaged, remark) in [
        (point[..40].to_string(), "line 2: this WKB is cut short"),
        (format!("{point}00"), "line 2: this WKB goes on after"),
        (format!("{point}x0"), "line 2: this WKB is not hexadecimal"),
        (wkb(&[2, u32::MAX], &[]), "line 2: this WKB is cut short"),
        (wkb(&[7, 1], &[]).repeat(9999), "line 2: collections nest more than"),
    ] {
        assert_gives("hull", "points", format!("{point}\n{damaged}"), "", remark);
    }
}

#[test]
fn a_padded_identifier_is_no_wkb() {
    let rows = "000000000100000001 0 0\n000000000100000002 4 0\n000000000100000003 0 4";
    assert_gives("hull --columns 2,3", "points", rows, "0 1 2", "");
    assert_gives("hull", "points", format!("id a b\n{rows}").replace(' ', ","), "0 1 2", "");
    let (empty, line) = (wkb(&[2, 0], &[]), wkb(&[2, 2], &[0.0, 0.0, 4.0, 0.0]));
    assert_gives("hull", "points", format!("{empty}\n{line}"), "0 1", "");
}

#[test]
fn curves_are_refused() {
    let arc = "CIRCULARSTRING (0 0, 1 1, 2 0)";
    for (text, remark) in [
        (arc.to_string(), "line 1: CIRCULARSTRING is a curved type"),
        (format!("Arcs\n{arc}\n{arc}"), "line 2: CIRCULARSTRING is a curved type"),
        (format!("POINT (0 0)\nCurvePolygon({arc})"), "line 2: CURVEPOLYGON is a curved type"),
        (format!("GEOMETRYCOLLECTION (POINT (0 0), {arc})"), "line 1: CIRCULARSTRING is a curved"),
        (format!("id,wkt\n1,\"COMPOUNDCURVE ({arc})\""), "line 2: COMPOUNDCURVE is a curved"),
        (wkb(&[8, 3], &[0.0, 0.0, 1.0, 1.0, 2.0, 0.0]), "line 1: CIRCULARSTRING is a curved"),
    ] {
        assert_gives("delaunay", "points", text, "", remark);
    }
}

#[test]
fn a_table_may_have_a_column_of_geometries() {
    let [point, line] = [wkb(&[1], &[0.0, 0.0]), wkb(&[2, 2], &[4.0, 0.0, 0.0, 4.0])];
    for text in [
        "wkt\nPOINT (0 0)\nLINESTRING (4 0, 0 4)",
        "WKT,n,m\n\"POINT (0 0)\",7,7\n\"LINESTRING (4 0,\n0 4)\",8,8",
        "POINT (0 0),A\nLINESTRING (4 0, 0 4),B",
        "Sites, 2024\n\nname,geom\nPier #1,POINT (0 0) # first\n# checked\n\"B, C\",LINESTRING (4 0, 0 4)",
        "id;geom;area\n1;SRID=4326;POINT(0 0);1,5\n2;SRID=4326;LINESTRING(4 0,0 4);2,5",
        "name\tgeom\nCape Point (north)\tGEOMETRYCOLLECTION (POINT (0 0), LINESTRING (4 0, 0 4))",
        &format!("id,geom\n1,{point}\n2,{line}"),
        &format!(" id | geom\n----+-----\n  1 | {point}\n  2 | {line}\n(2 rows)\n"),
    ] {
        assert_gives("hull", "points", text, "0 1 2", "");
    }
}

#[test]
fn no_row_of_such_a_table_is_lost_in_silence() {
    let table = |row| format!("name,geom\n{row}\nA,POINT (0 0)\nB,\"LINESTRING (4 0, 0 4)\"");
    let last = |row| table("") + "\n" + row;
    for (text, out, remark) in [
        (table("C,"), "0 1 2", "line 2: this row has no geometry"),
        (table("C,unknown"), "0 1 2", "line 2: this row has no geometry"),
        (table("C,Georgia"), "0 1 2", "line 2: this row has no geometry"),
        (table("C"), "0 1 2", "line 2: this row has no geometry"),
        (last("C,NULL"), "0 1 2", "line 5: this row has no geometry"),
        (last("#1,POINT (4 4)"), "0 1 3 2", "line 5: `#1,POINT (4 4)` is read as a row"),
        (last("# C,POINT (4 4)"), "0 1 2", "line 5: `# C,POINT (4 4)` is skipped as a comment"),
        (table("C,PIONT (4 4)"), "", "line 2: `PIONT (4 4)` is neither WKT nor"),
        (last("C,unknown"), "", "line 5: `unknown` is neither WKT nor"),
        (last("C"), "", "line 5: there is no column 2"),
        (last("C,POINT (4 4) POINT (5 5)"), "", "line 5: `POINT (5 5)` follows the geometry"),
    ] {
        assert_gives("hull", "points", text, out, remark);
    }
}

#[test]
fn the_header_or_the_option_chooses_between_columns() {
    let two =
        "id,a,b\n1,POINT (0 0),POINT (0 0)\n2,POINT (4 0),POINT (0 4)\n3,POINT (0 4),POINT (4 0)";
    let numbers = "x,y,geom\n0,0,POINT (0 0)\n4,0,POINT (0 4)\n0,4,POINT (4 0)";
    for (arguments, text, out, remark) in [
        ("hull", two, "0 1 2", "line 2: column 2 is read, but column 3 holds a geometry too"),
        ("hull --columns b", two, "0 2 1", ""),
        ("hull --columns 2", two, "0 1 2", ""),
        ("hull --columns c", two, "", "takes the name or position of one geometry column"),
        ("hull", numbers, "0 1 2", ""),
        ("hull --columns geom", numbers, "0 2 1", ""),
        ("hull --columns y,x", "id,geom\n1,\"LINESTRING Z (0 0 1, 4 0 1, 0 4 1)\"", "0 2 1", ""),
        ("hull", "# origin,POINT (9 9)\n0,0\n4,0\n0,4", "0 1 2", ""),
    ] {
        assert_gives(arguments, "points", text, out, remark);
    }
}
