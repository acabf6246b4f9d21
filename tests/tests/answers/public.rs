//! The points that public bug reports ask for.

use predgen_tests::oracle::Rounded;
use predgen_tests::public_data;

use crate::{agreement, compiled};

#[test]
#[ignore = "reads the public test data"]
fn public_constructions() {
    let text = std::fs::read_to_string(public_data("constructions.txt")).unwrap();
    let numbers = |field: &str| -> Vec<f64> {
        field.split_whitespace().map(|word| word.parse().unwrap()).collect()
    };
    let mut checked = 0;
    for line in text.lines().filter(|line| !line.starts_with('#')) {
        let fields: Vec<&str> = line.rsplitn(4, "; ").collect();
        let [answer, input, kind, _] = fields[..] else { panic!("{line}") };
        let compiled = match kind {
            "line_line" => compiled::meet::compiled(),
            "circumcentre" => compiled::circumcentre::compiled(),
            _ => panic!("{line}"),
        };
        let expected = numbers(answer).into_iter().map(Rounded::from).collect();
        assert_eq!((compiled.try_call)(&numbers(input)), Ok(expected), "{line}");
        agreement::check_construction(&compiled, &[numbers(input)]);
        checked += 1;
    }
    assert_eq!(checked, 21);
}
