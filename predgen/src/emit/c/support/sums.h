/* Sums over many calls. */

/* A float sum of terms, each of which is within a radius of its true value and is rounded once more
 * before it is added. `partial_sums` adds up the magnitudes of the partial sums.
 *
 * With u = 2^-53, the addition that gives a partial sum s errs by at most u |s|. The term is the
 * difference of s and the partial sum p before it, up to that error, so its own rounding errs by at
 * most u (1 + u) |s| + u |p|. In all, the sum errs by at most the radii plus 3.1 u times the
 * partial sums. */
typedef struct {
    double sum, partial_sums, radii;
} predgen3_float_sum;

PREDGEN3_INLINE void predgen3_push(predgen3_float_sum *total, double term, double radius) {
    total->sum = predgen3_add(total->sum, term);
    total->partial_sums = predgen3_add(total->partial_sums, predgen3_abs(total->sum));
    total->radii = predgen3_add(total->radii, radius);
}

/* A radius for the sum: 2 (radii + 4 u partial_sums). It exceeds 1 + 2^-50 times the error above,
 * with room for one more rounding of the sum plus or minus this radius.
 *
 * The factor 2 covers two losses. The radii and the partial sums are themselves added in floats,
 * and up to 2^51 nonnegative floats add up to within a factor of 1.3. And the product here may
 * underflow; but an addition rounds only from 2^-1021 up, and then that takes at most an eighth of
 * the product. After an overflow the result is infinite or NaN. */
PREDGEN3_INLINE double predgen3_radius_of_sum(const predgen3_float_sum *total, size_t count) {
    const double half = predgen3_add(total->radii, predgen3_mul(total->partial_sums, predgen3_power_of_two(-51)));
    return (uint64_t)count >> 51 ? predgen3_infinity() : predgen3_add(half, half);
}

/* The `take` of a sink that adds up fractions exactly. Its context is a workspace with a slot for
 * each value, and a spare one. Numerators, in the even slots, are added up. Denominators are the
 * same in every call. */
PREDGEN3_CALLED int predgen3_take_terms(predgen3_sink *sink, const predgen3_big *values) {
    predgen3_space *space = (predgen3_space *)sink->context;
    const size_t count = space->slots - 1;
    for (size_t i = 0; i < count; i++) {
        if (!predgen3_store(space, i % 2 ? i : count, values[i])) return PREDGEN_OUT_OF_MEMORY;
        if (i % 2 == 0 && !predgen3_store_sum(space, i, i, count, 0)) return PREDGEN_OUT_OF_MEMORY;
    }
    return 0;
}

/* Sets each total to 0/1. Returns 0 or an error. */
static inline int predgen3_start_totals(predgen3_space *space) {
    for (size_t i = 0; i + 1 < space->slots; i++) {
        if (!predgen3_store_limb(space, i, i % 2, 0, 0)) return PREDGEN_OUT_OF_MEMORY;
    }
    return 0;
}
