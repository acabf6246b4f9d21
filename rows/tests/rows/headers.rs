//! What stands above the rows: names, counts and titles.

use crate::{PLANE, SPACE, assert_points, assert_refused};

#[test]
fn names_choose_the_columns() {
    for text in [
        "id,x,y\n1,5,6\n2,7,8.5\n3,9,-1",
        "Y;X\n6;5\n8,5;7\n-1;9",
        "name,lat,lon\nA; or B,6,5\n\"C, #2\",8.5,7\nhttp://d,-1,9",
        "Latitude (deg)|Longitude (deg)\n---|---\n6|5\n8.5|7\n-1|9",
        "Site 4\nPoint ID\tNorthing [m]\tEasting [m]\nOld mill\t6\t5\n\t8.5\t7\nB\t-1\t9",
        "y [m] x [m]\n6 5\n8.5 7\n-1 9",
        "x,y,name,note\n5,6,base,start\n7,8.5,,\n9,-1",
        "x y note\n5 6\n7 8.5 bent\n9 -1",
        "id,pos_y,pos_x\n,m,m\n4,6,5\n2,8.5,7\n8,-1,9",
        "# id x y\n4 5 6\n2 7 8.5\n8 9 -1",
        "//Y,X\n6,5\n8.5,7\n-1,9",
        ",x,y\n0,5,6\n1,7,8.5\n2,9,-1",
        ",0,1\n0,5,6\n1,7,8.5\n2,9,-1",
        "id,u,v\n4,5,6\n2,7,8.5\n8,9,-1",
        "\"y\" \"x\"\n\"1\" 6 5\n\"2\" 8.5 7\n\"3\" -1 9",
        "lat,ns,lon,ew\n6,N,5,E\n8.5,N,7,E\n-1,N,9,E",
        "```csv\nnote,x,y\n\"first\n1,1,1 # \"\"one\"\"\n\",5,6\nnail,7,8.5\n,9,-1\n```",
        "y,x\n3\n6,5\n8.5,7\n-1,9",
    ] {
        assert_points(text, "", &PLANE, "");
    }
    for text in [
        "z,value,X,y\n7,1,5,6\n-1,2,8.5,9",
        "elevation,lat,lon\n7,6,5\n-1,9,8.5",
        "a b c\n5 6 7\n8.5 9 -1",
    ] {
        assert_points(text, "", &SPACE, "");
    }
}

#[test]
fn the_option_overrides_them() {
    for (text, flags) in [
        ("x,y\n6,5\n8.5,7\n-1,9", "--columns y,X"),
        ("x,y,Far end\n0,5,6\n0,7,8.5\n0,9,-1", "--columns 2,far end"),
        ("x,y,z\n0,5,6\n0,7,8.5\n0,9,-1", "--columns 2-3"),
        ("A 5 6 base\nB 7 8.5\nC 9 -1", "--columns 2,3"),
        ("Old mill\t5\t6\nB\t7\t8.5\nC\t9\t-1", "--columns 2,3"),
        ("3\nwater\nO 5 6 0\nH 7 8.5 0\nH 9 -1 0", "--columns 2,3"),
    ] {
        assert_points(text, flags, &PLANE, "");
    }
    assert_refused("a,b\n1,2", "--columns a,c", "line 1: `c` is not the name");
    assert_refused("1,2", "--columns 2,3", "line 1: there is no column 3");
    assert_refused("1,2,3,4", "--columns 1-4", "line 1: a point has 2 or 3");
    assert!(["0,1", "3-2", "x,,y"].iter().all(|bad| bad.parse::<predgen_rows::Columns>().is_err()));
}

#[test]
fn counts_are_skipped_and_checked() {
    for above in ["3", "2\n3", "3\n2", "2 rbox 3 D2\n3", "Points\n3"] {
        assert_points(&format!("{above}\n5 6\n7 8.5\n9 -1"), "", &PLANE, "");
    }
    for above in ["2 3", "3 2", "3 rbox 2\n2", "OFF\n2 0 0"] {
        assert_points(&format!("{above}\n5 6 7\n8.5 9 -1"), "", &SPACE, "");
    }
    assert_refused("4\n5 6\n7 8.5\n9 -1", "", "line 1: this is not as wide as a row");
    assert_points("4\n5 6\n7 8.5\n9 -1", "--first-row header", &PLANE, "");
}

