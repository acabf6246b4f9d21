// CGAL's Epick predicates in the two loops of timing.rs, with signs in Shewchuk's convention.

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <cstddef>
#include <cstdint>

namespace {

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;

Kernel::Point_2 plane(const double *call, int point) {
    return {call[2 * point], call[2 * point + 1]};
}

Kernel::Point_3 space(const double *call, int point) {
    return {call[3 * point], call[3 * point + 1], call[3 * point + 2]};
}

template <std::size_t Stride, class Sign>
void run(const double *calls, std::int8_t *signs, std::size_t count, bool dependent, std::size_t mask,
         Sign sign) {
    if (dependent) {
        for (std::size_t index = 0; index < count; ++index) {
            const int result = sign(calls + Stride * (index ^ mask));
            signs[index] = result;
            if (result > 0) {
                asm volatile("" ::: "memory");
                mask ^= 1;
            }
        }
    } else {
        for (std::size_t index = 0; index < count; ++index) signs[index] = sign(calls + Stride * index);
    }
}

}  // namespace

#define PASS(name, stride, expression)                                                  \
    extern "C" __attribute__((visibility("default"))) void name(                        \
        const double *calls, std::int8_t *signs, std::size_t count, bool dependent,     \
        std::size_t mask) {                                                             \
        run<stride>(calls, signs, count, dependent, mask,                               \
                    [](const double *p) { return expression; });                        \
    }

PASS(orient2d, 6, int(CGAL::orientation(plane(p, 0), plane(p, 1), plane(p, 2))))
PASS(orient3d, 12, -int(CGAL::orientation(space(p, 0), space(p, 1), space(p, 2), space(p, 3))))
PASS(incircle, 8, int(CGAL::side_of_oriented_circle(plane(p, 0), plane(p, 1), plane(p, 2), plane(p, 3))))
PASS(insphere, 15, -int(CGAL::side_of_oriented_sphere(space(p, 0), space(p, 1), space(p, 2), space(p, 3), space(p, 4))))
