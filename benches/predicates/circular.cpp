// CGAL's circular kernel: two crossings of circles, constructed from floats and compared.

#include <CGAL/Exact_circular_kernel_2.h>
#include <CGAL/Exact_rational.h>
#include <CGAL/Lazy_exact_nt.h>

#include <utility>

#include "sites.h"

namespace {

// The ready-made kernel constructs in rationals. This one tries intervals first.
using Lazy = CGAL::Lazy_exact_nt<CGAL::Exact_rational>;
using LazyKernel =
    CGAL::Circular_kernel_2<CGAL::Cartesian<Lazy>, CGAL::Algebraic_kernel_for_circles_2_2<Lazy>>;

template <class Kernel>
typename Kernel::Circle_2 circle(const double *c) {
    const typename Kernel::FT radius(c[2]);
    return {typename Kernel::Point_2(c[0], c[1]), radius * radius};
}

// The crossing left of the line from the first centre to the second. The circles must cross twice.
template <class Kernel>
typename Kernel::Circular_arc_point_2 crossing(const double *pair) {
    using Crossing = std::pair<typename Kernel::Circular_arc_point_2, unsigned>;
    using Circle = typename Kernel::Circle_2;
    typename CGAL::CK2_Intersection_traits<Kernel, Circle, Circle>::type found[2];
    typename Kernel::Intersect_2()(circle<Kernel>(pair), circle<Kernel>(pair + 3), found);
    // CGAL lists them by x and then y.
    const bool left_is_first = pair[4] > pair[1] || (pair[4] == pair[1] && pair[3] < pair[0]);
    return boost::get<Crossing>(found[left_is_first ? 0 : 1]).first;
}

template <class Kernel>
int compare(const double *p) {
    return typename Kernel::Compare_xy_2()(crossing<Kernel>(p), crossing<Kernel>(p + 6));
}

}  // namespace

// Of two pairs of circles: positive when the first crossing is the later by x and then y, and zero
// when they are one point.
SIGNS(compare_crossings, 12, compare<CGAL::Exact_circular_kernel_2>(p))
SIGNS(compare_crossings_lazily, 12, compare<LazyKernel>(p))