#[test]
fn a_first_row_with_two_readings_is_kept_and_announced() {
    for (line, first) in [("0,1", [0.0, 1.0]), ("3 2", [3.0, 2.0]), ("2 3", [2.0, 3.0])] {
        let (text, all) = (format!("{line}\n5 6\n7 8.5\n9 -1"), [&[first], &PLANE[..]].concat());
        assert_points(&text, "", &all, &format!("line 1: `{line}` is read as a row"));
        assert_points(&text, "--first-row data", &all, "");
        assert_points(&text, "--first-row header", &PLANE, "");
        assert_points(&format!("x y\n{text}"), "--first-row header", &all, "");
    }
}

#[test]
fn other_doubts_are_announced() {
    for (text, warning) in [
        ("x,y,value\n5,6,1\n7,8.5,1\n9,-1,1", "line 1: `value` is left out"),
        ("1,2,base,start\n5,6\n7,8.5\n9,-1", "line 1: `1,2,base,start` is skipped"),
        ("origin at (1 2) m\n5,6\n7,8.5\n9,-1", "line 1: `origin at (1 2) m` is skipped"),
        ("x,y\n,,5,6\n,,7,8.5\n,,9,-1", "line 1: these names do not line up"),
        ("id,x\n5,6\n7,8.5\n9,-1", "line 1: `id` is read as a coordinate"),
        ("name,x,y\nA,5,6\nB,7,8.5\nTotal:,9,-1", "line 4: `Total:` is read as a row"),
        ("sorted by y then x\n5 6\n7 8.5\n9 -1", "line 1: these names do not line up"),
    ] {
        assert_points(text, "", &PLANE, warning);
    }
    let numbered = [[1.0, 5.0, 6.0], [2.0, 7.0, 8.5], [3.0, 9.0, -1.0]];
    assert_points("1 5 6\n2 7 8.5\n3 9 -1", "", &numbered, "line 1: the first column is read as x");
    assert_points("Site, north\n1,5,6\n2,7,8.5\n3,9,-1", "", &numbered, "line 2: the first column");
    assert_points("1 5 6\n2 7 8.5\n3 9 -1", "--columns 1-3", &numbered, "");
    for text in ["5 6 7 255 0 0\n8.5 9 -1 0 9 0", "5 6 7 0.6 -0.8 0\n8.5 9 -1 0 0 1"] {
        assert_points(text, "", &SPACE, "line 1: the first 3 of 6 columns");
    }
}

#[test]
fn lines_of_several_kinds_are_announced() {
    let tagged = "d 5 6\np 7 8.5\np 9 -1";
    let warning = "line 1: the lines that start with `d`, `p` are all read";
    assert_points(tagged, "--columns 2,3", &PLANE, warning);
    assert_points(&format!("kind u v\n{tagged}"), "--columns 2,3", &PLANE, "");
    assert_points(&tagged.replace('d', "p"), "--columns 2,3", &PLANE, "");
}

#[test]
fn errors_blame_the_right_line() {
    for (text, start) in [
        ("x,y\n,0\n1,0\n0,1", "line 2: a cell is empty"),
        (",0\n1,0\n0,1", "line 1: a cell is empty"),
        ("x,y\n", "line 1: there is a header, but no rows"),
        ("x y\n7\n1 0\n0 1", "line 2: "),
        ("1 2 3\n4 5\n6 7", "line 1: expected 2 numbers as in the next rows"),
        ("name,x,y\nA,,\nB,1,2", "line 2: a cell is empty"),
        ("name,x,y\nA,NA,NA\nB,1,2", "line 2: `NA` is not a number"),
        ("name,x,y\nA,1,2\nB,1", "line 3: a cell is empty"),
        ("id,x,y\n1,1,2\n2,1,5,2", "line 3: expected 3 cells as in the header"),
        ("x y w\n1 2 3\n4 6", "line 3: expected 3 cells"),
        ("x,y\n1,2\n\"1,200.5\",3", "line 3: `1,200.5` has separators"),
        ("A,0,0\nB,1,0", "line 1: `A` is not a number"),
        ("0.5 0 1 0 0 -7", "line 1: a point has 2 or 3 coordinates, but each row has 6"),
    ] {
        assert_refused(text, "", start);
    }
}
