// TetGen's Delaunay tetrahedralisation, with the signature that `peers.rs` expects.

#include <algorithm>
#include <chrono>
#include <cstddef>

#include "tetgen.h"

extern "C" __attribute__((visibility("default"))) size_t
triangulate(const double *points, size_t count, double *seconds) {
    tetgenio in, out;
    in.numberofpoints = static_cast<int>(count);
    in.pointlist = new double[3 * count];
    std::copy_n(points, 3 * count, in.pointlist);
    const auto start = std::chrono::steady_clock::now();
    try {
        // Quietly, and with no output but the tetrahedra.
        tetrahedralize("QNFJ", &in, &out);
    } catch (int) {
        return 0;
    }
    *seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    return out.numberoftetrahedra;
}
