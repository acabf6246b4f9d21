/* Calls the kernels that the Makefile or CMakeLists.txt emits from lines.pred. */

#include <stdio.h>

#include "lines.h"

static int failures = 0;

static void show(const char *question, int answer, int expected) {
    printf("%s: %d\n", question, answer);
    failures += answer != expected;
}

int main(void) {
    const double origin[2] = {0, 0}, east[2] = {1e-170, 0}, north[2] = {0, 1e-170};
    show("a turn whose area underflows", geo_orient2d(origin, east, north), 1);

    /* Three lines through (1/3, 1/3), which no double holds. */
    const double q[2] = {1, 1}, r[2] = {1, 0}, s[2] = {-1, 1}, a[2] = {0, 1}, b[2] = {1, -1};
    show("three lines through one point", geo_crossing_side(origin, q, r, s, a, b), 0);
    show("parallel lines", geo_crossing_side(origin, q, origin, q, a, b), PREDGEN_ZERO_DENOMINATOR);

    const size_t ids[3] = {0, 1, 2};
    show("three equal points, with the tie broken", geo_orient2d_perturbed(ids, q, q, q), -1);

    const double probes[3][2] = {{0, 1}, {2, 2}, {1, 0}};
    int8_t sides[3];
    show("no error in a batch", geo_orient2d_batch(3, origin, q, probes, sides), 0);
    show("its points are left of a line, on it and right of it", sides[0] == 1 && sides[1] == 0 && sides[2] == -1, 1);

    double point[2] = {0, 0};
    show("no error where two of them meet", geo_meet(origin, q, r, s, point), 0);
    show("that point is the double nearest to 1/3", point[0] == 1.0 / 3 && point[1] == 1.0 / 3, 1);

    /* A unit square so far away that floats lose its area. The first corner closes the ring. */
    const double ring[5][2] = {{1e15, 1e15}, {1e15 + 1, 1e15}, {1e15 + 1, 1e15 + 1}, {1e15, 1e15 + 1}, {1e15, 1e15}};
    double area = 0;
    show("a distant square has the area 1", geo_edge_area_sum(4, ring, ring + 1, &area) == 0 && area == 1, 1);
    return failures;
}
