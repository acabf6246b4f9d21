//! The marks of comments, which a cell of text may hold too.

use crate::{PLANE, SPACE, assert_points, assert_refused};

#[test]
fn a_mark_in_a_cell_of_text_is_text() {
    for text in [
        "name,address,x,y\nA,1 Elm St,5,6\nB,#2 Oak St,7,8.5\nC,Unit # 3,9,-1",
        "name,x,y\nA #1,5,6 # first\n12 // 14,7,8.5\nhttp://a//b#c,9,-1",
        "id,colour,x,y\n1,#f00,5,6\n2,#0f0,7,8.5\n3,#00f,9,-1",
        "id,colour,x,y\n2,#f00,5,6\n7,red,7,8.5\n3,blue,9,-1",
        "x;note;y\n5;#1, #2;6\n7;a//b;8,5\n9;;-1",
        "name\tx\ty\nPier #1\t5\t6\nPier #2\t7\t8.5\nC# hall\t9\t-1",
        "name,unit,x,y\n,#1,5,6\n,#2,7,8.5\nC,,9,-1",
        "name x y\nA#1 5 6\nb//c 7 8.5 # note\nC 9 -1",
        "name,note,x,y\nA #1,\"two\nlines\",5,6\nB,,7,8.5\nC,,9,-1",
        "name,x,y\n\"#1\",5,6\n\"% b\",7,8.5\n\"//c\",9,-1",
        "Site #,x,y\nA,5,6\nB,7,8.5\nC,9,-1",
        "#,name,x,y\n1,A #1,5,6\n2,B #2,7,8.5\n3,C,9,-1",
        ",#,x,y\n0,a,5,6\n1,b,7,8.5\n2,c,9,-1",
        "name,x,y\n1,A #1,5,6\n2,B,7,8.5\n3,C,9,-1",
        "# x,y,colour\n5,6,#f00\n7,8.5,#0f0\n9,-1,#00f",
    ] {
        assert_points(text, "", &PLANE, "");
    }
    assert_points("x,y,Unit #,z\n5,6,#1,7\n8.5,9,#2,-1", "", &SPACE, "");
    assert_points("A #1,5,6\nB,7,8.5\nC #3,9,-1", "--columns 2,3", &PLANE, "");
    assert_points("2,#f00,5,6\n7,red,7,8.5\n3,blue,9,-1", "--columns 3,4", &PLANE, "");
    assert_refused("name,x,y\nA,5,6\nB #2,NA,7", "", "line 3: `NA` is not a");
}

#[test]
fn comments_stay_comments() {
    for text in [
        "# origin,1,2\nname,x,y\nA,5,6\n# checked, twice, 2024\nB,7,8.5\n,,# so far\nC,9,-1",
        "name,x,y # in metres, 2024\nA,5,6 # was,1,2\nB,7,8.5,# 3,4\nC,9,-1 // last, 1",
        "x,y,note\n5,6 # a, b\n7,8.5,bent # by 1,2\n9,-1",
        "x,y,name\n5,6,A\n#1,2,B\n7,8.5,C\n9,-1,D",
        "5,6\n#1,2\n7,8.5 #,3\n9,-1",
        "name x y\nA 5 6\n#1 1 2\n# B 1 2\n% at,1,2\nC 7 8.5\nD 9 -1",
        "name,x,y\nA,5,6\nB,7,8.5\n## C,1,2\nD,9,-1\n#Total,21,13.5",
        "3 # rows, 2\n5,6\n7,8.5\n9,-1",
        "5,6 # a,\"b\n7,8.5\n9,-1 # c\"",
    ] {
        assert_points(text, "", &PLANE, "");
    }
    assert_points("x,y,z # in m\n5,6,7\n8.5,9,-1", "", &SPACE, "");
    assert_points("x,y,note # later,z\n5,6,a\n7,8.5,b\n9,-1,c", "", &PLANE, "");
    assert_points("A 5 6\n#B 1 2\n# at,1,2\nC 7 8.5\nD 9 -1", "--columns 2,3", &PLANE, "");
}

#[test]
fn a_row_that_starts_with_a_mark_is_announced() {
    let named = "name,x,y\nA,5,6\n#1 Depot,7,8.5\nC,9,-1";
    for flags in ["", "--columns x,y", "--columns 2,3"] {
        assert_points(named, flags, &PLANE, "line 3: `#1 Depot,7,8.5` is read as a row");
    }
    for separator in [";", "\t", "|"] {
        assert_points(&named.replace(',', separator), "", &PLANE, "line 3: `#1 Depot");
    }
    let colours = "#f00,5,6\n#0f0,7,8.5\n#00f,9,-1";
    assert_points(colours, "--columns 2,3", &PLANE, "line 1: `#f00,5,6` is read as a row");
    assert_points(&format!("colour,x,y\n{colours}"), "", &PLANE, "line 2: `#f00,5,6` is read");

    for line in ["#B,1,2", "# B,1,2", "% cover,1,2", "//B,1,2", "#2,1,2"] {
        let text = format!("name,x,y\n1,5,6\n{line}\n3,7,8.5\n4,9,-1");
        assert_points(&text, "", &PLANE, &format!("line 3: `{line}` is skipped as a comment"));
    }
}
