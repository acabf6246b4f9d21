// S2's predicates on the sphere. Points must have length 1 up to rounding, and are taken as
// projected onto the sphere exactly. S2 perturbs ties, so where the true value is zero it gives ±1.

#include <s2/s2predicates.h>

#include "sites.h"

namespace {

S2Point at(const double *call, int point) {
    return {call[3 * point], call[3 * point + 1], call[3 * point + 2]};
}

}  // namespace

// Of x, a, b: positive when a is farther from x than b is. Zero only when a = b.
SIGNS(farther_direction, 9, s2pred::CompareDistances(at(p, 0), at(p, 1), at(p, 2)))

// Of x0, x1, a, b, c: positive when the circumcentre of abc is left of the edge from x0 to x1, whose
// ends must not be opposite. Zero only when two corners are equal, or the ends have one direction.
SIGNS(circumcentre_side, 15, s2pred::EdgeCircumcenterSign(at(p, 0), at(p, 1), at(p, 2), at(p, 3), at(p, 4)))
