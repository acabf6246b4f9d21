// Reads rows of 24 integers, and prints five of CGAL's exact signs for each. `cgal.rs` says which.

#include <CGAL/Apollonius_graph_traits_2.h>
#include <CGAL/Gmpq.h>
#include <CGAL/Segment_Delaunay_graph_traits_2.h>
#include <CGAL/Simple_cartesian.h>

#include <iostream>

using Kernel = CGAL::Simple_cartesian<CGAL::Gmpq>;
using Discs = CGAL::Apollonius_graph_traits_2<Kernel>;
using Segments = CGAL::Segment_Delaunay_graph_traits_without_intersections_2<Kernel>;

int main() {
    for (int x[24];;) {
        for (int &number : x) {
            if (!(std::cin >> number)) return 0;
        }
        auto plane = [&](int at) { return Kernel::Point_2(x[3 * at], x[3 * at + 1]); };
        auto space = [&](int at) { return Kernel::Point_3(x[3 * at], x[3 * at + 1], x[3 * at + 2]); };
        auto disc = [&](int at) { return Discs::Site_2(plane(at), x[3 * at + 2]); };
        auto side = [&](int from, int to) { return Segments::Site_2::construct_site_2(plane(from), plane(to)); };
        std::cout << Discs::Vertex_conflict_2()(disc(1), disc(0), disc(2)) << ' '
                  << Segments::Vertex_conflict_2()(side(0, 1), side(1, 2), side(2, 0),
                                                   Segments::Site_2::construct_site_2(plane(3))) << ' '
                  << CGAL::compare_dihedral_angle(space(0), space(1), space(2), space(3),
                                                  space(4), space(5), space(6), space(7)) << ' '
                  << CGAL::compare_y_at_x(plane(4), Kernel::Segment_2(plane(5), plane(6))) << ' '
                  << CGAL::coplanar_orientation(space(5), space(6), space(7)) << '\n';
    }
}
