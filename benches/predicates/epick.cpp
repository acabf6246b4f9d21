// CGAL's Epick predicates, with signs in Shewchuk's convention.

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include "sites.h"

namespace {

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;

Kernel::Point_2 plane(const double *call, int point) {
    return {call[2 * point], call[2 * point + 1]};
}

Kernel::Point_3 space(const double *call, int point) {
    return {call[3 * point], call[3 * point + 1], call[3 * point + 2]};
}

}  // namespace

SIGNS(orient2d, 6, CGAL::orientation(plane(p, 0), plane(p, 1), plane(p, 2)))
SIGNS(orient3d, 12, -int(CGAL::orientation(space(p, 0), space(p, 1), space(p, 2), space(p, 3))))
SIGNS(incircle, 8, CGAL::side_of_oriented_circle(plane(p, 0), plane(p, 1), plane(p, 2), plane(p, 3)))
SIGNS(insphere, 15, -int(CGAL::side_of_oriented_sphere(space(p, 0), space(p, 1), space(p, 2), space(p, 3), space(p, 4))))
