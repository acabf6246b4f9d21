/* Sums over many calls. */

/* A sum of terms, each within a radius of its true value and rounded once before it is added.
 *
 * A partial sum s errs by u |s|, and a term's own rounding by u (1 + u) |s| and u times the partial
 * sum before. So the whole errs by at most the radii and 3.1 u times the partial sums. */
typedef struct {
    double sum, partial_sums, radii;
} predgen3_float_sum;

PREDGEN3_INLINE void predgen3_push(predgen3_float_sum *total, double term, double radius) {
    total->sum = predgen3_add(total->sum, term);
    total->partial_sums = predgen3_add(total->partial_sums, predgen3_abs(total->sum));
    total->radii = predgen3_add(total->radii, radius);
}

/* More than 1 + 2^-50 times the error, plus a rounding of the sum and this. Up to 2^51 floats that
 * are not negative are added to within a factor of 1.3. A sum rounds only from 2^-1021 up, and then
 * underflow takes at most an eighth of the product here. After an overflow this is infinite or NaN. */
PREDGEN3_INLINE double predgen3_radius_of_sum(const predgen3_float_sum *total, size_t count) {
    const double half = predgen3_add(total->radii, predgen3_mul(total->partial_sums, predgen3_power_of_two(-51)));
    return (uint64_t)count >> 51 ? predgen3_infinity() : predgen3_add(half, half);
}

/* The context is a workspace with a slot for each value, and one more. Numerators, in the even
 * slots, are added up. Denominators are the same in every call. */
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
