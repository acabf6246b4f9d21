//! Arrays as programs print them.

use predgen_rows::Rows;

use crate::{PLANE, SPACE, assert_points, assert_refused};

#[test]
fn every_layout_gives_the_same_points() {
    for text in [
        "(5, 6)\n(7, 8.5)\n(9, -1)\n",
        "x;y\n(5; 6),\n(7; 8,5),\n(9; -1)\n",
        "(5,6), (7,8.5), (9,-1)",
        "[5,6],[7,8.5]\n[9,-1]",
        "A = (5, 6)\nB = (7, 8.5)\nC = (9, -1)",
        "[(5, 6), (7, 8.5), (9, -1)]",
        "[[5,6],[7,8.5],[9,-1]]",
        "[\n  [\n    5,\n    6\n  ],\n  [\n    7,\n    8.5\n  ],\n  [\n    9,\n    -1\n  ]\n]\n",
        "[[5,6],[7,\n8.5],\n[9,-1]]",
        r#"[["y","x"],["6","5"],[8.5,7],[-1,9]]"#,
        r##"{"name": "a # (1, 2)", "points": [[5,6],[7,8.5],[9,-1]]}"##,
        r#"[{"id":3,"x":5,"y":6},{"y":8.5,"x":7,"id":4},{"x":9,"y":-1,"note":"last"}]"#,
        "{\"lat\": 6, \"lon\": 5}\n{\"lat\": 8.5, \"lon\": 7}\n{\"lat\": -1, \"lon\": 9}\n",
        "const points = [{x: 5, y: 6}, {x: 7, y: 8.5}, {x: 9, y: -1}];",
        "array([[ 5. ,  6. ],\n       [ 7. ,  8.5],\n       [ 9. , -1. ]], dtype=float32)",
        "import numpy as np\np = np.array([[5, 6], # first\n [7, 8.5], [9, -1]])",
        "[[ 5.   6. ]\n [ 7.   8.5]\n [ 9.  -1. ]]",
        "[(np.float64(5.0), np.int64(6)), (7, 8.5), (9, np.float64(-1.0))]",
        "[Point(5, 6), Point(7, 8.5), Point(9, -1)]",
        "P = [5 6;\n     7 8.5;\n     9 -1];\n",
        "[\n5;6\n7;8.5\n9;-1\n]",
        "P = [5,6;7,8.5;9,-1]",
        "P = [5 6 % first\n7 ...\n8.5\n9 -1]",
        "P =\n\n    5.0000    6.0000\n    7.0000    8.5000\n    9.0000   -1.0000\n",
        "double p[3][2] = {{5, 6}, {7, 8.5}, {9, -1},};",
    ] {
        assert_points(text, "", &PLANE, "");
    }
    assert_points("[[5 6\n  7]\n [8.5 9\n  -1]]", "", &SPACE, "");
}

#[test]
fn a_table_keeps_a_row_on_each_line() {
    for (text, columns) in [
        ("[1, 2], [3, 4]\n[5, 6], [7, 8]", 4),
        ("[[[1, 2], [3, 4]],\n [[5, 6], [7, 8]]]", 4),
        ("[[1, 2], [3, 4], [5, 6], [7, 8]]", 2),
    ] {
        let rows = Rows::parse(text.as_bytes()).unwrap();
        assert_eq!(rows.values(), [1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0]);
        assert_eq!(rows.columns(), columns, "{text}");
    }
}

#[test]
fn what_is_left_out_is_announced() {
    assert_points("[[5,6],[7,8.5],[9,-1],", "", &PLANE, "line 1: `[` is never closed");
    let scaled = "{\"points\": [[5,6],[7,8.5],[9,-1]],\n\"scale\": 2}";
    assert_points(scaled, "", &PLANE, "line 2: `scale` is not in a row");
}

#[test]
fn nothing_is_guessed() {
    for (text, start) in [
        ("{\"points\": [[0,0,0],[1,0,0]],\n\"faces\": [[0,1,2]]}", "line 2: there are two arrays"),
        ("x = [0, 1, 0]\ny = [0, 0, 1]", "line 2: there are two arrays, `x` and `y`"),
        ("x = (0, 1, 0)\ny = (0, 0, 1)", "line 2: there are two arrays"),
        ("array([[1, 2],\n ...,\n [3, 4]])", "line 2: `...` stands for numbers"),
        ("P =\n 1.0e+03 *\n 1 2 3\n 4 5 6", "line 2: the rows are scaled"),
        ("[[1, 2],\n [3,\n  null]]", "line 3: `null` is not a decimal"),
        ("[[1, 2],\n [3, 4, 5]]", "line 2: expected 2 numbers"),
        ("[[1, 2, 3],\n [4,, 6]]", "line 2: a cell is empty"),
        ("[(1, 2), (sqrt(2), 1)]", "line 1: `sqrt(2)` is not a decimal"),
        ("[1 2; 3 4]'", "line 1: `'` is not a number"),
        ("[[1, 2], [3, 4]] * 2", "line 1: `*` is not a"),
        ("CIRCULARSTRING (0 0, 1 1, 2 0)", "line 1: commas part pairs of numbers"),
        ("1,2\n(3),(4)", "line 2: `(3)` is not a decimal"),
        ("[{\"x\":1,\"y\":2},\n{\"x\":3}]", "line 2: a cell is empty"),
        ("[{\"x\":1,\"y\":2},\n{\"x\":3,\"y\":4,\"z\":5}]", "line 2: `z` is not a key"),
    ] {
        assert_refused(text, "", start);
    }
}
