// CGAL's Epeck constructions, from floats to floats. Neither route rounds correctly: `to_double`
// promises a relative error of 1e-5, and after `exact()` it gives one of the two nearest floats.

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>

#include <array>

#include "sites.h"

namespace {

using Kernel = CGAL::Exact_predicates_exact_constructions_kernel;
using Plane = std::array<double, 2>;
using Space = std::array<double, 3>;

Kernel::Point_2 plane(const double *call, int point) {
    return {call[2 * point], call[2 * point + 1]};
}

Kernel::Point_3 space(const double *call, int point) {
    return {call[3 * point], call[3 * point + 1], call[3 * point + 2]};
}

// The lines must not be parallel, nor the corners of a simplex flat.
Kernel::Point_2 crossing(const double *p) {
    const Kernel::Line_2 first(plane(p, 0), plane(p, 1)), second(plane(p, 2), plane(p, 3));
    return boost::get<Kernel::Point_2>(*CGAL::intersection(first, second));
}

Kernel::Point_2 centre2d(const double *p) {
    return CGAL::circumcenter(plane(p, 0), plane(p, 1), plane(p, 2));
}

Kernel::Point_3 centre3d(const double *p) {
    return CGAL::circumcenter(space(p, 0), space(p, 1), space(p, 2), space(p, 3));
}

Plane floats(const Kernel::Point_2 &point) {
    return {CGAL::to_double(point.x()), CGAL::to_double(point.y())};
}

Space floats(const Kernel::Point_3 &point) {
    return {CGAL::to_double(point.x()), CGAL::to_double(point.y()), CGAL::to_double(point.z())};
}

template <class Point>
auto exact_floats(const Point &point) {
    CGAL::exact(point);
    return floats(point);
}

}  // namespace

EXPORT(meet, 8, Plane, floats(crossing(p)))
EXPORT(meet_exact, 8, Plane, exact_floats(crossing(p)))
EXPORT(circumcentre2d, 6, Plane, floats(centre2d(p)))
EXPORT(circumcentre2d_exact, 6, Plane, exact_floats(centre2d(p)))
EXPORT(circumcentre3d, 12, Space, floats(centre3d(p)))
EXPORT(circumcentre3d_exact, 12, Space, exact_floats(centre3d(p)))
