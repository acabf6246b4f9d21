//! `apfp` has no 3D predicates of its own, so all four go through its macro for any expression.

#![allow(missing_docs, reason = "these are the classic four")]

use apfp::apfp_signum;

type Calls2<const K: usize> = [[f64; 2]; K];
type Calls3<const K: usize> = [[f64; 3]; K];

#[inline(always)]
pub fn orient2d(&[[ax, ay], [bx, by], [cx, cy]]: &Calls2<3>) -> i8 {
    apfp_signum!((ax - cx) * (by - cy) - (ay - cy) * (bx - cx)) as i8
}

#[inline(always)]
pub fn orient3d(&[[ax, ay, az], [bx, by, bz], [cx, cy, cz], [dx, dy, dz]]: &Calls3<4>) -> i8 {
    apfp_signum!(
        (az - dz) * ((bx - dx) * (cy - dy) - (cx - dx) * (by - dy))
            + (bz - dz) * ((cx - dx) * (ay - dy) - (ax - dx) * (cy - dy))
            + (cz - dz) * ((ax - dx) * (by - dy) - (bx - dx) * (ay - dy))
    ) as i8
}

#[inline(always)]
pub fn incircle(&[[ax, ay], [bx, by], [cx, cy], [dx, dy]]: &Calls2<4>) -> i8 {
    apfp_signum!(
        (square(ax - dx) + square(ay - dy)) * ((bx - dx) * (cy - dy) - (cx - dx) * (by - dy))
            + (square(bx - dx) + square(by - dy)) * ((cx - dx) * (ay - dy) - (ax - dx) * (cy - dy))
            + (square(cx - dx) + square(cy - dy)) * ((ax - dx) * (by - dy) - (bx - dx) * (ay - dy))
    ) as i8
}

/// By complementary minors of order 2, the shortest form for a macro that shares nothing.
#[inline(always)]
pub fn insphere(
    &[[ax, ay, az], [bx, by, bz], [cx, cy, cz], [dx, dy, dz], [ex, ey, ez]]: &Calls3<5>,
) -> i8 {
    apfp_signum!(
        ((ax - ex) * (by - ey) - (bx - ex) * (ay - ey))
            * ((cz - ez) * (square(dx - ex) + square(dy - ey) + square(dz - ez))
                - (dz - ez) * (square(cx - ex) + square(cy - ey) + square(cz - ez)))
            - ((ax - ex) * (cy - ey) - (cx - ex) * (ay - ey))
                * ((bz - ez) * (square(dx - ex) + square(dy - ey) + square(dz - ez))
                    - (dz - ez) * (square(bx - ex) + square(by - ey) + square(bz - ez)))
            + ((ax - ex) * (dy - ey) - (dx - ex) * (ay - ey))
                * ((bz - ez) * (square(cx - ex) + square(cy - ey) + square(cz - ez))
                    - (cz - ez) * (square(bx - ex) + square(by - ey) + square(bz - ez)))
            + ((bx - ex) * (cy - ey) - (cx - ex) * (by - ey))
                * ((az - ez) * (square(dx - ex) + square(dy - ey) + square(dz - ez))
                    - (dz - ez) * (square(ax - ex) + square(ay - ey) + square(az - ez)))
            - ((bx - ex) * (dy - ey) - (dx - ex) * (by - ey))
                * ((az - ez) * (square(cx - ex) + square(cy - ey) + square(cz - ez))
                    - (cz - ez) * (square(ax - ex) + square(ay - ey) + square(az - ez)))
            + ((cx - ex) * (dy - ey) - (dx - ex) * (cy - ey))
                * ((az - ez) * (square(bx - ex) + square(by - ey) + square(bz - ez))
                    - (bz - ez) * (square(ax - ex) + square(ay - ey) + square(az - ez)))
    ) as i8
}
