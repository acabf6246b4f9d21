//! The loops that the benchmarks time, and the Rust peers in them.
//!
//! LLVM inlines a peer only into its sole caller, and out of line it can take several times as
//! long. So each call site gets a library of its own, built from `examples/`.

// For the macro of `apfp`.
#![recursion_limit = "512"]

pub mod expansions;
pub mod sites;

pub extern crate geometry_predicates;
pub extern crate robust;

/// Calls a predicate of `robust` on arrays. The crate is generic over the coordinate, so a new
/// type for each use makes that use the sole caller of its own copy.
#[macro_export]
macro_rules! robust {
    (orient2d($($point:expr),+)) => { $crate::robust!(orient2d, Coord { x, y }, $($point),+) };
    (incircle($($point:expr),+)) => { $crate::robust!(incircle, Coord { x, y }, $($point),+) };
    ($name:ident($($point:expr),+)) => { $crate::robust!($name, Coord3D { x, y, z }, $($point),+) };
    ($name:ident, $coord:ident $axes:tt, $($point:expr),+) => {{
        #[derive(Clone, Copy)]
        struct Own(f64);
        impl From<Own> for f64 {
            #[inline(always)]
            fn from(own: Own) -> f64 {
                own.0
            }
        }
        $crate::robust::$name($($crate::robust!(@point $coord $axes, $point)),+)
    }};
    (@point $coord:ident { $($axis:ident),+ }, $point:expr) => {{
        let [$($axis),+] = $point;
        $crate::robust::$coord { $($axis: Own($axis)),+ }
    }};
}

/// Exports the four classic predicates of each peer at one call site, under names like
/// `robust_orient2d`, with the signature that `predicates/driver.rs` expects.
#[macro_export]
macro_rules! export {
    ($site:ident) => {
        $crate::export!($site, orient2d(a, b, c), [[f64; 2]; 3]);
        $crate::export!($site, orient3d(a, b, c, d), [[f64; 3]; 4]);
        $crate::export!($site, incircle(a, b, c, d), [[f64; 2]; 4]);
        $crate::export!($site, insphere(a, b, c, d, e), [[f64; 3]; 5]);
    };
    ($site:ident, $name:ident($($point:ident),+), $call:ty) => {
        $crate::export!($site, "robust_", $name, $call, |&[$($point),+]| $crate::robust!($name($($point),+)));
        $crate::export!($site, "geometry_predicates_", $name, $call, |&[$($point),+]| {
            $crate::geometry_predicates::$name($($point),+)
        });
        $crate::export!($site, "apfp_", $name, $call, $crate::expansions::$name);
    };
    ($site:ident, $peer:literal, $name:ident, $call:ty, $answer:expr) => {
        const _: () = {
            use $crate::sites::Site;

            #[unsafe(export_name = concat!($peer, stringify!($name)))]
            unsafe extern "C" fn run(calls: *const $call, signs: *mut i8, count: usize, mask: usize) {
                // SAFETY: the caller passes `count` calls, and room for as many signs.
                let (calls, signs) = unsafe {
                    (std::slice::from_raw_parts(calls, count), std::slice::from_raw_parts_mut(signs, count))
                };
                $crate::sites::$site::run(calls, signs, mask, $answer);
            }
        };
    };
}
