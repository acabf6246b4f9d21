//! Plain tables, in every encoding and with every separator.

use predgen_rows::Rows;

const CLEAN: &str = "1.5 -2\n3 40\n";

fn refusal(text: &str) -> String {
    Rows::parse(text.as_bytes()).unwrap_err().to_string()
}

#[test]
fn layouts() {
    for text in [
        CLEAN,
        "\u{feff}1.5,-2\r\n3,40",
        "1.5\t-2\r3\t40\r\u{1a}",
        "Survey of 2024, second day\n\nx [m];y [m]\n1.5;-2;\n;;\n3;40;\n",
        "sep=;\n\"x\";\"y\"\n1,5;-2\n3;4,0E+01\n",
        "\"1,5\",\"-2\"\n\"3\",\"40\"\n",
        "x\ty\n1,5\t\u{2212}2\n3\t40\n",
        "# first\n  1.5 ,\t-2 # note\n// second\n% third\n+3,   40.\n",
        ",x,y\n,1.5,-2\n,3,40\n",
        "[1.5, -2.0]\n[3.0, 40.0],\n",
        "0x1.8p0 -0X2\n0x3p+0 0x.Ap6\n",
    ] {
        let rows = Rows::parse(text.as_bytes()).unwrap_or_else(|error| panic!("{text:?}: {error}"));
        assert_eq!((rows.columns(), rows.values()), (2, &[1.5, -2.0, 3.0, 40.0][..]), "{text:?}");
    }
    assert_eq!(Rows::parse(b"\n# nothing yet\n").unwrap().columns(), 0);
}

#[test]
fn encodings() {
    let clean = Rows::parse(CLEAN.as_bytes());
    for text in [format!("\u{feff}é\r\n{CLEAN}"), CLEAN.into()] {
        for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_eq!(
                Rows::parse(&text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()),
                clean
            );
        }
    }
    let wide = format!("\u{feff}{CLEAN}").chars().map(u32::from).collect::<Vec<_>>();
    assert_eq!(Rows::parse(&wide.iter().flat_map(|c| c.to_le_bytes()).collect::<Vec<_>>()), clean);
    assert_eq!(Rows::parse(&[b"L\xe4nge H\xf6he\n", CLEAN.as_bytes()].concat()), clean);
}

#[test]
fn hexadecimal_floats_are_exact_at_the_edges() {
    let rows = Rows::parse(b"0x1p-1074 0x0.0000000000001p-1022 -0x1.fffffffffffffp+1023").unwrap();
    assert_eq!(rows.values(), [5e-324, 5e-324, f64::MIN]);
}

#[test]
fn no_row_is_dropped_or_misread() {
    for (text, expected) in [
        ("1.O 2\n3 4", "line 1: `1.O` is not a number"),
        ("x 2\n3 4", "line 1: `x` is not a number"),
        ("NA NA\n3 4", "line 1: `NA` is not a number"),
        ("x y\np 1 2\nq 3 4", "line 2: `p` is not a number"),
        ("only words", "line 1: `only` is not a number"),
        ("1 2\nx y", "line 2: `x` is not a decimal"),
        ("1,2\n#N/A,4", "line 2: `#N/A` is not a decimal"),
        ("1 2\n3 1.#INF", "line 2: `1.#INF` is not a decimal"),
        ("nan 2", "line 1: `nan` is not a finite number"),
        ("1 2\n\n1e999 2", "line 3: `1e999` is not a finite number"),
        ("1e-999 2", "line 1: `1e-999` is too small"),
        ("0x1.00000000000008p0", "line 1: `0x1.00000000000008p0` is not a hexadecimal float"),
        ("1 2\n3", "line 2: expected 2 numbers as in the first row, found 1"),
        ("1,2,3\n4,,6", "line 2: a cell is empty"),
        ("1,2,\n,3,4", "line 2: this row starts in another column"),
        ("1,234;5,678", "line 1: `1,234` is ambiguous, as its comma may mark"),
        ("1,5;1.234", "line 1: `1,5` is ambiguous, as other numbers have a decimal point"),
        ("1,5;2\n3,4", "line 1: `1,5` is ambiguous, as commas separate"),
        ("1,5 2,5", "line 1: `5 2` is ambiguous"),
    ] {
        assert!(refusal(text).starts_with(expected), "{text:?}: {}", refusal(text));
    }
}
