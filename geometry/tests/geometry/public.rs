//! Every algorithm on other people's data, which lives in `PREDGEN_DATA`.

use std::path::{Path, PathBuf};

use predgen_geometry::check;
use predgen_geometry::hull::local_repair;
use predgen_geometry::kernel::{Floats, Perturbed, Predgen};
use predgen_geometry::sign_pictures::{SCENES, Scene};
use predgen_rows::Rows;
use predgen_workloads::classroom::FAILURE_SETS;

use crate::delaunay::{VARIANTS, tetrahedra, triangles};
use crate::hulls::checked_hull;
use crate::sorted;

fn data(name: &str) -> PathBuf {
    let folder =
        std::env::var_os("PREDGEN_DATA").expect("set PREDGEN_DATA to the public test data");
    Path::new(&folder).join(name)
}

fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let paths = data(folder).read_dir().unwrap().map(|entry| entry.unwrap().path());
    let paths: Vec<_> =
        paths.filter(|path| path.extension().is_some_and(|e| e == extension)).collect();
    assert!(!paths.is_empty(), "no .{extension} files in {folder}");
    paths
}

fn read<const N: usize>(path: &Path) -> Vec<[f64; N]> {
    let rows = Rows::parse(&std::fs::read(path).unwrap()).unwrap();
    assert_eq!(rows.columns(), N);
    rows.values().as_chunks().0.to_vec()
}

#[test]
#[ignore = "needs PREDGEN_DATA"]
fn public_planar_sets_are_solved_by_every_algorithm() {
    for path in [files("hard2d", "xy"), files("scans", "xy")].concat() {
        let points = read(&path);
        checked_hull(&points);
        let cells = local_repair::triangulate(&points, &Predgen).unwrap();
        assert_eq!(check::triangulation(&points, &cells), Ok(()), "{path:?}");
        for variant in VARIANTS {
            let cells = triangles(&points, variant, (&Predgen, &Floats), 1).unwrap();
            assert_eq!(check::delaunay(&points, &cells), Ok(()), "{variant:?} on {path:?}");
        }
        let [first, second] = [1, 2].map(|seed| {
            triangles(&points, VARIANTS[seed], (&Perturbed(&Predgen), &Floats), seed as u64)
                .unwrap()
        });
        assert!(first == second && check::delaunay(&points, &first).is_ok(), "{path:?}");
        assert!(sorted::triangles(&points, &Perturbed(&Predgen), 1) == Ok(first), "{path:?}");
        let cells = sorted::triangles(&points, &Predgen, 1).unwrap();
        assert_eq!(check::delaunay(&points, &cells), Ok(()), "{path:?}");
    }
}

#[test]
#[ignore = "needs PREDGEN_DATA"]
fn public_scans_get_their_tetrahedra() {
    for path in files("scans", "xyz") {
        let points = read(&path);
        let cells = tetrahedra(&points, &Perturbed(&Predgen), 1).unwrap();
        assert!(sorted::tetrahedra(&points, &Perturbed(&Predgen), 1).unwrap() == cells, "{path:?}");
        assert_eq!(check::delaunay(&points, &cells), Ok(()), "{path:?}");
    }
}

#[test]
#[ignore = "needs PREDGEN_DATA"]
fn public_hulls_are_those_that_jts_expects() {
    // The third expected hull, of GEOS_850, is printed rounded.
    for name in ["CollinearPointsTinyX", "GEOSSortFailure"] {
        let points = read(&data(&format!("hard2d/jts_hull_{name}.xy")));
        let text = std::fs::read_to_string(data(&format!("hard2d/jts_hull_{name}.expected.wkt")));
        let rows = text.unwrap().replace("POLYGON ((", "").replace("))", "").replace(',', "\n");
        let ring = Rows::parse(rows.as_bytes()).unwrap();
        // The ring is clockwise, and ends where it starts.
        let expected = ring.values().as_chunks::<2>().0[1..].iter().rev();
        assert!(checked_hull(&points).iter().map(|&corner| &points[corner]).eq(expected), "{name}");
    }
}

#[test]
#[ignore = "needs PREDGEN_DATA"]
fn public_classroom_files_hold_the_numbers_in_the_code() {
    for (name, points) in FAILURE_SETS {
        assert_eq!(read::<2>(&data(&format!("classroom/{name}.xy"))), points);
    }
    for (letter, Scene(points)) in SCENES {
        assert_eq!(read::<2>(&data(&format!("classroom/fig_{letter}.xy"))), points);
    }
}
