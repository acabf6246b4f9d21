// CGAL's Apollonius graph, with its filtered traits: intervals, and then MP_Float.

#include <CGAL/Apollonius_graph_filtered_traits_2.h>
#include <CGAL/Simple_cartesian.h>

#include "sites.h"

namespace {

using Traits = CGAL::Apollonius_graph_filtered_traits_2<CGAL::Simple_cartesian<double>>;

Traits::Site_2 disc(const double *circle) { return {{circle[0], circle[1]}, circle[2]}; }

}  // namespace

// Of a point and two discs, three floats each: positive when the first disc is farther, and zero on
// a tie. CGAL's positive side is the nearer to the first disc, hence the minus.
SIGNS(farther_disc, 9, -Traits::Oriented_side_of_bisector_2()(disc(p + 3), disc(p + 6), Traits::Point_2(p[0], p[1])))
