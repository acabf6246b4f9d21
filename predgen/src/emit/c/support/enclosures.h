/* Rounds the enclosures that the float stage of a construction gives. Rounded values are passed as
 * the bits of their type, in a uint64_t. */

enum { PREDGEN3_F64, PREDGEN3_F32, PREDGEN3_I32, PREDGEN3_I64 };

/* Writes the results, and returns 0. */
PREDGEN3_INLINE int predgen3_put(int format, const uint64_t *bits, int count, void *out) {
    PREDGEN3_UNROLL_FEW
    for (int i = 0; i < count; i++) {
        const uint32_t low = (uint32_t)bits[i];
        if (format == PREDGEN3_F32 || format == PREDGEN3_I32) {
            memcpy((char *)out + 4 * i, &low, 4);
        } else {
            memcpy((char *)out + 8 * i, bits + i, 8);
        }
    }
    return 0;
}

/* If all three fields are finite, the exact value is within radius of high + low. It also lies
 * between high + fl(low - radius) and high + fl(low + radius), where fl rounds to a double. The
 * radius is then a normal number, unless all three are zero. */
typedef struct {
    double high, low, radius;
} predgen3_enclosure;

/* high + low - rounded, where `rounded` is the value rounded to some format. The result is rounded
 * only once: `rounded` is zero or within a factor of two of fl(high + low), so their difference is
 * exact. */
PREDGEN3_INLINE double predgen3_gap(const predgen3_enclosure *a, double rounded) {
    return predgen3_add(predgen3_sub(predgen3_add(a->high, a->low), rounded), predgen3_sum_error(a->high, a->low));
}

/* Returns whether the enclosure determines the nearest value of the format. If so, that value is
 * stored both as bits and as a double. */
PREDGEN3_INLINE int predgen3_round_enclosure(int format, const predgen3_enclosure *a, uint64_t *bits, double *rounded) {
    if (format == PREDGEN3_F64) {
        /* Rounding is monotonic, so if both ends round to one finite float, everything between them
         * does. The radius is hidden because a compiler that saw it to be zero could fold the
         * difference of the ends to zero, even if they are infinite. */
        const double radius = predgen3_hide(a->radius);
        *rounded = predgen3_add(a->high, predgen3_add(a->low, radius));
        *bits = predgen3_bits(*rounded);
        return predgen3_equal(predgen3_sub(*rounded, predgen3_add(a->high, predgen3_sub(a->low, radius))), 0.0);
    }
    const double middle = predgen3_add(a->high, a->low);
    if (format == PREDGEN3_F32) {
        /* With u = 2^-53, the exact value is within radius + u |middle| of the middle. The reach is
         * at least twice that, so the ends still enclose the value after they are rounded to
         * doubles. If both then round to one float, so does the value, with no double rounding. */
        const double slack = predgen3_mul(predgen3_abs(middle), predgen3_power_of_two(-51));
        const double reach = predgen3_add(predgen3_add(a->radius, a->radius), slack);
        if (!predgen3_greater((double)FLT_MAX, predgen3_add(predgen3_abs(middle), reach))) return 0;
        const float ends[2] = {(float)predgen3_hide(predgen3_add(middle, reach)), (float)predgen3_hide(predgen3_sub(middle, reach))};
        uint32_t above, below;
        memcpy(&above, ends, sizeof above);
        memcpy(&below, ends + 1, sizeof below);
        *bits = above;
        /* The bits are hidden, or the compiler could replace the widened float by the double that
         * it came from. */
        const uint32_t hidden = (uint32_t)predgen3_hide_bits(above);
        float narrow;
        memcpy(&narrow, &hidden, sizeof narrow);
        *rounded = (double)narrow;
        return above == below;
    }
    /* Adding 1.5 * 2^52 to a double below 2^51 in magnitude leaves the nearest integer in the last
     * bits. The distance from it is compared with 1/2 - 2^-50, whose margin covers the roundings of
     * the gap and of its sum with the radius. */
    const double rounder = 6755399441055744.0, shifted = predgen3_add(middle, rounder);
    *rounded = predgen3_sub(shifted, rounder);
    *bits = predgen3_bits(shifted) - predgen3_bits(rounder);
    return predgen3_greater(0.4999999999999991, predgen3_add(predgen3_abs(predgen3_gap(a, *rounded)), a->radius)) &
           predgen3_greater(format == PREDGEN3_I32 ? 2147483648.0 : 2251799813685248.0, predgen3_abs(*rounded));
}

/* Returns whether every component's nearest value is certain, and stores those values in `bits`. */
PREDGEN3_INLINE int predgen3_nearest(int format, const predgen3_enclosure *all, int count, uint64_t *bits) {
    int is_certain = 1;
    double rounded;
    PREDGEN3_UNROLL_FEW
    for (int i = 0; i < count; i++) is_certain &= predgen3_round_enclosure(format, all + i, bits + i, &rounded);
    return is_certain;
}

/* Returns whether every component is certain to lie strictly between two neighbouring values of the
 * format, and stores those. */
PREDGEN3_INLINE int predgen3_neighbours(int format, const predgen3_enclosure *all, int count, uint64_t *below, uint64_t *above) {
    for (int i = 0; i < count; i++) {
        uint64_t bits;
        double rounded;
        if (!predgen3_round_enclosure(format, all + i, &bits, &rounded)) return 0;
        /* The neighbour above the largest integer is out of range, which the exact stage reports. */
        if (format == PREDGEN3_I32 && bits == 2147483647u) return 0;
        const double gap = predgen3_gap(all + i, rounded);
        if (!predgen3_greater(predgen3_abs(gap), predgen3_add(all[i].radius, all[i].radius))) return 0;
        /* The bits of a negative float decrease as its value increases. */
        const int falls = format == PREDGEN3_F64 ? bits >> 63 != 0 : format == PREDGEN3_F32 && bits >> 31 != 0;
        const uint64_t up = falls ? ~(uint64_t)0 : 1;
        below[i] = predgen3_sign_bit(gap) ? bits - up : bits;
        above[i] = below[i] + up;
    }
    return 1;
}

/* A sum of double-doubles. The high parts are added without error, by passing each rounding error
 * on to the sum of the low ones. */
typedef struct {
    double high;
    predgen3_float_sum lows;
} predgen3_enclosed_sum;

PREDGEN3_INLINE void predgen3_push_enclosures(predgen3_enclosed_sum *totals, const predgen3_enclosure *terms, int count) {
    PREDGEN3_UNROLL_FEW
    for (int i = 0; i < count; i++) {
        predgen3_push(&totals[i].lows, predgen3_add(predgen3_sum_error(totals[i].high, terms[i].high), terms[i].low), terms[i].radius);
        totals[i].high = predgen3_add(totals[i].high, terms[i].high);
    }
}

PREDGEN3_INLINE void predgen3_enclose_sums(predgen3_enclosure *all, const predgen3_enclosed_sum *totals, int count, size_t calls) {
    PREDGEN3_UNROLL_FEW
    for (int i = 0; i < count; i++) {
        const predgen3_enclosure one = {totals[i].high, totals[i].lows.sum, predgen3_radius_of_sum(&totals[i].lows, calls)};
        all[i] = one;
    }
}
