//! The stored kernels use every item of the runtime's `__v1`, so none can change unnoticed.

use predgen_runtime::{ErrorKind, Sign, Stage};
use predgen_tests::workspace;

mod paths {
    include!("stored/paths.rs");
}

const KERNELS: [&str; 5] = [
    include_str!("stored/shapes.rs"),
    include_str!("stored/discs.rs"),
    include_str!("stored/paths.rs"),
    include_str!("stored/big.rs"),
    include_str!("stored/bodies.rs"),
];

fn exported_names(tree: &syn::UseTree) -> Vec<String> {
    match tree {
        syn::UseTree::Path(path) => exported_names(&path.tree),
        syn::UseTree::Group(group) => group.items.iter().flat_map(exported_names).collect(),
        syn::UseTree::Name(name) => vec![name.ident.to_string()],
        syn::UseTree::Rename(renamed) => vec![renamed.rename.to_string()],
        syn::UseTree::Glob(_) => panic!("a `*` would release whatever is added to that module"),
    }
}

#[test]
fn every_item_is_named_by_a_stored_kernel() {
    let source = std::fs::read_to_string(workspace().join("runtime/src/lib.rs")).unwrap();
    let contents =
        syn::parse_file(&source).unwrap().items.into_iter().find_map(|item| match item {
            syn::Item::Mod(module) if module.ident == "__v1" => module.content,
            _ => None,
        });
    let names = contents.unwrap().1.into_iter().flat_map(|item| match item {
        syn::Item::Use(import) => exported_names(&import.tree),
        _ => panic!("the module only gives names to items that are defined elsewhere"),
    });
    let paths: Vec<&str> = KERNELS.iter().flat_map(|code| code.split("rt::").skip(1)).collect();
    let is_used = |name: &String| {
        let ends_name = |c: char| !c.is_alphanumeric() && c != '_';
        paths.iter().any(|path| path.split(ends_name).next() == Some(name))
    };
    // Kernels call the methods of `Coordinate` through its subtrait `Carrier`, and never name it.
    assert_eq!(names.filter(|name| !is_used(name)).collect::<Vec<_>>(), ["Coordinate"]);
}

#[test]
fn branches_and_their_errors() {
    use paths::beyond;
    assert_eq!(beyond([3.0, 0.0], 9.0), Sign::Zero);
    assert_eq!(beyond([0.0, 5.0], -1.0), Sign::Zero);
    assert_eq!(beyond([-1.0, 1.0 / 3.0], 3.0), Sign::Negative);
    assert_eq!(beyond::traced([4.0, 0.0], 9.0), (Sign::Positive, Stage::SemiStatic));
    assert_eq!(beyond::exact([2_f64.sqrt(), 0.0], 2.0), Sign::Positive);
    assert_eq!(beyond::estimate([4.0, 0.0], 9.0), 1.0);
    let kind = |p, r| beyond::try_call(p, r).unwrap_err().kind();
    assert_eq!(kind([1.0, 0.0], -1.0), ErrorKind::NegativeRadicand);
    assert_eq!(kind([-1.0, 0.0], 0.0), ErrorKind::ZeroDenominator);
    assert_eq!([paths::gap(-1.0, 7.0), paths::gap(-4.0, 1.0)], [Sign::Zero, Sign::Negative]);
    assert_eq!(paths::cosine([-1e-200, 1e-200]), Sign::Negative);
    assert!(paths::cosine::try_call([0.0, 0.0]).is_err());
}

#[test]
fn points_of_both_kinds_in_every_batch() {
    use paths::turn;
    let top = i64::MAX;
    let points = [[0, 0], [top, top], [top - 1, top], [5, 5]];
    let (expected, mut signs) = ([Sign::Positive, Sign::Zero], [Sign::Negative; 8]);
    let [last, columns, indexed, calls] = signs.as_chunks_mut::<2>().0 else { unreachable!() };
    turn::batch(points[0], points[1], &points[2..], last);
    turn::batch_columns(points[0], points[1], [&[top - 1, 5], &[top, 5]], columns);
    turn::batch_indexed(&points, &[[0, 1, 2], [0, 1, 3]], indexed);
    turn::batch_calls(points[2..].iter().map(|c| (points[0], points[1], c)), calls);
    assert_eq!(signs.as_chunks().0, [expected; 4]);
    assert_eq!(turn::perturbed([0, 1, 2], [1.0; 2], [1.0; 2], [1.0; 2]), Sign::Negative);
    assert_eq!(paths::double([0.1, f64::MAX]), [0.2, f64::INFINITY]);
}

#[test]
fn sums_of_values() {
    let corners = [[1e9, 1e9], [1e9 + 3.0, 1e9], [1e9, 1e9 + 1.0]];
    let edges = (0..300).map(|at| (corners[at % 3], corners[(at + 1) % 3]));
    assert_eq!(paths::area::sum(edges), 150.0);
    assert_eq!(paths::scaled::sum([(u128::MAX, 1, 1.0), (u128::MAX, 2, -1.0)]), 3.0);
    let mut values = [0.0];
    paths::scaled::batch_calls([(1 << 100, -1, 0.5_f64.powi(100))], &mut values);
    assert_eq!(values, [0.0]);
}

#[test]
fn long_functions_and_shared_divisors() {
    assert_eq!([paths::long(780, -1.0), paths::long(781, -1.0)], [Sign::Zero, Sign::Positive]);
    assert_eq!(paths::long::approx(1, 2.0), 1561.0);
    assert_eq!(paths::shared(0, -1.0), Sign::Positive);
    assert!(paths::shared::try_call(113, -1.0).is_err());
}

#[test]
fn unsigned_integers_below_the_top_bit() {
    let highest = (1 << 63) - 1;
    assert!(paths::is_less(highest - 1, highest));
    assert_eq!(paths::middle(highest, highest), 2_f64.powi(63));
}

/// These kernels gave a `u64` one signed limb, which the runtime can notice but not mend.
#[test]
#[should_panic = "emit it again"]
fn a_predicate_that_would_misread_the_top_bit_stops() {
    let _ = paths::is_less(1, 1 << 63);
}

#[test]
#[should_panic = "emit it again"]
fn so_does_a_construction() {
    let _ = paths::middle(u64::MAX, u64::MAX);
}
